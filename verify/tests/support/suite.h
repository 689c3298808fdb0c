// What the harness's tests share. A test file defines add_tests. Each test runs in a process and an
// empty folder of its own, with the program on its PATH as `verifem` and $ROOT the source tree.
#ifndef VERIFY_TESTS_SUITE_H
#define VERIFY_TESTS_SUITE_H

#include "base/input.h"
#include "base/output.h"
#include "base/path.h"
#include "base/utf8.h"
#include "support/json.h"

#include <check.h>

void add_tests(TCase *tests);

// Ends the program, from add_tests, so that ctest shows it as skipped if a tool is not installed.
void need_tool(const char *name);

// Records, from add_tests or from a test, that something could not be tested here. The other tests
// still run. If none of them fails, ctest shows the program as skipped, and never as passed.
void note_skipped(const char *reason);

typedef struct {
    int status; // 128 + the signal, if one ended it
    const char *out, *err;
} outcome;

outcome shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Fails the test unless the command gives this status.
outcome expect_status(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

void assert_contains(const char *string, const char *part);
void assert_lacks(const char *string, const char *part);
void assert_relative(double actual, double expected, double tolerance);

void save(const char *path, const char *contents);
json_t *parse(const char *json);
json_t *load(const char *path);

json_t *first_case(const json_t *results);

// The first gate of the first case whose name starts so.
json_t *gate_named(const json_t *results, const char *start);

// A 1D case that runs in milliseconds and passes: field u, sweep M = 8, 16, 32, errors l2 and h1,
// and an order gate on l2.
extern const char small_case[];

// Two runs end at once, and the third would take hours.
extern const char endless_case[];

// The runs of the first case that have an error l2.
int count_finished(const json_t *results);

// `string` with the first `old` replaced, which must be there.
const char *replaced(const char *string, const char *old, const char *new);

// A command line, its status, and up to three phrases that it must print. Lines that the terminal
// has wrapped count as one.
typedef struct {
    const char *command;
    int status;
    const char *phrases[3];
} command_row;

void expect_row(const command_row *row);

#endif
