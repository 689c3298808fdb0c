// Splits the jobs of a batch into shards, also called parts, and joins their answers again.
#pragma once

#include "model/results.h"
#include "run/batch.h"

// Runs only the jobs of this part, and adds their answers to it. The parts have about equal work,
// and depend on nothing but the batch and their number.
void shard_run(const batch *whole, sweep_part *part);

// Gives every run of the batch its result from the parts' answers, and solves nothing. It is bad
// input unless they answer each job once.
void shard_join(batch *whole, const results *parts, int count);
