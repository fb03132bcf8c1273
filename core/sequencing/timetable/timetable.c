#include "core/sequencing/timetable/activity.h"

#include <string.h>

PartialSchedule partial_make(const Problem *problem, Arena *arena) {
    PartialSchedule partial = {ARENA_NEW(arena, UnitTimes, (size_t)problem->unit_count),
                               ARENA_NEW(arena, JobTimes, (size_t)problem->job_count),
                               ARENA_NEW(arena, Profile, (size_t)problem->resource_count)};
    for (int32_t r = 0; partial.profiles && r < problem->resource_count; r++)
        partial.profiles[r].arena = arena;
    return partial;
}

void partial_copy(PartialSchedule *to, const PartialSchedule *from, const Problem *problem) {
    memcpy(to->units, from->units, (size_t)problem->unit_count * sizeof *to->units);
    memcpy(to->jobs, from->jobs, (size_t)problem->job_count * sizeof *to->jobs);
    for (int32_t r = 0; r < problem->resource_count; r++)
        profile_copy(&to->profiles[r], &from->profiles[r]);
    to->violation = from->violation;
    to->setup_time = from->setup_time;
    to->work_time = from->work_time;
    to->splits = from->splits;
}

size_t partial_bytes(const PartialSchedule *partial, const Problem *problem) {
    size_t bytes = (size_t)problem->unit_count * sizeof(UnitTimes) +
                   (size_t)problem->job_count * sizeof(JobTimes);
    for (int32_t r = 0; r < problem->resource_count; r++)
        bytes += sizeof(Profile) + partial->profiles[r].count * sizeof(Step);
    return bytes;
}

bool timetable_open(Timetable *timetable, const Problem *problem, Arena *arena) {
    size_t tasks = (size_t)problem->task_count;
    *timetable = (Timetable){
        .problem = problem,
        .partial = partial_make(problem, arena),
        .times = ARENA_NEW(arena, TaskTimes, tasks),
        .latest_end = problem->shop->known_until,
        .most_technicians = problem->shop->technicians,
        .least_pieces = ARENA_NEW(arena, Ticks, (size_t)problem->unit_count),
        .tool_amounts = ARENA_NEW(arena, int32_t, (size_t)problem->shop->sequencing->tool_count),
        .in_load =
            ARENA_NEW(arena, bool, problem->has_ovens ? tasks + (size_t)problem->job_count : 0),
        .arena = arena,
    };
    if (problem->books_by_crew)
        timetable->team = team_make(timetable, arena);
    /* Each profile now gets room for either of its bases, so that no reset can fail. */
    for (int32_t r = 0; !arena_failed(arena) && r < problem->resource_count; r++)
        for (PinPriority priority = 0; priority < PIN_PRIORITIES; priority++)
            profile_reset(&timetable->partial.profiles[r],
                          problem->reservations[priority].capacities[r], UNLIMITED);
    return !arena_failed(arena);
}

void timetable_reset(Timetable *timetable, const Plan *plan) {
    const Problem *problem = timetable->problem;
    PartialSchedule *partial = &timetable->partial;
    for (int32_t unit = 0; unit < problem->unit_count; unit++)
        partial->units[unit] = (UnitTimes){
            .family = problem->machines[problem->machine_of[unit]].initial_family, .last = NONE};
    for (int32_t t = problem->production_count; t < problem->task_count; t++)
        partial->units[problem->tasks[t].unit].maintenance_left = problem->tasks[t].duration;
    for (JobIndex j = 0; j < problem->job_count; j++)
        partial->jobs[j] = (JobTimes){.ready = problem->jobs[j].release, .last = NONE};
    /* Under a cap below their own peak, the pinned tasks cannot run as they reserved. */
    timetable->reservations =
        &problem->reservations[plan->operators < problem->pinned_peak ? PINS_IN_TURN
                                                                      : plan->pin_priority];
    for (int32_t r = 0; r < problem->resource_count; r++) {
        int32_t people = r == RESOURCE_OPERATORS     ? plan->operators
                         : r == RESOURCE_TECHNICIANS ? timetable->most_technicians
                                                     : UNLIMITED;
        profile_reset(&partial->profiles[r], timetable->reservations->capacities[r],
                      in_hundredths(people));
    }
    timetable->counts_operators =
        problem->counts_operators ||
        (problem->short_of_operators &&
         (!problem->books_by_crew || problem->shop->sequencing->most_operators > 0));
    partial->violation = partial->setup_time = partial->work_time = 0;
    partial->splits = 0;
    timetable->pieces_kept = timetable->bookings_kept = 0;
    fit_forget(timetable);
}

