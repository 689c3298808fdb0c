// Writes files atomically, and locks output folders.
#pragma once

#include "base/harness.h"

#include <signal.h>

// A file that is being written. It gets its name only when it is committed, so it appears whole or
// not at all. Until then it is anonymous, or hidden if the file system has no anonymous files.
typedef struct {
    FILE *stream;
    const char *path, *temporary; // the latter is NULL while it has no name
} draft;

// These create the parent folders, and stop the program if anything fails. `durable` syncs the file
// to disk, and is for files that cannot be regenerated.
draft draft_open(const char *path);
void draft_commit(draft d, bool durable);
void draft_abandon(draft d);
void output_write_text(const char *path, const char *contents, bool durable);

// Blocks all signals, and returns the previous signal mask.
sigset_t output_hold_signals(void);

// Creates a folder and its parents. Stops the program if that fails.
void output_make_folder(const char *path);

// Stops now, before any work is spent, if no file can be written in the folder.
void output_check_writable(const char *folder);

// Locks the folder until this process ends. Stops if another process has the lock.
void output_lock_folder(const char *path);

// Makes output_lock_folder wait for the lock from now on, instead of stopping.
void output_wait_for_locks(void);

// Waits until no process has that lock, without taking it.
void output_await_unlocked(const char *path);

// Takes a short exclusive lock on a folder, to read and rewrite a file in it. Closing the returned
// descriptor releases the lock.
int output_await_folder(const char *path);
