// Which options go together, and with which equations.
#include "element/quadrature.h"
#include "formula/equation.h"
#include "simd/kernels.h"
#include "solver/problem_data.h"
#include "solver/tableau.h"
#include "solver/validate.h"

#include <private/norms.h>
#include <private/schemes.h>

static void refuse_if(scope *s, bool unsound, const char *reason) {
    if (unsound)
        scope_fail(s, VF_BAD_INPUT, "%s", reason);
}

static bool is_lagged(const vf_method *m) {
    return m->nonlinear == VF_LAGGED || m->nonlinear == VF_STRICTLY_LAGGED;
}

static bool is_rule(int quadrature) {
    return (quadrature >= 0 && quadrature <= QUADRATURE_LIMIT) ||
           (quadrature >= VF_RULE_VERTICES && quadrature <= VF_RULE_STRANG_FIX);
}

static void check_tableau(scope *s, const vf_tableau *t) {
    if (t->stages < 1 || t->stages > VF_STAGE_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "a tableau has 1 to %d stages", VF_STAGE_LIMIT);
    for (int i = 0; i < t->stages; i++)
        for (int j = i; j < t->stages; j++)
            if (j > i ? t->a[i][j] != 0 : !(t->a[i][i] >= 0))
                scope_fail(s, VF_BAD_INPUT,
                           "row %d of the tableau has %g in column %d; a diagonally implicit "
                           "scheme has zeros above the diagonal, and nothing negative on it",
                           i + 1, t->a[i][j], j + 1);
    if (tableau_order(t) != t->order || t->order < 1)
        scope_fail(
            s, VF_BAD_INPUT,
            "the tableau claims order %d, but to seven digits its coefficients have order %d",
            t->order, tableau_order(t));
}

static void check_method(scope *s, const vf_method *m, int dimension) {
    refuse_if(s,
              (unsigned)m->scheme >= SCHEME_COUNT || (unsigned)m->nonlinear > VF_STRICTLY_LAGGED ||
                  (unsigned)m->start > VF_EXACT_START,
              "there is no such scheme, start or treatment of nonlinear terms");
    refuse_if(s, m->degree < 0 || m->degree > 4 || (dimension == 3 && m->degree > 3),
              "the degree must be 1 to 4, or 1 to 3 on tetrahedra and hexahedra");
    refuse_if(s, !is_rule(m->quadrature), "the quadrature degree must be 1 to 30");
    refuse_if(s, !(m->tolerance >= 0 && m->tolerance < 1),
              "the solver's tolerance must lie between 0 and 1");
    refuse_if(s, m->lumped && m->degree > 1, "a lumped mass needs degree 1");
    refuse_if(s, m->ritz && m->l2_projection, "the initial value is one projection or the other");
    refuse_if(s, m->tableau && m->scheme != VF_EULER, "a tableau stands in place of a scheme");
    if (m->tableau)
        check_tableau(s, m->tableau);
    refuse_if(s, scheme_of(m).tableau && m->start != VF_SAME_ORDER,
              "a Runge-Kutta scheme looks back only one step, so it has no start to choose");
    refuse_if(s, m->old_forcing && !scheme_of(m).has_forcing_time,
              "the old forcing time belongs to the euler scheme only");
    refuse_if(s, scheme_is_explicit(m->scheme) && !is_lagged(m),
              "forward-euler is explicit, so its nonlinear terms can only be lagged");
}

typedef struct {
    const vf_method *method;
    int dimension;
} method_request;

static void check_method_request(scope *s, void *argument) {
    const method_request *r = argument;
    check_method(s, r->method, r->dimension);
}

vf_status vf_method_check(const vf_method *method, int dimension, vf_error *error) {
    method_request r = {.method = method, .dimension = dimension};
    return scope_run(check_method_request, &r, error);
}

