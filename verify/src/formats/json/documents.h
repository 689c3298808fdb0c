// verifem's JSON documents, to text and back. A reader rejects a file that is not JSON, is of
// another kind, or has a newer format.
#pragma once

#include "model/baseline.h"
#include "model/history.h"
#include "model/results.h"

const char *document_of_results(const results *all);

// `path` is a results file, or a folder that holds results.json. The first rejects one part of a
// sweep.
results document_read_results(const char *path);
results document_read_results_or_part(const char *path);

const char *document_of_baseline(const baseline *stored);

// NULL if there is no such file.
const baseline *document_read_baseline(const char *path);

const char *document_of_entry(const history_entry *entry);
history_entry document_read_entry(const char *path);

// A hash of the entry, without the time at which it was added.
const char *document_hash_entry(const history_entry *entry);

// A run's result on one line and with all its digits, as a worker sends it and as --resume stores
// it. The reader returns false for any other text.
const char *document_of_answer(const run_result *answer);
bool document_read_answer(const char *line, run_result *answer);

// A JSON Schema of a case file.
const char *document_of_case_schema(void);

const char *document_library_version(void);
