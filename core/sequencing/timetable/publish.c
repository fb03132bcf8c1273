/* From a plan to the caller's schedule. */
#include "core/model/solution.h"
#include "core/sequencing/timetable/activity.h"

enum {
    MOST_PARTS = 8,
    MOST_PLACEMENTS = 50000, /* beyond which the units are not tried one by one */
};

static bool is_no_worse(Timetable *timetable, const Plan *plan, const Score *score) {
    Score other = timetable_run(timetable, plan);
    return score_compare(timetable->problem, &other, score) <= 0;
}

static void spare_technicians(Timetable *timetable, const Plan *plan, const Score *score) {
    int32_t enough = timetable->most_technicians;
    int32_t peak = profile_peak(&timetable->partial.profiles[RESOURCE_TECHNICIANS]) / WHOLE_PERSON;
    for (int32_t low = 1, high = peak; low < high;) {
        timetable->most_technicians = low + (high - low) / 2;
        if (is_no_worse(timetable, plan, score))
            enough = high = timetable->most_technicians;
        else
            low = timetable->most_technicians + 1;
    }
    timetable->most_technicians = enough;
}

/* Lets these maintenance tasks go in as few parts as costs nothing: 1, 2, 4 and so on, up to
 * `known`, which is known to cost nothing. Beyond MOST_PARTS any piece will do. Returns the number.
 */
static Ticks fewest_parts(Timetable *timetable, const Plan *plan, const Score *score,
                          const Task *tasks, int32_t count, Ticks known) {
    for (Ticks parts = 1;; parts *= 2) {
        for (const Task *task = tasks; task < tasks + count; task++)
            timetable->least_pieces[task->unit] = parts <= MOST_PARTS ? task->duration / parts : 0;
        if (parts == known || is_no_worse(timetable, plan, score))
            return parts;
    }
}

static void spare_maintenance(Timetable *timetable, const Plan *plan) {
    const Problem *problem = timetable->problem;
    const Task *tasks = problem->tasks + problem->production_count;
    int32_t count = problem->task_count - problem->production_count;
    Score score = timetable_run(timetable, plan);
    spare_technicians(timetable, plan, &score);
    Ticks for_all = fewest_parts(timetable, plan, &score, tasks, count, 2 * MOST_PARTS);
    for (int32_t i = 0; (int64_t)count * problem->task_count <= MOST_PLACEMENTS && i < count; i++)
        fewest_parts(timetable, plan, &score, &tasks[i], 1, for_all);
}

/* The recorded pieces and bookings that one task brought, which lie between two marks. */
typedef struct {
    FitMark first, end;
} Recorded;

/* The moment at which the task first pauses though its machine could work, or TICKS_NEVER. */
static Ticks first_wait_for_people(const Timetable *timetable, Recorded own) {
    const Problem *problem = timetable->problem;
    for (size_t p = own.first.pieces; p + 1 < own.end.pieces; p++) {
        const Piece *piece = &timetable->pieces[p];
        const WorkingTime *hours = problem->machines[problem->machine_of[piece->unit]].hours;
        if (piece[0].kind == PIECE_WORK && piece[1].kind == PIECE_WORK &&
            working_time_before(hours, piece[0].span.end) <
                working_time_before(hours, piece[1].span.start))
            return piece->span.end;
    }
    return TICKS_NEVER;
}

/* Moves the task's setup as close to its work as the people who are left over allow. It stays if it
 * ends after `paused`, for then it may be the reason why other work pauses. */
