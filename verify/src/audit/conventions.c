#include "audit/conventions.h"
#include "audit/formula_typos.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "formats/case/schema.h"
#include "model/problem.h"

// A typo counts as two departures, since it is one of a hundred, and a choice one of two or three.
enum { TYPO_DISTANCE = 2 };

// A key of a case that papers leave unsaid.
typedef struct {
    const char *block, *name;
    int count;    // of its words that make a difference to a run
    int words[2]; // if not 0, the indices of the only two words; else they are the first few
} choice;

typedef LIST_OF(choice) choice_list;

static choice_list choices_for(const settings *s) {
    bool varies = false;
    FOR_EACH (const field_settings, field, s->fields)
        varies |= field->facts.uses.tensor.space || dependence_fields(field->facts.uses.tensor);
    choice_list all = {0};
    if (settings_scheme(s).has_forcing_time)
        *PUSH(all) = (choice){"method", "forcing_time", 2, {0}};
    if (varies)
        *PUSH(all) = (choice){"method", "diffusivity", 2, {0}};
    if (s->method.degree == 1)
        *PUSH(all) = (choice){"method", "mass", 2, {0}};
    *PUSH(all) = (choice){"method", "initial", 3, {0}};
    if (!s->mesh.file && (s->mesh.shape == VF_SQUARE || s->mesh.shape == VF_CUBE))
        *PUSH(all) = (choice){"mesh", "diagonal", s->mesh.shape == VF_CUBE ? 4 : 2, {0}};
    // Papers call both the midpoint rule and the trapezoidal rule Crank-Nicolson.
    if (s->method.scheme == VF_CRANK_NICOLSON || s->method.scheme == VF_TRAPEZOIDAL)
        *PUSH(all) = (choice){"method", "scheme", 2, {VF_CRANK_NICOLSON, VF_TRAPEZOIDAL}};
    return all;
}

static const key *key_of(const choice *c) {
    return schema_key(schema_key(&schema_of_case, c->block), c->name);
}

static void *owner_in(settings *s, const choice *c) {
    return (char *)s + schema_key(&schema_of_case, c->block)->offset;
}

// A text that identifies what a reading solves for the printed rows, apart from the choices that
// the search varies anyway.
static const char *essence(const study *s, const reading *base) {
    text all = {0};
    FOR_EACH (const printed_row, row, s->published->rows) {
        if (!study_find_run(s->readings.items, row->at))
            continue;
        const run *r = study_find_run(base, row->at);
        if (!r)
            fail_input(base->places.sweep,
                       "'%s' has no run for the printed row %s; its sweep must hold every row",
                       base->name, values_show(row->at));
        if (settings_is_external(&r->settings))
            fail_input(base->places.command, "an audit needs the built-in solver");
        if (!settings_is_manufactured(&r->settings) || r->references)
            fail_input(base->places.fields, "an audit needs errors against an exact solution");
        settings solved = r->settings;
        solved.errors = (error_definitions){0};
        solved.expect = (expectation_list){0};
        solved.output = (output_settings){0};
        const choice_list choices = choices_for(&solved);
        FOR_EACH (const choice, c, choices)
            schema_set_word(key_of(c), owner_in(&solved, c), c->words[0]);
        text_put(&all, "%s", serialise_settings(&solved));
    }
    return text_of(&all);
}

// A steady problem has no mass to lump, say, and a tensor cannot be nodal.
static void add_if_sound(const study *s, convention way, convention_list *ways) {
    const memory_scope scope = memory_open();
    const run *r = convention_run(&way, way.base->runs.items, (error_definitions){0});
    const vf_problem problem = problem_of(&r->settings, path_folder(s->path));
    const vf_equation_spec spec = problem_equation_spec(&r->settings, r->mesh->dimension);
    vf_equation *equation = NULL;
    const bool sound =
        vf_equation_create(&spec, &equation, NULL) == VF_OK &&
        problem_check(&r->settings, r->mesh->dimension, problem, NULL, NULL) == VF_OK;
    vf_equation_destroy(equation);
    memory_close(scope);
    if (sound)
        *PUSH(*ways) = way;
}

static convention *add_variant(convention_list *varied, convention way) {
    way.changes = values_without(way.changes, NULL);
    way.distance++;
    convention *added = PUSH(*varied);
    *added = way;
    return added;
}

// Adds every combination of the choices except the unchanged one. Each choice multiplies the
// combinations of those before it.
static void add_combinations(const study *s, convention plain, convention_list *ways) {
    settings stated = plain.base->runs.items->settings;
    const choice_list choices = choices_for(&stated);
    convention_list all = {0};
    *PUSH(all) = plain;
    FOR_EACH (const choice, c, choices) {
        const int before = all.count;
        const int own = schema_get_word(key_of(c), owner_in(&stated, c));
        for (int k = 1; k < c->count; k++) {
            const int other = c->words[0] ? c->words[own == c->words[0]] : (own + k) % c->count;
            for (int i = 0; i < before; i++)
                values_add_word(&add_variant(&all, all.items[i])->changes, c->name,
                                vocabulary_word(key_of(c)->words, other));
        }
    }
    for (int i = 1; i < all.count; i++)
        add_if_sound(s, all.items[i], ways);
}

// The case, and those of its readings and alternatives that solve something else.
static convention_list list_bases(const study *s) {
    convention_list bases = {0};
    name_set seen = {0};
    FOR_EACH (const reading, base, s->readings)
        if (names_add(&seen, essence(s, base)))
            *PUSH(bases) = (convention){.base = base, .distance = base != s->readings.items};
    FOR_EACH (const reading, base, s->alternatives)
        if (names_add(&seen, essence(s, base)))
            *PUSH(bases) = (convention){.base = base, .distance = 1};
    return bases;
}

