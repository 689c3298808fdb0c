// The pictures of a run. A row of values is one text, which keeps the document short.
#include "formats/json/members.h"

static json_t *of_values(const picture *p) {
    json_t *rows = json_array();
    for (int row = 0; row < p->rows; row++) {
        text line = {0};
        for (int column = 0; column < p->columns; column++)
            text_put(&line, "%s%.7g", column > 0 ? " " : "", picture_at(p, row, column).value);
        doc_push(rows, doc_of_text(line.bytes));
    }
    return rows;
}

json_t *members_of_pictures(field_pictures pictures) {
    json_t *object = json_object();
    FOR_EACH (const field_picture, field, pictures) {
        picture_box box = field->solution.box;
        json_t *one = doc_set(object, field->solution.name, json_object());
        doc_set(one, "lower", doc_of_numbers((number_list){.items = box.low, .count = 2}));
        doc_set(one, "upper", doc_of_numbers((number_list){.items = box.high, .count = 2}));
        doc_set(one, "solution", of_values(&field->solution));
        doc_set(one, "error", of_values(&field->error));
    }
    return object;
}

// Reads rows such as ["0 0.5 1", "0 0.25 nan"]. Returns whether they form a valid raster.
static bool read_values(json_t *rows, picture *p) {
    number_list values = {0};
    DOC_EACH (row, rows) {
        char *end = NULL;
        for (const char *at = json_string_value(row); at; at = end) {
            const double value = strtod(at, &end);
            if (end == at)
                break;
            *PUSH(values) = isfinite(value) ? value : MISSING;
        }
        if (++p->rows == 1)
            p->columns = values.count;
        if (values.count != p->rows * p->columns)
            return false;
    }
    p->values = values.items;
    const int most = p->rows == 1 ? PICTURE_POINTS_1D : PICTURE_POINTS_2D;
    return p->columns >= 2 && p->columns <= most && p->rows <= most;
}

field_pictures members_read_pictures(json_t *object) {
    field_pictures pictures = {0};
    DOC_EACH_KEY (name, object) {
        const json_t *one = doc_get(object, name);
        picture blank = {.name = text_format("%s", name)};
        for (size_t k = 0; k < 2; k++) {
            blank.box.low[k] = json_number_value(json_array_get(doc_get(one, "lower"), k));
            blank.box.high[k] = json_number_value(json_array_get(doc_get(one, "upper"), k));
        }
        field_picture field = {.solution = blank, .error = blank};
        if (read_values(doc_get(one, "solution"), &field.solution) &&
            read_values(doc_get(one, "error"), &field.error))
            *PUSH(pictures) = field;
    }
    return pictures;
}
