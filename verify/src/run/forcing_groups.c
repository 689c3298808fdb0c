#include "run/forcing_groups.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "formats/forcing_file.h"
#include "model/languages.h"
#include "model/problem.h"

typedef struct {
    const char *path;
    const char *formulas; // identifies the code
    const char *code;
} written_file;

// The forcing files of one group of jobs.
typedef LIST_OF(written_file) forcing_group;

const char *forcing_groups_path(const run *r, const char *case_folder) {
    const solver_settings *solver = &r->settings.solver;
    return solver->forcing.file && !solver->folder ? path_join(case_folder, solver->forcing.file)
                                                   : NULL;
}

// Writes the run's forcing file, unless another run of the group has written it. Returns whether
// the run can be made in this group.
static bool admit(forcing_group *group, const run *r, const char *case_folder) {
    const char *path = forcing_groups_path(r, case_folder);
    if (!path)
        return true;
    output_make_folder(path_folder(path)); // only an existing folder has a real path
    path = path_join(path_real(path_folder(path)), path_name(path));
    const language_row *language = &language_table[r->settings.solver.forcing.language];
    const char *formulas = text_format("%s %s", language->word,
                                       fingerprint_of_formulas(&r->settings, r->mesh->dimension));
    FOR_EACH (const written_file, file, *group)
        if (text_equal(file->path, path))
            return text_equal(file->formulas, formulas);
    const char *code = problem_export(&r->settings, r->mesh->dimension, language->id, NOWHERE);
    forcing_file_write(path, code);
    *PUSH(*group) = (written_file){.path = path, .formulas = formulas, .code = code};
    return true;
}

bool forcing_groups_run(batch *b, void (*finished)(batch *b, job *j)) {
    for (bool some_wait = true; some_wait;) {
        some_wait = false;
        forcing_group group = {0};
        FOR_EACH (job, j, b->jobs) {
            j->waits = !j->answered && !admit(&group, j->request.run, j->request.folder);
            some_wait |= j->waits;
        }
        if (!pool_run(b, finished))
            return false;
        // A solver that read other formulas would be blamed for errors that are not its own.
        FOR_EACH (const written_file, file, group)
            if (!forcing_file_holds(file->path, file->code))
                fail_system("%s changed while the solver was using it; if another verifem is at "
                            "work there, give each its own solver.forcing.file",
                            file->path);
    }
    return true;
}

void forcing_groups_restore(const run *r, const char *case_folder) {
    admit(&(forcing_group){0}, r, case_folder);
}
