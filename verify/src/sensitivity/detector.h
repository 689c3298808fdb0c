// A detector is a gate, or its rule for one field, seen as a norm and the least error that it
// notices.
#pragma once

#include "sensitivity/response.h"

typedef struct {
    const run *finest;
    vf_measure measure;
    double resolution;
    const struct order_evidence *evidence; // of a gate that has passed; NULL for any other detector
} detector;

typedef LIST_OF(detector) detector_list;

// Those of the order gates. A gate that has failed counts only if none has passed.
detector_list detectors_of_gates(gate_list gates);

// For a run that no gate has passed.
detector detector_of_run(const run *finest, const char *error);

// The smallest relative mistake that one of the detectors notices, to two digits; or MISSING.
double detectors_smallest_mistake(detector_list detectors, const replica *r, const trial *t);

// Whether a gate would fail a time scheme of one order less: "caught" or "missed". NULL if there is
// no such scheme, or the steps are not known.
const char *detectors_judge_lower_order(detector_list detectors, const replica *r);
