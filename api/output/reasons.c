#include "api/output/output.h"

enum {
    NAMED_JOBS = 4 /* of a chain */
};

/* What the parts of the sentence are made from. Each part is a string in the arena. */
typedef struct {
    const NamedShop *named;
    const Shop *shop;
    const Bottleneck *bottleneck;
    Ticks bound;
    bool infeasible;
    Arena *arena;
} Reason;

static const char *amount(const Reason *why, Ticks ticks) {
    return string_format(why->arena, "%s", phrase_amount(why->named->clock, ticks).text);
}

static const char *moment(const Reason *why, Ticks ticks) {
    return string_format(why->arena, "%s", phrase_moment(why->named->clock, ticks).text);
}

static const char *jobs(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    return string_format(why->arena, "%s %s", it->job_count == 1 ? "job" : "jobs",
                         words_for_ids(why->named->job_ids, it->jobs, it->job_count, why->arena));
}

static const char *machines(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    return words_for_ids(why->named->machine_ids, it->machines, it->machine_count, why->arena);
}

static const char *people(const Reason *why) {
    const char *skill = why->named->skill_ids[why->bottleneck->skill];
    return skill ? string_format(why->arena, "people with the skill %s", skill) : "operators";
}

static const char *operation(const Reason *why, int32_t position) {
    return words_for_operation(why->named, why->bottleneck->operations[position], why->arena);
}

static const char *window(const Reason *why) {
    Window time = why->bottleneck->window;
    if (time.end >= TICKS_NEVER)
        return " at any time";
    if (time.end <= time.start)
        return string_format(why->arena, ": it must be done by the time that it may start, %s",
                             moment(why, time.start));
    return string_format(why->arena, " between %s and %s", moment(why, time.start),
                         moment(why, time.end));
}

static const char *from_start(const Reason *why) {
    Ticks start = why->bottleneck->window.start;
    return start > 0 ? string_format(why->arena, ", from %s", moment(why, start)) : "";
}

static const char *room(const Reason *why) {
    Ticks ticks = why->bottleneck->room;
    return ticks > 0 ? string_format(why->arena, "room for only %s", amount(why, ticks))
                     : "no room";
}

/* The makespan's bound holds among the schedules that are as good in the goals before it. */
static const char *condition(const Reason *why) {
    bool flow_time = shop_has_goal(why->shop, GOAL_TOTAL_FLOW_TIME);
    if (shop_has_goal(why->shop, GOAL_MAX_TARDINESS) ||
        shop_has_goal(why->shop, GOAL_TOTAL_TARDINESS))
        return flow_time ? " without more tardiness or flow time" : " without more tardiness";
    return flow_time ? " without more flow time" : "";
}

static const char *conclusion(const Reason *why) {
    return string_format(why->arena, ", so no schedule ends before %s%s", moment(why, why->bound),
                         condition(why));
}

/* Who has the work. */
static const char *subject(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    if (it->kind == BOTTLENECK_OPERATORS || it->kind == BOTTLENECK_SKILL)
        return string_format(why->arena, "the %s have", people(why));
    if (it->kind == BOTTLENECK_TECHNICIANS)
        return "the technicians have";
    if (it->kind == BOTTLENECK_TOOL)
        return string_format(why->arena, "tool %s has", why->named->tool_ids[it->tool]);
    if (it->kind == BOTTLENECK_MACHINES || it->kind == BOTTLENECK_OVENS || it->job_count == 0)
        return string_format(why->arena, "%s %s", machines(why),
                             it->machine_count == 1 ? "has" : "have");
    return string_format(why->arena, "%s %s", jobs(why), it->job_count == 1 ? "has" : "have");
}

static const char *load(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    const char *work = it->has_maintenance ? "work and maintenance" : "work";
    Buffer out = {.arena = why->arena};
    buffer_format(&out, "%s %s of %s%s", subject(why), amount(why, it->work),
                  it->kind == BOTTLENECK_TECHNICIANS ? "maintenance" : work,
                  it->kind == BOTTLENECK_OVENS ? " even in the fullest loads" : "");
    if (it->setup_work > 0)
        buffer_format(&out, " (%s of it setups)", amount(why, it->setup_work));
    if (it->job_count > 0 && it->kind == BOTTLENECK_WINDOWS)
        buffer_format(&out, " on %s", machines(why));
    else if (it->job_count > 0 && it->kind != BOTTLENECK_JOB && why->infeasible)
        buffer_format(&out, " from %s", jobs(why));
    return buffer_string(&out);
}

