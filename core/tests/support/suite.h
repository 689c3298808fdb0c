// What every test program shares. A test file defines add_tests; suite.c holds main.
#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include "base/scope.h"

#include <check.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

// Runs a test once for each row of a table, with the row's index in _i.
#define ADD_ROWS(tests, test, table) tcase_add_loop_test(tests, test, 0, COUNT(table))

void add_tests(TCase *tests);

// Ends the program with the status that ctest shows as skipped.
_Noreturn void skip_program(const char *reason);

// The vector path that the variable VECTOR_PATH names, or else the widest one. Ends the program as
// skipped if this build or processor lacks it.
const char *vector_path_under_test(void);

// Starts MPI and HYPRE, unless that has been done. main stops them.
void need_solver(void);

// Runs code that uses the inside of the core, which must not fail.
void run_in_scope(scope_body *body, void *argument);

// |actual - expected| <= tolerance (1 + |expected|); NaN is near nothing.
void assert_near(double actual, double expected, double tolerance, const char *what);
void assert_contains(const char *text, const char *part);
int count_occurrences(const char *text, const char *part);

// A folder that main removes, and files in it. A returned path holds until the next call.
const char *scratch_folder(void);
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const void *bytes, size_t size);

#endif
