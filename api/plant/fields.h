/* The kinds of table that make up a shop, and the columns of each. These rows serve the reader, the
 * writer and the sheet of help alike. */
#ifndef API_PLANT_FIELDS_H
#define API_PLANT_FIELDS_H

#include <stddef.h>
#include <stdint.h>

#define TOTAL_WORDS "total|totals|grand total|sum|summe|gesamt" /* a row so headed is left out */
#define JSON_SETTINGS "metadata|previous" /* fields of the shop that a sheet holds as JSON */

/* In the order of a workbook's sheets. */
typedef enum {
    TABLE_ORDERS,
    TABLE_OPERATIONS,
    TABLE_PRODUCTS,
    TABLE_MACHINES,
    TABLE_SHIFTS,
    TABLE_DOWNTIME,
    TABLE_CHANGEOVERS,
    TABLE_PEOPLE,
    TABLE_TOOLS,
    TABLE_SETTINGS,
    TABLE_IGNORED,
    TABLE_FREPPLE, /* any sheet that frepple/ translates */
    TABLE_UNKNOWN,
} TableKind;

typedef enum {
    CELL_TEXT,
    CELL_NUMBER,
    CELL_SIGNED,
    CELL_PERCENT, /* as a factor */
    CELL_DURATION,
    CELL_MOMENT, /* a date, or a time from the start */
    CELL_CLOCK,  /* a time of day */
    CELL_DAYS,
    CELL_FLAG,
    CELL_NAMES,
    CELL_MACHINES,  /* one is the field `machine`, and several are `machines` */
    CELL_AMOUNTS,   /* names, perhaps each with a number */
    CELL_DURATIONS, /* names, each with a duration */
    CELL_OPERATORS,
    CELL_JSON,
    CELL_OF_ROLE, /* read as in a row per operation, by api/table/cells/ */
} CellType;

enum {
    /* A table is told by its headers if it has a column for each of the signs of a kind. */
    SIGN_1 = 1 << 0,
    SIGN_2 = 1 << 1,
    SIGN_3 = 1 << 2,
    SIGNS = SIGN_1 | SIGN_2 | SIGN_3,
    FIELD_ID = 1 << 3,      /* for want of a better column, "ID" or "Name" will do */
    FIELD_DERIVED = 1 << 4, /* no field of the shop: others are worked out from it */
    FIELD_ALWAYS = 1 << 5,  /* written even if it is empty */
    FIELD_PIN = 1 << 6,     /* a member of `pinned` */
    FIELD_EXTRA = 1 << 7,   /* of an operation, and without a role in a row per operation */
    MOST_KIND_FIELDS = 32,  /* of a kind, with the one that ends them */
};

typedef struct {
    const char *key; /* in JSON; NULL after the last */
    const char *header;
    CellType type;
    unsigned flags;
    const char *aliases; /* as in api/table/words.h */
    uint64_t roles;      /* a bit for each Role whose headers also fit */
    const char *help;    /* or NULL */
} Field;

typedef struct {
    const char *name;  /* in the parameter table_kinds */
    const char *title; /* of the sheet that is written */
    const char *words; /* that tell the kind in a sheet's or a file's name */
    const Field *fields;
    const char *help;
} TableKindInfo;

extern const TableKindInfo TABLE_KINDS[TABLE_UNKNOWN + 1];

extern const char *const WEEKDAYS[]; /* "mon" to "sun", and NULL */

#endif
