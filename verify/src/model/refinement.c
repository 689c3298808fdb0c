#include "model/refinement.h"

const char refinement_paste[] = "To keep that, put these lines in the place of the case's own:";

const char *refinement_describe(const refine_record *r) {
    text changes = {0};
    FOR_EACH (const char *, change, r->changes)
        text_put_item(&changes, " and ", "%s", *change);
    return text_format("--refine %s; %s", changes.length > 0 ? changes.bytes : "changed nothing",
                       r->ending);
}
