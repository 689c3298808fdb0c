// The mathematics of a step, term by term.
#ifndef CORE_SOLVER_WEAK_FORM_H
#define CORE_SOLVER_WEAK_FORM_H

#include "fem/assemble.h"
#include "fem/boundary.h"
#include "fem/interpolate.h"
#include "solver/problem_data.h"

// The mesh, the space and the rest that the linear problems of one solve share.
typedef struct {
    integrand_context *integrand_context;
    const space *space;
    const pattern *pattern;
    const boundary *boundary;
    const bool *fixed_by_mean;         // [field_count]: the fields that a step fixes by their mean
    vf_method method;                  // with its defaults filled in
    double magnitudes[VF_FIELD_LIMIT]; // of each of several fields, roughly, over all times
    bool steady;
    vf_preconditioner preconditioner;
    problem_data data;
    vf_statistics *statistics;
} discretisation;

// Where a term is integrated: the cells, the cells by their vertices, or a part of the boundary.
enum { DOMAIN_CELLS, DOMAIN_VERTICES, DOMAIN_FIRST_PART };

// The vector that a load adds to: the right-hand side or, for a mean, the integrals of v and of u
// v.
enum { VECTOR_LOAD, VECTOR_WEIGHTS, VECTOR_EXACT, VECTOR_COUNT };

// The factors of an instant: m, r and the weights h_j of H. Its clock j is t_{n+1-j}.
enum { FACTOR_MASS, FACTOR_REACH, FACTOR_HISTORY };

typedef struct {
    term *terms;
    int count;
    bool symmetric;      // and positive definite
    bool *fixed_by_mean; // [field_count]: the fields that are fixed by their mean

    // Coefficients that are interpolated at the nodes before each assembly; NULL if there are none.
    interpolator *interpolator;
    double *nodal;
} weak_form;

// The nodal vectors, each [field_count][space->count], that a step's coefficients read.
typedef struct {
    const double *state;   // S: where the coefficients are evaluated
    const double *history; // H = sum_j h_j U^{n-j}: what the time derivative looks back to
    double *const *past;   // U^n, U^{n-1}, ...
    int depth;             // how many of those there are
} step_vectors;

// Every scheme finds Z, and then U^{n+1} = Z + r (Z - U^n), from
//
//   c m (Z - H) + m/(1 + r) (b(U^{n+1}) - sum_j h_j b(U^{n-j})) + div(F - sigma grad Z) = g + f.
//
// The form takes c, b, sigma, F and g at S, with the corrections in Z - S that the method asks for.
// Both forms live in the scope of the integrand context, and are local to a rank.
weak_form weak_form_of_step(const discretisation *d, step_vectors vectors);
weak_form weak_form_of_ritz(const discretisation *d);

#endif
