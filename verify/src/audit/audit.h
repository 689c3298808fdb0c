// Checks a printed table against itself, and searches for the reading that gives its numbers.
#pragma once

#include "audit/audit_result.h"
#include "drivers/driver.h"

// Rejects a case that cannot be audited. `found` is complete once the driver has finished.
driver audit_driver(const study *s, audit *found);
