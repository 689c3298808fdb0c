// verifem audit.
#include "support/suite.h"

static json_t *audit(int status, const char *yaml) {
    save("case.yaml", yaml);
    return item_at(
        get(parse(expect_status(status, "verifem audit case.yaml --json").out), "audits"), 0);
}

// The sentences of the findings of one kind.
static const char *findings(const json_t *result, const char *kind) {
    text all = {0};
    EACH (found, get(result, "findings"))
        if (text_equal(get_text(found, "kind"), kind))
            text_put(&all, "%s\n", get_text(found, "text"));
    return text_of(&all);
}

static const json_t *best(const json_t *result) {
    return item_at(get(result, "readings"), 0);
}

static const char *name_measure(const json_t *definition) {
    return text_format("%s/%s/%s", get_text(definition, "norm"), get_text(definition, "against"),
                       get_text(definition, "over_time"));
}

// Every measure that the best reading allows for a column, the first choice first.
static const char *measures(const json_t *result, const char *column) {
    const json_t *chosen = get(get(best(result), "errors"), column);
    text all = {0};
    text_put_item(&all, " ", "%s", name_measure(chosen));
    EACH (other, get(chosen, "also"))
        if (!get_flag(other, "from_start"))
            text_put_item(&all, " ", "%s", name_measure(other));
    return all.bytes;
}

// Li and Sun's Example 5.1 as its captions have it: the L2 and H1 errors at t = 1.
static const char example[] = "format: 1\n"
                              "fields:\n"
                              "  u:\n"
                              "    exact: 10*x*(1-x)*y*(1-y)*sech(x+y-t)^2\n"
                              "    source: (u_x^2 + u_y^2)^2/(1+u)\n"
                              "mesh: {shape: square, n: M}\n";

START_TEST(table_1_gives_up_its_reading_its_misprint_and_its_impossible_order) {
    const json_t *result = audit(0, text_format("%s%s", example,
                                                "time: {step: 1/M^2}\n"
                                                "sweep: {M: [8, 16, 32]}\n"
                                                "published:\n"
                                                "  source: Table 1\n"
                                                "  rows:\n"
                                                "    - {M: 8, l2: 3.861E-02, h1: 1.657E-01}\n"
                                                "    - {M: 16, l2: 7.285E-02, h1: 3.211E-02}\n"
                                                "    - {M: 32, l2: 1.720E-03, h1: 7.678E-03}\n"
                                                "  rates: {l2: 2.08, h1: 2.06}\n"));
    assert_contains(findings(result, "misprint"), "l2 at M=16 is printed as 7.285E-02");
    assert_contains(findings(result, "misprint"), "7.285E-03 fits");
    assert_contains(findings(result, "impossible-order"), "h1 falls at order 2.06");
    assert_lacks(findings(result, "impossible-order"), "l2");
    assert_contains(findings(result, "rate-agrees"), "2.08 of l2 follows from the last two rows");
    ck_assert_str_eq(get_text(best(result), "solve"), "as the case states");
    // Here the errors are largest at t = 1, so the table cannot tell the two apart.
    ck_assert_str_eq(measures(result, "l2"), "l2/exact/final l2/exact/max");
    ck_assert_str_eq(measures(result, "h1"), "h1-semi/interpolant/final h1-semi/interpolant/max");
    ck_assert_double_eq(get_number(result, "tried"), 24 * 40 * 40);
    ck_assert_double_lt(get_number(result, "solves"), 24 * 2);
}
END_TEST

START_TEST(table_2_shows_that_the_errors_are_maxima_over_time) {
    const json_t *result =
        audit(0, text_format("%s%s", example,
                             "time: {step: tau}\n"
                             "sweep: {tau: [0.01, 0.025, 0.05], M: [16, 32, 64]}\n"
                             "published:\n"
                             "  source: Table 2\n"
                             "  rows:\n"
                             "    - {tau: 0.01, M: 16, l2: 9.591E-03, h1: 4.526E-02}\n"
                             "    - {tau: 0.01, M: 32, l2: 5.484E-03, h1: 3.026E-02}\n"
                             "    - {tau: 0.01, M: 64, l2: 4.673E-03, h1: 2.793E-02}\n"
                             "    - {tau: 0.025, M: 16, l2: 1.569E-02, h1: 8.022E-02}\n"
                             "    - {tau: 0.025, M: 32, l2: 1.167E-02, h1: 6.700E-02}\n"
                             "    - {tau: 0.025, M: 64, l2: 1.079E-02, h1: 6.445E-02}\n"
                             "    - {tau: 0.05, M: 16, l2: 2.486E-02, h1: 1.312E-01}\n"
                             "    - {tau: 0.05, M: 32, l2: 2.079E-02, h1: 1.187E-01}\n"
                             "    - {tau: 0.05, M: 64, l2: 1.984E-02, h1: 1.159E-01}\n"));
    ck_assert_int_eq(length_of(get(result, "findings")), 0);
    ck_assert_str_eq(get_text(best(result), "solve"), "as the case states");
    ck_assert_str_eq(measures(result, "l2"), "l2/exact/max");
    ck_assert_str_eq(measures(result, "h1"), "h1-semi/interpolant/max");
    ck_assert_double_lt(get_number(best(result), "misfit"), 1e-3);
}
END_TEST

