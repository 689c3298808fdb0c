// Which nodes of a part belong to other ranks, and how their values are exchanged.
//
// A node belongs to the owner of the first vertex of its key, which therefore holds every cell that
// it lies in. Owned nodes come first, then the ghosts of other ranks.
#pragma once

#include "mesh/lattice.h"

typedef struct {
    int rank;
    local_index first_ghost, ghost_count; // received from it
    local_index first_sent, sent_count;   // in `sent`
} neighbour;

typedef struct {
    communicator *communicator;
    local_index owned;
    neighbour *neighbours;
    int neighbour_count;
    local_index *sent;
    double *outbox;
    MPI_Request *requests;
} halo;

// Collective. Renumbers l->cell_nodes, which has `per_cell` nodes for each cell, but not the keys.
halo halo_create(communicator *comm, const mesh *m, const lattice *l, int per_cell);

// Collective: copies the owners' values to the ghosts.
void halo_update(const halo *h, double *values);
