// The scalar Lagrange space on one rank's part of a mesh.
//
// Owned unknowns come first, then the ghosts of other ranks.
#pragma once

#include "mesh/halo.h"

typedef struct {
    communicator *communicator;
    const mesh *mesh;
    const element *element;
    local_index count, owned;
    local_index *cell_dofs; // [cell_count][element->count]
    position *positions;
    halo halo;
} space;

// Collective. The space refers to the mesh, and lives in the communicator's scope.
const space *space_create(communicator *comm, const mesh *m, int degree);

// At degree 1 the unknowns are the vertices, so a straight mesh can free its arrays and use those
// of the space. Its vertices are then out of order, and no further space may be made on it.
void space_share_with_mesh(const space *v, mesh *m);

// The elements of degree 1 with the same numbering, so that the other unknowns are in no cell.
const space *space_of_vertices(const space *v);

// Collective: copies the owners' values to the ghosts.
static inline void space_update_ghosts(const space *v, double *values) {
    halo_update(&v->halo, values);
}

static inline const local_index *space_cell(const space *v, local_index cell) {
    return v->cell_dofs + (ptrdiff_t)cell * v->element->count;
}
