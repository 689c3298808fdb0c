// Changes of a case that are tried on its replica, before they are given as advice.
#pragma once

#include "sensitivity/replica.h"

// A member that is 0 changes nothing.
typedef struct {
    double amplitude;    // of a wave that is added to each field, relative to the field's magnitude
    double wavenumber;   // over the width of the domain
    double frequency;    // over the time that is kept
    bool keeps_data;     // the wave fades out towards the box around the domain, and towards t = 0
    double duration;     // the share of the time interval that is kept
    double slowdown;     // the same solution takes this many times as long
    const mistake *term; // a coefficient that is multiplied by `factor`
    double factor;
} variation;

// A changed copy of the replica, whose plain run has not been made.
replica variation_apply(const replica *r, const variation *v);
