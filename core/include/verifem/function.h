// The errors of a solution that another program has computed. Nothing here needs MPI.
#ifndef VERIFEM_FUNCTION_H
#define VERIFEM_FUNCTION_H

#include <verifem/solve.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VF_FUNCTION_DEGREE_LIMIT 6

typedef struct {
    const double *values; // one for each point
    bool by_cell;         // or for each cell: it is constant there, and its node is the centroid
} vf_values;

// Lagrange cells of one kind, which their nodes also shape. With no cells, it has only nodal norms.
//
// The nodes of a cell are equispaced in the unit simplex or box, and come in the order of their
// reference coordinates, with the first changing fastest. A linear box may repeat corners, and so
// stand for a triangle, tetrahedron, wedge or pyramid.
typedef struct vf_function {
    const double *points; // [point_count][3]
    int point_count;
    int added; // so many of the last points only complete the cells, and are in no nodal norm
    vf_cell cell;
    int degree;
    const int *cells; // [cell_count][nodes of a cell]
    int cell_count;
    const vf_values *fields; // in the equation's order
    double time;
    double *centroids;         // [cell_count][3], which the call fills; may be NULL
    const vf_sampler *sampler; // may be NULL
    // If not NULL, the cells are parts of polygons or polyhedra, and this gives each cell's. Values
    // by cell, and the centroids, are then theirs. They are numbered from 0, in the order of the
    // cells.
    const int *owners;
    // If not NULL, this stands in for the exact solution. It needs cells, and may have any mesh.
    const struct vf_function *reference;
    const vf_quantity *quantities;
    int quantity_count;
    vf_quantity_value *quantity_values; // [quantity_count], which the call fills
    const vf_mesh_spec *domain;         // names the sides, if a quantity is taken over one
} vf_function;

// Fills errors[measure_count], by the definitions of vf_solve. A measure over time, or with the
// time-discrete solution, is bad input, as is a gradient of values by cell. `statistics` may be
// NULL; it gets the sizes and the magnitude.
vf_status vf_function_measure(const vf_equation *equation, const vf_function *computed,
                              const vf_measure *measures, int measure_count, double *errors,
                              vf_statistics *statistics, vf_error *error);

#ifdef __cplusplus
}
#endif

#endif
