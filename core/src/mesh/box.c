// The unit interval, square and cube. Each rank generates only its own block.
#include "mesh/mesh.h"

typedef struct {
    int dimension;
    int n[3];
    bool periodic[3];
    int parts[3];          // ranks along each axis
    int first[3], size[3]; // the vertices that this rank holds along each axis
    int cubes[3];          // and the cubes between them
    int first_side[3];     // the number of the lower side across each axis
    // The corners of the cells of one cube, each 0 or 1 along an axis.
    int cuts[6][CELL_MOST_CORNERS][3];
} block;

// Along an axis, part p owns the vertices from start(p) up to start(p + 1).
static int start(const block *b, int axis, int part) {
    return (int)(((int64_t)part * (b->n[axis] + 1) + b->parts[axis] - 1) / b->parts[axis]);
}

// A block reaches one vertex beyond those that it owns, on either side.
static void find_extent(block *b, int rank, int ranks) {
    int parts[3] = {ranks == 1, ranks == 1, ranks == 1};
    if (ranks != 1)
        MPI_Dims_create(ranks, b->dimension, parts);
    for (int k = 0; k < b->dimension; k++) {
        b->parts[k] = parts[b->dimension - 1 - k];
        const int from = start(b, k, rank % b->parts[k]);
        const int to = start(b, k, rank % b->parts[k] + 1);
        b->first[k] = integer_max(from - 1, 0);
        b->cubes[k] = 0;
        b->size[k] = 0;
        if (from < to) {
            b->cubes[k] = integer_min(to, b->n[k]) - b->first[k];
            b->size[k] = b->cubes[k] + !b->periodic[k];
        }
        rank /= b->parts[k];
    }
}

// The simplices of a cube are the paths along its edges from one corner to the opposite one.
static void find_cuts(block *b, const mesh *m, vf_diagonal diagonal) {
    if (m->cell->is_box) {
        memcpy(b->cuts[0], m->linear->steps, (size_t)m->linear->count * sizeof *m->linear->steps);
        return;
    }
    for (int order = 0; order < m->cell->per_cube; order++) {
        int(*path)[3] = b->cuts[order];
        if (diagonal != VF_FROM_ORIGIN)
            path[0][diagonal - VF_FROM_X] = 1;
        for (int a = 0; a < b->dimension; a++) {
            memcpy(path[a + 1], path[a], sizeof *path);
            path[a + 1][cell_axis_orders[order][a]] ^= 1;
        }
    }
}

static void name_sides(scope *s, block *b, mesh *m) {
    static const char *const names[3][2] = {{"x0", "x1"}, {"y0", "y1"}, {"z0", "z1"}};
    const char **sides = NEW(s, const char *, 6);
    for (int k = 0; k < b->dimension && k < 3; k++) {
        b->first_side[k] = m->side_count;
        for (int upper = 0; upper < 2 && !b->periodic[k]; upper++)
            sides[m->side_count++] = names[k][upper];
        m->periodic |= b->periodic[k];
    }
    m->sides = sides;
}

static void make_vertices(const block *b, mesh *m) {
    for (local_index v = 0; v < m->vertex_count; v++) {
        global_index stride = 1;
        int rank_stride = 1;
        int rest = v;
        for (int k = 0; k < b->dimension; k++) {
            const int i = b->first[k] + rest % b->size[k];
            rest /= b->size[k];
            m->vertices[v].x[k] = (double)i / b->n[k];
            if (m->owner) {
                m->global[v] += i * stride;
                m->owner[v] += (int)((int64_t)i * b->parts[k] / (b->n[k] + 1)) * rank_stride;
            }
            stride *= b->n[k] + 1;
            rank_stride *= b->parts[k];
        }
    }
}

// Whether all corners of a facet of this cut lie in one face of the cube.
static bool lies_in_face(const block *b, const mesh *m, int cut, int facet, int axis, int upper) {
    for (int a = 0; a < m->linear->count; a++)
        if (m->linear->index[a][facet] == 0 && b->cuts[cut][a][axis] != upper)
            return false;
    return true;
}

