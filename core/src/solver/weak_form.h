// The mathematics of a step, term by term.
#pragma once

#include "fem/assemble.h"
#include "fem/boundary.h"
#include "fem/interpolate.h"
#include "solver/problem_data.h"

// The mesh, the space and the rest that the linear problems of one solve share.
typedef struct {
    integrand_context *integrand_context;
    const space *space;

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

// A time derivative reads at most so many earlier values V_j.
enum { MOST_LEVELS = VF_STAGE_LIMIT + 1 };

// The coefficients of a step, as an `instant` holds them: m, r and the weights h_j of H.
enum { FACTOR_MASS, FACTOR_REACH, FACTOR_HISTORY };

// The times at which its terms are evaluated: that of the new value, those of the V_j, and t_n,
// t_{n-1}, ...
enum { CLOCK_NEW, CLOCK_LEVELS, CLOCK_PAST = CLOCK_LEVELS + MOST_LEVELS };

typedef struct {
    term *terms;
    int count;
    bool symmetric;      // and positive definite
    bool is_linear;      // in Z, so that one solve finds it
    bool is_projection;  // of the exact or initial values, and not a step
    bool *fixed_by_mean; // [field_count]: the fields that are fixed by their mean

    // Coefficients that are interpolated at the nodes before each assembly; NULL if there are none.
    interpolator *interpolator;
    double *nodal;
} weak_form;

// The nodal vectors, each [field_count][space->count], that a step's coefficients read.
typedef struct {
    const double *state;        // S: the iterate, about which the implicit terms are linearized
    const double *extrapolated; // E: where old(a) is evaluated. Without iteration it is S.
    const double *history;      // H = sum_j h_j V_j: what the time derivative looks back to
    double *const *levels;      // V_j: earlier steps, or U^n and the stages
    int level_count;
    double *const *past; // U^n, U^{n-1}, ... for old(a, k)
} step_vectors;

// Every step or stage finds Z, and then U = Z + r (Z - U^n), from
//
//   c m (Z - H) + m/(1 + r) (b(U) - sum_j h_j b(V_j)) + div(F - sigma grad Z) = g + f.
//
// The form is that equation, linearized about S. An explicit stage takes all but the time
// derivative at E. The forms live in the scope of the integrand context, and are local to a rank.
weak_form weak_form_of_step(const discretisation *d, step_vectors vectors, bool explicit_stage);

// The Ritz projection of the exact solution, or the L2 projection, as the method says.
weak_form weak_form_of_projection(const discretisation *d);
