// old(...), Runge-Kutta schemes and unequal steps.
#include "base/input.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

// The problem of ci/peers/dolfinx_schemes.py.
static const char peer_case[] =
    "format: 1\n"
    "fields:\n"
    "  u: {exact: sin(x + 2*y + 3*t), diffusivity: 1 + u^2/2, source: u - u^3,\n"
    "      boundary: {x1: {robin: 2}}}\n"
    "mesh: {shape: square, n: 4}\ntime: {end: 0.6, step: 0.1}\n"
    "method: {degree: 2, quadrature: 14}\nerrors: {l2: {}}\n";

#define EYRE "--set 'fields.u.source=old(u) - u^3' "
#define BDF2 "--set method.scheme=bdf2 --set method.start=euler "
#define IMPLICIT "--set method.nonlinear=implicit "

static const struct {
    const char *name, *options;
} variants[] = {
    {"trapezoidal", "--set method.scheme=trapezoidal"},
    {"sdirk2", "--set method.scheme=sdirk2"},
    {"sdirk3", "--set method.scheme=sdirk3"},
    {"crouzeix", "--set 'method.scheme={a: [[1/2 + sqrt(3)/6], [-sqrt(3)/3, 1/2 + sqrt(3)/6]], b: "
                 "[0.5, 0.5], order: 3}'"},
    {"eyre-euler", EYRE},
    {"eyre-bdf2-ratios", EYRE BDF2 "--set 'time.ratios=[1, 3]'"},
    {"last-level-bdf2", BDF2 "--set 'fields.u.source=old(u, 1) - u^3'"},
    {"graded-bdf2", BDF2 IMPLICIT "--set time.grading=2"},
    {"ratios-sdirk2", "--set method.scheme=sdirk2 --set 'time.ratios=[1, 3]'"},
    {"projected-euler", IMPLICIT "--set method.initial=l2"},
};

static const json_t *solve(const char *options) {
    save("c.yaml", peer_case);
    const json_t *results = parse(expect_status(0, "verifem run c.yaml --json %s", options).out);
    return item_at(get(first_case(results), "runs"), 0);
}

static double error_of(const json_t *result) {
    return get_number(get(result, "errors"), "l2");
}

// Both solve to round-off, and their rules of degree 14 differ in the tenth digit.
START_TEST(each_scheme_gives_the_error_of_the_independent_solver) {
    const char *csv = input_read_text(SOURCE_FOLDER "/baselines/dolfinx_schemes.csv", 1);
    const char *row = strstr(csv, text_format("\n%s,", variants[_i].name));
    assert_relative(error_of(solve(variants[_i].options)), strtod(strchr(row, ',') + 1, NULL),
                    1e-8);
}
END_TEST

START_TEST(lagging_is_old_around_every_term_and_takes_one_solve_a_step) {
    const json_t *written =
        solve("--set 'fields.u={source: old(u - u^3), diffusivity: old(1 + u^2/2)}'");
    assert_relative(error_of(written), error_of(solve("")), 1e-10);
    ck_assert_double_eq(get_number(written, "solves"), 6);
    const json_t *product = solve("--set 'fields.u={source: -old(u)^2*u, diffusivity: 1}'");
    ck_assert_double_eq(get_number(product, "solves"), 6);
    ck_assert_double_gt(get_number(solve(EYRE), "solves"), 6);
}
END_TEST

