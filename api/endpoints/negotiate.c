#include "api/endpoints/endpoints.h"

#include "api/chart/chart.h"
#include "api/input/input.h"
#include "api/input/query.h"
#include "api/output/output.h"
#include "api/output/plan_table.h"

enum {
    MOST_PARAMETERS = 128
};

static const char *const FORMATS[MEDIA_COUNT] = {
    [MEDIA_JSON] = "json", [MEDIA_CSV] = "csv", [MEDIA_SVG] = "svg", [MEDIA_XLSX] = "xlsx"};
static const char *const TYPES[MEDIA_COUNT] = {[MEDIA_JSON] = "application/json",
                                               [MEDIA_CSV] = "text/csv",
                                               [MEDIA_SVG] = "image/svg+xml",
                                               [MEDIA_XLSX] = XLSX_CONTENT_TYPE};

static bool offers(Endpoint endpoint, Media media) {
    if (endpoint == ENDPOINT_CONVERT && media == MEDIA_XLSX)
        return true;
    return endpoint == ENDPOINT_SCHEDULE || (endpoint == ENDPOINT_RENDER) == (media != MEDIA_JSON);
}

static bool choose_by_accept(Call *call) {
    static const Media PREFERENCE[] = {MEDIA_JSON, MEDIA_SVG, MEDIA_CSV, MEDIA_XLSX};
    const char *accept = call->request->accept;
    int best = 0;
    for (size_t i = 0; i < MEDIA_COUNT; i++) {
        Media media = PREFERENCE[i];
        int wanted = accept && *accept ? accept_rank(accept, TYPES[media]) : 1;
        if (offers(call->request->endpoint, media) && wanted > best) {
            best = wanted;
            call->media = media;
        }
    }
    return best > 0 || report_fault(&call->report, PROBLEM_NOT_ACCEPTABLE, (Place){0},
                                    "Accept names no format that this route gives");
}

bool api_prefers(const ApiRequest *request, const char *type) {
    if (!request->accept)
        return false;
    int best = 0;
    for (Media media = 0; media < MEDIA_COUNT; media++)
        if (offers(request->endpoint, media))
            best = MAX(best, accept_rank(request->accept, TYPES[media]));
    return accept_outweighs(accept_rank(request->accept, type), best);
}

static bool choose_by_name(Call *call, const char *name) {
    for (Media media = 0; media < MEDIA_COUNT; media++) {
        if (g_ascii_strcasecmp(name, FORMATS[media]) == 0 &&
            offers(call->request->endpoint, media)) {
            call->media = media;
            return true;
        }
    }
    Endpoint endpoint = call->request->endpoint;
    return report_fault(&call->report, PROBLEM_NOT_ACCEPTABLE, (Place){.parameter = "format"},
                        "this route has no format \"%.32s\"; it gives %s", name,
                        endpoint == ENDPOINT_CONVERT   ? "json or xlsx"
                        : !offers(endpoint, MEDIA_CSV) ? "json"
                        : offers(endpoint, MEDIA_JSON) ? "json, csv, xlsx or svg"
                                                       : "csv, xlsx or svg");
}

static void refuse_parameter(Call *call, const char *name) {
    Place place = {.parameter = name};
    if (g_strv_contains(CHART_PARAMETERS, name) || g_strv_contains(CSV_PARAMETERS, name)) {
        report_fault(&call->report, PROBLEM_INVALID, place, "\"%s\" needs format=%s", name,
                     g_strv_contains(CSV_PARAMETERS, name) ? "csv" : "svg");
        return;
    }
    const char *names[MOST_PARAMETERS] = {"format"};
    size_t count = 1;
    for (size_t i = 0; query_parameter_name(i) && count < MOST_PARAMETERS; i++)
        names[count++] = query_parameter_name(i);
    for (size_t i = 0; CSV_PARAMETERS[i] && count < MOST_PARAMETERS; i++)
        names[count++] = CSV_PARAMETERS[i];
    for (size_t i = 0; CHART_PARAMETERS[i] && count < MOST_PARAMETERS; i++)
        names[count++] = CHART_PARAMETERS[i];
    report_fault(&call->report, PROBLEM_INVALID, place, "\"%.64s\" is not a parameter%s", name,
                 suggest_name(name, names, count, call->scratch));
}

static bool shapes_plan_table(const char *name) {
    return strcmp(name, PLAN_ROWS_PARAMETER) == 0 || strcmp(name, PLAN_COLUMNS_PARAMETER) == 0;
}

bool negotiate(Call *call) {
    const ApiRequest *request = call->request;
    const char *format = parameter_value(request->parameters, request->parameter_count, "format");
    if (!(format ? choose_by_name(call, format) : choose_by_accept(call)))
        return false;
    for (size_t i = 0; i < request->parameter_count; i++) {
        const char *name = request->parameters[i].name;
        if (strcmp(name, "format") != 0 && !query_takes_parameter(name) &&
            !(call->media == MEDIA_CSV && g_strv_contains(CSV_PARAMETERS, name)) &&
            !(call->media == MEDIA_XLSX && request->endpoint != ENDPOINT_CONVERT &&
              shapes_plan_table(name)) &&
            !(call->media == MEDIA_SVG && g_strv_contains(CHART_PARAMETERS, name)))
            refuse_parameter(call, name);
    }
    if (call->media == MEDIA_CSV)
        csv_check_parameters(request, &call->report);
    if (call->media == MEDIA_XLSX)
        plan_table_check_parameters(request, &call->report);
    if (call->media == MEDIA_SVG)
        chart_check_parameters(request->parameters, request->parameter_count, &call->report);
    return call->report.code == PROBLEM_NONE;
}
