// Builds a tree of elements from Expat's events.
#include "formats/solution/xml.h"

#include <expat.h>

enum { MOST_ELEMENTS = 1000000, CHUNK = 1 << 24 };

// A failure must not jump out of Expat, so the handlers note it and stop the parser.
typedef struct {
    XML_Parser parser;
    const char *path;
    xml_element *open; // at first the document, whose child is the root
    int count;
    const char *refusal;
    xml_document document;
} builder;

static place place_of_parser(const builder *b) {
    return (place){.file = b->path,
                   .line = (int)XML_GetCurrentLineNumber(b->parser),
                   .column = (int)XML_GetCurrentColumnNumber(b->parser) + 1};
}

static void open_element(void *context, const char *name, const char **attributes) {
    builder *b = context;
    xml_element *e = ALLOCATE(xml_element, 1);
    *e = (xml_element){
        .name = text_copy(name, strlen(name)), .where = place_of_parser(b), .parent = b->open};
    for (const char **a = attributes; *a; a += 2)
        values_add_word(&e->attributes, text_copy(a[0], strlen(a[0])), text_trim(a[1]));
    if (b->open->last_child)
        b->open->last_child->next = e;
    else
        b->open->first_child = e;
    b->open->last_child = e;
    b->open = e;
    if (++b->count > MOST_ELEMENTS)
        b->refusal = text_format("the file passes the limit of %d elements", MOST_ELEMENTS);
    if (text_equal(name, "AppendedData")) {
        b->document.appended = e;
        b->document.appended_at =
            (size_t)(XML_GetCurrentByteIndex(b->parser) + XML_GetCurrentByteCount(b->parser));
    }
    if (b->refusal || b->document.appended)
        XML_StopParser(b->parser, XML_FALSE);
}

static void close_element(void *context, const char *name) {
    (void)name;
    builder *b = context;
    b->open = b->open->parent;
}

static void add_characters(void *context, const char *characters, int length) {
    builder *b = context;
    text_put_bytes(&b->open->content, characters, (size_t)length);
}

// An entity could expand without bounds. The other parameters say what it would be.
static void refuse_entity(void *context, const char *name, int is_parameter, const char *value,
                          int length, const char *base, const char *system, const char *public,
                          const char *notation) {
    (void)name, (void)is_parameter, (void)value, (void)length, (void)base, (void)system,
        (void)public, (void)notation;
    builder *b = context;
    b->refusal = "a solution file may declare no entity in its DOCTYPE";
    XML_StopParser(b->parser, XML_FALSE);
}

// Expat copies what it is given, so it gets the file in chunks.
static enum XML_Error parse(const builder *b, text contents) {
    for (size_t done = 0;; done += CHUNK) {
        const bool last = contents.length - done <= CHUNK;
        const int length = last ? (int)(contents.length - done) : CHUNK;
        if (XML_Parse(b->parser, contents.bytes + done, length, last) != XML_STATUS_OK || last)
            return XML_GetErrorCode(b->parser);
    }
}

xml_document xml_read(const char *path, text contents) {
    xml_element *top = ALLOCATE(xml_element, 1);
    builder b = {.parser = XML_ParserCreate("UTF-8"), .path = path, .open = top};
    if (!b.parser)
        fail_system("out of memory");
    XML_SetUserData(b.parser, &b);
    XML_SetElementHandler(b.parser, open_element, close_element);
    XML_SetCharacterDataHandler(b.parser, add_characters);
    XML_SetEntityDeclHandler(b.parser, refuse_entity);
    const size_t blanks = strspn(contents.bytes, " \t\r\n");
    const enum XML_Error error =
        parse(&b, (text){.bytes = contents.bytes + blanks, .length = contents.length - blanks});
    const place where = place_of_parser(&b);
    XML_ParserFree(b.parser);
    if (b.refusal)
        fail_input(where, "%s", b.refusal);
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN)
        fail_input(where, "the file is cut off");
    if (error != XML_ERROR_NONE && !b.document.appended)
        fail_input(where, "this is not valid XML: %s", XML_ErrorString(error));
    b.document.root = top->first_child;
    b.document.appended_at += blanks;
    return b.document;
}

static const xml_element *first_named(const xml_element *e, const char *name) {
    while (e && !text_equal(e->name, name))
        e = e->next;
    return e;
}

const xml_element *xml_child(const xml_element *parent, const char *name) {
    return parent ? first_named(parent->first_child, name) : NULL;
}

const xml_element *xml_next(const xml_element *sibling) {
    return sibling ? first_named(sibling->next, sibling->name) : NULL;
}

const char *xml_attribute(const xml_element *element, const char *name) {
    return values_word(element->attributes, name);
}

const char *xml_attribute_or(const xml_element *element, const char *name, const char *absent) {
    return xml_attribute(element, name) ? xml_attribute(element, name) : absent;
}

int64_t xml_count(const xml_element *element, const char *name, int64_t absent, int64_t most) {
    const char *typed = xml_attribute(element, name);
    if ((!typed || !*typed) && absent >= 0)
        return absent;
    if (!typed)
        fail_input(element->where, "<%s> lacks %s", element->name, name);
    char *end = NULL;
    const long long count = strtoll(typed, &end, 10);
    if (end == typed || *end || count < 0)
        fail_input(element->where, "%s is '%.40s', which is no count", name, typed);
    if (count > most)
        fail_input(element->where, "%s is %.40s; the limit is %lld", name, typed, (long long)most);
    return count;
}

const xml_element *xml_following(const xml_element *e, const xml_element *top) {
    if (e->first_child)
        return e->first_child;
    while (e != top && !e->next)
        e = e->parent;
    return e == top ? NULL : e->next;
}
