#include "model/solution.h"

// Coordinates that differ by less than this fraction of their range lie on the same grid line. This
// allows for files with six significant digits.
static const double same_line = 2e-6;

vf_function solution_function(const solution *s, double time) {
    vf_values *fields = ALLOCATE(vf_values, s->fields.count);
    for (int i = 0; i < s->fields.count; i++)
        fields[i] = (vf_values){.values = s->fields.items[i].values.items,
                                .by_cell = s->fields.items[i].by_cell};
    return (vf_function){.points = (const double *)s->points.items,
                         .point_count = s->points.count,
                         .added = s->added,
                         .cell = s->cell,
                         .degree = s->degree,
                         .cells = s->cells.items,
                         .cell_count = s->cell_count,
                         .owners = s->owners.items,
                         .fields = fields,
                         .time = time};
}

double solution_find_lines(solution *s) {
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

int solution_line_of(const solution *s, int point, int axis) {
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

static void add_cell(solution *s, const int *point_at, int origin, const int strides[4]) {
    for (int axis = 0; axis < s->dimension; axis++)
        if (origin % strides[axis + 1] / strides[axis] == s->lines[axis].count - 1)
            return;
    for (int corner = 0; corner < 1 << s->dimension; corner++) {
        int slot = origin;
        for (int axis = 0; axis < s->dimension; axis++)
            slot += (corner >> axis & 1) * strides[axis];
        *PUSH(s->cells) = point_at[slot] - 1;
    }
    s->cell_count++;
}

// The number of a point in the grid of the lines, with x running fastest.
static int slot_of(const solution *s, int point) {
    int slot = 0;
    for (int axis = s->dimension - 1; axis >= 0; axis--)
        slot = slot * s->lines[axis].count + solution_line_of(s, point, axis);
    return slot;
}

bool solution_join_grid(solution *s) {
    int strides[4] = {1, 1, 1, 1};
    for (int axis = 0; axis < s->dimension && axis < 3; axis++) {
        if ((double)strides[axis] * s->lines[axis].count > s->points.count)
            return false;
        strides[axis + 1] = strides[axis] * s->lines[axis].count;
    }
    const int size = strides[s->dimension];
    int *point_at = ALLOCATE(int, size); // 1 + the point's index, or 0 if absent
    for (int i = 0; i < s->points.count; i++)
        point_at[slot_of(s, i)] = i + 1;
    for (int slot = 0; slot < size; slot++)
        if (point_at[slot] == 0)
            return false;
    s->cell = s->dimension == 3 ? VF_HEXAHEDRON : VF_QUADRILATERAL;
    for (int slot = 0; slot < size; slot++)
        add_cell(s, point_at, slot, strides);
    return true;
}

int solution_count_cells(const solution *s) {
    return s->owners.count > 0 ? s->owners.items[s->owners.count - 1] + 1 : s->cell_count;
}

solution_box solution_find_box(solution_points points) {
    solution_box box = {{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};
    FOR_EACH (const solution_point, point, points)
        for (int k = 0; k < 3; k++) {
            box.lower[k] = fmin(box.lower[k], point->x[k]);
            box.upper[k] = fmax(box.upper[k], point->x[k]);
        }
    return box;
}

bool solution_surround_centres(solution *s, const double *lower) {
    solution boxes = {
        .dimension = s->dimension, .degree = 1, .time = s->time, .precision = s->precision};
    int cells = 1;
    int corners = 1;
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
        cells *= centres.count;
        corners *= centres.count + 1;
    }
    for (int i = 0; i < corners; i++) {
        solution_point *corner = PUSH(boxes.points);
        for (int axis = 0, rest = i; axis < s->dimension && axis < 3;
             rest /= boxes.lines[axis++].count)
            corner->x[axis] = boxes.lines[axis].items[rest % boxes.lines[axis].count];
    }
    solution_join_grid(&boxes);
    FOR_EACH (const solution_field, at_centres, s->fields) {
        solution_field *field = PUSH(boxes.fields);
        *field = *at_centres;
        field->by_cell = true;
        field->values = (number_list){ALLOCATE(double, cells), cells};
        for (int i = 0; i < s->points.count; i++)
            field->values.items[slot_of(s, i)] = at_centres->values.items[i];
    }
    *s = boxes;
    return true;
}
