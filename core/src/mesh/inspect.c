// Describes a mesh to the caller, without a solve.
#include "mesh/locate.h"

typedef struct {
    const vf_mesh_spec *spec;
    vf_mesh_info *info;
    FILE *stream;
} request;

// shared[a * side_count + b], for a < b, says that the two sides have a facet in common.
static bool *find_overlaps(scope *s, const mesh *m, int *count) {
    bool *shared = NEW(s, bool, (int64_t)m->side_count * m->side_count);
    for (local_index i = 0; i < m->facet_count; i++) {
        const local_index end = mesh_next_facet(m, i);
        const int a = m->facets[i].side;
        for (local_index j = i + 1; j < end && a != SIDE_UNNAMED; j++) {
            bool *pair = &shared[a * m->side_count + m->facets[j].side];
            if (a < m->facets[j].side && !*pair) {
                *pair = true;
                ++*count;
            }
        }
    }
    return shared;
}

// One block of memory: the description, the samples of the sides, the pointers to the names, the
// overlaps, and the names.
static vf_mesh_info *allocate_info(scope *s, const mesh *m) {
    int overlap_count = 0;
    const bool *shared = find_overlaps(s, m, &overlap_count);
    size_t bytes = sizeof(vf_mesh_info) + (size_t)overlap_count * sizeof(int[2]);
    for (int i = 0; i < m->side_count; i++)
        bytes += sizeof(vf_side_sample[VF_SIDE_SAMPLES]) + sizeof(char *) + strlen(m->sides[i]) + 1;
    vf_mesh_info *info = calloc(1, bytes);
    if (!info)
        scope_fail(s, VF_NO_MEMORY, "out of memory");
    vf_side_sample *samples = (vf_side_sample *)(info + 1);
    const char **names = (const char **)(samples + (ptrdiff_t)VF_SIDE_SAMPLES * m->side_count);
    int *pairs = (int *)(names + m->side_count);
    *info = (vf_mesh_info){.sides = names,
                           .side_samples = samples,
                           .side_count = m->side_count,
                           .overlaps = (void *)pairs,
                           .overlap_count = overlap_count};
    for (int i = 0; i < m->side_count * m->side_count; i++)
        if (shared[i]) {
            *pairs++ = i / m->side_count;
            *pairs++ = i % m->side_count;
        }
    char *text = (char *)pairs;
    for (int i = 0; i < m->side_count; i++) {
        names[i] = text;
        text = stpcpy(text, m->sides[i]) + 1;
    }
    return info;
}

static void measure(const mesh *m, vf_mesh_info *info) {
    const int d = m->dimension;
    const point middle = cell_middle(m->cell);
    for (local_index cell = 0; cell < m->cell_count; cell++) {
        const double volume = mesh_volume(m, cell);
        const position centre = mesh_position(m, cell, &middle);
        info->volume += volume;
        info->cylindrical_volume += 2 * M_PI * centre.x[0] * volume;
        info->spherical_volume += 4 * M_PI * (pow(centre.x[0], 2) + volume * volume / 12) * volume;
        for (int k = 0; k < d; k++) {
            info->moments[0] += (k + 1) * volume * centre.x[k];
            info->moments[1] += (k + 1) * volume * volume * centre.x[k] * centre.x[k];
        }
    }
    const bounding_box box = mesh_bounds(m, 0, m->cell_count);
    memcpy(info->lower, box.lower, sizeof box.lower);
    memcpy(info->upper, box.upper, sizeof box.upper);
    const int samples = sizeof info->samples / sizeof *info->samples;
    for (int i = 0; i < samples; i++) {
        const position at = mesh_sample(m, i, samples);
        memcpy(info->samples[i], at.x, sizeof at.x);
    }
}

// The middle of a facet. Its lambda rises into the cell, so the normal is along -grad lambda.
static vf_side_sample sample_facet(const mesh *m, boundary_facet f) {
    const location middle = {.cell = f.cell, .at = cell_middle(m->cell)};
    const int *slopes = m->cell->slopes[f.facet];
    const position outward =
        location_gradient(m, &middle, (double[]){-slopes[0], -slopes[1], -slopes[2]});
    const double length = hypot(outward.x[0], hypot(outward.x[1], outward.x[2]));
    const position centre = mesh_position(m, f.cell, &middle.at);
    vf_side_sample sample;
    for (int k = 0; k < 3; k++) {
        sample.normal[k] = outward.x[k] / length + 0; // the sum turns -0 into 0
        sample.x[k] = centre.x[k] + middle.at.lambda[f.facet] / length * sample.normal[k];
    }
    return sample;
}

static void sample_side(const mesh *m, int side, vf_side_sample *samples) {
    int64_t count = 0;
    for (local_index i = 0; i < m->facet_count; i++)
        count += m->facets[i].side == side;
    int64_t seen = 0;
    for (local_index i = 0, taken = 0; i < m->facet_count; i++) {
        seen += m->facets[i].side == side;
        while (taken * count < seen * VF_SIDE_SAMPLES)
            samples[taken++] = sample_facet(m, m->facets[i]);
    }
}

static void inspect(scope *s, void *argument) {
    request *r = argument;
    double cells = 0;
    const mesh *m = mesh_generate_coarse(s, r->spec, 1, &cells);
    r->info = allocate_info(s, m);
    r->info->dimension = m->dimension;
    r->info->cells = cells;
    if (m->cell->is_box)
        r->info->cell = m->dimension == 2 ? VF_QUADRILATERAL : VF_HEXAHEDRON;
    measure(m, r->info);
    for (int side = 0; side < m->side_count; side++)
        sample_side(m, side, r->info->side_samples + (ptrdiff_t)side * VF_SIDE_SAMPLES);
}

vf_status vf_mesh_inspect(const vf_mesh_spec *spec, vf_mesh_info **info, vf_error *error) {
    request r = {.spec = spec};
    const vf_status status = scope_run(inspect, &r, error);
    *info = r.info;
    return status;
}

static void write_outline(scope *s, void *argument) {
    const request *r = argument;
    const mesh *m = mesh_generate(s, r->spec, 1);
    if (m->dimension != 2)
        scope_fail(s, VF_BAD_INPUT, "only a 2D mesh can be drawn");
    for (local_index cell = 0; cell < m->cell_count; cell++) {
        for (int a = 0; a <= m->cell->corner_count; a++) {
            const int corner = cell_cyclic_corner(m->cell, a % m->cell->corner_count);
            const position p = mesh_position(m, cell, &m->linear->nodes[corner]);
            fprintf(r->stream, "%.5g %.5g\n", p.x[0], p.x[1]);
        }
        fputc('\n', r->stream);
    }
}

vf_status vf_mesh_write_outline(const vf_mesh_spec *spec, FILE *stream, vf_error *error) {
    return scope_run(write_outline, &(request){.spec = spec, .stream = stream}, error);
}
