/* Says who works where, in a plan that only counted heads. Anyone who is in can do any of its work,
 * so one pass in order of time never runs out of people.
 *
 * Work takes first the crews that had its operation in the previous plan, then those who were last
 * on its unit, and then those whose own unit needs them latest. They stay until its attended part
 * ends or they go off shift. O(n log n) in the assignments and the crews' windows. */
#include "core/solve.h"

#include "core/base/heap.h"
#include "core/model/staffing.h"

/* The attended part of a segment, a load or a setup. */
typedef struct {
    Ticks start, end;
    Ticks next_start; /* of the following one on its unit, or TICKS_NEVER */
    OperationIndex operation;
    MachineIndex machine;
    int32_t unit, people;
} Stretch;

/* People of a crew on a unit, in a list of that unit's. */
typedef struct Post {
    CrewIndex crew;
    int32_t people;
    Ticks end;
    struct Post *next;
} Post;

typedef struct {
    const Stretch *stretch; /* the latest to begin */
    Post *team;             /* who are on it, or were when it ended */
    const Post *last_team;  /* of the stretch before */
    int32_t missing;        /* people */
} Unit;

typedef struct {
    int32_t busy;     /* people */
    int32_t next_off; /* its first window that has not ended */
    bool is_in;
    Ticks wanted_at; /* by the unit that it left last; TICKS_NEVER at first */
} CrewState;

typedef struct {
    const Shop *shop;
    Schedule *schedule;
    size_t capacity; /* of its assignments */
    Arena *arena, *scratch;
    Ticks now;
    int32_t *first_unit; /* by machine, and one more */
    Unit *units;
    CrewState *crews;
    Heap available;       /* crews with somebody free, those wanted latest first */
    Heap shifts;          /* crews, by when they next come or go */
    Heap ends;            /* units, by when somebody next leaves them */
    int32_t *short_units; /* that miss people now */
    int32_t short_count;
    const Assignment *previous;
    int32_t *first_previous, *next_previous; /* lists by operation, in numbers from 1 */
} Roster;

static int32_t unit_number(const Roster *roster, const Stretch *stretch) {
    return roster->first_unit[stretch->machine] + stretch->unit;
}

/* In order of start. NULL without memory. */
static Stretch *list_stretches(const Roster *roster, size_t *count) {
    const Shop *shop = roster->shop;
    const Schedule *schedule = roster->schedule;
    size_t units = (size_t)roster->first_unit[shop->machine_count];
    Stretch *stretches =
        ARENA_NEW(roster->scratch, Stretch, schedule->segment_count + schedule->setup_count);
    Ticks *worked = ARENA_NEW(roster->scratch, Ticks, (size_t)shop->operation_count);
    Ticks *free_at = ARENA_NEW(roster->scratch, Ticks, units);
    size_t *latest = ARENA_NEW(roster->scratch, size_t, units); /* from 1 */
    if (arena_failed(roster->scratch))
        return NULL;
    for (size_t s = 0; s < schedule->segment_count; s++) {
        Segment it = schedule->segments[s];
        Ticks attended = attended_work(shop, it.operation, it.machine) - worked[it.operation];
        Stretch stretch = {it.start,
                           ticks_min(it.end, it.start + attended),
                           TICKS_NEVER,
                           it.operation,
                           it.machine,
                           it.unit,
                           needs_head_count(needs_of_work(shop, it.operation, it.machine))};
        bool joins_load = it.start < free_at[unit_number(roster, &stretch)];
        if (!joins_load && attended > 0 && stretch.people > 0)
            stretches[(*count)++] = stretch;
        free_at[unit_number(roster, &stretch)] = it.end;
        worked[it.operation] += it.end - it.start;
    }
    for (size_t s = 0; s < schedule->setup_count; s++) {
        Setup it = schedule->setups[s];
        stretches[*count] = (Stretch){it.start,
                                      it.end,
                                      TICKS_NEVER,
                                      it.operation,
                                      it.machine,
                                      it.unit,
                                      needs_head_count(needs_of_setup(shop, it.machine))};
        *count += stretches[*count].people > 0;
    }
    if (!sort_spans(stretches, *count, sizeof *stretches, roster->scratch->memory))
        return NULL;
    for (size_t s = 0; s < *count; s++) {
        size_t *before = &latest[unit_number(roster, &stretches[s])];
        if (*before > 0)
            stretches[*before - 1].next_start = stretches[s].start;
        *before = s + 1;
    }
    return stretches;
}

