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

#endif
