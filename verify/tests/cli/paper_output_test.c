// Tables and plots that an author can paste, and a terminal that a reader can follow.
#include "base/harness.h"
#include "support/suite.h"

static const char grid_case[] = "format: 1\nfields: {u: {exact: exp(-t)*sin(3*x)}}\n"
                                "mesh: {shape: interval, n: M}\ntime: {end: 1, step: 1/N}\n"
                                "sweep: {N: [512, 1024], M: [4, 8, 16]}\n"
                                "errors: {l2: {}, h1: {norm: h1-semi}}\n";

START_TEST(a_sweep_over_mesh_and_step_gives_blocks_with_no_gate) {
    save("c.yaml", grid_case);
    expect_status(0, "verifem run c.yaml");
    const char *table = input_read_text("verifem-out/tables.tex", 1);
    assert_contains(table, "\\label{tab:c}");
    assert_contains(table, "$h$ & $\\tau$ & $\\|");
    assert_contains(table, "\\hline\n$1/4$ & $1/512$ & $");
    assert_contains(table, "\\hline\n$1/4$ & $1/1024$ & $");
    assert_contains(table, "\n$1/16$ &  & $");
    assert_contains(table, "& $1.00$ \\\\");
    assert_lacks(table, "Richardson");
    expect_status(0, "head -c 4 verifem-out/plots/c-along-M.pdf | grep -x %%PDF");
}
END_TEST

START_TEST(no_line_of_the_terminal_is_wider_than_120_columns) {
    save("c.yaml", grid_case);
    char *rest = text_format(
        "%s", expect_status(1, "verifem run c.yaml \"$ROOT\"/cases/paper/table-2.yaml "
                               "--no-baseline --set 'expect={error: l2, along: M, order: 3}'")
                  .out);
    assert_contains(rest, "table-2: reproduced");
    for (const char *line = strsep(&rest, "\n"); line; line = strsep(&rest, "\n"))
        ck_assert_msg(utf8_count(line, strlen(line)) <= 120, "%s", line);
}
END_TEST

void add_tests(TCase *tests) {
    need_tool("gnuplot");
    tcase_add_test(tests, a_sweep_over_mesh_and_step_gives_blocks_with_no_gate);

    tcase_add_test(tests, no_line_of_the_terminal_is_wider_than_120_columns);
}
