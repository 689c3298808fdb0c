// Reads Exodus II, as MOOSE writes it, through netCDF if this build has found that.
#include "formats/solution/grid.h"

#ifdef NETCDF_LIBRARY

#include <netcdf.h>

#include <netcdf_mem.h>

#define CALL(function) ((__typeof__(&(function)))reader_function(NETCDF_LIBRARY, #function))

enum { MOST_AXES = 3, LONGEST_NAME = 256, MOST_VARIABLES = 10000 };

typedef struct {
    grid *grid;
    int file;
    size_t step;
    whole_list block_sizes;
    grid_piece piece;
} exodus;

typedef struct {
    int id, axes;
    size_t sizes[MOST_AXES];
    nc_type type;
} variable;

static void check(const exodus *e, int status, const char *name) {
    if (status != NC_NOERR)
        fail_input(e->piece.where, "cannot read %s (%s); is the file cut off?", name,
                   CALL(nc_strerror)(status));
}

// Its id is -1 if the file lacks it.
static variable find_variable(const exodus *e, const char *name) {
    variable v = {.id = -1, .sizes = {1, 1, 1}};
    if (CALL(nc_inq_varid)(e->file, name, &v.id) != NC_NOERR)
        return (variable){.id = -1};
    int dimensions[NC_MAX_VAR_DIMS];
    check(e, CALL(nc_inq_var)(e->file, v.id, NULL, &v.type, &v.axes, dimensions, NULL), name);
    check(e, v.axes < 1 || v.axes > MOST_AXES ? NC_EMAXDIMS : NC_NOERR, name);
    for (int k = 0; k < v.axes && k < MOST_AXES; k++)
        check(e, CALL(nc_inq_dimlen)(e->file, dimensions[k], &v.sizes[k]), name);
    return v;
}

// All its numbers, or those of the chosen step. There are none if the file lacks it.
static number_array read_variable(const exodus *e, const char *name, bool of_step) {
    variable v = find_variable(e, name);
    const size_t start[MOST_AXES] = {of_step ? e->step : 0};
    if (of_step)
        v.sizes[0] = 1;
    const double count = (double)v.sizes[0] * (double)v.sizes[1] * (double)v.sizes[2];
    if (v.id < 0 || count == 0)
        return (number_array){0};
    if (count > SOLUTION_MOST_NODES)
        fail_input(e->piece.where, "%s passes the limit of %d numbers", name, SOLUTION_MOST_NODES);
    const number_array numbers = {.values = ALLOCATE(double, (int64_t)count),
                                  .count = (int64_t)count,
                                  .precision = v.type == NC_FLOAT ? SINGLE_PRECISION : 0};
    check(e, CALL(nc_get_vara_double)(e->file, v.id, start, v.sizes, numbers.values), name);
    if (of_step && numbers.values[numbers.count - 1] == NC_FILL_DOUBLE)
        fail_input(e->piece.where,
                   "%s has not been written at this time; did the solver stop early?", name);
    return numbers;
}

// The coordinates are three variables, or the rows of one.
static void add_points(exodus *e) {
    const number_array rows = read_variable(e, "coord", false);
    const int64_t count = rows.count > 0 ? (int64_t)find_variable(e, "coord").sizes[1]
                                         : (int64_t)find_variable(e, "coordx").sizes[0];
    if (count == 0 || count > SOLUTION_MOST_POINTS)
        fail_input(
            e->piece.where,
            "this is no Exodus file with 1 to %d nodes; if an XDMF file goes with it, name that",
            SOLUTION_MOST_POINTS);
    number_array points = {.values = ALLOCATE(double, 3 * count), .count = 3 * count};
    for (int k = 0; k < 3; k++) {
        const number_array own =
            rows.count > 0 ? rows : read_variable(e, text_format("coord%c", "xyz"[k]), false);
        const int64_t first = rows.count > 0 ? k * count : 0;
        for (int64_t i = 0; i < count && first + i < own.count; i++)
            points.values[3 * i + k] = own.values[first + i];
        points.precision = fmax(points.precision, own.precision);
    }
    piece_add_points(&e->piece, points, 3);
}

