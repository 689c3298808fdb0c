// Compares a study's errors with the stored ones, and makes the baseline that would store them.
#include "judge/judge.h"
#include "model/side_overlaps.h"

// The stored runs by reading and sweep.
typedef struct {
    name_set keys;
    LIST_OF(stored_run) runs;   // by the number of the key
    LIST_OF(stored_run) unused; // those that the study does not have
    const char *repeated;       // the name of one that is stored twice, or NULL
} stored_index;

static const char *key_of(const char *reading_name, value_list sweep) {
    return text_format("%s %s", reading_name, values_identity(sweep));
}

static stored_index index_runs(const study *s, const baseline *stored) {
    name_set own = {0};
    FOR_EACH_RUN (g, r, s)
        names_add(&own, key_of(g->name, r->sweep));
    stored_index index = {0};
    FOR_EACH (const stored_run, r, stored->runs) {
        const char *key = key_of(r->reading, r->sweep);
        if (!names_add(&index.keys, key)) {
            index.repeated = study_run_name(r->reading, r->sweep);
            continue;
        }
        *PUSH(index.runs) = *r;
        if (names_find(&own, key) < 0)
            *PUSH(index.unused) = *r;
    }
    return index;
}

static const stored_run *find_stored(const stored_index *index, const reading *g, const run *r) {
    const int number = names_find(&index->keys, key_of(g->name, r->sweep));
    return number >= 0 && index->runs.items ? &index->runs.items[number] : NULL;
}

static bool is_round_off(double value, double round_off) {
    return round_off > 0 && fabs(value) <= round_off;
}

typedef struct {
    const char *stale; // the first cause
    const char *worst;
    const char *explanation; // of a value that moved, where the solver need not be at fault
    double largest;
    int compared, moved, at_round_off;
} comparison;

static void note_stale(comparison *c, const char *cause) {
    if (!c->stale)
        c->stale = cause;
}

// A baseline does not say which release wrote it, so these explanations are only possibilities.
static const char *explain_move(const run *r) {
    const mesh_settings *mesh = &r->settings.mesh;
    if (!r->mesh || settings_is_external(&r->settings))
        return NULL;
    if (mesh->file && mesh->refine > 0 && r->mesh->dimension == 3 && r->mesh->cell == VF_SIMPLEX)
        return "mesh.refine has been corrected since release 0.1.0, to split each tetrahedron "
               "along its shortest inner diagonal: a baseline from that release holds the wrong "
               "result, and 'verifem baseline' renews it";
    if (sides_contested(r).count > 0)
        return "the baseline may hold another order of the sides that overlap";
    return NULL;
}

static void compare_run(const study *s, const run *r, const char *name, const stored_run *stored,
                        comparison *c) {
    if (!stored) {
        note_stale(c, text_format("it lacks %s", name));
        return;
    }
    if (!text_equal(stored->fingerprint, r->fingerprint) &&
        !text_equal(stored->fingerprint, r->released.usual) &&
        !text_equal(stored->fingerprint, r->released.with_newer_jansson)) {
        note_stale(c, text_format("the mathematics of %s has changed", name));
        return;
    }
    value_list round_off = {0};
    const value_list held = result_tracked_values(r->result, r->settings.errors, &round_off);
    FOR_EACH (const named_value, value, stored->errors)
        if (INDEX_OF(held, value->name) < 0 && !r->result->failure)
            note_stale(c, text_format("%s no longer measures %s", name, value->name));
    FOR_EACH (const named_value, error, held) {
        const double before = values_number(stored->errors, error->name);
        const double noise = values_number(round_off, error->name);
        // There is no floor but round-off: a small error that grows is a change like any other.
        const double change = result_change(before, error->number, noise);
        c->compared++;
        c->moved += change > s->baseline_tolerance;
        if (change > s->baseline_tolerance && !c->explanation)
            c->explanation = explain_move(r);
        c->at_round_off += is_round_off(error->number, noise) && change == 0;
        if (change > c->largest) {
            c->largest = change;
            c->worst = text_format("%s at %s is %.9g, and the baseline has %.9g", error->name, name,
                                   error->number, before);
        }
    }
}

