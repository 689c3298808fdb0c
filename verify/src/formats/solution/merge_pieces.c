// Finds each field among the arrays of a piece, and gathers the pieces.
#include "formats/solution/grid.h"

// How well a piece has the fields of the case.
enum { FIELD_MISSING = 1, FIELD_GUESSED, FIELDS_NAMED };

// The bits of vtkGhostType for a cell that is another piece's, is refined, or is hidden.
enum { NOT_OWN = 1 | 8 | 32 };

// One component of an array.
typedef struct {
    const data_array *array;
    int component;
    bool is_guessed;
} column;

// The component that a name stands for, or -1. Those of the vector w are w[0] or wx, and so on.
static int component_named(const data_array *a, const char *wanted) {
    if (a->components == 1 && text_equal(a->name, wanted))
        return 0;
    for (int k = 0; k < a->components; k++)
        if (text_equal(wanted, text_format("%s[%d]", a->name, k)) ||
            text_equal(wanted, values_word(a->attributes, text_format("ComponentName%d", k))) ||
            (a->components > 1 && a->components <= 3 &&
             text_equal(wanted, text_format("%s%c", a->name, "xyz"[k]))))
            return k;
    return -1;
}

// If the case has one field and the piece one scalar, that need not have the field's name. If there
// is no such column, `*defect` says why.
static column find_column(const solution_request *request, const grid_piece *p, const char *field,
                          const char **defect) {
    static const char *const locations[] = {"point or cell", "point", "cell"};
    const data_location location = request->reading.data;
    const char *stated = values_word(request->reading.arrays, field);
    const char *wanted = stated ? stated : field;
    column found = {0};
    column only = {.is_guessed = true};
    int count = 0;
    text names = {0};
    FOR_EACH (const data_array, a, p->arrays) {
        if (location != DATA_UNSTATED && a->by_cell != (location == DATA_OF_CELLS))
            continue;
        if (component_named(a, wanted) >= 0 && found.array && found.array->by_cell != a->by_cell)
            fail_input(a->where,
                       "'%s' is both cell data and point data; say which the solver computed, as "
                       "in solution: {file: ..., data: cell}. "
                       "A finite volume code only interpolates its point data",
                       a->name);
        if (component_named(a, wanted) >= 0 && !found.array)
            found = (column){.array = a, .component = component_named(a, wanted)};
        if (!a->is_real)
            continue;
        count += a->components;
        only.array = a;
        text_put_item(&names, ", ", "%s",
                      a->components == 1 ? a->name : text_format("the vector %s", a->name));
    }
    if (found.array || (count == 1 && request->fields.count == 1 && !stated))
        return found.array ? found : only;
    *defect = text_format("there are no %s data named '%s'; the file has %.300s; name the field's "
                          "array in solver.solution.arrays, as in {%s: 'U[0]'}",
                          locations[location - DATA_UNSTATED], wanted,
                          count > 0 ? names.bytes : "none", field);
    return found;
}

static number_array numbers_of(const grid_piece *p, const data_array *a) {
    const int64_t count = a->by_cell ? p->mesh.cells.count : p->mesh.points.count;
    const number_array numbers = a->load ? a->load(a, count * a->components) : a->numbers;
    if (numbers.count != count * a->components)
        fail_input(a->where, "the array '%.60s' has %lld numbers, and its mesh asks for %lld",
                   a->name, (long long)numbers.count, (long long)count * a->components);
    return numbers;
}

// Older files mark a ghost by a level above 0.
static void mark_ghosts(const grid_piece *p, const data_array *a) {
    const bool is_level = text_equal(a->name, "vtkGhostLevels");
    if (!a->by_cell || !(is_level || text_equal(a->name, "vtkGhostType")))
        return;
    const double *marks = numbers_of(p, a).values;
    FOR_EACH (grid_cell, cell, p->mesh.cells) {
        const int mark = (int)fmin(fabs(marks[cell->source]), UINT8_MAX);
        cell->is_ghost |= (is_level ? mark : mark & NOT_OWN) != 0;
    }
}