// small_case, with a table of the l2 column that it gives under other settings.
static const char *planted(const char *options) {
    save("source.yaml", small_case);
    const json_t *results =
        parse(shell("verifem run source.yaml --no-baseline --json %s", options).out);
    text yaml = {0};
    text_put(&yaml, "%spublished:\n  source: Planted\n  rows:\n", small_case);
    EACH (run, get(item_at(get(results, "cases"), 0), "runs"))
        text_put(&yaml, "    - {M: %g, l2: %.3E}\n", get_number(get(run, "sweep"), "M"),
                 get_number(get(run, "errors"), "l2"));
    return yaml.bytes;
}

START_TEST(a_planted_reading_is_recovered) {
    const json_t *result = audit(
        0,
        planted(
            "--set method.mass=lumped --set method.forcing_time=old --set method.diffusivity=nodal "
            "--set errors.l2.norm=linf --set errors.l2.against=interpolant --set "
            "errors.l2.over_time=l2"));
    ck_assert_str_eq(get_text(best(result), "solve"),
                     "forcing_time=old, diffusivity=nodal, mass=lumped");
    ck_assert_str_eq(measures(result, "l2"), "linf/interpolant/l2");
    const char *out = expect_status(0, "verifem audit case.yaml --out out").out;
    assert_contains(out, "nothing is amiss");
    assert_contains(out, "Match: ");
    ck_assert(path_is_file("out/audit.html") && path_is_file("out/audit.json"));
}
END_TEST

START_TEST(an_alternative_that_the_case_lists_is_tried) {
    const char *yaml = planted("--set time.end=0.5");
    audit(1, yaml);
    const json_t *result =
        audit(0, text_format("%salternatives: {later: {time: {end: 0.5}}}\n", yaml));
    ck_assert_str_eq(get_text(best(result), "solve"), "'later'");
}
END_TEST

static const char *with_rows(const char *yaml, const char *const l2[3], const char *rest) {
    return text_format("%spublished:\n  source: A test\n"
                       "  rows: [{M: 8, l2: %s}, {M: 16, l2: %s}, {M: 32, l2: %s}]\n%s",
                       yaml, l2[0], l2[1], l2[2], rest);
}

static const char *const own_errors[] = {"7.883E-03", "1.982E-03", "4.964E-04"};

// The first row is 10% too large, so other readings lead after it, and then fall behind.
START_TEST(a_reading_that_trails_on_the_coarsest_row_can_still_be_the_best) {
    const json_t *result = audit(
        1, with_rows(small_case, (const char *[]){"8.671E-03", own_errors[1], own_errors[2]}, ""));
    ck_assert_double_le(get_number(best(result), "misfit"), 0.1001);
    ck_assert_int_eq(length_of(get(best(result), "values")), 3);
}
END_TEST

START_TEST(unrelated_numbers_and_one_wrong_row_have_no_match) {
    save("case.yaml",
         with_rows(small_case, (const char *[]){"3.141E-02", "9.265E-03", "2.358E-03"}, ""));
    assert_contains(expect_status(1, "verifem audit case.yaml").out, "No match");
    audit(1, with_rows(small_case, (const char *[]){"7.883E-03", "1.982E-03", "4.994E-04"}, ""));
}
END_TEST

START_TEST(a_rate_that_does_not_follow_is_reported_along_mesh_or_step) {
    const char *yaml =
        _i ? replaced(replaced(small_case, "n: M", "n: 4"), "1/M^2", "1/M") : small_case;
    const json_t *result = audit(_i, with_rows(yaml, own_errors, "  rates: {l2: 2.08}\n"));
    assert_contains(findings(result, "rate-differs"),
                    "2.08 of l2 does not follow from its errors, which give 2.00");
}
END_TEST

