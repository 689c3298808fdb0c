// Finds a surface across which an exact solution, its flux or its diffusivity jumps.
#include "exact/defects.h"

enum { PIECES = 4 };

// Relative to the largest value. A smaller jump is below the errors that a study resolves.
static const double least_jump = 1e-6;

// Of the domain's width: how far beside a jump its two sides are read, and how far away its
// surface is found again, for the normal.
static const double beside = 1e-10, nearby = 1e-6;

// The solution, the components of its flux, and the diffusivity.
enum { STATE_DIFFUSIVITY = 4, STATE_SIZE };
typedef struct {
    double values[STATE_SIZE];
} state;

typedef struct {
    const sampler *sampler;
    bool for_kink;
    double width; // of the domain
    double value_scale, flux_scale, diffusivity_scale;
} search;

static state state_at(const search *s, sample_point at) {
    const double *terms = sampler_terms(s->sampler, at);
    state scaled = {{terms[VF_TERM_SOLUTION] / s->value_scale}};
    for (int axis = 0; axis < 3; axis++)
        scaled.values[1 + axis] = terms[VF_TERM_FLUX_X + axis] / s->flux_scale;
    if (s->for_kink)
        scaled.values[STATE_DIFFUSIVITY] = terms[VF_TERM_DIFFUSIVITY] / s->diffusivity_scale;
    return scaled;
}

static double distance(state a, state b) {
    double sum = 0;
    for (int k = 0; k < STATE_SIZE; k++)
        sum += fabs(a.values[k] - b.values[k]);
    return sum;
}

// The second difference over a segment. As that shrinks it tends to the jump within, or to 0.
static double bend(const search *s, sample_point from, sample_point to) {
    state mean = state_at(s, from);
    const state last = state_at(s, to);
    for (int k = 0; k < STATE_SIZE; k++)
        mean.values[k] = (mean.values[k] + last.values[k]) / 2;
    return 2 * distance(mean, state_at(s, sampler_between(from, to, 0.5)));
}

static double length_of(sample_point from, sample_point to) {
    return hypot(to.x[0] - from.x[0], hypot(to.x[1] - from.x[1], to.x[2] - from.x[2]));
}

// Follows the half that bends more. Returns false once the segment is straight.
static bool locate(const search *s, sample_point from, sample_point to, sample_point *found) {
    const int halvings = (int)log2(100 * length_of(from, to) / s->width / beside + 2);
    *found = from;
    for (int i = 0; i < halvings; i++) {
        *found = sampler_between(from, to, 0.5);
        const double before = bend(s, from, *found);
        const double after = bend(s, *found, to);
        if (!(before + after > least_jump))
            return false;
        *(before > after ? &to : &from) = *found;
    }
    return true;
}

static sample_point moved(sample_point point, const double direction[3], double length) {
    for (int axis = 0; axis < 3; axis++)
        point.x[axis] += length * direction[axis];
    return point;
}

// A place on a surface, and the unit vector along which it was reached.
typedef struct {
    sample_point at;
    double direction[3];
} crossing;

static state side_of(const search *s, const crossing *c, double widths) {
    return state_at(s, moved(c->at, c->direction, widths * s->width));
}

// Unlike a steep but continuous function, a jump is the same from a hundred times as far.
static bool is_jump(const search *s, const crossing *c) {
    const double gap = distance(side_of(s, c, -beside), side_of(s, c, beside));
    const double wide_gap = distance(side_of(s, c, -100 * beside), side_of(s, c, 100 * beside));
    return gap > least_jump && fabs(wide_gap - gap) < gap / 100;
}

// A step e to the side moves the crossing by -(n . e) / (n . direction) along the direction.
static bool find_normal(const search *s, const crossing *c, double normal[3]) {
    const double step = nearby * s->width;
    for (int axis = 0; axis < s->sampler->run->mesh->dimension && axis < 3; axis++) {
        sample_point start = c->at;
        start.x[axis] += step;
        sample_point again;
        if (!locate(s, moved(start, c->direction, -23 * step),
                    moved(start, c->direction, 19 * step), &again))
            return false;
        for (int k = 0; k < 3; k++)
            normal[axis] -= (again.x[k] - start.x[k]) * c->direction[k] / step;
    }
    const double length = hypot(normal[0], hypot(normal[1], normal[2]));
    for (int axis = 0; axis < 3; axis++)
        normal[axis] /= length;
    return true;
}

// Only the coordinates that the normal has a part in: "x = 0.5" for a plane.
static const char *describe_place(const search *s, const crossing *c, const double normal[3]) {
    const double digit = pow(10, floor(log10(s->width)) - 4);
    text place_text = {0};
    for (int axis = 0; axis < 3; axis++)
        if (fabs(normal[axis]) > 1e-4)
            text_put_item(&place_text, ", ", "%c = %.8g", "xyz"[axis],
                          round(c->at.x[axis] / digit) * digit + 0.0);
    return text_of(&place_text);
}

static double flux_across(state side, const double normal[3]) {
    return side.values[1] * normal[0] + side.values[2] * normal[1] + side.values[3] * normal[2];
}

