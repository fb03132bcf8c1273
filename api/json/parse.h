/* Strict JSON on top of cJSON, which by itself accepts much that is not JSON. */
#ifndef API_JSON_PARSE_H
#define API_JSON_PARSE_H

#include <cjson/cJSON.h>

#include "api/report.h"

/* Once, before any thread starts. */
void json_init(void);

/* A NUL follows the text. The tree lives in the arena, and is never passed to cJSON_Delete().
 * NULL after a fault, which is in the report or in the arena. */
cJSON *json_parse(Bytes text, const ApiLimits *limits, Arena *arena, Report *report);

/* A tree takes eight times the room of its text. So this leaves a long list of jobs or segments as
 * text, in a node of the type cJSON_Raw, to be parsed an item at a time. The text must stay. */
cJSON *json_parse_lazily(Bytes text, const ApiLimits *limits, Arena *arena, Report *report);

size_t json_lazy_count(const cJSON *list);

/* An item lasts until the next is asked for. NULL after the last, and after a fault; broken JSON
 * then replaces all else in the report. */
const cJSON *json_lazy_first(const cJSON *list);
const cJSON *json_lazy_next(const cJSON *list);

/* NULL when the member is absent or null, or `object` is no object. */
static inline cJSON *json_member(const cJSON *object, const char *key) {
    cJSON *member = cJSON_GetObjectItemCaseSensitive(object, key);
    return cJSON_IsNull(member) ? NULL : member;
}

/* scan.c: checks the tokens of a JSON text and counts them, before anything is allocated. cJSON by
 * itself accepts much that is not JSON; the grammar is left to it. */

enum {
    LONG_LISTS = 5
};

/* The way to a list from the root: a member of it, or of one of its members. */
typedef struct {
    const char *parent; /* or NULL */
    const char *key;
} ListPath;

/* The lists that make up most of a large request. */
extern const ListPath LIST_PATHS[LONG_LISTS];

typedef struct {
    const char *open, *close; /* its brackets; NULL if the text has no such list of objects */
    size_t count;             /* of its items, if it is well formed */
} ListText;

/* A NUL follows the text. False after a fault. */
bool json_scan(Bytes text, const ApiLimits *limits, Report *report, ListText lists[LONG_LISTS]);

/* Reports a fault of grammar at that point of the text. */
void json_refuse_grammar(Bytes text, const char *at, Report *report);

#endif
