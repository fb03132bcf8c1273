#include <string.h>

#include "tests/core/sequenced/brute_force/state.h"

/* People change hands between segments only, unless the work is unbroken. */
static bool is_one_segment(const TinyShop *tiny, int32_t u, Action first, Action next) {
    return next.activity == WORK && next.operations == first.operations &&
           (is_unbroken(tiny, u, first) || memcmp(&next.team, &first.team, sizeof(Team)) == 0);
}

/* What a setup names: the operation whose tools it takes, or one without tools that comes next. */
static OperationIndex prepared_at(const TinyShop *tiny, Actions *periods, int32_t u, Ticks time) {
    if (periods[time][u].operations)
        return first_of(periods[time][u].operations);
    while (periods[time][u].activity != WORK)
        time++;
    return first_of(periods[time][u].operations & ~tiny->with_tools);
}

static void add_assignments(Schedule *schedule, Assignment place, Needs needs, Team team) {
    for (int32_t n = 0; n < needs.count; n++) {
        for (place.crew = 0; place.crew < MOST_CREWS; place.crew++) {
            place.skill = needs.items[n].skill;
            place.hundredths = team.hundredths[n][place.crew];
            if (place.hundredths > 0)
                schedule->assignments[schedule->assignment_count++] = place;
        }
    }
}

static void add_segments(const TinyShop *tiny, Schedule *schedule, Actions *periods, Ticks count,
                         int32_t u) {
    const Unit *unit = &tiny->units[u];
    for (Ticks start = 0, end = 1; start < count; start = end++) {
        Action action = periods[start][u];
        if (action.activity != WORK)
            continue;
        while (end < count && is_one_segment(tiny, u, action, periods[end][u]))
            end++;
        FOR_EACH_OPERATION (o, action.operations)
            schedule->segments[schedule->segment_count++] =
                (Segment){start, end, o, unit->machine, unit->number};
    }
}

/* Services, setups and assignments are listed period by period. */
static void add_period(const TinyShop *tiny, Schedule *schedule, Actions *periods, Ticks time) {
    int32_t technicians = 0;
    for (int32_t u = 0; u < tiny->unit_count; u++) {
        const Unit *unit = &tiny->units[u];
        Action action = periods[time][u];
        Assignment place = {time, time + 1, .machine = unit->machine, .unit = unit->number};
        if (action.activity == MAINTAIN) {
            schedule->services[schedule->service_count++] =
                (Service){time, time + 1, unit->machine, unit->number, technicians++};
        } else if (action.activity == SET_UP) {
            place.operation = prepared_at(tiny, periods, u, time);
            schedule->setups[schedule->setup_count++] =
                (Setup){time, time + 1, place.operation, unit->machine, unit->number};
            add_assignments(schedule, place, needs_of_setting_up(unit), action.team);
        } else if (action.activity == WORK) {
            place.operation = first_of(action.operations);
            add_assignments(schedule, place, needs_of_working(tiny, unit, place.operation, 0),
                            action.team);
        }
    }
}

Schedule schedule_of(const TinyShop *tiny, Actions *periods, Ticks count) {
    Arena *arena = test_arena();
    size_t actions = (size_t)count * TINY_UNITS;
    Schedule schedule = {
        .segments = ARENA_NEW(arena, Segment, (size_t)count * TINY_OPERATIONS),
        .services = ARENA_NEW(arena, Service, actions),
        .setups = ARENA_NEW(arena, Setup, actions),
        .assignments = ARENA_NEW(arena, Assignment, actions * TINY_NEEDS * TINY_TEAM),
    };
    for (int32_t u = 0; u < tiny->unit_count; u++)
        add_segments(tiny, &schedule, periods, count, u);
    for (Ticks time = 0; time < count; time++)
        add_period(tiny, &schedule, periods, time);
    return schedule;
}
