#include "mesh/locate.h"

enum { NEWTON_STEPS = 6 };

// In reference coordinates, the round-off of a point that lies on a facet.
static const double inside = 1e-12;

typedef struct {
    local_index cell, next; // `next` is 1 + the index of the next entry of the box, or 0
} entry;

struct locator {
    const mesh *mesh;
    bounding_box domain;
    int counts[3];
    local_index *first; // by box, as `next` is
    entry *entries;
    local_index latest;
};

// The boxes of the grid that a box reaches, with a margin of so many more around them.
typedef struct {
    int first[3], counts[3], total;
} box_range;

static box_range range_of(const locator *l, const double *lower, const double *upper, int margin) {
    box_range r = {.counts = {1, 1, 1}, .total = 1};
    for (int k = 0; k < l->mesh->dimension && k < 3; k++) {
        const double scale = l->counts[k] / (l->domain.upper[k] - l->domain.lower[k]);
        const double last = l->counts[k] - 1;
        r.first[k] = (int)fmin(last, fmax(0, (lower[k] - l->domain.lower[k]) * scale - margin));
        r.counts[k] = (int)fmin(last, fmax(0, (upper[k] - l->domain.lower[k]) * scale + margin)) -
                      r.first[k] + 1;
        r.total *= r.counts[k];
    }
    return r;
}

static local_index *list_of(const locator *l, const box_range *r, int i) {
    ptrdiff_t index = 0;
    for (int k = 0; k < 3; i /= r->counts[k++])
        index = index * l->counts[k] + r->first[k] + i % r->counts[k];
    return &l->first[index];
}

locator *locator_create(scope *s, const mesh *m) {
    locator *l = NEW(s, locator, 1);
    *l = (locator){.mesh = m, .domain = mesh_bounds(m, 0, m->cell_count), .counts = {1, 1, 1}};
    for (int k = 0; k < m->dimension && k < 3; k++)
        l->counts[k] = 1 + (int)pow((double)m->cell_count / m->cell->per_cube, 1.0 / m->dimension);
    l->first = NEW(s, local_index, (int64_t)l->counts[0] * l->counts[1] * l->counts[2]);
    for (local_index cell = 0, count = 0; cell < m->cell_count; cell++) {
        const bounding_box b = mesh_bounds(m, cell, cell + 1);
        const box_range r = range_of(l, b.lower, b.upper, 0);
        RESERVE(s, l->entries, (int64_t)count + r.total);
        for (int i = 0; i < r.total; i++) {
            l->entries[count] = (entry){.cell = cell, .next = *list_of(l, &r, i)};
            *list_of(l, &r, i) = ++count;
        }
    }
    return l;
}

// Solves J x = b, or its transpose, by Cramer's rule.
static position solve(const mesh *m, const location *where, position b, bool transposed) {
    position columns[3] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
    for (int a = 0; a < m->dimension && a < 3; a++) {
        const position tangent = mesh_tangent(m, where->cell, a, &where->at);
        for (int k = 0; k < m->dimension && k < 3; k++)
            *(transposed ? &columns[k].x[a] : &columns[a].x[k]) = tangent.x[k];
    }
    position x = {{0}};
    for (int a = 0; a < m->dimension && a < 3; a++) {
        position replaced[3] = {columns[0], columns[1], columns[2]};
        replaced[a] = b;
        x.x[a] = mesh_determinant(replaced) / mesh_determinant(columns);
    }
    return x;
}

position location_gradient(const mesh *m, const location *where, const double slopes[3]) {
    return solve(m, where, (position){{slopes[0], slopes[1], slopes[2]}}, true);
}

// Newton's method for x(xi) = target. On an affine cell its first step is exact.
static location locate_in(const mesh *m, local_index cell, position target) {
    double xi[3] = {0.3, 0.3, 0.3};
    location found = {.cell = cell, .at = cell_point(m->cell, xi), .outside = -HUGE_VAL};
    double change = 1;
    for (int step = m->affine && !mesh_curve(m, cell) ? 1 : NEWTON_STEPS; step > 0 && change > 1e-8;
         step--) {
        position gap = mesh_position(m, cell, &found.at);
        for (int k = 0; k < 3; k++)
            gap.x[k] = target.x[k] - gap.x[k];
        const position move = solve(m, &found, gap, false);
        change = fabs(move.x[0]) + fabs(move.x[1]) + fabs(move.x[2]);
        for (int a = 0; a < 3; a++)
            xi[a] += move.x[a];
        found.at = cell_point(m->cell, xi);
    }
    for (int k = 0; k < m->cell->facet_count; k++)
        found.outside =
            isnan(found.at.lambda[k]) ? HUGE_VAL : fmax(found.outside, -found.at.lambda[k]);
    return found;
}

location locator_find(locator *l, position target) {
    if (l->mesh->cell_count == 0)
        return (location){.outside = HUGE_VAL};
    location best = locate_in(l->mesh, l->latest, target);
    for (int margin = 0; margin < 2; margin++) {
        const box_range r = range_of(l, target.x, target.x, margin);
        for (int i = 0; i < r.total; i++)
            for (local_index e = *list_of(l, &r, i); e > 0 && best.outside > inside;
                 e = l->entries[e - 1].next) {
                const location here = locate_in(l->mesh, l->entries[e - 1].cell, target);
                if (here.outside < best.outside)
                    best = here;
            }
    }
    l->latest = best.cell;
    return best;
}
