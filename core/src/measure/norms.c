#include "measure/norms.h"
#include "measure/integrands.h"

#include <private/norms.h>

// A norm is  sqrt(sum of its parts^2).
typedef struct {
    int slot; // in the norms
    const norm_row *kind;

    // Either  sqrt(result[0]) + sqrt(result[1]),  where the second may be -1 ...
    const integrands *source;
    int results[2];

    // ... or a norm of the nodal values minus the reference, which may be NULL.
    const space *space;
    const double *values, *reference;
} part;

// A copy of a field's values, from which the mean of its error is subtracted before each reading.
typedef struct {
    const discrete_field *field;
    double *values;
    const double *reference; // for a mean over the nodes; may be NULL
    int integral, volume;    // for a mean over the domain; else -1
} centring;

// The integrands of the maxima come first, then those of the integrals by the degree of their rule.
enum { RULE_COUNT = VF_RULE_STRANG_FIX + 1 };

struct norm_set {
    norms_subject subject;
    communicator *communicator;
    integrands integrands[RULE_COUNT];
    integrands means; // of the errors that are taken up to a constant

    part *parts;
    int part_count;
    centring *centrings;
    int centring_count;
};

// What a norm is taken of: a discrete solution or, if that is NULL, the exact one; less a
// reference.
typedef struct {
    const discrete_field *of;
    vf_reference against;
} difference;

static node value_of(const norm_set *m, const discrete_field *f, int derivative) {
    return integrand_function(m->subject.integrand_context, f->space, f->values, derivative);
}

static node exact_value(const norm_set *m, int field, int derivative) {
    if (m->subject.reference)
        return integrand_point_function(m->subject.integrand_context, point_values_evaluate,
                                        &m->subject.reference[field], derivative);
    const field_formulas *f = &m->subject.integrand_context->equation->fields[field];
    if (derivative == 0)
        return f->terms[VF_TERM_SOLUTION];
    return f->gradient[derivative - 1];
}

static node difference_value(const norm_set *m, difference e, int field, int derivative) {
    if (!e.of && m->subject.reference) // the computed function is the finer of the two
        return value_of(m, &m->subject.computed[field], derivative);
    if (!e.of)
        return exact_value(m, field, derivative);
    node reference = NODE_ZERO;
    if (e.against == VF_EXACT || e.against == VF_OTHER_FUNCTION)
        reference = exact_value(m, field, derivative);
    else if (e.against == VF_INTERPOLANT)
        reference = integrand_function(m->subject.integrand_context, e.of[field].space,
                                       e.of[field].interpolant, derivative);
    else if (e.against == VF_TIME_DISCRETE)
        reference = value_of(m, &m->subject.time_discrete[field], derivative);
    return graph_subtract(m->subject.integrand_context->machine.graph,
                          value_of(m, &e.of[field], derivative), reference);
}

// The sum of the squares of derivatives `first` to `last`, where 0 is the value.
static node squares(const norm_set *m, difference e, int field, int first, int last) {
    graph *g = m->subject.integrand_context->machine.graph;
    node sum = NODE_ZERO;
    for (int k = first; k <= last; k++)
        sum = graph_add(g, sum, graph_power(g, difference_value(m, e, field, k), 2));
    return sum;
}

static void add_part(norm_set *m, part next) {
    *APPEND(m->communicator->scope, m->parts, m->part_count) = next;
}

// At the nodes, the exact solution is its interpolant.
static void add_nodal_part(norm_set *m, part next, const discrete_field *f, difference e) {
    next.space = f->space;
    next.values = e.of ? f->values : f->interpolant;
    if (e.of && e.against != VF_ZERO)
        next.reference = f->interpolant;
    add_part(m, next);
}

// Returns the fields, with copies in place of those that the measure centres.
static const discrete_field *add_centrings(norm_set *m, const vf_measure *measure, difference e) {
    integrand_context *c = m->subject.integrand_context;
    graph *g = c->machine.graph;
    discrete_field *fields = NEW(g->scope, discrete_field, c->equation->field_count);
    for (int i = 0; i < c->equation->field_count; i++) {
        fields[i] = e.of[i];
        if (!norm_includes(measure, c->equation->fields[i].name))
            continue;
        centring next = {.field = &e.of[i],
                         .values = NEW(g->scope, double, e.of[i].space->count),
                         .reference = e.against == VF_ZERO ? NULL : e.of[i].interpolant,
                         .integral = -1};
        if (norm_table[measure->norm].sampling != NORM_AT_NODES) {
            next.integral = integrands_add(
                g->scope, &m->means, graph_multiply(g, difference_value(m, e, i, 0), c->weight));
            next.volume = integrands_add(g->scope, &m->means, c->weight);
        }
        fields[i].values = next.values;
        *APPEND(g->scope, m->centrings, m->centring_count) = next;
    }
    return fields;
}

static void centre(const norm_set *m, const centring *c) {
    const space *v = c->field->space;
    double sums[2] = {0, v->owned}; // of the error, and of 1
    for (local_index i = 0; i < v->owned; i++)
        sums[0] += c->field->values[i] - (c->reference ? c->reference[i] : 0);
    communicator_reduce(v->communicator, MPI_SUM, sums, 2);
    const double mean = c->integral < 0
                            ? sums[0] / sums[1]
                            : m->means.results[c->integral] / m->means.results[c->volume];
    for (local_index i = 0; i < v->count; i++)
        c->values[i] = c->field->values[i] - mean;
}

