// Runs another program, never through a shell.
#pragma once

#include "base/harness.h"

typedef struct {
    bool started, succeeded;
    const char *ending;     // "exited with status 1", "was killed by signal 11 (...)", ...
    const char *output;     // the last 64 MiB of standard output, at least
    text output_bytes;      // the same, with any NUL bytes
    const char *transcript; // the end of both streams together
} process_result;

// `arguments` ends in NULL. `folder` may be NULL, and a `timeout` in seconds 0 for none.
process_result process_run(const char *const *arguments, const char *folder, double timeout);

// How a process ended, from its status for waitpid.
const char *process_describe_ending(int status);

// The last lines of a text, indented.
const char *process_last_lines(const char *transcript, int count);

// The seconds on a monotonic clock.
double process_clock(void);
