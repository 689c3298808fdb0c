// Loading a solution file, scanning its numbers, and choosing one of its times.
#include "formats/solution/reader.h"
#include "base/freshness.h"
#include "base/input.h"

#include <dlfcn.h>
#include <errno.h>

enum { LONGEST_NUMBER = 400 };

// Relative to the end. It covers six printed digits, and is less than a step of most runs.
static const double time_tolerance = 5e-6;

// The time of the last change of any kind counts, so that a file may be moved or copied into place.
void reader_check_fresh(const solution_request *request, const char *path) {
    const place where = {.file = path};
    struct stat about;
    if (stat(path, &about) != 0)
        fail_input(where, "%s",
                   errno == ENOENT ? "the command did not write this file" : strerror(errno));
    if (!S_ISREG(about.st_mode))
        fail_input(where, "this is not a regular file");
    if (freshness_is_stale(&about, request->since))
        fail_input(where, "this file is stale: it was there before the command started, and the "
                          "command did not write it");
}

text reader_load(const solution_request *request, const char *path) {
    reader_check_fresh(request, path);
    const text contents = input_read_bytes(path, SOLUTION_MOST_MEBIBYTES);
    if (contents.length == 0)
        fail_input((place){.file = path}, "the file is empty");
    return contents;
}

static int count_digits(const char *number) {
    int digits = 0;
    for (const char *c = number + strspn(number, "+-0."); isdigit((unsigned char)*c) || *c == '.';
         c++)
        digits += *c != '.';
    return digits;
}

// Fortran writes 1.5D-03, and 1.5-103 where the exponent has three digits.
static size_t fortran_exponent_length(const char *after) {
    const size_t letter = *after == 'D' || *after == 'd';
    const size_t sign = after[letter] == '+' || after[letter] == '-';
    const size_t digits = strspn(after + letter + sign, "0123456789");
    if ((letter && digits > 0) || (sign && digits == 3))
        return letter + sign + digits;
    return 0;
}

bool reader_scan_number(const char **at, double *value, int *digits) {
    const char *start = *at;
    char *end = NULL;
    *value = strtod(start, &end);
    if (end == start || isspace((unsigned char)*start) || end - start > LONGEST_NUMBER)
        return false;
    const size_t exponent = fortran_exponent_length(end);
    *at = end + exponent;
    if (exponent > 0) {
        const char *power = end + (isalpha((unsigned char)*end) != 0);
        char spelled[LONGEST_NUMBER + 32];
        snprintf(spelled, sizeof spelled, "%.*se%ld", (int)(end - start), start,
                 strtol(power, NULL, 10));
        *value = strtod(spelled, NULL);
    }
    const int own = count_digits(start);
    if (own > *digits)
        *digits = own;
    return true;
}

// A column such as 0, 0.25, 1 is exact: no program rounds its output to two digits.
double reader_precision(int digits) {
    return digits <= 2 ? 0 : 0.5 * pow(10, 1 - digits);
}

double reader_choose_time(const solution_request *request, number_list times, place where) {
    if (times.count == 0)
        return MISSING;
    if (request->times)
        EXTEND(*request->times, times);
    double nearest = statistics_summarise(times).most;
    if (isnan(request->time))
        return nearest;
    FOR_EACH (const double, time, times)
        if (fabs(*time - request->time) < fabs(nearest - request->time))
            nearest = *time;
    // Some writers print six decimals, however small the time is.
    const bool is_rounded =
        nearest > 0 && nearest == strtod(text_format("%.6f", request->time), NULL);
    if (!is_rounded && !(fabs(nearest - request->time) <= time_tolerance * request->time))
        fail_input(where,
                   "the solution is wanted at time.end = %.9g, and the nearest time here is %.9g",
                   request->time, nearest);
    return nearest;
}

number_array reader_scan_numbers(const char **at, int64_t most) {
    static const char blanks[] = " \t\r\n";
    number_list numbers = {0};
    int digits = 0;
    for (*at += strspn(*at, blanks); numbers.count < most && **at; *at += strspn(*at, blanks)) {
        const char *end = *at;
        double value = 0;
        if (!reader_scan_number(&end, &value, &digits) || (*end && !strchr(blanks, *end)))
            break;
        *PUSH(numbers) = value;
        *at = end;
    }
    return (number_array){
        .values = numbers.items, .count = numbers.count, .precision = reader_precision(digits)};
}

void *reader_symbol(const char *library, const char *name) {
    void *handle = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
    void *symbol = handle ? dlsym(handle, name) : NULL;
    if (!symbol)
        fail_input(NOWHERE, "cannot load %s: %s; install it, or build verifem again", library,
                   dlerror());
    return symbol;
}

any_function *reader_function(const char *library, const char *name) {
    const void *symbol = reader_symbol(library, name);
    any_function *function = NULL;
    memcpy((void *)&function, (const void *)&symbol, sizeof function);
    return function;
}
