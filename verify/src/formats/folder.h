// An output folder, in which verifem replaces only files that it wrote itself. It lists those files
// with a hash of each, so a file that the user has created or edited is never overwritten.
//
// Names are relative to the folder. Whatever cannot be written stops the program.
#pragma once

#include "base/output.h"

typedef struct {
    const char *path;
    text written; // a line "HASH NAME" for each version of a file that is ours
    bool told_of_earlier;
} folder;

// Whether the folder holds anything of verifem's. It changes nothing.
bool folder_has_been_used(const char *path);

// Creates the folder if necessary, and locks it until the process ends.
folder *folder_claim(const char *path);

// Whether a file of that name may be written: there is none, or it is ours. A report of verifem
// that the list lacks, as one from 0.1.0, is moved to .earlier/ to make way.
bool folder_make_way(folder *f, const char *name);

// Returns `name` if a file of that name may be written. Otherwise it prints a note that the user's
// file is left in place, and returns another name.
const char *folder_free_name(folder *f, const char *name);

// Prints a note that the user's file `kept` is left in place, and that ours is named `instead`.
void folder_tell_kept(const folder *f, const char *kept, const char *instead);

// The `attempt`-th other name for a file, from 1: verifem-NAME, verifem-2-NAME, ...
const char *folder_other_name(const char *name, int attempt);

// A file that is written as a stream, and gets a free name when it is committed.
typedef struct {
    draft draft;
    const char *name;
} folder_file;

folder_file folder_open_file(const folder *f, const char *name);

// These two return the file's path.
const char *folder_commit(folder *f, folder_file file, bool durable);
const char *folder_write(folder *f, const char *name, const char *contents);

// Adds a file that has just been written under a free name to the list of verifem's files.
void folder_adopt(folder *f, const char *name);

// Removes our file of that name, also under another name, and returns whether there was one. With
// `keep`, it moves to .earlier/ instead.
bool folder_withdraw(folder *f, const char *name, bool keep);
