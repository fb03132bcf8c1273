#include "api/table/notation/notation.h"

#include <glib.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MONTHS = 12,
    MOST_DAYS = 31,
    NOON = 12,
    CENTURY = 2000,
    SERIAL_OF_1970 = 25569,
    SERIAL_FIRST = 61,      /* spreadsheets disagree about the days before March 1900 */
    SERIAL_AFTER = 2958466, /* the year 10000 */
};

static const char *const MONTH_NAMES[][MONTHS] = {
    {"january", "february", "march", "april", "may", "june", "july", "august", "september",
     "october", "november", "december"},
    {"januar", "februar", "marz", "april", "mai", "juni", "juli", "august", "september", "oktober",
     "november", "dezember"},
};

static const char *const DAY_NAMES[] = {"monday", "tuesday",  "wednesday", "thursday",
                                        "friday", "saturday", "sunday"};

typedef struct {
    int year, month, day;
    int hour, minute, second;
    bool has_time;
    char offset[sizeof "+00:00"];
} Moment;

/* One of the three parts of a date. */
typedef struct {
    int value;
    int digits; /* 0 for the name of a month */
} Part;

static bool take(const char **at, const char *word) {
    size_t size = strlen(word);
    if (strncmp(*at, word, size) != 0)
        return false;
    *at += size;
    return true;
}

/* Returns how many digits it took. */
static int take_digits(const char **at, int most, int *value) {
    int digits = 0;
    for (*value = 0; digits < most && g_ascii_isdigit(**at); digits++)
        *value = *value * 10 + (*(*at)++ - '0');
    return digits;
}

/* The position, from 1, of the name that the next word abbreviates; or 0. */
static int take_name(const char **at, const char *const *names, int count) {
    size_t size = 0;
    while (g_ascii_isalpha((*at)[size]))
        size++;
    for (int index = 0; index < count && size >= 3; index++) {
        if (strncmp(names[index], *at, size) == 0) {
            *at += size;
            return index + 1;
        }
    }
    return 0;
}

static bool take_part(const char **at, Part *part) {
    part->digits = take_digits(at, 4, &part->value);
    if (part->digits) {
        (void)(take(at, "st") || take(at, "nd") || take(at, "rd") || take(at, "th"));
        return part->digits != 3 && !g_ascii_isdigit(**at);
    }
    for (size_t language = 0; language < G_N_ELEMENTS(MONTH_NAMES) && !part->value; language++)
        part->value = take_name(at, MONTH_NAMES[language], MONTHS);
    return part->value != 0;
}

/* Orders two numbers that are a day and a month. No country puts the month first between dots. */
static Reading order_day_and_month(Part parts[3], char mark, Notation *notation) {
    DateOrder order = notation->order;
    int first = parts[0].value;
    int second = parts[1].value;
    if ((first > MONTHS) != (second > MONTHS)) {
        DateOrder proven = first > MONTHS ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
        notation->seen_order |= proven;
        if (order == ORDER_UNKNOWN)
            order = proven;
    }
    if (order == ORDER_MONTH_FIRST) {
        parts[0].value = second;
        parts[1].value = first;
    }
    bool settled = order != ORDER_UNKNOWN || mark == '.' || first == second;
    return settled ? READ_OK : READ_WHICH_ORDER;
}

static Reading take_date(const char **at, Notation *notation, Moment *moment) {
    Part parts[3] = {0};
    char mark = 0;
    if (take_name(at, DAY_NAMES, G_N_ELEMENTS(DAY_NAMES)))
        *at += strspn(*at, "., ");
    for (int index = 0; index < 3; index++) {
        if (index == 1)
            mark = **at;
        if (index > 0)
            *at += strspn(*at, "-/., ");
        if (!take_part(at, &parts[index]))
            return READ_BAD;
    }
    if (parts[0].digits == 4) {
        *moment = (Moment){.year = parts[0].value, .month = parts[1].value, .day = parts[2].value};
        return parts[2].digits && (!parts[1].digits || strchr("-/.", mark)) ? READ_OK : READ_BAD;
    }
    bool named = !parts[0].digits || !parts[1].digits;
    bool short_year = parts[2].digits == 2;
    if ((!short_year && parts[2].digits != 4) || (!parts[0].digits && !parts[1].digits))
        return READ_BAD;
    /* 27-01-04 may as well begin with its year. */
    if (!named && !strchr(short_year ? "/." : "-/.", mark))
        return READ_BAD;
    Reading reading = named ? READ_OK : order_day_and_month(parts, mark, notation);
    *moment = (Moment){.year = parts[2].value + (short_year ? CENTURY : 0),
                       .month = parts[parts[0].digits ? 1 : 0].value,
                       .day = parts[parts[0].digits ? 0 : 1].value};
    return reading;
}

