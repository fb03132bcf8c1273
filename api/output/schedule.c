#include "api/output/output.h"

#include "api/replan/replan.h"
#include "api/vocabulary.h"

enum {
    ROW_BYTES = 256 + 3 * NUMBER_BYTES + 2 * INSTANT_BYTES, /* the most, without its ids */
    USUAL_ROW_BYTES = 96,
    READ_AHEAD = 16, /* segments; in time order, their operations lie all over memory */
};

void json_add_time(Buffer *out, const char *key, const Clock *clock, Ticks ticks) {
    json_add(out, key, phrase_number(clock, ticks).text);
}

void json_add_instant(Buffer *out, const char *key, const Clock *clock, Ticks ticks) {
    if (clock->dated)
        json_add_string(out, key, phrase_instant(clock, ticks).text);
}

static void write_bottleneck_ids(const NamedShop *named, const Bottleneck *it, Buffer *out) {
    if (it->kind == BOTTLENECK_SKILL) {
        json_add_string(out, NULL, named->skill_ids[it->skill]);
    } else if (it->kind == BOTTLENECK_TOOL) {
        json_add_string(out, NULL, named->tool_ids[it->tool]);
    } else if (it->operation_count > 0 && it->kind != BOTTLENECK_MACHINES) {
        for (int32_t i = 0; i < it->operation_count; i++) /* they come job by job */
            if (i == 0 || named->shop.operations[it->operations[i]].job !=
                              named->shop.operations[it->operations[i - 1]].job)
                json_add_string(out, NULL, job_id_of(named, it->operations[i]));
    } else if (it->kind == BOTTLENECK_JOB ||
               (it->kind == BOTTLENECK_WINDOWS && it->job_count > 0)) {
        for (int32_t i = 0; i < it->job_count; i++)
            json_add_string(out, NULL, named->job_ids[it->jobs[i]]);
    } else {
        for (int32_t i = 0; i < it->machine_count; i++)
            json_add_string(out, NULL, named->machine_ids[it->machines[i]]);
    }
}

void json_add_bottleneck(Buffer *out, const Plan *plan) {
    const NamedShop *named = plan->named;
    const Bottleneck *bottleneck = &plan->solution->bottleneck;
    buffer_format(out, ",\"bottleneck\":{\"kind\":\"%s\",\"ids\":[",
                  BOTTLENECK_NAMES[bottleneck->kind]);
    if (bottleneck->kind != BOTTLENECK_OPERATORS && bottleneck->kind != BOTTLENECK_TECHNICIANS)
        write_bottleneck_ids(named, bottleneck, out);
    for (int32_t i = 0; i < bottleneck->operation_count; i++) {
        buffer_text(out, i ? ",{" : "],\"operations\":[{");
        json_add_string(out, "job", job_id_of(named, bottleneck->operations[i]));
        json_add_string(out, "operation", named->operation_ids[bottleneck->operations[i]]);
        buffer_text(out, "}");
    }
    buffer_text(out, "]");
    json_add_string(out, "detail", plan->bottleneck_detail);
    buffer_format(out, ",\"proof\":\"%s\"}", PROOF_NAMES[bottleneck->proof]);
}

static size_t longest(const char *const *ids, int32_t count) {
    size_t size = 0;
    for (int32_t i = 0; ids && i < count; i++)
        size = MAX(size, ids[i] ? strlen(ids[i]) : 0);
    return size;
}

static char *put_span(const Clock *clock, Window time, char *at) {
    at = clock_put_number(clock, time.start, PUT_LITERAL(at, ",\"start\":"));
    at = clock_put_number(clock, time.end, PUT_LITERAL(at, ",\"end\":"));
    if (!clock->dated)
        return at;
    at = clock_put_instant(clock, time.start, PUT_LITERAL(at, ",\"start_at\":\""));
    at = clock_put_instant(clock, time.end, PUT_LITERAL(at, "\",\"end_at\":\""));
    return PUT_LITERAL(at, "\"");
}

