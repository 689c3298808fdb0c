// Numbers the Lagrange nodes of a mesh, so that neighbouring cells agree on those they share.
//
// A node of degree r is the mean of r vertices, some of them repeated. Their sorted list is its
// key, the same from every cell, so edges and faces need no orientation. In a box there are many
// such lists. The key is the one that climbs from the lowest vertex of the node's edge, face or
// cell towards the opposite vertex.
#pragma once

#include "mesh/mesh.h"

typedef struct {
    int degree;
    local_index count;       // numbered in the order that the cells first reach them
    local_index *cell_nodes; // [cell_count][element count]
    local_index *keys;       // [count][degree]
    local_index *table;      // node + 1: first by vertex, then hashed for the other nodes
    int64_t vertex_count, hashed_size;
} lattice;

// The caller may free the arrays early with scope_free.
lattice lattice_create(scope *s, const mesh *m, const element *e);

// The node with this key, or -1.
local_index lattice_find(const lattice *l, const local_index *key);

// Where the nodes are. `cell_nodes` may have been renumbered.
position *lattice_positions(scope *s, const lattice *l, const mesh *m, const element *e);

// Sorts a short list of vertices.
void lattice_sort_key(local_index *values, int count);
