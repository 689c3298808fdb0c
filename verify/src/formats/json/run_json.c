// A run's result and the definitions of its errors, to JSON and back.
#include "formats/json/binding.h"
#include "formats/json/documents.h"
#include "formats/json/members.h"

#define OWNER quantity_result
static const binding quantity_binding[] = {
    ALWAYS(initial), ALWAYS(final),  ALWAYS(least),  ALWAYS(greatest),
    ALWAYS(scales),  AS("t", times), ALWAYS(values), {0}};
#undef OWNER

#define OWNER nodal_errors
static const binding nodal_binding[] = {ALWAYS(places), ALWAYS(errors), ALWAYS(magnitude), {0}};
#undef OWNER

#define OWNER solution_field
static const binding field_binding[] = {ALWAYS(by_cell), ALWAYS(values), {0}};
#undef OWNER

#define OWNER kept_solution
static const binding kept_binding[] = {ALWAYS(dimension),
                                       ALWAYS(cell),
                                       ALWAYS(degree),
                                       ALWAYS(added),
                                       ALWAYS(cell_count),
                                       ALWAYS(points),
                                       ALWAYS(cells),
                                       ALWAYS(owners),
                                       ITEMS(fields, MEMBER_LIST, field_binding, false),
                                       {0}};
#undef OWNER

#define OWNER run_result
static const binding run_binding[] = {
    ALWAYS(sweep),         ALWAYS(h),
    ALWAYS(step),          ALWAYS(dofs),
    ALWAYS(errors),        ITEMS(quantities, MEMBER_NAMED, quantity_binding, true),
    IF_KNOWN(size),        IF_KNOWN(cells),
    IF_KNOWN(volume),      IF_KNOWN(width),
    IF_KNOWN(magnitude),   IF_KNOWN(magnitudes),
    IF_KNOWN(solves),      IF_KNOWN(iterations),
    IF_KNOWN(amg_setups),  IF_KNOWN(seconds),
    IF_KNOWN(megabytes),   IF_KNOWN(steps),
    IF_KNOWN(throughput),  IF_KNOWN(nodal_error),
    IF_KNOWN(precision),   IF_KNOWN(measured),
    IF_KNOWN(cell_widths), IF_KNOWN(assembly_flops),
    IF_KNOWN(solve_bytes), IF_KNOWN(preconditioner),
    IF_KNOWN(resumed),     IF_KNOWN(matrix_free),
    IF_KNOWN(warm_start),  IF_KNOWN(vtu),
    IF_KNOWN(samples),     IF_KNOWN(on_core),
    ALWAYS(fingerprint),   {0}};

// What a worker sends back besides, and results.json does not hold.
static const binding answer_binding[] = {IF_KNOWN(parts),
                                         IF_KNOWN(probed),
                                         ITEMS(kept, MEMBER_LIST, kept_binding, true),
                                         ITEMS(at_nodes, MEMBER_LIST, nodal_binding, true),
                                         {0}};
#undef OWNER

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
    json_t *object = binding_write(run_binding, r, json_object());
    doc_set_text(object, "status", r->failure ? "failed" : "ok");
    doc_set_text(object, "message", r->failure);
    if (!r->failure)
        doc_set_number(object, "size", r->size); // as null if it is not known
    if (!isnan(r->phases[0]))
        doc_set(object, "phases", of_named_numbers(result_phase_words, r->phases, VF_PHASE_COUNT));
    if (r->history.count > 0)
        add_history(object, r);
    if (r->pictures.count > 0)
        doc_set(object, "pictures", members_of_pictures(r->pictures));
    if (r->budget.count > 0) {
        json_t *budget = doc_set(object, "budget", json_object());
        FOR_EACH (const error_budget, error, r->budget)
            doc_set(budget, error->name,
                    of_named_numbers(result_source_words, error->shares, SOURCE_COUNT));
    }
    return object;
}

run_result members_read_run(const json_t *object) {
    run_result r = {.times = doc_numbers(doc_get(doc_get(object, "history"), "t")),
                    .pictures = members_read_pictures(doc_get(object, "pictures"))};
    binding_read(run_binding, object, &r);
    if (text_equal(json_string_value(doc_get(object, "status")), "failed"))
        r.failure = doc_text(object, "message");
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

const char *document_of_answer(const run_result *answer) {
    doc_prepare();
    const memory_scope scope = memory_open();
    const json_t *object = binding_write(answer_binding, answer, members_of_run(answer));
    return text_keep(scope, json_dumps(object, JSON_COMPACT));
}

bool document_read_answer(const char *line, run_result *answer) {
    doc_prepare();
    const memory_scope scope = memory_open();
    const json_t *object = json_loads(line, 0, NULL);
    memory_hand_back(scope);
    const bool whole = json_is_string(doc_get(object, "status"));
    if (whole) {
        *answer = members_read_run(object);
        binding_read(answer_binding, object, answer);
    }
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
    if (measure->fields.count > 0)
        doc_set(object, "field",
                doc_of_texts((text_list){measure->fields.items, measure->fields.count}));
    if (measure->up_to_constant)
        doc_set_text(object, "up_to", "constant");
    if (measure->relative)
        doc_set(object, "relative", json_true());
    if (measure->from_start)
        doc_set(object, "from_start", json_true());
    const vocabulary rules = NORM_RULE_WORDS;
    if (measure->quadrature >= VF_RULE_VERTICES)
        doc_set_text(object, "quadrature",
                     vocabulary_word(rules, measure->quadrature - VF_RULE_VERTICES));
    else if (measure->quadrature > 0)
        doc_set_number(object, "quadrature", measure->quadrature);
    return object;
}

vf_measure members_read_measure(const json_t *object) {
    static const vocabulary norms = WORDS_OF(norm_table, NORM_COUNT);
    static const vocabulary references = WORDS_OF(norm_references, REFERENCE_COUNT);
    static const vocabulary times = WORDS_OF(norm_over_time, OVER_TIME_COUNT);
    const text_list fields = doc_texts(doc_get(object, "field"));
    const vocabulary rules = NORM_RULE_WORDS;
    const double degree = doc_number(object, "quadrature");
    const int rule = VF_RULE_VERTICES + doc_word(object, "quadrature", rules, -VF_RULE_VERTICES);
    return (vf_measure){.norm = (vf_norm)doc_word(object, "norm", norms, VF_L2),
                        .against = (vf_reference)doc_word(object, "against", references, VF_EXACT),
                        .over_time = (vf_over_time)doc_word(object, "over_time", times, VF_FINAL),
                        .field = doc_text_or_null(object, "field"),
                        .fields = {fields.items, fields.count},
                        .up_to_constant = doc_get(object, "up_to") != NULL,
                        .of_time_discrete = doc_get(object, "of") != NULL,
                        .relative = json_is_true(doc_get(object, "relative")),
                        .quadrature = degree >= 1 && degree < VF_RULE_VERTICES ? (int)degree : rule,
                        .from_start = json_is_true(doc_get(object, "from_start"))};
}
