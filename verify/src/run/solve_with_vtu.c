#include "run/solve_with_vtu.h"
#include "base/output.h"
#include "base/path.h"

typedef struct {
    MPI_Comm comm;
    int rank;
    text_list pieces; // their paths, by rank
    draft piece;      // of this rank; its stream is NULL unless it is open
} field_files;

// Takes a step on the piece of each rank, if there are pieces. Returns the message of the lowest
// rank on which it fails, or NULL.
static const char *on_every_rank(void (*step)(void *argument), field_files *f) {
    if (f->pieces.count == 0)
        return NULL;
    const failure caught = fail_catch(step, f);
    int first = caught.status == ALL_HOLD ? INT_MAX : f->rank;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, f->comm);
    if (first == INT_MAX)
        return NULL;
    char cause[PATH_MAX + 256] = "";
    if (f->rank == first)
        snprintf(cause, sizeof cause, "%s", caught.cause);
    MPI_Bcast(cause, sizeof cause, MPI_CHAR, first, f->comm);
    return text_format("rank %d: %s", first, cause);
}

static void open_piece(void *argument) {
    field_files *f = argument;
    f->piece = draft_open(f->pieces.items[f->rank]);
}

static void commit_piece(void *argument) {
    field_files *f = argument;
    const draft written = f->piece;
    f->piece.stream = NULL;
    draft_commit(written, false);
}

static void commit_whole(draft whole, text_list pieces, const vf_equation *equation) {
    text_list names = {0};
    FOR_EACH (const char *, piece, pieces)
        *PUSH(names) = path_name(*piece);
    if (names.count > 0)
        vf_write_pvtu(equation, names.items, names.count, whole.stream);
    draft_commit(whole, false);
}

const char *solve_with_vtu(MPI_Comm comm, const job_request *request, vf_problem *problem,
                           double *errors, vf_statistics *statistics) {
    field_files f = {.comm = comm, .pieces = request->pieces};
    MPI_Comm_rank(comm, &f.rank);
    const draft whole = request->vtu ? draft_open(request->vtu) : (draft){0};
    const char *cause = on_every_rank(open_piece, &f);
    problem->vtu = f.pieces.count == 0 ? whole.stream : NULL;
    problem->vtu_piece = f.piece.stream;
    vf_error error;
    if (!cause && vf_solve(comm, problem, errors, statistics, &error) != VF_OK)
        cause = text_format("%s", error.message);
    if (!cause)
        cause = on_every_rank(commit_piece, &f);
    if (f.piece.stream)
        draft_abandon(f.piece);
    if (whole.stream && cause)
        draft_abandon(whole);
    else if (whole.stream)
        commit_whole(whole, f.pieces, problem->equation);
    return cause;
}
