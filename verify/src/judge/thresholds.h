// The thresholds on which the judge's verdicts and warnings depend, each with its reason.
#pragma once

#include "base/harness.h"

// Orders of convergence.

// No method in use has a higher order than `highest_order`; such a slope comes from an error that
// is tiny by accident. With no order stated, a slope below `lowest_order` is a plateau.
static const double lowest_order = 0.2, highest_order = 12;

// A mistake in a solver costs half an order or more, and superconvergence gains a whole one. On
// three levels, the next term of the error's expansion can cause a smaller gap than these.
static const double least_loss = 0.45, least_gain = 0.8;

// The next term of the expansion grows with the order. Above this share of the expected order, less
// than a whole order is lost, even of the order 5.
static const double nearly_right = 0.8;

// Superconvergence gains one order. An error that drops faster by this much had another cause.
static const double steep_drop = 1.5;

// The factors by which the gap to the expected order must shrink from one pair of levels to the
// next, for the study to count as not yet asymptotic. The next term of the expansion halves the gap
// when h is halved. A small gap need only shrink visibly.
static const double fast_approach = 1.5, slow_approach = 1.1;

// Where the start of a multistep scheme takes this share of a run's steps, it changes the error by
// about as much. That moves the order between two levels by more than the usual band.
static const double starting_share = 0.25;

// The floor is an estimate, and round-off grows as the levels get finer. So errors up to this many
// times the floor can still be caused by it.
static const double floor_margin = 100;

// Evaluating an error costs a few dozen roundings, so an error below this many machine epsilons of
// the solution carries no information, even if it happens to continue the line.
static const double noise_epsilons = 50;

// Orders that differ by this much are different orders, even when coarse meshes blur them.
static const double half_order = 0.5;

// One field of several is said not to converge only if its error is above this share of its size.
// A smaller plateau may come from a coupled field's error. A step size that the series does not
// refine can leave a larger one in a correct solver.
static const double stalled_error = 1e-4, stalled_with_other = 1e-2;

// The error of the values is about h/5 times that of the gradient. So it can dominate the full H1
// norm only if h is above this, in the units of the case.
static const double least_mixing_size = 1;

// Richardson extrapolation.

// Roache's factor of safety for an order that is observed on three grids, and the least ratio of
// sizes that Celik et al. (2008) recommend.
static const double gci_safety = 1.25, least_size_ratio = 1.3;

// In pointwise extrapolation, an observed order up to `order_slack` below a whole number is taken
// as that number. Levels that hardly approach each other are given `fallback_order`, which makes
// the uncertainty of the limit large but finite.
static const double order_slack = 0.3, fallback_order = 0.25;

// Grids of h and tau.

// A step restriction shows only where tau / h^2 is large, and its absence only by comparison with
// runs where it is small. So tau / h^2 must span this many decades.
static const double least_decades = 4;

// Warnings.

// The relative difference allowed between the powers at which two measures of the mesh size fall. A
// wrong dimension, as in h = 1/cells for h = 1/sqrt(cells), changes the power by a third or more.
static const double power_tolerance = 0.25;

// The difference between two programs' values of one formula, relative to its largest value.
static const double formula_round_off = 1e-14;

// Benchmarks.

// A machine's speed drifts by several per cent from hour to hour, which repeats do not show, and
// the time of a very short run depends mostly on the scheduler.
static const double least_slowdown = 1.15, least_seconds = 0.005;

// One build repeats its iteration counts exactly. This ratio and margin allow for a change of
// round-off, as from a new C library, that costs a few solves one more iteration.
static const double iteration_ratio = 1.05, iteration_margin = 2;

// A rule on a quantity is not said to hold if it is broken by more than this share of the quantity,
// even if many steps or a file's few digits could explain that. Five digits stay below it.
static const double least_breach = 1e-4;

// A solver's first output is not the initial value if it differs by this share. The projection of a
// jump onto 16 cells differs by about half as much.
static const double wrong_initial_value = 0.3;
