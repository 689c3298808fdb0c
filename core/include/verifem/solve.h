// One Galerkin solve of an equation, and its errors. A zeroed option is the default.
#ifndef VERIFEM_SOLVE_H
#define VERIFEM_SOLVE_H

#include <mpi.h>
#include <stdint.h>
#include <verifem/equation.h>
#include <verifem/mesh.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VF_DEFAULT_TOLERANCE 1e-13
#define VF_DEFAULT_CACHE 96

typedef enum { VF_DIRICHLET, VF_NEUMANN, VF_ROBIN, VF_DIRICHLET_VALUE } vf_condition;

// Sides that no entry names are VF_DIRICHLET. Data come from the exact solution, except that
// VF_DIRICHLET_VALUE sets u = value. VF_NEUMANN prescribes (sigma grad u - F) . n, and VF_ROBIN
// that plus value u. Where the sides of two entries share a facet, the later entry holds.
//
// A field with no diffusion, no flux and no source in its own gradient has no condition by default.
// An elliptic or steady field that its equation and its sides fix only up to a constant gets the
// mean of the exact solution. So does one of several fields that share a constant.
typedef struct {
    const char *field;
    const char *side;
    vf_condition condition;
    double value;
    const char *data; // for a field with no exact solution: a formula in x, y, z and t; NULL is 0
} vf_boundary;

typedef enum {
    VF_EULER,
    VF_CRANK_NICOLSON,
    VF_BDF2,
    VF_FORWARD_EULER,
    VF_BDF3,
    VF_BDF4,
    VF_TRAPEZOIDAL,
    VF_SDIRK2,
    VF_SDIRK3
} vf_scheme;

#define VF_STAGE_LIMIT 8

// A diagonally implicit Runge-Kutta scheme. It is refused unless it has exactly this order.
typedef struct {
    int stages, order;
    double a[VF_STAGE_LIMIT][VF_STAGE_LIMIT], b[VF_STAGE_LIMIT];
} vf_tableau;

// Rules on simplices, which may stand where a quadrature's degree does. Strang and Fix's has
// degree 3, and a negative weight at the centroid.
enum { VF_RULE_VERTICES = 101, VF_RULE_EDGE_MIDPOINTS, VF_RULE_STRANG_FIX };

// VF_LAGGED turns into VF_IMPLICIT where lagging is unsound. VF_STRICTLY_LAGGED is refused there.
// With old(...) or a Runge-Kutta scheme, VF_LAGGED always turns into VF_IMPLICIT.
typedef enum { VF_LAGGED, VF_LINEARIZED, VF_IMPLICIT, VF_STRICTLY_LAGGED } vf_nonlinear;

// How a scheme that looks back several steps gets its first values.
typedef enum {
    VF_SAME_ORDER,  // by steps that keep the scheme's order
    VF_EULER_START, // by an Euler step, then BDF2 and BDF3, which leaves order 2 at most
    VF_EXACT_START, // as it gets the initial value; if steady, Newton's method starts there
} vf_first_steps;

typedef struct {
    int degree; // 1 to 4, or to 3 in 3D; 0 is 1
    vf_scheme scheme;
    vf_nonlinear nonlinear;
    bool old_forcing;       // Euler puts t_n into sigma, g, f and flux data, not t_{n+1}
    bool nodal_diffusivity; // interpolate sigma at the nodes
    bool ritz;              // start from the Ritz projection, not the interpolant
    bool lumped;            // lump the mass matrix; degree 1 only
    int quadrature;         // the degree integrated exactly, to 30; 0 is 2 degree + 4
    double tolerance;       // ||b - Ax|| / ||b||; 0 is VF_DEFAULT_TOLERANCE
    vf_first_steps start;
    bool nodal_forcing; // interpolate f at the nodes
    bool l2_projection; // start from the L2 projection, with the Dirichlet nodes at their values
    const vf_tableau *tableau; // in place of `scheme`
} vf_method;

// Whether the options go together, whatever the problem. vf_problem_check includes this.
vf_status vf_method_check(const vf_method *method, int dimension, vf_error *error);

