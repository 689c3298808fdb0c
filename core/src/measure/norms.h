// Takes norms of the errors of a discrete function, whoever computed it.
#pragma once

#include "fem/integrand.h"
#include "measure/point_values.h"

#include <verifem/solve.h>

// One field. Both vectors are read at each reading.
typedef struct {
    const space *space;
    const double *values;
    const double *interpolant; // of the exact solution
} discrete_field;

typedef struct {
    integrand_context *integrand_context;
    const discrete_field *computed;      // [field_count], all on one mesh
    const discrete_field *time_discrete; // likewise; may be NULL if no measure needs it
    const located_field *reference;      // [field_count], in place of the exact solution; or NULL

    int quadrature; // for a measure that has none of its own
    const vf_measure *measures;
    int measure_count;
} norms_subject;

typedef struct norm_set norm_set;

// For the measures with chosen[i] set. Local to a rank, in the scope of the integrand context.
norm_set *norms_create(norms_subject subject, const bool *chosen, bool repeated);

// Collective. Sets norms[i] of the chosen measures and, for a relative one, the norm of the exact
// solution in norms[measure_count + i].
void norms_read(const norm_set *m, double time, double *norms);

// Divides the relative ones of norms[2][measure_count] by the norms of the exact solution.
void norms_make_relative(const norm_set *m, const double *norms, double *errors);

// Bad input if that would divide by zero.
void norms_check_relative(const norm_set *m, const double *norms);

// Collective. Sets the number of cells and their sizes.
void norms_describe_mesh(communicator *comm, const mesh *m, vf_statistics *statistics);
