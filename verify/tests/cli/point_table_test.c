// Tables of points whose faults, or whose solver's faults, are easy to miss.
#include "support/suite.h"

static const char table_case[] =
    "format: 1\nconstants: {scale: 1, p: 2, offset: 0}\n"
    "fields: {a: {exact: sin(2*x + 1)}, b: {exact: scale*cos(3*x)}}\nmesh: {shape: interval, n: "
    "M}\n"
    "solver: {command: [sh, solve.sh, '{M}', '{scale}', '{p}', '{offset}'], solution: 'u{M}'}\n"
    "sweep: {M: [16, 32, 64]}\nerrors: {l2: {field: [a, b]}}\nexpect: {error: l2, along: M}\n";

// The error of a is h^2, and that of b is h^p.
static const char solver[] =
    "awk -v n=$1 -v s=$2 -v p=$3 -v c=$4 'BEGIN { for (i = 0; i <= n; i++) { x = i/n\n"
    "  printf \"%.8e %.8e %.8e\\n\", x, sin(2*x + 1) + n^-2, s*(cos(3*x) + x*n^-p) + c } }' >u$1\n";

#define RUN "verifem run c.yaml --allow-commands "

static const command_row rows[] = {
    {RUN "--set scale=1e-3", 0, {"pass order of l2"}},
    {RUN "--set scale=1e-3 --set p=1", 1, {"the field b converges too slowly"}},
    {RUN "--set offset=1e6 --set 'errors.l2={field: b, up_to: constant}'", 1, {"at the floor"}},
    {"echo 'cat u$1 u$1 >v$1; mv v$1 u$1' >>solve.sh; " RUN, 3, {"the same 17 points 2 times"}},
    {"echo 'truncate -s -5 u$1' >>solve.sh; " RUN, 3, {"is the file cut off?"}},
    {"echo 'truncate -s -1 u$1' >>solve.sh; " RUN, 0, {"pass order of l2"}},
    {RUN "--set 'fields.a.source=-a*(1 + 1e-9*a^2)/2'",
     0,
     {"a*1e-9*a^2/2 of the source of a is untested"}},
};

START_TEST(a_table_gets_the_verdict_that_its_solver_deserves) {
    save("c.yaml", table_case);
    save("solve.sh", solver);
    expect_row(&rows[_i]);
}
END_TEST

// An array of strings, and a vector with only one component named, in the form that VTK 9 writes.
static const char *const legacy_files[] = {
    "ASCII\nDATASET STRUCTURED_POINTS\nFIELD FieldData 1\ns 1 2 string\na%20b\n\n\n"
    "DIMENSIONS 2 1 1\nPOINT_DATA 2\nVECTORS v double\n1 2 3 4 5 6\n"
    "METADATA\nCOMPONENT_NAMES\na\n\n\nINFORMATION 0\n\nSCALARS u char\nLOOKUP_TABLE default\n65 "
    "66\n",
    "BINARY\nDATASET STRUCTURED_POINTS\nFIELD FieldData 1\ns 1 2 string\n\303a\nb\301c\n"
    "DIMENSIONS 2 1 1\nPOINT_DATA 2\nSCALARS u char\nLOOKUP_TABLE default\nAB\n"};

START_TEST(names_and_strings_in_a_legacy_file_are_passed_over) {
    save("given", text_format("# vtk DataFile Version 5.1\ntitle\n%s", legacy_files[_i]));
    save("c.yaml", "format: 1\nfields: {u: {exact: 64 + x}}\nerrors: {l2: {}}\n"
                   "solver: {command: [cp, given, u.vtk], solution: u.vtk}\n");
    const json_t *runs = get(first_case(parse(expect_status(0, RUN "--json").out)), "runs");
    assert_relative(get_number(get(item_at(runs, 0), "errors"), "l2"), 1, 1e-12);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_table_gets_the_verdict_that_its_solver_deserves, 0, COUNT(rows));
    tcase_add_loop_test(tests, names_and_strings_in_a_legacy_file_are_passed_over, 0,
                        COUNT(legacy_files));
}
