#include "api/output/xlsx/parts.h"

#include "api/workbook/cell_name.h"

#define RELATIONSHIP "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
#define RELATIONSHIPS_START                                                                        \
    XML_DECLARATION                                                                                \
    "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
#define CONTENT_TYPE "application/vnd.openxmlformats-officedocument.spreadsheetml."

/* Numbers of formats; those below 164 are built in. */
enum {
    FORMAT_GENERAL = 0,
    FORMAT_TEXT = 49,
    FORMAT_MINUTE = 164,
    FORMAT_SECOND = 165,
    FORMAT_DAY = 166,
};

/* Positions in the lists of write_styles(), where the first two fills are reserved. */
enum {
    FONT_PLAIN = 0,
    FONT_HEADER = 1,
    FONT_LATE = 2,
    FILL_NONE = 0,
    FILL_HEADER = 2,
    FILL_LATE = 3,
};

#define LEFT "horizontal=\"left\" indent=\"1\""
#define RIGHT "horizontal=\"right\" indent=\"1\""

static const struct {
    int format, font, fill;
    const char *alignment;
} STYLES[STYLE_COUNT] = {
    [STYLE_DEFAULT] = {FORMAT_GENERAL, FONT_PLAIN, FILL_NONE, ""},
    [STYLE_NUMBER] = {FORMAT_GENERAL, FONT_PLAIN, FILL_NONE, RIGHT},
    [STYLE_TEXT] = {FORMAT_TEXT, FONT_PLAIN, FILL_NONE, LEFT},
    [STYLE_PROSE] = {FORMAT_GENERAL, FONT_PLAIN, FILL_NONE, LEFT " wrapText=\"1\""},
    [STYLE_DAY] = {FORMAT_DAY, FONT_PLAIN, FILL_NONE, LEFT},
    [STYLE_MINUTE] = {FORMAT_MINUTE, FONT_PLAIN, FILL_NONE, LEFT},
    [STYLE_SECOND] = {FORMAT_SECOND, FONT_PLAIN, FILL_NONE, LEFT},
    [STYLE_LATE] = {FORMAT_GENERAL, FONT_LATE, FILL_LATE, RIGHT},
    [STYLE_HEADER] = {FORMAT_GENERAL, FONT_HEADER, FILL_HEADER, LEFT},
    [STYLE_RIGHT_HEADER] = {FORMAT_GENERAL, FONT_HEADER, FILL_HEADER,
                            "horizontal=\"right\" indent=\"2\""},
};

static void write_font(Buffer *xml, const char *weight, const char *colour) {
    buffer_format(xml,
                  "<font>%s<sz val=\"11\"/><color rgb=\"FF%s\"/><name val=\"Calibri\"/>"
                  "<family val=\"2\"/></font>",
                  weight, colour);
}

static void write_fill(Buffer *xml, const char *colour) {
    buffer_format(
        xml,
        "<fill><patternFill patternType=\"solid\"><fgColor rgb=\"FF%s\"/></patternFill></fill>",
        colour);
}

static void write_styles(Buffer *xml) {
    buffer_format(xml,
                  XML_DECLARATION
                  "<styleSheet xmlns=\"" SPREADSHEET_NAMESPACE "\">"
                  "<numFmts count=\"3\">"
                  "<numFmt numFmtId=\"%d\" formatCode=\"yyyy\\-mm\\-dd\\ hh:mm\"/>"
                  "<numFmt numFmtId=\"%d\" formatCode=\"yyyy\\-mm\\-dd\\ hh:mm:ss\"/>"
                  "<numFmt numFmtId=\"%d\" formatCode=\"yyyy\\-mm\\-dd\"/>"
                  "</numFmts><fonts count=\"3\">",
                  FORMAT_MINUTE, FORMAT_SECOND, FORMAT_DAY);
    write_font(xml, "", "000000");
    write_font(xml, "<b/>", "1F3A5F");
    write_font(xml, "<b/>", "9C0006");
    buffer_text(xml, "</fonts><fills count=\"4\"><fill><patternFill patternType=\"none\"/></fill>"
                     "<fill><patternFill patternType=\"gray125\"/></fill>");
    write_fill(xml, "DCE6F1");
    write_fill(xml, "FFE0E0");
    buffer_format(xml,
                  "</fills><borders count=\"1\"><border><left/><right/><top/><bottom/><diagonal/>"
                  "</border></borders><cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" "
                  "fillId=\"0\" borderId=\"0\"/></cellStyleXfs><cellXfs count=\"%d\">",
                  STYLE_COUNT);
    for (Style style = 0; style < STYLE_COUNT; style++)
        buffer_format(
            xml,
            "<xf numFmtId=\"%d\" fontId=\"%d\" fillId=\"%d\" borderId=\"0\" xfId=\"0\" "
            "applyNumberFormat=\"1\" applyFont=\"1\" applyFill=\"1\" applyAlignment=\"1\">"
            "<alignment vertical=\"top\" %s/></xf>",
            STYLES[style].format, STYLES[style].font, STYLES[style].fill, STYLES[style].alignment);
    buffer_text(xml, "</cellXfs><cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" "
                     "builtinId=\"0\"/></cellStyles></styleSheet>");
}

