#include "refine/refine_history.h"
#include "exact/estimate.h"
#include "judge/judge.h"

enum { CHANGE_LIMIT = 16 };

// A halving that moves an error by less than this share has no part in it.
static const double idle_share = 0.01;

const stage *refine_history_latest(const refine_history *t) {
    return &t->items[t->count - 1];
}

const stage *refine_history_last_failing(const refine_history *t) {
    const stage *last = refine_history_latest(t);
    while (last > t->items && gate_status(last->gates) == ALL_HOLD)
        last--;
    return last;
}

// For a gate that has a remedy.
static move move_for(const gate *g) {
    switch (g->remedy) {
    case OFF_THE_FLOOR: return TIGHTEN;
    case FINER_OTHER_STEP: return g->series->in_time ? HALVE_MESH : HALVE_STEP;
    case SMALLER_STEP_THROUGHOUT: return HALVE_STEP;
    case FINER_MESH_THROUGHOUT: return HALVE_MESH;
    case FINER_LEVEL:
    case NO_REMEDY: break;
    }
    return ADD_FINER;
}

// How many of the last moves were one and the same halving. Through those each gate keeps its
// index.
static int count_halvings(const refine_history *t) {
    const move last = refine_history_latest(t)->move;
    int count = 0;
    while ((last == HALVE_STEP || last == HALVE_MESH) && count < t->count - 1 &&
           (refine_history_latest(t) - count)->move == last)
        count++;
    return count;
}

static const gate *gate_of(const refine_history *t, int index, int stages_ago) {
    return &(refine_history_latest(t) - stages_ago)->gates.items[index];
}

// The gate as it last asked for those halvings, or NULL.
static const gate *find_request(const refine_history *t, int index) {
    for (int ago = 1; ago <= count_halvings(t); ago++)
        if (move_for(gate_of(t, index, ago)) == refine_history_latest(t)->move)
            return gate_of(t, index, ago);
    return NULL;
}

static const series_level *finest_level(const gate *g) {
    return &g->series->levels.items[g->series->levels.count - 1];
}

// By how much a halving lowered the gate's finest error, as a share of the latest one.
static double effect_of_halving(const refine_history *t, int index, int halvings_ago) {
    return (finest_level(gate_of(t, index, halvings_ago + 1))->error -
            finest_level(gate_of(t, index, halvings_ago))->error) /
           finest_level(gate_of(t, index, 0))->error;
}

static bool halving_has_helped(const refine_history *t, int index) {
    return find_request(t, index) && fabs(effect_of_halving(t, index, 0)) >= idle_share;
}

static const char *find_harm(const refine_history *t) {
    for (int i = 0; t->count > 1 && i < refine_history_latest(t)->gates.count; i++) {
        const gate *g = gate_of(t, i, 0);
        if (g->verdict != VERDICT_FAIL)
            continue;
        if (g->control != NO_FINDING)
            return text_format("the next change would spoil the control on the %s", g->name);
        if (find_request(t, i) && effect_of_halving(t, i, 0) < -0.75)
            return "one more halving made the error over four times as large, as round-off or an "
                   "instability does";
    }
    return NULL;
}

static void judge_stage(stage *s) {
    s->gates = (gate_list){0};
    judge_expectations(&s->revision.study, &s->gates);
}

// If a halving did nothing for a gate that asked for it, the judge may no longer blame that size.
const char *refine_history_add(refine_history *t, revision next, move m) {
    stage *added = PUSH(*t);
    *added = (stage){.revision = next, .move = m};
    judge_stage(added);
    const char *harm = find_harm(t);
    if (harm) {
        t->count--;
        return harm;
    }
    for (int i = 0; i < added->gates.count; i++)
        if (find_request(t, i) && !halving_has_helped(t, i))
            *PUSH(added->revision.study.other_step_cleared) = added->gates.items[i].name;
    judge_stage(added);
    return NULL;
}

// The order at which the halved size's error falls, from two halvings; infinite if they show none.
static double order_of_halvings(const refine_history *t, int index, int halvings_ago) {
    const double first = effect_of_halving(t, index, halvings_ago + 1);
    const double second = effect_of_halving(t, index, halvings_ago);
    return fabs(second) < idle_share || first * second < 0 ? HUGE_VAL : log2(first / second);
}

// The least of the study's runs.
static double order_of_other(const study *s, const gate *g) {
    double least = HUGE_VAL;
    FOR_EACH (const run, r, s->readings.items->runs) {
        const vf_measure *measure = norm_find(r->settings.errors, g->error);
        if (measure && g->series->in_time)
            least = fmin(least, estimate_order_in_space(&r->settings, measure));
        else if (measure)
            least = fmin(least, estimate_order_in_time(&r->settings, measure));
    }
    return isfinite(least) ? least : 0;
}

