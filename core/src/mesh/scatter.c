// Sends each rank its part of a mesh, as one message of bytes.
#include "mesh/partition.h"

typedef struct {
    scope *scope;
    char *bytes;
    int64_t size; // of what has been written or read so far
} message;

typedef struct {
    int dimension, side_count, shape_degree;
    local_index vertex_count, cell_count, facet_count;
    bool is_box, affine, periodic, round, has_curves;
} mesh_header;

static void put(message *p, const void *items, int64_t count, size_t size) {
    const size_t bytes = (size_t)count * size;
    RESERVE(p->scope, p->bytes, p->size + (int64_t)bytes);
    if (bytes > 0)
        memcpy(p->bytes + p->size, items, bytes);
    p->size += (int64_t)bytes;
}

static void take_into(message *p, void *items, size_t bytes) {
    memcpy(items, p->bytes + p->size, bytes);
    p->size += (int64_t)bytes;
}

static void *take(message *p, int64_t count, size_t size) {
    void *items = scope_allocate(p->scope, count, size);
    take_into(p, items, (size_t)count * size);
    return items;
}

static message pack(scope *s, const mesh *m) {
    message p = {.scope = s};
    const mesh_header l = {.dimension = m->dimension,
                           .side_count = m->side_count,
                           .shape_degree = m->shape ? m->shape->degree : 1,
                           .vertex_count = m->vertex_count,
                           .cell_count = m->cell_count,
                           .facet_count = m->facet_count,
                           .is_box = m->cell->is_box,
                           .affine = m->affine,
                           .periodic = m->periodic,
                           .round = m->round,
                           .has_curves = m->curved != NULL};
    put(&p, &l, 1, sizeof l);
    put(&p, m->vertices, m->vertex_count, sizeof *m->vertices);
    put(&p, m->global, m->vertex_count, sizeof *m->global);
    put(&p, m->owner, m->vertex_count, sizeof *m->owner);
    put(&p, m->cells, (int64_t)m->cell_count * m->cell->corner_count, sizeof *m->cells);
    put(&p, m->facets, m->facet_count, sizeof *m->facets);
    for (int side = 0; side < m->side_count; side++)
        put(&p, m->sides[side], 1, strlen(m->sides[side]) + 1);
    for (local_index cell = 0; m->curved && m->shape && cell < m->cell_count; cell++) {
        put(&p, &(bool){m->curved[cell] != NULL}, 1, sizeof(bool));
        if (m->curved[cell])
            put(&p, m->curved[cell], m->shape->count, sizeof(position));
    }
    return p;
}

static mesh *unpack(message p) {
    mesh_header l;
    p.size = 0;
    take_into(&p, &l, sizeof l);
    mesh *m = mesh_create(p.scope, cell_find(l.dimension, l.is_box));
    m->side_count = l.side_count;
    m->shape = element_create(p.scope, m->cell, l.shape_degree);
    m->vertex_count = l.vertex_count;
    m->cell_count = l.cell_count;
    m->facet_count = l.facet_count;
    m->affine = l.affine;
    m->periodic = l.periodic;
    m->round = l.round;
    m->vertices = take(&p, m->vertex_count, sizeof *m->vertices);
    m->global = take(&p, m->vertex_count, sizeof *m->global);
    m->owner = take(&p, m->vertex_count, sizeof *m->owner);
    m->cells = take(&p, (int64_t)m->cell_count * m->cell->corner_count, sizeof *m->cells);
    m->facets = take(&p, m->facet_count, sizeof *m->facets);
    const char **sides = NEW(p.scope, const char *, m->side_count);
    for (int side = 0; side < m->side_count; side++)
        sides[side] = take(&p, 1, strlen(p.bytes + p.size) + 1);
    m->sides = sides;
    if (l.has_curves)
        m->curved = NEW(p.scope, position *, m->cell_count);
    for (local_index cell = 0; l.has_curves && cell < m->cell_count; cell++) {
        bool is_curved = false;
        take_into(&p, &is_curved, sizeof is_curved);
        if (is_curved)
            m->curved[cell] = take(&p, m->shape->count, sizeof(position));
    }
    scope_free(p.bytes);
    return m;
}

static void pack_parts(communicator *comm, mesh *whole, message *messages, int64_t *sizes) {
    part_assign(comm->scope, whole, comm->size);
    const part_extractor extractor = part_extractor_create(comm->scope, whole, comm->size);
    for (int rank = 0; rank < comm->size; rank++) {
        mesh *part = part_extract(comm->scope, &extractor, rank);
        messages[rank] = pack(comm->scope, part);
        sizes[rank] = messages[rank].size;
        mesh_free(part);
    }
    part_extractor_free(&extractor);
    mesh_free(whole);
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
    if (comm->rank == 0)
        pack_parts(comm, whole, messages, sizes);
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
