// From VTK's many kinds of cell to the one kind that a solution has.
#include "formats/solution/grid.h"

enum { LAST_VERTEX_TYPE = 2 };
enum { COMPARED_BITS = 40 };

typedef struct {
    int type, dimension, corner_count;
    bool is_linear;
    int as_box[8]; // the corner at each of a box's; a cell with fewer repeats some
} cell_kind;

// clang-format off
static const cell_kind kinds[] = {
    {3, 1, 2, true, {0, 1}},                     // line
    {21, 1, 2, false, {0, 1}},                   //   quadratic
    {35, 1, 2, false, {0, 1}},                   //   cubic
    {68, 1, 2, false, {0, 1}},                   //   Lagrange
    {5, 2, 3, true, {0, 1, 2, 2}},               // triangle
    {22, 2, 3, false, {0}},                      //   quadratic
    {69, 2, 3, false, {0}},                      //   Lagrange
    {8, 2, 4, true, {0, 1, 2, 3}},               // pixel
    {9, 2, 4, true, {0, 1, 3, 2}},               // quadrilateral
    {23, 2, 4, false, {0, 1, 3, 2}},             //   of 8 nodes
    {28, 2, 4, false, {0, 1, 3, 2}},             //   of 9
    {70, 2, 4, false, {0, 1, 3, 2}},             //   Lagrange
    {10, 3, 4, true, {0, 1, 2, 2, 3, 3, 3, 3}},  // tetrahedron
    {24, 3, 4, false, {0}},                      //   quadratic
    {71, 3, 4, false, {0}},                      //   Lagrange
    {11, 3, 8, true, {0, 1, 2, 3, 4, 5, 6, 7}},  // voxel
    {12, 3, 8, true, {0, 1, 3, 2, 4, 5, 7, 6}},  // hexahedron
    {25, 3, 8, false, {0, 1, 3, 2, 4, 5, 7, 6}}, //   of 20 nodes
    {29, 3, 8, false, {0, 1, 3, 2, 4, 5, 7, 6}}, //   of 27
    {72, 3, 8, false, {0, 1, 3, 2, 4, 5, 7, 6}}, //   Lagrange
    {13, 3, 6, true, {0, 1, 2, 2, 3, 4, 5, 5}},  // wedge
    {14, 3, 5, true, {0, 1, 3, 2, 4, 4, 4, 4}},  // pyramid
};
// clang-format on

static place place_of(const grid *g) {
    return (place){.file = g->request->path};
}

int grid_cell_dimension(int type) {
    for (const cell_kind *kind = kinds; kind < kinds + COUNT(kinds); kind++)
        if (kind->type == type)
            return kind->dimension;
    return type <= LAST_VERTEX_TYPE ? 0 : type == VTK_POLY_LINE ? 1 : type <= VTK_POLYGON ? 2 : 3;
}

// A grid is ranked by the dimension of its cells in the file.
static int file_dimension(const grid *g) {
    return (g->rank - 1) / 3;
}

// NULL for a cell that is a ghost, or has fewer dimensions than others.
static const cell_kind *kind_of(const grid *g, const grid_cell *cell) {
    if (cell->is_ghost || cell->type <= LAST_VERTEX_TYPE || cell->dimension < file_dimension(g))
        return NULL;
    int type = cell->type;
    if (type == VTK_POLYGON && (cell->count == 3 || cell->count == 4))
        type = cell->count == 3 ? VTK_TRIANGLE : VTK_QUADRILATERAL;
    if (type == VTK_POLY_LINE && cell->count == 2)
        type = VTK_LINE;
    for (const cell_kind *kind = kinds; kind < kinds + COUNT(kinds); kind++)
        if (kind->type == type && cell->count >= kind->corner_count &&
            (cell->count == kind->corner_count || !kind->is_linear))
            return kind;
    fail_input(place_of(g),
               "a cell has the VTK type %d and %d points, which cannot be read; lines, triangles, "
               "quadrilaterals, tetrahedra and hexahedra can, and linear wedges and pyramids, "
               "polygons and polyhedra",
               cell->type, cell->count);
}

// Sets the dimension and the kind of cell, and returns how many nodes each will have.
static int choose_kind(const grid *g, solution *s) {
    FOR_EACH (const grid_cell, cell, g->mesh.cells) {
        const cell_kind *kind = kind_of(g, cell);
        if (kind && kind->dimension > s->dimension)
            s->dimension = kind->dimension;
    }
    int first_count = 0;
    bool alike = true;
    bool linear = true;
    bool simplices = true;
    bool boxes = true;
    FOR_EACH (const grid_cell, cell, g->mesh.cells) {
        const cell_kind *kind = kind_of(g, cell);
        if (!kind)
            continue;
        if (first_count == 0)
            first_count = cell->count;
        alike &= cell->count == first_count;
        linear &= cell->count == kind->corner_count;
        simplices &= kind->corner_count == s->dimension + 1;
        boxes &= kind->corner_count == 1 << s->dimension;
    }
    if (!linear && !(alike && (simplices || boxes)))
        fail_input(place_of(g), "only linear cells may be of several kinds or degrees");
    if (simplices)
        return first_count;
    s->cell = s->dimension == 2 ? VF_QUADRILATERAL : VF_HEXAHEDRON;
    return linear ? 1 << s->dimension : first_count;
}

static void check_finite(const grid *g, const solution_field *field, int index, int point) {
    if (!isfinite(field->values.items[index]))
        fail_input(place_of(g), "%s is not finite %s %s", field->name,
                   field->by_cell ? "in a cell beside" : "at",
                   reader_show_point(g->mesh.points.items[point]));
}

