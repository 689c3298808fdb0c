// Problems with no exact solution: errors against another run, and quantities.
#include "support/suite.h"

// The solution is exp(-pi^2 t) sin(pi x), which the case does not say.
static const char cooling[] =
    "format: 1\nfields: {u: {initial: sin(pi*x)}}\n"
    "mesh: {shape: interval, n: M}\ntime: {end: 0.1, step: 0.025}\nmethod: {scheme: sdirk3}\n"
    "sweep: {M: [8, 16, 32]}\nerrors: {next: {against: {M: 2*M}}}\n"
    "quantities: {heat: {integral: u}, peak: {max: u}, outflow: {integral: u_x, over: x1}}\n"
    "expect: [{error: next, along: M}, {gate: decreasing, quantity: heat},\n"
    "         {quantity: heat, along: M, order: 2}]\n";

static const json_t *last_run(const char *contents, const char *options) {
    save("c.yaml", contents);
    const json_t *runs =
        get(first_case(parse(
                expect_status(0, "verifem run c.yaml --allow-commands --json %s", options).out)),
            "runs");
    return item_at(runs, length_of(runs) - 1);
}

static double figure_of(const json_t *result, const char *quantity, const char *figure) {
    return get_number(get(get(result, "quantities"), quantity), figure);
}

START_TEST(quantities_approach_their_exact_values) {
    const json_t *result = last_run(cooling, "");
    const double decay = exp(-M_PI * M_PI / 10);
    assert_relative(figure_of(result, "heat", "initial"), 2 / M_PI, 1e-3);
    assert_relative(figure_of(result, "heat", "final"), 2 / M_PI * decay, 3e-3);
    assert_relative(figure_of(result, "peak", "greatest"), 1, 1e-14);
    assert_relative(figure_of(result, "peak", "least"), decay, 3e-3);
    assert_relative(figure_of(result, "outflow", "final"), -M_PI * decay, 5e-3);
}
END_TEST

// Degree 3 holds this solution exactly, so a run of that degree is as good as the formula. Its mesh
// is nested in the first rows, and not in the others.
static const char *const meshes[] = {
    "",
    "--set mesh.cell=quadrilateral",
    "--set mesh.shape=cube --set M=2 --set fine=4",
    "--set fine=41 --set 'mesh.rotate=20'",
    "--set fine=41 --set mesh.cell=quadrilateral",
};

START_TEST(an_error_against_an_exact_run_is_the_error_against_the_exact_solution) {
    static const char *const norms[] = {"l2", "h1-semi", "nodal-rms", "l2, relative: true"};
    text errors = {0};
    for (int k = 0; k < COUNT(norms); k++)
        text_put(&errors, "  a%d: {norm: %s}\n  b%d: {norm: %s, against: {M: fine, r: 3}}\n", k,
                 norms[k], k, norms[k]);
    const json_t *found = get(
        last_run(
            text_format(
                "format: 1\nconstants: {fine: 12}\nfields: {u: {exact: x^3 - 2*x*y^2 + y}}\nmesh: "
                "{shape: square, n: M}\nmethod: {degree: r}\nsweep: {M: [4], r: [1]}\nerrors:\n%s",
                errors.bytes),
            meshes[_i]),
        "errors");
    // On unrelated meshes the quadrature meets kinks within the cells.
    for (int k = 0; k < COUNT(norms); k++)
        ck_assert_double_eq_tol(
            get_number(found, text_format("b%d", k)), get_number(found, text_format("a%d", k)),
            1e-11 + (_i < 3 ? 1e-8 : 1e-2) * get_number(found, text_format("a%d", k)));
}
END_TEST

