#include "exact/mistake.h"
#include "model/formula.h"

const char *const mistake_kind_words[MISTAKE_KIND_COUNT] = {[IN_CAPACITY] = "capacity",
                                                            [IN_DIFFUSIVITY] = "diffusivity",
                                                            [IN_FLUX] = "flux",
                                                            [IN_SOURCE] = "source",
                                                            [IN_FORCING] = "forcing",
                                                            [IN_BOUNDARY] = "boundary",
                                                            [IN_CONSTANT] = "constant",
                                                            [IN_INITIAL] = "initial",
                                                            [IN_TIME] = "time",
                                                            [IN_COORDINATES] = "coordinates",
                                                            [IN_NUMERICAL_DIFFUSION] =
                                                                "numerical-diffusion",
                                                            [IN_SWAP] = "swap",
                                                            [IN_FORMULA] = "formula",
                                                            [IN_EQUATION] = "equation"};

static void add_vector(entry_list *entries, const char *key, text_list vector) {
    for (int i = 0; i < vector.count; i++)
        *PUSH(*entries) = (formula_entry){text_format("%s[%d]", key, i + 1), &vector.items[i]};
}

entry_list mistake_entries(field_settings *field, mistake_kind kind) {
    const char **scalars[MISTAKE_KIND_COUNT] = {[IN_CAPACITY] = &field->capacity,
                                                [IN_DIFFUSIVITY] = &field->diffusivity,
                                                [IN_SOURCE] = &field->source,
                                                [IN_EQUATION] = &field->equation};
    entry_list entries = {0};
    if (kind == IN_FLUX)
        add_vector(&entries, "flux", field->flux);
    else if (kind == IN_DIFFUSIVITY && field->tensor.count > 0)
        for (int i = 0; i < field->tensor.count; i++)
            add_vector(&entries, text_format("diffusivity[%d]", i + 1), field->tensor.items[i]);
    else if (kind == IN_CAPACITY && field->storage)
        *PUSH(entries) = (formula_entry){"storage", &field->storage};
    else
        *PUSH(entries) = (formula_entry){mistake_kind_words[kind], scalars[kind]};
    return entries;
}

// Only a capacity can be absent, and it is then 1.
static const char *formula_at(entry_list entries, int index) {
    return *entries.items[index].text ? *entries.items[index].text : "1";
}

static void add_other_powers(mistake_list *all, const settings *s, const mistake *of_term,
                             const summand *term) {
    const text_list others = formula_other_powers(term->without_sign, NAMES_OF(s->fields));
    const int sign_length = (int)(strlen(term->with_sign) - strlen(term->without_sign));
    FOR_EACH (const char *, other, others) {
        mistake *m = PUSH(*all);
        *m = (mistake){.kind = IN_FORMULA,
                       .field = of_term->field,
                       .term = *other,
                       .what = text_format("%s for %s", *other, of_term->what),
                       .is_discrete = true};
        FOR_EACH (const formula_change, change, of_term->changes)
            *PUSH(m->changes) =
                (formula_change){change->coefficient, change->entry,
                                 text_format("%.*s%s - (%s)", sign_length, term->with_sign, *other,
                                             term->with_sign)};
    }
}

// Of a flux, any two components; of a tensor, two entries of its diagonal, or two mirror images.
static void add_swaps(mistake_list *all, const mistake *whole, entry_list entries, int rows) {
    for (int i = 0; i < entries.count; i++)
        for (int k = i + 1; k < entries.count; k++) {
            const char *a = formula_at(entries, i);
            const char *b = formula_at(entries, k);
            const bool is_likely = rows == 0 || (i % (rows + 1) == 0 && k % (rows + 1) == 0) ||
                                   k == i % rows * rows + i / rows;
            if (!is_likely || text_equal(formula_plain(a), formula_plain(b)))
                continue;
            mistake *m = PUSH(*all);
            *m = (mistake){.kind = IN_SWAP,
                           .field = whole->field,
                           .term = text_format("%s, %s", a, b),
                           .what = text_format("a swap of %s and %s in %s", a, b, whole->what),
                           .is_discrete = true};
            *PUSH(m->changes) = (formula_change){whole->kind, i, text_format("%s - (%s)", b, a)};
            *PUSH(m->changes) = (formula_change){whole->kind, k, text_format("%s - (%s)", a, b)};
        }
}

