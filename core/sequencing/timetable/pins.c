/* Settles what is kept for the pinned tasks. Each must start at its pin, so the people for its
 * first tick are certain, or for all of it if it is unbroken. Where there are too few for the rest,
 * some pinned tasks must pause for others, and still end before the next pin of their unit or job.
 * Those with the least slack are served first, and any that ends too late is moved up for another
 * round (squeaky wheel optimisation, Joslin and Clements 1999). */
#include <string.h>

#include "core/base/random.h"
#include "core/sequencing/timetable/activity.h"

enum {
    MOST_ROUNDS = 2000,
    MOST_FITS = 600000, /* in all rounds together */
};

typedef struct {
    Ticks latest_end;
    int32_t leader;    /* the longest pin of its load, which books the people; or itself */
    int32_t sets_up;   /* the next pin on its unit, if a setup before that could be reserved */
    Ticks end;         /* in the latest round */
    int64_t load_size; /* of its load's pins up to this one */
} PinState;

typedef struct {
    Problem *problem;
    Arena *arena, *result;
    Bottleneck *reason;
    PinState *states;
    int32_t *last_on_unit, *last_of_job; /* one more than the latest pin's index, or 0 */
    Ticks *shortest_unpinned;            /* per machine */
    Keyed *order, *best_order;           /* of the pins, by priority */
    Timetable timetable;
} Pins;

Bottleneck pin_bottleneck(const Problem *problem, int32_t task, int32_t other, Ticks room,
                          Arena *result) {
    const Task *pinned = &problem->tasks[task];
    OperationIndex operations[] = {pinned->operation,
                                   other == NONE ? NONE : problem->tasks[other].operation};
    Ticks start = problem->pins[pinned->pin].span.start;
    return (Bottleneck){
        .kind = BOTTLENECK_PIN,
        .jobs = arena_copy(result, &pinned->job, 1, sizeof(JobIndex)),
        .job_count = 1,
        .machines = arena_copy(result, &problem->machine_of[pinned->unit], 1, sizeof(MachineIndex)),
        .machine_count = 1,
        .operations = arena_copy(result, operations, 2, sizeof *operations),
        .operation_count = other == NONE ? 1 : 2,
        .window = {start, start + pinned->duration},
        .work = pinned->duration,
        .room = room,
    };
}

static bool refuse(const Pins *pins, const PinnedTask *pin, int32_t other, Ticks room) {
    *pins->reason = pin_bottleneck(pins->problem, pin->task, other, room, pins->result);
    return false;
}

static const ProblemMachine *machine_of(const Problem *problem, const PinnedTask *pin) {
    return &problem->machines[problem->machine_of[problem->tasks[pin->task].unit]];
}

static Decision decision_of(const Problem *problem, int32_t pin) {
    int32_t task = problem->pins[pin].task;
    return (Decision){task, problem->tasks[task].first_mode, problem->tasks[task].unit};
}

static bool is_unbroken(const Problem *problem, const PinnedTask *pin) {
    return task_is_unbroken(&problem->tasks[pin->task]) || machine_of(problem, pin)->capacity > 0;
}

static void must_end_by(Pins *pins, int32_t pin, Ticks time) {
    pins->states[pin].latest_end = ticks_min(pins->states[pin].latest_end, time);
}

/* Two pins with one start on one oven are in one load. False if they cannot be. */
static bool join_load(Pins *pins, int32_t before, int32_t index) {
    const Problem *problem = pins->problem;
    const PinnedTask *all = problem->pins;
    PinState *state = &pins->states[index];
    int32_t leader = pins->states[before].leader;
    state->load_size += pins->states[before].load_size;
    state->leader = all[index].span.end > all[leader].span.end ? index : leader;
    pins->states[leader].leader = state->leader;
    return state->load_size <= machine_of(problem, &all[index])->capacity &&
           problem->tasks[all[before].task].family == problem->tasks[all[index].task].family;
}

/* Whether the unit can get from one pin to the next. Another task in between might shorten the
 * setup, but takes time itself. */
