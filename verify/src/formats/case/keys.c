// Every key of the case format.
#include "formats/case/schema.h"
#include "model/languages.h"
#include "model/published.h"
#include "model/settings.h"

// clang-format off

// A row is KEY(name, help, where its value goes, anything else). Each of the places is a member of
// the struct OWNER, and does not compile if that member has another type.
#define KEY(title, text, ...) {.name = (title), .help = (text), __VA_ARGS__}
#define END {.name = NULL}
#define ITEM(text, ...) .inner = (const key[]){KEY("*", text, __VA_ARGS__), END}

#define MEMBER(m) (((OWNER *)0)->m)
// NOLINTNEXTLINE(bugprone-macro-parentheses): a type
#define PLACE(m, type) .offset = offsetof(OWNER, m) + _Generic(MEMBER(m), type: 0)
#define LIST(m) .offset = offsetof(OWNER, m), .item_size = sizeof *MEMBER(m).items
#define WORD_PLACE(m) .word_offset = offsetof(OWNER, m), .word_size = sizeof MEMBER(m)

#define NUMBER(m) .kind = KEY_NUMBER, PLACE(m, double)
#define WHOLE(m) .kind = KEY_WHOLE, PLACE(m, int)
#define FLAG(m) .kind = KEY_FLAG, PLACE(m, bool)
#define TEXT(m) .kind = KEY_TEXT, PLACE(m, const char *)
#define TEMPLATE(m) A_TEMPLATE, PLACE(m, const char *)
#define FORMULA(m) A_FORMULA, PLACE(m, const char *)
#define WORD(m) .kind = KEY_WORD, WORD_PLACE(m)
#define BLOCK(m, keys) .kind = KEY_BLOCK, .offset = offsetof(OWNER, m), .inner = (keys)
#define NAMED(m) .kind = KEY_NAMED, LIST(m)
#define SEVERAL(m) .kind = KEY_SEVERAL, LIST(m)
#define OR_SEVERAL(m, text, ...) .other_form = &(const key)KEY("*", text, SEVERAL(m), __VA_ARGS__)

#define OR_BLOCK(m, text, keys) .other_form = &(const key)KEY("*", text, BLOCK(m, keys))

// For the items of a list.
#define A_BLOCK(keys) .kind = KEY_BLOCK, .inner = (keys)
#define A_NUMBER .kind = KEY_NUMBER
#define A_WHOLE .kind = KEY_WHOLE
#define A_FORMULA .kind = KEY_TEXT, .syntax = FORMULA_TEXT
#define A_TEMPLATE .kind = KEY_TEXT, .syntax = TEMPLATE_TEXT
#define A_WORD .kind = KEY_WORD, .word_size = sizeof(int)
#define A_LIST_OF(type, ...) .kind = KEY_SEVERAL, .item_size = sizeof(type), ITEM(NULL, __VA_ARGS__)
#define A_NAMED_NUMBER .kind = KEY_NUMBER, .offset = offsetof(named_value, number)
#define A_NAMED_TEXT .kind = KEY_TEXT, .offset = offsetof(named_value, word)
#define A_NAMED_FORMULA A_FORMULA, .offset = offsetof(named_value, word)
#define A_VALUE .kind = KEY_VALUE

#define OR_NAMED_RULE .words = NORM_RULE_WORDS, .first_word = VF_RULE_VERTICES
#define POSITIVE .low = ABOVE_ZERO, .high = 1e300

#define OWNER side_settings
static const key condition_keys[] = {
    KEY("robin", "alpha in (sigma grad u - F).n + alpha u", NUMBER(robin)),
    KEY("dirichlet", "a fixed value, in place of the exact solution", NUMBER(dirichlet),
        .other_form = &(const key)KEY("*", "or without one, a formula", FORMULA(dirichlet_data))),
    KEY("neumann", "without an exact solution: (sigma grad u - F).n", FORMULA(neumann_data)),
    KEY("value", "without an exact solution: what the Robin condition equals", FORMULA(robin_data)),
    END};

