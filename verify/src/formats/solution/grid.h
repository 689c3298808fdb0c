// The one structure that all readers of meshes fill, and its way to a solution. A file has one or
// more pieces. Cells have VTK's types, whatever the format.
#pragma once

#include "formats/solution/reader.h"

enum {
    VTK_VERTEX = 1,
    VTK_LINE = 3,
    VTK_POLY_LINE,
    VTK_TRIANGLE,
    VTK_TRIANGLE_STRIP,
    VTK_POLYGON,
    VTK_PIXEL,
    VTK_QUADRILATERAL,
    VTK_TETRAHEDRON,
    VTK_VOXEL,
    VTK_POLYHEDRON = 42
};

typedef struct {
    int type;
    // Its part of `nodes`. A polyhedron has its number of faces, then each face's size and points.
    int first, count;
    int dimension; // as the file has it
    int source;    // the index of its value in cell data
    bool is_ghost; // another piece has it too
} grid_cell;

typedef struct {
    solution_points points;
    LIST_OF(grid_cell) cells;
    whole_list nodes;
} grid_mesh;

// An array of a piece. If it has `load`, its numbers are read only once it is chosen.
typedef struct data_array {
    const char *name;
    bool by_cell, is_real;
    int components;
    value_list attributes; // ComponentName0 and so on, if there are any
    place where;
    number_array (*load)(const struct data_array *array, int64_t count);
    const void *file, *source; // for `load`
    number_array numbers;      // without `load`
} data_array;

typedef struct {
    place where;
    grid_mesh mesh;
    LIST_OF(data_array) arrays;
    double precision; // of the coordinates
} grid_piece;

typedef struct {
    const solution_request *request;
    grid_mesh mesh;
    solution_fields fields; // whose values need not be finite
    int piece_count;
    int dimension, match; // of its pieces: that of their cells, and how well they have the fields
    const char *defect;   // why a field is missing, or NULL
    place where, defect_place;
    double precision, time;
} grid;

// piece_mesh.c. These reject what is not finite, out of range, or past the limits.
void piece_add_points(grid_piece *p, number_array numbers, int width);
void piece_add_cell(grid_piece *p, int type, const double *nodes, int64_t count, int base);
// The points of a grid from its coordinates along each axis, and the cells of any structured grid.
void piece_add_lines(grid_piece *p, const number_array lines[3]);
number_array piece_even_line(double start, double spacing, double count, place where);
void piece_add_boxes(grid_piece *p, const double points_along[3]);

// The type of a cell that XDMF or Exodus calls so, such as "Triangle_6" or "HEX8".
int piece_cell_type(const char *name, int64_t node_count, place where);

// merge_pieces.c. A file may also hold boundaries, or other quantities on other meshes. So only the
// pieces of the highest dimension count, and of those the ones that have the fields.
void grid_add_piece(grid *g, const grid_piece *p);

// grid_cells.c. Takes the cells of the highest dimension that are no ghosts, and the points that
// they use.
solution grid_solution(grid *g);
int grid_cell_dimension(int type);

// grid_polytopes.c. Turns one layer of cells into the cells of one of its faces, where the case has
// fewer dimensions. Then cuts polygons and polyhedra into simplices, and returns whether there were
// any.
bool grid_simplify(grid *g);

// grid_nodes.c. For cells of a higher degree that start with their corners, in the order of
// vf_function, and have `node_count` nodes. Sets the degree, and gives them the nodes that
// vf_function asks for.
void grid_order_nodes(solution *s, int node_count, place where);

// point_cloud.c. Finds the grid lines of points that have no cells. If the points fill that grid,
// makes the boxes between them or, for cell data, around them.
void cloud_make_cells(solution *s, const solution_request *request);

// The readers.
void grid_read_vtk_xml(grid *g, text contents);
void grid_read_vtk_legacy(grid *g, text contents);
void grid_read_xdmf(grid *g, text contents);
void grid_read_exodus(grid *g, text contents);