convention_list convention_list_all(const study *s) {
    const convention_list bases = list_bases(s);
    convention_list ways = {0};
    FOR_EACH (const convention, plain, bases) {
        *PUSH(ways) = *plain;
        add_combinations(s, *plain, &ways);
    }
    return ways;
}

convention_list convention_list_typos(const study *s) {
    const convention_list bases = list_bases(s);
    convention_list ways = {0};
    FOR_EACH (convention, way, bases) {
        way->distance += TYPO_DISTANCE;
        const typo_list typos = typos_list(&way->base->runs.items->settings);
        FOR_EACH (const formula_typo, change, typos) {
            way->typo = change;
            add_if_sound(s, *way, &ways);
        }
    }
    return ways;
}

void convention_add_variants(const study *s, convention plain, convention_list *ways) {
    const convention_list rules =
        convention_vary_quadrature((convention_list){.items = &plain, .count = 1});
    add_combinations(s, plain, ways);
    EXTEND(*ways, rules);
}

bool convention_includes(const convention *way, const convention *other) {
    if (way->base != other->base || (other->typo && way->typo != other->typo))
        return false;
    FOR_EACH (const named_value, change, other->changes)
        if (!values_find(way->changes, change->name))
            return false;
    return values_match(way->changes, other->changes);
}

// For degree r: r + 1 Gauss points, the rule that is exact for the mass matrix, and r points.
// On simplices, also the named rules that leave the stiffness matrix regular.
convention_list convention_vary_quadrature(convention_list ways) {
    convention_list varied = {0};
    FOR_EACH (const convention, way, ways) {
        const run *first = way->base->runs.items;
        const int r = first->settings.method.degree;
        for (int rule = 2 * r + 1; rule >= 2 * r - 1; rule--) {
            const bool same_as_next = first->mesh->dimension == 1 && rule % 2 == 0;
            if (rule == first->settings.method.quadrature || same_as_next)
                continue;
            values_add_number(&add_variant(&varied, *way)->changes, "quadrature", rule);
        }
        const vocabulary named = NORM_RULE_WORDS;
        const bool has_named =
            first->mesh->dimension > 1 && first->mesh->cell == VF_SIMPLEX && r <= 2;
        for (int i = r - 1; has_named && i < named.count; i++)
            if (VF_RULE_VERTICES + i != first->settings.method.quadrature)
                values_add_word(&add_variant(&varied, *way)->changes, "quadrature",
                                vocabulary_word(named, i));
    }
    return varied;
}

run *convention_run(const convention *way, const run *base, error_definitions errors) {
    run *r = ALLOCATE(run, 1);
    *r = *base;
    r->sweep = values_without(base->sweep, NULL);
    EXTEND(r->sweep, way->changes);
    r->is_trial = way->distance > 0; // many of them have no solution, which is no news
    r->settings.errors = errors;
    r->settings.output = (output_settings){0};
    if (way->typo)
        typos_apply(way->typo, &r->settings);
    const choice_list choices = choices_for(&way->base->runs.items->settings);
    FOR_EACH (const choice, c, choices) {
        const char *word = values_word(way->changes, c->name);
        if (word)
            schema_set_word(key_of(c), owner_in(&r->settings, c),
                            vocabulary_find_name(key_of(c)->words, word));
    }
    const vocabulary named = NORM_RULE_WORDS;
    const named_value *rule = values_find(way->changes, "quadrature");
    if (rule)
        r->settings.method.quadrature =
            rule->word ? VF_RULE_VERTICES + vocabulary_find_name(named, rule->word)
                       : (int)rule->number;
    return r;
}

const char *convention_describe(const convention *way) {
    text phrase = {0};
    if (!text_equal(way->base->name, MAIN_READING))
        text_put(&phrase, "'%s'", way->base->name);
    if (way->typo)
        text_put_item(&phrase, " with ", "%s", way->typo->phrase);
    if (way->changes.count > 0)
        text_put_item(&phrase, way->typo ? ", and " : " with ", "%s", values_show(way->changes));
    const double rule = values_number(way->changes, "quadrature");
    if (!isnan(rule) && way->base->runs.items->mesh->dimension == 1)
        text_put(&phrase, " (%s)", text_counted((int)rule / 2 + 1, "Gauss point", "Gauss points"));
    return phrase.length > 0 ? phrase.bytes : "as the case states";
}

// The nodal norms join the search only if the case states one.
static bool is_worth_trying(const vf_measure *m, const vf_measure *stated, bool steady) {
    if (norm_table[m->norm].sampling == NORM_AT_NODES &&
        (norm_table[stated->norm].sampling != NORM_AT_NODES || m->against == VF_INTERPOLANT))
        return false;
    if ((steady && m->over_time != VF_FINAL) || (m->from_start && m->over_time != VF_MAX))
        return false;
    return !text_equal(norm_abbreviate(m), norm_abbreviate(stated));
}

measure_list convention_list_measures(const vf_measure *stated, bool steady) {
    measure_list measures = {0};
    *PUSH(measures) = *stated;
    vf_measure m = *stated;
    m.of_time_discrete = false;
    for (m.norm = VF_L2; (int)m.norm < NORM_COUNT; m.norm++) {
        m.quadrature = norm_table[m.norm].sampling == NORM_BY_QUADRATURE ? stated->quadrature : 0;
        for (m.against = VF_EXACT; m.against <= VF_INTERPOLANT; m.against++)
            for (int way = 0; way < 2 * OVER_TIME_COUNT; way++) {
                m.over_time = (vf_over_time)(way % OVER_TIME_COUNT);
                m.from_start = way >= OVER_TIME_COUNT;
                if (is_worth_trying(&m, stated, steady))
                    *PUSH(measures) = m;
            }
    }
    return measures;
}