// The external solver is the built-in one, which writes its solution at two times.
START_TEST(an_external_solvers_files_give_the_built_in_solvers_figures) {
    save("inner.yaml", cooling);
    save(
        "solver.sh",
        "for t in 0.05 0.1; do\n"
        "  verifem run inner.yaml --set M=$1 --set time.end=$t --set errors=~ --set expect=~ \\\n"
        "    --set output.vtu=true --out out-$1-$t >/dev/null\n"
        "  sets=\"$sets<DataSet timestep='$t' file='$(ls out-$1-$t/fields/*.vtu)'/>\"\n"
        "done\n"
        "echo \"<VTKFile type='Collection'><Collection>$sets</Collection></VTKFile>\" >u-$1.pvd\n");
    const json_t *own = last_run(cooling, "");
    const json_t *read =
        last_run(text_format("%ssolver: {command: [sh, solver.sh, '{M}'], solution: 'u-{M}.pvd'}\n",
                             cooling),
                 "");
    assert_relative(get_number(get(read, "errors"), "next"), get_number(get(own, "errors"), "next"),
                    1e-9);
    assert_relative(figure_of(read, "outflow", "final"), figure_of(own, "outflow", "final"), 1e-12);
    ck_assert_int_eq(length_of(get(get(get(read, "quantities"), "heat"), "values")), 2);
}
END_TEST

START_TEST(a_run_is_solved_once_however_many_errors_use_it) {
    save("c.yaml", text_format("%ssolver: {command: [sh, -c, 'echo {M} >>calls; awk -v n={M} -f "
                               "line.awk >u{M}'], solution: 'u{M}'}\n",
                               cooling));
    save("line.awk",
         "BEGIN { for (i = 0; i <= n; i++) printf \"%.17g %.17g\\n\", i/n, sin(3*i/n) }");
    expect_row(
        &(command_row){"verifem run c.yaml --allow-commands --set 'errors.far={against: {M: "
                       "64}}'; sort -n calls | xargs",
                       0,
                       {"report.html 8 16 32 64", "holds only one time", "pass order of next"}});
}
END_TEST

// The error is h^p, and the reference is only twice as fine as the last level.
static const command_row fixed_references[] = {
    {"verifem run c.yaml --allow-commands --set p=2", 0, {"order 2.00"}},
    {"verifem run c.yaml --allow-commands --set p=1.5", 1, {"order 1.50", "a finer reference"}},
    {"verifem run c.yaml --allow-commands --set p=1", 1, {"order 1.00", "too low"}},
};

START_TEST(a_fixed_reference_does_not_pull_the_order_to_the_expected_one) {
    save("c.yaml",
         "format: 1\nconstants: {p: 2}\nfields: {u: {}}\nmesh: {shape: interval, n: M}\n"
         "solver: {command: [awk, -v, 'n={M}', -v, 'p={p}', -f, u.awk], solution: 'u{M}'}\n"
         "sweep: {M: [16, 32, 64]}\nerrors: {e: {against: {M: 128}}}\n"
         "expect: {error: e, along: M, order: 2}\n");
    save("u.awk", "BEGIN { for (i = 0; i <= n; i++) printf \"%.17g %.17g\\n\", i/n, i/n + n^-p "
                  ">(\"u\" n) }");
    expect_row(&fixed_references[_i]);
}
END_TEST

