// vf_equation_write: which formulas are exported, under which names, and what surrounds them.
#include "export/listing.h"
#include "export/single_expression.h"
#include "formula/equation.h"

enum { NAME_SIZE = 6 * NAME_LIMIT, DECLARED_A_LINE = 10 };

static const struct {
    int argument_count;
    const char *meaning;
} kinds[EXPORT_COUNT] = {
    [EXPORT_EXACT] = {4, "The exact solution @1, which is also the initial and Dirichlet data."},
    [EXPORT_GRAD_X] = {4, "The derivative of @1 along x."},
    [EXPORT_GRAD_Y] = {4, "The derivative of @1 along y."},
    [EXPORT_GRAD_Z] = {4, "The derivative of @1 along z."},
    [EXPORT_FORCING] = {4, "The forcing f in the equation of @1."},
    [EXPORT_FLUX] = {7, "Neumann data: sigma d@1/dn, for the outward unit normal (nx, ny, nz)."},
    [EXPORT_ROBIN] = {8, "Robin data: the flux plus alpha @1."},
    [EXPORT_FLUX_X] = {4, "Along x, the vector whose outward component is the Neumann data of @1."},
    [EXPORT_FLUX_Y] = {4, "The same along y."},
    [EXPORT_FLUX_Z] = {4, "The same along z."},
};

static const char conormal_meaning[] =
    "Neumann data: (sigma grad @1 - F).n, for the outward unit normal (nx, ny, nz).";

typedef struct {
    const vf_equation *equation;
    const field_formulas *fields;
    vf_language id;
    FILE *stream;
    const language_rules *language;
    graph *graph;
    int count;
    node *roots;        // [count]
    const char **names; // [count]
    int *origins;       // [count]: field * EXPORT_COUNT + kind
    // For single expressions: their syntax, and the name of the one to write, or NULL for all.
    const expression_syntax *syntax;
    const char *wanted;
} writer;

static const char *spell_field(const writer *w, const char *name) {
    char text[2 * NAME_LIMIT + 1] = "";
    size_t length = 0;
    for (const char *at = name; *at; at++) {
        if (*at == '_' && w->language->typeset)
            text[length++] = '\\';
        if (*at != '_' || !w->language->lacks_underscore)
            text[length++] = *at;
    }
    if (w->language->typeset && length > 1)
        return scope_format(w->graph->scope, "\\mathrm{%s}", text);
    return scope_format(w->graph->scope, "%s", text);
}

static const char **spell_fields(const writer *w) {
    const field_formulas *fields = w->equation->fields;
    int (*compare)(const char *, const char *) = w->language->ignores_case ? strcasecmp : strcmp;
    const char **spelled = NEW(w->graph->scope, const char *, w->equation->field_count);
    for (int i = 0; i < w->equation->field_count; i++) {
        spelled[i] = spell_field(w, fields[i].name);
        for (int j = 0; j < i; j++)
            if (compare(spelled[i], spelled[j]) == 0)
                scope_fail(w->graph->scope, VF_BAD_INPUT,
                           "the fields '%s' and '%s' would have one name in %s; rename one of them",
                           fields[j].name, fields[i].name, w->language->title);
    }
    return spelled;
}

// Whether the Neumann data are more than sigma du/dn.
static bool has_conormal(const field_formulas *f) {
    return !f->given.isotropic || f->facts.has_flux;
}

static const char *name_template(const writer *w, const field_formulas *f, int kind) {
    if ((kind == EXPORT_FLUX || kind == EXPORT_ROBIN) && has_conormal(f) &&
        w->language->conormal_names[0])
        return w->language->conormal_names[kind - EXPORT_FLUX];
    return w->language->names[kind];
}

