#include "api/plant/plant.h"

#include "api/json/read.h"
#include "api/table/columns/columns.h"
#include "api/table/words.h"

#define LARGEST_SPEED 10.0 /* a greater one is more likely pieces or metres in a minute */

Place plant_place(const Plant *plant, const cJSON *node) {
    Cell cell = tree_cell(node);
    return (Place){.row = cell.row,
                   .column = cell.column,
                   .sheet = cell.table ? plant->tables[cell.table - 1].source.name : NULL};
}

void *plant_find(Plant *plant, const TextMap *map, const cJSON *source, const char *noun,
                 const cJSON *list, const char *key) {
    const char *name = cJSON_IsString(source) ? source->valuestring : source->string;
    void *value = map_get(map, name);
    if (value || plant->report->faults_left_out)
        return value;
    Arena scratch = arena_open(plant->scratch->memory);
    const char **names = ARENA_NEW(&scratch, const char *, (size_t)cJSON_GetArraySize(list));
    size_t count = 0;
    FOR_EACH_CHILD (item, names ? list : NULL)
        if ((names[count] = record_text(item, key)))
            count++;
    plant_fault(plant, source, "there is no %s \"%.100s\"%s", noun, name,
                suggest_name(name, names, count, &scratch));
    arena_close(&scratch);
    return NULL;
}

void *plant_remember(Plant *plant, TextMap *map, const char *name, void *value) {
    void **slot = name ? text_map_slot(map, text_bytes(name), plant->scratch) : NULL;
    if (slot && !*slot)
        *slot = value;
    return slot ? *slot : NULL;
}

cJSON *plant_list_in(Plant *plant, cJSON *object, const char *key) {
    cJSON *list = tree_member(plant->tree, object, key, cJSON_Array, tree_cell(object));
    if (!list || cJSON_IsArray(list))
        return list;
    plant_fault(plant, list, "a table gives \"%s\", so the rest of the shop must not", key);
    return NULL;
}

void record_strip(cJSON *record, TableKind kind) {
    for (const Field *field = TABLE_KINDS[kind].fields; field->key; field++)
        if (field->flags & FIELD_DERIVED)
            record_take(record, field->key);
}

bool plant_has_column(const Plant *plant, TableKind kind, const char *key) {
    for (size_t index = 0; index < plant->table_count; index++)
        if (plant->tables[index].kind == kind &&
            table_column(&plant->tables[index], key) != NO_COLUMN)
            return true;
    return false;
}

/* The first of two passes, as in api/table/cells/. */
static void survey(PlantTable *table) {
    Sheet *sheet = &table->sheet;
    columns_profile(sheet);
    sheet->grid.at = sheet->body;
    while (sheet_next_row(sheet) && sheet_count_operation(sheet))
        for (size_t index = 0; table->fields[index].key; index++) {
            CellType type = table->fields[index].type;
            if (type == CELL_MOMENT)
                cells_survey_moment(sheet, table->column_of[index]);
            else if (type == CELL_DURATION || type == CELL_NUMBER || type == CELL_PERCENT)
                cells_survey_amount(sheet, table->column_of[index]);
        }
    cells_settle_notation(sheet);
    sheet->grid.at = sheet->body;
}

static cJSON *read_record(Plant *plant, PlantTable *table, unsigned flags) {
    Sheet *sheet = &table->sheet;
    Cell row = sheet_cell(sheet, NO_COLUMN);
    cJSON *record = tree_add(plant->tree, NULL, NULL, cJSON_Object, row);
    for (size_t index = 0; table->fields[index].key; index++) {
        const Field *field = &table->fields[index];
        size_t column = table->column_of[index];
        bool is_wanted = (field->flags & flags) == flags && *grid_cell(&sheet->grid, column);
        cJSON *value = is_wanted ? value_read(plant, table, field->type, column) : NULL;
        bool is_choice = value && field->type == CELL_MACHINES && cJSON_IsArray(value);
        if (is_choice && value->child && !value->child->next) {
            value = value->child;
            is_choice = false;
        }
        cJSON *parent = value && (field->flags & FIELD_PIN)
                            ? tree_member(plant->tree, record, "pinned", cJSON_Object,
                                          sheet_cell(sheet, column))
                            : record;
        tree_attach(parent, is_choice ? "machines" : field->key, value);
    }
    return record;
}

/* In a matrix, each column that is no field is a family to change over to. */
static void spread_changeovers(Plant *plant, PlantTable *table, const cJSON *row, cJSON *list) {
    Sheet *sheet = &table->sheet;
    for (size_t column = 0; column < sheet->column_count; column++) {
        const Column *own = &sheet->columns[column];
        bool is_time = own->mentioned && *grid_cell(&sheet->grid, column);
        cJSON *time = is_time ? value_read(plant, table, CELL_DURATION, column) : NULL;
        if (!time ||
            (time->valuedouble == 0 && g_strcmp0(own->header, record_text(row, "from")) == 0))
            continue;
        cJSON *rule = tree_add(plant->tree, list, NULL, cJSON_Object, tree_cell(time));
        FOR_EACH_CHILD (member, row)
            tree_add_copy(plant->tree, rule, member->string, member);
        tree_add_string(plant->tree, rule, "to", string_copy(plant->tree->arena, own->header),
                        sheet_header_cell(sheet, column));
        tree_attach(rule, "duration", time);
    }
}

