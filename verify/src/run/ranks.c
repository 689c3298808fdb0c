#include "run/ranks.h"
#include "base/output.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "run/launcher.h"
#include "run/resource_limits.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <verifem/solve.h>

extern char **environ;

// This state is global, like MPI's own.
static int rank_count, local_rank_count = 1;
static const char *refusal;
static bool in_solve;
static const char *late_message;

static bool is_first_rank(void) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank == 0;
}

// Broadcasts a string from rank 0.
static const char *broadcast(const char *message) {
    int length = (int)strlen(message);
    MPI_Bcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD);
    char *shared = memory_allocate(length + 1, 1);
    memcpy(shared, message, strlen(message) + 1);
    MPI_Bcast(shared, length, MPI_CHAR, 0, MPI_COMM_WORLD);
    return shared;
}

static void send_request(const job_request *request) {
    broadcast(serialise_settings(&request->run->settings));
    broadcast(request->folder);
    broadcast(request->vector ? request->vector : "");
    broadcast(text_format("%d", request->run->mesh->dimension));
    broadcast(text_format("%.0f", request->run->mesh->cells));
    FOR_EACH (const char *, piece, request->pieces)
        broadcast(*piece);
    broadcast("");
}

// Returns false for empty settings, which dismiss the rank.
static bool solve_next_request(void) {
    const char *spelled = broadcast("");
    if (!*spelled)
        return false;
    mesh_summary mesh = {0};
    const run r = {.settings = deserialise_settings(spelled), .mesh = &mesh};
    job_request request = {.run = &r, .folder = broadcast("")};
    const char *vector = broadcast("");
    request.vector = *vector ? vector : NULL;
    mesh.dimension = (int)strtol(broadcast(""), NULL, 10);
    mesh.cells = strtod(broadcast(""), NULL);
    for (const char *piece = broadcast(""); *piece; piece = broadcast(""))
        *PUSH(request.pieces) = piece;
    job_solve(MPI_COMM_WORLD, &request);
    return true;
}

void ranks_dismiss(void) {
    int finished = rank_count == 0;
    if (!finished)
        MPI_Finalized(&finished);
    if (finished)
        return;
    // The others are inside a collective call, and only an abort can reach them.
    if (in_solve)
        MPI_Abort(MPI_COMM_WORLD, RUN_FAILED);
    broadcast("");
    vf_stop(true);
}

// MPICH's shared memory counts as a file, to which a soft limit on the size of files is not meant
// to apply.
static void start(void) {
    resource_use_one_thread();
    struct rlimit files;
    getrlimit(RLIMIT_FSIZE, &files);
    setrlimit(RLIMIT_FSIZE,
              &(struct rlimit){.rlim_cur = files.rlim_max, .rlim_max = files.rlim_max});
    vf_start();
    setrlimit(RLIMIT_FSIZE, &files);
}

// A lone process needs no daemon and no search for networks, which take most of
// MPI's start. What the user has set stays.
void ranks_start_alone(void) {
    static const char *const variables[][2] = {
        {"OMPI_MCA_ess_singleton_isolated", "1"},
        {"OMPI_MCA_pml", "ob1"},
        {"OMPI_MCA_btl", "self"},
        {"OMPI_MCA_coll", "^adapt,han,inter,monitoring,sm,sync,tuned"},
        {"OMPI_MCA_osc", "^monitoring,rdma,sm,ucx"},
        {"OMPI_MCA_errmgr", "^default_hnp,default_orted,default_tool"},
        {"OMPI_MCA_state", "^hnp,novm,orted,tool"},
        {"OMPI_MCA_schizo", "^flux,jsm,slurm"},
        {"OMPI_MCA_shmem", "^posix,sysv"},
        {"OMPI_MCA_reachable", "^netlink"},
        {"OMPI_MCA_mpool", "^hugepage"},
        {"OMPI_MCA_rcache", "^grdma"},
        {"OMPI_MCA_op", "^avx"},
        {"OMPI_MCA_orte_create_session_dirs", "0"},
        {"UCX_TLS", "self"},
        {"HWLOC_COMPONENTS", "no_os,stop"},
        {"HWLOC_PLUGINS_PATH", ""}};
    launcher_forget();
    for (int i = 0; i < COUNT(variables); i++)
        setenv(variables[i][0], variables[i][1], 0);
    start();
}

// Ranks on one machine talk through memory, so Open MPI need not spend its start on a search for
// networks. What the user has set stays.
static void skip_networks_if_local(void) {
    if (!text_equal(getenv("OMPI_COMM_WORLD_SIZE"), getenv("OMPI_COMM_WORLD_LOCAL_SIZE")))
        return;
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "^ofi,openib,uct,usnic", 0);
}