static const command_row rows[] = {
    {"verifem run c.yaml --set 'fields.u.source=old(u)' --set method.scheme=sdirk2",
     2,
     {"no extrapolated state"}},
    {"verifem run c.yaml --set 'fields.u.source=old(u)' --set method.nonlinear=lagged",
     2,
     {"say with old(...) what is explicit"}},
    {"verifem run c.yaml --set 'fields.u.source=old(u)' --set method.scheme=forward-euler",
     2,
     {"no implicit term"}},
    {"verifem run c.yaml --set 'fields.u.storage=old(u)'", 2, {"cannot hold old"}},
    {"verifem run c.yaml --set 'fields.u.source=old(u, 0)'", 2, {"1 to 6"}},
    {"verifem run c.yaml --set 'fields.u.source=diff(old(u), x)'", 2, {"inside old"}},
    {"verifem run c.yaml --set 'fields.u.exact=old(x)'", 2, {"cannot stand here"}},
    {"verifem run c.yaml --set 'method.scheme={a: [[1]], b: [1], order: 2}'",
     2,
     {"claims order 2", "have order 1"}},
    {"verifem run c.yaml --set 'method.scheme={a: [[0.5, 1], [0, 1]], b: [0, 1], order: 1}'",
     2,
     {"zeros above the diagonal"}},
    {"verifem run c.yaml --set 'method.scheme={a: [[1]], b: [1, 0], order: 1}'",
     2,
     {"one weight for each"}},
    {"verifem run c.yaml --set method.scheme=sdirk2 --set method.nonlinear=lagged",
     2,
     {"Runge-Kutta"}},
    {"verifem run c.yaml --set method.scheme=sdirk2 --set method.start=exact",
     2,
     {"no start to choose"}},
    {"verifem run c.yaml --set time.grading=2 --set 'time.ratios=[1, 2]'", 2, {"not both"}},
    {"verifem run c.yaml --set errors.l2.from_start=true", 2, {"only a maximum"}},
    {"verifem run c.yaml --set method.quadrature=vertices --set mesh.cell=quadrilateral",
     2,
     {"for simplices"}},
    {"verifem run c.yaml --set method.quadrature=strang", 2, {"strang-fix"}},
    {"verifem run c.yaml --set 'definitions={old: 2}' --set 'fields.u.source=old*u'", 0, {NULL}},
    {"verifem run \"$ROOT/cases/outside/moose-runge-kutta.yaml\" --no-baseline --set published=~ "
     "--set s=sdirk3 --set 'N=[32, 64, 128]' --set 'expect={error: l2, along: N}' --json",
     0,
     {"can cause order reduction"}},
    {"verifem run c.yaml --set method.scheme=bdf2 --set 'fields.u.source=old(u) - u^3' >/dev/null; "
     "cat verifem-out/report.md | tr -d '\\\\'",
     0,
     {"old(u) - u^3", "(3*u - 4*old(u, 1) + old(u, 2))/(2*tau)"}},
    {"verifem run c.yaml --set method.scheme=sdirk2 >/dev/null; cat verifem-out/report.md",
     0,
     {"Runge-Kutta scheme with", "0.292893"}},
    {"verifem audit \"$ROOT/cases/outside/carmo-heat.yaml\" --set errors.l2.from_start=false --set "
     "'n=[4, 8, 16]'",
     0,
     {"max/from_start"}},
    {"verifem audit \"$ROOT/cases/outside/ifem-poisson.yaml\" --set method.quadrature=6 --set "
     "'n=[32, 64]'",
     0,
     {"strang-fix"}},
};

START_TEST(a_scheme_is_explained_or_refused_with_the_reason) {
    save("c.yaml", peer_case);
    expect_row(&rows[_i]);
}
END_TEST

static const char cooling_case[] =
    "format: 1\nfields: {u: {exact: exp(-t)*cos(2*x + t) + 2}}\nmesh: {shape: interval, n: 32}\n"
    "method: {degree: 4, scheme: bdf4}\ntime: {step: 1/N}\nsweep: {N: [32, 64, 128]}\n"
    "errors: {l2: {field: u, over_time: max}}\nexpect: {error: l2, along: N}\n";

static const command_row orders_in_time[] = {
    {"verifem run c.yaml --set time.grading=1.6", 0, {"expected 4"}},
    {"verifem run c.yaml --set time.grading=3", 0, {"expected 4"}},
    {"verifem run c.yaml --set time.grading=3 --set method.start=euler --set errors.l2.over_time=~",
     0,
     {"expected 4"}},
    {"verifem run c.yaml --set method.scheme=crank-nicolson --set 'time.ratios=[1, 3]' --set "
     "'fields.v={exact: sin(x + 2*t), capacity: 0, source: u^2}' --set errors.l2.field=v --json",
     0,
     {"adds up the errors of v"}},
    // Without a boundary there is no order reduction.
    {"verifem run c.yaml --allow-commands --set method.scheme=sdirk3 --set 'mesh.periodic=[x]' "
     "--set "
     "'fields.u.exact=cos(3*t)*cos(2*pi*x)' --set errors.l2={} --set \"solver.command=[awk, -v, "
     "'n={N}', 'BEGIN { print \\\"l2\\\", 0.1/n^2 }']\"",
     1,
     {"order 2.00", "expected 3"}},
};

START_TEST(the_expected_order_in_time_is_the_one_that_the_scheme_has_here) {
    save("c.yaml", cooling_case);
    expect_row(&orders_in_time[_i]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_expected_order_in_time_is_the_one_that_the_scheme_has_here, 0,
                        COUNT(orders_in_time));

    tcase_add_loop_test(tests, each_scheme_gives_the_error_of_the_independent_solver, 0,
                        COUNT(variants));
    tcase_add_test(tests, lagging_is_old_around_every_term_and_takes_one_solve_a_step);
    tcase_add_loop_test(tests, a_scheme_is_explained_or_refused_with_the_reason, 0, COUNT(rows));
}
