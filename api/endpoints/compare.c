#include "api/endpoints/endpoints.h"

#include <math.h>

#include "api/output/output.h"

enum {
    MOST_PERCENT = 100000
};

bool read_comparison(Call *call, const Node *document) {
    enum {
        SHOP,
        PERCENT,
        TECHNICIANS,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {
        [SHOP] = "shop", [PERCENT] = "percent", [TECHNICIANS] = "technicians"};
    const Reader *reader = &call->reader;
    Node fields[FIELDS];
    double percent = 0;
    if (!read_object(reader, document, NAMES, fields))
        return false;
    if (read_number(reader, &fields[PERCENT], &percent) && (percent < 0 || percent > MOST_PERCENT))
        node_invalid(reader, &fields[PERCENT], "the percentage must be from 0 to %d", MOST_PERCENT);
    if (fields[TECHNICIANS].json)
        read_count(reader, &fields[TECHNICIANS], 1, &call->technicians);
    if (!call_read_shop(call, &fields[SHOP]))
        return false;
    call->millionths = llround(percent * (MILLION / 100.0));
    if (!fields[TECHNICIANS].json)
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
    Plan afterwards = {&call->named, &comparison.afterwards,
                       words_for_bottleneck(&call->named, &comparison.afterwards, call->scratch)};
    comparison_write(&comparison, &afterwards, &call->plan, &call->report, &call->out);
    return true;
}
