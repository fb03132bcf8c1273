/* Format codes and their built-in numbers are those of ECMA-376, part 1, 18.8.30 and 18.8.31. */
#include "api/workbook/number_format.h"

#include <glib.h>
#include <math.h>
#include <string.h>

#include "api/table/notation/notation.h"

enum {
    LONGEST_DURATION = 3653, /* days; a larger number is a date, whatever its format */
    DAYS_BEFORE_1904 = 1462,
    DAYS_OF_JANUARY = 31,
    FIRST_OF_MARCH = 61, /* Excel's year 1900 has a 29 February */
    MOST_DIGITS = 15,    /* that a spreadsheet keeps */
    GROUP_DIGITS = 3,
    MILLISECONDS = 1000,
};

#define LARGEST_WHOLE 9007199254740992.0

static const struct {
    size_t first, last;
    NumberFormat format;
} BUILT_IN[] = {
    {9, 10, {.percent = true}},
    {14, 17, {.has_date = true}},
    {18, 21, {.has_time = true}},
    {22, 22, {.has_date = true, .has_time = true}},
    {45, 45, {.has_time = true}},
    {46, 46, {.has_time = true, .elapsed = true}},
    {47, 47, {.has_time = true}},
    /* Chinese, Japanese and Korean, then Thai. */
    {27, 31, {.has_date = true}},
    {32, 33, {.has_time = true}},
    {34, 35, {.has_date = true, .elapsed = true}},
    {52, 56, {.has_date = true, .elapsed = true}},
    {36, 36, {.has_date = true}},
    {50, 58, {.has_date = true}},
    {71, 74, {.has_date = true}},
    {75, 76, {.has_time = true}},
    {77, 77, {.has_date = true, .has_time = true}},
    {78, 80, {.has_time = true, .elapsed = true}},
    {81, 81, {.has_date = true}},
};

NumberFormat number_format_built_in(size_t id) {
    for (size_t index = 0; index < G_N_ELEMENTS(BUILT_IN); index++)
        if (id >= BUILT_IN[index].first && id <= BUILT_IN[index].last)
            return BUILT_IN[index].format;
    return (NumberFormat){0};
}

/* The text that a format puts before or after the digits. */
typedef struct {
    char text[FORMAT_WORD_SIZE];
    size_t size; /* may pass what `text` holds */
} Literal;

typedef struct {
    NumberFormat format;
    Literal before, after;
    bool has_digits, has_m; /* m is a month, or beside hours or seconds a minute */
    bool only_zeros;
} CodeReader;

static void add_literal(CodeReader *reader, const char *text, size_t size) {
    Literal *literal = reader->has_digits ? &reader->after : &reader->before;
    if (literal->size + size < sizeof literal->text)
        memcpy(literal->text + literal->size, text, size);
    literal->size += size;
}

static void read_symbol(CodeReader *reader, const char *symbol) {
    char letter = g_ascii_tolower(*symbol);
    if (strchr("0#?.,", letter)) {
        reader->has_digits = true;
        reader->only_zeros &= letter == '0' && reader->after.size == 0;
        reader->format.least_digits += reader->format.least_digits < MOST_DIGITS;
    } else if (strchr("ydhsm%", letter)) {
        reader->format.has_date |= letter == 'y' || letter == 'd';
        reader->format.has_time |= letter == 'h' || letter == 's';
        reader->format.percent |= letter == '%';
        reader->has_m |= letter == 'm';
    } else {
        add_literal(reader, symbol, 1);
    }
}

/* Returns what follows the next piece of the code. */
static const char *read_piece(CodeReader *reader, const char *code) {
    if (*code == '"' || *code == '[') {
        size_t size = strcspn(code + 1, *code == '"' ? "\"" : "]");
        if (*code == '"')
            add_literal(reader, code + 1, size);
        else if (size && strspn(code + 1, "hmsHMS") == size) /* else a colour or a language */
            reader->format.has_time = reader->format.elapsed = true;
        return code + 1 + size + (code[1 + size] != '\0');
    }
    if (strchr("\\_*", *code) && code[1]) { /* the last two only make room */
        const char *next = g_utf8_next_char(code + 1);
        if (*code == '\\')
            add_literal(reader, code + 1, (size_t)(next - code - 1));
        return next;
    }
    if (g_ascii_strncasecmp(code, "General", strlen("General")) == 0) {
        reader->has_digits = true;
        return code + strlen("General");
    }
    read_symbol(reader, code);
    return code + 1;
}

