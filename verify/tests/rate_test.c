// Rate verdicts on data of known order.
#include "judge/rate.h"
#include "support/suite.h"

#define UNSTATED ((double)NAN)
#define ERRORS(...) (const double[]){__VA_ARGS__}, COUNT(((const double[]){__VA_ARGS__}))

// The levels are M = 8, 16, 32, ... of a solution of size 1, at a fixed time step.
static const gate *judge_levels(rate_level *levels, int count, rate_claim claim) {
    gate *g = ALLOCATE(gate, 1);
    *g = gate_create(GATE_ORDER, "a series");
    rate_judge(g, levels, count, claim);
    return g;
}

static const gate *judge_claim(rate_claim claim, const double *errors, int count) {
    rate_level *levels = ALLOCATE(rate_level, count);
    for (int i = 0; i < count; i++)
        levels[i] = (rate_level){.label = text_format("M=%d", 8 << i),
                                 .size = 1.0 / (8 << i),
                                 .error = errors[i],
                                 .noise = 1e-14,
                                 .floor = 1e-11};
    return judge_levels(levels, count, claim);
}

static const gate *judge(double expected, const double *errors, int count) {
    return judge_claim(
        (rate_claim){
            .expected = expected, .within = 0.2, .has_other = true, .other_is_known = true},
        errors, count);
}

static bool passed(const gate *g) {
    return g->verdict == VERDICT_PASS;
}

static void assert_finding(const gate *g, const char *found, const char *advice) {
    ck_assert_msg(text_equal(gate_findings[g->finding].word, found), "%s, not %s: %s",
                  gate_findings[g->finding].word, found, g->reason);
    ck_assert(passed(g) == text_equal(found, "as-expected"));
    assert_contains(g->reason, advice);
}

static const char *left_out(const gate *g, int index) {
    const char *why = g->series->levels.items[index].left_out;
    return why ? why : "";
}

START_TEST(an_exact_power_is_as_expected) {
    const gate *g = judge(2, ERRORS(64e-4, 16e-4, 4e-4, 1e-4));
    assert_finding(g, "as-expected", "order 2.00");
    assert_relative(g->series->order, 2, 1e-12);
    ck_assert_double_lt(g->series->uncertainty, 1e-12);
    assert_lacks(g->reason, "left out");
}
END_TEST

START_TEST(the_uncertainty_is_the_distance_to_the_farthest_pair) {
    const gate *g = judge(2, ERRORS(1, pow(2, -1.9), pow(2, -4)));
    assert_relative(g->series->order, 2, 1e-12);
    assert_relative(g->series->uncertainty, 0.1, 1e-10);
    assert_finding(g, "as-expected", "pairs 1.90, 2.10");
}
END_TEST

static const struct {
    double order;
    const char *found, *advice;
} series[] = {{1, "too-low", "look for a fault"},
              {1.79, "too-low", "look for a fault"},
              {1.81, "as-expected", ""},
              {2.19, "as-expected", ""},
              {2.21, "too-high", "check the norm"},
              {3, "too-high", "check the norm"}};

START_TEST(the_band_has_two_sides) {
    const double r = pow(2, -series[_i].order);
    assert_finding(judge(2, ERRORS(1, r, r * r, r * r * r)), series[_i].found, series[_i].advice);
}
END_TEST

START_TEST(slopes_that_still_approach_the_order_are_not_asymptotic) {
    assert_finding(judge(2, ERRORS(1, pow(2, -1.2), pow(2, -2.9))), "not-asymptotic",
                   "add a finer mesh");
}
END_TEST

START_TEST(two_levels_are_too_few) {
    assert_finding(judge(2, ERRORS(4e-3, 1e-3)), "too-few-levels", "at least 3");
    assert_finding(judge(2, ERRORS(4e-3)), "too-few-levels", "at least 3");
}
END_TEST

START_TEST(coarse_levels_off_the_line_are_left_out_and_named) {
    const gate *g = judge(2, ERRORS(1e-2, 64e-4, 16e-4, 4e-4, 1e-4));
    assert_finding(g, "as-expected", "left out: M=8 (too coarse)");
    assert_relative(g->series->order, 2, 1e-12);
    ck_assert_str_eq(left_out(g, 0), "too coarse");
    ck_assert_str_eq(left_out(g, 1), "");
}
END_TEST

