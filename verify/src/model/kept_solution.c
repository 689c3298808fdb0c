#include "model/kept_solution.h"

static number_list copy_numbers(const double *numbers, int count) {
    number_list copy = {0};
    for (int i = 0; i < count; i++)
        *PUSH(copy) = numbers[i];
    return copy;
}

kept_solution kept_solution_of(const vf_function *f, int dimension, int field_count) {
    kept_solution kept = {.dimension = dimension,
                          .cell = f->cell,
                          .degree = f->degree,
                          .added = f->added,
                          .cell_count = f->cell_count,
                          .points = copy_numbers(f->points, 3 * f->point_count)};
    int nodes = 1;
    for (int k = 1; k <= dimension; k++)
        nodes = f->cell == VF_SIMPLEX ? nodes * (f->degree + k) / k : nodes * (f->degree + 1);
    for (int i = 0; i < f->cell_count * nodes; i++)
        *PUSH(kept.cells) = f->cells[i];
    for (int i = 0; f->owners && i < f->cell_count; i++)
        *PUSH(kept.owners) = f->owners[i];
    const int owner_count = f->owners ? f->owners[f->cell_count - 1] + 1 : f->cell_count;
    for (const vf_values *field = f->fields; field < f->fields + field_count; field++)
        *PUSH(kept.fields) = (solution_field){
            .by_cell = field->by_cell,
            .values = copy_numbers(field->values, field->by_cell ? owner_count : f->point_count)};
    return kept;
}

static const int *whole_numbers(number_list numbers) {
    LIST_OF(int) whole = {0};
    FOR_EACH (const double, number, numbers)
        *PUSH(whole) = (int)*number;
    return whole.items;
}

vf_function kept_solution_function(const kept_solution *kept) {
    LIST_OF(vf_values) fields = {0};
    FOR_EACH (const solution_field, field, kept->fields)
        *PUSH(fields) = (vf_values){.values = field->values.items, .by_cell = field->by_cell};
    return (vf_function){.points = kept->points.items,
                         .point_count = kept->points.count / 3,
                         .added = (int)kept->added,
                         .cell = (vf_cell)kept->cell,
                         .degree = (int)kept->degree,
                         .cells = whole_numbers(kept->cells),
                         .cell_count = (int)kept->cell_count,
                         .owners = whole_numbers(kept->owners),
                         .fields = fields.items};
}