// The summands as they are written, and after each its own terms, which brackets must not hide.
static summand_list list_summands(const char *formula, value_list definitions) {
    const summand_list written = formula_summands(formula, definitions);
    summand_list all = {0};
    FOR_EACH (const summand, term, written) {
        *PUSH(all) = *term;
        const summand_list inner = formula_expand(term->with_sign, definitions);
        if (inner.count > 1)
            EXTEND(all, inner);
    }
    return all;
}

// Adds the summands of one formula. Equal entries on both sides of a tensor's diagonal are one.
static void add_summands(mistake_list *all, const settings *s, mistake whole, entry_list entries,
                         int index, int rows) {
    const char *formula = formula_at(entries, index);
    const char *owner = whole.what;
    int mirror = rows > 0 ? index % rows * rows + index / rows : index;
    if (!text_equal(formula_plain(formula), formula_plain(formula_at(entries, mirror))))
        mirror = index;
    if (mirror < index)
        return;
    if (rows > 0)
        owner =
            text_format("the %c%c entry of %s", "xyz"[index / rows], "xyz"[index % rows], owner);
    else if (entries.count > 1)
        owner = text_format("the %c component of %s", "xyz"[index], owner);
    bool is_whole =
        whole.kind != IN_EQUATION && formula_summands(formula, s->definitions).count == 1;
    for (int i = 0; i < entries.count; i++)
        is_whole &= i == index || formula_value(formula_at(entries, i), s->constants, NULL) == 0;
    const summand_list summands = list_summands(formula, s->definitions);
    FOR_EACH (const summand, term, summands) {
        mistake m = {.kind = whole.kind,
                     .field = whole.field,
                     .term = term->without_sign,
                     .what = text_format("the term %s of %s", term->without_sign, owner)};
        *PUSH(m.changes) = (formula_change){m.kind, index, term->with_sign};
        if (mirror != index)
            *PUSH(m.changes) = (formula_change){m.kind, mirror, term->with_sign};
        if (formula_is_zero(m.term, s->constants))
            continue;
        if (!is_whole || term != summands.items)
            *PUSH(*all) = m;
        add_other_powers(all, s, &m, term);
    }
}

static void add_coefficient(mistake_list *all, const settings *s, field_settings field,
                            mistake_kind kind) {
    const entry_list entries = mistake_entries(&field, kind);
    mistake whole = {.kind = kind,
                     .field = field.name,
                     .what = text_format("the %s", mistake_kind_words[kind]),
                     .stays_positive = kind == IN_CAPACITY || kind == IN_DIFFUSIVITY};
    text formulas = {0};
    for (int i = 0; i < entries.count; i++) {
        text_put_item(&formulas, ", ", "%s", formula_at(entries, i));
        *PUSH(whole.changes) = (formula_change){kind, i, formula_at(entries, i)};
    }
    whole.term = text_of(&formulas);
    if (kind == IN_CAPACITY && field.storage)
        whole.what = "the storage";
    if (kind != IN_EQUATION)
        *PUSH(*all) = whole;
    const int rows = kind == IN_DIFFUSIVITY ? field.tensor.count : 0;
    for (int i = 0; i < entries.count; i++)
        add_summands(all, s, whole, entries, i, rows);
    add_swaps(all, &whole, entries, rows);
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
        m.term = text_list_join(alike, ", ");
        m.fault.alike = true;
        add_side(all, s, m, side);
    }
}

// The speed along an axis at the exact solution E: dF/du - dg/du_x, from differences.
static const char *speed_along(const settings *s, const field_settings *field, int axis) {
    const char *slope = text_format("%s_%c", field->name, "xyz"[axis]);
    const char *flux = field->flux.count > 0 ? field->flux.items[axis] : "0";
    const char *speed = text_format(
        "((%s) - (%s))/(0.001*%s) - (%s) + (%s)",
        formula_replace(flux, s->definitions, field->name, text_format("1.001*%s", field->name)),
        flux, field->name, formula_replace(field->source, s->definitions, slope, "1"),
        formula_replace(field->source, s->definitions, slope, "0"));
    return formula_replace(speed, s->definitions, field->name,
                           text_format("%s + 1e-100", field->exact));
}

