// How far the solution moves under each mistake that a solver might have, in the norms of a case.
#pragma once

#include "exact/mistake.h"
#include "sensitivity/replica.h"

// The amount of a trial: small enough for a linear effect, and far above the solver's tolerance.
#define RESPONSE_AMOUNT 0.01

typedef struct {
    mistake mistake;
    double share; // the size of its term, beside the largest of the equation; MISSING for a datum
    run trial;    // on the replica; its result is NULL if there is none
} response;

typedef struct {
    replica replica;
    LIST_OF(response) all;
} responses;

// For a run with fields and a mesh. The mistakes are those that have a relative size.
responses responses_compute(const study *s, const run *original, batch_options options);

// The norm of the difference of two runs on the replica. MISSING if either has no solution.
double response_distance(const replica *r, const run *changed, const run *plain,
                         const vf_measure *measure);

// The norm of the error per unit of the mistake. Where no trial gives it, it is estimated from
// the share, and `*estimate` is set. MISSING if there is neither.
double response_size(const responses *known, const response *one, const vf_measure *measure,
                     bool *estimate);
