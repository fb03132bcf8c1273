#include "api/output/output.h"

enum {
    NAMED_JOBS = 4 /* of a chain */
};

static void write_jobs(Buffer *out, const NamedShop *named, const Bottleneck *bottleneck) {
    buffer_text(out, bottleneck->job_count == 1 ? "job " : "jobs ");
    words_write_ids(out, named->job_ids, bottleneck->jobs, bottleneck->job_count);
}

static void write_machines(Buffer *out, const NamedShop *named, const Bottleneck *bottleneck) {
    words_write_ids(out, named->machine_ids, bottleneck->machines, bottleneck->machine_count);
}

/* Who has how much work. */
static void write_load(Buffer *out, const NamedShop *named, const Bottleneck *bottleneck) {
    BottleneckKind kind = bottleneck->kind;
    bool one = false;
    if (kind == BOTTLENECK_OPERATORS || kind == BOTTLENECK_TECHNICIANS) {
        buffer_text(out, kind == BOTTLENECK_OPERATORS ? "the operators" : "the technicians");
    } else if (kind == BOTTLENECK_MACHINES || bottleneck->job_count == 0) {
        write_machines(out, named, bottleneck);
        one = bottleneck->machine_count == 1;
    } else {
        write_jobs(out, named, bottleneck);
        one = bottleneck->job_count == 1;
    }
    words_write_amount(out, named->clock, one ? " has " : " have ", bottleneck->work);
    buffer_text(out, kind == BOTTLENECK_TECHNICIANS ? " of maintenance" : " of work");
    if (kind != BOTTLENECK_TECHNICIANS && bottleneck->has_maintenance)
        buffer_text(out, " and maintenance");
    if (bottleneck->setup_work > 0) {
        words_write_amount(out, named->clock, " (", bottleneck->setup_work);
        buffer_text(out, " of it setups)");
    }
    if (kind == BOTTLENECK_WINDOWS && bottleneck->job_count > 0) {
        buffer_text(out, " on ");
        write_machines(out, named, bottleneck);
    }
}

static void write_width(Buffer *out, const Bottleneck *bottleneck) {
    int32_t width = bottleneck->width;
    if (bottleneck->kind == BOTTLENECK_JOB)
        buffer_text(out, ", on one machine at a time");
    else if (bottleneck->kind == BOTTLENECK_MACHINES)
        buffer_format(out, " for %d unit%s", width, width == 1 ? "" : "s");
    else if (bottleneck->kind == BOTTLENECK_WINDOWS)
        buffer_format(out, ", %d at a time", width);
    else
        buffer_format(out, " for %d %s", width, width == 1 ? "person" : "people");
}

/* What leaves less room than the machines' own hours would. */
static void write_hindrances(Buffer *out, const Bottleneck *bottleneck) {
    if (bottleneck->kind != BOTTLENECK_WINDOWS)
        return;
    buffer_text(out, " (each job takes one machine at a time");
    if (bottleneck->short_handed)
        buffer_text(out, "; there are too few people for all machines");
    if (bottleneck->cut_short)
        buffer_text(out, "; some jobs must end earlier for their dates");
    buffer_text(out, ")");
}

static void write_window(Buffer *out, const Clock *clock, Window window) {
    if (window.end >= TICKS_NEVER) {
        buffer_text(out, " at any time");
        return;
    }
    if (window.end <= window.start) {
        words_write_moment(out, clock, ": it must be done by the time that it may start, ",
                           window.start);
        return;
    }
    words_write_moment(out, clock, " between ", window.start);
    words_write_moment(out, clock, " and ", window.end);
}

static void write_shortfall(Buffer *out, const Clock *clock, const Bottleneck *bottleneck) {
    if (bottleneck->proof != PROOF_COUNTING)
        buffer_text(out, bottleneck->proof != PROOF_SEARCH
                             ? ", which no sharing of machines, people and time fits"
                             : ", which no plan in whole steps fits");
    else if (bottleneck->room == 0)
        buffer_text(out, ", but no room for it");
    else
        words_write_amount(out, clock, ", but room for only ", bottleneck->room);
    write_window(out, clock, bottleneck->window);
}

