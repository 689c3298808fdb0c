// The tables of the reference cells, and their coordinates.
#include "element/cell.h"

const int cell_axis_orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                    {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

static const reference_cell simplices[] = {
    {.dimension = 0, .corner_count = 1, .facet_count = 1, .per_cube = 1, .offsets = {1}},
    {.dimension = 1,
     .corner_count = 2,
     .facet_count = 2,
     .per_cube = 1,
     .offsets = {1},
     .slopes = {{-1}, {1}}},
    {.dimension = 2,
     .corner_count = 3,
     .facet_count = 3,
     .per_cube = 2,
     .offsets = {1},
     .slopes = {{-1, -1}, {1, 0}, {0, 1}}},
    {.dimension = 3,
     .corner_count = 4,
     .facet_count = 4,
     .per_cube = 6,
     .offsets = {1},
     .slopes = {{-1, -1, -1}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
};

static const reference_cell boxes[] = {
    {.dimension = 2,
     .is_box = true,
     .corner_count = 4,
     .facet_count = 4,
     .per_cube = 1,
     .offsets = {0, 1, 0, 1},
     .slopes = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}},
    {.dimension = 3,
     .is_box = true,
     .corner_count = 8,
     .facet_count = 6,
     .per_cube = 1,
     .offsets = {0, 1, 0, 1, 0, 1},
     .slopes = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}},
};

const reference_cell *cell_find(int dimension, bool is_box) {
    if (is_box && dimension >= 2)
        return &boxes[dimension - 2];
    return &simplices[dimension];
}

point cell_point(const reference_cell *c, const double xi[3]) {
    point p = {{0}};
    for (int k = 0; k < c->facet_count; k++) {
        p.lambda[k] = c->offsets[k];
        for (int a = 0; a < 3; a++)
            p.lambda[k] += c->slopes[k][a] * xi[a];
    }
    return p;
}

point cell_middle(const reference_cell *c) {
    const double xi = c->is_box ? 0.5 : 1.0 / (c->dimension + 1);
    return cell_point(c, (const double[]){xi, xi, xi});
}

double cell_corner_weight(const reference_cell *c, int corner, const point *p) {
    if (!c->is_box)
        return p->lambda[corner];
    double weight = 1;
    for (int a = 0; a < c->dimension; a++)
        weight *= p->lambda[2 * a + 1 - (corner >> a & 1)]; // xi_a, or 1 - xi_a
    return weight;
}

int cell_cyclic_corner(const reference_cell *c, int corner) {
    if (c->is_box && (corner & 2))
        return corner ^ 1;
    return corner;
}
