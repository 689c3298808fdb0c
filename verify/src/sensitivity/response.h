// How far the solution moves under each mistake that a solver might have, in the norms of a case.
#pragma once

#include "sensitivity/replica.h"

// The amount of a trial: small enough for a linear effect, and far above the solver's tolerance.
#define RESPONSE_AMOUNT 0.01

// The replica on which responses are measured, for a run with fields and a mesh.
replica response_replica(const study *s, const run *original, batch_options options);

// Tries each mistake that has a relative size, and gives those in a term their `share`.
trial_list response_try_all(replica *r);

// The norm of the difference of two solutions of the replica. MISSING if either is empty.
double response_distance(const replica *r, number_list changed, number_list plain,
                         const vf_measure *measure);

// The norm of the error per unit of the mistake. If the trial has no solution, it is estimated from
// the share. MISSING if there is neither.
double response_size(const replica *r, const trial *t, const vf_measure *measure);
