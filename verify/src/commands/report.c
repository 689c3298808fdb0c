// verifem report: renders a results file again, or joins and judges the shards of a sweep.
#include "report/report.h"
#include "base/path.h"
#include "commands/commands.h"
#include "formats/json/documents.h"

static const char *folder_of(const char *path) {
    return path_is_folder(path) ? path : path_folder(path);
}

// The earlier report is removed first, so that a missing or unreadable shard leaves no stale
// verdict.
static exit_status join(arguments *a, const results *parts, failure unreadable) {
    if (!a->out_path)
        a->out_path = command_run.default_out;
    FOR_EACH (const char *, path, a->operands)
        if (text_equal(path_real(folder_of(*path)), path_real(a->out_path)))
            fail_input((place){.file = *path},
                       "the joined results would replace this part; give another --out");
    command_withdraw_results(options_out(a));
    if (unreadable.status != ALL_HOLD)
        fail_again(unreadable);
    const results all = command_join_shards(parts, a->operands);
    return command_publish(a, &all, false);
}

typedef struct {
    const char *path;
    results *read;
} operand;

static void read_operand(void *argument) {
    const operand *o = argument;
    *o->read = document_read_results_or_part(o->path);
}

static exit_status write_report(arguments *a) {
    const int count = a->operands.count;
    results *all = ALLOCATE(results, count);
    failure unreadable = {.status = ALL_HOLD};
    for (int i = 0; i < count; i++) {
        const char *path = a->operands.items[i];
        const failure caught = fail_catch(read_operand, &(operand){path, &all[i]});
        if (caught.status != ALL_HOLD)
            unreadable = caught;
        else if (count > 1 && !all[i].part)
            fail_input((place){.file = path},
                       "these results are whole; only the parts from 'run --shard' can be joined");
    }
    if (count > 1 || all[0].part)
        return join(a, all, unreadable);
    if (unreadable.status != ALL_HOLD)
        fail_again(unreadable);
    if (!a->out_path)
        a->out_path = folder_of(a->operands.items[0]);
    return command_write_report(a, &all[0]);
}

const command command_report = {
    .name = "report",
    .operands = "RESULTS | PART...",
    .min_operands = 1,
    .summary = "Write the report of a results file again, or join the parts of a sweep.",
    .details = "Without --out, it goes beside the results; joined parts go to verifem-out.",
    .options = TAKES(OUT),
    .run = write_report,
    .withdraw = report_withdraw,
};
