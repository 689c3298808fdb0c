// The nodes of cells of a higher degree.
//
// Writers disagree on their order, and DOLFINx puts them at Gauss-Lobatto points in cells that VTK
// defines as equispaced. So their places in the reference cell are read off the geometry. The
// polynomial through them then gives the values at the equispaced nodes, which also completes a
// serendipity cell. Where the cells are too curved for that, the nodes are taken in VTK's order.
#include "base/dense.h"
#include "formats/solution/grid.h"

enum { SAMPLED_CELLS = 201, NEWTON_STEPS = 8 };

// Places that agree to this are the same. It covers coordinates of single precision.
static const double same_place = 1e-3;

typedef struct {
    int along[3];
} exponents;

typedef LIST_OF(exponents) exponent_list;

typedef struct {
    solution *s;
    bool is_box;
    int node_count;
} cell_shape;

// The equispaced nodes are steps of 1/degree, and these steps are also the exponents of the space.
static exponent_list list_lattice(const cell_shape *c, int degree) {
    exponent_list lattice = {0};
    const int side = degree + 1;
    for (int i = 0; i < (int)round(pow(side, c->s->dimension)); i++) {
        const exponents e = {{i % side, i / side % side, i / (side * side)}};
        if (c->is_box || e.along[0] + e.along[1] + e.along[2] <= degree)
            *PUSH(lattice) = e;
    }
    return lattice;
}

// Sets the degree, and returns the monomials that span the cell's functions.
static exponent_list choose_space(const cell_shape *c, place where) {
    for (c->s->degree = 2; c->s->degree <= VF_FUNCTION_DEGREE_LIMIT; c->s->degree++) {
        const exponent_list full = list_lattice(c, c->s->degree);
        if (full.count == c->node_count)
            return full;
    }
    c->s->degree = 2;
    const exponent_list full = list_lattice(c, 2);
    exponent_list serendipity = {0};
    FOR_EACH (const exponents, e, full)
        if (e->along[0] / 2 + e->along[1] / 2 + e->along[2] / 2 <= 1)
            *PUSH(serendipity) = *e;
    if (serendipity.count != c->node_count)
        fail_input(where, "the cells have %d points, which no Lagrange cell of degree 1 to %d has",
                   c->node_count, VF_FUNCTION_DEGREE_LIMIT);
    return serendipity;
}

static double corner_weight(const cell_shape *c, int corner, const double xi[3]) {
    if (!c->is_box)
        return corner > 0 ? xi[corner - 1] : 1 - xi[0] - xi[1] - xi[2];
    double weight = 1;
    for (int a = 0; a < 3; a++)
        weight *= (corner >> a & 1) ? xi[a] : 1 - xi[a];
    return weight;
}

// Where the straight cell between the corners has the point xi.
static solution_point map_straight(const cell_shape *c, const int *nodes, solution_point xi) {
    const int d = c->s->dimension;
    solution_point x = {{0}};
    for (int corner = 0; corner < (c->is_box ? 1 << d : d + 1); corner++)
        for (int k = 0; k < 3; k++)
            x.x[k] += corner_weight(c, corner, xi.x) * c->s->points.items[nodes[corner]].x[k];
    return x;
}

// Newton's method. The map is linear along each axis, so a difference is its exact derivative.
static solution_point invert_straight(const cell_shape *c, const int *nodes, int node) {
    const int d = c->s->dimension;
    solution_point xi = {{0}};
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const solution_point here = map_straight(c, nodes, xi);
        double jacobian[9] = {0};
        double gap[3] = {0};
        for (int a = 0; a < d && a < 3; a++) {
            solution_point moved = xi;
            moved.x[a] += 1;
            const solution_point there = map_straight(c, nodes, moved);
            for (int k = 0; k < d && k < 3; k++)
                jacobian[k * d + a] = there.x[k] - here.x[k];
            gap[a] = c->s->points.items[nodes[node]].x[a] - here.x[a];
        }
        if (!dense_solve(d, jacobian, gap, 1))
            return (solution_point){{MISSING, MISSING, MISSING}};
        for (int a = 0; a < 3; a++)
            xi.x[a] += gap[a];
    }
    return xi;
}

