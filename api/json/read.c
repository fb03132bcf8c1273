#include "api/json/read.h"

#include <glib.h>
#include <math.h>
#include <stdio.h>

#include "api/buffer.h"

enum {
    MOST_COMPARED = 2000, /* names */
    LONGEST_KEY = 256,    /* in a pointer */
    MOST_FIELDS = 31,     /* in a table, with a bit each and one for its end */
};

static void write_pointer(const Node *node, Buffer *out) {
    if (!node->parent)
        return;
    write_pointer(node->parent, out);
    const char *key = node->key;
    buffer_text(out, "/");
    if (!key)
        buffer_format(out, "%zu", node->index);
    for (size_t i = 0; key && key[i] && i < LONGEST_KEY; i++) {
        if (key[i] == '~' || key[i] == '/')
            buffer_text(out, key[i] == '~' ? "~0" : "~1");
        else
            buffer_add(out, &key[i], 1);
    }
}

static bool is_listing(const Reader *reader) {
    return reader->report->fault_count < REPORT_MOST_LISTED;
}

Place node_place(const Reader *reader, const Node *node) {
    if (!is_listing(reader))
        return (Place){0};
    Buffer pointer = {.arena = reader->report->arena};
    write_pointer(node, &pointer);
    return (Place){buffer_string(&pointer)};
}

static bool expected(const Reader *reader, const Node *node, const char *kind) {
    if (!node->json && node->key)
        return node_invalid(reader, node, "\"%s\" is missing; it must be %s", node->key, kind);
    return node->key ? node_invalid(reader, node, "\"%s\" must be %s", node->key, kind)
                     : node_invalid(reader, node, "this must be %s", kind);
}

const char *suggest_name(const char *name, const char *const *names, size_t count, Arena *arena) {
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < MIN(count, MOST_COMPARED); i++) {
        size_t edits = count_typos(text_bytes(name), text_bytes(names[i]));
        size_t longer = MAX(strnlen(name, LONGEST_COMPARED), strnlen(names[i], LONGEST_COMPARED));
        bool extends = g_str_has_prefix(name, names[i]) || g_str_has_prefix(names[i], name);
        if (edits < least && (2 * edits <= longer + 1 || extends)) {
            least = edits;
            nearest = names[i];
        }
    }
    return nearest ? string_format(arena, "; did you mean \"%s\"?", nearest) : "";
}

const char *suggest_id(const Reader *reader, const char *id, const char *const *ids, size_t count) {
    return is_listing(reader) ? suggest_name(id, ids, count, reader->report->arena) : "";
}

/* As suggest_id(), for names that end with NULL; if none is near, it lists them. */
static const char *suggest_known(const Reader *reader, const char *name, const char *const *names) {
    const char *suggestion = suggest_id(reader, name, names, g_strv_length((char **)names));
    if (*suggestion || !is_listing(reader))
        return suggestion;
    Buffer out = {.arena = reader->report->arena};
    for (size_t i = 0; names[i]; i++)
        buffer_format(&out, "%s%s", i ? ", " : "; known are ", names[i]);
    return buffer_string(&out);
}

static bool refuse_unknown(const Reader *reader, const Node *member, const Member *fields,
                           const Misplaced *misplaced) {
    const char *key = member->key;
    for (; misplaced->names; misplaced++) /* only strstr() heeds the case of letters */
        if (strstr(misplaced->names, key) && text_is_one_of(text_bytes(key), misplaced->names))
            return node_invalid(reader, member, "\"%s\" belongs %s", key, misplaced->home);
    const char *names[MOST_FIELDS + 1] = {0};
    for (size_t i = 0; fields[i].name; i++)
        names[i] = fields[i].name;
    return node_invalid(reader, member, "\"%.64s\" is not a field here%s", key,
                        suggest_known(reader, key, names));
}

