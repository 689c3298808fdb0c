// The geometry of cells.
#include "mesh/mesh.h"

mesh *mesh_create(scope *s, const reference_cell *cell) {
    mesh *m = NEW(s, mesh, 1);
    *m = (mesh){.dimension = cell->dimension,
                .cell = cell,
                .linear = element_create(s, cell, 1),
                .affine = !cell->is_box};
    return m;
}

mesh *mesh_create_like(scope *s, const mesh *model) {
    mesh *m = mesh_create(s, model->cell);
    m->affine = model->affine;
    m->periodic = model->periodic;
    m->round = model->round;
    m->sides = model->sides;
    m->side_count = model->side_count;
    m->shape = model->shape;
    return m;
}

void mesh_free(mesh *m) {
    for (local_index cell = 0; m->curved && cell < m->cell_count; cell++)
        scope_free(m->curved[cell]);
    SCOPE_FREE(m->vertices, m->cells, m->facets, m->global, m->owner, m->curved, m);
}

void mesh_add_facet(scope *s, mesh *m, boundary_facet facet) {
    *APPEND(s, m->facets, m->facet_count) = facet;
}

local_index mesh_next_facet(const mesh *m, local_index entry) {
    const boundary_facet here = m->facets[entry];
    while (entry < m->facet_count && m->facets[entry].cell == here.cell &&
           m->facets[entry].facet == here.facet)
        entry++;
    return entry;
}

// The corners are the first nodes of any map.
static inline const position *node_of(const mesh *m, local_index cell, int node) {
    if (mesh_curve(m, cell))
        return &m->curved[cell][node];
    return &m->vertices[mesh_corners(m, cell)[node]];
}

bounding_box mesh_bounds(const mesh *m, local_index first, local_index end) {
    bounding_box b = {{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};
    for (local_index cell = first; cell < end; cell++)
        for (int a = 0; a < mesh_map_element(m, cell)->count; a++) {
            const double *x = node_of(m, cell, a)->x;
            for (int k = 0; k < 3; k++) {
                b.lower[k] = fmin(b.lower[k], x[k]);
                b.upper[k] = fmax(b.upper[k], x[k]);
            }
        }
    return b;
}

// sum_a phi_a(p) x_a for the element that maps the cell, or a derivative of it.
static position map(const mesh *m, local_index cell, const element *e, int derivative,
                    const point *p) {
    position sum = {{0}};
    for (int a = 0; a < e->count; a++) {
        const double phi = element_basis(e, a, derivative, p);
        for (int k = 0; k < 3; k++)
            sum.x[k] += phi * node_of(m, cell, a)->x[k];
    }
    return sum;
}

position mesh_position(const mesh *m, local_index cell, const point *p) {
    if (mesh_curve(m, cell))
        return map(m, cell, m->shape, 0, p);
    position sum = {{0}};
    for (int a = 0; a < m->cell->corner_count; a++) {
        const double weight = cell_corner_weight(m->cell, a, p);
        for (int k = 0; k < 3; k++)
            sum.x[k] += weight * m->vertices[mesh_corners(m, cell)[a]].x[k];
    }
    return sum;
}

position mesh_tangent(const mesh *m, local_index cell, int axis, const point *p) {
    return map(m, cell, mesh_map_element(m, cell), axis + 1, p);
}

position mesh_sample(const mesh *m, int i, int count) {
    double xi[3] = {0};
    double room = 1;
    for (int a = 1; a <= m->dimension; a++) {
        // Multiples of irrational numbers, modulo 1, never line up.
        xi[a - 1] = room * (0.1 + 0.6 * fmod((i + 1) * sqrt(1.0 + a * a), 1));
        if (m->cell->is_box)
            xi[a - 1] /= 0.8;
        else
            room -= xi[a - 1];
    }
    const point p = cell_point(m->cell, xi);
    return mesh_position(m, (local_index)((i + 0.5) / count * m->cell_count), &p);
}

double mesh_determinant(const position j[3]) {
    return j[0].x[0] * (j[1].x[1] * j[2].x[2] - j[1].x[2] * j[2].x[1]) -
           j[0].x[1] * (j[1].x[0] * j[2].x[2] - j[1].x[2] * j[2].x[0]) +
           j[0].x[2] * (j[1].x[0] * j[2].x[1] - j[1].x[1] * j[2].x[0]);
}

static double map_jacobian(const mesh *m, local_index cell, const element *e, const point *p) {
    position j[3] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
    for (int a = 0; a < m->dimension; a++)
        j[a] = map(m, cell, e, a + 1, p);
    return mesh_determinant(j);
}

double mesh_jacobian(const mesh *m, local_index cell, const point *p) {
    if (p)
        return map_jacobian(m, cell, mesh_map_element(m, cell), p);
    position j[3] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
    const position *origin = node_of(m, cell, 0);
    for (int a = 0; a < m->dimension; a++) {
        const position *end = node_of(m, cell, m->cell->is_box ? 1 << a : a + 1); // where xi_a = 1
        for (int k = 0; k < 3; k++)
            j[a].x[k] = end->x[k] - origin->x[k];
    }
    return mesh_determinant(j);
}

double mesh_volume(const mesh *m, local_index cell) {
    if (m->affine)
        return fabs(mesh_jacobian(m, cell, NULL)) / m->cell->per_cube;
    // Two Gauss points along each axis integrate the Jacobian of a trilinear map exactly.
    double sum = 0;
    for (int q = 0; q < m->cell->corner_count; q++) {
        double xi[3];
        for (int a = 0; a < 3; a++)
            xi[a] = 0.5 + ((q >> a & 1) - 0.5) / sqrt(3);
        const point p = cell_point(m->cell, xi);
        sum += map_jacobian(m, cell, m->linear, &p);
    }
    return fabs(sum) / m->cell->corner_count;
}

double mesh_diameter(const mesh *m, local_index cell) {
    const double *corners[CELL_MOST_CORNERS];
    double longest = 0;
    for (int a = 0; a < m->cell->corner_count; a++) {
        const double *p = node_of(m, cell, a)->x;
        corners[a] = p;
        for (int b = 0; b < a; b++) {
            const double *q = corners[b];
            const double d[3] = {p[0] - q[0], p[1] - q[1], p[2] - q[2]};
            const double squared = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
            if (squared > longest)
                longest = squared;
        }
    }
    return sqrt(longest);
}

bool mesh_counts_cell(const mesh *m, local_index cell, int rank) {
    if (!m->owner)
        return true;
    const local_index *corners = mesh_corners(m, cell);
    local_index first = corners[0];
    for (int a = 1; a < m->cell->corner_count; a++)
        if (m->global[corners[a]] < m->global[first])
            first = corners[a];
    return m->owner[first] == rank;
}

const char *mesh_describe_position(scope *s, const mesh *m, position p) {
    const char *text = scope_format(s, "%.4g", p.x[0]);
    for (int k = 1; k < m->dimension; k++)
        text = scope_format(s, "%s, %.4g", text, p.x[k]);
    return scope_format(s, "(%s)", text);
}
