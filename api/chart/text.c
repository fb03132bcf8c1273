#include "api/chart/layout/layout.h"

enum {
    CONTROL_PICTURES = 0x2400,
    LEFT_TO_RIGHT_MARK = 0x200E,
    FIRST_STRONG_ISOLATE = 0x2068,
    POP_ISOLATE = 0x2069,
};

static const double ELLIPSIS_WIDTH = 1;

/* The next character, or a visible stand-in for one that XML forbids or that steers direction. */
static gunichar take(const char **text) {
    gunichar letter = take_character(text);
    if (letter < ' ')
        return CONTROL_PICTURES + letter;
    bool steers = (letter >= 0x2028 && letter <= 0x202E) || (letter >= 0x2066 && letter <= 0x2069);
    bool forbidden = (letter >= 0x7F && letter <= 0x9F) || letter == 0xFFFE || letter == 0xFFFF;
    return steers || forbidden ? REPLACEMENT_CHARACTER : letter;
}

static bool runs_right_to_left(gunichar letter) {
    return (letter >= 0x590 && letter <= 0x8FF) || letter == 0x200F ||
           (letter >= 0xFB1D && letter <= 0xFDFF) || (letter >= 0xFE70 && letter <= 0xFEFC) ||
           (letter >= 0x10800 && letter <= 0x10FFF) || (letter >= 0x1E800 && letter <= 0x1EFFF);
}

static double letter_width(gunichar letter) {
    if (letter >= 0x80) {
        if (g_unichar_iszerowidth(letter))
            return 0.05; /* not 0, so that any room bounds the bytes */
        if (g_unichar_iswide(letter) || letter >= 0x2000)
            return 1.05;
        return g_unichar_isupper(letter) ? 0.76 : 0.62;
    }
    if (strchr("ijl'|", (int)letter))
        return 0.24;
    if (strchr(" ftI.,:;!/\\[]", (int)letter))
        return 0.29;
    if (strchr("r-()\"*`{}", (int)letter))
        return 0.35;
    if (strchr("mwMW@%", (int)letter))
        return 0.9;
    return g_ascii_isupper((char)letter) ? 0.71 : 0.56;
}

double text_width(const char *text) {
    double width = 0;
    while (*text)
        width += letter_width(take(&text));
    return width;
}

/* The end of the longest start of `text` that fits. */
static const char *fit(const char *text, double room) {
    for (const char *next = text; *next; text = next) {
        room -= letter_width(take(&next));
        if (room < -1e-6)
            break;
    }
    return text;
}

static void write_letter(Buffer *out, gunichar letter) {
    char bytes[6];
    if (letter == '<')
        buffer_text(out, "&lt;");
    else if (letter == '>')
        buffer_text(out, "&gt;");
    else if (letter == '&')
        buffer_text(out, "&amp;");
    else if (letter == '"')
        buffer_text(out, "&quot;");
    else
        buffer_add(out, bytes, (size_t)g_unichar_to_utf8(letter, bytes));
}

/* [name, cut), and unless that is all, an ellipsis and the string `tail`. */
static const char *isolated(const char *name, const char *cut, const char *tail, Arena *arena) {
    Buffer *out = &(Buffer){.arena = arena};
    bool isolate = false;
    for (const char *at = name; *at && !isolate;)
        isolate = runs_right_to_left(take(&at));
    if (isolate)
        write_letter(out, FIRST_STRONG_ISOLATE);
    while (*cut && cut > name && cut[-1] == ' ')
        cut--;
    while (name < cut)
        write_letter(out, take(&name));
    if (*cut) {
        buffer_text(out, "…");
        while (*tail)
            write_letter(out, take(&tail));
    }
    if (isolate)
        write_letter(out, POP_ISOLATE);
    return buffer_string(out);
}

const char *text_shorten(const char *name, double room, Arena *arena) {
    const char *cut = fit(name, room);
    const char *tail = "";
    if (*cut) {
        room -= ELLIPSIS_WIDTH;
        cut = fit(name, room * 0.6);
        tail = fit(name, text_width(name) - room * 0.4);
        if (*tail)
            take(&tail);
    }
    return isolated(name, cut, tail, arena);
}

const char *text_cut(const char *name, double room, Arena *arena) {
    const char *cut = fit(name, room);
    return isolated(name, *cut ? fit(name, room - ELLIPSIS_WIDTH) : cut, "", arena);
}

const char *text_write_line(Buffer *out, const char *sentence, double room) {
    const char *end = fit(sentence, room);
    const char *space = *end ? memrchr(sentence, ' ', (size_t)(end - sentence) + 1) : NULL;
    if (space && space > sentence)
        end = space;

    /* A mark after each right-to-left name keeps the numbers that follow it in their place. */
    bool in_name = false;
    while (sentence < end) {
        gunichar letter = take(&sentence);
        if (in_name && letter < 0x80 && letter != ' ') {
            write_letter(out, LEFT_TO_RIGHT_MARK);
            in_name = false;
        }
        in_name |= runs_right_to_left(letter);
        write_letter(out, letter);
    }
    return end + strspn(end, " ");
}

static bool starts_word(const char *name, size_t at) {
    bool after_separator = g_ascii_ispunct(name[at - 1]) || name[at - 1] == ' ';
    bool first_digit = g_ascii_isdigit(name[at]) && !g_ascii_isdigit(name[at - 1]);
    return name[at] && (after_separator || first_digit);
}

size_t text_shared_prefix(const char *const *names, size_t count) {
    if (count < 2)
        return 0;
    size_t shared = strlen(names[0]);
    for (size_t i = 1; i < count; i++) {
        size_t same = 0;
        while (same < shared && names[i][same] == names[0][same] && names[i][same + 1])
            same++;
        shared = same;
    }
    while (shared > 0 && !starts_word(names[0], shared))
        shared--;
    return shared;
}
