// A sweep in parts: `run --shard` makes one, and `report` joins them.
#pragma once

#include "commands/commands.h"

// Solves the part that --shard names, and judges only that its runs finish.
results parts_run(const arguments *a, study_list studies, batch_options options);

// Reads the cases again, and judges them by the parts' runs as if one command had made them all.
// It is bad input unless `all` are each part of one sweep, once. `paths` name them in messages.
results parts_join(const results *all, text_list paths);
