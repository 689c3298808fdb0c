#include "report/wrap.h"

// A line is not broken before this column just to keep a clause whole.
enum { SHORTEST_LINE = 40 };

// 3 after a sentence or a clause, 2 after a comma or a colon, and 1 between other words.
static int strength_of_break(const char *space) {
    return strchr(";.", space[-1]) ? 3 : strchr(",:", space[-1]) ? 2 : 1;
}

// The space at which the line should end, or NULL if it fits or has none.
static const char *find_break(const char *line, int room) {
    const char *best = NULL;
    int strongest = 0;
    int column = 0;
    int depth = 0; // of brackets, within which a comma does not end a clause

    for (const char *c = line; *c; c += utf8_length(c), column++) {
        if (column > room && best)
            return best;
        depth += (*c == '(') - (*c == ')' && depth > 0);
        if (*c != ' ' || c == line)
            continue;
        const int strength = column < SHORTEST_LINE || depth > 0 ? 1 : strength_of_break(c);
        if (strength >= strongest) {
            strongest = strength;
            best = c;
        }
    }
    return column > room ? best : NULL;
}

void wrap_print(FILE *out, int indent, const char *format, ...) {
    FORMATTED(sentences, format);
    const char *line = utf8_printable(sentences);
    for (const char *end = find_break(line, TERMINAL_COLUMNS); end;
         end = find_break(line, TERMINAL_COLUMNS - indent)) {
        fprintf(out, "%.*s\n%*s", (int)(end - line), line, indent, "");
        line = end + 1;
    }
    fprintf(out, "%s\n", line);
}
