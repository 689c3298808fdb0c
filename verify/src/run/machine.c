#include "run/machine.h"
#include "base/build.h"
#include "base/input.h"
#include "base/path.h"
#include "base/process.h"
#include "formats/case/tree.h"
#include "formats/json/documents.h"
#include "run/ranks.h"

#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>
#include <verifem/solve.h>
#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

// The first value of that name in /proc/cpuinfo, or "".
static const char *cpu_info(const char *name) {
    const text file = input_read_system("/proc/cpuinfo");
    const char *line = strstr(text_of(&file), text_format("\n%s", name));
    const char *value = line ? line + 1 + strlen(name) : "";
    value += strspn(value, " \t:");
    return text_trim(text_copy(value, strcspn(value, "\n")));
}

const char *machine_program_hash(void) {
    const char *identity =
        text_format("%s %s %s %s %s %s", build_version, build_commit, build_compiler, build_flags,
                    vf_hypre_version(), input_hash_file(path_of_program()));
    return text_hash(identity, strlen(identity));
}

// The commit of the working directory. For an external solver, that is the code under test.
static void add_commit(environment *e) {
    static const char *const newest[] = {"git",           "rev-list", "--timestamp",
                                         "--max-count=1", "HEAD",     NULL};
    static const char *const changes[] = {"git",         "--no-optional-locks",  "status",
                                          "--porcelain", "--untracked-files=no", NULL};
    const process_result head = process_run(newest, NULL, 10);
    if (!head.succeeded)
        return;
    char *hash = NULL;
    e->commit_time = strtod(head.output, &hash);
    const bool dirty = *process_run(changes, NULL, 10).output;
    e->commit = text_format("%.12s%s", text_trim(hash), dirty ? "-dirty" : "");
}

// Empty if the system does not name it.
static const char *processor_name(void) {
#if defined(__APPLE__)
    char name[256] = "";
    sysctlbyname("machdep.cpu.brand_string", name, &(size_t){sizeof name - 1}, NULL, 0);
    return text_format("%s", name);
#elif defined(__aarch64__)
    const char *part = cpu_info("CPU part");
    if (!*part)
        return "";
    return text_format("Arm implementer %s, part %s", cpu_info("CPU implementer"), part);
#else
    return cpu_info("model name");
#endif
}

// The version in use at run time, which may be newer than the one that was built against.
static const char *c_library(const struct utsname *system) {
#ifdef __GLIBC__
    char version[64];
    if (confstr(_CS_GNU_LIBC_VERSION, version, sizeof version) > 0)
        return text_format("%s", version);
#endif
    if (text_equal(system->sysname, "Linux"))
        return "not glibc"; // musl does not give its name
    return text_format("that of %s %s", system->sysname, system->release);
}

static const char *date_now(void) {
    char date[32];
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", gmtime(&(time_t){time(NULL)}));
    return text_format("%s", date);
}

environment machine_describe(const char *vector) {
    struct utsname system;
    uname(&system);
    environment e = {.verifem = text_format("%s (%s)", build_version, build_commit),
                     .compiler = build_compiler,
                     .flags = build_flags,
                     .cpu = processor_name(),
                     .machine = getenv("VERIFEM_MACHINE"),
                     .system = text_format("%s %s", system.sysname, system.machine),
                     .vector = vf_vector_path(vector),
                     .vector_functions = vf_vector_functions(vector),
                     .hypre = vf_hypre_version(),
                     .mpi = ranks_library(),
                     .libc = c_library(&system),
                     .libyaml = tree_library_version(),
                     .jansson = document_library_version(),
                     .ranks = fmax(1, ranks_count()),
                     .commit = build_commit,
                     .commit_time = MISSING,
                     .date = date_now()};
    if (!*e.cpu)
        e.cpu = text_format("%s", system.machine);
    if (!e.machine || !*e.machine)
        e.machine = text_format("%s, %ld cores", e.cpu, sysconf(_SC_NPROCESSORS_ONLN));
    add_commit(&e);
    return e;
}
