// What the readers of VTK's files share: its types of number, and the encodings of a DataArray.
#pragma once

#include "formats/solution/grid.h"
#include "formats/solution/xml.h"

// What holds for all the arrays of a file.
typedef struct {
    bool big_endian;
    size_t header_size;     // bytes of each count before the data
    const char *compressor; // or ""
    const char *appended;   // after the underscore; or NULL
    size_t appended_length;
    bool appended_in_base64;
} vtk_encoding;

// The result points into `contents`. Appended data that are cut off are bad input.
vtk_encoding vtk_encoding_of(const xml_document *document, text contents);

// An array that does not hold just `count` numbers is bad input.
number_array vtk_array_read(const vtk_encoding *encoding, const xml_element *array, int64_t count);

typedef struct {
    const char *word, *legacy_word;
    size_t size;
    enum { VTK_UNSIGNED, VTK_SIGNED, VTK_REAL } kind;
} vtk_type;

// By a name such as "Float64", or one of the legacy format such as "double". NULL if it is unknown.
const vtk_type *vtk_find_type(const char *word, bool is_legacy);

// `count` binary numbers.
number_array vtk_array_decode(const unsigned char *bytes, const vtk_type *type, int64_t count,
                              bool big_endian);

// vtk_piece.c. Reads one <Piece> of any of the XML files.
void vtk_piece_read(grid *g, const vtk_encoding *encoding, const xml_element *element);
