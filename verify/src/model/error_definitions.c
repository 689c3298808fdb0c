#include "model/error_definitions.h"

// The rows use positional initialisers, so that the compiler reports a missing value.
const phrase_row norm_references[REFERENCE_COUNT] = {
    [VF_EXACT] = {"exact", " minus the exact one"},
    [VF_INTERPOLANT] = {"interpolant", " minus the interpolant"},
    [VF_TIME_DISCRETE] = {"time-discrete", " minus the time-discrete one"},
    [VF_ZERO] = {"zero", ""},
    [VF_OTHER_FUNCTION] = {"run", " minus that of another run"},
};

const phrase_row norm_over_time[OVER_TIME_COUNT] = {
    [VF_FINAL] = {"final", "at the final time"},
    [VF_MAX] = {"max", "largest over the steps"},
    [VF_L2_IN_TIME] = {"l2", "l2 over the steps"},
};

const vf_measure *norm_find(error_definitions errors, const char *name) {
    const int index = INDEX_OF(errors, name);
    return index < 0 ? NULL : &errors.items[index].measure;
}

bool norm_needs_time_discrete(const vf_measure *measure) {
    return measure->of_time_discrete || measure->against == VF_TIME_DISCRETE;
}

const char *norm_describe(const vf_measure *measure) {
    text phrase = {0};
    text_put(&phrase, "%s norm of the %s solution", norm_table[measure->norm].word,
             measure->of_time_discrete ? "time-discrete" : "computed");
    if (measure->field)
        text_put(&phrase, " %s", measure->field);
    for (int i = 0; i < measure->fields.count; i++)
        text_put(&phrase, "%s %s", i > 0 ? "," : "", measure->fields.items[i]);
    text_put(&phrase, "%s, %s", norm_references[measure->against].phrase,
             norm_over_time[measure->over_time].phrase);
    if (measure->from_start)
        text_put(&phrase, " and t = 0");
    if (measure->up_to_constant)
        text_put(&phrase, ", up to a constant");
    if (measure->relative)
        text_put(&phrase, ", relative to that of the exact solution");
    const vocabulary rules = NORM_RULE_WORDS;
    if (measure->quadrature >= VF_RULE_VERTICES)
        text_put(&phrase, ", by the rule %s",
                 vocabulary_word(rules, measure->quadrature - VF_RULE_VERTICES));
    else if (measure->quadrature > 0)
        text_put(&phrase, ", by a rule of degree %d", measure->quadrature);
    return text_of(&phrase);
}

const char *norm_abbreviate(const vf_measure *measure) {
    return text_format(
        "%s/%s/%s%s%s", norm_table[measure->norm].word, norm_references[measure->against].word,
        norm_over_time[measure->over_time].word, measure->from_start ? "/from_start" : "",
        measure->relative ? "/relative" : "");
}
