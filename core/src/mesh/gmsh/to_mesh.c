// Makes a checked mesh of a Gmsh file's nodes and elements.
#include "mesh/gmsh/gmsh.h"
#include "mesh/lattice.h"

enum { SIDE_LIMIT = 1000 };

// A cell or facet by its sorted vertices, padded with zeros.
typedef struct {
    local_index key[CELL_MOST_CORNERS];
    int64_t rank; // orders records with equal keys
    local_index item;
    int facet;
} record;

typedef struct {
    gmsh_file *f;
    mesh *m;
    local_index *vertex_of; // [node_count]: vertex + 1
    record *cells;          // item: the element that each cell comes from
} builder;

static int compare_keys(const void *a, const void *b) {
    return memcmp(((const record *)a)->key, ((const record *)b)->key,
                  sizeof((const record *)a)->key);
}

static int compare_records(const void *a, const void *b) {
    const int by_key = compare_keys(a, b);
    if (by_key != 0)
        return by_key;
    return integer_compare(((const record *)a)->rank, ((const record *)b)->rank);
}

static int compare_ranks(const void *a, const void *b) {
    const int by_rank = integer_compare(((const record *)a)->rank, ((const record *)b)->rank);
    if (by_rank != 0)
        return by_rank;
    return compare_keys(a, b);
}

// Sorts the nodes, and turns the elements' node tags into indices.
static void resolve_nodes(gmsh_file *f) {
    if (f->node_count == 0 || f->element_count == 0)
        gmsh_reject(f, f->size, "the file has no %s section, or an empty one",
                    f->node_count ? "$Elements" : "$Nodes");
    if (f->element_count > CELL_LIMIT)
        gmsh_reject(f, f->size, "the file passes the limit of %d elements", CELL_LIMIT);
    qsort(f->nodes, (size_t)f->node_count, sizeof *f->nodes, integer_compare_first);
    for (const gmsh_node *n = f->nodes + 1; n < f->nodes + f->node_count; n++)
        if (n->tag == n[-1].tag)
            gmsh_reject(f, n->offset > n[-1].offset ? n->offset : n[-1].offset,
                        "node %lld is defined twice", (long long)n->tag);
    for (int64_t i = 0, e = 0; i < f->node_tag_count; i++) {
        if (e + 1 < f->element_count && i == f->elements[e + 1].first_node)
            e++;
        const gmsh_node *found = bsearch(&f->node_tags[i], f->nodes, (size_t)f->node_count,
                                         sizeof *f->nodes, integer_compare_first);
        if (!found)
            gmsh_reject(f, f->elements[e].offset,
                        "element %lld uses node %lld, which the file does not define",
                        (long long)f->elements[e].tag, (long long)f->node_tags[i]);
        f->node_tags[i] = found - f->nodes;
    }
}

static record element_record(const builder *b, int64_t index) {
    const gmsh_element *e = &b->f->elements[index];
    record r = {.rank = index, .item = (local_index)index};
    for (int a = 0; a < e->cell->corner_count; a++)
        r.key[a] = b->vertex_of[b->f->node_tags[e->first_node + a]] - 1;
    lattice_sort_key(r.key, e->cell->corner_count);
    return r;
}

static void collect_vertices(builder *b) {
    const gmsh_file *f = b->f;
    mesh *m = b->m;
    b->vertex_of = NEW(f->scope, local_index, f->node_count);
    m->vertices = NEW(f->scope, position, f->node_count);
    for (const gmsh_element *e = f->elements; e < f->elements + f->element_count; e++)
        for (int a = 0; e->cell == m->cell && a < m->cell->corner_count; a++) {
            const int64_t node = f->node_tags[e->first_node + a];
            if (!b->vertex_of[node]) {
                memcpy(&m->vertices[m->vertex_count], &f->nodes[node].at,
                       (size_t)m->dimension * sizeof(double));
                b->vertex_of[node] = ++m->vertex_count;
            }
        }
}

// Orders the cells along Morton's curve, so that neighbours in space are near in memory.
static void order_cells(const builder *b) {
    const mesh *m = b->m;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (local_index v = 0; v < m->vertex_count; v++)
        for (int k = 0; k < 3; k++) {
            low = fmin(low, m->vertices[v].x[k]);
            high = fmax(high, m->vertices[v].x[k]);
        }
    for (record *r = b->cells; r < b->cells + m->cell_count; r++) {
        r->rank = 0;
        for (int k = 0; k < 3 && high > low; k++) {
            const int64_t grid =
                (int64_t)((m->vertices[r->key[0]].x[k] - low) / (high - low) * 0xFFFFF);
            for (int bit = 0; bit < 20; bit++)
                r->rank |= (grid >> bit & 1) << (3 * bit + k);
        }
    }
    qsort(b->cells, (size_t)m->cell_count, sizeof(record), compare_ranks);
}

