// Finds the properties of an exact solution that change the orders to expect.
#ifndef VERIFY_EXACT_SOLUTION_TRAITS_H
#define VERIFY_EXACT_SOLUTION_TRAITS_H

#include "model/study.h"

// Gives the runs of every reading their traits, for the judge.
void traits_find(study *s);

#endif
