#include "report/mathml.h"
#include "report/escape.h"

#include <verifem/equation.h>

const char *mathml_of(const char *formula) {
    text_capture capture;
    const vf_status status = vf_formula_write_mathml(formula, text_capture_open(&capture), NULL);
    const char *markup = text_capture_close(&capture);
    return status == VF_OK ? markup : text_format("<mtext>%s</mtext>", escape_xml(formula));
}
