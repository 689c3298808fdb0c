// From a whole mesh on rank 0 to a part on each rank.
#ifndef CORE_MESH_PART_H
#define CORE_MESH_PART_H

#include "mesh/mesh.h"

// Collective. Splits the mesh that rank 0 brings, frees it, and returns this rank's part. The
// others pass NULL.
mesh *part_scatter(communicator *t, mesh *whole);

// Collective: this rank's part of the refined mesh. It frees the coarse part.
mesh *part_refine(communicator *t, mesh *coarse);

// Takes parts out of a mesh that has owners, each in a time that does not grow with the rest.
typedef struct {
    const mesh *from;
    local_index *starts, *cells;                // rank r gets cells[starts[r]..starts[r + 1])
    local_index *cell_numbers, *vertex_numbers; // in the part in hand, from 1; else 0
} part_cutter;

// These are local. part_assign gives a whole mesh its owners.
void part_assign(scope *s, mesh *whole, int ranks);
part_cutter part_cutter_create(scope *s, const mesh *from, int ranks);
mesh *part_cut(scope *s, const part_cutter *c, int rank);
void part_cutter_free(const part_cutter *c);

#endif
