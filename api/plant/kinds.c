#include "api/plant/plant.h"

#include "api/json/read.h"
#include "api/json/write.h"
#include "api/output/xlsx/parts.h"
#include "api/table/columns/columns.h"
#include "api/table/table.h"
#include "api/table/words.h"

enum {
    TOP_ROWS = 20,         /* that may hold the header, and then the samples */
    MATCHED_COLUMNS = 256, /* later ones are no fields */
    LISTED_ROWS = 1000,
};

/* How well a header fits a field; lower is better. A dropped "ID" adds 1, and "Name" 2. */
enum {
    RANK_OWN = 0,
    RANK_ALIAS = 3,
    RANK_ROLE = 6,
    RANK_ANY_ID = 9,
    RANK_UNSUITED = 12, /* added where the first cell is of another type */
    RANK_NONE = 24,
};

/* A header's words, as they are and without those at the end that a field may do without. */
typedef struct {
    Words words;
    size_t name_end, time_end;
    int name_penalty;
    double unit;
} Header;

static Header parse_header(const char *text) {
    Header header = {words_of(text)};
    const Words *words = &header.words;
    size_t last = words->count - 1;
    header.name_end = header.time_end = words->count;
    if (words->count < 2)
        return header;
    header.name_penalty = word_is_among(words, last, "id no nr number code") ? 1
                          : word_is_among(words, last, "name")               ? 2
                                                                             : 0;
    header.name_end -= header.name_penalty > 0;
    Bytes unit = words_joined(words, last, words->count);
    header.unit = notation_unit(unit.data, unit.size);
    if (header.unit > 0)
        header.time_end = last - (last > 1 && word_is_among(words, last - 1, "in"));
    return header;
}

static int rank_by_name(const Field *field, const Header *header) {
    CellType type = field->type;
    bool is_time = type == CELL_DURATION || type == CELL_DURATIONS || type == CELL_MOMENT;
    bool is_name = type == CELL_TEXT || type == CELL_NAMES;
    size_t ends[] = {header->words.count, is_time   ? header->time_end
                                          : is_name ? header->name_end
                                                    : 0};
    for (size_t index = 0; index < G_N_ELEMENTS(ends); index++) {
        Bytes key = words_joined(&header->words, 0, ends[index]);
        int penalty = index > 0 && is_name ? header->name_penalty : 0;
        if (key.size && *key.data == g_ascii_tolower(*field->header) &&
            same_words(field->header, key))
            return RANK_OWN + penalty;
        if (is_among(key, field->aliases))
            return RANK_ALIAS + penalty;
    }
    return RANK_NONE;
}

static int rank_of(const Field *field, const Header *header, const Column *column,
                   const char *sample) {
    int rank = rank_by_name(field, header);
    for (Role role = 0; role < ROLE_COUNT && rank == RANK_NONE; role++) {
        unsigned traits = column->meaning.matches[role].traits;
        if ((field->roles >> role & 1) && meaning_fits(&column->meaning, role) &&
            !(traits & (TRAIT_SUGGESTED | TRAIT_ROW_ID)))
            rank = !(traits & TRAIT_LOOSE)                         ? RANK_ROLE
                   : role == ROLE_JOB && (field->flags & FIELD_ID) ? RANK_UNSUITED - 1
                                                                   : RANK_ROLE + 1;
    }
    if (rank == RANK_NONE && (field->flags & FIELD_ID) &&
        words_are_among(&header->words, "id code name"))
        rank = RANK_ANY_ID + words_are_among(&header->words, "name");
    if (rank == RANK_NONE || !*sample || value_suits(field->type, sample))
        return rank;
    return rank == RANK_OWN || (field->flags & SIGN_1) ? rank + RANK_UNSUITED : RANK_NONE;
}

/* That of the end of the fields, which has no column, if none has the key. */
static size_t field_index(const PlantTable *table, const char *key) {
    size_t index = 0;
    while (table->fields[index].key && strcmp(table->fields[index].key, key) != 0)
        index++;
    return index;
}

