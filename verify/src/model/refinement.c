#include "model/refinement.h"

const char refinement_paste[] = "To keep that, put these lines in the place of the case's own:";

const char *refinement_describe(const refine_record *r) {
    const char *changes = text_list_join(r->changes, " and ");
    return text_format("--refine %s; %s", *changes ? changes : "changed nothing", r->ending);
}
