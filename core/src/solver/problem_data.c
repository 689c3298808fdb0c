#include "solver/problem_data.h"

void problem_data_check(scope *s, const vf_problem *problem) {
    const vf_fault *mistake = &problem->fault;
    if (mistake->datum == VF_NO_DATUM)
        return;
    const bool of_boundary =
        mistake->datum == VF_SIDE_DATA || mistake->datum == VF_ROBIN_COEFFICIENT;
    const int count = mistake->datum == VF_COORDINATES
                          ? VF_SPHERICAL + 1
                          : of_boundary * problem->boundary_count + problem->equation->field_count;
    if ((unsigned)mistake->datum > VF_COORDINATES || mistake->index < 0 || mistake->index >= count)
        scope_fail(s, VF_BAD_INPUT, "the fault is in something that the problem does not have");
    if (!isfinite(mistake->factor + mistake->delay))
        scope_fail(s, VF_BAD_INPUT, "the factor and the delay of a fault must be finite");
}

// Flux data come from the exact solution and the mesh's own normal.
static boundary_data data_of_part(integrand_context *c, const boundary_part *part) {
    graph *g = c->machine.graph;
    const field_formulas *f = &c->equation->fields[part->field];
    const double alpha = part->condition == VF_ROBIN ? part->value : 0;
    if (part->condition == VF_DIRICHLET_VALUE)
        return (boundary_data){.value = graph_number(g, part->value)};
    if (!f->has_exact)
        return (boundary_data){.value = equation_parse(g, c->equation, part->data, USES_POSITION),
                               .alpha = alpha};
    const node solution = f->terms[VF_TERM_SOLUTION];
    if (part->condition == VF_DIRICHLET)
        return (boundary_data){.value = solution};
    const node flux = equation_neumann_data(g, c->equation, f, c->normal_variable);
    return (boundary_data){.value = graph_add(g, flux, graph_scale(g, alpha, solution)),
                           .alpha = alpha};
}

// factor formula(x, t - delay)
static node with_mistake(graph *g, const vf_fault *mistake, node formula) {
    node values[VARIABLE_TIME + 1] = {NODE_NONE, NODE_NONE, NODE_NONE};
    values[VARIABLE_TIME] =
        graph_subtract(g, graph_variable(g, VARIABLE_TIME), graph_number(g, mistake->delay));
    return graph_scale(g, mistake->factor, graph_substitute(g, formula, values, VARIABLE_TIME + 1));
}

static void plant_on_boundary(graph *g, const vf_fault *mistake, const boundary *b,
                              boundary_data *data) {
    const boundary_part *named = &b->parts[mistake->index];
    const bool takes_others = mistake->alike && named->condition != VF_DIRICHLET_VALUE;
    for (int p = 0; p < b->part_count; p++) {
        const bool is_alike =
            b->parts[p].field == named->field && b->parts[p].condition == named->condition;
        if (p != mistake->index && !(takes_others && is_alike))
            continue;
        if (mistake->datum == VF_SIDE_DATA)
            data[p].value = with_mistake(g, mistake, data[p].value);
        else
            data[p].alpha *= mistake->factor;
    }
}

problem_data problem_data_create(integrand_context *c, const boundary *b,
                                 const vf_problem *problem) {
    graph *g = c->machine.graph;
    const problem_data data = {.fields = NEW(g->scope, field_data, c->equation->field_count),
                               .parts = NEW(g->scope, boundary_data, b->part_count)};
    for (int i = 0; i < c->equation->field_count; i++)
        data.fields[i] = (field_data){.forcing = c->equation->fields[i].terms[VF_TERM_FORCING],
                                      .initial_factor = 1};
    for (int p = 0; p < b->part_count; p++)
        data.parts[p] = data_of_part(c, &b->parts[p]);

    const vf_fault *mistake = &problem->fault;
    if (mistake->datum == VF_FORCING)
        data.fields[mistake->index].forcing =
            with_mistake(g, mistake, data.fields[mistake->index].forcing);
    else if (mistake->datum == VF_INITIAL_VALUE)
        data.fields[mistake->index].initial_factor = mistake->factor;
    else if (mistake->datum == VF_COORDINATES)
        c->weight = graph_power(g, graph_variable(g, 0), mistake->index);
    else if (mistake->datum != VF_NO_DATUM)
        plant_on_boundary(g, mistake, b, data.parts);
    return data;
}
