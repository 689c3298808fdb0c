#include "track/timings.h"
#include "base/output.h"
#include "base/path.h"
#include "formats/json/documents.h"

#include <unistd.h>

const char *timings_path(const char *baselines, const environment *e) {
    const char *name = path_safe_name(environment_configuration(e));
    return path_join(baselines, text_format("timings/%s.json", name));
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

void timings_record(const char *path, const results *all) {
    const int hold = output_await_folder(path_folder(path));
    results merged = path_is_absent(path) ? (results){0} : document_read_results(path);
    merged.environment = all->environment;
    FOR_EACH (const case_result, c, all->cases) {
        const int index = INDEX_OF(merged.cases, c->name);
        if (index >= 0 && merged.cases.items)
            merged.cases.items[index] = timings_only(c);
        else
            *PUSH(merged.cases) = timings_only(c);
    }
    output_write_text(path, document_of_results(&merged), true);
    close(hold);
}
