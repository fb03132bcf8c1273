/* What a column's header says: the roles that it fits, and the unit or notation of its cells. */
#ifndef API_TABLE_COLUMNS_MEANING_H
#define API_TABLE_COLUMNS_MEANING_H

#include "api/table/columns/aliases.h"
#include "api/table/notation/notation.h"

enum {
    NO_MATCH = 1000 /* a rank worse than any other */
};

typedef struct {
    int rank;        /* lower is better */
    unsigned traits; /* of the alias */
} Match;

typedef struct {
    Match matches[ROLE_COUNT];
    unsigned topics;  /* of its words */
    unsigned subject; /* of the last that is no code or kind: "Work Cell No" is about a cell */
    bool child;       /* of a child table, whose parent's cells come only once */
    bool remark;      /* never a machine in a matrix: "Notes", "Quantity", "Total" */
    bool rate;        /* pieces in a unit of time, rather than the time for one */
    bool percent;
    double unit; /* seconds, or 0 */
    ClockStyle clock;
    DateOrder order;
} Meaning;

Meaning header_meaning(const char *header);

static inline bool meaning_fits(const Meaning *meaning, Role role) {
    return meaning->matches[role].rank != NO_MATCH;
}

bool meaning_is_known(const Meaning *meaning); /* as a name for any role */

/* Whether it fits the role by a name that is not loose. */
static inline bool meaning_names(const Meaning *meaning, Role role) {
    return meaning_fits(meaning, role) && !(meaning->matches[role].traits & TRAIT_LOOSE);
}

/* Whether a header is a typo or two away from a name for `role`. */
bool header_resembles(const char *header, Role role);

/* The unit in a cell that holds nothing else, such as "[min]"; or 0. */
double header_lone_unit(const char *text);

/* The unit in "Saw (hours)"; or 0. */
double header_bracketed_unit(const char *header);

/* That, or the unit in "Saw Hrs", but none in "Day Shift" or "Line D"; or 0. */
double header_evident_unit(const char *header);

/* The unit in "Times in hours" or "Times (hours)", but none in "Hours of week 2"; or 0. */
double title_unit(const char *title);

/* "Total", "Grand total", "Summe" and the like. */
bool header_is_total(const char *text);

#endif
