// Recognises the format of a solution file by its contents, and calls its reader.
#include "formats/solution/grid.h"
#include "formats/solution/reader.h"

typedef void grid_reader(grid *g, text contents);

// NULL for a table.
static grid_reader *find_reader(const char *path, text contents) {
    static const struct {
        const char *start;
        grid_reader *read;
        const char *name;
    } formats[] = {{"# vtk DataFile", grid_read_vtk_legacy, NULL},
                   {"\x89HDF", grid_read_exodus, NULL},
                   {"CDF", grid_read_exodus, NULL},
                   {"<", grid_read_vtk_xml, NULL},
                   {"\x93NUMPY", NULL, "a NumPy array"},
                   {"\x1f\x8b", NULL, "compressed by gzip"},
                   {"$MeshFormat", NULL, "a Gmsh file"}};
    const char *start = contents.bytes + strspn(contents.bytes, " \t\r\n");
    if (*start == '<' && strstr(text_format("%.1000s", start), "<Xdmf"))
        return grid_read_xdmf;
    for (int i = 0; i < COUNT(formats); i++) {
        if (text_starts_with(start, formats[i].start) && formats[i].name)
            fail_input((place){.file = path},
                       "this is %s; add a command that converts it to VTU, or to a table of points",
                       formats[i].name);
        if (text_starts_with(start, formats[i].start))
            return formats[i].read;
    }
    return NULL;
}

// A line or a surface in space must not be measured as its shadow. A cloud may have two layers, as
// the corners of one layer of cells do.
static void check_flat(solution *s, place where) {
    const solution_box box = solution_find_box(s->points);
    const double tolerance = 1e-5 * (box.upper[0] - box.lower[0]);
    for (int k = s->dimension; k < 3; k++)
        FOR_EACH (solution_point, point, s->points) {
            if (point->x[k] - box.lower[k] > tolerance &&
                (!s->is_cloud || box.upper[k] - point->x[k] > tolerance))
                fail_input(where,
                           "the solution is %dD, but its %c runs from %.6g to %.6g; a line must "
                           "lie along x, and a surface in a plane of constant z",
                           s->dimension, "xyz"[k], box.lower[k], box.upper[k]);
            point->x[k] = 0;
        }
}

// A grid that lacks only a part of its last row or plane was not written to its end.
static void check_whole_grid(const solution *s, double grid_size, place where) {
    const int count = s->points.count;
    for (int axis = 0; axis < s->dimension && s->dimension > 1; axis++) {
        const int lines = s->lines[axis].count;
        const int last = solution_line_of(s, count - 1, axis);
        int in_last = 0;
        for (int i = 0; i < count; i++)
            in_last += solution_line_of(s, i, axis) == last;
        const double in_each = grid_size / lines;
        if (lines > 1 && in_last < in_each && count - in_last == in_each * (lines - 1))
            fail_input(where,
                       "the points form a grid that lacks its last %.0f; the file seems cut off",
                       in_each - in_last);
    }
}

solution solution_file_read(const solution_request *request) {
    const text contents = reader_load(request, request->path);
    grid_reader *read = find_reader(request->path, contents);
    grid g = {.request = request, .time = MISSING};
    if (read) {
        read(&g, contents);
        memory_free(contents.bytes);
    }
    solution s = read ? grid_solution(&g) : reader_of_table(request, contents);
    check_flat(&s, (place){.file = request->path});
    if (s.is_cloud) {
        const double grid_size = solution_find_lines(&s);
        const place where = {.file = request->path};
        const bool is_grid = solution_join_grid(&s);
        if (!is_grid)
            check_whole_grid(&s, grid_size, where);
        if (request->reading.data == DATA_OF_CELLS &&
            !(is_grid && solution_surround_centres(&s, request->lower)))
            fail_input(
                where,
                "with 'data: cell', the points of a table must be the centres of a grid of boxes");
    }
    return s;
}