static int32_t free_people(const Roster *roster, CrewIndex crew) {
    return roster->crews[crew].is_in ? roster->shop->crews[crew].count - roster->crews[crew].busy
                                     : 0;
}

static void update_available(Roster *roster, CrewIndex crew) {
    if (free_people(roster, crew) > 0)
        heap_set(&roster->available, crew, -roster->crews[crew].wanted_at);
    else
        heap_remove(&roster->available, crew);
}

/* When the crew is next off; that has begun unless it is in. */
static Window next_absence(const Roster *roster, CrewIndex crew) {
    Windows off = roster->shop->crews[crew].off;
    int32_t next = roster->crews[crew].next_off;
    return next < off.count ? off.items[next] : (Window){TICKS_NEVER, TICKS_NEVER};
}

static void update_shift(Roster *roster, CrewIndex crew) {
    while (next_absence(roster, crew).end <= roster->now)
        roster->crews[crew].next_off++;
    Window off = next_absence(roster, crew);
    roster->crews[crew].is_in = roster->now < off.start;
    heap_set(&roster->shifts, crew, roster->crews[crew].is_in ? off.start : off.end);
    update_available(roster, crew);
}

/* Frees those whose time on the unit is up. Before the stretch ends, others must take their place.
 */
static void release(Roster *roster, int32_t number) {
    Unit *unit = &roster->units[number];
    bool goes_on = roster->now < unit->stretch->end;
    for (Post **link = &unit->team; *link;) {
        Post *post = *link;
        if (post->end > roster->now) {
            heap_offer(&roster->ends, number, post->end);
        } else {
            roster->crews[post->crew].busy -= post->people;
            roster->crews[post->crew].wanted_at = unit->stretch->next_start;
            update_available(roster, post->crew);
        }
        if (goes_on && post->end <= roster->now) {
            unit->missing += post->people;
            *link = post->next;
        } else {
            link = &post->next;
        }
    }
    if (goes_on)
        roster->short_units[roster->short_count++] = number;
}

/* Puts up to `most` of the crew on the unit, as far as they are free and missed there. */
static void assign(Roster *roster, int32_t number, CrewIndex crew, int32_t most) {
    Unit *unit = &roster->units[number];
    const Stretch *stretch = unit->stretch;
    Schedule *schedule = roster->schedule;
    int32_t people = count_min(most, count_min(unit->missing, free_people(roster, crew)));
    if (people <= 0)
        return;
    Post post = {crew, people, ticks_min(stretch->end, next_absence(roster, crew).start),
                 unit->team};
    Post *team = arena_copy(roster->scratch, &post, 1, sizeof post);
    if (!team)
        return;
    Assignment assignment = {roster->now,   post.end, stretch->operation, stretch->machine,
                             stretch->unit, crew,     ANY_SKILL,          people * WHOLE_PERSON};
    APPEND(roster->arena, schedule->assignments, schedule->assignment_count, roster->capacity,
           assignment);
    unit->team = team;
    unit->missing -= people;
    roster->crews[crew].busy += people;
    update_available(roster, crew);
    heap_offer(&roster->ends, number, post.end);
}

static void assign_as_before(Roster *roster, int32_t number, bool at_this_time) {
    const Unit *unit = &roster->units[number];
    for (int32_t a = roster->first_previous[unit->stretch->operation]; a > 0 && unit->missing > 0;
         a = roster->next_previous[a]) {
        const Assignment *before = &roster->previous[a - 1];
        if ((before->start <= roster->now && roster->now < before->end) == at_this_time)
            assign(roster, number, before->crew,
                   (int32_t)ticks_shared(before->hundredths, WHOLE_PERSON));
    }
}

