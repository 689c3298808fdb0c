// Exit statuses, and the two ways in which a command stops early.
#pragma once

typedef enum { ALL_HOLD, GATE_FAILED, BAD_INPUT, RUN_FAILED } exit_status;

// A position in a file. Lines and columns count from 1. Line 0 stands for the whole file, and a
// NULL file for no position.
typedef struct {
    const char *file;
    int line, column;
} place;

#define NOWHERE ((place){0})

// Bad input: "FILE:LINE:COLUMN: what is wrong", and status 2.
_Noreturn void fail_input(place where, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// The system failed: a message, and status 3.
_Noreturn void fail_system(const char *format, ...) __attribute__((format(printf, 1, 2)));

typedef struct {
    exit_status status;  // ALL_HOLD if nothing failed; the texts are then NULL
    const char *message; // as it would have been printed
    const char *cause;   // the same without the place
} failure;

// Runs `body`, and returns its failure instead of exiting. Scopes that it left open are closed.
failure fail_catch(void (*body)(void *argument), void *argument);

// Stops with a failure that was caught.
_Noreturn void fail_again(failure caught);
