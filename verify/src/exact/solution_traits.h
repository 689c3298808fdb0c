// Finds the properties of an exact solution that change the orders to expect.
#pragma once

#include "model/study.h"

// Gives the runs of every reading their traits, for the judge and for diagnose.
void traits_find(study *s);
