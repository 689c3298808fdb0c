// Decouples the fields of a system at each node, by the alternate-block factorisation of Bank,
// Chan, Coughran and Smith: the equations of a node are multiplied by the inverse of their diagonal
// block.
//
// Multigrid coarsens and smooths field by field, which fails where the fields drive each other
// through their gradients. Afterwards the strongest coupling is of each field with itself, and each
// equation is in the units of its field. If those are far apart, as a density of 1e20 is from a
// fraction, the equations are also weighted, so that one tolerance suits them all, and the unknowns
// are taken in units of like size, so that a factorisation drops the right entries.
#pragma once

#include "fem/pattern.h"

#include <verifem/equation.h>

typedef struct {
    const space *space;
    const pattern *pattern;
    int field_count;
    const bool *constrained; // [field_count][space->count]; such equations stay out of it
    double *factors;         // [space->owned][field_count][field_count]
    double *work;
    const double *magnitudes; // [field_count]: the size of each field, the same on every rank
    bool is_weighted;
    double weights[VF_FIELD_LIMIT]; // of each field's equations
    double units[VF_FIELD_LIMIT];   // a field is its unknowns times this
} block_scaling;

// Local to a rank, in the scope of the space. With one field it does nothing.
block_scaling block_scaling_create(const space *v, const pattern *p, int field_count,
                                   const bool *constrained, const double *magnitudes);

// Collective. Finds the factors for entries[field_count][field_count][pattern->size + 1], and
// applies them. Returns whether the weights have changed.
bool block_scaling_matrix(block_scaling *b, double *entries);

// What each field's equation at a node adds to the new equation of `field` there.
static inline const double *block_scaling_row(const block_scaling *b, local_index dof, int field) {
    static const double unit = 1;
    if (b->field_count == 1)
        return &unit;
    return b->factors + ((ptrdiff_t)dof * b->field_count + field) * b->field_count;
}
