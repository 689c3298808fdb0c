// Warns of numbers that can pass their gates and yet mean nothing.
#include "judge/judge.h"
#include "judge/thresholds.h"

// The product of the two step sizes, of those that the run has.
static double coarseness(const run *r) {
    return r->result->size * (isnan(r->result->step) ? 1 : r->result->step);
}

// An error can fall at the right order and still mean nothing, if it dwarfs the solution.
static const char *huge_error_of(const run *r) {
    FOR_EACH (const error_definition, error, r->settings.errors) {
        const vf_measure *measure = &error->measure;
        const double bound = result_scale(r->result, measure);
        const double value = study_error(r, error->name);
        if (measure->against != VF_ZERO && r->result->magnitude > 0 && value > bound)
            return text_format("warning: the error %s is %.3g on the finest level (%s), and the "
                               "%s solution is nowhere above %.3g, so the computed one does not "
                               "resemble it",
                               error->name, value, study_run_name(MAIN_READING, r->sweep),
                               error->reference.count > 0 ? "reference" : "exact",
                               result_magnitude(r->result, measure));
    }
    return NULL;
}

static const char *find_huge_error(const reading *g) {
    double finest = HUGE_VAL;
    FOR_EACH (const run, r, g->runs)
        finest = fmin(finest, coarseness(r));
    FOR_EACH (const run, r, g->runs)
        if (coarseness(r) <= finest * (1 + 1e-6) && huge_error_of(r))
            return huge_error_of(r);
    return NULL;
}

// An error that is always 0 does not depend on what the solver computes.
static const char *find_zero_error(const reading *g) {
    const settings *s = &g->runs.items->settings;
    FOR_EACH (const error_definition, error, s->errors) {
        bool is_always_zero = true;
        FOR_EACH (const run, r, g->runs)
            is_always_zero &= study_error(r, error->name) == 0;
        if (settings_is_external(s) && is_always_zero)
            return text_format("warning: the error %s is exactly 0 in every run, as when a "
                               "solution is compared with itself, or too few digits are printed",
                               error->name);
    }
    return NULL;
}

// Orders are taken against the h that a solver prints, so a wrong one scales them all.
static const char *find_wrong_size(const reading *g) {
    const run *coarse = NULL;
    const run *fine = NULL;
    FOR_EACH (const run, r, g->runs) {
        if (!r->mesh || r->result->failure || !settings_is_external(&r->settings))
            continue;
        if (!coarse || r->mesh->size > coarse->mesh->size)
            coarse = r;
        if (!fine || r->mesh->size < fine->mesh->size)
            fine = r;
    }
    if (!coarse || !fine || coarse->mesh->size < 1.5 * fine->mesh->size)
        return NULL;
    const double of_case = coarse->mesh->size / fine->mesh->size;
    const double of_solver = coarse->result->size / fine->result->size;
    if (fabs(log(of_solver) / log(of_case) - 1) <= power_tolerance)
        return NULL;
    return text_format("warning: the solver's h falls %.3g times where the case's mesh is refined "
                       "%.3g times; orders are taken against the solver's, so check it",
                       of_solver, of_case);
}

static const char *find_guessed_array(const reading *g) {
    const value_list measured = g->runs.items->result->measured;
    if (!values_word(measured, "guessed_for"))
        return NULL;
    return text_format("warning: the file has no array named %s, so its only one, '%s', was "
                       "measured; if that is right, name it in solver.solution.arrays",
                       values_word(measured, "guessed_for"), values_word(measured, "arrays"));
}

static const char *find_unknown_domain(const reading *g) {
    if (!g->runs.items->settings.solver.solution.file || g->runs.items->mesh)
        return NULL;
    return "warning: the case has no 'mesh', so nothing checks that the solver's file covers the "
           "domain";
}

// The interpolant of the exact solution has all the right orders, so writing it passes every gate.
static const char *find_interpolant(const reading *g) {
    FOR_EACH (const run, r, g->runs)
        if (!(r->result->nodal_error <=
              fmax(formula_round_off, r->result->precision) * r->result->magnitude))
            return NULL;
    return "warning: the solver's file is exact at every node, as far as its digits go; check that "
           "it holds the computed solution, and not the exact one";
}

static const char *find_coarse_digits(const reading *g) {
    FOR_EACH (const run, r, g->runs) {
        const double rounding = r->result->precision * r->result->magnitude;
        if (r->result->precision > formula_round_off && r->result->nodal_error < 10 * rounding)
            return text_format("warning: the error of %s is near the file's rounding, %.1e; write "
                               "17 digits, or Float64",
                               study_run_name(MAIN_READING, r->sweep), rounding);
    }
    return NULL;
}

// The rules on a quantity can be checked only at the times that a solver's file holds.
static const char *find_late_start(const reading *g) {
    const run *r = g->runs.items;
    const bool is_transient = settings_solution_changes(&r->settings) ||
                              (r->settings.fields.count > 0 && r->settings.fields.items->initial);
    FOR_EACH (const expectation, e, r->settings.expect) {
        const quantity_result *q = e->along ? NULL : result_quantity(r->result, e->quantity);
        if (q && q->times.items[0] > 0 && (is_transient || q->times.count > 1))
            return text_format("warning: the solver's file starts at t = %g, so %s is not checked "
                               "before that; write a time series from t = 0",
                               q->times.items[0], q->name);
    }
    return NULL;
}

static const char *find_wrong_start(const reading *g) {
    FOR_EACH (const run, r, g->runs)
        if (!(values_number(r->result->measured, "initial_error") > wrong_initial_value))
            return NULL;
    return "warning: at t = 0, the solver's file does not resemble the case's initial value";
}

const char *judge_suspects_exact_output(const reading *g) {
    return find_interpolant(g) ? find_interpolant(g) : find_zero_error(g);
}

void judge_plausibility(const reading *g, text_list *notes) {
    const char *const warnings[] = {
        find_huge_error(g),     find_zero_error(g),    find_wrong_size(g),
        find_unknown_domain(g), find_guessed_array(g), find_interpolant(g),
        find_coarse_digits(g),  find_late_start(g),    find_wrong_start(g)};
    for (int i = 0; i < COUNT(warnings); i++) {
        if (warnings[i] && text_equal(g->name, MAIN_READING))
            *PUSH(*notes) = warnings[i];
        else if (warnings[i])
            *PUSH(*notes) = text_format("%s, under the reading '%s'", warnings[i], g->name);
    }
}
