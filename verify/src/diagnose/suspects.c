#include "diagnose/suspects.h"

// How many times its uncertainty an error must be to count.
static const double significance = 3;

// The relative error of an effect that the core computes on its small mesh.
static const double effect_tolerance = 0.03;

// The most that a suspect may leave of the error, however uncertain that is.
static const double most_left = 0.2;

// A rival is ruled out if it leaves this many times what the best leaves, and more than this share
// of the uncertainty, and of the error.
static const double rival_ratio = 2;
static const double rival_uncertainty = 0.5;
static const double rival_share = 0.005;

void suspects_learn(hypothesis *c, double amount, number_list effect) {
    const double step = amount - c->tried;
    if (c->effect.count == 0)
        c->effect = vectors_combine(0, effect, 0, effect);
    c->slope = vectors_combine(1 / step, effect, -1 / step, c->effect);
    if (c->sensitivity.count == 0)
        c->sensitivity = c->slope;
    c->tried = amount;
    c->effect = effect;
}

number_list suspects_effect(const hypothesis *c) {
    return vectors_combine(1, c->effect, c->amount - c->tried, c->slope);
}

// A step of the secant method for the least squares.
static void fit(hypothesis *c, number_list error) {
    const number_list left = vectors_combine(1, error, -1, c->effect);
    const double step = vectors_dot(left, c->slope) / vectors_dot(c->slope, c->slope);
    c->amount =
        c->mistake.is_discrete ? c->tried : fmin(c->highest, fmax(c->lowest, c->tried + step));
    c->misfit = vectors_distance(error, suspects_effect(c));
}

static int compare_misfits(const void *left, const void *right) {
    const hypothesis *a = left;
    const hypothesis *b = right;
    return a->is_refuted != b->is_refuted ? a->is_refuted - b->is_refuted
                                          : statistics_compare(a->misfit, b->misfit);
}

void suspects_rank(hypothesis_list hypotheses, number_list error) {
    FOR_EACH (hypothesis, c, hypotheses)
        fit(c, error);
    SORT(hypotheses, compare_misfits);
}

bool suspects_is_settled(const hypothesis *c) {
    return fabs(c->amount - c->tried) < 0.01 * fmax(1, fabs(c->amount));
}

bool suspects_is_real(error_part part) {
    return vectors_norm(part.values) > significance * part.uncertainty;
}

bool suspects_explains(const hypothesis *c, error_part error) {
    const double size = vectors_norm(error.values);
    const double allowed = significance * error.uncertainty + effect_tolerance * size;
    return !c->is_refuted && suspects_is_settled(c) && c->misfit < fmin(allowed, most_left * size);
}

// The data, the coefficient and the timing of a side are one place to look.
static bool is_same_place(const hypothesis *a, const hypothesis *b) {
    const mistake *m = &a->mistake;
    const mistake *n = &b->mistake;
    return !a->is_time_error && !b->is_time_error && m->kind == n->kind &&
           (m->changes.count == 0 || text_equal(m->what, n->what)) &&
           text_equal(m->term, n->term) && (m->field == n->field || text_equal(m->field, n->field));
}

bool suspects_is_ruled_out(const hypothesis *c, const hypothesis *best, error_part error) {
    return c->is_refuted || c->misfit > fmax(rival_ratio * best->misfit,
                                             fmax(rival_uncertainty * error.uncertainty,
                                                  rival_share * vectors_norm(error.values)));
}

const hypothesis *suspects_find_rival(hypothesis_list ranked, error_part error) {
    const hypothesis *best = ranked.items;
    FOR_EACH (const hypothesis, c, ranked)
        if (c != best && !suspects_is_ruled_out(c, best, error) && !is_same_place(best, c))
            return c;
    return NULL;
}
