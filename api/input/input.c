/* Gathers a request's files, reads each, and joins them: plant, then parameters, then table. */
#include "api/input/source.h"

#include "api/benchmark/benchmark.h"

typedef struct {
    const ApiRequest *request;
    Report *report;
    Tree tree;
    Origin *origin;
    Source jobs, plant, schedule, previous;
    Source files[API_MOST_FILES + 1]; /* the parts `table` or a command's files, and `jobs` */
    size_t file_count;
    bool is_form;
    const char *sheets; /* what each of a workbook's seems to hold, if only one is read */
} InputReader;

static bool has_envelope(Endpoint endpoint) {
    return endpoint == ENDPOINT_VALIDATE || endpoint == ENDPOINT_RENDER ||
           endpoint == ENDPOINT_DISPATCH || endpoint == ENDPOINT_COMPARE;
}

/* Its name is that of its file without the folders, as far as it is UTF-8. */
static void add_file(InputReader *reader, const char *path, Source source) {
    Arena *arena = reader->tree.arena;
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *end = NULL;
    g_utf8_validate(name, -1, &end);
    source.name = end > name ? string_format(arena, "%.*s", (int)(end - name), name)
                             : string_format(arena, "table %zu", reader->file_count + 1);
    source.title = string_format(arena, "the file \"%s\"", source.name);
    reader->files[reader->file_count++] = source;
}

static bool take_part(InputReader *reader, const MimePart *part) {
    /* A browser sends every field of a form, even a file input in which nothing was chosen. */
    if (part->body.size == 0 && !*part->file_name && !query_is_flag(part->name))
        return true;
    static const char *const NAMES[] = {"jobs", "shop", "previous", "schedule", NULL};
    Endpoint endpoint = reader->request->endpoint;
    Source *slots[] = {&reader->jobs, &reader->plant, &reader->previous,
                       has_envelope(endpoint) && endpoint != ENDPOINT_COMPARE ? &reader->schedule
                                                                              : NULL};
    int index = string_index(NAMES, part->name);
    Source *slot = index < 0 ? NULL : slots[index];
    Source source = {string_format(reader->tree.arena, "the part \"%s\"", part->name), part->body,
                     part->content_type};
    if (strcmp(part->name, "table") == 0) {
        add_file(reader, part->file_name, source);
        return true;
    }
    if (query_takes_parameter(part->name)) {
        const char *value = text_copy(reader->tree.arena, part->body);
        return value &&
               query_add(&reader->origin->query, (Parameter){part->name, value}, reader->report);
    }
    if (!slot || slot->title)
        return report_fault(reader->report, PROBLEM_INVALID, (Place){0},
                            slot ? "the part \"%s\" comes twice"
                                 : "the part \"%s\" is not known; send the table as \"jobs\" and "
                                   "the plant as \"shop\", or each of several tables as \"table\"",
                            part->name);
    *slot = source;
    return true;
}

static bool gather_form(InputReader *reader, const char *content_type) {
    MimePart parts[MIME_MOST_PARTS];
    size_t count = mime_split(content_type, reader->request->body, parts, reader->report);
    for (size_t index = 0; index < count; index++)
        if (!take_part(reader, &parts[index]))
            return false;
    if (reader->report->code != PROBLEM_NONE)
        return false;
    if (reader->file_count > 0)
        return true;
    if (!reader->jobs.title) { /* the shop is all there is */
        reader->jobs = reader->plant;
        reader->plant = (Source){0};
    }
    return reader->jobs.title ||
           report_fault(reader->report, PROBLEM_INVALID, (Place){0},
                        "the form needs a part \"jobs\", a part \"shop\", or both");
}