static bool leaves_room_on_unit(Pins *pins, int32_t before, int32_t index) {
    const Problem *problem = pins->problem;
    const PinnedTask *next = &problem->pins[index];
    const ProblemMachine *machine = machine_of(problem, next);
    if (machine->capacity > 0 && problem->pins[before].span.start == next->span.start)
        return join_load(pins, before, index);
    const PinnedTask *first = &problem->pins[pins->states[before].leader];
    Ticks setup = setup_time(machine->setups, problem->tasks[first->task].family,
                             problem->tasks[next->task].family);
    Ticks shortest = pins->shortest_unpinned[machine - problem->machines];
    Ticks until = working_time_before(machine->hours, next->span.start);
    Ticks room = until - working_time_before(machine->hours, first->span.end);
    /* The timetable must later come to the same times for a setup that is reserved. */
    if (setup > 0 && machine->capacity == 0 && !machine->up_time &&
        task_rules(problem, next->task)->tool_count == 0)
        pins->states[before].sets_up = index;
    if (until > setup)
        must_end_by(pins, before, working_time_reaches(machine->hours, until - setup));
    return first->span.end <= next->span.start && room >= ticks_min(setup, shortest);
}

/* The pin, if there is one, must end, with its wait, by `time`. False if it cannot. */
static bool precedes(Pins *pins, int32_t pin, Ticks time) {
    const Problem *problem = pins->problem;
    if (pin == NONE)
        return true;
    time -= problem->tasks[problem->pins[pin].task].wait;
    must_end_by(pins, pin, time);
    return problem->pins[pin].span.end <= time;
}

/* Gives the pin the earliest end that its calendar allows, and holds it against those before. The
 * order among jobs, and within a parallel one, is checked by the bounds. */
static bool check_pin(Pins *pins, int32_t index) {
    const Problem *problem = pins->problem;
    PinnedTask *pin = &problem->pins[index];
    const Task *task = &problem->tasks[pin->task];
    const ProblemJob *job = &problem->jobs[task->job];
    const WorkingTime *hours = machine_of(problem, pin)->hours;
    Ticks start = pin->span.start;
    const Period *period = working_period_at(hours, start);
    if (start < period->start || start < job->release)
        return refuse(pins, pin, NONE, 0);
    if (is_unbroken(problem, pin) && period->end - start < task->duration)
        return refuse(pins, pin, NONE, period->end - start);
    pin->span = working_time_span(hours, start, task->duration, false);
    pins->states[index] =
        (PinState){job->deadline, index, NONE, .load_size = task_size(problem, pin->task)};
    int32_t on_unit = pins->last_on_unit[task->unit] - 1;
    if (on_unit != NONE && !leaves_room_on_unit(pins, on_unit, index))
        return refuse(pins, pin, problem->pins[on_unit].task, 0);
    int32_t of_job = pins->last_of_job[task->job] - 1;
    if (!job->parallel && !precedes(pins, of_job, start))
        return refuse(pins, pin, problem->pins[of_job].task, 0);
    for (int32_t a = 0; of_job == NONE && a < arcs_count(&problem->jobs_before, task->job); a++)
        precedes(pins, pins->last_of_job[arcs_item(&problem->jobs_before, task->job, a)] - 1,
                 start);
    for (int32_t a = 0; job->parallel && a < arcs_count(&problem->tasks_before, pin->task); a++) {
        int32_t before = arcs_item(&problem->tasks_before, pin->task, a);
        if (task_rules(problem, before)->transfer_lots <= 1 && problem->tasks[before].pin < index)
            precedes(pins, problem->tasks[before].pin, start);
    }
    pins->last_on_unit[task->unit] = pins->last_of_job[task->job] = index + 1;
    return true;
}

static void start_from(Pins *pins, const Reservations *reservations) {
    pins->problem->reservations[PINS_FIRST] = *reservations;
    timetable_reset(&pins->timetable, &(Plan){.operators = UNLIMITED});
}

