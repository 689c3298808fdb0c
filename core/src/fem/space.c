// Builds a Lagrange space from the numbered nodes of a mesh and their halo.
#include "fem/space.h"

const space *space_create(communicator *comm, const mesh *m, int degree) {
    space *v = NEW(comm->scope, space, 1);
    const element *e = element_create(comm->scope, m->cell, degree);
    const lattice l = lattice_create(comm->scope, m, e);
    *v = (space){.communicator = comm,
                 .mesh = m,
                 .element = e,
                 .count = l.count,
                 .cell_dofs = l.cell_nodes,
                 .halo = halo_create(comm, m, &l, e->count)};
    v->owned = v->halo.owned;
    SCOPE_FREE(l.keys, l.table);
    v->positions = lattice_positions(comm->scope, &l, m, e);
    return v;
}

void space_share_with_mesh(const space *v, mesh *m) {
    if (v->element->degree > 1 || m->curved)
        return;
    if (m->owner) {
        int *owner = NEW(v->communicator->scope, int, v->count);
        global_index *global = NEW(v->communicator->scope, global_index, v->count);
        for (int64_t i = 0; i < (int64_t)m->cell_count * v->element->count; i++) {
            owner[v->cell_dofs[i]] = m->owner[m->cells[i]];
            global[v->cell_dofs[i]] = m->global[m->cells[i]];
        }
        SCOPE_FREE(m->owner, m->global);
        m->owner = owner;
        m->global = global;
    }
    SCOPE_FREE(m->cells, m->vertices);
    m->cells = v->cell_dofs;
    m->vertices = v->positions;
    m->vertex_count = v->count;
}

const space *space_of_vertices(const space *v) {
    const int corners = v->mesh->cell->corner_count;
    space *linear = NEW(v->communicator->scope, space, 1);
    *linear = *v;
    linear->element = v->mesh->linear;
    linear->cell_dofs =
        NEW(v->communicator->scope, local_index, (int64_t)v->mesh->cell_count * corners);
    for (int64_t i = 0; i < (int64_t)v->mesh->cell_count * corners; i++)
        linear->cell_dofs[i] = space_cell(v, (local_index)(i / corners))[i % corners];
    return linear;
}
