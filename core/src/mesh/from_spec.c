// Checks a vf_mesh_spec, and generates, refines, distributes and places the mesh that it describes.
#include "mesh/partition.h"

// With fewer cells along a periodic axis, two edges would join the same two vertices.
enum { LEAST_PERIOD = 3, COARSE_DISK = 48 };

// Refinement does not move the borders between parts, so splitting a coarse mesh would balance the
// load badly. A mesh is first refined until it has this many vertices for each rank, or in all.
enum { SPLIT_VERTICES_PER_RANK = 10000, SPLIT_VERTICES = 200000 };

int mesh_box_dimension(const vf_mesh_spec *spec) {
    if (spec->file)
        return 0;
    switch (spec->shape) {
    case VF_INTERVAL: return 1;
    case VF_SQUARE: return 2;
    case VF_CUBE: return 3;
    default: return 0;
    }
}

int mesh_cells_along(const vf_mesh_spec *spec, int axis) {
    return spec->n_along[axis] != 0 ? spec->n_along[axis] : spec->n;
}

double mesh_scale(const vf_mesh_spec *spec, int axis) {
    if (spec->scale_along[axis] != 0)
        return spec->scale_along[axis];
    return spec->scale != 0 ? spec->scale : 1;
}

static void check_count(scope *s, int n, int least, int refine) {
    if (n < least)
        scope_fail(s, VF_BAD_INPUT, "n is %d; this shape needs at least %d", n, least);
    if (ldexp(n, refine) > CELL_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "the mesh passes the limit of %d cells a side", CELL_LIMIT);
}

static void check_axis(scope *s, const vf_mesh_spec *spec, int axis) {
    const int box = mesh_box_dimension(spec);
    if (axis < box)
        check_count(s, mesh_cells_along(spec, axis), 1, spec->refine);
    if (axis >= box && (spec->n_along[axis] != 0 || spec->periodic[axis]))
        scope_fail(s, VF_BAD_INPUT,
                   "only an axis of a built-in interval, square or cube can be periodic or have an "
                   "n of its own, and %c is none",
                   "xyz"[axis]);
    if (spec->periodic[axis] && mesh_cells_along(spec, axis) << spec->refine < LEAST_PERIOD)
        scope_fail(s, VF_BAD_INPUT, "the periodic axis %c needs at least %d cells", "xyz"[axis],
                   LEAST_PERIOD);
    if (!(mesh_scale(spec, axis) > 0 && isfinite(mesh_scale(spec, axis) + spec->shift[axis])))
        scope_fail(s, VF_BAD_INPUT, "the scale must be positive, and the shift finite");
}

static void check_spec(scope *s, const vf_mesh_spec *spec) {
    const int box = mesh_box_dimension(spec);
    if (spec->refine < 0 || spec->refine > 20)
        scope_fail(s, VF_BAD_INPUT, "a mesh can be refined 0 to 20 times, not %d", spec->refine);
    if (!spec->file && !box)
        check_count(s, spec->n, 3, spec->refine);
    for (int axis = 0; axis < 3; axis++)
        check_axis(s, spec, axis);
    const bool cell_fits = spec->cell == VF_SIMPLEX ||
                           (spec->cell == VF_QUADRILATERAL && box == 2) ||
                           (spec->cell == VF_HEXAHEDRON && box == 3);
    if (!spec->file && !cell_fits)
        scope_fail(
            s, VF_BAD_INPUT,
            "this shape has no such cells; a square may have quadrilaterals, and a cube hexahedra");
    if (spec->cell != VF_SIMPLEX && spec->diagonal != VF_FROM_ORIGIN)
        scope_fail(s, VF_BAD_INPUT, "quadrilaterals and hexahedra are not cut along a diagonal");
    if ((unsigned)spec->diagonal > (unsigned)box)
        scope_fail(
            s, VF_BAD_INPUT,
            "this mesh has no such diagonal; squares have from-x and from-y, cubes also from-z");
    if (!isfinite(spec->rotate))
        scope_fail(s, VF_BAD_INPUT, "the angle of rotation must be finite");
}