static void add_formulas(writer *w, int field, const char *spelled) {
    graph *g = w->graph;
    const field_formulas *f = &w->fields[field];
    node formulas[EXPORT_COUNT] = {
        [EXPORT_EXACT] = f->terms[VF_TERM_SOLUTION], [EXPORT_FORCING] = f->terms[VF_TERM_FORCING]};
    for (int a = 0; a < 3; a++) {
        const bool exists = a < w->equation->dimension;
        formulas[EXPORT_GRAD_X + a] = exists ? f->gradient[a] : NODE_NONE;
        formulas[EXPORT_FLUX_X + a] = exists ? f->terms[VF_TERM_FLUX_X + a] : NODE_NONE;
    }
    formulas[EXPORT_FLUX] = equation_neumann_data(g, w->equation, f, VARIABLE_NORMAL);
    const node alpha = graph_variable(g, VARIABLE_NORMAL + ARGUMENT_ALPHA - ARGUMENT_NORMAL);
    formulas[EXPORT_ROBIN] =
        graph_add(g, formulas[EXPORT_FLUX], graph_multiply(g, alpha, formulas[EXPORT_EXACT]));
    const int end = f->is_stated ? EXPORT_FLUX : EXPORT_COUNT; // such an equation names no flux
    for (int kind = 0; kind < end; kind++) {
        if (formulas[kind] == NODE_NONE || !w->language->names[kind])
            continue;
        char *name = NEW(g->scope, char, NAME_SIZE);
        language_fill(name, NAME_SIZE, name_template(w, f, kind), spelled, "");
        w->names[w->count] = name;
        w->origins[w->count] = field * EXPORT_COUNT + kind;
        w->roots[w->count++] = formulas[kind];
    }
}

// Notes the operations that occur, and refuses numbers that no language can write.
static void survey(const writer *w, bool occurs[OP_SIGN + 1]) {
    int length = 0;
    const node *order = graph_walk(w->graph, w->roots, w->count, &length);
    for (int i = 0; i < length; i++) {
        const expression e = w->graph->nodes[order[i]];
        occurs[e.op] = true;
        if (!isfinite(e.value))
            scope_fail(w->graph->scope, VF_BAD_INPUT,
                       "a derived formula holds a number that is not finite: look for a division "
                       "by zero, an overflow, or a varying power of a number that is not positive");
    }
}

static void append(char list[PHRASE_SIZE], const char *template, const char *item) {
    char *end = list + strlen(list);
    if (end > list)
        end = stpcpy(end, ", ");
    language_fill(end, PHRASE_SIZE - (size_t)(end - list), template, item, "");
}

static void declare_temporaries(const writer *w, int count) {
    for (int first = 1; w->language->declare && first <= count; first += DECLARED_A_LINE) {
        char names[PHRASE_SIZE] = "";
        for (int i = first; i < first + DECLARED_A_LINE && i <= count; i++)
            append(names, "@1", listing_temporary(w->language, i).text);
        language_put(w->stream, w->language->declare, names, "");
    }
}

static void write_function(const writer *w, listing *list, int index) {
    const language_rules *l = w->language;
    const int kind = w->origins[index] % EXPORT_COUNT;
    const field_formulas *f = &w->fields[w->origins[index] / EXPORT_COUNT];
    const char *meaning =
        kind == EXPORT_FLUX && has_conormal(f) ? conormal_meaning : kinds[kind].meaning;
    char parameters[PHRASE_SIZE] = "";
    for (int a = 0; a < kinds[kind].argument_count; a++)
        append(parameters, l->parameter ? l->parameter : "@1", l->arguments[a]);
    fputc('\n', w->stream);
    language_put(w->stream, l->comment, phrase_fill(BINDS_ATOM, meaning, f->name, "").text, "");
    language_put(w->stream, l->begin, w->names[index], parameters);
    // A dry run finds what has to be declared before the first statement.
    listing_write(list, &w->roots[index], &w->names[index], 1, NULL);
    declare_temporaries(w, list->temporary_count);
    for (int a = 0; a < kinds[kind].argument_count; a++)
        if (!list->reads[a])
            language_put(w->stream, l->ignore, l->arguments[a], "");
    listing_write(list, &w->roots[index], &w->names[index], 1, w->stream);
    language_put(w->stream, l->end, "", "");
}

// People get the formulas as they were typed, without the guards that computing them needs.
static const field_formulas *choose_fields(const writer *w) {
    if (!w->language->for_people)
        return w->equation->fields;
    field_formulas *typed = NEW(w->graph->scope, field_formulas, w->equation->field_count);
    memcpy(typed, w->equation->typed, (size_t)w->equation->field_count * sizeof *typed);
    equation_derive(w->graph, w->equation, typed, NULL);
    return typed;
}

