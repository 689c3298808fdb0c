// Reads VTK's legacy format, as text or binary, up to version 5.1. It is a sequence of sections,
// each a line such as "POINTS 25 double" and then its numbers.
#include "formats/solution/vtk_array.h"
#include "model/published.h"

typedef struct {
    grid *grid;
    grid_piece piece;
    const char *at, *end;
    bool is_binary;
    text_list words; // of the latest line
    double dimensions[3], origin[3], spacing[3];
    number_array lines[3];
    // Of the cells. Before version 5 there are no `ends`, and each cell starts with its size.
    number_array ends, nodes;
    double tuples; // of the point or cell data that follow, or -1 before any
    bool by_cell;
} legacy_reader;

// Returns false at the end of the file.
static bool read_line(legacy_reader *r, bool skip_empty) {
    while (skip_empty && r->at < r->end && strchr(" \t\r\n", *r->at))
        r->at++;
    const size_t length = strcspn(r->at, "\n");
    r->words = (text_list){0};
    for (char *rest = text_copy(r->at, length < 1000 ? length : 1000); rest;) {
        const char *word = strsep(&rest, " \t\r");
        if (*word)
            *PUSH(r->words) = word;
    }
    const bool has_line = r->at < r->end;
    r->at += length + (r->at + length < r->end);
    return has_line;
}

static const char *word(const legacy_reader *r, int index) {
    return index < r->words.count ? r->words.items[index] : "";
}

static bool starts(const legacy_reader *r, const char *keyword) {
    return text_same_keyword(word(r, 0), keyword);
}

static double count_in(const legacy_reader *r, int index) {
    const double count = published_number(word(r, index));
    if (!(count >= 0 && count <= SOLUTION_MOST_NODES && count == floor(count)))
        fail_input(r->piece.where, "%.40s has '%.40s' where a count belongs; is the file cut off?",
                   word(r, 0), word(r, index));
    return count;
}

static number_array read_numbers(legacy_reader *r, double count, const char *type_name) {
    const vtk_type *type = vtk_find_type(type_name, true);
    if (!type)
        fail_input(r->piece.where, "%.40s has the type '%.40s', which cannot be read", word(r, 0),
                   type_name);
    const double length = count * (double)type->size;
    number_array numbers = {0};
    if (!r->is_binary) {
        numbers = reader_scan_numbers(&r->at, (int64_t)fmin(count, SOLUTION_MOST_NODES));
    } else if (length <= (double)(r->end - r->at)) {
        numbers = vtk_array_decode((const unsigned char *)r->at, type, (int64_t)count, true);
        r->at += (ptrdiff_t)length;
    }
    if ((double)numbers.count != count)
        fail_input(r->piece.where, "%.40s needs %.0f numbers; the file is cut off or damaged",
                   word(r, 0), count);
    return numbers;
}

static bool is_next(legacy_reader *r, const char *keyword) {
    const legacy_reader before = *r;
    if (read_line(r, true) && starts(r, keyword))
        return true;
    *r = before;
    return false;
}

// From version 5 on, the offsets and the points are arrays of their own.
static void read_cell_lists(legacy_reader *r) {
    const double count = count_in(r, 1);
    const double size = count_in(r, 2);
    r->ends = (number_array){0};
    if (is_next(r, "OFFSETS")) {
        r->ends = read_numbers(r, count, word(r, 1));
        is_next(r, "CONNECTIVITY");
        r->nodes = read_numbers(r, size, word(r, 1));
    } else {
        r->nodes = read_numbers(r, size, "int");
    }
}

// Each cell has its own type from `types`, or else all have `type`.
static void add_cells(legacy_reader *r, number_array types, int type) {
    const bool has_offsets = r->ends.count > 0;
    double start = 0;
    for (int64_t i = 0; start < (double)r->nodes.count; i++) {
        const double size = !has_offsets            ? r->nodes.values[(int64_t)start++]
                            : i + 1 < r->ends.count ? r->ends.values[i + 1] - start
                                                    : -1;
        if (!(size >= 0 && size == floor(size) && start + size <= (double)r->nodes.count) ||
            (type == 0 && (i >= types.count || !(fabs(types.values[i]) < 256))))
            fail_input(r->piece.where, "the list of cells is damaged at cell %lld", (long long)i);
        piece_add_cell(&r->piece, type == 0 ? (int)types.values[i] : type,
                       r->nodes.values + (int64_t)start, (int64_t)size, 0);
        start += size;
    }
    r->nodes.count = 0;
}

// In a name, %20 stands for a space.
static const char *decode_name(const char *name) {
    text decoded = {0};
    for (const char *c = name; *c; c++) {
        const bool is_escape = *c == '%' && strspn(c + 1, "0123456789ABCDEFabcdef") >= 2;
        text_put(&decoded, "%c", is_escape ? (int)strtol(text_copy(c + 1, 2), NULL, 16) : *c);
        c += is_escape ? 2 : 0;
    }
    return utf8_repair(text_of(&decoded), decoded.length);
}

// It ends with an empty line. A component that has no name is an empty line too.
static void skip_metadata(legacy_reader *r, double components) {
    while (read_line(r, false) && r->words.count > 0)
        for (int left = starts(r, "COMPONENT_NAMES") ? (int)components : 0; left > 0; left--)
            read_line(r, false);
}

