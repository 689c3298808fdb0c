// The split of a table with fixed steps into its parts in time and in space.
#include "audit/error_split.h"
#include "support/suite.h"

static double error_of(double a, double b, double tau) {
    return sqrt(b * b + 0.5 * a * b * tau + a * a * tau * tau);
}

// The printed values have a = 2 and b = 0.03, and the computed ones these multiples of them.
static audit_parts split(double in_time, double in_space, int steps) {
    split_points points = {0};
    for (int i = 1; i <= steps; i++)
        *PUSH(points) = (split_point){.mesh = "one",
                                      .step = 0.01 * i,
                                      .printed = error_of(2, 0.03, 0.01 * i),
                                      .rounding = 1e-4,
                                      .computed = error_of(2 * in_time, 0.03 * in_space, 0.01 * i)};
    audit_parts parts = {0};
    error_split_add("l2", points, &parts);
    return parts;
}

static const struct {
    double in_time, in_space;
    const char *conclusion;
} rows[] = {{1, 1, "Both parts agree"},
            {1.1, 1, "The part in time differs, and that in space agrees"},
            {1, 0.8, "The part in time agrees, and the part in space differs"},
            {0.5, 2, "Both parts differ"}};

START_TEST(the_part_that_differs_is_named_and_measured) {
    const audit_parts parts = split(rows[_i].in_time, rows[_i].in_space, 4);
    ck_assert_int_eq(parts.count, 2);
    assert_relative(parts.items[0].printed, 2, 1e-12);
    assert_relative(parts.items[0].computed, 2 * rows[_i].in_time, 1e-12);
    assert_relative(parts.items[1].printed, 0.03, 1e-12);
    assert_relative(parts.items[1].computed, 0.03 * rows[_i].in_space, 1e-12);
    assert_contains(error_split_conclusion(parts), rows[_i].conclusion);
}
END_TEST

START_TEST(one_step_on_a_mesh_gives_no_parts) {
    ck_assert_ptr_null(error_split_conclusion(split(1, 1, 1)));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_part_that_differs_is_named_and_measured, 0, COUNT(rows));
    tcase_add_test(tests, one_step_on_a_mesh_gives_no_parts);
}
