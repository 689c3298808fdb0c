// Suggests what the user may have meant by an unknown key or word.
#include "formats/case/schema.h"

// What other programs and books call things. The nearest spelling would miss these, or mislead.
static const struct {
    const char *under, *typed, *advice;
} other_names[] = {
    {"scheme", "backward-euler implicit-euler implicit be bdf1", "backward Euler is 'euler'"},
    {"scheme", "cn trapezoidal", "did you mean 'crank-nicolson'?"},
    {"nonlinear", "newton", "Newton's method is 'implicit'"},
    {"method", "order element p", "the degree of the elements is 'degree', as in degree: 2"},
    {"time", "dt tau steps", "give the step, as in step: 1/N"},
    {"time", "t final stop", "the final time is 'end'"},
    {"mesh", "h cells", "give the cells a side, as in n: M"},
    {"side", "neumann", "write just the word, as in x0: neumann; the flux is derived"},
    {"side", "periodic", "it is the mesh that is periodic, as in mesh: {periodic: [x]}"},
    {"scheme", "steady stationary none", "for a steady problem, leave out 'time'"},
    {"cell", "triangle tetrahedron tri tet", "triangles and tetrahedra are 'simplex'"},
    {"cell", "quad quads", "did you mean 'quadrilateral'?"},
    {"cell", "hex hexes", "did you mean 'hexahedron'?"},
    {"shape", "rectangle box", "scale a square or cube, as in scale: [2, 1]"},
    {"coordinates", "axisymmetric rz polar", "did you mean 'cylindrical'?"},
};

static const char *advice_on(const key *k, const char *typed) {
    const char *under = schema_takes_word(k) && k->kind == KEY_BLOCK ? "side" : k->name;
    for (int i = 0; i < COUNT(other_names); i++) {
        if (!text_equal(under, other_names[i].under))
            continue;
        char *rest = text_format("%s", other_names[i].typed);
        while (rest)
            if (text_same_keyword(strsep(&rest, " "), typed))
                return other_names[i].advice;
    }
    return NULL;
}

const char *hint_for_word(const key *k, const char *typed) {
    return advice_on(k, typed) ? advice_on(k, typed) : vocabulary_suggest(k->words, typed);
}

// Wrong indentation puts a key in the wrong block, such as `degree` beside `method` and not in it.
const char *hint_home_of_key(const char *typed) {
    for (const key *home = schema_of_case.inner; home->name; home++) {
        const key *inner = home->kind == KEY_BLOCK ? home : home->inner;
        if (inner && inner->kind == KEY_BLOCK && schema_key(inner, typed))
            return text_format(
                "it belongs under '%s'%s", home->name,
                home->kind == KEY_NAMED ? ", indented further, under one of the names there" : "");
    }
    return schema_key(&schema_of_case, typed) ? "it belongs at the top level" : NULL;
}

const char *hint_for_key(const key *block, const char *typed) {
    if (strchr(typed, ':'))
        return "put a space after the colon";
    if (*typed && !typed[strspn(typed, "0123456789")])
        return "a comma ends a value here, and a decimal number takes a point, as in 0.5";
    if (advice_on(block, typed))
        return advice_on(block, typed);
    if (hint_home_of_key(typed))
        return hint_home_of_key(typed);
    text_list names = {0};
    for (const key *k = block->inner; k->name; k++)
        *PUSH(names) = k->name;
    return vocabulary_suggest(vocabulary_of_list(names), typed);
}