// Upwinding adds the diffusivity |a| h/2 along each axis, with the speed a there. Other schemes add
// that of the whole speed in all directions. The amount is h/2 over the width of the domain.
static void add_numerical_diffusion(mistake_list *all, const run *r, const field_settings *field) {
    if (!field->facts.uses.flux.values && !field->facts.uses.source.gradients)
        return;
    const int dimension = r->mesh->dimension;
    text squares = {0};
    for (int axis = 0; axis < dimension && axis < 3; axis++)
        text_put_item(&squares, " + ", "(%s)^2", speed_along(&r->settings, field, axis));
    for (int isotropic = 0; isotropic <= (dimension > 1); isotropic++) {
        mistake *m = PUSH(*all);
        *m = (mistake){.kind = IN_NUMERICAL_DIFFUSION,
                       .field = field->name,
                       .term = field->name,
                       .what = "numerical diffusion"};
        for (int axis = 0; axis < dimension && axis < 3; axis++) {
            const char *speed =
                isotropic ? text_format("sqrt(%s)", squares.bytes)
                          : text_format("abs(%s)", speed_along(&r->settings, field, axis));
            *PUSH(m->changes) =
                (formula_change){IN_FLUX, axis,
                                 text_format("-%.17g*%s*%s_%c", study_width(r->mesh), speed,
                                             field->name, "xyz"[axis])};
        }
    }
}

// The number of sides that the first few fields list.
static int count_sides(const settings *s, int fields) {
    int count = 0;
    for (int i = 0; i < fields; i++)
        count += s->fields.items[i].boundary.count;
    return count;
}

static void add_field(mistake_list *all, const run *r, int index) {
    const settings *s = &r->settings;
    const field_settings *field = &s->fields.items[index];
    const bool is_present[MISTAKE_KIND_COUNT] = {[IN_CAPACITY] = !field->facts.is_elliptic &&
                                                                 settings_has_time(s),
                                                 [IN_DIFFUSIVITY] = field->facts.diffuses,
                                                 [IN_FLUX] = field->facts.has_flux,
                                                 [IN_SOURCE] = field->facts.has_source};
    for (mistake_kind kind = IN_CAPACITY; kind < MISTAKE_KIND_COUNT; kind++)
        if (field->equation ? kind == IN_EQUATION : is_present[kind])
            add_coefficient(all, s, *field, kind);
    add_numerical_diffusion(all, r, field);
    mistake datum = {.kind = IN_FORCING,
                     .field = field->name,
                     .term = "f",
                     .what = "the forcing",
                     .fault = {.datum = VF_FORCING, .index = index}};
    add_datum(all, s, datum);
    add_sides(all, s, field, count_sides(s, index));
    const int unnamed = count_sides(s, s->fields.count) + index;
    if (s->mesh.file)
        add_datum(all, s,
                  (mistake){.kind = IN_BOUNDARY,
                            .field = field->name,
                            .term = UNNAMED_BOUNDARY,
                            .what = "the Dirichlet data on the boundary that has no name",
                            .fault = {.datum = VF_SIDE_DATA, .index = unnamed}});
    if (settings_has_time(s))
        *PUSH(*all) = (mistake){.kind = IN_INITIAL,
                                .field = field->name,
                                .term = field->name,
                                .what = "the initial value",
                                .fault = {.datum = VF_INITIAL_VALUE, .index = index}};
}

// Cylindrical coordinates have up to two dimensions, and spherical ones one.
static void add_coordinates(mistake_list *all, const run *r, const char *field) {
    static const char *const names[] = {"cartesian", "cylindrical", "spherical"};
    const int own = (int)r->settings.mesh.coordinates;
    const bool x_may_be_radius = r->mesh->lower[0] > -1e-9 * r->mesh->upper[0];
    for (int k = 0; x_may_be_radius && k <= 3 - r->mesh->dimension && k < COUNT(names); k++)
        if (k != own)
            *PUSH(*all) = (mistake){
                .kind = IN_COORDINATES,
                .field = field,
                .term = names[k],
                .is_discrete = true,
                .what = text_format("%s in place of %s coordinates", names[k], names[own]),
                .fault = {.datum = VF_COORDINATES, .index = k}};
}

mistake_list mistake_list_all(const run *r) {
    const settings *s = &r->settings;
    mistake_list all = {0};
    for (int i = 0; i < s->fields.count; i++)
        add_field(&all, r, i);
    const char *only_field = s->fields.count == 1 ? s->fields.items->name : NULL;
    if (!only_field)
        FOR_EACH (mistake, m, all)
            m->what = text_format("%s of %s", m->what, m->field);
    add_coordinates(&all, r, only_field);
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
        field_settings *field = &fields[INDEX_OF(s->fields, m->field)];
        while (change->coefficient == IN_FLUX && field->flux.count <= change->entry)
            *PUSH(field->flux) = "0";
        const entry_list entries = mistake_entries(field, change->coefficient);
        if (entries.items)
            *entries.items[change->entry].text = text_format(
                "%s + (%.17g)*(%s)", formula_at(entries, change->entry), amount, change->added);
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
