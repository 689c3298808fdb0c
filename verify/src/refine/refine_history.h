// The stages that --refine has been through, and what they say of the next one.
//
// Whoever changes a study until it passes will in the end pass a wrong solver. So a verdict is
// never reopened, and a pass is taken only once nothing in the trail speaks against it.
#ifndef VERIFY_REFINE_REFINE_HISTORY_H
#define VERIFY_REFINE_REFINE_HISTORY_H

#include "drivers/revision.h"

typedef enum { ADD_FINER, ADD_COARSER, HALVE_STEP, HALVE_MESH, TIGHTEN } move;

typedef struct {
    revision revision; // all its runs have results
    move move;         // that led to it; the first stage has none
    gate_list gates;   // of its `expect` entries
} stage;

// The first is the case as it is written.
typedef LIST_OF(stage) refine_history;

const stage *refine_history_latest(const refine_history *t);

// The last stage in which a gate fails, or else the first.
const stage *refine_history_last_failing(const refine_history *t);

// Judges a revision, and adds it. If it says less than the stage before it, it is not added, and
// the result is the reason; else that is NULL.
const char *refine_history_add(refine_history *t, revision next, move m);

typedef struct {
    const char *ending; // why to stop without a pass; or NULL
    const gate *gate; // that asks for the move; NULL, with no ending, if the latest stage is a pass
    move move;
} refine_history_advice;

refine_history_advice refine_history_advise(const refine_history *t);

#endif
