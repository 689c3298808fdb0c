// The geometry of cells.
#include "mesh/mesh.h"

#include <math.h>

void mesh_add_facet(scope *s, mesh *m, boundary_facet facet) {
    RESERVE(s, m->facets, m->facet_count + 1);
    m->facets[m->facet_count++] = facet;
}

local_index mesh_next_facet(const mesh *m, local_index entry) {
    const boundary_facet here = m->facets[entry];
    while (entry < m->facet_count && m->facets[entry].cell == here.cell &&
           m->facets[entry].facet == here.facet)
        entry++;
    return entry;
}

static position curved_map(const mesh *m, const position *nodes, int derivative, const point *p) {
    position sum = {{0}};
    for (int a = 0; a < m->shape->count; a++) {
        const double phi = element_basis(m->shape, a, derivative, p);
        for (int k = 0; k < 3; k++)
            sum.x[k] += phi * nodes[a].x[k];
    }
    return sum;
}

position mesh_position(const mesh *m, local_index cell, const point *p) {
    if (mesh_curve(m, cell))
        return curved_map(m, mesh_curve(m, cell), 0, p);
    position sum = {{0}};
    for (int a = 0; a <= m->dimension; a++)
        for (int k = 0; k < 3; k++)
            sum.x[k] += p->lambda[a] * m->vertices[mesh_corners(m, cell)[a]].x[k];
    return sum;
}

double mesh_jacobian(const mesh *m, local_index cell, const point *p) {
    const local_index *corners = mesh_corners(m, cell);
    position j[3] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
    for (int a = 0; a < m->dimension; a++) {
        for (int k = 0; k < 3; k++)
            j[a].x[k] = m->vertices[corners[a + 1]].x[k] - m->vertices[corners[0]].x[k];
        if (p && mesh_curve(m, cell))
            j[a] = curved_map(m, mesh_curve(m, cell), a + 1, p);
    }
    return j[0].x[0] * (j[1].x[1] * j[2].x[2] - j[1].x[2] * j[2].x[1]) -
           j[0].x[1] * (j[1].x[0] * j[2].x[2] - j[1].x[2] * j[2].x[0]) +
           j[0].x[2] * (j[1].x[0] * j[2].x[1] - j[1].x[1] * j[2].x[0]);
}

double mesh_diameter(const mesh *m, local_index cell) {
    const local_index *corners = mesh_corners(m, cell);
    double longest = 0;
    for (int a = 1; a <= m->dimension; a++)
        for (int b = 0; b < a; b++) {
            const double *p = m->vertices[corners[a]].x;
            const double *q = m->vertices[corners[b]].x;
            const double d[3] = {p[0] - q[0], p[1] - q[1], p[2] - q[2]};
            const double squared = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
            longest = squared > longest ? squared : longest;
        }
    return sqrt(longest);
}

bool mesh_counts_cell(const mesh *m, local_index cell, int rank) {
    if (!m->owner)
        return true;
    const local_index *corners = mesh_corners(m, cell);
    local_index first = corners[0];
    for (int a = 1; a <= m->dimension; a++)
        first = corners[a] < first ? corners[a] : first;
    return m->owner[first] == rank;
}

const char *mesh_describe_position(scope *s, const mesh *m, position p) {
    const char *text = scope_format(s, "%.4g", p.x[0]);
    for (int k = 1; k < m->dimension; k++)
        text = scope_format(s, "%s, %.4g", text, p.x[k]);
    return scope_format(s, "(%s)", text);
}
