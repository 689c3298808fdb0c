// Looks for a change of a case under which its gates would see a term that they now miss.
#pragma once

#include "model/sensitivity.h"
#include "sensitivity/detector.h"

// terms[i] belongs to response i. Each term whose `detects` is above `wanted` gets as its advice
// the first change that a trial on the replica shows to be enough.
void advice_find(const responses *known, detector_list detectors, double wanted,
                 term_sensitivity *terms);
