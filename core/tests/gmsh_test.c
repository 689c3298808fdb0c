// One mesh gives one answer, however it was saved.
#include "support/problem.h"

#include <verifem/text.h>

static const vf_boundary sides[] = {{"u", "round side", VF_ROBIN, 2}, {"u", "7", VF_NEUMANN, 0}};

// Rules are not symmetric in the corners, so the data are polynomials, which they integrate
// exactly.
static trial trial_on(int dimension, vf_mesh_spec mesh) {
    return (trial){dimension,
                   {{.name = "u", .exact = "(1 + t)*(x^3 - y^2*x + y^3)"}},
                   {.mesh = mesh, .boundaries = sides, .boundary_count = 2, .method.degree = 2}};
}

static void assert_same_mesh(vf_mesh_spec spec, vf_mesh_spec reference) {
    vf_mesh_info *info[2] = {NULL, NULL};
    vf_error error;
    ck_assert_int_eq(vf_mesh_inspect(&reference, &info[0], NULL), VF_OK);
    const vf_status status = vf_mesh_inspect(&spec, &info[1], &error);
    ck_assert_msg(status == VF_OK, "%s", error.message);
    ck_assert_double_eq(info[1]->cells, info[0]->cells);
    ck_assert_int_eq(info[1]->side_count, 2);
    const double rounding = 1e-14; // text files hold 16 digits
    assert_near(info[1]->volume, info[0]->volume, rounding, spec.file);
    assert_near(info[1]->moments[0], info[0]->moments[0], rounding, spec.file);
    assert_near(info[1]->moments[1], info[0]->moments[1], rounding, spec.file);
    const int dimension = info[0]->dimension;
    free(info[0]);
    free(info[1]);
    assert_near(solved(trial_on(dimension, spec)).errors[0],
                solved(trial_on(dimension, reference)).errors[0], SOLVER_ROUND_OFF, spec.file);
}

static const char disk[] = DATA "disk-22.msh";
static const char octant[] = DATA "octant-22.msh";

static const struct {
    const char *file, *reference;
    bool straight;
} twins[] = {
    {DATA "disk-22-binary.msh", disk, false},
    {DATA "disk-22-parametric.msh", disk, false},
    {DATA "disk-22-partitioned.msh", disk, false},
    {DATA "disk-22-order2.msh", disk, true},
    {DATA "disk-41.msh", disk, false},
    {DATA "disk-41-binary.msh", disk, false},
    {DATA "disk-41-parametric.msh", disk, false},
    {DATA "disk-41-partitioned.msh", disk, false},
    {DATA "disk-41-binary-partitioned.msh", disk, false},
    {DATA "disk-41-order2.msh", DATA "disk-22-order2.msh", false},
    {DATA "octant-41.msh", octant, false},
    {DATA "octant-41-binary.msh", octant, false},
    {DATA "octant-41-partitioned.msh", octant, false},
    {DATA "octant-22-order2.msh", octant, true},
    {DATA "octant-41-order2.msh", DATA "octant-22-order2.msh", false},
};

START_TEST(every_format_gives_the_same_mesh_and_error) {
    assert_same_mesh((vf_mesh_spec){.file = twins[_i].file, .straight = twins[_i].straight},
                     (vf_mesh_spec){.file = twins[_i].reference});
}

static const struct {
    const char *before, *newline, *after;
    bool wide;
} savings[] = {
    {"\xEF\xBB\xBF", "\n", "\n", false},
    {"", "\r\n", "\r\n", false},
    {"", "\r", "", false},
    {"\n", " \t\n\n", "", false},
    {"\xFF\xFE", "\r\n", "", true},
    {"", "\n", "\n$Comments\ncaf\xE9 $Nodes 12\n$EndComments\n$NodeData\n$endnodedata", false},
};

static void put(FILE *out, const char *text, bool wide) {
    for (const char *at = text; *at; at++)
        fwrite((char[]){*at, 0}, 1, wide ? 2 : 1, out);
}

