// A run's result and the definitions of its errors, to JSON and back.
#include "formats/json/documents.h"
#include "formats/json/members.h"

#include <limits.h>

#define FIGURE(member)                                                                             \
    { #member, offsetof(run_result, member) }

// The optional numbers of a run. One that is MISSING is not written.
static const struct {
    const char *key;
    size_t offset;
} figures[] = {FIGURE(cells),          FIGURE(volume),     FIGURE(magnitude),   FIGURE(solves),
               FIGURE(iterations),     FIGURE(amg_setups), FIGURE(seconds),     FIGURE(megabytes),
               FIGURE(steps),          FIGURE(throughput), FIGURE(nodal_error), FIGURE(precision),
               FIGURE(assembly_flops), FIGURE(solve_bytes)};

static json_t *of_named_numbers(const char *const *names, const double *numbers, int count) {
    json_t *object = json_object();
    for (int i = 0; i < count; i++)
        doc_set_number(object, names[i], numbers[i]);
    return object;
}

static void add_history(json_t *object, const run_result *r) {
    json_t *history = doc_set(object, "history", json_object());
    doc_set(history, "t", doc_of_numbers(r->times));
    json_t *errors = doc_set(history, "errors", json_object());
    FOR_EACH (const error_history, error, r->history)
        doc_set(errors, error->name, doc_of_numbers(error->values));
}

json_t *members_of_run(const run_result *r) {
    json_t *object = json_object();
    doc_set(object, "sweep", doc_of_values(r->sweep));
    doc_set_number(object, "h", r->h);
    doc_set_number(object, "step", r->step);
    doc_set_number(object, "dofs", r->dofs);
    doc_set(object, "errors", doc_of_values(r->errors));
    doc_set_text(object, "status", r->failure ? "failed" : "ok");
    doc_set_text(object, "message", r->failure);
    if (!r->failure)
        doc_set_number(object, "size", r->size);
    for (int i = 0; i < COUNT(figures); i++)
        doc_set_known(object, figures[i].key,
                      *(const double *)((const char *)r + figures[i].offset));
    doc_set_text(object, "preconditioner", r->preconditioner);
    if (r->magnitudes.count > 0)
        doc_set(object, "magnitudes", doc_of_values(r->magnitudes));
    if (!isnan(r->phases[0]))
        doc_set(object, "phases", of_named_numbers(result_phase_words, r->phases, VF_PHASE_COUNT));
    if (r->history.count > 0)
        add_history(object, r);
    if (r->pictures.count > 0)
        doc_set(object, "pictures", members_of_pictures(r->pictures));
    if (r->resumed)
        doc_set(object, "resumed", json_true());
    if (r->warm_start)
        doc_set(object, "warm_start", json_true());
    doc_set_text(object, "vtu", r->vtu);
    doc_set_text(object, "fingerprint", r->fingerprint);
    if (r->samples.count > 0) {
        doc_set(object, "samples", doc_of_numbers(r->samples));
        doc_set(object, "on_core", doc_of_numbers(r->on_core));
    }
    if (r->budget.count > 0) {
        json_t *budget = doc_set(object, "budget", json_object());
        FOR_EACH (const error_budget, error, r->budget)
            doc_set(budget, error->name,
                    of_named_numbers(result_source_words, error->shares, SOURCE_COUNT));
    }
    return object;
}

run_result members_read_run(const json_t *object) {
    run_result r = {.sweep = doc_values(doc_get(object, "sweep")),
                    .fingerprint = doc_text(object, "fingerprint"),
                    .errors = doc_values(doc_get(object, "errors")),
                    .magnitudes = doc_values(doc_get(object, "magnitudes")),
                    .h = doc_number(object, "h"),
                    .size = doc_number(object, "size"),
                    .step = doc_number(object, "step"),
                    .dofs = doc_number(object, "dofs"),
                    .samples = doc_numbers(doc_get(object, "samples")),
                    .on_core = doc_numbers(doc_get(object, "on_core")),
                    .times = doc_numbers(doc_get(doc_get(object, "history"), "t")),
                    .preconditioner = doc_text_or_null(object, "preconditioner"),
                    .pictures = members_read_pictures(doc_get(object, "pictures")),
                    .vtu = doc_text_or_null(object, "vtu"),
                    .warm_start = json_is_true(doc_get(object, "warm_start")),
                    .resumed = json_is_true(doc_get(object, "resumed"))};
    if (text_equal(json_string_value(doc_get(object, "status")), "failed"))
        r.failure = doc_text(object, "message");
    for (int i = 0; i < COUNT(figures); i++)
        *(double *)((char *)&r + figures[i].offset) = doc_number(object, figures[i].key);
    for (int phase = 0; phase < VF_PHASE_COUNT; phase++)
        r.phases[phase] = doc_number(doc_get(object, "phases"), result_phase_words[phase]);
    json_t *history = doc_get(doc_get(object, "history"), "errors");
    DOC_EACH_KEY (name, history)
        *PUSH(r.history) = (error_history){.name = text_format("%s", name),
                                           .values = doc_numbers(doc_get(history, name))};
    json_t *budgets = doc_get(object, "budget");
    DOC_EACH_KEY (name, budgets) {
        error_budget *budget = PUSH(r.budget);
        budget->name = text_format("%s", name);
        for (int source = 0; source < SOURCE_COUNT; source++)
            budget->shares[source] =
                doc_number(doc_get(budgets, name), result_source_words[source]);
    }
    return r;
}

static json_t *of_answer(const run_result *answer) {
    json_t *object = members_of_run(answer);
    if (answer->probed.count > 0)
        doc_set(object, "probed", doc_of_numbers(answer->probed));
    if (answer->at_nodes.count > 0)
        doc_set(object, "at_nodes", json_array());
    FOR_EACH (const nodal_errors, field, answer->at_nodes) {
        json_t *item = doc_push(doc_get(object, "at_nodes"), json_object());
        doc_set(item, "places", doc_of_numbers(field->places));
        doc_set(item, "errors", doc_of_numbers(field->errors));
        doc_set_number(item, "magnitude", field->magnitude);
    }
    return object;
}

static run_result read_answer(const json_t *object) {
    run_result answer = members_read_run(object);
    answer.probed = doc_numbers(doc_get(object, "probed"));
    DOC_EACH (item, doc_get(object, "at_nodes"))
        *PUSH(answer.at_nodes) = (nodal_errors){.places = doc_numbers(doc_get(item, "places")),
                                                .errors = doc_numbers(doc_get(item, "errors")),
                                                .magnitude = doc_number(item, "magnitude")};
    return answer;
}

const char *document_of_answer(const run_result *answer) {
    doc_prepare();
    const memory_scope scope = memory_open();
    return text_keep(scope, json_dumps(of_answer(answer), JSON_COMPACT));
}

bool document_read_answer(const char *line, run_result *answer) {
    doc_prepare();
    const memory_scope scope = memory_open();
    const json_t *object = json_loads(line, 0, NULL);
    memory_hand_back(scope);
    const bool whole = json_is_string(doc_get(object, "status"));
    if (whole)
        *answer = read_answer(object);
    memory_close(scope);
    return whole;
}

json_t *members_of_measure(const vf_measure *measure, bool with_defaults) {
    json_t *object = json_object();
    if (with_defaults || measure->norm != VF_L2)
        doc_set_text(object, "norm", norm_table[measure->norm].word);
    if (with_defaults || measure->against != VF_EXACT)
        doc_set_text(object, "against", norm_references[measure->against].word);
    if (measure->of_time_discrete)
        doc_set_text(object, "of", "time-discrete");
    if (with_defaults || measure->over_time != VF_FINAL)
        doc_set_text(object, "over_time", norm_over_time[measure->over_time].word);
    doc_set_text(object, "field", measure->field);
    if (measure->relative)
        doc_set(object, "relative", json_true());
    if (measure->quadrature > 0)
        doc_set_number(object, "quadrature", measure->quadrature);
    return object;
}

vf_measure members_read_measure(const json_t *object) {
    static const vocabulary norms = WORDS_OF(norm_table, NORM_COUNT);
    static const vocabulary references = WORDS_OF(norm_references, REFERENCE_COUNT);
    static const vocabulary times = WORDS_OF(norm_over_time, OVER_TIME_COUNT);
    const double rule = doc_number(object, "quadrature");
    return (vf_measure){.norm = (vf_norm)doc_word(object, "norm", norms, VF_L2),
                        .against = (vf_reference)doc_word(object, "against", references, VF_EXACT),
                        .over_time = (vf_over_time)doc_word(object, "over_time", times, VF_FINAL),
                        .field = doc_text_or_null(object, "field"),
                        .of_time_discrete = doc_get(object, "of") != NULL,
                        .relative = json_is_true(doc_get(object, "relative")),
                        .quadrature = rule >= 1 && rule <= INT_MAX ? (int)rule : 0};
}
