// Runs a call on several MPI ranks, and shares a failure of one rank with all of them.
#include "base/communicator.h"

#include <stdio.h>

typedef struct {
    communicator communicator;
    communicator_body *body;
    void *argument;
} communicator_call;

static vf_status share_status(const communicator *comm, vf_status status, vf_error *error) {
    if (comm->size == 1)
        return status;
    int first = status == VF_OK ? comm->size : comm->rank;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, comm->comm);
    if (first == comm->size)
        return VF_OK;
    int code = (int)status;
    MPI_Bcast(&code, 1, MPI_INT, first, comm->comm);
    MPI_Bcast(error->message, sizeof error->message, MPI_CHAR, first, comm->comm);
    return (vf_status)code;
}

void communicator_agree(communicator *comm) {
    vf_error error = {0};
    const vf_status status = share_status(comm, VF_OK, &error);
    if (status != VF_OK) {
        comm->agreed_to_fail = true;
        scope_forward(comm->scope, status, &error);
    }
}

static void enter(scope *s, void *argument) {
    communicator_call *c = argument;
    c->communicator.scope = s;
    c->body(&c->communicator, c->argument);
}

vf_status communicator_run(MPI_Comm parent, communicator_body *body, void *argument,
                           vf_error *error) {
    communicator_call c = {.body = body, .argument = argument};
    MPI_Comm_dup(parent, &c.communicator.comm);
    MPI_Comm_rank(parent, &c.communicator.rank);
    MPI_Comm_size(parent, &c.communicator.size);
    vf_error outcome;
    vf_status status = scope_run(enter, &c, &outcome);
    if (!c.communicator.agreed_to_fail)
        status = share_status(&c.communicator, status, &outcome);
    MPI_Comm_free(&c.communicator.comm);
    if (error)
        *error = outcome;
    return status;
}

const char *communicator_first_text(communicator *comm, const char *text) {
    if (comm->size == 1)
        return text;
    communicator_agree(comm);
    vf_error shared = {0};
    if (text)
        snprintf(shared.message, sizeof shared.message, "%s", text);
    if (share_status(comm, text ? VF_SOLVE_FAILED : VF_OK, &shared) == VF_OK)
        return NULL;
    text = scope_format(comm->scope, "%s", shared.message);
    communicator_agree(comm);
    return text;
}

void communicator_reduce(const communicator *comm, MPI_Op operation, double *values, int count) {
    if (comm->size > 1)
        MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, operation, comm->comm);
}

int64_t communicator_offset(const communicator *comm, int64_t count) {
    int64_t through_here = 0;
    MPI_Scan(&count, &through_here, 1, MPI_INT64_T, MPI_SUM, comm->comm);
    return through_here - count;
}