// Most cells are straight, and then agree on the place of a node. If they do not, or it is close
// to an equispaced place, it is taken to be there.
static double settle_coordinate(number_list found, int degree) {
    const double median = statistics_summarise(found).median;
    const double nearest = round(median * degree) / degree;
    int agreeing = 0;
    FOR_EACH (const double, xi, found)
        agreeing += fabs(*xi - median) < same_place;
    if (degree == 2 || 2 * agreeing <= found.count || fabs(median - nearest) < 10 * same_place)
        return nearest;
    return median;
}

static solution_point locate_node(const cell_shape *c, int node) {
    const int samples = (int)fmin(c->s->cell_count, SAMPLED_CELLS);
    number_list found[3] = {{0}};
    for (int64_t i = 0; i < samples; i++) {
        const int *nodes = c->s->cells.items + i * c->s->cell_count / samples * c->node_count;
        const solution_point xi = invert_straight(c, nodes, node);
        for (int a = 0; a < 3; a++)
            *PUSH(found[a]) = xi.x[a];
    }
    solution_point xi;
    for (int a = 0; a < 3; a++)
        xi.x[a] = settle_coordinate(found[a], c->s->degree);
    return xi;
}

// A product of Chebyshev's polynomials, which keeps the matrix well conditioned.
static double basis(exponents e, solution_point xi) {
    double product = 1;
    for (int a = 0; a < 3; a++)
        product *= cos(e.along[a] * acos(fmax(-1, fmin(1, 2 * xi.x[a] - 1))));
    return product;
}

// The nodes of any element are symmetric about the middle of its cell. If those that are found are
// not, the cells are graded or curved alike, and the nodes are equispaced.
static solution_point *places_by_geometry(const cell_shape *c) {
    const int d = c->s->dimension;
    solution_point *places = ALLOCATE(solution_point, c->node_count);
    double mean[3] = {0};
    for (int node = 0; node < c->node_count; node++) {
        places[node] = locate_node(c, node);
        for (int a = 0; a < 3; a++)
            mean[a] += places[node].x[a] / c->node_count;
    }
    bool is_lopsided = false;
    for (int a = 0; a < d && a < 3; a++)
        is_lopsided |= fabs(mean[a] - (c->is_box ? 0.5 : 1.0 / (d + 1))) > same_place;
    for (int node = 0; is_lopsided && node < c->node_count; node++)
        for (int a = 0; a < 3; a++)
            places[node].x[a] = round(places[node].x[a] * c->s->degree) / c->s->degree;
    return places;
}

// VTK lists the corners, edges, faces and interior of a box. In each, * marks an axis along which
// there are inner nodes.
static solution_points places_of_vtk_box(int dimension, int degree) {
    static const char of_cube[] = "000 100 010 110 001 101 011 111 *00 1*0 *10 0*0 *01 1*1 *11 0*1 "
                                  "00* 10* 11* 01* 0** 1** *0* *1* **0 **1 ***";
    static const char *const entities[] = {"0 1 *", "00 10 01 11 *0 1* *1 0* **", of_cube};
    solution_points places = {0};
    for (const char *e = entities[dimension - 1]; *e; e += dimension + (e[dimension] == ' ')) {
        int count = 1;
        for (int a = 0; a < dimension; a++)
            count *= e[a] == '*' ? degree - 1 : 1;
        for (int i = 0; i < count; i++) {
            solution_point *xi = PUSH(places);
            for (int a = 0, rest = i; a < dimension; rest /= e[a++] == '*' ? degree - 1 : 1)
                xi->x[a] = e[a] == '*' ? (1.0 + rest % (degree - 1)) / degree : e[a] - '0';
        }
    }
    return places;
}

