#include "output/picture.h"
#include "fem/interpolate.h"

// The exact solution is evaluated at about so many points at once.
enum { BATCH_POINTS = 4096 };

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

// The box around the nodes of `cut` in each cell, or with NULL around those of the space.
static void announce_box(const vf_sampler *request, const space *v, const element *cut) {
    double reach[4] = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (local_index i = 0; !cut && i < v->owned; i++)
        widen(reach, v->positions[i]);
    for (local_index cell = 0; cut && cell < v->mesh->cell_count; cell++)
        for (int q = 0; q < cut->count; q++)
            widen(reach, mesh_position(v->mesh, cell, &cut->nodes[q]));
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
    const element *cut; // its nodes are the points at which a cell is sampled
    const int *pieces;  // the cells between them
    int piece_count;
    int field;
    const discrete_field *computed;
    const double *basis; // [cut->count][nodes of a cell]
    vf_sample *samples;  // [cut->count]
} cell_evaluator;

static void sample_cell(const cell_evaluator *w, local_index cell, const position *positions,
                        const double *exact) {
    const space *v = w->computed->space;
    const double *basis = w->basis;
    for (int q = 0; q < w->cut->count; q++) {
        double value = 0;
        for (int a = 0; a < v->element->count; a++)
            value += *basis++ * w->computed->values[space_cell(v, cell)[a]];
        w->samples[q] = sample_at(positions[q], value, exact[q]);
    }
    // A quadrilateral piece goes as two triangles, with its corners 0, 1, 2 and 1, 2, 3.
    const int corners = v->mesh->cell->corner_count;
    const int count = v->mesh->dimension + 1;
    for (int i = 0; i < w->piece_count; i++)
        for (int first = 0; first + count <= corners; first++) {
            const int *at = &w->pieces[i * corners + first];
            const vf_sample simplex[3] = {w->samples[at[0]], w->samples[at[1]],
                                          w->samples[at[count - 1]]};
            w->request->receive(w->request->context, w->field, simplex, count);
        }
}

// The interpolator caches nothing between runs, since the points of `batch` change.
static void sample_cells(cell_evaluator w, const vf_equation *equation, double time) {
    const space *v = w.computed->space;
    scope *s = v->communicator->scope;
    const ptrdiff_t points = w.cut->count;
    const int cells = 1 + BATCH_POINTS / (1 + w.cut->count);
    space *batch = NEW(s, space, 1);
    batch->count = cells * w.cut->count;
    batch->positions = NEW(s, position, batch->count);
    double *exact = NEW(s, double, batch->count);
    const interpolator *solution =
        interpolator_create(integrand_create(s, equation, kernels_select(NULL), 0), batch,
                            &equation->fields[w.field].terms[VF_TERM_SOLUTION], 1);
    w.basis = element_tabulate(s, v->element, 0, w.cut->nodes, w.cut->count);
    w.samples = NEW(s, vf_sample, points);
    for (local_index first = 0; first < v->mesh->cell_count; first += cells) {
        const int count = integer_min(cells, v->mesh->cell_count - first);
        for (int i = 0; i < count; i++)
            for (int q = 0; q < points; q++)
                batch->positions[i * points + q] =
                    mesh_position(v->mesh, first + i, &w.cut->nodes[q]);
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
    scope *s = v->communicator->scope;
    cell_evaluator w = {.request = request};
    w.cut = element_create(s, v->mesh->cell, count_cuts(request, v, cells));
    w.pieces = element_subdivide(s, w.cut, &w.piece_count);
    announce_box(request, v, w.cut);
    for (w.field = 0; w.field < equation->field_count; w.field++) {
        w.computed = &fields[w.field];
        sample_cells(w, equation, time);
    }
}
