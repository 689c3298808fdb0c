// A gate, with the levels or grid points behind its verdict, to JSON and back.
#include "formats/json/members.h"

static void add_series(json_t *object, const gate_series *series) {
    doc_set_number(object, "order", series->order);
    doc_set_number(object, "uncertainty", series->uncertainty);
    doc_set_number(object, "expected", series->expected);
    doc_set_number(object, "within", series->within);
    doc_set_text(object, "refined", series->in_time ? "step" : "mesh");
    if (series->richardson.exists) {
        json_t *richardson = doc_set(object, "richardson", json_object());
        doc_set_number(richardson, "order", series->richardson.order);
        doc_set_number(richardson, "limit", series->richardson.limit);
        doc_set_number(richardson, "gci", series->richardson.gci);
        if (series->richardson.oscillates)
            doc_set(richardson, "oscillates", json_true());
    }
    json_t *levels = doc_set(object, "levels", json_array());
    FOR_EACH (const series_level, level, series->levels) {
        json_t *row = doc_push(levels, json_object());
        doc_set_text(row, "label", level->label);
        doc_set_number(row, "size", level->size);
        doc_set_number(row, "error", level->error);
        doc_set_number(row, "order", level->order);
        doc_set_text(row, "left_out", level->left_out);
    }
}

static gate_series *read_series(const json_t *object) {
    const json_t *richardson = doc_get(object, "richardson");
    gate_series *series = ALLOCATE(gate_series, 1);
    *series =
        (gate_series){.order = doc_number(object, "order"),
                      .uncertainty = doc_number(object, "uncertainty"),
                      .expected = doc_number(object, "expected"),
                      .within = doc_number(object, "within"),
                      .in_time = text_equal(json_string_value(doc_get(object, "refined")), "step"),
                      .richardson = {.exists = richardson != NULL,
                                     .order = doc_number(richardson, "order"),
                                     .limit = doc_number(richardson, "limit"),
                                     .gci = doc_number(richardson, "gci")}};
    DOC_EACH (row, doc_get(object, "levels"))
        *PUSH(series->levels) = (series_level){.label = doc_text(row, "label"),
                                               .size = doc_number(row, "size"),
                                               .error = doc_number(row, "error"),
                                               .order = doc_number(row, "order"),
                                               .left_out = doc_text_or_null(row, "left_out")};
    return series;
}

static void add_grid(json_t *object, const gate_grid *grid) {
    doc_set_known(object, "decades", grid->decades);
    doc_set_known(object, "constant", grid->constant);
    doc_set_known(object, "least_constant", grid->least_constant);
    doc_set_known(object, "time_coefficient", grid->time_coefficient);
    doc_set_known(object, "space_coefficient", grid->space_coefficient);
    if (grid->points.count == 0)
        return;
    doc_set_text(object, "ratio_is", grid->ratio_is);
    json_t *points = doc_set(object, "points", json_array());
    FOR_EACH (const grid_point, point, grid->points) {
        json_t *row = doc_push(points, json_object());
        doc_set_text(row, "label", point->label);
        doc_set_number(row, "size", point->size);
        doc_set_number(row, "step", point->step);
        doc_set_number(row, "error", point->error);
        doc_set_number(row, "ratio", point->ratio);
    }
}

static gate_grid *read_grid(const json_t *object) {
    gate_grid *grid = ALLOCATE(gate_grid, 1);
    *grid = (gate_grid){.ratio_is = doc_text(object, "ratio_is"),
                        .decades = doc_number(object, "decades"),
                        .constant = doc_number(object, "constant"),
                        .least_constant = doc_number(object, "least_constant"),
                        .time_coefficient = doc_number(object, "time_coefficient"),
                        .space_coefficient = doc_number(object, "space_coefficient")};
    DOC_EACH (row, doc_get(object, "points"))
        *PUSH(grid->points) = (grid_point){.label = doc_text(row, "label"),
                                           .size = doc_number(row, "size"),
                                           .step = doc_number(row, "step"),
                                           .error = doc_number(row, "error"),
                                           .ratio = doc_number(row, "ratio")};
    return grid;
}

json_t *members_of_gate(const gate *g) {
    json_t *object = json_object();
    doc_set_text(object, "name", g->name);
    doc_set_text(object, "kind", gate_table[g->kind].word);
    doc_set_text(object, "verdict", gate_verdicts[g->verdict].word);
    doc_set_text(object, "reason", g->reason);
    if (g->finding != NO_FINDING)
        doc_set_text(object, "finding", gate_findings[g->finding].word);
    if (g->control != NO_FINDING)
        doc_set_text(object, "control", gate_findings[g->control].word);
    doc_set_text(object, "error", g->error);
    doc_set_text(object, "along", g->along);
    doc_set_text(object, "at", g->at);
    if (g->series)
        add_series(object, g->series);
    if (g->grid)
        add_grid(object, g->grid);
    if (g->value_count > 0)
        doc_set_number(object, "values", g->value_count);
    doc_set_known(object, "largest_change", g->largest_change);
    return object;
}

// A verdict that is not known counts as a failure.
gate members_read_gate(const json_t *object) {
    static const vocabulary kinds = WORDS_OF(gate_table, GATE_KIND_COUNT);
    static const vocabulary verdicts = WORDS_OF(gate_verdicts, VERDICT_COUNT);
    static const vocabulary findings = WORDS_OF(gate_findings, FINDING_COUNT);
    return (gate){.name = doc_text(object, "name"),
                  .kind = (gate_kind)doc_word(object, "kind", kinds, GATE_CHECKS),
                  .verdict = (verdict)doc_word(object, "verdict", verdicts, VERDICT_FAIL),
                  .reason = doc_text(object, "reason"),
                  .finding = (finding)doc_word(object, "finding", findings, NO_FINDING),
                  .control = (finding)doc_word(object, "control", findings, NO_FINDING),
                  .error = doc_text_or_null(object, "error"),
                  .along = doc_text_or_null(object, "along"),
                  .at = doc_text_or_null(object, "at"),
                  .series = doc_get(object, "levels") ? read_series(object) : NULL,
                  .grid = doc_get(object, "points") ? read_grid(object) : NULL,
                  .value_count = (int)fmin(1e9, fmax(0, doc_number(object, "values"))),
                  .largest_change = doc_number(object, "largest_change")};
}
