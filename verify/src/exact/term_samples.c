#include "exact/term_samples.h"
#include "formats/case/fingerprint.h"
#include "model/problem.h"

// Relative: far above round-off, and far below anything that a study could resolve.
static const double negligible = 1e-11;

double sampler_scattered(int index, int axis) {
    static const double primes[] = {2, 3, 7};
    return fmod((index + 1) * sqrt(primes[axis]), 1);
}

// In the unit box: first a point close to each corner, so that lines between the places cross all
// of it.
static sample_point place_in_box(int index, int dimension) {
    sample_point point = {{0}};
    for (int axis = 0; axis < dimension && axis < 3; axis++) {
        point.x[axis] = sampler_scattered(index, axis);
        if (index < 1 << dimension)
            point.x[axis] = fabs(((unsigned)index >> (unsigned)axis & 1U) - 1e-3 * point.x[axis]);
    }
    return point;
}

// As the mesh is moved: rotated, then scaled, then shifted.
static sample_point move_place(sample_point point, const mesh_settings *mesh) {
    const double angle = mesh->rotate * M_PI / 180;
    sample_point moved = point;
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

// The times are in geometric progression, since a solution may have decayed long before the end.
sampler sampler_create(const run *r) {
    const settings *s = &r->settings;
    sampler p = {.run = r,
                 .equation = problem_create_equation(s, r->mesh->dimension),
                 .terms = ALLOCATE(double, (int64_t)s->fields.count *VF_TERM_COUNT)};
    for (int i = 0; i < SAMPLE_COUNT; i++)
        if (s->mesh.file || s->mesh.shape == VF_DISK)
            memcpy(p.places[i].x, r->mesh->samples[i], sizeof r->mesh->samples[i]);
        else
            p.places[i] = move_place(place_in_box(i, r->mesh->dimension), &s->mesh);
    const double last = 0.93 * s->time.end;
    const double first = fmin(0.37 * s->time.step, last / 20);
    for (int i = 0; i < SAMPLER_TIMES && !settings_is_steady(s); i++)
        p.times[i] = first * pow(last / first, (double)i / (SAMPLER_TIMES - 1));
    return p;
}

void sampler_destroy(const sampler *p) {
    vf_equation_destroy(p->equation);
}

const double *sampler_terms(const sampler *p, sample_point at) {
    vf_equation_evaluate(p->equation, at.x, p->terms, NULL);
    return &p->terms[(ptrdiff_t)p->field * VF_TERM_COUNT];
}

sample_point sampler_point(const sampler *p, int index) {
    sample_point point = p->places[index % SAMPLE_COUNT];
    point.x[3] = p->times[index / SAMPLE_COUNT];
    return point;
}

sample_point sampler_between(sample_point from, sample_point to, double fraction) {
    for (int k = 0; k < COUNT(from.x); k++)
        from.x[k] += fraction * (to.x[k] - from.x[k]);
    return from;
}

double sampler_largest(const sampler *p, vf_term term) {
    double size = 0;
    for (int i = 0; i < SAMPLER_POINTS; i++)
        size = fmax(size, fabs(sampler_terms(p, sampler_point(p, i))[term]));
    return size;
}

double sampler_difference(const sampler *p, vf_term term, int degree, sample_point from,
                          sample_point to, double *size) {
    double difference = 0;
    double weight = 1;
    for (int k = 0; k <= degree + 1; k++) {
        const double value = sampler_terms(p, sampler_between(from, to, k / (degree + 1.0)))[term];
        difference += weight * value;
        *size += fabs(weight * value);
        weight *= -(degree + 1.0 - k) / (k + 1);
    }
    return fabs(difference);
}

// A polynomial of this degree is what has no difference of the next order.
static bool is_polynomial_along(const sampler *p, vf_term term, int degree, sample_point from,
                                sample_point to) {
    double size = 0;
    const double difference = sampler_difference(p, term, degree, from, to, &size);
    return difference <= negligible * size;
}

bool sampler_is_polynomial_in_space(const sampler *p, vf_term term, int degree) {
    for (int i = 0; i < SAMPLER_POINTS; i++) {
        const sample_point from = sampler_point(p, i);
        sample_point to = p->places[(i + 7) % SAMPLE_COUNT];
        to.x[3] = from.x[3];
        if (!is_polynomial_along(p, term, degree, from, to))
            return false;
    }
    return true;
}

bool sampler_is_polynomial_in_time(const sampler *p, vf_term term, int degree) {
    for (int i = 0; i < SAMPLER_POINTS; i++) {
        const sample_point to = sampler_point(p, i);
        sample_point from = to;
        from.x[3] = p->times[0] / 2;
        if (!is_polynomial_along(p, term, degree, from, to))
            return false;
    }
    return true;
}

const field_settings *sampler_field(const sampler *p) {
    return &p->run->settings.fields.items[p->field];
}

// sigma u / L^2 on a domain of width L. In a steady, harmonic solution every term is round-off, so
// they cannot serve as each other's scale.
double sampler_natural_diffusion(const sampler *p) {
    return sampler_largest(p, VF_TERM_DIFFUSIVITY) * sampler_largest(p, VF_TERM_SOLUTION) /
           pow(study_width(p->run->mesh), 2);
}

bool sampler_vanishes(const sampler *p, vf_term term) {
    const vf_term terms[] = {VF_TERM_ACCUMULATION, VF_TERM_TRANSPORT, VF_TERM_DIFFUSION,
                             VF_TERM_SOURCE};
    double scale = sampler_natural_diffusion(p);
    for (int i = 0; i < COUNT(terms); i++)
        scale = fmax(scale, sampler_largest(p, terms[i]));
    return sampler_largest(p, term) <= negligible * scale;
}

bool sampler_has_rate(const sampler *p) {
    return !settings_is_steady(&p->run->settings) && sampler_largest(p, VF_TERM_CAPACITY) != 0;
}

bool sampler_is_differentiated_exactly(const sampler *p) {
    const int order = scheme_stage_order(settings_scheme(&p->run->settings));
    return !sampler_field(p)->storage && sampler_is_polynomial_in_time(p, VF_TERM_SOLUTION, order);
}

bool sampler_accepts(const run *r) {
    return r->mesh && r->settings.fields.count > 0 && settings_is_manufactured(&r->settings);
}

const char *sampler_kind_of_run(const run *r) {
    return text_format("%s %s %g", serialise_key(&r->settings, "method"),
                       serialise_key(&r->settings, "constants"), r->settings.time.end);
}
