// A formula as a page shows it.
#pragma once

#include "base/harness.h"

// One MathML element. What cannot be typeset, as a very long formula, stays text.
const char *mathml_of(const char *formula);
