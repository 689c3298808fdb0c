// The JSON Schema of a case, under an independent validator.
#include "support/suite.h"

#include <stdlib.h>

// Debian's packages are for its own Python, which need not be the first on the PATH.
static const char *python;

static outcome validate(int status, const char *cases) {
    return expect_status(status,
                         "verifem check --schema >schema.json && %s '" TEST_DATA
                         "/validate_cases.py' schema.json %s",
                         python, cases);
}

START_TEST(every_case_is_valid) {
    expect_status(0, "cp -r \"$ROOT/cases\" .");
    validate(0, "$(find cases -name '*.yaml')");
}
END_TEST

static const char *const faults[][3] = {
    {"title:", "titel:", "titel"},
    {"format: 1", "format: 2", "format"},
    {"exact:", "exakt:", "exakt"},
    {"interval", "intervall", "intervall"},
    {"n: M", "n: 0", "'n'"},
    {"end: 0.25", "end: -1", "'end'"},
    {"along: M", "along: M, oder: 2", "expect"},
    {"expect:", "readings: {other: {sweep: {M: 4}}}\nexpect:", "other"},
};

START_TEST(what_the_program_refuses_for_its_shape_is_invalid) {
    for (int i = 0; i < COUNT(faults); i++) {
        save(text_format("%d.yaml", i), replaced(small_case, faults[i][0], faults[i][1]));
        expect_status(2, "verifem check %d.yaml", i);
    }
    save("found", validate(1, "?.yaml").out);
    for (int i = 0; i < COUNT(faults); i++)
        assert_contains(shell("grep '^%d.yaml' found", i).out, faults[i][2]);
}
END_TEST

void add_tests(TCase *tests) {
    static const char *const candidates[] = {"python3", "/usr/bin/python3"};
    for (int i = 0; i < COUNT(candidates); i++)
        if (system(text_format("%s -c 'import jsonschema, yaml' 2>/dev/null", candidates[i])) == 0)
            python = candidates[i];
    if (!python)
        need_tool("python3-jsonschema-and-python3-yaml");
    tcase_add_test(tests, every_case_is_valid);
    tcase_add_test(tests, what_the_program_refuses_for_its_shape_is_invalid);
}
