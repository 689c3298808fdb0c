// A discrete solution that an external solver has written to a file.
#pragma once

#include "model/kept_solution.h"
#include "model/settings.h"

#include <verifem/function.h>

typedef struct {
    double x[3];
} solution_point;

typedef LIST_OF(solution_point) solution_points;

// The corners of the box around some points.
typedef struct {
    double lower[3], upper[3];
} solution_box;

solution_box solution_find_box(solution_points points);

// The cells have the layout of vf_function.
typedef struct {
    int dimension;
    solution_points points; // never empty
    int added;              // how many points at the end were added to complete the cells
    vf_cell cell;
    int degree;
    int cell_count;
    whole_list cells;
    whole_list owners; // of the cells, if the file has polygons or polyhedra

    solution_fields fields; // in the case's order

    // A point cloud has no cells in its file. If its points form a tensor grid, `lines` holds the
    // grid lines along each axis, and cells are made between them.
    bool is_cloud;
    number_list lines[3];

    double time;      // as the file states it, or MISSING
    double precision; // of the values as they are stored, relative to the largest
} solution;

// The result points into the solution.
vf_function solution_function(const solution *s, double time);

// The number of cells in the file, in which a polygon or a polyhedron counts once.
int solution_count_cells(const solution *s);
