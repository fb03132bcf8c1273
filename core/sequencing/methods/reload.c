/* Makes a list from the previous plan: every task that can keeps its unit and its order there.
 *
 * To sort by start is not enough where people or tools are scarce, since the list also says who
 * waits for whom. A task that would now run sooner than it did must have waited for another, so it
 * is passed over until that one is placed. A task that gets its earlier times, and whose setup
 * takes nobody that another task had, can always go next. That restores a plan which the timetable
 * once made. */
#include <string.h>

#include "core/sequencing/methods/methods.h"

enum {
    PLACES_PER_LOOK = 16,    /* that are passed over in the time of one look */
    MOST_ROUNDS = 8,         /* of moving tasks behind the pins that they would miss */
    LOOKS_PER_TASK = 50,     /* at tasks further down the list, in all */
    LOOKED_AT_PER_UNIT = 20, /* places, for a task that can go next */
};

typedef struct {
    Search *search;
    const Problem *problem;
    Timetable *timetable;
    /* It holds the bookings of the placed tasks, and the earlier work of all the others. */
    Timetable ahead;
    bool *is_ahead; /* per task: its earlier work was booked there */
    bool shares;    /* people or tools */
    uint8_t flags;  /* of every decision */
    Plan plan;
    Ticks *wishes, *keys; /* per task: when it should start, and that put after its predecessors */
    Ticks *job_keys;      /* per job: after the keys of all its tasks */
    int64_t *unit_marks, *job_marks; /* they equal `mark` if a task was passed over there */
    int64_t mark, looks_left;
    Memory *memory;
} Reloader;

/* New work goes where its job allows, or else after all the rest; never among the frozen work. */
static void set_wishes(Reloader *reloader, bool new_work_last) {
    const Problem *problem = reloader->problem;
    const EarlierTask *earlier = problem->earlier->tasks;
    Ticks thawed = -TICKS_NEVER;
    for (int32_t t = 0; t < problem->task_count; t++)
        thawed = earlier[t].is_frozen ? ticks_max(thawed, earlier[t].span.start + 1) : thawed;
    for (JobIndex j = 0; j < problem->job_count; j++) {
        const ProblemJob *job = &problem->jobs[j];
        bool is_last = new_work_last || j >= problem->shop->job_count;
        for (int32_t t = job_end_task(job) - 1; t >= job->first_task; t--) {
            const Task *task = &problem->tasks[t];
            is_last &= !earlier[t].was_planned;
            Ticks wish = earlier[t].was_planned ? earlier[t].span.start
                         : is_last              ? TICKS_BEYOND
                                                : job->release;
            reloader->wishes[t] = task->pin != NONE ? problem->pins[task->pin].span.start
                                  : earlier[t].is_frozen && earlier[t].unit != NONE
                                      ? wish
                                      : ticks_max(wish, thawed);
        }
    }
}

/* The least key of a task that follows this one. */
static Ticks key_after(const Reloader *reloader, int32_t before, int32_t task) {
    const Problem *problem = reloader->problem;
    bool has_own_time =
        problem->earlier->tasks[task].was_planned || problem->tasks[task].pin != NONE;
    return reloader->keys[before] +
           (has_own_time ? 1 : problem->tasks[before].duration + problem->tasks[before].wait);
}

static void set_keys(Reloader *reloader) {
    const Problem *problem = reloader->problem;
    for (int32_t place = 0; place < problem->job_count; place++) {
        JobIndex index = place < problem->shop->job_count ? problem->job_order[place] : place;
        const ProblemJob *job = &problem->jobs[index];
        Ticks first = -TICKS_NEVER;
        for (int32_t a = 0; a < arcs_count(&problem->jobs_before, index); a++)
            first =
                ticks_max(first, reloader->job_keys[arcs_item(&problem->jobs_before, index, a)]);
        reloader->job_keys[index] = first;
        for (int32_t t = job->first_task; t < job_end_task(job); t++) {
            Ticks key = ticks_max(reloader->wishes[t], first);
            if (job->ordered && t > job->first_task)
                key = ticks_max(key, key_after(reloader, t - 1, t));
            for (int32_t a = 0; a < arcs_count(&problem->tasks_before, t); a++)
                key =
                    ticks_max(key, key_after(reloader, arcs_item(&problem->tasks_before, t, a), t));
            reloader->keys[t] = key;
            reloader->job_keys[index] = ticks_max(reloader->job_keys[index], key + 1);
        }
    }
}

/* By key; then by unit and earlier start, which keeps the members of a load together. A task that
 * has lost its unit has NONE for now. False without memory. */
