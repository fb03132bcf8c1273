/* What a column can mean. */
#ifndef API_TABLE_COLUMNS_ROLE_H
#define API_TABLE_COLUMNS_ROLE_H

#include <stdbool.h>

/* A column that fits several roles gets the first. */
typedef enum {
    ROLE_JOB,
    ROLE_MACHINE,
    ROLE_DURATION,
    ROLE_OPERATION,
    ROLE_RELEASE,
    ROLE_DUE,
    ROLE_DEADLINE,
    ROLE_SEQUENCE,
    ROLE_SETUP,
    ROLE_CLEANUP,
    ROLE_PIECE_TIME,
    ROLE_QUANTITY,
    ROLE_BASE_QUANTITY,
    ROLE_REMAINING,
    ROLE_COMPLETED,
    ROLE_UNIT,
    ROLE_STATUS,
    ROLE_JOB_STATUS,
    ROLE_WAIT,
    ROLE_MOVE,
    ROLE_PRIORITY,
    ROLE_WEIGHT,
    ROLE_BLOCKED_BY,
    ROLE_FAMILY,
    ROLE_MACHINE_TYPE,
    ROLE_REFERENCE,
    ROLE_SKILL,
    ROLE_OPERATORS,
    ROLE_ATTENDED,
    ROLE_TOOLS,
    ROLE_SIZE,
    ROLE_TRANSFER_LOTS,
    ROLE_TRANSFER_QUANTITY,
    ROLE_COUNT,
} Role;

enum {
    REQUIRED_ROLES = 3
};

typedef enum {
    HOLDS_NAMES,
    HOLDS_DURATIONS,
    HOLDS_LIMITS, /* a job's release, due date or deadline */
    HOLDS_NUMBERS,
} Holds;

typedef struct {
    const char *name;
    const char *parameter; /* that chooses its column */
    const char *label;     /* for people */
    Holds holds;
    bool required; /* in a table with a row per operation */
    /* A fault in a basic column refuses the table. Any other is tentative unless the request chose
     * it: a cell that cannot be read is passed over, with a warning. */
    bool basic;
    bool in_matrix; /* it says something of a whole job */
} RoleInfo;

extern const RoleInfo ROLES[ROLE_COUNT];

#endif