// A block without cells has no variable.
static void add_blocks(exodus *e) {
    int dimension = 0;
    size_t count = 0;
    if (CALL(nc_inq_dimid)(e->file, "num_el_blk", &dimension) == NC_NOERR)
        check(e, CALL(nc_inq_dimlen)(e->file, dimension, &count), "num_el_blk");
    for (size_t block = 1; block <= count && block <= MOST_VARIABLES; block++) {
        const char *name = text_format("connect%zu", block);
        const variable v = find_variable(e, name);
        const number_array nodes = read_variable(e, name, false);
        const int64_t size = (int64_t)v.sizes[1];
        *PUSH(e->block_sizes) = nodes.count > 0 ? (int)(v.sizes[0] * v.sizes[2]) : 0;
        if (nodes.count == 0)
            continue;
        char type[LONGEST_NAME] = "";
        size_t length = 0;
        if (CALL(nc_inq_attlen)(e->file, v.id, "elem_type", &length) == NC_NOERR &&
            length < sizeof type)
            check(e, CALL(nc_get_att_text)(e->file, v.id, "elem_type", type), name);
        const int kind = piece_cell_type(utf8_printable(type), size, e->piece.where);
        for (int64_t i = 0; i < nodes.count; i += size)
            piece_add_cell(&e->piece, kind, nodes.values + i, size, 1);
        memory_free(nodes.values);
    }
}

// `source` is the name of the variable, less that of the block. A block may lack an element
// variable.
static number_array load_variable(const data_array *array, int64_t count) {
    const exodus *e = array->file;
    if (!array->by_cell)
        return read_variable(e, array->source, true);
    number_array all = {.values = ALLOCATE(double, count)};
    for (int block = 0; block < e->block_sizes.count; block++) {
        const number_array own =
            read_variable(e, text_format("%seb%d", (const char *)array->source, block + 1), true);
        for (int i = 0; i < e->block_sizes.items[block]; i++)
            all.values[all.count++] = i < own.count ? own.values[i] : MISSING;
        all.precision = fmax(all.precision, own.precision);
    }
    return all;
}

// `kind` is "nod" or "elem".
static void add_variables(exodus *e, const char *kind) {
    const char *list = text_format("name_%s_var", kind);
    const variable v = find_variable(e, list);
    for (size_t i = 0; v.id >= 0 && i < v.sizes[0] && i < MOST_VARIABLES; i++) {
        char name[LONGEST_NAME] = "";
        const size_t sizes[MOST_AXES] = {1, v.sizes[1] < sizeof name ? v.sizes[1] : sizeof name - 1,
                                         1};
        check(e, CALL(nc_get_vara_text)(e->file, v.id, (const size_t[MOST_AXES]){i}, sizes, name),
              list);
        *PUSH(e->piece.arrays) = (data_array){.name = text_trim(utf8_printable(name)),
                                              .by_cell = text_equal(kind, "elem"),
                                              .is_real = true,
                                              .components = 1,
                                              .where = e->piece.where,
                                              .load = load_variable,
                                              .file = e,
                                              .source = text_format("vals_%s_var%zu", kind, i + 1)};
    }
}

static void read_open(void *argument) {
    exodus *e = argument;
    const number_array stored = read_variable(e, "time_whole", false);
    const number_list times = {stored.values, (int)stored.count};
    e->grid->time = reader_choose_time(e->grid->request, times, e->piece.where);
    for (int i = 0; i < times.count; i++)
        if (times.items[i] == e->grid->time)
            e->step = (size_t)i;
    add_points(e);
    add_blocks(e);
    add_variables(e, "nod");
    add_variables(e, "elem");
    grid_add_piece(e->grid, &e->piece);
}

// From a file, netCDF would give zeros for what is cut off. From memory, it fails.
void grid_read_exodus(grid *g, text contents) {
    exodus e = {.grid = g, .piece.where = g->where};
    check(&e, CALL(nc_open_mem)("solution", NC_NOWRITE, contents.length, contents.bytes, &e.file),
          "its header");
    const failure caught = fail_catch(read_open, &e);
    CALL(nc_close)(e.file);
    if (caught.status != ALL_HOLD)
        fail_again(caught);
}
#else
void grid_read_exodus(grid *g, text contents) {
    (void)contents;
    fail_input(g->where, "an Exodus file needs netCDF, which this build lacks; install it (Debian: "
                         "libnetcdf-dev), and build verifem again");
}
#endif
