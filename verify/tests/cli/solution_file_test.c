// solver.solution: the errors of an external solver, measured from the file that it writes.
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#define DATA TEST_DATA "/solutions"

// The solver copies `given` to `file`.
static const char *case_of(const char *exact, const char *shape, const char *file) {
    return text_format("format: 1\nfields: {u: {exact: %s}}\nmesh: {shape: %s, n: 2}\n"
                       "solver: {command: [cp, given, %s], solution: %s}\n",
                       exact, shape, file, file);
}

static json_t *result_of(const char *contents) {
    save("c.yaml", contents);
    const json_t *results =
        parse(expect_status(0, "verifem run c.yaml --allow-commands --json").out);
    return item_at(get(item_at(get(results, "cases"), 0), "runs"), 0);
}

static double error_of(const json_t *result, const char *name) {
    return get_number(get(result, "errors"), name);
}

static void expect_failure(int status, const char *contents, const char *message) {
    save("c.yaml", contents);
    assert_contains(expect_status(status, "verifem run c.yaml --allow-commands").err, message);
}

// ci/peers/write_solutions.py says what they hold. The exact solution is theirs plus 1/4.
static void check_written_file(const char *name) {
    static const char *const shapes[] = {"interval", "square", "cube"};
    static const char *const sums[] = {"1 + x", "1 + x + 2*y", "1 + x + 2*y + 3*z"};
    const char *degree = strstr(name, "d-p") + 3;
    const int dimension = degree[-4] - '0';
    const bool by_cell = *degree == '0';
    const char *exact =
        text_format("(%s)^%c/7 + t/4", sums[dimension - 1], by_cell ? '1' : *degree);
    const char *contents =
        replaced(case_of(exact, shapes[dimension - 1], name), "[cp, given,",
                 text_format("[sh, -c, 'cp -r \"$0\"/%s* .', '" DATA "',", path_stem(name)));
    const json_t *result = result_of(text_format("%serrors: {a: {norm: nodal-max}, b: {norm: %s}}",
                                                 contents, by_cell ? "nodal-rms" : "h1"));
    const double tolerance = strstr(name, "single") ? 1e-6 : 1e-10;
    ck_assert_msg(fabs(error_of(result, "a") - 0.25) < tolerance &&
                      fabs(error_of(result, "b") - 0.25) < tolerance,
                  "%s: %.12g and %.12g", name, error_of(result, "a"), error_of(result, "b"));
}

// A build without an optional library says which one to install.
static bool lacks_library(const char *name) {
    if (!strstr(name, "lz4") && !strstr(name, "series") && !strstr(name, "hdf5"))
        return false;
    save("c.yaml", text_format("format: 1\nfields: {u: {exact: t}}\nerrors: {l2: {}}\nsolver: "
                               "{command: [sh, -c, 'cp " DATA "/%s* .'], solution: %s}\n",
                               path_stem(name), name));
    if (!strstr(shell("verifem run c.yaml --allow-commands").err, "install"))
        return false;
    note_skipped(text_format("this build lacks the library for %s", name));
    return true;
}

// It takes the case that check_written_file has left, and all but the last sixth of the file.
static void check_cut_off_file(const char *name) {
    const char *cut = text_format(
        "[sh, -c, 'cp -r \"$0\"/%s* .; head -c $(($(wc -c <%s)*5/6)) \"$0\"/%s >%s', '" DATA "']",
        path_stem(name), name, name, name);
    save("cut", text_format("solver.command=%s", cut));
    assert_contains(
        expect_status(3, "verifem run c.yaml --allow-commands --set \"$(cat cut)\"").err, name);
}

START_TEST(the_files_of_real_writers_give_their_known_errors) {
    text_list paths = {0};
    path_find_files(DATA,
                    (const char *[]){".vtu", ".pvd", ".txt", ".csv", ".vtk", ".vti", ".vtr", ".vts",
                                     ".vtp", ".vtm", ".xdmf", ".e", NULL},
                    &paths);
    int count = 0;
    FOR_EACH (const char *, path, paths) {
        const char *name = path_name(*path);
        if (strstr(name, "p1_0") ||
            (text_starts_with(name, "dolfinx") && text_ends_with(name, ".vtu")))
            continue; // it is a piece of another
        count++;
        if (lacks_library(name))
            continue;
        check_written_file(name);
        if (!text_ends_with(name, ".txt") && !text_ends_with(name, ".csv"))
            check_cut_off_file(name);
    }
    ck_assert_int_ge(count, 56);
}
END_TEST

static const char own_case[] = "format: 1\n"
                               "fields: {u: {exact: exp(-t)*sin(2*x + y)}, v: {exact: t*x*y^2}}\n"
                               "mesh: {shape: square, n: 4}\ntime: {end: 0.5, step: 0.25}\n"
                               "errors:\n  a: {}\n  b: {norm: h1, field: v, relative: true}\n"
                               "  c: {norm: w1inf}\n  d: {against: interpolant}\n"
                               "  e: {norm: nodal-rms}\n";