static Phrase width(const Bottleneck *it) {
    if (it->kind == BOTTLENECK_JOB)
        return (Phrase){", on one machine at a time"};
    if (it->kind == BOTTLENECK_MACHINES || it->kind == BOTTLENECK_OVENS)
        return phrase_format(" for %d unit%s", it->width, it->width == 1 ? "" : "s");
    if (it->kind == BOTTLENECK_WINDOWS || it->kind == BOTTLENECK_TOOL)
        return phrase_format(", %d at a time", it->width);
    return phrase_format(" for %d %s", it->width, it->width == 1 ? "person" : "people");
}

/* What leaves less room than the machines' own hours would. */
static const char *hindrances(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    if (it->kind != BOTTLENECK_WINDOWS)
        return "";
    return string_format(why->arena, " (each job takes one machine at a time%s%s)",
                         it->short_handed ? "; there are too few people for all machines" : "",
                         it->cut_short ? "; some jobs must end earlier for their dates" : "");
}

static const char *shortfall(const Reason *why) {
    if (why->bottleneck->proof == PROOF_SEARCH)
        return "which no plan in whole steps fits";
    if (why->bottleneck->proof != PROOF_COUNTING)
        return "which no sharing of machines, people and time fits";
    return string_format(why->arena, "but %s%s", room(why), why->bottleneck->room ? "" : " for it");
}

static const char *tail(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    if (it->tail == 0)
        return "";
    const Sequencing *rules = why->shop->sequencing;
    bool unattended = false;
    for (OperationIndex o = 0; rules && o < why->shop->operation_count; o++)
        unattended |= rules->operations[o].attended != NULL;
    for (MachineIndex m = 0; rules && m < why->shop->machine_count; m++)
        unattended |= rules->machines[m].attended != NULL;
    unattended &= it->kind == BOTTLENECK_OPERATORS || it->kind == BOTTLENECK_SKILL;
    return string_format(why->arena,
                         ", and at least %s of %slater operations and waits must follow",
                         amount(why, it->tail), unattended ? "unattended work, " : "");
}

/* An amount of work against the room for it. */
static const char *overload(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    const char *end =
        string_format(why->arena, "%s%s", tail(why), why->infeasible ? "" : conclusion(why));
    if (why->infeasible || it->proof != PROOF_COUNTING)
        return string_format(why->arena, "%s, %s%s%s%s", load(why), shortfall(why), window(why),
                             it->room > 0 ? hindrances(why) : "", end);
    if (it->width > 0)
        return string_format(why->arena, "%s%s%s%s", load(why), width(it).text, from_start(why),
                             end);
    if (it->tail == 0)
        end = string_format(why->arena, ", so no schedule ends sooner%s%s", condition(why),
                            hindrances(why));
    return string_format(why->arena,
                         "%s, and the working time from %s adds up to that only at %s%s", load(why),
                         moment(why, it->window.start), moment(why, why->bound - it->tail), end);
}

/* As in: "saw and weld of job A, then paint of job B". */
static const char *chain_operations(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    const Operation *operations = why->shop->operations;
    Buffer out = {.arena = why->arena};
    int32_t first = 0;
    for (int32_t named = 0, end = 0; first < it->operation_count && named < NAMED_JOBS; named++) {
        JobIndex job = operations[it->operations[first]].job;
        while (end < it->operation_count && operations[it->operations[end]].job == job)
            end++;
        buffer_format(&out, "%s%s of job %s", first > 0 ? ", then " : "",
                      words_for_ids(why->named->operation_ids, it->operations + first, end - first,
                                    why->arena),
                      why->named->job_ids[job]);
        first = end;
    }
    if (first < it->operation_count)
        buffer_format(&out, ", then %d more", it->operation_count - first);
    return buffer_string(&out);
}

