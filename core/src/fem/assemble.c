// A cell's vector or matrix is a sum of pieces, each one product of small matrices:
//   local[entry] += scale * sum_q table[entry][q] factor[q],
// where the table holds weight * test function * trial function on the reference cell.
#include "fem/assemble.h"

typedef struct {
    int test, trial; // 0, or a reference derivative
    bool mirrored;   // with the two derivatives swapped too
    node factor, scale;
    int root;        // of the factor; the scale follows it
    bool by_moments; // the table takes the factor's moments, in place of its values
    int rows;
    double *table; // NULL if the sum is factorised
} piece;

// The pieces that add to one target.
typedef struct {
    double *target;
    bool is_load, symmetric;
    bool is_diagonal; // of a matrix, which is stored as a load is
    piece *pieces;
    int piece_count, entry_count;
    int *entry_of;        // [a][b]: a symmetric matrix computes only a >= b
    const tensor *tensor; // on a box
} sum;

struct assembler {
    integrand_context *integrand_context;
    const space *space;
    const pattern *pattern;
    rule rule;
    evaluator *evaluator;
    sum *sums;
    int sum_count;
    term *checks; // the first roots are their coefficients
    int check_count;

    // On a simplex a product of two gradients is a polynomial of degree 2r - 2, and so a sum over
    // the Lagrange nodes of that degree. A factor then matters only through its integrals with
    // their basis functions, which may be far fewer than its values.
    rule moment_rule;     // those nodes, with weights of 1; none if they are not fewer
    double *moment_table; // [moment_rule.count][rule.count]
    double *moments, *local;
};

static sum *sum_for(assembler *a, const term *t) {
    int i = 0;
    while (i < a->sum_count && a->sums[i].target != t->target)
        i++;
    if (i == a->sum_count)
        a->sums[a->sum_count++] = (sum){.target = t->target,
                                        .is_load = t->column == TERM_LOAD || t->only_diagonal,
                                        .symmetric = t->column != TERM_LOAD && !t->only_diagonal,
                                        .is_diagonal = t->only_diagonal};
    return &a->sums[i];
}

static void add_piece(graph *g, sum *s, piece next) {
    s->symmetric &= next.mirrored || next.test == next.trial;
    for (int i = 0; i < s->piece_count; i++) {
        piece *p = &s->pieces[i];
        if (p->test == next.test && p->trial == next.trial && p->mirrored == next.mirrored &&
            p->scale == next.scale) {
            p->factor = graph_add(g, p->factor, next.factor);
            return;
        }
    }
    *APPEND(g->scope, s->pieces, s->piece_count) = next;
}

// The coefficient of a reference derivative in a physical one, by the chain rule. 0 is the value.
static node chain(const integrand_context *c, int reference, int physical) {
    if (reference == 0 && physical == 0)
        return NODE_ONE;
    if (reference == 0 || physical == 0)
        return NODE_ZERO;
    return c->inverse[reference - 1][physical - 1];
}

static void pull_back(assembler *a, const term *t, node measure) {
    const integrand_context *c = a->integrand_context;
    graph *g = c->machine.graph;
    const int d = c->equation->dimension;
    const node weighted = graph_multiply(g, t->coefficient, c->weight);
    for (int i = 0; i <= d; i++)
        for (int j = 0; j <= d; j++) {
            piece p = {.test = i, .trial = j, .factor = weighted, .scale = NODE_ZERO};
            if (t->test != TERM_GRADIENT) {
                p.factor = graph_multiply(
                    g, p.factor, graph_multiply(g, chain(c, i, t->test), chain(c, j, t->trial)));
                p.scale = NODE_ONE;
            } else if (j <= i) {
                p.mirrored = j < i;
                for (int k = 1; k <= d; k++)
                    p.scale =
                        graph_add(g, p.scale, graph_multiply(g, chain(c, i, k), chain(c, j, k)));
            }
            p.scale = graph_multiply(g, p.scale, measure);
            if (p.factor != NODE_ZERO && p.scale != NODE_ZERO)
                add_piece(g, sum_for(a, t), p);
        }
}

// How many entries of row i are computed.
static int row_length(const sum *s, int i, int n) {
    if (s->is_load)
        return 1;
    if (s->symmetric)
        return i + 1;
    return n;
}

static void number_entries(const assembler *a, sum *s) {
    const machine *m = &a->integrand_context->machine;
    const element *e = a->space->element;
    const int n = e->count;
    if (a->rule.per_axis > 0) {
        const tensor_kind of_vector = s->is_diagonal ? TENSOR_DIAGONAL : TENSOR_LOAD;
        s->tensor = tensor_create(m->graph->scope, m->kernels, e, a->rule.per_axis,
                                  s->is_load ? of_vector : TENSOR_MATRIX);
        s->symmetric = false;
    }
    s->entry_of = NEW(m->graph->scope, int, (int64_t)n *n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < row_length(s, i, n); j++, s->entry_count++) {
            s->entry_of[i * n + j] = s->tensor ? tensor_entry(s->tensor, i, j) : s->entry_count;
            if (s->symmetric)
                s->entry_of[j * n + i] = s->entry_count;
        }
}

