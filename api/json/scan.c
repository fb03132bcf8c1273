#include "api/json/parse.h"

#include <glib.h>

enum {
    VALUES_PER_OPERATION = 8, /* a segment of a posted schedule has about so many */
    OTHER_VALUES = 65536,
    LIST_IN_LIST = 3, /* the two innermost bits of Scan.arrays */
};

const ListPath LIST_PATHS[] = {{NULL, "jobs"},
                               {"shop", "jobs"},
                               {"schedule", "segments"},
                               {"previous", "segments"},
                               {"schedule", "assignments"}};

typedef struct {
    Bytes text;
    const char *at;
    const ApiLimits *limits;
    Report *report;
    size_t depth, values;
    size_t cells;    /* numbers in a list in a list */
    uint64_t arrays; /* a bit for each open bracket, innermost lowest */
    Bytes keys[2];   /* the last string at depths 1 and 2: the key of a value that opens there */
    ListText *lists;
    ListText *list; /* that is open, or NULL */
    size_t list_depth;
} Scan;

static bool refuse_at(const Scan *scan, ProblemCode code, const char *cause) {
    Place place = {.line = 1, .column = 1};
    for (const char *c = scan->text.data; c < scan->at; c++) {
        place.line += *c == '\n';
        place.column = *c == '\n' ? 1 : place.column + (((unsigned char)*c & 0xc0) != 0x80);
    }
    return report_fault(scan->report, code, place, "%s (line %zu, column %zu)", cause, place.line,
                        place.column);
}

static bool malformed(const Scan *scan, const char *cause) {
    bool ended = scan->at >= scan->text.data + scan->text.size;
    return refuse_at(scan, PROBLEM_MALFORMED, ended ? "the JSON ends too soon" : cause);
}

static bool scan_escape(Scan *scan) {
    const char *escape = scan->at + 1;
    if (*escape && strchr("\"\\/bfnrt", *escape)) {
        scan->at += 2;
        return true;
    }
    if (*escape != 'u' || !g_ascii_isxdigit(escape[1]) || !g_ascii_isxdigit(escape[2]) ||
        !g_ascii_isxdigit(escape[3]) || !g_ascii_isxdigit(escape[4]))
        return malformed(scan, "this is not a JSON escape; write \\\\ for a backslash");
    if (strncmp(escape, "u0000", 5) == 0)
        return malformed(scan, "a string may not hold \\u0000");
    scan->at += strlen("\\uXXXX");
    return true;
}

static bool scan_string(Scan *scan) {
    for (scan->at++;;) {
        const unsigned char *c = (const unsigned char *)scan->at;
        while (*c >= ' ' && *c < 0x80 && *c != '"' && *c != '\\')
            c++;
        scan->at = (const char *)c;
        if (*c == '"')
            break;
        if (*c < ' ')
            return malformed(scan, "a string is not closed, or holds a control character");
        if (*c == '\\') {
            if (!scan_escape(scan))
                return false;
        } else if (g_utf8_get_char_validated(scan->at, -1) > 0x10ffff) {
            return malformed(scan, "the text is not valid UTF-8");
        } else {
            scan->at = g_utf8_next_char(scan->at);
        }
    }
    scan->at++;
    return true;
}

/* The end of the digits, or NULL if there are none. */
static const char *skip_digits(const char *c) {
    const char *first = c;
    while (*c >= '0' && *c <= '9')
        c++;
    return c > first ? c : NULL;
}

static bool scan_number(Scan *scan) {
    const char *first = scan->at + (*scan->at == '-');
    const char *c = skip_digits(first);
    if (c && *first == '0' && c > first + 1)
        c = NULL;
    if (c && *c == '.')
        c = skip_digits(c + 1);
    if (c && (*c == 'e' || *c == 'E'))
        c = skip_digits(c + 1 + (c[1] == '+' || c[1] == '-'));
    if (!c)
        return malformed(scan, "this is not a JSON number");
    scan->at = c;
    scan->cells += (scan->arrays & LIST_IN_LIST) == LIST_IN_LIST;
    return true;
}