size_t table_column(const PlantTable *table, const char *key) {
    return table->column_of[field_index(table, key)];
}

static void give_column(PlantTable *table, size_t index, size_t column_index, int rank,
                        double unit) {
    const Field *field = &table->fields[index];
    Column *column = &table->sheet.columns[column_index];
    table->column_of[index] = column_index;
    table->is_own[index] = rank % RANK_UNSUITED == RANK_OWN;
    column->used = true;
    column->role = field->type == CELL_MOMENT                                      ? ROLE_RELEASE
                   : field->type == CELL_DURATION || field->type == CELL_DURATIONS ? ROLE_WAIT
                                                                                   : ROLE_REFERENCE;
    column->meaning.unit = unit > 0 ? unit : column->meaning.unit;
    if (rank < RANK_ANY_ID || table->is_own[index]) {
        table->signs |= field->flags & SIGNS;
        table->evidence += rank < RANK_ANY_ID;
    }
}

/* A list of groups, such as "Work center, Machines", names no single machines but may count them.
 */
static void take_groups_for_machines(PlantTable *table) {
    size_t *id = &table->column_of[field_index(table, "id")];
    size_t *group = &table->column_of[field_index(table, "group")];
    size_t *count = &table->column_of[field_index(table, "count")];
    bool is_count = *id != NO_COLUMN && *group < *id && *count == NO_COLUMN &&
                    cell_is_digits(table->samples[*id]) &&
                    same_words(table->sheet.columns[*id].header, text_bytes("machines"));
    if (*id != NO_COLUMN && !is_count)
        return;
    *count = is_count ? *id : *count;
    *id = *group;
    *group = NO_COLUMN;
}

/* The best fits are settled first, and of equal ones the leftmost. */
void table_match(const Plant *plant, PlantTable *table, TableKind kind) {
    Sheet *sheet = &table->sheet;
    table->settings = plant->settings;
    table->settings.from_cells = table->source.valueless != NULL;
    table->fields = TABLE_KINDS[kind].fields;
    table->signs = 0;
    table->evidence = 0;
    for (size_t index = 0; index < MOST_KIND_FIELDS; index++)
        table->column_of[index] = NO_COLUMN;
    for (size_t column = 0; column < sheet->column_count; column++) {
        const char *header = sheet->columns[column].header;
        sheet->columns[column] =
            (Column){header, header_meaning(header), .unit_column = NO_COLUMN,
                     .ignored = same_words_as_any(header, plant->settings.ignored)};
    }
    size_t count = MIN(sheet->column_count, MATCHED_COLUMNS);
    uint8_t ranks[MATCHED_COLUMNS][MOST_KIND_FIELDS];
    double units[MATCHED_COLUMNS];
    for (size_t column = 0; column < count; column++) {
        Header header = parse_header(sheet->columns[column].header);
        units[column] = header.unit;
        for (size_t index = 0; table->fields[index].key; index++)
            ranks[column][index] = (uint8_t)rank_of(
                &table->fields[index], &header, &sheet->columns[column], table->samples[column]);
    }
    for (int rank = 0; rank < RANK_NONE; rank++)
        for (size_t index = 0; table->fields[index].key; index++)
            for (size_t column = 0; column < count && table->column_of[index] == NO_COLUMN;
                 column++)
                if (ranks[column][index] == rank && column_is_free(&sheet->columns[column]))
                    give_column(table, index, column, rank, units[column]);
    if (kind == TABLE_MACHINES)
        take_groups_for_machines(table);
}

bool table_has_marks(const PlantTable *table, size_t column) {
    const Column *own = &table->sheet.columns[column];
    return table->fields == TABLE_KINDS[TABLE_PEOPLE].fields &&
           table_column(table, "skills") == NO_COLUMN && column_is_free(own) && *own->header &&
           value_read_flag(table->samples[column], &(bool){0});
}

