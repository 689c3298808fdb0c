// A table with a row for each point. Unlike a table of errors, it comes from a program and may have
// millions of rows, so it has a reader of its own that is strict and quick.
#include "formats/solution/reader.h"

enum { MOST_COLUMNS = 1000, ABSENT = -1 };

static const char comment_marks[] = "#%!/";
static const char *const axis_names[] = {"x", "y", "z"};

typedef struct {
    const solution_request *request;
    char *rest; // of the file
    place where;
    char separator; // ' ' stands for any run of blanks
    int column_count;
    int axes[3], time, *fields; // the column of each
    solution s;
    number_list times;
    int *digits;              // by column
    size_t shortest, longest; // of the last cells of the rows so far, without their signs
} table;

// Without the blanks at its start. NULL after the last.
static char *next_line(table *t) {
    char *line = t->rest;
    if (!line)
        return NULL;
    char *end = line + strcspn(line, "\r\n");
    t->rest = NULL;
    if (*end)
        t->rest = end + (end[0] == '\r' && end[1] == '\n' ? 2 : 1);
    *end = '\0';
    t->where.line++;
    return line + strspn(line, " ");
}

// A blank line, or a rule such as "|---|---|".
static bool is_empty(const char *line) {
    return !line[strspn(line, " \t\x1a,;|\"-:=+")];
}

static char separator_of(const char *line) {
    for (const char *c = "|;\t,"; *c; c++)
        if (strchr(line, *c))
            return *c;
    return ' ';
}

// Cuts the next cell out of the line, without its quotes and blanks. NULL after the last.
static char *next_cell(char **rest, char separator) {
    char *cell = *rest + strspn(*rest, separator == '\t' ? " " : " \t");
    if (!*cell || *cell == '#')
        return NULL;
    char *end = cell;
    if (*cell == '"' && strchr(cell + 1, '"'))
        end = strchr(cell + 1, '"');
    end += strcspn(end, separator == ' ' ? " \t" : (const char[]){separator, '\0'});
    *rest = *end ? end + 1 : end;
    while (end > cell && strchr(" \t\"'", end[-1]))
        end--;
    *end = '\0';
    return cell + strspn(cell, "\"' ");
}

// Accepts a decimal comma, as in the row "0,5;1,25".
static bool read_number(char *cell, double *value, int *digits) {
    char *comma = strchr(cell, ',');
    if (comma && !strchr(cell, '.'))
        *comma = '.';
    const char *at = cell;
    return reader_scan_number(&at, value, digits) && !*at;
}

static text_list split(const char *line, char separator) {
    char *rest = utf8_repair(line, strlen(line));
    rest += *rest == '|';
    text_list cells = {0};
    for (char *cell = NULL; cells.count <= MOST_COLUMNS && (cell = next_cell(&rest, separator));)
        *PUSH(cells) = cell;
    return cells;
}

// At least two cells, and half of all, are numbers: "0 0.5 inlet" is a row, and "Nodes: 81" is not.
static bool starts_rows(const char *line) {
    const text_list cells = split(line, separator_of(line));
    int numbers = 0;
    FOR_EACH (const char *, cell, cells)
        numbers += read_number(text_format("%s", *cell), &(double){0}, &(int){0});
    return !strchr(comment_marks, *line) && numbers >= 2 && 2 * numbers >= cells.count;
}

// The names in a header, without their units: "x [m]" and "x (m)" are x.
static text_list names_in(const char *header) {
    header += strspn(header, "#%!/ ");
    const char separator = separator_of(header);
    const text_list cells = split(header, separator);
    text_list names = {0};
    FOR_EACH (const char *, cell, cells)
        if (separator != ' ' || !strchr("[(", **cell))
            *PUSH(names) = text_trim(text_copy(*cell, strcspn(*cell, "[(")));
    return names;
}

// Finds a column by name, preferring the same letter case, and blanks that name so that it is used
// once. With the header "X,t,T" the field T is the third column, and x the first.
static int take_column(const table *t, text_list names, const char *name) {
    int found = text_list_find(names, name);
    if (found < 0)
        found = vocabulary_find_keyword(vocabulary_of_list(names), name);
    if (found < 0)
        return ABSENT;
    const char *typed = names.items[found];
    names.items[found] = "";
    if (text_list_find(names, typed) >= 0)
        fail_input(t->where, "two columns have the name '%s'", typed);
    return found;
}

