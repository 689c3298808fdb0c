// From a vf_mesh_spec to a mesh, or to a description of one.
#include "mesh/mesh.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// 0 for a mesh that is not a box.
static int box_dimension(const vf_mesh_spec *spec) {
    return spec->file                   ? 0
           : spec->shape == VF_INTERVAL ? 1
           : spec->shape == VF_SQUARE   ? 2
           : spec->shape == VF_CUBE     ? 3
                                        : 0;
}

static void check_spec(scope *s, const vf_mesh_spec *spec) {
    const int box = box_dimension(spec);
    if (spec->refine < 0 || spec->refine > 20)
        scope_fail(s, VF_BAD_INPUT, "a mesh can be refined 0 to 20 times, not %d", spec->refine);
    if (!spec->file && spec->n < (box ? 1 : 3))
        scope_fail(s, VF_BAD_INPUT, "n is %d; this shape needs at least %d", spec->n, box ? 1 : 3);
    if (!spec->file && ldexp(spec->n, spec->refine) > CELL_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "the mesh passes the limit of %d cells a side", CELL_LIMIT);
    if ((int)spec->diagonal > box)
        scope_fail(
            s, VF_BAD_INPUT,
            "this mesh has no such diagonal; squares have from-x and from-y, cubes also from-z");
    if (!(spec->scale >= 0 &&
          isfinite(spec->scale + spec->shift[0] + spec->shift[1] + spec->shift[2])))
        scope_fail(s, VF_BAD_INPUT, "the scale must be positive, and the shift finite");
}

static void move(const vf_mesh_spec *spec, int dimension, position *points, int count) {
    for (int i = 0; i < count; i++)
        for (int k = 0; k < dimension; k++)
            points[i].x[k] = points[i].x[k] * (spec->scale > 0 ? spec->scale : 1) + spec->shift[k];
}

static mesh *place(const vf_mesh_spec *spec, mesh *m) {
    move(spec, m->dimension, m->vertices, m->vertex_count);
    for (local_index cell = 0; m->curved && cell < m->cell_count; cell++)
        if (m->curved[cell])
            move(spec, m->dimension, m->curved[cell], m->shape->count);
    return m;
}

// A box comes as this rank's part, any other mesh whole.
static mesh *generate(scope *s, const vf_mesh_spec *spec, int degree, int rank, int ranks) {
    check_spec(s, spec);
    if (box_dimension(spec))
        return place(spec, mesh_box(s, box_dimension(spec), spec->n << spec->refine, spec->diagonal,
                                    rank, ranks));
    mesh *m = spec->file ? mesh_read_gmsh(s, spec->file) : mesh_disk(s, spec->n);
    if (ldexp(m->cell_count, m->dimension * spec->refine) > CELL_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "the refined mesh passes the limit of %d cells", CELL_LIMIT);
    for (int i = 0; i < spec->refine; i++)
        m = mesh_refine(s, m);
    if (spec->straight || degree == 1)
        m->curved = NULL;
    else if (m->round)
        mesh_curve_to_circle(s, m, degree);
    return place(spec, m);
}

mesh *mesh_build(team *t, const vf_mesh_spec *spec, int degree) {
    mesh *m = generate(t->scope, spec, degree, t->rank, t->size);
    return t->size > 1 && !box_dimension(spec) ? mesh_partition(t, m) : m;
}

typedef struct {
    const vf_mesh_spec *spec;
    vf_mesh_info *info;
    FILE *stream;
} request;

// One block of memory: the description, then the pointers to the names, then the names.
static vf_mesh_info *allocate_info(scope *s, const mesh *m) {
    size_t bytes = sizeof(vf_mesh_info);
    for (int i = 0; i < m->side_count; i++)
        bytes += sizeof(char *) + strlen(m->sides[i]) + 1;
    vf_mesh_info *info = calloc(1, bytes);
    if (!info)
        scope_fail(s, VF_NO_MEMORY, "out of memory");
    const char **names = (const char **)(info + 1);
    char *text = (char *)(names + m->side_count);
    for (int i = 0; i < m->side_count; i++) {
        names[i] = text;
        text = stpcpy(text, m->sides[i]) + 1;
    }
    info->sides = names;
    info->side_count = m->side_count;
    return info;
}

static void measure(const mesh *m, vf_mesh_info *info) {
    const int d = m->dimension;
    point middle = {{0}};
    for (int a = 0; a <= d; a++)
        middle.lambda[a] = 1.0 / (d + 1);
    for (local_index cell = 0; cell < m->cell_count; cell++) {
        const double volume = fabs(mesh_jacobian(m, cell, NULL)) / factorial(d);
        const position centre = mesh_position(m, cell, &middle);
        info->volume += volume;
        for (int k = 0; k < d; k++) {
            info->moments[0] += (k + 1) * volume * centre.x[k];
            info->moments[1] += (k + 1) * volume * volume * centre.x[k] * centre.x[k];
        }
    }
    const int samples = sizeof info->samples / sizeof *info->samples;
    for (int i = 0; i < samples; i++) {
        point p = {{1}};
        for (int a = 1; a <= d; a++) {
            p.lambda[a] = p.lambda[0] * (0.1 + 0.6 * fmod((i + 1) * sqrt(1.0 + a * a), 1));
            p.lambda[0] -= p.lambda[a];
        }
        const position at =
            mesh_position(m, (local_index)((i + 0.5) / samples * m->cell_count), &p);
        memcpy(info->samples[i], at.x, sizeof at.x);
    }
}

static void inspect(scope *s, void *argument) {
    request *r = argument;
    check_spec(s, r->spec);
    vf_mesh_spec coarse = *r->spec;
    coarse.refine = 0;
    coarse.n = box_dimension(&coarse) ? 1 : coarse.n < 48 ? coarse.n : 48;
    const mesh *m = generate(s, &coarse, 1, 0, 1);
    r->info = allocate_info(s, m);
    r->info->dimension = m->dimension;
    const double finer = ldexp(coarse.file ? 1 : (double)r->spec->n / coarse.n, r->spec->refine);
    r->info->cells = m->cell_count * pow(finer, m->dimension);
    measure(m, r->info);
}

vf_status vf_mesh_inspect(const vf_mesh_spec *spec, vf_mesh_info **info, vf_error *error) {
    request r = {.spec = spec};
    const vf_status status = scope_run(inspect, &r, error);
    *info = r.info;
    return status;
}

static void write_outline(scope *s, void *argument) {
    const request *r = argument;
    const mesh *m = generate(s, r->spec, 1, 0, 1);
    if (m->dimension != 2)
        scope_fail(s, VF_BAD_INPUT, "only a mesh of triangles can be drawn");
    for (local_index cell = 0; cell < m->cell_count; cell++)
        for (int a = 0; a <= 3; a++) {
            const double *x = m->vertices[mesh_corners(m, cell)[a % 3]].x;
            fprintf(r->stream, "%.5g %.5g\n%s", x[0], x[1], a == 3 ? "\n" : "");
        }
}

vf_status vf_mesh_write_outline(const vf_mesh_spec *spec, FILE *stream, vf_error *error) {
    return scope_run(write_outline, &(request){.spec = spec, .stream = stream}, error);
}
