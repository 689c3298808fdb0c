// One part of a sweep that --shard has split: what `report` needs to join it with the others.
#ifndef VERIFY_MODEL_SHARD_PART_H
#define VERIFY_MODEL_SHARD_PART_H

#include "model/run_result.h"

typedef struct {
    int job; // its number among those of the whole sweep
    run_result answer;
} part_answer;

typedef struct {
    int index, count;   // the index counts from 1
    const char *plan;   // a hash of the whole sweep, which all its parts have in common
    const char *folder; // where the command was given
    text_list words;    // those of its arguments that say what is solved, and how it is judged
    LIST_OF(part_answer) answers;
} sweep_part;

#endif
