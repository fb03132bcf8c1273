#include "api/plant/write.h"

#include "api/json/read.h"
#include "api/json/write.h"
#include "api/output/xlsx/parts.h"
#include "api/plant/fields.h"
#include "api/table/cells/cells.h"
#include "api/time/clock.h"

#define SEPARATORS ",;|:\n"

enum {
    SHEET_COUNT = TABLE_IGNORED + 1, /* the last is the help */
    CELL_CHARACTERS = 32767,         /* that a spreadsheet shows */
    PIECE_BYTES = 16000,             /* of long JSON: even in quotes, they fit a cell */
};

/* Where the rows of each sheet are. With `nested`, they are that list in each item of `list`, whose
 * name goes into the field `owner`. */
typedef struct {
    TableKind kind;
    const char *list, *nested, *owner;
} RowSource;

static const RowSource SOURCES[] = {
    {TABLE_ORDERS, "jobs"},
    {TABLE_OPERATIONS, "jobs", "operations", "job"},
    {TABLE_MACHINES, "machines"},
    {TABLE_SHIFTS, "calendars", "shifts", "calendar"},
    {TABLE_SHIFTS, "calendars", "overtime", "calendar"},
    {TABLE_DOWNTIME, "machines", "downtime", "machine"},
    {TABLE_DOWNTIME, "operators", "downtime", "person"},
    {TABLE_DOWNTIME, "tools", "downtime", "tool"},
    {TABLE_DOWNTIME, "calendars", "closed", "calendar"},
    {TABLE_CHANGEOVERS, "machines", "setups", "machine"},
    {TABLE_PEOPLE, "operators"},
    {TABLE_TOOLS, "tools"},
    {TABLE_SETTINGS, "settings"},
};

typedef struct {
    const Clock *clock;
    Report *report;
    Tree tree;
    cJSON *lists;               /* the shop's, with `jobs` for a matrix, and `settings` */
    uint64_t used[SHEET_COUNT]; /* a bit for each field that has a value somewhere */
    bool has_elapsed_times;
    Buffer texts[MOST_KIND_FIELDS]; /* of the current row */
    PlanRowWriter take_row;         /* NULL while the columns are being found */
    XlsxSheet *sheet;
} ShopWriter;

static bool is_blank(const char *character) {
    gunichar code = g_utf8_get_char(character);
    return code <= ' ' || g_unichar_isspace(code) || g_unichar_iszerowidth(code);
}

/* A name that a reader of tables would trim, split or take for "none" goes in quotes. */
static void put_name(Buffer *out, const char *name, bool in_list) {
    bool is_plain = *name && !strchr("\"'=`", *name) && !is_blank(name) &&
                    !is_blank(g_utf8_prev_char(name + strlen(name))) &&
                    !strpbrk(name, in_list ? SEPARATORS "\r" : "\r") &&
                    !(in_list ? cell_means_none : cell_is_void)(name) &&
                    !text_is_one_of(text_bytes(name), TOTAL_WORDS);
    buffer_text(out, is_plain ? name : "\"");
    for (const char *at = name; !is_plain && *at; at++) {
        buffer_text(out, strchr("\"\\\r", *at) ? "\\" : "");
        buffer_add(out, *at == '\r' ? "r" : at, 1);
    }
    buffer_text(out, is_plain ? "" : "\"");
}

static void put_list(Buffer *out, const cJSON *list) {
    for (const cJSON *entry = list->child; entry; entry = entry->next) {
        if (cJSON_IsNull(entry))
            continue;
        buffer_text(out, out->size ? "; " : "");
        if (entry->string || cJSON_IsString(entry))
            put_name(out, entry->string ? entry->string : entry->valuestring, true);
        buffer_text(out, entry->string ? ": " : "");
        if (cJSON_IsNumber(entry))
            json_write_tree(out, entry);
    }
}

/* Three or more days in a row are a range. */
static void put_days(Buffer *out, const cJSON *list) {
    unsigned days = 0;
    for (const cJSON *day = list->child; day; day = day->next)
        days |= 1U << string_index(WEEKDAYS, day->valuestring);
    for (int day = 0; day < DAYS_PER_WEEK; day++) {
        bool follows = (days << 1) >> day & 1;
        if (!(days >> day & 1) || (follows && (days >> (day + 1) & 1)))
            continue;
        bool ends_range = follows && ((days << 2) >> day & 1);
        buffer_format(out, "%s%c%s",
                      ends_range  ? "-"
                      : out->size ? ", "
                                  : "",
                      g_ascii_toupper(*WEEKDAYS[day]), WEEKDAYS[day] + 1);
    }
    buffer_text(out, days ? "" : "never");
}

