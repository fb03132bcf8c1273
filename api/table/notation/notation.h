/* Numbers, durations and dates as people spell them. Nothing here guesses: a spelling with two
 * meanings is reported as such, and one with a single meaning is evidence about the others. */
#ifndef API_TABLE_NOTATION_NOTATION_H
#define API_TABLE_NOTATION_NOTATION_H

#include "api/time/clock.h"

/* The values of these three are bits, so that evidence can be gathered with `|`. */
typedef enum {
    DECIMAL_UNKNOWN,
    DECIMAL_POINT,
    DECIMAL_COMMA,
} DecimalMark;

typedef enum {
    ORDER_UNKNOWN,
    ORDER_DAY_FIRST,
    ORDER_MONTH_FIRST,
} DateOrder;

typedef enum {
    CLOCK_STYLE_UNKNOWN,
    CLOCK_STYLE_HOURS,   /* 01:30 is 90 minutes */
    CLOCK_STYLE_MINUTES, /* 01:30 is 90 seconds */
} ClockStyle;

typedef struct {
    DecimalMark decimal;
    DateOrder order;
    ClockStyle clock;
    bool lone_point_is_decimal;        /* 1.500, while `decimal` is unknown */
    unsigned seen_decimal, seen_order; /* what the readers have found proof of */
} Notation;

typedef enum {
    READ_OK,
    READ_BAD,
    READ_NO_SUCH_DATE,
    READ_WHICH_DECIMAL,
    READ_WHICH_CLOCK,
    READ_WHICH_ORDER,
    READING_COUNT,
} Reading;

enum {
    PLAIN_SIZE = 64, /* no number or date is longer */
};

/* number.c: numbers with either decimal mark, and with or without marks between the thousands. */

/* Lower-case ASCII for a cell, which notation_number() expects; false when there is none.
 */
bool notation_plain(const char *cell, char plain[PLAIN_SIZE]);

/* Reads a number at `*text` and moves past it. */
Reading notation_number(const char **text, Notation *notation, double *value);

/* duration.c: durations: a bare number, "2h 30m", "1 d 04:00:00", "01:30:00" or "PT1H30M". */

typedef struct {
    double value;
    bool in_seconds; /* the text had units of its own; otherwise it was a bare number */
} Amount;

/* The seconds in "h", "mins" and the like; 0 for any other word. */
double notation_unit(const char *word, size_t size);

/* "hours" and the like; NULL for any other number of seconds. */
const char *notation_unit_name(double seconds);

Reading notation_amount(const char *cell, Notation *notation, Amount *amount);

/* date.c: dates as spreadsheets and ERPs print them, rewritten as ISO 8601. */

enum {
    ISO_SIZE = 40
};

/* Writes ISO 8601: a date alone, or with the time and any offset that the text had. */
Reading notation_date(const char *cell, Notation *notation, char iso[ISO_SIZE]);

/* The same for seconds from 1970 on the wall clock. Returns `iso`. */
char *notation_wall_time(int64_t wall, bool has_time, char iso[ISO_SIZE]);

/* The same for a spreadsheet's count of days; false when it is no date. */
bool notation_serial_date(double serial, char iso[ISO_SIZE]);

#endif