static bool gather(InputReader *reader) {
    const ApiRequest *request = reader->request;
    Report *report = reader->report;
    size_t limit = request->limits.body_bytes;
    if (request->body.size > limit || request->plant.size > limit)
        return report_fault(report, PROBLEM_TOO_LARGE, (Place){0},
                            "the body passes the limit of %zu bytes", limit);
    bool sound = true;
    for (size_t index = 0; index < request->parameter_count; index++)
        sound &= query_add(&reader->origin->query, request->parameters[index], report);
    if (!sound)
        return false;
    if (request->plant.size)
        reader->plant = (Source){"the plant", request->plant, "", true, FORMAT_ANY};
    if (request->previous.data)
        reader->previous = (Source){"the previous plan", request->previous, "", true};
    for (size_t index = 0; index < MIN(request->file_count, API_MOST_FILES); index++)
        add_file(reader, request->files[index].name,
                 (Source){.text = request->files[index].text, .content_type = ""});
    if (reader->file_count > 0)
        return true;
    const char *content_type = request->content_type ? request->content_type : "";
    char type[MIME_VALUE_SIZE];
    mime_type(content_type, type);
    reader->is_form = strcmp(type, "multipart/form-data") == 0;
    if (reader->is_form && request->body.size)
        return gather_form(reader, content_type);
    Bytes body = request->body.size ? request->body : text_bytes("");
    reader->jobs = (Source){"the body", body, content_type, true, FORMAT_ANY};
    return reader->is_form || source_follow_content_type(&reader->jobs, report);
}

/* With several files, a line and column alone would not say which is broken. */
static void name_the_file(Report *report, const char *title) {
    for (size_t index = 0; index < report->fault_count; index++) {
        report->faults[index].detail =
            string_format(report->arena, "in %s: %s", title, report->faults[index].detail);
    }
}

/* The plant or the schedule, which only JSON can express; or the previous plan, in any format. */
static cJSON *read_object(InputReader *reader, Source *source) {
    Report *report = reader->report;
    Arena *arena = reader->tree.arena;
    /* The service writes UTF-8, whatever the shop's charset, but a spreadsheet may not. */
    bool is_recoded = source == &reader->previous &&
                      !g_utf8_validate(source->text.data, (gssize)source->text.size, NULL);
    const char *charset = is_recoded ? query_value(&reader->origin->query, "charset") : NULL;
    if (!source_decode(source, charset, arena, report))
        return NULL;
    if (source == &reader->previous && source->format != FORMAT_JSON)
        return previous_read_table(source, query_value(&reader->origin->query, "date_order"),
                                   &reader->request->limits, &reader->tree, report);
    cJSON *object = NULL;
    if (source->format == FORMAT_JSON) {
        object = source_parse_json(source, &reader->request->limits, arena, report);
        if (!object) {
            name_the_file(report, source->title);
            return NULL;
        }
    }
    if (cJSON_IsObject(object))
        return object;
    report_fault(report, object ? PROBLEM_INVALID : PROBLEM_MALFORMED, (Place){0},
                 "%s must be a JSON object", source->title);
    return NULL;
}

enum {
    MOST_FIELDS = 64 /* more than a shop has; beyond it, fields are moved without a look */
};

/* Moves the fields of `from`. One that both have is a fault, unless they agree. */
static bool move_fields(cJSON *from, cJSON *to, const char *prefix, Report *report) {
    bool sound = true;
    for (size_t moved = 0; from->child; moved++) {
        cJSON *field = cJSON_DetachItemViaPointer(from, from->child);
        cJSON *existing = moved < MOST_FIELDS ? json_member(to, field->string) : NULL;
        if (moved >= MOST_FIELDS)
            tree_attach(to, field->string, field);
        else if (!existing)
            tree_replace(to, field->string, field);
        else if (!cJSON_IsNull(field) && strcmp(field->string, "metadata") != 0 &&
                 (field->child || !cJSON_Compare(field, existing, true)))
            sound = report_fault(report, PROBLEM_INVALID, (Place){0},
                                 "both the plant and the jobs' file give \"%s%.60s\"; keep one",
                                 prefix, field->string);
    }
    return sound;
}

static bool add_plant(cJSON *shop, cJSON *plant, Report *report) {
    cJSON *jobs = json_member(plant, "jobs");
    if (cJSON_IsArray(jobs) && !jobs->child &&
        (json_member(shop, "jobs") || json_member(shop, "matrix")))
        cJSON_DetachItemViaPointer(plant, jobs);
    cJSON *options = json_member(plant, "options");
    if (cJSON_IsObject(options) && cJSON_IsObject(json_member(shop, "options")) &&
        !move_fields(cJSON_DetachItemViaPointer(plant, options), json_member(shop, "options"),
                     "options.", report))
        return false;
    return move_fields(plant, shop, "", report);
}

static bool set_fields(InputReader *reader, cJSON *shop, cJSON *document) {
    bool compares = reader->request->endpoint == ENDPOINT_COMPARE;
    return query_set_fields(&reader->origin->query, shop, compares ? document : NULL, &reader->tree,
                            reader->report);
}

