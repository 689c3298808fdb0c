// The keys of the general equation, through the program: each reaches the solver and the
// fingerprint, and a combination that is unsound is refused at its key.
#include "support/suite.h"

#include <string.h>

static const char base[] = "format: 1\n"
                           "fields:\n"
                           "  u:\n"
                           "    exact: exp(-t)*sin(x + 1)*cos(2*pi*y)\n"
                           "    source: -u^3\n"
                           "mesh: {shape: square, n: 4}\n"
                           "time: {end: 0.5, step: 0.1}\n"
                           "method: {scheme: bdf2}\n"
                           "errors: {e: {norm: l2}}\n";

static json_t *run_with(const char *sets) {
    save("case.yaml", base);
    const json_t *results = parse(expect_status(0, "verifem run case.yaml --json %s", sets).out);
    return item_at(get(first_case(results), "runs"), 0);
}

static double error_of(const json_t *run) {
    return get_number(get(run, "errors"), "e");
}

static const char *const changes[] = {
    "fields.u.capacity=2+u",
    "fields.u.storage=u+u^3",
    "fields.u.diffusivity=0",
    "'fields.u.diffusivity=[[2, x/2], [0, 1]]'",
    "'fields.u.flux=[u^2, u_x/4]'",
    "mesh.cell=quadrilateral",
    "'mesh.n=[4, 5]'",
    "'mesh.scale=[2, 1]'",
    "mesh.periodic=y",
    "mesh.coordinates=cylindrical",
    "method.scheme=bdf3",
    "method.scheme=bdf4",
    "method.start=euler",
    "method.start=exact",
    "method.forcing=nodal",
    "errors.e.norm=nodal-max",
    "errors.e.norm=nodal-rms",
    "errors.e.relative=true",
    "errors.e.quadrature=2",
    "time=~ --set method=~ --set 'fields.u.exact=sin(x + y)'",
};

START_TEST(each_key_changes_the_error_and_the_fingerprint) {
    const json_t *plain = run_with("");
    for (int i = 0; i < COUNT(changes); i++) {
        const json_t *changed = run_with(text_format("--set %s", changes[i]));
        ck_assert_msg(fabs(error_of(changed) / error_of(plain) - 1) > 1e-7, "%s", changes[i]);
        ck_assert_str_ne(get_text(changed, "fingerprint"), get_text(plain, "fingerprint"));
    }
}
END_TEST

// The ranks other than the first get the settings as text.
START_TEST(two_ranks_get_every_key) {
    save("case.yaml", base);
    const char *sets =
        "--set fields.u.storage=u+u^3 --set 'fields.u.diffusivity=[[2, x/2], [0, 1]]' "
        "--set 'fields.u.flux=[u^2, 0]' --set 'mesh={cell: quadrilateral, n: [4, 5], "
        "scale: [2, 1], periodic: y, coordinates: cylindrical}' "
        "--set 'method={scheme: bdf3, start: euler, forcing: nodal}' "
        "--set 'errors.e={relative: true, quadrature: 3}'";
    expect_status(0, "verifem baseline case.yaml --baselines kept %s", sets);
    expect_status(
        0, "timeout 120 '%s' -n 2 verifem run case.yaml --baselines kept --require-baseline %s",
        MPIEXEC, sets);
}
END_TEST

static const char *const synonyms[][2] = {
    {"", "--set 'fields.u={capacity: 1.0, forcing: derived}' --set 'mesh={n: [4, 4], scale: [1, "
         "1], cell: simplex, periodic: [], coordinates: cartesian}' --set 'method={start: "
         "same-order, nonlinear: lagged, forcing: pointwise}' --set errors.e.relative=false"},
    {"--set fields.u.storage=u+u^3",
     "--set 'fields.u.storage=u + u**3' --set method.nonlinear=implicit"},
    {"--set 'fields.u.flux=[u^2,0]'", "--set 'fields.u.flux=[u ** 2, 0]'"},
};

START_TEST(the_same_mathematics_has_the_same_fingerprint) {
    const json_t *first = run_with(synonyms[_i][0]);
    const json_t *second = run_with(synonyms[_i][1]);
    ck_assert_str_eq(get_text(first, "fingerprint"), get_text(second, "fingerprint"));
    assert_relative(error_of(first), error_of(second), 1e-12);
}
END_TEST

