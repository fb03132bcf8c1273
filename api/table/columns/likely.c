#include "api/table/columns/columns.h"

#include "api/table/words.h"

static const char JOB_WORDS[] =
    "job order wo mo po so lot batch ticket case project auftrag orden ordem";
static const char ITEM_WORDS[] = "task part item product article sku patient sample artikel teil";
static const char MACHINE_WORDS[] =
    "machine machines mach mc resource res workcenter workcentre workstation center centre wc "
    "station cell line equipment equip eqp tool asset device room bay press printer oven maschine "
    "anlage máquina maquina recurso";
static const char PLACE_WORDS[] = "department dept division subdivision area section process stage "
                                  "operation operator technician worker team crew";
static const char TIME_WORDS[] =
    "time times duration dur length runtime cycle processing proc zeit dauer tiempo tempo temps";
static const char OTHER_TIME_WORDS[] =
    "start end finish due deadline release arrival date setup changeover wait waiting actual real "
    "idle down downtime delay lead completion slack available";
static const char CODE_WORDS[] = "id no nr num number code ref key type";

/* Any word of the header that is known counts for more than anything in the cells. */
enum {
    UNLIKELY,
    BY_CELLS,
    BY_WEAK_WORD,
    BY_WORD,
    BY_ALIAS,
};

enum {
    MOST_CANDIDATES = 8
};

static bool has_time_word(const Column *column, const Words *words) {
    return any_word_is_among(words, TIME_WORDS) || header_evident_unit(column->header) > 0;
}

static bool ends_in_code_word(const Words *words) {
    return words->count > 1 && word_is_among(words, words->count - 1, CODE_WORDS);
}

/* Whether the header is a name for something else. */
static bool is_known(const Column *column) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (meaning_fits(&column->meaning, role))
            return true;
    return column->meaning.remark;
}

static int score_duration(const Column *column, const Words *words) {
    if (!profile_mostly(&column->profile, column->profile.amounts))
        return UNLIKELY;
    if (meaning_fits(&column->meaning, ROLE_DURATION))
        return BY_ALIAS;
    if (any_word_is_among(words, OTHER_TIME_WORDS) || ends_in_code_word(words) || is_known(column))
        return UNLIKELY;
    if (has_time_word(column, words))
        return BY_WORD;
    return any_word_is_among(words, MACHINE_WORDS) || any_word_is_among(words, JOB_WORDS)
               ? UNLIKELY
               : BY_CELLS;
}

static bool holds_names(const Column *column, const Words *words) {
    const Profile *profile = &column->profile;
    return profile->filled &&
           (profile->amounts == profile->integers || !profile_mostly(profile, profile->amounts)) &&
           !has_time_word(column, words) && !any_word_is_among(words, OTHER_TIME_WORDS);
}

static int score_machine(const Column *column, const Words *words) {
    if (!holds_names(column, words))
        return UNLIKELY;
    if (meaning_fits(&column->meaning, ROLE_MACHINE))
        return BY_ALIAS;
    if (any_word_is_among(words, MACHINE_WORDS))
        return BY_WORD;
    if (column->profile.amounts)
        return UNLIKELY;
    if (any_word_is_among(words, PLACE_WORDS))
        return BY_WEAK_WORD;
    return is_known(column) || any_word_is_among(words, JOB_WORDS) ||
                   any_word_is_among(words, ITEM_WORDS)
               ? UNLIKELY
               : BY_CELLS;
}

static int score_job(const Column *column, const Words *words) {
    bool names_job =
        word_is_among(words, words->count - (ends_in_code_word(words) ? 2 : 1), JOB_WORDS);
    if (!holds_names(column, words))
        return UNLIKELY;
    if (meaning_fits(&column->meaning, ROLE_JOB))
        return BY_ALIAS;
    if (names_job && !is_known(column))
        return BY_WORD;
    if (any_word_is_among(words, ITEM_WORDS))
        return BY_WEAK_WORD;
    return is_known(column) && !meaning_fits(&column->meaning, ROLE_OPERATION) ? UNLIKELY
                                                                               : BY_CELLS;
}

static bool is_candidate(const Column *column) {
    return *column->header && !column->ignored &&
           (!column->used || column->role == ROLE_OPERATION || column->role == ROLE_REFERENCE);
}

typedef int (*Scorer)(const Column *, const Words *);

static int score_column(const Sheet *sheet, size_t index, Scorer score, Likely taken) {
    const Column *column = &sheet->columns[index];
    if (!is_candidate(column) || index == taken.job || index == taken.machine ||
        index == taken.duration)
        return UNLIKELY;
    Words words;
    words_of(column->header, &words);
    return score(column, &words);
}

/* The first of the best, among those that score at least `least`. By its cells alone a column is
 * likely only if no other is, or as the job, which tables put first. */
