#include "run/batch.h"
#include "base/input.h"
#include "base/path.h"
#include "exact/estimate.h"
#include "formats/case/fingerprint.h"
#include "formats/forcing_file.h"
#include "formats/json/documents.h"
#include "model/problem.h"
#include "run/forcing_groups.h"
#include "run/machine.h"
#include "run/ranks.h"
#include "run/reference_errors.h"
#include "run/resource_limits.h"

batch batch_create(batch_options options, int round) {
    if (options.workers == 0)
        options.workers = ranks_default_workers();
    if (options.megabytes == 0)
        options.megabytes = 0.8 * resource_limit_megabytes(ranks_on_this_machine());
    return (batch){.options = options, .round = round, .interrupted = "interrupted"};
}

static void check_run(const batch *b, const study *s, const reading_places *places, const run *r) {
    if (settings_is_external(&r->settings)) {
        if (!b->options.allow_commands)
            fail_input(places->command,
                       "this case runs the command %s; if you trust it, add --allow-commands",
                       serialise_texts(settings_solver_input(&r->settings)));
        if (ranks_count() > 0)
            fail_input(places->command,
                       "an external command cannot run under mpirun; put mpirun in "
                       "the command instead");
        const char *forcing = forcing_groups_path(r, path_folder(s->path));
        if (forcing)
            forcing_file_check(forcing, places->forcing);
        return;
    }
    const double megabytes = estimate_megabytes(r) / fmax(1, ranks_count());
    if (megabytes > b->options.megabytes)
        fail_input(places->mesh,
                   "the run%s%s needs about %.0f MB, and the limit is %.0f MB; use a coarser mesh, "
                   "more ranks, or --memory",
                   r->sweep.count > 0 ? " at " : "", values_show(r->sweep), megabytes,
                   b->options.megabytes);
}

void batch_check(batch_options options, const study *s) {
    const batch b = batch_create(options, 0);
    FOR_EACH_RUN (g, r, s)
        check_run(&b, s, &g->places, r);
}

// "CASE-M8_tau0p01" for a run of the case's own reading. The runs of other readings get a hash too.
static const char *run_file_name(const study *s, const run *r) {
    text name = {0};
    FOR_EACH (const named_value, value, r->sweep)
        text_put_item(&name, "_", "%s%s", value->name, values_show_one(value));
    for (size_t i = 0; i < name.length; i++)
        if (name.bytes[i] == '.')
            name.bytes[i] = 'p';
    bool own = false;
    FOR_EACH (const run, other, s->readings.items->runs)
        own |= other == r;
    if (!own || name.length == 0)
        text_put_item(&name, "_", "%.6s", r->fingerprint);
    return text_format("%s-%s", path_safe_name(s->name), path_safe_name(name.bytes));
}

// Returns the path of one more file of the job.
static const char *name_field_file(folder *out, job *j, const char *name) {
    const char *free_name = folder_free_name(out, name);
    *PUSH(j->fields) = free_name;
    return path_join(out->path, free_name);
}

static void add_job(batch *b, const study *s, const run *r) {
    folder *out = b->options.out;
    job *j = PUSH(b->jobs);
    *j = (job){.request = {.run = r,
                           .folder = path_folder(s->path),
                           .case_folder = path_folder(s->path),
                           .vector = b->options.vector,
                           .timed = b->options.timed},
               .label = text_trim(text_format("%s %s", s->name, values_show(r->sweep))),
               .identity = names_at(&b->identities, b->jobs.count - 1),
               .cost = settings_steps(&r->settings),
               .megabytes = 1,
               .quiet = r->experiment || r->is_trial};
    if (r->mesh)
        j->cost *= estimate_unknowns(r) * pow(r->mesh->dimension, 3);
    if (r->settings.solver.folder && out)
        j->request.deck = path_join(out->path, text_format("decks/%s", run_file_name(s, r)));
    if (r->settings.solver.solution.file && !r->settings.solver.folder)
        j->writes = path_join(path_real(j->request.folder), r->settings.solver.solution.file);
    if (settings_is_external(&r->settings))
        return;
    j->megabytes = estimate_megabytes(r);
    if (!r->settings.output.vtu || !out || b->options.timed)
        return;
    const char *name = run_file_name(s, r);
    const bool in_pieces = ranks_count() > 1;
    for (int rank = 0; in_pieces && rank < ranks_count(); rank++)
        *PUSH(j->request.pieces) =
            name_field_file(out, j, text_format("fields/%s.%d.vtu", name, rank));
    j->request.vtu =
        name_field_file(out, j, text_format("fields/%s.%s", name, in_pieces ? "pvtu" : "vtu"));
}

// Two runs share a job only if everything that reaches the solver is equal. That includes their
// errors, since one error can change the quadrature of another, or fail the run.
static const char *identity_of(const study *s, const run *r) {
    settings solved = r->settings;
    solved.errors = problem_errors(&solved);
    solved.expect = (expectation_list){0};
    solved.output.mesh = false;
    solved.solver.timeout = MISSING;
    return text_format("%s %s %s%s", s->name, serialise_settings(&solved),
                       values_identity(solved.solver.template_values),
                       r->keeps_solution ? " kept" : "");
}