static bool is_known_header(const char *text) {
    Header header = parse_header(text);
    for (TableKind kind = 0; kind < TABLE_UNKNOWN; kind++)
        for (const Field *field = TABLE_KINDS[kind].fields; field->key; field++)
            if (rank_by_name(field, &header) != RANK_NONE)
                return true;
    Meaning meaning = header_meaning(text);
    return meaning_fits(&meaning, ROLE_JOB) || meaning_fits(&meaning, ROLE_MACHINE) ||
           meaning_fits(&meaning, ROLE_DURATION);
}

/* The header is the first row near the top with two known headers; failing that, the first of the
 * widest. Of the separators, the one that gives the most cells there wins. */
static GridMark find_header(Grid *grid, const char *separators) {
    size_t best = 0;
    GridMark top = {0};
    char chosen = *SHEET_SEPARATOR;
    for (const char *separator = separators; *separator; separator++) {
        size_t known = 0;
        grid_set_separator(grid, *separator);
        grid->at = (GridMark){0};
        for (int row = 0; row < TOP_ROWS && known < 2; row++) {
            GridMark before = grid->at;
            size_t width = grid_next(grid) == GRID_ROW ? MIN(grid->width, MATCHED_COLUMNS) : 0;
            known = 0;
            for (size_t column = 0; column < width; column++)
                known += *grid_cell(grid, column) && is_known_header(grid_cell(grid, column));
            size_t score = width + (known >= 2 ? MATCHED_COLUMNS : 0);
            if (score > best) {
                best = score;
                chosen = *separator;
                top = before;
            }
        }
    }
    grid_set_separator(grid, chosen);
    return top;
}

static void take_samples(PlantTable *table) {
    Sheet *sheet = &table->sheet;
    table->samples = ARENA_NEW(sheet->scratch, const char *, sheet->column_count);
    for (size_t column = 0; table->samples && column < sheet->column_count; column++)
        table->samples[column] = "";
    for (int row = 0; row < TOP_ROWS && grid_next(&sheet->grid) == GRID_ROW; row++)
        for (size_t column = 0; column < sheet->column_count && !sheet_failed(sheet); column++)
            if (!*table->samples[column] && !cell_is_void(grid_cell(&sheet->grid, column)))
                table->samples[column] =
                    string_copy(sheet->scratch, grid_cell(&sheet->grid, column));
}

bool plant_add_table(Plant *plant, SheetExtract source) {
    if (plant->table_count == MOST_TABLES)
        return report_fault(plant->report, PROBLEM_TOO_LARGE, (Place){0},
                            "the shop passes the limit of %d tables", MOST_TABLES);
    if (!plant->tables && !(plant->tables = ARENA_NEW(plant->scratch, PlantTable, MOST_TABLES)))
        return false;
    PlantTable *table = &plant->tables[plant->table_count++];
    Grid *grid = &table->sheet.grid;
    source.name = string_copy(plant->report->arena, source.name);
    *table = (PlantTable){source, (uint8_t)plant->table_count, TABLE_UNKNOWN,
                          .settings = plant->settings};
    sheet_open(&table->sheet, source.text, &table->settings, plant->scratch->memory);
    grid->at = find_header(grid, source.valueless ? SHEET_SEPARATOR : "\t;,|");
    if (grid_next(grid) != GRID_ROW)
        grid->width = 0;
    if (sheet_make_columns(&table->sheet, true))
        take_samples(table);
    return !arena_failed(plant->scratch);
}

void plant_close_tables(Plant *plant) {
    while (plant->table_count > 0)
        sheet_close(&plant->tables[--plant->table_count].sheet);
}

/* Whether a column's first cell also heads a later column, as in a matrix of changeovers. */
static bool is_square(const PlantTable *table) {
    const Sheet *sheet = &table->sheet;
    for (size_t side = 0; side < MIN(sheet->column_count, 2); side++)
        if (side + 1 < sheet->column_count && *table->samples[side] &&
            strcmp(table->samples[side], sheet->columns[side + 1].header) == 0 &&
            (!cell_is_digits(table->samples[side]) || !*sheet->columns[side].header))
            return true;
    return false;
}

