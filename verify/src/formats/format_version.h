// The version of the files that verifem reads and writes.
#pragma once

#include "base/harness.h"

// That of every document that this version writes, and the newest that it reads.
enum { FORMAT = 1 };
