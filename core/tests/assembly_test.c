// The shortcuts of assembly, against the plain sum over the points of each cell.
#include "fem/assemble.h"
#include "support/problem.h"

typedef struct {
    int dimension, degree;
    vf_cell cell;
} element_row;

// Simplices go by moments, and boxes one axis at a time.
static const element_row elements[] = {{1, 1},
                                       {1, 4},
                                       {2, 1},
                                       {2, 2},
                                       {2, 3},
                                       {2, 4},
                                       {3, 1},
                                       {3, 2},
                                       {3, 3},
                                       {2, 1, VF_QUADRILATERAL},
                                       {2, 4, VF_QUADRILATERAL},
                                       {3, 1, VF_HEXAHEDRON},
                                       {3, 2, VF_HEXAHEDRON}};

// Each kind of term: a load or a matrix, of values, single derivatives and both gradients.
static const term kinds[] = {{.column = TERM_LOAD},
                             {.column = TERM_LOAD, .test = 1},
                             {.test = 0, .trial = 0},
                             {.test = 1, .trial = 0},
                             {.test = 0, .trial = 1},
                             {.test = 1, .trial = 1},
                             {.test = TERM_GRADIENT, .trial = TERM_GRADIENT}};

typedef struct {
    element_row row;
    vf_equation *equation; // whose exact solution is the coefficient
} comparison;

// Basis function a and its derivatives along x, y and z, by Cramer's rule.
static void find_jet(const space *v, local_index cell, int a, const point *p, double jet[4]) {
    const mesh *m = v->mesh;
    jet[0] = element_basis(v->element, a, 0, p);
    for (int k = 0; k < m->dimension; k++) {
        position j[3] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
        for (int axis = 0; axis < m->dimension; axis++) {
            j[axis] = mesh_tangent(m, cell, axis, p);
            j[axis].x[k] = element_basis(v->element, a, 1 + axis, p);
        }
        jet[1 + k] = mesh_determinant(j) / mesh_jacobian(m, cell, p);
    }
}

static double multiply_jets(const term *t, const double *test, const double *trial) {
    if (t->test == TERM_GRADIENT)
        return test[1] * trial[1] + test[2] * trial[2] + test[3] * trial[3];
    return test[t->test] * trial[t->trial];
}

static local_index entry_of(const pattern *p, local_index row, local_index column) {
    local_index k = p->starts[row];
    while (p->columns[k] != column)
        k++;
    return k;
}

static void subtract_point(const space *v, const pattern *p, const term *terms, local_index cell,
                           double (*jets)[4], double weight) {
    const local_index *dofs = space_cell(v, cell);
    for (int a = 0; a < v->element->count; a++)
        for (int b = 0; b < v->element->count; b++) {
            const local_index entry = entry_of(p, dofs[a], dofs[b]);
            for (const term *t = terms; t < terms + COUNT(kinds); t++)
                if (t->column != TERM_LOAD)
                    t->target[entry] -= weight * multiply_jets(t, jets[a], jets[b]);
                else if (b == 0)
                    t->target[dofs[a]] -= weight * jets[a][t->test];
        }
}

static void subtract_plain_sums(const comparison *c, const space *v, const pattern *p, rule r,
                                const term *terms) {
    double(*jets)[4] = scope_allocate(v->communicator->scope, v->element->count, sizeof *jets);
    for (local_index cell = 0; cell < v->mesh->cell_count; cell++)
        for (int q = 0; q < r.count; q++) {
            const position at = mesh_position(v->mesh, cell, &r.points[q]);
            const double coefficient =
                term_at(c->equation, VF_TERM_SOLUTION, (double[]){at.x[0], at.x[1], at.x[2], 0});
            const double volume = fabs(mesh_jacobian(v->mesh, cell, &r.points[q]));
            for (int a = 0; a < v->element->count; a++)
                find_jet(v, cell, a, &r.points[q], jets[a]);
            subtract_point(v, p, terms, cell, jets, r.weights[q] * volume * coefficient);
        }
}

