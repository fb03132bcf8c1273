/* The usual practice, which maintains every unit once production is over, against the optimum. */
#include "core/base/heap.h"
#include "core/model/model.h"
#include "core/solve.h"
#include "core/studies/studies.h"

enum {
    MILLION = 1000000
};

static Shop with_maintenance(const Shop *shop, Ticks amount, int32_t technicians, Arena *arena) {
    Shop changed = *shop;
    Machine *machines =
        arena_copy(arena, shop->machines, (size_t)shop->machine_count, sizeof *machines);
    for (MachineIndex m = 0; machines && m < shop->machine_count; m++)
        machines[m].maintenance = amount;
    changed.machines = machines;
    changed.machine_count = machines ? shop->machine_count : 0;
    changed.technicians = technicians;
    return changed;
}

static Ticks share_of(Ticks ticks, int64_t millionths) {
    return ticks_plus(ticks_times(ticks / MILLION, millionths),
                      ticks_shared(ticks_times(ticks % MILLION, millionths), MILLION));
}

typedef struct {
    Schedule *schedule;
    size_t capacity;
    Arena *arena;
} ServiceList;

/* Services a unit from `service.start` on, around its downtime. Returns when that ends. */
static Ticks service_unit(ServiceList *list, const Machine *machine, Service service) {
    Ticks left = machine->maintenance;
    Windows down = machine->down;
    for (int32_t w = windows_after(down, service.start); left > 0 && service.start <= TICKS_MAX;
         w++) {
        Window stop = w < down.count ? down.items[w] : (Window){TICKS_NEVER, TICKS_NEVER};
        service.end = ticks_min(service.start + left, stop.start);
        if (service.end > service.start) {
            APPEND(list->arena, list->schedule->services, list->schedule->service_count,
                   list->capacity, service);
            left -= service.end - service.start;
        }
        service.start = stop.end;
    }
    return left > 0 ? TICKS_NEVER : service.end;
}

/* Each unit in turn gets the technician who is free first. Whether that ever ends. */
static bool maintain_afterwards(const Shop *shop, Ticks from, Schedule *schedule, Arena *arena) {
    int32_t units = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        units += shop->machines[m].maintenance > 0 ? shop->machines[m].units : 0;
    Arena scratch = arena_open(arena->memory);
    Heap technicians = heap_make(&scratch, count_min(shop->technicians, units));
    ServiceList list = {schedule, 0, arena};
    schedule->services = NULL;
    Ticks end = arena_failed(arena) ? TICKS_NEVER : from;
    for (int32_t t = 0; end == from && t < count_min(shop->technicians, units); t++)
        heap_set(&technicians, t, from);
    for (MachineIndex m = 0; units > 0 && m < shop->machine_count; m++) {
        for (int32_t unit = 0; unit < shop->machines[m].units && end <= TICKS_MAX; unit++) {
            Service service = {heap_least(&technicians), 0, m, unit, heap_top(&technicians)};
            end = service_unit(&list, &shop->machines[m], service);
            heap_set(&technicians, service.technician, end);
        }
    }
    bool ends = end <= TICKS_MAX && sort_spans(schedule->services, schedule->service_count,
                                               sizeof(Service), arena->memory);
    arena_close(&scratch);
    return ends;
}

/* Whether the shop is preemptive, with every tick like every other. */
static bool is_plain(const Shop *shop, const Settings *settings, Memory *memory) {
    Arena scratch = arena_open(memory);
    Model model;
    Solution unused;
    bool plain = !shop->sequencing && model_make(&model, shop, settings, &scratch, &unused) &&
                 !model.has_windows;
    arena_close(&scratch);
    return plain;
}

/* The interleaved plan cannot beat production alone; nor, when machines set that length in a plain
 * shop, production plus their own maintenance. Only a plan that gives up an earlier goal can. */
static void rate(Comparison *comparison, const Solution *production, bool plain) {
    Ticks least = production->lower_bound;
    if (plain && production->bottleneck.kind == BOTTLENECK_MACHINES)
        least += comparison->maintenance;
    least = ticks_min(least, comparison->interleaved.figures.makespan);
    double afterwards = (double)comparison->afterwards.figures.makespan;
    double interleaved = (double)comparison->interleaved.figures.makespan;
    comparison->ratio = interleaved > 0 ? afterwards / interleaved : 1;
    comparison->ratio_bound = least > 0 ? afterwards / (double)least : 1;
}

static void share_makespan_bound(const Solution *from, Solution *to) {
    if (from->lower_bound <= to->figures.makespan) {
        to->lower_bound = from->lower_bound;
        to->bottleneck = from->bottleneck;
    }
}

/* A goal's bound carries over to another plan that is at least as good in the goals before it.
 * Where the makespan is no goal, all goals come before it. */
static void share_bounds(const Solution *from, Solution *to) {
    for (int32_t g = 0; g < to->goals.count; g++) {
        Goal goal = from->goals.items[g];
        goals_raise_bound(&to->goals, goal.kind, goal.lower_bound);
        if (goal.kind == GOAL_MAKESPAN)
            share_makespan_bound(from, to);
        if (to->goals.items[g].value > goal.value)
            return;
    }
    share_makespan_bound(from, to);
}