static bool sort_list(Reloader *reloader) {
    const Problem *problem = reloader->problem;
    const EarlierTask *earlier = problem->earlier->tasks;
    Plan *plan = &reloader->plan;
    for (int32_t t = 0; t < problem->task_count; t++) {
        const Task *task = &problem->tasks[t];
        Ticks start =
            task->pin != NONE ? problem->pins[task->pin].span.start : earlier[t].span.start;
        plan->decisions[t] = task->unit != NONE ? (Decision){t, task->first_mode, task->unit}
                                                : (Decision){t, earlier[t].mode, earlier[t].unit};
        plan->decisions[t].load = (uint16_t)((uint64_t)start % UINT16_MAX);
        reloader->keys[t] = start;
    }
    bool sorted = plan_sort(plan, reloader->keys, problem, reloader->memory);
    for (int32_t place = 0; place < problem->task_count; place++)
        reloader->keys[plan->decisions[place].task] = plan->decisions[place].unit;
    sorted = sorted && plan_sort(plan, reloader->keys, problem, reloader->memory);
    set_keys(reloader);
    return sorted && plan_sort(plan, reloader->keys, problem, reloader->memory);
}

/* Gives the task the unit on which it would end first. */
static void choose_unit(Reloader *reloader, Decision *decision) {
    const Problem *problem = reloader->problem;
    const Task *task = &problem->tasks[decision->task];
    const UnitTimes *units = reloader->timetable->partial.units;
    Ticks soonest = TICKS_NEVER;
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        UnitRange range = task_units(task, &problem->machines[problem->modes[m].machine]);
        Decision tried = {decision->task, m, range.first, (uint16_t)~decision->task};
        for (int32_t unit = range.first; unit < range.first + range.count; unit++)
            tried.unit = units[unit].free < units[tried.unit].free ? unit : tried.unit;
        Ticks end = timetable_fit(reloader->timetable, &tried, 1).span.end;
        *decision = end < soonest || m == task->first_mode ? tried : *decision;
        soonest = ticks_min(soonest, end);
    }
}

/* Makes the task's earlier bookings ahead; with a `sign` of -1, gives them back. */
static void book_ahead(Reloader *reloader, int32_t task, int32_t sign) {
    const Problem *problem = reloader->problem;
    const EarlierTask *earlier = &problem->earlier->tasks[task];
    Profile *profiles = reloader->ahead.partial.profiles;
    if (!reloader->is_ahead[task])
        return;
    for (int32_t b = 0; b < earlier->people.count; b++) {
        const Booking *booking = &earlier->people.items[b];
        profile_book(&profiles[booking->resource], booking->span, sign * booking->amount);
    }
    const OperationRules *rules = task_rules(problem, task);
    for (int32_t u = 0; u < rules->tool_count; u++)
        profile_book(&profiles[FIRST_TOOL + rules->tools[u].tool], earlier->span,
                     sign * rules->tools[u].count);
}

/* Whether the latest fit, of that many decisions, leaves all other tasks what they had. */
static bool leaves_room(Reloader *reloader, const Decision *decisions, int32_t count) {
    const Timetable *timetable = reloader->timetable;
    bool leaves = true;
    for (int32_t i = 0; i < count; i++)
        book_ahead(reloader, decisions[i].task, -1);
    for (size_t b = 0; leaves && b < timetable->booking_count; b++) {
        const Booking *booking = &timetable->bookings[b];
        leaves = profile_free_until(&reloader->ahead.partial.profiles[booking->resource],
                                    booking->span, booking->amount) == booking->span.end;
    }
    for (int32_t i = 0; i < count; i++)
        book_ahead(reloader, decisions[i].task, 1);
    return leaves;
}

/* How the decisions from that place on would run against their earlier times: negative if sooner,
 * 0 if the same. They get the flag with which it is the same, if there is one. */
static int compare_with_earlier(Reloader *reloader, int32_t place, int32_t *count) {
    static const uint8_t FLAGS[] = {0, SETS_UP_EARLY, WAITS_FOR_NEXT_PERIOD};
    const Problem *problem = reloader->problem;
    Decision *decision = &reloader->plan.decisions[place];
    Window earlier = problem->earlier->tasks[decision->task].span;
    int order = 1;
    for (size_t f = 0; f < sizeof FLAGS; f++) {
        if (FLAGS[f] == SETS_UP_EARLY && problem->tool_uses == 0)
            continue;
        decision->flags = FLAGS[f] | reloader->flags;
        Slot slot = timetable_fit(reloader->timetable, decision, problem->task_count - place);
        *count = slot.count;
        if (slot.span.start == earlier.start && slot.span.end == earlier.end &&
            (!reloader->is_ahead[decision->task] || leaves_room(reloader, decision, slot.count)))
            return 0;
        if (f == 0 && slot.span.start <= earlier.start && slot.span.end <= earlier.end)
            order = -1;
    }
    decision->flags = reloader->flags;
    return order;
}

