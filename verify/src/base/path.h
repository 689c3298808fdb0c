// Paths, and what is found at them.
#ifndef VERIFY_PATH_H
#define VERIFY_PATH_H

#include "base/text.h"

bool is_folder(const char *path);
bool is_file(const char *path); // a regular one, not a device or a pipe

// Whether nothing is there. What is out of reach, or a link to nowhere, is not absent.
bool is_absent(const char *path);

// Absolute and without links; as it is, if it does not exist.
const char *real_path(const char *path);

// `name` as seen from `folder`; an absolute name stays as it is.
const char *join_path(const char *folder, const char *name);
const char *folder_of(const char *path);

// The last part of a path, with and without its extension.
const char *name_of(const char *path);
const char *stem_of(const char *path);

typedef struct {
    const char **items;
    int count;
} path_list;

// Adds, in natural order, the files below `folder` with one of the NULL-terminated extensions.
// Hidden entries and links to folders are left out.
void find_files(const char *folder, const char *const *extensions, path_list *found);

#endif
