// What audits have found, as text, as a page and as JSON.
#pragma once

#include "audit/audit_result.h"
#include "formats/folder.h"

void audit_print(audit_list audits, FILE *out);
const char *audit_to_json(audit_list audits);

// Returns the path of the page.
const char *audit_write_page(audit_list audits, folder *out);