// Moved vertices bring in the mixed derivatives, and give a box more than one Jacobian.
static const mesh *distorted_mesh(scope *s, element_row row) {
    vf_mesh_spec spec = box_mesh(row.dimension, row.dimension == 3 ? 1 : 2);
    spec.cell = row.cell;
    mesh *m = mesh_generate(s, &spec, 1);
    m->affine = !m->cell->is_box;
    for (local_index v = 0; v < m->vertex_count; v++)
        for (int k = 0; k < m->dimension; k++)
            m->vertices[v].x[k] += 0.05 * sin(7.0 * v + 3 * k);
    return m;
}

static void compare(scope *s, void *argument) {
    const comparison *c = argument;
    communicator alone = communicator_of_one(s);
    const space *v = space_create(&alone, distorted_mesh(s, c->row), c->row.degree);
    const pattern *p = pattern_create(v);
    integrand_context *formulas = integrand_create(s, c->equation, kernels_select(NULL), 0);
    const rule r = rule_create(s, v->mesh->cell, 2 * c->row.degree + 2);
    term terms[COUNT(kinds)];
    for (int i = 0; i < COUNT(kinds); i++) {
        terms[i] = kinds[i];
        terms[i].coefficient = c->equation->fields[0].terms[VF_TERM_SOLUTION];
        terms[i].target = NEW(s, double, p->size + 1);
    }
    region cells[2];
    region_list_cells(&alone, v->mesh, false, cells);
    assembler_run(assembler_create(formulas, v, p, cells[0], r, terms, COUNT(kinds), false),
                  &(instant){0}, &(double){0});
    subtract_plain_sums(c, v, p, r, terms);
    // Entries reach 200, and each is a sum of up to 1000 rounded products.
    for (int i = 0; i < COUNT(kinds); i++)
        for (local_index k = 0; k < p->size; k++)
            assert_near(terms[i].target[k], 0, 1e-11, "an entry less its plain sum");
}

START_TEST(assembly_equals_the_plain_sum_over_the_points) {
    static const char *const coefficients[] = {"exp(x)", "exp(x - x*y)", "exp(x - x*y + z^2)"};
    const element_row row = elements[_i / 2];
    const vf_field field = {"u", _i % 2 ? "1.5" : coefficients[row.dimension - 1]};
    comparison c = {row, make_equation(row.dimension, &field, 1)};
    run_in_scope(compare, &c);
    vf_equation_destroy(c.equation);
}

static void count_mass_matrix(scope *s, void *equation) {
    communicator alone = communicator_of_one(s);
    const vf_mesh_spec interval = box_mesh(1, LANES);
    const space *v = space_create(&alone, mesh_generate(s, &interval, 1), 1);
    const pattern *p = pattern_create(v);
    integrand_context *formulas = integrand_create(s, equation, kernels_select(NULL), 0);
    const term mass = {.coefficient = graph_variable(formulas->machine.graph, 0),
                       .target = NEW(s, double, p->size + 1)};
    region cells[2];
    region_list_cells(&alone, v->mesh, false, cells);
    const rule two_points = rule_create(s, v->mesh->cell, 3);
    double flops = 0;
    assembler_run(assembler_create(formulas, v, p, cells[0], two_points, &mass, 1, false),
                  &(instant){0}, &flops);
    // From 2 corners, x at 2 points and its slope; the slope's magnitude; 3 entries from 2 points.
    ck_assert_double_eq(flops, LANES * (2 * 2 * (2 + 1) + 1 + 2 * 3 * 2));
}

START_TEST(the_count_of_operations_is_that_made_by_hand) {
    vf_equation *e = make_equation(1, &(vf_field){"u", "x"}, 1);
    run_in_scope(count_mass_matrix, e);
    vf_equation_destroy(e);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_count_of_operations_is_that_made_by_hand);
    tcase_add_loop_test(tests, assembly_equals_the_plain_sum_over_the_points, 0,
                        2 * COUNT(elements));
}
