#include "api/table/columns/meaning.h"

#include <glib.h>
#include <string.h>

#include "api/table/words.h"

static const char REMARKS[] = "note notes remark remarks comment comments description customer "
                              "product item status priority qty quantity weight weights price cost "
                              "bemerkung kunde menge preis";
static const char TOTALS[] = "total totals subtotal sum summe gesamt gesamtergebnis";
static const char CODE_WORDS[] = "id code no nr number";
static const char LIST_WORDS[] = "ids names codes list num ref key";
static const char NAME_WORDS[] = "name display";
static const char FORMAT_WORDS[] = "hh mm ss dd yy yyyy";
static const char CHILD_PREFIXES[] = "operations workorders workorderids";
static const char QUALIFIERS[] =
    "est estimate estimated plan planned expected std standard nominal base required req needed "
    "assigned primary prod production in net";
static const char PIECE_WORDS[] =
    "pc pcs piece pieces unit units part parts item items ea each stk stück";
static const char WHOLE_WORDS[] = "batch lot order job run";
static const char EVIDENT_UNITS[] = "hr hrs hours mins minutes secs seconds days weeks stunden "
                                    "minuten sekunden horas heures minutos";

enum {
    MOST_PREFIX_WORDS = 3,
    SAP_FIELD_LETTERS = 5,
    /* A rank is made of these. */
    CODE_PENALTY = 1,
    NAME_PENALTY = 2,
    STRIPPED_PENALTY = 4,
    TIER_WEIGHT = 8,
    CHILD_BONUS = 400,
};

/* What the words that were taken off a header have said. */
typedef struct {
    int penalty;
    unsigned traits;
    bool for_names, for_times;
    bool per_piece;
} Removed;

static double unit_of_word(const Words *words, size_t index) {
    Bytes word = words_joined(words, index, index + 1);
    return notation_unit(word.data, word.size);
}

static bool alias_applies(const Alias *alias, Removed removed, const Meaning *meaning) {
    Holds holds = ROLES[alias->role].holds;
    bool holds_times = holds == HOLDS_DURATIONS || holds == HOLDS_LIMITS;
    if ((alias->role == ROLE_JOB && meaning->child) ||
        ((alias->traits & TRAIT_NEEDS_UNIT) && meaning->unit == 0 && !removed.per_piece))
        return false;
    if (removed.per_piece)
        return alias->role == ROLE_DURATION || alias->role == ROLE_PIECE_TIME;
    return (holds_times || !removed.for_times) && (holds == HOLDS_NAMES || !removed.for_names);
}

static void match_aliases(Bytes key, Removed removed, Meaning *meaning) {
    for (const Alias *alias = ALIASES; alias < ALIASES + ALIAS_COUNT; alias++) {
        Role role = removed.per_piece ? ROLE_PIECE_TIME : alias->role;
        if (meaning_fits(meaning, role) || !alias_applies(alias, removed, meaning) ||
            !is_among(key, alias->names))
            continue;
        unsigned traits = (removed.per_piece ? 0 : alias->traits) | removed.traits;
        meaning->matches[role] = (Match){alias->tier * TIER_WEIGHT + removed.penalty, traits};
        if (meaning->unit == 0 && (traits & (TRAIT_MINUTES | TRAIT_HOURS)))
            meaning->unit = traits & TRAIT_MINUTES ? SECONDS_PER_MINUTE : SECONDS_PER_HOUR;
    }
}

/* Whether the header may be matched without this word, which is at its end. */
static bool take_suffix(const Words *words, size_t index, Removed *removed, Meaning *meaning) {
    double unit = unit_of_word(words, index);
    bool is_code = word_is_among(words, index, CODE_WORDS);
    if (unit > 0 && meaning->unit == 0) {
        meaning->unit = unit;
        removed->for_times = true;
    } else if (word_is_among(words, index, FORMAT_WORDS) ||
               (removed->for_times && word_is_among(words, index, "in"))) {
        removed->for_times = true;
    } else if (is_code || word_is_among(words, index, NAME_WORDS)) {
        int penalty = removed->penalty % STRIPPED_PENALTY;
        removed->for_names = true;
        removed->penalty += MAX(penalty, is_code ? CODE_PENALTY : NAME_PENALTY) - penalty;
    } else {
        return meaning->child && word_is_among(words, index, "operations");
    }
    return true;
}

/* Tries the whole header, and then ever less of it. */
static void match_with_suffixes(const Words *words, Removed removed, Meaning *meaning) {
    for (size_t end = words->count; end > 0; end--) {
        match_aliases(words_joined(words, 0, end), removed, meaning);
        if (end == 1 || !take_suffix(words, end - 1, &removed, meaning))
            break;
    }
}

