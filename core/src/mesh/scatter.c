// Sends each rank its part of a mesh, as one message of bytes.
#include "mesh/partition.h"

typedef struct {
    scope *scope;
    char *bytes;
    int64_t size; // of what has been written or read so far
} message;

static void put(message *p, const void *items, int64_t count, size_t size) {
    const size_t bytes = (size_t)count * size;
    RESERVE(p->scope, p->bytes, p->size + (int64_t)bytes);
    if (bytes > 0)
        memcpy(p->bytes + p->size, items, bytes);
    p->size += (int64_t)bytes;
}

static void *take(message *p, int64_t count, size_t size) {
    const char *items = p->bytes + p->size;
    p->size += count * (int64_t)size;
    return memcpy(scope_allocate(p->scope, count, size), items, (size_t)count * size);
}

// The struct goes first, for its counts and flags, and then what it points to. The pointers that
// arrive only tell whether they were NULL, and unpack replaces them.
static message pack(scope *s, const mesh *m) {
    message p = {.scope = s};
    put(&p, m, 1, sizeof *m);
    put(&p, &m->cell->is_box, 1, sizeof(bool));
    put(&p, &(int){m->shape ? m->shape->degree : 1}, 1, sizeof(int));
    put(&p, m->vertices, m->vertex_count, sizeof *m->vertices);
    put(&p, m->global, m->vertex_count, sizeof *m->global);
    put(&p, m->owner, m->vertex_count, sizeof *m->owner);
    put(&p, m->cells, (int64_t)m->cell_count * m->cell->corner_count, sizeof *m->cells);
    put(&p, m->facets, m->facet_count, sizeof *m->facets);
    for (int side = 0; side < m->side_count; side++)
        put(&p, m->sides[side], 1, strlen(m->sides[side]) + 1);
    if (m->curved)
        put(&p, m->curved, m->cell_count, sizeof(position *));
    for (local_index cell = 0; m->shape && cell < m->cell_count; cell++)
        if (mesh_curve(m, cell))
            put(&p, m->curved[cell], m->shape->count, sizeof(position));
    return p;
}

static mesh *unpack(message p) {
    p.size = 0;
    mesh *m = take(&p, 1, sizeof *m);
    m->cell = cell_find(m->dimension, *(bool *)take(&p, 1, sizeof(bool)));
    m->linear = element_create(p.scope, m->cell, 1);
    m->shape = element_create(p.scope, m->cell, *(int *)take(&p, 1, sizeof(int)));
    m->vertices = take(&p, m->vertex_count, sizeof *m->vertices);
    m->global = take(&p, m->vertex_count, sizeof *m->global);
    m->owner = take(&p, m->vertex_count, sizeof *m->owner);
    m->cells = take(&p, (int64_t)m->cell_count * m->cell->corner_count, sizeof *m->cells);
    m->facets = take(&p, m->facet_count, sizeof *m->facets);
    const char **sides = NEW(p.scope, const char *, m->side_count);
    for (int side = 0; side < m->side_count; side++)
        sides[side] = take(&p, 1, strlen(p.bytes + p.size) + 1);
    m->sides = sides;
    if (m->curved)
        m->curved = take(&p, m->cell_count, sizeof(position *));
    for (local_index cell = 0; cell < m->cell_count; cell++)
        if (mesh_curve(m, cell))
            m->curved[cell] = take(&p, m->shape->count, sizeof(position));
    scope_free(p.bytes);
    return m;
}

// From rank 0 to another, in pieces whose length fits an int.
static void send_message(const communicator *comm, const message *p, int to) {
    enum { LONGEST = 1 << 30 };
    for (int64_t done = 0; done < p->size; done += LONGEST) {
        const int length = p->size - done < LONGEST ? (int)(p->size - done) : LONGEST;
        if (comm->rank == 0)
            MPI_Send(p->bytes + done, length, MPI_BYTE, to, 0, comm->comm);
        else
            MPI_Recv(p->bytes + done, length, MPI_BYTE, 0, 0, comm->comm, MPI_STATUS_IGNORE);
    }
}

mesh *part_scatter(communicator *comm, mesh *whole) {
    message *messages = NEW(comm->scope, message, comm->size);
    int64_t *sizes = NEW(comm->scope, int64_t, comm->size);
    if (comm->rank == 0) {
        mesh **parts = part_split(comm->scope, whole, comm->size, PART_ALL);
        for (int rank = 0; rank < comm->size; rank++) {
            messages[rank] = pack(comm->scope, parts[rank]);
            sizes[rank] = messages[rank].size;
            mesh_free(parts[rank]);
        }
    }
    communicator_agree(comm);
    message *own = &messages[comm->rank];
    MPI_Scatter(sizes, 1, MPI_INT64_T, &own->size, 1, MPI_INT64_T, 0, comm->comm);
    own->scope = comm->scope;
    if (comm->rank > 0)
        own->bytes = NEW(comm->scope, char, own->size);
    communicator_agree(comm);
    for (int to = 1; to < comm->size; to++)
        if (comm->rank == 0 || comm->rank == to)
            send_message(comm, &messages[to], to);
    for (int to = 1; comm->rank == 0 && to < comm->size; to++)
        scope_free(messages[to].bytes);
    return unpack(*own);
}