/* Operations are told by their headers, whatever the name. Of the others, a table that has both a
 * kind's name and its signs comes before one with the name alone, and that before the signs alone.
 */
static int score_kind(const PlantTable *table, TableKind kind, bool named) {
    enum {
        STEP = 2 * MOST_KIND_FIELDS
    };
    unsigned wanted = 0;
    unsigned signs = table->signs;
    int evidence = table->evidence;
    for (const Field *field = table->fields; field->key; field++)
        wanted |= field->flags & SIGNS;
    for (size_t column = 0; column < table->sheet.column_count && !(signs & SIGN_2); column++)
        if (table_has_marks(table, column) && ++evidence)
            signs |= SIGN_2;
    if (kind == TABLE_CHANGEOVERS &&
        (is_square(table) || (named && !(signs & SIGN_2) && table->sheet.column_count > 2))) {
        signs = wanted;
        evidence += 2;
    }
    bool is_complete = signs == wanted && evidence >= 2;
    bool fits = signs || table->column_of[0] != NO_COLUMN || kind == TABLE_OPERATIONS ||
                kind == TABLE_IGNORED;
    if (kind == TABLE_OPERATIONS && is_complete)
        return 4 * STEP;
    /* Without their names, dated rows are more often stops than shifts. */
    if (kind == TABLE_SHIFTS && !named && table_column(table, "from") == NO_COLUMN)
        return 0;
    int steps = (named && fits ? 2 : 0) + is_complete;
    return steps ? steps * STEP + evidence : 0;
}

static void tell_kind(Plant *plant, PlantTable *table) {
    int best = 0;
    Words name = words_of(table->source.name);
    for (TableKind kind = 0; kind <= TABLE_IGNORED; kind++) {
        bool named = any_word_is_among(&name, TABLE_KINDS[kind].words);
        table_match(plant, table, kind);
        int score = score_kind(table, kind, named);
        if (score > best) {
            best = score;
            table->kind = kind;
            table->named = named;
        }
    }
    bool may_be_work = table->kind == TABLE_UNKNOWN || table->kind == TABLE_ORDERS;
    /* A matrix has no header that says what its numbers are, so its name must not deny them. */
    bool may_be_times = !(header_meaning(table->source.name).topics &
                          (TOPIC_DUE | TOPIC_RELEASE | TOPIC_MEASURE | TOPIC_OTHER_TIME));
    Likeness likeness =
        may_be_work ? table_likeness(table->source.text, &table->settings, plant->scratch->memory)
                    : LIKENESS_NONE;
    if (likeness >=
        (table->kind == TABLE_UNKNOWN && may_be_times ? LIKENESS_MATRIX : LIKENESS_ALL_COLUMNS))
        table->kind = TABLE_OPERATIONS;
}

static bool is_called(const PlantTable *table, const char *name) {
    const char *own = table->source.name;
    const char *dot = strrchr(own, '.');
    return g_ascii_strcasecmp(own, name) == 0 ||
           (dot && strlen(name) == (size_t)(dot - own) &&
            g_ascii_strncasecmp(own, name, strlen(name)) == 0);
}

