#include "api/json/read.h"

#include <glib.h>
#include <math.h>
#include <stdio.h>

#include "api/buffer.h"

enum {
    MOST_COMPARED = 2000, /* names */
    LONGEST_KEY = 256,    /* in a pointer */

    DEEPEST = 16,
};

const char *node_pointer(const Node *node, Arena *arena) {
    const Node *way[DEEPEST];
    size_t depth = 0;
    for (; node->parent && depth < DEEPEST; node = node->parent)
        way[depth++] = node;
    Buffer out = {.arena = arena};
    while (depth-- > 0) {
        const char *key = way[depth]->key;
        buffer_text(&out, "/");
        if (!key)
            buffer_format(&out, "%zu", way[depth]->index);
        for (size_t i = 0; key && key[i] && i < LONGEST_KEY; i++) {
            if (key[i] == '~' || key[i] == '/')
                buffer_text(&out, key[i] == '~' ? "~0" : "~1");
            else
                buffer_add(&out, &key[i], 1);
        }
    }
    return buffer_string(&out);
}

static bool is_listing(const Reader *reader) {
    return reader->report->fault_count < REPORT_MOST_LISTED;
}

Place node_place(const Reader *reader, const Node *node) {
    return (Place){.pointer =
                       is_listing(reader) ? node_pointer(node, reader->report->arena) : NULL};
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

/* As suggest_name(), for names that end with NULL; if none is near, it lists them. */
static const char *suggest_known(const char *name, const char *const *names, Arena *arena) {
    size_t count = 0;
    while (names[count])
        count++;
    const char *suggestion = suggest_name(name, names, count, arena);
    if (*suggestion)
        return suggestion;
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < count; i++)
        buffer_format(&out, "%s%s", i ? ", " : "; known are ", names[i]);
    return buffer_string(&out);
}

static void refuse_unknown(const Reader *reader, const Node *field, const char *const *names,
                           const Misplaced *misplaced) {
    while (misplaced && misplaced->name && strcmp(misplaced->name, field->key) != 0)
        misplaced++;
    if (misplaced && misplaced->name)
        node_invalid(reader, field, "\"%s\" belongs %s", field->key, misplaced->home);
    else
        node_invalid(reader, field, "\"%.64s\" is not a field here%s", field->key,
                     is_listing(reader) ? suggest_known(field->key, names, reader->report->arena)
                                        : "");
}

static bool read_fields(const Reader *reader, const Node *node, const char *const *names,
                        const Misplaced *misplaced, Node *fields, bool lenient) {
    for (size_t i = 0; names[i]; i++)
        fields[i] = (Node){NULL, node, names[i], 0};
    if (!json_is(node->json, cJSON_Object))
        return expected(reader, node, "an object");
    uint32_t seen = 0;
    for (const cJSON *field = node->json->child; field; field = field->next) {
        const char *key = field->string;
        size_t i = 0;
        while (names[i] && (names[i][0] != key[0] || strcmp(names[i], key) != 0))
            i++;
        if (names[i] && !(seen >> i & 1)) {
            seen |= 1U << i;
            fields[i].json = json_is(field, cJSON_NULL) ? NULL : field;
        } else if (names[i]) {
            node_invalid(reader, &fields[i], "\"%s\" is given twice", key);
        } else if (!lenient) {
            refuse_unknown(reader, &(Node){field, node, key, 0}, names, misplaced);
        }
    }
    return true;
}

bool read_object(const Reader *reader, const Node *node, const char *const *names, Node *fields) {
    return read_fields(reader, node, names, NULL, fields, false);
}

bool read_object_with_hints(const Reader *reader, const Node *node, const char *const *names,
                            const Misplaced *misplaced, Node *fields) {
    return read_fields(reader, node, names, misplaced, fields, false);
}

bool read_object_leniently(const Reader *reader, const Node *node, const char *const *names,
                           Node *fields) {
    return read_fields(reader, node, names, NULL, fields, true);
}

bool read_list(const Reader *reader, const Node *node, size_t *count) {
    *count = 0;
    if (json_is(node->json, cJSON_Raw)) {
        *count = json_lazy_count(node->json);
        return true;
    }
    if (!cJSON_IsArray(node->json))
        return expected(reader, node, "a list");
    for (const cJSON *item = node->json->child; item; item = item->next)
        ++*count;
    return true;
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
    if (!read_number(reader, node, &number))
        return false;
    if (number < least || number != floor(number))
        return expected(reader, node,
                        least ? "a whole number, at least 1" : "a whole number, at least 0");
    *count = (int32_t)fmin(number, INT32_MAX);
    return true;
}

bool read_flag(const Reader *reader, const Node *node, bool *flag) {
    *flag = cJSON_IsTrue(node->json);
    return cJSON_IsBool(node->json) || expected(reader, node, "true or false");
}

bool read_choice(const Reader *reader, const Node *node, const char *const *names, int *choice) {
    const char *text = cJSON_GetStringValue(node->json);
    if (!text)
        return expected(reader, node, "a string");
    int index = string_index(names, text);
    if (index >= 0) {
        *choice = index;
        return true;
    }
    return node_invalid(reader, node, "\"%.64s\" is not known%s", text,
                        is_listing(reader) ? suggest_known(text, names, reader->report->arena)
                                           : "");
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
