// It works on the text, since that is what was misprinted, and the core keeps no text.
#include "audit/formula_typos.h"
#include "base/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FACTOR = 5 };

typedef struct {
    const char *name; // the key, as --set takes it
    const char **text;
} formula;

typedef LIST_OF(formula) formula_list;

static void *copy_of(const void *items, int count, size_t size) {
    return count > 0 ? memcpy(memory_allocate(count, size), items, (size_t)count * size) : NULL;
}

#define UNSHARE(list) ((list).items = copy_of((list).items, (list).count, sizeof *(list).items))

static void add_formula(formula_list *all, const char *field, const char *key, const char **at) {
    if (*at)
        *PUSH(*all) = (formula){.name = text_format("fields.%s.%s", field, key), .text = at};
}

static void add_vector(formula_list *all, const char *field, const char *key, text_list *vector) {
    UNSHARE(*vector);
    for (int i = 0; i < vector->count; i++)
        add_formula(all, field, text_format("%s[%d]", key, i + 1), &vector->items[i]);
}

// Gives the settings formulas of their own, which may then be replaced.
static formula_list formulas_of(settings *s) {
    formula_list all = {0};
    UNSHARE(s->definitions);
    FOR_EACH (named_value, d, s->definitions)
        *PUSH(all) = (formula){.name = text_format("definitions.%s", d->name), .text = &d->word};
    UNSHARE(s->fields);
    FOR_EACH (field_settings, f, s->fields) {
        add_formula(&all, f->name, "exact", &f->exact);
        add_formula(&all, f->name, "capacity", &f->capacity);
        add_formula(&all, f->name, "storage", &f->storage);
        if (f->tensor.count == 0)
            add_formula(&all, f->name, "diffusivity", &f->diffusivity);
        UNSHARE(f->tensor);
        for (int i = 0; i < f->tensor.count; i++)
            add_vector(&all, f->name, text_format("diffusivity[%d]", i + 1), &f->tensor.items[i]);
        add_vector(&all, f->name, "flux", &f->flux);
        add_formula(&all, f->name, "source", &f->source);
    }
    return all;
}

void slips_apply(const slip *change, settings *s) {
    const formula_list all = formulas_of(s);
    FOR_EACH (const formula, f, all)
        if (values_find(change->formulas, f->name))
            *f->text = values_word(change->formulas, f->name);
}

// What a PDF gives for an operator, a space or an exponent.
static const struct {
    const char *typed, *plain;
    bool raised;
} forms[] = {
    {"**", "^", false},    {"\u2212", "-", false}, {"\u00B7", "*", false}, {"\u00D7", "*", false},
    {"\u00A0", "", false}, {"\u207B", "-", true},  {"\u2070", "0", true},  {"\u00B9", "1", true},
    {"\u00B2", "2", true}, {"\u00B3", "3", true},  {"\u2074", "4", true},  {"\u2075", "5", true},
    {"\u2076", "6", true}, {"\u2077", "7", true},  {"\u2078", "8", true},  {"\u2079", "9", true}};

// Without spaces, and with one spelling for each operator.
static const char *plain_text(const char *typed) {
    text plain = {0};
    bool was_raised = false;
    for (const char *c = typed; *c;) {
        int k = 0;
        while (k < COUNT(forms) && !text_starts_with(c, forms[k].typed))
            k++;
        const bool is_raised = k < COUNT(forms) && forms[k].raised;
        if (is_raised && !was_raised)
            text_put(&plain, "^");
        was_raised = is_raised;
        if (k < COUNT(forms)) {
            text_put(&plain, "%s", forms[k].plain);
            c += strlen(forms[k].typed);
            continue;
        }
        if ((unsigned char)*c > ' ')
            text_put_bytes(&plain, c, 1);
        c++;
    }
    return text_of(&plain);
}

typedef struct {
    int from, to; // bytes of a formula
} span;

typedef struct {
    const char *kind;
    int formula;
    span replaced;
    const char *replacement;
    span sum; // the innermost one around it; empty until that has been read
} edit;

// Follows the grammar of formulas that the core has accepted.
typedef struct {
    const char *text;
    int formula, at;
    LIST_OF(edit) edits;
} scanner;

static void propose(scanner *s, const char *kind, span replaced, const char *replacement) {
    if (s->edits.count < SLIP_LIMIT)
        *PUSH(s->edits) = (edit){
            .kind = kind, .formula = s->formula, .replaced = replaced, .replacement = replacement};
}

static bool take(scanner *s, const char *any_of) {
    const bool found = s->text[s->at] && strchr(any_of, s->text[s->at]);
    s->at += found;
    return found;
}

// 0 unless the span is a whole number of moderate size.
static int whole_number(const scanner *s, span where) {
    const int length = where.to - where.from;
    if (length > 6 || (int)strspn(s->text + where.from, "0123456789") < length)
        return 0;
    return (int)strtol(text_copy(s->text + where.from, (size_t)length), NULL, 10);
}

static void scan_sum(scanner *s);

