// Finds initial values that disagree with the boundary data, which costs order.
#pragma once

#include "model/study.h"

// A sentence for each field of the run that has no exact solution, and starts so.
text_list compatibility_warnings(const run *r);
