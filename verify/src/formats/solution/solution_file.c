// Recognises the format of a solution file by its contents, and calls its reader.
#include "formats/solution/grid.h"

typedef void grid_reader(grid *g, text contents);

// NULL for a table.
static grid_reader *find_reader(place where, text contents) {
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
            fail_input(where,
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

solution solution_file_read(const solution_request *request) {
    const text contents = reader_load(request, request->path);
    grid g = {.request = request, .where.file = request->path, .time = MISSING};
    grid_reader *read = find_reader(g.where, contents);
    if (read) {
        read(&g, contents);
        memory_free(contents.bytes);
    }
    solution s = read ? grid_solution(&g) : reader_of_table(request, contents);
    check_flat(&s, g.where);
    if (s.is_cloud)
        cloud_make_cells(&s, request);
    return s;
}
