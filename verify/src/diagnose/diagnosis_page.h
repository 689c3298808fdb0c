// A diagnosis, as text, as a page with pictures and as JSON.
#pragma once

#include "diagnose/diagnosis.h"
#include "formats/folder.h"

void diagnosis_print(const diagnosis *d, FILE *out);
const char *diagnosis_to_json(const diagnosis *d);

// Writes diagnosis.html and diagnosis.md, and returns the path of the first.
const char *diagnosis_write_page(const diagnosis *d, folder *out);
