// Reads case files into studies. An invalid case is rejected here, with the place of the error.
#pragma once

#include "model/study.h"

// `sets` holds the "KEY=VALUE" texts of --set.
study case_load(const char *path, text_list sets);

// Loads the study's text again, and applies `sets` after the changes that it already has.
study case_load_changed(const study *s, text_list sets);

// A line of YAML for each top-level key that the study's changes touch. Replacing the file's keys
// by these lines gives the same study without --set.
text_list case_changed_lines(const study *s);

// "change line 7 of case.yaml to sweep: {M: [8, 16, 32]}", for a dotted key that the study changes.
const char *case_describe_change(const study *s, const char *path);

// Loads the cases in files and folders. Two cases with the same name are rejected.
study_list case_load_all(text_list paths, text_list sets);
