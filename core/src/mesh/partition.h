// From a whole mesh on rank 0 to a part on each rank.
#pragma once

#include "mesh/mesh.h"

// Collective. Splits the mesh that rank 0 passes, frees it, and returns this rank's part. The other
// ranks pass NULL.
mesh *part_scatter(communicator *comm, mesh *whole);

// Collective: this rank's part of the refined mesh. It frees the coarse part.
mesh *part_refine(communicator *comm, mesh *coarse);

// Cuts a mesh into parts[ranks], and frees it. If its vertices have no owners, METIS chooses them.
// Only the part of the rank `wanted` is made, unless that is PART_ALL.
enum { PART_ALL = -1 };
mesh **part_split(scope *s, mesh *from, int ranks, int wanted);
