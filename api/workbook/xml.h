/* An XML file of an archive, as a stream of elements. Names come without their prefix. */
#ifndef API_WORKBOOK_XML_H
#define API_WORKBOOK_XML_H

#include <string.h>

#include "api/api.h"
#include "api/buffer.h"
#include "api/workbook/archive.h"

typedef const char *const *XmlAttributes;

/* Either may be NULL, and either returns false to stop the reading. `text` is what an element
 * without children holds: valid UTF-8 with a NUL after it, which lasts until the call returns. */
typedef struct {
    bool (*start)(void *context, const char *name, XmlAttributes attributes);
    bool (*end)(void *context, const char *name, Bytes text);
} XmlHandler;

/* False after a fault, whether its own or the handler's. A DOCTYPE is one, so there are no entities
 * but XML's own five. */
bool xml_read(Archive *archive, const char *file, XmlHandler handler, void *context);

const char *xml_attribute(XmlAttributes attributes, const char *name); /* "" when it is absent */
bool xml_flag(XmlAttributes attributes, const char *name);

/* A count from 0; SIZE_MAX for any other text. */
size_t xml_count(const char *text);

static inline bool xml_is(const char *name, const char *wanted) {
    return *name == *wanted && strcmp(name, wanted) == 0;
}

/* rich_text.c: the text of a shared or inline string, which may come in several runs. */

/* Set the buffer's arena, and leave the rest zero. */
typedef struct {
    Buffer text;
    bool in_pronunciation; /* which Japanese workbooks keep beside a text */
} RichText;

/* For the elements inside a string's own. */
void rich_text_start(RichText *rich, const char *name);
void rich_text_end(RichText *rich, const char *name, Bytes text);

/* Adds UTF-8 text in which _x000D_ stands for a character that XML cannot hold. */
void rich_text_add(RichText *rich, Bytes text);

/* A copy of the text so far, after which it is empty again; NULL without memory. */
const char *rich_text_take(RichText *rich, Arena *arena);

#endif
