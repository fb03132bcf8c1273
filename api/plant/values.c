#include "api/plant/plant.h"

#include "api/table/words.h"
#include "api/time/clock.h"

#define PERCENT 100.0
#define LARGEST_FACTOR 5.0 /* a greater efficiency is in percent, even without the sign */
#define ANY_DAY "2000-01-03"

enum {
    WHOLE_WEEK = 0x7F,
    CLOCK_SIZE = sizeof "06:00",
};

static const struct {
    const char *words;
    unsigned days;
} DAY_WORDS[] = {
    {"mo mon monday mondays montag 1", 1 << 0},
    {"tu tue tues tuesday tuesdays di dienstag 2", 1 << 1},
    {"we wed wednesday wednesdays mi mittwoch 3", 1 << 2},
    {"th thu thur thurs thursday thursdays do donnerstag 4", 1 << 3},
    {"fr fri friday fridays freitag 5", 1 << 4},
    {"sa sat saturday saturdays samstag 6", 1 << 5},
    {"su sun sunday sundays so sonntag 7", 1 << 6},
    {"weekday weekdays workdays", 0x1F},
    {"weekend weekends", 0x60},
    {"all daily every everyday täglich", WHOLE_WEEK},
    {"never and day days", 0},
};

/* "Mon-Fri", "Sat to Mon", "mon, wed". False for any other text. */
static bool parse_days(const char *text, unsigned *days) {
    unsigned last = 0;
    bool is_range = false;
    *days = 0;
    if (cell_is_digits(text) && *text > '1') /* "5" is as likely a number of days */
        return false;
    while (*text) {
        Bytes gap = {text, strspn(text, " ,;/|+&.-–")};
        is_range |= memchr(gap.data, '-', gap.size) || memchr(gap.data, *"–", gap.size);
        Bytes word = {text + gap.size, strcspn(text + gap.size, " ,;/|+&.-\xE2")};
        size_t index = 0;
        text = word.data + word.size;
        if (word.size == 0 || !g_utf8_validate(word.data, (gssize)word.size, NULL))
            return !*text;
        Words words = words_split(word);
        while (index < G_N_ELEMENTS(DAY_WORDS) && !words_are_among(&words, DAY_WORDS[index].words))
            index++;
        if (words_are_among(&words, "to through thru bis")) {
            is_range = true;
            continue;
        }
        if (index == G_N_ELEMENTS(DAY_WORDS))
            return false;
        for (int step = 0; is_range && step < DAYS_PER_WEEK && last != DAY_WORDS[index].days;
             step++) {
            last = (last << 1 | last >> (DAYS_PER_WEEK - 1)) & WHOLE_WEEK;
            *days |= last;
        }
        last = DAY_WORDS[index].days;
        *days |= last;
        is_range = false;
    }
    return true;
}

/* "6:00", "2 pm", "14" or "16:59:59", to the nearest minute. The day's end is 00:00. */
static bool parse_clock(const char *text, char clock[CLOCK_SIZE]) {
    char plain[PLAIN_SIZE];
    char dated[2 * PLAIN_SIZE];
    char iso[ISO_SIZE];
    Stamp stamp = {0};
    if (!notation_plain(text, plain))
        return false;
    g_snprintf(dated, sizeof dated, ANY_DAY " %s%s", plain, cell_is_digits(plain) ? ":00" : "");
    if (notation_date(dated, &(Notation){0}, iso) != READ_OK || !stamp_parse(iso, &stamp) ||
        stamp.has_offset)
        return false;
    int minute =
        (int)((stamp.wall + SECONDS_PER_MINUTE / 2) / SECONDS_PER_MINUTE % MINUTES_PER_DAY);
    return g_snprintf(clock, CLOCK_SIZE, "%02d:%02d", minute / MINUTES_PER_HOUR,
                      minute % MINUTES_PER_HOUR) > 0;
}

bool value_read_flag(const char *text, bool *flag) {
    *flag = text_is_one_of(text_bytes(text), "yes|y|x|true|1|ja|✓|✔");
    return *flag || text_is_one_of(text_bytes(text), "no|n|false|0|nein");
}

bool value_suits(CellType type, const char *text) {
    bool is_date = cell_is_date(text);
    bool is_clock = parse_clock(text, (char[CLOCK_SIZE]){0});
    switch (type) {
    case CELL_TEXT:
        return !is_date && (!is_clock || cell_is_digits(text));
    case CELL_NUMBER:
    case CELL_PERCENT:
        return !is_date && g_ascii_isdigit(*text);
    case CELL_DURATION:
        return !is_date && cell_is_amount(text);
    case CELL_MOMENT:
        return !is_clock || cell_is_digits(text);
    case CELL_CLOCK:
        return is_clock;
    case CELL_DAYS:
        return parse_days(text, &(unsigned){0});
    case CELL_FLAG:
        return value_read_flag(text, &(bool){0});
    default:
        return true;
    }
}