static const key side_keys[] = {
    KEY("*", "the condition on a side", A_BLOCK(condition_keys), WORD_PLACE(neumann),
        .words = WORDS("dirichlet", "neumann")),
    END};
#undef OWNER

#define OWNER field_settings
static const key field_keys[] = {
    KEY("exact", "u, in x, y, z and t", FORMULA(exact), .example = "exp(-t)*sin(x)"),
    KEY("initial", "in place of exact: u at t = 0; then f is 0", FORMULA(initial)),
    KEY("capacity", "c in c du/dt, also in the fields; by default 1, and 0 if elliptic",
        FORMULA(capacity)),
    KEY("storage", "b in db/dt, in place of the capacity", FORMULA(storage)),
    KEY("diffusivity", "sigma, also in the fields and their gradients, such as u_x",
        FORMULA(diffusivity), .fallback = "1",
        OR_SEVERAL(tensor, "or a matrix, as a list of rows", ITEM(NULL, A_LIST_OF(const char *, A_FORMULA)))),
    KEY("flux", "F in div(F - sigma grad u): a formula for each axis", SEVERAL(flux),
        ITEM(NULL, A_FORMULA)),
    KEY("source", "g, also in the fields and their gradients", FORMULA(source), .fallback = "0"),
    KEY("equation", "for an external solver, in place of the terms: a formula that equals f",
        FORMULA(equation)),
    KEY("forcing", "f; zero claims that the exact solution needs none", WORD(unforced),
        .words = WORDS("derived", "zero")),
    KEY("boundary", "conditions by side; an exact solution gives their data",
        NAMED(boundary), .inner = side_keys,
        .example = "{x0: neumann, x1: {robin: 2}}"),
    END};
#undef OWNER

#define OWNER mesh_settings
static const key mesh_keys[] = {
    KEY("shape", "of unit size or radius", WORD(shape),
        .words = WORDS("square", "cube", "interval", "disk")),
    KEY("n", "cells a side, or boundary points of the disk", WHOLE(n), .low = 1, .high = 1e8,
        OR_SEVERAL(n_along, "or cells along each axis", ITEM(NULL, A_WHOLE, .low = 1, .high = 1e8))),
    KEY("cell", "of a square or cube", WORD(cell),
        .words = WORDS("simplex", "quadrilateral", "hexahedron")),
    KEY("file", "a Gmsh file, relative to the case, in place of shape and n", TEMPLATE(file)),
    KEY("refine", "times to halve every edge", WHOLE(refine), .fallback = "0", .high = 20),
    KEY("curved", "let cells follow a curved boundary", FLAG(curved), .fallback = "true"),
    KEY("diagonal", "where the cut of each square or cube starts", WORD(diagonal),
        .words = WORDS("from-origin", "from-x", "from-y", "from-z")),
    KEY("rotate", "degrees anticlockwise about the origin, in 2D", NUMBER(rotate), .fallback = "0",
        .low = -1e6, .high = 1e6),
    KEY("scale", "then multiplies the coordinates", NUMBER(scale), .fallback = "1",
        .low = 1e-30, .high = 1e30,
        OR_SEVERAL(scale_along, "or a factor for each axis",
                   ITEM(NULL, A_NUMBER, .low = 1e-30, .high = 1e30))),
    KEY("shift", "is then added to them", SEVERAL(shift),
        ITEM(NULL, A_NUMBER, .low = -1e30, .high = 1e30)),
    KEY("periodic", NULL, SEVERAL(periodic),
        ITEM("an axis whose two sides are joined", A_WORD, .words = WORDS("x", "y", "z"))),
    KEY("coordinates", "in the last two, x is the radius", WORD(coordinates),
        .words = WORDS("cartesian", "cylindrical", "spherical")),
    END};
#undef OWNER

