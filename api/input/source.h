/* One file of a request: what kind it is, and what it holds. */
#ifndef API_INPUT_SOURCE_H
#define API_INPUT_SOURCE_H

#include "api/api.h"
#include "api/report.h"
#include "api/table/table.h"

typedef enum {
    FORMAT_ANY, /* to be told from the text */
    FORMAT_JSON,
    FORMAT_TABLE,
    FORMAT_BENCHMARK,
    FORMAT_WORKBOOK,
} Format;

typedef struct {
    const char *title; /* for messages: "the body"; NULL while the request has no such file */
    Bytes text;
    Bytes content_type; /* may be empty */
    bool terminated;    /* a NUL follows the text */
    Format format;
    bool lazy;        /* its long lists will be read, and may be parsed then */
    const char *name; /* of its file, if it is one of a shop's tables */
} Source;

/* Sets the format that a body's Content-Type promises, unless its first bytes say what it is. False
 * after a fault. */
bool source_follow_content_type(Source *source, Report *report);

/* Settles the format, and turns all but a workbook into UTF-8. `charset`, if any, overrides the
 * file's own Content-Type. False after a fault. */
bool source_decode(Source *source, const char *charset, Arena *arena, Report *report);

/* NULL after a fault. */
cJSON *source_parse_json(const Source *source, const ApiLimits *limits, Arena *arena,
                         Report *report);

/* previous_table.c: a previous plan that came as CSV or as a workbook. */

/* The value of the shop's field `previous`; NULL after a fault. `date_order` is the parameter, or
 * NULL. */
cJSON *previous_read_table(const Source *source, const char *date_order, const ApiLimits *limits,
                           Tree *tree, Report *report);

/* signature.c: files that are known by their first bytes, whatever their name or Content-Type says.
 */

/* An .xlsx workbook is one, among others. */
bool signature_is_zip(Bytes bytes);

/* For a file that cannot be read: what it is and what to do, in words that follow "the body is".
 * Otherwise NULL. The second takes UTF-8 text without leading spaces. */
const char *signature_of_binary(Bytes bytes);
const char *signature_of_markup(Bytes text);

/* charset.c: text in any encoding that a spreadsheet or a shell saves, as UTF-8. */

/* Follows a byte-order mark, the look of UTF-16, or else `declared` (which may be NULL). Other text
 * is left as it is, uncopied and unchecked. A copy has a NUL after it. False after a fault. */
bool charset_decode(Bytes *text, const char *declared, Arena *arena, Report *report);

/* For text that charset_decode() has left: what is not UTF-8 is read as Windows-1252, unless it
 * plainly is something else. The result is valid UTF-8, but for any NULs. */
bool charset_fall_back(Bytes *text, Arena *arena, Report *report);

/* mime.c: media types, and multipart/form-data (RFC 7578) in a body that is already in memory. */

enum {
    MIME_VALUE_SIZE = 80, /* a boundary has at most 70 characters */
    MIME_MOST_PARTS = API_MOST_FILES,
};

/* What precedes the attributes of a header's value, such as "text/csv", in lower case. */
void mime_type(Bytes header, char type[MIME_VALUE_SIZE]);

/* An attribute such as charset, without its quotes; false when it is absent. */
bool mime_attribute(Bytes header, const char *name, char value[MIME_VALUE_SIZE]);

typedef struct {
    char name[MIME_VALUE_SIZE];
    char file_name[MIME_VALUE_SIZE]; /* may be empty */
    Bytes content_type;              /* may be empty */
    Bytes body;                      /* no NUL follows it */
} MimePart;

typedef struct {
    MimePart items[MIME_MOST_PARTS];
    size_t count;
} MimeParts;

/* False after a fault. */
bool mime_split(Bytes content_type, Bytes body, MimeParts *parts, Report *report);

#endif
