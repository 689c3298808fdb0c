// A cell of higher degree is cut into linear cells between its nodes, which every reader can show.
#include "time/vtu.h"

#include <stdlib.h>

typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} buffer;

static void release(void *object) {
    buffer *b = object;
    if (b->stream)
        fclose(b->stream);
    free(b->text);
}

static void open_array(FILE *out, const char *type, const char *name, const char *suffix,
                       int components) {
    fprintf(out,
            "<DataArray type=\"%s\" Name=\"%s%s\" NumberOfComponents=\"%d\" format=\"ascii\">\n",
            type, name, suffix, components);
}

static void write_points(const stepper *s, FILE *out) {
    const space *v = s->d.space;
    const vf_equation *e = s->d.calculus->equation;
    fputs("<PointData>\n", out);
    for (int k = 0; k < 2 * e->field_count; k++) {
        const ptrdiff_t first = (ptrdiff_t)(k / 2) * v->count;
        open_array(out, "Float64", e->fields[k / 2].name, k % 2 ? " error" : "", 1);
        for (ptrdiff_t i = first; i < first + v->count; i++)
            fprintf(out, "%.17g\n", s->solution[i] - (k % 2 ? s->interpolant[i] : 0));
        fputs("</DataArray>\n", out);
    }
    fputs("</PointData>\n<Points>\n", out);
    open_array(out, "Float64", "position", "", 3);
    for (const position *p = v->positions; p < v->positions + v->count; p++)
        fprintf(out, "%.17g %.17g %.17g\n", p->x[0], p->x[1], p->x[2]);
    fputs("</DataArray>\n</Points>\n", out);
}

// VTK takes volumes with their sign, so the corners must come in positive order.
static void write_simplex(const space *v, const local_index *dofs, const int *nodes, FILE *out) {
    const int dimension = v->mesh->dimension;
    local_index corners[4] = {0};
    for (int a = 0; a <= dimension; a++)
        corners[a] = dofs[nodes[a]];
    const mesh simplex = {.dimension = dimension, .vertices = v->positions, .cells = corners};
    const bool swap = mesh_jacobian(&simplex, 0, NULL) < 0;
    for (int a = 0; a <= dimension; a++)
        fprintf(out, "%d%c", corners[swap && a < 2 ? 1 - a : a], a < dimension ? ' ' : '\n');
}

static void write_piece(const stepper *s, FILE *out) {
    static const int vtk_types[] = {1, 3, 5, 10};
    const space *v = s->d.space;
    const int corners = v->mesh->dimension + 1;
    int per_cell = 0;
    const int *pieces = element_subdivide(v->team->scope, v->element, &per_cell);
    long long count = 0;
    for (local_index cell = 0; cell < v->mesh->cell_count; cell++)
        count += mesh_counts_cell(v->mesh, cell, v->team->rank) ? per_cell : 0;
    if (count == 0)
        return;
    fprintf(out, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%lld\">\n", v->count, count);
    write_points(s, out);
    fputs("<Cells>\n", out);
    open_array(out, "Int64", "connectivity", "", 1);
    for (local_index cell = 0; cell < v->mesh->cell_count; cell++)
        for (int i = 0; i < per_cell && mesh_counts_cell(v->mesh, cell, v->team->rank); i++)
            write_simplex(v, space_cell(v, cell), pieces + (ptrdiff_t)i * corners, out);
    fputs("</DataArray>\n", out);
    open_array(out, "Int64", "offsets", "", 1);
    for (long long i = 1; i <= count; i++)
        fprintf(out, "%lld\n", i * corners);
    fputs("</DataArray>\n", out);
    open_array(out, "UInt8", "types", "", 1);
    for (long long i = 0; i < count; i++)
        fprintf(out, "%d\n", vtk_types[v->mesh->dimension]);
    fputs("</DataArray>\n</Cells>\n</Piece>\n", out);
}

// Pieces travel in chunks of a fixed size, ended by a shorter one.
static void collect_pieces(const team *t, const buffer *piece, FILE *stream) {
    char chunk[1 << 16];
    const int full = sizeof chunk;
    int length = full;
    for (size_t sent = 0; t->rank > 0 && length == full; sent += (size_t)length) {
        length = piece->size - sent < sizeof chunk ? (int)(piece->size - sent) : full;
        MPI_Send(piece->text + sent, length, MPI_CHAR, 0, 1, t->comm);
    }
    for (int from = 1; t->rank == 0 && from < t->size; from += length < full) {
        MPI_Status status;
        MPI_Recv(chunk, full, MPI_CHAR, from, 1, t->comm, &status);
        MPI_Get_count(&status, MPI_CHAR, &length);
        fwrite(chunk, 1, (size_t)length, stream);
    }
}

void vtu_write(const stepper *s, FILE *stream) {
    team *t = s->d.space->team;
    buffer *piece = scope_resource(t->scope, sizeof *piece, release);
    if (t->rank == 0) {
        fputs("<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" "
              "version=\"0.1\">\n<UnstructuredGrid>\n",
              stream);
        write_piece(s, stream);
    } else {
        piece->stream = open_memstream(&piece->text, &piece->size);
        if (piece->stream)
            write_piece(s, piece->stream);
        if (!piece->stream || fflush(piece->stream) != 0 || ferror(piece->stream))
            scope_fail(t->scope, VF_NO_MEMORY, "out of memory for the VTU file");
    }
    team_agree(t);
    collect_pieces(t, piece, stream);
    if (t->rank == 0)
        fputs("</UnstructuredGrid>\n</VTKFile>\n", stream);
}
