// Writes files, so that no fault leaves one half written.
#ifndef VERIFY_BASE_OUTPUT_H
#define VERIFY_BASE_OUTPUT_H

#include "base/text.h"

#include <signal.h>
#include <stdio.h>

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
void output_write_text(const char *path, const char *contents, bool durable);

// Makes every signal wait, and returns the mask that lets them in again.
sigset_t output_hold_signals(void);

// With those above it. Stops the program if that fails.
void output_make_folder(const char *path);

// Stops now, before any work is spent, if no file can be written in the folder.
void output_check_writable(const char *folder);

// Holds the folder for this process until it ends. Stops if another holds it.
void output_lock_folder(const char *path);

// From now on that waits for the other process instead.
void output_take_turns(void);

// Waits until no process holds the folder in that way. It changes nothing.
void output_await_unlocked(const char *path);

// Waits until no other process holds the folder, to read a file in it and write it anew.
// Closing the result lets go.
int output_await_folder(const char *path);

#endif
