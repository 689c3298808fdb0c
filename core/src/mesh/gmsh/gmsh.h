// The contents of a Gmsh file. sections.c reads them, and to_mesh.c makes a mesh of them.
#pragma once

#include "mesh/mesh.h"

typedef struct {
    int64_t tag; // first, as the key for sorting
    position at;
    size_t offset; // in the file
} gmsh_node;

typedef struct {
    int64_t tag;
    const reference_cell *cell;
    int node_count;                   // more than its corners if it is of order 2
    int64_t first_node;               // in node_tags
    int64_t first_group, group_count; // in group_tags
    size_t offset;
} gmsh_element;

typedef struct {
    int dimension;
    int64_t tag;
    const char *name;
} gmsh_name;

typedef struct {
    scope *scope;
    const char *path;
    char *bytes; // from malloc; the scope frees them, unless they have been freed and set to NULL
    size_t size;
    bool binary;
    gmsh_node *nodes;
    gmsh_element *elements;
    gmsh_name *names;
    int64_t *node_tags, *group_tags;
    int64_t node_count, element_count, name_count, node_tag_count, group_tag_count;
} gmsh_file;

// Reads a file into memory of the scope. An error in it is reported with its line and column.
gmsh_file *gmsh_read_sections(scope *s, const char *path);

// Bad input at a byte of the file, which a text file gives as line and column.
_Noreturn void gmsh_reject(const gmsh_file *f, size_t offset, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Numbers in a file's sections, as text or binary.
typedef struct {
    gmsh_file *file;
    size_t at, last; // the next byte, and the start of the last item read
    bool binary, swapped;
    int size_bytes; // of a count or tag in binary
} gmsh_scanner;

// The next whole number, size or real number. Anything else there is bad input.
int64_t gmsh_int(gmsh_scanner *in);
int64_t gmsh_size(gmsh_scanner *in);
double gmsh_real(gmsh_scanner *in);

// A size that counts items still to come, and so cannot exceed what is left of the file.
int64_t gmsh_count(gmsh_scanner *in);

// The rest of the line, trimmed; with `skip_blank`, the next line that holds anything.
const char *gmsh_line(gmsh_scanner *in, bool skip_blank);
