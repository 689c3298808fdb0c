// The typos that a paper's formulas may hold: a sign, a whole coefficient or a power.
#pragma once

#include "audit/audit_result.h"
#include "model/settings.h"

enum { TYPO_LIMIT = 1000 };

typedef LIST_OF(formula_typo) typo_list;

// The formulas with one typo put right: at one place, or wherever the same sum stands. Only the
// first TYPO_LIMIT changes at one place are taken. A result need not be a valid formula.
typo_list typos_list(const settings *s);

// Changes the settings, and nothing that they share with others.
void typos_apply(const formula_typo *change, settings *s);
