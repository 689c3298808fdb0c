// weak_form.h states the equation of a step, and what Z, S, E, H, m and r stand for.
#include "solver/weak_form.h"
#include <private/schemes.h>

typedef struct {
    const discretisation *d;
    const vf_equation *e;
    integrand_context *c;
    graph *g;
    step_vectors vectors;
    bool explicit_stage;
    weak_form form;
    node *nodal_formulas; // [nodal_count]
    int nodal_count;
} writer;

// Where a term goes: it multiplies this derivative of the test function of this field.
typedef struct {
    int domain, row, test;
} slot;

static writer start(const discretisation *d) {
    graph *g = d->integrand_context->machine.graph;
    const vf_equation *e = d->integrand_context->equation;
    return (writer){.d = d,
                    .e = e,
                    .c = d->integrand_context,
                    .g = g,
                    .form = {.symmetric = true,
                             .is_linear = true,
                             .fixed_by_mean = NEW(g->scope, bool, e->field_count)}};
}

static slot in_cells(int row, int test) {
    return (slot){.domain = DOMAIN_CELLS, .row = row, .test = test};
}

static void put(writer *w, slot at, term t) {
    if (t.coefficient == NODE_ZERO)
        return;
    t.domain = at.domain;
    t.row = at.row;
    t.test = at.test;
    *APPEND(w->g->scope, w->form.terms, w->form.count) = t;
}

static void put_load(writer *w, slot at, node value) {
    put(w, at, (term){.column = TERM_LOAD, .coefficient = value});
}

static void put_mass(writer *w, slot at, node factor) {
    put(w, at, (term){.column = at.row, .coefficient = factor});
}

static void require_positive(writer *w, slot at, const char *name, node value, bool or_zero) {
    if (or_zero)
        value = graph_add(w->g, value, graph_number(w->g, 1e-300));
    if (!graph_is_number(w->g, value) || !(w->g->nodes[value].value > 0))
        put(w, at, (term){.column = TERM_LOAD, .coefficient = value, .positive = name});
}

static node field_of(const writer *w, const double *values, int field, int derivative) {
    return integrand_function(w->c, w->d->space, values + (ptrdiff_t)field * w->d->space->count,
                              derivative);
}

static node at_state(const writer *w, node formula) {
    return integrand_at(w->c, formula, w->d->space, w->vectors.state);
}

static node at_state_rule(graph *g, node formula, const void *context) {
    (void)g;
    return at_state(context, formula);
}

static node clock_of(const writer *w, int index) {
    return graph_variable(w->g, w->c->clock_variable + index);
}

static node factor(const writer *w, int index) {
    return graph_variable(w->g, w->c->factor_variable + index);
}

static node take_old(graph *g, node n, node a, node b, const void *context) {
    const writer *w = context;
    if (g->nodes[n].op != OP_OLD)
        return graph_rebuild(g, n, a, b);
    const int level = (int)g->nodes[b].value - 1;
    if (level < 0)
        return integrand_at(w->c, a, w->d->space, w->vectors.extrapolated);
    const node time[] = {NODE_NONE, NODE_NONE, NODE_NONE, clock_of(w, CLOCK_PAST + level)};
    return graph_substitute(g, integrand_at(w->c, a, w->d->space, w->vectors.past[level]), time,
                            VARIABLE_TIME + 1);
}

// Afterwards the formula depends on the fields only where it is implicit.
static node resolve_old(graph *g, node formula, const void *context) {
    return graph_map_nesting(g, formula, take_old, context);
}

static node mark_old(graph *g, node formula, const void *context) {
    (void)context;
    return graph_apply(g, OP_OLD, formula, NODE_ZERO);
}

// Lagging puts old(...) around c, sigma, F and g, and linearizing only around c and sigma.
static coefficients split_terms(const writer *w, int row) {
    const coefficients *written = &w->e->fields[row].split;
    const vf_nonlinear treatment = w->explicit_stage ? VF_LAGGED : w->d->method.nonlinear;
    coefficients c =
        treatment == VF_IMPLICIT ? *written : coefficients_map(w->g, *written, mark_old, NULL);
    c.storage = written->storage;
    if (treatment == VF_LINEARIZED) {
        c.source = written->source;
        memcpy(c.flux, written->flux, sizeof c.flux);
    }
    return coefficients_map(w->g, c, resolve_old, w);
}

