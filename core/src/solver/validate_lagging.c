// When the coefficients of a step may be taken from earlier steps.
//
// A lagged term is explicit. That is harmless if it is of lower order than an implicit term of the
// same equation, and if a time derivative ties each step to the last.
#include "formula/equation.h"
#include "solver/validate.h"
#include <private/schemes.h>

// `elliptic` are the fields with no time derivative, and `potentials` those of them that diffuse.
static const char *find_objection(const field_formulas *f, bool linearized, uint64_t elliptic,
                                  uint64_t potentials) {
    const dependence none = {0};
    const dependence flux = linearized ? none : f->facts.uses.flux;
    const dependence source = linearized ? none : f->facts.uses.source;
    if (!linearized && f->facts.uses.storage.values)
        return "has a storage, and lagging that would leave no time derivative";
    if (f->facts.is_elliptic && ((dependence_fields(f->facts.uses.tensor) |
                                  dependence_fields(flux) | dependence_fields(source)) &
                                 elliptic))
        return "has no time derivative and coefficients in a field that has none, so each step "
               "would be one sweep of an iteration that need not converge";
    // The gradient of a potential is smoother than its sources, so it counts as of lower order.
    if (f->facts.uses.tensor.gradients & ~potentials)
        return "has a diffusivity in a gradient, so part of its diffusion would be explicit and "
               "restrict the step";
    if (flux.gradients & ~potentials)
        return "has a flux in a gradient, which would be explicit diffusion and restrict the step";
    if (!f->facts.diffuses && (dependence_fields(flux) || source.gradients))
        return "has no diffusion to hold its explicit transport, which would restrict the step";
    return NULL;
}

// Crank-Nicolson's 2 Z - U^n never damps an error of an elliptic field that changes sign with each
// step. Fed by an extrapolated state that has such an error too, it grows with their number.
static bool resonates(const field_formulas *f, bool linearized, uint64_t elliptic) {
    uint64_t lagged =
        dependence_fields(f->facts.uses.capacity) | dependence_fields(f->facts.uses.tensor);
    if (!linearized)
        lagged |= dependence_fields(f->facts.uses.flux) | dependence_fields(f->facts.uses.source);
    return f->facts.is_elliptic ? lagged != 0 : (lagged & elliptic) != 0;
}

const char *check_lagging(scope *s, const vf_problem *problem, bool linearized) {
    const vf_equation *e = problem->equation;
    uint64_t elliptic = 0;
    uint64_t potentials = 0;
    for (int i = 0; i < e->field_count; i++) {
        const field_formulas *f = &e->fields[i];
        if (problem->steady &&
            (dependence_fields(f->facts.uses.tensor) | dependence_fields(f->facts.uses.flux) |
             dependence_fields(f->facts.uses.source)))
            return "a steady problem has no earlier step to take its coefficients from";
        if (f->facts.is_elliptic)
            elliptic |= equation_bit(i);
        if (f->facts.is_elliptic && f->facts.diffuses)
            potentials |= equation_bit(i);
    }
    for (int i = 0; i < e->field_count && !problem->steady; i++) {
        const char *failure = find_objection(&e->fields[i], linearized, elliptic, potentials);
        if (!failure && scheme_is_undamped(scheme_of(&problem->method)) &&
            resonates(&e->fields[i], linearized, elliptic))
            failure =
                "is tied to or is an elliptic field, whose errors crank-nicolson does not damp, "
                "so that an order would be lost";
        if (failure)
            return scope_format(s, "%s %s", e->fields[i].name, failure);
    }
    return NULL;
}
