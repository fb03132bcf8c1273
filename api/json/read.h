/* Typed reading of a JSON tree. A fault is reported with its pointer, and reading goes on. */
#ifndef API_JSON_READ_H
#define API_JSON_READ_H

#include "api/json/parse.h"

/* A value and the way to it, which is spelt out only for a fault. */
typedef struct Node {
    const cJSON *json; /* NULL when absent or null */
    const struct Node *parent;
    const char *key; /* or NULL, in a list or at the root */
    size_t index;
} Node;

typedef struct {
    Report *report;
    const ApiLimits *limits;
    Arena *arena;    /* for what outlives the tree */
    bool from_table; /* the jobs were, so the spelling of their names has been compared */
} Reader;

/* As cJSON_IsNumber() and its kin, without a call into the library for each value. */
static inline bool json_is(const cJSON *json, int type) {
    return json && (json->type & ~(cJSON_IsReference | cJSON_StringIsConst)) == type;
}

/* The way to a value that is absent, or is no longer at hand. */
static inline Node node_member(const Node *object, const char *key) {
    return (Node){NULL, object, key, 0};
}

static inline Node node_item(const Node *list, size_t index) {
    return (Node){NULL, list, NULL, index};
}

static inline Node node_first(const Node *list) {
    if (json_is(list->json, cJSON_Raw))
        return (Node){json_lazy_first(list->json), list, NULL, 0};
    return (Node){list->json ? list->json->child : NULL, list, NULL, 0};
}

static inline void node_advance(Node *item) {
    const cJSON *list = item->parent->json;
    item->json = json_is(list, cJSON_Raw) ? json_lazy_next(list) : item->json->next;
    item->index++;
}

/* Keep no pointer into an item: that of a lazy list is gone at the next. */
#define FOR_EACH_ITEM(item, list)                                                                  \
    for (Node item = node_first(list); (item).json; node_advance(&(item)))

size_t node_length(const Node *list); /* 0 if it is absent */

static inline bool reader_is_sound(const Reader *reader) {
    return reader->report->code == PROBLEM_NONE && !arena_failed(reader->arena);
}

/* Its pointer; or nothing, once the report only counts its faults. */
Place node_place(const Reader *reader, const Node *node);

/* Both return false. */
#define node_fault(reader, node, code, ...)                                                        \
    report_fault((reader)->report, code, node_place(reader, node), __VA_ARGS__)
#define node_invalid(reader, node, ...) node_fault(reader, node, PROBLEM_INVALID, __VA_ARGS__)

/* A field that an object may have. A table of them ends with a NULL name. */
typedef struct {
    const char *name;
    Node *node; /* that gets it; or NULL, if it is not read here */
} Member;

/* Fields that are known, but on another object. A table of them ends with NULL names. */
typedef struct {
    const char *names; /* with a bar between each two */
    const char *home;  /* as in: it belongs "on the job" */
} Misplaced;

/* Each of these is false, after a fault, for a value that is absent or of the wrong kind. */

/* A field that the table lacks is a fault, though the result stays true. */
bool read_object(const Reader *reader, const Node *node, const Member *fields);
bool read_object_with_hints(const Reader *reader, const Node *node, const Member *fields,
                            const Misplaced *misplaced);

/* `nodes` gets one for each of `names`, which end with NULL. Other fields are passed over. */
bool read_members(const Reader *reader, const Node *node, const char *const *names, Node *nodes);

bool read_list(const Reader *reader, const Node *node, size_t *count);
bool read_number(const Reader *reader, const Node *node, double *number);

/* The same, but an absent value is no fault, and leaves the result as it is. */
bool read_count(const Reader *reader, const Node *node, int32_t least, int32_t *count);
bool read_flag(const Reader *reader, const Node *node, bool *flag);

/* The position of the value among `names`, which end with NULL; `otherwise` if it is absent, and
 * after a fault. */
int read_choice(const Reader *reader, const Node *node, const char *const *names, int otherwise);

enum {
    ID_DIGITS = 24
};

/* A string, or a whole number spelt into `digits`. NULL after a fault. */
const char *read_id(const Reader *reader, const Node *node, char digits[ID_DIGITS]);

/* `; did you mean "…"?` for the nearest of the names, or "" if none is near. */
const char *suggest_name(const char *name, const char *const *names, size_t count, Arena *arena);

/* The same for a reader, but "" once its faults are only counted. */
const char *suggest_id(const Reader *reader, const char *id, const char *const *ids, size_t count);

#endif
