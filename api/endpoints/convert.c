#include "api/endpoints/endpoints.h"

#include "api/plant/write.h"

bool read_and_convert(Call *call, const Node *document) {
    if (!read_shop_and_previous(call, document) ||
        !shop_build(&call->spec, 1, call->scratch, &call->report, &call->named))
        return false;
    if (call->media == MEDIA_XLSX)
        return plant_write(document->json, &call->spec, &call->report, &call->out);
    buffer_text(&call->out, "{\"shop\":");
    json_write_tree(&call->out, document->json);
    json_add_tables(&call->out, &call->report);
    json_end_with_warnings(&call->out, &call->report);
    return true;
}
