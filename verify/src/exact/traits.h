// Finds manufactured solutions that would hide a fault or cannot be solved for, by sampling the
// terms of the equation.
#ifndef VERIFY_EXACT_TRAITS_H
#define VERIFY_EXACT_TRAITS_H

#include "model/study.h"

// A sentence for each weakness of the case's own reading.
text_list weakness_warnings(const study *s);

// Gives the runs of every reading their traits, for the judge.
void weakness_set_traits(study *s);

// A sentence for each field of the run whose forcing is wrong, since its solution or flux jumps.
text_list weakness_jumps(const run *r);

// The fields of the run whose derived forcing vanishes.
text_list weakness_unforced_fields(const run *r);

#endif
