// Symmetric rules on simplices, and products of Gauss rules for boxes and high degrees.
#include "element/quadrature.h"

#include <verifem/solve.h>

// Fully symmetric rules, found by Newton's method on the moment equations. A row stands for every
// permutation of its point, and the weights of a rule sum to 1. Degree 5 has Radon's and Keast's
// rules, as in most other codes, so that results at that degree compare digit for digit.
static const struct {
    int dimension, degree;
    double weight;
    double lambda[4];
} orbits[] = {
    // clang-format off
    {2, 2, 0.3333333333333333, {0.16666666666666666, 0.16666666666666666, 0.6666666666666666}},
    {2, 4, 0.22338158967801147, {0.4459484909159649, 0.4459484909159649, 0.10810301816807023}},
    {2, 4, 0.10995174365532187, {0.09157621350977074, 0.09157621350977074, 0.8168475729804585}},
    {2, 5, 0.22500000000000006, {0.3333333333333333, 0.3333333333333333, 0.3333333333333333}},
    {2, 5, 0.12593918054482714, {0.10128650732345634, 0.10128650732345634, 0.7974269853530873}},
    {2, 5, 0.1323941527885062, {0.4701420641051151, 0.4701420641051151, 0.05971587178976982}},
    {2, 6, 0.11678627572637937, {0.24928674517091043, 0.24928674517091043, 0.5014265096581791}},
    {2, 6, 0.05084490637020682, {0.06308901449150223, 0.06308901449150223, 0.8738219710169955}},
    {2, 6, 0.08285107561837357, {0.3103524510337844, 0.053145049844816945, 0.6365024991213987}},
    {2, 8, 0.14431560767778723, {0.3333333333333333, 0.3333333333333333, 0.3333333333333333}},
    {2, 8, 0.09509163426728462, {0.4592925882927232, 0.4592925882927232, 0.0814148234145537}},
    {2, 8, 0.10321737053471824, {0.1705693077517602, 0.1705693077517602, 0.6588613844964796}},
    {2, 8, 0.03245849762319808, {0.05054722831703098, 0.05054722831703098, 0.8989055433659381}},
    {2, 8, 0.027230314174434993, {0.2631128296346381, 0.008394777409957605, 0.7284923929554042}},
    {2, 10, 0.07989450474123976, {0.3333333333333333, 0.3333333333333333, 0.3333333333333333}},
    {2, 10, 0.008223818690464195, {0.02330886751000019, 0.02330886751000019, 0.9533822649799997}},
    {2, 10, 0.07112380223237734, {0.42508621060209056, 0.42508621060209056, 0.14982757879581884}},
    {2, 10, 0.03735985623430527, {0.3587401418644315, 0.6113138261813976, 0.029946031954170886}},
    {2, 10, 0.03088665688456399, {0.14329537042686716, 0.035632559587503485, 0.8210720699856294}},
    {2, 10, 0.04543059229617002, {0.6283074002134925, 0.14792562620953442, 0.223766973576973}},
    {2, 12, 0.007931642509973639, {0.024646363436335594, 0.024646363436335594, 0.9507072731273288}},
    {2, 12, 0.028486052068877544, {0.10925782765935428, 0.10925782765935428, 0.7814843446812915}},
    {2, 12, 0.04991833492806094, {0.4401116486585931, 0.4401116486585931, 0.11977670268281378}},
    {2, 12, 0.02426683808145203, {0.4882037509455415, 0.4882037509455415, 0.023592498108916896}},
    {2, 12, 0.06254121319590276, {0.2714625070149261, 0.2714625070149261, 0.45707498597014784}},
    {2, 12, 0.015083677576511438, {0.85133779251024, 0.12727971723358936, 0.02138249025617059}},
    {2, 12, 0.04322736365941421, {0.11629601967792659, 0.6282497516835561, 0.25545422863851736}},
    {2, 12, 0.021783585038607556, {0.29165567973834094, 0.6853101639063919, 0.02303415635526714}},
    {3, 2, 0.25, {0.1381966011250105, 0.1381966011250105, 0.1381966011250105, 0.5854101966249684}},
    {3, 3, 0.1229752742683668,
     {0.32901958761897365, 0.32901958761897365, 0.32901958761897365, 0.012941237143079062}},
    {3, 3, 0.1270247257316332,
     {0.11377786048006257, 0.11377786048006257, 0.11377786048006257, 0.6586664185598123}},
    {3, 5, 0.18170206858253504, {0.25, 0.25, 0.25, 0.25}},
    {3, 5, 0.03616071428571429, {0, 0.3333333333333333, 0.3333333333333333, 0.3333333333333333}},
    {3, 5, 0.06987149451617382,
     {0.7272727272727273, 0.09090909090909091, 0.09090909090909091, 0.09090909090909091}},
    {3, 5, 0.06569484936831875,
     {0.06655015357366431, 0.06655015357366431, 0.43344984642633566, 0.43344984642633566}},
    {3, 6, 0.055357181543654724,
     {0.3223378901422755, 0.3223378901422755, 0.3223378901422755, 0.03298632957317347}},
    {3, 6, 0.010077211055320643,
     {0.04067395853461135, 0.04067395853461135, 0.04067395853461135, 0.877978124396166}},
    {3, 6, 0.039922750258167494,
     {0.21460287125915203, 0.21460287125915203, 0.21460287125915203, 0.3561913862225439}},
    {3, 6, 0.048214285714285716,
     {0.06366100187501753, 0.06366100187501753, 0.6030056647916492, 0.2696723314583158}},
    {3, 8, 0.046551779906538436,
     {0.31310596339256974, 0.31310596339256974, 0.31310596339256974, 0.06068210982229081}},
    {3, 8, 0.037415063762679564,
     {0.12420292347551126, 0.12420292347551126, 0.12420292347551126, 0.6273912295734662}},
    {3, 8, 0.03830260401205411,
     {0.19195913427500205, 0.19195913427500205, 0.19195913427500205, 0.4241225971749939}},
    {3, 8, 0.010107817543210407,
     {0.04721991561483308, 0.04721991561483308, 0.04721991561483308, 0.8583402531555008}},
    {3, 8, 0.037866450639087404,
     {0.4327533790410566, 0.4327533790410566, 0.06724662095894339, 0.06724662095894339}},
    {3, 8, 0.007215724380247444,
     {0.021133984723816716, 0.021133984723816716, 0.24770173735429332, 0.7100302931980732}},
    {3, 8, 0.013058628558714678,
     {0.20374326829073366, 0.20374326829073366, 0.00032127052211787136, 0.5921921928964148}},
    {3, 10, 0.04568224727164995, {0.25, 0.25, 0.25, 0.25}},
    {3, 10, 0.02541712865362625,
     {0.3132733275335806, 0.3132733275335806, 0.3132733275335806, 0.06018001739925814}},
    {3, 10, 0.0005065997589786603,
     {0.009445726892886658, 0.009445726892886658, 0.009445726892886658, 0.97166281932134}},
    {3, 10, 0.005348476276520767,
     {0.09278319163500703, 0.09278319163500703, 0.648967654358798, 0.16546596237118794}},
    {3, 10, 0.006165494130390713,
     {0.030004559424582616, 0.030004559424582616, 0.8128993979410001, 0.1270914832098347}},
    {3, 10, 0.010247185311389262,
     {0.032827402839280595, 0.032827402839280595, 0.5952111935169675, 0.33913400080447137}},
    {3, 10, 0.024834855680730142,
     {0.12434418686072796, 0.12434418686072796, 0.2821257429583028, 0.4691858833202413}},
    {3, 10, 0.011915948354368967,
     {0.41025151212931193, 0.41025151212931193, 0.015488007040551848, 0.1640089687008243}},
    {3, 10, 0.012373276836427681,
     {0.1757951191979069, 0.1757951191979069, 0.6276123249565548, 0.02079743664763138}},
    // clang-format on
};

