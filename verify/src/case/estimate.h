// What is known of a run before it is solved: its orders of convergence, and its size.
#ifndef VERIFY_ESTIMATE_H
#define VERIFY_ESTIMATE_H

#include "base/json.h"

// The orders that the theory gives for an error, in h and in tau. Infinite where that step size
// plays no part.
double order_in_space(const json_t *settings, const json_t *error);
double order_in_time(const json_t *settings, const json_t *error);

// Estimates for a run on a mesh with the given description.
double unknowns_of(const json_t *settings, const json_t *mesh);
double megabytes_of(const json_t *settings, const json_t *mesh);

#endif
