// The numbers of a DataArray, in any of VTK's encodings.
#pragma once

#include "formats/solution/reader.h"
#include "formats/solution/xml.h"

// What holds for all the arrays of a file.
typedef struct {
    bool big_endian;
    size_t header_size;     // bytes of each count before the data
    const char *compressor; // or NULL
    const char *appended;   // after the underscore; or NULL
    size_t appended_length;
    bool appended_in_base64;
} vtk_encoding;

// The result points into `contents`. Appended data that are cut off are bad input.
vtk_encoding vtk_encoding_of(const xml_document *document, text contents);

// An array that does not hold just `count` numbers is bad input.
number_array vtk_array_read(const vtk_encoding *encoding, const xml_element *array, int64_t count);

// `count` binary numbers of a type such as "Float64", whose size in bytes the second gives; or 0.
number_array vtk_array_decode(const unsigned char *bytes, const char *type, int64_t count,
                              bool big_endian);
size_t vtk_array_type_size(const char *type);
