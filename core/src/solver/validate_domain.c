// Whether the equation fits its mesh. What a case claims of its exact solution, that it is periodic
// or needs no forcing, is tried at sample points: if untrue, it would look like a faulty solver.
#include "fem/boundary.h"
#include "formula/equation.h"
#include "measure/quantities.h"
#include "solver/validate.h"

enum { SAMPLES = 256, COARSE_BOX = 8 };

// Relative to the terms: far above round-off, and below the errors that a study resolves.
static const double negligible = 1e-9;

typedef struct {
    const vf_problem *problem;
    const vf_equation *e;
    double *values; // of the equation's nodes, at the latest point
    double *sizes;  // as many, for `uncancelled`
} sampling;

// Multiples of irrational numbers, modulo 1, spread evenly and never line up.
static double scattered(int sample, int coordinate) {
    static const double primes[] = {2, 3, 7, 11};
    return fmod((sample + 1) * sqrt(primes[coordinate]), 1);
}

static void evaluate(const sampling *at, position p, int sample) {
    const double time = at->problem->steady ? 0 : at->problem->end * scattered(sample, 3);
    equation_evaluate(at->e, (double[]){p.x[0], p.x[1], p.x[2], time}, at->values);
}

static double term_value(const sampling *at, const field_formulas *f, int term) {
    return at->values[f->terms[term]];
}

// What a formula would come to if no summand in it cancelled another.
static double uncancelled(const sampling *at, node root) {
    double *sizes = at->sizes;
    for (node n = 0; n <= root; n++) {
        const expression e = at->e->nodes[n];
        sizes[n] = fabs(at->values[n]);
        if (e.op == OP_ADD || e.op == OP_SUB)
            sizes[n] = sizes[e.a] + sizes[e.b];
        else if (e.op == OP_MUL)
            sizes[n] = sizes[e.a] * sizes[e.b];
        else if (e.op == OP_DIV)
            sizes[n] = sizes[e.a] / fabs(at->values[e.b]);
        else if (e.op == OP_IF_POSITIVE || e.op == OP_UNLESS_POSITIVE)
            sizes[n] = operation_value(e.op, at->values[e.a], sizes[e.b]);
    }
    return sizes[root];
}

// The size of the terms. Where they all cancel, that of what they would be on this domain.
static double scale_of_terms(const sampling *at, const field_formulas *f, double width) {
    static const vf_term terms[] = {VF_TERM_ACCUMULATION, VF_TERM_TRANSPORT, VF_TERM_DIFFUSION,
                                    VF_TERM_SOURCE};
    if (f->is_stated)
        return uncancelled(at, f->residual);
    const double u = fabs(term_value(at, f, VF_TERM_SOLUTION));
    double scale = u * fabs(term_value(at, f, VF_TERM_DIFFUSIVITY)) / (width * width);
    if (!at->problem->steady)
        scale += u * fabs(term_value(at, f, VF_TERM_CAPACITY)) / at->problem->end;
    for (int i = 0; i < 4; i++)
        scale += fabs(term_value(at, f, (int)terms[i]));
    for (int a = 0; a < 3; a++)
        scale += fabs(term_value(at, f, VF_TERM_FLUX_X + a)) / width;
    return scale;
}

static void check_unforced(scope *s, const sampling *at, const mesh *m, const field_formulas *f) {
    double volume = 0;
    for (local_index cell = 0; cell < m->cell_count; cell++)
        volume += mesh_volume(m, cell);
    double scale = 0;
    double worst = 0;
    int worst_sample = 0;
    for (int i = 0; i < SAMPLES; i++) {
        evaluate(at, mesh_sample(m, i, SAMPLES), i);
        scale = fmax(scale, scale_of_terms(at, f, pow(volume, 1.0 / m->dimension)));
        if (fabs(at->values[f->residual]) > fabs(worst)) {
            worst = at->values[f->residual];
            worst_sample = i;
        }
    }
    if (fabs(worst) > negligible * scale)
        scope_fail(s, VF_BAD_INPUT,
                   "the forcing of %s is said to be zero, but its exact solution needs f = %.3g at "
                   "%s, where the terms reach %.3g; correct the solution or the equation, or let "
                   "the forcing be derived",
                   f->name, worst,
                   mesh_describe_position(s, m, mesh_sample(m, worst_sample, SAMPLES)), scale);
}

// The field's value and its flux across the axis, at a sample whose coordinate along it is `along`.
static void evaluate_across(const sampling *at, const field_formulas *f, int axis, int sample,
                            double along, double result[2]) {
    const vf_mesh_spec *spec = &at->problem->mesh;
    position points[3] = {{{scattered(sample, 0), scattered(sample, 1), scattered(sample, 2)}}};
    points[0].x[axis] = along;
    points[2].x[axis] = 1;
    mesh_move(spec, at->e->dimension, points, 3);
    evaluate(at, points[0], sample);
    result[0] = term_value(at, f, VF_TERM_SOLUTION);
    result[1] = 0;
    // The box is moved by S R, so the axis goes to S R e, and the normal to S^-1 R e.
    for (int k = 0; k < at->e->dimension && k < 3; k++) {
        const double normal = (points[2].x[k] - points[1].x[k]) / pow(mesh_scale(spec, k), 2);
        result[1] += term_value(at, f, VF_TERM_FLUX_X + k) * normal;
    }
}

