#include "support/vtu.h"

static int attribute(const char *piece, const char *name) {
    const char *at = strstr(piece, name);
    ck_assert_ptr_nonnull(at);
    return (int)strtol(at + strlen(name) + 2, NULL, 10);
}

// The array must hold exactly `count` numbers.
static double *read_array(scope *s, const char *piece, const char *name, int count) {
    char *at = strstr(piece, scope_format(s, "Name=\"%s\"", name));
    ck_assert_ptr_nonnull(at);
    at += strcspn(at, ">") + 1;
    double *values = NEW(s, double, count);
    for (int i = 0; i < count; i++) {
        const char *start = at;
        values[i] = strtod(start, &at);
        if (at == start)
            ck_abort_msg("the array %s is too short", name);
    }
    ck_assert_int_eq(strncmp(at, "\n</DataArray>", 13), 0);
    return values;
}

static double simplex_volume(int dimension, const double *positions, const double *corners) {
    double e[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int a = 0; a < dimension; a++)
        for (int k = 0; k < 3; k++)
            e[a][k] = positions[3 * (int)corners[a + 1] + k] - positions[3 * (int)corners[0] + k];
    double determinant = 0;
    for (int k = 0; k < 3; k++)
        determinant += e[0][k] * (e[1][(k + 1) % 3] * e[2][(k + 2) % 3] -
                                  e[1][(k + 2) % 3] * e[2][(k + 1) % 3]);
    return determinant / tgamma(dimension + 1);
}

typedef struct {
    const char *text;
    int dimension;
    vtu_summary summary;
} reading;

static void read_piece(scope *s, const char *piece, reading *r) {
    const int type = r->dimension == 1 ? 3 : r->dimension == 2 ? 5 : 10; // line, triangle, tetra
    const int corners = r->dimension + 1;
    const int points = attribute(piece, "NumberOfPoints");
    const int cells = attribute(piece, "NumberOfCells");
    const double *u = read_array(s, piece, "u", points);
    const double *error = read_array(s, piece, "u error", points);
    const double *positions = read_array(s, piece, "position", 3 * points);
    const double *cell = read_array(s, piece, "connectivity", corners * cells);
    ck_assert_double_eq(read_array(s, piece, "offsets", cells)[cells - 1], corners * cells);
    ck_assert_double_eq(read_array(s, piece, "types", cells)[0], type);
    for (int i = 0; i < cells; i++, cell += corners) {
        // Signed, as ParaView takes it when it integrates over tetrahedra.
        const double volume = simplex_volume(r->dimension, positions, cell);
        r->summary.volume += volume;
        for (int a = 0; a < corners; a++) {
            r->summary.integral += volume * u[(int)cell[a]] / corners;
            r->summary.error_integral += volume * error[(int)cell[a]] / corners;
        }
    }
    r->summary.pieces++;
    r->summary.cells += cells;
}

static void read_pieces(scope *s, void *argument) {
    reading *r = argument;
    assert_contains(r->text, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    for (const char *at = strstr(r->text, "<Piece"); at; at = strstr(at + 1, "<Piece"))
        read_piece(s, at, r);
}

vtu_summary vtu_of(MPI_Comm comm, trial t) {
    need_solver();
    int rank = 0;
    MPI_Comm_rank(comm, &rank);
    char *text = NULL;
    size_t size = 0;
    t.problem.vtu = rank == 0 ? open_memstream(&text, &size) : NULL;
    const outcome o = attempt_on(comm, t);
    ck_assert_msg(o.status == VF_OK, "%s", o.error.message);
    if (rank > 0)
        return (vtu_summary){0};
    fclose(t.problem.vtu);
    reading r = {.text = text, .dimension = t.dimension};
    run_in_scope(read_pieces, &r);
    free(text);
    return r.summary;
}
