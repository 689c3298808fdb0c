// The numbers that an external solver prints.
#pragma once

#include "model/values.h"

// Those of the `wanted` words that a number follows on their line, each with the last such number
// that a terminal would show. This reads "l2 0.01", "l2 = 1.0D-02" and {"l2": 0.01} alike. A number
// that has gone wrong, such as NaN or ******, is MISSING.
value_list solver_output_read(const char *output, text_list wanted);