static bool take_offset(const char **at, Moment *moment) {
    *at += strspn(*at, " ");
    if (take(at, "z") || take(at, "utc") || take(at, "gmt"))
        moment->offset[0] = 'Z';
    char sign = **at;
    if (sign != '+' && sign != '-')
        return true;
    (*at)++;
    int hours = 0;
    int minutes = 0;
    if (!take_digits(at, 2, &hours))
        return false;
    bool colon = take(at, ":");
    if (take_digits(at, 2, &minutes) != 2 && (colon || minutes))
        return false;
    return snprintf(moment->offset, sizeof moment->offset, "%c%02d:%02d", sign, hours, minutes) > 0;
}

static bool take_time(const char **at, Moment *moment) {
    *at += strspn(*at, "t, ");
    moment->has_time = true;
    if (!take_digits(at, 2, &moment->hour))
        return false;
    bool has_minutes = take(at, ":");
    if (has_minutes && take_digits(at, 2, &moment->minute) != 2)
        return false;
    if (has_minutes && take(at, ":")) {
        if (take_digits(at, 2, &moment->second) != 2)
            return false;
        if (take(at, ".") || take(at, ",")) {
            moment->second += **at >= '5' && **at <= '9';
            *at += strspn(*at, "0123456789");
        }
    }
    *at += strspn(*at, " ");
    bool afternoon = take(at, "pm") || take(at, "p.m.");
    if (afternoon || take(at, "am") || take(at, "a.m.")) {
        if (moment->hour > NOON || (afternoon && moment->hour == 0))
            return false;
        moment->hour = moment->hour % NOON + (afternoon ? NOON : 0);
    } else if (!has_minutes) {
        return false;
    }
    return take_offset(at, moment);
}

char *notation_wall_time(int64_t wall, bool has_time, char iso[ISO_SIZE]) {
    struct tm at = wall_time_fields(wall);
    int size =
        g_snprintf(iso, ISO_SIZE, "%04d-%02d-%02d", at.tm_year + 1900, at.tm_mon + 1, at.tm_mday);
    if (has_time)
        strftime(iso + size, (size_t)(ISO_SIZE - size), "T%H:%M:%S", &at);
    return iso;
}

Reading notation_date(const char *cell, Notation *notation, char iso[ISO_SIZE]) {
    char plain[PLAIN_SIZE];
    const char *text = plain;
    Moment moment = {0};
    Notation trial = *notation;
    Reading reading = notation_plain(cell, plain) ? take_date(&text, &trial, &moment) : READ_BAD;
    if (reading == READ_BAD || (*text && !take_time(&text, &moment)) || *text)
        return READ_BAD;
    int seconds =
        moment.hour * SECONDS_PER_HOUR + moment.minute * SECONDS_PER_MINUTE + moment.second;
    if (moment.month > MONTHS || moment.day > MOST_DAYS || moment.minute >= MINUTES_PER_HOUR ||
        moment.second > SECONDS_PER_MINUTE || seconds > SECONDS_PER_DAY ||
        !g_date_valid_dmy((GDateDay)moment.day, (GDateMonth)moment.month, (GDateYear)moment.year))
        return READ_NO_SUCH_DATE;
    notation->seen_order = trial.seen_order;
    /* `seconds` may be a whole day: 24:00, or a time rounded up to it. */
    struct tm day = {
        .tm_year = moment.year - 1900, .tm_mon = moment.month - 1, .tm_mday = moment.day};
    g_strlcat(notation_wall_time(timegm(&day) + seconds, moment.has_time, iso), moment.offset,
              ISO_SIZE);
    return reading;
}

bool notation_serial_date(double serial, char iso[ISO_SIZE]) {
    if (!(serial >= SERIAL_FIRST && serial < SERIAL_AFTER))
        return false;
    double days = floor(serial);
    int64_t wall = ((int64_t)days - SERIAL_OF_1970) * SECONDS_PER_DAY +
                   lround((serial - days) * SECONDS_PER_DAY);
    notation_wall_time(wall, serial > days, iso);
    return true;
}
