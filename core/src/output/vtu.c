// A cell of higher degree is cut into linear cells between its nodes, which every reader can show.
#include "output/vtu.h"

typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} buffer;

// The points of a piece. They are the unknowns, except in a periodic mesh: there an unknown lies at
// several places, so each cell gets points of its own.
typedef struct {
    local_index count;
    position *positions;
    const local_index *dofs; // of each point; NULL if point i is unknown i
} point_list;

static void release(void *object) {
    buffer *b = object;
    if (b->stream)
        fclose(b->stream);
    free(b->text);
}

static void open_file(FILE *out, const char *type) {
    fprintf(out, "<?xml version=\"1.0\"?>\n<VTKFile type=\"%s\" version=\"0.1\">\n<%s>\n", type,
            type);
}

static void close_file(FILE *out, const char *type) {
    fprintf(out, "</%s>\n</VTKFile>\n", type);
}

static void open_array(FILE *out, const char *type, const char *name, const char *suffix,
                       int components) {
    fprintf(out,
            "<DataArray type=\"%s\" Name=\"%s%s\" NumberOfComponents=\"%d\" format=\"ascii\">\n",
            type, name, suffix, components);
}

static point_list list_points(const space *v) {
    if (!v->mesh->periodic)
        return (point_list){.count = v->count, .positions = v->positions};
    const int n = v->element->count;
    point_list points = {.count = v->mesh->cell_count * n, .dofs = v->cell_dofs};
    points.positions = NEW(v->communicator->scope, position, points.count);
    for (local_index i = 0; i < points.count; i++)
        points.positions[i] = mesh_position(v->mesh, i / n, &v->element->nodes[i % n]);
    return points;
}

// Writes values - reference; a NULL reference is 0.
static void write_values(const point_list *points, const double *values, const double *reference,
                         FILE *out) {
    for (local_index i = 0; i < points->count; i++) {
        const local_index dof = points->dofs ? points->dofs[i] : i;
        fprintf(out, "%.17g\n", reference ? values[dof] - reference[dof] : values[dof]);
    }
    fputs("</DataArray>\n", out);
}

static void write_points(const vf_equation *e, const discrete_field *fields,
                         const point_list *points, FILE *out) {

    fputs("<PointData>\n", out);
    for (int field = 0; field < e->field_count; field++) {

        open_array(out, "Float64", e->fields[field].name, "", 1);
        write_values(points, fields[field].values, NULL, out);
        if (!e->fields[field].has_exact)
            continue;
        open_array(out, "Float64", e->fields[field].name, " error", 1);
        write_values(points, fields[field].values, fields[field].interpolant, out);
    }
    fputs("</PointData>\n<Points>\n", out);
    open_array(out, "Float64", "position", "", 3);
    for (const position *p = points->positions; p < points->positions + points->count; p++)
        fprintf(out, "%.17g %.17g %.17g\n", p->x[0], p->x[1], p->x[2]);
    fputs("</DataArray>\n</Points>\n", out);
}

// VTK takes volumes with their sign, so the corners must come in positive order.
static void write_cell(const space *v, const point_list *points, local_index cell, const int *nodes,
                       FILE *out) {
    const reference_cell *c = v->mesh->cell;
    local_index corners[CELL_MOST_CORNERS] = {0};
    for (int a = 0; a < c->corner_count; a++)
        if (points->dofs)
            corners[a] = cell * v->element->count + nodes[a];
        else
            corners[a] = space_cell(v, cell)[nodes[a]];
    const mesh piece = {
        .dimension = c->dimension, .cell = c, .vertices = points->positions, .cells = corners};
    const bool mirror = mesh_jacobian(&piece, 0, NULL) < 0;
    for (int a = 0; a < c->corner_count; a++) {
        int corner = cell_cyclic_corner(c, a);
        if (mirror && (c->is_box || corner < 2))
            corner ^= 1;
        fprintf(out, "%d%c", corners[corner], a + 1 < c->corner_count ? ' ' : '\n');
    }
}

