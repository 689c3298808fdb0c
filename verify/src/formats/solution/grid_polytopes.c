// Rewrites the cells that a solution cannot have: a layer of cells in a case of fewer dimensions,
// polygons and polyhedra.
#include "formats/solution/grid.h"

// The points of a cell, each once.
static whole_list points_of(const grid_mesh *m, const grid_cell *cell) {
    whole_list points = {0};
    const int *nodes = m->nodes.items + cell->first;
    for (int i = cell->type == VTK_POLYHEDRON, next_size = 1; i < cell->count; i++) {
        bool is_new = cell->type != VTK_POLYHEDRON || i != next_size;
        if (!is_new)
            next_size += 1 + nodes[i];
        FOR_EACH (const int, known, points)
            is_new &= *known != nodes[i];
        if (is_new)
            *PUSH(points) = nodes[i];
    }
    return points;
}

static solution_point mean_of(const grid_mesh *m, const int *points, int count) {
    solution_point mean = {{0}};
    for (int i = 0; i < count; i++)
        for (int k = 0; k < 3; k++)
            mean.x[k] += m->points.items[points[i]].x[k] / count;
    return mean;
}

static void add_cell(grid_mesh *m, grid_cell model, int type, const int *nodes, int count) {
    model.type = type;
    model.first = m->nodes.count;
    model.count = count;
    *PUSH(m->cells) = model;
    for (int i = 0; i < count; i++)
        *PUSH(m->nodes) = nodes[i];
}

typedef struct {
    double angle;
    int point;
} corner;

static int compare_corners(const void *a, const void *b) {
    return statistics_compare(((const corner *)a)->angle, ((const corner *)b)->angle);
}

// The face of a prism that is below `middle` along the axis. Its corners go by their angle.
// Returns whether the cell is a prism.
static bool add_lower_face(const grid_mesh *m, const grid_cell *cell, int axis, double middle,
                           grid_mesh *faces) {
    const whole_list points = points_of(m, cell);
    const solution_point centre = mean_of(m, points.items, points.count);
    LIST_OF(corner) corners = {0};
    FOR_EACH (const int, point, points) {
        const double *x = m->points.items[*point].x;
        if (x[axis] < middle)
            *PUSH(corners) = (corner){atan2(x[1] - centre.x[1], x[0] - centre.x[0]), *point};
    }
    SORT(corners, compare_corners);
    for (int i = 0; i < corners.count; i++)
        points.items[i] = corners.items[i].point;
    add_cell(faces, *cell, axis == 2 ? VTK_POLYGON : VTK_LINE, points.items, corners.count);
    memory_free(points.items);
    memory_free(corners.items);
    return 2 * corners.count == points.count;
}

// Returns false unless the cells are prisms between two planes across the axis.
static bool flatten_layer(grid_mesh *m, int axis) {
    const double low = solution_find_box(m->points).lower[axis];
    const double high = solution_find_box(m->points).upper[axis];
    FOR_EACH (const solution_point, point, m->points)
        if (fmin(point->x[axis] - low, high - point->x[axis]) > 1e-4 * (high - low))
            return false;
    grid_mesh faces = {.points = m->points};
    FOR_EACH (const grid_cell, cell, m->cells)
        if (m->points.items && grid_cell_dimension(cell->type) == axis + 1 &&
            !add_lower_face(m, cell, axis, (low + high) / 2, &faces))
            return false;
    *m = faces;
    return true;
}

// A fan from the mean of a face's corners; and for a polyhedron, from its `apex` to each of those
// triangles. It is exact if the cell is star-shaped about those points.
static void add_fan(grid_mesh *cut, const grid_cell *cell, const int *face, int count, int apex) {
    const solution_point mean = mean_of(cut, face, count);
    *PUSH(cut->points) = mean;
    for (int i = 0; i < count; i++)
        add_cell(cut, *cell, apex < 0 ? VTK_TRIANGLE : VTK_TETRAHEDRON,
                 (const int[]){cut->points.count - 1, face[i], face[(i + 1) % count], apex},
                 apex < 0 ? 3 : 4);
}

static bool is_polytope(const grid_cell *cell) {
    return cell->type == VTK_POLYHEDRON || (cell->type == VTK_POLYGON && cell->count > 4);
}

static void cut_polytopes(grid_mesh *m) {
    grid_mesh cut = {.points = m->points};
    FOR_EACH (const grid_cell, cell, m->cells) {
        const int *nodes = m->nodes.items + cell->first;
        if (!is_polytope(cell)) {
            add_cell(&cut, *cell, cell->type, nodes, cell->count);
        } else if (cell->type == VTK_POLYGON) {
            add_fan(&cut, cell, nodes, cell->count, -1);
        } else {
            const whole_list points = points_of(m, cell);
            const solution_point centre = mean_of(&cut, points.items, points.count);
            const int apex = cut.points.count;
            *PUSH(cut.points) = centre;
            for (int i = 1; i < cell->count; i += 1 + nodes[i])
                add_fan(&cut, cell, nodes + i + 1, nodes[i], apex);
            memory_free(points.items);
        }
    }
    *m = cut;
}

bool grid_simplify(grid *g) {
    const int wanted = g->request->dimension;
    for (int axis = g->dimension - 1; wanted > 0 && axis >= wanted; axis--)
        if (!flatten_layer(&g->mesh, axis))
            break;
    bool has_polytopes = false;
    FOR_EACH (const grid_cell, cell, g->mesh.cells)
        has_polytopes |= is_polytope(cell) && cell->dimension == g->dimension;
    if (!has_polytopes)
        return false;
    FOR_EACH (const solution_field, field, g->fields)
        if (!field->by_cell)
            fail_input(g->where,
                       "%s is point data, and polygons and polyhedra have no shape functions to "
                       "give it values between the points; write cell data",
                       field->name);
    cut_polytopes(&g->mesh);
    return true;
}
