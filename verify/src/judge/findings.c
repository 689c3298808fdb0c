#include "judge/findings.h"

const char *const finding_words[] = {"as-expected",    "too-low",     "too-high",
                                     "not-asymptotic", "at-floor",    "limited-by-other-step",
                                     "too-few-levels", "no-value",    "unbounded",
                                     "not-uniform",    "narrow-grid", NULL};

json_t *decide(json_t *gate, bool holds, const char *reason) {
    set_text(gate, "verdict", holds ? "pass" : "fail");
    set_text(gate, "reason", reason);
    return gate;
}

json_t *conclude(json_t *gate, finding found, const char *reason) {
    decide(gate, found == AS_EXPECTED, reason);
    set_text(gate, "finding", finding_words[found]);
    return gate;
}

json_t *new_gate(const char *kind, const char *name) {
    json_t *gate = json_object();
    set_text(gate, "name", name);
    set_text(gate, "kind", kind);
    return gate;
}
