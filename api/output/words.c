#include "api/output/output.h"

enum {
    NAMED_IDS = 5
};

const char *words_for_ids(const char *const *ids, const int32_t *indices, int32_t count,
                          Arena *arena) {
    Buffer out = {.arena = arena};
    int32_t named = count > NAMED_IDS + 1 ? NAMED_IDS : count;
    for (int32_t i = 0; i < named; i++)
        buffer_format(&out, "%s%s", i == 0 ? "" : i == count - 1 ? " and " : ", ", ids[indices[i]]);
    if (named < count)
        buffer_format(&out, " and %d more", count - named);
    return buffer_string(&out);
}

const char *words_for_operation(const NamedShop *named, OperationIndex operation, Arena *arena) {
    return string_format(arena, "operation %s of job %s", named->operation_ids[operation],
                         job_id_of(named, operation));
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

/* Whether the job's only work that the machine could do is pinned. */
static bool is_pinned_there(const Shop *shop, const Job *job, MachineIndex machine) {
    for (OperationIndex o = job->first_operation; o < job->first_operation + job->operation_count;
         o++)
        if (!shop->sequencing->operations[o].pin &&
            find_choice(&shop->operations[o], shop->choices, machine) >= 0)
            return false;
    return true;
}

/* A wait for a machine is all the time before the job's work on it. It need not have been busy. */
const char *words_for_delay(const NamedShop *named, const Delay *delay, Arena *arena) {
    const Shop *shop = &named->shop;
    Phrase waited = phrase_amount(named->clock, delay->waited);
    const char *id = delay_awaited(named, delay).id;
    if (delay->predecessor >= 0)
        return string_format(arena, "it waited %s for job %s", waited.text, id);
    if (delay->machine < 0)
        return "it waited for nothing: its own work does not fit before its due date";
    if (delay->lacks_tool || delay->skill != ANY_SKILL)
        return string_format(arena, "it waited %s at %s, mostly for %s %s", waited.text,
                             named->machine_ids[delay->machine],
                             delay->lacks_tool ? "tool" : "someone with the skill", id);
    if (is_pinned_there(shop, &shop->jobs[delay->job], delay->machine))
        return string_format(arena, "it waited %s for its pinned start on %s", waited.text, id);
    bool stops = shop->machines[delay->machine].down.count > 0 || shop_has_time_off(shop);
    return string_format(arena, "it waited %s for %s%s%s", waited.text, id,
                         shop->crew_count > 0 ? " or an operator" : "",
                         stops ? ", counting any time off shift or down" : "");
}

static const char *counted(size_t count, const char *noun, Arena *arena) {
    return string_format(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static const char *words_for_order(const ShopSpec *spec, Arena *arena) {
    size_t routings = 0; /* jobs with several operations */
    size_t ordered = 0;
    OperationIndex operation = 0;
    for (const JobSpec *job = spec->jobs; job < spec->jobs + spec->job_ids.count; job++) {
        bool has_order = job->rules.ordered;
        for (int32_t i = 0; i < job->operation_count; i++) {
            const OperationSpec *detail = spec_detail(spec, operation++);
            has_order |= detail && detail->rules.after.count > 0;
        }
        routings += job->operation_count > 1;
        ordered += job->operation_count > 1 && has_order;
    }
    if (ordered > 0 && ordered < routings)
        return string_format(arena, ", in order in %s and in any order in %zu",
                             counted(ordered, "job", arena), routings - ordered);
    return !routings ? ""
           : ordered ? ", each job's operations in order"
                     : ", each job's operations in any order";
}

const char *words_for_reading(const ShopSpec *spec, Arena *arena) {
    double units = 0;
    for (size_t index = 0; index < spec->operation_count; index++)
        units += (double)spec->durations[index] / (double)spec->clock.unit;
    double hours = units * spec->clock.unit_seconds / SECONDS_PER_HOUR;
    return string_format(arena, "Read as %s with %s on %s: %.*f hours of work%s.",
                         counted(spec->job_ids.count, "job", arena),
                         counted(spec->operation_count, "operation", arena),
                         counted(spec->machine_ids.count, "machine", arena), hours < 1 ? 2 : 1,
                         hours, words_for_order(spec, arena));
}
