// Uniform refinement: the nodes of degree 2 become the vertices.
#include "mesh/lattice.h"

#include <math.h>

// A child takes over its parent's polynomial map, so the domain does not change.
static position *inherit_curve(scope *s, const mesh *coarse, local_index parent,
                               const element *halves, const int *corners) {
    position *nodes = NEW(s, position, coarse->shape->count);
    for (int i = 0; i < coarse->shape->count; i++) {
        point p = {{0}};
        for (int a = 0; a <= coarse->dimension; a++)
            for (int k = 0; k < 4; k++)
                p.lambda[k] +=
                    coarse->shape->nodes[i].lambda[a] * halves->nodes[corners[a]].lambda[k];
        nodes[i] = mesh_position(coarse, parent, &p);
    }
    return nodes;
}

// The facet of a child that lies in the given facet of its parent, or -1.
static int child_facet(const element *halves, const int *corners, int facet) {
    int off = -1;
    int off_count = 0;
    for (int a = 0; a <= halves->dimension; a++)
        if (halves->index[corners[a]][facet] != 0) {
            off = a;
            off_count++;
        }
    return off_count == 1 ? off : -1;
}

static void project_to_circle(mesh *m) {
    for (local_index f = 0; f < m->facet_count; f++)
        for (int a = 1; a < 3; a++) {
            double *x =
                m->vertices[mesh_corners(m, m->facets[f].cell)[(m->facets[f].facet + a) % 3]].x;
            const double radius = hypot(x[0], x[1]);
            x[0] /= radius;
            x[1] /= radius;
        }
}

static void refine_boundary(scope *s, const mesh *coarse, const element *halves, const int *pieces,
                            mesh *fine) {
    const int children = 1 << coarse->dimension;
    for (local_index first = 0, end = 0; first < coarse->facet_count; first = end) {
        const boundary_facet *f = coarse->facets;
        end = mesh_next_facet(coarse, first);
        for (int c = 0; c < children; c++) {
            const int facet = child_facet(halves, pieces + (ptrdiff_t)c * (coarse->dimension + 1),
                                          f[first].facet);
            for (local_index i = first; facet >= 0 && i < end; i++)
                mesh_add_facet(s, fine,
                               (boundary_facet){f[i].cell * children + c, facet, f[i].side});
        }
    }
    if (fine->round)
        project_to_circle(fine);
}

mesh *mesh_refine(scope *s, const mesh *coarse) {
    const int d = coarse->dimension;
    const element *halves = element_create(s, d, 2);
    int children = 0;
    const int *pieces = element_subdivide(s, halves, &children);
    const lattice l = lattice_create(s, coarse, halves);
    mesh *fine = NEW(s, mesh, 1);
    *fine = (mesh){.dimension = d,
                   .vertex_count = l.count,
                   .cell_count = coarse->cell_count * children,
                   .sides = coarse->sides,
                   .side_count = coarse->side_count,
                   .shape = coarse->shape,
                   .round = coarse->round};
    fine->vertices = lattice_positions(s, &l, coarse, halves);
    fine->cells = NEW(s, local_index, (int64_t)fine->cell_count * (d + 1));
    fine->curved = coarse->curved ? NEW(s, position *, fine->cell_count) : NULL;
    for (local_index cell = 0; cell < fine->cell_count; cell++) {
        const local_index parent = cell / children;
        const int *corners = pieces + (ptrdiff_t)(cell % children) * (d + 1);
        for (int a = 0; a <= d; a++)
            mesh_corners(fine, cell)[a] =
                l.cell_nodes[(int64_t)parent * halves->count + corners[a]];
        if (fine->curved && mesh_curve(coarse, parent))
            fine->curved[cell] = inherit_curve(s, coarse, parent, halves, corners);
    }
    refine_boundary(s, coarse, halves, pieces, fine);
    scope_free(l.cell_nodes);
    scope_free(l.keys);
    scope_free(l.table);
    return fine;
}