static void tabulate(const assembler *a, const sum *s, piece *p) {
    scope *memory = a->integrand_context->machine.graph->scope;
    const element *e = a->space->element;
    const int n = e->count;
    const bool varies = program_result(a->evaluator->program, p->root).stride != 0;
    if (varies && s->tensor)
        return;
    p->by_moments =
        varies && a->moment_rule.count > 0 && p->test > 0 && (s->is_load || p->trial > 0);
    const rule r = p->by_moments ? a->moment_rule : a->rule;
    p->rows = varies ? r.count : 1;
    p->table = NEW(memory, double, (int64_t)s->entry_count * p->rows);
    double *test = element_tabulate(memory, e, p->test, r.points, r.count);
    double *trial = element_tabulate(memory, e, p->trial, r.points, r.count);
    for (int q = 0; q < r.count; q++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < row_length(s, i, n); j++) {
                const int column = s->is_diagonal ? i : j;
                double value = test[q * n + i];
                if (!s->is_load || s->is_diagonal)
                    value *= trial[q * n + column];
                if (p->mirrored)
                    value += trial[q * n + i] * test[q * n + column];
                p->table[s->entry_of[i * n + j] * p->rows + q % p->rows] += r.weights[q] * value;
            }
    SCOPE_FREE(test, trial);
}

static void prepare_moments(scope *memory, assembler *a) {
    const element *e = a->space->element;
    const int degree = 2 * e->degree - 2;
    if (e->cell->is_box || degree > DEGREE_LIMIT)
        return;
    const element *products = degree > 0 ? element_create(memory, e->cell, degree) : NULL;
    const int count = products ? products->count : 1;
    if (count >= a->rule.count)
        return;
    a->moment_rule = (rule){.count = count,
                            .points = products ? products->nodes : e->nodes,
                            .weights = NEW(memory, double, count)};
    a->moment_table = NEW(memory, double, (int64_t)count * a->rule.count);
    a->moments = NEW(memory, double, (int64_t)count *LANES);
    for (int j = 0; j < count; j++) {
        a->moment_rule.weights[j] = 1;
        for (int q = 0; q < a->rule.count; q++) {
            const double basis = products ? element_basis(products, j, 0, &a->rule.points[q]) : 1;
            a->moment_table[j * a->rule.count + q] = a->rule.weights[q] * basis;
        }
    }
}

static node *collect_roots(assembler *a, const term *terms, int count, bool affine,
                           int *root_count) {
    graph *g = a->integrand_context->machine.graph;
    node *roots = NEW(g->scope, node, count);
    a->checks = NEW(g->scope, term, count);
    for (const term *t = terms; t < terms + count; t++)
        if (t->positive) {
            roots[a->check_count] = t->coefficient;
            a->checks[a->check_count++] = *t;
        }
    *root_count = a->check_count;
    for (const sum *s = a->sums; s < a->sums + a->sum_count; s++)
        for (piece *p = s->pieces; p < s->pieces + s->piece_count; p++) {
            RESERVE(g->scope, roots, *root_count + 2);
            p->root = *root_count;
            if (!affine) { // the geometry varies from point to point, so it joins the factor
                p->factor = graph_multiply(g, p->factor, p->scale);
                p->scale = NODE_ONE;
            }
            roots[(*root_count)++] = p->factor;
            roots[(*root_count)++] = p->scale;
        }
    return roots;
}

assembler *assembler_create(integrand_context *c, const space *v, const pattern *p, region r,
                            rule quadrature, const term *terms, int count, bool repeated) {
    scope *memory = c->machine.graph->scope;
    const int n = v->element->count;
    assembler *a = NEW(memory, assembler, 1);
    *a = (assembler){.integrand_context = c,
                     .space = v,
                     .pattern = p,
                     .rule = quadrature,
                     .sums = NEW(memory, sum, count)};
    for (int i = 0; i < count; i++)
        if (!terms[i].positive)
            pull_back(a, &terms[i], integrand_measure(c, r.mesh->cell, r.facet));
    int root_count = 0;
    const node *roots = collect_roots(a, terms, count, r.affine, &root_count);
    a->evaluator = evaluator_create(c, r, quadrature, roots, root_count, repeated);
    prepare_moments(memory, a);
    for (sum *s = a->sums; s < a->sums + a->sum_count; s++) {
        number_entries(a, s);
        for (int i = 0; i < s->piece_count; i++)
            tabulate(a, s, &s->pieces[i]);
    }
    a->local = NEW(memory, double, (int64_t)n *(p ? n : 1) * LANES);
    return a;
}