// A triangle has its corners and its edges, and then the smaller triangle of its inner nodes.
static solution_points places_of_vtk_triangle(int degree) {
    static const int corners[4][2] = {{0, 0}, {1, 0}, {0, 1}, {0, 0}};
    solution_points places = {0};
    for (int ring = 0, side = degree; side >= 0; ring++, side -= 3)
        for (int i = 0; i < (side == 0 ? 1 : 3 * side); i++) {
            const int edge = i < 3 ? i : (i - 3) / (side - 1);
            const int steps = i < 3 ? 0 : 1 + (i - 3) % (side - 1);
            solution_point *xi = PUSH(places);
            for (int a = 0; a < 2; a++)
                xi->x[a] = (double)(ring + (side - steps) * corners[edge][a] +
                                    steps * corners[edge + 1][a]) /
                           degree;
        }
    return places;
}

// weights[lattice.count][node_count]: the value at each equispaced node, from those at the file's.
// NULL if no function of the space is determined by its values at these places.
static double *find_weights(const cell_shape *c, const solution_point *places, exponent_list space,
                            exponent_list lattice) {
    const ptrdiff_t n = c->node_count;
    double *matrix = ALLOCATE(double, n *n);
    for (int node = 0; node < n; node++)
        for (int i = 0; i < n; i++)
            matrix[i * n + node] = basis(space.items[i], places[node]);
    double *weights = ALLOCATE(double, lattice.count *n);
    for (int row = 0; row < lattice.count; row++) {
        solution_point xi;
        for (int a = 0; a < 3; a++)
            xi.x[a] = (double)lattice.items[row].along[a] / c->s->degree;
        for (int i = 0; i < n; i++)
            weights[row * n + i] = basis(space.items[i], xi);
    }
    return dense_solve(c->node_count, matrix, weights, lattice.count) ? weights : NULL;
}

// The node whose weight is 1 while the others' are 0, or -1.
static int sole_node(const double *weights, int count) {
    int sole = -1;
    for (int node = 0; node < count; node++) {
        if (fabs(weights[node]) < 1e-9)
            continue;
        if (sole >= 0)
            return -1;
        sole = node;
    }
    return sole;
}

static int add_point(const cell_shape *c, const int *nodes, const double *weights) {
    solution *s = c->s;
    solution_point x = {{0}};
    for (int node = 0; node < c->node_count; node++)
        for (int k = 0; k < 3; k++)
            x.x[k] += weights[node] * s->points.items[nodes[node]].x[k];
    *PUSH(s->points) = x;
    FOR_EACH (solution_field, field, s->fields) {
        if (field->by_cell)
            continue;
        double value = 0;
        for (int node = 0; node < c->node_count; node++)
            value += weights[node] * field->values.items[nodes[node]];
        *PUSH(field->values) = value;
    }
    s->added++;
    return s->points.count - 1;
}

void grid_order_nodes(solution *s, int node_count, place where) {
    const cell_shape c = {.s = s, .is_box = s->cell != VF_SIMPLEX, .node_count = node_count};
    const exponent_list space = choose_space(&c, where);
    const exponent_list lattice = list_lattice(&c, s->degree);
    const double *weights = find_weights(&c, places_by_geometry(&c), space, lattice);
    if (!weights && (c.is_box || s->dimension < 3)) {
        const solution_points in_order = c.is_box || s->dimension == 1
                                             ? places_of_vtk_box(s->dimension, s->degree)
                                             : places_of_vtk_triangle(s->degree);
        weights = find_weights(&c, in_order.items, space, lattice);
    }
    if (!weights)
        fail_input(where, "the points of the cells do not lie where those of degree %d belong",
                   s->degree);
    int *ordered = ALLOCATE(int, (int64_t)s->cell_count *lattice.count);
    for (ptrdiff_t row = 0; row < lattice.count; row++) {
        const int sole = sole_node(weights + row * node_count, node_count);
        for (ptrdiff_t cell = 0; cell < s->cell_count; cell++) {
            const int *nodes = s->cells.items + cell * node_count;
            ordered[cell * lattice.count + row] =
                sole >= 0 ? nodes[sole] : add_point(&c, nodes, weights + row * node_count);
        }
    }
    memory_free(s->cells.items);
    s->cells = (whole_list){.items = ordered, .count = s->cell_count * lattice.count};
}