#define OWNER time_settings
static const key time_keys[] = {
    KEY("end", "time runs from 0 to here", NUMBER(end), .fallback = "1", POSITIVE),
    KEY("step", "tau; it must divide the interval", NUMBER(step), .example = "0.1", POSITIVE),
    KEY("grading", "r in t_n = end (n/N)^r, where N = end/step", NUMBER(grading), .fallback = "1",
        .low = 1, .high = 20),
    KEY("ratios", "or the relative lengths of the N steps, repeated", SEVERAL(ratios),
        ITEM(NULL, A_NUMBER, .low = 1e-6, .high = 1e6)),
    END};
#undef OWNER

#define OWNER tableau_settings
static const key tableau_keys[] = {
    KEY("a", "its rows, each up to the diagonal", SEVERAL(a), .required = true,
        ITEM(NULL, A_LIST_OF(double, A_NUMBER))),
    KEY("b", "its weights", SEVERAL(b), .required = true, ITEM(NULL, A_NUMBER)),
    KEY("order", "which is checked", WHOLE(order), .required = true, .low = 1, .high = 7),
    END};
#undef OWNER

#define OWNER method_settings
static const key method_keys[] = {
    KEY("degree", "of the Lagrange elements", WHOLE(degree), .fallback = "1", .low = 1, .high = 4),
    KEY("scheme", "in time; euler is backward Euler", WORD(scheme),
        .words = WORDS_OF(scheme_table, SCHEME_COUNT),
        OR_BLOCK(tableau, "or a diagonally implicit Runge-Kutta tableau", tableau_keys)),
    KEY("start", "of a multistep scheme", WORD(start),
        .words = WORDS("same-order", "euler", "exact")),
    KEY("nonlinear", "by default implicit where lagging is unsound", WORD(nonlinear),
        .words = WORDS("lagged", "linearized", "implicit")),
    KEY("forcing", "where f is evaluated", WORD(nodal_forcing),
        .words = WORDS("pointwise", "nodal")),
    KEY("forcing_time", "the t in Euler's sigma, g, f and flux data", WORD(old_forcing),
        .words = WORDS("new", "old")),
    KEY("diffusivity", "where sigma is evaluated", WORD(nodal_diffusivity),
        .words = WORDS("pointwise", "nodal")),
    KEY("initial", "the initial value", WORD(initial), .words = WORDS("interpolant", "ritz", "l2")),
    KEY("mass", "the mass matrix", WORD(lumped), .words = WORDS("consistent", "lumped")),
    KEY("quadrature", "the degree integrated exactly, by default 2 degree + 4, or a rule", WHOLE(quadrature),
        .low = 1, .high = 30, OR_NAMED_RULE),
    END};
#undef OWNER

#define OWNER forcing_settings
static const key forcing_keys[] = {
    KEY("file", "written before the command runs; relative to the case", TEMPLATE(file),
        .required = true, .example = "forcing.py"),
    KEY("lang", "its language", WORD(language), .required = true, .optional = true, .example = "numpy",
        .words = WORDS_OF(language_table, LANGUAGE_ROW_COUNT)),
    END};
#undef OWNER

#define OWNER solution_settings
static const key solution_keys[] = {
    KEY("file", "its name", TEMPLATE(file), .required = true, .example = "u.vtu"),
    KEY("data", "which to take, where an array is both; in a table, cell means the centres of a grid", WORD(data), .optional = true,
        .words = WORDS("point", "cell")),
    KEY("arrays", NULL, NAMED(arrays), .example = "{ux: 'U[0]'}",
        ITEM("a field's array or column, with [k] for a component, from 0", A_NAMED_TEXT)),
    KEY("columns", "of a table, in place of its header", SEVERAL(columns), ITEM(NULL, .kind = KEY_TEXT)),
    END};
#undef OWNER

