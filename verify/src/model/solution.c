#include "model/solution.h"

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
