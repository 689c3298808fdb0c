// Tries mistakes on a replica.
#pragma once

#include "diagnose/suspects.h"
#include "sensitivity/replica.h"

// The mistakes that have an effect, ranked by how well they fit the error. One that is `fading`
// falls under refinement, which a wrong coefficient does not.
hypothesis_list trials_fit(replica *r, number_list error, bool fading);

// The errors in time of a correct solver with Euler's method. Their amount is the step.
hypothesis_list trials_of_euler(const replica *r);

// The error in space of linear elements of this size, as a root mean square.
double trials_error_of_mesh(const replica *r, double size);

// A change of the case under which two mistakes leave errors of more different shapes, as a clause;
// or NULL if none of those that are tried does.
const char *trials_separate(const replica *r, const hypothesis *a, const hypothesis *b);