START_TEST(fine_levels_at_the_floor_are_left_out_and_named) {
    const gate *g = judge(4, ERRORS(256e-10, 16e-10, 1e-10, 9e-12, 8e-12, 3e-11));
    assert_finding(g, "as-expected", "M=64 (at the floor)");
    assert_relative(g->series->order, 4, 1e-12);
    ck_assert_str_eq(left_out(g, 5), "at the floor");
}
END_TEST

START_TEST(small_errors_that_stay_on_the_line_are_kept) {
    const gate *g = judge(2, ERRORS(16e-12, 4e-12, 1e-12));
    assert_finding(g, "as-expected", "order 2.00");
}
END_TEST

START_TEST(levels_may_come_in_any_order_but_not_twice) {
    rate_level levels[] = {{.label = "b", .size = 0.2, .error = 4},
                           {.label = "c", .size = 0.1, .error = 1},
                           {.label = "a", .size = 0.4, .error = 16}};
    const rate_claim claim = {.expected = 2, .within = 0.2};
    assert_finding(judge_levels(levels, 3, claim), "as-expected", "");
    levels[2].size = levels[1].size;
    assert_finding(judge_levels(levels, 3, claim), "no-value", "the same size");
    levels[2].size = (double)NAN;
    assert_finding(judge_levels(levels, 3, claim), "no-value", "c has no size");
}
END_TEST

START_TEST(an_order_of_76_never_passes) {
    const double r = pow(2, -76);
    assert_finding(judge(2, ERRORS(1e40, 1e40 * r, 1e40 * r * r)), "too-high", "76.00");
    assert_finding(judge(UNSTATED, ERRORS(1e40, 1e40 * r, 1e40 * r * r)), "too-high", "76.00");
    assert_finding(judge(2, ERRORS(1, r, r * r)), "at-floor", "");
}
END_TEST

static const double bad[] = {(double)NAN, HUGE_VAL, -1e-3};

START_TEST(a_value_that_is_not_an_error_never_passes) {
    assert_finding(judge(2, ERRORS(bad[_i], 16e-4, 4e-4, 1e-4)), "no-value", "M=8");
    assert_finding(judge(UNSTATED, ERRORS(16e-4, 4e-4, 1e-4, bad[_i])), "no-value", "M=64");
}
END_TEST

START_TEST(round_off_is_a_floor_and_not_a_rate) {
    assert_finding(judge(2, ERRORS(2e-16, 9e-16, 4e-15)), "at-floor", "round-off");
    assert_finding(judge(2, ERRORS(16e-16, 4e-16, 1e-16)), "at-floor", "round-off");
    assert_finding(judge(2, ERRORS(3e-13, 2e-12, 6e-12)), "at-floor", "round-off");
    assert_finding(judge(UNSTATED, ERRORS(0, 0, 0)), "at-floor", "round-off");
}
END_TEST

static const double time_error[] = {1e-3, 1e-2, 1};

START_TEST(a_time_error_that_hides_the_spatial_order_is_named) {
    const double e = time_error[_i];
    assert_finding(judge(2, ERRORS(64e-4 + e, 16e-4 + e, 4e-4 + e)), "limited-by-other-step",
                   "limited by the time step");
}
END_TEST

static const struct {
    double expected, other, space_order;
} orders[] = {{1, 0, 0}, {2, 0, 0}, {4, 0, 0}, {1, 2, 0}, {2, 3, 0},
              {3, 4, 0}, {1, 1, 2}, {2, 2, 3}, {1, 1, 3}, {2, 4, 0}};

