#include "run/worker.h"
#include "base/process.h"
#include "formats/json/documents.h"
#include "run/process_tree.h"
#include "run/ranks.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <verifem/solve.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#ifndef MSG_NOSIGNAL // as on older macOS; the program ignores SIGPIPE anyway
#define MSG_NOSIGNAL 0
#endif

// Longer than process_tree_end can take.
enum { STOP_MILLISECONDS = 3000 };

typedef struct {
    const job_request *request;
    run_result answer;
    bool mpi_started;
} assignment;

static void carry_out(void *argument) {
    assignment *a = argument;
    if (settings_is_external(&a->request->run->settings)) {
        a->answer = job_call_external(a->request);
        return;
    }
    if (!a->mpi_started)
        ranks_start_alone();
    a->mpi_started = true;
    a->answer = job_solve(MPI_COMM_SELF, a->request);
}

static void end_group(int signal_number) {
    (void)signal_number;
    process_tree_end();
    kill(0, SIGKILL);
}

// The worker leads a process group, so that all that it starts can be ended with it. SIGTERM, which
// it also gets if the harness is killed, makes it do that itself.
static _Noreturn void serve(const job *jobs, int channel, pid_t parent) {
    setpgid(0, 0);
    process_tree_adopt();
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = end_group}, NULL);
    signal(SIGTTOU, SIG_IGN);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
    dup2(STDERR_FILENO, STDOUT_FILENO);
    FILE *replies = fdopen(channel, "w");
    assignment a = {0};
    int number = 0;
    while (replies && getppid() == parent &&
           read(channel, &number, sizeof number) == sizeof number) {
        const memory_scope scope = memory_open();
        a.request = &jobs[number].request;
        const failure caught = fail_catch(carry_out, &a);
        if (caught.status != ALL_HOLD)
            a.answer = result_of_failure(caught.cause);
        fprintf(replies, "%s\n", document_of_answer(&a.answer));
        memory_close(scope);
        fflush(replies);
    }
    if (a.mpi_started)
        vf_stop(true);
    process_tree_end();
#ifdef VERIFEM_COVERAGE
    exit(ALL_HOLD);
#else
    _exit(ALL_HOLD);
#endif
}

worker worker_start(const job *jobs) {
    int ends[2];
    const pid_t parent = getpid();
    fflush(NULL);
    const pid_t process = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 ? fork() : -1;
    if (process < 0)
        fail_system("cannot start a worker: %s", strerror(errno));
    if (process == 0) {
        close(ends[0]);
        fcntl(ends[1], F_SETFD, FD_CLOEXEC);
        serve(jobs, ends[1], parent);
    }
    close(ends[1]);
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    setpgid(process, process);
    return (worker){.process = process, .channel = ends[0]};
}

// If the worker has died, that shows when its answer is read.
void worker_assign(worker *w, int job_number) {
    w->received.length = 0;
    send(w->channel, &job_number, sizeof job_number, MSG_NOSIGNAL);
}

static int reap(worker *w) {
    int status = 0;
    while (waitpid(w->process, &status, 0) < 0 && errno == EINTR)
        continue;
    process_tree_end_group(w->process);
    close(w->channel);
    w->process = 0;
    return status;
}

bool worker_receive(worker *w, run_result *answer) {
    char chunk[1 << 16];
    const ssize_t length = read(w->channel, chunk, sizeof chunk);
    if (length < 0 && errno == EINTR)
        return false;
    if (length <= 0) {
        *answer = result_of_failure(text_format("the worker %s", process_describe_ending(reap(w))));
        return true;
    }
    text_put_bytes(&w->received, chunk, (size_t)length);
    if (chunk[length - 1] != '\n')
        return false;
    if (!document_read_answer(w->received.bytes, answer))
        *answer = result_of_failure("the worker's answer was garbled");
    return true;
}

void worker_stop(worker *w, bool gently) {
    if (!w->process)
        return;
    shutdown(w->channel, SHUT_WR);
    if (!gently) {
        kill(w->process, SIGTERM);
        poll(&(struct pollfd){.fd = w->channel}, 1, STOP_MILLISECONDS); // until it hangs up
        kill(w->process, SIGKILL);
    }
    reap(w);
}
