#include "run/forcing_groups.h"
#include "base/output.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "formats/forcing_file.h"
#include "model/languages.h"
#include "model/problem.h"

typedef struct {
    const char *formulas; // identifies the code
    const char *code;
} written_file;

// The forcing files of one group of jobs.
typedef struct {
    name_set paths;
    LIST_OF(written_file) files; // by the number of the path
} forcing_group;

void forcing_groups_check(const run *r, const char *folder, place where) {
    if (r->settings.solver.forcing.file && !r->settings.solver.folder)
        forcing_file_check(path_join(folder, r->settings.solver.forcing.file), where);
}

// The canonical path of the job's forcing file. Its folder is created, since only an existing
// folder has a real path.
static const char *path_of(const job_request *request) {
    const char *path = path_join(request->folder, request->run->settings.solver.forcing.file);
    output_make_folder(path_folder(path));
    return path_join(path_real(path_folder(path)), path_name(path));
}

// Writes the job's forcing file, unless another job of the group has written it. Returns whether
// the job can run in this group.
static bool admit(forcing_group *t, const job_request *request) {
    const run *r = request->run;
    if (!r->settings.solver.forcing.file || r->settings.solver.folder) // a deck gets its own
        return true;
    const language_row *language = &language_table[r->settings.solver.forcing.language];
    const char *formulas = text_format("%s %s", language->word,
                                       fingerprint_of_formulas(&r->settings, r->mesh->dimension));
    const char *path = path_of(request);
    const int number = names_number(&t->paths, path);
    if (number < t->files.count)
        return text_equal(t->files.items[number].formulas, formulas);
    const char *code = problem_export(&r->settings, r->mesh->dimension, language->id, NOWHERE);
    forcing_file_write(path, code);
    *PUSH(t->files) = (written_file){.formulas = formulas, .code = code};
    return true;
}

// A solver that read other formulas would be blamed for errors that are not its own.
static void check_unchanged(const forcing_group *t) {
    for (int i = 0; i < t->files.count; i++)
        if (!forcing_file_holds(t->paths.all.items[i], t->files.items[i].code))
            fail_system("%s changed while the solver was using it; if another verifem is at work "
                        "there, give each its own solver.forcing.file",
                        t->paths.all.items[i]);
}

bool forcing_groups_run(job *jobs, int count, const pool_options *options) {
    for (bool some_wait = true; some_wait;) {
        some_wait = false;
        forcing_group t = {0};
        for (job *j = jobs; j < jobs + count; j++) {
            j->waits = !j->answered && !admit(&t, &j->request);
            some_wait |= j->waits;
        }
        if (!pool_run(jobs, count, options))
            return false;
        check_unchanged(&t);
    }
    return true;
}

void forcing_groups_restore(const run *r, const char *folder) {
    admit(&(forcing_group){0}, &(job_request){.run = r, .folder = folder});
}