/* Whether no task that was passed over must come before this one. It is then passed over too. */
static bool pass_over(Reloader *reloader, Decision decision) {
    const Problem *problem = reloader->problem;
    JobIndex job = problem->tasks[decision.task].job;
    bool is_free = decision.unit != NONE && reloader->unit_marks[decision.unit] != reloader->mark &&
                   reloader->job_marks[job] != reloader->mark;
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, job); a++)
        is_free &= reloader->job_marks[arcs_item(&problem->jobs_before, job, a)] != reloader->mark;
    if (decision.unit != NONE)
        reloader->unit_marks[decision.unit] = reloader->mark;
    reloader->job_marks[job] = reloader->mark;
    return is_free;
}

/* The place up to which a task may be brought forward to `first`. */
static int32_t look_ahead_end(const Problem *problem, int32_t first) {
    return (int32_t)ticks_min(problem->task_count,
                              first + (Ticks)LOOKED_AT_PER_UNIT * problem->unit_count);
}

/* Brings a task or load that would get its earlier times forward to that place, if there is one. */
static void bring_forward(Reloader *reloader, int32_t first) {
    const Problem *problem = reloader->problem;
    Decision *decisions = reloader->plan.decisions;
    int32_t end = look_ahead_end(problem, first);
    reloader->mark++;
    pass_over(reloader, decisions[first]);
    for (int32_t place = first + 1; place < end && reloader->looks_left > 0; place++) {
        int32_t count = 0;
        bool is_free = pass_over(reloader, decisions[place]);
        for (; is_free && place + count + 1 < problem->task_count &&
               decisions_share_load(decisions[place], decisions[place + count + 1]);
             count++) {
            reloader->unit_marks[decisions[place].unit] = 0;
            is_free = pass_over(reloader, decisions[place + count + 1]);
        }
        reloader->looks_left -= is_free ? PLACES_PER_LOOK : 1;
        if (!is_free || compare_with_earlier(reloader, place, &count) != 0)
            continue;
        for (int32_t i = 0; i < count; i++) {
            Decision member = decisions[place + i];
            memmove(decisions + first + i + 1, decisions + first + i,
                    (size_t)(place - first) * sizeof member);
            decisions[first + i] = member;
        }
        return;
    }
}

/* Whether the task's earlier bookings can be made ahead: they still fit, and it has no others. */
static bool fits_ahead(Reloader *reloader, int32_t task) {
    const Problem *problem = reloader->problem;
    const EarlierTask *earlier = &problem->earlier->tasks[task];
    Profile *profiles = reloader->ahead.partial.profiles;
    bool fits = reloader->shares && earlier->unit != NONE && problem->tasks[task].pin == NONE &&
                earlier->span.start >= 0 && window_length(earlier->span) > 0;
    for (int32_t b = 0; fits && b < earlier->people.count; b++) {
        const Booking *booking = &earlier->people.items[b];
        fits = booking->amount >= 0 && booking->amount <= INT32_MAX / 2 / earlier->people.count &&
               profile_free_until(&profiles[booking->resource], booking->span, booking->amount) ==
                   booking->span.end;
    }
    for (int32_t u = 0; fits && u < task_rules(problem, task)->tool_count; u++) {
        ToolUse use = task_rules(problem, task)->tools[u];
        fits = profile_free_until(&profiles[FIRST_TOOL + use.tool], earlier->span, use.count) ==
               earlier->span.end;
    }
    return fits;
}

