#include "support/json.h"
#include "base/output.h"
#include "base/utf8.h"
#include "formats/json/json.h"

#include <stdlib.h>
#include <string.h>

json_t *get(const json_t *object, const char *key) {
    return json_object_get(object, key);
}

double number_of(const json_t *value) {
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

double get_number(const json_t *object, const char *key) {
    return number_of(get(object, key));
}

double get_number_or(const json_t *object, const char *key, double absent) {
    return isnan(get_number(object, key)) ? absent : get_number(object, key);
}

const char *get_text(const json_t *object, const char *key) {
    const char *string = json_string_value(get(object, key));
    return string ? string : "";
}

bool get_flag(const json_t *object, const char *key) {
    return json_is_true(get(object, key));
}

json_t *new_number(double value) {
    if (!isfinite(value))
        return json_null();
    return value == floor(value) && fabs(value) < 1e15 ? json_integer((json_int_t)value)
                                                       : json_real(value);
}

json_t *new_text(const char *string) {
    json_t *valid = json_string(string);
    return valid ? valid : json_string(utf8_repair(string, strlen(string)));
}

json_t *set(json_t *object, const char *key, json_t *value) {
    if (value)
        json_object_set(object, key, value);
    else
        json_object_del(object, key);
    return value;
}

json_t *push(json_t *array, json_t *value) {
    json_array_append(array, value);
    return value;
}

void set_number(json_t *object, const char *key, double value) {
    set(object, key, new_number(value));
}

void set_text(json_t *object, const char *key, const char *string) {
    set(object, key, new_text(string));
}

json_t *object_at(json_t *object, const char *key) {
    return json_is_object(get(object, key)) ? get(object, key) : set(object, key, json_object());
}

json_t *array_at(json_t *object, const char *key) {
    return json_is_array(get(object, key)) ? get(object, key) : set(object, key, json_array());
}

int length_of(const json_t *array_or_object) {
    return (int)(json_array_size(array_or_object) + json_object_size(array_or_object));
}

json_t *item_at(const json_t *array, int index) {
    return json_array_get(array, (size_t)index);
}

const char **keys_of(json_t *object) {
    const char **keys = ALLOCATE(const char *, length_of(object) + 1);
    int count = 0;
    EACH_KEY (key, object)
        keys[count++] = key;
    return keys;
}

const char *show_value(const json_t *value) {
    if (json_is_string(value))
        return utf8_printable(json_string_value(value));
    if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "false";
    return json_is_number(value) ? text_format("%.10g", number_of(value)) : "-";
}

const char *show_pairs(json_t *object, const char *except) {
    text t = {0};
    EACH_KEY (key, object)
        if (!text_equal(key, except))
            text_put_item(&t, ", ", "%s=%s", utf8_printable(key), show_value(get(object, key)));
    return text_of(&t);
}

const char *canonical(const json_t *value) {
    const char *dump = json_dumps(value, JSON_COMPACT | JSON_SORT_KEYS | JSON_ENCODE_ANY |
                                             JSON_REAL_PRECISION(12));
    return dump ? dump : "";
}

void write_document(const char *path, const json_t *document) {
    output_write_text(path, doc_pretty(document), false);
}
