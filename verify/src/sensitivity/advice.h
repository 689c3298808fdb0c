// Looks for a change of a case under which its gates would see a term that they now miss.
#pragma once

#include "model/sensitivity.h"
#include "sensitivity/detector.h"

// The owner of each trial is its term_sensitivity. Each whose `detects` is above `wanted` gets as
// its advice the first change that a trial on the replica shows to be enough.
void advice_find(const replica *r, trial_list trials, detector_list detectors, double wanted);
