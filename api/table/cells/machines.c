#include "api/table/cells/cells.h"

#include <glib.h>

#include "api/table/words.h"

#define BAR "|"
#define LIST_SEPARATORS ",;/"
#define OPENING "[({"
#define CLOSING "])}"

enum {
    PARTS_OF_A_LOAD = 3
};

/* The parts of a text, one after another. */
typedef struct {
    const char *at, *end; /* `at` is NULL after the last part */
    const char *separators;
    const char *padding;
} Parts;

static bool next_part(Parts *parts, Bytes *part) {
    if (!parts->at)
        return false;
    const char *start = parts->at;
    const char *end = MIN(start + strcspn(start, parts->separators), parts->end);
    parts->at = end < parts->end ? end + 1 : NULL;
    while (start < end && strchr(parts->padding, *start))
        start++;
    while (start < end && strchr(parts->padding, end[-1]))
        end--;
    *part = (Bytes){start, (size_t)(end - start)};
    return true;
}

static size_t count_parts(Parts parts) {
    size_t count = 0;
    for (Bytes part; next_part(&parts, &part);)
        count++;
    return count;
}

static Parts between_bars(const char *text) {
    return (Parts){text, text + strlen(text), BAR, " "};
}

static bool is_bracketed(const char *text) {
    const char *closing = *text && strchr(OPENING, *text) ? strpbrk(text, CLOSING) : NULL;
    return closing && !closing[1];
}

/* A name may have a slash in it, so a slash separates only where nothing else does. */
static Parts as_list(const char *text) {
    const char *end = text + strlen(text);
    if (is_bracketed(text)) /* "['M1', 'M2']", "[1 2 5]" */
        return (Parts){text + 1, end - 1,
                       strpbrk(text, ",;")                                   ? ",;"
                       : strspn(text + 1, "0123456789 ") + 2 == strlen(text) ? " "
                                                                             : "/",
                       " '\""};
    return (Parts){text, end, strchr(text, ';') ? ";" : strchr(text, ',') ? "," : "/", " "};
}

static bool may_be_list(const char *text) {
    return !strchr(text, '|') && (strpbrk(text, LIST_SEPARATORS) || is_bracketed(text));
}

static Role machine_role(const Sheet *sheet) {
    bool by_type = cell_is_void(sheet_text(sheet, ROLE_MACHINE)) &&
                   !cell_is_void(sheet_text(sheet, ROLE_MACHINE_TYPE));
    return by_type ? ROLE_MACHINE_TYPE : ROLE_MACHINE;
}

const char *machines_text(const Sheet *sheet) {
    return sheet_text(sheet, machine_role(sheet));
}

static bool within_limit(Sheet *sheet, size_t count) {
    size_t units = sheet->settings->limits.units;
    return count <= units ||
           sheet_passed_limit(sheet, sheet_role_cell(sheet, ROLE_MACHINE), "machine units", units);
}

bool machines_survey(Sheet *sheet, MachineCellReader *reader) {
    const char *text = machines_text(sheet);
    reader->has_bracketed_lists |=
        *text == '[' && is_bracketed(text) && count_parts(as_list(text)) > 1;
    reader->may_have_lists |= may_be_list(text);
    return !strchr(text, '|') || within_limit(sheet, count_parts(between_bars(text)));
}

static void add_known(Sheet *sheet, MachineCellReader *reader, Bytes name, void *source) {
    const ApiLimits *limits = &sheet->settings->limits;
    bool fits = name.size <= limits->id_bytes && reader->known.count <= limits->units;
    void **slot = fits ? text_map_slot(&reader->known, name, sheet->scratch) : NULL;
    if (slot)
        *slot = source;
}

