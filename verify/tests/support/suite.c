#include "support/suite.h"
#include "formats/json/json.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SKIPPED = 77 };

const char small_case[] = "format: 1\n"
                          "title: Small\n"
                          "fields:\n"
                          "  u:\n"
                          "    exact: exp(-t)*sin(3*x + 1)\n"
                          "    diffusivity: 1 + u^2\n"
                          "mesh: {shape: interval, n: M}\n"
                          "time: {end: 0.25, step: 1/M^2}\n"
                          "sweep: {M: [8, 16, 32]}\n"
                          "expect:\n"
                          "  - {error: l2, along: M}\n";

const char endless_case[] = "format: 1\nfields: {u: {exact: sin(x + t)}}\n"
                            "mesh: {shape: interval, n: 1000}\ntime: {step: 1/N}\n"
                            "sweep: {N: [1, 2, 1e8]}\noutput: {vtu: true}\n";

static char scratch[] = "/tmp/verifem-test-XXXXXX";

static const char *captured(const char *stream) {
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = fopen(text_format("%s/%s", scratch, stream), "rb");
    ck_assert_ptr_nonnull(file);
    const char *all = getdelim(&bytes, &size, '\0', file) > 0 ? text_format("%s", bytes) : "";
    free(bytes);
    fclose(file);
    return all;
}

static outcome run_shell(const char *format, va_list arguments) {
    char command[16384];
    vsnprintf(command, sizeof command, format, arguments);
    const int status =
        system(text_format("(%s\n) >%s/out 2>%s/err </dev/null", command, scratch, scratch));
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     captured("out"), captured("err")};
}

outcome shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const outcome o = run_shell(format, arguments);
    va_end(arguments);
    return o;
}

outcome expect_status(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const outcome o = run_shell(format, arguments);
    va_end(arguments);
    ck_assert_msg(o.status == status, "status %d, not %d, from %.200s\n%.1500s\n%.1500s", o.status,
                  status, format, o.err, o.out);
    return o;
}

void need_tool(const char *name) {
    if (system(text_format("command -v %s >/dev/null", name)) == 0)
        return;
    printf("skipped: %s is not installed\n", name);
    rmdir(scratch);
    exit(SKIPPED);
}

// Tests run in processes of their own, so they tell main through a file.
static const char *skip_marker(void) {
    return path_join(scratch, "skipped");
}

void note_skipped(const char *reason) {
    printf("skipped: %s\n", reason);
    fflush(stdout);
    output_write_text(skip_marker(), reason, false);
}

// The terminal breaks long lines, and indents what follows.
static bool holds(const char *string, const char *part) {
    text joined = {0};
    for (const char *c = string; *c; c++) {
        text_put_bytes(&joined, *c == '\n' ? " " : c, 1);
        if (*c == '\n')
            c += strspn(c + 1, " ");
    }
    return strstr(string, part) || strstr(text_of(&joined), part);
}

void assert_contains(const char *string, const char *part) {
    ck_assert_msg(holds(string, part), "no '%s' in: %.2500s", part, string);
}

void assert_lacks(const char *string, const char *part) {
    ck_assert_msg(!holds(string, part), "'%s' is in: %.2500s", part, string);
}

void assert_relative(double actual, double expected, double tolerance) {
    ck_assert_msg(fabs(actual - expected) <= tolerance * fabs(expected),
                  "%.12g is not within %g of %.12g", actual, tolerance, expected);
}

void save(const char *path, const char *contents) {
    output_write_text(path, contents, false);
}

json_t *parse(const char *json) {
    json_error_t error;
    json_t *value = json_loads(json, 0, &error);
    ck_assert_msg(value, "%s in: %.1000s", error.text, json);
    return value;
}

json_t *load(const char *path) {
    ck_assert_msg(path_is_file(path), "there is no file %s", path);
    return parse(input_read_text(path, 64));
}

json_t *first_case(const json_t *results) {
    return item_at(get(results, "cases"), 0);
}

json_t *gate_named(const json_t *results, const char *start) {
    EACH (gate, get(first_case(results), "gates"))
        if (strncmp(get_text(gate, "name"), start, strlen(start)) == 0)
            return gate;
    ck_abort_msg("there is no gate '%s'", start);
    return NULL;
}

int count_finished(const json_t *results) {
    int count = 0;
    EACH (run, get(first_case(results), "runs"))
        count += get_number(get(run, "errors"), "l2") > 0;
    return count;
}

const char *replaced(const char *string, const char *old, const char *new) {
    assert_contains(string, old);
    const char *at = strstr(string, old);
    return at ? text_format("%.*s%s%s", (int)(at - string), string, new, at + strlen(old)) : string;
}

static void enter_new_folder(void) {
    const char *folder = mkdtemp(text_format("%s/XXXXXX", scratch));
    ck_assert(folder && chdir(folder) == 0);
}

int main(void) {
    doc_prepare();
    if (!mkdtemp(scratch))
        return EXIT_FAILURE;
    setenv("PATH", text_format("%s:%s", PROGRAM_FOLDER, getenv("PATH")), 1);
    setenv("ROOT", SOURCE_FOLDER, 1);
    Suite *suite = suite_create("verify");
    TCase *tests = tcase_create("verify");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    tcase_add_checked_fixture(tests, enter_new_folder, NULL);
    tcase_set_timeout(tests, 300); // ends a test that hangs; none is meant to come near it
    add_tests(tests);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    const bool skipped = path_is_file(skip_marker());
    if (system(text_format("chmod -R u+rwx %s; rm -rf %s", scratch, scratch)) != 0 || failed > 0)
        return EXIT_FAILURE;
    return skipped ? SKIPPED : EXIT_SUCCESS;
}

void expect_row(const command_row *row) {
    const outcome o = shell("%s", row->command);
    ck_assert_msg(o.status == row->status, "status %d from %.300s\n%.1500s\n%.1500s", o.status,
                  row->command, o.err, o.out);
    text joined = {0};
    for (const char *c = text_format("%s\n%s", o.out, o.err); *c; c++)
        if (!strchr(" \n", c[0]) || !strchr(" \n", c[1]))
            text_put_bytes(&joined, *c == '\n' ? " " : c, 1);
    for (int i = 0; i < COUNT(row->phrases) && row->phrases[i]; i++)
        assert_contains(text_of(&joined), row->phrases[i]);
}