/* A spreadsheet keeps 15 digits, so a number with more is text. */
static PlanValue number_value(const cJSON *number, Buffer *out) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    json_write_tree(out, number);
    bool fits = g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.15g", number->valuedouble),
                               NULL) == number->valuedouble;
    return (PlanValue){fits ? VALUE_DECIMAL : VALUE_TEXT, buffer_string(out)};
}

/* A date cell has no offset, so a time that the shop's own clock shows twice stays text. */
static PlanValue moment_value(const Clock *clock, const char *text, Buffer *out) {
    Stamp stamp = {0};
    stamp_parse(text, &stamp);
    int64_t instant = stamp.wall - stamp.offset;
    int64_t wall = stamp.has_offset ? clock_to_wall(clock, instant) : stamp.wall;
    bool is_clear = !stamp.has_offset || clock_from_wall(clock, wall) == instant;
    char iso[ISO_SIZE];
    notation_wall_time(is_clear ? wall : instant, stamp.has_time, iso);
    buffer_format(out, "%s%s", g_strdelimit(iso, "T", ' '), is_clear ? "" : "Z");
    return (PlanValue){!is_clear        ? VALUE_TEXT
                       : stamp.has_time ? VALUE_WALL_TIME
                                        : VALUE_DAY,
                       buffer_string(out), wall};
}

static PlanValue cell_value(const Clock *clock, CellType type, const cJSON *json, Buffer *out) {
    out->size = 0;
    if (!json)
        return text_value(NULL);
    if (type == CELL_JSON)
        json_write_tree(out, json);
    else if (cJSON_IsNumber(json))
        return number_value(json, out);
    else if (cJSON_IsBool(json))
        return text_value(cJSON_IsTrue(json) ? "yes" : "no");
    else if (type == CELL_MOMENT)
        return moment_value(clock, json->valuestring, out);
    else if (cJSON_IsString(json))
        put_name(out, json->valuestring, type == CELL_MACHINES);
    else
        (type == CELL_DAYS ? put_days : put_list)(out, json);
    if (type == CELL_OPERATORS && out->size == 0)
        return (PlanValue){VALUE_COUNT, NULL, 0};
    return text_value(buffer_string(out));
}

static const cJSON *member_for(const Field *field, const cJSON *item) {
    if (cJSON_IsString(item)) /* a closed day */
        return field->type == CELL_MOMENT && !(field->flags & FIELD_DERIVED) ? item : NULL;
    const cJSON *member =
        json_member(field->flags & FIELD_PIN ? json_member(item, "pinned") : item, field->key);
    return !member && field->type == CELL_MACHINES ? json_member(item, "machines") : member;
}

static bool is_nested_in(const char *list, const char *key) {
    for (const RowSource *source = SOURCES; source < SOURCES + G_N_ELEMENTS(SOURCES); source++)
        if (source->nested && strcmp(source->list, list) == 0 && strcmp(source->nested, key) == 0)
            return true;
    return false;
}

/* A field that the shop has gained, and fields.c has not, must not get lost in silence. */
static void check_members(ShopWriter *writer, const RowSource *source, const cJSON *item) {
    for (const cJSON *member = item->child; member; member = member->next) {
        bool known = cJSON_IsNull(member) || is_nested_in(source->list, member->string) ||
                     strcmp(member->string, "pinned") == 0;
        for (const Field *field = TABLE_KINDS[source->kind].fields; field->key && !known; field++)
            known = member_for(field, item) == member;
        if (!known)
            report_fault(writer->report, PROBLEM_NOT_ACCEPTABLE, (Place){.parameter = "format"},
                         "a workbook has no column for \"%.64s\" in \"%s\"; ask for format=json",
                         member->string, source->list);
    }
}

static bool has_column(const ShopWriter *writer, TableKind kind, size_t index) {
    return (TABLE_KINDS[kind].fields[index].flags & FIELD_ALWAYS) ||
           (writer->used[kind] >> index & 1);
}

