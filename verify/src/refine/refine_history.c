#include "refine/refine_history.h"
#include "exact/estimate.h"
#include "judge/judge.h"
#include "judge/thresholds.h"

enum { CHANGE_LIMIT = 16 };

// If halving a step size changes an error by less than this share, it is not what limits the error.
static const double negligible_share = 0.01;

const attempt *refine_history_latest(const refine_history *history) {
    return &history->items[history->count - 1];
}

move refine_move_for(const gate *g) {
    switch (g->remedy) {
    case LINEARIZE: return TREAT_IMPLICITLY;
    case OFF_THE_FLOOR: return TIGHTEN;
    case FINER_OTHER_STEP: return g->series->in_time ? HALVE_MESH : HALVE_STEP;
    case SMALLER_STEP_THROUGHOUT: return HALVE_STEP;
    case FINER_MESH_THROUGHOUT: return HALVE_MESH;
    case FINER_LEVEL:
    case NO_REMEDY: break;
    }
    return ADD_FINER;
}

// How many of the latest moves were the same halving. Halvings do not change the indices of gates.
static int count_halvings(const refine_history *history) {
    const move last = refine_history_latest(history)->move;
    int count = 0;
    while ((last == HALVE_STEP || last == HALVE_MESH) && count < history->count - 1 &&
           (refine_history_latest(history) - count)->move == last)
        count++;
    return count;
}

static const gate *gate_of(const refine_history *history, int index, int attempts_ago) {
    return &(refine_history_latest(history) - attempts_ago)->gates.items[index];
}

// The gate as it last asked for those halvings, or NULL.
static const gate *find_request(const refine_history *history, int index) {
    for (int ago = 1; ago <= count_halvings(history); ago++)
        if (refine_move_for(gate_of(history, index, ago)) == refine_history_latest(history)->move)
            return gate_of(history, index, ago);
    return NULL;
}

const series_level *refine_finest_level(const gate *g) {
    return &g->series->levels.items[g->series->levels.count - 1];
}

// By how much a halving lowered the gate's finest error, as a share of the latest one.
static double effect_of_halving(const refine_history *history, int index, int halvings_ago) {
    return (refine_finest_level(gate_of(history, index, halvings_ago + 1))->error -
            refine_finest_level(gate_of(history, index, halvings_ago))->error) /
           refine_finest_level(gate_of(history, index, 0))->error;
}

static bool halving_has_helped(const refine_history *history, int index) {
    return find_request(history, index) &&
           fabs(effect_of_halving(history, index, 0)) >= negligible_share;
}

static const char *find_harm(const refine_history *history) {
    for (int i = 0; history->count > 1 && i < refine_history_latest(history)->gates.count; i++) {
        const gate *g = gate_of(history, i, 0);
        if (g->verdict != VERDICT_FAIL)
            continue;
        if (g->control != NO_FINDING)
            return text_format("the next change would spoil the control on the %s", g->name);
        if (find_request(history, i) && effect_of_halving(history, i, 0) < -0.75)
            return "one more halving made the error over four times as large, as round-off or an "
                   "instability does";
    }
    return NULL;
}

static void judge_attempt(attempt *s) {
    s->gates = (gate_list){0};
    judge_expectations(&s->revision.study, &s->gates);
}

// If a halving did not help the gate that asked for it, the judge may no longer blame that step
// size.
const char *refine_history_add(refine_history *history, attempt next) {
    attempt *added = PUSH(*history);
    *added = next;
    judge_attempt(added);
    const char *harm = find_harm(history);
    if (harm) {
        history->count--;
        return harm;
    }
    for (int i = 0; i < added->gates.count; i++)
        if (find_request(history, i) && !halving_has_helped(history, i))
            *PUSH(added->revision.study.other_step_cleared) = added->gates.items[i].name;
    judge_attempt(added);
    return NULL;
}

// The order at which the halved size's error falls, from two halvings; infinite if they show none.
static double order_of_halvings(const refine_history *history, int index, int halvings_ago) {
    const double first = effect_of_halving(history, index, halvings_ago + 1);
    const double second = effect_of_halving(history, index, halvings_ago);
    return fabs(second) < negligible_share || first * second < 0 ? HUGE_VAL : log2(first / second);
}

// The theory's order in the step size that the gate does not refine: the least over the runs.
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

