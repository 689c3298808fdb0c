// Random cases on which the built-in solver is right, and whose first runs suggest that it is not.
#include "support/suite.h"

#define RUN "verifem run '" TEST_DATA "'/inputs/random/"

static const command_row rows[] = {
    {RUN "start-of-bdf4.yaml", 1, {"hardly more steps than the start of its scheme"}},
    {RUN "lagged-flux-grows.yaml", 1, {"the orders are erratic", "nonlinear: linearized"}},
    {RUN "lagged-flux-recovers.yaml --refine --seconds 1e6", 0, {"linearized the terms"}},
    {RUN "lagged-flux-drops.yaml", 1, {"the orders are erratic"}},
    {RUN "lagged-flux-in-time.yaml", 1, {"the orders are erratic"}},
    {RUN "h1-not-settled.yaml", 1, {"order of h1 along M: order 2.59"}},
    {RUN "fixed-mesh-flattens.yaml", 1, {"limited by the mesh"}},
    {RUN "start-and-transport.yaml", 1, {"hardly more steps than the start of its scheme"}},
    {RUN "half-an-order-more.yaml --set time.step=P/M/16", 1, {"not yet asymptotic"}},
    {RUN "near-round-off.yaml --set M=16,32,64,128,256 --set mesh.n=512 --set "
         "method.nonlinear=linearized",
     1,
     {NULL}},
    // A smaller step settles this, and is tried before any finer level.
    {RUN "rounded-steps.yaml --refine --seconds 1e6 | grep -v added",
     0,
     {"divided the time step by 2"}},
};

START_TEST(a_correct_solver_is_not_blamed) {
    expect_row(&rows[_i]);
    const char *results = input_read_text("verifem-out/results.json", 1);
    assert_lacks(results, "too-low");
    assert_lacks(results, "too-high");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_correct_solver_is_not_blamed, 0, COUNT(rows));
}
