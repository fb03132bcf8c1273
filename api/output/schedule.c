#include "api/output/output.h"

#include <assert.h>

#include "api/json/write.h"
#include "api/replan/replan.h"
#include "api/vocabulary.h"

enum {
    ROW_BYTES = 256 + 3 * NUMBER_BYTES + 2 * INSTANT_BYTES, /* the most, without its ids */
    USUAL_ROW_BYTES = 96,
    READ_AHEAD = 16, /* segments; in time order, their operations lie all over memory */
};

static void write_key(const char *key, Buffer *out) {
    buffer_text(out, ",\"");
    buffer_text(out, key);
    buffer_text(out, "\":");
}

static void write_string(const char *key, const char *text, Buffer *out) {
    write_key(key, out);
    json_write_string(out, text);
}

static void write_count(const char *key, int64_t count, Buffer *out) {
    write_key(key, out);
    json_write_integer(out, (uint64_t)count);
}

void schedule_write_time(const Clock *clock, const char *key, Ticks ticks, Buffer *out) {
    write_key(key, out);
    clock_write_number(clock, ticks, out);
}

void schedule_write_instant(const Clock *clock, const char *key, Ticks ticks, Buffer *out) {
    if (!clock->dated)
        return;
    char text[INSTANT_BYTES + 1];
    *clock_put_instant(clock, ticks, text) = '\0';
    write_string(key, text, out);
}

void schedule_write_warnings(const Report *report, Buffer *out) {
    if (report->reading)
        write_string("reading", report->reading, out);
    write_key("warnings", out);
    json_write_strings(out, report->warnings, report->warning_count);
}

/* The jobs of the bottleneck's operations, which come job by job. */
static void write_owners(const NamedShop *named, const Bottleneck *bottleneck, Buffer *out) {
    JobIndex last = -1;
    for (int32_t i = 0; i < bottleneck->operation_count; i++) {
        JobIndex job = named->shop.operations[bottleneck->operations[i]].job;
        if (job == last)
            continue;
        json_write_after(out, i ? "," : "", named->job_ids[job]);
        last = job;
    }
}

static void write_bottleneck_ids(const NamedShop *named, const Bottleneck *bottleneck,
                                 Buffer *out) {
    BottleneckKind kind = bottleneck->kind;
    if (kind == BOTTLENECK_OPERATORS || kind == BOTTLENECK_TECHNICIANS)
        return;
    if (kind == BOTTLENECK_SKILL || kind == BOTTLENECK_TOOL) {
        json_write_string(out, kind == BOTTLENECK_SKILL ? named->skill_ids[bottleneck->skill]
                                                        : named->tool_ids[bottleneck->tool]);
        return;
    }
    if (bottleneck->operation_count > 0 && kind != BOTTLENECK_MACHINES) {
        write_owners(named, bottleneck, out);
        return;
    }
    bool by_job =
        kind == BOTTLENECK_JOB || (kind == BOTTLENECK_WINDOWS && bottleneck->job_count > 0);
    int32_t count = by_job ? bottleneck->job_count : bottleneck->machine_count;
    for (int32_t i = 0; i < count; i++)
        json_write_after(out, i ? "," : "",
                         by_job ? named->job_ids[bottleneck->jobs[i]]
                                : named->machine_ids[bottleneck->machines[i]]);
}

void schedule_write_bottleneck(const Plan *plan, Buffer *out) {
    const NamedShop *named = plan->named;
    const Bottleneck *bottleneck = &plan->solution->bottleneck;
    json_write_after(out, ",\"bottleneck\":{\"kind\":", BOTTLENECK_NAMES[bottleneck->kind]);
    buffer_text(out, ",\"ids\":[");
    write_bottleneck_ids(named, bottleneck, out);
    for (int32_t i = 0; i < bottleneck->operation_count; i++) {
        OperationIndex operation = bottleneck->operations[i];
        json_write_after(out, i ? ",{\"job\":" : "],\"operations\":[{\"job\":",
                         named->job_ids[named->shop.operations[operation].job]);
        write_string("operation", named->operation_ids[operation], out);
        buffer_text(out, "}");
    }
    json_write_after(out, "],\"detail\":", plan->bottleneck_detail);
    write_string("proof", PROOF_NAMES[bottleneck->proof], out);
    buffer_text(out, "}");
}

/* What each job and machine comes to. */
typedef struct {
    Window *jobs; /* the end is 0 for a job without work */
    Ticks *busy, *setup_time;
    bool *counted;    /* by load number, of which there are no more than operations */
    size_t row_bytes; /* the most for any row */
} Totals;

static size_t longest(const char *const *ids, int32_t count) {
    size_t size = 0;
    for (int32_t i = 0; ids && i < count; i++)
        size = MAX(size, ids[i] ? strlen(ids[i]) : 0);
    return size;
}

