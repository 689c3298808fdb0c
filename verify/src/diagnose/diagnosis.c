#include "diagnose/diagnosis.h"

const char *const diagnosis_verdict_words[DIAGNOSIS_VERDICT_COUNT] = {
    [DIAGNOSED_CORRECT] = "no-fault", [INCONCLUSIVE] = "inconclusive", [DIAGNOSED_WRONG] = "fault"};

const series_diagnosis *diagnosis_worst(const diagnosis *d) {
    const series_diagnosis *worst = d->series.items;
    FOR_EACH (const series_diagnosis, series, d->series)
        if (series->verdict > worst->verdict)
            worst = series;
    return worst;
}

const char *diagnosis_show_factor(double factor) {
    const int decimals = (int)fmin(12, fmax(2, ceil(0.7 - log10(fabs(factor - 1)))));
    // Adding zero turns -0 into 0.
    const double shown = round(factor * pow(10, decimals)) / pow(10, decimals) + 0.0;
    return text_format("%.*f", decimals, shown);
}

const char *diagnosis_describe(const suspect *s) {
    text sentence = {0};
    text_put(&sentence, "%s", s->mistake.what);
    if (s->mistake.is_delay)
        text_put(&sentence, " taken at t %c %.2g", s->delay > 0 ? '-' : '+', fabs(s->delay));
    else if (s->mistake.kind == IN_NUMERICAL_DIFFUSION)
        text_put(&sentence, ", %.2g times that of first-order upwinding", s->factor);
    else if (!s->mistake.is_discrete)
        text_put(&sentence, " times %s", diagnosis_show_factor(s->factor));
    FOR_EACH (const suspect, other, s->same_as)
        text_put(&sentence, ", the same as %s", diagnosis_describe(other));
    return sentence.bytes;
}