/* What has been booked since start_from(), with each booking under its pin. */
static Reservations keep_bookings(Pins *pins) {
    const Problem *problem = pins->problem;
    Timetable *timetable = &pins->timetable;
    Steps *capacities = ARENA_NEW(pins->arena, Steps, (size_t)problem->resource_count);
    const Bookings *by_task =
        bookings_by_task(timetable->bookings, timetable->bookings_kept, problem, pins->arena);
    for (int32_t r = 0; by_task && r < problem->resource_count; r++)
        capacities[r] = profile_freeze(&timetable->partial.profiles[r], pins->arena);
    return arena_failed(pins->arena) ? problem->reservations[PINS_FIRST]
                                     : (Reservations){capacities, by_task};
}

static int32_t peak_of_operators(const Pins *pins) {
    return (int32_t)ticks_shared(
        profile_peak(&pins->timetable.partial.profiles[RESOURCE_OPERATORS]), WHOLE_PERSON);
}

/* What the work of a pin needs of a skill, or in all for ANY_SKILL, at a moment that is certain. */
static Ticks certain_need(const Pins *pins, int32_t index, SkillIndex skill, Ticks time) {
    const Problem *problem = pins->problem;
    const PinnedTask *pin = &problem->pins[index];
    const Staffing *staffing = mode_staffing(problem, decision_of(problem, index).mode);
    Ticks length = is_unbroken(problem, pin) ? window_length(pin->span) : 1;
    Window certain = {pin->span.start, pin->span.start + ticks_min(length, staffing->attended)};
    Ticks need = 0;
    for (int32_t n = 0; n < staffing->needs.count; n++)
        if (skill == ANY_SKILL || staffing->needs.items[n].skill == skill)
            need += staffing->needs.items[n].hundredths;
    return window_holds(certain, time) && pins->states[index].leader == index ? need : 0;
}

/* Where it matters who works, another choice of people might have served. It is a proof only if,
 * at this pin's start, the pins need more of one skill, or more people, than are in. */
static bool is_surely_short_handed(const Pins *pins, int32_t index, SkillIndex *lacking) {
    const Problem *problem = pins->problem;
    Ticks time = problem->pins[index].span.start;
    Needs needs = mode_staffing(problem, decision_of(problem, index).mode)->needs;
    bool is_short = !problem->books_by_crew;
    for (int32_t n = 0; !is_short && n <= needs.count; n++) {
        SkillIndex skill = n < needs.count ? needs.items[n].skill : ANY_SKILL;
        Ticks spare = 0;
        for (int32_t a = 0; a < arcs_count(&problem->skilled, skill); a++) {
            const Crew *crew = &problem->shop->crews[arcs_item(&problem->skilled, skill, a)];
            if (!windows_overlap(crew->off, (Window){time, time + 1}))
                spare += (Ticks)crew->count * WHOLE_PERSON;
        }
        for (int32_t p = 0; p <= index; p++)
            spare -= certain_need(pins, p, skill, time);
        is_short = spare < 0;
        *lacking = skill;
    }
    return is_short;
}

static bool refuse_for_tool(Pins *pins, const PinnedTask *pin) {
    const OperationRules *rules = task_rules(pins->problem, pin->task);
    refuse(pins, pin, NONE, 0);
    pins->reason->lacks_tool = true;
    for (const ToolUse *use = rules->tools; use < rules->tools + rules->tool_count; use++)
        if (profile_free_until(&pins->timetable.partial.profiles[FIRST_TOOL + use->tool], pin->span,
                               use->count) < pin->span.end)
            pins->reason->tool = use->tool;
    return false;
}