static char *put_span(const Clock *clock, Ticks start, Ticks end, char *at) {
    at = clock_put_number(clock, start, PUT_LITERAL(at, ",\"start\":"));
    at = clock_put_number(clock, end, PUT_LITERAL(at, ",\"end\":"));
    if (!clock->dated)
        return at;
    at = clock_put_instant(clock, start, PUT_LITERAL(at, ",\"start_at\":\""));
    at = clock_put_instant(clock, end, PUT_LITERAL(at, "\",\"end_at\":\""));
    return PUT_LITERAL(at, "\"");
}

/* Rows end with a comma, which the last one gives up. */
static void close_list(Buffer *out) {
    if (out->size > 0 && out->data[out->size - 1] == ',')
        out->size--;
    buffer_text(out, "]");
}

/* A row of a segment or a setup, without its closing brace. */
static char *put_work(const NamedShop *named, const Segment *segment, char *at) {
    JobIndex job = named->shop.operations[segment->operation].job;
    const char *reference = named->references ? named->references[segment->operation] : NULL;
    at = put_escaped(PUT_LITERAL(at, "{\"job\":\""), named->job_ids[job]);
    at = put_escaped(PUT_LITERAL(at, "\",\"operation\":\""),
                     named->operation_ids[segment->operation]);
    at = put_escaped(PUT_LITERAL(at, "\",\"machine\":\""), named->machine_ids[segment->machine]);
    at = put_integer(PUT_LITERAL(at, "\",\"unit\":"), (uint64_t)segment->unit + 1);
    at = put_span(named->clock, segment->start, segment->end, at);
    return reference
               ? PUT_LITERAL(put_escaped(PUT_LITERAL(at, ",\"reference\":\""), reference), "\"")
               : at;
}

static void write_segments(const Plan *plan, const Totals *totals, Buffer *out) {
    const NamedShop *named = plan->named;
    const Schedule *schedule = &plan->solution->schedule;
    buffer_text(out, ",\"segments\":[");
    for (size_t i = 0; i < schedule->segment_count; i++) {
        const Segment *segment = &schedule->segments[i];
        if (i + READ_AHEAD < schedule->segment_count) {
            __builtin_prefetch(&named->shop.operations[segment[READ_AHEAD].operation].job);
            __builtin_prefetch(&named->operation_ids[segment[READ_AHEAD].operation]);
        }
        JobIndex job = named->shop.operations[segment->operation].job;
        Window *span = &totals->jobs[job];
        *span = (Window){span->end ? span->start : segment->start, MAX(span->end, segment->end)};
        if (segment->load == 0 || !totals->counted[segment->load])
            totals->busy[segment->machine] += segment->end - segment->start;
        char *at = buffer_room(out, totals->row_bytes);
        if (!at || arena_should_stop(out->arena))
            return;
        at = put_work(named, segment, at);
        if (segment->load > 0) {
            totals->counted[segment->load] = true;
            at = put_integer(PUT_LITERAL(at, ",\"load\":"), (uint64_t)segment->load);
        }
        buffer_end_at(out, PUT_LITERAL(at, "},"));
    }
    close_list(out);
}

static void write_id_or_null(const char *key, const char *id, Buffer *out) {
    write_key(key, out);
    if (id)
        json_write_string(out, id);
    else
        buffer_text(out, "null");
}

static void write_setups(const Plan *plan, const Totals *totals, Buffer *out) {
    const Schedule *schedule = &plan->solution->schedule;
    buffer_text(out, ",\"setups\":[");
    for (size_t i = 0; i < schedule->setup_count; i++) {
        const Setup *setup = &schedule->setups[i];
        Segment span = {setup->start, setup->end, setup->operation, setup->machine, setup->unit};
        totals->setup_time[setup->machine] += setup->end - setup->start;
        char *at = buffer_room(out, totals->row_bytes);
        if (!at || arena_should_stop(out->arena))
            return;
        buffer_end_at(out, put_work(plan->named, &span, at));
        write_id_or_null("from", plan->named->family_ids[setup->from], out);
        write_id_or_null("to", plan->named->family_ids[setup->to], out);
        buffer_text(out, "},");
    }
    close_list(out);
}

static void write_assignments(const Plan *plan, const Totals *totals, Buffer *out) {
    const Schedule *schedule = &plan->solution->schedule;
    buffer_text(out, ",\"assignments\":[");
    for (size_t i = 0; i < schedule->assignment_count; i++) {
        const Assignment *it = &schedule->assignments[i];
        Segment span = {it->start, it->end, it->operation, it->machine, it->unit};
        char *at = buffer_room(out, totals->row_bytes);
        if (!at || arena_should_stop(out->arena))
            return;
        buffer_end_at(out, put_work(plan->named, &span, at));
        write_string("operator", plan->named->crew_ids[it->crew], out);
        write_id_or_null("skill", plan->named->skill_ids[it->skill], out);
        write_key("count", out);
        json_write_ratio(out, (double)it->hundredths / WHOLE_PERSON);
        buffer_text(out, "},");
    }
    close_list(out);
}