/* The makespan's bound holds among the schedules that are as good in the goals before it. */
static void write_condition(Buffer *out, const Shop *shop) {
    bool tardiness =
        shop_has_goal(shop, GOAL_MAX_TARDINESS) || shop_has_goal(shop, GOAL_TOTAL_TARDINESS);
    bool flow_time = shop_has_goal(shop, GOAL_TOTAL_FLOW_TIME);
    if (tardiness)
        buffer_text(out,
                    flow_time ? " without more tardiness or flow time" : " without more tardiness");
    else if (flow_time)
        buffer_text(out, " without more flow time");
}

static void write_conclusion(Buffer *out, const NamedShop *named, const Solution *solution) {
    words_write_moment(out, named->clock, ", so no schedule ends before ", solution->lower_bound);
    write_condition(out, &named->shop);
}

static void write_tail(Buffer *out, const Clock *clock, const Bottleneck *bottleneck) {
    if (bottleneck->tail == 0)
        return;
    words_write_amount(out, clock, ", and at least ", bottleneck->tail);
    buffer_text(out, " of later operations and waits must follow");
}

/* An amount of work against the room for it. */
static void write_overload(Buffer *out, const NamedShop *named, const Solution *solution) {
    const Bottleneck *bottleneck = &solution->bottleneck;
    const Clock *clock = named->clock;
    bool infeasible = solution->outcome == OUTCOME_INFEASIBLE;
    write_load(out, named, bottleneck);
    if (infeasible && bottleneck->kind != BOTTLENECK_JOB &&
        bottleneck->kind != BOTTLENECK_WINDOWS && bottleneck->job_count > 0) {
        buffer_text(out, " from ");
        write_jobs(out, named, bottleneck);
    }
    if (infeasible || bottleneck->proof != PROOF_COUNTING) {
        write_shortfall(out, clock, bottleneck);
        if (bottleneck->room > 0)
            write_hindrances(out, bottleneck);
    } else if (bottleneck->width > 0) {
        write_width(out, bottleneck);
        if (bottleneck->window.start > 0)
            words_write_moment(out, clock, ", from ", bottleneck->window.start);
    } else {
        words_write_moment(out, clock, ", and the working time from ", bottleneck->window.start);
        words_write_moment(out, clock, " adds up to that only at ",
                           solution->lower_bound - bottleneck->tail);
        if (bottleneck->tail == 0) {
            buffer_text(out, ", so no schedule ends sooner");
            write_condition(out, &named->shop);
            write_hindrances(out, bottleneck);
            return;
        }
    }
    write_tail(out, clock, bottleneck);
    if (!infeasible)
        write_conclusion(out, named, solution);
}

static void write_room(Buffer *out, const Clock *clock, Ticks room) {
    if (room > 0)
        words_write_amount(out, clock, ", but has room for only ", room);
    else
        buffer_text(out, ", but has no room");
}

/* As in: "saw and weld of job A, then paint of job B". */
static void write_chain_operations(Buffer *out, const NamedShop *named, const Bottleneck *chain) {
    const Operation *operations = named->shop.operations;
    int32_t first = 0;
    for (int32_t jobs = 0; first < chain->operation_count && jobs < NAMED_JOBS; jobs++) {
        JobIndex job = operations[chain->operations[first]].job;
        int32_t end = first + 1;
        while (end < chain->operation_count && operations[chain->operations[end]].job == job)
            end++;
        buffer_text(out, first > 0 ? ", then " : "");
        words_write_ids(out, named->operation_ids, chain->operations + first, end - first);
        buffer_format(out, " of job %s", named->job_ids[job]);
        first = end;
    }
    if (first < chain->operation_count)
        buffer_format(out, ", then %d more", chain->operation_count - first);
}