static void add_norm(norm_set *m, const vf_measure *measure, bool of_exact, int slot) {
    const vf_equation *equation = m->subject.integrand_context->equation;
    graph *g = m->subject.integrand_context->machine.graph;
    const discrete_field *fields =
        measure->of_time_discrete ? m->subject.time_discrete : m->subject.computed;
    if (measure->up_to_constant && !of_exact)
        fields = add_centrings(m, measure, (difference){.of = fields, .against = measure->against});
    const difference e = {.of = of_exact ? NULL : fields, .against = measure->against};
    part next = {.slot = slot, .kind = &norm_table[measure->norm]};
    node integrand = NODE_ZERO;
    for (int field = 0; field < equation->field_count; field++) {
        if (!norm_includes(measure, equation->fields[field].name))
            continue;
        if (next.kind->sampling == NORM_AT_NODES) {
            add_nodal_part(m, next, &fields[field], e);
            continue;
        }
        node value = NODE_ZERO;
        node slope = NODE_ZERO;
        if (next.kind->of_value)
            value = squares(m, e, field, 0, 0);
        if (next.kind->derivatives)
            slope = squares(m, e, field, 1, equation->dimension);
        integrand = graph_add(g, integrand, graph_add(g, value, slope));
        if (next.kind->sampling == NORM_ON_LATTICE) {
            next.source = &m->integrands[INTEGRANDS_MAXIMA];
            next.results[0] = integrands_add(g->scope, &m->integrands[INTEGRANDS_MAXIMA], value);
            next.results[1] = integrands_add(g->scope, &m->integrands[INTEGRANDS_MAXIMA], slope);
            add_part(m, next);
        }
    }
    if (next.kind->sampling == NORM_BY_QUADRATURE) {
        const int degree = measure->quadrature ? measure->quadrature : m->subject.quadrature;
        next.source = &m->integrands[degree];
        next.results[0] =
            integrands_add(g->scope, &m->integrands[degree],
                           graph_multiply(g, integrand, m->subject.integrand_context->weight));
        next.results[1] = -1;
        add_part(m, next);
    }
}

norm_set *norms_create(norms_subject subject, const bool *chosen, bool repeated) {
    const space *v = subject.computed->space;
    scope *memory = v->communicator->scope;

    norm_set *m = NEW(memory, norm_set, 1);
    m->subject = subject;
    m->communicator = v->communicator;

    for (int i = 0; i < subject.measure_count; i++) {
        if (chosen[i])
            add_norm(m, &subject.measures[i], false, i);
        if (chosen[i] && subject.measures[i].relative)
            add_norm(m, &subject.measures[i], true, subject.measure_count + i);
    }
    for (int degree = 0; degree < RULE_COUNT; degree++) {
        integrands *p = &m->integrands[degree];
        if (p->count == 0)
            continue;
        integrands_compile(p, subject.integrand_context, v, degree, repeated);
    }
    if (m->means.count > 0)
        integrands_compile(&m->means, subject.integrand_context, v, subject.quadrature, repeated);
    return m;
}

static double nodal_size(const part *p) {
    double largest = 0;
    double sums[2] = {0, p->space->owned}; // of the squares, and of 1
    for (local_index i = 0; i < p->space->owned; i++) {
        const double value = p->reference ? p->values[i] - p->reference[i] : p->values[i];
        largest = fmax(largest, fabs(value));
        sums[0] += value * value;
    }
    communicator_reduce(p->space->communicator, MPI_MAX, &largest, 1);
    communicator_reduce(p->space->communicator, MPI_SUM, sums, 2);
    if (p->kind->is_maximum)
        return largest;
    return sqrt(sums[0] / sums[1]);
}

static double part_size(const part *p) {
    if (!p->source)
        return nodal_size(p);
    double size = sqrt(p->source->results[p->results[0]]);
    if (p->results[1] >= 0)
        size += sqrt(p->source->results[p->results[1]]);
    return size;
}

void norms_read(const norm_set *m, double time, double *norms) {
    if (m->means.count > 0)
        integrands_run(&m->means, time);
    for (int i = 0; i < m->centring_count; i++)
        centre(m, &m->centrings[i]);
    for (int i = 0; i < RULE_COUNT; i++)
        if (m->integrands[i].count > 0)
            integrands_run(&m->integrands[i], time);
    for (int i = 0; i < m->part_count; i++)
        norms[m->parts[i].slot] = 0;
    for (int i = 0; i < m->part_count; i++)
        norms[m->parts[i].slot] = hypot(norms[m->parts[i].slot], part_size(&m->parts[i]));
}

void norms_make_relative(const norm_set *m, const double *norms, double *errors) {
    for (int i = 0; i < m->subject.measure_count; i++) {
        errors[i] = norms[i];
        if (m->subject.measures[i].relative)
            errors[i] /= norms[m->subject.measure_count + i];
    }
}

void norms_check_relative(const norm_set *m, const double *norms) {
    for (int i = 0; i < m->subject.measure_count; i++)
        if (m->subject.measures[i].relative && norms[m->subject.measure_count + i] == 0)
            scope_fail(m->communicator->scope, VF_BAD_INPUT,
                       "this norm of the exact solution is zero, so no error is relative to it");
}

void norms_describe_mesh(communicator *comm, const mesh *m, vf_statistics *statistics) {
    double sums[2] = {0, 0}; // cells and volume
    for (local_index cell = 0; cell < m->cell_count; cell++)
        if (mesh_counts_cell(m, cell, comm->rank)) {
            sums[0] += 1;
            sums[1] += mesh_volume(m, cell);
            statistics->h = fmax(statistics->h, mesh_diameter(m, cell));
        }
    communicator_agree(comm);
    communicator_reduce(comm, MPI_SUM, sums, 2);
    communicator_reduce(comm, MPI_MAX, &statistics->h, 1);
    statistics->cells = (int64_t)sums[0];
    statistics->mean_size = pow(sums[1] / sums[0], 1.0 / m->dimension);
    statistics->size = pow(m->cell->per_cube * sums[1] / sums[0], 1.0 / m->dimension);
}