/* An envelope for a shop that came without one; or the shop itself, where none is wanted. */
static cJSON *wrap(InputReader *reader, cJSON *shop) {
    if (!has_envelope(reader->request->endpoint))
        return shop;
    cJSON *envelope = tree_add(&reader->tree, NULL, NULL, cJSON_Object, (Cell){0});
    tree_attach(envelope, "shop", shop);
    if (!reader->schedule.title)
        return envelope;
    cJSON *schedule = read_object(reader, &reader->schedule);
    tree_attach(envelope, "schedule", schedule);
    return schedule ? envelope : NULL;
}

/* The shop in an answer of /v1/convert, whose warnings still hold; any other document as it is. */
static cJSON *unwrap_converted(cJSON *document, Report *report) {
    static const char *const MEMBERS[] = {"shop", "warnings", "table", "tables", "reading", NULL};
    cJSON *shop = json_member(document, "shop");
    if (!cJSON_IsObject(shop))
        return document;
    for (const cJSON *field = document->child; field; field = field->next)
        if (!g_strv_contains(MEMBERS, field->string) ||
            (field != shop && strcmp(field->string, "shop") == 0))
            return document;
    const cJSON *warnings = json_member(document, "warnings");
    for (const cJSON *warning = warnings ? warnings->child : NULL; warning; warning = warning->next)
        if (cJSON_IsString(warning))
            report_warning(report, "%s", warning->valuestring);
    return cJSON_DetachItemViaPointer(document, shop);
}

/* A document of the wrong shape is passed on, for the shop's reader to refuse. */
static cJSON *read_json(InputReader *reader, cJSON *plant) {
    Report *report = reader->report;
    reader->jobs.lazy = true;
    cJSON *document =
        source_parse_json(&reader->jobs, &reader->request->limits, reader->tree.arena, report);
    if (!document) {
        if (plant || reader->schedule.title)
            name_the_file(report, reader->jobs.title);
        return NULL;
    }
    if (cJSON_IsArray(document) && (plant || reader->is_form)) {
        cJSON *jobs = document;
        document = tree_add(&reader->tree, NULL, NULL, cJSON_Object, (Cell){0});
        tree_attach(document, "jobs", jobs);
    }
    if (reader->is_form || !has_envelope(reader->request->endpoint))
        document = unwrap_converted(document, report);
    if (reader->is_form)
        document = wrap(reader, document);
    cJSON *shop =
        has_envelope(reader->request->endpoint) ? json_member(document, "shop") : document;
    if (!cJSON_IsObject(shop))
        return document;
    query_warn_of_table_parameters(&reader->origin->query, report);
    bool sound = (!plant || add_plant(shop, plant, report)) && set_fields(reader, shop, document);
    return sound ? document : NULL;
}

/* `curl -d` joins a file's lines into one, which leaves a table beyond repair. */
static void suggest_data_binary(const InputReader *reader) {
    Bytes text = reader->jobs.text;
    Report *report = reader->report;
    if (!report->fault_count || !reader->request->content_type || reader->is_form ||
        memchr(text.data, '\n', text.size) || memchr(text.data, '\r', text.size))
        return;
    report->faults[0].detail = string_format(
        report->arena,
        "%s (the body is one line; curl -d drops line ends, --data-binary keeps them)",
        report->faults[0].detail);
}

/* The value of a parameter that only one format reads; NULL, with a warning, for the others. */
static const char *parameter_for(const InputReader *reader, const char *name, Format format,
                                 const char *what) {
    const char *value = query_value(&reader->origin->query, name);
    if (!value || reader->jobs.format == format)
        return value;
    report_warning(reader->report, "the parameter %s has no effect, since %s is no %s", name,
                   reader->jobs.title, what);
    return NULL;
}

/* The cells and the shared strings are freed before the table's tree grows. */
static cJSON *read_workbook(InputReader *reader, const char *wanted, TableSettings settings) {
    Report *report = reader->report;
    Arena scratch = arena_open(reader->tree.arena->memory);
    Workbook workbook;
    SheetExtract sheet;
    cJSON *table = NULL;
    settings.from_cells = true;
    const SheetEntry *entry =
        workbook_open(&workbook, reader->jobs.text, reader->jobs.title, &settings, report)
            ? choose_sheet(&workbook, wanted)
            : NULL;
    bool unpacked = entry && workbook_extract(&workbook, entry, SIZE_MAX, &scratch, &sheet);
    workbook_close(&workbook);
    if (unpacked && sheet.text.size == 0) {
        report_fault(report, PROBLEM_INVALID, (Place){.parameter = "sheet"},
                     "the sheet \"%s\" is empty", sheet.name);
    } else if (unpacked) {
        reader->origin->sheet = string_copy(report->arena, sheet.name);
        table = table_read(sheet.text, &settings, &reader->tree, report);
        workbook_check_values(&sheet, table, 0, report);
    }
    arena_close(&scratch);
    return report->code == PROBLEM_NONE ? table : NULL;
}