/* Where and when. There may be millions, so they go into room that has been made at once. */
static char *put_activity(const NamedShop *named, const Activity *it, char *at) {
    if (it->kind != ACTIVITY_MAINTENANCE) {
        at = put_escaped(PUT_LITERAL(at, "\"job\":\""), job_id_of(named, it->operation));
        at = put_escaped(PUT_LITERAL(at, "\",\"operation\":\""),
                         named->operation_ids[it->operation]);
        at = PUT_LITERAL(at, "\",");
    }
    at = put_escaped(PUT_LITERAL(at, "\"machine\":\""), named->machine_ids[it->machine]);
    at = put_integer(PUT_LITERAL(at, "\",\"unit\":"), (uint64_t)it->unit + 1);
    if (it->kind == ACTIVITY_MAINTENANCE)
        at = put_integer(PUT_LITERAL(at, ",\"technician\":"), (uint64_t)it->crew + 1);
    return put_span(named->clock, it->time, at);
}

/* `row_bytes` is the most that put_activity() writes. */
static void write_list(const Plan *plan, ActivityKind kind, size_t row_bytes, Buffer *out) {
    const NamedShop *named = plan->named;
    const Schedule *schedule = &plan->solution->schedule;
    size_t count = schedule_count(schedule, kind);
    json_add(out, LIST_NAMES[kind], "[");
    for (size_t i = 0; i < count; i++) {
        if (kind == ACTIVITY_WORK && i + READ_AHEAD < count) {
            OperationIndex coming = schedule->segments[i + READ_AHEAD].operation;
            __builtin_prefetch(&named->shop.operations[coming].job);
            __builtin_prefetch(&named->operation_ids[coming]);
        }
        Activity it = schedule_get(schedule, kind, i);
        char *at = buffer_room(out, row_bytes);
        if (!at || arena_should_stop(out->arena))
            return;
        buffer_end_at(out,
                      put_activity(named, &it, i ? PUT_LITERAL(at, "},{") : PUT_LITERAL(at, "{")));
        if (named->references && it.operation >= 0 && named->references[it.operation])
            json_add_string(out, "reference", named->references[it.operation]);
        if (it.load > 0)
            json_add(out, "load", phrase_count(it.load).text);
        if (kind == ACTIVITY_SETUP) {
            json_add_string(out, "from", named->family_ids[it.from]);
            json_add_string(out, "to", named->family_ids[it.to]);
        } else if (kind == ACTIVITY_ASSIGNMENT) {
            json_add_string(out, "operator", named->crew_ids[it.crew]);
            json_add_string(out, "skill", named->skill_ids[it.skill]);
            json_add(out, "count", phrase_ratio((double)it.amount / WHOLE_PERSON).text);
        }
    }
    buffer_text(out, count > 0 ? "}]" : "]");
}

static void write_delay(const Plan *plan, const Delay *delay, Buffer *out) {
    Awaited awaited = delay_awaited(plan->named, delay);
    json_add(out, "waited_for", "{");
    json_add_string(out, "detail", words_for_delay(plan->named, delay, plan->arena));
    if (awaited.id)
        json_add_string(out, awaited.kind, awaited.id);
    json_add_time(out, "duration", plan->named->clock, delay->waited);
    buffer_text(out, "}");
}

static void write_jobs(const Plan *plan, Buffer *out) {
    const NamedShop *named = plan->named;
    const Solution *solution = plan->solution;
    int32_t delay = 0;
    json_add(out, "jobs", "[");
    for (JobIndex j = 0; j < named->shop.job_count; j++) {
        json_add(out, NULL, "{");
        json_add_string(out, "id", named->job_ids[j]);
        char *at = buffer_room(out, ROW_BYTES);
        if (!at || arena_should_stop(out->arena))
            return;
        buffer_end_at(out, plan->job_spans[j].end
                               ? put_span(named->clock, plan->job_spans[j], at)
                               : PUT_LITERAL(at, ",\"start\":null,\"end\":null"));
        if (named->shop.jobs[j].due < TICKS_NEVER)
            json_add_time(out, "tardiness", named->clock, plan_tardiness(plan, j));
        if (delay < solution->delay_count && solution->delays[delay].job == j)
            write_delay(plan, &solution->delays[delay++], out);
        buffer_text(out, "}");
    }
    buffer_text(out, "]");
}