static void take_cells(const grid *g, int node_count, bool has_polytopes, solution *s) {
    int source = -1;
    int owner = -1;
    for (int i = 0; i < g->mesh.cells.count; i++) {
        const grid_cell *cell = &g->mesh.cells.items[i];
        const cell_kind *kind = kind_of(g, cell);
        if (!kind)
            continue;
        for (int a = 0; a < node_count; a++) {
            const bool is_corner_of_box = s->cell != VF_SIMPLEX && a < 1 << s->dimension;
            const int node = is_corner_of_box ? kind->as_box[a] : a;
            *PUSH(s->cells) = g->mesh.nodes.items[cell->first + node];
        }
        s->cell_count++;
        const bool is_new = cell->source != source;
        source = cell->source;
        owner += is_new;
        if (has_polytopes)
            *PUSH(s->owners) = owner;
        for (int f = 0; is_new && f < s->fields.count; f++)
            if (s->fields.items[f].by_cell) {
                check_finite(g, &g->fields.items[f], source, g->mesh.nodes.items[cell->first]);
                *PUSH(s->fields.items[f].values) = g->fields.items[f].values.items[source];
            }
    }
}

typedef struct {
    const grid *g;
    int number;
} numbered_point;

// Two ranks may compute one number with different round-off, so only 12 digits count.
static int compare_rounded(double a, double b) {
    int exponents[2];
    const double fractions[2] = {frexp(a, &exponents[0]), frexp(b, &exponents[1])};
    a = ldexp(round(ldexp(fractions[0], COMPARED_BITS)), exponents[0] - COMPARED_BITS);
    b = ldexp(round(ldexp(fractions[1], COMPARED_BITS)), exponents[1] - COMPARED_BITS);
    return (a > b) - (a < b);
}

// Any order will do in which equal points, with equal values, stand together.
static int compare_points(const void *left, const void *right) {
    const grid *g = ((const numbered_point *)left)->g;
    const int a = ((const numbered_point *)left)->number;
    const int b = ((const numbered_point *)right)->number;
    int order = 0;
    for (int k = 0; k < 3 && order == 0; k++)
        order = compare_rounded(g->mesh.points.items[a].x[k], g->mesh.points.items[b].x[k]);
    FOR_EACH (const solution_field, field, g->fields)
        if (order == 0 && !field->by_cell)
            order = compare_rounded(field->values.items[a], field->values.items[b]);
    return order;
}

static void take_point(const grid *g, int number, solution *s) {
    *PUSH(s->points) = g->mesh.points.items[number];
    for (int f = 0; f < s->fields.count; f++)
        if (!s->fields.items[f].by_cell)
            *PUSH(s->fields.items[f].values) = g->fields.items[f].values.items[number];
}

// A point that no cell uses has no value to speak of, and one that two pieces share counts once.
static void take_points(const grid *g, solution *s) {
    int *numbers = ALLOCATE(int, g->mesh.points.count);
    FOR_EACH (const int, node, s->cells)
        numbers[*node] = 1;
    LIST_OF(numbered_point) used = {0};
    for (int i = 0; i < g->mesh.points.count; i++) {
        if (!numbers[i] && !s->is_cloud)
            continue;
        *PUSH(used) = (numbered_point){.g = g, .number = i};
        FOR_EACH (const solution_field, field, g->fields)
            if (!field->by_cell)
                check_finite(g, field, i, i);
    }
    const bool merge = g->piece_count > 1;
    if (merge)
        SORT(used, compare_points);
    FOR_EACH (const numbered_point, point, used) {
        if (!merge || point == used.items || compare_points(point - 1, point) != 0)
            take_point(g, point->number, s);
        numbers[point->number] = s->points.count - 1;
    }
    FOR_EACH (int, node, s->cells)
        *node = numbers[*node];
    memory_free(used.items);
    memory_free(numbers);
}

// Points alone have the dimension that the case says, or as many as their coordinates use.
static void describe_cloud(const grid *g, solution *s) {
    FOR_EACH (const solution_field, field, s->fields)
        if (field->by_cell)
            fail_input(place_of(g), "%s is cell data, and the file has no cells", field->name);
    s->is_cloud = true;
    s->dimension = g->request->dimension;
    for (int k = 0; k < 3 && g->request->dimension == 0; k++)
        FOR_EACH (const solution_point, point, g->mesh.points)
            if (k == 0 || point->x[k] != 0)
                s->dimension = k + 1;
}

solution grid_solution(grid *g) {
    if (g->defect)
        fail_input(g->defect_place, "%s", g->defect);
    if (g->mesh.points.count == 0)
        fail_input(place_of(g), "the file holds no points");
    solution s = {.degree = 1, .precision = g->precision, .time = g->time};
    FOR_EACH (const solution_field, field, g->fields) {
        *PUSH(s.fields) = *field;
        s.fields.items[s.fields.count - 1].values = (number_list){0};
    }
    const bool has_polytopes = grid_simplify(g, file_dimension(g));
    const int node_count = choose_kind(g, &s);
    if (s.dimension == 0)
        describe_cloud(g, &s);
    if (g->request->dimension != 0 && s.dimension != g->request->dimension)
        fail_input(place_of(g), "the cells are %dD, and the case's mesh is %dD", s.dimension,
                   g->request->dimension);
    take_cells(g, node_count, has_polytopes, &s);
    take_points(g, &s);
    const int corner_count = s.cell == VF_SIMPLEX ? s.dimension + 1 : 1 << s.dimension;
    if (node_count > corner_count)
        grid_order_nodes(&s, node_count, place_of(g));
    return s;
}