/* The first column that is no machine holds the families to change from; its header, the unit. */
static void prepare_matrix(PlantTable *table) {
    enum {
        MACHINE,
        FROM,
        TO,
        DURATION
    };
    Sheet *sheet = &table->sheet;
    if (table->column_of[MACHINE] != 0)
        table->column_of[MACHINE] = NO_COLUMN;
    size_t side = table->column_of[MACHINE] == 0 && sheet->column_count > 2 &&
                  !cell_is_amount(table->samples[1]);
    table->column_of[MACHINE] = side ? 0 : NO_COLUMN;
    table->column_of[FROM] = side;
    table->column_of[DURATION] = NO_COLUMN;
    for (size_t column = 0; column < sheet->column_count; column++) {
        Column *own = &sheet->columns[column];
        own->used = true;
        own->mentioned = column > side && !own->ignored;
        own->role = ROLE_WAIT;
        own->meaning = header_meaning("");
        own->meaning.unit = header_evident_unit(sheet->columns[side].header);
    }
}

static void add_marked_skills(Plant *plant, PlantTable *table, cJSON *person) {
    Sheet *sheet = &table->sheet;
    for (size_t column = 0; column < sheet->column_count; column++) {
        const char *text = grid_cell(&sheet->grid, column);
        bool marked = false;
        if (!table_has_marks(table, column))
            continue;
        sheet->columns[column].mentioned = true;
        /* A level of 2 or 3 is a mark too. */
        if (!cell_is_void(text) &&
            (value_read_flag(text, &marked)
                 ? marked
                 : cell_is_digits(text) ||
                       sheet_refuse_cell(sheet, column, "is neither yes nor no")))
            tree_add_string(plant->tree, plant_list_in(plant, person, "skills"), NULL,
                            string_copy(plant->tree->arena, sheet->columns[column].header),
                            sheet_cell(sheet, column));
    }
}

static void give_role(PlantTable *table, const char *key, Role role) {
    size_t column = table->sheet.column_of[role] = table_column(table, key);
    if (column != NO_COLUMN) {
        table->sheet.columns[column].role = role;
        table->sheet.columns[column].tentative = true;
    }
}

/* An order's priority and status mean what they do in a row per operation. */
static void prepare_orders(PlantTable *table) {
    if (table_column(table, "weight") == NO_COLUMN)
        give_role(table, "priority", ROLE_PRIORITY);
    give_role(table, "status", ROLE_STATUS);
    priority_prepare(&table->sheet);
}

/* False for one that is finished. */
static bool settle_order(Plant *plant, Sheet *sheet, Statuses *statuses, cJSON *order) {
    bool is_open =
        status_read(sheet, statuses, sheet_text(sheet, ROLE_STATUS), "") != STATUS_FINISHED;
    if (is_open)
        priority_add(sheet, order);
    else
        plant_remember(plant, &plant->finished, record_text(order, "id"), order);
    return is_open;
}

static bool work_has_column(const Plant *plant, const char *key) {
    return plant_has_column(plant, TABLE_ORDERS, key) ||
           plant_has_column(plant, TABLE_OPERATIONS, key);
}

/* Lists of machines use these headers for hours a day, for pieces a minute and for a setup before
 * every job, too. Says how such a column is read; NULL if there is no doubt. */
static const char *doubtful_reading(const Plant *plant, const char *key, const char *sample) {
    if (strcmp(key, "capacity") == 0 && !work_has_column(plant, "size"))
        return "how many operations an oven runs together";
    if (strcmp(key, "speed") == 0 && g_ascii_strtod(sample, NULL) > LARGEST_SPEED)
        return "a factor that divides every duration";
    return strcmp(key, "changeover") == 0
               ? "the time from one family or product to another, and none within one"
               : NULL;
}

static void doubt_machine_columns(Plant *plant, PlantTable *table) {
    Sheet *sheet = &table->sheet;
    for (size_t index = 0; table->fields[index].key; index++) {
        size_t column = table->column_of[index];
        const char *key = table->fields[index].key;
        if (column == NO_COLUMN || !*table->samples[column])
            continue;
        const char *reading = doubtful_reading(plant, key, table->samples[column]);
        if (strcmp(key, "changeover") == 0 && !work_has_column(plant, "family") &&
            !plant_has_column(plant, TABLE_ORDERS, "product"))
            sheet_guess(sheet, sheet_header_cell(sheet, column),
                        "\"%.60s\" costs no time until the work has a column Family; give it one, "
                        "or add ignore_columns=%s",
                        sheet->columns[column].header, sheet_column_name(sheet, column));
        else if (reading && !table->is_own[index])
            sheet_guess(sheet, sheet_header_cell(sheet, column),
                        "\"%.60s\" is read as %s; if it is, head it \"%s\", and if not, add "
                        "ignore_columns=%s",
                        sheet->columns[column].header, reading, table->fields[index].header,
                        sheet_column_name(sheet, column));
    }
}