static void write_chain(Buffer *out, const NamedShop *named, const Solution *solution) {
    const Bottleneck *chain = &solution->bottleneck;
    const Clock *clock = named->clock;
    bool one = chain->operation_count == 1;
    bool has_waits = false;
    for (int32_t i = 0; i + 1 < chain->operation_count; i++)
        has_waits |= named->shop.sequencing->operations[chain->operations[i]].wait > 0;
    buffer_text(out, one ? "operation " : "a chain of operations (");
    write_chain_operations(out, named, chain);
    words_write_amount(out, clock, one ? " takes " : ") takes ", chain->work);
    buffer_text(out, has_waits ? " with its waits" : "");
    if (solution->outcome == OUTCOME_INFEASIBLE && chain->room < chain->work) {
        write_room(out, clock, chain->room);
        write_window(out, clock, chain->window);
        return;
    }
    if (chain->window.start > 0)
        words_write_moment(out, clock, ", from ", chain->window.start);
    if (solution->outcome == OUTCOME_INFEASIBLE) {
        words_write_moment(out, clock, ", and the working hours do not let that end by ",
                           chain->window.end);
        return;
    }
    if (chain->window.start + chain->work < solution->lower_bound)
        buffer_text(out, ", and longer within the working hours");
    write_conclusion(out, named, solution);
}

static bool contains(Windows windows, Ticks time) {
    for (int32_t w = 0; w < windows.count && windows.items[w].start <= time; w++)
        if (time < windows.items[w].end)
            return true;
    return false;
}

static bool has_operator(const Shop *shop, Ticks time) {
    for (int32_t c = 0; c < shop->crew_count; c++)
        if (shop->crews[c].count > 0 && !contains(shop->crews[c].off, time))
            return true;
    return shop->crew_count == 0;
}

static void write_pin_place(Buffer *out, const NamedShop *named, const Pin *pin) {
    buffer_text(out, "pinned to ");
    if (named->shop.machines[pin->machine].units > 1)
        buffer_format(out, "unit %d of ", pin->unit + 1);
    buffer_text(out, named->machine_ids[pin->machine]);
    words_write_moment(out, named->clock, " at ", pin->start);
}

/* `other` starts no later than the pinned `operation`, and is in its way. */
static void write_clash(Buffer *out, const NamedShop *named, OperationIndex operation,
                        OperationIndex other) {
    const Shop *shop = &named->shop;
    const Pin *pin = shop->sequencing->operations[operation].pin;
    const OperationRules *rules = &shop->sequencing->operations[other];
    buffer_text(out, ", which clashes with ");
    words_write_operation(out, named, other);
    if (!rules->pin)
        return;
    buffer_text(out, ", ");
    write_pin_place(out, named, rules->pin);
    Ticks work = shop_duration_on(shop, other, rules->pin->machine);
    words_write_amount(out, named->clock, " with ", work);
    buffer_text(out, " of work");
    bool same_unit = rules->pin->machine == pin->machine && rules->pin->unit == pin->unit;
    if (same_unit && rules->pin->start + work > pin->start)
        return;
    if (rules->wait > 0)
        words_write_amount(out, named->clock, " and a wait of ", rules->wait);
    if (same_unit && shop->sequencing->machines[pin->machine].setup_count > 0)
        buffer_text(out, "; any setup must fit between them too");
}

static void write_pin(Buffer *out, const NamedShop *named, const Bottleneck *bottleneck) {
    const Shop *shop = &named->shop;
    const Clock *clock = named->clock;
    OperationIndex operation = bottleneck->operations[0];
    const OperationRules *rules = &shop->sequencing->operations[operation];
    const Pin *pin = rules->pin;
    const Job *job = &shop->jobs[shop->operations[operation].job];
    words_write_operation(out, named, operation);
    buffer_text(out, " is ");
    write_pin_place(out, named, pin);
    if (bottleneck->operation_count > 1) {
        write_clash(out, named, operation, bottleneck->operations[1]);
    } else if (pin->start < job->release) {
        words_write_moment(out, clock, ", but the job is not released until ", job->release);
    } else if (contains(shop->machines[pin->machine].down, pin->start)) {
        buffer_text(out, ", when that machine is down, off shift or not ready");
    } else if (!has_operator(shop, pin->start)) {
        buffer_text(out, ", when no operator is in");
    } else if (bottleneck->short_handed && bottleneck->room == 0) {
        buffer_text(out, ", when other pinned work takes every operator");
    } else {
        words_write_amount(out, clock, " and needs ",
                           shop_duration_on(shop, operation, pin->machine));
        buffer_text(out, rules->preemption == PREEMPTION_NONE ? " in one piece" : "");
        write_room(out, clock, bottleneck->room);
        buffer_text(out, bottleneck->short_handed ? " with an operator" : "");
    }
}

