// Lists of the cells or boundary facets over which a term is integrated.
#pragma once

#include "mesh/mesh.h"

enum { REGION_LIMIT = 2 * CELL_MOST_FACETS };

// Cells that one program can evaluate: all straight or all curved, and all on the same local facet.
typedef struct {
    const mesh *mesh;
    local_index *cells; // NULL if they are all those of the mesh, in order
    local_index count;
    int facet; // or -1 for the cells themselves
    bool curved;
    bool affine; // each cell has one Jacobian
} region;

// Both return how many regions they filled. `counted` leaves out cells that another rank counts.
int region_list_cells(communicator *comm, const mesh *m, bool counted, region out[2]);
int region_list_facets(scope *s, const mesh *m, const boundary_facet *facets, int count,
                       region out[REGION_LIMIT]);