// Returns the multiply-adds of one lane.
static double integrate(const assembler *a, const sum *s) {
    double work = 0;
    const program *code = a->evaluator->program;
    const double *in_moments = NULL;
    for (int i = 0; i < s->piece_count; i++) {
        const piece *p = &s->pieces[i];
        const double *factor = program_result(code, p->root).data;
        const double *scale = program_result(code, p->root + 1).data;
        if (!p->table) {
            work += tensor_integrate(s->tensor, p->test, p->trial, factor, scale, i > 0, a->local);
            if (p->mirrored)
                work +=
                    tensor_integrate(s->tensor, p->trial, p->test, factor, scale, true, a->local);
            continue;
        }
        if (p->by_moments && factor != in_moments) {
            code->kernels->product(p->rows, a->rule.count, a->moment_table, factor, NULL, false,
                                   a->moments);
            work += p->rows * a->rule.count;
            in_moments = factor;
        }
        if (p->by_moments)
            factor = a->moments;
        code->kernels->product(s->entry_count, p->rows, p->table, factor, scale, i > 0, a->local);
        work += s->entry_count * p->rows;
    }
    return work;
}

// entry_of[i][j]. For a symmetric matrix it is computed, so that unrolled loops need no table.
static inline ptrdiff_t entry_at(ptrdiff_t n, const sum *s, bool symmetric, ptrdiff_t i,
                                 ptrdiff_t j) {
    if (!symmetric)
        return s->entry_of[i * n + j];
    return i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
}

static inline void scatter_load(ptrdiff_t n, const assembler *a, const sum *s,
                                const local_index *cells, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
        const local_index *dofs = a->space->cell_dofs + cells[lane] * n;
        for (ptrdiff_t i = 0; i < n; i++)
            s->target[dofs[i]] += a->local[(ptrdiff_t)s->entry_of[i * n] * LANES + lane];
    }
}

static inline __attribute__((always_inline)) void scatter_matrix(ptrdiff_t n, bool symmetric,
                                                                 const assembler *a, const sum *s,
                                                                 const local_index *cells,
                                                                 int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
        const local_index *dofs = a->space->cell_dofs + cells[lane] * n;
        const uint16_t *places = a->pattern->places + a->pattern->tables[cells[lane]] * n * n;
        const double *local = a->local + lane;
#pragma GCC unroll 10
        for (ptrdiff_t i = 0; i < n; i++) {
            double *row = s->target + a->pattern->starts[dofs[i]];
#pragma GCC unroll 10
            for (ptrdiff_t j = 0; j < n; j++)
                row[i == j ? 0 : places[i * n + j]] +=
                    local[entry_at(n, s, symmetric, i, j) * LANES];
        }
    }
}

static const char *check_positive(const assembler *a, int root, const local_index *cells) {
    const rows_view values = program_result(a->evaluator->program, root);
    if (a->evaluator->program->kernels->positive(values.stride ? a->rule.count : 1, values.data))
        return NULL;
    int i = 0;
    while (values.data[i] > 0)
        i++;
    scope *memory = a->integrand_context->machine.graph->scope;
    const term *check = &a->checks[root];
    const position at = mesh_position(a->space->mesh, cells[i % LANES], &a->rule.points[i / LANES]);
    return scope_format(memory, "the %s of %s is %.3g at %s; it must be positive", check->positive,
                        a->integrand_context->equation->fields[check->row].name, values.data[i],
                        mesh_describe_position(memory, a->space->mesh, at));
}

void assembler_forget(const assembler *a) {
    a->evaluator->program->filled_blocks = 0;
}

const char *assembler_run(const assembler *a, const instant *now, double *flops) {
    evaluator_begin(a->evaluator, now);
    for (int block = 0; block < a->evaluator->block_count; block++) {
        const int lanes = evaluator_run(a->evaluator, block);
        const local_index *cells = a->evaluator->cells;
        for (int root = 0; root < a->check_count; root++) {
            const char *failure = check_positive(a, root, cells);
            if (failure)
                return failure;
        }
        for (const sum *s = a->sums; s < a->sums + a->sum_count; s++) {
            *flops += 2 * LANES * integrate(a, s);
            if (s->is_load) {
                WITH_NODE_COUNT(a->space->element, scatter_load, a, s, cells, lanes);
            } else if (s->symmetric) {
                WITH_NODE_COUNT(a->space->element, scatter_matrix, true, a, s, cells, lanes);
            } else {
                WITH_NODE_COUNT(a->space->element, scatter_matrix, false, a, s, cells, lanes);
            }
        }
    }
    *flops += a->evaluator->flops;
    return NULL;
}
