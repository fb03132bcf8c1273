#include "api/endpoints/endpoints.h"

void call_open(Call *call, const ApiRequest *request, Arena *scratch) {
    *call = (Call){request,
                   .scratch = scratch,
                   .report.arena = scratch,
                   .reader = {&call->report, &request->limits, scratch},
                   .plan = {&call->named, &call->solution, .arena = scratch},
                   .posted.unknown.arena = scratch,
                   .shop_text.arena = scratch,
                   .begun_at = monotonic_now()};
}

bool call_read_shop(Call *call, const Node *document) {
    Endpoint endpoint = call->request->endpoint;
    if ((endpoint == ENDPOINT_FRONTIER || endpoint == ENDPOINT_COMPARE) &&
        json_member(document->json, "previous"))
        report_warning(&call->report, "this study plans afresh; the previous plan has no effect");
    bool read = spec_read(&call->reader, document, &call->spec);
    if (read && call->reader.from_table)
        call->report.reading = words_for_reading(&call->spec, call->report.arena);
    return read;
}

bool call_write_plan(Call *call) {
    if (call->media == MEDIA_SVG)
        return chart_write(&call->plan, &call->chart, &call->report, &call->out);
    if (call->media == MEDIA_XLSX)
        return xlsx_write_plan(&call->plan, &call->table, &call->report, &call->out);
    if (call->media == MEDIA_CSV)
        csv_write_plan(&call->plan, &call->table, &call->out);
    else if (call->request->endpoint == ENDPOINT_DISPATCH)
        dispatch_write(&call->plan, &call->report, &call->out);
    else
        schedule_write(&call->plan, &call->report, NULL, &call->out);
    return true;
}
