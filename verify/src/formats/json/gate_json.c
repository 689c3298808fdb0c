// A gate, with the levels or grid points behind its verdict, to JSON and back.
#include "formats/json/binding.h"
#include "formats/json/members.h"

#define OWNER series_level
static const binding level_binding[] = {ALWAYS(label), ALWAYS(size),       ALWAYS(error),
                                        ALWAYS(order), IF_KNOWN(left_out), {0}};
#undef OWNER

#define OWNER gate_series
static const binding series_binding[] = {ALWAYS(order),
                                         ALWAYS(uncertainty),
                                         ALWAYS(expected),
                                         ALWAYS(within),
                                         IF_KNOWN(at_least),
                                         ITEMS(levels, MEMBER_LIST, level_binding, false),
                                         {0}};
#undef OWNER

#define OWNER extrapolation
static const binding richardson_binding[] = {
    ALWAYS(order), ALWAYS(limit), ALWAYS(gci), IF_KNOWN(oscillates), {0}};
#undef OWNER

#define OWNER grid_point
static const binding point_binding[] = {ALWAYS(label), ALWAYS(size),  ALWAYS(step),
                                        ALWAYS(error), ALWAYS(ratio), {0}};
#undef OWNER

#define OWNER gate_grid
static const binding grid_binding[] = {IF_KNOWN(decades),
                                       IF_KNOWN(constant),
                                       IF_KNOWN(least_constant),
                                       IF_KNOWN(time_coefficient),
                                       IF_KNOWN(space_coefficient),
                                       IF_KNOWN(ratio_is),
                                       ITEMS(points, MEMBER_LIST, point_binding, true),
                                       {0}};
#undef OWNER

// A verdict that is not known counts as a failure.
#define OWNER gate
static const binding gate_binding[] = {ALWAYS(name),
                                       KEYWORD(kind, gate_table, GATE_KIND_COUNT, GATE_CHECKS),
                                       KEYWORD(verdict, gate_verdicts, VERDICT_COUNT, VERDICT_FAIL),
                                       ALWAYS(reason),
                                       KEYWORD(finding, gate_findings, FINDING_COUNT, NO_FINDING),
                                       KEYWORD(control, gate_findings, FINDING_COUNT, NO_FINDING),
                                       IF_KNOWN(error),
                                       IF_KNOWN(quantity),
                                       IF_KNOWN(along),
                                       IF_KNOWN(at),
                                       IF_KNOWN(low),
                                       IF_KNOWN(high),
                                       IF_KNOWN(largest_change),
                                       {0}};
#undef OWNER

json_t *members_of_gate(const gate *g) {
    json_t *object = binding_write(gate_binding, g, json_object());
    if (g->series) {
        binding_write(series_binding, g->series, object);
        doc_set_text(object, "refined", g->series->in_time ? "step" : "mesh");
    }
    if (g->series && g->series->richardson.exists)
        binding_write(richardson_binding, &g->series->richardson,
                      doc_set(object, "richardson", json_object()));
    if (g->grid)
        binding_write(grid_binding, g->grid, object);
    if (g->value_count > 0)
        doc_set_number(object, "values", g->value_count);
    return object;
}

gate members_read_gate(const json_t *object) {
    gate g = {.value_count = (int)fmin(1e9, fmax(0, doc_number(object, "values")))};
    binding_read(gate_binding, object, &g);
    if (doc_get(object, "levels")) {
        g.series = ALLOCATE(gate_series, 1);
        binding_read(series_binding, object, g.series);
        binding_read(richardson_binding, doc_get(object, "richardson"), &g.series->richardson);
        g.series->richardson.exists = doc_get(object, "richardson") != NULL;
        g.series->in_time = text_equal(json_string_value(doc_get(object, "refined")), "step");
    }
    if (doc_get(object, "points")) {
        g.grid = ALLOCATE(gate_grid, 1);
        binding_read(grid_binding, object, g.grid);
        g.grid->ratio_is = doc_text(object, "ratio_is");
    }
    return g;
}