START_TEST(a_rate_that_cannot_be_checked_is_said_to_be_so) {
    const char *yaml = with_rows(small_case, own_errors, "  rates: {l2: 2.08}\n");
    const char *rows = "{M: 8, l2: 7.883E-03}, {M: 16, l2: 1.982E-03}";
    const json_t *result =
        audit(0, replaced(yaml, rows, "{M: 16, l2: 1.982E-03}, {M: 8, l2: 7.883E-03}"));
    assert_contains(findings(result, "rate-unchecked"), "2.08");
}
END_TEST

START_TEST(a_misprint_is_suspected_at_the_end_of_a_series_of_high_order) {
    const char *yaml = text_format("%smethod: {degree: 3}\n", small_case);
    const json_t *result =
        audit(1, with_rows(yaml, (const char *[]){"2.560E-04", "1.600E-05", "1.000E-05"}, ""));
    assert_contains(findings(result, "suspected-misprint"), "1.000E-06 fits");
    ck_assert_str_eq(findings(result, "misprint"), "");
}
END_TEST

START_TEST(what_cannot_be_audited_is_bad_input) {
    save("case.yaml", small_case);
    assert_contains(expect_status(2, "verifem audit case.yaml").err, "needs a 'published' table");
    save("case.yaml", with_rows(replaced(small_case, "[8, 16, 32]", "[8, k, 32]"), own_errors,
                                "constants: {k: 16}\nalternatives: {few: {constants: {k: 4}}}\n"));
    assert_contains(expect_status(2, "verifem audit case.yaml").err,
                    "'few' has no run for the printed row M=16");
    assert_contains(expect_status(2, "verifem audit case.yaml --set M=4").err, "nothing to audit");
}
END_TEST

static const char *input(const char *name) {
    return input_read_text(text_format(TEST_DATA "/inputs/audit/%s.yaml", name), 1);
}

// On the first row 1/M^2 is the fixed step. The printed values are ours divided by 1.005.
START_TEST(a_reading_that_ties_on_the_coarsest_row_goes_on) {
    const json_t *first = best(audit(1, input("tie-on-first-row")));
    ck_assert_str_eq(get_text(first, "solve"), "'fixed'");
    ck_assert_double_eq_tol(get_number(first, "misfit"), 0.005, 1e-4);
}
END_TEST

START_TEST(a_misprint_that_no_reading_confirms_stands_as_printed) {
    const json_t *result = audit(1, input("false-misprint"));
    assert_contains(findings(result, "suspected-misprint"), "1.840e+00");
    ck_assert_str_eq(findings(result, "misprint"), "");
    const json_t *value = item_at(get(best(result), "values"), 0);
    ck_assert_str_eq(get_text(value, "printed"), "1.840e+00");
    ck_assert_double_ge(get_number(best(result), "misfit"),
                        1.84 / get_number(value, "computed") - 1 - 1e-12);
}
END_TEST

START_TEST(another_rule_of_quadrature_is_found_with_nothing_else_assumed) {
    const json_t *result = audit(0, input("other-quadrature"));
    ck_assert_str_eq(get_text(best(result), "solve"), "quadrature=3 (2 Gauss points)");
    ck_assert_double_eq(get_number(result, "slips"), 0);
}
END_TEST

START_TEST(a_value_with_a_fortran_exponent_is_plotted_where_it_belongs) {
    save("case.yaml", input("fortran-exponent"));
    expect_status(1, "verifem run case.yaml --out out");
    assert_contains(input_read_text("out/plots/case.dat", 1),
                    "printed\n0.125 0.012\n0.0625 0.003\n0.03125 0.00075\n");
}
END_TEST

static const struct {
    const char *key, *solved, *kind, *phrase;
} slips[] = {
    {"fields.u.exact", "exp(t)*sin(3*x+1)", "sign", "t for -t in fields.u.exact"},
    {"fields.u.exact", "exp(-t)*sin(4*x+1)", "coefficient", "4*x+1 for 3*x+1 in fields.u.exact"},
    {"fields.u.diffusivity", "1+u^3", "power", "1+u^3 for 1+u^2 in fields.u.diffusivity"},
};

