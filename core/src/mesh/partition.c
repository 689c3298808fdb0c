// Splits a whole mesh among the ranks with METIS, and extracts the parts.
#include "mesh/partition.h"

#include <metis.h>

static void assign_owners(scope *s, mesh *whole, int ranks) {
    whole->owner = NEW(s, int, whole->vertex_count);
    // METIS complains on standard output when a part would be empty.
    if (whole->vertex_count < 16 * ranks) {
        for (local_index v = 0; v < whole->vertex_count; v++)
            whole->owner[v] = v / 16;
        return;
    }
    idx_t cells = whole->cell_count;
    idx_t vertices = whole->vertex_count;
    idx_t parts = ranks;
    idx_t cut = 0;
    idx_t *starts = NEW(s, idx_t, cells + 1);
    for (idx_t c = 0; c <= cells; c++)
        starts[c] = c * whole->cell->corner_count;
    idx_t *corners = NEW(s, idx_t, starts[cells]);
    for (idx_t i = 0; i < starts[cells]; i++)
        corners[i] = whole->cells[i];
    idx_t *part = NEW(s, idx_t, cells + vertices);
    if (METIS_PartMeshNodal(&cells, &vertices, starts, corners, NULL, NULL, &parts, NULL, NULL,
                            &cut, part + vertices, part) != METIS_OK)
        scope_fail(s, VF_NO_MEMORY, "METIS could not partition the mesh");
    for (local_index v = 0; v < whole->vertex_count; v++)
        whole->owner[v] = (int)part[v];
    SCOPE_FREE(starts, corners, part);
}

// Whether no earlier corner of the cell has the same owner as corner a.
static bool has_new_owner(const mesh *m, const local_index *corners, int a) {
    for (int b = 0; b < a; b++)
        if (m->owner[corners[b]] == m->owner[corners[a]])
            return false;
    return true;
}

// With these tables, extracting a part takes a time proportional to its size.
typedef struct {
    const mesh *from;
    local_index *starts, *cells;                // rank r gets cells[starts[r]..starts[r + 1])
    local_index *cell_numbers, *vertex_numbers; // in the current part, from 1; else 0
} part_extractor;

static part_extractor create_extractor(scope *s, const mesh *from, int ranks) {
    part_extractor c = {.from = from,
                        .starts = NEW(s, local_index, ranks + 2),
                        .cell_numbers = NEW(s, local_index, from->cell_count),
                        .vertex_numbers = NEW(s, local_index, from->vertex_count)};
    for (local_index cell = 0; cell < from->cell_count; cell++)
        for (int a = 0; a < from->cell->corner_count; a++)
            if (has_new_owner(from, mesh_corners(from, cell), a))
                c.starts[from->owner[mesh_corners(from, cell)[a]] + 2]++;
    for (int rank = 0; rank < ranks; rank++)
        c.starts[rank + 2] += c.starts[rank + 1];
    c.cells = NEW(s, local_index, c.starts[ranks + 1]);
    for (local_index cell = 0; cell < from->cell_count; cell++)
        for (int a = 0; a < from->cell->corner_count; a++)
            if (has_new_owner(from, mesh_corners(from, cell), a))
                c.cells[c.starts[from->owner[mesh_corners(from, cell)[a]] + 1]++] = cell;
    return c;
}

typedef struct {
    global_index global; // first, as the key for sorting
    local_index vertex;
} taken_vertex;

// Gives the part the vertices of its cells, and numbers them. Returns which they are.
static taken_vertex *take_vertices(scope *s, const part_extractor *c, const local_index *cells,
                                   mesh *part) {
    const mesh *from = c->from;
    taken_vertex *taken = NEW(s, taken_vertex, 1);
    for (local_index i = 0; i < part->cell_count; i++)
        for (int a = 0; a < from->cell->corner_count; a++) {
            const local_index v = mesh_corners(from, cells[i])[a];
            if (c->vertex_numbers[v])
                continue;
            c->vertex_numbers[v] = 1;
            *APPEND(s, taken, part->vertex_count) =
                (taken_vertex){.global = from->global ? from->global[v] : v, .vertex = v};
        }
    qsort(taken, (size_t)part->vertex_count, sizeof *taken, integer_compare_first);
    part->vertices = NEW(s, position, part->vertex_count);
    part->global = NEW(s, global_index, part->vertex_count);
    part->owner = NEW(s, int, part->vertex_count);
    for (local_index i = 0; i < part->vertex_count; i++) {
        c->vertex_numbers[taken[i].vertex] = i + 1;
        part->vertices[i] = from->vertices[taken[i].vertex];
        part->global[i] = taken[i].global;
        part->owner[i] = from->owner[taken[i].vertex];
    }
    return taken;
}

static void take_cells(scope *s, const part_extractor *c, const local_index *cells, mesh *part) {
    const mesh *from = c->from;
    part->cells = NEW(s, local_index, (int64_t)part->cell_count * part->cell->corner_count);
    if (from->curved)
        part->curved = NEW(s, position *, part->cell_count);
    for (local_index i = 0; i < part->cell_count; i++) {
        c->cell_numbers[cells[i]] = i + 1;
        for (int a = 0; a < part->cell->corner_count; a++)
            mesh_corners(part, i)[a] = c->vertex_numbers[mesh_corners(from, cells[i])[a]] - 1;
        if (part->curved && mesh_curve(from, cells[i]))
            part->curved[i] = memcpy(NEW(s, position, from->shape->count), from->curved[cells[i]],
                                     (size_t)from->shape->count * sizeof(position));
    }
    for (local_index i = 0; i < from->facet_count; i++) {
        boundary_facet facet = from->facets[i];
        facet.cell = c->cell_numbers[facet.cell] - 1;
        if (facet.cell >= 0)
            mesh_add_facet(s, part, facet);
    }
}

static mesh *extract(scope *s, const part_extractor *c, int rank) {
    const local_index *cells = c->cells + c->starts[rank];
    mesh *part = mesh_create_like(s, c->from);
    part->cell_count = c->starts[rank + 1] - c->starts[rank];
    taken_vertex *taken = take_vertices(s, c, cells, part);
    take_cells(s, c, cells, part);
    for (local_index i = 0; i < part->vertex_count; i++)
        c->vertex_numbers[taken[i].vertex] = 0;
    for (local_index i = 0; i < part->cell_count; i++)
        c->cell_numbers[cells[i]] = 0;
    scope_free(taken);
    return part;
}

mesh **part_split(scope *s, mesh *from, int ranks, int wanted) {
    if (!from->owner)
        assign_owners(s, from, ranks);
    const part_extractor c = create_extractor(s, from, ranks);
    mesh **parts = NEW(s, mesh *, ranks);
    for (int rank = 0; rank < ranks; rank++)
        if (wanted == PART_ALL || wanted == rank)
            parts[rank] = extract(s, &c, rank);
    SCOPE_FREE(c.starts, c.cells, c.cell_numbers, c.vertex_numbers);
    mesh_free(from);
    return parts;
}
