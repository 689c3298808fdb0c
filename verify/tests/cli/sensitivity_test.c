// What a pass says that it rules out is true, and no finding depends on the units.
#include "support/suite.h"

#include <stdlib.h>

// The mistakes that the planted solvers can make, by their words in the results and in the solver.
static const struct {
    const char *solver, *what, *bug;
} mistakes[] = {
    {"plate", "the capacity", "capacity"},
    {"plate", "the diffusivity", "diffusivity"},
    {"plate", "the Robin coefficient on y1", "alpha"},
    {"plate", "the forcing", "forcing"},
    {"plate", "the initial value", "initial"},
    {"wire", "the diffusivity", "sigma"},
    {"wire", "the capacity", "capacity"},
    {"wire", "the forcing", "forcing"},
    {"rod", "the diffusivity", "diffusivity"},
    {"rod", "the capacity", "capacity"},
    {"rod", "the source", "source"},
    {"rod", "the Robin coefficient on x1", "robin-coefficient"},
};

static double stated_detects(const char *solver, const char *what) {
    const json_t *results =
        parse(expect_status(0, "verifem run %s.yaml --allow-commands --json", solver).out);
    EACH (term, get(first_case(results), "sensitivity"))
        if (text_equal(get_text(term, "what"), what))
            return get_number(term, "detects");
    ck_abort_msg("%s has no sensitivity to %s", solver, what);
    return 0;
}

START_TEST(a_mistake_of_the_stated_size_fails_and_a_fiftieth_of_it_passes) {
    setenv("PATH", text_format("%s:/usr/bin:%s", PROGRAM_FOLDER, getenv("PATH")), 1);
    expect_status(0, "cp '" TEST_DATA "'/planted/%s.* .", mistakes[_i].solver);
    if (text_equal(mistakes[_i].solver, "plate")) // its coarsest mesh is not yet asymptotic
        expect_status(0, "sed -i 's/8, 16, 32/20, 28, 40/' plate.yaml");
    const double detects = stated_detects(mistakes[_i].solver, mistakes[_i].what);
    static const double multiples[] = {1, -1, 0.02, -0.02};
    for (int k = 0; k < COUNT(multiples); k++)
        expect_status(k < 2, "verifem run %s.yaml --allow-commands --set BUG=%s --set FACTOR=%.9g",
                      mistakes[_i].solver, mistakes[_i].bug, 1 + multiples[k] * detects);
}
END_TEST

// A low bound still holds where the mistake has the sign of the error in space, and adds to it.
START_TEST(the_stated_size_fails_a_low_bound_on_the_order_too) {
    expect_status(0, "cp '" TEST_DATA
                     "'/planted/wire.* . && sed -i 's/order: 2/at_least: 0.5/' wire.yaml");
    const double detects = stated_detects("wire", "the forcing");
    for (int sign = -1; sign <= 1; sign += 2)
        expect_status(1,
                      "verifem run wire.yaml --allow-commands --set BUG=forcing --set FACTOR=%.9g",
                      1 + sign * detects);
}
END_TEST

START_TEST(the_gate_fails_when_a_term_is_seen_too_poorly) {
    save("c.yaml", small_case);
    expect_row(&(command_row){"verifem run c.yaml --set 'expect=[{error: l2, along: M}, {gate: "
                              "sensitivity, detects: 0.5}]'",
                              0,
                              {"an error of 50% in any term fails a gate"}});
    expect_row(&(command_row){"verifem run c.yaml --set 'expect=[{error: l2, along: M}, {gate: "
                              "sensitivity, detects: 1e-7}]'",
                              1,
                              {"would fail a gate"}});
}
END_TEST

#define IN_TIME "verifem run c.yaml --sensitivity --set method.scheme="

// With a step ~ h, Euler's error outlasts that in space. With a step ~ h^2, it falls as fast.
static const command_row lower_orders[] = {
    {IN_TIME "bdf2 --set time.step=1/M", 0, {"one order less would be caught"}},
    {IN_TIME "bdf2 --set time.step=1/M^2", 0, {"one order less would be missed"}},
    // Butcher's explicit scheme of order 5, for a field that does not diffuse.
    {IN_TIME
     "'{order: 5, b: [7/90, 0, 32/90, 12/90, 32/90, 7/90], a: [[0], [1/4, 0], [1/8, 1/8, 0], "
     "[0, -1/2, 1, 0], [3/16, 0, 0, 9/16, 0], [-3/7, 2/7, 12/7, -12/7, 8/7, 0]]}' "
     "--set time.step=1/M --set fields.u.diffusivity=0",
     0,
     {"one order less would be missed"}},
};

