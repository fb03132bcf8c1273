#include "api/input/input.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum {
    FULL_WEIGHT = 1000 /* a weight has three decimals */
};

typedef enum {
    MATCH_NONE,
    MATCH_ANY_TYPE,
    MATCH_ANY_SUBTYPE,
    MATCH_EXACT,
    MATCH_COUNT,
} Match;

typedef struct {
    const char *name;
    size_t size;
    int weight;
} Range;

/* The next comma, semicolon or end that is outside a quoted string. */
static const char *skip_to_separator(const char *at) {
    for (bool quoted = false; *at && (quoted || (*at != ',' && *at != ';')); at++) {
        if (*at == '"')
            quoted = !quoted;
        else if (quoted && *at == '\\' && at[1])
            at++;
    }
    return at;
}

static int read_weight(const char *text) {
    double weight = g_ascii_strtod(text, NULL);
    return weight > 0 ? (int)fmax(1, round(fmin(weight, 1) * FULL_WEIGHT)) : 0;
}

/* False at the end of the header. */
static bool take_range(const char **accept, Range *range) {
    const char *at = *accept + strspn(*accept, ", \t");
    if (!*at)
        return false;
    *range = (Range){at, strcspn(at, ",; \t"), FULL_WEIGHT};
    for (at = skip_to_separator(at); *at == ';'; at = skip_to_separator(at)) {
        at += 1 + strspn(at + 1, " \t");
        if (g_ascii_strncasecmp(at, "q=", strlen("q=")) == 0)
            range->weight = read_weight(at + strlen("q="));
    }
    *accept = at;
    return true;
}

static Match match(const Range *range, const char *type) {
    size_t prefix = strcspn(type, "/") + 1;
    if (range->size == strlen(type) && g_ascii_strncasecmp(range->name, type, range->size) == 0)
        return MATCH_EXACT;
    if (range->size == prefix + 1 && range->name[prefix] == '*' &&
        g_ascii_strncasecmp(range->name, type, prefix) == 0)
        return MATCH_ANY_SUBTYPE;
    bool is_any = range->size == strlen("*/*") && strncmp(range->name, "*/*", range->size) == 0;
    return is_any ? MATCH_ANY_TYPE : MATCH_NONE;
}

int accept_rank(const char *accept, const char *type) {
    Match best = MATCH_NONE;
    int weight = 0;
    for (Range range; take_range(&accept, &range);) {
        Match found = match(&range, type);
        if (found > best) {
            best = found;
            weight = range.weight;
        }
    }
    return weight ? weight * MATCH_COUNT + (int)best : 0;
}

bool accept_outweighs(int rank, int other) {
    return rank % MATCH_COUNT == MATCH_EXACT && rank / MATCH_COUNT > other / MATCH_COUNT;
}
