#include "tests/api/workbook/pack.h"

#include "api/output/xlsx/parts.h"

#define LINK(id, type, target) "<Relationship Id='" id "' Type='x/" type "' Target='" target "'/>"

static void add_file(ZipWriter *zip, const char *name, const char *prolog, const char *inside) {
    zip_begin_file(zip, name);
    buffer_format(&zip->text, "%s<root>%s</root>", prolog ? prolog : "", inside ? inside : "");
}

static Bytes finish(ZipWriter *zip) {
    zip_end(zip);
    return (Bytes){buffer_string(zip->out), zip->out->size};
}

Bytes pack_workbook(Pieces pieces, Arena *arena) {
    Buffer out = {.arena = arena};
    ZipWriter zip;
    zip_begin(&zip, &out, arena);
    add_file(&zip, "xl/worksheets/a.xml", pieces.prolog, pieces.sheet);
    add_file(&zip, "xl/worksheets/b.xml", NULL, pieces.second_sheet);
    add_file(&zip, "_rels/.rels", NULL, LINK("rId1", "officeDocument", "/xl/book.xml"));
    add_file(&zip, "xl/_rels/book.xml.rels", NULL,
             LINK("rId1", "worksheet", "worksheets/a.xml")
                 LINK("rId2", "worksheet", "../xl/worksheets/b.xml")
                     LINK("rId3", "sharedStrings", "./strings.xml")
                         LINK("rId4", "styles", "/XL/Styles.xml"));
    add_file(&zip, "xl/book.xml", NULL,
             pieces.workbook ? pieces.workbook : "<sheet name='Orders' r:id='rId1'/>");
    add_file(&zip, "xl\\strings.xml", NULL, pieces.strings);
    add_file(&zip, "xl/styles.xml", NULL, pieces.styles);
    return finish(&zip);
}

Bytes pack_file(const char *name, const char *text, Arena *arena) {
    Buffer out = {.arena = arena};
    ZipWriter zip;
    zip_begin(&zip, &out, arena);
    add_file(&zip, name, NULL, text);
    return finish(&zip);
}
