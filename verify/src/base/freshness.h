// Distinguishes the files that a program has written from those that existed before it started.
#pragma once

#include "base/harness.h"

#include <sys/stat.h>
#include <time.h>

// Returns a time later than every modification so far in the folder. It is read from the file
// system's clock, which on a file server differs from this machine's.
struct timespec freshness_start(const char *folder);

// Whether nothing has written, moved or touched the file from that moment on.
bool freshness_is_stale(const struct stat *file, struct timespec start);
