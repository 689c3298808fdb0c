// The terms of the equation at its exact solution, and the forcing that they leave over.
#include "formula/expand.h"
#include "formula/guard.h"

typedef struct {
    graph *g;
    const vf_equation *e;
    node *exact; // what each variable is at the exact solution
    bool for_people;
    int solution_order; // the highest of all fields
} derivation;

coefficients coefficients_map(graph *g, coefficients c, coefficient_rule *rule,
                              const void *context) {
    c.capacity = rule(g, c.capacity, context);
    c.storage = rule(g, c.storage, context);
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++)
            c.tensor[a][b] = rule(g, c.tensor[a][b], context);
        c.flux[a] = rule(g, c.flux[a], context);
    }
    c.source = rule(g, c.source, context);
    return c;
}

node coefficients_diffuse(graph *g, const coefficients *c, const node v[3], int axis) {
    node sum = NODE_ZERO;
    for (int b = 0; b < 3; b++)
        sum = graph_add(g, sum, graph_multiply(g, c->tensor[axis][b], v[b]));
    return sum;
}

node coefficients_least_pivot(graph *g, const coefficients *c) {
    if (c->isotropic)
        return c->tensor[0][0];
    node s[3][3];
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++)
            s[a][b] = graph_scale(g, 0.5, graph_add(g, c->tensor[a][b], c->tensor[b][a]));
    node least = NODE_ZERO;
    for (int k = 0; k < 3; k++) {
        node pivot = s[k][k];
        for (int a = k + 1; a < 3; a++)
            if (s[k][k] == NODE_ZERO) // then any other entry of its row makes the tensor indefinite
                pivot = graph_subtract(g, pivot, graph_call(g, OP_ABS, s[k][a]));
            else
                for (int b = k + 1; b < 3; b++) // Gauss's elimination
                    s[a][b] = graph_subtract(
                        g, s[a][b], graph_divide(g, graph_multiply(g, s[a][k], s[k][b]), pivot));
        if (least == NODE_ZERO)
            least = pivot;
        else if (pivot != NODE_ZERO)
            least = graph_apply(g, OP_MIN, least, pivot);
    }
    return least;
}

node equation_neumann_data(graph *g, const vf_equation *equation, const field_formulas *f,
                           int normal) {
    const coefficients *c = &f->at_solution;
    node diffused = NODE_ZERO;
    node carried = NODE_ZERO;
    for (int a = 0; a < equation->dimension; a++) {
        const node n = graph_variable(g, normal + a);
        const node slope =
            c->isotropic ? f->gradient[a] : coefficients_diffuse(g, c, f->gradient, a);
        diffused = graph_add(g, diffused, graph_multiply(g, slope, n));
        carried = graph_add(g, carried, graph_multiply(g, c->flux[a], n));
    }
    if (c->isotropic)
        diffused = graph_multiply(g, c->tensor[0][0], diffused);
    return graph_subtract(g, diffused, carried);
}

int equation_radial_power(const vf_equation *equation) {
    static const int powers[] = {[VF_CARTESIAN] = 0, [VF_CYLINDRICAL] = 1, [VF_SPHERICAL] = 2};
    return powers[equation->coordinates];
}

node equation_weight(graph *g, const vf_equation *equation) {
    const int k = equation_radial_power(equation);
    if (k == 0)
        return NODE_ONE;
    return graph_scale(g, 2 * k * M_PI,
                       graph_power(g, graph_variable(g, 0), k)); // 2 pi x, or 4 pi x^2
}

static node at_solution(graph *g, node formula, const void *context) {
    const derivation *d = context;
    return graph_substitute(g, formula, d->exact, graph_field_variable(d->e->field_count, 0));
}

// What the weight x^k adds to a divergence: k v_x / x, and on the axis the limit k dv_x/dx.
static node radial_part(const derivation *d, node v_x) {
    graph *g = d->g;
    if (d->e->coordinates == VF_CARTESIAN)
        return NODE_ZERO;
    const node x = graph_variable(g, 0);
    node ratio = graph_divide(g, v_x, x);
    if (!d->for_people)
        ratio = graph_choose(g, x, ratio, graph_derivative(g, v_x, 0));
    return graph_scale(g, equation_radial_power(d->e), ratio);
}

static node divergence(const derivation *d, const node v[3]) {
    node sum = radial_part(d, v[0]);
    for (int a = 0; a < d->e->dimension; a++)
        sum = graph_add(d->g, sum, graph_derivative(d->g, v[a], a));
    return sum;
}