static void take_item(ShopWriter *writer, const RowSource *source, const cJSON *item,
                      const cJSON *owner) {
    const Field *fields = TABLE_KINDS[source->kind].fields;
    const char *setting = source->kind == TABLE_SETTINGS ? cJSON_GetStringValue(item->child) : NULL;
    PlanValue row[MOST_KIND_FIELDS];
    size_t count = 0;
    for (size_t index = 0; fields[index].key; index++) {
        const Field *field = &fields[index];
        const cJSON *json =
            owner && strcmp(field->key, source->owner) == 0 ? owner : member_for(field, item);
        bool is_date =
            setting && index > 0 && text_is_one_of(text_bytes(setting), "start|horizon|frozen");
        if (!writer->take_row) {
            writer->used[source->kind] |= (uint64_t)(json != NULL) << index;
            writer->has_elapsed_times |= field->type == CELL_MOMENT && cJSON_IsNumber(json);
        } else if (has_column(writer, source->kind, index)) {
            row[count++] = cell_value(writer->clock, is_date ? CELL_MOMENT : field->type, json,
                                      &writer->texts[index]);
            if (writer->texts[index].size > CELL_CHARACTERS)
                report_warning(writer->report,
                               "a cell under \"%s\" is longer than a spreadsheet keeps; it is read "
                               "back whole only if the workbook is not saved again",
                               field->header);
        }
    }
    /* A crew without any field is one person, and an empty row would be nobody. */
    if (count > 1 && source->kind == TABLE_PEOPLE && row[0].kind == VALUE_EMPTY &&
        row[1].kind == VALUE_EMPTY)
        row[1] = (PlanValue){VALUE_COUNT, NULL, 1};
    if (writer->take_row)
        writer->take_row(writer->sheet, row, count);
    else
        check_members(writer, source, item);
}

/* A job without operations, and a calendar without hours, get a row with their name alone. */
static void take_source(ShopWriter *writer, const RowSource *source) {
    Node list = {json_member(writer->lists, source->list)};
    FOR_EACH_ITEM (item, &list) {
        char position[sizeof "#" + INTEGER_BYTES];
        g_snprintf(position, sizeof position, "#%zu", item.index + 1);
        const cJSON *id = json_member(item.json, "id");
        const cJSON *owner = id ? id : &(cJSON){.type = cJSON_String, .valuestring = position};
        const cJSON *nested = source->nested ? json_member(item.json, source->nested) : NULL;
        if (arena_should_stop(writer->tree.arena))
            return;
        if (!source->nested)
            take_item(writer, source, item.json, NULL);
        else if (text_is_one_of(text_bytes(source->nested), "operations|shifts") &&
                 !(nested && nested->child) &&
                 !cJSON_GetArraySize(json_member(item.json, "overtime")))
            take_item(writer, source, &(cJSON){.type = cJSON_Object}, owner);
        for (const cJSON *row = nested ? nested->child : NULL; row; row = row->next)
            take_item(writer, source, row, owner);
    }
}

static void take_help(const ShopWriter *writer) {
    writer->take_row(
        writer->sheet,
        (PlanValue[]){text_value("Sheet"), text_value("Column"), text_value("Meaning")}, 3);
    for (size_t turn = 0; turn < SHEET_COUNT; turn++) {
        const TableKindInfo *kind = &TABLE_KINDS[(turn + TABLE_IGNORED) % SHEET_COUNT];
        writer->take_row(
            writer->sheet,
            (PlanValue[]){text_value(kind->title), text_value(NULL), text_value(kind->help)}, 3);
        for (const Field *field = kind->fields; field->key; field++)
            if (field->help)
                writer->take_row(writer->sheet,
                                 (PlanValue[]){text_value(NULL), text_value(field->header),
                                               text_value(field->help)},
                                 3);
    }
}

static void take_header(ShopWriter *writer, TableKind kind) {
    const char *unit = writer->clock->unit_name;
    PlanValue row[MOST_KIND_FIELDS];
    size_t count = 0;
    for (size_t index = 0; TABLE_KINDS[kind].fields[index].key; index++) {
        const Field *field = &TABLE_KINDS[kind].fields[index];
        bool has_unit = *unit && (field->type == CELL_DURATION || field->type == CELL_DURATIONS);
        if (has_column(writer, kind, index))
            row[count++] = text_value(
                has_unit ? string_format(writer->tree.arena, "%s (%s)", field->header, unit)
                         : field->header);
    }
    writer->take_row(writer->sheet, row, count);
}

static void walk_sheet(void *context, size_t kind, PlanRowWriter take_row, XlsxSheet *sheet) {
    ShopWriter *writer = context;
    writer->take_row = take_row;
    writer->sheet = sheet;
    if (kind == TABLE_IGNORED)
        take_help(writer);
    else if (take_row)
        take_header(writer, (TableKind)kind);
    for (const RowSource *source = SOURCES; source < SOURCES + G_N_ELEMENTS(SOURCES); source++)
        if (source->kind == kind)
            take_source(writer, source);
}

static cJSON *add_setting(ShopWriter *writer, const char *name) {
    cJSON *row =
        tree_put(&writer->tree, json_member(writer->lists, "settings"), NULL, cJSON_Object);
    tree_put_string(&writer->tree, row, "name", name);
    return row;
}