START_TEST(our_own_solution_has_the_same_errors_from_its_file) {
    const json_t *solved = result_of(text_format("%soutput: {vtu: true}\n", own_case));
    expect_status(0, "cp %s given", get_text(solved, "vtu"));
    const json_t *read = result_of(
        text_format("%ssolver: {command: [cp, given, u.vtu], solution: u.vtu}\n", own_case));
    EACH_KEY (name, get(solved, "errors"))
        assert_relative(error_of(read, name), error_of(solved, name), 1e-12);
    assert_relative(get_number(read, "dofs"), 50, 0);
}
END_TEST

START_TEST(a_point_that_two_pieces_share_counts_once) {
    const char *contents =
        replaced(case_of("x", "square", "dolfinx-ranks-2d-p2000000.pvtu"), "[cp, given,",
                 "[sh, -c, 'cp \"$0\"/dolfinx-ranks* .', '" DATA "',");
    const json_t *result = result_of(contents);
    assert_relative(get_number(result, "dofs"), 49, 0);
    assert_relative(get_number(result, "cells"), 18, 0);
}
END_TEST

// All say that u is 0, 1 and 1 at x = 0, 1/2 and 1.
static const char *const tables[] = {
    "x,u\n0,0\n0.5,1\n1,1\n",
    "0 0\n0.5 1\n1 1",
    "\xEF\xBB\xBFResults of 3 runs\r\n\r\n\"X [m]\";\"U (K)\"\r\n0;0\r\n0,5;1,0\r\n1;1\r\n;\r\n",
    "# made by a solver\n#  u   p   x\n 1.0D+00 7 1.0D0\n\n 0.1-103 7 0\n 1 7 5.0d-1 # a remark\n",
    "t\tx\tu\n0.5\t0\t9\n0.5\t1\t9\n1\t0\t0\n1\t0.5\t1\n1\t1\t1\n2\t0\t9\n",
    ",x,u\n0,0,0\n1,0.5,1\n2,1,1\n",
    "| x | u |\n|---|---|\n| 0 | 0 |\n| 0.5 | 1 |\n| 1 | 1 |\n",
};

START_TEST(a_table_has_its_norms_over_its_points) {
    save("given", tables[_i]);
    const json_t *result =
        result_of(text_format("%serrors: {l2: {}, peak: {norm: linf}, slope: {norm: h1-semi}}",
                              case_of("t*x", "interval", "u.csv")));
    assert_relative(error_of(result, "l2"), 0.5 / sqrt(3), 1e-14);
    assert_relative(error_of(result, "peak"), 0.5, 1e-14);
    assert_relative(error_of(result, "slope"), 1, 1e-14);
}
END_TEST

#define ASCII "cp " DATA "/vtk-ascii-2d-p1.vtu given"
#define EDITED(script) "sed '" script "' " DATA "/vtk-ascii-2d-p1.vtu >given"
#define CUT(name) "head -c -100 " DATA "/" name "-2d-p1.vtu >given"
#define TABLE(rows) "printf '" rows "' >given"
#define GRID(test)                                                                                 \
    "awk 'BEGIN {print \"x y u\"; for (j = 0; j <= 20; j++) for (i = 0; i <= 20; i++) if (" test   \
    ") print i/20, j/20, 1}' >given"

