// Sorts cells and boundary facets into lists that share one kind of geometry.
#include "fem/region.h"

static region empty_region(scope *s, const mesh *m, local_index capacity, int facet, bool curved) {
    return (region){.mesh = m,
                    .cells = NEW(s, local_index, capacity),
                    .facet = facet,
                    .curved = curved,
                    .affine = m->affine && !curved};
}

// Returns whether there are any cells.
static bool finish(region *r) {
    if (r->count == 0 || (r->facet < 0 && r->count == r->mesh->cell_count)) {
        scope_free(r->cells);
        r->cells = NULL;
    }
    return r->count > 0;
}

int region_list_cells(communicator *comm, const mesh *m, bool counted, region out[2]) {
    int count = 0;
    for (int curved = 0; curved <= (m->curved != NULL); curved++) {
        region *r = &out[count];
        *r = empty_region(comm->scope, m, m->cell_count, -1, curved);
        for (local_index cell = 0; cell < m->cell_count; cell++)
            if ((mesh_curve(m, cell) != NULL) == curved &&
                (!counted || mesh_counts_cell(m, cell, comm->rank)))
                r->cells[r->count++] = cell;
        count += finish(r);
    }
    return count;
}

int region_list_facets(scope *s, const mesh *m, const boundary_facet *facets, int count,
                       region out[REGION_LIMIT]) {
    int filled = 0;
    for (int kind = 0; kind < 2 * m->cell->facet_count; kind++) {
        region *r = &out[filled];
        *r = empty_region(s, m, count, kind / 2, kind % 2);
        for (int i = 0; i < count; i++)
            if (facets[i].facet == r->facet && (mesh_curve(m, facets[i].cell) != NULL) == r->curved)
                r->cells[r->count++] = facets[i].cell;
        filled += finish(r);
    }
    return filled;
}
