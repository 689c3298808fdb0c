#include "track/baselines.h"
#include "base/output.h"
#include "base/path.h"
#include "formats/json/documents.h"
#include "judge/judge.h"

#include <unistd.h>

const char *baselines_folder(const study *s, const char *named) {
    if (named)
        return named;
    for (const char *above = path_real(path_folder(s->path));
         !text_equal(above, path_folder(above)); above = path_folder(above))
        if (path_is_folder(path_join(above, "baselines")))
            return path_join(above, "baselines");
    return path_join(path_folder(s->path), "baselines");
}

const char *baselines_path(const study *s, const char *named) {
    return path_join(baselines_folder(s, named), text_format("%s.json", path_stem(s->path)));
}

// The case's path from the folder that holds its baselines/.
static const char *source_of(const study *s) {
    const char *home = path_real(path_folder(baselines_folder(s, NULL)));
    const char *below = path_real(path_folder(s->path)) + strlen(home);
    const char *source = path_join(below + (*below == '/'), path_name(s->path));
    return utf8_repair(source, strlen(source));
}

// A baseline is found by the case's name, so two cases of the same name must not overwrite each
// other's file. A case that has only moved keeps its baseline.
const baseline *baselines_read_own(const study *s, const char *named) {
    const char *path = baselines_path(s, named);
    const baseline *stored = document_read_baseline(path);
    if (named || !stored || !stored->source)
        return stored;
    const char *owner = path_join(path_folder(path_folder(path)), stored->source);
    if (path_is_file(owner) && !text_equal(path_real(owner), path_real(s->path)))
        fail_input((place){.file = s->path},
                   "%s is the baseline of %s, which has the same name; rename one of the cases",
                   path, owner);
    return stored;
}

const char *baselines_record(const study *s, const char *named) {
    const char *path = baselines_path(s, named);
    const int hold = output_await_folder(path_folder(path));
    const baseline *old = baselines_read_own(s, named);
    const char *old_source = old ? old->source : NULL;
    text changes = {0};
    baseline updated = judge_new_baseline(s, old, &changes);
    updated.source = named ? old_source : source_of(s);
    if (changes.length > 0 || (!named && !text_equal(old_source, updated.source)))
        output_write_text(path_real(path), document_of_baseline(&updated), true);
    close(hold);

    text message = {0};
    const char *outcome = changes.length > 0 ? "updated" : "nothing moves";
    text_put(&message, "%s: %s in %s\n%s", s->name, old ? outcome : "recorded",
             utf8_printable(path), old ? text_of(&changes) : "");
    if (judge_count_round_off(s) > 0)
        text_put(&message, "  note: %s round-off, and will be held only to staying there\n",
                 text_counted(judge_count_round_off(s), "error is", "errors are"));
    return message.bytes;
}