static void place_list(Reloader *reloader) {
    const Problem *problem = reloader->problem;
    Timetable *timetable = reloader->timetable;
    timetable_reset(timetable, &reloader->plan);
    timetable_reset(&reloader->ahead, &reloader->plan);
    memset(reloader->is_ahead, 0, (size_t)problem->task_count * sizeof(bool));
    for (int32_t place = 0, count = 0, booked = 0; place < problem->task_count; place += count) {
        for (booked = booked > place ? booked : place; booked < look_ahead_end(problem, place);
             booked++) {
            int32_t task = reloader->plan.decisions[booked].task;
            reloader->is_ahead[task] = fits_ahead(reloader, task);
            book_ahead(reloader, task, 1);
        }
        Decision *decision = &reloader->plan.decisions[place];
        if (decision->unit == NONE)
            choose_unit(reloader, decision);
        else if (problem->earlier->tasks[decision->task].unit != NONE &&
                 compare_with_earlier(reloader, place, &count) < 0 && reloader->shares)
            bring_forward(reloader, place);
        Slot slot = timetable_fit(timetable, decision, problem->task_count - place);
        count = slot.count;
        for (int32_t i = 0; i < count; i++)
            book_ahead(reloader, decision[i].task, -1);
        for (size_t b = 0; reloader->is_ahead[decision->task] && b < timetable->booking_count; b++)
            profile_book(&reloader->ahead.partial.profiles[timetable->bookings[b].resource],
                         timetable->bookings[b].span, timetable->bookings[b].amount);
        timetable_commit(timetable, decision, &slot);
    }
}

/* Puts the tasks that keep a pinned one from its pin after it. Whether there were any. */
static bool make_way_for_pins(Reloader *reloader) {
    const Problem *problem = reloader->problem;
    const TaskTimes *times = reloader->timetable->times;
    bool has_changed = false;
    for (const PinnedTask *pin = problem->pins; pin < problem->pins + problem->pin_count; pin++) {
        const TaskTimes *own = &times[pin->task];
        bool by_job = own->ready > pin->span.start;
        for (int32_t task = by_job ? own->job_before : own->unit_before;
             own->missed > 0 && task != NONE && problem->tasks[task].pin == NONE;) {
            reloader->wishes[task] = pin->span.start + 1;
            has_changed = true;
            task = by_job ? times[task].job_before : times[task].unit_before;
            task = task != NONE && times[task].span.end > pin->span.start ? task : NONE;
        }
    }
    return has_changed;
}

/* Offers the search the previous plan as a list, and again each time that it makes way for pins. */
static void offer_list(Reloader *reloader, bool new_work_last) {
    Search *search = reloader->search;
    reloader->looks_left = (int64_t)LOOKS_PER_TASK * PLACES_PER_LOOK * search->problem->task_count;
    set_wishes(reloader, new_work_last);
    for (int32_t round = 0; round < MOST_ROUNDS && sort_list(reloader); round++) {
        place_list(reloader);
        search_offer(search, &reloader->plan, METHOD_DISPATCH);
        if (!make_way_for_pins(reloader) || timer_expired(&search->budget.timer))
            break;
    }
}

/* Whether a task of the list that was placed last ends later than in the previous plan. */
static bool is_any_task_later(const Reloader *reloader) {
    const Problem *problem = reloader->problem;
    bool is_later = false;
    for (int32_t t = 0; t < problem->production_count; t++)
        is_later |= problem->earlier->tasks[t].was_planned &&
                    reloader->timetable->times[t].span.end > problem->earlier->tasks[t].span.end;
    return is_later;
}

void reload_previous(Search *search, Memory *memory) {
    const Problem *problem = search->problem;
    size_t tasks = (size_t)problem->task_count;
    Arena scratch = arena_open(memory);
    Reloader reloader = {
        .search = search,
        .problem = problem,
        .timetable = &search->timetable,
        .is_ahead = ARENA_NEW(&scratch, bool, tasks),
        .shares = shares_people_or_tools(problem),
        .plan = plan_make(problem, &scratch),
        .wishes = ARENA_NEW(&scratch, Ticks, tasks),
        .keys = ARENA_NEW(&scratch, Ticks, tasks),
        .job_keys = ARENA_NEW(&scratch, Ticks, (size_t)problem->job_count),
        .unit_marks = ARENA_NEW(&scratch, int64_t, (size_t)problem->unit_count),
        .job_marks = ARENA_NEW(&scratch, int64_t, (size_t)problem->job_count),
        .memory = memory,
    };
    timetable_open(&reloader.ahead, problem, &scratch);
    bool has_new_work = false;
    for (int32_t t = 0; t < problem->production_count; t++)
        has_new_work |= !problem->earlier->tasks[t].was_planned;
    if (!arena_failed(&scratch))
        offer_list(&reloader, true);
    if (has_new_work && !arena_failed(&scratch))
        offer_list(&reloader, false);
    /* A plan that was made otherwise, or with other people, has waits that no list explains. */
    reloader.flags = WAITS_FOR_EARLIER_START;
    if (reloader.shares && !arena_failed(&scratch) && is_any_task_later(&reloader))
        offer_list(&reloader, true);
    arena_close(&scratch);
}
