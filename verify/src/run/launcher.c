#include "run/launcher.h"
#include "base/input.h"
#include "base/path.h"

#include <fcntl.h>
#include <unistd.h>

extern char **environ;

// The innermost launcher comes first, since mpirun may run inside a step of srun. A batch job alone
// is not a launcher.
static const struct {
    const char *name, *rank, *size;
    bool connects, needs_size;
} launchers[] = {
    {"Open MPI's mpirun", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", true, true},
    {"a PMI launcher (MPICH's mpiexec, or srun)", "PMI_RANK", "PMI_SIZE", true, true},
    {"a PMIx launcher", "PMIX_RANK", "SLURM_NTASKS", true, false},
    {"srun", "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", false, true},
};

static int number_in(const char *variable) {
    const char *value = getenv(variable);
    return value ? (int)fmin(INT_MAX, fmax(0, strtod(value, NULL))) : 0;
}

launch launcher_find(void) {
    for (int i = 0; i < COUNT(launchers); i++)
        if (getenv(launchers[i].needs_size ? launchers[i].size : launchers[i].rank))
            return (launch){.name = launchers[i].name,
                            .variable = launchers[i].rank,
                            .rank = number_in(launchers[i].rank),
                            .size = number_in(launchers[i].size),
                            .connects = launchers[i].connects};
    return (launch){.size = 1};
}

// The strings in a file of /proc/PID, each of which ends in NUL.
static text_list read_strings(long process, const char *name) {
    const text file = input_read_system(text_format("/proc/%ld/%s", process, name));
    text_list strings = {0};
    for (size_t at = 0; at < file.length; at += strlen(file.bytes + at) + 1)
        *PUSH(strings) = file.bytes + at;
    return strings;
}

// A field of /proc/PID/stat, numbered as in proc(5), or 0 if it cannot be read.
enum { STAT_PARENT = 4, STAT_START_TIME = 22 };

static long read_stat(long process, int field) {
    const text file = input_read_system(text_format("/proc/%ld/stat", process));
    const char *at = strrchr(text_of(&file), ')'); // ends the second field, which may hold spaces
    for (int i = 2; at && i < field; i++)
        at = strchr(at + 1, ' ');
    return at ? strtol(at, NULL, 10) : 0;
}

static bool is_in_rank(const launch *l, long process) {
    const text_list variables = read_strings(process, "environ");
    return text_list_find(variables, text_format("%s=%d", l->variable, l->rank)) >= 0;
}

// The process that the launcher started: this one, or a script or a wrapper above it.
static long find_rank_process(const launch *l) {
    long process = getpid();
    while (is_in_rank(l, read_stat(process, STAT_PARENT)))
        process = read_stat(process, STAT_PARENT);
    return process;
}

static bool command_ends_with(long process, char *const *words) {
    const text_list line = read_strings(process, "cmdline");
    int count = 0;
    while (words[count])
        count++;
    if (line.count <= count)
        return false;
    for (int i = 1; i < count; i++)
        if (!text_equal(line.items[line.count - count + i], words[i]))
            return false;
    return text_equal(path_name(line.items[line.count - count]), path_name(words[0]));
}

// MPICH has a proxy between mpiexec and its ranks.
bool launcher_repeats(const launch *l, char *const *words) {
    const long parent = read_stat(find_rank_process(l), STAT_PARENT);
    return command_ends_with(parent, words) ||
           command_ends_with(read_stat(parent, STAT_PARENT), words);
}

// The claim is an empty file, named after the id and the start time of the rank's process, which
// together are unique. It goes in the folder that PMIx clears when the job ends.
static const char *path_of_claim(long process) {
    static const char *const variables[] = {"TMPDIR", "PMIX_SERVER_TMPDIR"};
    const char *folder = "/tmp";
    for (int i = 0; i < COUNT(variables); i++) {
        const char *better = getenv(variables[i]);
        if (better && access(better, W_OK) == 0)
            folder = better;
    }
    return text_format("%s/verifem-rank-%ld-%ld", folder, process,
                       read_stat(process, STAT_START_TIME));
}

bool launcher_claim_connection(const launch *l) {
    const long process = find_rank_process(l);
    const char *claim = path_of_claim(process);
    if (!path_is_absent(claim))
        return false;
    // If this is the rank's own process, no other program can follow it.
    const int file = process == getpid() ? -1 : open(claim, O_WRONLY | O_CREAT | O_EXCL, 0600);
    if (file >= 0)
        close(file);
    return true;
}

static bool starts_with_any(const char *string, vocabulary starts) {
    for (int i = 0; i < starts.count; i++)
        if (text_starts_with(string, vocabulary_word(starts, i)))
            return true;
    return false;
}

static bool is_of_a_job(const char *name, bool under_mpirun) {
    const vocabulary of_jobs =
        WORDS("SLURM_", "PBS_", "LSB_", "FLUX_", "JSM_", "ALPS_", "PALS_", "PMI_", "PMIX_",
              "HYDRA_", "HYDI_", "MPI_LOCAL", "OMPI_COMM_WORLD_");
    // Open MPI's launcher passes its own settings in the form of a user's.
    const vocabulary of_mpirun = WORDS("OMPI_MCA_ess", "OMPI_MCA_orte_", "OMPI_MCA_pmix",
                                       "OMPI_MCA_num_procs", "OMPI_APP_CTX_", "OMPI_NUM_APP_CTX",
                                       "OMPI_FIRST_RANKS", "OMPI_UNIVERSE_SIZE", "PRTE_LAUNCHED");
    if (text_starts_with(name, "PMIX_MCA_"))
        return false;
    return starts_with_any(name, of_jobs) || (under_mpirun && starts_with_any(name, of_mpirun));
}

void launcher_forget(void) {
    const bool under_mpirun = getenv("OMPI_COMM_WORLD_SIZE") != NULL;
    text_list names = {0};
    for (char **variable = environ; *variable; variable++)
        *PUSH(names) = text_copy(*variable, strcspn(*variable, "="));
    FOR_EACH (const char *, name, names)
        if (is_of_a_job(*name, under_mpirun))
            unsetenv(*name);
}