static void write_services(const Plan *plan, const Totals *totals, Buffer *out) {
    const Schedule *schedule = &plan->solution->schedule;
    buffer_text(out, ",\"maintenance\":[");
    for (size_t i = 0; i < schedule->service_count; i++) {
        const Service *service = &schedule->services[i];
        char *at = buffer_room(out, totals->row_bytes);
        if (!at || arena_should_stop(out->arena))
            return;
        at = put_escaped(PUT_LITERAL(at, "{\"machine\":\""),
                         plan->named->machine_ids[service->machine]);
        at = put_integer(PUT_LITERAL(at, "\",\"unit\":"), (uint64_t)service->unit + 1);
        at = put_integer(PUT_LITERAL(at, ",\"technician\":"), (uint64_t)service->technician + 1);
        at = put_span(plan->named->clock, service->start, service->end, at);
        buffer_end_at(out, PUT_LITERAL(at, "},"));
    }
    close_list(out);
}

/* `words` is scratch space. */
static void write_delay(const NamedShop *named, const Delay *delay, Buffer *words, Buffer *out) {
    words->size = 0;
    words_write_delay(words, named, delay);
    json_write_after(out, ",\"waited_for\":{\"detail\":", buffer_string(words));
    Awaited awaited = delay_awaited(named, delay);
    if (awaited.id)
        write_string(awaited.kind, awaited.id, out);
    schedule_write_time(named->clock, "duration", delay->waited, out);
    buffer_text(out, "}");
}

static void write_jobs(const Plan *plan, const Totals *totals, Arena *scratch, Buffer *out) {
    const NamedShop *named = plan->named;
    const Solution *solution = plan->solution;
    Buffer words = {.arena = scratch};
    int32_t delay = 0;
    buffer_text(out, ",\"jobs\":[");
    for (JobIndex j = 0; j < named->shop.job_count; j++) {
        Window span = totals->jobs[j];
        Ticks due = named->shop.jobs[j].due;
        char *at = buffer_room(out, totals->row_bytes);
        if (!at || arena_should_stop(out->arena))
            return;
        at = put_escaped(PUT_LITERAL(at, "{\"id\":\""), named->job_ids[j]);
        at = PUT_LITERAL(at, "\"");
        at = span.end ? put_span(named->clock, span.start, span.end, at)
                      : PUT_LITERAL(at, ",\"start\":null,\"end\":null");
        if (due < TICKS_NEVER)
            at = clock_put_number(named->clock, span.end ? MAX(span.end - due, 0) : 0,
                                  PUT_LITERAL(at, ",\"tardiness\":"));
        buffer_end_at(out, at);
        if (delay < solution->delay_count && solution->delays[delay].job == j)
            write_delay(named, &solution->delays[delay++], &words, out);
        buffer_text(out, "},");
    }
    close_list(out);
}

static void write_machines(const Plan *plan, const Totals *totals, Buffer *out) {
    const NamedShop *named = plan->named;
    buffer_text(out, ",\"machines\":[");
    for (MachineIndex m = 0; m < named->shop.machine_count; m++) {
        json_write_after(out, "{\"id\":", named->machine_ids[m]);
        schedule_write_time(named->clock, "busy", totals->busy[m], out);
        if (named->shop.sequencing && named->shop.sequencing->machines[m].setup_count > 0)
            schedule_write_time(named->clock, "setup_time", totals->setup_time[m], out);
        write_key("utilization", out);
        const Machine *machine = &named->shop.machines[m];
        json_write_ratio(
            out,
            plan_usage(plan, (double)totals->busy[m], machine->units, machine->down).utilization);
        buffer_text(out, "},");
    }
    close_list(out);
}

static void write_usage(const Clock *clock, const char *const *ids, const Usage *usage,
                        int32_t count, Buffer *out) {
    for (int32_t i = 0; usage && i < count; i++) {
        json_write_after(out, "{\"id\":", ids[i]);
        write_key("busy", out);
        json_write_ratio(out, usage[i].busy / clock_ticks_per_unit(clock));
        write_key("utilization", out);
        json_write_ratio(out, usage[i].utilization);
        buffer_text(out, "},");
    }
    close_list(out);
}

