// The ranks that share a solve, and how they fail together.
//
// A rank that fails leaves through communicator_run, which makes the same collective call as
// communicator_agree. So no rank hangs, provided that communicator_agree stands between any local
// failure (an allocation is one) and the next communication.
#pragma once

#include "base/core.h"

#include <mpi.h>

typedef struct {
    scope *scope;
    MPI_Comm comm;
    int rank, size;
    bool agreed_to_fail;
} communicator;

typedef void communicator_body(communicator *comm, void *argument);

// Collective. Every rank returns the status and message of the lowest rank that failed.
vf_status communicator_run(MPI_Comm parent, communicator_body *body, void *argument,
                           vf_error *error);

// A communicator of this process alone. Only communicator_offset then needs MPI to be started.
static inline communicator communicator_of_one(scope *s) {
    return (communicator){.scope = s, .size = 1};
}

// Collective. Returns only if no rank has failed.
void communicator_agree(communicator *comm);

// Collective. The text of the lowest rank whose text is not NULL, on every rank; else NULL.
const char *communicator_first_text(communicator *comm, const char *text);

// Collective, in place.
void communicator_reduce(const communicator *comm, MPI_Op operation, double *values, int count);

// Collective: the sum of `count` over the lower ranks.
int64_t communicator_offset(const communicator *comm, int64_t count);