// x -> scale R x + shift, where R is the rotation.
void mesh_move(const vf_mesh_spec *spec, int dimension, position *points, int count) {
    const double scales[3] = {mesh_scale(spec, 0), mesh_scale(spec, 1), mesh_scale(spec, 2)};
    const double angle = fmod(spec->rotate, 360) * M_PI / 180;
    const double cosine = cos(angle);
    const double sine = sin(angle);
    for (int i = 0; i < count; i++) {
        position turned = points[i];
        if (angle != 0) {
            turned.x[0] = cosine * points[i].x[0] - sine * points[i].x[1];
            turned.x[1] = sine * points[i].x[0] + cosine * points[i].x[1];
        }
        for (int k = 0; k < dimension && k < 3; k++)
            points[i].x[k] = turned.x[k] * scales[k] + spec->shift[k];
    }
}

static mesh *place(scope *s, const vf_mesh_spec *spec, mesh *m) {
    if (spec->rotate != 0 && m->dimension != 2)
        scope_fail(s, VF_BAD_INPUT, "only a 2D mesh can be rotated, and this one is %dD",
                   m->dimension);
    for (int axis = m->dimension; axis < 3; axis++)
        if (spec->scale_along[axis] != 0)
            scope_fail(s, VF_BAD_INPUT, "a %dD mesh has no axis %c to scale", m->dimension,
                       "xyz"[axis]);
    mesh_move(spec, m->dimension, m->vertices, m->vertex_count);
    for (local_index cell = 0; m->curved && cell < m->cell_count; cell++)
        if (m->curved[cell])
            mesh_move(spec, m->dimension, m->curved[cell], m->shape->count);
    return m;
}

// The whole mesh, refined as far as suits these ranks. `*left` returns the refinements still due.
static mesh *make_whole(scope *s, const vf_mesh_spec *spec, int ranks, int *left) {
    *left = 0;
    if (mesh_box_dimension(spec))
        return mesh_box(s, spec, 0, 1);
    mesh *m = spec->file ? mesh_read_gmsh(s, spec->file) : mesh_disk(s, spec->n);
    if (ldexp(m->cell_count, m->dimension * spec->refine) / ranks > CELL_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "the refined mesh passes the limit of %d cells on a rank",
                   CELL_LIMIT);
    const double enough =
        ranks > 1 ? fmin((double)SPLIT_VERTICES_PER_RANK * ranks, SPLIT_VERTICES) : HUGE_VAL;
    for (*left = spec->refine; *left > 0 && m->vertex_count < enough; --*left)
        m = mesh_refine(s, m);
    return m;
}

static mesh *finish(scope *s, const vf_mesh_spec *spec, int degree, mesh *m) {
    if (!m->periodic && (spec->straight || degree == 1))
        m->curved = NULL;
    else if (m->round)
        mesh_curve_to_circle(s, m, degree);
    return place(s, spec, m);
}

mesh *mesh_generate(scope *s, const vf_mesh_spec *spec, int degree) {
    check_spec(s, spec);
    return finish(s, spec, degree, make_whole(s, spec, 1, &(int){0}));
}

mesh *mesh_generate_coarse(scope *s, const vf_mesh_spec *spec, int box_n, double *cells) {
    check_spec(s, spec);
    vf_mesh_spec coarse = *spec;
    coarse.refine = 0;
    coarse.n = integer_min(spec->n, COARSE_DISK);
    double ratio = 1;
    if (!spec->file && !mesh_box_dimension(spec))
        ratio = pow((double)spec->n / coarse.n, 2);
    for (int axis = 0; axis < mesh_box_dimension(spec); axis++) {
        coarse.n_along[axis] = integer_max(box_n, spec->periodic[axis] * LEAST_PERIOD);
        ratio *= mesh_cells_along(spec, axis);
    }
    mesh *m = mesh_generate(s, &coarse, 1);
    const int count = mesh_box_dimension(spec) ? m->cell->per_cube : m->cell_count;
    *cells = ldexp(count * ratio, m->dimension * spec->refine);
    return m;
}

mesh *mesh_build(communicator *comm, const vf_mesh_spec *spec, int degree) {
    scope *s = comm->scope;
    if (comm->size == 1)
        return mesh_generate(s, spec, degree);
    check_spec(s, spec);
    if (mesh_box_dimension(spec) && !(spec->periodic[0] || spec->periodic[1] || spec->periodic[2]))
        return place(s, spec, mesh_box(s, spec, comm->rank, comm->size));
    int left = 0;
    mesh *m = part_scatter(comm, comm->rank == 0 ? make_whole(s, spec, comm->size, &left) : NULL);
    communicator_agree(comm);
    MPI_Bcast(&left, 1, MPI_INT, 0, comm->comm);
    for (int i = 0; i < left; i++)
        m = part_refine(comm, m);
    return finish(s, spec, degree, m);
}
