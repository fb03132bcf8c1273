/* The names by which ERPs and people head their columns. */
#ifndef API_TABLE_COLUMNS_ALIASES_H
#define API_TABLE_COLUMNS_ALIASES_H

#include "api/table/columns/role.h"
#include <stddef.h>

/* What a name says besides its role. */
typedef enum {
    /* A loose name needs cells that fit. For the job, machine, duration or operation, it is read
     * only in a table that lacks an exact name for one of the first three. */
    TRAIT_LOOSE = 1 << 0,
    TRAIT_SUGGESTED = 1 << 1, /* in every table */
    TRAIT_TENTATIVE = 1 << 2, /* although its role is basic */
    TRAIT_ODOO = 1 << 3,      /* where a "work order" is one operation */
    TRAIT_ROW_ID = 1 << 4,    /* names the job only for want of a better column */
    TRAIT_MINUTES = 1 << 5,   /* whatever the shop's time_unit is */
    TRAIT_HOURS = 1 << 6,
    TRAIT_NEEDS_UNIT = 1 << 7,    /* "Labor Hours", but not "Labor" */
    TRAIT_ALL_PIECES = 1 << 8,    /* a duration that includes the quantity */
    TRAIT_WITH_SETUP = 1 << 9,    /* a duration that includes the setup */
    TRAIT_WHAT_IS_LEFT = 1 << 10, /* a duration without the completed quantity */
    TRAIT_MAY_BE_PER_PIECE = 1 << 11,
    TRAIT_YES_OR_NO = 1 << 12, /* a status such as "Done", with a tick below it */
    TRAIT_SAP = 1 << 13,
    TRAIT_BARE_NUMBERS = 1 << 14, /* a step only where the cells are nothing but numbers */
    TRAIT_LISTS = 1 << 15,        /* its cells list machines */
} Trait;

/* Where several columns fit one role, the lowest tier wins. */
typedef struct {
    Role role;
    int tier;
    unsigned traits;
    const char *names; /* in lower case, without spaces or punctuation, and between blanks */
} Alias;

extern const Alias ALIASES[];
extern const size_t ALIAS_COUNT;

/* What a single word of a header speaks of. */
typedef enum {
    TOPIC_JOB = 1 << 0,
    TOPIC_ITEM = 1 << 1,
    TOPIC_MACHINE = 1 << 2,
    TOPIC_STEP = 1 << 3,
    TOPIC_PERSON = 1 << 4,
    TOPIC_CODE = 1 << 5,
    TOPIC_KIND = 1 << 6,
    TOPIC_MEASURE = 1 << 7, /* of anything but time */
    TOPIC_TIME = 1 << 8,
    TOPIC_MOMENT = 1 << 9,
    TOPIC_OTHER_TIME = 1 << 10, /* that is past, or no work */
    TOPIC_DUE = 1 << 11,
    TOPIC_NEED = 1 << 12, /* a due date, if it holds dates */
    TOPIC_RELEASE = 1 << 13,
    TOPIC_SETUP = 1 << 14,
    TOPIC_CLEANUP = 1 << 15,
    TOPIC_WITHOUT = 1 << 16,
} Topic;

typedef struct {
    Topic topic;
    const char *words;
} TopicWords;

/* What points to a role in a header that is no known name for it. */
typedef struct {
    Role role;
    unsigned subject;        /* topics, of which the header's last noun has one; or 0 */
    unsigned needs, forbids; /* topics of its words */
    enum {
        CELLS_ANY,
        CELLS_DATES,
        CELLS_WORDS
    } cells;
    bool is_read; /* rather than only offered */
} Clue;

/* Both end with zeros. Of a role's clues, the earlier is the better. */
extern const TopicWords TOPICS[];
extern const Clue CLUES[];

#endif
