// Translates runs of arithmetic instructions into x86-64 loops, in which the temporaries stay in
// registers. The interpreter has to store each result and load it again, which takes longer than
// the arithmetic. It remains the definition, and runs whatever is not translated.
#pragma once

#include "simd/program.h"

// Sets `loop` and `loop_length` in the first instruction of each run. It does nothing if the
// kernels have no such instruction set, or the system refuses executable memory. The code lives in
// the scope.
void jit_x86_translate(scope *s, program *p);
