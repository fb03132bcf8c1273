#include "api/workbook/workbook.h"

#include <glib.h>

#include "api/text_map.h"
#include "api/workbook/xml.h"

enum {
    MOST_SHEETS = 1000,
    MOST_STYLES = 1 << 16, /* as in Excel */
    LONGEST_SHEET_NAME = 255,
};

#define USUAL_WORKBOOK "xl/workbook.xml"
#define PACKAGE_RELATIONSHIPS "_rels/.rels"

/* Other files that are ZIP archives, each known by a file inside. */
static const struct {
    const char *file, *advice;
} OTHER_ARCHIVES[] = {
    {"xl/workbook.bin", "a binary workbook (.xlsb); save it as .xlsx or CSV"},
    {"content.xml", "an OpenDocument file (.ods); save it as .xlsx or CSV"},
    {"Index/Document.iwa", "a document of Apple's Numbers; export it as Excel or CSV"},
    {"word/document.xml", "a Word document; copy its table into a spreadsheet"},
    {"ppt/presentation.xml", "a presentation; copy its table into a spreadsheet"},
};

typedef struct {
    Workbook *workbook;
    Archive *archive;
    Arena *arena;
    Bytes folder; /* of the file whose relationships are read, with its last slash */
    const char *main_file;
    TextMap sheet_files; /* by the id of the relationship */
    TextMap codes;       /* NumberFormats, by their number as text */
    RichText string;
    size_t sheet_capacity, string_capacity, format_capacity;
    bool in_codes, in_cell_styles;
} WorkbookReader;

/* A target is relative to the folder, unless it begins with a slash. */
static const char *resolve(const WorkbookReader *reader, const char *target) {
    Buffer path = {.arena = reader->arena};
    if (*target != '/')
        buffer_add(&path, reader->folder.data, reader->folder.size);
    for (target += *target == '/'; *target == '.'; target = strchr(target, '/') + 1) {
        if (g_str_has_prefix(target, "../") && path.size)
            for (path.size--; path.size && path.data[path.size - 1] != '/';)
                path.size--;
        else if (!g_str_has_prefix(target, "./"))
            break;
    }
    buffer_text(&path, target);
    return buffer_string(&path);
}

static bool start_relationship(void *context, const char *name, XmlAttributes attributes) {
    WorkbookReader *reader = context;
    if (!xml_is(name, "Relationship"))
        return true;
    const char *type = xml_attribute(attributes, "Type");
    const char *file = resolve(reader, xml_attribute(attributes, "Target"));
    if (g_str_has_suffix(type, "/officeDocument")) {
        reader->main_file = file;
    } else if (g_str_has_suffix(type, "/sharedStrings")) {
        reader->workbook->strings_file = file;
    } else if (g_str_has_suffix(type, "/styles")) {
        reader->workbook->styles_file = file;
    } else if (g_str_has_suffix(type, "/worksheet")) {
        void **slot = text_map_slot(&reader->sheet_files,
                                    text_bytes(xml_attribute(attributes, "Id")), reader->arena);
        if (slot)
            *slot = (void *)file;
    }
    return true;
}

static bool read_relationships(WorkbookReader *reader, const char *file) {
    return xml_read(reader->archive, file, (XmlHandler){start_relationship}, reader);
}

/* A sheet that holds only a chart or macros is passed over. */
static bool add_sheet(WorkbookReader *reader, XmlAttributes attributes) {
    Workbook *workbook = reader->workbook;
    const char *file =
        text_map_get(&reader->sheet_files, text_bytes(xml_attribute(attributes, "id")));
    const char *state = xml_attribute(attributes, "state");
    Bytes name = text_bytes(xml_attribute(attributes, "name"));
    if (!file)
        return true;
    if (name.size > LONGEST_SHEET_NAME)
        return archive_damaged(reader->archive, "the name of a sheet is too long");
    if (workbook->sheet_count == MOST_SHEETS)
        return archive_refuse(reader->archive, PROBLEM_TOO_LARGE, "passes the limit of %d sheets",
                              MOST_SHEETS);
    rich_text_add(&reader->string, name);
    SheetEntry entry = {rich_text_take(&reader->string, reader->arena), file,
                        *state && !xml_is(state, "visible")};
    APPEND(reader->arena, workbook->sheets, workbook->sheet_count, reader->sheet_capacity, entry);
    return !arena_failed(reader->arena);
}

static bool start_in_workbook(void *context, const char *name, XmlAttributes attributes) {
    WorkbookReader *reader = context;
    if (xml_is(name, "workbookPr")) /* an extension has an element of this name too */
        reader->workbook->counts_from_1904 |= xml_flag(attributes, "date1904");
    if (xml_is(name, "calcPr"))
        reader->workbook->awaits_calculation = xml_flag(attributes, "fullCalcOnLoad");
    return !xml_is(name, "sheet") || add_sheet(reader, attributes);
}

static bool start_in_strings(void *context, const char *name, XmlAttributes attributes) {
    (void)attributes;
    rich_text_start(&((WorkbookReader *)context)->string, name);
    return true;
}