void machines_settle(Sheet *sheet, MachineCellReader *reader) {
    const cJSON *plant = sheet->settings->machines;
    if (!reader->may_have_lists)
        return;
    for (cJSON *machine = plant ? plant->child : NULL; machine; machine = machine->next) {
        const char *id = cJSON_GetStringValue(json_member(machine, "id"));
        if (id)
            add_known(sheet, reader, text_bytes(id), machine);
    }
    sheet->grid.at = sheet->body;
    while (sheet_next_row(sheet)) {
        Parts parts = between_bars(machines_text(sheet));
        for (Bytes part; !may_be_list(machines_text(sheet)) && next_part(&parts, &part);)
            add_known(sheet, reader, part, sheet);
    }
}

static bool is_list(Sheet *sheet, MachineCellReader *reader, const char *text) {
    MachineCells given = sheet->settings->machine_cells;
    if (!may_be_list(text) || given == MACHINE_CELLS_NAMES ||
        text_map_get(&reader->known, text_bytes(text)))
        return false;
    if (given == MACHINE_CELLS_LISTS || sheet_has_trait(sheet, ROLE_MACHINE, TRAIT_LISTS))
        return true;
    Parts parts = as_list(text);
    bool is_evident = reader->has_bracketed_lists && is_bracketed(text);
    bool all_known = true;
    for (Bytes part; all_known && next_part(&parts, &part);)
        all_known = part.size && (is_evident || text_map_get(&reader->known, part));
    if (all_known)
        tally_warning(
            sheet, sheet->grid.at.row,
            "\"%.60s\" is read as a choice of machines; machine_cells=names reads it as one", text);
    else
        tally_guess(sheet, sheet_role_cell(sheet, ROLE_MACHINE),
                    "\"%.60s\" is planned as one machine; add machine_cells=lists if it is a "
                    "choice of machines, and else machine_cells=names",
                    text);
    return all_known;
}

/* "1.0" or "0,5": a load, where a machine's number would have no decimals. */
static bool is_load(Bytes part) {
    size_t whole = strspn(part.data, "0123456789");
    return whole > 0 && whole + 1 < part.size && strchr(".,", part.data[whole]) &&
           whole + 1 + strspn(part.data + whole + 1, "0123456789") == part.size;
}

/* frePPLe lists the resources that an order uses at once, each as "name|load|reference". */
static bool lists_loads(const Sheet *sheet, const char *text) {
    Parts parts = between_bars(text);
    Bytes name;
    Bytes load;
    return next_part(&parts, &name) && next_part(&parts, &load) && !is_load(name) &&
           is_load(load) &&
           same_words(sheet_column(sheet, ROLE_MACHINE)->header, text_bytes("resources"));
}

bool machines_read(Sheet *sheet, MachineCellReader *reader, Arena *arena, MachineList *list) {
    Role role = machine_role(sheet);
    const char *text = sheet_text(sheet, role);
    Cell cell = sheet_role_cell(sheet, role);
    if (cell_is_void(text))
        return sheet_refuse_empty(sheet, ROLE_MACHINE);
    if (role == ROLE_MACHINE_TYPE)
        tally_warning(
            sheet, cell.row,
            "no machine, so planned on one named after its type; give that a count in the plant");
    Parts parts =
        reader->may_have_lists && is_list(sheet, reader, text) ? as_list(text) : between_bars(text);
    size_t count = count_parts(parts);
    bool loads = count > 1 && lists_loads(sheet, text);
    if (loads && count > PARTS_OF_A_LOAD)
        tally_guess(sheet, cell,
                    "the order needs several resources at once, but an operation takes one "
                    "machine, so only the first is planned");
    if (!within_limit(sheet, count))
        return false;
    *list = (MachineList){ARENA_NEW(arena, Name *, count), loads ? 1 : count};
    Bytes id;
    for (size_t index = 0; list->items && index < list->count && next_part(&parts, &id); index++) {
        if (id.size == 0)
            return sheet_fault(sheet, cell,
                               "\"%.60s\" lacks a machine beside a separator; write A|B", text);
        if (!(list->items[index] = sheet_name(sheet, ROLE_MACHINE, id, cell)))
            return false;
    }
    return list->items != NULL;
}