const char *ranks_library(void) {
    char version[MPI_MAX_LIBRARY_VERSION_STRING];
    int length = 0;
    MPI_Get_library_version(version, &length);
    text name = {0};
    for (const char *c = version; *c && *c != ',' && *c != '\n'; c++)
        if (!isblank((unsigned char)c[0]) || !isblank((unsigned char)c[1]))
            text_put_bytes(&name, c, 1);
    return utf8_printable(text_of(&name));
}

// Whether all ranks have the same command line, in the same folder. Collective.
static bool all_have_the_same_task(char *const *words) {
    text task = {0};
    text_put(&task, "%s", path_real("."));
    for (words++; *words; words++)
        text_put(&task, "\n%s", *words);
    int same = text_equal(task.bytes, broadcast(is_first_rank() ? task.bytes : ""));
    MPI_Allreduce(MPI_IN_PLACE, &same, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    return same;
}

// Workers cannot be forked once MPI has run, so the program is restarted. That happens in a child
// process, since MPICH detaches from its launcher only at exit, and the launcher would otherwise
// kill the other ranks.
static _Noreturn void restart_alone(char *const *words) {
    vf_stop(true);
    setenv("VERIFEM_ALONE", "1", 1);
    pid_t child = 0;
    const int cause = posix_spawn(&child, path_real(path_of_program()), NULL, NULL, words, environ);
    if (cause != 0)
        fail_system("cannot start %s again: %s", words[0], strerror(cause));
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            exit(RUN_FAILED);
    exit(WIFEXITED(status) ? WEXITSTATUS(status) : RUN_FAILED);
}

static void count_local_ranks(void) {
    MPI_Comm local;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &local);
    MPI_Comm_size(local, &local_rank_count);
    MPI_Comm_free(&local);
}

// Returns whether this process is to run the command.
static bool join_mpi(const launch *l, char *const *words) {
    skip_networks_if_local();
    start();
    int size = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    if (size == 1 && (l->size > 1 || l->rank > 0)) {
        refusal = text_format(
            "%s started several copies of verifem, but MPI sees each one alone, so the launcher "
            "belongs to another MPI; this verifem was built with %s, so use the mpirun of that",
            l->name, ranks_library());
        vf_stop(true);
        return true;
    }
    if (size == 1 || !all_have_the_same_task(words))
        restart_alone(words);
    rank_count = size;
    count_local_ranks();
    if (is_first_rank()) {
        atexit(ranks_dismiss);
        return true;
    }
    for (bool more = true; more;)
        IN_OWN_SCOPE more = solve_next_request();
    vf_stop(true);
    return false;
}

// Why the copies of a launcher cannot share their solves, or NULL.
static const char *find_obstacle(const launch *l) {
    if (!l->connects)
        return "srun has not connected its tasks for MPI, as --mpi=pmix or --mpi=pmi2 would";
    if (!launcher_claim_connection(l))
        return "a launcher connects its ranks only once, and an earlier verifem has used that";
    return NULL;
}

bool ranks_join(char *const *words, bool solves) {
    const launch l = launcher_find();
    if (l.size == 1)
        return true;
    output_wait_for_locks();
    const char *alone = getenv("VERIFEM_ALONE");
    if (alone && *alone && !text_equal(alone, "0"))
        return true;
    if (!solves)
        return l.rank == 0 || !launcher_repeats(&l, words);
    const char *obstacle = find_obstacle(&l);
    if (!obstacle)
        return join_mpi(&l, words);
    if (l.rank == 0)
        utf8_print_message(text_format("note: each copy of verifem works alone: %s", obstacle));
    return true;
}

void ranks_check(void) {
    if (refusal)
        fail_input(NOWHERE, "%s", refusal);
}

int ranks_on_this_machine(void) {
    return local_rank_count;
}

// Copies that work independently may all have been given the same cores.
int ranks_default_workers(void) {
    if (launcher_find().size == 1)
        return resource_limit_cores();
    const char *own_cores = getenv("SLURM_CPUS_PER_TASK");
    return (int)fmax(1, fmin(resource_limit_cores(), own_cores ? strtod(own_cores, NULL) : 1));
}

int ranks_count(void) {
    return rank_count;
}

// mpirun ends the other ranks when one exits.
static void end_late_solve(int signal_number) {
    (void)signal_number;
    const ssize_t written = write(STDERR_FILENO, late_message, strlen(late_message));
    (void)written;
    _exit(RUN_FAILED);
}

run_result ranks_solve(const job *j) {
    if (j->request.run->experiment) // it is too small to share
        return job_solve(MPI_COMM_SELF, &j->request);
    const double timeout = j->request.run->settings.solver.timeout;
    const double limit = isnan(timeout) ? 0 : timeout;
    late_message = text_format(
        "%s: the run passed the time limit of %g s, which under mpirun ends the sweep\n", j->label,
        limit);
    send_request(&j->request);
    in_solve = true;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = end_late_solve}, NULL);
    alarm((unsigned)ceil(fmin(limit, 1e9)));
    const run_result answer = job_solve(MPI_COMM_WORLD, &j->request);
    alarm(0);
    in_solve = false;
    return answer;
}
