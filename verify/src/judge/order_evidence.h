// The errors behind an order gate. They are judged as a whole and in their parts, and they can be
// judged again with an error added, to find what the gate would catch.
#pragma once

#include "judge/run_group.h"

// How the error of a fixed reference run is related to that of the levels.
typedef enum { NESTED, SAME_SHAPE, UNRELATED, RELATION_COUNT } error_relation;

typedef struct order_evidence {
    run_group group;
    rate_claims allowed;
    bool has_fixed_reference; // all the levels are measured against the same run
    error_relation relation;
    double reference_order; // with which that run's own error is estimated
    bool is_explained;      // the reason for a failure names its cause
} order_evidence;

// Gives the gate its verdict, and returns the index of the claim that it was judged by.
int evidence_judge(order_evidence *evidence, gate *result);

// The run with the finest level.
const run *evidence_finest(const order_evidence *evidence);

// The smallest error that fails a gate that has passed, whatever its shape and sign, if it is added
// on every level. The gate also fails with any larger one. The added error has this size on the
// finest level, and is proportional to the step to the given power. With a field's name, it is
// the same for the rule that each field must converge. Infinite if no error fails.
double evidence_resolution(const order_evidence *evidence, const char *field, double power);
