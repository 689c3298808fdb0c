// Runs under mpirun. Each rank compares the shared solve with one that it makes alone.
#include "fem/space.h"
#include "mesh/partition.h"
#include "support/random.h"
#include "support/vtu.h"

// The preconditioner depends on the partition, so the solves agree only to their tolerance: 1e-13
// times the condition, against errors that are themselves as small as 1e-4.
#define AGREEMENT 1e-7

static const vf_measure measures[] = {
    {.norm = VF_L2, .over_time = VF_MAX},
    {.norm = VF_H1, .against = VF_INTERPOLANT, .over_time = VF_L2_IN_TIME},
    {.norm = VF_W1INF, .field = "u"},
    {.norm = VF_H1_SEMI, .against = VF_TIME_DISCRETE},
    {.norm = VF_L2, .of_time_discrete = true},
};

static trial plain_trial(int dimension, vf_mesh_spec mesh) {
    static const char *const exact[] = {"sin(3*x + t)", "sin(3*x + t)*cos(2*y)",
                                        "sin(3*x + t)*cos(2*y - z)"};
    return (trial){
        dimension,
        {{"u", exact[dimension - 1], "1 + u^2", "u*u_x"}},
        {.mesh = mesh, .end = 0.3, .steps = 3, .measures = measures, .measure_count = 3}};
}

static void assert_ranks_agree(trial t) {
    const outcome shared = attempt_on(MPI_COMM_WORLD, t);
    ck_assert_msg(shared.status == VF_OK, "%s", shared.error.message);
    const outcome alone = solved(t);
    for (int i = 0; i < t.problem.measure_count; i++)
        ck_assert_msg(fabs(shared.errors[i] - alone.errors[i]) <= AGREEMENT * alone.errors[i],
                      "measure %d: %.12g shared, %.12g alone", i, shared.errors[i],
                      alone.errors[i]);
    ck_assert_int_eq(shared.statistics.dofs, alone.statistics.dofs);
    ck_assert_int_eq(shared.statistics.cells, alone.statistics.cells);
    assert_near(shared.statistics.h, alone.statistics.h, AGREEMENT, "h");
    assert_near(shared.statistics.magnitude, alone.statistics.magnitude, AGREEMENT,
                "the magnitude");
}

enum { ELEMENTS = 11 }; // degrees 1 to 4 in 1D and 2D, and 1 to 3 in 3D

START_TEST(ranks_agree_on_boxes_and_files_for_every_degree_and_condition) {
    const bool file = _i >= ELEMENTS;
    const int dimension = 1 + _i % ELEMENTS / 4;
    // Each file has enough vertices for METIS to split it among three ranks.
    const int n = !file ? 3 : dimension == 1 ? 50 : dimension == 2 ? 6 : 3;
    const vf_boundary sides[] = {{"u", file ? "side x0" : "x0", VF_NEUMANN, 0},
                                 {"u", file ? "side x1" : "x1", VF_ROBIN, 2},
                                 {"u", file ? "side y0" : "y0", VF_DIRICHLET_VALUE, 0.5}};
    trial t = plain_trial(dimension, box_mesh(dimension, n));
    t.problem.mesh.file = file ? random_mesh(3, dimension, n) : NULL;
    t.problem.method.degree = 1 + _i % ELEMENTS % 4;
    t.problem.steps = 1;
    t.problem.boundaries = sides;
    t.problem.boundary_count = dimension == 1 ? 2 : 3;
    assert_ranks_agree(t);
}

START_TEST(ranks_agree_on_quadrilaterals_and_hexahedra) {
    const int dimension = 2 + _i % 2;
    const bool file = _i % 4 >= 2;
    const vf_boundary side = {"u", file ? "side x1" : "x1", VF_ROBIN, 2};
    trial t = plain_trial(dimension, box_mesh(dimension, 3));
    t.problem.mesh.cell = dimension == 2 ? VF_QUADRILATERAL : VF_HEXAHEDRON;
    t.problem.mesh.file = file ? random_box_mesh(3, dimension, 12 - 3 * dimension) : NULL;
    t.problem.method.degree = 1 + _i / 4;
    t.problem.steps = 1;
    t.problem.boundaries = &side;
    t.problem.boundary_count = 1;
    assert_ranks_agree(t);
}

// On the smaller mesh a rank has no cells.
START_TEST(ranks_agree_on_a_torus_with_a_field_fixed_by_its_mean) {
    const vf_measure nodal[] = {{VF_NODAL_MAX}, {VF_NODAL_RMS, .relative = true}, {VF_H1}};
    const trial t = {2,
                     {{"u", "2 + sin(2*pi*x + t)*cos(2*pi*y)/2", .storage = "u^2",
                       .flux = FORMULAS("-u*v_x", "-u*v_y")},
                      {"v", "1 + cos(2*pi*(x - y) + t)/4", NULL, "u", .capacity = "0"}},
                     {.mesh = {.n_along = {4 + 5 * (_i / 2), 4 + 3 * (_i / 2)},
                               .cell = (vf_cell)(_i % 2),
                               .periodic = {true, true}},
                      .end = 0.1,
                      .steps = 3,
                      .method = {2, VF_BDF3},
                      .measures = nodal,
                      .measure_count = COUNT(nodal)}};
    assert_ranks_agree(t);
}

