#include "api/input/source.h"

#include "api/json/read.h"
#include "api/table/words.h"

/* A body of one sheet is a single table, whose strings need not be read twice. */
static bool add_sheets(Plant *plant, const Source *file, size_t most_rows) {
    Workbook workbook;
    bool sound = workbook_open(&workbook, file->text, file->title, &plant->settings, plant->report);
    bool is_single = workbook.sheet_count == 1 && !file->name && most_rows == HEAD_ROWS;
    for (size_t index = 0; sound && !is_single && index < workbook.sheet_count; index++) {
        SheetExtract sheet;
        sound = workbook_extract(&workbook, &workbook.sheets[index], most_rows, plant->scratch,
                                 &sheet) &&
                (sheet.text.size == 0 || plant_add_table(plant, sheet));
    }
    workbook_close(&workbook);
    return sound;
}

static bool add_files(Plant *plant, const Source *files, size_t count, size_t most_rows,
                      const char *kinds) {
    plant_close_tables(plant);
    for (const Source *file = files; file < files + count; file++) {
        size_t first = plant->table_count;
        if (file->format == FORMAT_WORKBOOK
                ? !add_sheets(plant, file, most_rows)
                : !plant_add_table(plant,
                                   (SheetExtract){file->name ? file->name : "table", file->text}))
            return false;
        /* Among several files, a lone "Sheet1" or "Tabelle1" says less than its file's name. */
        const char *name =
            count > 1 && plant->table_count == first + 1 ? plant->tables[first].source.name : "";
        if (g_str_has_suffix(name, "1") || strcmp(name, "Sheet") == 0)
            plant->tables[first].source.name = string_copy(plant->report->arena, file->name);
    }
    return !arena_failed(plant->scratch) && plant_tell_kinds(plant, kinds);
}

bool tables_gather(Plant *plant, const Source *files, size_t count, const Query *query,
                   bool are_parts) {
    const char *kinds = query_value(query, "table_kinds");
    Report *report = plant->report;
    bool is_whole = count > 1 || kinds || are_parts;
    bool has_sheets = files->format == FORMAT_WORKBOOK;
    if (!is_whole && (query_value(query, "sheet") || (!has_sheets && !files->name)))
        return false;
    if (count > 1 && query_value(query, "sheet"))
        return report_fault(report, PROBLEM_INVALID, (Place){.parameter = "sheet"},
                            "sheet is for a single workbook; among several files, "
                            "table_kinds=NAME:ignore leaves a sheet out");
    /* The faults of a single table are its own reader's to tell. */
    Report unheard = {.arena = report->arena};
    plant->report = &unheard;
    is_whole =
        is_whole || (add_files(plant, files, count, HEAD_ROWS, NULL) && plant_is_whole(plant));
    plant->report = is_whole ? report : &unheard;
    bool sound = (is_whole || (plant->settings.describe && plant->table_count > 0)) &&
                 add_files(plant, files, count, SIZE_MAX, kinds);
    if (plant->settings.describe && plant->table_count > 0 && !arena_failed(plant->scratch))
        report->tables = plant_describe(plant);
    plant->report = report;
    return is_whole && sound;
}

/* The parameter that a row names, however it is spelt; or NULL. */
static const char *parameter_called(const char *text) {
    Words words = words_of(text);
    if (words_are_among(&words, "currentdate startdate starttime planstart planningstart"))
        return "start";
    for (size_t index = 0; query_parameter_name(index); index++)
        if (same_words(query_parameter_name(index), text_bytes(text)))
            return query_parameter_name(index);
    return NULL;
}

static void add_parameter(Plant *plant, Query *query, cJSON *cells, const char *name,
                          cJSON *value) {
    char iso[ISO_SIZE];
    const char *text = value->valuestring;
    const cJSON *earlier = json_member(cells, name);
    if (earlier && strcmp(earlier->valuestring, text) != 0)
        plant_fault(plant, value, "%s is set twice", name);
    if (query_value(query, name))
        return;
    if (notation_date(text, &plant->settings.notation, iso) == READ_OK)
        text = string_copy(plant->tree->arena, iso);
    tree_add_copy(plant->tree, cells, name, value);
    if (text)
        query_add(query, (Parameter){name, text}, plant->report);
}

/* Long JSON takes several rows, one after another. Returns the last. */
static const cJSON *add_json(Plant *plant, const cJSON *first) {
    const char *name = record_text(first, "name");
    Buffer text = {.arena = plant->tree->arena};
    const cJSON *last = first;
    for (const cJSON *row = first; row && g_strcmp0(record_text(row, "name"), name) == 0;
         row = row->next) {
        buffer_text(&text, record_text(row, "value") ? record_text(row, "value") : "");
        last = row;
    }
    cJSON *json = json_parse(text_bytes(buffer_string(&text)), &plant->settings.limits, text.arena,
                             &(Report){.arena = plant->scratch});
    if (!json)
        plant_fault(plant, json_member(first, "value"), "the value of %s must be JSON", name);
    else if (!json_member(plant->shop, name))
        tree_replace(plant->shop, name, json);
    return last;
}

const cJSON *tables_read_settings(Plant *plant, Query *query) {
    cJSON *cells = tree_add(plant->tree, NULL, NULL, cJSON_Object, (Cell){0});
    plant_read_kind(plant, TABLE_SETTINGS);
    for (const cJSON *row = plant->records[TABLE_SETTINGS].child; row; row = row->next) {
        const char *text = record_text(row, "name");
        cJSON *value = json_member(row, "value");
        if (!text || !value)
            continue;
        const char *name = parameter_called(text);
        if (plant->is_frepple && !text_is_one_of(text_bytes(text), "currentdate")) {
            if (strcmp(text, "excel_duration_in_days") == 0 &&
                text_is_one_of(text_bytes(value->valuestring), "true") &&
                !query_value(query, "duration_unit"))
                query_add(query, (Parameter){"duration_unit", "days"}, plant->report);
        } else if (text_is_one_of(text_bytes(text), JSON_SETTINGS)) {
            row = add_json(plant, row);
        } else if (name &&
                   !text_is_one_of(text_bytes(name), "sheet|table_kinds|charset|instance")) {
            add_parameter(plant, query, cells, name, value);
        } else {
            const char *names[QUERY_PARAMETERS];
            for (size_t index = 0; index < QUERY_PARAMETERS; index++)
                names[index] = query_parameter_name(index);
            plant_guess(plant, json_member(row, "name"),
                        "\"%.60s\" is no setting that a table can give, and is not read%s", text,
                        name ? "" : suggest_name(text, names, QUERY_PARAMETERS, plant->scratch));
        }
    }
    return cells;
}
