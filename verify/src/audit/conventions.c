#include "audit/conventions.h"
#include "audit/formula_typos.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "formats/case/schema.h"
#include "model/problem.h"
#include <private/schemes.h>

// A typo counts as two departures, since it is one of a hundred, and a choice one of two or three.
enum { TYPO_DISTANCE = 2 };

// Each of these says how many of a key's words make a difference to a run.

static int count_forcing_times(const settings *s) {
    return settings_scheme(s).has_forcing_time ? 2 : 1;
}

static int count_diffusivities(const settings *s) {
    FOR_EACH (const field_settings, field, s->fields)
        if (field->facts.uses.tensor.space || dependence_fields(field->facts.uses.tensor))
            return 2;
    return 1;
}

static int count_masses(const settings *s) {
    return s->method.degree == 1 ? 2 : 1;
}

static int count_initial_values(const settings *s) {
    (void)s;
    return 3;
}

static int count_diagonals(const settings *s) {
    if (!s->mesh.file && s->mesh.shape == VF_CUBE)
        return 4;
    if (!s->mesh.file && s->mesh.shape == VF_SQUARE)
        return 2;
    return 1;
}

typedef struct {
    const char *block, *name;
    int (*count_words)(const settings *s);
    int words[2]; // if not 0, the indices of the only two words; else they are the first few
} choice;

// Papers call both the midpoint rule and the trapezoidal rule Crank-Nicolson.
static int count_schemes(const settings *s) {
    return s->method.scheme == VF_CRANK_NICOLSON || s->method.scheme == VF_TRAPEZOIDAL ? 2 : 1;
}

static const choice choices[] = {
    {"method", "forcing_time", count_forcing_times, {0}},
    {"method", "diffusivity", count_diffusivities, {0}},
    {"method", "mass", count_masses, {0}},
    {"method", "initial", count_initial_values, {0}},
    {"mesh", "diagonal", count_diagonals, {0}},
    {"method", "scheme", count_schemes, {VF_CRANK_NICOLSON, VF_TRAPEZOIDAL}}};

static const key *key_of(const choice *c) {
    return schema_key(schema_key(&schema_of_case, c->block), c->name);
}

static void *owner_in(settings *s, const choice *c) {
    return (char *)s + schema_key(&schema_of_case, c->block)->offset;
}

// `number` counts through the combinations, with a digit for each choice; 0 keeps the stated word.
static convention combination(const convention *plain, int number) {
    settings stated = plain->base->runs.items->settings;
    convention way = *plain;
    for (const choice *c = choices; c < choices + COUNT(choices); c++) {
        const int words = c->count_words(&stated);
        const int digit = number % words;
        number /= words;
        if (digit == 0)
            continue;
        const int own = schema_get_word(key_of(c), owner_in(&stated, c));
        const int index = c->words[0] ? c->words[own == c->words[0]] : (own + digit) % words;
        values_add_word(&way.changes, c->name, vocabulary_word(key_of(c)->words, index));
        way.distance++;
    }
    return way;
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
        for (const choice *c = choices; c < choices + COUNT(choices); c++)
            if (c->count_words(&solved) > 1)
                schema_set_word(key_of(c), owner_in(&solved, c), c->words[0]);
        text_put(&all, "%s", serialise_settings(&solved));
    }
    return text_of(&all);
}

static bool has_valid_formulas(const run *r) {
    const vf_equation_spec spec = problem_equation_spec(&r->settings, r->mesh->dimension);
    vf_equation *equation = NULL;
    const vf_status status = vf_equation_create(&spec, &equation, NULL);
    vf_equation_destroy(equation);
    return status == VF_OK;
}

// A steady problem has no mass to lump, say, and a tensor cannot be nodal.
static void add_if_sound(const study *s, convention way, convention_list *ways) {
    const memory_scope scope = memory_open();
    const run *r = convention_run(&way, way.base->runs.items, (error_definitions){0});
    const vf_problem problem = problem_of(&r->settings, path_folder(s->path));
    const bool sound = has_valid_formulas(r) && problem_check(&r->settings, r->mesh->dimension,
                                                              problem, NULL, NULL) == VF_OK;
    memory_close(scope);
    if (sound)
        *PUSH(*ways) = way;
}

// Adds every combination of the choices except the unchanged one.
static void add_combinations(const study *s, const convention *plain, convention_list *ways) {
    int combinations = 1;
    for (int k = 0; k < COUNT(choices); k++)
        combinations *= choices[k].count_words(&plain->base->runs.items->settings);
    for (int number = 1; number < combinations; number++)
        add_if_sound(s, combination(plain, number), ways);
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
        add_combinations(s, plain, &ways);
    }
    return ways;
}

convention_list convention_list_typos(const study *s) {
    const convention_list bases = list_bases(s);
    convention_list ways = {0};
    FOR_EACH (const convention, plain, bases) {
        const typo_list typos = typos_list(&plain->base->runs.items->settings);
        FOR_EACH (const formula_typo, change, typos)
            add_if_sound(s,
                         (convention){.base = plain->base,
                                      .typo = change,
                                      .distance = plain->distance + TYPO_DISTANCE},
                         &ways);
    }
    return ways;
}

void convention_add_variants(const study *s, const convention *plain, convention_list *ways) {
    convention alone = *plain;
    const convention_list rules =
        convention_vary_quadrature((convention_list){.items = &alone, .count = 1});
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

static convention *add_variant(convention_list *varied, const convention *way) {
    convention *other = PUSH(*varied);
    *other = *way;
    other->changes = values_without(way->changes, NULL);
    other->distance++;
    return other;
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
            values_add_number(&add_variant(&varied, way)->changes, "quadrature", rule);
        }
        const vocabulary named = NORM_RULE_WORDS;
        for (int i = 0; first->mesh->dimension > 1 && first->mesh->cell == VF_SIMPLEX && r <= 2 &&
                        i < named.count;
             i++)
            if (VF_RULE_VERTICES + i != first->settings.method.quadrature && i >= r - 1)
                values_add_word(&add_variant(&varied, way)->changes, "quadrature",
                                vocabulary_word(named, i));
    }
    return varied;
}

run *convention_run(const convention *way, const run *base, error_definitions errors) {
    run *r = ALLOCATE(run, 1);
    *r = *base;
    r->sweep = values_without(base->sweep, NULL);
    EXTEND(r->sweep, way->changes);
    r->settings.errors = errors;
    r->settings.output = (output_settings){0};
    if (way->typo)
        typos_apply(way->typo, &r->settings);
    for (const choice *c = choices; c < choices + COUNT(choices); c++) {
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
