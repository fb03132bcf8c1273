/* The one file that calls Expat. */
#include "api/workbook/xml.h"

#include <expat.h>
#include <glib.h>
#include <stdalign.h>

enum {
    MOST_DEPTH = 64,
    /* Expat scans an unfinished tag again for each chunk. A cell holds 32,767 characters. */
    MOST_BYTES_BETWEEN_TAGS = 2 << 20,
    MOST_DIGITS = 9,
};

/* Expat's allocator takes no context, so the arena is the thread's. Expat keeps its blocks for
 * reuse and doubles them as they grow, so little is lost by freeing them only at the end. */
static _Thread_local Arena *blocks;

typedef struct {
    size_t size;
    alignas(max_align_t) char bytes[];
} Block;

static void *block_resize(void *bytes, size_t size) {
    Block *block = arena_alloc(blocks, MIN(size, SIZE_MAX / 2) + sizeof(Block), 1);
    if (!block)
        return NULL;
    block->size = size;
    if (bytes)
        memcpy(block->bytes, bytes, MIN(size, ((Block *)bytes - 1)->size));
    return block->bytes;
}

static void *block_new(size_t size) {
    return block_resize(NULL, size);
}

static void block_leave(void *bytes) {
    (void)bytes;
}

typedef struct {
    Archive *archive;
    const char *file;
    XmlHandler handler;
    void *context;
    XML_Parser parser;
    Buffer text;
    size_t depth, bytes_since_tag;
    bool stopped;
} XmlReader;

static const char *without_prefix(const char *name) {
    for (const char *at = name; *at; at++)
        if (*at == ':')
            return at + 1;
    return name;
}

static void stop(XmlReader *reader) {
    reader->stopped = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

static void on_start(void *data, const char *name, const char **attributes) {
    XmlReader *reader = data;
    reader->text.size = reader->bytes_since_tag = 0;
    if (++reader->depth > MOST_DEPTH)
        archive_damaged(reader->archive, "%.100s is nested too deeply", reader->file);
    if (archive_failed(reader->archive) ||
        (reader->handler.start &&
         !reader->handler.start(reader->context, without_prefix(name), attributes)))
        stop(reader);
}

static void on_end(void *data, const char *name) {
    XmlReader *reader = data;
    Bytes text = {buffer_string(&reader->text), reader->text.size};
    reader->text.size = reader->bytes_since_tag = 0;
    reader->depth--;
    if (!reader->stopped && (archive_failed(reader->archive) ||
                             (reader->handler.end &&
                              !reader->handler.end(reader->context, without_prefix(name), text))))
        stop(reader);
}

static void on_text(void *data, const char *text, int size) {
    buffer_add(&((XmlReader *)data)->text, text, (size_t)size);
}

static void on_doctype(void *data, const char *name, const char *system_id, const char *public_id,
                       int has_declarations) {
    XmlReader *reader = data;
    (void)name;
    (void)system_id;
    (void)public_id;
    (void)has_declarations;
    archive_damaged(reader->archive, "%.100s has a DOCTYPE, which a workbook may not have",
                    reader->file);
    stop(reader);
}

static bool parse(void *data, Bytes bytes) {
    XmlReader *reader = data;
    reader->bytes_since_tag += bytes.size;
    if (reader->bytes_since_tag > MOST_BYTES_BETWEEN_TAGS)
        return archive_damaged(reader->archive, "%.100s has a tag or a text of more than %d bytes",
                               reader->file, MOST_BYTES_BETWEEN_TAGS);
    if (XML_Parse(reader->parser, bytes.data, (int)bytes.size, bytes.size == 0) == XML_STATUS_OK)
        return true;
    return !reader->stopped &&
           archive_damaged(reader->archive, "%.100s is not XML (%s)", reader->file,
                           XML_ErrorString(XML_GetErrorCode(reader->parser)));
}

bool xml_read(Archive *archive, const char *file, XmlHandler handler, void *context) {
    static const XML_Memory_Handling_Suite ALLOCATOR = {block_new, block_resize, block_leave};
    Arena scratch = arena_open(archive->arena->memory);
    blocks = &scratch;
    XmlReader reader = {archive, file, handler, context, .text = {.arena = &scratch}};
    reader.parser = XML_ParserCreate_MM(NULL, &ALLOCATOR, NULL);
    if (reader.parser) {
        XML_SetUserData(reader.parser, &reader);
        XML_SetElementHandler(reader.parser, on_start, on_end);
        XML_SetCharacterDataHandler(reader.parser, on_text);
        XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
        archive_read(archive, file, parse, &reader);
        XML_ParserFree(reader.parser);
    }
    arena_close(&scratch);
    blocks = NULL;
    return !archive_failed(archive);
}

const char *xml_attribute(XmlAttributes attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (xml_is(without_prefix(*attributes), name) && !g_str_has_prefix(*attributes, "xmlns:"))
            return attributes[1];
    return "";
}

bool xml_flag(XmlAttributes attributes, const char *name) {
    const char *value = xml_attribute(attributes, name);
    return xml_is(value, "1") || xml_is(value, "true");
}

size_t xml_count(const char *text) {
    size_t count = 0;
    size_t digits = 0;
    for (; g_ascii_isdigit(text[digits]) && digits < MOST_DIGITS; digits++)
        count = count * 10 + (size_t)(text[digits] - '0');
    return digits && !text[digits] ? count : SIZE_MAX;
}
