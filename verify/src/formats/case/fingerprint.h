// Settings as text, with the defaults left out. So equal settings have equal texts, also when later
// versions add keys.
#ifndef VERIFY_FORMATS_CASE_FINGERPRINT_H
#define VERIFY_FORMATS_CASE_FINGERPRINT_H

#include "model/study.h"

// Exact, and in the order of the user's names, on which a solve may depend. spelling_read gives the
// settings back.
const char *spelling_exact(const settings *s);
settings spelling_read(const char *exact);

// The same for one top-level key. "" if it has its default.
const char *spelling_of_key(const settings *s, const char *name);

// A hash of what decides the derived formulas.
const char *spelling_of_formulas(const settings *s, int dimension);

// ["sh","solver.sh","8"]
const char *spelling_of_texts(text_list texts);

// A hash of all that decides the errors of a run. Baselines store it, so for a given case it must
// never change.
const char *fingerprint_of_run(const run *r);

// The run has its own fingerprint already.
released_fingerprints fingerprints_of_releases(const run *r);

// A hash of the fingerprints of all its runs.
const char *fingerprint_of_study(const study *s);

#endif
