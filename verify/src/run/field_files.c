#include "run/field_files.h"
#include "base/path.h"

// The message of the lowest rank on which the step fails, or NULL.
static const char *on_every_rank(void (*step)(void *argument), field_files *f) {
    const failure caught = fail_catch(step, f);
    int rank = 0;
    MPI_Comm_rank(f->comm, &rank);
    int first = caught.status == ALL_HOLD ? INT_MAX : rank;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, f->comm);
    if (first == INT_MAX)
        return NULL;
    char cause[PATH_MAX + 256] = "";
    if (rank == first)
        snprintf(cause, sizeof cause, "%s", caught.cause);
    MPI_Bcast(cause, sizeof cause, MPI_CHAR, first, f->comm);
    return text_format("rank %d: %s", first, cause);
}

static void open_piece(void *argument) {
    field_files *f = argument;
    int rank = 0;
    MPI_Comm_rank(f->comm, &rank);
    f->piece = draft_open(f->request->pieces.items[rank]);
}

static void commit(draft *d) {
    const draft written = *d;
    d->stream = NULL;
    draft_commit(written, false);
}

static void commit_piece(void *argument) {
    commit(&((field_files *)argument)->piece);
}

const char *field_files_open(field_files *f, vf_problem *problem) {
    if (f->request->vtu)
        f->named = draft_open(f->request->vtu);
    if (f->request->pieces.count == 0) {
        problem->vtu = f->named.stream;
        return NULL;
    }
    const char *cause = on_every_rank(open_piece, f);
    problem->vtu_piece = f->piece.stream;
    return cause;
}

const char *field_files_commit(field_files *f, const vf_equation *equation) {
    const char *cause = f->request->pieces.count > 0 ? on_every_rank(commit_piece, f) : NULL;
    if (cause || !f->named.stream)
        return cause;
    text_list names = {0};
    FOR_EACH (const char *, piece, f->request->pieces)
        *PUSH(names) = path_name(*piece);
    if (names.count > 0)
        vf_write_pvtu(equation, names.items, names.count, f->named.stream);
    commit(&f->named);
    return NULL;
}

void field_files_abandon(const field_files *f) {
    if (f->named.stream)
        draft_abandon(f->named);
    if (f->piece.stream)
        draft_abandon(f->piece);
}