/* Closes an object with the share that `busy` is of what is there before the makespan: `count`
 * units, people or pieces, but for the windows. */
static void end_with_utilization(const Plan *plan, double busy, int32_t count, Windows away,
                                 Buffer *out) {
    Ticks makespan = plan->solution->figures.makespan;
    Ticks there = makespan;
    for (int32_t w = 0; w < away.count && away.items[w].start < makespan; w++)
        there -= MIN(away.items[w].end, makespan) - away.items[w].start;
    double share = there > 0 && count > 0 ? busy / ((double)there * count) : 0;
    json_add(out, "utilization", phrase_ratio(share).text);
    buffer_text(out, "}");
}

static void write_machines(const Plan *plan, Buffer *out) {
    const Shop *shop = &plan->named->shop;
    const Schedule *schedule = &plan->solution->schedule;
    Ticks *busy = ARENA_NEW(plan->arena, Ticks, (size_t)shop->machine_count);
    Ticks *setup_time = ARENA_NEW(plan->arena, Ticks, (size_t)shop->machine_count);
    bool *counted = ARENA_NEW(plan->arena, bool, (size_t)shop->operation_count + 1); /* by load */
    if (!counted)
        return;
    for (size_t i = 0; i < schedule->segment_count; i++) {
        const Segment *it = &schedule->segments[i];
        busy[it->machine] += counted[it->load] ? 0 : it->end - it->start;
        counted[it->load] = it->load > 0;
    }
    for (size_t i = 0; i < schedule->setup_count; i++)
        setup_time[schedule->setups[i].machine] +=
            schedule->setups[i].end - schedule->setups[i].start;
    json_add(out, "machines", "[");
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        json_add(out, NULL, "{");
        json_add_string(out, "id", plan->named->machine_ids[m]);
        json_add_time(out, "busy", plan->named->clock, busy[m]);
        if (shop->sequencing && shop->sequencing->machines[m].setup_count > 0)
            json_add_time(out, "setup_time", plan->named->clock, setup_time[m]);
        end_with_utilization(plan, (double)busy[m], shop->machines[m].units, shop->machines[m].down,
                             out);
    }
    buffer_text(out, "]");
}

/* Of OWNER_CREW or OWNER_TOOL. */
static void write_usage(const Plan *plan, const PlannedOperation *operations, OwnerKind kind,
                        Buffer *out) {
    const NamedShop *named = plan->named;
    Activities all = plan_activities(plan, operations, kind, plan->arena);
    size_t next = 0;
    json_add(out, kind == OWNER_CREW ? "crews" : "tools", "[");
    for (int32_t index = 0; index < owner_count(named, kind); index++) {
        Owner owner = owner_at(named, kind, index);
        double busy = 0;
        for (; next < all.count && all.items[next].owner == index; next++)
            busy += (double)(all.items[next].time.end - all.items[next].time.start) *
                    all.items[next].amount;
        busy /= kind == OWNER_CREW ? WHOLE_PERSON : 1;
        json_add(out, NULL, "{");
        json_add_string(out, "id", owner.id);
        json_add(out, "busy", phrase_ratio(busy / clock_ticks_per_unit(named->clock)).text);
        end_with_utilization(plan, busy, owner.count,
                             kind == OWNER_CREW ? owner.off_shift : owner.downtime, out);
    }
    buffer_text(out, "]");
}

Phrase phrase_goal(const Clock *clock, GoalKind kind, int64_t number) {
    return kind == GOAL_OPERATORS ? phrase_count(number) : phrase_number(clock, number);
}

