// One shard of a sweep, with what `report` needs to join it to the other shards.
#pragma once

#include "model/run_result.h"

typedef struct {
    int job; // the job's index in the whole sweep
    run_result answer;
} part_answer;

typedef struct {
    int index, count;   // the index counts from 1
    const char *plan;   // a hash of the whole sweep, equal in all its shards
    const char *folder; // the working directory of the command
    text_list words;    // the arguments that affect what is solved and how it is judged
    value_list solvers; // a hash of each file that the external commands name and only read
    LIST_OF(part_answer) answers;
} sweep_part;
