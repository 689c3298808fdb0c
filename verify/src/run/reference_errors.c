#include "run/reference_errors.h"

#include "model/problem.h"

static bool is_nodal(const vf_measure *measure) {
    return norm_table[measure->norm].sampling == NORM_AT_NODES;
}

// A nodal norm is taken at the run's own nodes, and any other over the cells of the finer mesh.
// Returns what went wrong, or NULL.
static const char *measure_pair(const run *r, const run *reference, const vf_measure *measures,
                                int count, double *errors) {
    vf_function pair[2] = {kept_solution_function(r->result->kept.items),
                           kept_solution_function(reference->result->kept.items)};
    const int host = !is_nodal(measures) && pair[1].cell_count >= pair[0].cell_count;
    pair[host].reference = &pair[1 - host];
    vf_equation *equation =
        problem_create_equation(&r->settings, (int)r->result->kept.items->dimension);
    vf_error error;
    const vf_status status =
        vf_function_measure(equation, &pair[host], measures, count, errors, NULL, &error);
    vf_equation_destroy(equation);
    return status == VF_OK ? NULL : text_format("%s", error.message);
}

// All the errors that share a reference and their points are measured in one pass.
void compare_with_references(const run *r) {
    if (!r->result || r->result->failure)
        return;
    const error_definitions all = problem_errors(&r->settings);
    double *values = ALLOCATE(double, all.count);
    bool *done = ALLOCATE(bool, all.count);
    for (int i = 0; i < all.count; i++) {
        const run *reference = study_reference(r, &all.items[i]);
        if (!reference)
            values[i] = study_error(r, all.items[i].name);
        if (!reference || done[i])
            continue;
        LIST_OF(vf_measure) measures = {0};
        whole_list indices = {0};
        for (int k = i; k < all.count; k++)
            if (study_reference(r, &all.items[k]) == reference &&
                is_nodal(&all.items[k].measure) == is_nodal(&all.items[i].measure)) {
                *PUSH(measures) = all.items[k].measure;
                *PUSH(indices) = k;
            }
        double *errors = ALLOCATE(double, measures.count);
        const char *cause = reference->result ? reference->result->failure : NULL;
        if (reference->result && !cause && measures.items)
            cause = measure_pair(r, reference, measures.items, measures.count, errors);
        if (cause)
            r->result->failure =
                text_format("against the run %s: %s", values_show(reference->sweep), cause);
        for (int k = 0; k < indices.count; k++) {
            values[indices.items[k]] = cause || !reference->result ? MISSING : errors[k];
            done[indices.items[k]] = true;
        }
    }
    r->result->errors = r->result->parts = (value_list){0};
    problem_record_errors(&r->settings, values, r->result);
}