static bool end_in_strings(void *context, const char *name, Bytes text) {
    WorkbookReader *reader = context;
    Workbook *workbook = reader->workbook;
    rich_text_end(&reader->string, name, text);
    if (!xml_is(name, "si"))
        return true;
    const char *string = rich_text_take(&reader->string, reader->arena);
    APPEND(reader->arena, workbook->strings, workbook->string_count, reader->string_capacity,
           string);
    return !arena_failed(reader->arena);
}

static void add_code(WorkbookReader *reader, XmlAttributes attributes) {
    NumberFormat format = number_format_parse(xml_attribute(attributes, "formatCode"));
    void **slot = text_map_slot(&reader->codes, text_bytes(xml_attribute(attributes, "numFmtId")),
                                reader->arena);
    if (slot)
        *slot = arena_copy(reader->arena, &format, 1, sizeof format);
}

static bool add_style(WorkbookReader *reader, XmlAttributes attributes) {
    Workbook *workbook = reader->workbook;
    if (workbook->format_count == MOST_STYLES)
        return archive_damaged(reader->archive, "it has more than %d styles", MOST_STYLES);
    const char *id = xml_attribute(attributes, "numFmtId");
    const NumberFormat *own = text_map_get(&reader->codes, text_bytes(id));
    NumberFormat format = own ? *own : number_format_built_in(xml_count(id));
    APPEND(reader->arena, workbook->formats, workbook->format_count, reader->format_capacity,
           format);
    return !arena_failed(reader->arena);
}

/* Named styles and conditional formats have elements of the same names. */
static bool start_in_styles(void *context, const char *name, XmlAttributes attributes) {
    WorkbookReader *reader = context;
    reader->in_codes |= xml_is(name, "numFmts");
    reader->in_cell_styles |= xml_is(name, "cellXfs");
    if (reader->in_codes && xml_is(name, "numFmt"))
        add_code(reader, attributes);
    return !reader->in_cell_styles || !xml_is(name, "xf") || add_style(reader, attributes);
}

static bool end_in_styles(void *context, const char *name, Bytes text) {
    (void)text;
    ((WorkbookReader *)context)->in_codes &= !xml_is(name, "numFmts");
    return !xml_is(name, "cellXfs");
}

static bool find_main_file(WorkbookReader *reader) {
    Archive *archive = reader->archive;
    for (size_t index = 0; index < G_N_ELEMENTS(OTHER_ARCHIVES); index++)
        if (archive_has(archive, OTHER_ARCHIVES[index].file))
            return archive_refuse(archive, PROBLEM_UNSUPPORTED_MEDIA_TYPE, "is %s",
                                  OTHER_ARCHIVES[index].advice);
    if (archive_has(archive, PACKAGE_RELATIONSHIPS) &&
        !read_relationships(reader, PACKAGE_RELATIONSHIPS))
        return false;
    return archive_has(archive, reader->main_file) ||
           archive_refuse(archive, PROBLEM_UNSUPPORTED_MEDIA_TYPE,
                          "is a ZIP archive, but no workbook; unpack it and send the table inside");
}

static bool read_sheet_list(WorkbookReader *reader) {
    const char *file = reader->main_file;
    const char *slash = strrchr(file, '/');
    reader->folder = (Bytes){file, slash ? (size_t)(slash + 1 - file) : 0};
    return read_relationships(reader, string_format(reader->arena, "%.*s_rels/%s.rels",
                                                    (int)reader->folder.size, file,
                                                    file + reader->folder.size)) &&
           xml_read(reader->archive, file, (XmlHandler){start_in_workbook}, reader) &&
           (reader->workbook->sheet_count ||
            archive_refuse(reader->archive, PROBLEM_INVALID, "has no sheet with cells"));
}

static WorkbookReader reader_of(Workbook *workbook) {
    return (WorkbookReader){workbook, &workbook->archive, &workbook->arena,
                            .main_file = USUAL_WORKBOOK,
                            .string = {.text = {.arena = &workbook->arena}}};
}

bool workbook_open(Workbook *workbook, Bytes bytes, const char *title,
                   const TableSettings *settings, Report *report) {
    *workbook = (Workbook){.arena = arena_open(report->arena->memory), .settings = settings};
    WorkbookReader reader = reader_of(workbook);
    return archive_open(reader.archive, bytes, title, settings->limits.body_bytes, reader.arena,
                        report) &&
           find_main_file(&reader) && read_sheet_list(&reader);
}

void workbook_close(Workbook *workbook) {
    archive_close(&workbook->archive);
    arena_close(&workbook->arena);
}

/* Programs name a file of shared strings even where they write none. */
bool workbook_read_shared(Workbook *workbook) {
    WorkbookReader reader = reader_of(workbook);
    const char *styles = workbook->styles_file;
    const char *strings = workbook->strings_file;
    workbook->styles_file = workbook->strings_file = NULL;
    if (styles &&
        !xml_read(reader.archive, styles, (XmlHandler){start_in_styles, end_in_styles}, &reader))
        return false;
    return !strings || !archive_has(reader.archive, strings) ||
           xml_read(reader.archive, strings, (XmlHandler){start_in_strings, end_in_strings},
                    &reader);
}
