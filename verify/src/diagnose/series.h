// The series of a finished case: runs that differ in one variable, which refines them.
#pragma once

#include "model/study.h"

typedef struct {
    const char *name;            // "along M at S=euler"
    LIST_OF(const run *) levels; // from coarse to fine, each finer than the last
    bool in_time;                // only the step is refined
    gate_list gates;             // on its orders
    double expected;             // the least order of the values that they claim, or MISSING
} series;

typedef LIST_OF(series) series_list;

// Those of the case's own reading that the order gates judge. With no such gate, those along the
// first variable that changes the mesh, or else the step. No run has failed.
series_list series_find(const study *s, gate_list gates);
