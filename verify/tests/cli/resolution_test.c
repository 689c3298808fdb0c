// A mesh that is too coarse for the exact solution is no fault of the solver.
#include "support/suite.h"

static const char layer_case[] =
    "format: 1\n"
    "fields: {u: {exact: 'tanh(60*(x - 0.3 - 0.4*t))', diffusivity: 1 + u^2/2}}\n"
    "mesh: {shape: interval, n: M}\ntime: {end: 0.5, step: 1/M^2}\n"
    "sweep: {M: [4, 8, 16, 32]}\nexpect: {error: l2, along: M}\n";

static const command_row rows[] = {
    {"verifem run c.yaml", 1, {"not yet asymptotic", "do not resolve the exact solution"}},
    {"verifem run c.yaml --refine", 0, {"every order is now as expected"}},
    // No mesh resolves a singularity, and the order that it costs is a verdict.
    {"verifem run c.yaml --set 'fields.u={exact: x^1.1*exp(-t), diffusivity: 1}'", 1, {"too low"}},
    // So is a wrong order for a solution that the meshes resolve.
    {"verifem run c.yaml --set 'fields.u.exact=sin(3*x + t)' --set 'expect={error: l2, along: M, "
     "order: 3}'",
     1,
     {"too low"}},
};

START_TEST(only_a_resolved_or_singular_solution_gives_a_verdict) {
    save("c.yaml", layer_case);
    expect_row(&rows[_i]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, only_a_resolved_or_singular_solution_gives_a_verdict, 0,
                        COUNT(rows));
}
