// Quadrilaterals and hexahedra, rectangles, periodic sides, and the refinement of tetrahedra.
#include "support/random.h"
#include "support/vtu.h"

// On meshes this coarse the next term of the error still moves an order by some tenths.
#define COARSE_ORDER 0.3

enum { ELEMENTS = 7 }; // degrees 1 to 4 in 2D, and 1 to 3 in 3D

static const vf_measure l2 = {.norm = VF_L2};

static vf_mesh_spec boxes(int dimension, int n) {
    vf_mesh_spec spec = box_mesh(dimension, n);
    spec.cell = dimension == 2 ? VF_QUADRILATERAL : VF_HEXAHEDRON;
    return spec;
}

// A mapped Q_r holds the polynomials of total degree r, whatever the shape of the cell.
START_TEST(polynomials_are_reproduced_on_shuffled_distorted_boxes) {
    const int dimension = 2 + _i % ELEMENTS / 4;
    const int degree = 1 + _i % ELEMENTS % 4;
    const vf_boundary sides[] = {{"u", "side x0", VF_NEUMANN, 0}, {"u", "side y1", VF_NEUMANN, 0}};
    char exact[64];
    snprintf(exact, sizeof exact, "(1 + t)*(0.3 + x - 0.7*y + 0.4*%c)^%d", "xz"[dimension - 2],
             degree);
    const trial t = {
        dimension,
        {{"u", exact, "2 + x*t"}},
        {.mesh = {.file = random_box_mesh((uint64_t)_i, dimension, 2), .refine = _i / ELEMENTS},
         .boundaries = sides,
         .boundary_count = 2,
         .method.degree = degree}};
    assert_near(solved(t).errors[0], 0, SOLVER_ROUND_OFF, exact);
}

START_TEST(built_in_boxes_have_order_one_above_their_degree) {
    const int dimension = 2 + _i / 4;
    const int degree = 1 + _i % 4;
    const vf_boundary robin = {"u", "y0", VF_ROBIN, 2};
    trial t = {dimension,
               {{"u", dimension == 2 ? "sin(2*x + y)" : "sin(2*x + y - z)", "1 + u^2"}},
               {.mesh = boxes(dimension, 8 - 2 * dimension),
                .boundaries = &robin,
                .boundary_count = 1,
                .method.degree = degree,
                .measures = &l2,
                .measure_count = 1,
                .steady = true}};
    ck_assert_double_eq_tol(order_in_space(t), degree + 1, COARSE_ORDER);
}

START_TEST(lumped_quadrilaterals_keep_order_two) {
    const trial t = {
        2,
        {{"u", "(1 + t)*sin(2*x + y)", .capacity = "2 + x"}},
        {.mesh = boxes(2, 8), .method.lumped = true, .measures = &l2, .measure_count = 1}};
    ck_assert_double_eq_tol(order_in_space(t), 2, COARSE_ORDER);
}

// ring.geo is a quarter of the ring between the radii 1 and 2, and tube.geo that times a height
// of 1.
static const struct {
    const char *file;
    int dimension;
    double volume, tolerance;
} files[] = {
    // Three chords of 30 degrees give the area 3 (2^2 - 1) sin(30)/2, up to Gmsh's placing of
    // nodes.
    {DATA "ring-22.msh", 2, 2.25, 1e-8},
    {DATA "tube-41.msh", 3, 2.25, 1e-8},
    // Parabolas miss an arc of the angle a by a^4/960 of the area, which is 8e-5.
    {MESHES "ring.msh", 2, 0.75 * M_PI, 2e-4},
    {DATA "tube-22-order2.msh", 3, 0.75 * M_PI, 2e-4},
};

START_TEST(boxes_from_gmsh_fill_their_domain_and_name_its_sides) {
    const vf_boundary sides[] = {{"u", "inner", VF_NEUMANN, 0}, {"u", "outer", VF_ROBIN, 1}};
    const vf_measure measures[] = {{.norm = VF_H1}, {.norm = VF_H1_SEMI, .against = VF_ZERO}};
    const int f = _i / 2;
    const trial t = {files[f].dimension,
                     {{"u", "0.6*x - 0.8*y"}},
                     {.mesh = {.file = files[f].file, .refine = _i % 2},
                      .boundaries = sides,
                      .boundary_count = 2,
                      .method = {2, .quadrature = 14},
                      .measures = measures,
                      .measure_count = 2,
                      .steady = true}};
    const outcome o = solved(t);
    assert_near(o.errors[0], 0, SOLVER_ROUND_OFF, "a linear solution");
    assert_near(pow(o.errors[1], 2), files[f].volume, files[f].tolerance, "the volume");
}

START_TEST(a_brick_is_described_drawn_and_written) {
    vf_mesh_spec spec = {
        VF_CUBE, 2, .cell = VF_HEXAHEDRON, .n_along = {3, 0, 5}, .scale = 2, .scale_along = {0, 3}};
    vf_mesh_info *info = NULL;
    ck_assert_int_eq(vf_mesh_inspect(&spec, &info, NULL), VF_OK);
    ck_assert_int_eq(info->cell, VF_HEXAHEDRON);
    ck_assert_double_eq(info->cells, 30);
    ck_assert_double_eq(info->volume, 12);
    free(info);
    const trial t = {3, {{"u", "x"}}, {.mesh = spec}};
    assert_near(solved(t).statistics.size, cbrt(12.0 / 30), 1e-14, "a sum over 30 cells");

    char text[64] = "";
    FILE *out = fmemopen(text, sizeof text, "w");
    spec = (vf_mesh_spec){.n = 1, .cell = VF_QUADRILATERAL, .scale_along = {2}};
    ck_assert_int_eq(vf_mesh_write_outline(&spec, out, NULL), VF_OK);
    fclose(out);
    ck_assert_str_eq(text, "0 0\n2 0\n2 1\n0 1\n0 0\n\n");
}

