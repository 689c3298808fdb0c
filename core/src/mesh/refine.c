// Uniform refinement: the nodes of degree 2 become the vertices.
#include "mesh/halo.h"
#include "mesh/partition.h"

// A tetrahedron has three ways to split, one for each diagonal of its inner octahedron.
enum { DIAGONALS = 3 };

typedef struct {
    const mesh *coarse;
    const element *halves;
    int children;
    int *splits[DIAGONALS]; // [children][corner_count], in nodes of `halves`
    uint8_t *chosen;        // [coarse->cell_count]
} refinement;

// The same split of a tetrahedron whose corners a and b have changed places.
static int *mirrored_split(scope *s, const refinement *r, int a, int b) {
    int *split = NEW(s, int, 4 * r->children);
    for (int i = 0; i < 4 * r->children; i++) {
        const int *original = r->halves->index[r->splits[0][i]];
        int index[4];
        memcpy(index, original, sizeof index);
        index[a] = original[b];
        index[b] = original[a];
        split[i] = element_find(r->halves, index + 1);
    }
    return split;
}

// Any longer diagonal makes the children flatter than their parent, and costs accuracy at each
// level. Split i joins the middle of the edge from ends[i][0] to ends[i][1] with that of the
// opposite edge.
static uint8_t shortest_diagonal(const mesh *m, local_index cell) {
    static const int ends[DIAGONALS][4] = {{0, 2, 1, 3}, {0, 1, 2, 3}, {0, 3, 1, 2}};
    const local_index *corners = mesh_corners(m, cell);
    uint8_t best = 0;
    double shortest = HUGE_VAL;
    for (int i = 0; i < DIAGONALS; i++) {
        double squared = 0;
        for (int k = 0; k < 3; k++) {
            const double from =
                m->vertices[corners[ends[i][0]]].x[k] + m->vertices[corners[ends[i][1]]].x[k];
            const double to =
                m->vertices[corners[ends[i][2]]].x[k] + m->vertices[corners[ends[i][3]]].x[k];
            squared += (to - from) * (to - from);
        }
        // Round-off must not break a tie, or the mesh would depend on the compiler.
        if (squared < (1 - 1e-9) * shortest) {
            shortest = squared;
            best = (uint8_t)i;
        }
    }
    return best;
}

static refinement plan(scope *s, const mesh *coarse) {
    refinement r = {.coarse = coarse,
                    .halves = element_create(s, coarse->cell, 2),
                    .chosen = NEW(s, uint8_t, coarse->cell_count)};
    r.splits[0] = element_subdivide(s, r.halves, &r.children);
    if (coarse->dimension < 3 || coarse->cell->is_box)
        return r;
    r.splits[1] = mirrored_split(s, &r, 1, 2);
    r.splits[2] = mirrored_split(s, &r, 2, 3);
    for (local_index cell = 0; cell < coarse->cell_count; cell++)
        r.chosen[cell] = shortest_diagonal(coarse, cell);
    return r;
}

static const int *child_corners(const refinement *r, local_index parent, int child) {
    return r->splits[r->chosen[parent]] + (ptrdiff_t)child * r->coarse->cell->corner_count;
}

// A child takes over its parent's polynomial map, so the domain does not change.
static position *inherit_curve(scope *s, const refinement *r, local_index parent,
                               const int *corners) {
    const mesh *m = r->coarse;
    position *nodes = NEW(s, position, m->shape->count);
    for (int i = 0; i < m->shape->count; i++) {
        point p = {{0}};
        for (int a = 0; a < m->cell->corner_count; a++) {
            const double weight = cell_corner_weight(m->cell, a, &m->shape->nodes[i]);
            for (int k = 0; k < m->cell->facet_count; k++)
                p.lambda[k] += weight * r->halves->nodes[corners[a]].lambda[k];
        }
        nodes[i] = mesh_position(m, parent, &p);
    }
    return nodes;
}

