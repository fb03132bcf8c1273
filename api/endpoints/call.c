#include "api/endpoints/endpoints.h"

#include "api/chart/chart.h"
#include "api/output/output.h"
#include "api/shop/read/read.h"

bool call_read_shop(Call *call, const Node *document) {
    Endpoint endpoint = call->request->endpoint;
    if ((endpoint == ENDPOINT_FRONTIER || endpoint == ENDPOINT_COMPARE) &&
        json_member(document->json, "previous"))
        report_warning(&call->report, "this study plans afresh; the previous plan has no effect");
    bool read = spec_read(&call->reader, document, &call->spec);
    if (read && call->reader.from_table)
        call->report.reading = words_for_reading(&call->spec, call->scratch);
    return read;
}

bool call_write_plan(Call *call) {
    const ApiRequest *request = call->request;
    if (call->media == MEDIA_SVG)
        return chart_write(&call->plan, request->parameters, request->parameter_count,
                           &call->report, &call->out);
    if (call->media == MEDIA_XLSX)
        return xlsx_write_plan(&call->plan, request, &call->report, &call->out);
    if (call->media == MEDIA_CSV)
        csv_write_plan(&call->plan, request, &call->out);
    else if (request->endpoint == ENDPOINT_DISPATCH)
        dispatch_write(&call->plan, &call->report, &call->out);
    else
        schedule_write(&call->plan, &call->report, &call->out);
    return true;
}