/* Keeps the unit's own profile, where it has one, for tasks that fill its gaps. */
static void book_unit(Timetable *timetable, int32_t unit, Window span) {
    const Problem *problem = timetable->problem;
    const ProblemMachine *machine = &problem->machines[problem->machine_of[unit]];
    if (machine->first_resource != NONE)
        profile_book(&timetable->partial.profiles[unit_resource(machine, unit)], span, 1);
}

static void book_pieces_on_unit(Timetable *timetable) {
    for (size_t p = timetable->pieces_kept; p < timetable->piece_count; p++)
        book_unit(timetable, timetable->pieces[p].unit, timetable->pieces[p].span);
}

static void maintain_while_waiting(Timetable *timetable, Decision decision, Window wait) {
    UnitTimes *unit = &timetable->partial.units[decision.unit];
    if (unit->maintenance_left == 0 || wait.start >= wait.end)
        return;
    activity_fit(timetable, (Activity){PIECE_MAINTENANCE, decision, wait.start,
                                       ticks_min(unit->maintenance_left, window_length(wait))});
    /* Each piece has one booking, of a technician. Both are cut off at the end of the wait. */
    FitMark kept = {timetable->pieces_kept, timetable->bookings_kept};
    Ticks done = 0;
    for (; kept.pieces < timetable->piece_count && kept.bookings < timetable->booking_count &&
           timetable->pieces[kept.pieces].span.start < wait.end;
         kept.pieces++, kept.bookings++) {
        Window *span = &timetable->pieces[kept.pieces].span;
        timetable->bookings[kept.bookings].span.end = span->end = ticks_min(span->end, wait.end);
        done += window_length(*span);
    }
    if (done == 0 ||
        (done < unit->maintenance_left && done < timetable->least_pieces[decision.unit])) {
        fit_forget(timetable);
        return;
    }
    fit_rewind(timetable, kept);
    unit->maintenance_left -= done;
    unit->maintenance_end = timetable->pieces[kept.pieces - 1].span.end;
    book_pieces_on_unit(timetable);
    fit_book(timetable);
}

static void commit_maintenance(Timetable *timetable, Decision decision, const Slot *slot) {
    UnitTimes *unit = &timetable->partial.units[decision.unit];
    book_pieces_on_unit(timetable);
    fit_book(timetable);
    if (unit->maintenance_left > 0)
        unit->free = unit->maintenance_end = slot->span.end;
    unit->maintenance_left = 0;
    Ticks end = unit->maintenance_end;
    timetable->partial.jobs[timetable->problem->tasks[decision.task].job] =
        (JobTimes){end, {end, end}, 1, decision.task};
    timetable->times[decision.task] =
        (TaskTimes){slot->span, .job_end = end, .job_before = NONE, .unit_before = unit->last};
}