/* False if it is proven that the pin cannot have what it needs in any case. */
static bool book_certain_part(Pins *pins, int32_t index) {
    const Problem *problem = pins->problem;
    Timetable *timetable = &pins->timetable;
    const PinnedTask *pin = &problem->pins[index];
    Decision decision = decision_of(problem, index);
    Activity part = {PIECE_WORK,
                     decision,
                     pin->span.start,
                     is_unbroken(problem, pin) ? window_length(pin->span) : 1,
                     true,
                     task_reservation(timetable, pin->task)};
    if (pins->states[index].leader == index && activity_fit(timetable, part).start > part.from) {
        fit_forget(timetable);
        SkillIndex lacking = ANY_SKILL;
        if (is_surely_short_handed(pins, index, &lacking)) {
            part.unbroken = false;
            bool can_start = activity_fit(timetable, part).start == part.from;
            refuse(pins, pin, NONE,
                   can_start && timetable->piece_count > timetable->pieces_kept
                       ? window_length(timetable->pieces[timetable->pieces_kept].span)
                       : 0);
            pins->reason->short_handed = true;
            pins->reason->skill = lacking;
            return false;
        }
    }
    if (tools_fit(timetable, &decision, 1, pin->span, 0) > pin->span.start)
        return refuse_for_tool(pins, pin);
    fit_book(timetable);
    return true;
}

/* Books the setup from this pin to the next on its unit. Returns by how much it is late. */
static Ticks book_setup(Pins *pins, int32_t index) {
    const Problem *problem = pins->problem;
    const PinState *state = &pins->states[index];
    const PinnedTask *next = &problem->pins[state->sets_up];
    Activity setup = {PIECE_SETUP, decision_of(problem, state->sets_up), state->end,
                      setup_time(machine_of(problem, next)->setups,
                                 problem->tasks[problem->pins[index].task].family,
                                 problem->tasks[next->task].family)};
    Ticks end = activity_fit(&pins->timetable, setup).end;
    fit_book(&pins->timetable);
    return ticks_max(0, end - next->span.start);
}

/* A setup between two pins is only reserved if it would otherwise find nobody, since that keeps all
 * other work out of the gap. Returns by how much the others are late, and reserves those from now.
 */
static Ticks try_other_setups(Pins *pins) {
    Problem *problem = pins->problem;
    Ticks total = 0;
    for (int32_t p = 0; p < problem->pin_count; p++) {
        int32_t next = pins->states[p].sets_up;
        if (next == NONE || problem->pins[next].has_reserved_setup)
            continue;
        Ticks late = ticks_min(book_setup(pins, p), TICKS_BEYOND);
        problem->pins[next].has_reserved_setup = late > 0;
        total = ticks_plus(total, late);
    }
    return total;
}

/* Books all of the pin's work, and a reserved setup after it. Returns by how much it is late. */
static Ticks book_whole(Pins *pins, int32_t index) {
    const Problem *problem = pins->problem;
    Timetable *timetable = &pins->timetable;
    const PinnedTask *pin = &problem->pins[index];
    PinState *state = &pins->states[index];
    Decision decision = decision_of(problem, index);
    Window span = pin->span;
    reservations_apply(timetable, &decision, 1, -1);
    if (state->leader == index)
        span = activity_fit(timetable, (Activity){PIECE_WORK, decision, span.start,
                                                  problem->tasks[pin->task].duration,
                                                  is_unbroken(problem, pin),
                                                  task_reservation(timetable, pin->task)});
    Ticks late = span.start - pin->span.start + ticks_max(0, span.end - state->latest_end);
    late += tools_fit(timetable, &decision, 1, span, 0) - span.start;
    fit_book(timetable);
    state->end = span.end;
    return late + (state->sets_up != NONE && problem->pins[state->sets_up].has_reserved_setup
                       ? book_setup(pins, index)
                       : 0);
}

/* Books all the pins in that order, and gives those that are late a higher priority. Returns by how
 * much they are in all. */
static Ticks book_round(Pins *pins, const Reservations *from, Keyed *order, Random *random) {
    Ticks total = 0;
    start_from(pins, from);
    for (int32_t place = 0; place < pins->problem->pin_count; place++) {
        Ticks late = book_whole(pins, order[place].item);
        total = ticks_plus(total, ticks_min(late, TICKS_NEVER));
        order[place].key = late > 0 ? random_index(random, place + 1) - 1 : place;
    }
    return total;
}

