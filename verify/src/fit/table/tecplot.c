// The keywords of a Tecplot file of points.
#include "fit/table/cells.h"

// The kind of record that a line starts, and that the next line may continue.
typedef enum { RECORD_NONE, RECORD_VARIABLES, RECORD_NAMED } record;

static const char *after_blanks(const char *at) {
    return at + strspn(at, " \t");
}

// NULL unless the line starts with the keyword.
static const char *after_keyword(const char *at, const char *keyword) {
    const size_t length = strlen(keyword);
    if (strncasecmp(at, keyword, length) != 0 || isalnum((unsigned char)at[length]))
        return NULL;
    return after_blanks(at + length);
}

static record simplify_line(table_line *l) {
    const char *at = after_blanks(l->content);
    const char *variables = after_keyword(at, "variables");
    if (variables && *variables == '=') {
        l->content = variables + 1;
        l->comment = false;
        return RECORD_VARIABLES;
    }
    const char *title = after_keyword(at, "title");
    const char *zone = after_keyword(at, "zone");
    if (!(title && *title == '=') && !(zone && (!*zone || strchr(zone, '='))))
        return RECORD_NONE;
    const char *quote = strchr(at, '"');
    l->content = quote ? text_copy(quote + 1, strcspn(quote + 1, "\"")) : at;
    l->comment = l->is_caption = true;
    return RECORD_NAMED;
}

void tecplot_simplify(table_lines *lines) {
    record open = RECORD_NONE;
    text header = {0};
    int count = 0;
    for (int i = 0; i < lines->count; i++) {
        table_line l = lines->items[i];
        const char *at = after_blanks(l.content);
        if (open == RECORD_VARIABLES && *at == '"' && isalpha((unsigned char)at[1])) {
            text_put(&header, " %s", at);
            lines->items[count - 1].content = header.bytes;
            continue;
        }
        const record started = simplify_line(&l);
        const bool is_setting = isupper((unsigned char)*at) && strchr(at, '=');
        if (started == RECORD_NONE && open == RECORD_NAMED && is_setting && header.bytes)
            continue;
        open = started;
        if (open == RECORD_VARIABLES) {
            header = (text){0};
            text_put(&header, "%s", l.content);
        }
        lines->items[count++] = l;
    }
    lines->count = count;
}
