// Vector algebra on lists of numbers. The operands of a call have the same length.
#pragma once

#include "base/statistics.h"

// a x + b y, as a new list.
number_list vectors_combine(double a, number_list x, double b, number_list y);

// The mean of the products, and the root of the mean square.
double vectors_dot(number_list x, number_list y);
double vectors_norm(number_list x);
double vectors_distance(number_list x, number_list y);

// The sine of the angle between the lines that x and y span.
double vectors_sine(number_list x, number_list y);