// A surface that is oblique as the diagonals of simplices are may follow them.
static bool cuts_cells(const run *r, const crossing *c, const double normal[3]) {
    const mesh_settings *mesh = &r->settings.mesh;
    double slope = 0; // in cells
    for (int axis = 0; axis < r->mesh->dimension && axis < 3; axis++) {
        const int n = mesh->n_along.count > 0 ? mesh->n_along.items[axis] : mesh->n;
        const double width = (r->mesh->upper[axis] - r->mesh->lower[axis]) / ldexp(n, mesh->refine);
        const double cells = (c->at.x[axis] - r->mesh->lower[axis]) / width;
        const double part = fabs(normal[axis]);
        if (part > 1 - 1e-8)
            return fabs(cells - round(cells)) > 1e-4;
        if (part > 1e-4 && slope > 0 && fabs(part * width / slope - 1) < 1e-3)
            return mesh->cell != VF_SIMPLEX;
        if (part > 1e-4)
            slope = part * width;
    }
    return true;
}

static const char *describe_kink(const search *s, const crossing *c, const double normal[3]) {
    const state before = side_of(s, c, -beside);
    const state after = side_of(s, c, beside);
    const double step = after.values[STATE_DIFFUSIVITY] - before.values[STATE_DIFFUSIVITY];
    if (fabs(step * flux_across(after, normal)) < least_jump ||
        !cuts_cells(s->sampler->run, c, normal))
        return NULL;
    return text_format("only if the cells end where the diffusivity of %s jumps, as at %s",
                       sampler_field(s->sampler)->name, describe_place(s, c, normal));
}

// Between two materials the flux along the surface may well jump. Only that across it must not.
static const char *describe(const search *s, const crossing *c) {
    const field_settings *field = sampler_field(s->sampler);
    double normal[3] = {0};
    if (!is_jump(s, c) || !find_normal(s, c, normal))
        return NULL;
    if (s->for_kink)
        return describe_kink(s, c, normal);
    const state before = side_of(s, c, -beside);
    const state after = side_of(s, c, beside);
    const double across = flux_across(after, normal) - flux_across(before, normal);
    const char *where = describe_place(s, c, normal);
    crossing earlier = *c;
    earlier.at.x[3] *= 0.9;
    const bool still = is_jump(s, &earlier);
    if (!still)
        where = text_format("%s, t = %.3g", where, c->at.x[3]);
    // With no diffusion a solution may have a shock, and a stored quantity may take up the jump of
    // the flux at a front that moves, as latent heat does.
    if (fabs(after.values[0] - before.values[0]) > least_jump)
        return sampler_largest(s->sampler, VF_TERM_DIFFUSIVITY) == 0
                   ? NULL
                   : text_format("the exact solution of %s jumps at %s, so f lacks a term there",
                                 field->name, where);
    if (fabs(across) < fmax(least_jump, distance(before, after) / 1000) ||
        (field->storage && !still))
        return NULL;
    return text_format("the flux of %s jumps at %s, so f lacks a term there", field->name, where);
}

static const char *search_line(const search *s, sample_point from, sample_point to) {
    crossing c;
    const double length = length_of(from, to);
    for (int axis = 0; axis < 3; axis++)
        c.direction[axis] = (to.x[axis] - from.x[axis]) / length;
    for (int i = 0; i < PIECES; i++)
        if (locate(s, sampler_between(from, to, (double)i / PIECES),
                   sampler_between(from, to, (i + 1.0) / PIECES), &c.at) &&
            describe(s, &c))
            return describe(s, &c);
    return NULL;
}

// A line between two places of a mesh file may leave its domain, where an angle may have its cut.
static bool may_jump(const settings *s) {
    bool piecewise = false;
    FOR_EACH (const field_settings, field, s->fields) {
        if (s->mesh.file && field->facts.uses.all.angle)
            return false;
        piecewise |= field->facts.uses.all.piecewise;
    }
    return piecewise;
}

static const char *search_domain(const sampler *p, bool for_kink) {
    if (!may_jump(&p->run->settings))
        return NULL;
    search s = {.sampler = p,
                .for_kink = for_kink,
                .width = study_width(p->run->mesh),
                .value_scale = sampler_largest(p, VF_TERM_SOLUTION),
                .diffusivity_scale = sampler_largest(p, VF_TERM_DIFFUSIVITY)};
    s.flux_scale = s.value_scale * s.diffusivity_scale / s.width / 1e3;
    for (int axis = 0; axis < 3; axis++)
        s.flux_scale = fmax(s.flux_scale, sampler_largest(p, (vf_term)(VF_TERM_FLUX_X + axis)));
    for (int i = 0; i < SAMPLER_POINTS; i++) {
        const sample_point from = sampler_point(p, i);
        sample_point to = p->places[(i + 1 + i / SAMPLE_COUNT) % SAMPLE_COUNT];
        to.x[3] = from.x[3];
        const char *found = search_line(&s, from, to);
        if (found)
            return found;
    }
    return NULL;
}

const char *jump_find(const sampler *p) {
    return search_domain(p, false);
}

const char *jump_find_kink(const sampler *p) {
    const mesh_settings *mesh = &p->run->settings.mesh;
    if (mesh->file || mesh->shape == VF_DISK || mesh->rotate != 0)
        return NULL;
    return search_domain(p, true);
}
