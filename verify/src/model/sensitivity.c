#include "model/sensitivity.h"

bool sensitivity_is_untested(const term_sensitivity *term) {
    return !(term->detects < 1);
}

const char *sensitivity_show(const term_sensitivity *term) {
    if (isnan(term->detects))
        return "none";
    return text_format("%g%%%s", 100 * term->detects, term->estimate ? " (an estimate)" : "");
}

const char *sensitivity_describe(const sensitivity_result *found) {
    text list = {0};
    FOR_EACH (const term_sensitivity, term, found->terms)
        if (!sensitivity_is_untested(term))
            text_put_item(&list, ", ", "%s in %s", sensitivity_show(term), term->what);
    if (list.length == 0)
        return NULL;
    if (found->lower_order)
        text_put(&list, "; a time scheme of one order less would be %s", found->lower_order);
    return text_format("catches an error of %s", list.bytes);
}
