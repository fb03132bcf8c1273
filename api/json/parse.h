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

#endif
