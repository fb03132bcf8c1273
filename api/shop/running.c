#include "api/shop/build.h"

/* NULL where there is nothing to warn of. */
static const char *const REASONS[RUNNING_OUTCOME_COUNT] = {
    [RUNNING_MACHINE_UNKNOWN] = "it does not say on which of its machines",
    [RUNNING_HAS_PREDECESSOR] = "it comes after work that is not finished",
    [RUNNING_NOT_RELEASED] = "its job is released later",
    [RUNNING_JOB_BUSY] = "its job is on another machine",
    [RUNNING_MACHINE_BUSY] = "its machine has other work running or pinned",
    [RUNNING_MACHINE_STOPS] = "it must be unbroken, and its machine goes down before it would end",
    [RUNNING_NO_OPERATOR] = "no operator is free for it",
    [RUNNING_NO_TOOL] = "one of its tools is down or held by other work",
};

static void warn(Report *report, const NamedShop *named, const RunningWork *first, size_t count) {
    const char *others =
        count > 1 ? string_format(report->arena, "; nor can %zu more", count - 1) : "";
    report_warning(
        report,
        "operation \"%s\" of job \"%s\" is running, but cannot be kept at the start, since %s%s",
        named->operation_ids[first->operation],
        named->job_ids[named->shop.operations[first->operation].job], REASONS[first->outcome],
        others);
}

void pin_running_work(const ShopSpec *spec, Arena *arena, Report *report, NamedShop *named) {
    OperationRules *rules = (OperationRules *)named->shop.sequencing->operations;
    RunningWork *work = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (size_t d = 0; d < spec->detail_count; d++) {
        const OperationSpec *detail = &spec->details[d];
        RunningWork running = {detail->operation, .unit = detail->pin_unit};
        if (detail->running && !rules[detail->operation].pin)
            APPEND(arena, work, count, capacity, running);
    }
    if (count == 0 || !openshop_pin_running(&named->shop, work, count, arena->memory))
        return;
    const RunningWork *first_unpinned = NULL;
    size_t unpinned = 0;
    for (size_t i = 0; i < count; i++) {
        if (work[i].outcome == RUNNING_PINNED)
            rules[work[i].operation].pin = &work[i].pin;
        else if (REASONS[work[i].outcome] && unpinned++ == 0)
            first_unpinned = &work[i];
    }
    if (first_unpinned)
        warn(report, named, first_unpinned, unpinned);
}
