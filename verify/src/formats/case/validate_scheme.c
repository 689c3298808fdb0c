// Checks the shape of a tableau, and finds the order of a splitting.
#include "base/input.h"
#include "formats/case/loader.h"
#include "model/problem.h"

void validate_tableau(const tree *keys, const settings *s) {
    const tree *given = TREE_AT(keys, "method", "scheme");
    const tableau_settings *t = &s->method.tableau;
    if (!given || given->kind != TREE_MAP)
        return;
    if (t->a.count < 1 || t->a.count > VF_STAGE_LIMIT || t->b.count != t->a.count)
        fail_input(given->where,
                   "a tableau needs 1 to %d rows in 'a', and one weight for each in 'b'",
                   VF_STAGE_LIMIT);
    for (int i = 0; i < t->a.count; i++)
        if (t->a.items[i].count != i + 1 && t->a.items[i].count != t->a.count)
            fail_input(tree_get(given, "a")->items[i].value->where,
                       "row %d needs its entries up to the diagonal, or all %d", i + 1, t->a.count);
    vf_error error;
    input_check(vf_method_check(&(vf_method){.tableau = settings_scheme(s).tableau}, 1, &error),
                given->where, &error);
}

// The implicit terms of a Runge-Kutta scheme lie, on average, in the middle of the step.
void validate_splitting(run *r) {
    settings *s = &r->settings;
    bool looks_back = false;
    FOR_EACH (const field_settings, field, s->fields)
        looks_back |= field->facts.old_depth > 0;
    if (!looks_back || !r->mesh)
        return;
    const double theta = settings_scheme(s).tableau ? 0.5 : settings_scheme(s).theta;
    double lags[SCHEME_MOST_DEPTH + 1] = {0};
    for (int k = 1; k <= SCHEME_MOST_DEPTH; k++)
        lags[k] = k - 1 + theta;
    vf_equation *equation = problem_create_equation(s, r->mesh->dimension);
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        const double *x = r->mesh->samples[i];
        s->method.splits_at_first_order |= equation_splitting_is_first_order(
            equation, (double[]){x[0], x[1], x[2], 0.37 * s->time.end}, lags);
    }
    vf_equation_destroy(equation);
}
