#include "api/endpoints/endpoints.h"

#include <math.h>

typedef struct {
    Call *call;
    Reader unknown; /* takes the ids that are well formed, but not the shop's */
    TextMap operations;
    ExactWindow *times[ACTIVITY_KINDS]; /* beside the schedule's lists, until the tick is known */
    ExactTime last;                     /* end */
} Reading;

static int32_t find_name(Reading *reading, const Node *node, const TextMap *ids, int32_t scope) {
    char digits[ID_DIGITS];
    const char *id = read_id(&reading->call->reader, node, digits);
    int32_t index = id ? ids_find(ids, scope, id) : NO_ID;
    if (id && index == NO_ID)
        node_invalid(&reading->unknown, node, "there is no such %s: \"%s\"", node->key, id);
    return index;
}

static ExactTime read_number_or_date(Reading *reading, const Node *node, TimeKind kind) {
    const Reader *reader = &reading->call->reader;
    const Clock *clock = &reading->call->spec.clock;
    ExactTime time = 0;
    if (cJSON_IsString(node->json) && (clock->dated || g_str_has_suffix(node->key, "_at"))) {
        spec_read_moment(reader, node, kind, clock, &time);
        return time;
    }
    double number = 0;
    if (!read_number(reader, node, &number))
        return 0;
    if (fabs(number) > (double)TICKS_MAX)
        return node_fault(reader, node, PROBLEM_TOO_LARGE, "this time passes the limit of 2^53");
    if (clock->continuous && clock->dated)
        return (ExactTime)round(number * clock_ticks_per_unit(clock)) * clock->tick;
    return clock_exact_time(clock, number);
}

/* The number, or else the date-time that stands beside it. The tick is made fine enough for every
 * time, so that one off the step is seen. */
static ExactTime read_time(Reading *reading, const Node *number, const Node *date, TimeKind kind) {
    Clock *clock = &reading->call->spec.clock;
    ExactTime time =
        read_number_or_date(reading, number->json || !date->json ? number : date, kind);
    clock->tick = exact_common_divisor(ABS(time), clock->tick);
    reading->last = MAX(reading->last, ABS(time));
    return time;
}

/* Numbers from 1 become indices; the verifier refuses those out of range. */
static int32_t read_position(const Reader *reader, const Node *node) {
    int32_t number = 1;
    read_count(reader, node, 0, &number);
    return number - 1;
}

static bool read_people(Reading *reading, const Node *fields, Activity *it) {
    const ShopSpec *spec = &reading->call->spec;
    it->crew = find_name(reading, &fields[SPAN_OPERATOR], &spec->crew_ids.index, 0);
    if (fields[SPAN_SKILL].json)
        it->skill = find_name(reading, &fields[SPAN_SKILL], &spec->skill_ids.index, 0) + 1;
    it->amount = fields[SPAN_COUNT].json
                     ? spec_read_people(&reading->call->reader, &fields[SPAN_COUNT])
                     : WHOLE_PERSON;
    return it->crew != NO_ID && (!fields[SPAN_SKILL].json || it->skill != ANY_SKILL);
}

/* A SpanReader. */
static void read_span(void *context, ActivityKind kind, const Node *fields) {
    Reading *reading = context;
    Call *call = reading->call;
    const ShopSpec *spec = &call->spec;
    size_t index = schedule_count(&call->solution.schedule, kind);
    ExactWindow *time = &reading->times[kind][index];
    time->start = read_time(reading, &fields[SPAN_START], &fields[SPAN_START_AT], TIME_FROM);
    time->end = read_time(reading, &fields[SPAN_END], &fields[SPAN_END_AT], TIME_UNTIL);
    Activity it = {kind, .unit = read_position(&call->reader, &fields[SPAN_UNIT])};
    it.machine = find_name(reading, &fields[SPAN_MACHINE], &spec->machine_ids.index, 0);
    if (kind == ACTIVITY_MAINTENANCE) {
        it.crew = read_position(&call->reader, &fields[SPAN_TECHNICIAN]);
    } else {
        JobIndex job = find_name(reading, &fields[SPAN_JOB], &spec->job_ids.index, 0);
        it.operation = job == NO_ID
                           ? NO_ID
                           : find_name(reading, &fields[SPAN_OPERATION], &reading->operations, job);
    }
    bool has_people = kind != ACTIVITY_ASSIGNMENT || read_people(reading, fields, &it);
    call->posted.places[kind][index] = fields->parent->index;
    if (it.machine != NO_ID && it.operation != NO_ID && has_people)
        schedule_put(&call->solution.schedule, index, &it);
}

