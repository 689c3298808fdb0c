#include "output/picture.h"
#include "fem/interpolate.h"

// The exact solution is evaluated at about so many points at once.
enum { BATCH_POINTS = 4096 };

// The reference cell, cut into equal pieces.
typedef struct {
    point *points;
    int point_count;
    int (*pieces)[3]; // the points at the corners; a segment uses two
    int piece_count;
} cutting;

static void add_piece(cutting *c, int first, int second, int third) {
    int *corners = c->pieces[c->piece_count++];
    corners[0] = first;
    corners[1] = second;
    corners[2] = third;
}

// Each row of points is joined to the one below it, which on a triangle is longer by one.
static cutting cut_cell(scope *s, const reference_cell *cell, int cuts) {
    const int rows = cell->dimension == 1 ? 1 : cuts + 1;
    const int64_t most = (int64_t)rows * (cuts + 1);
    cutting c = {.points = NEW(s, point, most),
                 .pieces = scope_allocate(s, 2 * most, sizeof *c.pieces)};
    int below = 0; // the first point of the row below
    for (int j = 0; j < rows; j++) {
        const int first = c.point_count;
        const int length = cell->is_box ? cuts + 1 : cuts + 1 - j;
        for (int i = 0; i < length; i++) {
            const double xi[3] = {(double)i / cuts, (double)j / cuts};
            c.points[c.point_count++] = cell_point(cell, xi);
            if (rows == 1 && i > 0)
                add_piece(&c, i - 1, i, i);
            if (j > 0 && below + i + 1 < first)
                add_piece(&c, below + i, below + i + 1, first + i);
            if (j > 0 && i + 1 < length)
                add_piece(&c, below + i + 1, first + i + 1, first + i);
        }
        below = first;
    }
    return c;
}

// Twice the degree puts a point between any two nodes, where the error is largest.
static int count_cuts(const vf_sampler *request, const space *v, int64_t cells) {
    const double across = pow((double)cells, 1.0 / v->mesh->dimension);
    return integer_max(2 * v->element->degree, (int)ceil(request->resolution / across));
}

// reach[4] holds the largest -x, -y, x and y.
static void widen(double *reach, position p) {
    for (int k = 0; k < 2; k++) {
        reach[k] = fmax(reach[k], -p.x[k]);
        reach[2 + k] = fmax(reach[2 + k], p.x[k]);
    }
}

// With no cutting, the box is that of the nodes.
static void announce_box(const vf_sampler *request, const space *v, const cutting *c) {
    double reach[4] = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (local_index i = 0; !c && i < v->owned; i++)
        widen(reach, v->positions[i]);
    for (local_index cell = 0; c && cell < v->mesh->cell_count; cell++)
        for (int q = 0; q < c->point_count; q++)
            widen(reach, mesh_position(v->mesh, cell, &c->points[q]));
    communicator_agree(v->communicator);
    communicator_reduce(v->communicator, MPI_MAX, reach, 4);
    request->begin(request->context, (double[]){-reach[0], -reach[1]}, reach + 2);
}

static vf_sample sample_at(position p, double value, double exact) {
    return (vf_sample){.x = {p.x[0], p.x[1]}, .value = value, .error = value - exact};
}

static void sample_nodes(const vf_sampler *request, int field, const discrete_field *f) {
    for (local_index i = 0; i < f->space->owned; i++) {
        const vf_sample s = sample_at(f->space->positions[i], f->values[i], f->interpolant[i]);
        request->receive(request->context, field, &s, 1);
    }
}

typedef struct {
    const vf_sampler *request;
    const cutting *cutting;
    int field;
    const discrete_field *computed;
    const double *basis; // [point_count][nodes of a cell]
    vf_sample *samples;  // [point_count]
} cell_evaluator;

static void sample_cell(const cell_evaluator *w, local_index cell, const position *positions,
                        const double *exact) {
    const space *v = w->computed->space;
    const double *basis = w->basis;
    for (int q = 0; q < w->cutting->point_count; q++) {
        double value = 0;
        for (int a = 0; a < v->element->count; a++)
            value += *basis++ * w->computed->values[space_cell(v, cell)[a]];
        w->samples[q] = sample_at(positions[q], value, exact[q]);
    }
    for (int i = 0; i < w->cutting->piece_count; i++) {
        const int *at = w->cutting->pieces[i];
        const vf_sample corners[3] = {w->samples[at[0]], w->samples[at[1]], w->samples[at[2]]};
        w->request->receive(w->request->context, w->field, corners, v->mesh->dimension + 1);
    }
}

// The calculus keeps nothing from run to run, since the points of `batch` change.
static void sample_cells(cell_evaluator w, const vf_equation *equation, double time) {
    const space *v = w.computed->space;
    scope *s = v->communicator->scope;
    const ptrdiff_t points = w.cutting->point_count;
    const int cells = 1 + BATCH_POINTS / (1 + w.cutting->point_count);
    space *batch = NEW(s, space, 1);
    batch->count = cells * w.cutting->point_count;
    batch->positions = NEW(s, position, batch->count);
    double *exact = NEW(s, double, batch->count);
    const interpolator *solution =
        interpolator_create(integrand_create(s, equation, kernels_select(NULL), 0), batch,
                            &equation->fields[w.field].terms[VF_TERM_SOLUTION], 1);
    w.basis = element_tabulate(s, v->element, 0, w.cutting->points, w.cutting->point_count);
    w.samples = NEW(s, vf_sample, points);
    for (local_index first = 0; first < v->mesh->cell_count; first += cells) {
        const int count = integer_min(cells, v->mesh->cell_count - first);
        for (int i = 0; i < count; i++)
            for (int q = 0; q < points; q++)
                batch->positions[i * points + q] =
                    mesh_position(v->mesh, first + i, &w.cutting->points[q]);
        interpolator_run(solution, time, exact);
        for (int i = 0; i < count; i++)
            sample_cell(&w, first + i, batch->positions + i * points, exact + i * points);
    }
}

void picture_of_fields(const vf_sampler *request, const vf_equation *equation,
                       const discrete_field *fields, int64_t cells, double time) {
    if (!request || equation->dimension > 2)
        return;
    const space *v = fields[0].space;
    if (request->resolution <= 0 || cells == 0) {
        announce_box(request, v, NULL);
        for (int field = 0; field < equation->field_count; field++)
            sample_nodes(request, field, &fields[field]);
        return;
    }
    const cutting c =
        cut_cell(v->communicator->scope, v->mesh->cell, count_cuts(request, v, cells));
    announce_box(request, v, &c);
    for (int field = 0; field < equation->field_count; field++) {
        const cell_evaluator w = {
            .request = request, .cutting = &c, .field = field, .computed = &fields[field]};
        sample_cells(w, equation, time);
    }
}
