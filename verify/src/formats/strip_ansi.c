// A minimal terminal emulator, which applies cursor movements and erasures to a program's output.
#include "formats/strip_ansi.h"

// No sequence moves the cursor further, so none can ask for much memory.
enum { MOVE_LIMIT = 500, ESCAPE = 0x1B };

// Lines that the cursor can no longer reach have scrolled off into `above`.
typedef struct {
    text above;
    text lines[MOVE_LIMIT]; // a ring
    long top, row, bottom;
    size_t column;
    bool overwriting; // the last character went over an older one
    long saved_row;
    size_t saved_column;
} screen;

static text *line_at(screen *s, long row) {
    return &s->lines[row % MOVE_LIMIT];
}

static void scroll_off(screen *s) {
    text *line = line_at(s, s->top++);
    text_put_bytes(&s->above, text_of(line), line->length);
    text_put_bytes(&s->above, "\n", 1);
    line->length = 0;
}

// A terminal shows "0.5" over "0.123" as "0.523", which the program never printed. So the rest of a
// word that is partly written over goes too.
static void stop_writing(screen *s) {
    text *line = line_at(s, s->row);
    for (size_t i = s->column; s->overwriting && i < line->length && line->bytes[i] != ' '; i++)
        line->bytes[i] = ' ';
    s->overwriting = false;
}

static void move_to(screen *s, long row, long column) {
    stop_writing(s);
    s->row = row < s->top ? s->top : row;
    s->column = column < 0 ? 0 : (size_t)column;
    while (s->bottom < s->row)
        if (++s->bottom - s->top == MOVE_LIMIT)
            scroll_off(s);
}

static void write_byte(screen *s, char byte) {
    text *line = line_at(s, s->row);
    while (line->length < s->column)
        text_put_bytes(line, " ", 1);
    s->overwriting = s->column < line->length;
    if (s->overwriting)
        line->bytes[s->column] = byte;
    else
        text_put_bytes(line, &byte, 1);
    s->column++;
}

// `part` is 0 for the rest of the line, 1 for its start, and 2 for all of it.
static void erase_in_line(screen *s, long part) {
    text *line = line_at(s, s->row);
    if (part == 1) {
        for (size_t i = 0; i <= s->column && i < line->length; i++)
            line->bytes[i] = ' ';
    } else if (part == 2) {
        line->length = 0;
    } else if (line->length > s->column) {
        line->length = s->column;
    }
}

// ESC [ 0 J. Clearing the whole screen erases nothing here, as a terminal's scrollback keeps it.
static void erase_below(screen *s) {
    erase_in_line(s, 0);
    for (long row = s->row + 1; row <= s->bottom; row++)
        line_at(s, row)->length = 0;
}

static void save_cursor(screen *s) {
    s->saved_row = s->row;
    s->saved_column = s->column;
}

// ESC [ parameters letter. Returns what follows it.
static const char *apply_control(screen *s, const char *parameters) {
    const char *letter = parameters;
    while (*letter >= ' ' && *letter <= '?')
        letter++;
    long number = isdigit((unsigned char)*parameters) ? strtol(parameters, NULL, 10) : 0;
    if (number > MOVE_LIMIT)
        number = MOVE_LIMIT;
    const long count = number > 0 ? number : 1;
    const long column = (long)s->column;
    const long reach = (long)line_at(s, s->row)->length + MOVE_LIMIT;
    switch (*letter) {
    case 'A': move_to(s, s->row - count, column); break;
    case 'B': move_to(s, s->row + count, column); break;
    case 'C': move_to(s, s->row, column + count < reach ? column + count : reach); break;
    case 'D': move_to(s, s->row, column - count); break;
    case 'E': move_to(s, s->row + count, 0); break;
    case 'F': move_to(s, s->row - count, 0); break;
    case 'G': move_to(s, s->row, count - 1); break;
    case 'H': move_to(s, s->bottom + 1, 0); break; // a new page: what it shows comes last
    case 'K': erase_in_line(s, number); break;
    case 'J':
        if (number == 0)
            erase_below(s);
        break;
    case 's': save_cursor(s); break;
    case 'u': move_to(s, s->saved_row, (long)s->saved_column); break;
    default: break;
    }
    return *letter ? letter + 1 : letter;
}

// `c` follows an ESC. Returns what follows the sequence.
static const char *apply_escape(screen *s, const char *c) {
    if (*c == '[')
        return apply_control(s, c + 1);
    if (*c && strchr("]PX^_", *c)) // a title or a link, up to a bell or the next ESC
        return c + strcspn(c, "\a\033\n");
    while (*c >= ' ' && *c <= '/')
        c++;
    if (*c == '7')
        save_cursor(s);
    if (*c == '8')
        move_to(s, s->saved_row, (long)s->saved_column);
    return *c ? c + 1 : c;
}

const char *strip_ansi(const char *output) {
    screen *s = ALLOCATE(screen, 1);
    for (const char *c = output; *c;) {
        const char byte = *c++;
        if (byte == ESCAPE)
            c = apply_escape(s, c);
        else if (byte == '\n' || byte == '\f' || byte == '\v')
            move_to(s, s->row + 1, 0);
        else if (byte == '\r')
            move_to(s, s->row, 0);
        else if (byte == '\b')
            move_to(s, s->row, (long)s->column - 1);
        else if (byte == '\t')
            write_byte(s, ' ');
        else if ((unsigned char)byte >= ' ' && byte != 0x7F)
            write_byte(s, byte);
    }
    stop_writing(s);
    while (s->top <= s->bottom)
        scroll_off(s);
    return text_of(&s->above);
}