void records_read(Plant *plant, PlantTable *table, unsigned flags, cJSON *list) {
    Sheet *sheet = &table->sheet;
    TableKind kind = table->kind;
    bool is_matrix = kind == TABLE_CHANGEOVERS && table_column(table, "to") == NO_COLUMN &&
                     (table_column(table, "duration") == NO_COLUMN || sheet->column_count > 3);
    cJSON own = {0};
    Statuses statuses = {0};
    if (is_matrix)
        prepare_matrix(table);
    survey(table);
    if (kind == TABLE_ORDERS)
        prepare_orders(table);
    bool is_readable = !sheet_failed(sheet);
    while (is_readable && sheet_next_row(sheet)) {
        if (text_is_one_of(text_bytes(grid_cell(&sheet->grid, 0)), TOTAL_WORDS)) {
            report_warning(plant->report, "row %u: a total, left out", sheet->grid.at.row);
            continue;
        }
        cJSON *record = !sheet_repeats_header(sheet) && sheet_row_fits(sheet)
                            ? read_record(plant, table, flags)
                            : NULL;
        if (record && kind == TABLE_PEOPLE)
            add_marked_skills(plant, table, record);
        if (record && kind == TABLE_MACHINES &&
            *grid_cell(&sheet->grid, table_column(table, "skill")))
            tree_replace(record, "operators",
                         cells_operators(sheet, table_column(table, "operators"),
                                         table_column(table, "skill")));
        if (record && is_matrix)
            spread_changeovers(plant, table, record, &own);
        else if (record && record->child &&
                 (kind != TABLE_ORDERS || settle_order(plant, sheet, &statuses, record)))
            tree_attach(&own, NULL, record);
    }
    status_warn(sheet, &statuses);
    priority_finish(sheet, &own);
    if (kind == TABLE_MACHINES)
        doubt_machine_columns(plant, table);
    tree_attach_all(list, own.child);
}

static bool is_unused(const Column *column) {
    return column_is_free(column) && !column->mentioned && column->filled;
}

/* To leave out a limit, or more work, is a guess. Orders and products have many dates that limit
 * nothing, but in the other tables any word of time may say when work can be done. */
static void doubt_unused(Sheet *sheet, TableKind kind) {
    static const Role WEIGHTY[] = {ROLE_RELEASE, ROLE_DUE,     ROLE_DEADLINE,
                                   ROLE_SETUP,   ROLE_CLEANUP, ROLE_STATUS};
    for (size_t index = 0; index < sheet->column_count; index++) {
        Column *column = &sheet->columns[index];
        unsigned topics = column->meaning.topics | (column->meaning.unit > 0 ? TOPIC_TIME : 0);
        bool fits =
            kind == TABLE_ORDERS || kind == TABLE_PRODUCTS
                ? (topics & TOPIC_TIME) && profile_mostly(&column->profile, column->profile.amounts)
                : topics & (TOPIC_TIME | TOPIC_MOMENT | TOPIC_OTHER_TIME);
        for (size_t role = 0; role < G_N_ELEMENTS(WEIGHTY); role++)
            fits |= column_score(sheet, column, WEIGHTY[role]) != NO_MATCH;
        if (fits && is_unused(column))
            sheet_guess(sheet, sheet_header_cell(sheet, index),
                        "\"%.60s\" looks like a limit or more work, but is not read in this "
                        "kind of table; move it, or add ignore_columns=%s",
                        column->header, sheet_column_name(sheet, index));
    }
}

void plant_read_table(Plant *plant, PlantTable *table, cJSON *list) {
    Report *report = plant->report;
    size_t fault = report->fault_count;
    size_t warning = report->warning_count;
    Sheet *sheet = &table->sheet;
    table_match(plant, table, table->kind);
    sheet->tree = plant->tree;
    sheet->report = report;
    sheet->notation = plant->settings.notation;
    sheet->notation.lone_point_is_decimal = grid_separator(&sheet->grid) == ',';
    plant->tree->table = table->number;
    if (table->kind == TABLE_OPERATIONS)
        routings_read(plant, table, list);
    else
        records_read(plant, table, 0, list);
    plant->tree->table = 0;
    if (!plant->is_frepple && table->kind != TABLE_OPERATIONS && table->kind != TABLE_SETTINGS)
        doubt_unused(sheet, table->kind);
    const char *unused = columns_list(sheet, is_unused);
    if (*unused)
        report_warning(report, "unused columns: %s", unused);
    workbook_check_values(&table->source, list, table->number, report);
    for (; fault < report->fault_count; fault++)
        report->faults[fault].place.sheet = table->source.name;
    for (; warning < report->warning_count; warning++)
        report->warnings[warning] =
            string_format(report->arena, "%s: %s", table->source.name, report->warnings[warning]);
}

void plant_read_kind(Plant *plant, TableKind kind) {
    for (size_t index = 0; index < plant->table_count; index++)
        if (plant->tables[index].kind == kind)
            plant_read_table(plant, &plant->tables[index], &plant->records[kind]);
}