static void write_people_and_tools(const Plan *plan, const Totals *totals, Arena *scratch,
                                   Buffer *out) {
    const NamedShop *named = plan->named;
    const Shop *shop = &named->shop;
    if (shop->names_crews) {
        write_assignments(plan, totals, out);
        buffer_text(out, ",\"crews\":[");
        write_usage(named->clock, named->crew_ids, plan_crew_usage(plan, scratch), shop->crew_count,
                    out);
    }
    if (shop_tool_count(shop) > 0) {
        buffer_text(out, ",\"tools\":[");
        write_usage(named->clock, named->tool_ids, plan_tool_usage(plan, scratch),
                    shop_tool_count(shop), out);
    }
}

static_assert((int)API_MOST_GOALS >= (int)GOAL_COUNT, "every goal has a place");
static_assert((int)API_NUMBER_BYTES > (int)NUMBER_BYTES, "a number and its NUL fit");

static void put_goal_number(const Clock *clock, GoalKind kind, int64_t number, char *out) {
    char *end = kind == GOAL_OPERATORS ? put_integer(out, (uint64_t)number)
                                       : clock_put_number(clock, number, out);
    *end = '\0';
}

ApiGoals describe_goals(const Clock *clock, const Goals *goals) {
    ApiGoals described = {.count = (size_t)goals->count};
    for (int32_t i = 0; i < goals->count; i++) {
        const Goal *goal = &goals->items[i];
        described.items[i].name = GOAL_NAMES[goal->kind];
        put_goal_number(clock, goal->kind, goal->value, described.items[i].value);
        put_goal_number(clock, goal->kind, goal->lower_bound, described.items[i].lower_bound);
    }
    return described;
}

void schedule_write_goals(const Goals *goals, const Clock *clock, Buffer *out) {
    ApiGoals described = describe_goals(clock, goals);
    buffer_text(out, ",\"goals\":[");
    for (const ApiGoal *goal = described.items; goal < described.items + described.count; goal++)
        buffer_format(out, "{\"name\":\"%s\",\"value\":%s,\"lower_bound\":%s},", goal->name,
                      goal->value, goal->lower_bound);
    close_list(out);
}

static void write_summary(const Plan *plan, Buffer *out) {
    const Solution *solution = plan->solution;
    const Figures *figures = &solution->figures;
    const Clock *clock = plan->named->clock;
    buffer_text(out, solution->outcome == OUTCOME_OPTIMAL ? "{\"status\":\"optimal\""
                                                          : "{\"status\":\"feasible\"");
    schedule_write_time(clock, "makespan", figures->makespan, out);
    schedule_write_time(clock, "lower_bound", solution->lower_bound, out);
    schedule_write_instant(clock, "start_at", 0, out);
    schedule_write_instant(clock, "end_at", figures->makespan, out);
    if (shop_has_due(&plan->named->shop))
        schedule_write_time(clock, "max_tardiness", figures->max_tardiness, out);
    schedule_write_goals(&solution->goals, clock, out);
    schedule_write_bottleneck(plan, out);
    const char *methods[METHOD_COUNT];
    size_t count = list_methods(solution, methods);
    write_key("method", out);
    json_write_strings(out, methods, count);
    schedule_write_time(clock, "step", clock->continuous ? 0 : 1, out);
    write_count("operators", figures->operators, out);
    write_count("technicians", figures->technicians, out);
    write_count("interruptions", figures->interruptions, out);
    write_count("pauses", figures->pauses, out);
}

void schedule_write(const Plan *plan, const Report *report, Buffer *out) {
    const NamedShop *named = plan->named;
    const Shop *shop = &named->shop;
    Arena scratch = arena_open(out->arena->memory);
    size_t id_bytes = longest(named->job_ids, shop->job_count) +
                      longest(named->operation_ids, shop->operation_count) +
                      longest(named->references, shop->operation_count) +
                      longest(named->machine_ids, shop->machine_count);
    Totals totals = {ARENA_NEW(&scratch, Window, (size_t)shop->job_count),
                     ARENA_NEW(&scratch, Ticks, (size_t)shop->machine_count),
                     ARENA_NEW(&scratch, Ticks, (size_t)shop->machine_count),
                     ARENA_NEW(&scratch, bool, (size_t)shop->operation_count + 1),
                     ROW_BYTES + ESCAPED_BYTES * id_bytes};
    size_t rows = plan->solution->schedule.segment_count + (size_t)shop->job_count +
                  (size_t)shop->machine_count;
    if (buffer_room(out, rows * USUAL_ROW_BYTES + totals.row_bytes) && !arena_failed(&scratch)) {
        write_summary(plan, out);
        write_segments(plan, &totals, out);
        write_setups(plan, &totals, out);
        write_services(plan, &totals, out);
        write_jobs(plan, &totals, &scratch, out);
        write_machines(plan, &totals, out);
        if (plan->changes)
            changes_write(plan, out);
        write_people_and_tools(plan, &totals, &scratch, out);
        schedule_write_warnings(report, out);
        buffer_text(out, "}");
    }
    arena_close(&scratch);
}
