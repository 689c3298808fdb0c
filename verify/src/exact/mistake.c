#include "exact/mistake.h"
#include "model/formula.h"

const char *const mistake_kind_words[MISTAKE_KIND_COUNT] = {
    [IN_CAPACITY] = "capacity", [IN_DIFFUSIVITY] = "diffusivity", [IN_FLUX] = "flux",
    [IN_SOURCE] = "source",     [IN_FORCING] = "forcing",         [IN_BOUNDARY] = "boundary",
    [IN_CONSTANT] = "constant", [IN_INITIAL] = "initial",         [IN_TIME] = "time",
    [IN_EQUATION] = "equation"};

// Where a field keeps the formulas of one coefficient.
typedef LIST_OF(const char **) entry_list;

static entry_list entries_of(field_settings *field, mistake_kind kind) {
    entry_list entries = {0};
    if (kind == IN_EQUATION) {
        *PUSH(entries) = &field->equation;
    } else if (kind == IN_CAPACITY) {
        if (!field->capacity && !field->storage)
            field->capacity = "1";
        *PUSH(entries) = field->storage ? &field->storage : &field->capacity;
    } else if (kind == IN_SOURCE) {
        *PUSH(entries) = &field->source;
    } else if (kind == IN_FLUX) {
        FOR_EACH (const char *, component, field->flux)
            *PUSH(entries) = component;
    } else if (field->tensor.count == 0) {
        *PUSH(entries) = &field->diffusivity;
    } else {
        FOR_EACH (text_list, row, field->tensor)
            FOR_EACH (const char *, entry, *row)
                *PUSH(entries) = entry;
    }
    return entries;
}

// Adds the summands of one formula. Equal entries on both sides of a tensor's diagonal are one.
static void add_summands(mistake_list *all, const settings *s, mistake whole, entry_list entries,
                         int index, int rows) {
    const char *owner = whole.what;
    int mirror = index;
    if (rows > 0) {
        mirror = index % rows * rows + index / rows;
        if (!text_equal(formula_plain(*entries.items[index]),
                        formula_plain(*entries.items[mirror])))
            mirror = index;
        owner =
            text_format("the %c%c entry of %s", "xyz"[index / rows], "xyz"[index % rows], owner);
    } else if (entries.count > 1) {
        owner = text_format("the %c component of %s", "xyz"[index], owner);
    }
    const summand_list summands = formula_summands(*entries.items[index], s->definitions);
    if (mirror < index || (entries.count == 1 && summands.count == 1 && whole.kind != IN_EQUATION))
        return;
    FOR_EACH (const summand, term, summands) {
        mistake m = {.kind = whole.kind,
                     .field = whole.field,
                     .term = term->without_sign,
                     .what = text_format("the term %s of %s", term->without_sign, owner)};
        *PUSH(m.changes) = (formula_change){m.kind, index, term->with_sign};
        if (mirror != index)
            *PUSH(m.changes) = (formula_change){m.kind, mirror, term->with_sign};
        if (formula_value(m.term, s->constants, NULL) != 0)
            *PUSH(*all) = m;
    }
}

static bool has_coefficient(const settings *s, const field_settings *field, mistake_kind kind) {
    const field_facts *f = &field->facts;
    const bool is_present[MISTAKE_KIND_COUNT] = {[IN_CAPACITY] =
                                                     !f->is_elliptic && settings_has_time(s),
                                                 [IN_DIFFUSIVITY] = f->diffuses,
                                                 [IN_FLUX] = f->has_flux,
                                                 [IN_SOURCE] = f->has_source};
    return field->equation ? kind == IN_EQUATION : is_present[kind];
}

static void add_coefficient(mistake_list *all, const settings *s, field_settings field,
                            mistake_kind kind) {
    const entry_list entries = entries_of(&field, kind);
    mistake whole = {.kind = kind,
                     .field = field.name,
                     .what = text_format("the %s", mistake_kind_words[kind]),
                     .stays_positive = kind == IN_CAPACITY || kind == IN_DIFFUSIVITY};
    text formulas = {0};
    for (int i = 0; i < entries.count; i++) {
        text_put_item(&formulas, ", ", *entries.items[i]);
        *PUSH(whole.changes) = (formula_change){kind, i, *entries.items[i]};
    }
    whole.term = text_of(&formulas);
    if (kind == IN_CAPACITY && field.storage)
        whole.what = "the storage";
    if (kind != IN_EQUATION)
        *PUSH(*all) = whole;
    const int rows = kind == IN_DIFFUSIVITY ? field.tensor.count : 0;
    for (int i = 0; i < entries.count; i++)
        add_summands(all, s, whole, entries, i, rows);
}

// With a factor, and where time passes also with a delay.
static void add_datum(mistake_list *all, const settings *s, mistake m) {
    *PUSH(*all) = m;
    m.is_delay = true;
    if (settings_has_time(s))
        *PUSH(*all) = m;
}