/* Enters the task's times for itself, its job and its unit. */
static inline void enter(Timetable *timetable, Decision decision, Window span, Keyed ready) {
    const Problem *problem = timetable->problem;
    const Task *task = &problem->tasks[decision.task];
    UnitTimes *unit = &timetable->partial.units[decision.unit];
    JobTimes *job = &timetable->partial.jobs[task->job];
    TaskTimes *times = &timetable->times[decision.task];
    job->last = span.end + task->wait > job->ready ? decision.task : job->last;
    job->ready = ticks_max(job->ready, span.end + task->wait);
    job->span.start = job->placed == 0 ? span.start : ticks_min(job->span.start, span.start);
    job->span.end = ticks_max(job->span.end, span.end);
    times->span = span;
    times->ready = ready.key;
    times->first_lot = TICKS_NEVER;
    times->job_end = ++job->placed == problem->jobs[task->job].task_count ? job->span.end : 0;
    times->job_before = ready.item;
    times->unit_before = unit->last;
    unit->free = ticks_max(unit->free, span.end);
    unit->family = task->family;
    unit->last = decision.task;
}

static void commit_released(Timetable *timetable, const Decision *decisions, const Slot *slot) {
    const Problem *problem = timetable->problem;
    PartialSchedule *partial = &timetable->partial;
    Decision first = decisions[0];
    if (task_is_maintenance(&problem->tasks[first.task])) {
        commit_maintenance(timetable, first, slot);
        return;
    }
    bool on_oven = problem->machines[problem->machine_of[first.unit]].capacity > 0;
    int32_t lots = on_oven ? 1 : task_rules(problem, first.task)->transfer_lots;
    Ticks first_lot =
        lots > 1 ? fit_moment_after(timetable, timetable->pieces_kept,
                                    ticks_shared(problem->modes[first.mode].duration, lots))
                 : TICKS_NEVER;
    Ticks free = partial->units[first.unit].free;
    bool fills_gaps = decision_fills_gaps(problem, first);
    partial->splits -= (first.flags & WAITS_FOR_NEXT_PERIOD) != 0;
    if (fills_gaps) {
        partial->splits += (int32_t)(timetable->piece_count - timetable->pieces_kept);
        book_pieces_on_unit(timetable);
    } else {
        book_unit(timetable, first.unit, slot->span);
    }
    fit_book(timetable);
    if (!fills_gaps && partial->units[first.unit].maintenance_left > 0) {
        maintain_while_waiting(timetable, first, (Window){free, slot->setup_span.start});
        maintain_while_waiting(timetable, first, (Window){slot->setup_span.end, slot->span.start});
    }
    partial->violation = ticks_plus(partial->violation, slot->missed);
    partial->setup_time += slot->setup;
    partial->work_time += on_oven ? window_length(slot->span) : problem->modes[first.mode].duration;
    partial->units[first.unit].free = ticks_max(free, slot->setup_span.end);
    for (int32_t i = 0; i < slot->count; i++) {
        enter(timetable, decisions[i], slot->span,
              task_ready(timetable, decisions[i].task, !on_oven));
        timetable->times[decisions[i].task].first_lot = first_lot;
        timetable->times[decisions[i].task].missed = i == 0 ? slot->missed : 0;
    }
}

void timetable_commit(Timetable *timetable, const Decision *decisions, const Slot *slot) {
    reservations_apply(timetable, decisions, slot->count, -1);
    commit_released(timetable, decisions, slot);
}

/* The times of work that needs any one person throughout, who is booked if operators are counted.
 */
static inline Window take_operator(Timetable *timetable, const WorkingTime *hours, Ticks from,
                                   Ticks length, bool unbroken) {
    if (!timetable->counts_operators)
        return working_time_span(hours, from, length, unbroken);
    Profile *operators = &timetable->partial.profiles[RESOURCE_OPERATORS];
    for (Ticks start = NONE; unbroken && from > start;) {
        start = working_time_unbroken(hours, from, length);
        from = profile_first_fit(operators, (Window){start, start + length}, length, WHOLE_PERSON);
    }
    return profile_take(operators, hours, from, length, WHOLE_PERSON);
}

/* The same as a fit and a commit, for a task that Task.is_simple. The searches spend most of their
 * time here, so it lists no pieces and books as it goes. */
