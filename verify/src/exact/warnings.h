// Finds manufactured solutions that would hide a mistake or cannot be solved for, by sampling the
// terms of the equation.
#pragma once

#include "model/study.h"

// A sentence for each weakness of the case's own reading.
text_list warnings_of_study(const study *s);

// A sentence for each field of the run whose forcing is wrong, since its solution or flux jumps.
text_list warnings_of_jumps(const run *r);

// The fields of the run whose derived forcing vanishes.
text_list warnings_unforced_fields(const run *r);
