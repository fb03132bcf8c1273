#include "api/input/source.h"

#include "api/benchmark/benchmark.h"

/* What curl sends unasked is here too, and the name that Windows gives to CSV. */
static const struct {
    const char *type;
    Format format;
} MEDIA_TYPES[] = {
    {"application/json", FORMAT_JSON},
    {"text/json", FORMAT_JSON},
    {"text/csv", FORMAT_TABLE},
    {"text/tab-separated-values", FORMAT_TABLE},
    {"application/csv", FORMAT_TABLE},
    {"application/vnd.ms-excel", FORMAT_TABLE},
    {XLSX_CONTENT_TYPE, FORMAT_ANY},
    {"text/plain", FORMAT_ANY},
    {"application/x-www-form-urlencoded", FORMAT_ANY},
    {"application/octet-stream", FORMAT_ANY},
    {"", FORMAT_ANY},
};

bool source_follow_content_type(Source *source, Report *report) {
    if (signature_is_zip(source->text) || signature_of_binary(source->text))
        return true;
    char type[MIME_VALUE_SIZE];
    mime_type(source->content_type, type);
    for (size_t index = 0; index < G_N_ELEMENTS(MEDIA_TYPES); index++) {
        source->format = MEDIA_TYPES[index].format;
        if (strcmp(type, MEDIA_TYPES[index].type) == 0)
            return true;
    }
    source->format = FORMAT_JSON;
    return g_str_has_suffix(type, "+json") ||
           report_fault(report, PROBLEM_UNSUPPORTED_MEDIA_TYPE, (Place){0},
                        "the Content-Type %s is not supported; send application/json, text/csv, "
                        "text/plain, an .xlsx workbook or multipart/form-data",
                        type);
}

/* False, with a fault, if there is `advice`. */
static bool is_readable(const Source *source, const char *advice, Report *report) {
    return !advice || report_fault(report, PROBLEM_UNSUPPORTED_MEDIA_TYPE, (Place){0}, "%s is %s",
                                   source->title, advice);
}

static size_t skip_spaces(Bytes text, size_t at) {
    while (at < text.size && g_ascii_isspace(text.data[at]))
        at++;
    return at;
}

/* A title such as "[Week 2]" is no array. */
static bool looks_like_json(Bytes text, size_t first) {
    size_t second = skip_spaces(text, first + 1);
    return text.data[first] == '{' ||
           (text.data[first] == '[' &&
            (second == text.size || strchr("[]{\"-0123456789", text.data[second])));
}

bool source_decode(Source *source, const char *charset, Arena *arena, Report *report) {
    if (signature_is_zip(source->text)) {
        source->format = FORMAT_WORKBOOK;
        return true;
    }
    char declared[MIME_VALUE_SIZE];
    if (!charset && mime_attribute(source->content_type, "charset", declared))
        charset = declared;
    if (!is_readable(source, signature_of_binary(source->text), report) ||
        !charset_decode(&source->text, charset, arena, report))
        return false;
    size_t first = skip_spaces(source->text, 0);
    if (first == source->text.size)
        return report_fault(report, PROBLEM_MALFORMED, (Place){0}, "%s is empty", source->title);
    if (source->format == FORMAT_JSON || looks_like_json(source->text, first)) {
        source->format = FORMAT_JSON;
        return true;
    }
    Bytes content = {source->text.data + first, source->text.size - first};
    if (!is_readable(source, signature_of_markup(content), report) ||
        !charset_fall_back(&source->text, arena, report))
        return false;
    if (source->format == FORMAT_ANY)
        source->format = head_opens_benchmark(source->text) ? FORMAT_BENCHMARK : FORMAT_TABLE;
    return true;
}

cJSON *source_parse_json(const Source *source, const ApiLimits *limits, Arena *arena,
                         Report *report) {
    Bytes text = source->text;
    if (!source->terminated)
        text.data = text_copy(arena, text);
    return text.data ? (source->lazy ? json_parse_lazily : json_parse)(text, limits, arena, report)
                     : NULL;
}