static cJSON *refuse(Sheet *sheet, size_t column, const char *complaint) {
    sheet_refuse_cell(sheet, column, complaint);
    return NULL;
}

static cJSON *read_text(Sheet *sheet, size_t column, const char *text) {
    const char *rest = text;
    const char *name = cell_take_quoted(&rest, sheet->tree->arena);
    return tree_add_string(sheet->tree, NULL, NULL,
                           name && !*rest ? name : string_copy(sheet->tree->arena, text),
                           sheet_cell(sheet, column));
}

static cJSON *read_number(Sheet *sheet, CellType type, size_t column, const char *text) {
    double number = 0;
    if (type == CELL_SIGNED && *text == '-' && g_ascii_isdigit(text[1]))
        number = g_ascii_strtod(text, NULL);
    else if (!(type == CELL_DURATION ? cells_duration : cells_number)(sheet, column, &number))
        return NULL;
    if (type == CELL_PERCENT &&
        (sheet->columns[column].meaning.percent || strchr(text, '%') || number > LARGEST_FACTOR))
        number /= PERCENT;
    return tree_add_number(sheet->tree, NULL, NULL, number, sheet_cell(sheet, column));
}

static cJSON *read_days(Sheet *sheet, size_t column, const char *text) {
    unsigned days = 0;
    if (!parse_days(text, &days))
        return refuse(sheet, column, "is no list of days; write it like Mon-Fri, or Mon, Wed");
    cJSON *list = tree_add(sheet->tree, NULL, NULL, cJSON_Array, sheet_cell(sheet, column));
    for (int day = 0; day < DAYS_PER_WEEK; day++)
        if (days >> day & 1)
            tree_add_string(sheet->tree, list, NULL, WEEKDAYS[day], sheet_cell(sheet, column));
    return list;
}

static cJSON *read_durations(Sheet *sheet, size_t column) {
    cJSON *times = cells_list(sheet, column, LIST_OF_EITHER);
    if (cJSON_IsArray(times))
        return refuse(sheet, column, "needs a time for each machine, as in Saw: 15; Laser: 5");
    FOR_EACH_CHILD (time, times)
        cJSON_SetNumberHelper(time, cells_in_time_unit(sheet, (Amount){time->valuedouble},
                                                       cells_column_unit(sheet, column)));
    return times;
}

static cJSON *read_json(Sheet *sheet, size_t column, const char *text) {
    Arena *arena = sheet->tree->arena;
    const char *copy = string_copy(arena, text);
    cJSON *value = copy ? json_parse(text_bytes(copy), &sheet->settings->limits, arena,
                                     &(Report){.arena = sheet->scratch})
                        : NULL;
    return value ? value : read_text(sheet, column, text);
}

cJSON *value_read(const Plant *plant, PlantTable *table, CellType type, size_t column) {
    Sheet *sheet = &table->sheet;
    const char *text = grid_cell(&sheet->grid, column);
    Cell cell = sheet_cell(sheet, column);
    char clock[CLOCK_SIZE];
    bool flag = false;
    if (type != CELL_JSON &&
        (type == CELL_TEXT || type == CELL_FLAG ? cell_is_void(text) : cell_means_none(text)))
        return NULL;
    switch (type) {
    case CELL_TEXT:
        return read_text(sheet, column, text);
    case CELL_MOMENT:
        return cells_moment(sheet, column);
    case CELL_CLOCK:
        return parse_clock(text, clock)
                   ? tree_add_string(sheet->tree, NULL, NULL,
                                     string_copy(sheet->tree->arena, clock), cell)
                   : refuse(sheet, column, "is not a time of day, such as 06:00");
    case CELL_DAYS:
        return read_days(sheet, column, text);
    case CELL_FLAG:
        return value_read_flag(text, &flag)
                   ? tree_add(sheet->tree, NULL, NULL, flag ? cJSON_True : cJSON_False, cell)
                   : refuse(sheet, column, "is neither yes nor no");
    case CELL_MACHINES:
        return *text != '"' && map_get(&plant->machines.items, text) && !strpbrk(text, ";|")
                   ? read_text(sheet, column, text)
                   : cells_list(sheet, column, LIST_OF_NAMES);
    case CELL_NAMES:
        return cells_list(sheet, column, LIST_OF_NAMES);
    case CELL_AMOUNTS:
        return cells_list(sheet, column, LIST_OF_EITHER);
    case CELL_DURATIONS:
        return read_durations(sheet, column);
    case CELL_OPERATORS:
        return cells_operators(sheet, column, NO_COLUMN);
    case CELL_JSON:
        return read_json(sheet, column, text);
    case CELL_OF_ROLE:
        return NULL;
    default:
        return read_number(sheet, type, column, text);
    }
}
