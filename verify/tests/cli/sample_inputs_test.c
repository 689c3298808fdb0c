// The sample inputs of verify/tests/inputs, each with its right answer.
#include "support/suite.h"

#include <stdlib.h>

static const command_row verdicts_rows[] = {
    {"verifem run negligible-term.yaml --allow-commands", 0, {"Left untested: the diffusivity"}},
    {"verifem run negligible-term.yaml --allow-commands --set bug=-1 --strict",
     1,
     {"the diffusivity is untested", "time"}},
    {"verifem diagnose negligible-term.yaml --allow-commands", 1, {"inconclusive"}},
    {"verifem run small-field.yaml --allow-commands", 1, {"the field c does not converge"}},
    {"verifem run small-field.yaml --allow-commands --set bug=0", 0, {NULL}},
    {"verifem run floor-hides-wrong-solver.yaml --allow-commands", 1, {NULL}},
    {"verifem run floor-hides-wrong-solver.yaml --allow-commands --set L=1", 1, {NULL}},
    {"verifem run floor-large-domain.yaml --allow-commands", 0, {NULL}},
    {"verifem run floor-small-domain.yaml --allow-commands", 0, {NULL}},
    {"verifem run h1-large-domain.yaml --allow-commands", 0, {NULL}},
    {"verifem run lagged-reaction.yaml --allow-commands", 1, {"nonlinear: linearized"}},
    {"verifem run lagged-reaction.yaml --allow-commands --refine", 0, {"nonlinear: linearized"}},
    {"verifem run lagged-advection.yaml --allow-commands", 1, {"nonlinear: linearized"}},
    {"verifem run lagged-advection.yaml --allow-commands --refine", 0, {NULL}},
    {"verifem run outflow-neumann.yaml --allow-commands", 1, {"is prescribed on x1"}},
    {"verifem baseline baseline-round-off.yaml && verifem run baseline-round-off.yaml --vector "
     "portable --require-baseline",
     0,
     {NULL}},
    {"verifem run exact-solution-written.yaml --allow-commands| tail -n 4",
     0,
     {"exact at every node"}},
    {"verifem run exact-solution-written.yaml --allow-commands >/dev/null; cat "
     "verifem-out/junit.xml",
     0,
     {"exact at every node"}},
    {"verifem run exact-solution-written.yaml --allow-commands --strict", 1, {NULL}},
    {"verifem diagnose exact-solution-written.yaml --allow-commands", 1, {"inconclusive"}},
    {"verifem run twin-gates.yaml --allow-commands >/dev/null; test -z \"$(grep -o '<testcase[^>]* "
     "name=\"[^\"]*\"' verifem-out/junit.xml | sort | uniq -d)\"",
     0,
     {NULL}},
    {"verifem run spectral.yaml --allow-commands", 1, {NULL}},
    {"verifem run spectral.yaml --allow-commands --set 'expect=[{error: e, along: N, at_least: "
     "4}]'",
     0,
     {"at least 4"}},
    {"verifem run usual-fixed-steps.yaml --allow-commands; ls verifem-out/plots/*.pdf && cat "
     "verifem-out/tables.tex",
     0,
     {"tabular"}},
    {"verifem new own-solver; for i in 1 2; do verifem run own-solver.yaml --allow-commands "
     "--shard $i/2 --out p$i; echo \"#\" >>own-solver.py; done; verifem report p1 p2",
     2,
     {"different"}},
    {"verifem run twin-gates.yaml --allow-commands --out a; verifem run h1-large-domain.yaml "
     "--allow-commands --out b; verifem compare a b --allow-changes",
     1,
     {"no run could be compared"}},
    {"verifem run twin-gates.yaml --allow-commands --out a; verifem compare a a",
     0,
     {"No regression"}},
};

START_TEST(a_pass_rules_something_out_and_no_correct_solver_is_blamed) {
    expect_status(0, "cp -r '" TEST_DATA "/inputs/verdicts/.' .");
    expect_row(&verdicts_rows[_i]);
}
END_TEST