static void write_content_types(Buffer *xml, size_t count) {
    buffer_text(xml, XML_DECLARATION
                "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">"
                "<Default Extension=\"rels\" "
                "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
                "<Override PartName=\"/xl/workbook.xml\" "
                "ContentType=\"" CONTENT_TYPE "sheet.main+xml\"/>"
                "<Override PartName=\"/xl/styles.xml\" "
                "ContentType=\"" CONTENT_TYPE "styles+xml\"/>");
    for (size_t number = 1; number <= count; number++)
        buffer_format(xml,
                      "<Override PartName=\"/" SHEET_FILE "\" "
                      "ContentType=\"" CONTENT_TYPE "worksheet+xml\"/>",
                      number);
    buffer_text(xml, "</Types>");
}

static void write_relationships(Buffer *xml, size_t count) {
    buffer_text(xml, RELATIONSHIPS_START);
    for (size_t number = 1; number <= count; number++)
        buffer_format(xml,
                      "<Relationship Id=\"rId%zu\" Type=\"" RELATIONSHIP "/worksheet\" "
                      "Target=\"worksheets/sheet%zu.xml\"/>",
                      number, number);
    buffer_format(xml,
                  "<Relationship Id=\"rId%zu\" Type=\"" RELATIONSHIP "/styles\" "
                  "Target=\"styles.xml\"/></Relationships>",
                  count + 1);
}

/* Each sheet's header is repeated on every printed page, and a filter's range needs a name. */
static void write_names(Buffer *xml, const XlsxSheet *sheet, size_t index) {
    if (!sheet->is_prose)
        buffer_format(xml,
                      "<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"%zu\" "
                      "hidden=\"1\">'%s'!$A$1:$%s$%u</definedName>",
                      index, sheet->name, cell_name((Cell){0, sheet->last.column}).text,
                      sheet->last.row);
    buffer_format(
        xml,
        "<definedName name=\"_xlnm.Print_Titles\" localSheetId=\"%zu\">'%s'!$1:$1</definedName>",
        index, sheet->name);
}

static void write_workbook(Buffer *xml, const XlsxSheet *sheets, size_t count) {
    buffer_text(xml, XML_DECLARATION "<workbook xmlns=\"" SPREADSHEET_NAMESPACE "\" "
                                     "xmlns:r=\"" RELATIONSHIP "\">"
                                     "<bookViews><workbookView/></bookViews><sheets>");
    for (size_t index = 0; index < count; index++)
        buffer_format(xml, "<sheet name=\"%s\" sheetId=\"%zu\" r:id=\"rId%zu\"/>",
                      sheets[index].name, index + 1, index + 1);
    buffer_text(xml, "</sheets><definedNames>");
    for (size_t index = 0; index < count; index++)
        write_names(xml, &sheets[index], index);
    buffer_text(xml, "</definedNames></workbook>");
}

/* Programs that tell a file's kind by its bytes look for these names, in this order. */
static void write_package(ZipWriter *zip, const XlsxSheet *sheets, size_t count) {
    write_content_types(zip_begin_file(zip, "[Content_Types].xml"), count);
    buffer_text(zip_begin_file(zip, "_rels/.rels"), RELATIONSHIPS_START
                "<Relationship Id=\"rId1\" Type=\"" RELATIONSHIP
                "/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>");
    write_workbook(zip_begin_file(zip, "xl/workbook.xml"), sheets, count);
    write_relationships(zip_begin_file(zip, "xl/_rels/workbook.xml.rels"), count);
    write_styles(zip_begin_file(zip, "xl/styles.xml"));
}

bool xlsx_write_book(XlsxBook book, Report *report, Buffer *out) {
    for (size_t index = 0; index < book.count; index++) {
        XlsxSheet *sheet = &book.sheets[index];
        book.walk(book.context, index, xlsx_sheet_measure_row, sheet);
        if (sheet->is_optional && (sheet->last.row <= 1 || sheet->last.row > SHEET_ROWS))
            book.count = index;
        else if (sheet->last.row > SHEET_ROWS)
            return report_fault(
                report, PROBLEM_TOO_LARGE, (Place){.parameter = "format"},
                "the sheet %s would have %u rows, and a sheet holds %d; ask for format=%s",
                sheet->name, sheet->last.row, SHEET_ROWS, book.other_format);
    }
    if (arena_failed(out->arena))
        return false;
    Arena scratch = arena_open(out->arena->memory);
    ZipWriter zip;
    zip_begin(&zip, out, &scratch);
    write_package(&zip, book.sheets, book.count);
    for (size_t index = 0; index < book.count; index++) {
        zip_begin_file(&zip, phrase_format(SHEET_FILE, index + 1).text);
        xlsx_sheet_begin(&book.sheets[index], index == 0, &zip);
        book.walk(book.context, index, xlsx_sheet_write_row, &book.sheets[index]);
        xlsx_sheet_end(&book.sheets[index]);
    }
    zip_end(&zip);
    arena_close(&scratch);
    return !zip.too_large ||
           report_fault(report, PROBLEM_TOO_LARGE, (Place){.parameter = "format"},
                        "the workbook would unpack to more than 4 GiB; ask for format=%s",
                        book.other_format);
}
