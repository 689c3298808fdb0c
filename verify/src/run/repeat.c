// Runs a batch several times over, for its timings.
#include "judge/statistics.h"
#include "run/batch.h"

#include <sys/resource.h>

// A run's result becomes that of its median repeat, or of one that failed.
static json_t *merge_repeats(const json_t *repeats) {
    json_t *samples = json_array();
    json_t *on_core = json_array();
    EACH (repeat, repeats) {
        if (!succeeded(repeat))
            return repeat;
        push(samples, get(repeat, "seconds"));
        push(on_core, get(repeat, "on_core"));
    }
    const double middle = summarise(samples).median;
    json_t *nearest = item_at(repeats, 0);
    EACH (repeat, repeats)
        if (fabs(get_number(repeat, "seconds") - middle) <
            fabs(get_number(nearest, "seconds") - middle))
            nearest = repeat;
    set(nearest, "samples", samples);
    set(nearest, "on_core", on_core);
    set_number(nearest, "seconds", middle);
    set_number(nearest, "throughput",
               round(get_number(nearest, "dofs") * get_number(nearest, "steps") / middle));
    return nearest;
}

static double processor_seconds(void) {
    double seconds = 0;
    for (int own = 0; own < 2; own++) {
        struct rusage usage;
        getrusage(own ? RUSAGE_SELF : RUSAGE_CHILDREN, &usage);
        seconds += (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                   1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
    }
    return seconds;
}

// Returns the share of their time in which the runs had a core. Other work on the machine can
// double every repeat alike, which no scatter would show. An outside command may wait of its own
// accord.
static double run_round(batch *b) {
    for (int i = 0; i < b->job_count; i++)
        b->jobs[i].answer = NULL;
    const double start = processor_seconds();
    batch_run(b, NULL);
    double seconds = 0;
    for (const job *j = b->jobs; j < b->jobs + b->job_count; j++) {
        if (is_outside(get(j->request, "settings")))
            return 1;
        seconds += get_number_or(j->answer, "seconds", 0);
    }
    return fmin(1, round(1e3 * (processor_seconds() - start) / seconds) / 1e3);
}

// Each round goes through all the runs, so that a slow spell of the machine hits every run a
// little.
void batch_repeat(batch *b, int repeats) {
    json_t *by_run = json_array();
    for (int round = 0; round < repeats; round++) {
        const double on_core = run_round(b);
        for (int i = 0; i < b->slip_count; i++) {
            set_number(b->slips[i].run->result, "on_core", on_core);
            push(round == 0 ? push(by_run, json_array()) : item_at(by_run, i),
                 b->slips[i].run->result);
        }
    }
    for (int i = 0; i < b->slip_count; i++)
        b->slips[i].run->result = merge_repeats(item_at(by_run, i));
}