// Multigrid fails on this equation, so each sturdier preconditioner meets a rank with no rows.
START_TEST(ranks_agree_on_an_indefinite_problem_that_one_of_them_holds) {
    assert_ranks_agree((trial){2,
                               {{"u", "sin(3*x + y)", NULL, "900*u"}},
                               {.mesh = {VF_DISK, 9},
                                .method.degree = 4,
                                .measures = measures,
                                .measure_count = 1,
                                .steady = true}});
}

START_TEST(ranks_agree_on_every_scheme_for_coupled_fields) {
    const vf_boundary side = {"v", "y1", VF_NEUMANN, 0};
    trial t = plain_trial(2, box_mesh(2, 4));
    t.fields[0].source = "u*v_x";
    t.fields[1] = (vf_field){"v", "cos(x + 2*y - t)", "2 + u", "-u*v"};
    t.problem.method =
        (vf_method){.scheme = (vf_scheme)(_i / 3), .nonlinear = (vf_nonlinear)(_i % 3)};
    t.problem.end = t.problem.method.scheme == VF_FORWARD_EULER ? 0.003 : 0.3;
    t.problem.boundaries = &side;
    t.problem.boundary_count = 1;
    assert_ranks_agree(t);
}

START_TEST(ranks_agree_on_the_curved_disk_from_a_ritz_projection) {
    const vf_boundary robin = {"u", "circle", VF_ROBIN, 1};
    trial t = plain_trial(2, (vf_mesh_spec){.shape = VF_DISK, .n = 12, .refine = 1});
    t.problem.method =
        (vf_method){.degree = _i, .ritz = true, .lumped = _i == 1, .nodal_diffusivity = _i <= 2};
    t.problem.steps = 1;
    t.problem.boundaries = &robin;
    t.problem.boundary_count = _i % 2;
    assert_ranks_agree(t);
}

START_TEST(ranks_agree_on_time_discrete_measures) {
    trial t = plain_trial(2, box_mesh(2, 4));
    t.problem.measure_count = COUNT(measures);
    assert_ranks_agree(t);
}

// One interval has too few vertices for three ranks, and so small a disk goes to one rank whole.
START_TEST(a_rank_may_have_no_cells) {
    trial t = _i ? plain_trial(1, box_mesh(1, 1))
                 : plain_trial(2, (vf_mesh_spec){.shape = VF_DISK, .n = 6});
    t.problem.method.degree = 3;
    assert_ranks_agree(t);
    const vtu_summary s = vtu_of(MPI_COMM_WORLD, t);
    ck_assert_int_le(s.pieces, 1);
}

// Each piece is longer than one message.
START_TEST(the_pieces_of_a_vtu_file_make_up_the_whole) {
    trial t = plain_trial(2, box_mesh(2, 32));
    t.problem.method.degree = 2;
    t.problem.steps = 1;
    const vtu_summary shared = vtu_of(MPI_COMM_WORLD, t);
    int rank = 0;
    int ranks = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (rank > 0)
        return;
    const vtu_summary alone = vtu_of(MPI_COMM_SELF, t);
    ck_assert_int_eq(shared.pieces, ranks);
    ck_assert_int_eq(shared.cells, alone.cells);
    assert_near(shared.integral, alone.integral, SOLVER_ROUND_OFF, "the integral of u");
    assert_near(shared.error_integral, alone.error_integral, SOLVER_ROUND_OFF, "that of the error");
}

static void assert_fails_everywhere(trial t, vf_status status, const char *message) {
    const outcome o = attempt_on(MPI_COMM_WORLD, t);
    vf_error first = o.error;
    MPI_Bcast(first.message, sizeof first.message, MPI_CHAR, 0, MPI_COMM_WORLD);
    ck_assert_int_eq(o.status, status);
    ck_assert_str_eq(o.error.message, first.message);
    assert_contains(o.error.message, message);
}

// Each goes wrong only near x = 1, which the last rank holds.
static const struct {
    vf_field field;
    const char *message;
} local_faults[] = {
    {{"u", "x", "1.5 - x - 0.55*t", NULL}, "step 4 (t = 1): the diffusivity of u"},
    {{"u", "1/(1 - x)", NULL, NULL}, "initial value: the exact solution"},
    {{"u", "1/(1.5 - x - t)", NULL, NULL}, "step 2 (t = 0.5): the exact solution"},
    {{"u", "x", NULL, "sqrt(0.95 - u)"}, "the right-hand side"},
};

START_TEST(a_breakdown_on_one_rank_gives_one_message_on_all) {
    assert_fails_everywhere(
        (trial){1, {local_faults[_i].field}, {.mesh = box_mesh(1, 16), .steps = 4}},
        VF_SOLVE_FAILED, local_faults[_i].message);
}

START_TEST(only_rank_0_reads_a_mesh_file) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    trial t = plain_trial(2, (vf_mesh_spec){.file = scratch_path("absent.msh")});
    assert_fails_everywhere(t, VF_BAD_INPUT, "cannot open");
    if (rank == 0)
        t.problem.mesh.file = random_mesh(1, 2, 8);
    ck_assert_int_eq(solved_together(t).statistics.cells, 128);
}

