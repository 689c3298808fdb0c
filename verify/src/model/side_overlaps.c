#include "model/side_overlaps.h"

static const side_settings *find_side(const field_settings *field, const char *name) {
    const int index = INDEX_OF(field->boundary, name);
    return index < 0 ? NULL : &field->boundary.items[index];
}

// The condition in the syntax of a case file.
static const char *condition_of(const side_settings *side) {
    if (side->robin_data)
        return text_format("{robin: %.12g, value: %s}", side->robin, side->robin_data);
    if (settings_side_data(side))
        return text_format("{%s: %s}", side->neumann ? "neumann" : "dirichlet",
                           settings_side_data(side));
    if (!isnan(side->robin))
        return text_format("{robin: %.12g}", side->robin);
    if (!isnan(side->dirichlet))
        return text_format("{dirichlet: %.12g}", side->dirichlet);
    return side->neumann ? "neumann" : "dirichlet";
}

side_contests sides_contested(const run *r) {
    side_contests contests = {0};
    if (!r->mesh)
        return contests;
    FOR_EACH (const field_settings, field, r->settings.fields)
        FOR_EACH (const side_pair, pair, r->mesh->overlaps) {
            const side_settings *a = find_side(field, pair->first);
            const side_settings *b = find_side(field, pair->second);
            if (a && b && !text_equal(condition_of(a), condition_of(b)))
                *PUSH(contests) = (side_contest){
                    .field = field->name, .winner = a > b ? a : b, .loser = a > b ? b : a};
        }
    return contests;
}

text_list sides_notes(const study *s) {
    text_list notes = {0};
    FOR_EACH_RUN (g, r, s) {
        const side_contests contests = sides_contested(r);
        FOR_EACH (const side_contest, c, contests)
            text_list_add_once(
                &notes, text_format("the sides '%s' and '%s' overlap, and the later key wins: "
                                    "where they do, %s has the condition of '%s' (%s)",
                                    c->loser->name, c->winner->name, c->field, c->winner->name,
                                    condition_of(c->winner)));
    }
    return notes;
}