/* JSON of any length, over as many rows as it takes. */
static void add_json_setting(ShopWriter *writer, const cJSON *member) {
    Buffer json = {.arena = writer->tree.arena};
    json_write_tree(&json, member);
    for (const char *at = buffer_string(&json); *at;) {
        size_t size = strnlen(at, PIECE_BYTES);
        while ((at[size] & 0xC0) == 0x80) /* within a character */
            size--;
        tree_put_string(&writer->tree, add_setting(writer, member->string), "value",
                        text_copy(json.arena, (Bytes){at, size}));
        at += size;
    }
}

static void add_matrix(ShopWriter *writer, const cJSON *matrix, const ShopSpec *spec) {
    Tree *tree = &writer->tree;
    cJSON *jobs = tree_put(tree, writer->lists, "jobs", cJSON_Array);
    FOR_EACH_ITEM (row, (&(Node){matrix})) {
        cJSON *job = tree_put(tree, jobs, NULL, cJSON_Object);
        tree_put_string(tree, job, "id", spec->job_ids.items[row.index]);
        cJSON *operations = tree_put(tree, job, "operations", cJSON_Array);
        FOR_EACH_ITEM (cell, &row) {
            cJSON *operation = tree_put(tree, operations, NULL, cJSON_Object);
            tree_put_string(tree, operation, "machine",
                            string_format(tree->arena, "M%zu", cell.index + 1));
            tree_put_number(tree, operation, "duration", cell.json->valuedouble);
        }
    }
}

/* The machines that the shop describes come first among its names, and the others follow. */
static void add_machines(ShopWriter *writer, const cJSON *described, const NameList *ids) {
    Tree *tree = &writer->tree;
    cJSON *machines = tree_put(tree, writer->lists, "machines", cJSON_Array);
    size_t index = 0;
    for (const cJSON *machine = described ? described->child : NULL; machine;
         machine = machine->next, index++)
        tree_add_copy(tree, machines, NULL, machine);
    for (; index < ids->count; index++)
        tree_put_string(tree, tree_put(tree, machines, NULL, cJSON_Object), "id",
                        ids->items[index]);
}

/* Each member of the shop, and of its options, is a list with sheets of its own or a setting. */
static void add_members(ShopWriter *writer, const cJSON *object, const ShopSpec *spec) {
    for (const cJSON *member = object->child; member; member = member->next) {
        Bytes key = text_bytes(member->string);
        if (cJSON_IsNull(member) || text_is_one_of(key, "machines"))
            continue;
        if (text_is_one_of(key, "options"))
            add_members(writer, member, spec);
        else if (text_is_one_of(key, "matrix"))
            add_matrix(writer, member, spec);
        else if (text_is_one_of(key, "jobs|calendars|tools|operators") && !cJSON_IsNumber(member))
            tree_add_copy(&writer->tree, writer->lists, member->string, member);
        else if (text_is_one_of(key, JSON_SETTINGS))
            add_json_setting(writer, member);
        else if (member->child)
            report_fault(writer->report, PROBLEM_NOT_ACCEPTABLE, (Place){.parameter = "format"},
                         "a workbook has no place for \"%.64s\"; ask for format=json",
                         member->string);
        else
            tree_add_copy(&writer->tree, add_setting(writer, member->string), "value", member);
    }
}

bool plant_write(const cJSON *shop, const ShopSpec *spec, Report *report, Buffer *out) {
    Arena scratch = arena_open(out->arena->memory);
    ShopWriter writer = {&spec->clock, report, {.arena = &scratch}};
    XlsxSheet sheets[SHEET_COUNT];
    for (size_t index = 0; index < MOST_KIND_FIELDS; index++)
        writer.texts[index].arena = &scratch;
    writer.lists = tree_put(&writer.tree, NULL, NULL, cJSON_Object);
    tree_put(&writer.tree, writer.lists, "settings", cJSON_Array);
    add_machines(&writer, json_member(shop, "machines"), &spec->machine_ids);
    add_members(&writer, shop, spec);
    for (size_t kind = 0; kind < SHEET_COUNT; kind++) {
        bool is_prose = kind >= TABLE_SETTINGS;
        sheets[kind] = (XlsxSheet){&spec->clock, TABLE_KINDS[kind].title, is_prose};
        if (kind != TABLE_IGNORED && !arena_failed(&scratch))
            walk_sheet(&writer, kind, NULL, NULL);
    }
    /* Among dates, a reader would else ask whether 45000 is a spreadsheet's count of days. */
    if (writer.has_elapsed_times && spec->clock.dated)
        tree_put_string(&writer.tree, add_setting(&writer, "date_numbers"), "value", "elapsed");
    XlsxBook book = {sheets, SHEET_COUNT, walk_sheet, &writer, "json"};
    bool written = report->code == PROBLEM_NONE && !arena_failed(&scratch) &&
                   xlsx_write_book(book, report, out);
    arena_close(&scratch);
    return written;
}
