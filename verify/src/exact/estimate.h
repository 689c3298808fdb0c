// What is known of a run before it is solved: its orders of convergence, and its size.
#pragma once

#include "model/study.h"

// The orders that the theory gives for an error, in h and in tau. Infinite where that step size
// plays no part.
double estimate_order_in_space(const settings *s, const vf_measure *measure);
double estimate_order_in_time(const settings *s, const vf_measure *measure);

// Where the order in h depends on the mesh, the theory gives only a range around that one.
typedef struct {
    double lowest, highest;
    double stride;     // the orders within it are the multiples of this
    const char *cause; // NULL if the two are equal
} order_range;

order_range estimate_range_in_space(const run *r, const vf_measure *measure);

// The same for the order in tau, where it depends on the boundary data or on the start.
order_range estimate_range_in_time(const run *r, const vf_measure *measure);

// The order in tau of the scheme with its start.
double estimate_order_of_scheme(const settings *s);

// These two are for a run that has a mesh.
double estimate_unknowns(const run *r);
double estimate_megabytes(const run *r);

// Whether the built-in solver takes a source or a flux that depends on the fields from the past,
// in a scheme that is otherwise implicit; and what to tell the user if such a run blows up.
bool estimate_lags_terms(const settings *s);
extern const char estimate_lagging_advice[];
