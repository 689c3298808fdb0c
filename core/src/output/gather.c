#include "output/gather.h"

#include <verifem/function.h>

// Rank 0 gets the numbers of all ranks in their order, with room for so many more, and their count.
static double *gather(communicator *comm, const double *own, int64_t *count, int64_t room) {
    double total = (double)*count;
    communicator_reduce(comm, MPI_SUM, &total, 1);
    if (total + (double)room > INT_MAX)
        scope_fail(comm->scope, VF_BAD_INPUT,
                   "the solution is too large to be gathered on one rank");
    double *all = NEW(comm->scope, double, comm->rank == 0 ? (int64_t)total + room : 0);
    int *counts = NEW(comm->scope, int, comm->size);
    int *starts = NEW(comm->scope, int, comm->size);
    communicator_agree(comm);
    MPI_Gather(&(int){(int)*count}, 1, MPI_INT, counts, 1, MPI_INT, 0, comm->comm);
    for (int rank = 1; rank < comm->size; rank++)
        starts[rank] = starts[rank - 1] + counts[rank - 1];
    MPI_Gatherv(own, (int)*count, MPI_DOUBLE, all, counts, starts, MPI_DOUBLE, 0, comm->comm);
    *count = (int64_t)total;
    return all;
}

// A node of a cell: the number of its unknown among those of all ranks, and its position.
typedef struct {
    double number;
    position at;
} cell_node;

static const cell_node *gather_cells(const space *v, int64_t *count) {
    communicator *comm = v->communicator;
    const int *order = element_lexicographic_nodes(comm->scope, v->element);
    double *numbers = NEW(comm->scope, double, v->count);
    cell_node *nodes =
        NEW(comm->scope, cell_node, (int64_t)v->mesh->cell_count * v->element->count);
    communicator_agree(comm);
    const int64_t first = communicator_offset(comm, v->owned);
    for (local_index i = 0; i < v->owned; i++)
        numbers[i] = (double)(first + i);
    space_update_ghosts(v, numbers);
    for (local_index cell = 0; cell < v->mesh->cell_count; cell++)
        for (int a = 0; a < v->element->count && mesh_counts_cell(v->mesh, cell, comm->rank); a++)
            nodes[(*count)++] =
                (cell_node){numbers[space_cell(v, cell)[order[a]]],
                            mesh_position(v->mesh, cell, &v->element->nodes[order[a]])};
    int64_t doubles = 4 * *count;
    const void *all = gather(comm, &nodes->number, &doubles, 0);
    *count = doubles / 4;
    return all;
}

// In a periodic mesh an unknown lies at several places, so each cell gets points of its own.
void gather_solution(const vf_problem *problem, const discrete_field *fields, double time) {
    const space *v = fields->space;
    communicator *comm = v->communicator;
    int64_t node_count = 0;
    const cell_node *nodes = gather_cells(v, &node_count);
    const int added = v->mesh->periodic ? (int)node_count : 0;
    int64_t count = 3 * (int64_t)v->owned;
    double *points = gather(comm, v->positions->x, &count, 3 * (int64_t)added);
    vf_values *values = NEW(comm->scope, vf_values, problem->equation->field_count);
    for (int field = 0; field < problem->equation->field_count; field++) {
        count = v->owned;
        double *all = gather(comm, fields[field].values, &count, added);
        for (int i = 0; comm->rank == 0 && i < added; i++)
            all[count + i] = all[(int)nodes[i].number];
        values[field].values = all;
    }
    if (comm->rank > 0)
        return;
    int *cells = NEW(comm->scope, int, node_count);
    for (int i = 0; i < node_count; i++)
        cells[i] = added ? (int)count + i : (int)nodes[i].number;
    for (int i = 0; i < added; i++)
        memcpy(points + 3 * (count + i), nodes[i].at.x, sizeof(position));
    const vf_cell box = v->mesh->dimension == 3 ? VF_HEXAHEDRON : VF_QUADRILATERAL;
    problem->receiver(problem->observer_context,
                      &(vf_function){.points = points,
                                     .point_count = (int)count + added,
                                     .added = added,
                                     .cell = v->mesh->cell->is_box ? box : VF_SIMPLEX,
                                     .degree = v->element->degree,
                                     .cells = cells,
                                     .cell_count = (int)(node_count / v->element->count),
                                     .fields = values,
                                     .time = time});
}
