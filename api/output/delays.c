#include "api/output/output.h"

/* Whether the job's only work that the machine could do is pinned. */
static bool is_pinned_there(const Shop *shop, const Job *job, MachineIndex machine) {
    for (int32_t i = 0; i < job->operation_count; i++) {
        OperationIndex index = job->first_operation + i;
        const Operation *operation = &shop->operations[index];
        if (shop->sequencing->operations[index].pin)
            continue;
        for (int32_t c = 0; c < operation->choice_count; c++)
            if (shop->choices[operation->first_choice + c] == machine)
                return false;
    }
    return true;
}

/* A delay is all the time before the job's work on the machine, which need not have been busy. */
static void write_machine_awaited(Buffer *out, const NamedShop *named, const Delay *delay) {
    const Shop *shop = &named->shop;
    const char *id = named->machine_ids[delay->machine];
    if (is_pinned_there(shop, &shop->jobs[delay->job], delay->machine)) {
        buffer_format(out, " for its pinned start on %s", id);
        return;
    }
    buffer_format(out, " for %s%s", id, shop->crew_count > 0 ? " or an operator" : "");
    if (shop->machines[delay->machine].down.count > 0 || shop_has_time_off(shop))
        buffer_text(out, ", counting any time off shift or down");
}

Awaited delay_awaited(const NamedShop *named, const Delay *delay) {
    if (delay->predecessor >= 0)
        return (Awaited){"job", named->job_ids[delay->predecessor]};
    if (delay->lacks_tool)
        return (Awaited){"tool", named->tool_ids[delay->tool]};
    if (delay->skill != ANY_SKILL)
        return (Awaited){"skill", named->skill_ids[delay->skill]};
    return (Awaited){"machine", delay->machine >= 0 ? named->machine_ids[delay->machine] : NULL};
}

void words_write_delay(Buffer *out, const NamedShop *named, const Delay *delay) {
    if (delay->machine < 0 && delay->predecessor < 0) {
        buffer_text(out, "it waited for nothing: its own work does not fit before its due date");
        return;
    }
    words_write_amount(out, named->clock, "it waited ", delay->waited);
    Awaited awaited = delay_awaited(named, delay);
    if (delay->predecessor >= 0)
        buffer_format(out, " for job %s", awaited.id);
    else if (delay->lacks_tool || delay->skill != ANY_SKILL)
        buffer_format(out, " at %s, mostly for %s %s", named->machine_ids[delay->machine],
                      delay->lacks_tool ? "tool" : "someone with the skill", awaited.id);
    else
        write_machine_awaited(out, named, delay);
}
