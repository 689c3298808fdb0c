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
// VF_DIRICHLET_VALUE sets u = value. VF_ROBIN prescribes sigma du/dn + value u.
typedef struct {
    const char *field;
    const char *side;
    vf_condition condition;
    double value;
} vf_boundary;

typedef enum { VF_EULER, VF_CRANK_NICOLSON, VF_BDF2, VF_FORWARD_EULER } vf_scheme;
typedef enum { VF_LAGGED, VF_LINEARIZED, VF_IMPLICIT } vf_nonlinear;

typedef struct {
    int degree; // 1 to 4, or to 3 on tetrahedra; 0 is 1
    vf_scheme scheme;
    vf_nonlinear nonlinear;
    bool old_forcing;       // Euler puts t_n into sigma, g, f and flux data, not t_{n+1}
    bool nodal_diffusivity; // interpolate sigma at the nodes
    bool ritz;              // start from the Ritz projection, not the interpolant
    bool lumped;            // lump the mass matrix; degree 1 only
    int quadrature;         // the degree integrated exactly, to 30; 0 is 2 degree + 4
    double tolerance;       // ||b - Ax|| / ||b||; 0 is VF_DEFAULT_TOLERANCE
} vf_method;

// Whether the options go together. vf_solve checks this too.
vf_status vf_method_check(const vf_method *method, int dimension, vf_error *error);

typedef enum { VF_L2, VF_H1, VF_H1_SEMI, VF_LINF, VF_W1INF } vf_norm;
typedef enum { VF_FINAL, VF_MAX, VF_L2_IN_TIME } vf_over_time;

// The time-discrete solution has the same steps and mesh, and a degree higher by two.
typedef enum { VF_EXACT, VF_INTERPOLANT, VF_TIME_DISCRETE, VF_ZERO } vf_reference;

typedef struct {
    vf_norm norm;
    vf_reference against;
    vf_over_time over_time;
    const char *field;     // NULL is the root sum of squares over all fields
    bool of_time_discrete; // measure the time-discrete solution, not the computed one
} vf_measure;

// Called after each step with the norm of every measure at that step.
typedef void vf_observer(void *context, int step, double time, const double *norms);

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
    double h;         // the longest edge
    double mean_size; // (volume / cells)^(1 / dimension)
    double magnitude; // the largest nodal value of the exact solution, over all steps
    int64_t solves;
    int64_t iterations;
    int64_t amg_setups;
    double seconds[VF_PHASE_COUNT];
} vf_statistics;

// Starts MPI, unless the caller has, and HYPRE. Call it once, before any solve.
// Returns whether it started MPI: pass that on to vf_stop.
bool vf_start(void);
void vf_stop(bool stop_mpi);

// Collective: every rank passes the same problem, and gets the same status, message and
// errors[measure_count]. `statistics` may be NULL.
vf_status vf_solve(MPI_Comm comm, const vf_problem *problem, double *errors,
                   vf_statistics *statistics, vf_error *error);

// The vector path that `wanted` selects, or NULL if this build or processor lacks it.
const char *vf_vector_path(const char *wanted);
const char *vf_hypre_version(void);

#ifdef __cplusplus
}
#endif

#endif
