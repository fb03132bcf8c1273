#include "api/output/output.h"

enum {
    NAMED_IDS = 5
};

void words_write_ids(Buffer *out, const char *const *ids, const int32_t *indices, int32_t count) {
    int32_t named = count > NAMED_IDS + 1 ? NAMED_IDS : count;
    for (int32_t i = 0; i < named; i++) {
        if (i > 0)
            buffer_text(out, i == count - 1 ? " and " : ", ");
        buffer_text(out, ids[indices[i]]);
    }
    if (named < count)
        buffer_format(out, " and %d more", count - named);
}

void words_write_amount(Buffer *out, const Clock *clock, const char *before, Ticks amount) {
    const char *unit = clock->unit_name;
    buffer_text(out, before);
    clock_write_number(clock, amount, out);
    if (!*unit)
        return;
    buffer_text(out, " ");
    bool singular = amount * clock->tick == clock->unit;
    buffer_add(out, unit, strlen(unit) - (singular ? strlen("s") : 0));
}

/* A date is given to the minute, unless it has seconds. */
void words_write_moment(Buffer *out, const Clock *clock, const char *before, Ticks time) {
    buffer_text(out, before);
    if (!clock->dated) {
        clock_write_number(clock, time, out);
        return;
    }
    char text[INSTANT_BYTES];
    *clock_put_instant(clock, time, text) = '\0';
    char *hours = strchr(text, 'T');
    *hours++ = ' ';
    char *seconds = hours + strlen("HH:MM");
    seconds[g_str_has_prefix(seconds, ":00") ? 0 : strlen(":SS")] = '\0';
    buffer_text(out, text);
}

void words_write_operation(Buffer *out, const NamedShop *named, OperationIndex operation) {
    buffer_format(out, "operation %s of job %s", named->operation_ids[operation],
                  named->job_ids[named->shop.operations[operation].job]);
}

static const char *counted(size_t count, const char *noun, Arena *arena) {
    return string_format(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static const char *words_for_order(const ShopSpec *spec, Arena *arena) {
    size_t routings = 0; /* jobs with several operations */
    size_t ordered = 0;
    const OperationSpec *detail = spec->details;
    for (size_t job = 0, seen = 0; job < spec->job_ids.count; job++) {
        bool has_order = spec->jobs[job].rules.ordered;
        for (; seen < spec->detail_count &&
               spec->operations[detail[seen].operation].job == (JobIndex)job;
             seen++)
            has_order |= detail[seen].after.count > 0;
        routings += spec->jobs[job].operation_count > 1;
        ordered += spec->jobs[job].operation_count > 1 && has_order;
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
