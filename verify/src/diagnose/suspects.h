// Fits the errors that mistakes leave to the one that a solver shows, and weighs them against each
// other. docs/diagnose.md states the rules.
#ifndef VERIFY_DIAGNOSE_SUSPECTS_H
#define VERIFY_DIAGNOSE_SUSPECTS_H

#include "exact/mistake.h"
#include "judge/error_limit.h"

// A mistake, and what is known of the error that it leaves.
typedef struct {
    mistake mistake;
    bool is_innocent;        // it stands for a correct solver's error, and is of no kind
    double lowest, highest;  // the amounts that it may have
    double tried;            // the amount of its latest solve, at first 0
    number_list effect;      // on the solution, at that amount
    number_list slope;       // of the effect, from the solve before
    number_list sensitivity; // the slope at 0
    double amount, misfit;   // the best along that slope, and what it leaves of the error
} candidate;

typedef LIST_OF(candidate) candidate_list;

// Takes in the effect of another amount.
void suspicion_learn(candidate *c, double amount, number_list effect);

// The effect at its best amount.
number_list suspicion_effect(const candidate *c);

// Gives each its amount and misfit, and sorts them, the best first.
void suspicion_rank(candidate_list candidates, number_list error);

// Whether its amount is so near to the one that was tried that the slope holds.
bool suspicion_is_settled(const candidate *c);

// Whether a part of the error is more than its uncertainty could make of nothing.
bool suspicion_is_real(error_part part);

// Whether what the candidate leaves of the error is no more than is uncertain.
bool suspicion_explains(const candidate *c, error_part error);

// Of ranked candidates, the best that points to another place than the first does and cannot be
// ruled out; or NULL.
const candidate *suspicion_find_rival(candidate_list ranked, error_part error);

#endif
