#include "support/suite.h"

#include <ftw.h>
#include <limits.h>
#include <verifem/solve.h>

// These exist only under LeakSanitizer. Open MPI leaks as it starts and stops, so the one is
// hidden from the check and the other comes after it.
void __lsan_disable(void) __attribute__((weak));
void __lsan_enable(void) __attribute__((weak));
void __lsan_do_leak_check(void) __attribute__((weak));

// PMIx also leaks, once for each peer, when ranks first talk.
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void) {
    return "leak:libpmix\n";
}

enum { SKIPPED = 77 };

static char folder[PATH_MAX / 2];
static bool solver_started;

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk) {
    (void)about;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void finish(void) {
    if (*folder)
        nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    if (solver_started && __lsan_do_leak_check)
        __lsan_do_leak_check();
    if (solver_started)
        vf_stop(true);
}

void skip_program(const char *reason) {
    printf("skipped: %s\n", reason);
    finish();
    exit(SKIPPED);
}

const char *vector_path_under_test(void) {
    const char *path = vf_vector_path(getenv("VECTOR_PATH"));
    if (!path)
        skip_program("this build or processor lacks the vector path");
    return path;
}

void need_solver(void) {
    if (solver_started)
        return;
    if (__lsan_disable)
        __lsan_disable();
    solver_started = vf_start();
    if (__lsan_enable)
        __lsan_enable();
}

void run_in_scope(scope_body *body, void *argument) {
    vf_error error;
    const vf_status status = scope_run(body, argument, &error);
    ck_assert_msg(status == VF_OK, "%s", error.message);
}

void assert_near(double actual, double expected, double tolerance, const char *what) {
    if (!(fabs(actual - expected) <= tolerance * (1 + fabs(expected))))
        ck_abort_msg("%.17g is not within %g of %.17g: %.900s", actual, tolerance, expected, what);
}

void assert_contains(const char *text, const char *part) {
    ck_assert_msg(strstr(text, part), "no '%s' in: %.1500s", part, text);
}

int count_occurrences(const char *text, const char *part) {
    const size_t length = strlen(part);
    int count = 0;
    for (const char *at = text; *at; at++)
        count += *at == *part && strncmp(at, part, length) == 0;
    return count;
}

const char *scratch_folder(void) {
    if (!*folder) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/verifem-test-XXXXXX", parent ? parent : "/tmp");
        if (!mkdtemp(folder)) { // not a Check assertion, since no test need be running
            perror(folder);
            exit(EXIT_FAILURE);
        }
    }
    return folder;
}

const char *scratch_path(const char *name) {
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", scratch_folder(), name);
    return path;
}

const char *scratch_file(const char *name, const void *bytes, size_t size) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert_uint_eq(fwrite(bytes, 1, size, file), size);
    ck_assert_int_eq(fclose(file), 0);
    return path;
}

int main(void) {
    Suite *suite = suite_create("core");
    TCase *tests = tcase_create("core");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    add_tests(tests);
    srunner_set_fork_status(runner, CK_NOFORK); // a process that has started MPI must not fork
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    finish();
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
