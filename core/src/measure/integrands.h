// Integrates formulas over a mesh, or finds their maxima.
#pragma once

#include "fem/evaluator.h"

// Formulas whose integrals, or whose maxima, are found in one pass.
typedef struct {
    node *formulas;
    int count;
    const boundary_facet *facets; // if not NULL, the integrals are over these and not the cells
    int facet_count;
    evaluator *evaluators[REGION_LIMIT];
    int evaluator_count;
    rule rule;
    const space *space;
    double *row;     // [LANES]
    double *results; // [count]
    double *lanes;   // [count][LANES]
} integrands;

// Returns the index of the formula's result. Start the struct as {0}.
int integrands_add(scope *memory, integrands *p, node formula);

// Once all are added, with the degree of a rule or else INTEGRANDS_MAXIMA. Local to a rank.
enum { INTEGRANDS_MAXIMA };
void integrands_compile(integrands *p, integrand_context *c, const space *v, int degree,
                        bool repeated);

// Collective. Sets the results.
void integrands_run(const integrands *p, double time);
