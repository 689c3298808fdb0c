// Lagrange elements on a reference cell, with equispaced nodes: P_r on simplices, Q_r on boxes.
#pragma once

#include "element/cell.h"

// Two above the highest degree that users may ask for: the time-discrete solution needs it.
enum { DEGREE_LIMIT = 6 };

// The corners are the first nodes, in order.
typedef struct {
    const reference_cell *cell;
    int degree, count;
    int (*steps)[3];                // degree * xi at each node
    int (*index)[CELL_MOST_FACETS]; // degree * lambda, so 0 on the facets that hold the node
    point *nodes;
    int *node_at; // the node at each point of the cube {0..degree}^dimension, or -1
} element;

// The element lives in the scope.
const element *element_create(scope *s, const reference_cell *cell, int degree);

// The node with these steps, or -1.
int element_find(const element *e, const int steps[3]);

// Basis function a for derivative 0, else its derivative along that reference coordinate.
double element_basis(const element *e, int a, int derivative, const point *p);

// table[count][e->count] of element_basis.
double *element_tabulate(scope *s, const element *e, int derivative, const point *points,
                         int count);

// The degree^dimension cells between the nodes, as corners[*count][corner_count].
int *element_subdivide(scope *s, const element *e, int *count);

// The numbers of the nodes, in the order of their coordinates with the first changing fastest.
int *element_lexicographic_nodes(scope *s, const element *e);

// Whether every function of the element has one gradient over the whole reference cell.
static inline bool element_is_affine(const element *e) {
    return e->degree == 1 && !e->cell->is_box;
}
