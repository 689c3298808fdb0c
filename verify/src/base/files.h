// Files and folders.
#ifndef VERIFY_FILES_H
#define VERIFY_FILES_H

#include "base/failure.h"
#include "base/text.h"

#include <stdio.h>

// A text file as UTF-8 with \n line ends, whatever it was saved as. "-" is standard input.
// A file that cannot be read, is binary, or is larger than the limit is bad input.
char *read_text(const char *path, int limit_mebibytes);

// Where a byte of such a text is.
place place_in(const char *path, const char *contents, size_t offset);

// A file gets its name once it is written, so it appears whole or not at all. Until then it has no
// name, so that a kill leaves nothing behind, or a hidden one where the file system needs that.
typedef struct {
    FILE *stream;
    const char *path, *temporary; // the latter is NULL while it has no name
} draft;

// Both make the folders on the way, and stop the program if anything fails. `durable` waits for the
// disk, for files that cannot be made again from others.
draft draft_open(const char *path);
void draft_commit(draft d, bool durable);
void draft_abandon(draft d);
void write_text(const char *path, const char *contents, bool durable);

// As hash_of, for a file of any size. One that cannot be read counts as empty.
const char *hash_file(const char *path);

void make_folder(const char *path);

// Stops now, before any work is spent, if no file can be written in the folder.
void check_writable(const char *folder);

// Holds the folder for this process until it ends. Stops if another holds it.
void lock_folder(const char *path);

bool is_folder(const char *path);
bool is_file(const char *path); // a regular one, not a device or a pipe

// `name` as seen from `folder`; an absolute name stays as it is.
const char *join_path(const char *folder, const char *name);
const char *folder_of(const char *path);

// The last part of a path, without its extension.
const char *stem_of(const char *path);

typedef struct {
    const char **items;
    int count;
} path_list;

// Adds, in natural order, the files below `folder` with one of the NULL-terminated extensions.
// Hidden entries and links to folders are left out.
void find_files(const char *folder, const char *const *extensions, path_list *found);

#endif
