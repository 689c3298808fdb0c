// A mesh of one kind of cell, or one rank's part of it. Every mesh lives in the scope that made it.
//
// Every vertex has an owner. A part holds each cell that touches a vertex it owns, and keeps its
// vertices in the order of their global numbers.
//
// In a periodic mesh the vertices of two opposite sides are the same. The vertices of a cell at the
// seam then do not give its position, so it stores its own map, as a curved cell does.
#pragma once

#include "base/communicator.h"
#include "element/lagrange.h"

#include <verifem/mesh.h>

typedef int32_t local_index;
typedef int64_t global_index;

// The most cells that one rank may hold.
enum { CELL_LIMIT = 100000000, SIDE_UNNAMED = -1 };

typedef struct {
    double x[3];
} position;

// A facet in several sides has several entries, one after the other.
typedef struct {
    local_index cell;
    int facet; // of the reference cell
    int side;  // or SIDE_UNNAMED
} boundary_facet;

typedef struct {
    int dimension;
    const reference_cell *cell;
    const element *linear; // the map of a straight cell
    bool affine; // each straight cell has one Jacobian: it is a simplex or a parallelogram
    bool periodic;
    bool round; // the true boundary is the unit circle
    local_index vertex_count, cell_count, facet_count;
    position *vertices;
    local_index *cells; // [cell_count][cell->corner_count]
    boundary_facet *facets;
    int side_count;
    const char *const *sides;
    global_index *global; // [vertex_count]; NULL in a whole mesh
    int *owner;           // likewise
    const element *shape; // of the curved cells
    position **curved;    // [cell_count]: the nodes of `shape`, or NULL. NULL if all are straight.
} mesh;

static inline local_index *mesh_corners(const mesh *m, local_index cell) {
    return m->cells + (ptrdiff_t)cell * m->cell->corner_count;
}

static inline const position *mesh_curve(const mesh *m, local_index cell) {
    return m->curved ? m->curved[cell] : NULL;
}

// The element that maps the reference cell onto this cell.
static inline const element *mesh_map_element(const mesh *m, local_index cell) {
    return mesh_curve(m, cell) ? m->shape : m->linear;
}

// Collective: this rank's part of the mesh, curved as elements of this degree need.
mesh *mesh_build(communicator *comm, const vf_mesh_spec *spec, int degree);

// The whole mesh. A spec that describes no mesh is bad input.
mesh *mesh_generate(scope *s, const vf_mesh_spec *spec, int degree);

// The same domain and sides, unrefined and with `box_n` cells along each axis of a box, or the few
// more that a periodic one needs. `*cells` returns how many the true mesh has.
mesh *mesh_generate_coarse(scope *s, const vf_mesh_spec *spec, int box_n, double *cells);

// The dimension of a built-in interval, square or cube; 0 for any other mesh.
int mesh_box_dimension(const vf_mesh_spec *spec);

// The cells along an axis of such a box, before it is refined.
int mesh_cells_along(const vf_mesh_spec *spec, int axis);

// The factor by which the spec stretches an axis, and where it moves a point of the unit shape.
double mesh_scale(const vf_mesh_spec *spec, int axis);
void mesh_move(const vf_mesh_spec *spec, int dimension, position *points, int count);

// The generators. mesh_box makes one rank's part of the refined box, except that a periodic box can
// only be made whole.
mesh *mesh_box(scope *s, const vf_mesh_spec *spec, int rank, int ranks);
mesh *mesh_disk(scope *s, int boundary_points);
mesh *mesh_read_gmsh(scope *s, const char *path);
mesh *mesh_refine(scope *s, mesh *coarse); // frees it; the result must be within CELL_LIMIT

// Bends the boundary cells of a round mesh onto the circle.
void mesh_curve_to_circle(scope *s, mesh *m, int degree);

// A mesh with no vertices, cells or facets yet. The second has the cell and the sides of a model.
mesh *mesh_create(scope *s, const reference_cell *cell);
mesh *mesh_create_like(scope *s, const mesh *model);
void mesh_add_facet(scope *s, mesh *m, boundary_facet facet);

// Frees a mesh before its scope ends. Its sides and elements stay, for the meshes made like it.
void mesh_free(mesh *m);

// The first entry after `entry` that belongs to another facet, or facet_count.
local_index mesh_next_facet(const mesh *m, local_index entry);

// The box around the nodes that map the cells from `first` up to `end`.
typedef struct {
    double lower[3], upper[3];
} bounding_box;
bounding_box mesh_bounds(const mesh *m, local_index first, local_index end);

// Where a point of the reference cell lies.
position mesh_position(const mesh *m, local_index cell, const point *p);

// The derivative of that position along a reference axis.
position mesh_tangent(const mesh *m, local_index cell, int axis, const point *p);

// Sample point i of `count`. They are spread over the cells, and avoid nodes and lines of symmetry.
position mesh_sample(const mesh *m, int i, int count);

// The determinant of the matrix with these columns.
double mesh_determinant(const position j[3]);

// The determinant of the map from the reference cell at p. With NULL, that of the straight edges
// from the first corner.
double mesh_jacobian(const mesh *m, local_index cell, const point *p);

// The volume of the straight cell, and the largest distance between two of its corners.
double mesh_volume(const mesh *m, local_index cell);
double mesh_diameter(const mesh *m, local_index cell);

// Whether this rank includes the cell in sums over the mesh. Exactly one does: the owner of the
// vertex with the lowest global number.
bool mesh_counts_cell(const mesh *m, local_index cell, int rank);

// A position as text for a message, such as "(0.25, 0.5)".
const char *mesh_describe_position(scope *s, const mesh *m, position p);
