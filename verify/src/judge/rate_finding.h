// What the slopes of a series show, and what to do about it.
#pragma once

#include "judge/rate.h"

// The levels [first, end) that are fitted, and their slopes.
typedef struct {
    const rate_level *levels; // from coarse to fine
    int first, end;
    double order, uncertainty;
    double lowest, highest;   // of the pairwise orders
    double finest, preceding; // the last two of them
    double ratio;             // of refinement, from the one pair to the other
    bool regressed;           // a level left out as too coarse has a smaller error than the finest
} rate_slopes;

typedef struct {
    finding finding;
    remedy remedy;
    const char *advice; // "" for a pass
} rate_finding;

// Whether the fitted order and the finest pairwise order are both in the band of the claim.
bool rate_in_band(const rate_slopes *f, const rate_claim *claim);

// For a fit of three levels or more.
rate_finding rate_find(const rate_slopes *f, const rate_claim *claim);
