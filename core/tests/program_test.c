#include "formula/equation.h"
#include "simd/program.h"
#include "support/problem.h"
#include "support/random.h"

#include <float.h>

// More rows than one strip, and not a whole number of strips.
enum { ROWS = PROGRAM_STRIP + 3, BLOCKS = 2, PASSES = 2 };

typedef struct {
    const char *path, *formula;
    uint64_t seed;
    vf_equation *equation;
    bool interpreted;
    variation ways[3]; // how x, y and z vary
} comparison;

static double input(const comparison *c, int axis, int pass, int block, int row, int lane) {
    const variation v = c->ways[axis];
    const int place = (block * ROWS + (v.extent == EXTENT_POINT ? row : 0)) * LANES + lane;
    uint64_t seed = ((uint64_t)place * PASSES + (v.changes ? pass : 0)) * 3 + axis;
    return random_real(&seed);
}

static void fill_inputs(const comparison *c, const program *p, int pass, int block, bool fixed) {
    for (int axis = 0; axis < 3; axis++) {
        double *rows = fixed || c->ways[axis].changes ? program_variable(p, axis) : NULL;
        for (int i = 0; rows && i < LANES * (c->ways[axis].extent == EXTENT_POINT ? ROWS : 1); i++)
            rows[i] = input(c, axis, pass, block, i / LANES, i % LANES);
    }
}

static void compare_results(const comparison *c, const program *p, int pass, int block, double t) {
    for (int i = 0; i < ROWS * LANES; i += 7) {
        double at[4] = {0, 0, 0, t};
        for (int axis = 0; axis < 3; axis++)
            at[axis] = input(c, axis, pass, block, i / LANES, i % LANES);
        double terms[VF_TERM_COUNT];
        vf_equation_evaluate(c->equation, at, terms, NULL);
        // Compilation regroups sums and products, and libmvec errs by 4 ulp. Cancellation in
        // second derivatives can magnify that a thousandfold.
        for (int k = 0; k < VF_TERM_COUNT; k++) {
            const rows_view result = program_result(p, k);
            assert_near(result.data[i / LANES * result.stride + i % LANES], terms[k], 1e-11,
                        c->formula);
        }
    }
}

static void compare(scope *s, void *argument) {
    comparison *c = argument;
    kernels k = *kernels_select(c->path);
    if (c->interpreted)
        k.register_bytes = 0;
    machine m = {equation_graph(s, c->equation), &k, c->seed % 2 ? 1e9 : 0};
    variation *variables = NEW(s, variation, m.graph->variable_count);
    for (int axis = 0; axis < 3; axis++) {
        c->ways[axis].extent = random_below(&c->seed, 3) ? EXTENT_POINT : EXTENT_CELL;
        c->ways[axis].changes = random_below(&c->seed, 3) == 0;
        c->ways[axis].bound = 1;
        variables[axis] = c->ways[axis];
    }
    variables[VARIABLE_TIME] = (variation){EXTENT_UNIFORM, true, 1};
    program *p =
        program_compile(&m, variables, c->equation->fields[0].terms, VF_TERM_COUNT, ROWS, BLOCKS);
    program_enable_cache(p, &m, 0);
    for (int pass = 0; pass < PASSES; pass++) {
        const double t = random_real(&c->seed);
        program_set(p, VARIABLE_TIME, t);
        program_begin(p);
        for (int block = 0; block < BLOCKS; block++) {
            fill_inputs(c, p, pass, block, program_select_block(p, block));
            program_run(p);
            compare_results(c, p, pass, block, t);
        }
    }
}

static const char *vector_path;

static void compare_compiled_and_interpreted(const char *formula, uint64_t seed) {
    vf_equation *e = make_equation(3, &(vf_field){"u", formula, "2 + sin(u)", "u*u_x"}, 1);
    for (int interpreted = 0; interpreted < 2; interpreted++) {
        comparison c = {.path = vector_path,
                        .formula = formula,
                        .seed = seed,
                        .equation = e,
                        .interpreted = interpreted};
        run_in_scope(compare, &c);
    }
    vf_equation_destroy(e);
}

START_TEST(compiled_random_formulas_equal_scalar_evaluation) {
    uint64_t seed = (uint64_t)_i;
    char *formula = random_formula(&seed, 1 + _i % 4, true);
    compare_compiled_and_interpreted(formula, seed);
    free(formula);
}

