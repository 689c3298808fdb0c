// Typos are edits of the text, since that is what was misprinted. The syntax tree says where.
#include "audit/formula_typos.h"
#include "exact/mistake.h"
#include "model/formula.h"

enum { LARGEST_FACTOR = 5 };

// The formulas that a mistake can be in, and also the definitions and the exact solutions. The
// settings get copies of their own, which may then be replaced.
static entry_list formulas_of(settings *s) {
    entry_list all = {0};
    s->definitions = values_without(s->definitions, NULL);
    FOR_EACH (named_value, d, s->definitions)
        *PUSH(all) = (formula_entry){text_format("definitions.%s", d->name), &d->word};
    settings_own_fields(s);
    FOR_EACH (field_settings, f, s->fields) {
        *PUSH(all) = (formula_entry){text_format("fields.%s.exact", f->name), &f->exact};
        for (mistake_kind kind = IN_CAPACITY; kind <= IN_SOURCE; kind++) {
            const entry_list entries = mistake_entries(f, kind);
            FOR_EACH (const formula_entry, e, entries)
                if (*e->text)
                    *PUSH(all) =
                        (formula_entry){text_format("fields.%s.%s", f->name, e->key), e->text};
        }
    }
    return all;
}

void typos_apply(const formula_typo *change, settings *s) {
    const entry_list all = formulas_of(s);
    FOR_EACH (const formula_entry, f, all)
        if (values_find(change->formulas, f->key))
            *f->text = values_word(change->formulas, f->key);
}

typedef struct {
    size_t from, to; // bytes of a formula
} span;

typedef struct {
    const char *kind;
    int formula;
    span replaced;
    const char *replacement;
    span sum; // the innermost one around it
} edit;

typedef LIST_OF(edit) edit_list;

typedef struct {
    int formula;
    span sum;
    edit_list *edits;
} edit_context;

static span span_of(const syntax_node *n) {
    return (span){.from = n->start, .to = n->end};
}

static void propose(edit_context c, const char *kind, span replaced, const char *replacement) {
    if (c.edits->count < TYPO_LIMIT)
        *PUSH(*c.edits) = (edit){kind, c.formula, replaced, replacement, c.sum};
}

static void propose_coefficients(edit_context c, span where, int stated, const char *after) {
    for (int k = 1; k <= LARGEST_FACTOR; k++)
        if (k != stated)
            propose(c, "coefficient", where, text_format("%d%s", k, after));
    for (int k = stated - 1; k <= stated + 1; k += 2)
        if (k > LARGEST_FACTOR)
            propose(c, "coefficient", where, text_format("%d%s", k, after));
}

static void edit_sum(edit_context c, const syntax_node *sum);

static const syntax_node *without_signs(const syntax_node *n) {
    return n->kind == SYNTAX_SIGN ? without_signs(n->first) : n;
}

// Returns whether the factor, or its base, is a whole number.
static bool edit_factor(edit_context c, const syntax_node *n, bool is_exponent) {
    n = without_signs(n);
    const syntax_node *base = n->kind == SYNTAX_POWER ? n->first : n;
    for (const syntax_node *argument = base->first; argument; argument = argument->next)
        edit_sum(c, argument);
    const bool is_whole =
        base->kind == SYNTAX_NUMBER && base->value < 1e6 && base->value == floor(base->value);
    const int whole = is_whole ? (int)base->value : 0;
    if (whole > 0 && !is_exponent)
        propose_coefficients(c, span_of(base), whole, "");
    for (int power = whole - 1; whole > 0 && is_exponent && power <= whole + 1; power += 2)
        if (power > 0)
            propose(c, "power", span_of(base), text_format("%d", power));
    if (base != n)
        edit_factor(c, base->next, true);
    else if (n->kind != SYNTAX_NUMBER && !is_exponent)
        propose(c, "power", (span){.from = n->end, .to = n->end}, "^2");
    return whole > 0;
}

