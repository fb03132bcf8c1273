/* Where a task or a load would go: its setup, its work and its tools, after its predecessors. */
#include "core/sequencing/timetable/activity.h"

/* The tasks that are placed together: one, or the members of a load. */
typedef struct {
    const Decision *members;
    int32_t count;
    Ticks length; /* of the longest */
    Ticks pin;    /* the start of those that are pinned, or NONE */
    bool on_oven;
    bool has_tools;
    Bookings reserved; /* of the member for which people are reserved */
} Load;

static bool passes_lots(const Timetable *timetable, int32_t before, int32_t task) {
    return timetable->times[before].first_lot < TICKS_NEVER &&
           !timetable->problem->tasks[task].takes_whole;
}

Keyed task_ready(const Timetable *timetable, int32_t index, bool lots) {
    const Problem *problem = timetable->problem;
    const JobTimes *jobs = timetable->partial.jobs;
    JobIndex job = problem->tasks[index].job;
    bool parallel = problem->jobs[job].parallel;
    if (!parallel && jobs[job].placed > 0)
        return (Keyed){jobs[job].ready, jobs[job].last};
    Keyed ready = {problem->jobs[job].release, NONE};
    int32_t count = arcs_count(&problem->tasks_before, index);
    for (int32_t a = 0; a < count; a++) {
        int32_t before = arcs_item(&problem->tasks_before, index, a);
        const TaskTimes *times = &timetable->times[before];
        Ticks time =
            (lots && passes_lots(timetable, before, index) ? times->first_lot : times->span.end) +
            problem->tasks[before].wait;
        ready = time > ready.key ? (Keyed){time, before} : ready;
    }
    for (int32_t a = 0; count == 0 && a < arcs_count(&problem->jobs_before, job); a++) {
        const JobTimes *before = &jobs[arcs_item(&problem->jobs_before, job, a)];
        ready = before->ready > ready.key ? (Keyed){before->ready, before->last} : ready;
    }
    return ready;
}

Ticks timetable_ready(const Timetable *timetable, int32_t task) {
    return task_ready(timetable, task, true).key;
}

/* Adds the task's tools to Timetable.tool_amounts; with a `sign` of -1, takes them off. False, with
 * nothing added, if there are not that many. */
static bool count_tools(Timetable *timetable, int32_t task, int32_t sign) {
    const Problem *problem = timetable->problem;
    if (problem->tool_uses == 0)
        return true;
    const OperationRules *rules = task_rules(problem, task);
    for (int32_t u = 0; sign > 0 && u < rules->tool_count; u++) {
        ToolUse use = rules->tools[u];
        int32_t counted = timetable->tool_amounts[use.tool];
        if (counted > 0 && use.count > problem->shop->sequencing->tools[use.tool].count - counted)
            return false;
    }
    for (int32_t u = 0; u < rules->tool_count; u++)
        timetable->tool_amounts[rules->tools[u].tool] += sign * rules->tools[u].count;
    return true;
}

static void set_in_load(Timetable *timetable, int32_t task, bool is_in) {
    const Problem *problem = timetable->problem;
    timetable->in_load[task] = is_in;
    timetable->in_load[problem->task_count + problem->tasks[task].job] = is_in;
}

/* Whether the task must come after one of the load's members, or cannot run beside it. */
static bool follows_member(const Timetable *timetable, int32_t task) {
    const Problem *problem = timetable->problem;
    const bool *jobs = timetable->in_load + problem->task_count;
    JobIndex job = problem->tasks[task].job;
    bool follows = jobs[job] && !problem->jobs[job].parallel;
    for (int32_t a = 0; a < arcs_count(&problem->tasks_before, task); a++)
        follows |= timetable->in_load[arcs_item(&problem->tasks_before, task, a)];
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, job); a++)
        follows |= jobs[arcs_item(&problem->jobs_before, job, a)];
    return follows;
}

static Ticks pin_start(const Problem *problem, const Task *task) {
    return task->pin == NONE ? NONE : problem->pins[task->pin].span.start;
}

/* Takes in the decisions after the first for as long as they ask for the same load and may share
 * it. */
static void fill_load(Timetable *timetable, Load *load, int32_t most, int64_t room) {
    const Problem *problem = timetable->problem;
    const Decision *first = load->members;
    set_in_load(timetable, first->task, true);
    count_tools(timetable, first->task, 1);
    room -= task_size(problem, first->task);
    for (; load->count < most && decisions_share_load(first[0], first[load->count]);
         load->count++) {
        Decision next = first[load->count];
        const Task *task = &problem->tasks[next.task];
        Ticks pin = pin_start(problem, task);
        if (task_is_maintenance(task) || task->family != problem->tasks[first->task].family ||
            task_size(problem, next.task) > room || follows_member(timetable, next.task) ||
            (pin != NONE && load->pin != NONE && pin != load->pin) ||
            !count_tools(timetable, next.task, 1))
            break;
        set_in_load(timetable, next.task, true);
        room -= task_size(problem, next.task);
        load->length = ticks_max(load->length, problem->modes[next.mode].duration);
        load->pin = ticks_max(load->pin, pin);
        load->has_tools |= task_rules(problem, next.task)->tool_count > 0;
    }
    for (int32_t i = 0; i < load->count; i++) {
        set_in_load(timetable, first[i].task, false);
        count_tools(timetable, first[i].task, -1);
    }
}