// A smaller step also hides a fault in time. So an error that has limited a gate must be seen to
// fall at its own order, to within a half; twice below that is a fault.
static refine_history_advice doubt_halving(const refine_history *t, int index) {
    if (!halving_has_helped(t, index) || find_request(t, index)->remedy != FINER_OTHER_STEP)
        return (refine_history_advice){0};
    const gate *limited = find_request(t, index);
    const int halvings = count_halvings(t);
    const double promised = order_of_other(&refine_history_latest(t)->revision.study, limited);
    if (halvings >= 2 && order_of_halvings(t, index, 0) > promised - 0.5)
        return (refine_history_advice){0};
    if (halvings < 3 || order_of_halvings(t, index, 1) > promised - 0.5)
        return (refine_history_advice){.gate = limited, .move = move_for(limited)};
    return (refine_history_advice){
        .ending = text_format("the error in %s falls at order %.2f, where the theory gives %g, and "
                              "going on would hide that: look for a fault there",
                              limited->series->in_time ? "space" : "time",
                              order_of_halvings(t, index, 0), promised)};
}

static bool has_failed_before(const refine_history *t, const gate *g) {
    FOR_EACH (const stage, s, *t)
        FOR_EACH (const gate, earlier, s->gates)
            if (earlier->verdict == VERDICT_FAIL && text_equal(earlier->error, g->error) &&
                text_equal(earlier->along, g->along))
                return true;
    return false;
}

// The slopes of a wrong solver may cross the band on their way elsewhere. So a gate that has failed
// needs one more change while they are in the band's outer half, and moving outward: the halving
// again, if that has helped, and else a level.
static refine_history_advice doubt_slopes(const refine_history *t, int index) {
    const gate *g = gate_of(t, index, 0);
    if (!g->series || g->control != NO_FINDING || !has_failed_before(t, g) ||
        finest_level(g)->left_out)
        return (refine_history_advice){0};
    const double gap = finest_level(g)->order - g->series->expected;
    const double gap_before = (finest_level(g) - 1)->order - g->series->expected;
    if (fabs(gap) < g->series->within / 2 || (gap - gap_before) * gap <= 0)
        return (refine_history_advice){0};
    // Finer meshes have brought the order down; more of them would not bring it back up.
    const bool again = halving_has_helped(t, index) &&
                       !(gap < 0 && find_request(t, index)->remedy == FINER_MESH_THROUGHOUT);
    return (refine_history_advice){.gate = g,
                                   .move = again ? refine_history_latest(t)->move : ADD_FINER};
}

static refine_history_advice
first_doubt(const refine_history *t, refine_history_advice (*doubt)(const refine_history *, int)) {
    for (int i = 0; i < refine_history_latest(t)->gates.count; i++) {
        const refine_history_advice advice = doubt(t, i);
        if (advice.gate || advice.ending)
            return advice;
    }
    return (refine_history_advice){0};
}

// The failed gate whose remedy comes first. One with none comes before all.
static const gate *most_urgent(gate_list gates) {
    const gate *chosen = NULL;
    FOR_EACH (const gate, g, gates)
        if (g->verdict == VERDICT_FAIL && (!chosen || g->remedy < chosen->remedy))
            chosen = g;
    return chosen;
}

// Once finer meshes have brought the finest order into the band, what keeps the coarsest out may be
// its few steps, which no mesh mends.
static move next_move(const refine_history *t, const gate *g) {
    if (g->remedy == FINER_MESH_THROUGHOUT &&
        refine_history_latest(t)->revision.halvings[OF_MESH] > 0 &&
        fabs(finest_level(g)->order - g->series->expected) <= g->series->within)
        return ADD_FINER;
    return move_for(g);
}

refine_history_advice refine_history_advise(const refine_history *t) {
    const gate *urgent = most_urgent(refine_history_latest(t)->gates);
    if (urgent && urgent->remedy == NO_REMEDY)
        return (refine_history_advice){
            .ending = text_format("it stops at the gate '%s', which is %s", urgent->name,
                                  gate_findings[urgent->finding].word)};
    refine_history_advice advice = first_doubt(t, doubt_halving);
    if (!advice.gate && !advice.ending)
        advice = urgent ? (refine_history_advice){.gate = urgent, .move = next_move(t, urgent)}
                        : first_doubt(t, doubt_slopes);
    if (advice.gate && t->count > CHANGE_LIMIT)
        advice.ending = text_format("the orders have not settled after %d changes", CHANGE_LIMIT);
    return advice;
}