static bool has_crew_with_time_off(const Shop *shop) {
    for (int32_t c = 0; c < shop->crew_count; c++)
        if (shop->crews[c].off.count > 0)
            return true;
    return false;
}

static void write_unbroken(Buffer *out, const NamedShop *named, const Bottleneck *bottleneck) {
    const Clock *clock = named->clock;
    const Operation *operation = &named->shop.operations[bottleneck->operations[0]];
    Window window = bottleneck->window;
    words_write_operation(out, named, bottleneck->operations[0]);
    words_write_amount(out, clock, " needs ", bottleneck->work);
    buffer_text(out, " in one piece, but the longest stretch of working time on ");
    words_write_ids(out, named->machine_ids, named->shop.choices + operation->first_choice,
                    operation->choice_count);
    buffer_text(out, has_crew_with_time_off(&named->shop) ? " with an operator in" : "");
    if (window.end < TICKS_NEVER && window.end > window.start)
        write_window(out, clock, window);
    words_write_amount(out, clock, " is ", bottleneck->room);
}

static void write_search(Buffer *out, const NamedShop *named, const Solution *solution) {
    if (solution->outcome == OUTCOME_INFEASIBLE) {
        buffer_text(out, "a complete search found no schedule that keeps every rule");
        if (solution->bottleneck.job_count > 0) {
            buffer_text(out, " for ");
            write_jobs(out, named, &solution->bottleneck);
        }
        buffer_text(out, "; ease a deadline, the horizon, a pin or unbroken work");
        return;
    }
    words_write_moment(
        out, named->clock,
        "the jobs hold each other up: a complete search found no schedule that ends before ",
        solution->lower_bound);
    write_condition(out, &named->shop);
}

const char *words_for_bottleneck(const NamedShop *named, const Solution *solution, Arena *arena) {
    const Bottleneck *bottleneck = &solution->bottleneck;
    Buffer out = {.arena = arena};
    if (bottleneck->kind == BOTTLENECK_CHAIN)
        write_chain(&out, named, solution);
    else if (bottleneck->kind == BOTTLENECK_PIN)
        write_pin(&out, named, bottleneck);
    else if (bottleneck->kind == BOTTLENECK_UNBROKEN)
        write_unbroken(&out, named, bottleneck);
    else if (named->shop.sequencing && bottleneck->kind == BOTTLENECK_WINDOWS &&
             bottleneck->proof == PROOF_SEARCH)
        write_search(&out, named, solution);
    else if (bottleneck->work == 0)
        buffer_text(&out, "there is no work");
    else
        write_overload(&out, named, solution);
    return buffer_string(&out);
}

/* Whether the job's only work that the machine could do is pinned. */
static bool is_pinned_there(const Shop *shop, const Job *job, MachineIndex machine) {
    for (int32_t i = 0; i < job->operation_count; i++) {
        OperationIndex index = job->first_operation + i;
        const Operation *operation = &shop->operations[index];
        if (shop->sequencing->operations[index].pin)
            continue;
        for (int32_t c = 0; c < operation->choice_count; c++)
            if (shop->choices[operation->first_choice + c] == machine)
                return false;
    }
    return true;
}

/* A delay is all the time before the job's work on the machine, which need not have been busy. */
static void write_machine_awaited(Buffer *out, const NamedShop *named, const Delay *delay) {
    const Shop *shop = &named->shop;
    const char *id = named->machine_ids[delay->machine];
    if (is_pinned_there(shop, &shop->jobs[delay->job], delay->machine)) {
        buffer_format(out, " for its pinned start on %s", id);
        return;
    }
    buffer_format(out, " for %s%s", id, shop->crew_count > 0 ? " or an operator" : "");
    if (shop->machines[delay->machine].down.count > 0 || has_crew_with_time_off(shop))
        buffer_text(out, ", counting any time off shift or down");
}

void words_write_delay(Buffer *out, const NamedShop *named, const Delay *delay) {
    if (delay->machine < 0 && delay->predecessor < 0) {
        buffer_text(out, "it waited for nothing: its own work does not fit before its due date");
        return;
    }
    words_write_amount(out, named->clock, "it waited ", delay->waited);
    if (delay->predecessor >= 0)
        buffer_format(out, " for job %s", named->job_ids[delay->predecessor]);
    else
        write_machine_awaited(out, named, delay);
}