// An @ marks the place that the message must name.
static const struct {
    const char *old, *new, *cause;
} mistakes[] = {
    {"source: -u^3", "capacity: 2\n    storage: @u", "both a capacity and a storage"},
    {"source: -u^3", "capacity: 1 + @u_x", "not on their gradients"},
    {"source: -u^3", "flux: @[u]", "'flux' has 1 formula, and the mesh has 2"},
    {"source: -u^3", "flux: [u, @w]", "unknown name 'w'"},
    {"source: -u^3", "diffusivity: @[[1, 0]]", "has 1 row,"},
    {"source: -u^3", "diffusivity: [@1, 2]", "[[a, 0], [0, b]]"},
    {"source: -u^3", "diffusivity: [[1, 0], [0, 2*@k]]", "unknown name 'k'"},
    {"source: -u^3", "forcing: @zero", "its exact solution needs f ="},
    {"-u^3\nmesh: {shape: square, n: 4}", "-u^3\n    forcing: @zero\nsolver: {command: a}",
     "needs a 'mesh'"},
    {"-u^3", "-u^3\n    forcing: @zero\nsolver: {command: a}", "its exact solution needs f ="},
    {"-u^3\nmesh: {", "-u^3\n    boundary: {@y0: neumann}\nmesh: {periodic: y, ",
     "periodic along y"},
    {"n: 4", "n: @[4, 8, 16]", "name a variable of 'sweep'"},
    {"square, n: 4", "disk, n: @[4, 8]", "a disk has one 'n'"},
    {"n: 4", "n: 4, scale: @[2]", "'scale' has 1 number,"},
    {"n: 4", "n: 4, periodic: @[x]", "the exact solution of u is not"},
    {"n: 4", "n: 4, periodic: [@t]", "cannot be 't'"},
    {"{shape: square,", "@{shape: square, cell: hexahedron,", "no such cells"},
    {"n: 4", "n: 4, coordinates: @spherical", "need a 1D mesh"},
    {"n: 4", "n: 4, shift: [-1, 0], coordinates: @cylindrical", "reaches x = -1"},
    {"0.1}\nmethod: {scheme: bdf2", "0.25}\nmethod: {scheme: @bdf4", "at least 4 steps"},
    {"time: {end: 0.5, step: 0.1}\nmethod: {scheme: bdf2", "method: {scheme: @bdf2",
     "a steady problem takes no steps"},
    {"{e: {norm: l2}}", "{e: @{norm: linf, quadrature: 3}, f: {}}", "have a quadrature"},
};

static void assert_refused(const char *marked, const char *cause) {
    const place at = input_place("case.yaml", marked, strcspn(marked, "@"));
    save("case.yaml", replaced(marked, "@", ""));
    const char *message = expect_status(2, "verifem check case.yaml").err;
    assert_contains(message, text_format("case.yaml:%d:%d: ", at.line, at.column));
    assert_contains(message, cause);
}

START_TEST(what_does_not_go_together_is_refused_at_its_key) {
    assert_refused(replaced(base, mistakes[_i].old, mistakes[_i].new), mistakes[_i].cause);
}
END_TEST

START_TEST(lagging_is_refused_where_it_is_unsound) {
    const char *lagged = replaced(base, "scheme: bdf2", "nonlinear: @lagged");
    assert_refused(replaced(lagged, "source: -u^3", "storage: u + u^3"), "no time derivative");
    assert_refused(replaced(lagged, "source: -u^3", "diffusivity: 1 + u_x^2"), "restrict the step");
    const char *joule = replaced(lagged, "-u^3", "v_x^2\n  v: {exact: sin(x + t), capacity: 0}");
    assert_refused(replaced(joule, "@lagged", "@lagged, scheme: crank-nicolson"), "does not damp");
}
END_TEST

START_TEST(a_forgotten_time_is_not_taken_for_a_steady_problem) {
    assert_refused(replaced(text_format("@%s", base),
                            "time: {end: 0.5, step: 0.1}\nmethod: {scheme: bdf2}\n", ""),
                   "lacks the key 'time'");
}
END_TEST

