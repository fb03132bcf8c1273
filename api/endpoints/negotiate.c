#include "api/endpoints/endpoints.h"

#include "api/input/input.h"
#include "api/input/query.h"

static const struct {
    const char *name, *type, *content_type;
} FORMATS[MEDIA_COUNT] = {
    [MEDIA_JSON] = {"json", "application/json", "application/json"},
    [MEDIA_SVG] = {"svg", "image/svg+xml", "image/svg+xml"},
    [MEDIA_CSV] = {"csv", "text/csv", "text/csv; charset=utf-8"},
    [MEDIA_XLSX] = {"xlsx", XLSX_CONTENT_TYPE, XLSX_CONTENT_TYPE},
};

/* Those that shape an answer, by the format that reads them. A plan's workbook has a table too. */
static const char *const CSV_PARAMETERS[] = {"csv_separator", "csv_rows", "csv_columns", NULL};
static const char *const SVG_PARAMETERS[] = {"rows",     "from",    "to",     "width", "first_row",
                                             "max_rows", "heading", "legend", "fold",  NULL};

const char *media_content_type(Media media) {
    return FORMATS[media].content_type;
}

static const char *formats_of(Endpoint endpoint) {
    if (endpoint == ENDPOINT_SCHEDULE)
        return "json, csv, xlsx or svg";
    if (endpoint == ENDPOINT_RENDER)
        return "csv, xlsx or svg";
    return endpoint == ENDPOINT_CONVERT ? "json or xlsx" : "json";
}

/* The best rank of a format that the endpoint gives, or 0. `name`, if any, overrides Accept. */
static int choose(const ApiRequest *request, const char *name, Media *chosen) {
    int best = 0;
    for (Media media = 0; media < MEDIA_COUNT; media++) {
        int rank = name ? g_ascii_strcasecmp(name, FORMATS[media].name) == 0 : 1;
        if (!name && request->accept && *request->accept)
            rank = accept_rank(request->accept, FORMATS[media].type);
        if (rank > best && strstr(formats_of(request->endpoint), FORMATS[media].name)) {
            best = rank;
            *chosen = media;
        }
    }
    return best;
}

bool api_prefers(const ApiRequest *request, const char *type) {
    return request->accept && !request_parameter(request, "format") &&
           accept_outweighs(accept_rank(request->accept, type), choose(request, NULL, &(Media){0}));
}

static void check_parameter(Call *call, const char *name, bool has_table) {
    bool of_csv = g_strv_contains(CSV_PARAMETERS, name);
    if (of_csv || g_strv_contains(SVG_PARAMETERS, name)) {
        Media media = of_csv ? MEDIA_CSV : MEDIA_SVG;
        if (call->media != media && !(of_csv && has_table && strcmp(name, "csv_separator") != 0))
            parameter_invalid(&call->report, name, "\"%s\" needs format=%s", name,
                              FORMATS[media].name);
    } else if (strcmp(name, "format") != 0 && !query_takes_parameter(name)) {
        const char *names[QUERY_PARAMETERS + G_N_ELEMENTS(CSV_PARAMETERS) +
                          G_N_ELEMENTS(SVG_PARAMETERS)] = {"format"};
        size_t count = 1;
        for (size_t i = 0; query_parameter_name(i); i++)
            names[count++] = query_parameter_name(i);
        for (size_t i = 0; CSV_PARAMETERS[i]; i++)
            names[count++] = CSV_PARAMETERS[i];
        for (size_t i = 0; SVG_PARAMETERS[i]; i++)
            names[count++] = SVG_PARAMETERS[i];
        parameter_invalid(&call->report, name, "\"%.64s\" is not a parameter%s", name,
                          suggest_name(name, names, count, call->scratch));
    }
}

bool negotiate(Call *call) {
    const ApiRequest *request = call->request;
    Report *report = &call->report;
    const char *format = request_parameter(request, "format");
    if (choose(request, format, &call->media) == 0)
        return format ? report_fault(report, PROBLEM_NOT_ACCEPTABLE, (Place){.parameter = "format"},
                                     "this route has no format \"%.32s\"; it gives %s", format,
                                     formats_of(request->endpoint))
                      : report_fault(report, PROBLEM_NOT_ACCEPTABLE, (Place){0},
                                     "Accept names no format that this route gives");
    bool has_table = call->media == MEDIA_CSV || call->media == MEDIA_XLSX;
    for (size_t i = 0; i < request->parameter_count; i++)
        check_parameter(call, request->parameters[i].name,
                        has_table && request->endpoint != ENDPOINT_CONVERT);
    if (has_table)
        table_read_options(request, call->media == MEDIA_CSV, report, &call->table);
    if (call->media == MEDIA_SVG)
        chart_read_options(request, report, &call->chart);
    return report->code == PROBLEM_NONE && !arena_failed(call->scratch);
}