Ticks tools_fit(Timetable *timetable, const Decision *members, int32_t count, Window span,
                Ticks least) {
    const Problem *problem = timetable->problem;
    int32_t *amounts = timetable->tool_amounts;
    size_t first = timetable->booking_count;
    for (int32_t i = 0; i < count; i++) {
        const OperationRules *rules = task_rules(problem, members[i].task);
        for (int32_t u = 0; u < rules->tool_count; u++)
            fit_add_booking(timetable, (Booking){span, FIRST_TOOL + rules->tools[u].tool,
                                                 rules->tools[u].count, .task = members[i].task});
    }
    size_t end = timetable->booking_count;
    const Booking *bookings = timetable->bookings;
    for (size_t b = first; b < end; b++)
        amounts[bookings[b].resource - FIRST_TOOL] += bookings[b].amount;
    /* The tools are asked in turn, until all agree on a start. */
    Window held = span;
    for (size_t b = first, agreed = 0; agreed < end - first; b = b + 1 < end ? b + 1 : first) {
        Ticks start = profile_first_fit(&timetable->partial.profiles[bookings[b].resource], held,
                                        least, amounts[bookings[b].resource - FIRST_TOOL]);
        agreed = start > held.start ? 1 : agreed + 1;
        held = (Window){start, ticks_max(held.end, start + least)};
    }
    for (size_t b = first; b < end; b++)
        amounts[bookings[b].resource - FIRST_TOOL] = 0;
    timetable->booking_count = held.start > span.start ? first : end;
    return held.start;
}

/* The work in the pieces from `first` on that is done after `time`. */
static Ticks work_after(const Timetable *timetable, size_t first, Ticks time) {
    Ticks work = 0;
    for (size_t p = first; p < timetable->piece_count; p++) {
        Window span = timetable->pieces[p].span;
        work += ticks_max(0, span.end - ticks_max(span.start, time));
    }
    return work;
}

/* A task that starts on a predecessor's first lot must still have a lot of its own to do when the
 * last one arrives. Returns by how much work the pieces from `first` on run ahead of that. If they
 * all end before it arrives, which may be much later, `*from` is raised to what the calendar asks.
 */
static Ticks lead_over_lots(const Timetable *timetable, const Load *load, size_t first,
                            Ticks *from) {
    const Problem *problem = timetable->problem;
    int32_t task = load->members->task;
    const WorkingTime *hours = problem->machines[problem->machine_of[load->members->unit]].hours;
    Ticks lead = 0;
    for (int32_t a = 0; a < arcs_count(&problem->tasks_before, task); a++) {
        int32_t before = arcs_item(&problem->tasks_before, task, a);
        if (!passes_lots(timetable, before, task))
            continue;
        Ticks arrival = timetable->times[before].span.end + problem->tasks[before].wait;
        Ticks lot = ticks_shared(load->length, task_rules(problem, before)->transfer_lots);
        Ticks left = work_after(timetable, first, arrival);
        lead = ticks_max(lead, lot - left);
        Ticks worked = working_time_before(hours, arrival) - (load->length - lot);
        if (left == 0 && worked > 0)
            *from = ticks_max(*from, working_time_reaches(hours, worked));
    }
    return lead;
}

/* Fits the work from `from` on, or at its pin. Returns by how much a pinned task is too early for
 * its predecessors' lots. */
static Ticks fit_work(Timetable *timetable, const Load *load, Ticks from, Slot *slot) {
    const Problem *problem = timetable->problem;
    Decision decision = load->members[0];
    const Task *task = &problem->tasks[decision.task];
    Activity work = {PIECE_WORK,
                     decision,
                     load->pin != NONE ? load->pin : from,
                     load->length,
                     load->on_oven || task_is_unbroken(task),
                     load->reserved};
    if (decision.flags & WAITS_FOR_EARLIER_START && load->pin == NONE)
        work.from = ticks_max(from, problem->earlier->tasks[decision.task].span.start);
    FitMark mark = fit_mark(timetable);
    slot->span = activity_fit(timetable, work);
    if (decision.flags & WAITS_FOR_NEXT_PERIOD && load->pin == NONE &&
        timetable->piece_count > mark.pieces + 1) {
        work.from = timetable->pieces[mark.pieces + 1].span.start;
        fit_rewind(timetable, mark);
        slot->span = activity_fit(timetable, work);
    }
    while (problem->has_lots && !load->on_oven && !arena_failed(timetable->arena)) {
        Ticks lead = lead_over_lots(timetable, load, mark.pieces, &work.from);
        if (lead == 0 || load->pin != NONE)
            return lead;
        work.from = ticks_max(work.from, fit_moment_after(timetable, mark.pieces, lead));
        slot->waits_for_lots = true;
        fit_rewind(timetable, mark);
        slot->span = activity_fit(timetable, work);
    }
    return 0;
}

