// Typed accessors and constructors over Jansson.
#include "formats/json/json.h"
#include "formats/format_version.h"

static void *allocate_bytes(size_t size) {
    return memory_allocate(1, size);
}

void doc_prepare(void) {
    json_set_alloc_funcs(allocate_bytes, memory_free);
}

json_t *doc_create(void) {
    doc_prepare();
    json_t *document = json_object();
    doc_set_number(document, "format", FORMAT);
    return document;
}

json_t *doc_get(const json_t *object, const char *key) {
    return json_object_get(object, key);
}

static double number_of(const json_t *value) {
    return json_is_number(value) ? json_number_value(value) : MISSING;
}

double doc_number(const json_t *object, const char *key) {
    return number_of(doc_get(object, key));
}

int doc_whole(const json_t *object, const char *key) {
    const double value = doc_number(object, key);
    return value >= 0 && value <= 1e9 && value == floor(value) ? (int)value : -1;
}

static const char *copy_text(const json_t *string) {
    if (json_string_length(string) == 0)
        return "";
    return text_copy(json_string_value(string), json_string_length(string));
}

const char *doc_text(const json_t *object, const char *key) {
    return copy_text(doc_get(object, key));
}

const char *doc_text_or_null(const json_t *object, const char *key) {
    return json_is_string(doc_get(object, key)) ? doc_text(object, key) : NULL;
}

number_list doc_numbers(const json_t *array) {
    number_list numbers = {.count = (int)json_array_size(array)};
    if (numbers.count > 0)
        numbers.items = ALLOCATE(double, numbers.count);
    for (int i = 0; i < numbers.count; i++)
        numbers.items[i] = number_of(json_array_get(array, (size_t)i));
    return numbers;
}

text_list doc_texts(const json_t *array) {
    text_list texts = {0};
    for (size_t i = 0; i < json_array_size(array); i++)
        *PUSH(texts) = copy_text(json_array_get(array, i));
    return texts;
}

// The values and their names share one block, since results hold such lists by the thousand.
value_list doc_values(json_t *object) {
    const size_t count = json_object_size(object);
    if (count == 0)
        return (value_list){0};
    size_t bytes = count * sizeof(named_value);
    DOC_EACH_KEY (name, object)
        bytes += strlen(name) + 1;
    value_list values = {.items = memory_allocate(1, bytes)};
    char *names = (char *)(values.items + count);
    DOC_EACH_KEY (name, object) {
        values.items[values.count++] = (named_value){.name = names,
                                                     .word = doc_text_or_null(object, name),
                                                     .number = doc_number(object, name)};
        names = stpcpy(names, name) + 1;
    }
    return values;
}

int doc_word(const json_t *object, const char *key, vocabulary words, int otherwise) {
    const int index = vocabulary_find_name(words, json_string_value(doc_get(object, key)));
    return index >= 0 ? index : otherwise;
}

json_t *doc_of_number(double value) {
    if (!isfinite(value))
        return json_null();
    if (value == floor(value) && fabs(value) < 1e15)
        return json_integer((json_int_t)value);
    return json_real(value);
}

json_t *doc_of_text(const char *string) {
    json_t *valid = json_string(string);
    return valid ? valid : json_string(utf8_repair(string, strlen(string)));
}

json_t *doc_of_numbers(number_list numbers) {
    json_t *array = json_array();
    FOR_EACH (const double, number, numbers)
        doc_push(array, doc_of_number(*number));
    return array;
}

json_t *doc_of_texts(text_list texts) {
    json_t *array = json_array();
    FOR_EACH (const char *, string, texts)
        doc_push(array, doc_of_text(*string));
    return array;
}

json_t *doc_of_values(value_list values) {
    json_t *object = json_object();
    FOR_EACH (const named_value, value, values)
        if (value->word)
            doc_set_text(object, value->name, value->word);
        else
            doc_set_number(object, value->name, value->number);
    return object;
}

json_t *doc_set(json_t *object, const char *key, json_t *value) {
    json_object_set(object, key, value);
    return value;
}

json_t *doc_push(json_t *array, json_t *value) {
    json_array_append(array, value);
    return value;
}

void doc_set_number(json_t *object, const char *key, double value) {
    doc_set(object, key, doc_of_number(value));
}

void doc_set_known(json_t *object, const char *key, double value) {
    if (!isnan(value))
        doc_set_number(object, key, value);
}

void doc_set_text(json_t *object, const char *key, const char *string) {
    if (string)
        doc_set(object, key, doc_of_text(string));
}

const char *doc_pretty(const json_t *value) {
    return text_format("%s\n", json_dumps(value, JSON_INDENT(1) | JSON_REAL_PRECISION(15)));
}
