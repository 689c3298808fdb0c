#include "run/stopwatch.h"
#include "base/process.h"

#include <sys/resource.h>

// Roughly the time slice that the scheduler gives to a competing process.
static const double time_slice = 0.004;

// This many preemptions do not occur on an idle machine.
enum { MANY_PREEMPTIONS = 20 };

stopwatch stopwatch_start(bool of_children) {
    struct rusage usage;
    getrusage(of_children ? RUSAGE_CHILDREN : RUSAGE_SELF, &usage);
    return (stopwatch){.of_children = of_children,
                       .wall = process_clock(),
                       .processor =
                           (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec),
                       .preemptions = usage.ru_nivcsw,
                       .waits = usage.ru_nvcsw};
}

// The built-in solver is off the core only when it is preempted. An external command may also sleep
// or wait for input, so only the time that its preemptions can explain is counted.
static double seconds_kept_waiting(stopwatch start, stopwatch end) {
    const double off_core = fmax(0, (end.wall - start.wall) - (end.processor - start.processor));
    const long preemptions = end.preemptions - start.preemptions;
    const bool crowded = preemptions >= MANY_PREEMPTIONS && preemptions > end.waits - start.waits;
    if (!start.of_children || crowded)
        return off_core;
    return fmin(off_core, (double)preemptions * time_slice);
}

void stopwatch_stop(stopwatch start, run_result *result, bool as_sample) {
    const stopwatch end = stopwatch_start(start.of_children);
    const double seconds = end.wall - start.wall;
    result->seconds = round(1e6 * seconds) / 1e6;
    if (!as_sample)
        return;
    *PUSH(result->samples) = result->seconds;
    *PUSH(result->on_core) = round(1e3 * (1 - seconds_kept_waiting(start, end) / seconds)) / 1e3;
}