// The capacity and the diffusivity multiply Z, so the step is linear only if they do not depend on
// the unknowns.
static bool is_linear(const writer *w, const coefficients *c) {
    node all[COEFFICIENT_COUNT];
    coefficients_list(c, all);
    for (int i = 0; i < COEFFICIENT_COUNT; i++) {
        const bool multiplies = i == 0 || (i >= FIRST_OF_TENSOR && i < FIRST_OF_FLUX);
        if (multiplies +
                graph_degree(w->g, all[i], graph_field_variable(0, 0), w->c->normal_variable) >
            1)
            return false;
    }
    return true;
}

// The function with the values of a formula at the nodes. A field has at most two of them.
static node interpolated(writer *w, node formula) {
    if (!w->form.nodal) {
        w->nodal_formulas = NEW(w->g->scope, node, 2 * w->e->field_count);
        w->form.nodal =
            NEW(w->g->scope, double, (int64_t)2 * w->e->field_count * w->d->space->count);
    }
    w->nodal_formulas[w->nodal_count] = formula;
    return field_of(w, w->form.nodal, w->nodal_count++, 0);
}

// For a term R(U) on the left-hand side, adds R'(S) (Z - S), by each field and each derivative.
static void put_correction(writer *w, slot at, node residual) {
    for (int j = 0; j < w->e->field_count; j++)
        for (int k = 0; k <= w->e->dimension; k++) {
            const node derivative = graph_derivative(w->g, residual, graph_field_variable(j, k));
            if (derivative == NODE_ZERO)
                continue;
            const node slope = at_state(w, derivative);
            put(w, at, (term){.column = j, .trial = k, .coefficient = slope});
            put_load(w, at, graph_multiply(w->g, slope, field_of(w, w->vectors.state, j, k)));
            const bool is_mass = j == at.row && k == 0 && at.test == 0;
            w->form.symmetric &=
                is_mass && graph_is_number(w->g, slope) && w->g->nodes[slope].value > 0;
        }
}

// c m (Z - H)
static void put_capacity(writer *w, slot at, node given) {
    const node capacity = at_state(w, given);
    const node mass = graph_multiply(w->g, capacity, factor(w, FACTOR_MASS));
    const node history = field_of(w, w->vectors.history, at.row, 0);
    require_positive(w, at, "capacity", capacity, true);
    put_mass(w, at, mass);
    put_load(w, at, graph_multiply(w->g, mass, history));

    const node change = graph_subtract(w->g, field_of(w, w->vectors.state, at.row, 0), history);
    put_correction(
        w, at, graph_multiply(w->g, given, graph_multiply(w->g, factor(w, FACTOR_MASS), change)));
}

// b(V_{level-1}), at its time. Level 0 is b(U), as a formula in the fields, which stand for Z.
static node storage_at(const writer *w, int row, int level) {
    graph *g = w->g;
    const int count = graph_field_variable(w->e->field_count, 0);
    node *values = NEW(g->scope, node, count);
    for (int v = 0; v < count; v++)
        values[v] = NODE_NONE;
    values[VARIABLE_TIME] = clock_of(w, level);
    for (int j = 0; j < w->e->field_count; j++) {
        const int v = graph_field_variable(j, 0);
        if (level > 0) {
            values[v] = field_of(w, w->vectors.levels[level - 1], j, 0);
        } else { // Z + r (Z - U^n)
            const node z = graph_variable(g, v);
            const node change = graph_subtract(g, z, field_of(w, w->vectors.past[0], j, 0));
            values[v] = graph_add(g, z, graph_multiply(g, factor(w, FACTOR_REACH), change));
        }
    }
    return graph_substitute(g, w->e->fields[row].given.storage, values, count);
}