#define OWNER formula_settings
static const key formula_keys[] = {
    KEY("lang", "of the expressions in templates", WORD(language), .words = WORDS("infix", "c", "python")),
    KEY("names", NULL, NAMED(names), .example = "{x: 'X[]', sin: 'Sin[@1]'}",
        ITEM("another spelling of a variable or a function", A_NAMED_TEXT)),
    END};
#undef OWNER

#define OWNER solver_settings
static const key solver_keys[] = {
    KEY("tolerance", "||b - Ax|| / ||b||", NUMBER(tolerance), .fallback = "1e-13",
        .low = ABOVE_ZERO, .high = 0.5),
    KEY("preconditioner", "from degree 2, automatic gives BoomerAMG only the elements of degree 1", WORD(preconditioner),
        .words = WORDS("automatic", "boomeramg")),
    KEY("command", "an external solver and its arguments", SEVERAL(command),
        ITEM(NULL, A_TEMPLATE),
        OR_SEVERAL(commands, "or a list of such commands, run in order", ITEM(NULL, A_LIST_OF(const char *, A_TEMPLATE)))),
    KEY("environment", NULL, NAMED(environment),
        ITEM("a variable for the commands", A_TEMPLATE, .offset = offsetof(named_value, word))),
    KEY("folder", "an input deck; each run gets a copy, with its *.template filled in", TEXT(folder)),
    KEY("formulas", NULL, BLOCK(formulas, formula_keys)),
    KEY("solution", "the file that it writes: VTK, XDMF, Exodus or a table of points",
        TEMPLATE(solution.file), OR_BLOCK(solution, "or that file, and how to read it", solution_keys)),
    KEY("timeout", "seconds that a run may take; by default 3600 for a command", NUMBER(timeout),
        POSITIVE),
    KEY("forcing", NULL, BLOCK(forcing, forcing_keys), .example = "{file: forcing.py, lang: numpy}"),
    END};
#undef OWNER

#define OWNER error_definition
static const key error_keys[] = {
    KEY("norm", "in space", WORD(measure.norm), .words = WORDS_OF(norm_table, NORM_COUNT)),
    KEY("against", "what is subtracted", WORD(measure.against),
        .words = WORDS_OF(norm_references, VF_OTHER_FUNCTION),
        .other_form = &(const key)KEY("*", "or another run, by its sweep values: {M: 2*M}",
                                      NAMED(reference), ITEM(NULL, A_NAMED_TEXT))),
    KEY("of", "the solution measured", WORD(measure.of_time_discrete),
        .words = WORDS("computed", "time-discrete")),
    KEY("over_time", "over steps 1 to N", WORD(measure.over_time),
        .words = WORDS_OF(norm_over_time, OVER_TIME_COUNT)),
    KEY("from_start", "a maximum over time includes t = 0", FLAG(measure.from_start),
        .fallback = "false"),
    KEY("field", "one field; by default the root sum of squares of all", TEXT(measure.field),
        OR_SEVERAL(measure.fields, "or of some", ITEM(NULL, .kind = KEY_TEXT))),
    KEY("up_to", "constant removes the mean of the error first", WORD(measure.up_to_constant),
        .words = WORDS("nothing", "constant")),
    KEY("relative", "divide by the same norm of the exact solution", FLAG(measure.relative),
        .fallback = "false"),
    KEY("quadrature", "a degree of its own for this norm, or a rule", WHOLE(measure.quadrature),
        .low = 1, .high = 30, OR_NAMED_RULE),
    END};
#undef OWNER

#define OWNER quantity_settings
static const key quantity_keys[] = {
    KEY("integral", "of a formula in the fields, their gradients, x and t", FORMULA(integral)),
    KEY("min", "or the least value of such a formula", FORMULA(min)),
    KEY("max", "or its greatest", FORMULA(max)),
    KEY("over", "a side of the mesh, for an integral over that", TEXT(side)),
    END};
#undef OWNER