ApiGoals describe_goals(const Clock *clock, const Goals *goals) {
    ApiGoals all = {"", ""};
    bool proven = true;
    for (const Goal *goal = goals->items; goal < goals->items + goals->count; goal++) {
        bool first = goal == goals->items;
        const char *name = GOAL_NAMES[goal->kind];
        Phrase value = phrase_goal(clock, goal->kind, goal->value);
        Phrase bound = phrase_goal(clock, goal->kind, goal->lower_bound);
        Phrase item = phrase_format("%s{\"name\":\"%s\",\"value\":%s,\"lower_bound\":%s}",
                                    first ? "" : ",", name, value.text, bound.text);
        g_strlcat(all.json, item.text, sizeof all.json);
        g_strlcat(all.words, phrase_format("%s%s %s", first ? "" : ", ", name, value.text).text,
                  sizeof all.words);
        double gap = 100 * (double)(goal->value - goal->lower_bound) / (double)MAX(goal->value, 1);
        if (proven && gap > 0)
            g_strlcat(all.words, phrase_format(" (bound %s, gap %.1f%%)", bound.text, gap).text,
                      sizeof all.words);
        proven &= gap <= 0;
    }
    return all;
}

void json_add_goals(Buffer *out, const Clock *clock, const Goals *goals) {
    buffer_format(out, ",\"goals\":[%s]", describe_goals(clock, goals).json);
}

static void write_summary(const Plan *plan, Buffer *out) {
    const Solution *solution = plan->solution;
    const Figures *figures = &solution->figures;
    const Clock *clock = plan->named->clock;
    json_add_string(out, "status", status_of(solution));
    json_add_time(out, "makespan", clock, figures->makespan);
    json_add_time(out, "lower_bound", clock, solution->lower_bound);
    json_add_instant(out, "start_at", clock, 0);
    json_add_instant(out, "end_at", clock, figures->makespan);
    if (shop_has_due(&plan->named->shop))
        json_add_time(out, "max_tardiness", clock, figures->max_tardiness);
    json_add_goals(out, clock, &solution->goals);
    json_add_bottleneck(out, plan);
    const char *methods[METHOD_COUNT];
    json_add_strings(out, "method", methods, list_methods(solution, methods));
    json_add_time(out, "step", clock, clock->continuous ? 0 : 1);
    json_add(out, "operators", phrase_count(figures->operators).text);
    json_add(out, "technicians", phrase_count(figures->technicians).text);
    json_add(out, "interruptions", phrase_count(figures->interruptions).text);
    json_add(out, "pauses", phrase_count(figures->pauses).text);
}

void schedule_write(const Plan *plan, const Report *report, const char *key, Buffer *out) {
    const NamedShop *named = plan->named;
    const Shop *shop = &named->shop;
    size_t id_bytes = longest(named->job_ids, shop->job_count) +
                      longest(named->operation_ids, shop->operation_count) +
                      longest(named->machine_ids, shop->machine_count);
    size_t row_bytes = ROW_BYTES + ESCAPED_BYTES * id_bytes;
    size_t rows = plan->solution->schedule.segment_count + (size_t)shop->job_count +
                  (size_t)shop->machine_count;
    if (!plan->job_spans || !buffer_room(out, rows * USUAL_ROW_BYTES + row_bytes))
        return;
    json_add(out, key, "{");
    write_summary(plan, out);
    for (ActivityKind kind = 0; kind < ACTIVITY_ASSIGNMENT; kind++)
        write_list(plan, kind, row_bytes, out);
    write_jobs(plan, out);
    write_machines(plan, out);
    if (plan->changes)
        changes_write(plan, out);
    bool has_tools = shop_tool_count(shop) > 0;
    const PlannedOperation *operations =
        shop->names_crews || has_tools ? plan_operations(plan, plan->arena) : NULL;
    if (shop->names_crews) {
        write_list(plan, ACTIVITY_ASSIGNMENT, row_bytes, out);
        write_usage(plan, operations, OWNER_CREW, out);
    }
    if (has_tools)
        write_usage(plan, operations, OWNER_TOOL, out);
    json_end_with_warnings(out, report);
}
