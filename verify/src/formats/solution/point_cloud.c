// Gives cells to points that have none, if they form a tensor grid.
#include "formats/solution/grid.h"

// Coordinates that differ by less than this fraction of their range lie on the same grid line. This
// allows for files with six significant digits.
static const double same_line = 2e-6;

// Sets the lines to the distinct coordinates along each axis. Returns how many points the grid of
// those lines has.
static double find_lines(solution *s) {
    const int count = s->points.count;
    double *sorted = ALLOCATE(double, count);
    double size = 1;
    for (int axis = 0; axis < s->dimension; axis++) {
        for (int i = 0; i < count; i++)
            sorted[i] = s->points.items[i].x[axis];
        statistics_sort(sorted, count);
        const double least_gap =
            s->dimension == 1 ? 0 : same_line * (sorted[count - 1] - sorted[0]);
        for (int i = 0; i < count; i++)
            if (i == 0 || sorted[i] - sorted[i - 1] > least_gap)
                *PUSH(s->lines[axis]) = sorted[i];
        size *= s->lines[axis].count;
    }
    memory_free(sorted);
    return size;
}

// The index of the line along this axis that a point lies on.
static int line_of(const solution *s, int point, int axis) {
    int low = 0;
    for (int high = s->lines[axis].count; high - low > 1;) {
        const int middle = (low + high) / 2;
        if (s->lines[axis].items[middle] <= s->points.items[point].x[axis])
            low = middle;
        else
            high = middle;
    }
    return low;
}

// The number of a point in the grid of the lines, with x running fastest.
static int slot_of(const solution *s, int point) {
    int slot = 0;
    for (int axis = s->dimension - 1; axis >= 0; axis--)
        slot = slot * s->lines[axis].count + line_of(s, point, axis);
    return slot;
}

// A grid that lacks only a part of its last row or plane was not written to its end.
static void check_whole_grid(const solution *s, double grid_size, place where) {
    const int count = s->points.count;
    for (int axis = 0; axis < s->dimension && s->dimension > 1; axis++) {
        const int lines = s->lines[axis].count;
        const int last = line_of(s, count - 1, axis);
        int in_last = 0;
        for (int i = 0; i < count; i++)
            in_last += line_of(s, i, axis) == last;
        const double in_each = grid_size / lines;
        if (lines > 1 && in_last < in_each && count - in_last == in_each * (lines - 1))
            fail_input(where,
                       "the points form a grid that lacks its last %.0f; the file seems cut off",
                       in_each - in_last);
    }
}

// Makes the boxes between the lines, with their corners numbered as by slot_of, and returns those
// corners. If an axis has only one line, there are no boxes.
static solution_points add_boxes(solution *s, place where) {
    number_array lines[3];
    double counts[3];
    for (int k = 0; k < 3; k++) {
        lines[k] = k < s->dimension ? (number_array){s->lines[k].items, s->lines[k].count, 0}
                                    : piece_even_line(0, 0, 1, where);
        counts[k] = (double)lines[k].count;
    }
    grid_piece p = {.where = where};
    piece_add_lines(&p, lines);
    piece_add_boxes(&p, counts);
    s->cell = s->dimension == 3 ? VF_HEXAHEDRON : VF_QUADRILATERAL;
    if (p.mesh.cells.count > 0 && p.mesh.cells.items->dimension == s->dimension) {
        s->cells = p.mesh.nodes;
        s->cell_count = p.mesh.cells.count;
    }
    memory_free(p.mesh.cells.items);
    return p.mesh.points;
}

// Returns false, and makes no cells, if a point of the grid is absent.
static bool join_grid(solution *s, double grid_size, place where) {
    if (grid_size > s->points.count)
        return false;
    int *point_at = ALLOCATE(int, s->points.count); // 1 + the point's index, or 0 if absent
    for (int i = 0; i < s->points.count; i++)
        point_at[slot_of(s, i)] = i + 1;
    for (int slot = 0; slot < grid_size; slot++)
        if (point_at[slot] == 0)
            return false;
    memory_free(add_boxes(s, where).items);
    FOR_EACH (int, node, s->cells)
        *node = point_at[*node] - 1;
    return true;
}

// Takes the points of a grid as the centres of boxes, and its values as cell data. The first box
// starts at `lower`, or with NULL is as wide as the second. Returns false if no boxes fit.
static bool surround_centres(solution *s, const double *lower, place where) {
    solution boxes = {
        .dimension = s->dimension, .degree = 1, .time = s->time, .precision = s->precision};
    for (int axis = 0; axis < s->dimension && axis < 3; axis++) {
        const number_list centres = s->lines[axis];
        double face =
            lower ? lower[axis] : 1.5 * centres.items[0] - 0.5 * centres.items[centres.count > 1];
        *PUSH(boxes.lines[axis]) = face;
        FOR_EACH (const double, centre, centres) {
            if (!(*centre > face))
                return false;
            face = 2 * *centre - face;
            *PUSH(boxes.lines[axis]) = face;
        }
    }
    boxes.points = add_boxes(&boxes, where);
    FOR_EACH (const solution_field, at_centres, s->fields) {
        solution_field *field = PUSH(boxes.fields);
        *field = *at_centres;
        field->by_cell = true;
        field->values = (number_list){ALLOCATE(double, boxes.cell_count), boxes.cell_count};
        for (int i = 0; i < s->points.count; i++)
            field->values.items[slot_of(s, i)] = at_centres->values.items[i];
    }
    *s = boxes;
    return true;
}

void cloud_make_cells(solution *s, const solution_request *request) {
    const place where = {.file = request->path};
    const double grid_size = find_lines(s);
    const bool is_grid = join_grid(s, grid_size, where);
    if (!is_grid)
        check_whole_grid(s, grid_size, where);
    if (request->reading.data == DATA_OF_CELLS &&
        !(is_grid && surround_centres(s, request->lower, where)))
        fail_input(
            where,
            "with 'data: cell', the points of a table must be the centres of a grid of boxes");
}
