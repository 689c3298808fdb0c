// Reads input files, and turns the core's errors into input errors.
#pragma once

#include "base/harness.h"

#include <verifem/status.h>

// The bytes of a file, with a NUL after them. "-" is standard input. A file that cannot be read, or
// is larger than the limit, is bad input.
text input_read_bytes(const char *path, int limit_mebibytes);

// A text file as UTF-8 with \n line ends, whatever it was saved as. A binary file is bad input too.
char *input_read_text(const char *path, int limit_mebibytes);

// A small file of the system, as under /proc, byte for byte. It is empty if it cannot be read.
text input_read_system(const char *path);

// The line and column of a byte offset in a file's contents.
place input_place(const char *path, const char *contents, size_t offset);

// As text_hash, for a file of any size. An unreadable file counts as empty.
const char *input_hash_file(const char *path);

// Stops unless the core's status is VF_OK: with a system failure if memory ran out, and otherwise
// with an input error.
void input_check(vf_status status, place where, const vf_error *error);
