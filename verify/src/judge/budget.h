// Where a run's error comes from, found by tightening one setting at a time.
#ifndef VERIFY_BUDGET_H
#define VERIFY_BUDGET_H

#include "run/batch.h"

// Adds the tightened runs of the case's own reading to a batch, and returns them.
run *budget_plan(batch *b, const study *s);

// After the batch has run: gives each run's result a "budget" of shares, by error and by source.
void budget_settle(const study *s, const run *tightened);

#endif
