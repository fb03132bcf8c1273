#include "api/shop/build.h"

enum {
    MINUTES_PER_WEEK = DAYS_PER_WEEK * MINUTES_PER_DAY
};

/* Marks the calendar's minutes in `week`, or asks whether any of them is marked. */
static bool walk_week(const CalendarSpec *calendar, bool *week, bool mark) {
    for (size_t s = 0; s < calendar->shift_count; s++) {
        const ShiftSpec *shift = &calendar->shifts[s];
        for (int32_t day = 0; day < DAYS_PER_WEEK; day++) {
            int32_t end = shift->days >> day & 1 ? day * MINUTES_PER_DAY + shift->to : 0;
            for (int32_t at = day * MINUTES_PER_DAY + shift->from; at < end;) {
                int32_t length = MIN(end - at, MINUTES_PER_WEEK - at % MINUTES_PER_WEEK);
                if (mark)
                    memset(week + at % MINUTES_PER_WEEK, true, (size_t)length);
                else if (memchr(week + at % MINUTES_PER_WEEK, true, (size_t)length))
                    return true;
                at += length;
            }
        }
    }
    return false;
}

static bool has_overtime(const ShopSpec *spec, int32_t calendar) {
    return calendar != NO_ID && spec->calendars[calendar].overtime.count > 0;
}

static bool ever_opens(const ShopSpec *spec, int32_t calendar) {
    for (size_t s = 0; calendar != NO_ID && s < spec->calendars[calendar].shift_count; s++)
        if (spec->calendars[calendar].shifts[s].days)
            return true;
    return calendar == NO_ID || has_overtime(spec, calendar);
}

/* Per calendar, after one for no calendar: whether an operator is ever in while it is open. */
static bool *find_attended(const ShopSpec *spec, Arena *arena) {
    size_t count = spec->calendar_ids.count;
    bool *week = ARENA_NEW(arena, bool, MINUTES_PER_WEEK);
    bool *walked = ARENA_NEW(arena, bool, count);
    bool *attended = ARENA_NEW(arena, bool, count + 1);
    if (!attended)
        return NULL;
    bool always = spec->crew_count == 0;
    for (const CrewSpec *crew = spec->crews; crew && crew < spec->crews + spec->crew_count;
         crew++) {
        always |=
            crew->count > 0 && (crew->calendar == NO_ID || has_overtime(spec, crew->calendar));
        if (crew->count > 0 && crew->calendar != NO_ID && !walked[crew->calendar]) {
            walk_week(&spec->calendars[crew->calendar], week, true);
            walked[crew->calendar] = true;
        }
    }
    if (always)
        memset(week, true, MINUTES_PER_WEEK);
    attended[0] = memchr(week, true, MINUTES_PER_WEEK) != NULL;
    for (size_t c = 0; c < count; c++)
        attended[c + 1] = walk_week(&spec->calendars[c], week, false) ||
                          (attended[0] && has_overtime(spec, (int32_t)c));
    return attended;
}

static bool needs_nobody(const OperationSpec *own, const MachineSpec *machine) {
    const Needs *people =
        own && own->rules.operators ? own->rules.operators : machine->rules.operators;
    const ExactTime *attended = own && own->attended ? own->attended : machine->attended;
    return (people && people->count == 0) || (attended && *attended == 0);
}

int32_t find_never_open(const ShopSpec *spec, Arena *arena, MachineIndex **machines,
                        bool *unattended) {
    const bool *attended = find_attended(spec, arena);
    MachineIndex *found = *machines = ARENA_NEW(arena, MachineIndex, spec->machine_ids.count);
    if (!found)
        return 0;
    for (size_t o = 0; o < spec->operation_count; o++) {
        const OperationSpec *own = spec_detail(spec, (OperationIndex)o);
        const MachineIndex *choices = spec->choices + spec->operations[o].first_choice;
        bool stuck = spec->durations[o] > 0;
        for (int32_t c = 0; stuck && c < spec->operations[o].choice_count; c++) {
            const MachineSpec *machine = &spec->machines[choices[c]];
            stuck = needs_nobody(own, machine) ? !ever_opens(spec, machine->calendar)
                                               : !attended[machine->calendar + 1];
        }
        for (int32_t c = 0; stuck && c < spec->operations[o].choice_count; c++)
            found[choices[c]] = true;
    }
    int32_t count = 0;
    for (MachineIndex m = 0; m < (MachineIndex)spec->machine_ids.count; m++)
        if (found[m] ||
            (spec->machines[m].maintenance > 0 && !ever_opens(spec, spec->machines[m].calendar)))
            found[count++] = m;
    *unattended = count > 0 && ever_opens(spec, spec->machines[found[0]].calendar);
    return count;
}