// Without a header, the columns are the coordinates and then the fields.
static text_list implied_names(const table *t, int count) {
    const text_list fields = t->request->fields;
    const int dimension = count - fields.count;
    if (dimension < 1 || dimension > 3 ||
        (t->request->dimension != 0 && dimension != t->request->dimension))
        fail_input(t->where,
                   "the table needs a header that names its columns: x, y and z as far "
                   "as the mesh has them, and %s; or name them in solver.solution.columns",
                   text_list_join(fields, ", "));
    text_list names = {0};
    for (int k = 0; k < dimension; k++)
        *PUSH(names) = axis_names[k];
    EXTEND(names, fields);
    return names;
}

static void assign_columns(table *t, text_list names) {
    const solution_request *request = t->request;
    const char *all = text_list_join(names, ", ");
    t->column_count = names.count;
    t->fields = ALLOCATE(int, request->fields.count);
    for (int i = 0; i < request->fields.count; i++) {
        const char *stated = values_word(request->reading.arrays, request->fields.items[i]);
        const char *wanted = stated ? stated : request->fields.items[i];
        t->s.fields.items[i].array = wanted;
        t->fields[i] = take_column(t, names, wanted);
        if (t->fields[i] == ABSENT)
            t->fields[i] =
                take_column(t, names, text_trim(text_copy(wanted, strcspn(wanted, "[("))));
        if (t->fields[i] == ABSENT)
            fail_input(t->where,
                       "the table has no column '%s'; it has %.300s; solver.solution.arrays says "
                       "which is a field's, and 'columns' names them all",
                       wanted, all);
    }
    t->s.dimension = request->dimension;
    for (int k = 0; k < 3; k++) {
        t->axes[k] = take_column(t, names, axis_names[k]);
        if (t->axes[k] == ABSENT && k < fmax(1, request->dimension))
            fail_input(t->where, "the table has no column '%c'; it has %.300s", "xyz"[k], all);
        if (t->axes[k] != ABSENT && request->dimension == 0)
            t->s.dimension = k + 1;
    }
    // A column T is more likely a temperature.
    t->time = text_list_find(names, "t");
    if (t->time < 0)
        t->time = take_column(t, names, "time");
}

// The header is the last line before the numbers that names x or a field. Returns the first row.
static char *read_header(table *t) {
    text_list header = {0};
    place header_place = t->where;
    char *line = next_line(t);
    for (; line && !starts_rows(line); line = next_line(t)) {
        const text_list names = names_in(line);
        const vocabulary words = vocabulary_of_list(names);
        if (vocabulary_find_keyword(words, "x") >= 0 ||
            vocabulary_find_keyword(words, t->request->fields.items[0]) >= 0) {
            header = names;
            header_place = t->where;
        }
    }
    if (!line)
        fail_input(
            (place){.file = t->where.file},
            "this is neither a file of VTK, XDMF or Exodus, nor a table with rows of numbers");
    t->separator = separator_of(line);
    const place first_row = t->where;
    const int width = split(line, t->separator).count;
    text_list names = {0};
    EXTEND(names, t->request->reading.columns);
    if (names.count == 0 && header.count > 0) {
        names = header;
        t->where = header_place;
    }
    if (names.count > width)
        fail_input(t->where,
                   "there are %d names for the columns (%.200s), and the first row has %d; name "
                   "them in solver.solution.columns, as in [x, y, %s]",
                   names.count, text_list_join(names, ", "), width, t->request->fields.items[0]);
    assign_columns(t, names.count > 0 ? names : implied_names(t, width));
    t->where = first_row;
    return line;
}

static double number_in(const table *t, char *const *cells, int column, const char *name) {
    double value = 0;
    if (!read_number(cells[column], &value, &t->digits[column]) || !isfinite(value))
        fail_input(t->where, "%s is '%.40s', which is not a finite number", name, cells[column]);
    return value;
}

