// Subsampling and interpolation of values at scattered points.
#pragma once

#include "base/harness.h"

// Whether a point is in a pseudo-random sample of about `most` of the `count` points. A regular
// stride could alias with the rows of a grid.
bool scattered_is_kept(int index, int count, int most);

// The values at `targets` of quadratics that are fitted to the nearest points. At one of the points
// it is the value there, or their mean if the point is given several times. `places`, which is not
// empty, and `targets` hold x, y and z of each point.
number_list scattered_interpolate(number_list places, number_list values, number_list targets);
