// Finds the ghost nodes of a rank, and exchanges their values with the neighbouring ranks.
#include "mesh/halo.h"

// How many items go to or come from each rank, and where they start.
typedef struct {
    int *counts, *starts;
} layout;

static layout layout_create(communicator *comm) {
    return (layout){.counts = NEW(comm->scope, int, comm->size),
                    .starts = NEW(comm->scope, int, comm->size + 1)};
}

static int accumulate(const communicator *comm, layout l) {
    for (int r = 0; r < comm->size; r++)
        l.starts[r + 1] = l.starts[r] + l.counts[r];
    return l.starts[comm->size];
}

// The new number of each node: owned ones first, then the ghosts by rank.
static local_index *order_by_owner(halo *h, const mesh *m, const lattice *l, layout ghosts) {
    communicator *comm = h->communicator;
    const int *owner = m->owner;
    for (local_index i = 0; i < l->count; i++)
        ghosts.counts[owner[l->keys[(ptrdiff_t)i * l->degree]]]++;
    h->owned = ghosts.counts[comm->rank];
    ghosts.counts[comm->rank] = 0;
    accumulate(comm, ghosts);
    int *placed = NEW(comm->scope, int, comm->size);
    local_index *number = NEW(comm->scope, local_index, l->count);
    for (local_index i = 0; i < l->count; i++) {
        const int r = owner[l->keys[(ptrdiff_t)i * l->degree]];
        number[i] = placed[r]++;
        if (r != comm->rank)
            number[i] += h->owned + ghosts.starts[r];
    }
    return number;
}

static local_index find_by_global_key(const mesh *m, const lattice *l, const global_index *key) {
    local_index local[DEGREE_LIMIT] = {0};
    for (int k = 0; k < l->degree; k++) {
        const global_index *found = bsearch(&key[k], m->global, (size_t)m->vertex_count,
                                            sizeof *key, integer_compare_first);
        local[k] = (local_index)(found - m->global);
    }
    return lattice_find(l, local);
}

// Each rank sends the keys of its ghosts to their owners, which then know what to send.
static void request_ghosts(halo *h, const mesh *m, const lattice *l, const local_index *number,
                           layout ghosts, layout sent) {
    communicator *comm = h->communicator;
    const int64_t width = l->degree;
    global_index *asked = NEW(comm->scope, global_index, width * (l->count - h->owned));
    for (local_index i = 0; i < l->count; i++)
        for (int k = 0; k < width && number[i] >= h->owned; k++)
            asked[(number[i] - h->owned) * width + k] = m->global[l->keys[i * width + k]];
    communicator_agree(comm);
    MPI_Alltoall(ghosts.counts, 1, MPI_INT, sent.counts, 1, MPI_INT, comm->comm);
    const int total = accumulate(comm, sent);
    global_index *wanted = NEW(comm->scope, global_index, width * total);
    h->sent = NEW(comm->scope, local_index, total);
    h->outbox = NEW(comm->scope, double, total);
    communicator_agree(comm);
    MPI_Datatype key = MPI_DATATYPE_NULL;
    MPI_Type_contiguous(l->degree, MPI_INT64_T, &key);
    MPI_Type_commit(&key);
    MPI_Alltoallv(asked, ghosts.counts, ghosts.starts, key, wanted, sent.counts, sent.starts, key,
                  comm->comm);
    MPI_Type_free(&key);
    for (int i = 0; i < total; i++)
        h->sent[i] = number[find_by_global_key(m, l, wanted + i * width)];
    scope_free(asked);
    scope_free(wanted);
}

halo halo_create(communicator *comm, const mesh *m, const lattice *l, int per_cell) {
    halo h = {.communicator = comm, .owned = l->count};
    if (comm->size == 1)
        return h;
    const layout ghosts = layout_create(comm);
    const layout sent = layout_create(comm);
    local_index *number = order_by_owner(&h, m, l, ghosts);
    request_ghosts(&h, m, l, number, ghosts, sent);
    for (int64_t i = 0; i < (int64_t)m->cell_count * per_cell; i++)
        l->cell_nodes[i] = number[l->cell_nodes[i]];
    scope_free(number);
    h.neighbours = NEW(comm->scope, neighbour, comm->size);
    for (int r = 0; r < comm->size; r++)
        if (ghosts.counts[r] > 0 || sent.counts[r] > 0)
            h.neighbours[h.neighbour_count++] =
                (neighbour){.rank = r,
                            .first_ghost = h.owned + ghosts.starts[r],
                            .ghost_count = ghosts.counts[r],
                            .first_sent = sent.starts[r],
                            .sent_count = sent.counts[r]};
    h.requests = NEW(comm->scope, MPI_Request, 2 * (int64_t)h.neighbour_count);
    return h;
}

void halo_update(const halo *h, double *values) {
    MPI_Request *request = h->requests;
    for (int k = 0; k < h->neighbour_count; k++) {
        const neighbour *n = &h->neighbours[k];
        MPI_Irecv(values + n->first_ghost, n->ghost_count, MPI_DOUBLE, n->rank, 0,
                  h->communicator->comm, request++);
        for (local_index i = n->first_sent; i < n->first_sent + n->sent_count; i++)
            h->outbox[i] = values[h->sent[i]];
        MPI_Isend(h->outbox + n->first_sent, n->sent_count, MPI_DOUBLE, n->rank, 0,
                  h->communicator->comm, request++);
    }
    if (h->neighbour_count > 0)
        MPI_Waitall(2 * h->neighbour_count, h->requests, MPI_STATUSES_IGNORE);
}