/* "Run Time per Piece" and "Time (min/pc)"; but "Time Unit" is a column of units. */
static bool take_per_piece(const char *header, Words *words) {
    for (size_t index = 1; index < words->count; index++) {
        bool after_per = word_is_among(words, index - 1, "per pro je");
        bool after_slash = index + 1 == words->count && strchr(header, '/');
        if (word_is_among(words, index, PIECE_WORDS) && (after_per || after_slash)) {
            words_remove(words, index);
            if (after_per)
                words_remove(words, index - 1);
            return true;
        }
    }
    return false;
}

/* "Pieces per Hour", "Rate (pcs/h)". */
static bool is_rate(const char *header, const Words *words) {
    size_t count = words->count;
    if (count < 2 || unit_of_word(words, count - 1) == 0)
        return false;
    if (word_is_among(words, count - 2, "per pro"))
        return count > 2 && word_is_among(words, count - 3, PIECE_WORDS);
    return strchr(header, '/') && word_is_among(words, count - 2, PIECE_WORDS);
}

/* SAP adds the name of a column's unit field, as in "Setup time (RSTZE)". */
static bool ends_in_sap_field(const char *header) {
    const char *bracket = strrchr(header, '(');
    return bracket && bracket > header && header_lone_unit(bracket) == 0 &&
           strspn(bracket + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") == SAP_FIELD_LETTERS &&
           strcmp(bracket + 1 + SAP_FIELD_LETTERS, ")") == 0;
}

/* Tries the header without its units and qualifiers, wherever they stand: "Planned Hrs Run" as
 * "Run". */
static void match_stripped(const char *header, Words words, Meaning *meaning) {
    Removed removed = {STRIPPED_PENALTY, TRAIT_LOOSE};
    bool standard = any_word_is_among(&words, "std standard");
    if (words.count > 1 && ends_in_sap_field(header)) {
        words_remove(&words, words.count - 1);
        removed.traits |= TRAIT_SAP;
    }
    if (words.count > 1 && word_is_among(&words, words.count - 1, LIST_WORDS)) {
        words_remove(&words, words.count - 1);
        removed.for_names = true;
    }
    removed.per_piece = take_per_piece(header, &words);
    for (size_t index = words.count; index-- > 0;) {
        double unit = unit_of_word(&words, index);
        bool evident = word_is_among(&words, index, EVIDENT_UNITS) || index + 1 == words.count;
        if (word_is_among(&words, index, QUALIFIERS)) {
            words_remove(&words, index);
        } else if (unit > 0 && evident && !removed.for_times) {
            words_remove(&words, index);
            meaning->unit = unit;
            removed.for_times = true;
        }
    }
    if (standard)
        removed.traits |= TRAIT_MAY_BE_PER_PIECE;
    if (words.count == 0 && removed.for_times &&
        (removed.per_piece || header_evident_unit(header) > 0))
        words = words_of("time");
    match_with_suffixes(&words, removed, meaning);
}

static void read_formats(const char *header, const Words *words, Meaning *meaning) {
    if (strstr(words->text, "hmm"))
        meaning->clock = CLOCK_STYLE_HOURS;
    else if (strstr(words->text, "mmss"))
        meaning->clock = CLOCK_STYLE_MINUTES;
    if (strstr(words->text, "ddmmyy"))
        meaning->order = ORDER_DAY_FIRST;
    else if (strstr(words->text, "mmddyy"))
        meaning->order = ORDER_MONTH_FIRST;
    meaning->percent = strchr(header, '%') || any_word_is_among(words, "percent pct");
}

/* ERPNext writes a child's column as "Label (Operations)", and Odoo as "Work Orders/Label". */
static bool take_child_marks(Words *words) {
    size_t prefix = 0;
    for (size_t end = 1; end <= MOST_PREFIX_WORDS && end < words->count; end++)
        if (is_among(words_joined(words, 0, end), CHILD_PREFIXES))
            prefix = end;
    bool child = prefix > 0 || (words->count > 1 && g_str_has_suffix(words->text, "operations"));
    while (prefix-- > 0)
        words_remove(words, 0);
    return child;
}

bool meaning_is_known(const Meaning *meaning) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (meaning_fits(meaning, role))
            return true;
    return false;
}

static unsigned topics_of_word(Bytes word) {
    unsigned topics = 0;
    for (const TopicWords *list = TOPICS; list->words; list++)
        topics |= is_among(word, list->words) ? list->topic : 0;
    return topics;
}

/* "machineno" becomes "machine no". */
static void split_code_word(Words *words) {
    Bytes word = words_joined(words, 0, words->count);
    for (size_t size = 1; words->count == 1 && size < word.size; size++) {
        if (topics_of_word((Bytes){word.data + size, word.size - size}) == TOPIC_CODE &&
            topics_of_word((Bytes){word.data, size})) {
            words->starts[1] = size;
            words->starts[++words->count] = word.size;
        }
    }
}

