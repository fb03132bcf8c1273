#include "api/shop/spec.h"

#include <stdlib.h>

int32_t name_list_add(NameList *names, const char *name, Arena *arena) {
    int32_t index = name_list_find(names, name);
    const char *copy = index == NO_ID ? string_copy(arena, name) : NULL;
    if (!copy)
        return index;
    index = (int32_t)names->count;
    APPEND(arena, names->items, names->count, names->capacity, copy);
    if (!arena_failed(arena) && ids_add(&names->index, 0, copy, index, arena))
        return index;
    names->count = (size_t)index;
    return NO_ID;
}

int compare_indices(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

int compare_days(const void *a, const void *b) {
    return COMPARE(*(const int64_t *)a, *(const int64_t *)b);
}

size_t sort_distinct(int32_t *indices, size_t count) {
    qsort(indices, count, sizeof *indices, compare_indices);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || indices[i] != indices[kept - 1])
            indices[kept++] = indices[i];
    return kept;
}

OperationSpec *spec_detail(const ShopSpec *spec, OperationIndex operation) {
    return spec->details ? bsearch(&operation, spec->details, spec->detail_count,
                                   sizeof(OperationSpec), compare_indices)
                         : NULL;
}

ExactTime spec_last_arrival(const ShopSpec *spec) {
    ExactTime last = 0;
    for (size_t j = 0; j < spec->job_ids.count; j++)
        last = MAX(last, spec->jobs[j].release);
    for (size_t d = 0; d < spec->detail_count; d++)
        last = MAX(last, spec->details[d].pin_start);
    return last;
}

static ExactTime last_end(ExactWindows windows, ExactTime last) {
    for (size_t w = 0; w < windows.count; w++)
        last = MAX(last, windows.items[w].end);
    return last;
}

ExactTime spec_last_event(const ShopSpec *spec) {
    ExactTime last = spec_last_arrival(spec);
    for (size_t m = 0; m < spec->machine_ids.count; m++)
        last = last_end(spec->machines[m].downtime, MAX(last, spec->machines[m].ready));
    for (size_t c = 0; c < spec->crew_count; c++)
        last = last_end(spec->crews[c].downtime, last);
    for (size_t t = 0; t < spec->tool_ids.count; t++)
        last = last_end(spec->tools[t].downtime, last);
    for (size_t c = 0; c < spec->calendar_ids.count; c++) {
        const CalendarSpec *calendar = &spec->calendars[c];
        last = last_end(calendar->overtime, last);
        if (calendar->closed_count == 0)
            continue;
        int64_t day_after = calendar->closed[calendar->closed_count - 1] + 1;
        last = MAX(last, (ExactTime)(day_after * SECONDS_PER_DAY - spec->clock.origin) * MILLION);
    }
    return last;
}

bool spec_has_due(const ShopSpec *spec) {
    for (size_t j = 0; j < spec->job_ids.count; j++)
        if (spec->jobs[j].due != EXACT_NEVER)
            return true;
    return false;
}