// An option that would do nothing is refused too, or a study of it would check nothing.
static void check_time(scope *s, const vf_problem *p) {
    const vf_method *m = &p->method;
    if (p->steady) {
        refuse_if(
            s, m->scheme != VF_EULER || m->tableau || m->start == VF_EULER_START || m->old_forcing,
            "a steady problem takes no steps, so it has no scheme, Euler start or forcing time");
        refuse_if(s, m->ritz || m->l2_projection || m->lumped,
                  "a steady problem has no initial value to project, and no mass to lump");
        return;
    }
    refuse_if(s, !(p->end > 0 && isfinite(p->end)) || p->steps < 1,
              "the end time and the number of steps must be positive");
    refuse_if(s, p->grading != 0 && !(p->grading >= 1 && pow(p->steps, p->grading) < 1e100),
              "the grading must be at least 1, and leave a first step above 1e-100 of the end");
    refuse_if(s, p->grading > 1 && p->step_ratio_count > 0,
              "the steps are either graded or in a repeating pattern, and not both");
    for (int i = 0; i < p->step_ratio_count; i++)
        refuse_if(s, !(p->step_ratios[i] > 0 && isfinite(p->step_ratios[i])),
                  "the ratios of the steps must be positive");
    refuse_if(s, m->start == VF_EXACT_START && !equation_is_manufactured(p->equation),
              "an exact start needs an exact solution");
    const int depth = scheme_table[m->scheme].depth;
    if (p->steps < depth && (depth > 2 || m->start == VF_EXACT_START))
        scope_fail(s, VF_BAD_INPUT,
                   "this scheme needs at least %d steps: with %d, all would belong to its start",
                   depth, p->steps);
}

static bool depends_on_time(const field_formulas *f) {
    return f->facts.uses.solution.time || f->facts.uses.storage.time || f->facts.uses.tensor.time ||
           f->facts.uses.flux.time || f->facts.uses.source.time;
}

static const char *find_objection(const vf_problem *p, const field_formulas *f) {
    const vf_method *m = &p->method;
    const bool has_rate = !p->steady && !f->facts.is_elliptic;
    const uint64_t others = f->facts.uses.flux.values | f->facts.uses.flux.gradients |
                            f->facts.uses.source.values | f->facts.uses.source.gradients;
    if (f->is_stated)
        return "is given by an 'equation', which has no weak form that the built-in solver could "
               "assemble; give its terms instead, or an external solver";
    if (p->steady && depends_on_time(f))
        return "depends on t, but the problem is steady; give it a time interval, or take t out";
    if (!has_rate && !f->facts.diffuses && !others)
        return "has no time derivative, no diffusion and no other term in the fields, so its "
               "equation determines nothing";
    if (!has_rate && scheme_is_explicit(m->scheme))
        return "has no time derivative, which forward-euler needs";
    if (f->facts.has_old && (p->steady || scheme_is_explicit(m->scheme)))
        return p->steady
                   ? "uses old(...), but a steady problem has no earlier step"
                   : "uses old(...), but forward-euler has no implicit term to set it against";
    if (f->facts.extrapolates && scheme_of(m).tableau)
        return "uses old(a), but a Runge-Kutta scheme has no extrapolated state; write old(a, 1) "
               "for the last step, or use bdf2 or crank-nicolson";
    if (m->nodal_diffusivity && f->facts.old_depth > 0)
        return "uses old(a, k), so its diffusivity cannot be nodal";
    if (m->nodal_diffusivity && (!f->given.isotropic || f->facts.uses.tensor.gradients))
        return "has a diffusivity that is a tensor or depends on a gradient, so it cannot be nodal";
    return NULL;
}