static void edit_summand(edit_context c, const syntax_node *n) {
    const syntax_node *first = n->kind == SYNTAX_PRODUCT ? n->first : n;
    bool has_coefficient = edit_factor(c, first, false);
    for (const syntax_node *factor = first->next; first != n && factor; factor = factor->next)
        has_coefficient |= edit_factor(c, factor, false);
    if (without_signs(n)->kind == SYNTAX_NUMBER && without_signs(n)->value == 0)
        return;
    // The sign is the operator before the summand or, if it is the first, its own.
    const bool is_first = n->start == c.sum.from;
    const syntax_node *signed_part = is_first && first->kind == SYNTAX_SIGN ? first->first : n;
    const span sign = {.from = is_first ? n->start : n->symbol_start, .to = signed_part->start};
    const bool negative = sign.to > sign.from && signed_part->symbol == '-';
    const char *plus = is_first ? "" : "+";
    propose(c, "sign", sign, negative ? plus : "-");
    if (!has_coefficient)
        propose_coefficients(c, (span){.from = sign.to, .to = sign.to}, 1, "*");
}

static void edit_sum(edit_context c, const syntax_node *sum) {
    c.sum = span_of(sum);
    if (sum->kind != SYNTAX_SUM)
        edit_summand(c, sum);
    for (const syntax_node *n = sum->first; sum->kind == SYNTAX_SUM && n; n = n->next)
        edit_summand(c, n);
}

static const char *cut(const char *string, size_t from, size_t to) {
    return text_copy(string + from, to - from);
}

static const char *edited(const char *string, span within, const edit *e) {
    return text_format("%s%s%s", cut(string, within.from, e->replaced.from), e->replacement,
                       cut(string, e->replaced.to, within.to));
}

// `plain` holds each formula's text, by its name. The edits of a formula come from left to right.
static formula_typo typo_of(value_list plain, edit_list edits) {
    formula_typo made = {.kind = edits.items->kind};
    for (int k = 0; k < plain.count; k++) {
        const char *changed = plain.items[k].word;
        for (int i = edits.count - 1; i >= 0; i--)
            if (edits.items[i].formula == k)
                changed = edited(changed, (span){.to = strlen(changed)}, &edits.items[i]);
        if (changed != plain.items[k].word)
            values_add_word(&made.formulas, plain.items[k].name, changed);
    }
    return made;
}

typo_list typos_list(const settings *s) {
    settings own = *s;
    const entry_list formulas = formulas_of(&own);
    value_list plain = {0};
    edit_list edits = {0};
    FOR_EACH (const formula_entry, f, formulas) {
        const char *spelled = formula_plain(*f->text);
        edit_sum((edit_context){.formula = plain.count, .edits = &edits}, formula_tree(spelled));
        values_add_word(&plain, f->key, spelled);
    }
    name_set changes = {0};
    edit_list *alike = ALLOCATE(edit_list, edits.count); // by the number of the change
    typo_list typos = {0};
    FOR_EACH (edit, e, edits) {
        const char *whole = plain.items[e->formula].word;
        const char *change =
            text_format("%s for %s", edited(whole, e->sum, e), cut(whole, e->sum.from, e->sum.to));
        edit_list *same = &alike[names_number(&changes, change)];
        *PUSH(*same) = *e;
        formula_typo *one = PUSH(typos);
        *one = typo_of(plain, (edit_list){.items = e, .count = 1});
        int occurrence = 0;
        FOR_EACH (const edit, other, *same)
            occurrence += other->formula == e->formula;
        one->phrase =
            text_format("%s in %s%s", change, plain.items[e->formula].name,
                        occurrence > 1 ? text_format(" (occurrence %d)", occurrence) : "");
    }
    for (int i = 0; i < changes.all.count; i++)
        if (alike[i].count > 1) {
            formula_typo *all = PUSH(typos);
            *all = typo_of(plain, alike[i]);
            all->phrase = text_format("%s throughout", changes.all.items[i]);
        }
    return typos;
}
