// Runs a job with an external solver.
#include "base/freshness.h"
#include "base/output.h"
#include "base/path.h"
#include "base/process.h"
#include "formats/deck.h"
#include "formats/solver_output.h"
#include "formats/strip_ansi.h"
#include "model/languages.h"
#include "model/problem.h"
#include "run/job.h"
#include "run/stopwatch.h"

#include <errno.h>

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

static void add_figures(run_result *result, const run *r, value_list values) {
    if (!r->settings.solver.solution.file)
        result->size = r->mesh ? r->mesh->size : MISSING;
    // A file's own cells outrank what the solver prints.
    if (isnan(result->cells) && !isnan(values_number(values, "h")))
        result->size = values_number(values, "h");
    result->h = result->size;
    // Many solvers print a step counter such as "step 100", so "tau" takes precedence.
    result->step = values_number(values, "tau");
    if (isnan(result->step))
        result->step = values_number(values, "step");
    if (!isnan(values_number(values, "dofs")))
        result->dofs = values_number(values, "dofs");
}

// Returns what is wrong with the value of an error, or NULL.
static const char *take_printed_errors(const settings *s, value_list values, run_result *result) {
    FOR_EACH (const error_definition, error, s->errors) {
        const double value = values_number(values, error->name);
        if (!values_find(values, error->name))
            return text_format("printed no line such as '%s 1.2e-3'", error->name);
        if (!(value >= 0))
            return text_format("printed a value for '%s' that is not finite, is negative or has a "
                               "decimal comma",
                               error->name);
        values_add_number(&result->errors, error->name, value);
    }
    return NULL;
}

// Runs the commands until one fails, and returns the last with the output of all.
static process_result run_commands(const settings *s, const char *folder, const char **program) {
    const command_list commands = settings_commands(s);
    const double deadline = process_clock() + s->solver.timeout;
    process_result last = {.succeeded = true, .output = ""};
    for (int i = 0; i < commands.count && last.succeeded; i++) {
        text_list arguments = {0};
        EXTEND(arguments, commands.items[i]);
        *PUSH(arguments) = NULL;
        const char *earlier = last.output;
        *program = commands.items[i].items[0];
        last = process_run(arguments.items, folder,
                           i == 0 ? s->solver.timeout : fmax(0.1, deadline - process_clock()));
        if (!last.succeeded && process_clock() > deadline)
            last.ending = text_format("passed the time limit of %g s", s->solver.timeout);
        if (*earlier)
            last.output = text_format("%s\n%s", earlier, last.output);
    }
    return last;
}

static run_result call_in_folder(const job_request *request) {
    const settings *s = &request->run->settings;
    run_result result = result_create();
    struct timespec since = {0};
    if (s->solver.solution.file)
        since = freshness_start(request->folder);
    const char *program = "";
    const stopwatch start = stopwatch_start(true);
    const process_result process = run_commands(s, request->folder, &program);
    stopwatch_stop(start, &result, request->timed);
    if (!process.succeeded)
        return failure_of(program, process.ending, &process);
    const value_list values = read_values(s, process.output);
    const char *cause = s->solver.solution.file ? job_measure_file(request, since, &result)
                                                : take_printed_errors(s, values, &result);
    if (cause && s->solver.solution.file)
        return result_of_failure(utf8_printable(cause));
    if (cause)
        return failure_of(program, cause, &process);
    add_figures(&result, request->run, values);
    return result;
}

// The copy keeps the name of the folder, since some codes name their output after it.
static run_result call_in_copy(const job_request *request) {
    const run *r = request->run;
    const char *original = path_real(path_join(request->folder, r->settings.solver.folder));
    const char *home = request->deck ? request->deck : mkdtemp(path_temporary_pattern());
    if (!home)
        fail_system("cannot make a temporary folder: %s", strerror(errno));
    job_request in_copy = *request;
    in_copy.folder = path_join(home, path_name(original));
    deck_copy(original, r, in_copy.folder);
    const forcing_settings *forcing = &r->settings.solver.forcing;
    if (forcing->file)
        output_write_text(path_join(in_copy.folder, forcing->file),
                          problem_export(&r->settings, r->mesh->dimension,
                                         language_table[forcing->language].id, NOWHERE),
                          false);
    setenv("PWD", path_real(in_copy.folder), 1);
    const run_result result = call_in_folder(&in_copy);
    if (!request->deck) {
        deck_remove(in_copy.folder);
        remove(home);
    }
    return result;
}

// The worker ends with this job, so its environment is the commands' alone.
run_result job_call_external(const job_request *request) {
    const solver_settings *solver = &request->run->settings.solver;
    FOR_EACH (const named_value, variable, solver->environment)
        setenv(variable->name, variable->word, 1);
    return solver->folder ? call_in_copy(request) : call_in_folder(request);
}