static void add_values(grid *g, const grid_piece *p, solution_field *field, column found) {
    const data_array *a = found.array;
    if (g->piece_count > 0 && a->by_cell != field->by_cell)
        fail_input(a->where, "%s is point data in one piece, and cell data in another",
                   field->name);
    field->by_cell = a->by_cell;
    field->is_guessed = found.is_guessed;
    field->array = a->components > 1 ? text_format("%s[%d]", a->name, found.component) : a->name;
    const number_array numbers = numbers_of(p, a);
    for (int64_t i = found.component; i < numbers.count; i += a->components)
        *PUSH(field->values) = numbers.values[i];
    g->precision = fmax(g->precision, fmax(p->precision, numbers.precision));
    if (a->load)
        memory_free(numbers.values);
}

// The sizes in the list of a polyhedron are no points, and so are not renumbered.
static void add_cell(grid *g, const grid_piece *p, grid_cell cell, int first_point) {
    const int *nodes = p->mesh.nodes.items + cell.first;
    cell.first = g->mesh.nodes.count;
    cell.source = g->mesh.cells.count;
    *PUSH(g->mesh.cells) = cell;
    for (int i = 0, next_size = 1; i < cell.count; i++) {
        const bool is_size = cell.type == VTK_POLYHEDRON && (i == 0 || i == next_size);
        if (is_size && i > 0)
            next_size += 1 + nodes[i];
        if (is_size ? next_size > cell.count : nodes[i] >= p->mesh.points.count)
            fail_input(p->where, "the faces of a polyhedron are damaged");
        *PUSH(g->mesh.nodes) = nodes[i] + (is_size ? 0 : first_point);
    }
}

static void add_mesh(grid *g, const grid_piece *p) {
    const int first_point = g->mesh.points.count;
    if (first_point + p->mesh.points.count > SOLUTION_MOST_POINTS ||
        g->mesh.cells.count + p->mesh.cells.count > SOLUTION_MOST_POINTS ||
        g->mesh.nodes.count + p->mesh.nodes.count > SOLUTION_MOST_NODES)
        fail_input(p->where, "the pieces together pass the limit of %d points or cells",
                   SOLUTION_MOST_POINTS);
    FOR_EACH (const data_array, a, p->arrays)
        mark_ghosts(p, a);
    EXTEND(g->mesh.points, p->mesh.points);
    FOR_EACH (const grid_cell, cell, p->mesh.cells)
        add_cell(g, p, *cell, first_point);
    g->piece_count++;
}

void grid_add_piece(grid *g, const grid_piece *p) {
    if (p->mesh.points.count == 0) // as from a rank that has no cells
        return;
    const text_list fields = g->request->fields;
    const char *defect = NULL;
    column *columns = ALLOCATE(column, fields.count);
    for (int i = 0; i < fields.count; i++)
        columns[i] = find_column(g->request, p, fields.items[i], &defect);
    int dimension = 0;
    FOR_EACH (const grid_cell, cell, p->mesh.cells)
        dimension = cell->dimension > dimension ? cell->dimension : dimension;
    int match = columns->is_guessed ? FIELD_GUESSED : FIELDS_NAMED;
    if (defect)
        match = FIELD_MISSING;
    if (dimension > g->dimension || (dimension == g->dimension && match > g->match)) {
        *g = (grid){.request = g->request,
                    .where = g->where,
                    .time = g->time,
                    .dimension = dimension,
                    .match = match,
                    .defect = defect,
                    .defect_place = p->where};
        FOR_EACH (const char *, name, fields)
            *PUSH(g->fields) = (solution_field){.name = *name};
    }
    if (dimension == g->dimension && match == g->match && !defect) {
        for (int i = 0; i < fields.count && columns[i].array; i++)
            add_values(g, p, &g->fields.items[i], columns[i]);
        add_mesh(g, p);
    }
    memory_free(p->mesh.points.items);
    memory_free(p->mesh.cells.items);
    memory_free(p->mesh.nodes.items);
}