static void put_off_setup(Timetable *timetable, Decision decision, Recorded own, Ticks paused) {
    Activity setup = {PIECE_SETUP, decision};
    Ticks end = 0;
    for (size_t p = own.first.pieces; p < own.end.pieces; p++) {
        const Piece *piece = &timetable->pieces[p];
        setup.length += piece->kind == PIECE_SETUP ? window_length(piece->span) : 0;
        end = piece->kind == PIECE_SETUP ? piece->span.end : end;
        if (piece->kind != PIECE_WORK)
            setup.from = ticks_max(setup.from, piece->span.end);
    }
    Ticks start = timetable->times[decision.task].span.start;
    if (setup.length == 0 || end > paused || end == start ||
        task_rules(timetable->problem, decision.task)->tool_count > 0)
        return;
    /* The new setup may overlap the old one, unless maintenance lies between. */
    setup.from = setup.from == end ? timetable->pieces[own.first.pieces].span.start : setup.from;
    Bookings old = {0};
    for (size_t b = own.first.bookings; b < own.end.bookings; b++, old.count++) {
        const Booking *booking = &timetable->bookings[b];
        if (booking->span.end > end || booking->resource == RESOURCE_TECHNICIANS)
            break;
    }
    old.items = old.count > 0 ? timetable->bookings + own.first.bookings : NULL;
    bookings_apply(timetable, old, -1);
    Window span;
    if (!activity_fit_late(timetable, setup, start, &span) || span.end <= end) {
        fit_forget(timetable);
        old.items = old.count > 0 ? timetable->bookings + own.first.bookings : NULL;
        bookings_apply(timetable, old, 1);
        return;
    }
    fit_book(timetable);
    for (size_t p = own.first.pieces; timetable->pieces[p].kind == PIECE_SETUP; p++)
        timetable->pieces[p].span = (Window){0};
    for (size_t b = 0; b < (size_t)old.count; b++)
        timetable->bookings[own.first.bookings + b].span = (Window){0};
}

/* A task can only pause for those before it in the list, or for what pinned tasks have reserved. So
 * the list is gone through backwards, with the first pause of all the later tasks. */
static void put_off_setups(Timetable *timetable, const Plan *plan, const FitMark *marks) {
    const Problem *problem = timetable->problem;
    Ticks paused = TICKS_NEVER;
    for (int32_t place = problem->task_count - 1; place >= 0; place--) {
        Recorded own = {marks[place], marks[place + 1]};
        if (own.first.pieces == own.end.pieces)
            continue;
        const Task *task = &problem->tasks[plan->decisions[place].task];
        if (!task_is_maintenance(task) && !has_reserved_setup(timetable, task))
            put_off_setup(timetable, plan->decisions[place], own, paused);
        if (problem->short_of_operators || problem->counts_operators || problem->books_by_crew)
            paused = ticks_min(paused, first_wait_for_people(timetable, own));
    }
}

typedef struct {
    const Timetable *timetable;
    const Plan *plan;
    int32_t *places; /* per task, in the plan */
    int32_t *counts; /* per task: the members of the load that it leads */
    int32_t loads;
    Schedule *schedule;
} Publisher;

static void add_piece(Publisher *publisher, const Piece *piece) {
    const Problem *problem = publisher->timetable->problem;
    Schedule *schedule = publisher->schedule;
    const Task *task = &problem->tasks[piece->task];
    MachineIndex machine = problem->machine_of[piece->unit];
    int32_t unit = piece->unit - problem->machines[machine].first_unit;
    Window span = piece->span;
    if (piece->kind == PIECE_WORK) {
        const Decision *members = publisher->plan->decisions + publisher->places[piece->task];
        int32_t load = problem->machines[machine].capacity > 0 ? ++publisher->loads : 0;
        for (int32_t i = 0; i < publisher->counts[piece->task]; i++)
            schedule->segments[schedule->segment_count++] =
                (Segment){span.start, span.end, problem->tasks[members[i].task].operation,
                          machine,    unit,     load};
    } else if (piece->kind == PIECE_SETUP) {
        int32_t before = publisher->timetable->times[piece->task].unit_before;
        FamilyIndex from = before == NONE ? problem->machines[machine].initial_family
                                          : problem->tasks[before].family;
        schedule->setups[schedule->setup_count++] =
            (Setup){span.start, span.end, task->operation, machine, unit, from, task->family};
    } else {
        schedule->services[schedule->service_count++] =
            (Service){span.start, span.end, machine, unit, 0};
    }
}

