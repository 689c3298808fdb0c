// What the core knows about the terms of an equation. The facts come from the simplified formulas,
// so they do not depend on spelling: a constant that is 0 removes a term as the number 0 does.
#ifndef VERIFEM_PRIVATE_FACTS_H
#define VERIFEM_PRIVATE_FACTS_H

#include <stdint.h>
#include <verifem/equation.h>

// What some formulas depend on, and what kinds of function they hold.
typedef struct {
    uint64_t values, gradients; // sets of fields, with a bit for each
    bool space, time;
    bool piecewise; // a function that has a kink, a jump or a branch point
    bool angle;     // atan or atan2, which may have a branch cut
} dependence;

typedef struct {
    struct {
        dependence solution, capacity, storage, tensor, flux, source;
        dependence all; // those together, and the field's `equation`
    } uses;
    bool is_elliptic; // its equation has no time derivative of any field
    bool diffuses, has_flux, has_source;
    bool has_old;      // a term is written with old(...)
    bool extrapolates; // a term holds old(a)
    int old_depth;     // the largest k of any old(a, k), or 0
} field_facts;

field_facts equation_facts(const vf_equation *equation, int field);

// Whether the terms with old(a, k) differ from those without it in proportion to the step, near
// the solution at (x, y, z, t). lags[k] is how many steps level k lies before the implicit terms.
bool equation_splitting_is_first_order(const vf_equation *equation, const double point[4],
                                       const double *lags);

// The fields whose value or gradient is used.
static inline uint64_t dependence_fields(dependence d) {
    return d.values | d.gradients;
}

#endif
