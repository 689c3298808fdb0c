// Goes on with a study whose order gates are inconclusive, or says how the user could.
#pragma once

#include "drivers/driver.h"

// Makes the runs of the sweep, and then further ones for at most `seconds`. At the end `s` is the
// changed case, and its `refinement` tells what was done.
driver driver_for_refinement(study *s, double seconds);

// The line of the case that --refine would change first, with its new value; or NULL.
const char *refine_suggest(const study *s, gate_list gates);