static const struct {
    const char *making, *message;
} bad_files[] = {
    {TABLE(""), "u.dat: the file is empty"},
    {CUT("vtk-ascii"), "the file is cut off"},
    {CUT("vtk-raw-zlib-big64"), "cut off in its appended data"},
    {CUT("vtk-base64-plain-little32"), "cut off in its appended data"},
    {EDITED("s/0.14285714285714285/nan/"), "u is not finite at (0, 0, 0)"},
    {EDITED("s/0.14285714285714285//"), "the array 'u' has 15 numbers"},
    {EDITED("s/NumberOfPoints=\"16\"/NumberOfPoints=\"99999999999\"/"), "the limit is 20000000"},
    {EDITED("s/Name=\"u\"/Name=\"p\" NumberOfComponents=\"2\"/"),
     "no point or cell data named 'u'; the file has the vector p"},
    {EDITED("s/5 5 5 5 5 5/5 5 5 5 5 43/"), "the VTK type 43"},
    {EDITED("0,/5 5 5 5 5 5/s//5 5 5 5 5 1/"), "its cells fill 94.444% of the case's mesh"},
    {EDITED("s/UnstructuredGrid/HyperTreeGrid/"), "this holds a VTK HyperTreeGrid"},
    {EDITED("s/<VTKFile/<!DOCTYPE a [<!ENTITY b \"c\">]>&/"), "may declare no entity"},
    {EDITED("s|<Piece|<FieldData><DataArray type=\"Float64\" "
            "Name=\"TimeValue\">0.9</DataArray></FieldData>&|"),
     "wanted at time.end = 1, and the nearest time here is 0.9"},
    {"sed s/ZLib/LZMA/ " DATA "/meshio-mixed-2d-p1.vtu >given", "write it with zlib"},
    {"sed s/eJ/eK/ " DATA "/meshio-mixed-2d-p1.vtu >given", "a compressed block that is damaged"},
    {"cp " DATA "/vtk-tetra-3d-p1.vtu given", "the cells are 3D, and the case's mesh is 2D"},
    {"cp " DATA "/meshio-2d-p0.vtu given", "'h1' needs a gradient, and u is cell data"},
    {"cp " DATA "/dolfinx-times-2d-p1.pvd given", "p1000001.pvtu: the command did not write"},
    {"cp " DATA "/dolfinx-times* . && cp *.pvd given", "p1000001.pvtu: this file is stale"},
    {"sed '/\"1\"/d' " DATA "/dolfinx-times-2d-p1.pvd >given", "the nearest time here is 0.5"},
    {TABLE("# vtk DataFile Version 3.0\\n"), "the file holds no points"},
    {TABLE("x y u\\n"), "nor a table with rows of numbers"},
    {TABLE("x u\\n0 1\\n"), "u.dat:1:1: the table has no column 'y'"},
    {TABLE("x y u\\n0 0 1\\n1 0 NaN\\n"), "u.dat:3:1: u is 'NaN', which is not a finite number"},
    {TABLE("x y u\\n0 0 1\\n1 0"), "u.dat:3:1: this row has 2 of the 3 columns"},
    {GRID("j < 20 || i < 18"), "a grid that lacks its last 3; the file seems cut off"},
    {GRID("j < 16"), "y runs from 0 to 0.75 there, and from 0 to 1 in the case's mesh"},
    {GRID("i % 20 == 0 || j % 20 == 0"), "it has no point near"},
    {GRID("(i + j) % 2 == 0"), "'h1' needs a gradient, and these points form no grid"},
};

START_TEST(a_bad_file_fails_its_run_by_name) {
    expect_status(0, "%s", bad_files[_i].making);
    const char *errors = strstr(bad_files[_i].message, "'h1'") ? "" : "errors: {l2: {}}";
    expect_failure(3, text_format("%s%s", case_of("t*x", "square", "u.dat"), errors),
                   bad_files[_i].message);
}
END_TEST

// Two triangles and a quadrilateral, as Lagrange cells of degree 1, with u = x + y.
START_TEST(lagrange_cells_of_degree_one_may_be_mixed) {
    save("given", "# vtk DataFile Version 3.0\nmixed\nASCII\nDATASET UNSTRUCTURED_GRID\n"
                  "POINTS 6 double\n0 0 0 0.5 0 0 1 0 0 0 1 0 0.5 1 0 1 1 0\n"
                  "CELLS 3 13\n3 0 1 4\n3 0 4 3\n4 1 2 5 4\nCELL_TYPES 3\n69 69 70\n"
                  "POINT_DATA 6\nSCALARS u double\n0 0.5 1 1 1.5 2\n");
    assert_relative(error_of(result_of(case_of("x + y + t/4", "square", "u.vtk")), "l2"), 0.25,
                    1e-12);
}
END_TEST

// The third cell is a ghost, which would make the mesh longer than the case's.
START_TEST(the_ghost_cells_of_a_legacy_file_are_left_out) {
    save("given", "# vtk DataFile Version 3.0\nghost\nASCII\nDATASET STRUCTURED_POINTS\n"
                  "DIMENSIONS 4 1 1\nSPACING 0.5 1 1\nPOINT_DATA 4\nSCALARS u double\n0 0.5 1 9\n"
                  "CELL_DATA 3\nSCALARS vtkGhostType unsigned_char\n0 0 1\n");
    assert_relative(error_of(result_of(case_of("x + t/4", "interval", "u.vtk")), "l2"), 0.25,
                    1e-12);
}
END_TEST

// The first step has u = 0, and the second u = x, which is exact at t = 1.
static const char series[] =
    "<Xdmf><Domain><Grid Name='mesh'><Geometry Type='X'><DataItem>0 1</DataItem></Geometry>"
    "<Topology Type='Polyline' NodesPerElement='2'><DataItem>0 1</DataItem></Topology></Grid>"
    "<Grid GridType='Collection' CollectionType='Temporal'>"
    "<Time TimeType='List'><DataItem>0 1</DataItem></Time>"
    "<Grid Name='a'><Attribute Name='u'><DataItem>0 0</DataItem></Attribute></Grid>"
    "<Grid Name='b'><Attribute Name='u'><DataItem>0 1</DataItem></Attribute></Grid>"
    "</Grid></Domain></Xdmf>";

