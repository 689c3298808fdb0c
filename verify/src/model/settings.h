// The settings of one run: the keys of its case, evaluated, with the defaults filled in.
// formats/case/keys.c maps each key to its member here. An absent key that has no default is
// MISSING if it is a real number, 0 if it is an integer, and NULL if it is a string.
#pragma once

#include "model/error_definitions.h"
#include "model/gate.h"
#include "model/values.h"
#include <private/facts.h>
#include <private/schemes.h>

typedef struct {
    const char *name;
    bool neumann;
    double robin, dirichlet; // the Robin coefficient, and a constant Dirichlet value
    // For a field with no exact solution, the formula of at most one of these gives the data.
    const char *dirichlet_data, *neumann_data, *robin_data;
} side_settings;

typedef struct {
    const char *name;
    const char *exact, *initial, *diffusivity, *source;
    const char *capacity, *storage;
    LIST_OF(text_list) tensor; // by rows, in place of the diffusivity
    text_list flux;
    bool unforced;
    const char *equation; // for an external solver, in place of all the terms
    LIST_OF(side_settings) boundary;
    field_facts facts; // no key: the core finds these when the case is validated
} field_settings;

typedef LIST_OF(int) whole_list;

typedef struct {
    vf_shape shape;
    int n;
    const char *file; // relative to the case
    int refine;
    bool curved;
    vf_diagonal diagonal;
    double rotate, scale;
    number_list shift;
    vf_cell cell;
    whole_list n_along;      // in place of n
    number_list scale_along; // in place of scale
    whole_list periodic;     // axes, from 0
    vf_coordinates coordinates;
} mesh_settings;

typedef struct {
    double end, step;
    double grading;
    number_list ratios;
} time_settings;

typedef struct {
    LIST_OF(number_list) a;
    number_list b;
    int order;
} tableau_settings;

typedef enum { FROM_INTERPOLANT, FROM_RITZ, FROM_L2 } initial_value;

typedef struct {
    int degree;
    vf_scheme scheme;
    tableau_settings tableau; // in place of the scheme, if it has rows
    vf_first_steps start;
    initial_value initial;
    vf_nonlinear nonlinear; // for the built-in solver, the default is already resolved
    bool old_forcing, nodal_forcing, nodal_diffusivity, lumped;
    int quadrature;
    bool splits_at_first_order; // no key: the terms with old(a, k) are only of first order
} method_settings;

// The file of exported formulas that an external solver reads.
typedef struct {
    const char *file; // relative to the case
    int language;     // a row of language_table
} forcing_settings;

typedef enum { DATA_UNSTATED = -1, DATA_OF_POINTS, DATA_OF_CELLS } data_location;

// The file that an external solver writes, and how to read it.
typedef struct {
    const char *file; // relative to the case, or to the run's copy of solver.folder
    data_location data;
    value_list arrays; // by field: the name of an array or a column, with [k] for a component
    text_list columns; // of a table, in place of its header
} solution_settings;

// The syntax of the expressions in templates.
typedef struct {
    int language; // infix, c or python
    value_list names;
} formula_settings;

typedef LIST_OF(text_list) command_list;

typedef struct {
    double tolerance;
    vf_preconditioner preconditioner;
    text_list command;     // of an external solver
    command_list commands; // several, in its place
    value_list environment;
    const char *folder; // of an input deck, relative to the case
    formula_settings formulas;
    value_list template_values; // no key: the constants and sweep variables that the templates use
    solution_settings solution;
    double timeout;
    forcing_settings forcing;
} solver_settings;

// An entry of `quantities`, which has one of the three formulas.
typedef struct {
    const char *name;
    const char *integral, *min, *max;
    const char *side;
} quantity_settings;

// An entry of `expect`.
typedef struct {
    gate_kind gate;
    const char *error, *quantity, *along, *across;
    value_list at;
    double order, within, factor;
    double at_least; // if it is given, `order` holds it too
    double detects, low, high;

    finding fails;
} expectation;

typedef LIST_OF(expectation) expectation_list;

typedef struct {
    bool history, vtu, mesh, picture;
} output_settings;

typedef struct {
    value_list constants; // those that the formulas use, including sweep variables
    value_list definitions;
    LIST_OF(field_settings) fields;
    mesh_settings mesh;
    time_settings time;
    method_settings method;
    solver_settings solver;
    error_definitions errors;
    LIST_OF(quantity_settings) quantities;
    expectation_list expect;
    output_settings output;
} settings;

// The default tolerance of an observed order.
#define DEFAULT_WITHIN 0.2

// Fills in the defaults that depend on other keys.
void settings_complete(settings *s);

int settings_default_quadrature(const settings *s);

// The row of its scheme, or one for its tableau.
scheme_row settings_scheme(const settings *s);

// Whether each of its fields has an exact solution.
bool settings_is_manufactured(const settings *s);

// The formula of a side's data, or NULL.
const char *settings_side_data(const side_settings *side);

bool settings_is_external(const settings *s);

// The commands of an external solver, be it one or several.
command_list settings_commands(const settings *s);

// All that an external solver is told: its commands with && between them, its environment, and the
// values in its templates.
text_list settings_solver_input(const settings *s);

// A run without `time` counts as making one step. For the built-in solver it is a steady problem,
// whereas an external solver may take time steps that the case does not mention.
bool settings_has_time(const settings *s);
bool settings_is_steady(const settings *s);
int settings_steps(const settings *s);

// Whether the case has time steps, or its exact solution depends on t.
bool settings_solution_changes(const settings *s);

// The parts of those errors that an order gate judges: each field's, if the error sums several, the
// seminorm, if it is the full H1 norm, and the error of a file up to a constant. The parts are
// absolute errors.
error_definitions settings_error_parts(const settings *s);

// The name of a part, as in "l2 of c". `part` is a field's name, or one of these.
const char *settings_part_name(const char *error, const char *part);
#define SEMINORM_PART "the gradient"
#define CENTRED_PART "what is left without the mean"

// Whether the field has a Neumann or Robin boundary.
bool settings_has_flux_data(const field_settings *field);

// Replaces the fields by copies whose formulas may be changed, and returns those.
field_settings *settings_own_fields(settings *s);