/* Every unit gets its first choice before any gets its second. */
static void staff_short_units(Roster *roster) {
    const int32_t *numbers = roster->short_units;
    for (int32_t i = 0; i < roster->short_count; i++)
        assign_as_before(roster, numbers[i], true);
    for (int32_t i = 0; i < roster->short_count; i++)
        assign_as_before(roster, numbers[i], false);
    for (int32_t i = 0; i < roster->short_count; i++)
        for (const Post *post = roster->units[numbers[i]].last_team; post; post = post->next)
            assign(roster, numbers[i], post->crew, post->people);
    for (int32_t i = 0; i < roster->short_count; i++)
        while (roster->units[numbers[i]].missing > 0 && roster->available.count > 0 &&
               !arena_failed(roster->arena))
            assign(roster, numbers[i], heap_top(&roster->available), UNLIMITED);
    roster->short_count = 0;
}

static void sweep(Roster *roster, const Stretch *next, const Stretch *end) {
    for (CrewIndex c = 0; c < roster->shop->crew_count; c++) {
        roster->crews[c].wanted_at = TICKS_NEVER;
        update_shift(roster, c);
    }
    while ((next < end || roster->ends.count > 0) && !arena_should_stop(roster->arena)) {
        roster->now = ticks_min(next < end ? next->start : TICKS_NEVER, heap_least(&roster->ends));
        while (heap_least(&roster->ends) == roster->now)
            release(roster, heap_pop(&roster->ends));
        while (heap_least(&roster->shifts) <= roster->now)
            update_shift(roster, heap_top(&roster->shifts));
        for (; next < end && next->start == roster->now; next++) {
            Unit *unit = &roster->units[unit_number(roster, next)];
            *unit = (Unit){next, .last_team = unit->team, .missing = next->people};
            roster->short_units[roster->short_count++] = unit_number(roster, next);
        }
        staff_short_units(roster);
    }
}

/* The caller asks arena_failed(). */
static void list_previous(Roster *roster, const Previous *previous) {
    int32_t count =
        previous ? (int32_t)ticks_min((Ticks)previous->schedule.assignment_count, INT32_MAX - 1)
                 : 0;
    roster->previous = previous ? previous->schedule.assignments : NULL;
    roster->first_previous =
        ARENA_NEW(roster->scratch, int32_t, (size_t)roster->shop->operation_count);
    roster->next_previous = ARENA_NEW(roster->scratch, int32_t, (size_t)count + 1);
    for (int32_t a = count; a > 0 && !arena_failed(roster->scratch); a--) {
        int32_t *first = &roster->first_previous[roster->previous[a - 1].operation];
        roster->next_previous[a] = *first;
        *first = a;
    }
}

void share_out(const Shop *shop, const Previous *previous, Schedule *schedule, Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    Roster roster = {shop,
                     schedule,
                     .arena = arena,
                     .scratch = &scratch,
                     .first_unit = ARENA_NEW(&scratch, int32_t, (size_t)shop->machine_count + 1),
                     .crews = ARENA_NEW(&scratch, CrewState, (size_t)shop->crew_count),
                     .available = heap_make(&scratch, shop->crew_count),
                     .shifts = heap_make(&scratch, shop->crew_count)};
    int32_t units = 0;
    for (MachineIndex m = 0; roster.first_unit && m < shop->machine_count; m++)
        roster.first_unit[m + 1] = units += shop->machines[m].units;
    roster.units = ARENA_NEW(&scratch, Unit, (size_t)units);
    /* A unit comes twice only in a faulty plan, which is the verifier's to refuse. */
    roster.short_units = ARENA_NEW(&scratch, int32_t,
                                   (size_t)units + schedule->segment_count + schedule->setup_count);
    roster.ends = heap_make(&scratch, units);
    list_previous(&roster, previous);
    size_t count = 0;
    const Stretch *stretches =
        !roster.first_unit || arena_failed(&scratch) ? NULL : list_stretches(&roster, &count);
    schedule->assignments = NULL;
    if (stretches)
        sweep(&roster, stretches, stretches + count);
    arena_close(&scratch);
}