START_TEST(the_first_step_of_a_series_is_not_taken_for_the_last) {
    const char *contents = case_of("t*x", "interval", "u.xdmf");
    save("given", series);
    expect_failure(3, contents, "each step of a temporal collection needs");
    save("given", replaced(replaced(series, "'a'>", "'a'><Time Value='0'/>"), "'b'>",
                           "'b'><Time Value='1'/>"));
    ck_assert_double_lt(error_of(result_of(contents), "l2"), 1e-14);
}
END_TEST

START_TEST(a_file_from_an_earlier_run_is_stale_and_is_kept) {
    expect_status(0, ASCII);
    const char *contents = case_of("x", "square", "u.vtu");
    const char *idle = replaced(contents, "cp,", "'true',");
    expect_failure(3, idle, "u.vtu: the command did not write this file");
    result_of(contents);
    expect_failure(3, idle, "u.vtu: this file is stale");
    ck_assert(path_is_file("u.vtu"));
    result_of(replaced(contents, "cp,", "cp, -p,"));
}
END_TEST

// The error is h^2 at each point, times the first argument. The second is the format.
static const char awk_case[] =
    "format: 1\nfields: {u: {exact: 1 + t*x}}\nmesh: {shape: interval, n: M}\ntime: {end: 2}\n"
    "solver: {command: [sh, solve.sh, '{M}', 1, '%.17g'], solution: u.txt}\n"
    "sweep: {M: [7, 14, 28]}\nexpect: [{error: l2, along: M, order: 2}]\n";

static outcome run_awk_case(int status, const char *contents) {
    save("solve.sh",
         "awk -v n=$1 -v c=$2 -v f=$3 'BEGIN {for (i = 0; i <= n; i++) printf \"%.17g \" f "
         "\"\\n\", i/n, 1 + 2*i/n + c/n^2}' >u.txt\nsleep 0.05\n");
    save("c.yaml", contents);
    return expect_status(status, "verifem run c.yaml --allow-commands --jobs 3");
}

START_TEST(runs_that_write_one_file_take_turns) {
    assert_contains(run_awk_case(0, awk_case).out, "order 2.00");
}
END_TEST

START_TEST(the_rounding_of_a_file_is_not_blamed_on_the_solver) {
    assert_contains(run_awk_case(1, replaced(awk_case, "1, '%.17g'", "1e-6, '%g'")).out,
                    "the file's rounding");
}
END_TEST

START_TEST(what_a_file_leaves_unchecked_is_said) {
    assert_contains(run_awk_case(0, replaced(awk_case, "mesh: {shape: interval, n: M}\n", "")).out,
                    "the case has no 'mesh'");
    const char *interpolant =
        replaced(replaced(awk_case, "1, '%.17g'", "0, '%.17g'"), "expect", "#");
    assert_contains(run_awk_case(0, interpolant).out, "exact at every node");
}
END_TEST

START_TEST(a_case_that_asks_more_than_the_file_holds_is_refused) {
    const char *contents = case_of("x", "square", "u.vtu");
    expect_failure(2, text_format("%serrors: {e: {over_time: max}}", contents), "time.end alone");
    expect_failure(2, replaced(contents, "command: [cp, given, u.vtu],", ""), "needs 'command'");
    expect_failure(2, replaced(contents, "fields: {u: {exact: x}}", ""), "needs 'fields'");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_files_of_real_writers_give_their_known_errors);
    tcase_add_test(tests, our_own_solution_has_the_same_errors_from_its_file);
    tcase_add_test(tests, a_point_that_two_pieces_share_counts_once);
    tcase_add_loop_test(tests, a_table_has_its_norms_over_its_points, 0, COUNT(tables));
    tcase_add_loop_test(tests, a_bad_file_fails_its_run_by_name, 0, COUNT(bad_files));
    tcase_add_test(tests, lagrange_cells_of_degree_one_may_be_mixed);
    tcase_add_test(tests, the_ghost_cells_of_a_legacy_file_are_left_out);
    tcase_add_test(tests, the_first_step_of_a_series_is_not_taken_for_the_last);
    tcase_add_test(tests, a_file_from_an_earlier_run_is_stale_and_is_kept);
    tcase_add_test(tests, runs_that_write_one_file_take_turns);
    tcase_add_test(tests, the_rounding_of_a_file_is_not_blamed_on_the_solver);
    tcase_add_test(tests, what_a_file_leaves_unchecked_is_said);
    tcase_add_test(tests, a_case_that_asks_more_than_the_file_holds_is_refused);
}
