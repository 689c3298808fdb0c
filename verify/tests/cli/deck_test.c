// solver.folder: a code that takes its formulas from an input deck.
#include "support/suite.h"

static const char deck_case[] =
    "format: 1\nconstants: {k: 1}\n"
    "fields: {u: {exact: -(x + 1)^2*cos(3*x) + 2^(-x), source: -u}}\n"
    "mesh: {shape: interval, n: M}\n"
    "solver:\n"
    "  folder: deck\n  environment: {OUTPUT: table}\n"
    "  command: [[awk, -f, run.awk], [mv, table, u.txt]]\n  solution: u.txt\n"
    "sweep: {M: [16, 32, 64]}\nerrors: {l2: {}}\nexpect: {error: l2, along: M}\n";

// Finite differences for -k u'' + u = f, by Thomas's algorithm.
static const char deck[] =
    "function f(x) { return @u_forcing@ }\nfunction g(x) { return @u_exact@ }\n"
    "BEGIN { n = @M@; a = @k@*n*n; d[0] = g(0); u[n] = g(1)\n"
    "  for (i = 1; i < n; i++) { p = 2*a + 1 - a*c[i-1]; c[i] = a/p; d[i] = (f(i/n) + a*d[i-1])/p "
    "}\n"
    "  for (i = n - 1; i >= 0; i--) u[i] = d[i] + c[i]*u[i+1]\n"
    "  for (i = 0; i <= n; i++) printf \"%.17g %.17g\\n\", i/n, u[i] >ENVIRON[\"OUTPUT\"] }\n";

static const command_row rows[] = {
    {"verifem run c.yaml --allow-commands", 0, {"pass order of l2"}},
    {"verifem run c.yaml --allow-commands --set k=1.01", 1, {NULL}},
    {"verifem run c.yaml --allow-commands --set M=16 --set solver.timeout=0.5 --set "
     "'solver.command=[[sleep, 0.1], [sleep, 60]]'",
     3,
     {"time limit of 0.5 s"}},
    {"verifem run c.yaml ", 2, {"--allow-commands"}},
    {"echo @nothing@ >deck/a.template; verifem check c.yaml", 2, {"a.template:1", "nothing"}},
    {"verifem run c.yaml --allow-commands --set 'solver.command=[[\"false\"], [touch, "
     "../../../../late]]'; test ! -e late",
     0,
     {"false"}},
    {"verifem run c.yaml --allow-commands >/dev/null; test $(ls deck) = run.awk.template",
     0,
     {NULL}},
    {"echo 'a = @m@; x-@m@; @m@^2' >deck/b.template; verifem run c.yaml --allow-commands --set "
     "constants.m=-2 >/dev/null; cat verifem-out/decks/c-M16/deck/b",
     0,
     {"a = -2; x-(-2); (-2)^2"}},
    // As it stands, this spelling would turn 3*x into 3*2*x-x.
    {"verifem run c.yaml --allow-commands --set 'solver.formulas.names={x: 2*x-x}'", 0, {NULL}},
    // In an exponent, a mistake of 1% has no linear effect.
    {"sed -i 's|2\\*a + 1|2*a + exp(0.36*i/n)|' deck/*; verifem diagnose c.yaml --allow-commands "
     "--seconds 1e6 --set constants.b=40 --set 'fields.u.source=-u*exp(b*x - 40*x)'",
     1,
     {"as with the constant b times 1.009"}},
    {"verifem run c.yaml --allow-commands --strict --set 'quantities.total={integral: u}' --set "
     "'expect={quantity: total, along: M}'",
     1,
     {"every term is untested"}},
    {"verifem forcing c.yaml --lang infix", 0, {"u_forcing = "}},
};

START_TEST(a_deck_is_filled_in_and_run_in_a_copy) {
    save("c.yaml", deck_case);
    expect_status(0, "mkdir deck");
    save("deck/run.awk.template", deck);
    expect_row(&rows[_i]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_deck_is_filled_in_and_run_in_a_copy, 0, COUNT(rows));
}