static void publish_pieces(Publisher *publisher, Arena *scratch, Arena *result) {
    const Timetable *timetable = publisher->timetable;
    Keyed *order = ARENA_NEW(scratch, Keyed, timetable->piece_count);
    size_t count = 0;
    size_t counts[PIECE_KINDS] = {0};
    for (size_t p = 0; order && p < timetable->piece_count; p++) {
        const Piece *piece = &timetable->pieces[p];
        if (window_length(piece->span) == 0)
            continue;
        order[count++] = (Keyed){piece->span.start, (int32_t)p};
        counts[piece->kind] +=
            piece->kind == PIECE_WORK ? (size_t)publisher->counts[piece->task] : 1;
    }
    *publisher->schedule =
        (Schedule){.segments = ARENA_NEW(result, Segment, counts[PIECE_WORK]),
                   .services = ARENA_NEW(result, Service, counts[PIECE_MAINTENANCE]),
                   .setups = ARENA_NEW(result, Setup, counts[PIECE_SETUP])};
    if (arena_failed(result) || !sort_keyed(order, count, result->memory))
        return;
    for (size_t p = 0; p < count; p++)
        add_piece(publisher, &timetable->pieces[order[p].item]);
}

static void publish_assignments(const Publisher *publisher, Arena *scratch, Arena *result) {
    const Timetable *timetable = publisher->timetable;
    const Problem *problem = timetable->problem;
    Keyed *order = ARENA_NEW(scratch, Keyed, timetable->booking_count);
    size_t count = 0;
    for (size_t b = 0; order && b < timetable->booking_count; b++) {
        const Booking *booking = &timetable->bookings[b];
        if (booking->resource >= problem->first_crew && window_length(booking->span) > 0)
            order[count++] = (Keyed){booking->span.start, (int32_t)b};
    }
    Assignment *assignments = ARENA_NEW(result, Assignment, count);
    if (!assignments || !sort_keyed(order, count, result->memory))
        return;
    for (size_t a = 0; a < count; a++) {
        const Booking *booking = &timetable->bookings[order[a].item];
        int32_t unit = publisher->plan->decisions[publisher->places[booking->task]].unit;
        MachineIndex machine = problem->machine_of[unit];
        assignments[a] = (Assignment){booking->span.start,
                                      booking->span.end,
                                      problem->tasks[booking->task].operation,
                                      machine,
                                      unit - problem->machines[machine].first_unit,
                                      booking->resource - problem->first_crew,
                                      booking->skill,
                                      booking->amount};
    }
    publisher->schedule->assignments = assignments;
    publisher->schedule->assignment_count = count;
}

/* Places the plan with every piece recorded. Returns a mark for each place of the list, and one
 * more; NULL without memory. */
static FitMark *record(Timetable *timetable, const Publisher *publisher, Arena *scratch) {
    const Plan *plan = publisher->plan;
    int32_t count = timetable->problem->task_count;
    FitMark *marks = ARENA_NEW(scratch, FitMark, (size_t)count + 1);
    timetable->records = true;
    timetable_reset(timetable, plan);
    for (int32_t place = 0; marks && place < count;) {
        int32_t next = timetable_place(timetable, plan, place, place + 1);
        publisher->counts[plan->decisions[place].task] = next - place;
        for (; place < next; place++) {
            publisher->places[plan->decisions[place].task] = place;
            marks[place + 1] = fit_mark(timetable);
        }
    }
    return arena_failed(scratch) ? NULL : marks;
}

bool publish_plan(Timetable *timetable, const Plan *plan, Arena *result, Schedule *schedule) {
    const Problem *problem = timetable->problem;
    size_t tasks = (size_t)problem->task_count;
    if (problem->task_count > problem->production_count)
        spare_maintenance(timetable, plan);
    Arena scratch = arena_open(result->memory);
    Publisher publisher = {timetable, plan, ARENA_NEW(&scratch, int32_t, tasks),
                           ARENA_NEW(&scratch, int32_t, tasks), .schedule = schedule};
    const FitMark *marks = record(timetable, &publisher, &scratch);
    if (marks && problem->counts_operators)
        profile_cap(&timetable->partial.profiles[RESOURCE_OPERATORS],
                    in_hundredths(timetable_score(timetable).figures.operators));
    if (marks && problem->has_setups)
        put_off_setups(timetable, plan, marks);
    if (marks)
        publish_pieces(&publisher, &scratch, result);
    if (problem->books_by_crew && !arena_failed(result))
        publish_assignments(&publisher, &scratch, result);
    arena_close(&scratch);
    return !arena_failed(result) && technicians_name(schedule, problem->unit_count, result->memory);
}