static const char *const extremes[] = {"sech(2000*x - 1000)/1e6", "tanh(2000*x - 1000)/1e6",
                                       "1e9*sinh(1e-9*x)",        "x^17 + (1 + y)^-16",
                                       "(1e-30*(1e30*x + t))^12", "(1e-25*exp(56.5 + x))^16",
                                       "sech(2000*(x - t))/1e6",  "1e9*sinh(1e-9*(x - t))",
                                       "exp(800*(x - t) - 800)",  "3"};

START_TEST(rewriting_survives_extreme_arguments) {
    compare_compiled_and_interpreted(extremes[_i], 1);
}

static const char *const waves[] = {"sin(3*x - 2*t + y)", "cos(x*y - t^2)",
                                    "exp(2*(x - t))/10",  "tanh(4*(x + z - t))",
                                    "sech(x - t)^2",      "sinh(x + t)*cosh(y - t)/10",
                                    "sin(x*t + y)",       "sin(x - t)*cos(cos(y + t))"};

START_TEST(addition_theorems_do_not_change_a_wave) {
    for (uint64_t seed = 0; seed < 6; seed++)
        compare_compiled_and_interpreted(waves[_i], seed);
}

// The guard at 0/0 compares numbers near a zero of the sine, so it needs their relative accuracy.
static void compile_guarded_quotient(scope *s, void *formula) {
    vf_equation *e = make_equation(1, &(vf_field){"u", *(const char **)formula}, 1);
    machine m = {equation_graph(s, e), kernels_select(NULL), 0};
    variation *variables = NEW(s, variation, m.graph->variable_count);
    variables[0] = (variation){EXTENT_POINT, false, 1};
    variables[VARIABLE_TIME] = (variation){EXTENT_UNIFORM, true, 1};
    program *p = program_compile(&m, variables, &e->fields[0].terms[VF_TERM_FORCING], 1, 1, 1);
    program_set(p, VARIABLE_TIME, 0.7);
    program_begin(p);
    program_select_block(p, 0);
    double x[LANES];
    for (int lane = 0; lane < LANES; lane++)
        program_variable(p, 0)[lane] = x[lane] = 0.7 + pow(0.25, lane);
    program_run(p);
    for (int lane = 0; lane < LANES; lane++) // the bound is that of guard_test.c, for a curvature
        assert_near(program_result(p, 0).data[lane],
                    term_at(e, VF_TERM_FORCING, (double[]){x[lane], 0, 0, 0.7}), 1e-10,
                    *(const char **)formula);
    vf_equation_destroy(e);
}

static const char *moving_quotients[] = {"sin(x - t)/(x - t)", "sinh(x - t)/(x - t)",
                                         "tanh(2*(x - t))/(x - t)",
                                         "exp(x + t)*sin(t - x)/(t - x)"};

START_TEST(no_rewrite_loses_the_accuracy_that_a_guard_needs) {
    run_in_scope(compile_guarded_quotient, &moving_quotients[_i]);
}

static void compile_wave(scope *s, void *argument) {
    machine m = {graph_create(s), kernels_select(NULL), 0};
    const node phase =
        graph_subtract(m.graph, graph_variable(m.graph, 0), graph_variable(m.graph, 1));
    const node root = graph_call(m.graph, *(const operation *)argument, phase);
    const variation variables[] = {{EXTENT_POINT, false, 1}, {EXTENT_UNIFORM, true, 1}};
    const program *p = program_compile(&m, variables, &root, 1, ROWS, BLOCKS);
    for (int i = 0; i < p->length[SECTION_POINT]; i++)
        ck_assert_int_le(p->code[SECTION_POINT][i].op, OP_DIV);
    ck_assert_int_eq(p->code[SECTION_POINT][0].loop_length,
                     m.kernels->register_bytes ? p->length[SECTION_POINT] : 0);
}

static const operation separable[] = {OP_SIN, OP_COS, OP_EXP, OP_SINH, OP_COSH, OP_TANH, OP_SECH};

START_TEST(a_travelling_wave_leaves_one_loop_of_arithmetic_for_each_step) {
    run_in_scope(compile_wave, &(operation){separable[_i]});
}

