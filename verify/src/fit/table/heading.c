#include "fit/table/heading.h"
#include "fit/table/markup.h"

enum { LONGEST = 200 };

// Whole headings, in lower case and without spaces, punctuation or a unit.
static const struct {
    const char *headings;
    heading_meaning meaning;
} whole[] = {
    {"h hx hy hz hmax hmin maxh dx dy dz deltax Δx δx ∆x meshsize meshsizeh meshwidth gridsize "
     "cellsize elementsize spacing gridspacing diameter",
     {.role = ROLE_SIZE, .kind = SIZE_H}},
    {"tau τ dt deltat Δt δt ∆t k step timestep stepsize timestepsize timesteptau timestepdt",
     {.role = ROLE_SIZE, .kind = SIZE_STEP}},
    {"nx ny nz 1/h cellsaside cellsperside cellsperedge cellsperdirection elementsperside "
     "elementsperedge divisions subdivisions",
     {.role = ROLE_SIZE, .kind = SIZE_CELLS}},
    {"nt 1/tau 1/τ 1/dt steps nsteps timesteps",
     {.role = ROLE_SIZE, .kind = SIZE_CELLS, .counts_steps = true}},
    {"m n points", {.role = ROLE_SIZE, .kind = SIZE_CELLS, .vague = true}},
    {"cells ncells activecells nactivecells elements nelements nelem nelems nel ne elems zones",
     {.role = ROLE_SIZE, .kind = SIZE_CELLS, .vague = true, .names_cells = true}},
    {"dof dofs ndof ndofs truedofs totaldofs unknowns nunknowns finiteelementunknowns "
     "degreesoffreedom nodes nnodes vertices triangles ntri quads tets tetrahedra hexes",
     {.role = ROLE_SIZE, .kind = SIZE_UNKNOWNS}},
    {"mesh grid size resolution", {.role = ROLE_SIZE}},
    {"e eh", {.names_norm = true}},
    {"p q r t l i j ℓ", {.role = ROLE_LETTER}},
    {"level lvl lev cycle ref refs nref refine refinement refinements refinementlevel meshlevel",
     {.role = ROLE_ASIDE, .names_level = true}},
    {"no id run row it #", {.role = ROLE_ASIDE}},
    {"degree deg polynomialdegree polydegree fedegree element fe family method scheme",
     {.role = ROLE_PARAMETER}}};

// Words that count anywhere in a heading.
static const char rate_words[] =
    "rate rates order orders ord eoc ooc roc noc slope ratio ordnung ordre orden";
static const char ordinal_words[] = "first second third fourth st nd rd th high low";
static const char error_words[] = "error errors err norm seminorm fehler erreur";
static const char norm_words[] = "linf linfty linfinity inf infty hdiv hcurl rms rmse";
static const char aside_words[] =
    "level levels lvl lev index idx cycle refinement refinements time times cpu wall walltime "
    "runtime cputime elapsed seconds secs sec iterations iteration iters iter its niter memory "
    "cond cfl degree nnz procs ranks threads";

static bool has_word(const char *lower, const char *words) {
    for (const char *at = lower; *at;) {
        const size_t length = strspn(at, "abcdefghijklmnopqrstuvwxyz");
        if (markup_is_listed(words, at, length))
            return true;
        at += length > 0 ? length : 1;
    }
    return false;
}

// L2, H^1, l_1 and the like.
static bool has_norm(const char *lower) {
    for (const char *at = lower; (at = strpbrk(at, "lhw")) != NULL; at++) {
        const char *index = at + 1 + strspn(at + 1, "^_");
        if (*index == '1' || *index == '2' || text_starts_with(index, "∞"))
            return true;
    }
    return has_word(lower, norm_words) || strstr(lower, "||") || strstr(lower, "‖");
}

heading_meaning heading_read(const char *heading) {
    char lower[2 * LONGEST + 1] = ""; // with a space where TempError has a new word
    char key[LONGEST + 1] = "";
    size_t length = 0;
    // "h=sqrt(1/N)" defines the size h, and "h^2=1/N" repeats it. "h=1/8" is a value.
    const char *definition = strchr(heading, '=');
    const bool is_defined = definition && strpbrk(definition, "Nn");
    if (is_defined && text_starts_with(heading, "h^"))
        return (heading_meaning){.role = ROLE_ASIDE};
    const size_t before_unit = strcspn(heading, is_defined ? "([=" : "([");
    for (size_t i = 0, end = 0; i < LONGEST && heading[i]; i++) {
        const unsigned char letter = (unsigned char)heading[i];
        if (i > 0 && isupper(letter) && islower((unsigned char)heading[i - 1]))
            lower[end++] = ' ';
        lower[end++] = (char)tolower(letter);
        if (i < before_unit && (!strchr(" _-.:#", letter) || text_equal(heading, "#")))
            key[length++] = (char)tolower(letter);
    }
    // "Error rate" is a rate, but "second order" names a scheme, and "time error" is no time.
    if (has_word(lower, rate_words) && !has_word(lower, ordinal_words))
        return (heading_meaning){.role = ROLE_RATE};
    if (has_word(lower, error_words) || strstr(key, "error"))
        return (heading_meaning){.role = ROLE_ERROR};
    size_t prefix = 0;
    if (text_starts_with(key, "numberof"))
        prefix = strlen("numberof");
    else if (text_starts_with(key, "num"))
        prefix = strlen("num");
    for (int i = 0; i < COUNT(whole); i++)
        if (markup_is_listed(whole[i].headings, key + prefix, length - prefix))
            return whole[i].meaning;
    if (has_word(lower, aside_words))
        return (heading_meaning){.role = ROLE_ASIDE};
    return (heading_meaning){.role = ROLE_UNSTATED, .names_norm = has_norm(lower)};
}

column_role heading_role(const char *heading) {
    return heading_read(heading).role;
}

row_census heading_census(const table_row *r) {
    row_census c = {.first = r->cells};
    for (int i = 0; i < r->count; i++) {
        const table_cell *here = &r->cells[i];
        c.numbers += here->number.form == CELL_NUMBER;
        c.words += here->number.form == CELL_WORD;
        c.sizes += here->number.form == CELL_WORD && heading_role(here->plain) == ROLE_SIZE;
        if (*here->plain && c.used == 0)
            c.first = here;
        if (*here->plain)
            c.used = i + 1;
    }
    return c;
}

bool heading_row_names_errors(const table_row *r) {
    for (int i = 0; i < r->count; i++) {
        const heading_meaning said = heading_read(r->cells[i].plain);
        if (said.role == ROLE_ERROR || said.role == ROLE_RATE || said.names_norm)
            return true;
    }
    return false;
}