#define OWNER expectation
static const key expect_keys[] = {
    KEY("gate", "what is claimed", WORD(gate), .words = WORDS_OF(gate_table, EXPECTED_GATE_COUNT)),
    KEY("error", "the name of the error", TEXT(error)),
    KEY("quantity", "or of a quantity", TEXT(quantity)),
    KEY("along", "the sweep variable that refines", TEXT(along)),
    KEY("across", "in a grid, the variable that changes the step", TEXT(across)),
    KEY("at", NULL, NAMED(at), ITEM("take only runs with this sweep value", A_VALUE)),
    KEY("order", "by default derived from degree, scheme, norm and step rule", NUMBER(order),
        .low = ABOVE_ZERO, .high = 20),
    KEY("at_least", "in place of order: a lower bound, so that faster convergence passes",
        NUMBER(at_least), .low = ABOVE_ZERO, .high = 20),
    KEY("within", "the band around the order, by default 0.2; conserved: the relative change",
        NUMBER(within),
        .low = ABOVE_ZERO, .high = 10),
    KEY("factor", "how far a grid may stray from its bound", NUMBER(factor), .fallback = "2",
        .low = 1, .high = 100),
    KEY("detects", "sensitivity: the relative mistake in any term that must fail a gate",
        NUMBER(detects), .low = ABOVE_ZERO, .high = 1e4),
    KEY("low", "between: the least value allowed", NUMBER(low)),
    KEY("high", "between: the greatest value allowed", NUMBER(high)),
    KEY("fails", "for a control: the finding that it must give", WORD(fails), .optional = true,
        .words = WORDS_OF(gate_findings, CONTROL_FINDING_COUNT)),
    END};
#undef OWNER

#define OWNER output_settings
static const key output_keys[] = {
    KEY("history", "plot each error against time", FLAG(history), .fallback = "false"),
    KEY("vtu", "write the final solution and error for ParaView", FLAG(vtu), .fallback = "false"),
    KEY("mesh", "draw the meshes, if they are 2D and small", FLAG(mesh), .fallback = "false"),
    KEY("picture", "draw the solution and its error on the finest mesh, in 1D or 2D",
        FLAG(picture), .fallback = "false"),
    END};
#undef OWNER

#define OWNER discrepancy
static const key discrepancy_keys[] = {
    KEY("verdict", "what is declared", WORD(verdict), .required = true, .first_word = ERRATUM,
        .words = WORDS_OF(published_agreements + ERRATUM, AGREEMENT_COUNT - ERRATUM)),
    KEY("because", "the reason, which the report shows", TEXT(because), .required = true),
    KEY("of", "which printed values", WORD(of_rates), .words = WORDS("errors", "rates")),
    KEY("reading", "only under this reading; the case's own is 'main'", TEXT(reading)),
    KEY("error", "only in this column", TEXT(error)),
    KEY("at", NULL, NAMED(at), ITEM("only in rows with this sweep value", A_VALUE)),
    KEY("within", "close, within-spread: the relative tolerance", NUMBER(within),
        .low = ABOVE_ZERO, .high = 0.5),
    KEY("corrected", "erratum: the value that was meant", NUMBER(corrected), POSITIVE),
    KEY("ratio", "not-reproduced: the range of computed / printed", SEVERAL(ratio),
        ITEM(NULL, A_NUMBER, POSITIVE)),
    END};
#undef OWNER

#define OWNER printed_row
static const key row_keys[] = {KEY("*", NULL, NAMED(cells), ITEM(NULL, A_NAMED_TEXT)), END};
#undef OWNER