START_TEST(encodings_line_ends_and_unknown_sections_change_nothing) {
    char *text = NULL;
    size_t size = 0;
    ck_assert_int_eq(vf_read_file(_i % 2 ? disk : DATA "disk-41.msh", 1 << 20, &text, &size, NULL),
                     VF_OK);
    const char *path = scratch_path("caf\u00E9 mesh.msh");
    FILE *out = fopen(path, "wb");
    ck_assert_ptr_nonnull(out);
    const bool wide = savings[_i / 2].wide;
    fputs(savings[_i / 2].before, out);
    for (size_t i = 0; i + 1 < size; i++)
        put(out, text[i] == '\n' ? savings[_i / 2].newline : (char[]){text[i], 0}, wide);
    put(out, savings[_i / 2].after, wide);
    fclose(out);
    free(text);
    assert_same_mesh((vf_mesh_spec){.file = path}, (vf_mesh_spec){.file = disk});
}

START_TEST(a_big_endian_file_is_read) {
    static const char bytes[] = "$MeshFormat\n2.2 1 8\n\0\0\0\1\n$EndMeshFormat\n$Nodes\n2\n"
                                "\0\0\0\1"
                                "\0\0\0\0\0\0\0\0"
                                "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
                                "\0\0\0\2"
                                "\x40\x08\0\0\0\0\0\0"
                                "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
                                "\n$EndNodes\n$Elements\n1\n"
                                "\0\0\0\1\0\0\0\1\0\0\0\0"
                                "\0\0\0\1\0\0\0\1\0\0\0\2"
                                "\n$EndElements\n";
    const vf_mesh_spec spec = {.file = scratch_file("big.msh", bytes, sizeof bytes - 1)};
    vf_mesh_info *info = NULL;
    ck_assert_int_eq(vf_mesh_inspect(&spec, &info, NULL), VF_OK);
    ck_assert_double_eq(info->volume, 3);
    free(info);
}

static double volume_of(int dimension, vf_mesh_spec mesh) {
    const vf_measure size = {.norm = VF_L2, .against = VF_ZERO};
    const trial t = {dimension,
                     {{.name = "u", .exact = "1"}},
                     {.mesh = mesh, .method.degree = 2, .measures = &size, .measure_count = 1}};
    return pow(solved(t).errors[0], 2);
}

START_TEST(second_order_cells_follow_the_sphere_also_when_refined) {
    const vf_mesh_spec mesh = {.file = _i == 2 ? DATA "disk-41-order2.msh"
                                               : DATA "octant-41-order2.msh"};
    const double exact = _i == 2 ? M_PI : M_PI / 6;
    const double curved = volume_of(_i, mesh);
    const double straight = volume_of(_i, (vf_mesh_spec){.file = mesh.file, .straight = true});
    // The gap falls from O(h^2) to O(h^4), which is over tenfold even for these few cells.
    ck_assert_double_lt(fabs(curved - exact), 0.1 * fabs(straight - exact));
    assert_near(volume_of(_i, (vf_mesh_spec){.file = mesh.file, .refine = 1}), curved,
                SOLVER_ROUND_OFF, "refined");
}

START_TEST(refining_a_file_keeps_its_sides_and_shows_the_order) {
    const outcome coarse = solved(trial_on(2, (vf_mesh_spec){.file = disk, .refine = 1}));
    const outcome fine = solved(trial_on(2, (vf_mesh_spec){.file = disk, .refine = 2}));
    ck_assert_int_eq(fine.statistics.cells, 4 * coarse.statistics.cells);
    // The next term of the error moves the order by about h/2.
    ck_assert_double_eq_tol(log2(coarse.errors[0] / fine.errors[0]), 2, 0.2);
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, every_format_gives_the_same_mesh_and_error, twins);
    tcase_add_loop_test(tests, encodings_line_ends_and_unknown_sections_change_nothing, 0,
                        2 * COUNT(savings));
    tcase_add_loop_test(tests, second_order_cells_follow_the_sphere_also_when_refined, 2, 4);
    tcase_add_test(tests, a_big_endian_file_is_read);
    tcase_add_test(tests, refining_a_file_keeps_its_sides_and_shows_the_order);
}
