#include "api/input/source.h"

#define COMPOUND_FILE "\xD0\xCF\x11\xE0"
#define WEB_PAGE                                                                                   \
    "a web page, whatever its name; open it in a spreadsheet and save it as .xlsx or CSV"

typedef struct {
    const char *start, *advice;
} Signature;

static const Signature BINARY_FILES[] = {
    {COMPOUND_FILE, "a workbook of Excel 97-2003 (.xls); open it and save it as .xlsx or CSV"},
    {"PK\5\6", "an empty ZIP archive"},
    {"\x1F\x8B", "compressed; unpack it first"},
    {"7z\xBC\xAF", "compressed; unpack it first"},
    {"%PDF-", "a PDF document; export the table as .xlsx or CSV"},
};

/* What ERPs often hand out under the name .xls. */
static const Signature MARKUP_FILES[] = {
    {"<?xml", "XML; if it is a spreadsheet, open it and save it as .xlsx or CSV"},
    {"<!doctype html", WEB_PAGE},
    {"<html", WEB_PAGE},
    {"<table", WEB_PAGE},
    {"mime-version:", WEB_PAGE},
};

static bool begins_with(Bytes bytes, const char *start) {
    return bytes.size >= strlen(start) && memcmp(bytes.data, start, strlen(start)) == 0;
}

bool signature_is_zip(Bytes bytes) {
    return begins_with(bytes, "PK\3\4");
}

/* An encrypted .xlsx is a compound file, like an .xls, with a stream of this name in UTF-16. */
static bool is_encrypted(Bytes bytes) {
    static const char STREAM[] = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e";
    return begins_with(bytes, COMPOUND_FILE) &&
           memmem(bytes.data, bytes.size, STREAM, sizeof STREAM);
}

const char *signature_of_binary(Bytes bytes) {
    if (is_encrypted(bytes))
        return "an encrypted workbook; open it, remove the password or the sensitivity label, and "
               "save a copy as .xlsx";
    for (size_t index = 0; index < G_N_ELEMENTS(BINARY_FILES); index++)
        if (begins_with(bytes, BINARY_FILES[index].start))
            return BINARY_FILES[index].advice;
    return NULL;
}

const char *signature_of_markup(Bytes text) {
    for (size_t index = 0; index < G_N_ELEMENTS(MARKUP_FILES); index++)
        if (text_begins_with(text, MARKUP_FILES[index].start))
            return MARKUP_FILES[index].advice;
    return NULL;
}