START_TEST(a_planted_slip_is_named) {
    const json_t *result =
        audit(0, planted(text_format("--set '%s=%s'", slips[_i].key, slips[_i].solved)));
    const json_t *slip = get(best(result), "slip");
    ck_assert_str_eq(get_text(best(result), "solve"), slips[_i].phrase);
    ck_assert_str_eq(get_text(slip, "kind"), slips[_i].kind);
    ck_assert_str_eq(get_text(get(slip, "formulas"), slips[_i].key), slips[_i].solved);
    ck_assert(json_is_false(get(get(result, "without_slip"), "match")));
    ck_assert_double_eq(get_number(result, "tried"), 40 * get_number(result, "ways_to_solve"));
    const char *out = expect_status(0, "verifem audit case.yaml --resume").out;
    assert_contains(out, "but not with the formulas as they stand");
    assert_contains(
        out, text_format("One of %.0f readings may fit by chance", get_number(result, "tried")));
}
END_TEST

// sin(3x - 1) and sin(-3x + 1) differ only in sign, which no norm shows.
START_TEST(slips_that_the_table_cannot_tell_apart_are_all_shown) {
    save("case.yaml", planted("--set 'fields.u.exact=exp(-t)*sin(3*x - 1)'"));
    const char *out = expect_status(0, "verifem audit case.yaml").out;
    assert_contains(out, " 3*x-1 for 3*x+1");
    assert_contains(out, "-3*x+1 for 3*x+1");
    assert_contains(out, "2 ways match, and the table cannot tell them apart");
    assert_contains(out, "take the match as a lead");
}
END_TEST

// From the printed solution, on our rings, whose error in space is far from the authors'.
START_TEST(table_4_gives_up_its_misprinted_argument) {
    const char *rows = shell("grep -e '- {tau:' \"$ROOT/cases/paper/table-4.yaml\"").out;
    const json_t *result =
        audit(1, text_format("format: 1\n"
                             "fields:\n"
                             "  u: {exact: sech(x+y-t)^2, source: -(u*u_x + v*u_y)}\n"
                             "  v: {exact: cosh(x+y-t)^2, source: -(u*v_x + v*v_y)}\n"
                             "mesh: {shape: disk, n: M}\n"
                             "time: {end: 1, step: tau}\n"
                             "sweep: {tau: [0.005, 0.01, 0.025], M: [32, 64, 128]}\n"
                             "alternatives: {small: {mesh: {scale: 0.5, shift: [0.5, 0.5]}}}\n"
                             "published:\n  source: Table 4\n  rows:\n%s",
                             rows));
    ck_assert_str_eq(get_text(best(result), "solve"), "'small' with x+2*y-t for x+y-t throughout");
    ck_assert_str_eq(measures(result, "h1"), "h1-semi/interpolant/final");
    ck_assert_double_lt(get_number(best(result), "misfit_in_time"), 1e-3);
    ck_assert_double_gt(get_number(get(result, "without_slip"), "misfit_in_time"), 0.1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, table_1_gives_up_its_reading_its_misprint_and_its_impossible_order);
    tcase_add_test(tests, table_2_shows_that_the_errors_are_maxima_over_time);
    tcase_add_test(tests, a_planted_reading_is_recovered);
    tcase_add_test(tests, a_reading_that_trails_on_the_coarsest_row_can_still_be_the_best);
    tcase_add_test(tests, an_alternative_that_the_case_lists_is_tried);
    tcase_add_test(tests, unrelated_numbers_and_one_wrong_row_have_no_match);
    tcase_add_loop_test(tests, a_rate_that_does_not_follow_is_reported_along_mesh_or_step, 0, 2);
    tcase_add_test(tests, a_rate_that_cannot_be_checked_is_said_to_be_so);
    tcase_add_test(tests, a_misprint_is_suspected_at_the_end_of_a_series_of_high_order);
    tcase_add_test(tests, what_cannot_be_audited_is_bad_input);
    tcase_add_test(tests, a_reading_that_ties_on_the_coarsest_row_goes_on);
    tcase_add_test(tests, a_misprint_that_no_reading_confirms_stands_as_printed);
    tcase_add_test(tests, another_rule_of_quadrature_is_found_with_nothing_else_assumed);
    tcase_add_test(tests, a_value_with_a_fortran_exponent_is_plotted_where_it_belongs);
    tcase_add_loop_test(tests, a_planted_slip_is_named, 0, COUNT(slips));
    tcase_add_test(tests, slips_that_the_table_cannot_tell_apart_are_all_shown);
    tcase_add_test(tests, table_4_gives_up_its_misprinted_argument);
}