enum { ORBIT_COUNT = sizeof orbits / sizeof *orbits, LINE_LIMIT = QUADRATURE_LIMIT / 2 + 1 };

static void add_once(rule *r, const point *p, double weight) {
    for (int q = 0; q < r->count; q++) {
        const double *other = r->points[q].lambda;
        if (other[0] == p->lambda[0] && other[1] == p->lambda[1] && other[2] == p->lambda[2])
            return;
    }
    r->points[r->count] = *p;
    r->weights[r->count++] = weight;
}

static void add_orbit(rule *r, const reference_cell *c, double weight, const double *lambda) {
    for (int first = 0; first < c->corner_count; first++)
        for (int order = 0; order < c->per_cube; order++) {
            point p = {{lambda[first]}};
            for (int k = 0; k < c->dimension; k++)
                p.lambda[k + 1] =
                    lambda[(first + 1 + cell_axis_orders[order][k]) % c->corner_count];
            add_once(r, &p, weight / c->per_cube);
        }
}

// The Jacobi polynomial P_n^(alpha,0) at x, with its derivative.
static double jacobi(int n, double alpha, double x, double *slope) {
    double before = 1;
    double now = (alpha + (alpha + 2) * x) / 2;
    for (int k = 2; k <= n; k++) {
        const double c = 2 * k + alpha;
        const double next = ((c - 1) * (c * (c - 2) * x + alpha * alpha) * now -
                             2 * (k + alpha - 1) * (k - 1) * c * before) /
                            (2 * k * (k + alpha) * (c - 2));
        before = now;
        now = next;
    }
    const double c = 2 * n + alpha;
    *slope = (n * (alpha - c * x) * now + 2 * n * (n + alpha) * before) / (c * (1 - x * x));
    return now;
}