static void find_priorities(Pins *pins, const Reservations *certain) {
    const Problem *problem = pins->problem;
    size_t count = (size_t)problem->pin_count;
    for (int32_t p = 0; p < problem->pin_count; p++) {
        const WorkingTime *hours = machine_of(problem, &problem->pins[p])->hours;
        pins->order[p] = (Keyed){working_time_before(hours, pins->states[p].latest_end) -
                                     working_time_before(hours, problem->pins[p].span.end),
                                 p};
    }
    Random random = {0};
    Ticks least = TICKS_NEVER + 1;
    bool is_counted = problem->short_of_operators || problem->books_by_crew;
    int32_t rounds = is_counted ? count_min(MOST_ROUNDS, MOST_FITS / problem->pin_count) : 0;
    for (int32_t round = 0; round <= rounds && least > 0 && !arena_should_stop(pins->arena) &&
                            sort_keyed(pins->order, count, pins->arena->memory);
         round++) {
        Ticks late = book_round(pins, certain, pins->order, &random);
        late = is_counted ? ticks_plus(late, try_other_setups(pins)) : late;
        if (late < least)
            memcpy(pins->best_order, pins->order, count * sizeof *pins->order);
        least = ticks_min(least, late);
    }
    if (!arena_failed(pins->arena))
        book_round(pins, certain, pins->best_order, &random);
}

static bool settle(Pins *pins) {
    Problem *problem = pins->problem;
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++)
        pins->shortest_unpinned[m] = TICKS_NEVER;
    for (const Mode *mode = problem->modes; mode < problem->modes + problem->mode_count; mode++)
        if (problem->tasks[mode->task].unit == NONE)
            pins->shortest_unpinned[mode->machine] =
                ticks_min(pins->shortest_unpinned[mode->machine], mode->duration);
    for (int32_t p = 0; p < problem->pin_count; p++)
        if (!check_pin(pins, p))
            return false;
    pins->timetable.records = true;
    Reservations plain = problem->reservations[PINS_FIRST];
    if (problem->books_by_crew) {
        /* A trial tells which people could stay with each task; they are then asked first. */
        start_from(pins, &plain);
        for (int32_t p = 0; p < problem->pin_count; p++)
            book_whole(pins, p);
        plain.pins = keep_bookings(pins).pins;
    }
    start_from(pins, &plain);
    for (int32_t p = 0; p < problem->pin_count; p++)
        if (!book_certain_part(pins, p))
            return false;
    int32_t least_peak = peak_of_operators(pins);
    problem->reservations[PINS_IN_TURN] = keep_bookings(pins);
    find_priorities(pins, &problem->reservations[PINS_IN_TURN]);
    problem->reservations[PINS_FIRST] = keep_bookings(pins);
    problem->least_pinned_peak = least_peak;
    problem->pinned_peak = peak_of_operators(pins);
    return !arena_failed(pins->arena);
}

bool pins_settle(Problem *problem, Arena *arena, Bottleneck *reason, Arena *result) {
    size_t count = (size_t)problem->pin_count;
    if (count == 0)
        return true;
    Arena scratch = arena_open(arena->memory);
    Pins pins = {
        .problem = problem,
        .arena = arena,
        .result = result,
        .reason = reason,
        .states = ARENA_NEW(&scratch, PinState, count),
        .last_on_unit = ARENA_NEW(&scratch, int32_t, (size_t)problem->unit_count),
        .last_of_job = ARENA_NEW(&scratch, int32_t, (size_t)problem->job_count),
        .shortest_unpinned = ARENA_NEW(&scratch, Ticks, (size_t)problem->shop->machine_count),
        .order = ARENA_NEW(&scratch, Keyed, count),
        .best_order = ARENA_NEW(&scratch, Keyed, count),
    };
    bool settled = timetable_open(&pins.timetable, problem, &scratch) && settle(&pins);
    arena_close(&scratch);
    return settled;
}
