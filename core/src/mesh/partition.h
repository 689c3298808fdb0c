// From a whole mesh on rank 0 to a part on each rank.
#pragma once

#include "mesh/mesh.h"

// Collective. Splits the mesh that rank 0 passes, frees it, and returns this rank's part. The other
// ranks pass NULL.
mesh *part_scatter(communicator *comm, mesh *whole);

// Collective: this rank's part of the refined mesh. It frees the coarse part.
mesh *part_refine(communicator *comm, mesh *coarse);

// Extracts the parts of a mesh whose vertices have owners, each in a time proportional to its size.
typedef struct {
    const mesh *from;
    local_index *starts, *cells;                // rank r gets cells[starts[r]..starts[r + 1])
    local_index *cell_numbers, *vertex_numbers; // in the current part, from 1; else 0
} part_extractor;

// These calls are not collective. part_assign chooses the owners of the vertices of a whole mesh.
void part_assign(scope *s, mesh *whole, int ranks);
part_extractor part_extractor_create(scope *s, const mesh *from, int ranks);
mesh *part_extract(scope *s, const part_extractor *c, int rank);
void part_extractor_free(const part_extractor *c);