static void set_times(const Reading *reading, ExactTime tick, Schedule *schedule) {
    for (ActivityKind kind = 0; kind < ACTIVITY_KINDS; kind++)
        for (size_t i = 0; i < schedule_count(schedule, kind); i++) {
            Activity it = schedule_get(schedule, kind, i);
            ExactWindow time = reading->times[kind][i];
            it.time = (Window){(Ticks)(time.start / tick), (Ticks)(time.end / tick)};
            schedule_put(schedule, i, &it);
        }
}

static bool read_schedule(Call *call, const Node *node, Arena *scratch) {
    const ShopSpec *spec = &call->spec;
    Reading reading = {call, call->reader};
    if (call->request->endpoint == ENDPOINT_VALIDATE)
        reading.unknown.report = &call->posted.unknown;
    for (size_t o = 0; o < spec->operation_count; o++)
        ids_add(&reading.operations, spec->operations[o].job, spec->operation_ids[o], (int32_t)o,
                scratch);
    Node lists[ACTIVITY_KINDS];
    if (!read_members(&call->reader, node, LIST_NAMES, lists))
        return false;
    if (spec->crew_ids.count == 0)
        lists[ACTIVITY_ASSIGNMENT].json = NULL; /* they mean nothing where crews have no ids */
    size_t counts[ACTIVITY_KINDS];
    for (ActivityKind kind = 0; kind < ACTIVITY_KINDS; kind++) {
        counts[kind] = node_length(&lists[kind]);
        reading.times[kind] = ARENA_NEW(scratch, ExactWindow, counts[kind]);
        call->posted.places[kind] = ARENA_NEW(call->scratch, size_t, counts[kind]);
    }
    call->solution.schedule = schedule_reserve(counts, call->scratch);
    read_spans(&call->reader, lists, read_span, &reading);
    if (MAX(reading.last, spec->clock.step) / spec->clock.tick > TICKS_MAX)
        node_fault(&call->reader, node, PROBLEM_TOO_LARGE,
                   "the schedule's times pass the limit of 2^53 of its finest step");
    int32_t days = MIN(days_covering(reading.last), MOST_CALENDAR_DAYS);
    if (!reader_is_sound(&call->reader) ||
        !shop_build(&call->spec, days, call->scratch, &call->report, &call->named))
        return false;
    set_times(&reading, spec->clock.tick, &call->solution.schedule);
    read_claims(call, node->json);
    return reading.last / spec->clock.tick <= call->named.shop.known_until ||
           node_fault(&call->reader, node, PROBLEM_TOO_LARGE,
                      "the schedule passes the limit of %d days of calendar", MOST_CALENDAR_DAYS);
}

bool read_posted(Call *call, const Node *document) {
    Node shop, schedule;
    const Member fields[] = {{"shop", &shop}, {"schedule", &schedule}, {0}};
    if (!read_object(&call->reader, document, fields) || !call_read_shop(call, &shop))
        return false;
    call->posted.is_matrix = cJSON_IsArray(json_member(shop.json, "matrix"));
    Arena scratch = arena_open(call->scratch->memory);
    bool read = read_schedule(call, &schedule, &scratch);
    arena_close(&scratch);
    return read;
}
