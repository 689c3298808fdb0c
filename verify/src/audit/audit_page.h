// What audits have found, as text, as a page and as JSON.
#ifndef VERIFY_AUDIT_AUDIT_PAGE_H
#define VERIFY_AUDIT_AUDIT_PAGE_H

#include "audit/audit_result.h"
#include "formats/folder.h"

void audit_print(audit_list audits, FILE *out);
const char *audit_to_json(audit_list audits);

// Returns the path of the page.
const char *audit_write_page(audit_list audits, folder *out);

#endif
