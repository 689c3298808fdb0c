// JUnit XML: a suite for each case, and a test for each gate.
#include "report/escape.h"
#include "report/sections.h"

#define OPENING "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"verifem\">\n"
#define CLOSING "</testsuites>\n"

// To JUnit, what could not be run is an error and not a failure.
static bool is_error(const gate *g) {
    return g->verdict == VERDICT_FAIL && gate_table[g->kind].failure == RUN_FAILED;
}

// Some servers show a failure's message, and others its text.
static void write_test(const char *suite, const gate *g, double seconds, FILE *out) {
    const char *reason = escape_xml(g->reason);
    const char *failed = is_error(g) ? "error" : "failure";
    fprintf(out, "  <testcase classname=\"%s\" name=\"%s\" time=\"%.3f\">", suite,
            escape_xml(g->name), seconds);
    if (g->verdict == VERDICT_PASS)
        fprintf(out, "<system-out>%s</system-out>", reason);
    else if (g->verdict == VERDICT_SKIP)
        fprintf(out, "<skipped message=\"%s\"/>", reason);
    else
        fprintf(out, "<%s message=\"%s\">%s</%s>", failed, reason, reason, failed);
    fputs("</testcase>\n", out);
}

// A warning is shown as a skipped test. Servers hide all but one of several tests with one name, so
// later ones get a number.
static gate_list tests_of(const case_result *c) {
    gate_list tests = {0};
    EXTEND(tests, c->gates);
    const bool has_failed_warnings = INDEX_OF(c->gates, "warning") >= 0;
    for (int i = 0; !has_failed_warnings && i < c->warnings.count; i++)
        gate_skip(gate_add(&tests, GATE_CHECKS, "warning"), "%s", c->warnings.items[i]);
    name_set names = {0};
    FOR_EACH (gate, g, tests) {
        const char *plain = g->name;
        for (int use = 2; !names_add(&names, g->name); use++)
            g->name = text_format("%s (%d)", plain, use);
    }
    return tests;
}

static void write_suite(const case_result *c, FILE *out) {
    const char *name = escape_xml(c->name);
    const gate_list tests = tests_of(c);
    double seconds = 0;
    FOR_EACH (const run_result, r, c->readings.items->runs)
        if (!isnan(r->seconds))
            seconds += r->seconds;
    int errors = 0;
    FOR_EACH (const gate, g, tests)
        errors += is_error(g);
    fprintf(out, " <testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" errors=\"%d\"", name,
            tests.count, gate_count(tests, VERDICT_FAIL) - errors, errors);
    if (gate_count(tests, VERDICT_SKIP) > 0)
        fprintf(out, " skipped=\"%d\"", gate_count(tests, VERDICT_SKIP));
    fprintf(out, " time=\"%.3f\">\n", seconds);
    FOR_EACH (const gate, g, tests)
        write_test(name, g, g->kind == GATE_RUNS ? seconds : 0, out);
    if (c->refinement.ending) {
        fprintf(out, "  <system-out>%s.\n", escape_xml(refinement_describe(&c->refinement)));
        FOR_EACH (const char *, line, c->refinement.lines)
            fprintf(out, "%s\n", escape_xml(*line));
        fputs("</system-out>\n", out);
    }
    fputs(" </testsuite>\n", out);
}

void section_junit(const results *all, FILE *out) {
    fputs(OPENING, out);
    FOR_EACH (const case_result, c, all->cases)
        IN_OWN_SCOPE write_suite(c, out);
    fputs(CLOSING, out);
}

const char *section_junit_unfinished(const char *cause) {
    return text_format(OPENING
                       " <testsuite name=\"verifem\" tests=\"1\" failures=\"0\" errors=\"1\">\n"
                       "  <testcase classname=\"verifem\" name=\"the command finishes\">"
                       "<error message=\"%s\">%s</error></testcase>\n </testsuite>\n" CLOSING,
                       escape_xml(cause), escape_xml(cause));
}
