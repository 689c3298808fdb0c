// Recognises the format of a solution file by its contents, and calls its reader.
#include "formats/solution/reader.h"

#include <string.h>

static void refuse_other_formats(const char *path, text contents) {
    static const struct {
        const char *start, *name;
    } formats[] = {{"# vtk DataFile", "a legacy VTK file"}, {"\x89HDF", "an HDF5 file"},
                   {"CDF", "an Exodus or NetCDF file"},     {"\x93NUMPY", "a NumPy array"},
                   {"\x1f\x8b", "compressed by gzip"},      {"$MeshFormat", "a Gmsh file"}};
    for (int i = 0; i < COUNT(formats); i++)
        if (text_starts_with(contents.bytes, formats[i].start))
            fail_input((place){.file = path},
                       "this is %s; write the solution as VTU, or as a table of points",
                       formats[i].name);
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
    refuse_other_formats(request->path, contents);
    const bool is_xml = contents.bytes[strspn(contents.bytes, " \t\r\n")] == '<';
    solution s = is_xml ? reader_of_vtk(request, contents) : reader_of_table(request, contents);
    if (s.is_cloud) {
        const double grid_size = solution_find_lines(&s);
        if (!solution_join_grid(&s))
            check_whole_grid(&s, grid_size, (place){.file = request->path});
    }
    return s;
}