static void add_facets(scope *s, const block *b, const int at[3], int cut, mesh *m) {
    for (int facet = 0; facet < m->cell->facet_count; facet++)
        for (int k = 0; k < b->dimension; k++)
            for (int upper = 0; upper < 2 && !b->periodic[k]; upper++)
                if (b->first[k] + at[k] == upper * (b->n[k] - 1) &&
                    lies_in_face(b, m, cut, facet, k, upper))
                    mesh_add_facet(s, m,
                                   (boundary_facet){.cell = m->cell_count,
                                                    .facet = facet,
                                                    .side = b->first_side[k] + upper});
}

// A cell at a periodic seam takes the vertices of the opposite side, and stores its true corners as
// its map.
static void join_periodic_cell(scope *s, const block *b, const int at[3], int cut, mesh *m) {
    position *map = NEW(s, position, m->cell->corner_count);
    for (int a = 0; a < m->cell->corner_count; a++) {
        local_index vertex = 0;
        for (int k = b->dimension - 1; k >= 0; k--) {
            const int i = at[k] + b->cuts[cut][a][k];
            map[a].x[k] = (double)i / b->n[k];
            vertex = vertex * b->size[k] + i % b->size[k];
        }
        mesh_corners(m, m->cell_count)[a] = vertex;
    }
    m->curved[m->cell_count] = map;
}

static void cut_cube(scope *s, const block *b, const int at[3], mesh *m) {
    bool outermost = false;
    bool wraps = false;
    for (int k = 0; k < b->dimension; k++) {
        const bool last = b->first[k] + at[k] == b->n[k] - 1;
        outermost |= last || b->first[k] + at[k] == 0;
        wraps |= last && b->periodic[k];
    }
    for (int cut = 0; cut < m->cell->per_cube; cut++) {
        local_index *corners = mesh_corners(m, m->cell_count);
        for (int a = 0; a < m->cell->corner_count; a++) {
            const int *step = b->cuts[cut][a];
            corners[a] =
                at[0] + step[0] + b->size[0] * (at[1] + step[1] + b->size[1] * (at[2] + step[2]));
        }
        if (wraps)
            join_periodic_cell(s, b, at, cut, m);
        if (outermost)
            add_facets(s, b, at, cut, m);
        m->cell_count++;
    }
}

mesh *mesh_box(scope *s, const vf_mesh_spec *spec, int rank, int ranks) {
    block b = {.dimension = mesh_box_dimension(spec), .size = {1, 1, 1}, .cubes = {1, 1, 1}};
    for (int k = 0; k < b.dimension && k < 3; k++)
        b.n[k] = mesh_cells_along(spec, k) << spec->refine;
    memcpy(b.periodic, spec->periodic, sizeof b.periodic);
    mesh *m = mesh_create(s, cell_find(b.dimension, spec->cell != VF_SIMPLEX));
    m->affine = true;
    name_sides(s, &b, m);
    find_extent(&b, rank, ranks);
    find_cuts(&b, m, spec->diagonal);
    const double cells = (double)m->cell->per_cube * b.cubes[0] * b.cubes[1] * b.cubes[2];
    if (cells > CELL_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "%.3g cells on one rank pass the limit of %d", cells,
                   CELL_LIMIT);
    m->vertex_count = b.size[0] * b.size[1] * b.size[2];
    m->vertices = NEW(s, position, m->vertex_count);
    m->cells = NEW(s, local_index, (int64_t)cells * m->cell->corner_count);
    if (ranks > 1) {
        m->global = NEW(s, global_index, m->vertex_count);
        m->owner = NEW(s, int, m->vertex_count);
    }
    if (m->periodic) {
        m->shape = m->linear;
        m->curved = NEW(s, position *, (int64_t)cells);
    }
    make_vertices(&b, m);
    for (int k = 0; k < b.cubes[2]; k++)
        for (int j = 0; j < b.cubes[1]; j++)
            for (int i = 0; i < b.cubes[0]; i++)
                cut_cube(s, &b, (int[]){i, j, k}, m);
    return m;
}
