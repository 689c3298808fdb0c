// With no time derivative and no Dirichlet or Robin side, only its source says how much of a field
// there is. Several sources may still leave one amount open, as v - u and u - v do. Then the rows
// or the columns of J = dg/du are dependent, with the same weights everywhere.
#include "solver/null_space.h"

enum { SAMPLES = 16 };

// Of a pivot of a Gram matrix, to its first value: some hundred roundings.
static const double dependent = 1e-13;

// The fields that only a source holds.
typedef struct {
    int fields[VF_FIELD_LIMIT];
    int count;
} group;

// J[count][count] at the exact solution. With numbers for all variables, a formula folds to one.
static void sample_slopes(graph *g, const vf_equation *e, const group *held, const double at[4],
                          double *slopes) {
    node values[4 + 4 * VF_FIELD_LIMIT];
    for (int v = 0; v < 4; v++)
        values[v] = graph_number(g, at[v]);
    for (int i = 0; i < e->field_count; i++) {
        node *own = values + graph_field_variable(i, 0);
        own[0] = graph_substitute(g, e->fields[i].solution, values, 4);
        for (int a = 0; a < 3; a++)
            own[1 + a] = graph_substitute(g, e->fields[i].gradient[a], values, 4);
    }
    for (int i = 0; i < held->count; i++)
        for (int j = 0; j < held->count; j++) {
            node slope = graph_derivative(g, e->fields[held->fields[i]].given.source,
                                          graph_field_variable(held->fields[j], 0));
            slope = graph_substitute(g, slope, values, graph_field_variable(e->field_count, 0));
            slopes[i * held->count + j] = g->nodes[slope].value;
        }
}

// The Gram matrices of the rows and of the columns. Dividing by the diagonal takes out the units.
static void add_products(int n, const double *slopes, double *of_rows, double *of_columns) {
    for (int k = 0; k < n; k++) {
        const double unit = slopes[k * n + k];
        for (int i = 0; i < n && isnormal(unit); i++)
            for (int j = 0; j < n; j++) {
                of_rows[i * n + j] += slopes[i * n + k] / unit * (slopes[j * n + k] / unit);
                of_columns[i * n + j] += slopes[k * n + i] / unit * (slopes[k * n + j] / unit);
            }
    }
}

// Marks each field whose vector the earlier ones span, by Gauss's elimination. Returns if any is.
static bool mark_dependent(const group *held, double *gram, bool *fixed_by_mean) {
    const int n = held->count;
    double lengths[VF_FIELD_LIMIT];
    for (int k = 0; k < n; k++)
        lengths[k] = gram[k * n + k];
    bool found = false;
    for (int k = 0; k < n; k++) {
        if (gram[k * n + k] < dependent * lengths[k]) {
            fixed_by_mean[held->fields[k]] = true;
            found = true;
            continue;
        }
        for (int i = k + 1; i < n && lengths[k] > 0; i++)
            for (int j = k + 1; j < n; j++)
                gram[i * n + j] -= gram[i * n + k] / gram[k * n + k] * gram[k * n + j];
    }
    return found;
}

static void find_shared(const discretisation *d, const group *held, double time,
                        bool *fixed_by_mean) {
    communicator *comm = d->space->communicator;
    const int size = held->count * held->count;
    graph *g = equation_graph(comm->scope, d->integrand_context->equation);
    double *slopes = NEW(comm->scope, double, size);
    double *grams = NEW(comm->scope, double, 2 * (int64_t)size);
    for (int i = 0; i < SAMPLES && d->space->mesh->cell_count > 0; i++) {
        const position p = mesh_sample(d->space->mesh, i, SAMPLES);
        sample_slopes(g, d->integrand_context->equation, held,
                      (double[]){p.x[0], p.x[1], p.x[2], time}, slopes);
        add_products(held->count, slopes, grams, grams + size);
    }
    communicator_agree(comm);
    communicator_reduce(comm, MPI_SUM, grams, 2 * size);
    if (!mark_dependent(held, grams, fixed_by_mean))
        mark_dependent(held, grams + size, fixed_by_mean);
}

const bool *null_space_find(const discretisation *d, double time) {
    const vf_equation *e = d->integrand_context->equation;
    bool *fixed_by_mean = NEW(d->space->communicator->scope, bool, e->field_count);
    group held = {0};
    for (int i = 0; i < e->field_count; i++) {
        const field_formulas *f = &e->fields[i];
        if (d->boundary->anchored[i] > 0 || d->boundary->exchanging[i] > 0 ||
            !(d->steady || f->facts.is_elliptic))
            continue;
        if (f->facts.uses.source.values & equation_bit(i))
            held.fields[held.count++] = i;
        else
            fixed_by_mean[i] = f->facts.diffuses || f->facts.has_flux;
    }
    if (held.count > 1)
        find_shared(d, &held, time, fixed_by_mean);
    return fixed_by_mean;
}
