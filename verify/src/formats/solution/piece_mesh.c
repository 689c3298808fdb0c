// Builds the mesh of a piece from a reader's numbers.
#include "formats/solution/grid.h"

static void check_size(const grid_piece *p, double count, double limit) {
    if (!(count >= 0 && count <= limit))
        fail_input(p->where,
                   "the mesh passes the limit of %d points or cells, or of %d nodes of cells",
                   SOLUTION_MOST_POINTS, SOLUTION_MOST_NODES);
}

void piece_add_points(grid_piece *p, number_array numbers, int width) {
    check_size(p, (double)numbers.count / width + p->mesh.points.count, SOLUTION_MOST_POINTS);
    for (ptrdiff_t i = 0; i < numbers.count / width; i++) {
        solution_point *point = PUSH(p->mesh.points);
        for (int k = 0; k < width && k < 3; k++)
            point->x[k] = numbers.values[i * width + k];
        if (!isfinite(point->x[0] + point->x[1] + point->x[2]))
            fail_input(p->where, "point %td is not finite", i);
    }
    // Short coordinates in a text are often exact, so only the rounding of single precision counts.
    if (numbers.precision == SINGLE_PRECISION)
        p->precision = numbers.precision;
    memory_free(numbers.values);
}

void piece_add_cell(grid_piece *p, int type, const double *nodes, int64_t count, int base) {
    grid_mesh *m = &p->mesh;
    check_size(p, m->cells.count + 1, SOLUTION_MOST_POINTS);
    check_size(p, (double)count + m->nodes.count, SOLUTION_MOST_NODES);
    const grid_cell cell = {.type = type,
                            .first = m->nodes.count,
                            .count = (int)count,
                            .dimension = grid_cell_dimension(type),
                            .source = m->cells.count};
    *PUSH(m->cells) = cell;
    for (int64_t i = 0; i < count; i++) {
        const double node = nodes[i] - base;
        if (!(node >= 0 && node < m->points.count + (type == VTK_POLYHEDRON) * (double)count &&
              node == floor(node)))
            fail_input(p->where, "cell %d has the point %.10g, and there are %d points",
                       cell.source, nodes[i], m->points.count);
        *PUSH(m->nodes) = (int)node;
    }
}

number_array piece_even_line(double start, double spacing, double count, place where) {
    check_size(&(grid_piece){.where = where}, count, SOLUTION_MOST_POINTS);
    const number_array line = {.values = ALLOCATE(double, (int64_t)count), .count = (int64_t)count};
    for (int i = 0; i < line.count; i++)
        line.values[i] = start + i * spacing;
    return line;
}

void piece_add_lines(grid_piece *p, const number_array lines[3]) {
    const double size = (double)lines[0].count * (double)lines[1].count * (double)lines[2].count;
    check_size(p, size, SOLUTION_MOST_POINTS);
    number_array all = {.values = ALLOCATE(double, 3 * (int64_t)size),
                        .count = 3 * (int64_t)size,
                        .precision = lines[0].precision};
    for (int64_t i = 0; i < (int64_t)size; i++) {
        all.values[3 * i] = lines[0].values[i % lines[0].count];
        all.values[3 * i + 1] = lines[1].values[i / lines[0].count % lines[1].count];
        all.values[3 * i + 2] = lines[2].values[i / lines[0].count / lines[1].count];
    }
    piece_add_points(p, all, 3);
}

void piece_add_boxes(grid_piece *p, const double points_along[3]) {
    static const int types[] = {VTK_VERTEX, VTK_LINE, VTK_PIXEL, VTK_VOXEL};
    int sizes[3] = {1, 1, 1}; // of the axes that have cells
    int dimension = 0;
    for (int k = 0; k < 3; k++) {
        check_size(p, points_along[k], SOLUTION_MOST_POINTS);
        if (points_along[k] > 1)
            sizes[dimension++] = (int)points_along[k];
    }
    if ((double)sizes[0] * sizes[1] * sizes[2] != p->mesh.points.count)
        fail_input(p->where, "there are %d points, which the grid's size does not ask for",
                   p->mesh.points.count);
    for (int i = 0; dimension > 0 && i < p->mesh.points.count; i++) {
        const int at[3] = {i % sizes[0], i / sizes[0] % sizes[1], i / sizes[0] / sizes[1]};
        bool has_cell = true;
        for (int k = 0; k < dimension; k++)
            has_cell &= at[k] < sizes[k] - 1;
        double corners[8];
        for (int c = 0; c < 8; c++)
            corners[c] = i + c % 2 + sizes[0] * (c / 2 % 2 + (double)sizes[1] * (c > 3));
        if (has_cell)
            piece_add_cell(p, types[dimension], corners, 1 << dimension, 0);
    }
}

// grid_order_nodes finds the order of any further nodes by itself.
int piece_cell_type(const char *name, int64_t node_count, place where) {
    static const struct {
        const char *start;
        int corners, linear, of_higher_degree;
    } shapes[] = {{"polyvertex", 1, 1, 2}, {"polygon", 0, 7, 7}, {"polyline", 2, 3, 4},
                  {"edge", 2, 3, 68},      {"bar", 2, 3, 68},    {"beam", 2, 3, 68},
                  {"tri", 3, 5, 69},       {"quad", 4, 9, 70},   {"shell", 4, 9, 70},
                  {"tet", 4, 10, 71},      {"hex", 8, 12, 72},   {"wedge", 6, 13, 73},
                  {"pyramid", 5, 14, 74}};
    for (int i = 0; i < COUNT(shapes); i++)
        if (text_starts_with(text_lower(name), shapes[i].start))
            return node_count == shapes[i].corners ? shapes[i].linear : shapes[i].of_higher_degree;
    fail_input(where, "cells of the type '%.40s' cannot be read", name);
}