/* A number after a word does not hide it, but "Machine 2" is one of several, and no subject. */
static void read_topics(const char *header, Meaning *meaning) {
    Words words = words_split(
        (Bytes){header, strcspn(header, header_bracketed_unit(header) > 0 ? "([" : "")});
    split_code_word(&words);
    for (size_t index = 0; index < words.count; index++) {
        Bytes word = words_joined(&words, index, index + 1);
        size_t letters = MIN(strcspn(word.data, "0123456789"), word.size);
        unsigned topics = topics_of_word((Bytes){word.data, letters});
        if (word_is_among(&words, index, "per") && word_is_among(&words, index + 1, WHOLE_WORDS))
            continue;
        meaning->topics |= topics;
        if (!(topics & (TOPIC_CODE | TOPIC_KIND)) && !is_among(word, NAME_WORDS))
            meaning->subject = letters == word.size ? topics : 0;
    }
    if (word_is_among(&words, words.count - 1, "on by")) /* "Needed on", perhaps as serial dates */
        meaning->topics |= TOPIC_MOMENT;
}

Meaning header_meaning(const char *header) {
    Meaning meaning = {0};
    for (Role role = 0; role < ROLE_COUNT; role++)
        meaning.matches[role].rank = NO_MATCH;
    Words words = words_of(header);
    meaning.remark = words_are_among(&words, REMARKS) || header_is_total(header);
    read_formats(header, &words, &meaning);
    read_topics(header, &meaning);
    meaning.child = take_child_marks(&words);
    match_with_suffixes(&words, (Removed){0}, &meaning);
    if (strchr(header, '#') && words_are_among(&words, "op operation oper"))
        match_aliases(text_bytes("opno"), (Removed){0}, &meaning);
    meaning.rate = is_rate(header, &words);
    if (meaning.rate) {
        meaning.matches[ROLE_PIECE_TIME] = (Match){TIER_WEIGHT + STRIPPED_PENALTY, TRAIT_LOOSE};
        meaning.unit = unit_of_word(&words, words.count - 1);
    } else if (!meaning_is_known(&meaning)) {
        meaning.unit = 0;
        const char *bracket = strpbrk(header, "(["); /* as in "Net time (with setup)" */
        if (bracket && strcasestr(bracket, "setup") && header_evident_unit(header) == 0)
            words = words_split((Bytes){header, (size_t)(bracket - header)});
        split_code_word(&words);
        match_stripped(header, words, &meaning);
    }
    if (!meaning_is_known(&meaning))
        meaning.unit = header_evident_unit(header);
    for (Role role = 0; meaning.child && role < ROLE_COUNT; role++)
        if (meaning_fits(&meaning, role))
            meaning.matches[role].rank -= CHILD_BONUS;
    return meaning;
}

/* Either the whole header or what precedes a bracket. */
bool header_resembles(const char *header, Role role) {
    Words words = words_split((Bytes){header, strcspn(header, "([")});
    Bytes key = words_joined(&words, 0, words.count);
    for (const Alias *alias = ALIASES; alias < ALIASES + ALIAS_COUNT; alias++) {
        for (const char *at = alias->names; alias->role == role && alias->tier == 0 && *at;) {
            Bytes name = {at, strcspn(at, " ")};
            if (count_typos(key, name) <= (name.size >= strlen("deadline") ? 2U : 1U))
                return true;
            at += name.size + (at[name.size] == ' ');
        }
    }
    return false;
}

double header_lone_unit(const char *text) {
    Words words = words_of(text);
    Bytes word =
        words_joined(&words, words.count == 2 && word_is_among(&words, 0, "in"), words.count);
    return notation_unit(word.data, word.size);
}

double header_bracketed_unit(const char *header) {
    const char *bracket = strpbrk(header, "([");
    return bracket && bracket > header ? header_lone_unit(bracket) : 0;
}

double header_evident_unit(const char *header) {
    double unit = header_bracketed_unit(header);
    Words words = words_of(header);
    for (size_t index = 0; unit == 0 && index < words.count; index++) {
        bool is_last = index > 0 && index + 1 == words.count;
        bool after_number = index > 0 && g_ascii_isdigit(words.text[words.starts[index] - 1]);
        if (!after_number && (word_is_among(&words, index, EVIDENT_UNITS) ||
                              (is_last && word_is_among(&words, index, "min sec hour minute"))))
            unit = unit_of_word(&words, index);
    }
    return unit;
}

double title_unit(const char *title) {
    const char *ending = strcasestr(title, " in ");
    return ending && header_evident_unit(ending) > 0 ? header_lone_unit(ending)
                                                     : header_bracketed_unit(title);
}

bool header_is_total(const char *text) {
    Words words = words_of(text);
    return words.count > 0 &&
           (word_is_among(&words, 0, TOTALS) || word_is_among(&words, words.count - 1, TOTALS));
}