// A h^p + B h^q, for functions A and B at any angle and in any proportion.
START_TEST(what_the_other_step_can_explain_is_never_too_low_or_too_high) {
    const rate_claim claim = {.expected = orders[_i].expected,
                              .within = 0.2,
                              .has_other = true,
                              .other_is_known = true,
                              .other_order = orders[_i].other,
                              .space_order = orders[_i].space_order};
    for (int k = 0; k < 200 * 21; k++) {
        const int proportion = k / 21;
        const double cosine = 0.0999 * (k % 21 - 10);
        double errors[3];
        for (int i = 0; i < 3; i++) {
            const double a = pow(2, -i * fmax(claim.expected, claim.space_order));
            const double b = pow(2, proportion / 8.0 - 15 - i * claim.other_order);
            errors[i] = sqrt(a * a + 2 * cosine * a * b + b * b);
        }
        const gate *g = judge_claim(claim, errors, 3);
        if (g->finding == TOO_LOW || g->finding == TOO_HIGH || (!passed(g) && !g->remedy))
            ck_abort_msg("%s", g->reason);
    }
}
END_TEST

START_TEST(a_settled_order_that_the_other_step_cannot_explain_is_a_verdict) {
    const rate_claim claim = {
        .expected = 2, .within = 0.2, .has_other = true, .other_is_known = true, .other_order = 3};
    assert_finding(judge_claim(claim, ERRORS(4, 2, 1)), "too-low", "look for a fault");
    assert_finding(judge_claim(claim, ERRORS(256, 16, 1)), "too-high", "check the norm");
    const double r = pow(2, 1.7);
    assert_finding(judge_claim(claim, ERRORS(r * r, r, 1)), "not-asymptotic", "add a finer");
    assert_finding(judge_claim(claim, ERRORS(r * r * r, r * r, r, 1)), "too-low", "a fault");
}
END_TEST

START_TEST(growing_errors_fail) {
    assert_finding(judge(2, ERRORS(1e-4, 4e-4, 16e-4)), "too-low", "-2.00");
    assert_finding(judge(UNSTATED, ERRORS(1e-4, 4e-4, 16e-4)), "too-low", "-2.00");
}
END_TEST

START_TEST(a_zigzag_with_the_right_mean_slope_fails) {
    assert_finding(judge(2, ERRORS(16e-4, 8e-4, 1e-4)), "not-asymptotic", "order 2.00");
    assert_finding(judge(UNSTATED, ERRORS(16e-4, 20e-4, 1e-4)), "not-asymptotic", "");
}
END_TEST

static const double finest[] = {1e3, 1e-4, 4e-5, 1e-7, 1e-13, 0};

START_TEST(a_finest_level_that_breaks_away_fails) {
    ck_assert(!passed(judge(2, ERRORS(256e-4, 64e-4, 16e-4, 4e-4, 1e-4, finest[_i]))));
    ck_assert(!passed(judge(UNSTATED, ERRORS(256e-4, 64e-4, 16e-4, 4e-4, 1e-4, finest[_i]))));
}
END_TEST

START_TEST(a_blow_up_beyond_the_floor_is_not_left_out) {
    const gate *g = judge(4, ERRORS(256e-10, 16e-10, 1e-10, 9e-12, 1e3));
    ck_assert(!passed(g));
    ck_assert_str_eq(left_out(g, 4), "");
}
END_TEST

START_TEST(an_error_that_jumps_up_and_then_converges_fails) {
    assert_finding(judge(2, ERRORS(16e-6, 4e-6, 1e-6, 16e-3, 4e-3, 1e-3)), "not-asymptotic",
                   "a coarser level has a smaller error than the finest");
}
END_TEST

START_TEST(with_no_stated_order_only_a_steady_slope_passes) {
    assert_finding(judge(UNSTATED, ERRORS(1, pow(2, -0.5), 0.5)), "as-expected", "order 0.50");
    assert_finding(judge(UNSTATED, ERRORS(3.861e-2, 7.285e-3, 1.720e-3)), "as-expected", "");
    assert_finding(judge(UNSTATED, ERRORS(1, 0.5, 0.0625)), "not-asymptotic", "");
    assert_finding(judge(UNSTATED, ERRORS(1, 0.99, 0.98)), "limited-by-other-step", "");
    ck_assert(!passed(judge(UNSTATED, ERRORS(1, pow(2, -0.6), pow(2, -0.9)))));
}
END_TEST