/* Without a table of misplaced fields, it is lenient. */
bool read_object_with_hints(const Reader *reader, const Node *node, const Member *fields,
                            const Misplaced *misplaced) {
    for (const Member *field = fields; field->name; field++)
        if (field->node)
            *field->node = node_member(node, field->name);
    if (!json_is(node->json, cJSON_Object))
        return expected(reader, node, "an object");
    uint32_t seen = 0;
    for (const cJSON *json = node->json->child; json; json = json->next) {
        const char *key = json->string;
        const Member *field = fields;
        while (field->name && (field->name[0] != key[0] || strcmp(field->name, key) != 0))
            field++;
        Node member = node_member(node, key);
        if (!field->name && misplaced)
            refuse_unknown(reader, &member, fields, misplaced);
        else if (field->name && seen >> (field - fields) & 1)
            node_invalid(reader, &member, "\"%s\" is given twice", key);
        else if (field->node && !json_is(json, cJSON_NULL))
            field->node->json = json;
        seen |= 1U << (field - fields);
    }
    return true;
}

bool read_object(const Reader *reader, const Node *node, const Member *fields) {
    return read_object_with_hints(reader, node, fields, &(Misplaced){0});
}

bool read_members(const Reader *reader, const Node *node, const char *const *names, Node *nodes) {
    Member fields[MOST_FIELDS + 1];
    for (size_t i = 0; i == 0 || names[i - 1]; i++)
        fields[i] = (Member){names[i], names[i] ? &nodes[i] : NULL};
    return read_object_with_hints(reader, node, fields, NULL);
}

size_t node_length(const Node *list) {
    return json_is(list->json, cJSON_Raw) ? json_lazy_count(list->json)
                                          : (size_t)cJSON_GetArraySize(list->json);
}

bool read_list(const Reader *reader, const Node *node, size_t *count) {
    bool is_list = json_is(node->json, cJSON_Array) || json_is(node->json, cJSON_Raw);
    *count = is_list ? node_length(node) : 0;
    return is_list || expected(reader, node, "a list");
}

bool read_number(const Reader *reader, const Node *node, double *number) {
    if (!json_is(node->json, cJSON_Number))
        return expected(reader, node,
                        cJSON_IsString(node->json) ? "a number, not text" : "a number");
    *number = node->json->valuedouble;
    return isfinite(*number) || expected(reader, node, "a finite number");
}

bool read_count(const Reader *reader, const Node *node, int32_t least, int32_t *count) {
    double number = 0;
    if (!node->json || !read_number(reader, node, &number))
        return false;
    if (number < least || number != floor(number))
        return expected(reader, node,
                        least ? "a whole number, at least 1" : "a whole number, at least 0");
    *count = (int32_t)fmin(number, INT32_MAX);
    return true;
}

bool read_flag(const Reader *reader, const Node *node, bool *flag) {
    if (!node->json)
        return false;
    *flag = cJSON_IsTrue(node->json);
    return cJSON_IsBool(node->json) || expected(reader, node, "true or false");
}

int read_choice(const Reader *reader, const Node *node, const char *const *names, int otherwise) {
    const char *text = cJSON_GetStringValue(node->json);
    int index = string_index(names, text);
    if (node->json && !text)
        expected(reader, node, "a string");
    else if (text && index < 0)
        node_invalid(reader, node, "\"%.64s\" is not known%s", text,
                     suggest_known(reader, text, names));
    return index < 0 ? otherwise : index;
}

const char *read_id(const Reader *reader, const Node *node, char digits[ID_DIGITS]) {
    const char *id = cJSON_GetStringValue(node->json);
    if (!id && cJSON_IsNumber(node->json)) {
        double number = node->json->valuedouble;
        if (number == floor(number) && fabs(number) < 0x1p53) {
            snprintf(digits, ID_DIGITS, "%lld", (long long)number);
            id = digits;
        }
    }
    if (!id || !*id)
        expected(reader, node, "an id: a string that is not empty, or a whole number below 2^53");
    else if (strlen(id) > reader->limits->id_bytes)
        node_fault(reader, node, PROBLEM_TOO_LARGE, "the id passes the limit of %zu bytes",
                   reader->limits->id_bytes);
    else
        return id;
    return NULL;
}
