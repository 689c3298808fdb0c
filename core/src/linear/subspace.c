#include "linear/subspace.h"

// For each unknown, an index at which cell_dofs holds it.
static local_index *find_occurrences(const space *v) {
    local_index *occurrences = NEW(v->communicator->scope, local_index, v->count);
    for (local_index i = 0; i < v->mesh->cell_count * v->element->count; i++)
        occurrences[v->cell_dofs[i]] = i;
    return occurrences;
}

// Fills numbers[field_count][v->count] with 1 + the number of each unknown of the subspace.
static void number_vertices(const space *v, int field_count, const local_index *unknowns,
                            local_index rows, const local_index *occurrences, double *numbers,
                            subspace *s) {
    for (local_index row = 0; row < rows; row++)
        if (occurrences[unknowns[row] % v->count] % v->element->count <
            v->mesh->cell->corner_count) {
            RESERVE(v->communicator->scope, s->fields, s->count + 1);
            s->fields[s->count++] = unknowns[row] / v->count;
            numbers[unknowns[row]] = s->count;
        }
    communicator_agree(v->communicator);
    s->first = communicator_offset(v->communicator, s->count);
    for (local_index row = 0; row < rows; row++)
        if (numbers[unknowns[row]] > 0)
            numbers[unknowns[row]] += (double)s->first;
    for (ptrdiff_t field = 0; field < field_count; field++)
        space_update_ghosts(v, numbers + field * v->count);
}

static void interpolate(const space *v, const local_index *unknowns, local_index rows,
                        const local_index *occurrences, const double *numbers, subspace *s) {
    scope *memory = v->communicator->scope;
    const element *e = v->element;
    const int corners = e->cell->corner_count;
    double *weights = element_tabulate(memory, v->mesh->linear, 0, e->nodes, e->count);
    s->starts = NEW(memory, local_index, rows + 1);
    s->columns = NEW(memory, global_index, (int64_t)rows * corners);
    s->weights = NEW(memory, double, (int64_t)rows *corners);
    local_index size = 0;
    for (local_index row = 0; row < rows; row++) {
        const local_index dof = unknowns[row] % v->count;
        const double *of_field = numbers + unknowns[row] - dof;
        for (int a = 0; a < corners; a++) {
            const double number = of_field[space_cell(v, occurrences[dof] / e->count)[a]];
            const double weight = weights[occurrences[dof] % e->count * corners + a];
            if (number > 0 && weight > 0) {
                s->columns[size] = (global_index)number - 1;
                s->weights[size++] = weight;
            }
        }
        s->starts[row + 1] = size;
    }
    scope_free(weights);
}

subspace *subspace_create(const space *v, int field_count, const local_index *unknowns,
                          local_index rows) {
    if (v->element->degree == 1)
        return NULL;
    subspace *s = NEW(v->communicator->scope, subspace, 1);
    local_index *occurrences = find_occurrences(v);
    double *numbers = NEW(v->communicator->scope, double, (int64_t)field_count * v->count);
    number_vertices(v, field_count, unknowns, rows, occurrences, numbers, s);
    double total = s->count;
    communicator_reduce(v->communicator, MPI_SUM, &total, 1);
    if (total > 0)
        interpolate(v, unknowns, rows, occurrences, numbers, s);
    scope_free(occurrences);
    scope_free(numbers);
    return total > 0 ? s : NULL;
}

void subspace_free_interpolation(subspace *s) {
    scope_free(s->starts);
    scope_free(s->columns);
    scope_free(s->weights);
    *s = (subspace){.first = s->first, .count = s->count, .fields = s->fields};
}
