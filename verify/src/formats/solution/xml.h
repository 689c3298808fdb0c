// The elements of an XML file, read by Expat. No entity is defined or fetched.
#pragma once

#include "model/values.h"

typedef struct xml_element {
    const char *name;
    value_list attributes;
    text content; // the characters that stand directly in it
    place where;
    struct xml_element *parent, *first_child, *last_child, *next;
} xml_element;

typedef struct {
    const xml_element *root;
    // The element AppendedData, or NULL. What follows its tag is no XML, and is left unread.
    const xml_element *appended;
    size_t appended_at;
} xml_document;

// A file that is not well formed, or declares an entity, is bad input.
xml_document xml_read(const char *path, text contents);

// The first child, or the next sibling, of that name. Both give NULL if there is none, or for NULL.
const xml_element *xml_child(const xml_element *parent, const char *name);
const xml_element *xml_next(const xml_element *sibling);

// These give NULL, or `absent`, if the element lacks the attribute.
const char *xml_attribute(const xml_element *element, const char *name);
const char *xml_attribute_or(const xml_element *element, const char *name, const char *absent);

// A whole number from 0 to `most`, or bad input. `absent` may be -1, if it is required.
int64_t xml_count(const xml_element *element, const char *name, int64_t absent, int64_t most);

// The next element in the order of the document, among those inside `top`; or NULL.
const xml_element *xml_following(const xml_element *e, const xml_element *top);
