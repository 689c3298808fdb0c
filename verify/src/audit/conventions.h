// What papers leave unsaid: the ways to solve, and the ways to measure.
#pragma once

#include "audit/audit_result.h"
#include "model/study.h"

typedef struct {
    const reading *base;      // the case, or one of its readings or alternatives
    value_list changes;       // mass=lumped, quadrature=3, ...
    const formula_typo *typo; // in the base's formulas, or NULL
    int distance;             // from the case: how many choices differ, where a typo counts as two
} convention;

typedef LIST_OF(convention) convention_list;

// Every combination of the choices that can make a difference here, the case's own first. Rejects a
// reading or alternative that lacks a run for some printed row.
convention_list convention_list_all(const study *s);

// Each of these with the low rules of quadrature that codes take by default.
convention_list convention_vary_quadrature(convention_list ways);

// The case, and each of its readings and alternatives, with each typo that leaves a sound problem.
convention_list convention_list_typos(const study *s);

// Adds the other combinations of the choices, and the low rules, for a way that has no changes.
void convention_add_variants(const study *s, convention plain, convention_list *ways);

// Whether `way` is `other` with further departures, or the same.
bool convention_includes(const convention *way, const convention *other);

// A run of the convention's base, changed by it, and measuring `errors`.
run *convention_run(const convention *way, const run *base, error_definitions errors);

const char *convention_describe(const convention *way);

typedef LIST_OF(vf_measure) measure_list;

// Every way to measure an error that is defined as `stated`, which comes first.
measure_list convention_list_measures(const vf_measure *stated, bool steady);