START_TEST(a_name_of_the_case_wins_over_a_new_word) {
    save("case.yaml", "format: 1\n"
                      "constants: {if: 2, capacity: 3}\n"
                      "fields: {flux: {exact: exp(-t)*sin(if*x), diffusivity: capacity}}\n"
                      "mesh: {shape: interval, n: 4}\n"
                      "time: {step: 0.5}\n"
                      "method: {scheme: bdf3}\n"
                      "sweep: {bdf3: euler}\n"
                      "errors: {relative: {}}\n");
    expect_status(0, "verifem run case.yaml");
}
END_TEST

static const struct {
    const char *keys;
    int status;
    const char *reason;
} studies[] = {
    {"fields: {u: {exact: sin(3*x)*cos(y)}}\nmesh: {n: M}\nmethod: {degree: 2}\n"
     "errors: {e: {norm: nodal-rms}}",
     0, "expected 4 "},
    {"fields: {u: {exact: sin(3*x)*cos(y)}}\nmesh: {n: M}\nmethod: {degree: 3}\n"
     "errors: {e: {norm: nodal-max}}",
     0, "expected 4 "},
    {"fields: {u: {exact: sin(3*x)}}\nmesh: {n: [M, 2], cell: quadrilateral}\nerrors: {e: {}}", 0,
     "expected 2 "},
    {"fields: {u: {exact: sin(3*x + 1), diffusivity: 0, flux: u, source: -u, boundary: {x1: "
     "neumann}}}\n"
     "mesh: {shape: interval, n: M}\nmethod: {degree: 2}\nerrors: {e: {}}",
     0, "can cost an order"},
    {"fields: {u: {exact: 'abs(x - 0.5)^1.7'}}\nmesh: {shape: interval, n: M}\nmethod: {degree: "
     "2}\n"
     "errors: {e: {norm: nodal-max}}",
     1, "from 3 to 4"},
    {"fields: {u: {exact: cos(2*x)*exp(y), boundary: {x0: neumann}}}\n"
     "mesh: {n: M, coordinates: cylindrical}\nerrors: {e: {norm: nodal-max}}",
     0, "a factor log(1/h)"},
    {"fields: {u: {exact: sin(2*x + t), capacity: 0}}\nmesh: {shape: interval, n: M}\n"
     "time: {step: 1/M}\nerrors: {e: {}}",
     0, "expected 2 "},
    {"fields: {u: {exact: exp(-t)*sin(pi*x)/x}}\nmesh: {shape: interval, n: M, coordinates: "
     "spherical}\n"
     "time: {step: 1/M}\nmethod: {scheme: bdf4, degree: 3, forcing: nodal}\nerrors: {e: {}}",
     0, "expected 4 "},
};

START_TEST(the_expected_order_allows_for_the_norm_the_mesh_and_the_terms) {
    save("case.yaml", text_format("format: 1\n%s\nsweep: {M: [8, 16, 32]}\n"
                                  "expect: {error: e, along: M}\n",
                                  studies[_i].keys));
    const json_t *results =
        parse(expect_status(studies[_i].status, "verifem run case.yaml --json").out);
    assert_contains(get_text(gate_named(results, "order"), "reason"), studies[_i].reason);
}
END_TEST

// Two materials with a continuous flux. The order that is asked for is too high for any mesh.
static const struct {
    const char *level, *cell;
    bool cuts;
} interfaces[] = {
    {"x - 1/3", "simplex", true},         {"y - 0.25", "simplex", false},
    {"x - y", "simplex", false},          {"x - y", "quadrilateral", true},
    {"x^2 + y^2 - 0.3", "simplex", true},
};

START_TEST(a_failed_order_says_if_two_materials_meet_inside_the_cells) {
    save("case.yaml",
         text_format("format: 1\ndefinitions: {s: %s, k: 'if(s < 0, 1, 10)'}\n"
                     "fields: {u: {exact: sin(s)/k, diffusivity: k}}\nmesh: {n: M, cell: %s}\n"
                     "sweep: {M: [4, 8, 16]}\nexpect: {error: l2, along: M, order: 3}\n",
                     interfaces[_i].level, interfaces[_i].cell));
    const char *out = expect_status(1, "verifem run case.yaml").out;
    ck_assert_msg((strstr(out, "only if the cells end where") != NULL) == interfaces[_i].cuts, "%s",
                  out);
}
END_TEST

