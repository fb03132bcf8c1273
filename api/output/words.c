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
