// Dispatches to a command, and ensures that its output folder never shows a stale success.
#include "base/build.h"
#include "commands/commands.h"
#include "report/report.h"
#include "run/ranks.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>

static const command *const commands[] = {&command_new,      &command_run,    &command_check,
                                          &command_baseline, &command_report, &command_compare,
                                          &command_history,  &command_bench,  &command_fit,
                                          &command_forcing,  &command_audit,  &command_diagnose};

static const char *overview(void) {
    text help = {0};
    text_put(&help, "usage: verifem COMMAND [ARGUMENT...]\n\nChecks that solvers of partial "
                    "differential equations converge as they should.\n\n");
    for (int i = 0; i < COUNT(commands); i++)
        text_put(&help, "  %-9s %s\n", commands[i]->name, commands[i]->summary);
    const char *paper = command_shipped_cases("paper");
    if (paper)
        text_put(&help, "\nTo compute Tables 1-6 of Li and Sun's paper: verifem run %s\n", paper);
    text_put(&help,
             "\n'verifem COMMAND --help' lists the options, and 'verifem --version' the build.\n"
             "'verifem --completion' prints the completion for bash.\n"
             "Exit status: 0 all gates hold; 1 a gate failed; 2 bad input; 3 a run or the system "
             "failed.");
    return help.bytes;
}

static vocabulary command_names(void) {
    text_list names = {0};
    for (int i = 0; i < COUNT(commands); i++)
        *PUSH(names) = commands[i]->name;
    return vocabulary_of_list(names);
}

// NULL if there is none of that name.
static const command *find_command(const char *name) {
    const int index = vocabulary_find_name(command_names(), name);
    return index >= 0 ? commands[index] : NULL;
}

static bool solves(const command *c) {
    return c && options_taken_by(c, OPTION_VECTOR);
}

// Returns false if the reader of a pipe, such as head, has closed it, which needs no message.
static bool flush_output(void) {
    const int cause = fflush(stdout) == 0 ? 0 : errno;
    if (!ferror(stdout))
        return true;
    if (poll(&(struct pollfd){.fd = fileno(stdout)}, 1, 0) > 0)
        return false;
    if (cause == 0)
        fail_system("cannot write to standard output");
    fail_system("cannot write to standard output: %s", strerror(cause));
}

typedef struct {
    const command *command;
    char *const *words; // after its name
    arguments arguments;
    exit_status status;
    const char *unfinished; // why there is no verdict
} invocation;

static void parse(void *argument) {
    invocation *i = argument;
    options_parse(i->command, i->words, &i->arguments);
}

static void write_unfinished(void *argument) {
    const invocation *i = argument;
    report_unfinished(i->arguments.out, i->unfinished);
}

// On a full disk even this cannot be written. The folder then holds no verdict at all.
static void mark_unfinished(invocation *i, const char *cause) {
    i->unfinished = cause;
    if (i->command->withdraw && i->arguments.out)
        fail_catch(write_unfinished, i);
}

// Stale output is removed before anything else, since a killed process could not do it later. A
// folder that verifem has not used is left alone for now, and so is the default folder of a command
// that does not solve, which may write nothing there.
static void withdraw_earlier(void *argument) {
    invocation *i = argument;
    const command *c = i->command;
    if (!(c->withdraw || c->page) || (!solves(c) && !options_find_out(i->words)) ||
        !folder_has_been_used(i->arguments.out_path))
        return;
    folder *out = options_out(&i->arguments);
    if (c->page) {
        folder_withdraw(out, text_format("%s.html", c->page), false);
        folder_withdraw(out, text_format("%s.md", c->page), false);
        folder_withdraw(out, text_format("%s.json", c->page), true);
    } else if (c->withdraw(out)) {
        mark_unfinished(
            i, "verifem has started, and has not finished: it is still running, or was killed");
    }
}

static void execute(void *argument) {
    invocation *i = argument;
    ranks_check();
    i->status = i->command->run(&i->arguments);
    if (flush_output())
        return;
    i->status = RUN_FAILED;
    mark_unfinished(i, "standard output was closed before the results had been shown");
}

static exit_status invoke(const command *c, char *const *words) {
    invocation i = {.command = c, .words = words, .arguments.out_path = options_out_path(c, words)};
    failure caught = fail_catch(parse, &i);
    if (caught.status == ALL_HOLD && i.arguments.values[OPTION_HELP]) {
        fputs(options_help(c), stdout);
        return flush_output() ? ALL_HOLD : RUN_FAILED;
    }
    const failure withdrawal = fail_catch(withdraw_earlier, &i);
    if (caught.status == ALL_HOLD)
        caught = withdrawal;
    if (caught.status == ALL_HOLD)
        caught = fail_catch(execute, &i);
    if (caught.status == ALL_HOLD)
        return i.status;
    mark_unfinished(&i, caught.message);
    fail_again(caught);
}

static exit_status dispatch(char *const *words) {
    if (!*words)
        fail_input(NOWHERE, "a command is missing\n%s", overview());
    const char *topic = text_equal(*words, "help") && words[1] ? words[1] : *words;
    if (text_equal(topic, "--version"))
        printf("verifem %s (%s)\n%s %s; HYPRE %s; vector path %s\n%s; vector functions: %s\n",
               build_version, build_commit, build_compiler, build_flags, vf_hypre_version(),
               vf_vector_path(NULL), ranks_library(), vf_vector_functions(NULL));
    else if (text_equal(topic, "--completion"))
        fputs(command_completion(commands, COUNT(commands)), stdout);
    else if (text_equal(topic, "--help") || text_equal(topic, "-h") || text_equal(topic, "help"))
        puts(overview());
    else if (!find_command(topic))
        fail_input(NOWHERE, "there is no command '%s'; %s", topic,
                   vocabulary_suggest(command_names(), topic));
    else if (topic != *words)
        fputs(options_help(find_command(topic)), stdout);
    else
        return invoke(find_command(*words), words + 1);
    return flush_output() ? ALL_HOLD : RUN_FAILED;
}

static void prepare_process(void) {
    // A write past a limit on file size, or to a closed pipe, then fails like one to a full disk:
    // the results are still saved or shown.
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    // If a parent left this ignored, a child's crash could not be told from success.
    signal(SIGCHLD, SIG_DFL);
    // Closed standard streams are reopened, or a file of ours would get their descriptor and their
    // output.
    for (int stream = 0; stream < 3; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
            fail_system("cannot open /dev/null: %s", strerror(errno));
}

int main(int count, char **words) {
    prepare_process();
    const command *c = count > 0 ? find_command(words[1]) : NULL;
    if (count == 0 || ranks_join(words, solves(c)))
        return (int)dispatch(words + (count > 0));
    // A script on this rank may go on to read what rank 0 is still writing.
    if (c && options_out_path(c, words + 1))
        output_await_unlocked(options_out_path(c, words + 1));
    return ALL_HOLD;
}