static bool scan_word(Scan *scan) {
    static const char *const WORDS[] = {"true", "false", "null"};
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        if (strncmp(scan->at, WORDS[i], strlen(WORDS[i])) == 0) {
            scan->at += strlen(WORDS[i]);
            return true;
        }
    }
    return malformed(scan, "this is not JSON: names and text take double quotes, and there are no "
                           "comments");
}

static bool scan_key_or_string(Scan *scan) {
    const char *text = scan->at + 1;
    if (!scan_string(scan))
        return false;
    if (scan->depth == 1 || scan->depth == 2)
        scan->keys[scan->depth - 1] = (Bytes){text, (size_t)(scan->at - 1 - text)};
    return true;
}

static bool is_key(Bytes text, const char *key) {
    return text.data && text.size == strlen(key) && memcmp(text.data, key, text.size) == 0;
}

/* At an opening square bracket. */
static void note_list(Scan *scan) {
    bool in_objects = scan->arrays == 0;
    if (!in_objects || scan->depth > 2 || scan->at[1 + strspn(scan->at + 1, " \n\r\t")] != '{')
        return;
    for (size_t name = 0; name < LONG_LISTS; name++) {
        const ListPath *path = &LIST_PATHS[name];
        bool here = path->parent ? scan->depth == 2 && is_key(scan->keys[0], path->parent) &&
                                       is_key(scan->keys[1], path->key)
                                 : scan->depth == 1 && is_key(scan->keys[0], path->key);
        if (here && !scan->lists[name].open) {
            scan->list = &scan->lists[name];
            scan->list_depth = scan->depth + 1;
            *scan->list = (ListText){.open = scan->at, .count = 1};
        }
    }
}

static bool open_bracket(Scan *scan) {
    if (*scan->at == '[')
        note_list(scan);
    size_t limit = MIN(scan->limits->nesting, CJSON_NESTING_LIMIT);
    if (++scan->depth > limit) {
        Phrase cause = phrase_format("the nesting passes the limit of %zu", limit);
        return refuse_at(scan, PROBLEM_TOO_LARGE, cause.text);
    }
    scan->arrays = scan->arrays << 1 | (*scan->at++ == '[');
    scan->values++;
    return true;
}

static bool scan_token(Scan *scan) {
    char c = *scan->at;
    if (c == '-' || (c >= '0' && c <= '9'))
        return scan_number(scan);
    if (c == '"')
        return scan_key_or_string(scan);
    if (c == '[' || c == '{')
        return open_bracket(scan);
    bool in_list = scan->list && scan->depth == scan->list_depth;
    if (c == ']' || c == '}') {
        if (in_list) {
            scan->list->close = scan->at;
            scan->list = NULL;
        }
        scan->depth -= scan->depth > 0;
        scan->arrays >>= 1;
    } else if (c == ',') {
        scan->values++;
        if (in_list)
            scan->list->count++;
    } else if (c != ':' && c != ' ' && c != '\n' && c != '\r' && c != '\t') {
        return scan_word(scan);
    }
    scan->at++;
    return true;
}

bool json_scan(Bytes text, const ApiLimits *limits, Report *report, ListText lists[LONG_LISTS]) {
    memset(lists, 0, LONG_LISTS * sizeof *lists);
    Scan scan = {text, text.data, limits, report, .lists = lists};
    while (scan.at < text.data + text.size)
        if (!scan_token(&scan) || arena_should_stop(report->arena))
            return false;
    size_t limit = limits->operations;
    if (scan.cells > limit || scan.values / VALUES_PER_OPERATION > limit + OTHER_VALUES)
        return report_fault(report, PROBLEM_TOO_LARGE, (Place){0},
                            "the JSON holds more than the limit of %zu operations allows", limit);
    return scan.depth == 0 || malformed(&scan, "");
}

void json_refuse_grammar(Bytes text, const char *at, Report *report) {
    malformed(&(Scan){text, at, .report = report},
              "the JSON is broken here; look for a comma too many or too few");
}