/* `shop` is what the plant and the parameters say. */
static cJSON *read_work(InputReader *reader, const cJSON *shop, const TableSettings *settings) {
    const Source *jobs = &reader->jobs;
    Tree *tree = &reader->tree;
    const char *sheet = parameter_for(reader, "sheet", FORMAT_WORKBOOK, "workbook");
    const char *instance = parameter_for(reader, "instance", FORMAT_BENCHMARK, "benchmark file");
    if (jobs->format == FORMAT_WORKBOOK)
        return read_workbook(reader, sheet, *settings);
    cJSON *work = jobs->format == FORMAT_BENCHMARK
                      ? benchmark_read(jobs->text, (BenchmarkSettings){instance, shop}, settings,
                                       tree, reader->report)
                      : table_read(jobs->text, settings, tree, reader->report);
    if (!work)
        suggest_data_binary(reader);
    return work;
}

static bool apply_parameters(InputReader *reader, cJSON *shop, cJSON *document,
                             TableSettings *settings) {
    return set_fields(reader, shop, document) &&
           query_table_settings(&reader->origin->query, shop, settings, reader->report);
}

/* Settings come first, since they give the other tables their unit and their start. */
static bool join_tables(InputReader *reader, Plant *plant, cJSON *document) {
    Origin *origin = reader->origin;
    origin->table_names = ARENA_NEW(reader->tree.arena, const char *, plant->table_count);
    if (!origin->table_names)
        return false;
    for (size_t index = 0; index < plant->table_count; index++)
        origin->table_names[index] = plant->tables[index].source.name;
    origin->settings = tables_read_settings(plant, &origin->query);
    if (!query_set_strict(&origin->query, &reader->tree, reader->report) ||
        !apply_parameters(reader, plant->shop, document, &plant->settings))
        return false;
    /* The parameter operators is set again below, when it may have people to cap. */
    if (query_value(&origin->query, "operators") &&
        cJSON_IsNumber(json_member(plant->shop, "operators")))
        record_take(plant->shop, "operators");
    plant->settings.describe = false;
    return plant_read(plant) && set_fields(reader, plant->shop, document);
}

/* False if the request has a single table; and after a fault, which the report then has. */
static bool read_tables(InputReader *reader, cJSON *shop, cJSON *document,
                        const TableSettings *settings) {
    Arena scratch = arena_open(reader->tree.arena->memory);
    Plant plant = {&reader->tree, reader->report, &scratch, *settings, .shop = shop};
    const cJSON *jobs = json_member(shop, json_member(shop, "matrix") ? "matrix" : "jobs");
    bool add_to_jobs = reader->file_count > 0 && first_child(jobs);
    bool read = tables_gather(&plant, reader->file_count ? reader->files : &reader->jobs,
                              MAX(reader->file_count, 1), &reader->origin->query, add_to_jobs) &&
                join_tables(reader, &plant, document);
    if (!read && plant.table_count > 1)
        reader->sheets = plant_list_kinds(&plant);
    plant_close_tables(&plant);
    arena_close(&scratch);
    return read;
}

