// What each norm is made of.
#ifndef CORE_MEASURE_NORM_TABLE_H
#define CORE_MEASURE_NORM_TABLE_H

#include <verifem/solve.h>

typedef enum {
    NORM_BY_QUADRATURE,
    NORM_ON_LATTICE, // at points between the nodes too, where the error is largest
    NORM_AT_NODES,
} norm_sampling;

typedef struct {
    norm_sampling sampling;
    bool is_maximum; // else the root of an integral, or of a mean
    bool of_value, of_gradient;
} norm_kind;

// NULL if there is no such norm.
const norm_kind *norm_kind_of(vf_norm norm);

#endif
