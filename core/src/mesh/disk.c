// The unit disk, as rings of nearly equilateral triangles.
#include "mesh/mesh.h"

typedef struct {
    local_index first;
    int count;
} ring;

// Walks round two rings, always advancing the one that makes the shorter new edge.
static void join_rings(scope *s, mesh *m, ring inner, ring outer, bool on_boundary) {
    const int inner_steps = inner.count > 1 ? inner.count : 0;
    for (int i = 0, o = 0; i < inner_steps || o < outer.count; m->cell_count++) {
        const bool outer_moves =
            i == inner_steps ||
            (o < outer.count && (2LL * o + 1) * inner.count <= (2LL * i + 1) * outer.count);
        local_index *corners = mesh_corners(m, m->cell_count);
        corners[0] = inner.first + i % inner.count;
        corners[1] = outer.first + o % outer.count;
        if (outer_moves) {
            o++;
            corners[2] = outer.first + o % outer.count;
        } else {
            i++;
            corners[2] = inner.first + i % inner.count;
        }
        if (outer_moves && on_boundary)
            mesh_add_facet(s, m, (boundary_facet){.cell = m->cell_count, .facet = 0, .side = 0});
    }
}

mesh *mesh_disk(scope *s, int boundary_points) {
    static const char *const sides[] = {"circle"};
    const int rings = (boundary_points + 3) / 6;
    const double most_vertices = 1 + (boundary_points / 2.0 + 1) * (rings + 1);
    if (2 * most_vertices > CELL_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "%.3g cells pass the limit of %d", 2 * most_vertices,
                   CELL_LIMIT);
    mesh *m = mesh_create(s, cell_find(2, false));
    m->round = true;
    m->sides = sides;
    m->side_count = 1;
    m->vertex_count = 1;
    m->vertices = NEW(s, position, (int64_t)most_vertices);
    m->cells = NEW(s, local_index, 6 * (int64_t)most_vertices);
    ring inner = {.first = 0, .count = 1};
    for (int k = 1; k <= rings; k++) {
        const double radius = (double)k / rings;
        const ring outer = {.first = m->vertex_count,
                            .count = (boundary_points * k + rings / 2) / rings};
        for (int i = 0; i < outer.count; i++) {
            const double angle = 2 * M_PI * i / outer.count;
            m->vertices[m->vertex_count++] = (position){{radius * cos(angle), radius * sin(angle)}};
        }
        join_rings(s, m, inner, outer, k == rings);
        inner = outer;
    }
    return m;
}

// Szabo and Babuska's blending of the gap between arc and chord into the cell. It is smooth, so the
// k-th derivatives of the map are O(h^k), which elements of degree 3 and 4 need to keep their
// order.
static void blend_arc(const double *from, const double *to, double la, double lb, position *p) {
    if (la * lb == 0)
        return;
    const double along = (1 + lb - la) / 2;
    const double turn = atan2(from[0] * to[1] - from[1] * to[0], from[0] * to[0] + from[1] * to[1]);
    const double angle = atan2(from[1], from[0]) + along * turn;
    const double arc[2] = {cos(angle), sin(angle)};
    for (int k = 0; k < 2; k++)
        p->x[k] +=
            la * lb / (along * (1 - along)) * (arc[k] - (1 - along) * from[k] - along * to[k]);
}

void mesh_curve_to_circle(scope *s, mesh *m, int degree) {
    const element *e = element_create(s, m->cell, degree);
    m->shape = e;
    m->curved = NEW(s, position *, m->cell_count);
    for (local_index f = 0; f < m->facet_count; f++) {
        const local_index cell = m->facets[f].cell;
        const local_index *corners = mesh_corners(m, cell);
        const int a = (m->facets[f].facet + 1) % 3;
        const int b = (m->facets[f].facet + 2) % 3;
        position *nodes = NEW(s, position, e->count);
        for (int i = 0; i < e->count; i++) {
            nodes[i] = mesh_position(m, cell, &e->nodes[i]);
            blend_arc(m->vertices[corners[a]].x, m->vertices[corners[b]].x, e->nodes[i].lambda[a],
                      e->nodes[i].lambda[b], &nodes[i]);
        }
        m->curved[cell] = nodes;
    }
}