// Format 2.2 writes a cell once for each of its groups.
static void collect_cells(builder *b) {
    const gmsh_file *f = b->f;
    mesh *m = b->m;
    b->cells = NEW(f->scope, record, f->element_count);
    size_t count = 0;
    for (int64_t i = 0; i < f->element_count; i++)
        if (f->elements[i].cell == m->cell)
            b->cells[count++] = element_record(b, i);
    qsort(b->cells, count, sizeof(record), compare_records);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || compare_keys(&b->cells[i], &b->cells[m->cell_count - 1]) != 0)
            b->cells[m->cell_count++] = b->cells[i];
    order_cells(b);
    m->cells = NEW(f->scope, local_index, (int64_t)m->cell_count * m->cell->corner_count);
    for (local_index cell = 0; cell < m->cell_count; cell++)
        for (int a = 0; a < m->cell->corner_count; a++)
            mesh_corners(m, cell)[cell_cyclic_corner(m->cell, a)] =
                b->vertex_of[f->node_tags[f->elements[b->cells[cell].item].first_node + a]] - 1;
}

// Our number for node i of a second-order cell. After its corners, Gmsh lists the nodes that lie
// halfway between these pairs of them: along the edges, then across the faces and the cell.
static int second_order_node(const mesh *m, int i) {
    static const int simplex[][2] = {{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}};
    static const int quadrilateral[][2] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}};
    static const int hexahedron[][2] = {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 5}, {2, 3}, {2, 6},
                                        {3, 7}, {4, 5}, {4, 7}, {5, 6}, {6, 7}, {0, 2}, {0, 5},
                                        {0, 7}, {1, 6}, {2, 7}, {4, 6}, {0, 6}};
    if (i < m->cell->corner_count)
        return cell_cyclic_corner(m->cell, i);
    const int(*pairs)[2] = simplex;
    if (m->cell->is_box)
        pairs = m->dimension == 2 ? quadrilateral : hexahedron;
    const int *pair = pairs[i - m->cell->corner_count];
    const int *from = m->linear->steps[cell_cyclic_corner(m->cell, pair[0])];
    const int *to = m->linear->steps[cell_cyclic_corner(m->cell, pair[1])];
    return element_find(m->shape, (int[]){from[0] + to[0], from[1] + to[1], from[2] + to[2]});
}

// A second-order cell is curved if a node is off the straight cell's by more than round-off.
static void read_curve(const builder *b, local_index cell, const gmsh_element *e) {
    mesh *m = b->m;
    position *nodes = NEW(b->f->scope, position, m->shape->count);
    double bend = 0;
    for (int i = 0; i < m->shape->count; i++) {
        const int a = second_order_node(m, i);
        const position straight = mesh_position(m, cell, &m->shape->nodes[a]);
        for (int k = 0; k < m->dimension; k++) {
            nodes[a].x[k] = b->f->nodes[b->f->node_tags[e->first_node + i]].at.x[k];
            bend = fmax(bend, fabs(nodes[a].x[k] - straight.x[k]));
        }
    }
    if (bend <= 1e-10 * mesh_diameter(m, cell)) {
        scope_free(nodes);
        return;
    }
    if (!m->curved)
        m->curved = NEW(b->f->scope, position *, m->cell_count);
    m->curved[cell] = nodes;
}

static void check_cell(const builder *b, local_index cell, const gmsh_element *e) {
    const mesh *m = b->m;
    const int64_t *nodes = b->f->node_tags + e->first_node;
    const double size = mesh_diameter(m, cell);
    for (int a = 1; a < m->cell->corner_count; a++)
        for (int k = m->dimension; k < 3; k++)
            if (fabs(b->f->nodes[nodes[a]].at.x[k] - b->f->nodes[nodes[0]].at.x[k]) > 1e-9 * size)
                gmsh_reject(b->f, e->offset,
                            "element %lld varies in %c, but the mesh has no cells of that "
                            "dimension; if Gmsh saved only the boundary, put the surface or volume "
                            "in a physical group too",
                            (long long)e->tag, "xyz"[k]);
    const double volume = mesh_jacobian(m, cell, NULL);
    if (!(fabs(volume) > 1e-13 * pow(size, m->dimension)))
        gmsh_reject(b->f, e->offset, "element %lld has zero volume", (long long)e->tag);
    const element *map = mesh_map_element(m, cell);
    const bool is_curved = mesh_curve(m, cell);
    for (int a = 0; (is_curved || !m->affine) && a < map->count; a++)
        if (!(mesh_jacobian(m, cell, &map->nodes[a]) / volume > 0))
            gmsh_reject(b->f, e->offset, "element %lld is %s", (long long)e->tag,
                        is_curved ? "so curved that it folds over"
                                  : "not convex, or its corners are out of order");
}

