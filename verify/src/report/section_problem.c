// The equation of a case and its solution, from the keys as the case writes them.
#include "model/formula.h"
#include "report/sections.h"

#include <private/schemes.h>

// What `fields.NAME.KEY` says, or "".
static const char *term_of(const case_result *c, const char *field, const char *key) {
    const char *term = values_word(c->problem, text_format("fields.%s.%s", field, key));
    return term ? text_trim(term) : "";
}

// The keys under a block such as "constants.", by the rest of their paths.
static value_list keys_under(const case_result *c, const char *block) {
    value_list found = {0};
    FOR_EACH (const named_value, key, c->problem)
        if (key->word && text_starts_with(key->name, block))
            values_add_word(&found, key->name + strlen(block), key->word);
    return found;
}

// One key of each field that has it, by the field.
static value_list key_of_fields(const case_result *c, text_list fields, const char *key) {
    value_list found = {0};
    FOR_EACH (const char *, field, fields)
        if (*term_of(c, *field, key))
            values_add_word(&found, *field, term_of(c, *field, key));
    return found;
}

// The case of an external solver need not state its steps. A t in the solution then shows that it
// has time.
static bool has_time(const case_result *c) {
    FOR_EACH (const run_result, r, c->readings.items->runs)
        if (!isnan(r->steps))
            return true;
    FOR_EACH (const named_value, key, c->problem) {
        const bool is_of_solution =
            text_ends_with(key->name, ".exact") || text_starts_with(key->name, "definitions.");
        if (is_of_solution && key->word && formula_uses(formula_tree(key->word), "t"))
            return values_find(c->problem, "solver.command") != NULL;
    }
    return false;
}

// A coefficient before what it multiplies. The rows of a matrix get round brackets too.
static const char *times(const char *coefficient, const char *factor) {
    if (!*coefficient || text_equal(coefficient, "1"))
        return factor;
    char *product = text_format("(%s)*%s", coefficient, factor);
    for (char *c = strpbrk(product, "[]"); c; c = strpbrk(c, "[]"))
        *c = *c == '[' ? '(' : ')';
    return product;
}

// The entries of a flux or a tensor are parsed as the arguments of one call.
static const syntax_node *tree_of_entries(const char *term) {
    char *call = text_format("entries(%s)", term);
    for (char *c = strpbrk(call, "[]"); c; c = strpbrk(c, "[]"))
        *c = ' ';
    return formula_tree(call);
}

// In the scheme, a term that is taken from the past is marked as a user would mark it.
static const char *term_in(const case_result *c, const char *field, const char *key,
                           bool in_scheme) {
    const char *term = term_of(c, field, key);
    const char *treatment = in_scheme ? values_word(c->method, "nonlinear") : NULL;
    const bool multiplies = text_equal(key, "capacity") || text_equal(key, "diffusivity");
    const text_list fields = results_fields(c);
    const value_list definitions = keys_under(c, "definitions.");
    const syntax_node *formula = tree_of_entries(term);
    bool varies = false;
    FOR_EACH (const char *, name, fields)
        for (int axis = 0; axis < 3; axis++)
            varies |= formula_uses(formula, *name) ||
                      formula_uses(formula, text_format("%s_%c", *name, "xyz"[axis]));
    FOR_EACH (const named_value, definition, definitions)
        varies |= formula_uses(formula, definition->name);
    if (!varies ||
        !(text_equal(treatment, "lagged") || (multiplies && text_equal(treatment, "linearized"))))
        return term;
    return text_format(text_equal(key, "flux") || *term == '[' ? "old((%s))" : "old(%s)", term);
}

static const char *accumulation_of(const case_result *c, const char *field, bool in_scheme) {
    const char *storage = term_of(c, field, "storage");
    const char *capacity = term_in(c, field, "capacity", in_scheme);
    if (!has_time(c) || text_equal(capacity, "0") || text_equal(storage, "0"))
        return "";
    return times(capacity,
                 text_format(in_scheme ? "D(%s)" : "diff(%s, t)", *storage ? storage : field));
}

// c du/dt + div(F) - div(sigma grad u), without the terms that the field lacks.
static const char *left_side(const case_result *c, const char *field, bool in_scheme) {
    if (*term_of(c, field, "equation"))
        return term_of(c, field, "equation");
    text side = {0};
    text_put(&side, "%s", accumulation_of(c, field, in_scheme));
    const char *flux = term_in(c, field, "flux", in_scheme);
    if (*flux)
        text_put_item(&side, " + ", "div((%s))", flux);
    const bool is_explicit = in_scheme && text_equal(values_word(c->method, "scheme"),
                                                     scheme_table[VF_FORWARD_EULER].word);
    const char *diffused = is_explicit ? text_format("old(%s)", field) : field;
    const char *minus = side.length > 0 ? " - " : "-";
    const char *sigma = term_in(c, field, "diffusivity", in_scheme);
    if (!*sigma || text_equal(sigma, "1"))
        text_put(&side, "%slaplace(%s)", minus, diffused);
    else if (!text_equal(sigma, "0"))
        text_put(&side, "%sdiv(%s)", minus, times(sigma, text_format("grad(%s)", diffused)));
    return side.length > 0 ? side.bytes : "0";
}

// The forcing is f, unless the case has given that name to something else.
static const char *forcing_name(const case_result *c, const char *field, bool among_others) {
    const char *name = among_others ? text_format("f_%s", field) : "f";
    FOR_EACH (const named_value, key, c->problem)
        if (text_mentions(key->name, name))
            return among_others ? text_format("forcing_%s", field) : "forcing";
    return name;
}

static bool is_forced(const case_result *c, const char *field) {
    return *term_of(c, field, "exact") && !text_same_keyword(term_of(c, field, "forcing"), "zero");
}

static const char *right_side(const case_result *c, const char *field, bool among_others,
                              bool in_scheme) {
    text side = {0};
    if (!text_equal(term_of(c, field, "source"), "0"))
        text_put(&side, "%s", term_in(c, field, "source", in_scheme));
    if (is_forced(c, field))
        text_put_item(&side, " + ", "%s", forcing_name(c, field, among_others));
    return side.length > 0 ? side.bytes : "0";
}

static value_list list_equations(const case_result *c, text_list fields, bool in_scheme) {
    value_list equations = {0};
    FOR_EACH (const char *, field, fields)
        values_add_word(&equations, left_side(c, *field, in_scheme),
                        right_side(c, *field, fields.count > 1, in_scheme));
    return equations;
}

void section_equation(page *p, const case_result *c) {
    const text_list fields = results_fields(c);
    if (fields.count == 0)
        return;
    bool any_forced = false;
    FOR_EACH (const char *, field, fields)
        any_forced |= is_forced(c, *field);

    const char *coordinates = values_word(c->problem, "mesh.coordinates");
    text opening = {0};
    text_put(&opening, "%s", fields.count > 1 ? "The equations" : "The equation");
    if (coordinates && !text_same_keyword(coordinates, "cartesian"))
        text_put(&opening, ", in %s coordinates with the radius x", coordinates);
    page_equations(p, opening.bytes, list_equations(c, fields, false));
    page_equations(
        p, any_forced ? "The exact solution, which gives the forcing" : "The exact solution",
        key_of_fields(c, fields, "exact"));
    page_equations(p, "The initial value", key_of_fields(c, fields, "initial"));
    value_list names = keys_under(c, "definitions.");
    const value_list constants = keys_under(c, "constants.");
    EXTEND(names, constants);
    page_equations(p, "With", names);
    if (c->method.count > 0)
        section_scheme(p, c, list_equations(c, fields, true));
}
