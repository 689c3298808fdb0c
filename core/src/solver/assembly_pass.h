// Integrates a list of terms, each over its own domain. Local to a rank.
#pragma once

#include "solver/weak_form.h"

typedef struct {
    assembler **list;
    int count;
} assembly_pass;

// The pattern may be NULL if no term has a matrix. `repeated` says that there will be many runs.
assembly_pass pass_create(const discretisation *d, const pattern *p, const term *terms, int count,
                          bool repeated);

// The pass that adds to `product` the product of the form's matrix with `vector`.
assembly_pass pass_of_product(const discretisation *d, const weak_form *form, const double *vector,
                              double *product);

// Whether the coefficients of that matrix are the same everywhere, and the cells affine.
bool pass_is_uniform(const discretisation *d, const weak_form *form);

// Returns NULL, or says where a coefficient is out of its range.
const char *pass_run(const discretisation *d, const assembly_pass *pass, const instant *now);
