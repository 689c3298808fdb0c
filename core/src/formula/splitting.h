// The splitting of a formula into implicit and explicit parts, which old(...) marks.
#pragma once

#include "formula/graph.h"

// The formula with a in place of each old(a), as the forcing has it.
node splitting_remove(graph *g, node formula);