static const command_row files_rows[] = {
    {"verifem run openfoam-upwind.yaml --allow-commands", 3, {"data"}},
    {"verifem run openfoam-upwind.yaml --allow-commands --set 'solver.solution={file: "
     "\"u-{M}.vtu\", data: cell}'",
     1,
     {"order 1.43"}},
    {"verifem run cell-and-point.yaml --allow-commands", 3, {"data"}},
    {"verifem run cell-and-point.yaml --allow-commands --set 'solver.solution={file: "
     "\"u-{M}.vtu\", data: cell}'",
     0,
     {"from the cell data"}},
    {"verifem run size-ignored.yaml --allow-commands", 1, {NULL}},
    {"verifem run size-from-volume.yaml --allow-commands", 1, {"order 0.99"}},
    {"verifem run manifold.yaml --allow-commands", 3, {"plane of constant z"}},
    {"verifem run only-scalar.yaml --allow-commands", 0, {"'T_exact'"}},
    {"verifem run node-places.yaml --allow-commands --set 'errors={l2: {quadrature: 10}}'",
     0,
     {"7.29956e-06", "2.47523e-07", "7.86081e-09"}},
    {"verifem run curved-refused.yaml --allow-commands", 0, {"2.174"}},
    {"verifem run corners-only.yaml --allow-commands", 1, {"the file has cells of degree 1"}},
    {"verifem run constant.yaml --allow-commands", 1, {"up_to: constant"}},
    {"verifem run constant.yaml --allow-commands --set errors.l2.up_to=constant",
     0,
     {"order 1.99"}},
    {"verifem run pvd-parts.yaml --allow-commands", 0, {NULL}},
    {"verifem run pvd-time.yaml --allow-commands", 0, {NULL}},
    {"verifem run empty-components.yaml --allow-commands", 0, {NULL}},
    {"verifem run array-names.yaml --allow-commands", 3, {"arrays"}},
    {"verifem run array-names.yaml --allow-commands --set 'solver.solution={file: \"u-{M}.vtu\", "
     "arrays: {wx: \"flow speed (m/s)[0]\", wy: \"flow speed (m/s)[1]\"}}'",
     0,
     {"order 2.00"}},
    {"verifem run table-headers.yaml --allow-commands", 3, {"columns"}},
    {"verifem run table-headers.yaml --allow-commands --set 'solver.solution={file: \"u-{M}.txt\", "
     "columns: [x, y, T]}'",
     0,
     {NULL}},
    {"verifem run polytopes.yaml --allow-commands", 0, {"polytopes"}},
    {"verifem run openfoam-polyhedra.yaml --allow-commands", 0, {"polytopes"}},
    {"verifem run openfoam-slab.yaml --allow-commands --set 'solver.solution={file: u.vtu, data: "
     "cell}'",
     0,
     {"64 quadrilaterals"}},
    {"verifem run getfem.yaml --allow-commands", 0, {NULL}},
    {"verifem run getfem.yaml --allow-commands --set 'solver.command=[cp, written/sfepy.vtk, "
     "u.vtu]'",
     0,
     {NULL}},
    {"verifem run gmsh-comments.yaml --allow-commands", 0, {NULL}},
};

START_TEST(the_files_of_other_codes_are_read_or_refused_by_name) {
    expect_status(0, "cp -r '" TEST_DATA "/inputs/files/.' .");
    expect_row(&files_rows[_i]);
}
END_TEST

static const command_row tables_rows[] = {
    {"verifem fit zone-title.dat --order 2", 0, {"order 2.00"}},
    {"verifem fit size-heading.dat --quantity --order 2", 0, {"order 2.00", "limit 0.8"}},
    {"verifem fit eoc-blocks.txt --order 3 --ratio 2 | grep -c \"order 3.0\"", 0, {"2"}},
    {"verifem fit last-row-off.csv --order 2", 1, {"settled"}},
    {"verifem fit wild-quantity.csv --quantity", 1, {NULL}},
    {"verifem fit zone-title.dat --at-least 1", 0, {NULL}},
    {"verifem fit zone-title.dat --at-least 3", 1, {NULL}},
};

START_TEST(the_tables_of_other_codes_are_read) {
    expect_status(0, "cp -r '" TEST_DATA "/inputs/tables/.' .");
    expect_row(&tables_rows[_i]);
}
END_TEST

static const command_row diagnose_rows[] = {
    {"verifem diagnose radius-weight.yaml --allow-commands", 1, {"cartesian"}},
    {"verifem diagnose radius-weight.yaml --allow-commands --set w=1", 0, {"no-fault"}},
    {"verifem diagnose forcing-sign.yaml --allow-commands", 1, {"forcing times -1"}},
    {"verifem diagnose forcing-sign.yaml --allow-commands --set s=0.98",
     1,
     {"forcing times 0.98", "diffusivity times 1.02"}},
    {"verifem diagnose duplicate-suspect.yaml --allow-commands", 1, {"flux times -1"}},
    {"verifem diagnose unnamed-boundary.yaml --allow-commands",
     1,
     {"fault: ", "the Dirichlet data", "times -1.00"}},
};

START_TEST(diagnose_names_the_mistakes_of_other_codes) {
    expect_status(0, "cp -r '" TEST_DATA "/inputs/diagnose/.' .");
    expect_row(&diagnose_rows[_i]);
}
END_TEST

static const command_row audit_rows[] = {
    {"verifem audit one-outlier.yaml", 1, {"4 of 5", "0.5"}},
    {"verifem audit \"$ROOT/cases/outside/moose-runge-kutta.yaml\" 2>errors; test ! -s errors",
     0,
     {NULL}},
};

START_TEST(audit_begins_with_what_matches) {
    expect_status(0, "cp -r '" TEST_DATA "/inputs/audit/.' .");
    expect_row(&audit_rows[_i]);
}
END_TEST

void add_tests(TCase *tests) {
    if (system("/usr/bin/python3 -c 'import numpy, scipy' 2>/dev/null") != 0) {
        note_skipped("the sample solvers need /usr/bin/python3 with NumPy and SciPy");
        return;
    }
    tcase_add_loop_test(tests, a_pass_rules_something_out_and_no_correct_solver_is_blamed, 0,
                        COUNT(verdicts_rows));
    tcase_add_loop_test(tests, the_files_of_other_codes_are_read_or_refused_by_name, 0,
                        COUNT(files_rows));
    tcase_add_loop_test(tests, the_tables_of_other_codes_are_read, 0, COUNT(tables_rows));
    tcase_add_loop_test(tests, diagnose_names_the_mistakes_of_other_codes, 0, COUNT(diagnose_rows));
    tcase_add_loop_test(tests, audit_begins_with_what_matches, 0, COUNT(audit_rows));
}
