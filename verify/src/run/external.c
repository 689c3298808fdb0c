// Runs a job with an external solver.
#include "base/freshness.h"
#include "base/process.h"
#include "base/utf8.h"
#include "formats/solver_output.h"
#include "formats/strip_ansi.h"
#include "run/measure.h"
#include "run/stopwatch.h"

#include <string.h>

static run_result failure_of(const char *program, const char *cause,
                             const process_result *process) {
    if (process->started)
        return result_of_failure(
            text_format("%s %s; its last lines:%s", program, cause,
                        process_last_lines(strip_ansi(process->transcript), 10)));
    const char *hint = "";
    if (strchr(program, ' '))
        hint = "; no shell splits a command, so write it as a list: [program, argument]";
    return result_of_failure(text_format("%s %s%s", program, cause, hint));
}

static value_list read_values(const settings *s, const char *output) {
    static const char *const figures[] = {"h", "tau", "step", "dofs"};
    text_list wanted = {0};
    FOR_EACH (const error_definition, error, s->errors)
        *PUSH(wanted) = error->name;
    for (int i = 0; i < COUNT(figures); i++)
        text_list_add_once(&wanted, figures[i]);
    return solver_output_read(output, wanted);
}

// What is wrong with the value of an error, or NULL.
static const char *check_printed_value(value_list values, const char *name) {
    if (!values_find(values, name))
        return text_format("printed no line such as '%s 1.2e-3'", name);
    if (!(values_number(values, name) >= 0))
        return text_format("printed a value for '%s' that is not finite, is negative or has a "
                           "decimal comma",
                           name);
    return NULL;
}

static void add_figures(run_result *result, const run *r, value_list values) {
    if (!isnan(values_number(values, "h")))
        result->size = values_number(values, "h");
    else if (r->mesh)
        result->size = r->mesh->size;
    result->h = result->size;
    // Many solvers print a step counter such as "step 100", so "tau" takes precedence.
    result->step = values_number(values, "tau");
    if (isnan(result->step))
        result->step = values_number(values, "step");
    if (!isnan(values_number(values, "dofs")))
        result->dofs = values_number(values, "dofs");
}

static const char *take_printed_errors(const settings *s, value_list values, run_result *result) {
    FOR_EACH (const error_definition, error, s->errors) {
        if (check_printed_value(values, error->name))
            return check_printed_value(values, error->name);
        values_add_number(&result->errors, error->name, values_number(values, error->name));
    }
    return NULL;
}

run_result job_call_external(const job_request *request) {
    const settings *s = &request->run->settings;
    const char **arguments = ALLOCATE(const char *, s->solver.command.count + 1);
    for (int i = 0; i < s->solver.command.count; i++)
        arguments[i] = s->solver.command.items[i];
    run_result result = result_create();
    struct timespec since = {0};
    if (s->solver.solution)
        since = freshness_start(request->folder);
    const stopwatch start = stopwatch_start(true);
    const process_result process = process_run(arguments, request->folder, s->solver.timeout);
    stopwatch_stop(start, &result, request->timed);
    if (!process.succeeded)
        return failure_of(arguments[0], process.ending, &process);

    const value_list values = read_values(s, process.output);
    const char *cause = s->solver.solution ? measure_solution(request, since, &result)
                                           : take_printed_errors(s, values, &result);
    if (cause && s->solver.solution)
        return result_of_failure(utf8_printable(cause));
    if (cause)
        return failure_of(arguments[0], cause, &process);
    add_figures(&result, request->run, values);
    return result;
}