typedef enum { VF_L2, VF_H1, VF_H1_SEMI, VF_LINF, VF_W1INF, VF_NODAL_MAX, VF_NODAL_RMS } vf_norm;
typedef enum { VF_FINAL, VF_MAX, VF_L2_IN_TIME } vf_over_time;

// The time-discrete solution has the same steps and mesh, and a degree higher by two.
// VF_OTHER_FUNCTION is the `reference` of a vf_function.
typedef enum {
    VF_EXACT,
    VF_INTERPOLANT,
    VF_TIME_DISCRETE,
    VF_ZERO,
    VF_OTHER_FUNCTION
} vf_reference;

typedef struct {
    vf_norm norm;
    vf_reference against;
    vf_over_time over_time;
    const char *field;     // NULL is the root sum of squares over all fields
    bool of_time_discrete; // measure the time-discrete solution, not the computed one
    bool relative;         // divide by the same norm, over the same times, of the exact solution
    int quadrature;        // for an integral norm; 0 is the method's
    struct {
        const char **items;
        int count;
    } fields;            // in place of `field`: several, in a root sum of squares
    bool up_to_constant; // the mean of each field's error is removed first

    bool from_start; // VF_MAX includes t = 0
} vf_measure;

// A minimum or maximum is taken over the points of the norm VF_LINF, which include the nodes.
typedef enum { VF_INTEGRAL, VF_MINIMUM, VF_MAXIMUM } vf_reduction;

typedef struct {
    vf_reduction reduction;
    const char *formula; // in the fields, their gradients, x, y, z and t
    const char *side;    // of an integral; NULL is the domain
} vf_quantity;

typedef struct {
    double time, value;
    double scale; // the integral or the maximum of the formula's absolute value
} vf_quantity_value;

struct vf_function;

// Called after each step with the norm of every measure at that step, on every rank. A relative
// one is not finite at a step where the exact solution is zero.
typedef void vf_observer(void *context, int step, double time, const double *norms);

typedef struct {
    double x[2];
    double value, error; // of the computed solution, and that less the exact one
} vf_sample;

// Gets a 1D or 2D solution for a picture: first the box around it, then each field's pieces, which
// are points, segments or triangles by their `count` of corners. A rank gets those of its cells.
typedef struct {
    void (*begin)(void *context, const double lower[2], const double upper[2]);
    void (*receive)(void *context, int field, const vf_sample *corners, int count);
    void *context;
    int resolution; // about the least number of pieces across the domain; 0 gives only the nodes
} vf_sampler;

typedef enum {
    VF_NO_DATUM,
    VF_FORCING,
    VF_INITIAL_VALUE,
    VF_SIDE_DATA,
    VF_ROBIN_COEFFICIENT, // alpha beside the unknown, and not in the data
    VF_COORDINATES,       // integrals take the weight of the vf_coordinates in `index`
} vf_datum;

// A mistake that the solve makes on purpose: it takes factor datum(t - delay) for the datum. For
// one in a coefficient, see `solved` in vf_equation_spec.
typedef struct {
    vf_datum datum;
    // Of the field. For a side, of its entry in `boundaries`; for what no entry names, their count
    // plus the field's index.
    int index;
    double factor;
    double delay; // of the forcing, or of a side's data
    bool alike;   // also the field's other sides with that condition, unless it is a fixed value
} vf_fault;

// From degree 2, VF_AUTOMATIC smooths over BoomerAMG on the elements of degree 1, and does without
// a matrix where that pays. VF_BOOMERAMG always assembles the matrix, and gives it to BoomerAMG.
typedef enum { VF_AUTOMATIC, VF_BOOMERAMG } vf_preconditioner;

