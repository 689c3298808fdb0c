// Splits a table with fixed steps into its parts in time and in space. On one mesh the error is
// near to the sum of two fixed functions, one of them times tau^p, so that
//
//   e^2 = b^2 + c tau^p + a^2 tau^2p.
//
// a hardly depends on the mesh, and so tells which problem was solved; b is the mesh's own.
#pragma once

#include "audit/audit_result.h"

// A row of one column.
typedef struct {
    const char *mesh; // equal for equal meshes
    double cells;
    double step;              // tau^p
    double printed, rounding; // the second is relative
    double computed;
    value_list at; // the row's sweep values
} split_point;

typedef LIST_OF(split_point) split_points;

// Adds a, on the finest mesh that has three steps or more, and b, on the coarsest; if there is
// none, those with two serve, with c = 0. Printed and computed values are split in the same way, so
// what the formula leaves out is in both. Adds nothing for a table without fixed steps.
void error_split_add(const char *error, split_points points, audit_parts *parts);

// The worst factor between a computed and a printed part in time, less one; MISSING without any.
double error_split_misfit_in_time(audit_parts parts);

// Which of the parts differ, and what follows from that; NULL if there are none.
const char *error_split_conclusion(audit_parts parts);
