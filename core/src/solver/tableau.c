#include "solver/tableau.h"

// It lets coefficients be typed with eight digits.
static const double tolerance = 1e-7;

// A rooted tree, with its density and its elementary weight at each stage.
typedef struct {
    int order;
    double density, weights[VF_STAGE_LIMIT];
} tree;

static double dot(const vf_tableau *t, const double *x, const double *y) {
    double sum = 0;
    for (int i = 0; i < t->stages; i++)
        sum += x[i] * y[i];
    return sum;
}

static const tree leaf = {1, 1, {1, 1, 1, 1, 1, 1, 1, 1}};

// The tree that has `branch` as one more child of its root.
static tree graft(const vf_tableau *t, tree root, const tree *branch) {
    root.density *= branch->density * (root.order + branch->order) / root.order;
    root.order += branch->order;
    for (int i = 0; i < t->stages; i++)
        root.weights[i] *= dot(t, t->a[i], branch->weights);
    return root;
}

// Each tree has the condition b . weights = 1 / density.
int tableau_order(const vf_tableau *t) {
    tree trees[197] = {leaf}; // the ordered trees up to order 7, which Catalan's numbers count
    int count = 1;
    for (int order = 1; order <= TABLEAU_MOST_ORDER; order++) {
        for (int i = 0, known = count; i < known * known; i++)
            if (trees[i / known].order + trees[i % known].order == order)
                trees[count++] = graft(t, trees[i / known], &trees[i % known]);
        for (int i = 0; i < count; i++)
            if (!(fabs(dot(t, t->b, trees[i].weights) - 1 / trees[i].density) <= tolerance))
                return order - 1;
    }
    return TABLEAU_MOST_ORDER;
}

bool tableau_is_stiffly_accurate(const vf_tableau *t) {
    for (int j = 0; j < t->stages; j++)
        if (fabs(t->a[t->stages - 1][j] - t->b[j]) > 1e-14)
            return false;
    return t->b[t->stages - 1] > 0;
}

double tableau_node(const vf_tableau *t, int stage) {
    return dot(t, t->a[stage], leaf.weights);
}

// The stages have order 2 if A c = c^2 / 2, and no diagonally implicit scheme does better.
int scheme_stage_order(scheme_row scheme) {
    const vf_tableau *t = scheme.tableau;
    if (!t)
        return scheme.order;
    const tree nodes = graft(t, leaf, &leaf);
    for (int i = 0; i < t->stages; i++)
        if (fabs(dot(t, t->a[i], nodes.weights) - pow(nodes.weights[i], 2) / 2) > tolerance)
            return 1;
    return 2;
}

// The stability function at z is 1 + z b . (1 - z A)^-1 1.
bool scheme_is_undamped(scheme_row scheme) {
    const vf_tableau *t = scheme.tableau;
    if (!t)
        return scheme.theta == 0.5;
    const double z = -1e6;
    double stages[VF_STAGE_LIMIT] = {0};
    for (int i = 0; i < t->stages; i++)
        stages[i] = (1 + z * dot(t, t->a[i], stages)) / (1 - z * t->a[i][i]);
    return fabs(fabs(1 + z * dot(t, t->b, stages)) - 1) < 0.01;
}
