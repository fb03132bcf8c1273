#include "api/output/output.h"

#include "api/json/write.h"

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

static void write_people(Buffer *out, const NamedShop *named, SkillIndex skill) {
    if (skill == ANY_SKILL)
        buffer_text(out, "operators");
    else
        buffer_format(out, "people with the skill %s", named->skill_ids[skill]);
}

/* Who has how much work. */
static void write_load(Buffer *out, const NamedShop *named, const Bottleneck *bottleneck) {
    BottleneckKind kind = bottleneck->kind;
    bool one = false;
    if (kind == BOTTLENECK_OPERATORS || kind == BOTTLENECK_SKILL) {
        buffer_text(out, "the ");
        write_people(out, named, bottleneck->skill);
    } else if (kind == BOTTLENECK_TECHNICIANS) {
        buffer_text(out, "the technicians");
    } else if (kind == BOTTLENECK_TOOL) {
        buffer_format(out, "tool %s", named->tool_ids[bottleneck->tool]);
        one = true;
    } else if (kind == BOTTLENECK_MACHINES || kind == BOTTLENECK_OVENS ||
               bottleneck->job_count == 0) {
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
    if (kind == BOTTLENECK_OVENS)
        buffer_text(out, " even in the fullest loads");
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
    else if (bottleneck->kind == BOTTLENECK_MACHINES || bottleneck->kind == BOTTLENECK_OVENS)
        buffer_format(out, " for %d unit%s", width, width == 1 ? "" : "s");
    else if (bottleneck->kind == BOTTLENECK_WINDOWS || bottleneck->kind == BOTTLENECK_TOOL)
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

static bool has_attended_work(const Shop *shop) {
    bool has = false;
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        has |= shop->sequencing->operations[o].attended != NULL;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        has |= shop->sequencing->machines[m].attended != NULL;
    return has;
}

static void write_tail(Buffer *out, const NamedShop *named, const Bottleneck *bottleneck) {
    if (bottleneck->tail == 0)
        return;
    bool of_people =
        bottleneck->kind == BOTTLENECK_OPERATORS || bottleneck->kind == BOTTLENECK_SKILL;
    words_write_amount(out, named->clock, ", and at least ", bottleneck->tail);
    buffer_format(out, " of %slater operations and waits must follow",
                  of_people && has_attended_work(&named->shop) ? "unattended work, " : "");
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
    write_tail(out, named, bottleneck);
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
    bool has_lots = false;
    for (int32_t i = 0; i + 1 < chain->operation_count; i++) {
        const OperationRules *rules = &named->shop.sequencing->operations[chain->operations[i]];
        has_waits |= rules->wait > 0;
        has_lots |= rules->transfer_lots > 1;
    }
    buffer_text(out, one ? "operation " : "a chain of operations (");
    write_chain_operations(out, named, chain);
    words_write_amount(out, clock, one ? " takes " : ") takes ", chain->work);
    buffer_text(out, has_waits ? " with its waits" : "");
    buffer_text(out, has_lots ? " even in transfer lots" : "");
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
    if (same_unit && rules->pin->start == pin->start &&
        shop->sequencing->machines[pin->machine].capacity > 0)
        buffer_text(out, "; a load must be of one family, and fit the capacity");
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
    const MachineRules *machine = &shop->sequencing->machines[pin->machine];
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
    } else if (bottleneck->lacks_tool) {
        buffer_format(out, ", but tool %s is down or held by other pinned work before it would end",
                      named->tool_ids[bottleneck->tool]);
    } else if (bottleneck->room == 0 && !has_operator(shop, pin->start)) {
        buffer_text(out, ", when no operator is in");
    } else if (bottleneck->short_handed && bottleneck->room == 0 &&
               (rules->operators || machine->operators)) {
        buffer_text(out, ", when too few ");
        write_people(out, named, bottleneck->skill);
        buffer_text(out, " are in and free of other pinned work");
    } else if (bottleneck->short_handed && bottleneck->room == 0) {
        buffer_text(out, ", when other pinned work takes every operator");
    } else {
        words_write_amount(out, clock, " and needs ",
                           shop_duration_on(shop, operation, pin->machine));
        buffer_text(out, rules->preemption == PREEMPTION_NONE || machine->capacity > 0
                             ? " in one piece"
                             : "");
        write_room(out, clock, bottleneck->room);
        buffer_text(out, bottleneck->short_handed ? " with an operator" : "");
    }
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
    buffer_text(out, shop_has_time_off(&named->shop) ? " with an operator in" : "");
    if (window.end < TICKS_NEVER && window.end > window.start)
        write_window(out, clock, window);
    words_write_amount(out, clock, " is ", bottleneck->room);
}

static void write_fraction(Buffer *out, const char *before, double amount) {
    buffer_text(out, before);
    json_write_ratio(out, amount);
}

/* What one operation needs and can never have. */
static void write_need(Buffer *out, const NamedShop *named, const Bottleneck *need) {
    double size_unit = (double)named->size_unit / MILLION;
    words_write_operation(out, named, need->operations[0]);
    if (need->kind == BOTTLENECK_FEW_TOOLS) {
        buffer_format(out, " needs %d of tool %s, but the shop has %d", (int)need->work,
                      named->tool_ids[need->tool], (int)need->room);
    } else if (need->kind == BOTTLENECK_SIZE) {
        write_fraction(out, " has a size of ", (double)need->work * size_unit);
        write_fraction(out, ", but no more than ", (double)need->room * size_unit);
        buffer_text(out, " fits in ");
        write_machines(out, named, need);
    } else if (need->kind == BOTTLENECK_FEW_PEOPLE) {
        write_fraction(out, " needs ", (double)need->work / WHOLE_PERSON);
        buffer_text(out, " of the ");
        write_people(out, named, need->skill);
        buffer_format(out, ", but the most who are ever in at once is %d",
                      (int)(need->room / WHOLE_PERSON));
    } else {
        buffer_text(out, " needs people who are never all in");
        if (need->work > 1)
            words_write_amount(out, named->clock, " for ", need->work);
        buffer_text(out, " during the working time of ");
        write_machines(out, named, need);
    }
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
    else if (bottleneck->kind >= BOTTLENECK_FEW_PEOPLE && bottleneck->kind <= BOTTLENECK_TEAM)
        write_need(&out, named, bottleneck);
    else if (named->shop.sequencing && bottleneck->kind == BOTTLENECK_WINDOWS &&
             bottleneck->proof == PROOF_SEARCH)
        write_search(&out, named, solution);
    else if (bottleneck->work == 0)
        buffer_text(&out, "there is no work");
    else
        write_overload(&out, named, solution);
    return buffer_string(&out);
}