// For a scalar sigma, with w running over the fields and their derivatives,
//   div(sigma grad u) = sigma lap u + grad_x sigma . grad u + sum_w dsigma/dw grad w . grad u.
// In this form the sums over the axes keep any common factor in t, which compilation hoists.
static node isotropic_diffusion(const derivation *d, const field_formulas *f) {
    graph *g = d->g;
    const node sigma = f->given.tensor[0][0];
    const node laplacian = divergence(d, f->gradient);
    node rest = NODE_ZERO;
    for (int a = 0; a < d->e->dimension; a++)
        rest = graph_add(g, rest, graph_multiply(g, graph_derivative(g, sigma, a), f->gradient[a]));
    for (int w = graph_field_variable(0, 0); w < graph_field_variable(d->e->field_count, 0); w++) {
        const node slope = graph_derivative(g, sigma, w);
        node dot = NODE_ZERO;
        for (int a = 0; slope != NODE_ZERO && a < d->e->dimension; a++)
            dot = graph_add(g, dot,
                            graph_multiply(g, graph_derivative(g, d->exact[w], a), f->gradient[a]));
        rest = graph_add(g, rest, graph_multiply(g, slope, dot));
    }
    return at_solution(g, graph_add(g, graph_multiply(g, sigma, laplacian), rest), d);
}

static void derive_terms(const derivation *d, field_formulas *f, int field) {
    graph *g = d->g;
    f->at_solution = coefficients_map(g, f->given, at_solution, d);
    const coefficients *c = &f->at_solution;
    node *term = f->terms;
    node diffused[3];
    for (int a = 0; a < 3; a++) {
        diffused[a] = coefficients_diffuse(g, c, f->gradient, a);
        term[VF_TERM_FLUX_X + a] = graph_subtract(g, diffused[a], c->flux[a]);
    }
    const node storage_slope =
        graph_derivative(g, f->given.storage, graph_field_variable(field, 0));
    term[VF_TERM_CAPACITY] = graph_add(g, c->capacity, at_solution(g, storage_slope, d));
    term[VF_TERM_DIFFUSIVITY] = coefficients_least_pivot(g, c);
    term[VF_TERM_SOURCE] = c->source;
    term[VF_TERM_RATE] = graph_derivative(g, f->solution, VARIABLE_TIME);
    const node stored = graph_derivative(g, c->storage, VARIABLE_TIME);
    term[VF_TERM_ACCUMULATION] =
        graph_add(g, graph_multiply(g, c->capacity, term[VF_TERM_RATE]), stored);
    term[VF_TERM_TRANSPORT] = divergence(d, c->flux);
    term[VF_TERM_DIFFUSION] = c->isotropic ? isotropic_diffusion(d, f) : divergence(d, diffused);

    // f = c du/dt + db/dt + div F - div(sigma grad u) - g
    f->residual = graph_add(g, term[VF_TERM_ACCUMULATION], term[VF_TERM_TRANSPORT]);
    f->residual = graph_subtract(g, f->residual, term[VF_TERM_DIFFUSION]);
    f->residual = graph_subtract(g, f->residual, term[VF_TERM_SOURCE]);
    int order = 2;
    if (f->is_stated) {
        f->residual = expand_derivatives(g, d->e, at_solution(g, f->stated, d), d->for_people);
        order = expand_order(g, f->stated);
    }
    if (order + d->solution_order > GUARDED_ORDER)
        f->residual = guard_release_lengths(g, f->residual);
    term[VF_TERM_FORCING] = f->unforced ? NODE_ZERO : f->residual;
}

void equation_derive(graph *g, const vf_equation *equation, field_formulas *fields,
                     const vf_field *blame) {
    derivation d = {.g = g,
                    .e = equation,
                    .exact = NEW(g->scope, node, graph_field_variable(equation->field_count, 0)),
                    .for_people = fields != equation->fields};
    for (int v = 0; v <= VARIABLE_TIME; v++)
        d.exact[v] = NODE_NONE;
    for (int i = 0; i < equation->field_count; i++) {
        if (blame)
            g->blame = blame[i].exact;
        d.solution_order = integer_max(d.solution_order, fields[i].solution_order);
        d.exact[graph_field_variable(i, 0)] = fields[i].solution;
        for (int a = 0; a < equation->dimension; a++) {
            fields[i].gradient[a] = graph_derivative(g, fields[i].solution, a);
            d.exact[graph_field_variable(i, 1 + a)] = fields[i].gradient[a];
        }
    }
    for (int i = 0; i < equation->field_count; i++) {
        if (blame)
            g->blame = fields[i].is_stated ? blame[i].equation : blame[i].exact;
        derive_terms(&d, &fields[i], i);
    }
}
