#include "solver/mistake.h"

#include <math.h>

void fault_check(scope *s, const vf_problem *problem) {
    const vf_fault *fault = &problem->fault;
    if (fault->datum == VF_NO_DATUM)
        return;
    const bool of_side = fault->datum == VF_SIDE_DATA || fault->datum == VF_ROBIN_COEFFICIENT;
    const int count = of_side ? problem->boundary_count : problem->equation->field_count;
    if ((unsigned)fault->datum > VF_ROBIN_COEFFICIENT || fault->index < 0 || fault->index >= count)
        scope_fail(s, VF_BAD_INPUT, "the fault is in something that the problem does not have");
    if (!isfinite(fault->factor + fault->delay))
        scope_fail(s, VF_BAD_INPUT, "the factor and the delay of a fault must be finite");
}

bool fault_is_in_field(const vf_fault *fault, vf_datum datum, int field) {
    return fault->datum == datum && fault->index == field;
}

bool fault_is_on_side(const vf_fault *fault, vf_datum datum, const boundary *b,
                      const boundary_part *part) {
    if (fault->datum != datum)
        return false;
    const boundary_part *named = &b->parts[fault->index];
    if (!fault->alike || named->condition == VF_DIRICHLET_VALUE)
        return part == named;
    return part->field == named->field && part->condition == named->condition;
}

node fault_apply(graph *g, const vf_fault *fault, node formula) {
    node values[VARIABLE_TIME + 1] = {NODE_NONE, NODE_NONE, NODE_NONE};
    values[VARIABLE_TIME] =
        graph_subtract(g, graph_variable(g, VARIABLE_TIME), graph_number(g, fault->delay));
    return graph_scale(g, fault->factor, graph_substitute(g, formula, values, VARIABLE_TIME + 1));
}
