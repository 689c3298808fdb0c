// Paths, and what is found at them.
#ifndef VERIFY_BASE_PATH_H
#define VERIFY_BASE_PATH_H

#include "base/text.h"

bool path_is_folder(const char *path);
bool path_is_file(const char *path); // a regular one, not a device or a pipe

// Whether nothing is there. What is out of reach, or a link to nowhere, is not absent.
bool path_is_absent(const char *path);

// Absolute and without links; as it is, if it does not exist.
const char *path_real(const char *path);

// `name` as seen from `folder`; an absolute name stays as it is.
const char *path_join(const char *folder, const char *name);
const char *path_folder(const char *path);

// The last part of a path, with and without its extension.
const char *path_name(const char *path);
const char *path_stem(const char *path);

// Only letters, digits, - and _, and short: safe as the name of a file. Different names stay apart.
const char *path_safe_name(const char *name);

// A path to the running program, which may be a link.
const char *path_of_program(void);

// Adds, in natural order, the files below `folder` with one of the NULL-terminated extensions.
// Hidden entries and links to folders are left out.
void path_find_files(const char *folder, const char *const *extensions, text_list *found);

#endif
