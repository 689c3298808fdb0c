// The slips that a paper's formulas may hold: a sign, a whole coefficient or a power.
#ifndef VERIFY_AUDIT_FORMULA_TYPOS_H
#define VERIFY_AUDIT_FORMULA_TYPOS_H

#include "audit/audit_result.h"
#include "model/settings.h"

enum { SLIP_LIMIT = 1000 };

typedef LIST_OF(slip) slip_list;

// The formulas with one slip put right: at one place, or wherever the same sum stands. Only the
// first SLIP_LIMIT changes at one place are taken. A result need not be a valid formula.
slip_list slips_list(const settings *s);

// Changes the settings, and nothing that they share with others.
void slips_apply(const slip *change, settings *s);

#endif
