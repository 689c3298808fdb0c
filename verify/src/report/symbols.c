#include "report/symbols.h"

const char *symbol_of_name(const char *name) {
    text symbol = {0};
    bool in_subscript = false;
    for (const char *c = name; *c; c++) {
        if (*c == '_' && !in_subscript)
            text_put(&symbol, "_{");
        else
            text_put(&symbol, "%c", isalnum((unsigned char)*c) ? *c : '-');
        in_subscript |= *c == '_';
    }
    return text_format("{%s%s}", text_of(&symbol), in_subscript ? "}" : "");
}

// The measured field, or the case's only one. Several together are called U.
static const char *field_of(const case_result *c, const vf_measure *measure) {
    const text_list fields = results_fields(c);
    if (measure->field)
        return symbol_of_name(measure->field);
    text several = {0};
    for (int i = 0; i < measure->fields.count; i++)
        text_put_item(&several, ", ", "%s", symbol_of_name(measure->fields.items[i]));
    if (several.length > 0)
        return text_format("(%s)", several.bytes);
    return fields.count > 1 ? "U" : symbol_of_name(fields.count == 1 ? fields.items[0] : "u");
}

static const char *norm_of(const char *argument, const vf_measure *measure) {
    const char *space = norm_table[measure->norm].symbol;
    const char *bar = norm_table[measure->norm].of_value ? "‖" : "|";
    if (measure->up_to_constant)
        space = text_format("%s/R", space);
    if (measure->over_time != VF_FINAL)
        space = text_format("L^%s(%s)", measure->over_time == VF_MAX ? "∞" : "2", space);
    return text_format("%s%s%s_{%s}", bar, argument, bar, space);
}

static const char *symbol_of_measure(const case_result *c, const vf_measure *measure) {
    const char *u = field_of(c, measure);
    const char *computed = text_format("%s_%s", u, measure->of_time_discrete ? "τ" : "h");
    const char *const differences[REFERENCE_COUNT] = {
        [VF_EXACT] = text_format("%s − %s", u, computed),
        [VF_INTERPOLANT] = text_format("I_h%s − %s", u, computed),
        [VF_TIME_DISCRETE] = text_format("%s_τ − %s", u, computed),
        [VF_ZERO] = computed,
        [VF_OTHER_FUNCTION] = text_format("%s_{ref} − %s", u, computed)};
    const char *symbol = norm_of(differences[measure->against], measure);
    return measure->relative ? text_format("%s/%s", symbol, norm_of(u, measure)) : symbol;
}

const char *symbol_of_error(const case_result *c, const char *error) {
    const error_definitions errors = c->readings.items->errors;
    const vf_measure *measure = norm_find(errors, error);
    const bool is_printed = values_find(c->problem, "solver.command") &&
                            c->readings.items->runs.count > 0 &&
                            isnan(c->readings.items->runs.items->magnitude);
    if (!measure || (is_printed && measure->norm == VF_L2 && !text_same_keyword(error, "l2")))
        return symbol_of_name(error);
    const char *symbol = symbol_of_measure(c, measure);
    FOR_EACH (const error_definition, other, errors)
        if (&other->measure != measure && text_equal(symbol, symbol_of_measure(c, &other->measure)))
            return text_format("%s (%s)", symbol, symbol_of_name(error));
    return symbol;
}