// Sums over all ranks, which take in each cell, each boundary facet and each cubic node once.
enum { CELLS, FACETS, NODES, NODE_MOMENT, SUM_COUNT };

static void add_up(communicator *t, const mesh *m, double sums[SUM_COUNT]) {
    for (local_index cell = 0; cell < m->cell_count; cell++)
        sums[CELLS] += mesh_counts_cell(m, cell, t->rank);
    for (local_index i = 0; i < m->facet_count; i++)
        sums[FACETS] += mesh_counts_cell(m, m->facets[i].cell, t->rank) * (2 + m->facets[i].side);
    const space *v = space_create(t, m, 3);
    double *moments = NEW(t->scope, double, 2 * v->count);
    for (local_index i = 0; i < v->count; i++) {
        const double *x = v->positions[i].x;
        moments[i] = moments[v->count + i] = exp(x[0] + 0.7 * x[1] + 0.3 * x[2]);
        sums[NODE_MOMENT] += i < v->owned ? moments[i] : 0;
    }
    sums[NODES] = v->owned;
    space_update_ghosts(v, moments);
    for (local_index i = v->owned; i < v->count; i++)
        assert_near(moments[i], moments[v->count + i], 1e-13, "where its owner has a ghost");
    communicator_reduce(t, MPI_SUM, sums, SUM_COUNT);
}

static void refine_both_ways(communicator *t, void *argument) {
    vf_mesh_spec spec = *(const vf_mesh_spec *)argument;
    mesh *part =
        part_scatter(t, t->rank == 0 ? mesh_generate(t->scope, &spec, 1 + !!spec.file) : NULL);
    part = part_refine(t, part_refine(t, part));
    spec.refine += 2;
    const mesh *whole = mesh_generate(t->scope, &spec, 1 + !!spec.file);
    communicator alone = communicator_of_one(t->scope);
    double shared[SUM_COUNT] = {0};
    double expected[SUM_COUNT] = {0};
    add_up(t, part, shared);
    add_up(&alone, whole, expected);
    for (int i = 0; i < SUM_COUNT; i++)
        assert_near(shared[i], expected[i], 1e-12, "a sum over the parts");
    ck_assert_int_lt(part->cell_count, whole->cell_count * 3 / 4);
}

START_TEST(refined_parts_make_up_the_refined_whole) {
    int ranks = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    vf_mesh_spec spec = {.shape = VF_DISK, .n = 40};
    if (_i == 1)
        spec = (vf_mesh_spec){.file = DATA "octant-41-order2.msh", .refine = 2};
    if (_i >= 2)
        spec = (vf_mesh_spec){.file = random_box_mesh(3, _i, 16 - 4 * _i)};
    if (ranks > 1)
        ck_assert_int_eq(communicator_run(MPI_COMM_WORLD, refine_both_ways, &spec, NULL), VF_OK);
}

// Rank 0 refines it until it has 10,000 vertices for each rank, and the ranks do the rest.
START_TEST(ranks_agree_on_a_mesh_that_is_refined_in_parts) {
    trial t = plain_trial(1, (vf_mesh_spec){.file = random_mesh(3, 1, 40), .refine = 11});
    t.problem.end = 1e-8; // so that the matrix stays well conditioned
    t.problem.steps = 1;
    t.problem.measures = &(vf_measure){.norm = VF_H1_SEMI};
    t.problem.measure_count = 1;
    assert_ranks_agree(t);
}

void add_tests(TCase *tests) {
    need_solver();
    tcase_add_loop_test(tests, ranks_agree_on_boxes_and_files_for_every_degree_and_condition, 0,
                        2 * ELEMENTS);
    tcase_add_loop_test(tests, ranks_agree_on_every_scheme_for_coupled_fields, 0,
                        3 * VF_FORWARD_EULER + 1);
    tcase_add_loop_test(tests, ranks_agree_on_the_curved_disk_from_a_ritz_projection, 1, 5);
    tcase_add_loop_test(tests, a_rank_may_have_no_cells, 0, 2);
    tcase_add_loop_test(tests, ranks_agree_on_quadrilaterals_and_hexahedra, 0, 12);
    tcase_add_loop_test(tests, ranks_agree_on_a_torus_with_a_field_fixed_by_its_mean, 0, 4);
    tcase_add_test(tests, ranks_agree_on_an_indefinite_problem_that_one_of_them_holds);
    ADD_ROWS(tests, a_breakdown_on_one_rank_gives_one_message_on_all, local_faults);
    tcase_add_test(tests, ranks_agree_on_time_discrete_measures);
    tcase_add_test(tests, the_pieces_of_a_vtu_file_make_up_the_whole);
    tcase_add_test(tests, only_rank_0_reads_a_mesh_file);
    tcase_add_loop_test(tests, refined_parts_make_up_the_refined_whole, 0, 4);
    tcase_add_test(tests, ranks_agree_on_a_mesh_that_is_refined_in_parts);
}