// A file need not end with a new line. If it does not, and all its other rows end in a number of
// one width, then a shorter last number has been cut.
static void check_last_cell(table *t, const char *cell) {
    const size_t length = strlen(cell + strspn(cell, "+-"));
    if (!t->rest && t->s.points.count > 3 && t->shortest == t->longest && length < t->shortest)
        fail_input(t->where,
                   "the last number, '%.40s', is shorter than the others; is the file cut off?",
                   cell);
    t->shortest = t->longest == 0 || length < t->shortest ? length : t->shortest;
    t->longest = length > t->longest ? length : t->longest;
}

static void read_row(table *t, char *line, char **cells) {
    line += *line == '|';
    int count = 0;
    for (char *cell = NULL; (cell = next_cell(&line, t->separator)) != NULL;)
        if (count < t->column_count)
            cells[count++] = cell;
        else if (*cell)
            fail_input(t->where, "this row has more than the %d columns of the table", count);
    if (count < t->column_count)
        fail_input(t->where, "this row has %d of the %d columns; is the file cut off?", count,
                   t->column_count);
    check_last_cell(t, cells[count - 1]);
    if (t->s.points.count == SOLUTION_MOST_POINTS)
        fail_input(t->where, "the table passes the limit of %d rows", SOLUTION_MOST_POINTS);
    solution_point *point = PUSH(t->s.points);
    for (int k = 0; k < 3; k++)
        if (t->axes[k] != ABSENT)
            point->x[k] = number_in(t, cells, t->axes[k], axis_names[k]);
    for (int i = 0; i < t->s.fields.count; i++) {
        solution_field *field = &t->s.fields.items[i];
        *PUSH(field->values) = number_in(t, cells, t->fields[i], field->name);
    }
    if (t->time >= 0)
        *PUSH(t->times) = number_in(t, cells, t->time, "the time");
}

static void keep_rows_of_time(table *t) {
    t->s.time = reader_choose_time(t->request, t->times, (place){.file = t->where.file});
    int count = 0;
    for (int i = 0; i < t->times.count; i++) {
        if (t->times.items[i] != t->s.time)
            continue;
        t->s.points.items[count] = t->s.points.items[i];
        FOR_EACH (solution_field, field, t->s.fields)
            field->values.items[count] = field->values.items[i];
        count++;
    }
    t->s.points.count = count;
    FOR_EACH (solution_field, field, t->s.fields)
        field->values.count = count;
}

static bool is_same_point(const solution_point *a, const solution_point *b) {
    return a->x[0] == b->x[0] && a->x[1] == b->x[1] && a->x[2] == b->x[2];
}

// Cells that share a point may each list it. But if the whole list of points repeats, the table
// holds several solutions.
static void refuse_repeats(const table *t) {
    const solution_point *points = t->s.points.items;
    int period = 1;
    while (period < t->s.points.count && !is_same_point(points + period, points))
        period++;
    bool repeats = period > 2 && period < t->s.points.count && t->s.points.count % period == 0;
    for (int i = period; repeats && i < t->s.points.count; i++)
        repeats = is_same_point(points + i, points + i - period);
    if (repeats)
        fail_input((place){.file = t->where.file},
                   "the table lists the same %d points %d times over; write one solution, or add a "
                   "column t",
                   period, t->s.points.count / period);
}

solution reader_of_table(const solution_request *request, text contents) {
    table t = {.request = request,
               .rest = contents.bytes,
               .where = {.file = request->path, .column = 1},
               .s = {.degree = 1, .is_cloud = true, .time = MISSING}};
    if (strlen(contents.bytes) < contents.length)
        fail_input(
            (place){.file = request->path},
            "this has a zero byte, so it is neither a table nor a file of VTK, XDMF or Exodus");
    FOR_EACH (const char *, name, request->fields)
        *PUSH(t.s.fields) = (solution_field){.name = *name};
    char *line = read_header(&t);
    char **cells = ALLOCATE(char *, t.column_count);
    t.digits = ALLOCATE(int, t.column_count);
    for (; line; line = next_line(&t))
        if (!is_empty(line) && !strchr(comment_marks, *line))
            read_row(&t, line, cells);
    if (t.times.count > 0)
        keep_rows_of_time(&t);
    refuse_repeats(&t);

    for (int i = 0; i < t.s.fields.count; i++)
        t.s.precision = fmax(t.s.precision, reader_precision(t.digits[t.fields[i]]));
    memory_free(contents.bytes);
    return t.s;
}
