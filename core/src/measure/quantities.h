// Integrals, minima and maxima of formulas in a discrete function.
#pragma once

#include "measure/integrands.h"
#include "measure/norms.h"

typedef struct {
    const vf_quantity *given;
    integrands *sums; // [count]
    int count;
} quantity_set;

// The formula of a quantity, for a graph from equation_graph; or a refusal.
node quantity_parse(graph *g, const vf_equation *e, const vf_quantity *q);

// Local to a rank, in the scope of the integrand context. The subject's measures play no part.
quantity_set quantities_create(norms_subject subject, const vf_quantity *given, int count,
                               bool repeated);

// Collective. Fills values[count].
void quantities_read(const quantity_set *set, double time, vf_quantity_value *values);