#define OWNER printed_table
static const key published_keys[] = {
    KEY("source", "where the table is printed", TEXT(source), .required = true),
    KEY("reading", "how the case itself reads the table, for reports", TEXT(reading)),
    KEY("tolerance", "relative, or half the last printed digit; by default 1e-3, or a whole one",
        NUMBER(tolerance), .high = 1e-3),
    KEY("labels", NULL, NAMED(labels), ITEM("a leading column, such as h: '1/{M}'", A_NAMED_TEXT)),
    KEY("rows", "each gives the sweep values and the printed errors", SEVERAL(rows),
        .required = true, .inner = row_keys),
    KEY("rates", NULL, NAMED(rates), ITEM("the printed rate of an error", A_NAMED_TEXT)),
    KEY("rates_from", "the rows that give the rates", WORD(rates_from_first),
        .words = WORDS("last-two", "first-and-last")),
    KEY("discrepancies", NULL, SEVERAL(discrepancies), ITEM(NULL, A_BLOCK(discrepancy_keys))),
    END};
#undef OWNER

#define OWNER sweep_variable
static const key variable_keys[] = {
    KEY("*", "numbers or words; every combination is run", SEVERAL(values), ITEM(NULL, A_VALUE)),
    END};
#undef OWNER

static const key baseline_keys[] = {
    KEY("tolerance", "relative", A_NUMBER, .fallback = "1e-6", .low = ABOVE_ZERO, .high = 0.5),
    END};

#define OWNER settings
static const key case_keys[] = {
    KEY("format", "of this file: 1", .kind = KEY_WHOLE, .required = true, .example = "1",
        .of_case = true),
    KEY("title", "for reports", .kind = KEY_TEXT, .of_case = true),
    KEY("description", "a paragraph for reports", .kind = KEY_TEXT, .of_case = true),
    KEY("constants", "names for numbers", NAMED(constants),
        ITEM("a number, in sweep variables and earlier constants", A_NAMED_NUMBER)),
    KEY("definitions", "names for formulas", NAMED(definitions),
        ITEM("a formula that later ones may use", A_NAMED_FORMULA)),
    KEY("fields", "the equation of each field, with its exact solution; f is derived",
        NAMED(fields), ITEM(NULL, A_BLOCK(field_keys)),
        .example = "{u: {exact: exp(-t)*sin(x)}}"),
    KEY("mesh", "the domain and its cells", BLOCK(mesh, mesh_keys)),
    KEY("time", "the interval and its step; left out, the problem is steady", BLOCK(time, time_keys)),
    KEY("method", "the elements and the scheme", BLOCK(method, method_keys)),
    KEY("solver", "the built-in solver's tolerance, or a solver of your own",
        BLOCK(solver, solver_keys)),
    KEY("sweep", "variables that other keys use, with their values",
        .kind = KEY_NAMED, .item_size = sizeof(sweep_variable),
        .inner = variable_keys, .example = "{M: [8, 16, 32]}", .of_case = true),
    KEY("errors", "what is measured; by default l2 and h1",
        NAMED(errors), ITEM(NULL, A_BLOCK(error_keys)),
        .example = "{l2: {}, peak: {norm: linf}}"),
    KEY("quantities", "what is computed from the solution at every step", NAMED(quantities),
        ITEM(NULL, A_BLOCK(quantity_keys)), .example = "{mass: {integral: u}}"),
    KEY("expect", "the gates: how each error must fall, and each quantity behave",
        SEVERAL(expect), ITEM(NULL, A_BLOCK(expect_keys))),
    KEY("output", "files and pictures besides the report", BLOCK(output, output_keys)),
    KEY("baseline", "how closely stored errors must be met",
        A_BLOCK(baseline_keys), .of_case = true),
    KEY("published", "a printed table to compare with",
        A_BLOCK(published_keys), .of_case = true),
    KEY("readings", NULL, .kind = KEY_NAMED, .of_case = true,
        ITEM("keys that change the case into another reading, also run", .kind = KEY_OVERLAY)),
    KEY("alternatives", NULL, .kind = KEY_NAMED, .of_case = true,
        ITEM("the like, tried only by audit", .kind = KEY_OVERLAY)),
    END};
#undef OWNER

const key schema_of_case = KEY("the case", NULL, A_BLOCK(case_keys));

// clang-format on
