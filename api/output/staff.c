#include "api/output/output.h"

#include <stdlib.h>

static int compare_units(const Assignment *a, MachineIndex machine, int32_t unit) {
    return a->machine != machine ? a->machine - machine : a->unit - unit;
}

static int compare_assignments(const void *left, const void *right) {
    const Assignment *a = left;
    const Assignment *b = right;
    int order = compare_units(a, b->machine, b->unit);
    order = order ? order : COMPARE(a->start, b->start);
    order = order ? order : a->crew - b->crew;
    return order ? order : a->skill - b->skill;
}

Staff staff_open(const Plan *plan, Arena *arena) {
    const Schedule *schedule = &plan->solution->schedule;
    size_t count = schedule->assignment_count;
    Staff staff = {plan->named, .operators.arena = arena, .tools.arena = arena};
    if (count == 0)
        return staff;
    staff.assignments = arena_copy(arena, schedule->assignments, count, sizeof(Assignment));
    staff.reach = ARENA_NEW(arena, Ticks, count);
    staff.listed = ARENA_NEW(arena, size_t, (size_t)plan->named->shop.crew_count);
    if (arena_failed(arena))
        return staff;
    qsort(staff.assignments, count, sizeof(Assignment), compare_assignments);
    for (; staff.count < count; staff.count++) {
        const Assignment *it = &staff.assignments[staff.count];
        bool follows = staff.count > 0 && compare_units(it - 1, it->machine, it->unit) == 0;
        staff.reach[staff.count] = follows ? MAX(staff.reach[staff.count - 1], it->end) : it->end;
    }
    return staff;
}

/* "Ann", "Ann (weld)", "Packers (2)" or "Ann (0.5 press)". `skill` may be NULL. */
static void add_entry(Buffer *out, const char *id, double count, const char *skill) {
    buffer_format(out, "%s%s", out->size > 0 ? "; " : "", id);
    if (count != 1 || skill)
        buffer_format(out, " (%s%s%s)", count != 1 ? phrase_ratio(count).text : "",
                      count != 1 && skill ? " " : "", skill ? skill : "");
}

/* The first assignment of the span's unit that may end after the span starts. */
static size_t first_reaching(const Staff *staff, const Activity *span) {
    size_t low = 0;
    for (size_t high = staff->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        int order = compare_units(&staff->assignments[middle], span->machine, span->unit);
        if (order < 0 || (order == 0 && staff->reach[middle] <= span->time.start))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A crew that comes back after a pause is named once, but with each skill that it gives at once. */
PlanValue staff_operators(Staff *staff, const Activity *span) {
    const NamedShop *named = staff->named;
    const Assignment *last = NULL;
    staff->operators.size = 0;
    staff->cells++;
    for (size_t index = first_reaching(staff, span); span->operation >= 0 && index < staff->count;
         index++) {
        const Assignment *it = &staff->assignments[index];
        if (compare_units(it, span->machine, span->unit) != 0 || it->start >= span->time.end)
            break;
        bool with_last = last && last->crew == it->crew && last->start == it->start;
        if (it->end <= span->time.start || (staff->listed[it->crew] == staff->cells && !with_last))
            continue;
        add_entry(&staff->operators, named->crew_ids[it->crew],
                  (double)it->hundredths / WHOLE_PERSON, named->skill_ids[it->skill]);
        staff->listed[it->crew] = staff->cells;
        last = it;
    }
    return text_value(last ? buffer_string(&staff->operators) : NULL);
}

PlanValue staff_tools(Staff *staff, OperationIndex operation) {
    const Sequencing *sequencing = staff->named->shop.sequencing;
    int32_t count = sequencing && operation >= 0 ? sequencing->operations[operation].tool_count : 0;
    staff->tools.size = 0;
    for (int32_t t = 0; t < count; t++) {
        ToolUse use = sequencing->operations[operation].tools[t];
        add_entry(&staff->tools, staff->named->tool_ids[use.tool], use.count, NULL);
    }
    return text_value(count > 0 ? buffer_string(&staff->tools) : NULL);
}