static const char *condition_name(const side_settings *side) {
    if (side->neumann)
        return "Neumann data";
    if (!isnan(side->robin))
        return "Robin data";
    return isnan(side->dirichlet) ? "Dirichlet data" : "fixed value";
}

static void add_side(mistake_list *all, const settings *s, mistake m, const side_settings *side) {
    m.what = text_format("the %s on %s", condition_name(side), m.term);
    m.fault.datum = VF_SIDE_DATA;
    add_datum(all, s, m);
    m.what = text_format("the Robin coefficient on %s", m.term);
    m.fault.datum = VF_ROBIN_COEFFICIENT;
    if (!isnan(side->robin))
        *PUSH(*all) = m;
}

// Each side alone, and all those with one condition together. `first` counts the sides of the
// fields before.
static void add_sides(mistake_list *all, const settings *s, const field_settings *field,
                      int first) {
    for (int i = 0; i < field->boundary.count; i++) {
        const side_settings *side = &field->boundary.items[i];
        mistake m = {.kind = IN_BOUNDARY,
                     .field = field->name,
                     .term = side->name,
                     .fault.index = first + i};
        add_side(all, s, m, side);
        text_list alike = {0};
        FOR_EACH (const side_settings, other, field->boundary)
            if (text_equal(condition_name(other), condition_name(side)))
                *PUSH(alike) = other->name;
        if (alike.count < 2 || alike.items[0] != side->name || !isnan(side->dirichlet))
            continue;
        m.term = vocabulary_list(vocabulary_of_list(alike));
        m.fault.alike = true;
        add_side(all, s, m, side);
    }
}

static void add_field(mistake_list *all, const settings *s, int index, int first_side) {
    const field_settings *field = &s->fields.items[index];
    for (mistake_kind kind = IN_CAPACITY; kind < MISTAKE_KIND_COUNT; kind++)
        if (has_coefficient(s, field, kind))
            add_coefficient(all, s, *field, kind);
    add_datum(all, s,
              (mistake){.kind = IN_FORCING,
                        .field = field->name,
                        .term = "f",
                        .what = "the forcing",
                        .fault = {.datum = VF_FORCING, .index = index}});
    add_sides(all, s, field, first_side);
    if (settings_has_time(s))
        *PUSH(*all) = (mistake){.kind = IN_INITIAL,
                                .field = field->name,
                                .term = field->name,
                                .what = "the initial value",
                                .fault = {.datum = VF_INITIAL_VALUE, .index = index}};
}

mistake_list mistake_list_all(const settings *s) {
    mistake_list all = {0};
    int sides = 0;
    for (int i = 0; i < s->fields.count; i++) {
        add_field(&all, s, i, sides);
        sides += s->fields.items[i].boundary.count;
    }
    const char *only_field = s->fields.count == 1 ? s->fields.items->name : NULL;
    if (!only_field)
        FOR_EACH (mistake, m, all)
            m->what = text_format("%s of %s", m->what, m->field);
    FOR_EACH (const named_value, constant, s->constants)
        *PUSH(all) = (mistake){.kind = IN_CONSTANT,
                               .field = only_field,
                               .term = constant->name,
                               .what = text_format("the constant %s", constant->name)};
    if (settings_has_time(s))
        *PUSH(all) = (mistake){.kind = IN_TIME,
                               .field = only_field,
                               .term = "end",
                               .what = "the final time",
                               .stays_positive = true};
    return all;
}

void mistake_apply(settings *s, const mistake *m, double amount) {
    field_settings *fields = settings_own_fields(s);
    FOR_EACH (const formula_change, change, m->changes) {
        field_settings *field = &fields[vocabulary_find_name(NAMES_OF(s->fields), m->field)];
        const char **formula = entries_of(field, change->coefficient).items[change->entry];
        *formula = text_format("%s + (%.17g)*(%s)", *formula, amount, change->added);
    }
    s->constants = values_without(s->constants, NULL);
    FOR_EACH (named_value, constant, s->constants)
        if (m->kind == IN_CONSTANT && text_equal(constant->name, m->term))
            constant->number *= 1 + amount;
}

run mistake_plant(const run *plain, const mistake *m, double amount) {
    experiment *e = ALLOCATE(experiment, 1);
    *e = *plain->experiment;
    run r = *plain;
    r.experiment = e;
    r.result = NULL;
    mistake_apply(&e->solved, m, amount);
    if (m->kind == IN_TIME) {
        r.settings.time.end *= 1 + amount;
        r.settings.time.step *= 1 + amount;
    } else {
        e->fault = m->fault;
        e->fault.factor = m->is_delay ? 1 : 1 + amount;
        e->fault.delay = m->is_delay ? amount * r.settings.time.end : 0;
    }
    return r;
}
