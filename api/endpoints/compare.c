#include "api/endpoints/endpoints.h"

#include <math.h>

enum {
    MOST_PERCENT = 100000
};

bool read_comparison(Call *call, const Node *document) {
    const Reader *reader = &call->reader;
    Node shop, share, technicians;
    const Member fields[] = {
        {"shop", &shop}, {"percent", &share}, {"technicians", &technicians}, {0}};
    double percent = 0;
    if (!read_object(reader, document, fields))
        return false;
    if (read_number(reader, &share, &percent) && (percent < 0 || percent > MOST_PERCENT))
        node_invalid(reader, &share, "the percentage must be from 0 to %d", MOST_PERCENT);
    read_count(reader, &technicians, 1, &call->technicians);
    if (!call_read_shop(call, &shop))
        return false;
    call->millionths = llround(percent * (MILLION / 100.0));
    if (!technicians.json)
        call->technicians = call->spec.technicians == UNLIMITED ? 1 : call->spec.technicians;
    for (size_t m = 0; m < call->spec.machine_ids.count; m++)
        if (call->spec.machines[m].maintenance > 0)
            report_warning(&call->report, "the percentage replaces the machines' own maintenance");
    return true;
}

static void solve_comparison(Call *call, const Settings *settings, void *result) {
    Comparison *comparison = result;
    *comparison = openshop_compare(&call->named.shop, call->millionths, call->technicians, settings,
                                   call->scratch);
    call->solution = comparison->interleaved;
    if (has_schedule(&call->solution))
        call->named.shop = comparison->maintained;
}

bool answer_comparison(Call *call) {
    Comparison comparison = {0};
    if (!solve_call(call, solve_comparison, &comparison))
        return false;
    if (!comparison.production_proven)
        report_warning(&call->report, "production_makespan is not proven to be the least");
    Plan afterwards = call->plan;
    afterwards.solution = &comparison.afterwards;
    afterwards.bottleneck_detail =
        words_for_bottleneck(&call->named, &comparison.afterwards, call->scratch);
    afterwards.job_spans = plan_job_spans(&afterwards);
    Buffer *out = &call->out;
    buffer_format(out, "{\"ratio\":%s,\"ratio_bound\":%s", phrase_ratio(comparison.ratio).text,
                  phrase_ratio(comparison.ratio_bound).text);
    json_add_time(out, "production_makespan", call->named.clock, comparison.production_makespan);
    json_add_time(out, "maintenance_per_machine", call->named.clock, comparison.maintenance);
    schedule_write(&afterwards, &call->report, "afterwards", out);
    schedule_write(&call->plan, &call->report, "interleaved", out);
    buffer_text(out, "}");
    return true;
}