static void write_piece(const vf_equation *e, const discrete_field *fields, bool even_if_empty,
                        FILE *out) {
    static const int vtk_types[2][4] = {{1, 3, 5, 10}, {1, 3, 9, 12}}; // simplices, and boxes
    const space *v = fields->space;
    const int corners = v->mesh->cell->corner_count;
    int per_cell = 0;
    const int *pieces = element_subdivide(v->communicator->scope, v->element, &per_cell);
    long long count = 0;
    for (local_index cell = 0; cell < v->mesh->cell_count; cell++)
        if (mesh_counts_cell(v->mesh, cell, v->communicator->rank))
            count += per_cell;
    if (count == 0 && !even_if_empty)
        return;
    const point_list points = list_points(v);
    fprintf(out, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%lld\">\n", points.count, count);
    write_points(e, fields, &points, out);
    fputs("<Cells>\n", out);
    open_array(out, "Int64", "connectivity", "", 1);
    for (local_index cell = 0; cell < v->mesh->cell_count; cell++)
        for (int i = 0; i < per_cell && mesh_counts_cell(v->mesh, cell, v->communicator->rank); i++)
            write_cell(v, &points, cell, pieces + (ptrdiff_t)i * corners, out);
    fputs("</DataArray>\n", out);
    open_array(out, "Int64", "offsets", "", 1);
    for (long long i = 1; i <= count; i++)
        fprintf(out, "%lld\n", i * corners);
    fputs("</DataArray>\n", out);
    open_array(out, "UInt8", "types", "", 1);
    for (long long i = 0; i < count; i++)
        fprintf(out, "%d\n", vtk_types[v->mesh->cell->is_box][v->mesh->dimension]);
    fputs("</DataArray>\n</Cells>\n</Piece>\n", out);
}

// Pieces travel in chunks of a fixed size, ended by a shorter one.
static void collect_pieces(const communicator *comm, const buffer *piece, FILE *stream) {
    char chunk[1 << 16];
    const int full = sizeof chunk;
    int length = full;
    for (size_t sent = 0; comm->rank > 0 && length == full; sent += (size_t)length) {
        if (piece->size - sent < sizeof chunk)
            length = (int)(piece->size - sent);
        MPI_Send(piece->text + sent, length, MPI_CHAR, 0, 1, comm->comm);
    }
    for (int from = 1; comm->rank == 0 && from < comm->size;) {
        MPI_Status status;
        MPI_Recv(chunk, full, MPI_CHAR, from, 1, comm->comm, &status);
        MPI_Get_count(&status, MPI_CHAR, &length);
        fwrite(chunk, 1, (size_t)length, stream);
        if (length < full)
            from++;
    }
}

void vtu_write(const vf_equation *e, const discrete_field *fields, FILE *stream) {
    communicator *comm = fields->space->communicator;
    buffer *piece = scope_resource(comm->scope, sizeof *piece, release);
    if (comm->rank == 0) {
        open_file(stream, "UnstructuredGrid");
        write_piece(e, fields, false, stream);
    } else {
        piece->stream = open_memstream(&piece->text, &piece->size);
        if (piece->stream)
            write_piece(e, fields, false, piece->stream);
        if (!piece->stream || fflush(piece->stream) != 0 || ferror(piece->stream))
            scope_fail(comm->scope, VF_NO_MEMORY, "out of memory for the VTU file");
    }
    communicator_agree(comm);
    collect_pieces(comm, piece, stream);
    if (comm->rank == 0)
        close_file(stream, "UnstructuredGrid");
}

void vtu_write_own(const vf_equation *e, const discrete_field *fields, FILE *stream) {
    open_file(stream, "UnstructuredGrid");
    write_piece(e, fields, true, stream);
    close_file(stream, "UnstructuredGrid");
}

static void write_source(const char *name, FILE *out) {
    fputs("<Piece Source=\"", out);
    for (const char *c = name; *c; c++)
        if (strchr("&<\"", *c))
            fprintf(out, "&#%d;", *c);
        else
            fputc(*c, out);
    fputs("\"/>\n", out);
}

void vf_write_pvtu(const vf_equation *equation, const char *const *pieces, int count,
                   FILE *stream) {
    static const char array[] =
        "<PDataArray type=\"Float64\" Name=\"%s%s\" NumberOfComponents=\"%d\"/>\n";
    open_file(stream, "PUnstructuredGrid");
    fputs("<PPointData>\n", stream);
    for (int field = 0; field < equation->field_count; field++) {
        fprintf(stream, array, equation->fields[field].name, "", 1);
        if (equation->fields[field].has_exact)
            fprintf(stream, array, equation->fields[field].name, " error", 1);
    }
    fputs("</PPointData>\n<PPoints>\n", stream);
    fprintf(stream, array, "position", "", 3);
    fputs("</PPoints>\n", stream);
    for (int i = 0; i < count; i++)
        write_source(pieces[i], stream);
    close_file(stream, "PUnstructuredGrid");
}
