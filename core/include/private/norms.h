// The one table of norms, in the order of vf_norm.
#ifndef VERIFEM_PRIVATE_NORMS_H
#define VERIFEM_PRIVATE_NORMS_H

#include <verifem/solve.h>

typedef enum {
    NORM_BY_QUADRATURE, // so it grows with the volume
    NORM_ON_LATTICE,    // at points between the nodes too, where the error is largest
    NORM_AT_NODES,      // where the error may be superconvergent
} norm_sampling;

typedef struct {
    const char *word;   // in a case file
    const char *symbol; // of its space, for tables and plots
    norm_sampling sampling;
    bool is_maximum; // else the root of an integral, or of a mean
    bool of_value;
    int derivatives; // 1 if it takes the gradient, which costs an order and magnifies round-off
} norm_row;

enum { NORM_COUNT = VF_NODAL_RMS + 1 };

extern const norm_row norm_table[NORM_COUNT];

// Whether a measure takes in the field of this name.
bool norm_includes(const vf_measure *measure, const char *field);

#endif
