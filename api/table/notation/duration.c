#include "api/table/notation/notation.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum {
    SECONDS_PER_WEEK = 7 * SECONDS_PER_DAY,
    MOST_SPELLINGS = 10,
};

static const struct {
    double seconds;
    const char *spellings[MOST_SPELLINGS];
} UNITS[] = {
    {1, {"seconds", "s", "sec", "secs", "second", "sek", "sekunden"}},
    {SECONDS_PER_MINUTE, {"minutes", "m", "min", "mins", "minute", "minuten", "minutos"}},
    {SECONDS_PER_HOUR, {"hours", "h", "hr", "hrs", "hour", "std", "stunden", "heures", "horas"}},
    {SECONDS_PER_DAY, {"days", "d", "day", "tag", "tage", "jours", "dias"}},
    {SECONDS_PER_WEEK, {"weeks", "w", "week"}},
};

double notation_unit(const char *word, size_t size) {
    for (size_t unit = 0; unit < G_N_ELEMENTS(UNITS); unit++)
        for (const char *const *spelling = UNITS[unit].spellings; *spelling; spelling++)
            if (strlen(*spelling) == size && g_ascii_strncasecmp(*spelling, word, size) == 0)
                return UNITS[unit].seconds;
    return 0;
}

const char *notation_unit_name(double seconds) {
    for (size_t unit = 0; unit < G_N_ELEMENTS(UNITS); unit++)
        if (UNITS[unit].seconds == seconds)
            return UNITS[unit].spellings[0];
    return NULL;
}

typedef struct {
    const char *at;
    Notation *notation;
    Reading ambiguity; /* matters only if the rest of the text is sound */
    double seconds;
    double last_unit; /* each part's unit is smaller than the one before; 0 at first */
} Parser;

static bool take_number(Parser *parser, double *value) {
    Reading reading = notation_number(&parser->at, parser->notation, value);
    if (reading != READ_OK)
        parser->ambiguity = reading;
    return reading != READ_BAD;
}

/* The unit that follows, or 0 without moving. */
static double take_unit(Parser *parser) {
    const char *word = parser->at + strspn(parser->at, " ");
    size_t size = 0;
    while (g_ascii_isalpha(word[size]))
        size++;
    double unit = size ? notation_unit(word, size) : 0;
    if (unit > 0)
        parser->at = word + size + (word[size] == '.' && !g_ascii_isdigit(word[size + 1]));
    return unit;
}

static bool add_part(Parser *parser, double value, double unit) {
    if (unit <= 0 || (parser->last_unit > 0 && unit >= parser->last_unit))
        return false;
    parser->seconds += value * unit;
    parser->last_unit = unit;
    return true;
}

static bool starts_clock(const char *text) {
    size_t digits = strspn(text, "0123456789");
    return digits > 0 && text[digits] == ':';
}

/* A colon and two digits below 60. */
static bool take_sixtieths(Parser *parser, double *value) {
    const char *at = parser->at;
    if (at[0] != ':' || at[1] < '0' || at[1] > '5' || !g_ascii_isdigit(at[2]))
        return false;
    *value = (at[1] - '0') * 10 + (at[2] - '0');
    parser->at += 3;
    return true;
}

static double take_fraction(Parser *parser) {
    double fraction = 0;
    if ((*parser->at == '.' || *parser->at == ',') && g_ascii_isdigit(parser->at[1])) {
        double weight = 1;
        for (parser->at++; g_ascii_isdigit(*parser->at); parser->at++) {
            weight /= 10;
            fraction += weight * (*parser->at - '0');
        }
    }
    return fraction;
}

/* The unit of the first of a clock's two parts. */
static double short_clock_unit(Parser *parser, bool is_zero) {
    double unit = take_unit(parser);
    if (unit > 0)
        return unit == SECONDS_PER_HOUR || unit == SECONDS_PER_MINUTE ? unit : 0;
    if (parser->last_unit > 0)
        return SECONDS_PER_HOUR;
    if (parser->notation->clock == CLOCK_STYLE_UNKNOWN && !is_zero)
        parser->ambiguity = READ_WHICH_CLOCK;
    return parser->notation->clock == CLOCK_STYLE_MINUTES ? SECONDS_PER_MINUTE : SECONDS_PER_HOUR;
}

static bool take_clock(Parser *parser) {
    double first = 0;
    double second = 0;
    double third = 0;
    if (!take_number(parser, &first) || !take_sixtieths(parser, &second))
        return false;
    double value = first + second / MINUTES_PER_HOUR;
    if (!take_sixtieths(parser, &third))
        return add_part(parser, value, short_clock_unit(parser, value == 0));
    third += take_fraction(parser);
    return add_part(parser, value, SECONDS_PER_HOUR) && add_part(parser, third, 1);
}

/* Months and years have no fixed length, so an M is minutes and only after the T. */
static bool take_iso_duration(Parser *parser) {
    bool after_t = false;
    parser->notation->decimal = DECIMAL_UNKNOWN;
    parser->notation->lone_point_is_decimal = true;
    for (parser->at++; *parser->at; parser->at++) {
        if (*parser->at == 't' && !after_t) {
            after_t = true;
            continue;
        }
        double value = 0;
        if (!take_number(parser, &value) || !*parser->at)
            return false;
        double unit = notation_unit(parser->at, 1);
        if (after_t != (unit < SECONDS_PER_DAY) || !add_part(parser, value, unit))
            return false;
    }
    return parser->last_unit > 0;
}

static bool take_parts(Parser *parser, Amount *amount) {
    do {
        if (starts_clock(parser->at))
            return take_clock(parser);
        double value = 0;
        if (!take_number(parser, &value))
            return false;
        double unit = take_unit(parser);
        if (unit == 0 && !*parser->at && parser->last_unit == 0) {
            *amount = (Amount){value, false};
            return true;
        }
        if (unit == 0 && !*parser->at && parser->last_unit == SECONDS_PER_HOUR)
            unit = SECONDS_PER_MINUTE; /* 1h30 */
        else if (unit == 0 && *parser->at == ' ' && starts_clock(parser->at + 1))
            unit = SECONDS_PER_DAY; /* 1 04:00:00 */
        if (!add_part(parser, value, unit))
            return false;
        parser->at += strspn(parser->at, ", ");
    } while (*parser->at);
    return true;
}

Reading notation_amount(const char *cell, Notation *notation, Amount *amount) {
    char text[PLAIN_SIZE];
    if (!notation_plain(cell, text))
        return READ_BAD;
    bool negative = *text == '-';
    Notation trial = *notation;
    Parser parser = {.at = text + (negative || *text == '+'), .notation = &trial};
    bool iso = *parser.at == 'p';
    *amount = (Amount){0, true};
    if (!(iso ? take_iso_duration(&parser) : take_parts(&parser, amount)) || *parser.at ||
        !isfinite(parser.seconds))
        return READ_BAD;
    if (!iso)
        notation->seen_decimal = trial.seen_decimal;
    if (amount->in_seconds)
        amount->value = parser.seconds;
    if (negative && amount->value > 0)
        amount->value = -amount->value;
    return parser.ambiguity;
}