static size_t find_best(const Sheet *sheet, Scorer score, int least, Likely taken) {
    size_t best = NO_COLUMN;
    int best_score = least - 1;
    size_t possible = 0;
    for (size_t index = 0; index < sheet->column_count; index++) {
        int points = score_column(sheet, index, score, taken);
        possible += points != UNLIKELY;
        if (points > best_score) {
            best = index;
            best_score = points;
        }
    }
    return best_score == BY_CELLS && possible > 1 && score != score_job ? NO_COLUMN : best;
}

const char *likely_candidates(const Sheet *sheet, Likely likely, Role role) {
    Scorer score = role == ROLE_JOB       ? score_job
                   : role == ROLE_MACHINE ? score_machine
                                          : score_duration;
    Buffer text = {.arena = sheet->scratch};
    size_t count = 0;
    for (size_t index = 0; index < sheet->column_count && count < MOST_CANDIDATES; index++)
        if (score_column(sheet, index, score, likely) != UNLIKELY)
            buffer_format(&text, "%s%s", count++ ? ", " : "", sheet_column_name(sheet, index));
    return buffer_string(&text);
}

Likely columns_likely(const Sheet *sheet) {
    Likely likely = {sheet->column_of[ROLE_JOB], sheet->column_of[ROLE_MACHINE],
                     sheet->column_of[ROLE_DURATION]};
    bool needs_duration = !sheet_has(sheet, ROLE_PIECE_TIME);
    for (int least = BY_WORD; least >= BY_CELLS; least--) {
        if (likely.duration == NO_COLUMN && needs_duration)
            likely.duration = find_best(sheet, score_duration, least, likely);
        if (likely.job == NO_COLUMN)
            likely.job = find_best(sheet, score_job, least, likely);
        if (likely.machine == NO_COLUMN)
            likely.machine = find_best(sheet, score_machine, least, likely);
    }
    return likely;
}

const char *likely_parameters(const Sheet *sheet, Likely likely) {
    const struct {
        Role role;
        size_t column;
    } parts[] = {
        {ROLE_JOB, likely.job}, {ROLE_MACHINE, likely.machine}, {ROLE_DURATION, likely.duration}};
    Buffer text = {.arena = sheet->scratch};
    for (size_t index = 0; index < REQUIRED_ROLES; index++)
        if (parts[index].column != NO_COLUMN)
            buffer_format(&text, "%s%s=%s", text.size ? "&" : "",
                          ROLES[parts[index].role].parameter,
                          sheet_column_name(sheet, parts[index].column));
    return buffer_string(&text);
}

bool plant_has_machine(const Sheet *sheet, const char *name) {
    const cJSON *list = sheet->settings->machines;
    for (const cJSON *machine = list ? list->child : NULL; machine; machine = machine->next) {
        const char *id = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(machine, "id"));
        if (id && strcmp(id, name) == 0)
            return true;
    }
    return false;
}

bool column_holds_codes(const Column *column) {
    Words words;
    words_of(column->header, &words);
    return ends_in_code_word(&words);
}

static bool is_identifier(const Column *column, const Words *words) {
    return ends_in_code_word(words) || meaning_fits(&column->meaning, ROLE_MACHINE) ||
           meaning_fits(&column->meaning, ROLE_SEQUENCE) ||
           meaning_fits(&column->meaning, ROLE_OPERATION);
}

bool column_looks_like_field(const Column *column) {
    Words words;
    words_of(column->header, &words);
    /* The letter in "Machine D" is no unit. */
    bool ends_in_letter = words.count > 1 && word_is_among(&words, words.count - 1, "s m h d w") &&
                          header_evident_unit(column->header) == 0;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (meaning_fits(&column->meaning, role) && !ends_in_letter)
            return true;
    return ends_in_code_word(&words) || any_word_is_among(&words, OTHER_TIME_WORDS);
}

/* A list has a column that says which machine, or which step, and few that say how long. The
 * machines of a matrix are headed alike: all with a word for time, or none. */
bool columns_look_like_list(const Sheet *sheet) {
    size_t count = 0;
    size_t identifiers = 0;
    size_t times = 0;
    size_t machines = 0; /* as in "Machine 1, Time 1, Machine 2, Time 2" */
    for (size_t index = sheet->margin + 1; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        if (!column_is_free(column) || column->meaning.remark || !column->profile.filled)
            continue;
        if (plant_has_machine(sheet, column->header))
            return false;
        Words words;
        words_of(column->header, &words);
        count++;
        if (has_time_word(column, &words))
            times++;
        else if (is_identifier(column, &words))
            identifiers++;
        else if (word_is_among(&words, 0, "machine"))
            machines++;
    }
    return (times > 0 && identifiers > 0 && (identifiers + times) * 2 > count) ||
           (times > 1 && machines == times);
}
