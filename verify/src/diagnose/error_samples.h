// The errors of the finest levels of a series, at points that they share.
#pragma once

#include "diagnose/error_limit.h"
#include "diagnose/series.h"
#include "model/picture.h"
#include "sensitivity/replica.h"

typedef struct {
    comparison_points points;
    error_levels levels;
    const run *coarsest, *finest;
} error_samples;

// Of a series with LIMIT_LEVELS levels or more, whose runs have kept their nodal errors.
// With NULL it chooses the points.
error_samples samples_gather(const series *s, const comparison_points *points);

// Appends a picture of each field of a function at the points. A 3D one is seen along z.
void samples_draw(const error_samples *e, number_list function, const char *name,
                  picture_list *pictures);