/* A code has sections for positive, negative and other values, and the first tells the kind. */
NumberFormat number_format_parse(const char *code) {
    CodeReader reader = {.only_zeros = true};
    while (*code && *code != ';')
        code = read_piece(&reader, code);
    NumberFormat format = reader.format;
    format.has_date |= reader.has_m && !format.has_time;
    if (!reader.only_zeros)
        format.least_digits = 0;
    else if (reader.before.size < FORMAT_WORD_SIZE &&
             strpbrk(reader.before.text, G_CSET_a_2_z G_CSET_A_2_Z))
        g_strlcpy(format.prefix, reader.before.text, sizeof format.prefix);
    char *rest = g_strdelimit(reader.after.text, ".", ' ');
    char *word = strsep(&rest, "/");
    g_strstrip(word);
    if (reader.after.size < FORMAT_WORD_SIZE && notation_unit(word, strlen(word)) > 0)
        g_snprintf(format.unit, sizeof format.unit, " %s", word);
    format.per_piece = *format.unit && rest;
    return format;
}

static bool is_duration(const NumberFormat *format, double days) {
    return (format->has_time || format->elapsed) && fabs(days) < LONGEST_DURATION;
}

bool number_format_is_date(const NumberFormat *format, double number) {
    return (format->has_date || format->has_time) && !is_duration(format, number);
}

bool number_format_hides_days(const NumberFormat *format, double number) {
    return is_duration(format, number) && !format->elapsed && !format->has_date && number >= 1;
}

static void write_duration(double days, char text[NUMBER_TEXT_SIZE]) {
    long long milliseconds = llround(fabs(days) * SECONDS_PER_DAY * MILLISECONDS);
    long long seconds = milliseconds / MILLISECONDS;
    int size = g_snprintf(text, NUMBER_TEXT_SIZE, "%s%lld:%02lld:%02lld", days < 0 ? "-" : "",
                          seconds / SECONDS_PER_HOUR, seconds / 60 % 60, seconds % 60);
    if (milliseconds % MILLISECONDS)
        g_snprintf(text + size, (gulong)(NUMBER_TEXT_SIZE - size), ".%03lld",
                   milliseconds % MILLISECONDS);
}

/* A date alone means the whole day, so midnight is written only where the format shows it. */
static bool write_date(const NumberFormat *format, double serial, char text[NUMBER_TEXT_SIZE]) {
    if (serial >= 0 && serial < FIRST_OF_MARCH) { /* often the 0 of a formula over an empty cell */
        int day = (int)serial;
        int february = day > DAYS_OF_JANUARY;
        return g_snprintf(text, NUMBER_TEXT_SIZE, "1900-%02d-%02d", 1 + february,
                          day - february * DAYS_OF_JANUARY) > 0;
    }
    if (!notation_serial_date(serial, text))
        return false;
    char *time = strchr(text, 'T');
    if (time)
        *time = ' ';
    else if (format->has_time)
        g_strlcat(text, " 00:00:00", NUMBER_TEXT_SIZE);
    return true;
}

static void write_fraction(double number, NumberStyle style, char text[NUMBER_TEXT_SIZE]) {
    char *point = strchr(g_ascii_formatd(text, NUMBER_TEXT_SIZE, "%.15g", number), '.');
    if (!point)
        return;
    *point = style.decimal_mark;
    if (style.beside_decimal_commas && strlen(point + 1) == GROUP_DIGITS)
        g_strlcat(text, "0", NUMBER_TEXT_SIZE);
}

void number_format_write(const NumberFormat *format, double number, NumberStyle style,
                         char text[NUMBER_TEXT_SIZE]) {
    if (is_duration(format, number)) {
        write_duration(number, text);
        return;
    }
    if (number_format_is_date(format, number) &&
        write_date(format, number + (style.counts_from_1904 ? DAYS_BEFORE_1904 : 0), text))
        return;
    if (format->percent && fabs(number) < LARGEST_WHOLE)
        number *= 100;
    if (number >= 0 && number <= LARGEST_WHOLE && number == floor(number))
        g_snprintf(text, NUMBER_TEXT_SIZE, "%s%0*lld", format->prefix, format->least_digits,
                   (long long)number);
    else
        write_fraction(number, style, text);
    g_strlcat(text, format->percent ? "%" : format->unit, NUMBER_TEXT_SIZE);
}
