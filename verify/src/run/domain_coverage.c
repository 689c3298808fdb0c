// Distances are fractions of the domain's extent along each axis.
#include "run/domain_coverage.h"

// The tolerance on a box, which allows for coordinates with six significant digits.
static const double rounding = 2e-5;

// Two meshes of a curved domain differ by about h^2, and a file's mesh keeps the boundary of its
// coarsest level.
static const double least_for_curves = 0.02;

// The widest gap allowed in any point cloud, and the interior gap that is always allowed in a
// graded one.
static const double widest_gap = 0.3;
static const double graded_gap = 0.1;

static double extent(const mesh_summary *mesh, int axis) {
    return mesh->upper[axis] - mesh->lower[axis];
}

static double tolerance_for_cells(const run *r, const solution *s) {
    const mesh_summary *mesh = r->mesh;
    if (mesh->identity || r->settings.mesh.shape == VF_DISK)
        return fmax(least_for_curves,
                    4 * pow(fmin(mesh->cells, s->cell_count), -2.0 / mesh->dimension));
    double offset = 1;
    for (int k = 0; k < mesh->dimension; k++)
        offset = fmax(offset, fmax(-mesh->lower[k], mesh->upper[k]) / extent(mesh, k));
    return rounding * offset;
}

static double spacing_of_cloud(const solution *s, int axis) {
    if (s->cell_count > 0)
        return 1.0 / s->lines[axis].count;
    return pow(s->points.count, -1.0 / s->dimension);
}

// A cloud may leave out its boundary, or have ghost points beyond it.
static const char *compare_boxes(const run *r, const solution *s) {
    const mesh_summary *mesh = r->mesh;
    const solution_box box = solution_find_box(s->points);
    for (int k = 0; k < mesh->dimension && k < 3; k++) {
        const double allowed =
            s->is_cloud ? fmin(widest_gap, 2 * spacing_of_cloud(s, k)) : tolerance_for_cells(r, s);
        const double gap =
            fmax(fabs(box.lower[k] - mesh->lower[k]), fabs(box.upper[k] - mesh->upper[k]));
        if (gap > allowed * extent(mesh, k))
            return text_format("%c runs from %.6g to %.6g there, and from %.6g to %.6g in the "
                               "case's mesh",
                               "xyz"[k], box.lower[k], box.upper[k], mesh->lower[k],
                               mesh->upper[k]);
    }
    return NULL;
}

static bool has_point_near(const mesh_summary *mesh, const solution *s, const double *sample) {
    double reach[3] = {0};
    for (int k = 0; k < mesh->dimension && k < 3; k++)
        reach[k] = extent(mesh, k) * fmin(widest_gap, fmax(graded_gap, 2 * spacing_of_cloud(s, k)));
    FOR_EACH (const solution_point, point, s->points) {
        bool near = true;
        for (int k = 0; k < mesh->dimension && k < 3; k++)
            near &= fabs(point->x[k] - sample[k]) <= reach[k];
        if (near)
            return true;
    }
    return false;
}

static const char *find_gap(const mesh_summary *mesh, const solution *s) {
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        if (has_point_near(mesh, s, mesh->samples[i]))
            continue;
        text where = {0};
        for (int k = 0; k < mesh->dimension; k++)
            text_put_item(&where, ", ", "%.3g", mesh->samples[i][k]);
        return text_format("it has no point near (%s)", where.bytes);
    }
    return NULL;
}

const char *coverage_find_mismatch(const run *r, const solution *s, double volume) {
    const char *mismatch = compare_boxes(r, s);
    if (mismatch)
        return mismatch;
    if (s->is_cloud)
        return find_gap(r->mesh, s);
    const double share = volume / r->mesh->volume;
    if (fabs(share - 1) <= s->dimension * tolerance_for_cells(r, s))
        return NULL;
    return text_format("its cells fill %.5g%% of the case's mesh; is a piece %s?", 100 * share,
                       share < 1 ? "missing" : "there twice");
}