static const char *chain(const Reason *why) {
    const Bottleneck *it = why->bottleneck;
    bool has_waits = false;
    bool has_lots = false;
    for (int32_t i = 0; i + 1 < it->operation_count; i++) {
        has_waits |= why->shop->sequencing->operations[it->operations[i]].wait > 0;
        has_lots |= why->shop->sequencing->operations[it->operations[i]].transfer_lots > 1;
    }
    const char *takes =
        string_format(why->arena,
                      it->operation_count == 1 ? "operation %s takes %s%s%s"
                                               : "a chain of operations (%s) takes %s%s%s",
                      chain_operations(why), amount(why, it->work),
                      has_waits ? " with its waits" : "", has_lots ? " even in transfer lots" : "");
    if (why->infeasible && it->room < it->work)
        return string_format(why->arena, "%s, but has %s%s", takes, room(why), window(why));
    if (why->infeasible)
        return string_format(why->arena, "%s%s, and the working hours do not let that end by %s",
                             takes, from_start(why), moment(why, it->window.end));
    bool is_slowed = it->window.start + it->work < why->bound;
    return string_format(why->arena, "%s%s%s%s", takes, from_start(why),
                         is_slowed ? ", and longer within the working hours" : "", conclusion(why));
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

static const char *pin_place(const Reason *why, const Pin *pin) {
    bool has_units = why->shop->machines[pin->machine].units > 1;
    return string_format(why->arena, "pinned to %s%s at %s",
                         has_units ? phrase_format("unit %d of ", pin->unit + 1).text : "",
                         why->named->machine_ids[pin->machine], moment(why, pin->start));
}

/* The second operation starts no later than the pin, and is in its way. */
static const char *clash(const Reason *why, const Pin *pin) {
    OperationIndex other = why->bottleneck->operations[1];
    const OperationRules *rules = &why->shop->sequencing->operations[other];
    const MachineRules *machine = &why->shop->sequencing->machines[pin->machine];
    if (!rules->pin)
        return operation(why, 1);
    Ticks work = shop_duration_on(why->shop, other, rules->pin->machine);
    bool same_unit = rules->pin->machine == pin->machine && rules->pin->unit == pin->unit;
    bool overlaps = same_unit && rules->pin->start + work > pin->start;
    Buffer out = {.arena = why->arena};
    buffer_format(&out, "%s, %s with %s of work", operation(why, 1), pin_place(why, rules->pin),
                  amount(why, work));
    if (same_unit && rules->pin->start == pin->start && machine->capacity > 0)
        buffer_text(&out, "; a load must be of one family, and fit the capacity");
    if (!overlaps && rules->wait > 0)
        buffer_format(&out, " and a wait of %s", amount(why, rules->wait));
    if (!overlaps && same_unit && machine->setup_count > 0)
        buffer_text(&out, "; any setup must fit between them too");
    return buffer_string(&out);
}

static const char *pin_obstacle(const Reason *why, OperationIndex index, const Pin *pin) {
    const Bottleneck *it = why->bottleneck;
    const Shop *shop = why->shop;
    const OperationRules *rules = &shop->sequencing->operations[index];
    const MachineRules *machine = &shop->sequencing->machines[pin->machine];
    Ticks release = shop->jobs[shop->operations[index].job].release;
    if (it->operation_count > 1)
        return string_format(why->arena, ", which clashes with %s", clash(why, pin));
    if (pin->start < release)
        return string_format(why->arena, ", but the job is not released until %s",
                             moment(why, release));
    if (contains(shop->machines[pin->machine].down, pin->start))
        return ", when that machine is down, off shift or not ready";
    if (it->lacks_tool)
        return string_format(
            why->arena, ", but tool %s is down or held by other pinned work before it would end",
            why->named->tool_ids[it->tool]);
    if (it->room == 0 && !has_operator(shop, pin->start))
        return ", when no operator is in";
    if (it->short_handed && it->room == 0 && (rules->operators || machine->operators))
        return string_format(why->arena, ", when too few %s are in and free of other pinned work",
                             people(why));
    if (it->short_handed && it->room == 0)
        return ", when other pinned work takes every operator";
    bool unbroken = rules->preemption == PREEMPTION_NONE || machine->capacity > 0;
    return string_format(why->arena, " and needs %s%s, but has %s%s",
                         amount(why, shop_duration_on(shop, index, pin->machine)),
                         unbroken ? " in one piece" : "", room(why),
                         it->short_handed ? " with an operator" : "");
}

/* What one operation cannot have. */
static const char *lack(const Reason *why, OperationIndex index) {
    const Bottleneck *it = why->bottleneck;
    const Operation *own = &why->shop->operations[index];
    const Pin *pin = why->shop->sequencing ? why->shop->sequencing->operations[index].pin : NULL;
    double size_unit = (double)why->named->size_unit / MILLION;
    bool has_window = it->window.end < TICKS_NEVER && it->window.end > it->window.start;
    if (it->kind == BOTTLENECK_PIN && pin)
        return string_format(why->arena, "is %s%s", pin_place(why, pin),
                             pin_obstacle(why, index, pin));
    if (it->kind == BOTTLENECK_UNBROKEN)
        return string_format(
            why->arena,
            "needs %s in one piece, but the longest stretch of working time on %s%s%s is %s",
            amount(why, it->work),
            words_for_ids(why->named->machine_ids, why->shop->choices + own->first_choice,
                          own->choice_count, why->arena),
            shop_has_time_off(why->shop) ? " with an operator in" : "",
            has_window ? window(why) : "", amount(why, it->room));
    if (it->kind == BOTTLENECK_FEW_TOOLS)
        return string_format(why->arena, "needs %d of tool %s, but the shop has %d", (int)it->work,
                             why->named->tool_ids[it->tool], (int)it->room);
    if (it->kind == BOTTLENECK_SIZE)
        return string_format(why->arena, "has a size of %s, but no more than %s fits in %s",
                             phrase_ratio((double)it->work * size_unit).text,
                             phrase_ratio((double)it->room * size_unit).text, machines(why));
    if (it->kind == BOTTLENECK_FEW_PEOPLE)
        return string_format(why->arena,
                             "needs %s of the %s, but the most who are ever in at once is %d",
                             phrase_ratio((double)it->work / WHOLE_PERSON).text, people(why),
                             (int)(it->room / WHOLE_PERSON));
    return string_format(
        why->arena, "needs people who are never all in%s%s during the working time of %s",
        it->work > 1 ? " for " : "", it->work > 1 ? amount(why, it->work) : "", machines(why));
}

static const char *search(const Reason *why) {
    bool has_jobs = why->bottleneck->job_count > 0;
    if (why->infeasible)
        return string_format(why->arena,
                             "a complete search found no schedule that keeps every rule%s%s; ease "
                             "a deadline, the horizon, a pin or unbroken work",
                             has_jobs ? " for " : "", has_jobs ? jobs(why) : "");
    return string_format(
        why->arena,
        "the jobs hold each other up: a complete search found no schedule that ends before %s%s",
        moment(why, why->bound), condition(why));
}

const char *words_for_bottleneck(const NamedShop *named, const Solution *solution, Arena *arena) {
    const Bottleneck *it = &solution->bottleneck;
    const Reason why = {
        named, &named->shop, it, solution->lower_bound, solution->outcome == OUTCOME_INFEASIBLE,
        arena};
    if (it->kind == BOTTLENECK_CHAIN)
        return chain(&why);
    if (it->kind == BOTTLENECK_PIN || it->kind == BOTTLENECK_UNBROKEN ||
        (it->kind >= BOTTLENECK_FEW_PEOPLE && it->kind <= BOTTLENECK_TEAM))
        return string_format(arena, "%s %s", operation(&why, 0), lack(&why, it->operations[0]));
    if (named->shop.sequencing && it->kind == BOTTLENECK_WINDOWS && it->proof == PROOF_SEARCH)
        return search(&why);
    return it->work == 0 ? "there is no work" : overload(&why);
}
