// The attempts that --refine has made, and the choice of the next one. A study that is changed
// until it passes would in the end pass a wrong solver. So a conclusive verdict is final, and a
// pass is accepted only if nothing in the history contradicts it.
#pragma once

#include "drivers/revision.h"

typedef enum { ADD_FINER, ADD_COARSER, HALVE_STEP, HALVE_MESH, TIGHTEN, TREAT_IMPLICITLY } move;

typedef struct {
    revision revision; // all its runs have results
    move move;         // that led to it; the first attempt has none
    gate_list gates;   // of its `expect` entries
} attempt;

// The first is the case as it is written.
typedef LIST_OF(attempt) refine_history;

// For a gate that has a remedy.
move refine_move_for(const gate *g);

const attempt *refine_history_latest(const refine_history *history);

// The last level of a gate that has a series.
const series_level *refine_finest_level(const gate *g);

// Judges an attempt, adds it and returns NULL. If it is less informative than the attempt before
// it, it is not added, and the reason is returned.
const char *refine_history_add(refine_history *history, attempt next);

typedef struct {
    const char *ending; // why to stop without a pass; or NULL
    const gate *gate;   // asks for the move; if both are NULL, the latest attempt is a pass
    move move;
} refine_advice;

refine_advice refine_history_advise(const refine_history *history);
