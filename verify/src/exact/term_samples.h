// Samples the terms of a run's equation at its exact solution, with no mesh and no solve.
#ifndef VERIFY_EXACT_TERM_SAMPLES_H
#define VERIFY_EXACT_TERM_SAMPLES_H

#include "model/study.h"

enum { PROBE_TIMES = 5 };

typedef struct {
    double x[4]; // x, y, z and t
} probe_point;

typedef struct {
    const run *run;
    vf_equation *equation;
    int field; // the index of the one that is sampled
    double *terms;
    probe_point places[SAMPLE_COUNT]; // spread over the domain
    double times[PROBE_TIMES];        // from within the first step to near the end
} probe;

// For a run that has fields and a mesh. Release it with probe_destroy.
probe probe_create(const run *r);
void probe_destroy(const probe *p);

// The field's terms at a point, by vf_term. They are valid until the next call.
const double *probe_terms(const probe *p, probe_point at);

// There are PROBE_POINTS of these: each place at each time.
enum { PROBE_POINTS = SAMPLE_COUNT * PROBE_TIMES };
probe_point probe_sample(const probe *p, int index);

probe_point probe_between(probe_point from, probe_point to, double fraction);

// The largest absolute value of a term.
double probe_largest(const probe *p, vf_term term);

// Whether a term is a polynomial of at most this degree: in x, y and z together, and in t.
bool probe_is_polynomial_in_space(const probe *p, vf_term term, int degree);
bool probe_is_polynomial_in_time(const probe *p, vf_term term, int degree);

// The side of a cube with the domain's volume.
double probe_width(const probe *p);

#endif