void check_measure(scope *s, const vf_problem *p, const vf_measure *m, bool has_reference) {
    if ((unsigned)m->norm >= NORM_COUNT ||
        (unsigned)m->against > (has_reference ? VF_OTHER_FUNCTION : VF_ZERO) ||
        (unsigned)m->over_time > VF_L2_IN_TIME)
        scope_fail(s, VF_BAD_INPUT, "there is no such norm, reference or reduction over time");
    const norm_row *kind = &norm_table[m->norm];
    if (m->field)
        equation_field(s, p->equation, m->field);
    for (int i = 0; i < m->fields.count; i++)
        equation_field(s, p->equation, m->fields.items[i]);
    refuse_if(s, !is_rule(m->quadrature), "the quadrature degree of a norm must be 1 to 30");
    refuse_if(s, m->quadrature > 0 && kind->sampling != NORM_BY_QUADRATURE,
              "only the norms l2, h1 and h1-semi have a quadrature");
    refuse_if(s, kind->sampling == NORM_AT_NODES && m->against == VF_TIME_DISCRETE,
              "the time-discrete solution has other nodes, so no nodal norm is taken against it");
    refuse_if(s, m->from_start && (m->over_time != VF_MAX || p->steady),
              "only a maximum over the steps can include t = 0");
    const bool needs_exact = m->against == VF_EXACT || m->against == VF_INTERPOLANT || m->relative;
    for (const field_formulas *f = p->equation->fields;
         f < p->equation->fields + p->equation->field_count; f++)
        if (needs_exact && !has_reference && !f->has_exact && norm_includes(m, f->name))
            scope_fail(s, VF_BAD_INPUT,
                       "this error needs an exact solution, and %s has none; take it against "
                       "another run, as in against: {M: 2*M}",
                       f->name);
    refuse_if(s, p->steady && m->over_time == VF_L2_IN_TIME,
              "a steady problem has no time to integrate a norm over");
}

static vf_nonlinear choose_nonlinear(scope *s, const vf_problem *p) {
    const vf_nonlinear given = p->method.nonlinear;
    if (scheme_is_explicit(p->method.scheme)) // whose step is restricted anyway
        return VF_LAGGED;
    const char *why_implicit =
        scheme_of(&p->method).tableau
            ? "a Runge-Kutta scheme has no extrapolated state to take them from"
            : NULL;
    for (int i = 0; i < p->equation->field_count; i++)
        if (p->equation->fields[i].facts.has_old)
            why_implicit = "the terms themselves say with old(...) what is explicit";
    if (given == VF_IMPLICIT || (given == VF_LAGGED && p->steady))
        return VF_IMPLICIT;
    const char *failure = why_implicit ? why_implicit : check_lagging(s, p, given == VF_LINEARIZED);
    if (failure && given == VF_LAGGED)
        return VF_IMPLICIT;
    if (failure)
        scope_fail(s, VF_BAD_INPUT, "the nonlinear terms cannot be %s: %s; make them implicit",
                   given == VF_LINEARIZED ? "linearized" : "lagged", failure);
    if (given == VF_LINEARIZED)
        return VF_LINEARIZED;
    return VF_LAGGED;
}

vf_method check_options(scope *s, const vf_problem *problem) {
    const vf_equation *e = problem->equation;
    if (!e)
        scope_fail(s, VF_BAD_INPUT, "the problem has no equation");
    check_method(s, &problem->method, e->dimension);
    check_time(s, problem);
    problem_data_check(s, problem);
    if (!kernels_select(problem->vector_path))
        scope_fail(s, VF_BAD_INPUT, "the vector path '%s' is not available here",
                   problem->vector_path);
    for (int i = 0; i < e->field_count; i++) {
        const char *failure = find_objection(problem, &e->fields[i]);
        if (failure)
            scope_fail(s, VF_BAD_INPUT, "%s %s", e->fields[i].name, failure);
    }
    refuse_if(s, problem->method.lumped && e->coordinates != VF_CARTESIAN,
              "a lumped mass needs cartesian coordinates, since a node on the axis would get none");
    for (int i = 0; i < problem->measure_count; i++)
        check_measure(s, problem, &problem->measures[i], false);

    vf_method m = problem->method;
    m.nonlinear = choose_nonlinear(s, problem);
    if (m.degree == 0)
        m.degree = 1;
    if (m.quadrature == 0)
        m.quadrature = 2 * m.degree + 4;
    if (m.tolerance == 0)
        m.tolerance = VF_DEFAULT_TOLERANCE;
    return m;
}
