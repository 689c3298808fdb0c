// Meshes, built in or read from Gmsh files. A zeroed option is the default.
#ifndef VERIFEM_MESH_H
#define VERIFEM_MESH_H

#include <stdbool.h>
#include <stdio.h>
#include <verifem/status.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { VF_SQUARE, VF_CUBE, VF_INTERVAL, VF_DISK } vf_shape;

// The corner of each square or cube that its simplices share with the opposite corner.
typedef enum { VF_FROM_ORIGIN, VF_FROM_X, VF_FROM_Y, VF_FROM_Z } vf_diagonal;

typedef enum { VF_SIMPLEX, VF_QUADRILATERAL, VF_HEXAHEDRON } vf_cell;

typedef struct {
    vf_shape shape;
    int n;            // cells a side, or boundary points of the disk
    const char *file; // a Gmsh 2.2 or 4.1 file, in place of shape and n
    vf_diagonal diagonal;
    int refine;    // how many times to halve every edge
    bool straight; // ignore the curvature of the boundary
    double scale;  // 0 is 1
    double shift[3];
    double rotate;  // degrees anticlockwise about the origin of a 2D mesh, before scale and shift
    vf_cell cell;   // of a square or cube; a file's cells are its own
    int n_along[3]; // cells along each axis of an interval, square or cube; 0 is n
    double scale_along[3]; // 0 is scale
    bool periodic[3]; // joins the two sides across this axis of a box, which then have no names
} vf_mesh_spec;

#define VF_SIDE_SAMPLES 4

typedef struct {
    double x[3], normal[3]; // the normal points outward, and has length 1
} vf_side_sample;

typedef struct {
    int dimension;
    double cells; // after refinement; estimated for the disk
    // Sums over the cells of a file that tell it from other meshes, in any format or order.
    double volume, moments[2];
    double samples[16][3]; // points spread over the domain
    int side_count;
    const char *const *sides; // the names of the boundary's parts
    vf_cell cell;
    int overlap_count;
    const int (*overlaps)[2];  // the pairs of sides that share a facet, the lower index first
    double lower[3], upper[3]; // the box around the corners of its cells
    double cylindrical_volume, spherical_volume; // with the weights 2 pi x, and in 1D 4 pi x^2
    vf_side_sample *side_samples;                // [side_count][VF_SIDE_SAMPLES]
} vf_mesh_info;

// Checks a mesh and describes it, without building it at full size. Free `*info` with free();
// it is NULL on failure. Neither call here needs MPI.
vf_status vf_mesh_inspect(const vf_mesh_spec *spec, vf_mesh_info **info, vf_error *error);

// Writes each cell of a 2D mesh as a closed path of "x y" lines, followed by an empty line.
// The caller checks the stream for errors.
vf_status vf_mesh_write_outline(const vf_mesh_spec *spec, FILE *stream, vf_error *error);

#ifdef __cplusplus
}
#endif

#endif
