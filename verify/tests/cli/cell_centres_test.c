// A table of cell centres, as a finite volume code writes it, read with `data: cell`.
#include "base/harness.h"
#include "support/suite.h"

// The values of x + 2y + 1/N at the centres of 3 by 2 cells, with the rows in no order.
static const char centres_case[] =
    "format: 1\nfields: {u: {initial: x + 2*y}}\n"
    "mesh: {shape: square, n: [3, 2], scale: [4, 2], cell: quadrilateral}\n"
    "time: {end: 1, step: 1/N}\n"
    "solver:\n"
    "  command: [awk, -v, 'N={N}', -f, write.awk]\n  solution: {file: 'u-{N}.txt', data: cell}\n"
    "sweep: {N: [2, 4, 8]}\n"
    "errors: {gap: {against: {N: 2*N}}}\nquantities: {mass: {integral: u}}\n"
    "expect: {error: gap, along: N, order: 1}\n";

// The cells have the widths 1, 1 and 2.
static const char writer[] =
    "BEGIN { split(\"3 0.5 1.5\", x); for (i = 1; i <= 3; i++) for (y = 1.5; y > 0; y--)\n"
    "  printf \"%g %g %.17g\\n\", x[i], y, x[i] + 2*y + 1/N >(\"u-\" N \".txt\") }\n";

START_TEST(the_cells_around_the_centres_give_integrals_and_errors) {
    save("c.yaml", centres_case);
    save("write.awk", writer);
    const json_t *first = item_at(
        get(first_case(parse(expect_status(0, "verifem run c.yaml --allow-commands --json").out)),
            "runs"),
        0);
    assert_relative(get_number(get(get(first, "quantities"), "mass"), "final"), 8 * (2 + 2 + 0.5),
                    1e-12);
    assert_relative(get_number(get(first, "errors"), "gap"), sqrt(8) / 4, 1e-12);
}
END_TEST

static const command_row refusals[] = {
    {"verifem run c.yaml --allow-commands --set solver.solution.data=~", 3, {"data: cell"}},
    {"sed -i 's/0.5 1.5/0.5 0.6/' write.awk; verifem run c.yaml --allow-commands",
     3,
     {"centres of a grid"}},
    {"sed -i 's/\"3 /\"2.5 /' write.awk; verifem run c.yaml --allow-commands",
     3,
     {"not a solution on the whole domain"}},
};

START_TEST(points_that_are_no_centres_are_refused) {
    save("c.yaml", centres_case);
    save("write.awk", writer);
    expect_row(&refusals[_i]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_cells_around_the_centres_give_integrals_and_errors);
    tcase_add_loop_test(tests, points_that_are_no_centres_are_refused, 0, COUNT(refusals));
}
