// Converts the members that several JSON documents share, such as a run or a gate, in both ways.
#pragma once

#include "formats/json/json.h"
#include "model/results.h"

json_t *members_of_run(const run_result *r);
run_result members_read_run(const json_t *object);

// A picture whose rows have unequal lengths is left out when reading.
json_t *members_of_pictures(field_pictures pictures);
field_pictures members_read_pictures(json_t *object);

json_t *members_of_gate(const gate *g);
gate members_read_gate(const json_t *object);

json_t *members_of_published(const published_result *published);
published_result members_read_published(const json_t *object);

// With `with_defaults`, the norm, its reference and its time are given even where they are
// defaults.
json_t *members_of_measure(const vf_measure *measure, bool with_defaults);
vf_measure members_read_measure(const json_t *object);
