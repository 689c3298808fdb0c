// The single expressions of templates have the values of the exported Python functions.
#include "base/harness.h"
#include "support/suite.h"

// Every function but erf, branches that have no value where they are not taken, and the products
// that fparser's optimiser gets wrong.
static const char every_function[] =
    "format: 1\nfields:\n  u:\n    diffusivity: 1 + u^2\n    exact: >-\n"
    "      cos(2*x)*cos(3*y) + sin(2*x)*sin(3*y) + tan(x/2) + asin(x/2)*acos(y/2) + atan(x*y)\n"
    "      + sinh(x)*cosh(y) + tanh(x - y) + sech(x + y) + log(1 + x)*sqrt(1 + y) + abs(x - 2)\n"
    "      + min(x, 2)*max(y, -1) + atan2(y + 1, x + 1) + (1 + x)^-1.5 - x^2 + exp(-y)\n"
    "      + if(x > 0.5, (x - 0.5)^3.5, 0) + if(x < 0.4, asin(2*x)*acos(2*x), 1)\n"
    "      + if(x > 0.311, exp(-1/(x - 0.311)), 0)\n"
    "mesh: {shape: square, n: 2}\n"
    "solver: {folder: deck, command: [sh, run]}\nerrors: {gap: {}}\n";

static const double points[][2] = {{0.31, 0.62}, {0.83, 0.44}};

// Each script prints u_forcing at x = $1 and y = $2, and needs its tool.
static const struct {
    const char *language, *tool, *script;
} parsers[] = {
    {"infix", "command -v awk", "awk -v x=$1 -v y=$2 'BEGIN { printf \"%.17g\", @u_forcing@ }'"},
    {"python", "command -v python3",
     "python3 -c \"import math; x, y = $1, $2; print(@u_forcing@)\""},
    {"c", "command -v cc",
     "cat >f.c <<END\n#include <math.h>\n#include <stdio.h>\n"
     "int main(void) { double x = $1, y = $2; printf(\"%.17g\", @u_forcing@); }\nEND\n"
     "cc f.c -lm && ./a.out"},
    {"infix", "echo '#include <fparser.hh>' | c++ -E -x c++ - >/dev/null",
     "cat >f.i <<END\n\n[Functions]\n  [f]\n    type = ParsedFunction\n"
     "    expression = '@u_forcing@'\n  []\n[]\nEND\n"
     "test -e driver || c++ \"$ROOT/core/tests/drivers/with_fparser.cc\" -lfparser -o driver\n"
     "echo f $1 $2 0 0 | ./driver f.i"},
};

START_TEST(an_expression_has_the_value_of_the_exported_function) {
    if (shell("%s", parsers[_i].tool).status != 0) {
        note_skipped(parsers[_i].tool);
        return;
    }
    save("c.yaml", every_function);
    save("deck/run", "echo gap 1\n");
    save("deck/value.template", parsers[_i].script);
    expect_status(0,
                  "verifem run c.yaml --allow-commands --set solver.formulas.lang=%s && verifem "
                  "forcing c.yaml --lang python >forcing.py",
                  parsers[_i].language);
    for (int k = 0; k < COUNT(points); k++) {
        const double x = points[k][0];
        const double y = points[k][1];
        const char *wanted =
            expect_status(0, "python3 -c 'from forcing import *; print(u_forcing(%g, %g, 0, 0))'",
                          x, y)
                .out;
        const char *found =
            expect_status(0, "cd verifem-out/decks/*/deck && sh value %g %g", x, y).out;
        assert_relative(strtod(found, NULL), strtod(wanted, NULL),
                        1e-12); // round-off of a long sum
    }
}
END_TEST

void add_tests(TCase *tests) {
    need_tool("python3");
    tcase_add_loop_test(tests, an_expression_has_the_value_of_the_exported_function, 0,
                        COUNT(parsers));
}
