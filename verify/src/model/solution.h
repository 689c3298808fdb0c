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

// Sets the `lines` of a cloud to the distinct coordinates along each axis. Returns how many points
// the grid of those lines has.
double solution_find_lines(solution *s);

// The index of the line along this axis that a point lies on.
int solution_line_of(const solution *s, int point, int axis);

// Makes the cells of a cloud's grid. Returns false, and makes none, if a grid point is absent.
bool solution_join_grid(solution *s);

// Takes the points of such a grid as the centres of boxes, and its values as cell data. The first
// box starts at `lower`, or with NULL is as wide as the second. Returns false if no boxes fit.
bool solution_surround_centres(solution *s, const double *lower);

// The number of cells in the file, in which a polygon or a polyhedron counts once.
int solution_count_cells(const solution *s);
