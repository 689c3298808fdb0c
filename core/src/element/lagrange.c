// Lagrange nodes and basis functions, and the subdivision of a cell at its nodes.
#include "element/lagrange.h"

// The points of the cube {0..degree}^dimension, numbered in that base.
static int cube_size(const element *e) {
    int size = 1;
    for (int k = 0; k < e->cell->dimension; k++)
        size *= e->degree + 1;
    return size;
}

static void cube_point(const element *e, int number, int digits[3]) {
    for (int k = 0; k < 3; k++, number /= e->degree + 1)
        digits[k] = number % (e->degree + 1);
}

int element_find(const element *e, const int steps[3]) {
    int number = 0;
    for (int k = 2; k >= 0; k--) {
        if (steps[k] < 0 || steps[k] > (k < e->cell->dimension ? e->degree : 0))
            return -1;
        number = number * (e->degree + 1) + steps[k];
    }
    return e->node_at[number];
}

// Returns the number of the new node, or -1 if the point is outside the cell.
static int add_node_if_inside(element *e, const int steps[3]) {
    const reference_cell *c = e->cell;
    for (int k = 0; k < c->facet_count; k++) {
        int index = e->degree * c->offsets[k];
        for (int a = 0; a < 3; a++)
            index += c->slopes[k][a] * steps[a];
        if (index < 0)
            return -1;
        e->index[e->count][k] = index;
        e->nodes[e->count].lambda[k] = (double)index / e->degree;
    }
    memcpy(e->steps[e->count], steps, sizeof *e->steps);
    return e->count++;
}

const element *element_create(scope *s, const reference_cell *cell, int degree) {
    element *e = NEW(s, element, 1);
    *e = (element){.cell = cell, .degree = degree};
    e->steps = scope_allocate(s, cube_size(e), sizeof *e->steps);
    e->index = scope_allocate(s, cube_size(e), sizeof *e->index);
    e->nodes = NEW(s, point, cube_size(e));
    e->node_at = NEW(s, int, cube_size(e));
    for (int corners = 1; corners >= 0; corners--)
        for (int number = 0; number < cube_size(e); number++) {
            int steps[3];
            cube_point(e, number, steps);
            const bool is_corner = steps[0] % degree + steps[1] % degree + steps[2] % degree == 0;
            if (is_corner == corners)
                e->node_at[number] = add_node_if_inside(e, steps);
        }
    return e;
}

// phi_a = prod_k prod_{j < index[k]} (degree lambda_k - j) / (j + 1), by the product rule.
double element_basis(const element *e, int a, int derivative, const point *p) {
    double value = 1;
    double slope = 0;
    for (int k = 0; k < e->cell->facet_count; k++) {
        const int direction = derivative > 0 ? e->cell->slopes[k][derivative - 1] : 0;
        for (int j = 0; j < e->index[a][k]; j++) {
            const double factor = (e->degree * p->lambda[k] - j) / (j + 1);
            slope = slope * factor + value * direction * e->degree / (j + 1);
            value *= factor;
        }
    }
    if (derivative > 0)
        return slope;
    return value;
}

double *element_tabulate(scope *s, const element *e, int derivative, const point *points,
                         int count) {
    double *table = NEW(s, double, (int64_t)count * e->count);
    for (int q = 0; q < count; q++)
        for (int a = 0; a < e->count; a++)
            table[q * e->count + a] = element_basis(e, a, derivative, &points[q]);
    return table;
}

// The nodes at the corners of the unit cube that starts at `start`. Returns whether all are there.
static bool find_box(const element *e, const int start[3], int *corners) {
    for (int k = 0; k < e->cell->corner_count; k++) {
        const int steps[3] = {start[0] + (k & 1), start[1] + (k >> 1 & 1), start[2] + (k >> 2)};
        corners[k] = element_find(e, steps);
        if (corners[k] < 0)
            return false;
    }
    return true;
}

// Freudenthal's subdivision. In the coordinates c_a = steps[a] + ... + steps[2], the simplex is
// degree >= c_0 >= c_1 >= c_2, and its pieces are the paths along the axes across a unit cube.
static bool find_path(const element *e, const int start[3], const int axes[3], int *corners) {
    int c[3] = {start[0], start[1], start[2]};
    for (int k = 0; k < e->cell->corner_count; k++) {
        if (k > 0)
            c[axes[k - 1]]++;
        corners[k] = element_find(e, (int[]){c[0] - c[1], c[1] - c[2], c[2]});
        if (corners[k] < 0)
            return false;
    }
    return true;
}

int *element_subdivide(scope *s, const element *e, int *count) {
    const reference_cell *c = e->cell;
    int *corners = NEW(s, int, (int64_t)cube_size(e) * c->corner_count);
    *count = 0;
    for (int number = 0; number < cube_size(e); number++)
        for (int order = 0; order < c->per_cube; order++) {
            int start[3];
            cube_point(e, number, start);
            int *next = corners + (ptrdiff_t)*count * c->corner_count;
            if (c->is_box)
                *count += find_box(e, start, next);
            else
                *count += find_path(e, start, cell_axis_orders[order], next);
        }
    return corners;
}

int *element_lexicographic_nodes(scope *s, const element *e) {
    int *numbers = NEW(s, int, e->count);
    for (int i = 0, found = 0; found < e->count; i++)
        if (e->node_at[i] >= 0)
            numbers[found++] = e->node_at[i];
    return numbers;
}
