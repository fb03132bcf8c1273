#include "api/endpoints/endpoints.h"

#include "api/json/write.h"
#include "api/output/output.h"
#include "api/plant/write.h"
#include "api/shop/build.h"

bool read_and_convert(Call *call, const Node *document) {
    if (!read_shop_and_previous(call, document) ||
        !shop_build(&call->spec, 1, call->scratch, &call->report, &call->named))
        return false;
    if (call->media == MEDIA_XLSX)
        return plant_write(document->json, &call->spec, &call->report, &call->out);
    buffer_text(&call->out, "{\"shop\":");
    json_write_tree(&call->out, document->json);
    if (call->report.table) {
        buffer_text(&call->out, ",\"table\":");
        buffer_text(&call->out, call->report.table);
    }
    if (call->report.tables) {
        buffer_text(&call->out, ",\"tables\":");
        buffer_text(&call->out, call->report.tables);
    }
    schedule_write_warnings(&call->report, &call->out);
    buffer_text(&call->out, "}");
    return true;
}
