// Measures what the order gates of a case can see, and marks the terms that they leave untested.
#pragma once

#include "model/results.h"
#include "sensitivity/detector.h"

// The least `detects` among the case's sensitivity gates, or MISSING if it has none.
double sensitivity_claim(const study *s);

// Whether the case gets this without being asked: it has an external solver, or a sensitivity gate.
bool sensitivity_is_needed(const study *s);

// For each term, the smallest mistake that one of the detectors notices. Terms above `wanted` get
// advice, unless that is infinite.
sensitivity_result sensitivity_measure(const study *s, detector_list detectors, double wanted,
                                       batch_options options);

// Adds that to a judged case, with the gates that follow from it.
void sensitivity_judge(const study *s, batch_options options, case_result *c);

// "the diffusivity is untested: ...", with the advice.
const char *sensitivity_explain(const term_sensitivity *term);
