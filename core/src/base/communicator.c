#include "base/communicator.h"

#include <stdio.h>

typedef struct {
    communicator communicator;
    communicator_body *body;
    void *argument;
} communicator_call;

static vf_status share_status(const communicator *t, vf_status status, vf_error *error) {
    if (t->size == 1)
        return status;
    int first = status == VF_OK ? t->size : t->rank;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, t->comm);
    if (first == t->size)
        return VF_OK;
    int code = (int)status;
    MPI_Bcast(&code, 1, MPI_INT, first, t->comm);
    MPI_Bcast(error->message, sizeof error->message, MPI_CHAR, first, t->comm);
    return (vf_status)code;
}

void communicator_agree(communicator *t) {
    vf_error error = {0};
    const vf_status status = share_status(t, VF_OK, &error);
    if (status != VF_OK) {
        t->agreed_to_fail = true;
        scope_forward(t->scope, status, &error);
    }
}

static void enter(scope *s, void *argument) {
    communicator_call *c = argument;
    c->communicator.scope = s;
    c->body(&c->communicator, c->argument);
}

vf_status communicator_run(MPI_Comm comm, communicator_body *body, void *argument,
                           vf_error *error) {
    communicator_call c = {.body = body, .argument = argument};
    MPI_Comm_dup(comm, &c.communicator.comm);
    MPI_Comm_rank(comm, &c.communicator.rank);
    MPI_Comm_size(comm, &c.communicator.size);
    vf_error outcome;
    vf_status status = scope_run(enter, &c, &outcome);
    if (!c.communicator.agreed_to_fail)
        status = share_status(&c.communicator, status, &outcome);
    MPI_Comm_free(&c.communicator.comm);
    if (error)
        *error = outcome;
    return status;
}

const char *communicator_first_text(communicator *t, const char *text) {
    if (t->size == 1)
        return text;
    communicator_agree(t);
    vf_error shared = {0};
    if (text)
        snprintf(shared.message, sizeof shared.message, "%s", text);
    if (share_status(t, text ? VF_SOLVE_FAILED : VF_OK, &shared) == VF_OK)
        return NULL;
    text = scope_format(t->scope, "%s", shared.message);
    communicator_agree(t);
    return text;
}

void communicator_reduce(const communicator *t, MPI_Op operation, double *values, int count) {
    if (t->size > 1)
        MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, operation, t->comm);
}

int64_t communicator_offset(const communicator *t, int64_t count) {
    int64_t through_here = 0;
    MPI_Scan(&count, &through_here, 1, MPI_INT64_T, MPI_SUM, t->comm);
    return through_here - count;
}