static void check_circular(const kernels *k, operation op, double size, uint64_t *seed) {
    _Alignas(64) double rows[2 * LANES] = {0};
    for (int lane = 0; lane < LANES; lane++) // half of them next to a zero or an extreme
        rows[lane] = lane % 2 ? size * (2 * random_real(seed) - 1)
                              : round(size * random_real(seed)) * M_PI_2;
    const instruction call = {.op = op, .result.offset = LANES};
    k->run(&call, 1, (double *[BASE_COUNT]){rows}, 1);
    for (int lane = 0; lane < LANES; lane++) {
        const double expected = operation_value(op, rows[lane], 0);
        ck_assert_double_le(fabs(rows[LANES + lane] - expected), 4 * DBL_EPSILON * fabs(expected));
    }
}

START_TEST(sines_and_cosines_are_within_four_roundings_of_the_c_library) {
    uint64_t seed = 1;
    for (int power = -30; power < 60; power++)
        for (int turn = 0; turn < 8; turn++)
            check_circular(kernels_select(vector_path), turn % 2 ? OP_SIN : OP_COS, ldexp(1, power),
                           &seed);
}

static void keep_in_small_memory(scope *s, void *argument) {
    (void)argument;
    machine m = {graph_create(s), kernels_select(NULL), 0};
    const node root = graph_call(m.graph, OP_SIN, graph_variable(m.graph, 0));
    for (int fitting = 4; fitting <= 5; fitting++) {
        program *p = program_compile(&m, &(variation){EXTENT_POINT, false, 0}, &root, 1, ROWS, 10);
        const double bytes = (double)fitting * p->record_size * sizeof(double);
        m.cache_bytes = bytes;
        program_enable_cache(p, &m, 0);
        ck_assert_int_eq(p->cached_blocks, fitting == 5 ? 5 : 0);
        ck_assert_double_eq(m.cache_bytes, fitting == 5 ? 0 : bytes);
    }
}

START_TEST(nothing_is_kept_unless_half_of_the_blocks_fit) {
    run_in_scope(keep_in_small_memory, NULL);
}

static trial nonlinear_trial(void) {
    return (trial){2,
                   {{"u", "sin(3*x)*cos(2*y)*exp(-t)", "1 + u^2", "u_x*u_y"}},
                   {.mesh = box_mesh(2, 24), .steps = 3, .method.degree = 2}};
}

// From none, through sizes that hold some of the blocks, to all.
static const double cache_sizes[] = {-1, 0.1, 0.3, 0.6, 1, 2};

START_TEST(the_size_of_the_cache_does_not_change_the_error) {
    trial t = nonlinear_trial();
    const outcome full = solved(t);
    t.problem.cache_megabytes = cache_sizes[_i];
    ck_assert_double_eq(solved(t).errors[0], full.errors[0]);
}

START_TEST(the_vector_path_does_not_change_the_error) {
    trial t = nonlinear_trial();
    t.problem.vector_path = strcmp(vector_path, "portable") == 0 ? NULL : "portable";
    const outcome other = solved(t);
    t.problem.vector_path = vector_path;
    assert_near(solved(t).errors[0], other.errors[0], SOLVER_ROUND_OFF, vector_path);
}

enum { RANDOM_FORMULAS = 400 };

void add_tests(TCase *tests) {
    ADD_ROWS(tests, no_rewrite_loses_the_accuracy_that_a_guard_needs, moving_quotients);
    vector_path = vector_path_under_test();
    tcase_add_loop_test(tests, compiled_random_formulas_equal_scalar_evaluation, 0,
                        RANDOM_FORMULAS);
    ADD_ROWS(tests, rewriting_survives_extreme_arguments, extremes);
    ADD_ROWS(tests, addition_theorems_do_not_change_a_wave, waves);
    ADD_ROWS(tests, a_travelling_wave_leaves_one_loop_of_arithmetic_for_each_step, separable);
    tcase_add_test(tests, sines_and_cosines_are_within_four_roundings_of_the_c_library);
    ADD_ROWS(tests, the_size_of_the_cache_does_not_change_the_error, cache_sizes);
    tcase_add_test(tests, the_vector_path_does_not_change_the_error);
    tcase_add_test(tests, nothing_is_kept_unless_half_of_the_blocks_fit);
}
