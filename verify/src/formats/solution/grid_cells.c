// From VTK's many kinds of cell to the one kind that a solution has.
#include "formats/solution/grid.h"

enum { LAST_VERTEX_TYPE = 2, COMPARED_BITS = 40 };

typedef struct {
    int dimension, corner_count;
    int types[4];  // VTK's numbers for it: the linear cell first, then those of higher degrees
    int as_box[8]; // its corner at each corner of a box; a cell that has fewer repeats some
} cell_kind;

static const cell_kind kinds[] = {
    {1, 2, {3, 21, 35, 68}, {0, 1}},                    // line
    {2, 3, {5, 22, 69}, {0, 1, 2, 2}},                  // triangle
    {2, 4, {8}, {0, 1, 2, 3}},                          // pixel
    {2, 4, {9, 23, 28, 70}, {0, 1, 3, 2}},              // quadrilateral
    {3, 4, {10, 24, 71}, {0, 1, 2, 2, 3, 3, 3, 3}},     // tetrahedron
    {3, 8, {11}, {0, 1, 2, 3, 4, 5, 6, 7}},             // voxel
    {3, 8, {12, 25, 29, 72}, {0, 1, 3, 2, 4, 5, 7, 6}}, // hexahedron
    {3, 6, {13}, {0, 1, 2, 2, 3, 4, 5, 5}},             // wedge
    {3, 5, {14}, {0, 1, 3, 2, 4, 4, 4, 4}},             // pyramid
};

// NULL if the table lacks the type, which must not be 0.
static const cell_kind *find_kind(int type) {
    for (const cell_kind *kind = kinds; kind < kinds + COUNT(kinds); kind++)
        for (int i = 0; i < COUNT(kind->types); i++)
            if (kind->types[i] == type)
                return kind;
    return NULL;
}

int grid_cell_dimension(int type) {
    if (type <= LAST_VERTEX_TYPE)
        return 0;
    if (type <= VTK_POLYGON)
        return type <= VTK_POLY_LINE ? 1 : 2;
    return find_kind(type) ? find_kind(type)->dimension : 3;
}

// NULL for a cell that is a ghost, or has fewer dimensions than others.
static const cell_kind *kind_of(const grid *g, const grid_cell *cell) {
    if (cell->is_ghost || cell->type <= LAST_VERTEX_TYPE || cell->dimension < g->dimension)
        return NULL;
    int type = cell->type;
    if (type == VTK_POLYGON && (cell->count == 3 || cell->count == 4))
        type = cell->count == 3 ? VTK_TRIANGLE : VTK_QUADRILATERAL;
    if (type == VTK_POLY_LINE && cell->count == 2)
        type = VTK_LINE;
    const cell_kind *kind = find_kind(type);
    if (kind && (type == kind->types[0] ? cell->count == kind->corner_count
                                        : cell->count >= kind->corner_count))
        return kind;
    fail_input(g->where,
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
        fail_input(g->where, "only linear cells may be of several kinds or degrees");
    if (simplices)
        return first_count;
    s->cell = s->dimension == 2 ? VF_QUADRILATERAL : VF_HEXAHEDRON;
    return linear ? 1 << s->dimension : first_count;
}

static void check_finite(const grid *g, const solution_field *field, int index, int point) {
    const double *x = g->mesh.points.items[point].x;
    if (!isfinite(field->values.items[index]))
        fail_input(g->where, "%s is not finite %s (%.6g, %.6g, %.6g)", field->name,
                   field->by_cell ? "in a cell beside" : "at", x[0], x[1], x[2]);
}

static void take_cells(const grid *g, int node_count, bool has_polytopes, solution *s) {
    int source = -1;
    int owner = -1;
    FOR_EACH (const grid_cell, cell, g->mesh.cells) {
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
static double rounded(double value) {
    int exponent = 0;
    const double fraction = frexp(value, &exponent);
    return ldexp(round(ldexp(fraction, COMPARED_BITS)), exponent - COMPARED_BITS);
}

// Any order will do in which equal points, with equal values, stand together.
static int compare_points(const void *left, const void *right) {
    const grid *g = ((const numbered_point *)left)->g;
    const int a = ((const numbered_point *)left)->number;
    const int b = ((const numbered_point *)right)->number;
    const solution_point *points = g->mesh.points.items;
    int order = 0;
    for (int k = 0; k < 3 && order == 0; k++)
        order = statistics_compare(rounded(points[a].x[k]), rounded(points[b].x[k]));
    FOR_EACH (const solution_field, field, g->fields)
        if (order == 0 && !field->by_cell)
            order = statistics_compare(rounded(field->values.items[a]),
                                       rounded(field->values.items[b]));
    return order;
}

static void take_point(const grid *g, int number, solution *s) {
    *PUSH(s->points) = g->mesh.points.items[number];
    for (int f = 0; f < s->fields.count; f++)
        if (!s->fields.items[f].by_cell)
            *PUSH(s->fields.items[f].values) = g->fields.items[f].values.items[number];
}

// Points that no cell uses are left out, and a point that two pieces share counts once.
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
            fail_input(g->where, "%s is cell data, and the file has no cells", field->name);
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
        fail_input(g->where, "the file holds no points");
    solution s = {.degree = 1, .precision = g->precision, .time = g->time};
    EXTEND(s.fields, g->fields);
    FOR_EACH (solution_field, field, s.fields)
        CLEAR(field->values);
    const bool has_polytopes = grid_simplify(g);
    const int node_count = choose_kind(g, &s);
    if (s.dimension == 0)
        describe_cloud(g, &s);
    if (g->request->dimension != 0 && s.dimension != g->request->dimension)
        fail_input(g->where, "the cells are %dD, and the case's mesh is %dD", s.dimension,
                   g->request->dimension);
    take_cells(g, node_count, has_polytopes, &s);
    take_points(g, &s);
    const int corner_count = s.cell == VF_SIMPLEX ? s.dimension + 1 : 1 << s.dimension;
    if (node_count > corner_count)
        grid_order_nodes(&s, node_count, g->where);
    return s;
}