// Signed volumes add up only if every cell is in VTK's order, and none is wrapped round.
START_TEST(vtu_cells_fill_a_mesh_of_boxes_or_a_periodic_one) {
    const int dimension = 2 + _i % 2;
    trial t = {dimension, {{"u", "2 + y"}}, {.mesh = boxes(dimension, 3), .method.degree = 2}};
    t.problem.mesh.periodic[0] = _i >= 2;
    if (_i >= 4)
        t.problem.mesh.cell = VF_SIMPLEX;
    const vtu_summary s = vtu_of(MPI_COMM_SELF, t);
    assert_near(s.volume, 1, SOLVER_ROUND_OFF, "the volume");
    assert_near(s.integral, 2.5, SOLVER_ROUND_OFF, "the integral of u");
}

START_TEST(vtu_cells_of_a_mirrored_box_have_positive_volume) {
    const trial t = {2, {{"u", "1"}}, {.mesh.file = random_box_mesh(5, 2, 4)}};
    vf_mesh_info *info = NULL;
    ck_assert_int_eq(vf_mesh_inspect(&t.problem.mesh, &info, NULL), VF_OK);
    assert_near(vtu_of(MPI_COMM_SELF, t).volume, info->volume, SOLVER_ROUND_OFF, "the area");
    free(info);
}

// With every axis periodic there is no boundary, so the steady solution is fixed by its mean.
static const struct {
    int dimension;
    bool of_boxes;
} tori[] = {{1, false}, {2, false}, {3, false}, {2, true}, {3, true}};

START_TEST(a_torus_has_no_seam) {
    static const char *const exact[] = {"2 + sin(2*pi*x + 1)",
                                        "2 + sin(2*pi*x + 1) + cos(2*pi*y + 2)",
                                        "2 + sin(2*pi*x + 1) + cos(2*pi*y + 2) + sin(2*pi*z + 3)"};
    const int dimension = tori[_i].dimension;
    trial t = {dimension,
               {{"u", exact[dimension - 1]}},
               {.mesh = tori[_i].of_boxes ? boxes(dimension, 4) : box_mesh(dimension, 4),
                .method.degree = 2,
                .measures = &l2,
                .measure_count = 1,
                .steady = true}};
    for (int axis = 0; axis < dimension; axis++)
        t.problem.mesh.periodic[axis] = true;
    ck_assert_int_eq(solved(t).statistics.dofs, (int)pow(8, dimension));
    ck_assert_double_eq_tol(order_in_space(t), 3, COARSE_ORDER);
}

// Split along one fixed diagonal, this mesh shows 1.64.
START_TEST(refined_tetrahedra_keep_their_order) {
    trial t = {3,
               {{"u", "(1 + t)*sin(x + 0.7*y + 0.4*z + 1)"}},
               {.mesh.file = MESHES "cube.msh", .end = 0.5, .measures = &l2, .measure_count = 1}};
    const double coarse = solved(t).errors[0];
    t.problem.mesh.refine = 2;
    const double order = log2(coarse / solved(t).errors[0]) / 2;
    ck_assert_double_eq_tol(order, 1.98, 0.005); // half a unit of its last digit
}

START_TEST(of_two_sides_that_share_facets_the_later_condition_holds) {
    vf_boundary sides[] = {{"u", "all", VF_DIRICHLET, 0},
                           {"u", "right", VF_NEUMANN, 0},
                           {"u", "all", VF_DIRICHLET, 0}};
    trial t = {
        2, {{"u", "exp(-t)*sin(2*x + 1)*cos(3*y)"}}, {.mesh.file = DATA "overlapping-sides.msh"}};
    vf_mesh_info *info = NULL;
    ck_assert_int_eq(vf_mesh_inspect(&t.problem.mesh, &info, NULL), VF_OK);
    ck_assert_int_eq(info->overlap_count, 1);
    ck_assert_str_eq(info->sides[info->overlaps[0][0]], "all");
    ck_assert_str_eq(info->sides[info->overlaps[0][1]], "right");
    free(info);

    const double dirichlet = solved(t).errors[0];
    t.problem.boundaries = sides + 1;
    t.problem.boundary_count = 2;
    ck_assert_double_eq(solved(t).errors[0], dirichlet);
    t.problem.boundary_count = 1;
    const double neumann = solved(t).errors[0];
    ck_assert_double_ne(neumann, dirichlet);
    t.problem.boundaries = sides;
    t.problem.boundary_count = 2;
    ck_assert_double_eq(solved(t).errors[0], neumann);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, polynomials_are_reproduced_on_shuffled_distorted_boxes, 0,
                        2 * ELEMENTS);
    tcase_add_loop_test(tests, built_in_boxes_have_order_one_above_their_degree, 0, ELEMENTS);
    tcase_add_loop_test(tests, boxes_from_gmsh_fill_their_domain_and_name_its_sides, 0,
                        2 * COUNT(files));
    tcase_add_loop_test(tests, vtu_cells_fill_a_mesh_of_boxes_or_a_periodic_one, 0, 6);
    ADD_ROWS(tests, a_torus_has_no_seam, tori);
    tcase_add_test(tests, lumped_quadrilaterals_keep_order_two);
    tcase_add_test(tests, a_brick_is_described_drawn_and_written);
    tcase_add_test(tests, vtu_cells_of_a_mirrored_box_have_positive_volume);
    tcase_add_test(tests, refined_tetrahedra_keep_their_order);
    tcase_add_test(tests, of_two_sides_that_share_facets_the_later_condition_holds);
}