/* The table comes last, because the plant and the parameters give its unit and its start. */
static cJSON *read_table(InputReader *reader, cJSON *plant) {
    Report *report = reader->report;
    Tree *tree = &reader->tree;
    cJSON *shop = plant ? plant : tree_add(tree, NULL, NULL, cJSON_Object, (Cell){0});
    cJSON *document = shop ? wrap(reader, shop) : NULL;
    TableSettings settings = {.describe = reader->request->endpoint == ENDPOINT_CONVERT,
                              .limits = reader->request->limits};
    if (!document || !apply_parameters(reader, shop, document, &settings))
        return NULL;
    reader->origin->has_cells = true;
    if (read_tables(reader, shop, document, &settings))
        return document;
    if (report->code != PROBLEM_NONE || arena_failed(tree->arena))
        return NULL;
    bool is_benchmark = reader->jobs.format == FORMAT_BENCHMARK;
    if (reader->jobs.format == FORMAT_TABLE) {
        reader->origin->table_text = reader->jobs.text;
        reader->origin->table_settings = settings;
    }
    cJSON *table = read_work(reader, shop, &settings);
    if (reader->sheets && report->fault_count && strstr(report->faults->detail, TEMPLATE_ADVICE))
        report->faults->detail =
            string_format(report->arena, "%s. %s", report->faults->detail, reader->sheets);
    if (!table)
        return NULL;
    if (json_member(shop, "machines")) /* the plant's list says more than a header can */
        cJSON_DetachItemViaPointer(table, json_member(table, "machines"));
    reader->origin->rows_are_lines = is_benchmark;
    if (!add_plant(table, shop, report))
        return NULL;
    if (document == shop)
        return table;
    tree_replace(document, "shop", table);
    return document;
}

/* Decodes the files. One that is JSON is the rest of the shop, and `jobs` stands for the others. */
static bool sort_files(InputReader *reader) {
    size_t count = reader->file_count;
    if (reader->jobs.title) {
        reader->jobs.name = "jobs";
        reader->files[count++] = reader->jobs;
    }
    reader->file_count = 0;
    for (size_t index = 0; index < count; index++) {
        Source file = reader->files[index];
        if (!source_decode(&file, query_value(&reader->origin->query, "charset"),
                           reader->tree.arena, reader->report)) {
            if (reader->report->fault_count && reader->report->faults->place.line)
                name_the_file(reader->report, file.title);
            return false;
        }
        file.content_type = "";
        if (file.format != FORMAT_JSON)
            reader->files[reader->file_count++] = file;
        else if (!reader->plant.title)
            reader->plant = file;
        else
            return report_fault(
                reader->report, PROBLEM_INVALID, (Place){0},
                "both %s and %s are JSON; beside its tables, a shop may have one such file",
                reader->plant.title, file.title);
    }
    reader->jobs = reader->file_count > 0 ? reader->files[0] : reader->plant;
    if (reader->file_count == 0)
        reader->plant = (Source){0};
    return true;
}

static cJSON *read_document(InputReader *reader) {
    Source *jobs = &reader->jobs;
    if (has_envelope(reader->request->endpoint) && !reader->is_form)
        jobs->format = jobs->format == FORMAT_TABLE ? FORMAT_TABLE : FORMAT_JSON;
    if (reader->file_count > 0
            ? !sort_files(reader)
            : !source_decode(jobs, query_value(&reader->origin->query, "charset"),
                             reader->tree.arena, reader->report))
        return NULL;
    Endpoint endpoint = reader->request->endpoint;
    if (jobs->format != FORMAT_JSON && has_envelope(endpoint) &&
        (!reader->is_form || endpoint == ENDPOINT_COMPARE)) {
        report_fault(reader->report, PROBLEM_UNSUPPORTED_MEDIA_TYPE, (Place){0},
                     "this route takes a JSON object with a \"shop\" in it; /v1/convert turns a "
                     "table into a shop");
        return NULL;
    }
    cJSON *plant = NULL;
    if (reader->plant.title && !(plant = read_object(reader, &reader->plant)))
        return NULL;
    return jobs->format == FORMAT_JSON ? read_json(reader, plant) : read_table(reader, plant);
}

/* It replaces the shop's own. False after a fault. */
static bool add_previous(InputReader *reader, cJSON *document) {
    cJSON *shop = reader->origin->has_envelope ? json_member(document, "shop") : document;
    if (!reader->previous.title || !cJSON_IsObject(shop))
        return true;
    cJSON *previous = read_object(reader, &reader->previous);
    tree_replace(shop, "previous", previous);
    return previous != NULL;
}

bool input_read(const ApiRequest *request, Arena *arena, Report *report, Input *input) {
    *input = (Input){.origin = ARENA_NEW(arena, Origin, 1)};
    InputReader reader = {
        .request = request, .report = report, .tree = {.arena = arena}, .origin = input->origin};
    if (!input->origin || !gather(&reader) ||
        !query_set_strict(&input->origin->query, &reader.tree, report))
        return false;
    input->origin->has_envelope = has_envelope(request->endpoint);
    input->document = read_document(&reader);
    input->from_table = input->origin->has_cells;
    return input->document && add_previous(&reader, input->document) && !arena_failed(arena);
}