static void check_periodic(scope *s, const sampling *at, const field_formulas *f, int axis) {
    static const char *const names[] = {"value", "flux"};
    double scales[2] = {0, 0};
    double gaps[2] = {0, 0};
    for (int i = 0; i < SAMPLES; i++) {
        double lower[2];
        double upper[2];
        double inside[2];
        evaluate_across(at, f, axis, i, 0, lower);
        evaluate_across(at, f, axis, i, 1, upper);
        evaluate_across(at, f, axis, i, scattered(i, axis), inside);
        for (int k = 0; k < 2; k++) {
            gaps[k] = fmax(gaps[k], fabs(upper[k] - lower[k]));
            scales[k] = fmax(scales[k], fabs(inside[k]));
        }
        const double natural = inside[0] * term_value(at, f, VF_TERM_DIFFUSIVITY) /
                               pow(mesh_scale(&at->problem->mesh, axis), 2);
        scales[1] = fmax(scales[1], fabs(natural));
    }
    for (int k = 0; k < 2; k++)
        if (gaps[k] > negligible * scales[k])
            scope_fail(s, VF_BAD_INPUT,
                       "the mesh is periodic along %c, but the exact solution of %s is not: its %s "
                       "differs between the two sides by %.2g of its size",
                       "xyz"[axis], f -> name, names[k], gaps[k] / scales[k]);
}

static void check_radius(scope *s, const vf_problem *problem, const mesh *m) {
    if (problem->mesh.periodic[0] || (m->periodic && problem->mesh.rotate != 0))
        scope_fail(s, VF_BAD_INPUT, "x is the radius, so the mesh cannot be periodic along it");
    double least = 0;
    double most = 0;
    for (local_index v = 0; v < m->vertex_count; v++) {
        least = fmin(least, m->vertices[v].x[0]);
        most = fmax(most, m->vertices[v].x[0]);
    }
    if (least < -negligible * most) // a mesher leaves round-off on the axis
        scope_fail(s, VF_BAD_INPUT, "x is the radius, but the mesh reaches x = %.4g; shift it",
                   least);
}

static void check_named_rules(scope *s, const vf_problem *p, const mesh *m) {
    bool is_named = p->method.quadrature >= VF_RULE_VERTICES;
    for (int i = 0; i < p->measure_count; i++)
        is_named |= p->measures[i].quadrature >= VF_RULE_VERTICES;
    if (is_named && m->cell->is_box)
        scope_fail(s, VF_BAD_INPUT,
                   "the named quadrature rules are for simplices; on quadrilaterals and hexahedra, "
                   "give a degree");
}

static void check_further_formulas(scope *s, const vf_problem *p, const mesh *m) {
    graph *g = p->boundary_count + p->quantity_count > 0 ? equation_graph(s, p->equation) : NULL;
    for (const vf_boundary *b = p->boundaries; b < p->boundaries + p->boundary_count; b++) {
        if (b->data && p->equation->fields[equation_field(s, p->equation, b->field)].has_exact)
            scope_reject(
                s, b->data, 0,
                "%s has an exact solution, so its value or the flux is derived; write dirichlet, "
                "neumann, {robin: alpha} or a fixed number as in {dirichlet: 0}",
                b->field);
        equation_parse(g, p->equation, b->data, USES_POSITION);
    }
    for (const vf_quantity *q = p->quantities; q < p->quantities + p->quantity_count; q++) {
        quantity_parse(g, p->equation, q);
        if (q->side)
            boundary_find_side(s, m, q->side);
    }
}

void check_on_mesh(scope *s, const vf_problem *problem, const mesh *m) {
    const vf_equation *e = problem->equation;
    if (m->dimension != e->dimension)
        scope_fail(s, VF_BAD_INPUT, "the mesh has dimension %d, and the equation %d", m->dimension,
                   e->dimension);
    boundary_check(s, m, problem);
    check_named_rules(s, problem, m);
    check_further_formulas(s, problem, m);
    if (e->coordinates != VF_CARTESIAN)
        check_radius(s, problem, m);
    const sampling at = {.problem = problem,
                         .e = e,
                         .values = NEW(s, double, e->node_count),
                         .sizes = NEW(s, double, e->node_count)};
    for (const field_formulas *f = e->fields; f < e->fields + e->field_count; f++) {
        if (f->unforced && f->has_exact && m->cell_count > 0)
            check_unforced(s, &at, m, f);
        for (int axis = 0; axis < 3; axis++)
            if (problem->mesh.periodic[axis] && f->has_exact)
                check_periodic(s, &at, f, axis);
    }
    SCOPE_FREE(at.values, at.sizes);
}

typedef struct {
    const vf_problem *problem;
    vf_method method;
} request;

static void check_claims(scope *s, void *argument) {
    const request *r = argument;
    if (!r->problem->equation)
        scope_fail(s, VF_BAD_INPUT, "the problem has no equation");
    double cells = 0;
    check_on_mesh(s, r->problem, mesh_generate_coarse(s, &r->problem->mesh, COARSE_BOX, &cells));
}

vf_status vf_problem_check_claims(const vf_problem *problem, vf_error *error) {
    return scope_run(check_claims, &(request){.problem = problem}, error);
}

static void check_problem(scope *s, void *argument) {
    request *r = argument;
    r->method = check_options(s, r->problem);
    check_claims(s, r);
}

vf_status vf_problem_check(const vf_problem *problem, vf_method *effective, vf_error *error) {
    request r = {.problem = problem};
    const vf_status status = scope_run(check_problem, &r, error);
    if (effective && status == VF_OK)
        *effective = r.method;
    return status;
}
