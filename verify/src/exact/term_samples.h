// Samples the terms of a run's equation at its exact solution, with no mesh and no solve.
#pragma once

#include "model/study.h"

enum { SAMPLER_TIMES = 5 };

typedef struct {
    double x[4]; // x, y, z and t
} sample_point;

typedef struct {
    const run *run;
    vf_equation *equation;
    int field; // the index of the one that is sampled
    double *terms;
    sample_point places[SAMPLE_COUNT]; // spread over the domain
    double times[SAMPLER_TIMES];       // from within the first step to near the end
} sampler;

// For a run that has fields and a mesh. Release it with sampler_destroy.
sampler sampler_create(const run *r);
void sampler_destroy(const sampler *p);

// The field's terms at a point, by vf_term. They are valid until the next call.
const double *sampler_terms(const sampler *p, sample_point at);

// There are SAMPLER_POINTS of these: each place at each time.
enum { SAMPLER_POINTS = SAMPLE_COUNT * SAMPLER_TIMES };
sample_point sampler_point(const sampler *p, int index);

sample_point sampler_between(sample_point from, sample_point to, double fraction);

// The largest absolute value of a term.
double sampler_largest(const sampler *p, vf_term term);

// The absolute value of the finite difference of order degree + 1 along a segment. It adds those of
// the summands to `size`.
double sampler_difference(const sampler *p, vf_term term, int degree, sample_point from,
                          sample_point to, double *size);

// Whether a term is a polynomial of at most this degree: in x, y and z together, and in t.
bool sampler_is_polynomial_in_space(const sampler *p, vf_term term, int degree);
bool sampler_is_polynomial_in_time(const sampler *p, vf_term term, int degree);

const field_settings *sampler_field(const sampler *p);

// sigma u / L^2 on a domain of width L, which is the size that the diffusion term would have.
double sampler_natural_diffusion(const sampler *p);

// Whether a term is round-off beside the others.
bool sampler_vanishes(const sampler *p, vf_term term);

// Whether the field's equation has a time derivative, and whether the scheme gets it exactly.
bool sampler_has_rate(const sampler *p);
bool sampler_is_differentiated_exactly(const sampler *p);

// Whether the run has a mesh and fields, each with an exact solution.
bool sampler_accepts(const run *r);

// A text that is equal for the runs of a reading that have the same equation and method.
const char *sampler_kind_of_run(const run *r);

// A coordinate of point `index` of a sequence that spreads evenly over the unit cube, and never
// lines up.
double sampler_scattered(int index, int axis);