// Beside the density, the whole potential is round-off.
START_TEST(a_small_field_beside_a_large_one_is_judged_by_its_own_size) {
    save("case.yaml", "format: 1\n"
                      "fields:\n"
                      "  n: {exact: 1e20*(2 + sin(2*x)), flux: -n*p_x}\n"
                      "  p: {exact: cos(3*x), source: n/1e20}\n"
                      "mesh: {shape: interval, n: M}\n"
                      "sweep: {M: [8, 16, 32]}\n"
                      "errors: {e: {field: p}}\n"
                      "expect: {error: e, along: M}\n");
    expect_status(0, "verifem baseline case.yaml --baselines kept");
    expect_status(0, "verifem run case.yaml --baselines kept --require-baseline");
    const json_t *kept = load("kept/case.json");
    const json_t *run = item_at(get(kept, "runs"), 0);
    json_object_set_new(get(run, "errors"), "e", json_real(2 * error_of(run)));
    save("kept/case.json", json_dumps(kept, 0));
    assert_contains(expect_status(1, "verifem run case.yaml --baselines kept").out,
                    "FAIL  baseline");
}
END_TEST

START_TEST(a_steady_problem_has_no_share_of_its_error_from_time) {
    const json_t *run =
        run_with("--budget --set time=~ --set method=~ --set 'fields.u.exact=sin(x + y)' "
                 "--set errors.e.quadrature=1");
    const json_t *shares = get(get(run, "budget"), "e");
    ck_assert_double_eq(get_number(shares, "time"), 0);
    ck_assert_double_gt(get_number(shares, "quadrature"), 0.01); // of the norm's own rule
}
END_TEST

// MOOSE's plate differs in the fifth digit, which the usual allowance of 0.1% would not see.
START_TEST(a_table_can_be_held_to_all_its_digits) {
    const char *plate =
        "verifem run \"$ROOT/cases/outside/moose-plate.yaml\" --set 'published.discrepancies=[]'";
    assert_contains(expect_status(1, "%s", plate).out, "l2 at M=16");
    expect_status(0, "%s --set published.tolerance=~", plate);
}
END_TEST

START_TEST(an_audit_of_a_steady_problem_tries_only_what_it_can_have) {
    assert_contains(expect_status(0, "verifem audit \"$ROOT/cases/outside/moose-tube.yaml\"").out,
                    "Match");
}
END_TEST

START_TEST(one_forcing_does_not_serve_two_kinds_of_coordinates) {
    const char *forcing = "verifem forcing \"$ROOT/cases/theory/radial.yaml\" --lang c";
    assert_contains(expect_status(2, "%s", forcing).err, "the coordinates change");
    assert_contains(expect_status(0, "%s --set C=spherical", forcing).out, "spherical");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, each_key_changes_the_error_and_the_fingerprint);
    tcase_add_test(tests, two_ranks_get_every_key);
    tcase_add_loop_test(tests, the_same_mathematics_has_the_same_fingerprint, 0, COUNT(synonyms));
    tcase_add_loop_test(tests, what_does_not_go_together_is_refused_at_its_key, 0, COUNT(mistakes));
    tcase_add_test(tests, lagging_is_refused_where_it_is_unsound);
    tcase_add_test(tests, a_forgotten_time_is_not_taken_for_a_steady_problem);
    tcase_add_loop_test(tests, the_expected_order_allows_for_the_norm_the_mesh_and_the_terms, 0,
                        COUNT(studies));
    tcase_add_loop_test(tests, a_failed_order_says_if_two_materials_meet_inside_the_cells, 0,
                        COUNT(interfaces));
    tcase_add_test(tests, a_small_field_beside_a_large_one_is_judged_by_its_own_size);
    tcase_add_test(tests, a_steady_problem_has_no_share_of_its_error_from_time);
    tcase_add_test(tests, a_table_can_be_held_to_all_its_digits);
    tcase_add_test(tests, an_audit_of_a_steady_problem_tries_only_what_it_can_have);
    tcase_add_test(tests, one_forcing_does_not_serve_two_kinds_of_coordinates);
    tcase_add_test(tests, a_name_of_the_case_wins_over_a_new_word);
}
