// The formulas of the scheme in time, from its row.
#include "report/sections.h"

#include <private/schemes.h>

// "2*old(u, 1) - old(u, 2)", after a first term that may be empty.
static const char *combine_levels(const char *first, const double *weights, int count,
                                  double factor) {
    text sum = {0};
    text_put(&sum, "%s", first);
    for (int j = 0; j < count; j++) {
        const double weight = factor * weights[j];
        if (weight == 0)
            continue;
        if (weight < 0 || sum.length > 0)
            text_put(&sum, weight < 0 ? " - " : " + ");
        if (fabs(fabs(weight) - 1) >= 1e-9)
            text_put(&sum, "%.6g*", fabs(weight));
        text_put(&sum, "old(u, %d)", j + 1);
    }
    return sum.bytes;
}

static value_list multistep_formulas(const scheme_row *scheme) {
    const scheme_formula f = scheme_coefficients(
        scheme->theta, scheme->depth, (const double[SCHEME_MOST_DEPTH]){1, 2, 3, 4, 5, 6});
    int denominator = 1;
    while (fabs(remainder(denominator * f.mass, 1)) > 1e-9)
        denominator++;
    const double mass = denominator * f.mass;
    value_list formulas = {0};
    values_add_word(&formulas, "D(u)",
                    text_format("(%s)/%s",
                                combine_levels(mass == 1 ? "u" : text_format("%.6g*u", mass),
                                               f.history, f.depth, -mass),
                                denominator == 1 ? "tau" : text_format("(%d*tau)", denominator)));
    values_add_word(&formulas, "old(u)", combine_levels("", f.state, f.depth, 1));
    values_add_word(
        &formulas, "u_new",
        combine_levels(f.reach == 0 ? "u" : text_format("%.6g*u", 1 + f.reach), &f.reach, 1, -1));
    return formulas;
}

static const char *list_numbers(const double *numbers, int count) {
    text list = {0};
    for (int i = 0; i < count; i++)
        text_put_item(&list, ", ", "%.6g", numbers[i]);
    return text_format("(%s)", list.bytes);
}

static value_list tableau_formulas(const case_result *c, const vf_tableau *t) {
    value_list formulas = {0};
    text rows = {0};
    for (int i = 0; t && i < t->stages; i++)
        text_put_item(&rows, ", ", "%s", list_numbers(t->a[i], t->stages));
    for (const char *own = t ? "" : values_word(c->problem, "method.scheme.a"); own && *own; own++)
        text_put(&rows, "%c", *own == '[' ? '(' : *own == ']' ? ')' : *own);
    const char *b = values_word(c->problem, "method.scheme.b");
    values_add_word(&formulas, "a", text_format("(%s)", text_of(&rows)));
    values_add_word(&formulas, "b",
                    t ? list_numbers(t->b, t->stages) : text_format("(%s)", b ? b : ""));
    return formulas;
}

void section_scheme(page *p, const case_result *c, value_list equations) {
    static const vocabulary schemes = WORDS_OF(scheme_table, SCHEME_COUNT);
    const char *word = values_show_one(values_find(c->method, "scheme"));
    const int index = vocabulary_find_name(schemes, word);
    page_equations(p, text_format("The scheme of the first run is %s, and solves", word),
                   equations);
    if (index >= 0 && !scheme_table[index].tableau)
        page_equations(p,
                       "For each field u, with old(u, k) its value k steps back, equal steps have",
                       multistep_formulas(&scheme_table[index]));
    else
        page_equations(p, "At each stage, D(u) is the slope of the Runge-Kutta scheme with",
                       tableau_formulas(c, index < 0 ? NULL : scheme_table[index].tableau));
}