// 1 + 2 h^2 at h = 0.6, 0.3, 0.2. The index is 1.25 |1.18 - 1.08| / 1.08 / (1.5^2 - 1) = 5 / 54.
START_TEST(richardson_recovers_the_limit_from_uneven_ratios) {
    const rate_level levels[] = {{.size = 1, .error = 99},
                                 {.size = 0.6, .error = 1.72},
                                 {.size = 0.3, .error = 1.18},
                                 {.size = 0.2, .error = 1.08}};
    const extrapolation r = rate_extrapolate(levels, COUNT(levels));
    assert_relative(r.order, 2, 1e-10);
    assert_relative(r.limit, 1, 1e-10);
    assert_relative(r.gci, 5.0 / 54, 1e-10);
}
END_TEST

static const double middle[] = {3, 1, 1.9};

START_TEST(richardson_declines_values_that_do_not_approach_a_limit) {
    const rate_level levels[] = {
        {.size = 4, .error = 2}, {.size = 2, .error = middle[_i]}, {.size = 1, .error = 1}};
    ck_assert(!rate_extrapolate(levels, 3).exists);
    ck_assert(!rate_extrapolate(levels, 2).exists);
}
END_TEST

START_TEST(of_several_allowed_orders_the_one_that_the_slopes_head_for_is_chosen) {
    rate_claim claims[] = {{.expected = 1, .within = 0.2}, {.expected = 2, .within = 0.2}};
    const struct {
        double coarse_order, fine_order;
        int chosen;
    } pairs[] = {{1, 1, 0}, {2, 2, 1}, {1.5, 1.7, 1}, {1.7, 1.5, 0}, {0.5, 0.6, 0}, {3, 3, 1}};
    for (int i = 0; i < COUNT(pairs); i++) {
        rate_level levels[] = {{.size = 4, .error = pow(2, pairs[i].coarse_order)},
                               {.size = 2, .error = 1},
                               {.size = 1, .error = pow(2, -pairs[i].fine_order)}};
        ck_assert_int_eq(rate_choose_claim(levels, 3, (rate_claims){claims, 2}), pairs[i].chosen);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, an_exact_power_is_as_expected);
    tcase_add_test(tests, the_uncertainty_is_the_distance_to_the_farthest_pair);
    tcase_add_loop_test(tests, the_band_has_two_sides, 0, COUNT(series));
    tcase_add_test(tests, slopes_that_still_approach_the_order_are_not_asymptotic);
    tcase_add_test(tests, two_levels_are_too_few);
    tcase_add_test(tests, coarse_levels_off_the_line_are_left_out_and_named);
    tcase_add_test(tests, fine_levels_at_the_floor_are_left_out_and_named);
    tcase_add_test(tests, small_errors_that_stay_on_the_line_are_kept);
    tcase_add_test(tests, levels_may_come_in_any_order_but_not_twice);
    tcase_add_test(tests, an_order_of_76_never_passes);
    tcase_add_loop_test(tests, a_value_that_is_not_an_error_never_passes, 0, COUNT(bad));
    tcase_add_test(tests, round_off_is_a_floor_and_not_a_rate);
    tcase_add_loop_test(tests, a_time_error_that_hides_the_spatial_order_is_named, 0,
                        COUNT(time_error));
    tcase_add_loop_test(tests, what_the_other_step_can_explain_is_never_too_low_or_too_high, 0,
                        COUNT(orders));
    tcase_add_test(tests, a_settled_order_that_the_other_step_cannot_explain_is_a_verdict);
    tcase_add_test(tests, growing_errors_fail);
    tcase_add_test(tests, of_several_allowed_orders_the_one_that_the_slopes_head_for_is_chosen);
    tcase_add_test(tests, a_zigzag_with_the_right_mean_slope_fails);
    tcase_add_loop_test(tests, a_finest_level_that_breaks_away_fails, 0, COUNT(finest));
    tcase_add_test(tests, a_blow_up_beyond_the_floor_is_not_left_out);
    tcase_add_test(tests, an_error_that_jumps_up_and_then_converges_fails);
    tcase_add_test(tests, with_no_stated_order_only_a_steady_slope_passes);
    tcase_add_test(tests, richardson_recovers_the_limit_from_uneven_ratios);
    tcase_add_loop_test(tests, richardson_declines_values_that_do_not_approach_a_limit, 0,
                        COUNT(middle));
}
