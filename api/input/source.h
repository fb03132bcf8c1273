/* One file of a request: what kind it is, and what it holds. */
#ifndef API_INPUT_SOURCE_H
#define API_INPUT_SOURCE_H

#include "api/table/table.h"

typedef enum {
    FORMAT_ANY, /* to be told from the text */
    FORMAT_JSON,
    FORMAT_TABLE,
    FORMAT_BENCHMARK,
} Format;

typedef struct {
    const char *title; /* for messages: "the body"; NULL while the request has no such file */
    Bytes text;
    Bytes content_type; /* may be empty */
    bool terminated;    /* a NUL follows the text */
    Format format;
} Source;

/* The format that a request's Content-Type promises. False after a fault. */
bool source_format_of(Bytes content_type, Format *format, Report *report);

/* Turns the text into UTF-8 and settles its format. `charset`, if any, overrides the file's own
 * Content-Type. False after a fault. */
bool source_decode(Source *source, const char *charset, Arena *arena, Report *report);

/* NULL after a fault. */
cJSON *source_parse_json(const Source *source, const ApiLimits *limits, Arena *arena,
                         Report *report);

#endif