job *batch_add(batch *b, const study *s, run *r) {
    for (int i = 0; r->references && i < r->settings.errors.count; i++)
        if (r->references[i])
            batch_add(b, s, r->references[i]);
    check_run(b, s, &s->readings.items->places, r);
    // An experiment shares its job with no other run.
    const int number = names_number(&b->identities, r->experiment ? text_format("%d", b->jobs.count)
                                                                  : identity_of(s, r));
    if (number == b->jobs.count)
        add_job(b, s, r);
    *PUSH(b->members) = (batch_member){.run = r, .job = number};
    return &b->jobs.items[number];
}

// A saved answer is named by a hash of the request, the mesh file and the program, so it is not
// found after any of them changes. Changes of an external solver cannot be detected, so its answers
// are not saved.
static void name_answers(batch *b) {
    const char *program =
        text_format("%s %d %s %d", machine_program_hash(), ranks_count(),
                    b->options.vector ? b->options.vector : "", b->options.timed ? b->round : -1);
    value_list mesh_hashes = {0}; // by file
    FOR_EACH (job, j, b->jobs) {
        const job_request *request = &j->request;
        if (settings_is_external(&request->run->settings))
            continue;
        const char *file = problem_mesh(&request->run->settings, request->folder).file;
        if (file && !values_find(mesh_hashes, file))
            values_add_word(&mesh_hashes, file, input_hash_file(file));
        const char *mesh = file ? values_word(mesh_hashes, file) : "";
        const char *all = text_format("%s %s %s %s", program, j->identity, mesh,
                                      request->vtu ? request->vtu : "");
        j->saved = path_join(b->options.out->path,
                             text_format("runs/%s.json", text_hash(all, strlen(all))));
        b->interrupted =
            "interrupted; the finished runs are kept, and --resume carries on from them";
    }
}

static void write_answer(void *argument) {
    const job *j = argument;
    output_write_text(j->saved, document_of_answer(&j->answer), false);
}

static void read_answer(void *argument) {
    job *j = argument;
    j->answered = document_read_answer(input_read_text(j->saved, 64), &j->answer);
    j->answer.resumed = j->answered;
}

// A full disk does not stop the sweep, whose results can still be shown.
static void save_answer(batch *b, job *j) {
    if (j->answer.failure) {
        if (!j->quiet)
            utf8_print_message(text_format("%s: %s", j->label, j->answer.failure));
        return;
    }
    FOR_EACH (const char *, name, j->fields)
        folder_adopt(b->options.out, *name);
    if (!j->saved)
        return;
    const failure caught = fail_catch(write_answer, j);
    if (caught.status != ALL_HOLD && !b->save_failed) {
        utf8_print_message(
            text_format("%s; --resume will have to repeat some runs", caught.message));
        b->save_failed = true;
    }
}

// An answer that cannot be read is made again.
static void resume(const batch *b) {
    int found = 0;
    FOR_EACH (job, j, b->jobs) {
        bool lacks_vtu = false;
        FOR_EACH (const char *, name, j->fields)
            lacks_vtu |= !path_is_file(path_join(b->options.out->path, *name));
        if (j->saved && path_is_file(j->saved) && !lacks_vtu)
            fail_catch(read_answer, j);
        found += j->answered;
    }
    // A search has hundreds of rounds, most of them a single run.
    if (b->round == 0 || b->options.timed || (found > 0 && b->jobs.count > 1))
        fprintf(stderr, "resuming: %d of %d runs are already done\n", found, b->jobs.count);
}

// The job's answer, completed with the run's sweep values, fingerprint and steps.
static run_result *result_for(const run *r, const job *j) {
    run_result *result = ALLOCATE(run_result, 1);
    *result = j->answer;
    result->sweep = r->sweep;
    result->fingerprint = r->fingerprint;
    if (settings_has_time(&r->settings)) {
        result->step = r->settings.time.step;
        result->steps = settings_steps(&r->settings);
    }
    if (!result->failure) {
        result->vtu = j->request.vtu;
        return result;
    }
    result->errors = (value_list){0};
    FOR_EACH (const error_definition, error, r->settings.errors)
        values_add_number(&result->errors, error->name, MISSING);
    return result;
}

void batch_run(batch *b) {
    if (b->options.out)
        name_answers(b);
    if (b->options.out && b->options.resume)
        resume(b);
    const bool whole = forcing_groups_run(b, save_answer);
    FOR_EACH (const batch_member, member, b->members)
        if (b->jobs.items[member->job].answered)
            member->run->result = result_for(member->run, &b->jobs.items[member->job]);
    FOR_EACH (const batch_member, member, b->members)
        if (whole && member->run->references)
            compare_with_references(member->run);
    if (!whole)
        fail_system("%s", b->interrupted);
}
