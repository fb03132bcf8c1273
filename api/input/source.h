/* One file of a request: what kind it is, and what it holds. */
#ifndef API_INPUT_SOURCE_H
#define API_INPUT_SOURCE_H

#include "api/input/input.h"
#include "api/input/query.h"
#include "api/plant/plant.h"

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
    const char *content_type; /* may be empty */
    bool terminated;          /* a NUL follows the text */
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

/* origin.c: which parts of a document came from a table or from the query. */

typedef struct Origin {
    Query query;
    bool has_cells;           /* some of the document came from a table */
    const char **table_names; /* of several tables, by the `table` of a Cell less 1 */
    const cJSON *settings;    /* the cells that gave parameters, by their names; or NULL */
    Bytes table_text;         /* of a table that came as text; else empty */
    TableSettings table_settings;
    const char *sheet; /* of a workbook, or NULL */
    bool rows_are_lines;
    bool has_envelope;
} Origin;

/* tables.c: the files and sheets of a shop that comes as several tables. */

/* Adds the decoded files to the plant, tells their kinds and, if its settings ask for that,
 * describes them. True if they are to be read together; false also after a fault. A workbook of
 * work alone is left to the reader of single tables, unless `are_parts` says that they add to jobs.
 */
bool tables_gather(Plant *plant, const Source *files, size_t count, const Query *query,
                   bool are_parts);

/* Adds what the tables of settings say to the query, where that is silent, or to the plant's shop.
 * Returns their cells, by the names of the parameters. */
const cJSON *tables_read_settings(Plant *plant, Query *query);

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
void mime_type(const char *header, char type[MIME_VALUE_SIZE]);

/* An attribute such as charset, without its quotes; false when it is absent. */
bool mime_attribute(const char *header, const char *name, char value[MIME_VALUE_SIZE]);

typedef struct {
    char name[MIME_VALUE_SIZE];
    char file_name[MIME_VALUE_SIZE]; /* may be empty */
    const char *content_type;        /* may be empty */
    Bytes body;                      /* no NUL follows it */
} MimePart;

/* Returns how many parts there are; 0 also after a fault. */
size_t mime_split(const char *content_type, Bytes body, MimePart parts[MIME_MOST_PARTS],
                  Report *report);

#endif
