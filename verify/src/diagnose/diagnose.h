// Runs a case, and says what is wrong with its solver.
#pragma once

#include "diagnose/diagnosis.h"
#include "run/batch.h"

// `seconds` limits the finer levels that it may add to the study.
diagnosis diagnose_study(study *s, batch_options options, double seconds);