START_TEST(a_pass_says_whether_a_scheme_of_lower_order_would_fail) {
    save("c.yaml", "format: 1\nfields: {u: {exact: sin(3*x + 1)*cos(4*t), source: -u}}\n"
                   "mesh: {shape: interval, n: M}\ntime: {end: 1}\n"
                   "sweep: {M: [16, 32, 64]}\nexpect: {error: l2, along: M}\n");
    expect_row(&lower_orders[_i]);
}
END_TEST

START_TEST(the_axis_is_no_boundary_that_could_be_untested) {
    save("c.yaml", "format: 1\nfields: {u: {exact: cos(2*x), boundary: {x0: neumann}}}\n"
                   "mesh: {shape: interval, n: M, coordinates: spherical}\n"
                   "sweep: {M: [8, 16, 32]}\nexpect: {error: l2, along: M}\n");
    assert_lacks(expect_status(0, "verifem run c.yaml --sensitivity").out, "untested");
    expect_row(&(command_row){"verifem run c.yaml --sensitivity --set mesh.coordinates=cartesian",
                              0,
                              {"Left untested: the Neumann data on x0"}});
}
END_TEST

// One problem in the units L, T, U and V. Its gates pass, fail as too low, and are at the floor.
static const char scaled_case[] =
    "format: 1\nconstants: {L: 1, T: 1, U: 1, V: 1}\n"
    "fields:\n"
    "  u: {exact: U*exp(-t/T)*sin(2*x/L + 1), diffusivity: L^2/T*(1 + (v/V)^2)}\n"
    "  v: {exact: V*cos(3*x/L - t/T), diffusivity: L^2/T, source: V*u/U/T}\n"
    "  w: {exact: U*(1 + x/L), diffusivity: L^2/T}\n"
    "mesh: {shape: interval, n: M, scale: L}\ntime: {end: T/2, step: T/M^2}\n"
    "sweep: {M: [8, 16, 32]}\n"
    "errors: {a: {field: u}, b: {field: v, norm: h1-semi}, c: {field: v, norm: linf},\n"
    "         d: {field: w}, e: {field: u, norm: h1}}\n"
    "expect: [{error: a, along: M}, {error: b, along: M}, {error: c, along: M, order: 3},\n"
    "         {error: d, along: M}, {error: e, along: M}]\n";

START_TEST(findings_are_the_same_over_twelve_decades_of_each_unit) {
    static const char *const findings[] = {"as-expected", "as-expected", "too-low", "at-floor"};
    unsigned seed = 1 + (unsigned)_i;
    text units = {0};
    for (const char *name = "LTUV"; *name; name++)
        text_put(&units, " --set %c=1e%d", *name, rand_r(&seed) % 13 - 6);
    save("c.yaml", scaled_case);
    const json_t *gates =
        get(first_case(parse(expect_status(1, "verifem run c.yaml --json%s", units.bytes).out)),
            "gates");
    for (int i = 0; i < COUNT(findings); i++)
        ck_assert_msg(text_equal(get_text(item_at(gates, i + 1), "finding"), findings[i]),
                      "with%s: %s", units.bytes, get_text(item_at(gates, i + 1), "reason"));
    const char *full_norm = get_text(item_at(gates, 5), "finding");
    ck_assert(text_equal(full_norm, "as-expected") || text_equal(full_norm, "not-asymptotic"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_gate_fails_when_a_term_is_seen_too_poorly);
    tcase_add_loop_test(tests, a_pass_says_whether_a_scheme_of_lower_order_would_fail, 0,
                        COUNT(lower_orders));
    tcase_add_test(tests, the_stated_size_fails_a_low_bound_on_the_order_too);
    tcase_add_test(tests, the_axis_is_no_boundary_that_could_be_untested);
    tcase_add_loop_test(tests, findings_are_the_same_over_twelve_decades_of_each_unit, 0, 20);
    if (system("/usr/bin/python3 -c 'import numpy' 2>/dev/null") == 0)
        tcase_add_loop_test(tests, a_mistake_of_the_stated_size_fails_and_a_fiftieth_of_it_passes,
                            0, COUNT(mistakes));
    else
        note_skipped("the planted solvers need NumPy");
}
