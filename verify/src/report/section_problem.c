// The equation of a case and its solution, from the keys as the case writes them.
#include "report/sections.h"

#include <string.h>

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

static value_list exact_solutions(const case_result *c) {
    const value_list keys = keys_under(c, "fields.");
    value_list solutions = {0};
    FOR_EACH (const named_value, key, keys) {
        const size_t length = strcspn(key->name, ".");
        if (text_equal(key->name + length, ".exact"))
            values_add_word(&solutions, text_copy(key->name, length), key->word);
    }
    return solutions;
}

// An external solver may keep its steps to itself, and then t in a formula shows that it has some.
static bool has_time(const case_result *c) {
    FOR_EACH (const run_result, r, c->readings.items->runs)
        if (!isnan(r->steps))
            return true;
    FOR_EACH (const named_value, key, c->problem) {
        const bool is_of_solution =
            text_ends_with(key->name, ".exact") || text_starts_with(key->name, "definitions.");
        if (is_of_solution && key->word && text_mentions(key->word, "t"))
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

static const char *accumulation_of(const case_result *c, const char *field) {
    const char *storage = term_of(c, field, "storage");
    const char *capacity = term_of(c, field, "capacity");
    if (!has_time(c) || text_equal(capacity, "0") || text_equal(storage, "0"))
        return "";
    return times(capacity, text_format("diff(%s, t)", *storage ? storage : field));
}

// c du/dt + div(F) - div(sigma grad u), without the terms that the field lacks.
static const char *left_side(const case_result *c, const char *field) {
    if (*term_of(c, field, "equation"))
        return term_of(c, field, "equation");
    text side = {0};
    text_put(&side, "%s", accumulation_of(c, field));
    const char *flux = term_of(c, field, "flux");
    if (*flux)
        text_put_item(&side, " + ", text_format("div((%s))", flux));
    const char *minus = side.length > 0 ? " - " : "-";
    const char *sigma = term_of(c, field, "diffusivity");
    if (!*sigma || text_equal(sigma, "1"))
        text_put(&side, "%slaplace(%s)", minus, field);
    else if (!text_equal(sigma, "0"))
        text_put(&side, "%sdiv(%s)", minus, times(sigma, text_format("grad(%s)", field)));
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
    return !text_same_keyword(term_of(c, field, "forcing"), "zero");
}

static const char *right_side(const case_result *c, const char *field, bool among_others) {
    text side = {0};
    if (!text_equal(term_of(c, field, "source"), "0"))
        text_put(&side, "%s", term_of(c, field, "source"));
    if (is_forced(c, field))
        text_put_item(&side, " + ", forcing_name(c, field, among_others));
    return side.length > 0 ? side.bytes : "0";
}

void section_equation(page *p, const case_result *c) {
    const value_list solutions = exact_solutions(c);
    if (solutions.count == 0)
        return;
    value_list equations = {0};
    bool any_forced = false;
    FOR_EACH (const named_value, field, solutions) {
        values_add_word(&equations, left_side(c, field->name),
                        right_side(c, field->name, solutions.count > 1));
        any_forced |= is_forced(c, field->name);
    }
    const char *coordinates = values_word(c->problem, "mesh.coordinates");
    text opening = {0};
    text_put(&opening, "%s", solutions.count > 1 ? "The equations" : "The equation");
    if (coordinates && !text_same_keyword(coordinates, "cartesian"))
        text_put(&opening, ", in %s coordinates with the radius x", coordinates);
    page_equations(p, opening.bytes, equations);
    page_equations(
        p, any_forced ? "The exact solution, which gives the forcing" : "The exact solution",
        solutions);
    value_list names = keys_under(c, "definitions.");
    const value_list constants = keys_under(c, "constants.");
    FOR_EACH (const named_value, constant, constants)
        *PUSH(names) = *constant;
    page_equations(p, "With", names);
}