static inline void place_simple(Timetable *timetable, Decision decision) {
    const Problem *problem = timetable->problem;
    const Task *task = &problem->tasks[decision.task];
    const Mode *mode = &problem->modes[decision.mode];
    const ProblemMachine *machine = &problem->machines[mode->machine];
    const UnitTimes *unit = &timetable->partial.units[decision.unit];
    const JobTimes *job = &timetable->partial.jobs[task->job];
    Keyed ready = {job->ready, job->last};
    if (problem->jobs_before.first && job->placed == 0)
        ready = task_ready(timetable, decision.task, false);
    Ticks free = unit->free;
    Ticks setup = setup_time(machine->setups, unit->family, task->family);
    timetable->partial.setup_time += setup;
    timetable->partial.work_time += mode->duration;
    Window span;
    if (!problem->has_calendars && !timetable->counts_operators) {
        span.start = ticks_max(free + setup, ready.key);
        span.end = span.start + mode->duration;
    } else {
        if (setup > 0)
            free = take_operator(timetable, machine->hours, free, setup, false).end;
        span = take_operator(timetable, machine->hours, ticks_max(free, ready.key), mode->duration,
                             task_is_unbroken(task));
    }
    enter(timetable, decision, span, ready);
}

int32_t timetable_place(Timetable *timetable, const Plan *plan, int32_t from, int32_t until) {
    const Problem *problem = timetable->problem;
    while (from < until) {
        const Decision *decision = &plan->decisions[from];
        if (problem->tasks[decision->task].is_simple && !decision->flags && !timetable->records) {
            place_simple(timetable, *decision);
            from++;
        } else {
            Slot slot = fit_released(timetable, decision, problem->task_count - from);
            commit_released(timetable, decision, &slot);
            from += slot.count;
        }
    }
    return from;
}

Score timetable_score(const Timetable *timetable) {
    const Problem *problem = timetable->problem;
    const PartialSchedule *partial = &timetable->partial;
    Score score = {partial->violation, .splits = partial->splits,
                   .setup_time = partial->setup_time};
    for (JobIndex j = 0; j < problem->job_count; j++) {
        const JobTimes *times = &partial->jobs[j];
        if (times->placed == 0)
            continue;
        score_add_job(&score, &problem->jobs[j], times->span.end, timetable->latest_end);
        score.open_time = ticks_plus(score.open_time, window_length(times->span));
    }
    if (problem->counts_operators)
        score.figures.operators = (int32_t)ticks_shared(
            profile_peak(&partial->profiles[RESOURCE_OPERATORS]), WHOLE_PERSON);
    return score;
}

Score timetable_run(Timetable *timetable, const Plan *plan) {
    timetable_reset(timetable, plan);
    timetable_place(timetable, plan, 0, timetable->problem->task_count);
    return timetable_score(timetable);
}

int64_t timetable_cost(const Timetable *timetable) {
    enum {
        PLAIN = 18,
        WITH_CALENDARS = 45,
        WITH_OPERATORS = 135,
        NOT_SIMPLE = 110,
        PER_TOOL = 90,
        PER_MEMBER = 180,
        PER_CREW = 16,
    };
    const Problem *problem = timetable->problem;
    bool counts = problem->short_of_operators || problem->counts_operators;
    int64_t cost = counts && !problem->books_by_crew
                       ? WITH_OPERATORS + count_min(problem->most_busy, problem->task_count)
                   : problem->has_calendars ? WITH_CALENDARS
                                            : PLAIN;
    int64_t extra = (int64_t)(problem->task_count - problem->simple_count) * (NOT_SIMPLE + cost) +
                    problem->tool_uses * PER_TOOL + problem->pin_count * cost;
    if (problem->books_by_crew)
        extra += problem->team_members * PER_MEMBER +
                 (int64_t)problem->task_count * problem->shop->crew_count * PER_CREW;
    return cost + extra / problem->task_count;
}
