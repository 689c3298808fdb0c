// The parts that several documents share, to JSON and back. For the files of this folder alone.
#ifndef VERIFY_FORMATS_JSON_MEMBERS_H
#define VERIFY_FORMATS_JSON_MEMBERS_H

#include "formats/json/json.h"
#include "model/results.h"

json_t *parts_of_run(const run_result *r);
run_result parts_read_run(const json_t *object);

json_t *parts_of_shard(const sweep_part *part);
sweep_part *parts_read_shard(const json_t *object);

// A picture whose rows make no lattice is not read.
json_t *parts_of_pictures(field_pictures pictures);
field_pictures parts_read_pictures(json_t *object);

json_t *parts_of_gate(const gate *g);
gate parts_read_gate(const json_t *object);

json_t *parts_of_published(const published_result *published);
published_result parts_read_published(const json_t *object);

// With `spelled_out`, the norm, its reference and its time are given even where they are defaults.
json_t *parts_of_measure(const vf_measure *measure, bool spelled_out);
vf_measure parts_read_measure(const json_t *object);

#endif