static void conclude(gate *g, const study *s, const comparison *c) {
    text reason = {0};
    if (c->stale) {
        text_put(&reason, "the baseline is stale: %s; %s", c->stale, gate_findings[STALE].advice);
        g->finding = STALE;
    }
    if (c->moved > 0)
        text_put_item(
            &reason, "; ",
            "%s: a relative change of %.2g, above the tolerance %g (%d of %d values moved)",
            c->worst, c->largest, s->baseline_tolerance, c->moved, c->compared);
    else if (c->compared > 0)
        text_put_item(&reason, "; ",
                      "%d values within %g of our stored results; the largest change is %.1e",
                      c->compared, s->baseline_tolerance, c->largest);
    if (c->explanation)
        text_put_item(&reason, "; ", "%s", c->explanation);
    if (c->at_round_off > 0)
        text_put(&reason, "; %s round-off, and held only to staying there",
                 text_counted(c->at_round_off, "is", "are"));
    gate_decide(g, !c->stale && c->moved == 0, "%s", text_of(&reason));
    g->value_count = c->compared;
    g->largest_change = c->largest;
}

void judge_baseline(const study *s, const baseline *stored, gate_list *gates) {
    const stored_index index = index_runs(s, stored);
    comparison c = {0};
    FOR_EACH_RUN (g, r, s)
        compare_run(s, r, study_run_name(g->name, r->sweep), find_stored(&index, g, r), &c);
    if (index.repeated)
        note_stale(&c, text_format("it holds %s twice", index.repeated));
    const stored_run *unused = index.unused.items;
    const char *first_unused = unused ? study_run_name(unused->reading, unused->sweep) : NULL;
    if (unused && !s->narrowed)
        note_stale(&c, text_format("the case no longer runs %s", first_unused));
    conclude(gate_add(gates, GATE_BASELINE, "baseline"), s, &c);
    if (unused && s->narrowed) {
        gate *g = gate_add(gates, GATE_BASELINE, "baseline, runs left out");
        FOR_EACH (const stored_run, r, index.unused)
            g->value_count += r->errors.count;
        gate_skip(g, "the sweep from --set has no run for %s, such as those of %s",
                  text_counted(g->value_count, "stored value", "stored values"), first_unused);
    }
}

static stored_run record_run(const study *s, const reading *g, const run *r,
                             const stored_run *stored, text *changes) {
    const char *name = study_run_name(g->name, r->sweep);
    stored_run record = {.reading = g->name, .sweep = r->sweep, .fingerprint = r->fingerprint};
    value_list round_off = {0};
    const value_list held = result_tracked_values(r->result, r->settings.errors, &round_off);
    const value_list old_errors = stored ? stored->errors : (value_list){0};
    if (!stored)
        text_put(changes, "  %s: new\n", name);
    else if (!text_equal(stored->fingerprint, r->fingerprint) || old_errors.count != held.count)
        text_put(changes, "  %s: the case has changed\n", name);
    FOR_EACH (const named_value, error, held) {
        const double before = values_number(old_errors, error->name);
        const double now = published_number(text_format("%.12g", error->number));
        const double noise = values_number(round_off, error->name);
        const bool moved = result_change(before, error->number, noise) > s->baseline_tolerance;
        if (moved && !isnan(before))
            text_put(changes, "  %s: %s moves from %.9g to %.9g (%+.3g%%)\n", name,
                     utf8_printable(error->name), before, now, 100 * (now / before - 1));
        else if (moved && stored && text_equal(stored->fingerprint, r->fingerprint))
            text_put(changes, "  %s: %s is new\n", name, utf8_printable(error->name));
        values_add_number(&record.errors, error->name, moved ? now : before);
    }
    return record;
}

baseline judge_new_baseline(const study *s, const baseline *old, text *changes) {
    const stored_index index = index_runs(s, old ? old : &(baseline){0});
    baseline updated = {.case_name = s->name};
    FOR_EACH_RUN (g, r, s)
        *PUSH(updated.runs) = record_run(s, g, r, find_stored(&index, g, r), changes);
    if (index.repeated)
        text_put(changes, "  %s: was stored twice\n", index.repeated);
    FOR_EACH (const stored_run, r, index.unused)
        if (s->narrowed)
            *PUSH(updated.runs) = *r;
        else
            text_put(changes, "  %s: removed\n", study_run_name(r->reading, r->sweep));
    return updated;
}

int judge_count_round_off(const study *s) {
    int count = 0;
    FOR_EACH_RUN (g, r, s) {
        value_list round_off = {0};
        const value_list held = result_tracked_values(r->result, r->settings.errors, &round_off);
        for (int i = 0; i < held.count; i++)
            count += is_round_off(held.items[i].number, round_off.items[i].number);
    }
    return count;
}
