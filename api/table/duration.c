/* Durations: a bare number, "2h 30m", "1 d 04:00:00", "01:30:00" or "PT1H30M". */
#include <glib.h>
#include <math.h>
#include <string.h>

#include "api/table/notation.h"

enum {
    SECONDS_PER_WEEK = 7 * SECONDS_PER_DAY,
    MOST_SPELLINGS = 10,
};

static const struct {
    double seconds;
    const char *spellings[MOST_SPELLINGS];
} UNITS[] = {
    {1, {"s", "sec", "secs", "second", "seconds", "sek", "sekunden"}},
    {SECONDS_PER_MINUTE, {"m", "min", "mins", "minute", "minutes", "minuten", "minutos"}},
    {SECONDS_PER_HOUR, {"h", "hr", "hrs", "hour", "hours", "std", "stunden", "heures", "horas"}},
    {SECONDS_PER_DAY, {"d", "day", "days", "tag", "tage", "jours", "dias"}},
    {SECONDS_PER_WEEK, {"w", "week", "weeks"}},
};

double notation_unit(const char *word, size_t size) {
    for (size_t unit = 0; unit < G_N_ELEMENTS(UNITS); unit++)
        for (const char *const *spelling = UNITS[unit].spellings; *spelling; spelling++)
            if (strlen(*spelling) == size && g_ascii_strncasecmp(*spelling, word, size) == 0)
                return UNITS[unit].seconds;
    return 0;
}

typedef struct {
    const char *at;
    Notation *notation;
    Reading doubt; /* matters only if the rest of the text is sound */
    double seconds;
    double last_unit; /* each part's unit is smaller than the one before; 0 at first */
} Spelling;

static bool take_number(Spelling *spelling, double *value) {
    Reading reading = notation_number(&spelling->at, spelling->notation, value);
    if (reading != READ_OK)
        spelling->doubt = reading;
    return reading != READ_BAD;
}

/* The unit that follows, or 0 without moving. */
static double take_unit(Spelling *spelling) {
    const char *word = spelling->at + strspn(spelling->at, " ");
    size_t size = 0;
    while (g_ascii_isalpha(word[size]))
        size++;
    double unit = size ? notation_unit(word, size) : 0;
    if (unit > 0)
        spelling->at = word + size + (word[size] == '.' && !g_ascii_isdigit(word[size + 1]));
    return unit;
}

static bool add_part(Spelling *spelling, double value, double unit) {
    if (unit <= 0 || (spelling->last_unit > 0 && unit >= spelling->last_unit))
        return false;
    spelling->seconds += value * unit;
    spelling->last_unit = unit;
    return true;
}

static bool starts_clock(const char *text) {
    size_t digits = strspn(text, "0123456789");
    return digits > 0 && text[digits] == ':';
}

/* A colon and two digits below 60. */
static bool take_sixtieths(Spelling *spelling, double *value) {
    const char *at = spelling->at;
    if (at[0] != ':' || at[1] < '0' || at[1] > '5' || !g_ascii_isdigit(at[2]))
        return false;
    *value = (at[1] - '0') * 10 + (at[2] - '0');
    spelling->at += 3;
    return true;
}

static double take_fraction(Spelling *spelling) {
    double fraction = 0;
    if ((*spelling->at == '.' || *spelling->at == ',') && g_ascii_isdigit(spelling->at[1])) {
        double weight = 1;
        for (spelling->at++; g_ascii_isdigit(*spelling->at); spelling->at++) {
            weight /= 10;
            fraction += weight * (*spelling->at - '0');
        }
    }
    return fraction;
}

/* The unit of the first of a clock's two parts. */
static double short_clock_unit(Spelling *spelling, bool is_zero) {
    double unit = take_unit(spelling);
    if (unit > 0)
        return unit == SECONDS_PER_HOUR || unit == SECONDS_PER_MINUTE ? unit : 0;
    if (spelling->last_unit > 0)
        return SECONDS_PER_HOUR;
    if (spelling->notation->clock == CLOCK_STYLE_UNKNOWN && !is_zero)
        spelling->doubt = READ_WHICH_CLOCK;
    return spelling->notation->clock == CLOCK_STYLE_MINUTES ? SECONDS_PER_MINUTE : SECONDS_PER_HOUR;
}

static bool take_clock(Spelling *spelling) {
    double first = 0;
    double second = 0;
    double third = 0;
    if (!take_number(spelling, &first) || !take_sixtieths(spelling, &second))
        return false;
    double value = first + second / 60;
    if (!take_sixtieths(spelling, &third))
        return add_part(spelling, value, short_clock_unit(spelling, value == 0));
    third += take_fraction(spelling);
    return add_part(spelling, value, SECONDS_PER_HOUR) && add_part(spelling, third, 1);
}

/* Months and years have no fixed length, so an M is minutes and only after the T. */
static bool take_iso_duration(Spelling *spelling) {
    bool after_t = false;
    spelling->notation->decimal = DECIMAL_UNKNOWN;
    spelling->notation->lone_point_is_decimal = true;
    for (spelling->at++; *spelling->at; spelling->at++) {
        if (*spelling->at == 't' && !after_t) {
            after_t = true;
            continue;
        }
        double value = 0;
        if (!take_number(spelling, &value) || !*spelling->at)
            return false;
        double unit = notation_unit(spelling->at, 1);
        if (after_t != (unit < SECONDS_PER_DAY) || !add_part(spelling, value, unit))
            return false;
    }
    return spelling->last_unit > 0;
}

static bool take_parts(Spelling *spelling, Amount *amount) {
    do {
        if (starts_clock(spelling->at))
            return take_clock(spelling);
        double value = 0;
        if (!take_number(spelling, &value))
            return false;
        double unit = take_unit(spelling);
        if (unit == 0 && !*spelling->at && spelling->last_unit == 0) {
            *amount = (Amount){value, false};
            return true;
        }
        if (unit == 0 && !*spelling->at && spelling->last_unit == SECONDS_PER_HOUR)
            unit = SECONDS_PER_MINUTE; /* 1h30 */
        else if (unit == 0 && *spelling->at == ' ' && starts_clock(spelling->at + 1))
            unit = SECONDS_PER_DAY; /* 1 04:00:00 */
        if (!add_part(spelling, value, unit))
            return false;
        spelling->at += strspn(spelling->at, ", ");
    } while (*spelling->at);
    return true;
}

Reading notation_amount(const char *text, Notation *notation, Amount *amount) {
    bool negative = *text == '-';
    Notation trial = *notation;
    Spelling spelling = {.at = text + (negative || *text == '+'), .notation = &trial};
    bool iso = *spelling.at == 'p';
    *amount = (Amount){0, true};
    if (!(iso ? take_iso_duration(&spelling) : take_parts(&spelling, amount)) || *spelling.at ||
        !isfinite(spelling.seconds))
        return READ_BAD;
    if (!iso)
        notation->seen_decimal = trial.seen_decimal;
    if (amount->in_seconds)
        amount->value = spelling.seconds;
    if (negative && amount->value > 0)
        amount->value = -amount->value;
    return spelling.doubt;
}
