// Serialises settings as text, and hashes that text into fingerprints. Defaults are left out, so
// the text and the fingerprint of a case do not change when a later version adds keys.
#pragma once

#include "model/study.h"

// A lossless form: numbers keep all their digits, and names keep the user's order, on which a solve
// may depend.
const char *serialise_settings(const settings *s);
settings deserialise_settings(const char *exact);

// The same for one top-level key. "" if it has its default.
const char *serialise_key(const settings *s, const char *name);

// A hash of what decides the derived formulas.
const char *fingerprint_of_formulas(const settings *s, int dimension);

// A JSON array, such as ["sh","solver.sh","8"].
const char *serialise_texts(text_list texts);

// A hash of all that decides the errors of a run. Baselines store it, so for a given case it must
// never change.
const char *fingerprint_of_run(const run *r);

// The fingerprints that earlier releases gave this run. r->fingerprint must be set.
released_fingerprints fingerprints_of_releases(const run *r);

// A hash of the fingerprints of all its runs.
const char *fingerprint_of_study(const study *s);
