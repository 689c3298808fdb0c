// The table of keys as a JSON Schema (draft 7), for editors.
#include "formats/case/schema.h"
#include "formats/format_version.h"
#include "formats/json/documents.h"
#include "formats/json/json.h"

typedef struct {
    bool overlay;    // any key may be left out, or removed with ~
    bool only_words; // no sweep variable can stand for a word
} context;

static json_t *of_key(const key *k, context c);

static json_t *either(json_t *first, json_t *second) {
    return json_pack("{s[oo]}", "anyOf", first, second);
}

// A number may be a formula, and a text may look like a number.
static json_t *of_scalar(const key *k) {
    json_t *schema = json_pack("{s[ss]}", "type", "string", "number");
    if (k->kind == KEY_NUMBER || k->kind == KEY_WHOLE) {
        if (k->low == ABOVE_ZERO)
            doc_set_number(schema, "exclusiveMinimum", 0);
        else if (k->low != 0 || k->high != 0)
            doc_set_number(schema, "minimum", k->low);
        if (k->high != 0)
            doc_set_number(schema, "maximum", k->high);
        if (k->kind == KEY_WHOLE)
            doc_set(schema, "type", json_pack("[ss]", "string", "integer"));
    } else {
        doc_push(doc_get(schema, "type"), json_string("boolean"));
    }
    return schema;
}

static json_t *of_choices(json_t *choices, context c) {
    json_t *schema = json_pack("{so}", "enum", choices);
    return c.only_words ? schema : either(schema, json_pack("{ss}", "type", "string"));
}

static json_t *of_words(const key *k, context c) {
    json_t *words = json_array();
    for (int i = 0; i < k->words.count; i++)
        doc_push(words, doc_of_text(vocabulary_word(k->words, i)));
    return of_choices(words, c);
}

static json_t *of_block(const key *block, context c) {
    json_t *schema = json_pack("{s[ss]}", "type", "object", "null");
    json_t *properties = doc_set(schema, "properties", json_object());
    json_t *required = json_array();
    for (const key *k = block->inner; k->name; k++) {
        if (c.overlay && k->of_case && !text_equal(k->name, "title"))
            continue;
        doc_set(properties, k->name, of_key(k, c));
        if (k->required && !c.overlay)
            doc_push(required, doc_of_text(k->name));
    }
    if (json_array_size(required) > 0)
        doc_set(schema, "required", required);
    doc_set(schema, "additionalProperties", json_false());
    return schema_takes_word(block) ? either(of_words(block, c), schema) : schema;
}

static json_t *of_array(const key *list, context c) {
    return json_pack("{s[ss]so}", "type", "array", "null", "items", of_key(list->inner, c));
}

static json_t *of_value(const key *k, context c) {

    switch (k->kind) {
    case KEY_BLOCK: return of_block(k, c);
    case KEY_NAMED:
        return json_pack("{s[ss]so}", "type", "object", "null", "additionalProperties",
                         of_key(k->inner, c));
    case KEY_SEVERAL: // a lone item is a list of one
        return either(of_array(k, c), of_key(k->inner, c));
    case KEY_OVERLAY: return json_pack("{s[{ss}]}", "allOf", "$ref", "#/definitions/overlay");
    case KEY_WORD: return of_words(k, c);
    case KEY_FLAG: return of_choices(json_pack("[bbssss]", 1, 0, "yes", "no", "on", "off"), c);
    case KEY_TEXT:
    case KEY_NUMBER:
    case KEY_WHOLE:
    case KEY_VALUE: break;
    }
    return of_scalar(k);
}

static const char *describe(const key *k) {
    text help = {0};
    text_put(&help, "%s", k->help);
    if (k->other_form)
        text_put(&help, "; %s", k->other_form->help);
    if (k->fallback)
        text_put(&help, "; by default %s", k->fallback);
    return help.bytes;
}

static json_t *of_key(const key *k, context c) {
    json_t *schema = of_value(k, c);
    if (k->other_form)
        schema = either(
            schema, (k->other_form->kind == KEY_SEVERAL ? of_array : of_value)(k->other_form, c));
    if (c.overlay)
        schema = either(schema, json_pack("{ss}", "type", "null"));
    if (k->help && !c.only_words)
        doc_set_text(schema, "description", describe(k));
    return schema;
}

// Any key that takes words also takes the name of a sweep variable that holds them. So an editor
// can detect a misspelt word only in a case whose sweep holds nothing but numbers.
static json_t *sweeps_no_words(void) {
    json_t *number = json_pack("{s{s[{ss}{ssss}]}}", "not", "anyOf", "type", "boolean", "type",
                               "string", "pattern", "^[A-Za-z][-A-Za-z0-9_]*$");
    doc_set(number, "items", json_deep_copy(number));
    return json_pack("{s{s{so}}}", "properties", "sweep", "additionalProperties", number);
}

const char *document_of_case_schema(void) {
    doc_prepare();
    json_t *schema = json_object();
    doc_set_text(schema, "$schema", "http://json-schema.org/draft-07/schema#");
    doc_set_text(schema, "title", "A case of verifem");
    json_object_update(schema, of_block(&schema_of_case, (context){0}));
    doc_set_text(schema, "type", "object");
    doc_set_number(doc_get(doc_get(schema, "properties"), "format"), "const", FORMAT);
    doc_set(schema, "if", sweeps_no_words());
    doc_set(schema, "then", of_block(&schema_of_case, (context){.only_words = true}));
    doc_set(doc_set(schema, "definitions", json_object()), "overlay",
            of_block(&schema_of_case, (context){.overlay = true}));
    return doc_pretty(schema);
}