// m/(1 + r) (b(U) - sum_j h_j b(V_j)). It is evaluated at S, so Z enters only through its
// linearization.
static void put_storage(writer *w, slot at) {
    graph *g = w->g;
    node change = storage_at(w, at.row, 0);
    for (int j = 0; j < w->vectors.level_count; j++)
        change = graph_subtract(
            g, change,
            graph_multiply(g, factor(w, FACTOR_HISTORY + j), storage_at(w, at.row, j + 1)));
    const node per_time =
        graph_divide(g, factor(w, FACTOR_MASS), graph_add(g, NODE_ONE, factor(w, FACTOR_REACH)));
    const node rate = graph_multiply(g, per_time, change);
    put_load(w, at, graph_scale(g, -1, at_state(w, rate)));
    put_correction(w, at, rate);
}

// (sigma grad Z, grad v)
static void put_stiffness(writer *w, int row, const coefficients *c) {
    if (c->isotropic) {
        put(w, in_cells(row, TERM_GRADIENT),
            (term){.column = row, .trial = TERM_GRADIENT, .coefficient = c->tensor[0][0]});
        return;
    }
    for (int a = 0; a < w->e->dimension; a++)
        for (int b = 0; b < w->e->dimension; b++) {
            put(w, in_cells(row, 1 + a),
                (term){.column = row, .trial = 1 + b, .coefficient = c->tensor[a][b]});
            w->form.symmetric &= c->tensor[a][b] == c->tensor[b][a];
        }
}

// A diffusivity that depends on grad u may be zero where grad u is, as the p-Laplacian's.
static void check_diffusivity(writer *w, int row, const coefficients *c) {
    const char *name = c->isotropic ? "diffusivity" : "least pivot of the diffusivity";
    const node least = coefficients_least_pivot(w->g, c);
    if (least != NODE_ZERO)
        require_positive(w, in_cells(row, 0), name, least,
                         w->e->fields[row].facts.uses.tensor.gradients != 0);
}

static void put_diffusion(writer *w, int row, const coefficients *split) {
    const vf_method *method = &w->d->method;
    const bool is_explicit = w->explicit_stage || scheme_is_explicit(method->scheme);
    coefficients c = coefficients_map(w->g, *split, at_state_rule, w);
    if (method->nodal_diffusivity) {
        const node nodal = interpolated(w, c.tensor[0][0]);
        for (int a = 0; a < w->e->dimension; a++)
            c.tensor[a][a] = nodal;
    }
    check_diffusivity(w, row, &c);
    if (!is_explicit)
        put_stiffness(w, row, &c);

    node slopes[3] = {NODE_ZERO, NODE_ZERO, NODE_ZERO};
    for (int a = 0; a < w->e->dimension; a++)
        slopes[a] =
            field_of(w, is_explicit ? w->vectors.extrapolated : w->vectors.state, row, 1 + a);
    for (int a = 0; a < w->e->dimension; a++)
        if (is_explicit)
            put_load(w, in_cells(row, 1 + a),
                     graph_scale(w->g, -1, coefficients_diffuse(w->g, &c, slopes, a)));
        else if (!method->nodal_diffusivity)
            put_correction(w, in_cells(row, 1 + a), coefficients_diffuse(w->g, split, slopes, a));
}

// (g + f, v) + (F, grad v)
static void put_source_and_flux(writer *w, int row, const coefficients *c) {
    node forcing = w->d->data.fields[row].forcing;
    if (w->d->method.nodal_forcing)
        forcing = interpolated(w, forcing);
    put_load(w, in_cells(row, 0), graph_add(w->g, at_state(w, c->source), forcing));
    for (int a = 0; a < w->e->dimension; a++)
        put_load(w, in_cells(row, 1 + a), at_state(w, c->flux[a]));

    put_correction(w, in_cells(row, 0), graph_scale(w->g, -1, c->source));
    for (int a = 0; a < w->e->dimension; a++)
        put_correction(w, in_cells(row, 1 + a), graph_scale(w->g, -1, c->flux[a]));
}