// Gauss's rule on [0, 1] for the weight (1 - x)^alpha, by Newton's method with deflation.
static void gauss_jacobi(int n, int alpha, double *points, double *weights) {
    double roots[LINE_LIMIT];
    for (int i = 0; i < n; i++) {
        double x = -cos(M_PI * (i + 0.5) / n);
        double slope = 0;
        if (i > 0)
            x = (x + roots[i - 1]) / 2;
        for (int iteration = 0; iteration < 30; iteration++) {
            const double value = jacobi(n, alpha, x, &slope);
            double found = 0;
            for (int j = 0; j < i; j++)
                found += 1 / (x - roots[j]);
            x -= value / (slope - found * value);
        }
        roots[i] = x;
        points[i] = (1 + x) / 2;
        weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
}

// A product of Gauss rules on the cube. For a simplex the cube collapses onto it, by
// xi_a = (1 - xi_0 - ... - xi_{a-1}) x_a, and the rules take the Jacobian as their weight.
static rule product_rule(scope *s, const reference_cell *c, int degree) {
    const int n = degree / 2 + 1;
    double x[3][LINE_LIMIT] = {{0}};
    double w[3][LINE_LIMIT] = {{0}};
    rule r = {.count = 1, .per_axis = c->is_box ? n : 0};
    for (int a = 0; a < c->dimension; a++) {
        gauss_jacobi(n, c->is_box ? 0 : c->dimension - 1 - a, x[a], w[a]);
        r.count *= n;
    }
    r.points = NEW(s, point, r.count);
    r.weights = NEW(s, double, r.count);
    for (int q = 0; q < r.count; q++) {
        double xi[3] = {0};
        double room = 1;
        r.weights[q] = 1;
        for (int a = 0, digits = q; a < c->dimension; a++, digits /= n) {
            xi[a] = room * x[a][digits % n];
            r.weights[q] *= w[a][digits % n];
            if (!c->is_box)
                room -= xi[a];
        }
        r.points[q] = cell_point(c, xi);
    }
    return r;
}

static rule named_rule(scope *s, const reference_cell *cell, int name) {
    if (name == VF_RULE_VERTICES)
        return rule_at_corners(s, cell);
    const double d = cell->dimension;
    rule r = {.points = NEW(s, point, 6), .weights = NEW(s, double, 6)};
    if (name == VF_RULE_EDGE_MIDPOINTS) {
        add_orbit(&r, cell, 2 / (d * (d + 1)), (double[]){0.5, 0.5, 0, 0});
        return r;
    }
    const double middle = 1 / (d + 1);
    const double near = 1 / (d + 3);
    add_orbit(&r, cell, -pow(d + 1, 2) / (4 * d + 8), (double[]){middle, middle, middle, middle});
    add_orbit(&r, cell, pow(d + 3, 2) * middle / (4 * d + 8),
              (double[]){3 * near, near, near, near});
    return r;
}

rule rule_create(scope *s, const reference_cell *cell, int degree) {
    if (degree >= VF_RULE_VERTICES)
        return named_rule(s, cell, degree);
    const int dimension = cell->dimension;
    int first = 0;
    while (first < ORBIT_COUNT &&
           (orbits[first].dimension != dimension || orbits[first].degree < degree))
        first++;
    if (first == ORBIT_COUNT || degree < 2 || cell->is_box)
        return product_rule(s, cell, degree);
    int end = first;
    while (end < ORBIT_COUNT && orbits[end].dimension == dimension &&
           orbits[end].degree == orbits[first].degree)
        end++;
    const int most = 24 * (end - first);
    rule r = {.points = NEW(s, point, most), .weights = NEW(s, double, most)};
    for (int i = first; i < end; i++)
        add_orbit(&r, cell, orbits[i].weight, orbits[i].lambda);
    return r;
}

static point on_simplex_facet(point p, int facet) {
    memmove(p.lambda + facet + 1, p.lambda + facet, (size_t)(3 - facet) * sizeof *p.lambda);
    p.lambda[facet] = 0;
    return p;
}

// `p` is a point of the interval or the square.
static point on_box_facet(const reference_cell *cell, point p, int facet) {
    const double along[2] = {p.lambda[cell->dimension == 2], p.lambda[2]};
    double xi[3] = {0};
    xi[facet / 2] = facet % 2;
    for (int a = 1; a < cell->dimension && a < 3; a++)
        xi[(facet / 2 + a) % cell->dimension] = along[a - 1];
    return cell_point(cell, xi);
}

rule rule_on_facet(scope *s, const reference_cell *cell, int degree, int facet) {
    if (degree >= VF_RULE_VERTICES) // on triangles, the named rules have degree 1, 2 and 3
        degree -= VF_RULE_VERTICES - 1;
    rule r = rule_create(s, cell_find(cell->dimension - 1, cell->is_box), degree);
    r.per_axis = 0;
    for (int q = 0; q < r.count; q++)
        if (cell->is_box)
            r.points[q] = on_box_facet(cell, r.points[q], facet);
        else
            r.points[q] = on_simplex_facet(r.points[q], facet);
    return r;
}

rule rule_at_corners(scope *s, const reference_cell *cell) {
    const rule r = {.count = cell->corner_count,
                    .points = element_create(s, cell, 1)->nodes,
                    .weights = NEW(s, double, cell->corner_count)};
    for (int q = 0; q < r.count; q++)
        r.weights[q] = 1.0 / (cell->per_cube * r.count);
    return r;
}
