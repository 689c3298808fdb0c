// A scope frees what a public call allocated, also when the call fails.
// A failure jumps back to scope_run, which releases everything: no caller checks or cleans up.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <verifem/status.h>

typedef struct scope scope;
typedef void scope_body(scope *s, void *argument);

// Runs `body` with numbers read and written as in the C locale. `error` may be NULL.
vf_status scope_run(scope_body *body, void *argument, vf_error *error);

// Ends the call with this status and message.
_Noreturn void scope_fail(scope *s, vf_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Bad input at a byte of one of the caller's strings.
_Noreturn void scope_reject(scope *s, const char *text, size_t offset, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

// Passes on the failure of a nested call.
_Noreturn void scope_forward(scope *s, vf_status status, const vf_error *error);

// Zeroed memory on a 64-byte boundary, which the scope owns. Fails the call if there is none.
void *scope_allocate(scope *s, int64_t count, size_t size) __attribute__((returns_nonnull));
#define NEW(s, type, count) ((type *)scope_allocate(s, count, sizeof(type)))

// Frees a block early. Accepts NULL.
void scope_free(void *memory);

// The same for several blocks.
void scope_free_each(void *const *blocks, size_t count);
#define SCOPE_FREE(...)                                                                            \
    scope_free_each((void *[]){__VA_ARGS__}, sizeof((void *[]){__VA_ARGS__}) / sizeof(void *))

// Moves a block, which may be NULL, to one that holds at least `needed` items.
void *scope_reserve(scope *s, void *memory, int64_t needed, size_t size)
    __attribute__((returns_nonnull));
#define RESERVE(s, array, needed) ((array) = scope_reserve(s, array, needed, sizeof *(array)))

// Grows such an array by one item, counts it, and returns its address.
#define APPEND(s, array, count) (RESERVE(s, array, (count) + 1), &(array)[(count)++])

// The text that printf would write, in memory of the scope.
char *scope_format(scope *s, const char *format, ...) __attribute__((format(printf, 2, 3)));

// A zeroed object that `release` receives when the scope ends, the newest first.
void *scope_resource(scope *s, size_t size, void (*release)(void *object));
