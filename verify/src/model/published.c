#include "model/published.h"

const agreement_row published_agreements[AGREEMENT_COUNT] = {
    [REPRODUCED] = {"reproduced", "reproduced", NULL},
    [ERRATUM] = {"erratum", "erratum", "corrected"},
    [WITHIN_SPREAD] = {"within-spread", "within the spread of meshes", "within"},
    [CLOSE] = {"close", "close", "within"},
    [NOT_REPRODUCED] = {"not-reproduced", "not reproduced", "ratio"},
};

double published_number(const char *printed) {
    char *copy = text_trim(printed);
    char *exponent = strpbrk(copy, "Dd");
    if (exponent)
        *exponent = 'E';
    // A PDF has a minus sign or a dash, both of three bytes.
    char *minus = strstr(copy, "\u2212");
    if (!minus)
        minus = strstr(copy, "\u2013");
    if (minus) {
        *minus = '-';
        memmove(minus + 1, minus + 3, strlen(minus + 3) + 1);
    }
    char *end = NULL;
    const double value = strtod(copy, &end);
    const bool whole = end > copy && !*end;
    memory_free(copy);
    return whole ? value : MISSING;
}

// One unit of the last printed digit, relative to the value.
static double last_digit(const char *printed) {
    double digits = 0;
    for (const char *c = printed; *c && !strchr("eEdD", *c); c++)
        if (*c >= '0' && *c <= '9')
            digits = 10 * digits + (*c - '0');
    return 1 / digits;
}

// A thousandth allows for another quadrature rule and solver, which papers do not state.
// A value printed with fewer digits gets one unit of its last.
double published_tolerance(const char *printed) {
    return fmax(1e-3, fmin(last_digit(printed), 0.5));
}

double published_allowance(const printed_table *table, const char *printed) {
    if (isnan(table->tolerance))
        return published_tolerance(printed);
    return fmax(table->tolerance, fmin(last_digit(printed) / 2, 0.5));
}

double published_meant(const compared_value *value) {
    return isnan(value->corrected) ? published_number(value->printed) : value->corrected;
}

value_list published_counts(const compared_table *table) {
    value_list counts = {0};
    FOR_EACH_COMPARED (value, table) {
        const char *word = published_agreements[value->verdict].word;
        if (!values_find(counts, word))
            values_add_number(&counts, word, 0);
        FOR_EACH (named_value, count, counts)
            count->number += text_equal(count->name, word);
    }
    return counts;
}

agreement published_agreement(const compared_table *table) {
    agreement worst = REPRODUCED;
    FOR_EACH_COMPARED (value, table)
        if (value->verdict > worst)
            worst = value->verdict;
    return worst;
}