static Solution plan_afterwards(const Shop *maintained, const Solution *production, Arena *arena) {
    Solution afterwards = *production;
    afterwards.outcome = OUTCOME_FEASIBLE;
    afterwards.goals = openshop_goals(maintained);
    if (!maintain_afterwards(maintained, production->figures.makespan, &afterwards.schedule,
                             arena)) {
        afterwards.outcome = OUTCOME_TOO_LARGE;
        afterwards.reason = "maintenance after production would not end within 2^53 steps";
    }
    solution_check(&afterwards, maintained, arena->memory);
    share_bounds(production, &afterwards);
    return afterwards;
}

/* Production as it is, and maintenance in its idle time. It has no schedule where that does not
 * end within the calendars that are known. */
static Solution plan_in_idle_time(const Shop *maintained, const Solution *production,
                                  Arena *arena) {
    Solution plan = *production;
    bool placed = maintain_in_idle_time(maintained, &plan.schedule, arena);
    plan.outcome = placed ? OUTCOME_FEASIBLE : OUTCOME_UNDECIDED;
    plan.goals = openshop_goals(maintained);
    solution_check(&plan, maintained, arena->memory);
    share_bounds(production, &plan);
    return plan;
}

/* `other` is another way to interleave. A search may have missed it; and where the makespan is no
 * goal, it may be the shorter of two plans that are equal in every goal. */
static void keep_the_better(Solution *interleaved, Solution *other) {
    Outcome outcome = interleaved->outcome;
    if (has_schedule(outcome)) {
        share_bounds(interleaved, other);
        Goals goals = interleaved->goals;
        goals_append(&goals, GOAL_MAKESPAN);
        if (goals_compare(&goals, &other->figures, &interleaved->figures) >= 0)
            return;
    }
    bool was_proven =
        outcome == OUTCOME_OPTIMAL &&
        goals_compare(&interleaved->goals, &other->figures, &interleaved->figures) == 0;
    *interleaved = *other;
    interleaved->outcome = was_proven ? OUTCOME_OPTIMAL : OUTCOME_FEASIBLE;
}

static Comparison failed(Solution why) {
    return (Comparison){.interleaved = why};
}

Comparison openshop_compare(const Shop *shop, int64_t millionths, int32_t technicians,
                            const Settings *settings, Arena *arena) {
    if (shop->horizon < TICKS_NEVER)
        return failed((Solution){.outcome = OUTCOME_WRONG_METHOD,
                                 .reason = "both plans end as early as they can, so a comparison "
                                           "takes no horizon"});
    Timer timer = timer_start(settings);
    Settings part = *settings;
    part.time_limit /= 2;
    Shop bare = with_maintenance(shop, 0, technicians, arena);
    if (arena_failed(arena))
        return failed((Solution){.outcome = OUTCOME_NO_MEMORY});
    Solution production = openshop_solve(&bare, &part, arena);
    if (!has_schedule(production.outcome))
        return failed(production);
    Comparison comparison = {.production_makespan = production.figures.makespan,
                             .maintenance = share_of(production.figures.makespan, millionths)};
    comparison.production_proven =
        production.outcome == OUTCOME_OPTIMAL &&
        (!shop->sequencing || production.lower_bound == production.figures.makespan);
    comparison.maintained = with_maintenance(shop, comparison.maintenance, technicians, arena);
    if (arena_failed(arena))
        return failed((Solution){.outcome = OUTCOME_NO_MEMORY});
    comparison.afterwards = plan_afterwards(&comparison.maintained, &production, arena);
    /* Known before the search spends its time. */
    if (comparison.afterwards.outcome == OUTCOME_UNROLL_MORE)
        return failed(comparison.afterwards);
    part.time_limit = timer_left(&timer);
    comparison.interleaved = openshop_solve(&comparison.maintained, &part, arena);
    Outcome outcome = comparison.interleaved.outcome;
    if (!has_schedule(outcome) && outcome != OUTCOME_UNDECIDED)
        return failed(comparison.interleaved);
    if (!has_schedule(comparison.afterwards.outcome))
        return failed(has_schedule(outcome) ? comparison.afterwards : comparison.interleaved);
    /* A search seldom finds production's own tardiness again, once maintenance is in its way. */
    if (shop->sequencing) {
        Solution in_idle_time = plan_in_idle_time(&comparison.maintained, &production, arena);
        if (in_idle_time.outcome == OUTCOME_FAILED_CHECK)
            return failed(in_idle_time);
        if (has_schedule(in_idle_time.outcome))
            keep_the_better(&comparison.interleaved, &in_idle_time);
    }
    keep_the_better(&comparison.interleaved, &comparison.afterwards);
    rate(&comparison, &production, is_plain(&bare, settings, arena->memory));
    if (arena_failed(arena))
        return failed((Solution){.outcome = OUTCOME_NO_MEMORY});
    return comparison;
}
