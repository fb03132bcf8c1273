#include "api/table/notation/notation.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum {
    GROUP_DIGITS = 3,
    FULL_WIDTH_FIRST = 0xFF01,
    FULL_WIDTH_LAST = 0xFF5E,
};

#define DIGITS "0123456789"

/* The ASCII twin of a character, or 0. */
static char ascii_twin(gunichar character) {
    if (character < 0x80)
        return (char)character;
    if (character >= FULL_WIDTH_FIRST && character <= FULL_WIDTH_LAST)
        return (char)(character - FULL_WIDTH_FIRST + '!');
    if (g_unichar_isspace(character))
        return ' ';
    switch (character) {
    case 0x2212: /* the minus sign and two dashes */
    case 0x2013:
    case 0x2014:
        return '-';
    case 0x2019: /* the Swiss mark between thousands */
        return '\'';
    case 0xE4: /* as in März */
        return 'a';
    default:
        return 0;
    }
}

bool notation_plain(const char *cell, char plain[PLAIN_SIZE]) {
    size_t size = 0;
    for (; *cell; cell = g_utf8_next_char(cell)) {
        char twin =
            ascii_twin((unsigned char)*cell < 0x80 ? (gunichar)*cell : g_utf8_get_char(cell));
        if (!twin || size + 1 == PLAIN_SIZE)
            return false;
        plain[size++] = g_ascii_tolower(twin);
    }
    plain[size] = '\0';
    return true;
}

/* Runs of digits with a mark between each two. */
typedef struct {
    const char *start, *end;
    const char *exponent; /* or `end` */
    const char *last_mark;
    size_t lead, tail; /* digits before the first mark, and after the last */
    size_t marks;
} Numeral;

static bool continues_numeral(const char *at) {
    if (*at == '.' || *at == ',')
        return g_ascii_isdigit(at[1]);
    return (*at == ' ' || *at == '\'') && strspn(at + 1, DIGITS) == GROUP_DIGITS &&
           at[1 + GROUP_DIGITS] != ':';
}

static Numeral scan_numeral(const char *text) {
    Numeral numeral = {.start = text, .lead = strspn(text, DIGITS)};
    const char *at = text + numeral.lead;
    while (continues_numeral(at)) {
        numeral.last_mark = at++;
        numeral.marks++;
        numeral.tail = strspn(at, DIGITS);
        at += numeral.tail;
    }
    numeral.exponent = at;
    if (at > text && *at == 'e') {
        const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
        if (g_ascii_isdigit(*digits))
            at = digits + strspn(digits, DIGITS);
    }
    numeral.end = at;
    return numeral;
}

static bool could_lead_groups(const Numeral *numeral) {
    return numeral->lead >= 1 && numeral->lead <= GROUP_DIGITS && *numeral->start != '0';
}

/* Whether the whole part, which ends at `end`, has no marks or a like one before each three. */
static bool well_grouped(const Numeral *numeral, const char *end) {
    const char *first = numeral->start + numeral->lead;
    for (const char *at = first; at < end; at += 1 + GROUP_DIGITS)
        if (*at != *first || strspn(at + 1, DIGITS) != GROUP_DIGITS)
            return false;
    return first == end || could_lead_groups(numeral);
}

static DecimalMark as_decimal(char mark) {
    return mark == '.' ? DECIMAL_POINT : mark == ',' ? DECIMAL_COMMA : DECIMAL_UNKNOWN;
}

/* Finds where the whole part ends: at the decimal mark, or else after the last digit. */
static Reading find_fraction(const Numeral *numeral, Notation *notation, const char **fraction) {
    *fraction = numeral->exponent;
    DecimalMark last = numeral->marks ? as_decimal(*numeral->last_mark) : DECIMAL_UNKNOWN;
    if (last == DECIMAL_UNKNOWN)
        return READ_OK;
    DecimalMark decimal = last;
    if (numeral->marks == 1 && numeral->tail == GROUP_DIGITS && could_lead_groups(numeral) &&
        numeral->exponent == numeral->end) {
        if (notation->decimal != DECIMAL_UNKNOWN)
            decimal = notation->decimal;
        else if (last != DECIMAL_POINT || !notation->lone_point_is_decimal)
            return READ_WHICH_DECIMAL;
    } else {
        if (numeral->marks > 1 && *numeral->last_mark == numeral->start[numeral->lead])
            decimal = last == DECIMAL_POINT ? DECIMAL_COMMA : DECIMAL_POINT;
        if (notation->decimal != DECIMAL_UNKNOWN && notation->decimal != decimal)
            return READ_BAD;
        notation->seen_decimal |= decimal;
    }
    if (decimal == last)
        *fraction = numeral->last_mark;
    return READ_OK;
}

Reading notation_number(const char **text, Notation *notation, double *value) {
    Numeral numeral = scan_numeral(*text);
    *text = numeral.end;
    *value = 0;
    if (numeral.end == numeral.start || numeral.end - numeral.start >= PLAIN_SIZE)
        return READ_BAD;
    const char *fraction = NULL;
    Reading reading = find_fraction(&numeral, notation, &fraction);
    if (reading != READ_OK)
        return reading;
    if (!well_grouped(&numeral, fraction))
        return READ_BAD;
    char bare[PLAIN_SIZE];
    size_t size = 0;
    for (const char *at = numeral.start; at < numeral.end; at++) {
        if (at >= numeral.exponent || g_ascii_isdigit(*at))
            bare[size++] = *at;
        else if (at == fraction)
            bare[size++] = '.';
    }
    bare[size] = '\0';
    *value = g_ascii_strtod(bare, NULL);
    return isfinite(*value) ? READ_OK : READ_BAD;
}