static const command_row rows[] = {
    {"verifem run c.yaml",
     0,
     {"self-convergence shows that the solver converges", "does not show that its limit is right"}},
    {"verifem run c.yaml --set 'expect={gate: conserved, quantity: heat}'",
     1,
     {"at step 1 and t = 0.025, it has changed by"}},
    {"verifem run c.yaml --set 'expect={gate: conserved, quantity: heat, within: 0.9}'", 0, {NULL}},
    {"verifem run c.yaml --set 'expect={gate: decreasing, quantity: outflow}'", 1, {"it rises by"}},
    {"verifem run c.yaml --set 'expect={gate: between, quantity: peak, low: 0.7}'",
     1,
     {"at step 2", "below 0.7"}},
    {"verifem run c.yaml --set 'expect={gate: between, quantity: peak}'", 2, {"needs 'low'"}},
    {"verifem run c.yaml --set 'expect={gate: decreasing, quantity: pek}'", 2, {"'peak'"}},
    {"verifem run c.yaml --set errors.l2={}", 2, {"needs an exact solution"}},
    {"verifem run c.yaml --set errors.next.over_time=max", 2, {"at the end"}},
    {"verifem run c.yaml --set 'errors.next.against={M: 16}'", 2, {"its own reference"}},
    {"verifem run c.yaml --set 'errors.next.against={N: 16}'", 2, {"no sweep variable"}},
    {"verifem run c.yaml --set fields.u.exact=x", 2, {"in place of"}},
    {"verifem run c.yaml --set quantities.heat.integral=w", 2, {"unknown name 'w'"}},
    {"verifem run c.yaml --set quantities.outflow.over=x2", 2, {"no side 'x2'"}},
    {"verifem run c.yaml --set 'expect={gate: sensitivity, detects: 0.1}'", 2, {"exact solution"}},
    {"verifem forcing c.yaml --lang c", 2, {"exact solution"}},
    {"verifem diagnose c.yaml", 2, {"exact solution"}},
    {"verifem run c.yaml --budget", 2, {"exact solution"}},
    {"verifem run c.yaml --set method.scheme=bdf2 --set method.start=exact", 2, {"exact solution"}},
    {"verifem check c.yaml --set fields.u.initial=1 --strict",
     1,
     {"disagrees with the boundary data on x0"}},
    {"verifem check c.yaml --strict", 0, {NULL}},
    {"verifem baseline c.yaml && verifem run c.yaml --require-baseline && sed -i 's/\"final "
     "heat\": 0\\.2/\"final heat\": 0.3/' $(find . -name c.json) && verifem run c.yaml",
     1,
     {"final heat at"}},
    {"verifem run c.yaml --out a && cp -r a b && sed -i 's/\"final\": 0\\.2/\"final\": 0.3/' "
     "b/results.json && verifem compare a b",
     1,
     {"final heat"}},
    {"for i in 1 2 3; do verifem run c.yaml --shard $i/3 --out p$i; done; verifem report p1 p2 p3",
     0,
     {"pass order of next along M", "pass heat decreasing"}},
    {"verifem run c.yaml --set 'M=[2, 4]' --refine", 0, {"after --refine"}},
    {"verifem run c.yaml --set M=8 --set 'sweep.N=[1, 2, 4]' --set time.step=0.1/N --set "
     "method.scheme=euler --set 'errors.next.against={M: ~, N: 8}' "
     "--set 'expect={error: next, along: N}' --refine",
     1,
     {"4 of 4 finished", "not yet asymptotic"}},
    // Unlike an error, a quantity may be negative.
    {"verifem run c.yaml --set quantities.heat.integral=-u --set 'expect={quantity: heat, along: "
     "M, order: 2}'",
     0,
     {"pass order of heat along M", "Richardson limit -0.237"}},
    // A later growth of the solution must not excuse the first steps.
    {"verifem run c.yaml --set fields.u.source=410*u --set time.step=0.001 --set 'expect={gate: "
     "between, quantity: peak, high: 1}'",
     1,
     {"at step 1 and"}},
    // No single step rises by more than the tolerance.
    {"verifem run c.yaml --set 'quantities.slow={max: 1 + t/1000}' --set time.step=1e-4 --set "
     "solver.tolerance=1e-7 --set 'expect={gate: decreasing, quantity: slow}'",
     1,
     {"it rises by"}},
    // Many steps at this tolerance could explain a breach of 1e-3, but the gate does not pass it.
    {"verifem run c.yaml --set 'quantities.slow={max: 1 + t/100}' --set time.step=1e-4 --set "
     "solver.tolerance=1e-5 --set 'expect={gate: conserved, quantity: slow, within: 1e-4}'",
     1,
     {"the solver's tolerance or the digits of its file could explain that"}},
    {"verifem run c.yaml --set 'quantities.heat.integral=log(u - 5)' --set 'expect={gate: "
     "decreasing, quantity: heat, fails: violated}'",
     1,
     {"but is no-value"}},
    // A reference of higher degree has none of the error that the levels lead one to expect.
    {"verifem run c.yaml --set 'sweep.P=[1]' --set method.degree=P --set 'errors.next.against={M: "
     "40, P: 3}'",
     0,
     {"pass order of next along M at P=1: order 1.99"}},
    {"for low in 0 -1; do verifem run c.yaml --set \"expect={gate: between, quantity: peak, low: "
     "$low}\" --out o$low; done; verifem compare o-1 o0 && echo accepted; verifem compare o0 o-1",
     1,
     {"accepted", "asks for less"}},
    {"verifem check c.yaml --strict --set 'mesh={shape: disk, n: 4*M}' --set quantities=~ --set "
     "expect=~ --set 'fields.u.initial=1 - x^2 - y^2'",
     0,
     {NULL}},
    {"verifem run c.yaml >/dev/null; ls verifem-out/plots", 0, {"c-heat-over-time.svg"}},
    {"verifem bench c.yaml --repeats 2", 0, {NULL}},
};

