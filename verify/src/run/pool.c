#include "run/pool.h"
#include "base/process.h"
#include "run/ranks.h"
#include "run/worker.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

typedef struct {
    worker worker;
    job *job; // NULL while idle
    double deadline, limit;
} slot;

typedef struct {
    batch *batch;
    void (*finished)(batch *b, job *j);
    job **queue; // the largest first; NULL once started
    int waiting_from, total, done;
    slot *slots;
    int slot_count;
    double start;
} pool;

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

static const char *volatile parting_message;

// The signal handler between two pools can simply exit: no worker is running, and files are written
// atomically.
static void leave_at_once(int signal_number) {
    (void)signal_number;
    const char *const parts[] = {"verifem: ", parting_message, "\n"};
    for (int i = 0; i < COUNT(parts); i++)
        if (write(STDERR_FILENO, parts[i], strlen(parts[i])) < 0)
            break;
    _exit(RUN_FAILED);
}

static bool is_ignored(int signal_number) {
    struct sigaction now;
    return sigaction(signal_number, NULL, &now) == 0 && now.sa_handler == SIG_IGN;
}

static void handle_interrupts(void (*handler)(int)) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (int i = 0; i < COUNT(signals); i++)
        if (signals[i] != SIGHUP || !is_ignored(SIGHUP)) // as it is under nohup
            sigaction(signals[i], &(struct sigaction){.sa_handler = handler}, NULL);
}

static int compare_costs(const void *left, const void *right) {
    const job *a = *(job *const *)left;
    const job *b = *(job *const *)right;
    if (a->cost != b->cost)
        return a->cost < b->cost ? 1 : -1;
    return (a > b) - (a < b);
}

static void show_progress(const pool *p, const job *current) {
    if (!isatty(STDERR_FILENO))
        return;
    fputs("\r\033[K", stderr);
    if (current)
        fprintf(stderr, "%d of %d runs done, %.0f s: %s", p->done, p->total,
                process_clock() - p->start, utf8_printable(text_format("%.44s", current->label)));
}

static void finish(pool *p, job *j, run_result answer) {
    j->answer = answer;
    j->answered = true;
    p->done++;
    show_progress(p, NULL);
    p->finished(p->batch, j);
}

static bool file_is_in_use(const pool *p, const job *j) {
    for (int i = 0; i < p->slot_count; i++)
        if (p->slots[i].job && text_equal(p->slots[i].job->writes, j->writes))
            return true;
    return false;
}

// The largest waiting job that fits in memory beside the running ones. If none is running, any job
// fits.
static job *take_job(pool *p) {
    double in_use = 0;
    for (int i = 0; i < p->slot_count; i++)
        if (p->slots[i].job)
            in_use += p->slots[i].job->megabytes;
    while (p->waiting_from < p->total && !p->queue[p->waiting_from])
        p->waiting_from++;
    for (int i = p->waiting_from; i < p->total; i++) {
        job *j = p->queue[i];
        if (j && !file_is_in_use(p, j) &&
            (in_use == 0 || in_use + j->megabytes <= p->batch->options.megabytes)) {
            p->queue[i] = NULL;
            return j;
        }
    }
    return NULL;
}

// The worker enforces the timeout of an external command, so that it can report the command's last
// lines. Such a command gets a fresh worker, which has not started MPI, and which ends the
// command's children when it stops.
static void start_job(pool *p, slot *s) {
    s->job = take_job(p);
    if (!s->job)
        return;
    const settings *wanted = &s->job->request.run->settings;
    if (settings_is_external(wanted))
        worker_stop(&s->worker, true);
    if (!s->worker.process)
        s->worker = worker_start(p->batch->jobs.items);
    const bool timed_here = !settings_is_external(wanted) && !isnan(wanted->solver.timeout);
    s->limit = timed_here ? wanted->solver.timeout : HUGE_VAL;
    s->deadline = process_clock() + s->limit;
    worker_assign(&s->worker, (int)(s->job - p->batch->jobs.items));
}

static void check_on(pool *p, slot *s, bool readable) {
    run_result answer;
    if (!readable || !worker_receive(&s->worker, &answer)) {
        if (process_clock() <= s->deadline)
            return;
        worker_stop(&s->worker, false);
        answer = result_of_failure(text_format("the run passed the time limit of %g s", s->limit));
    }
    job *j = s->job;
    s->job = NULL;
    // A large job leaves its worker holding memory that the budget counts as free.
    if (p->batch->options.timed || j->megabytes > 500 ||
        settings_is_external(&j->request.run->settings))
        worker_stop(&s->worker, true);
    finish(p, j, answer);
}

static void run_workers(void *argument) {
    pool *p = argument;
    const int count = p->slot_count;
    struct pollfd *watched = ALLOCATE(struct pollfd, count);
    while (p->done < p->total && !interrupted) {
        const job *shown = NULL;
        for (int i = 0; i < count; i++) {
            slot *s = &p->slots[i];
            if (!s->job)
                start_job(p, s);
            watched[i] = (struct pollfd){.fd = s->job ? s->worker.channel : -1, .events = POLLIN};
            if (!shown)
                shown = s->job;
        }
        show_progress(p, shown);
        if (poll(watched, (nfds_t)count, 200) < 0 && errno != EINTR)
            fail_system("cannot wait for %d workers: %s; try fewer --jobs", count, strerror(errno));
        for (int i = 0; i < count; i++)
            if (p->slots[i].job)
                check_on(p, &p->slots[i], watched[i].revents != 0);
    }
}

bool pool_run(batch *b, void (*finished)(batch *b, job *j)) {
    const int count = b->jobs.count;
    const int slot_count = b->options.workers < count ? b->options.workers : count;
    pool p = {.batch = b,
              .finished = finished,
              .queue = ALLOCATE(job *, count),
              .slots = ALLOCATE(slot, slot_count),
              .slot_count = slot_count,
              .start = process_clock()};
    FOR_EACH (job, j, b->jobs)
        if (!j->answered && !j->waits)
            p.queue[p.total++] = j;
    qsort(p.queue, (size_t)p.total, sizeof(job *), compare_costs);
    for (int i = 0; ranks_count() > 0 && i < p.total; i++)
        finish(&p, p.queue[i], ranks_solve(p.queue[i]));

    handle_interrupts(note_interrupt);
    const failure caught = fail_catch(run_workers, &p);
    for (int i = 0; i < p.slot_count; i++)
        worker_stop(&p.slots[i].worker, !p.slots[i].job);
    parting_message = b->interrupted;
    handle_interrupts(leave_at_once);
    show_progress(&p, NULL);
    if (caught.status != ALL_HOLD)
        fail_again(caught);
    return !interrupted;
}
