// Operations on paths, and searches for files.
#pragma once

#include "base/harness.h"

bool path_is_folder(const char *path);
bool path_is_file(const char *path); // a regular one, not a device or a pipe

// Whether the path is known not to exist. An inaccessible path or a dangling link is not absent.
bool path_is_absent(const char *path);

// The absolute path without links, or the path itself if it does not exist.
const char *path_real(const char *path);

// Resolves `name` relative to `folder`. An absolute name stays as it is.
const char *path_join(const char *folder, const char *name);
const char *path_folder(const char *path);

// The last part of a path, with and without its extension.
const char *path_name(const char *path);
const char *path_stem(const char *path);

// A short file name of letters, digits, - and _. Different names give different results.
const char *path_safe_name(const char *name);

// A name for mkstemp or mkdtemp, under $TMPDIR.
char *path_temporary_pattern(void);

// A path to the running program, which may be a link.
const char *path_of_program(void);

// Adds, in natural order, the files below `folder` with one of the NULL-terminated extensions.
// Hidden entries and links to folders are left out.
void path_find_files(const char *folder, const char *const *extensions, text_list *found);
