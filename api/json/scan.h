/* Checks the tokens of a JSON text and counts them, before anything is allocated. cJSON by itself
 * accepts much that is not JSON; the grammar is left to it. */
#ifndef API_JSON_SCAN_H
#define API_JSON_SCAN_H

#include "api/report.h"

typedef enum {
    LIST_JOBS,
    LIST_SHOP_JOBS,
    LIST_SEGMENTS,
    LIST_PREVIOUS_SEGMENTS,
    LIST_ASSIGNMENTS,
    LONG_LISTS,
} ListName;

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
