#include "model/gate.h"

// The rows name no fields, so that the compiler reports one that lacks a value.

const verdict_row gate_verdicts[VERDICT_COUNT] = {
    [VERDICT_FAIL] = {"fail", "FAIL"},
    [VERDICT_PASS] = {"pass", "pass"},
    [VERDICT_SKIP] = {"skip", "skip"},
};

const gate_row gate_table[GATE_KIND_COUNT] = {
    [GATE_ORDER] = {"order", false, true, GATE_FAILED, "along",
                    "error quantity at order at_least within fails"},
    [GATE_UNCONDITIONAL] = {"unconditional", true, true, GATE_FAILED, "error along",
                            "across at order factor fails"},
    [GATE_UNIFORM] = {"uniform", true, true, GATE_FAILED, "error along",
                      "across at order factor fails"},
    [GATE_BOUNDED] = {"bounded", true, true, GATE_FAILED, "error along",
                      "across at order factor fails"},
    [GATE_SENSITIVITY] = {"sensitivity", false, false, GATE_FAILED, "detects", ""},
    [GATE_CONSERVED] = {"conserved", false, true, GATE_FAILED, "quantity", "at within fails"},
    [GATE_DECREASING] = {"decreasing", false, true, GATE_FAILED, "quantity", "at fails"},
    [GATE_BETWEEN] = {"between", false, true, GATE_FAILED, "quantity", "at low high fails"},
    [GATE_RUNS] = {"runs", false, false, RUN_FAILED, "", ""},
    [GATE_PUBLISHED] = {"published", false, true, GATE_FAILED, "", ""},
    [GATE_BASELINE] = {"baseline", false, true, GATE_FAILED, "", ""},
    [GATE_TIMING] = {"timing", false, true, GATE_FAILED, "", ""},
    [GATE_ITERATIONS] = {"iterations", false, true, GATE_FAILED, "", ""},
    [GATE_CHECKS] = {"checks", false, true, GATE_FAILED, "", ""},
};

const finding_row gate_findings[FINDING_COUNT] = {
    [AS_EXPECTED] = {"as-expected", ""},
    [TOO_LOW] = {"too-low", "too low: look for a fault in the solver or its data, a quadrature "
                            "that is too weak, or a solution too rough for this order"},
    [TOO_HIGH] =
        {"too-high",
         "suspiciously high: check the norm and the sizes, and look for "
         "superconvergence or a solution that the method reproduces; 'at_least' allows it"},
    [NOT_ASYMPTOTIC] = {"not-asymptotic", "not yet asymptotic, as the pairwise orders have not "
                                          "settled: add a finer {refined}"},
    [AT_FLOOR] = {"at-floor", "use coarser levels, a tighter tolerance, or a solution that the "
                              "method does not reproduce"},
    [LIMITED_BY_OTHER_STEP] = {"limited-by-other-step",
                               "the error levels off, limited by the {other}: refine that too, or "
                               "faster; if that changes nothing, look for wrong forcing or "
                               "boundary data"},
    [TOO_FEW_LEVELS] = {"too-few-levels", "use at least 3"},
    [NO_VALUE] = {"no-value", "mend that run first"},
    [UNBOUNDED] = {"unbounded", "the method has a step restriction, or another order"},
    [NOT_UNIFORM] = {"not-uniform", "this error depends on the step"},
    [NARROW_GRID] = {"narrow-grid", "add a larger step or a finer mesh"},
    [VIOLATED] =
        {"violated",
         "if the equation has this property, try a smaller step, or a scheme that keeps it"},
    [STALE] = {"stale", "if that is meant, run 'verifem baseline'"},
};

gate gate_create(gate_kind kind, const char *name) {
    return (gate){.name = name,
                  .kind = kind,
                  .verdict = VERDICT_FAIL,
                  .reason = "",
                  .finding = NO_FINDING,
                  .control = NO_FINDING,
                  .low = MISSING,
                  .high = MISSING,
                  .largest_change = MISSING};
}

gate *gate_add(gate_list *gates, gate_kind kind, const char *name) {
    gate *added = PUSH(*gates);
    *added = gate_create(kind, name);
    return added;
}

void gate_decide(gate *g, bool holds, const char *format, ...) {
    FORMATTED(reason, format);
    g->verdict = holds ? VERDICT_PASS : VERDICT_FAIL;
    g->reason = reason;
}

void gate_conclude(gate *g, finding found, const char *format, ...) {
    FORMATTED(reason, format);
    gate_decide(g, found == AS_EXPECTED, "%s", reason);
    g->finding = found;
}

void gate_skip(gate *g, const char *format, ...) {
    FORMATTED(reason, format);
    g->verdict = VERDICT_SKIP;
    g->reason = reason;
}

int gate_count(gate_list gates, verdict wanted) {
    int count = 0;
    FOR_EACH (const gate, g, gates)
        count += g->verdict == wanted;
    return count;
}

exit_status gate_status(gate_list gates) {
    exit_status worst = ALL_HOLD;
    FOR_EACH (const gate, g, gates)
        if (g->verdict == VERDICT_FAIL && gate_table[g->kind].failure > worst)
            worst = gate_table[g->kind].failure;
    return worst;
}