/* A setup holds its task's tools, so it is put off until shortly before the work. The setup's
 * pieces and bookings were made since `mark`, and the work's after them. */
static void put_off_setup(Timetable *timetable, const Load *load, FitMark mark, Slot *slot) {
    Activity setup = {PIECE_SETUP, load->members[0], slot->setup_span.start, slot->setup};
    Ticks start = slot->span.start;
    fit_rewind(timetable, mark);
    if (!activity_fit_late(timetable, setup, start, &slot->setup_span))
        slot->setup_span = activity_fit(timetable, setup);
    Decision decision = load->members[0];
    decision.flags &= (uint8_t)~WAITS_FOR_NEXT_PERIOD;
    Load waited = *load;
    waited.members = &decision;
    fit_work(timetable, &waited, start, slot);
}

/* Returns `from`, or a later moment before which the tools cannot be had. */
static Ticks fit_from(Timetable *timetable, const Load *load, Ticks from, Slot *slot) {
    Decision decision = load->members[0];
    FitMark mark = fit_mark(timetable);
    slot->setup_span = (Window){from, from};
    if (slot->setup > 0)
        slot->setup_span = activity_fit(
            timetable, (Activity){PIECE_SETUP, decision, from, slot->setup, false, load->reserved});
    Ticks ready = ticks_max(slot->setup_span.end, slot->job_ready);
    slot->missed = fit_work(timetable, load, ready, slot);
    if (load->pin != NONE)
        slot->missed += ticks_max(ready, slot->span.start) - load->pin;
    if (!load->has_tools)
        return from;
    if (slot->setup > 0 && slot->setup_span.end < slot->span.start && load->pin == NONE &&
        !(decision.flags & SETS_UP_EARLY))
        put_off_setup(timetable, load, mark, slot);
    Ticks free = tools_fit(timetable, load->members, load->count, slot->span, load->length);
    if (free > slot->span.start && load->pin != NONE)
        slot->missed += free - slot->span.start;
    else if (free > slot->span.start)
        return free;
    Window held = {slot->setup_span.start, slot->span.start};
    if (slot->setup == 0 || held.start >= held.end)
        return from;
    free = tools_fit(timetable, load->members, 1, held, 0);
    return free > held.start ? free : from;
}

void reservations_apply(Timetable *timetable, const Decision *decisions, int32_t count,
                        int32_t sign) {
    for (int32_t i = 0; timetable->reservations->pins && i < count; i++)
        bookings_apply(timetable, task_reservation(timetable, decisions[i].task), sign);
}

Slot fit_released(Timetable *timetable, const Decision *decisions, int32_t count) {
    const Problem *problem = timetable->problem;
    const Task *task = &problem->tasks[decisions->task];
    const Mode *mode = &problem->modes[decisions->mode];
    const ProblemMachine *machine = &problem->machines[mode->machine];
    const UnitTimes *unit = &timetable->partial.units[decisions->unit];
    Slot slot = {{unit->free, unit->free}, .setup_span = {unit->free, unit->free}, .count = 1};
    fit_forget(timetable);
    if (task_is_maintenance(task)) {
        Activity rest = {PIECE_MAINTENANCE, *decisions, unit->free, unit->maintenance_left};
        slot.span = rest.length > 0 ? activity_fit(timetable, rest) : slot.span;
        return slot;
    }
    Load load = {decisions,
                 1,
                 mode->duration,
                 pin_start(problem, task),
                 machine->capacity > 0,
                 task_rules(problem, decisions->task)->tool_count > 0};
    if (load.on_oven && count > 1)
        fill_load(timetable, &load, count, machine->capacity);
    slot.count = load.count;
    for (int32_t i = 0; i < load.count; i++)
        slot.job_ready =
            ticks_max(slot.job_ready, task_ready(timetable, decisions[i].task, !load.on_oven).key);
    for (int32_t i = 0; load.pin != NONE && i < load.count; i++) {
        Bookings own = task_reservation(timetable, decisions[i].task);
        bookings_apply(timetable, own, -1);
        for (int32_t b = 0; b < own.count; b++)
            load.reserved = own.items[b].resource >= problem->first_crew ? own : load.reserved;
    }
    if (load.pin == NONE || unit->last != NONE)
        slot.setup = setup_time(machine->setups, unit->family, task->family);
    Ticks from = decision_fills_gaps(problem, *decisions) ? 0 : unit->free;
    for (Ticks later = 0; (later = fit_from(timetable, &load, from, &slot)) > from; from = later) {
        fit_forget(timetable);
        slot.lacks_tool = true;
    }
    slot.missed += has_reserved_setup(timetable, task) && unit->last != NONE &&
                   problem->tasks[unit->last].pin == NONE;
    slot.missed += load.on_oven && task_size(problem, decisions->task) > machine->capacity;
    return slot;
}

Slot timetable_fit(Timetable *timetable, const Decision *decisions, int32_t count) {
    Slot slot = fit_released(timetable, decisions, count);
    reservations_apply(timetable, decisions, slot.count, 1);
    return slot;
}