// A number, a name, a call or a bracket, after any signs.
static span scan_atom(scanner *s) {
    s->at += (int)strspn(s->text + s->at, "+-");
    const int start = s->at;
    const bool is_number = isdigit((unsigned char)s->text[start]) || s->text[start] == '.';
    s->at += (int)strcspn(s->text + s->at, "+-*/^(),<>=");
    if (is_number && strchr("eEdD", s->text[s->at - 1]) && take(s, "+-"))
        s->at += (int)strspn(s->text + s->at, "0123456789");
    if (take(s, "(")) {
        do
            scan_sum(s);
        while (take(s, ",<>="));
        take(s, ")");
    }
    return (span){.from = start, .to = s->at};
}

static void propose_coefficients(scanner *s, span where, int stated, const char *after) {
    for (int k = 1; k <= LARGEST_FACTOR; k++)
        if (k != stated)
            propose(s, "coefficient", where, text_format("%d%s", k, after));
    for (int k = stated - 1; k <= stated + 1; k += 2)
        if (k > LARGEST_FACTOR)
            propose(s, "coefficient", where, text_format("%d%s", k, after));
}

// Returns whether it is a whole number.
static bool scan_factor(scanner *s) {
    const span base = scan_atom(s);
    const int coefficient = whole_number(s, base);
    if (coefficient > 0)
        propose_coefficients(s, base, coefficient, "");
    const bool is_number = strchr("0123456789.", s->text[base.from]) != NULL;
    if (s->text[s->at] != '^' && !is_number)
        propose(s, "power", (span){.from = s->at, .to = s->at}, "^2");
    while (take(s, "^")) {
        const span exponent = scan_atom(s);
        const int power = whole_number(s, exponent);
        if (power > 1)
            propose(s, "power", exponent, text_format("%d", power - 1));
        if (power > 0)
            propose(s, "power", exponent, text_format("%d", power + 1));
    }
    return coefficient > 0;
}

static void scan_summand(scanner *s, bool is_first) {
    const int start = s->at;
    const bool negative = s->text[start] == '-';
    take(s, "+-");
    const span sign = {.from = start, .to = s->at};
    bool has_coefficient = false;
    do
        has_coefficient |= scan_factor(s);
    while (take(s, "*/"));
    if (s->at == sign.to || (s->at == sign.to + 1 && s->text[sign.to] == '0'))
        return;
    const char *plus = is_first ? "" : "+";
    propose(s, "sign", sign, negative ? plus : "-");
    if (!has_coefficient)
        propose_coefficients(s, (span){.from = sign.to, .to = sign.to}, 1, "*");
}

static void scan_sum(scanner *s) {
    const int start = s->at;
    const int first_edit = s->edits.count;
    do
        scan_summand(s, s->at == start);
    while (s->text[s->at] == '+' || s->text[s->at] == '-');
    for (int i = first_edit; i < s->edits.count; i++)
        if (s->edits.items[i].sum.to == 0)
            s->edits.items[i].sum = (span){.from = start, .to = s->at};
}

static const char *cut(const char *string, int from, int to) {
    return text_copy(string + from, (size_t)(to - from));
}

static const char *edited(const char *string, span within, const edit *e) {
    return text_format("%s%s%s", cut(string, within.from, e->replaced.from), e->replacement,
                       cut(string, e->replaced.to, within.to));
}

typedef LIST_OF(edit) edit_list;

// `plain` holds each formula's text, by its name. The edits of a formula come from left to right.
static slip slip_of(value_list plain, edit_list edits) {
    slip made = {.kind = edits.items->kind};
    for (int k = 0; k < plain.count; k++) {
        const char *changed = plain.items[k].word;
        for (int i = edits.count - 1; i >= 0; i--)
            if (edits.items[i].formula == k)
                changed = edited(changed, (span){.to = (int)strlen(changed)}, &edits.items[i]);
        if (changed != plain.items[k].word)
            values_add_word(&made.formulas, plain.items[k].name, changed);
    }
    return made;
}

slip_list slips_list(const settings *s) {
    settings own = *s;
    const formula_list formulas = formulas_of(&own);
    value_list plain = {0};
    scanner scan = {0};
    FOR_EACH (const formula, f, formulas) {
        scan.text = plain_text(*f->text);
        scan.formula = plain.count;
        scan.at = 0;
        values_add_word(&plain, f->name, scan.text);
        scan_sum(&scan);
    }
    name_set changes = {0};
    edit_list *alike = ALLOCATE(edit_list, scan.edits.count); // by the number of the change
    slip_list slips = {0};
    FOR_EACH (edit, e, scan.edits) {
        const char *whole = values_word(plain, formulas.items[e->formula].name);
        const char *change =
            text_format("%s for %s", edited(whole, e->sum, e), cut(whole, e->sum.from, e->sum.to));
        edit_list *same = &alike[names_number(&changes, change)];
        *PUSH(*same) = *e;
        slip *one = PUSH(slips);
        *one = slip_of(plain, (edit_list){.items = e, .count = 1});
        int occurrence = 0;
        FOR_EACH (const edit, other, *same)
            occurrence += other->formula == e->formula;
        one->phrase =
            text_format("%s in %s%s", change, formulas.items[e->formula].name,
                        occurrence > 1 ? text_format(" (occurrence %d)", occurrence) : "");
    }
    for (int i = 0; i < changes.all.count; i++)
        if (alike[i].count > 1) {
            slip *all = PUSH(slips);
            *all = slip_of(plain, alike[i]);
            all->phrase = text_format("%s throughout", changes.all.items[i]);
        }
    return slips;
}
