// What the error tends to under refinement, as a function, from its values on three levels.
#pragma once

#include "base/harness.h"

enum { LIMIT_LEVELS = 3 };

// From coarse to fine, and at the same points.
typedef struct {
    double sizes[LIMIT_LEVELS];
    number_list errors[LIMIT_LEVELS];
    double rounding; // what the files' digits and round-off leave uncertain
} error_levels;

// A part of the finest error, and the root mean square by which that may be off.
typedef struct {
    number_list values;
    double uncertainty;
} error_part;

// The order at which the levels approach each other. MISSING if they do not.
double limit_observed_order(const error_levels *levels);

// The part that no refinement removes. `expected` is the order of the values, or MISSING.
error_part limit_lasting_part(const error_levels *levels, double expected);

// The part that falls with the given order, where the rest falls faster.
error_part limit_fading_part(const error_levels *levels, double order);