// The facets of only one cell, sorted by key. Their item is that cell.
static record *find_boundary(const builder *b, size_t *count) {
    const mesh *m = b->m;
    const size_t total = (size_t)m->cell_count * (size_t)m->cell->facet_count;
    record *facets = NEW(b->f->scope, record, (int64_t)total);
    record *r = facets;
    for (local_index cell = 0; cell < m->cell_count; cell++)
        for (int facet = 0; facet < m->cell->facet_count; facet++, r++) {
            int length = 0;
            for (int a = 0; a < m->cell->corner_count; a++)
                if (m->linear->index[a][facet] == 0)
                    r->key[length++] = mesh_corners(m, cell)[a];
            lattice_sort_key(r->key, length);
            r->rank = b->cells[cell].item;
            r->item = cell;
            r->facet = facet;
        }
    qsort(facets, total, sizeof *facets, compare_records);
    for (size_t i = 0, end = 0; i < total; i = end) {
        while (end < total && compare_keys(&facets[i], &facets[end]) == 0)
            end++;
        const gmsh_element *last = &b->f->elements[facets[end - 1].rank];
        if (end - i > 2)
            gmsh_reject(b->f, last->offset,
                        "element %lld shares one facet with two others, so cells overlap",
                        (long long)last->tag);
        if (end - i == 1)
            facets[(*count)++] = facets[i];
    }
    return facets;
}

// A physical group without a name is named by its number.
static const char *group_name(const gmsh_file *f, int dimension, int64_t tag) {
    for (int64_t i = 0; i < f->name_count; i++)
        if (f->names[i].dimension == dimension && f->names[i].tag == tag)
            return f->names[i].name;
    return scope_format(f->scope, "%lld", (long long)tag);
}

static int find_side(const builder *b, const gmsh_element *e, int64_t tag, int64_t *tags,
                     const char **names) {
    int side = 0;
    while (side < b->m->side_count && tags[side] != tag)
        side++;
    if (side == SIDE_LIMIT)
        gmsh_reject(b->f, e->offset, "the boundary has more than %d physical groups", SIDE_LIMIT);
    if (side == b->m->side_count) {
        tags[side] = tag;
        names[b->m->side_count++] = group_name(b->f, e->cell->dimension, tag);
    }
    return side;
}

static int compare_facets(const void *left, const void *right) {
    const boundary_facet *a = left;
    const boundary_facet *b = right;
    if (a->cell != b->cell)
        return integer_compare(a->cell, b->cell);
    if (a->facet != b->facet)
        return integer_compare(a->facet, b->facet);
    return integer_compare(a->side, b->side);
}

// Only those elements of a physical group that lie on the boundary become facets of a side.
static void name_boundary(const builder *b) {
    const gmsh_file *f = b->f;
    mesh *m = b->m;
    size_t count = 0;
    record *boundary = find_boundary(b, &count);
    const char **names = NEW(f->scope, const char *, SIDE_LIMIT);
    int64_t *tags = NEW(f->scope, int64_t, SIDE_LIMIT);
    m->sides = names;
    for (const record *r = boundary; r < boundary + count; r++)
        mesh_add_facet(f->scope, m,
                       (boundary_facet){.cell = r->item, .facet = r->facet, .side = SIDE_UNNAMED});
    for (int64_t i = 0; i < f->element_count; i++) {
        const gmsh_element *e = &f->elements[i];
        if (e->cell != cell_find(m->dimension - 1, m->cell->is_box))
            continue;
        const record key = element_record(b, i);
        const record *found = bsearch(&key, boundary, count, sizeof key, compare_keys);
        for (int64_t g = 0; found && g < e->group_count; g++) {
            boundary_facet named = m->facets[found - boundary];
            named.side = find_side(b, e, f->group_tags[e->first_group + g], tags, names);
            mesh_add_facet(f->scope, m, named);
        }
    }
    if (m->facets)
        qsort(m->facets, (size_t)m->facet_count, sizeof *m->facets, compare_facets);
    scope_free(boundary);
}

// The one kind of cell that the elements of the highest dimension have.
static const reference_cell *find_cell(const gmsh_file *f) {
    const reference_cell *cell = f->elements[0].cell;
    for (const gmsh_element *e = f->elements; e < f->elements + f->element_count; e++)
        if (e->cell->dimension > cell->dimension)
            cell = e->cell;
    if (cell->dimension == 0)
        gmsh_reject(f, f->elements[0].offset,
                    "the file has points, but no lines, surfaces or volumes");
    for (const gmsh_element *e = f->elements; e < f->elements + f->element_count; e++)
        if (e->cell->dimension == cell->dimension && e->cell != cell)
            gmsh_reject(f, e->offset,
                        "element %lld has another shape than the cells before it; a mesh has one "
                        "kind of cell, so recombine all of them or none",
                        (long long)e->tag);
    return cell;
}

mesh *mesh_read_gmsh(scope *s, const char *path) {
    builder b = {.f = gmsh_read_sections(s, path)};
    resolve_nodes(b.f);
    b.m = mesh_create(s, find_cell(b.f));
    b.m->shape = element_create(s, b.m->cell, 2);
    collect_vertices(&b);
    collect_cells(&b);
    for (local_index cell = 0; cell < b.m->cell_count; cell++) {
        const gmsh_element *e = &b.f->elements[b.cells[cell].item];
        if (e->node_count > e->cell->corner_count)
            read_curve(&b, cell, e);
        check_cell(&b, cell, e);
    }
    name_boundary(&b);
    SCOPE_FREE(b.cells, b.vertex_of, b.f->nodes, b.f->elements, b.f->node_tags);
    free(b.f->bytes);
    b.f->bytes = NULL;
    return b.m;
}