static bool choose_kind(Plant *plant, char *entry) {
    Place place = {.parameter = "table_kinds"};
    char *colon = strrchr(entry, ':');
    TableKind kind = 0;
    while (colon && kind <= TABLE_IGNORED &&
           g_ascii_strcasecmp(g_strstrip(colon + 1), TABLE_KINDS[kind].name) != 0)
        kind++;
    if (!colon || kind > TABLE_IGNORED)
        return report_fault(plant->report, PROBLEM_INVALID, place,
                            "\"%.100s\" must be a table's name, a colon, and orders, operations, "
                            "products, machines, "
                            "shifts, downtime, changeovers, people, tools, settings or ignore",
                            entry);
    *colon = '\0';
    const char *name = g_strstrip(entry);
    const char *names[MOST_TABLES];
    PlantTable *table = NULL;
    for (size_t index = plant->table_count; index-- > 0;) {
        names[index] = plant->tables[index].source.name;
        table = is_called(&plant->tables[index], name) ? &plant->tables[index] : table;
    }
    guint64 position = cell_is_digits(name) ? g_ascii_strtoull(name, NULL, 10) : 0;
    if (!table && position >= 1 && position <= plant->table_count)
        table = &plant->tables[position - 1];
    if (!table)
        return report_fault(plant->report, PROBLEM_INVALID, place, "there is no table \"%.100s\"%s",
                            name, suggest_name(name, names, plant->table_count, plant->scratch));
    table->kind = kind;
    table->chosen = true;
    return true;
}

bool plant_tell_kinds(Plant *plant, const char *chosen) {
    bool sound = true;
    for (size_t index = 0; index < plant->table_count; index++)
        tell_kind(plant, &plant->tables[index]);
    frepple_recognise(plant);
    for (size_t index = 0; index < plant->table_count; index++)
        if (plant->tables[index].source.is_hidden)
            plant->tables[index].kind = TABLE_IGNORED;
    for (char *rest = string_copy(plant->scratch, chosen); rest && sound;)
        sound = choose_kind(plant, strsep(&rest, ","));
    return sound && !arena_should_stop(plant->scratch);
}

const char *plant_list_kinds(const Plant *plant) {
    Buffer list = {.arena = plant->report->arena};
    for (const PlantTable *table = plant->tables;
         table && table < plant->tables + plant->table_count; table++)
        buffer_format(&list, "%s\"%.40s\" (%s)",
                      list.size ? ", " : "The tables seem to hold: ", table->source.name,
                      table->kind < TABLE_IGNORED ? TABLE_KINDS[table->kind].name : "unknown");
    return buffer_string(&list);
}

/* In the service's own plan, all sheets but the first only repeat that one. */
static bool is_downloaded_plan(const Plant *plant) {
    for (size_t index = 0; xlsx_plan_sheet_name(index); index++)
        if (index == plant->table_count ||
            g_strcmp0(plant->tables[index].source.name, xlsx_plan_sheet_name(index)) != 0)
            return false;
    return true;
}

bool plant_is_whole(const Plant *plant) {
    bool has_work = false;
    bool has_more = false;
    for (size_t index = 0; index < plant->table_count; index++) {
        TableKind kind = plant->tables[index].kind;
        has_work |= kind == TABLE_OPERATIONS;
        has_more |= kind != TABLE_OPERATIONS && kind < TABLE_IGNORED;
    }
    return plant->is_frepple || (has_work && has_more && !is_downloaded_plan(plant));
}

static void describe_table(PlantTable *table, Buffer *out) {
    Sheet *sheet = &table->sheet;
    TableKind kind = table->kind == TABLE_FREPPLE ? table->listed_kind : table->kind;
    json_add(out, NULL, "{");
    json_add_string(out, "name", table->source.name);
    json_add_string(out, "kind", TABLE_KINDS[kind].name);
    json_add_flag(out, "chosen", table->chosen);
    buffer_format(out, ",\"header_row\":%u,\"headers\":[", sheet->header_row);
    for (size_t column = 0; column < sheet->column_count; column++)
        json_add_string(out, NULL, sheet->columns[column].header);
    buffer_text(out, "],\"rows\":[");
    size_t count = columns_write_rows(sheet, LISTED_ROWS, SIZE_MAX, out);
    while (grid_next(&sheet->grid) != GRID_END)
        count++;
    buffer_format(out, "],\"row_count\":%zu}", count);
}

const char *plant_describe(Plant *plant) {
    Buffer out = {.arena = plant->report->arena};
    buffer_text(&out, "[");
    for (size_t index = 0; index < plant->table_count; index++)
        describe_table(&plant->tables[index], &out);
    buffer_text(&out, "]");
    return buffer_string(&out);
}