// A smaller step also hides a mistake in the time scheme. So an error that has limited a gate must
// be seen to fall at its own order, less a half. If it falls more slowly twice, the solver is
// wrong.
static refine_advice confirm_halving(const refine_history *history, int index) {
    if (!halving_has_helped(history, index) ||
        find_request(history, index)->remedy != FINER_OTHER_STEP)
        return (refine_advice){0};
    const gate *limited = find_request(history, index);
    const int halvings = count_halvings(history);
    const double promised =
        order_of_other(&refine_history_latest(history)->revision.study, limited);
    if (halvings >= 2 && order_of_halvings(history, index, 0) > promised - half_order)
        return (refine_advice){0};
    if (halvings < 3 || order_of_halvings(history, index, 1) > promised - half_order)
        return (refine_advice){.gate = limited, .move = refine_move_for(limited)};
    return (refine_advice){
        .ending = text_format("the error in %s falls at order %.2f, where the theory gives %g, and "
                              "going on would hide that: look for a fault there",
                              limited->series->in_time ? "space" : "time",
                              order_of_halvings(history, index, 0), promised)};
}

static bool has_failed_before(const refine_history *history, const gate *g) {
    FOR_EACH (const attempt, s, *history)
        FOR_EACH (const gate, earlier, s->gates)
            if (earlier->verdict == VERDICT_FAIL && text_equal(earlier->along, g->along) &&
                (text_equal(earlier->error, g->error) ||
                 text_equal(earlier->quantity, g->quantity)))
                return true;
    return false;
}

// The slopes of a wrong solver may cross the band on their way elsewhere. So a gate that has failed
// needs one more change while they are in the band's outer half, and moving outward: the halving
// again, if that has helped, and else a level.
static refine_advice confirm_slopes(const refine_history *history, int index) {
    const gate *g = gate_of(history, index, 0);
    if (!g->series || g->control != NO_FINDING || !has_failed_before(history, g) ||
        refine_finest_level(g)->left_out)
        return (refine_advice){0};
    const double gap = refine_finest_level(g)->order - g->series->expected;
    const double gap_before = (refine_finest_level(g) - 1)->order - g->series->expected;
    if (fabs(gap) < g->series->within / 2 || (gap - gap_before) * gap <= 0)
        return (refine_advice){0};
    // Finer meshes have brought the order down; more of them would not bring it back up.
    const bool again = halving_has_helped(history, index) &&
                       !(gap < 0 && find_request(history, index)->remedy == FINER_MESH_THROUGHOUT);
    return (refine_advice){.gate = g,
                           .move = again ? refine_history_latest(history)->move : ADD_FINER};
}

static refine_advice first_unconfirmed(const refine_history *history,
                                       refine_advice (*confirm)(const refine_history *, int)) {
    for (int i = 0; i < refine_history_latest(history)->gates.count; i++) {
        const refine_advice advice = confirm(history, i);
        if (advice.gate || advice.ending)
            return advice;
    }
    return (refine_advice){0};
}

// The failed gate whose remedy comes first. One with none comes before all.
static const gate *most_urgent(gate_list gates) {
    const gate *chosen = NULL;
    FOR_EACH (const gate, g, gates)
        if (g->verdict == VERDICT_FAIL && (!chosen || g->remedy < chosen->remedy))
            chosen = g;
    return chosen;
}

// Once finer meshes have brought the finest order into the band, the coarsest level may still be
// outside it because it has few steps. Only a finer level helps then.
static move next_move(const refine_history *history, const gate *g) {
    FOR_EACH (const attempt, earlier, *history) // a smaller step has been tried in vain
        if (g->remedy == SMALLER_STEP_THROUGHOUT &&
            text_list_find(earlier->revision.study.other_step_cleared, g->name) >= 0)
            return ADD_FINER;
    if (g->remedy == FINER_MESH_THROUGHOUT &&
        refine_history_latest(history)->revision.halvings[OF_MESH] > 0 &&
        fabs(refine_finest_level(g)->order - g->series->expected) <= g->series->within)
        return ADD_FINER;
    return refine_move_for(g);
}

refine_advice refine_history_advise(const refine_history *history) {
    const gate *urgent = most_urgent(refine_history_latest(history)->gates);
    if (urgent && urgent->remedy == NO_REMEDY)
        return (refine_advice){.ending =
                                   text_format("it stops at the gate '%s', which is %s",
                                               urgent->name, gate_findings[urgent->finding].word)};
    refine_advice advice = first_unconfirmed(history, confirm_halving);
    if (!advice.gate && !advice.ending)
        advice = urgent ? (refine_advice){.gate = urgent, .move = next_move(history, urgent)}
                        : first_unconfirmed(history, confirm_slopes);
    if (advice.gate && history->count > CHANGE_LIMIT)
        advice.ending = text_format("the orders have not settled after %d changes", CHANGE_LIMIT);
    return advice;
}