// (sigma grad u - F) . n + alpha u is given.
static void put_flux_conditions(writer *w) {
    for (int p = 0; p < w->d->boundary->part_count; p++) {
        const boundary_part *part = &w->d->boundary->parts[p];
        if (part->condition != VF_NEUMANN && part->condition != VF_ROBIN)
            continue;
        const slot at = {.domain = DOMAIN_FIRST_PART + p, .row = part->field};
        const double alpha = w->d->data.parts[p].alpha;
        put_load(w, at, w->d->data.parts[p].value);
        if (w->explicit_stage)
            put_load(w, at,
                     graph_scale(w->g, -alpha, field_of(w, w->vectors.extrapolated, at.row, 0)));
        else
            put_mass(w, at, graph_number(w->g, alpha));
        w->form.symmetric &= alpha >= 0;
    }
}

// The integrals of v and of u v.
static void put_mean(writer *w, int row) {
    const field_formulas *f = &w->e->fields[row];
    w->form.fixed_by_mean[row] = true;
    put(w, in_cells(row, 0),
        (term){.column = TERM_LOAD, .vector = VECTOR_WEIGHTS, .coefficient = NODE_ONE});
    put(w, in_cells(row, 0),
        (term){.column = TERM_LOAD,
               .vector = VECTOR_EXACT,
               .coefficient = f->terms[VF_TERM_SOLUTION]});
}

static void put_field(writer *w, int row) {
    const discretisation *d = w->d;
    const field_facts *facts = &w->e->fields[row].facts;
    if (w->explicit_stage && facts->is_elliptic) { // no later stage reads what this one finds
        put_mass(w, in_cells(row, 0), NODE_ONE);
        return;
    }
    const coefficients c = split_terms(w, row);
    w->form.is_linear &= is_linear(w, &c);
    const slot in_time = {.domain = d->method.lumped ? DOMAIN_VERTICES : DOMAIN_CELLS, .row = row};
    if (!d->steady && c.capacity != NODE_ZERO)
        put_capacity(w, in_time, c.capacity);
    if (!d->steady && c.storage != NODE_ZERO)
        put_storage(w, in_time);
    if (facts->diffuses)
        put_diffusion(w, row, &c);
    put_source_and_flux(w, row, &c);
    if (d->fixed_by_mean[row])
        put_mean(w, row);
}

weak_form weak_form_of_step(const discretisation *d, step_vectors vectors, bool explicit_stage) {
    writer w = start(d);
    w.vectors = vectors;
    w.explicit_stage = explicit_stage;
    for (int i = 0; i < w.e->field_count; i++)
        put_field(&w, i);
    put_flux_conditions(&w);
    if (w.nodal_count > 0)
        w.form.interpolator = interpolator_create(w.c, d->space, w.nodal_formulas, w.nodal_count);
    return w.form;
}

// (sigma(u) grad(R - u), grad v)
static void put_ritz(writer *w, int row) {
    const field_formulas *f = &w->e->fields[row];
    check_diffusivity(w, row, &f->at_solution);
    put_stiffness(w, row, &f->at_solution);
    for (int a = 0; a < w->e->dimension; a++)
        put_load(w, in_cells(row, 1 + a),
                 coefficients_diffuse(w->g, &f->at_solution, f->gradient, a));
}

// The L2 projection has (R - u, v) = 0. Without Dirichlet data or without diffusion, that term also
// makes the Ritz projection unique.
weak_form weak_form_of_projection(const discretisation *d) {
    writer w = start(d);
    w.form.is_projection = true;
    for (int i = 0; i < w.e->field_count; i++) {
        const field_formulas *f = &w.e->fields[i];
        if (d->method.ritz)
            put_ritz(&w, i);
        if (!d->method.ritz || d->boundary->anchored[i] == 0 || !f->facts.diffuses) {
            put_mass(&w, in_cells(i, 0), NODE_ONE);
            put_load(&w, in_cells(i, 0), f->terms[VF_TERM_SOLUTION]);
        }
    }
    return w.form;
}
