// A gate: one claim of a case, and the verdict on it. The exit status and every report come from
// the list of gates, and from nothing else.
#pragma once

#include "base/harness.h"

typedef enum { VERDICT_FAIL, VERDICT_PASS, VERDICT_SKIP, VERDICT_COUNT } verdict;

typedef struct {
    const char *word;  // in JSON and in tables
    const char *label; // in the terminal
} verdict_row;

extern const verdict_row gate_verdicts[VERDICT_COUNT];

typedef enum {
    // Those that `expect` can ask for.
    GATE_ORDER,
    GATE_UNCONDITIONAL,
    GATE_UNIFORM,
    GATE_BOUNDED,
    GATE_SENSITIVITY,
    GATE_CONSERVED,
    GATE_DECREASING,
    GATE_BETWEEN,
    // The others.
    GATE_RUNS,
    GATE_PUBLISHED,
    GATE_BASELINE,
    GATE_TIMING,
    GATE_ITERATIONS,
    GATE_CHECKS, // also stands for a kind that only a later version knows
    GATE_KIND_COUNT,
    EXPECTED_GATE_COUNT = GATE_RUNS,
} gate_kind;

typedef struct {
    const char *word;
    bool on_grid;               // it needs `across` as well as `along`
    bool checks_numbers;        // its pass says more than that the runs finish
    exit_status failure;        // the status when it fails
    const char *needs, *allows; // the keys of an `expect` entry, besides `gate`
} gate_row;

extern const gate_row gate_table[GATE_KIND_COUNT];

// What a gate can find. Only AS_EXPECTED passes, unless a control names another.
typedef enum {
    NO_FINDING = -1,
    // Those that a control can name.
    AS_EXPECTED,
    TOO_LOW,
    TOO_HIGH,
    NOT_ASYMPTOTIC,
    AT_FLOOR,
    LIMITED_BY_OTHER_STEP,
    TOO_FEW_LEVELS,
    NO_VALUE,
    UNBOUNDED,
    NOT_UNIFORM,
    NARROW_GRID,
    VIOLATED,
    // The others.
    STALE,
    FINDING_COUNT,
    CONTROL_FINDING_COUNT = STALE,
} finding;

typedef struct {
    const char *word;
    // What it means and what to change. {refined} and {other} stand for the two step sizes.
    const char *advice;
} finding_row;

extern const finding_row gate_findings[FINDING_COUNT];

// The change of a study that may turn an inconclusive finding into a verdict, the most urgent
// first.
typedef enum {
    NO_REMEDY,
    LINEARIZE,        // a lagged term that makes the scheme unstable
    OFF_THE_FLOOR,    // a tighter tolerance, or coarser levels
    FINER_OTHER_STEP, // of the mesh and the step, the one whose error falls too slowly
    // The two that are made throughout shrink a part of the error that falls faster than the
    // expected order. A smaller step comes before a finer level, which would make it costly.
    SMALLER_STEP_THROUGHOUT,
    FINER_LEVEL,
    FINER_MESH_THROUGHOUT,
} remedy;

typedef struct {
    const char *label;
    double size, error;
    double value;         // of the sweep variable; not stored in results
    double order;         // against the level before
    const char *left_out; // why it is not in the fit, or NULL
} series_level;

#define LEFT_OUT_AT_FLOOR "at the floor"

// Richardson's extrapolation, and Roache's grid convergence index of the finest value.
typedef struct {
    bool exists;
    double order, limit, gci;
    bool oscillates; // of a quantity: its last two changes differ in sign
} extrapolation;

// The data behind an order gate.
typedef struct {
    double order, uncertainty, expected, within;
    bool at_least;                         // the expected order is a lower bound
    bool in_time;                          // it is the step that is refined, not the mesh
    const struct order_evidence *evidence; // to judge it again; not stored in results

    extrapolation richardson;
    LIST_OF(series_level) levels; // from coarse to fine
} gate_series;

typedef struct {
    const char *label;
    double size, step, error;
    double ratio; // of the error to its bound
} grid_point;

typedef LIST_OF(grid_point) grid_points;

// The data behind a gate on a grid of sizes and steps. The numbers that do not apply are MISSING.
typedef struct {
    grid_points points;
    const char *ratio_is;
    double decades; // of tau / h^2
    double constant, least_constant, time_coefficient, space_coefficient;
} gate_grid;

typedef struct {
    const char *name;
    gate_kind kind;
    verdict verdict;
    const char *reason;
    finding finding;
    remedy remedy;                             // not stored in results
    finding control;                           // the finding that it must give, or NO_FINDING
    const char *error, *quantity, *along, *at; // of an `expect` entry; else NULL
    gate_series *series;                       // or NULL
    gate_grid *grid;                           // or NULL
    int value_count;                           // of printed or stored values that it stands for
    double low, high;      // the limits that the case sets, other than on an order; else MISSING
    double largest_change; // against a baseline; else MISSING
} gate;

typedef LIST_OF(gate) gate_list;

// A gate fails until something else is decided.
gate gate_create(gate_kind kind, const char *name);

// Appends such a gate. The pointer is valid until the list grows again.
gate *gate_add(gate_list *gates, gate_kind kind, const char *name);

// These give a gate its verdict.
void gate_decide(gate *g, bool holds, const char *format, ...) PRINTF_LIKE(3);
void gate_conclude(gate *g, finding found, const char *format, ...) PRINTF_LIKE(3);
void gate_skip(gate *g, const char *format, ...) PRINTF_LIKE(2);

int gate_count(gate_list gates, verdict wanted);

// The worst status of those that fail.
exit_status gate_status(gate_list gates);
