// Reads and writes the recorded timings of benchmarks.
#include "base/output.h"
#include "base/path.h"
#include "formats/json/documents.h"
#include "track/baselines.h"

#include <unistd.h>

static const char *path_of(const study *s, const char *named, const environment *e) {
    const char *name = path_safe_name(environment_configuration(e));
    return path_join(baselines_folder(s, named), text_format("timings/%s.json", name));
}

static results read_recorded(const char *path) {
    return path_is_absent(path) ? (results){0} : document_read_results(path);
}

const case_result *timings_read(const study *s, const char *named, const environment *e) {
    const results recorded = read_recorded(path_of(s, named, e));
    const int index = INDEX_OF(recorded.cases, s->name);
    return index >= 0 ? &recorded.cases.items[index] : NULL;
}

// The errors have one baseline for all machines, so they are not stored here.
static case_result timings_only(const case_result *c) {
    case_result record = {.name = c->name, .tolerance = c->tolerance};
    FOR_EACH (const reading_result, g, c->readings) {
        reading_result *stored = PUSH(record.readings);
        stored->name = g->name;
        FOR_EACH (const run_result, r, g->runs) {
            run_result *timed = PUSH(stored->runs);
            *timed = result_create();
            timed->sweep = r->sweep;
            timed->fingerprint = r->fingerprint;
            timed->samples = r->samples;
            timed->on_core = r->on_core;
            timed->iterations = r->iterations;
            timed->preconditioner = r->preconditioner;
            timed->megabytes = r->megabytes;
        }
    }
    return record;
}

const char *timings_record(const study *s, const char *named, const environment *e,
                           const case_result *c) {
    const char *path = path_of(s, named, e);
    const int hold = output_await_folder(path_folder(path));
    results merged = read_recorded(path);
    merged.environment = *e;
    const int index = INDEX_OF(merged.cases, c->name);
    if (index >= 0 && merged.cases.items)
        merged.cases.items[index] = timings_only(c);
    else
        *PUSH(merged.cases) = timings_only(c);
    output_write_text(path, document_of_results(&merged), true);
    close(hold);
    return path;
}