// The facet of a child that lies in the given facet of its parent, or -1.
static int child_facet(const refinement *r, const int *corners, int parent_facet) {
    const element *linear = r->coarse->linear;
    for (int facet = 0; facet < linear->cell->facet_count; facet++) {
        bool inside = true;
        for (int a = 0; a < linear->count; a++)
            if (linear->index[a][facet] == 0 && r->halves->index[corners[a]][parent_facet] != 0)
                inside = false;
        if (inside)
            return facet;
    }
    return -1;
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

static void refine_boundary(scope *s, const refinement *r, mesh *fine) {
    const boundary_facet *f = r->coarse->facets;
    for (local_index first = 0, end = 0; first < r->coarse->facet_count; first = end) {
        end = mesh_next_facet(r->coarse, first);
        for (int c = 0; c < r->children; c++) {
            const int facet = child_facet(r, child_corners(r, f[first].cell, c), f[first].facet);
            for (local_index i = first; facet >= 0 && i < end; i++)
                mesh_add_facet(s, fine,
                               (boundary_facet){.cell = f[i].cell * r->children + c,
                                                .facet = facet,
                                                .side = f[i].side});
        }
    }
    if (fine->round)
        project_to_circle(fine);
}

// It frees the coarse mesh, the plan and the lattice.
static mesh *split(scope *s, mesh *coarse, refinement r, lattice l) {
    mesh *fine = mesh_create_like(s, coarse);
    fine->vertex_count = l.count;
    fine->cell_count = coarse->cell_count * r.children;
    fine->vertices = lattice_positions(s, &l, coarse, r.halves);
    fine->cells = NEW(s, local_index, (int64_t)fine->cell_count * fine->cell->corner_count);
    if (coarse->curved)
        fine->curved = NEW(s, position *, fine->cell_count);
    for (local_index cell = 0; cell < fine->cell_count; cell++) {
        const local_index parent = cell / r.children;
        const int *corners = child_corners(&r, parent, cell % r.children);
        for (int a = 0; a < fine->cell->corner_count; a++)
            mesh_corners(fine, cell)[a] =
                l.cell_nodes[(int64_t)parent * r.halves->count + corners[a]];
        if (fine->curved && mesh_curve(coarse, parent))
            fine->curved[cell] = inherit_curve(s, &r, parent, corners);
    }
    refine_boundary(s, &r, fine);
    SCOPE_FREE(r.chosen, l.cell_nodes, l.keys, l.table);
    mesh_free(coarse);
    return fine;
}

mesh *mesh_refine(scope *s, mesh *coarse) {
    const refinement r = plan(s, coarse);
    return split(s, coarse, r, lattice_create(s, coarse, r.halves));
}

// Each rank numbers the vertices that it owns. They are sent as doubles, which is exact.
static void number_vertices(const halo *h, mesh *fine) {
    communicator *comm = h->communicator;
    double *numbers = NEW(comm->scope, double, fine->vertex_count);
    fine->global = NEW(comm->scope, global_index, fine->vertex_count);
    fine->owner = NEW(comm->scope, int, fine->vertex_count);
    communicator_agree(comm);
    const global_index first = communicator_offset(comm, h->owned);
    for (local_index v = 0; v < h->owned; v++) {
        numbers[v] = (double)(first + v);
        fine->owner[v] = comm->rank;
    }
    halo_update(h, numbers);
    for (local_index v = 0; v < fine->vertex_count; v++)
        fine->global[v] = (global_index)numbers[v];
    for (int k = 0; k < h->neighbour_count; k++)
        for (local_index i = 0; i < h->neighbours[k].ghost_count; i++)
            fine->owner[h->neighbours[k].first_ghost + i] = h->neighbours[k].rank;
    scope_free(numbers);
}

// Some children of a cell at the border of a part touch no vertex of this rank, and are dropped.
mesh *part_refine(communicator *comm, mesh *coarse) {
    scope *s = comm->scope;
    if (ldexp(coarse->cell_count, coarse->dimension) > CELL_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "the refined mesh passes the limit of %d cells on a rank",
                   CELL_LIMIT);
    const refinement r = plan(s, coarse);
    const lattice l = lattice_create(s, coarse, r.halves);
    const halo h = halo_create(comm, coarse, &l, r.halves->count);
    mesh *fine = split(s, coarse, r, l);
    number_vertices(&h, fine);
    return part_split(s, fine, comm->size, comm->rank)[comm->rank];
}