static void make_lenient(language_rules *l) {
    if (l->lenient_assign)
        l->assign = l->lenient_assign;
    for (int op = 0; op <= OP_SIGN; op++)
        if (l->lenient_operations[op])
            l->operations[op] = l->lenient_operations[op];
}

static void write_heading(const writer *w) {
    static const char *const coordinates[] = {
        [VF_CYLINDRICAL] = "The coordinates are cylindrical, with the radius x.",
        [VF_SPHERICAL] = "The coordinates are spherical, with the radius x."};
    const char *equation = "du/dt - div(sigma grad u) = g + f";
    bool stated = false;
    for (const field_formulas *f = w->fields; f < w->fields + w->equation->field_count; f++) {
        stated |= f->is_stated;
        if (has_conormal(f) || f->given.capacity != NODE_ONE)
            equation = "c du/dt (or db/dt) + div(F - sigma grad u) = g + f";
    }
    if (stated)
        equation = "the case's equation = f";
    language_put(w->stream, w->language->comment,
                 scope_format(w->graph->scope, "A manufactured solution of %s, written by verifem.",
                              equation),
                 "");
    if (w->equation->coordinates != VF_CARTESIAN)
        language_put(w->stream, w->language->comment, coordinates[w->equation->coordinates], "");
}

static void write_expressions(const writer *w) {
    const char **texts = NEW(w->graph->scope, const char *, w->count);
    for (int i = 0; i < w->count; i++)
        if (!w->wanted || strcmp(w->wanted, w->names[i]) == 0)
            texts[i] = single_expression(w->graph, w->roots[i], w->syntax, w->names[i]);
    for (int i = 0; i < w->count; i++)
        if (texts[i])
            language_put(w->stream, w->wanted ? "@2" : "@1 = @2\n", w->names[i], texts[i]);
}

static void write_equation(scope *s, void *argument) {
    writer *w = argument;
    if (!language_find(w->id))
        scope_fail(s, VF_BAD_INPUT, "there is no language number %d", (int)w->id);
    language_rules *l = NEW(s, language_rules, 1);
    *l = *language_find(w->id);
    w->language = l;
    const int fields = w->equation->field_count;
    w->graph = equation_graph(s, w->equation);
    w->fields = choose_fields(w);
    w->roots = NEW(s, node, fields * EXPORT_COUNT);
    w->names = NEW(s, const char *, fields *EXPORT_COUNT);
    w->origins = NEW(s, int, fields *EXPORT_COUNT);
    const char **spelled = spell_fields(w);
    for (int i = 0; i < fields; i++)
        add_formulas(w, i, spelled[i]);
    bool occurs[OP_SIGN + 1] = {false};
    survey(w, occurs);
    if (w->id == VF_INFIX) {
        write_expressions(w);
        return;
    }
    if (occurs[OP_IF_POSITIVE] || occurs[OP_UNLESS_POSITIVE])
        make_lenient(l);
    listing list = listing_create(l, w->graph);

    write_heading(w);
    language_put(w->stream, l->opening, "", "");
    for (int op = 0; op <= OP_SIGN; op++)
        if (occurs[op])
            language_put(w->stream, l->helpers[op], "", "");
    for (int i = 0; l->begin && i < w->count; i++)
        write_function(w, &list, i);
    if (!l->begin)
        listing_write(&list, w->roots, w->names, w->count, w->stream);
    language_put(w->stream, l->closing, "", "");
}

vf_status vf_equation_write(const vf_equation *equation, vf_language language, FILE *stream,
                            vf_error *error) {
    const expression_syntax infix = {.language = VF_INFIX};
    writer w = {.equation = equation, .id = language, .stream = stream, .syntax = &infix};
    return scope_run(write_equation, &w, error);
}

vf_status expression_write(const vf_equation *equation, const char *name,
                           const expression_syntax *syntax, FILE *stream, vf_error *error) {
    writer w = {
        .equation = equation, .id = VF_INFIX, .stream = stream, .syntax = syntax, .wanted = name};
    return scope_run(write_equation, &w, error);
}
