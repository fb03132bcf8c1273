/* A request's body, plant and query parameters, in whatever form they came, as one JSON tree. */
#ifndef API_INPUT_INPUT_H
#define API_INPUT_INPUT_H

#include <cjson/cJSON.h>
#include <stdbool.h>

#include "api/report.h"

typedef struct {
    cJSON *document;       /* a shop; an envelope around one for validate, render and compare */
    struct Origin *origin; /* which cell or parameter each part came from */
    bool from_table;       /* its jobs were not JSON */
} Input;

/* Everything in `input` lives in `arena`, and may point into the request. False after a fault,
 * which is in the report or, when memory ran out, in the arena. */
bool input_read(const ApiRequest *request, Arena *arena, Report *report, Input *input);

/* Adds the cell or the parameter to every fault whose pointer leads into the document. Call it
 * before the arena of input_read() is closed. */
void input_locate_faults(const Input *input, Report *report);

/* accept.c: the Accept header (RFC 9110, section 12.5.1). */

/* How much the caller wants a media type, by the most specific range that covers it; 0 is not at
 * all. Of two types with the same weight, the one that is named more exactly ranks higher. */
int accept_rank(const char *accept, const char *type);

/* Of two ranks: whether the first is of a type that is named itself, and has the greater weight. */
bool accept_outweighs(int rank, int other);

#endif