typedef struct {
    const vf_equation *equation;
    vf_mesh_spec mesh;
    const vf_boundary *boundaries;
    int boundary_count;
    double end; // the time interval is [0, end]
    int steps;
    vf_method method;
    const vf_measure *measures;
    int measure_count;
    vf_observer *observer;
    void *observer_context;
    FILE *vtu;               // on rank 0: receives the final solution and error, for ParaView
    const char *vector_path; // "portable", "avx2" or "avx512"; NULL is the widest there is
    double cache_megabytes;  // for what depends only on x; 0 is VF_DEFAULT_CACHE, below 0 none
    bool steady;             // no time derivatives, `end` or `steps`: there is one step, at t = 0
    vf_fault fault;
    const double *probes; // [probe_count][3]: a few points, the same on every rank
    int probe_count;
    // [field_count][probe_count]: gets the solution there, at the end and before each call of the
    // observer; NaN off the mesh
    double *probed;
    vf_preconditioner preconditioner;
    const vf_sampler *sampler; // for the final solution: on every rank, or on none
    FILE *vtu_piece; // on each rank: receives that rank's part of `vtu`, as a file of its own
    double grading;  // r in t_n = end (n / steps)^r; 0 is 1
    const double *step_ratios; // or the relative lengths of the steps, repeated
    int step_ratio_count;
    const vf_quantity *quantities;
    int quantity_count;
    // [steps + 1][quantity_count], from t = 0. A steady problem fills only the first row.
    vf_quantity_value *quantity_values;
    // On rank 0: gets the whole final solution, which lasts for the call, and `observer_context`.
    void (*receiver)(void *context, const struct vf_function *solution);
} vf_problem;

typedef enum {
    VF_PHASE_MESH,
    VF_PHASE_ASSEMBLY,
    VF_PHASE_AMG_SETUP,
    VF_PHASE_SOLVE,
    VF_PHASE_NORMS,
    VF_PHASE_COUNT
} vf_phase;

typedef struct {
    int64_t dofs; // of all fields, with those on the boundary
    int64_t cells;
    double h;         // the largest distance between two corners of a cell
    double mean_size; // (volume / cells)^(1 / dimension)
    double magnitude; // the largest nodal value of the exact solution, over all steps
    int64_t solves;
    int64_t iterations;
    int64_t amg_setups;
    double seconds[VF_PHASE_COUNT];
    double size;     // mean_size, scaled to be 1/n on the built-in boxes with any cells
    bool warm_start; // a cold start missed the solution, so Newton began again at the interpolant
    bool used_gauss_seidel;            // always false
    bool used_boomeramg, used_ilu;     // as the preconditioner of some solve
    double magnitudes[VF_FIELD_LIMIT]; // `magnitude`, for each field
    // Counts of work on all ranks, to set against a processor's limits. A function counts as 20
    // operations. The bytes are those of the sparse matrices in products outside BoomerAMG.
    double assembly_flops, solve_bytes;
    bool used_matrix_free; // some solve applied its operator without a matrix
} vf_statistics;

// Refuses, with the reason, what vf_solve would refuse before it solves, short of a mesh that is
// too large. It reads a mesh file but builds no mesh at full size, and needs no MPI. Unless it is
// NULL, `effective` returns the method with every default filled in, and never with
// VF_STRICTLY_LAGGED.
vf_status vf_problem_check(const vf_problem *problem, vf_method *effective, vf_error *error);

// The part of that which holds for any solver, and for a field's `equation` too: whether the exact
// solution is what the problem claims, as periodic or in need of no forcing, and fits the mesh.
vf_status vf_problem_check_claims(const vf_problem *problem, vf_error *error);

// Starts MPI, unless the caller has, and HYPRE. Call it once, before any solve.
// Returns whether it started MPI: pass that on to vf_stop.
bool vf_start(void);
void vf_stop(bool stop_mpi);

// Collective: every rank passes the same problem, and gets the same status, message and
// errors[measure_count]. `statistics` may be NULL. On failure the errors are NaN. Only rank 0 reads
// a mesh file.
vf_status vf_solve(MPI_Comm comm, const vf_problem *problem, double *errors,
                   vf_statistics *statistics, vf_error *error);

// Writes the .pvtu file that joins the ranks' pieces, which are named relative to it. The caller
// checks the stream for errors.
void vf_write_pvtu(const vf_equation *equation, const char *const *pieces, int count, FILE *stream);

// The vector path that `wanted` selects, or NULL if this build or processor lacks it.
const char *vf_vector_path(const char *wanted);
// Like the name of a path, the text is the library's own and is never freed.
const char *vf_hypre_version(void);
// The functions that this path computes on whole vectors, as in "sin cos", or "none"; the others
// take one number at a time. NULL as for vf_vector_path.
const char *vf_vector_functions(const char *wanted);

#ifdef __cplusplus
}
#endif

#endif