START_TEST(each_command_judges_such_a_case_or_says_why_not) {
    save("c.yaml", cooling);
    expect_row(&rows[_i]);
}
END_TEST

// Two times of one cell. The first is the case's initial value, u = x, which then stays.
static const char series[] =
    "<Xdmf><Domain><Grid GridType='Collection' CollectionType='Temporal'>\n"
    "<Grid><Time Value='0'/><Geometry Type='XY'><DataItem>0 0 1 0</DataItem></Geometry>\n"
    "<Topology Type='Polyline' NodesPerElement='2'><DataItem>0 1</DataItem></Topology>\n"
    "<Attribute Name='u'><DataItem>0 1</DataItem></Attribute></Grid>\n"
    "<Grid><Time Value='1'/><Attribute Name='u'><DataItem>0 1</DataItem></Attribute></Grid>\n"
    "</Grid></Domain></Xdmf>\n";

#define STRICTLY "verifem run c.yaml --allow-commands --strict"

static const command_row starts[] = {
    {STRICTLY, 0, {"pass heat conserved"}},
    {"sed -i \"s/Value='0'/Value='0.9'/\" given; " STRICTLY, 1, {"file starts at t = 0.9"}},
    {"sed -i 's|>0 1</DataItem></A|>0 0</DataItem></A|' given; " STRICTLY,
     1,
     {"does not resemble the case's initial value"}},
};

START_TEST(a_series_must_start_at_the_initial_value) {
    save("given", series);
    save("c.yaml",
         "format: 1\nfields: {u: {initial: x, boundary: {x1: {dirichlet: 1}}}}\n"
         "mesh: {shape: interval, n: 1}\ntime: {end: 1}\n"
         "solver: {command: [cp, given, u.xdmf], solution: u.xdmf}\n"
         "quantities: {heat: {integral: u}}\nexpect: {gate: conserved, quantity: heat}\n");
    expect_row(&starts[_i]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, quantities_approach_their_exact_values);
    tcase_add_loop_test(tests,
                        an_error_against_an_exact_run_is_the_error_against_the_exact_solution, 0,
                        COUNT(meshes));
    tcase_add_test(tests, an_external_solvers_files_give_the_built_in_solvers_figures);
    tcase_add_test(tests, a_run_is_solved_once_however_many_errors_use_it);
    tcase_add_loop_test(tests, a_fixed_reference_does_not_pull_the_order_to_the_expected_one, 0,
                        COUNT(fixed_references));
    tcase_add_loop_test(tests, a_series_must_start_at_the_initial_value, 0, COUNT(starts));
    tcase_add_loop_test(tests, each_command_judges_such_a_case_or_says_why_not, 0, COUNT(rows));
}
