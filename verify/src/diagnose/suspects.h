// Fits the errors that mistakes leave to the one that a solver shows, and weighs them against each
// other.
#pragma once

#include "diagnose/error_limit.h"
#include "exact/mistake.h"

// A mistake, and what is known of the error that it leaves.
typedef struct {
    mistake mistake;
    bool is_time_error;      // it stands for a correct solver's error, and is of no kind
    double lowest, highest;  // the amounts that it may have
    double tried;            // the amount of its latest solve, at first 0
    number_list effect;      // on the solution, at that amount
    number_list slope;       // of the effect, from the solve before
    number_list sensitivity; // the slope at 0
    int group;               // shared by those that no study can tell apart; 0 if there are none
    bool is_refuted;         // by a second exact solution

    double amount, misfit; // the best along that slope, and what it leaves of the error
} hypothesis;

typedef LIST_OF(hypothesis) hypothesis_list;

// Records the effect of another amount, and updates the slope.
void suspects_learn(hypothesis *c, double amount, number_list effect);

// The effect at its best amount.
number_list suspects_effect(const hypothesis *c);

// Gives each its amount and misfit, and sorts them, the best first.
void suspects_rank(hypothesis_list hypotheses, number_list error);

// Whether its amount is so near to the one that was tried that the slope holds.
bool suspects_is_settled(const hypothesis *c);

// Whether a part of the error is significantly larger than its uncertainty.
bool suspects_is_real(error_part part);

// Whether the residual of the fit is within the uncertainty.
bool suspects_explains(const hypothesis *c, error_part error);

// Whether it fits so much worse than the best that it is ruled out.
bool suspects_is_ruled_out(const hypothesis *c, const hypothesis *best, error_part error);

// Of ranked hypotheses, with one for each group, the best that points to another place than the
// first does and cannot be ruled out; or NULL.
const hypothesis *suspects_find_rival(hypothesis_list ranked, error_part error);
