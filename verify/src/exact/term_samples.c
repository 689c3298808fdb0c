#include "exact/term_samples.h"
#include "model/problem.h"

// Relative: far above round-off, and far below anything that a study could resolve.
static const double negligible = 1e-11;

// Multiples of irrational numbers, modulo 1, spread evenly and never line up.
static double scattered(int index, int axis) {
    static const double primes[] = {2, 3, 7};
    return fmod((index + 1) * sqrt(primes[axis]), 1);
}

// In the unit box: first a point close to each corner, so that lines between the places cross all
// of it.
static probe_point place_in_box(int index, int dimension) {
    probe_point point = {{0}};
    for (int axis = 0; axis < dimension && axis < 3; axis++) {
        point.x[axis] = scattered(index, axis);
        if (index < 1 << dimension)
            point.x[axis] = fabs(((unsigned)index >> (unsigned)axis & 1U) - 1e-3 * point.x[axis]);
    }
    return point;
}

// As the mesh is moved: rotated, then scaled, then shifted.
static probe_point move_place(probe_point point, const mesh_settings *mesh) {
    const double angle = mesh->rotate * M_PI / 180;
    probe_point moved = point;
    moved.x[0] = cos(angle) * point.x[0] - sin(angle) * point.x[1];
    moved.x[1] = sin(angle) * point.x[0] + cos(angle) * point.x[1];
    for (int axis = 0; axis < 3; axis++) {
        moved.x[axis] *=
            axis < mesh->scale_along.count ? mesh->scale_along.items[axis] : mesh->scale;
        if (axis < mesh->shift.count)
            moved.x[axis] += mesh->shift.items[axis];
    }
    return moved;
}

static probe_point place_of(const run *r, int index) {
    const mesh_settings *mesh = &r->settings.mesh;
    if (!mesh->file && mesh->shape != VF_DISK)
        return move_place(place_in_box(index, r->mesh->dimension), mesh);
    const double *sample = r->mesh->samples[index];
    return (probe_point){{sample[0], sample[1], sample[2]}};
}

// The times are in geometric progression, since a solution may have decayed long before the end.
probe probe_create(const run *r) {
    const settings *s = &r->settings;
    probe p = {.run = r,
               .equation = problem_create_equation(s, r->mesh->dimension),
               .terms = ALLOCATE(double, (int64_t)s->fields.count *VF_TERM_COUNT)};
    for (int i = 0; i < SAMPLE_COUNT; i++)
        p.places[i] = place_of(r, i);
    const double last = 0.93 * s->time.end;
    const double first = fmin(0.37 * s->time.step, last / 20);
    for (int i = 0; i < PROBE_TIMES && !settings_is_steady(s); i++)
        p.times[i] = first * pow(last / first, (double)i / (PROBE_TIMES - 1));
    return p;
}

void probe_destroy(const probe *p) {
    vf_equation_destroy(p->equation);
}

const double *probe_terms(const probe *p, probe_point at) {
    vf_equation_evaluate(p->equation, at.x, p->terms, NULL);
    return &p->terms[(ptrdiff_t)p->field * VF_TERM_COUNT];
}

probe_point probe_sample(const probe *p, int index) {
    probe_point point = p->places[index % SAMPLE_COUNT];
    point.x[3] = p->times[index / SAMPLE_COUNT];
    return point;
}

probe_point probe_between(probe_point from, probe_point to, double fraction) {
    for (int k = 0; k < COUNT(from.x); k++)
        from.x[k] += fraction * (to.x[k] - from.x[k]);
    return from;
}

double probe_largest(const probe *p, vf_term term) {
    double size = 0;
    for (int i = 0; i < PROBE_POINTS; i++)
        size = fmax(size, fabs(probe_terms(p, probe_sample(p, i))[term]));
    return size;
}

// A polynomial of this degree is what has no difference of the next order.
static bool is_polynomial_along(const probe *p, vf_term term, int degree, probe_point from,
                                probe_point to) {
    double difference = 0;
    double size = 0;
    double weight = 1;
    for (int k = 0; k <= degree + 1; k++) {
        const double value = probe_terms(p, probe_between(from, to, k / (degree + 1.0)))[term];
        difference += weight * value;
        size += fabs(weight * value);
        weight *= -(degree + 1.0 - k) / (k + 1);
    }
    return fabs(difference) <= negligible * size;
}

bool probe_is_polynomial_in_space(const probe *p, vf_term term, int degree) {
    for (int i = 0; i < PROBE_POINTS; i++) {
        const probe_point from = probe_sample(p, i);
        probe_point to = p->places[(i + 7) % SAMPLE_COUNT];
        to.x[3] = from.x[3];
        if (!is_polynomial_along(p, term, degree, from, to))
            return false;
    }
    return true;
}

bool probe_is_polynomial_in_time(const probe *p, vf_term term, int degree) {
    for (int i = 0; i < PROBE_POINTS; i++) {
        const probe_point to = probe_sample(p, i);
        probe_point from = to;
        from.x[3] = p->times[0] / 2;
        if (!is_polynomial_along(p, term, degree, from, to))
            return false;
    }
    return true;
}

double probe_width(const probe *p) {
    return pow(p->run->mesh->volume, 1.0 / p->run->mesh->dimension);
}