// In a text each string is a line. In a binary file its length comes first, in 8, 4, 2 or 1 bytes,
// as the two highest bits say.
static void skip_strings(legacy_reader *r, double count) {
    for (int64_t left = (int64_t)fmin(count, SOLUTION_MOST_NODES); left > 0; left--) {
        if (r->at >= r->end)
            fail_input(r->piece.where, "the file is cut off within an array of strings");
        if (!r->is_binary) {
            read_line(r, false);
            continue;
        }
        const unsigned char first = (unsigned char)*r->at++;
        double length = first % 64;
        for (int more = (8 >> (first / 64)) - 1; more > 0 && r->at < r->end; more--)
            length = 256 * length + (unsigned char)*r->at++;
        r->at += (ptrdiff_t)fmin(length, (double)(r->end - r->at));
    }
}

static void add_array(legacy_reader *r, const char *name, double components, double tuples,
                      const char *type) {
    if (text_same_keyword(type, "string")) {
        skip_strings(r, components * tuples);
        return;
    }

    const number_array numbers = read_numbers(r, components * tuples, type);
    if (r->tuples >= 0 && components >= 1 && components < 100)
        *PUSH(r->piece.arrays) =
            (data_array){.name = decode_name(name),
                         .by_cell = r->by_cell,
                         .is_real = vtk_find_type(type, true)->kind == VTK_REAL,
                         .components = (int)components,
                         .where = r->piece.where,
                         .numbers = numbers};
    else if (numbers.count == 1 && (text_equal(name, "TimeValue") || text_equal(name, "TIME")))
        r->grid->time =
            reader_choose_time(r->grid->request, (number_list){numbers.values, 1}, r->piece.where);
    if (is_next(r, "METADATA"))
        skip_metadata(r, fmin(components, 100));
}

// Reads a section of data. Any other section is unknown.
static void read_data(legacy_reader *r) {
    const char *name = word(r, 1);
    const char *type = word(r, 2);
    if (starts(r, "POINT_DATA") || starts(r, "CELL_DATA")) {
        r->by_cell = starts(r, "CELL_DATA");
        r->tuples = count_in(r, 1);
    } else if (starts(r, "SCALARS")) {
        const double components = r->words.count > 3 ? count_in(r, 3) : 1;
        is_next(r, "LOOKUP_TABLE");
        add_array(r, name, components, r->tuples, type);
    } else if (starts(r, "VECTORS") || starts(r, "NORMALS") || starts(r, "TENSORS")) {
        add_array(r, name, starts(r, "TENSORS") ? 9 : 3, r->tuples, type);
    } else if (starts(r, "FIELD")) {
        for (int left = (int)count_in(r, 2); left > 0; left--) {
            read_line(r, true);
            add_array(r, word(r, 0), count_in(r, 1), count_in(r, 2), word(r, 3));
        }
    } else {
        fail_input(r->piece.where, "the section '%.40s' cannot be read; is the file cut off?",
                   utf8_printable(word(r, 0)));
    }
}

static void read_section(legacy_reader *r) {
    static const int types[] = {VTK_VERTEX, VTK_POLY_LINE, VTK_POLYGON, VTK_TRIANGLE_STRIP};
    double *const triples[] = {r->dimensions, r->origin, r->spacing, r->spacing};
    const int polydata = vocabulary_find_keyword(
        (vocabulary)WORDS("VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS"), word(r, 0));
    const int axis = vocabulary_find_keyword(
        (vocabulary)WORDS("X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES"), word(r, 0));
    const int triple = vocabulary_find_keyword(
        (vocabulary)WORDS("DIMENSIONS", "ORIGIN", "SPACING", "ASPECT_RATIO"), word(r, 0));
    if (triple >= 0) {
        for (int k = 0; k < 3; k++)
            triples[triple][k] = published_number(word(r, 1 + k));
    } else if (axis >= 0) {
        r->lines[axis] = read_numbers(r, count_in(r, 1), word(r, 2));
    } else if (starts(r, "POINTS")) {
        piece_add_points(&r->piece, read_numbers(r, 3 * count_in(r, 1), word(r, 2)), 3);
    } else if (starts(r, "CELLS") || polydata >= 0) {
        read_cell_lists(r);
        if (polydata >= 0)
            add_cells(r, (number_array){0}, types[polydata]);
    } else if (starts(r, "CELL_TYPES")) {
        add_cells(r, read_numbers(r, count_in(r, 1), "int"), 0);
    } else if (starts(r, "METADATA")) {
        skip_metadata(r, 3); // of the points
    } else if (!starts(r, "DATASET")) {
        read_data(r);
    }
}

void grid_read_vtk_legacy(grid *g, text contents) {
    legacy_reader r = {.grid = g,
                       .piece.where = g->where,
                       .at = contents.bytes,
                       .end = contents.bytes + contents.length,
                       .spacing = {1, 1, 1},
                       .tuples = -1};
    for (int line = 0; line < 3; line++) // the version, a title, and the encoding
        read_line(&r, line == 2);
    r.is_binary = starts(&r, "BINARY");
    if (!r.is_binary && !strchr(" \r\n", r.end[-1]))
        fail_input(r.piece.where, "the file is cut off, since its last line has no end");
    while (read_line(&r, true))
        read_section(&r);
    if (r.dimensions[0] > 0 && r.piece.mesh.points.count == 0) {
        for (int k = 0; k < 3; k++)
            if (r.lines[k].count == 0)
                r.lines[k] =
                    piece_even_line(r.origin[k], r.spacing[k], r.dimensions[k], r.piece.where);
        piece_add_lines(&r.piece, r.lines);
    }
    if (r.dimensions[0] > 0)
        piece_add_boxes(&r.piece, r.dimensions);
    grid_add_piece(g, &r.piece);
}
