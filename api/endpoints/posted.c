#include "api/endpoints/endpoints.h"

#include <math.h>

#include "api/shop/build.h"
#include "api/shop/read/read.h"
#include "api/vocabulary.h"
#include "core/verify.h"

/* A segment, a setup, a service or an assignment, before the tick is known. */
typedef struct {
    ExactTime start, end;
    size_t place;
    int32_t actor; /* the operation, or the technician */
    MachineIndex machine;
    int32_t unit;
    CrewIndex crew; /* this and the rest are an assignment's */
    SkillIndex skill;
    int32_t hundredths;
} Span;

typedef struct {
    Span *items;
    size_t count;
} Spans;

typedef struct {
    Call *call;
    Reader unknown; /* takes the ids that are well formed, but not the shop's */
    Arena *scratch;
    TextMap operations;
    ExactTime last; /* end */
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

/* The tick is made fine enough for every time, so that one off the step is seen. */
static ExactTime read_time(Reading *reading, const Node *node, TimeKind kind) {
    Clock *clock = &reading->call->spec.clock;
    ExactTime time = read_number_or_date(reading, node, kind);
    clock->tick = exact_common_divisor(time < 0 ? -time : time, clock->tick);
    reading->last = MAX(reading->last, time < 0 ? -time : time);
    return time;
}

/* Numbers from 1 become indices; the verifier refuses those out of range. */
static int32_t read_position(const Reader *reader, const Node *node) {
    int32_t number = 1;
    if (node->json)
        read_count(reader, node, 0, &number);
    return number - 1;
}

/* The number, or else the date-time that stands beside it. */
static const Node *either(const Node *number, const Node *instant) {
    return number->json || !instant->json ? number : instant;
}

static bool read_people(Reading *reading, const Node *fields, Span *span) {
    const Reader *reader = &reading->call->reader;
    const ShopSpec *spec = &reading->call->spec;
    span->crew = find_name(reading, &fields[SPAN_OPERATOR], &spec->crew_ids.index, 0);
    if (fields[SPAN_SKILL].json)
        span->skill = find_name(reading, &fields[SPAN_SKILL], &spec->skill_ids.index, 0) + 1;
    span->hundredths =
        fields[SPAN_COUNT].json ? spec_read_people(reader, &fields[SPAN_COUNT]) : WHOLE_PERSON;
    return span->crew != NO_ID && (!fields[SPAN_SKILL].json || span->skill != ANY_SKILL);
}

static bool read_span(Reading *reading, const Node *node, SubjectKind kind, Span *span) {
    const Reader *reader = &reading->call->reader;
    const ShopSpec *spec = &reading->call->spec;
    Node fields[SPAN_FIELDS];
    if (!read_object_leniently(reader, node, SPAN_NAMES, fields))
        return false;
    *span = (Span){.place = node->index};
    span->start =
        read_time(reading, either(&fields[SPAN_START], &fields[SPAN_START_AT]), TIME_FROM);
    span->end = read_time(reading, either(&fields[SPAN_END], &fields[SPAN_END_AT]), TIME_UNTIL);
    span->unit = read_position(reader, &fields[SPAN_UNIT]);
    span->machine = find_name(reading, &fields[SPAN_MACHINE], &spec->machine_ids.index, 0);
    if (kind == SUBJECT_SERVICE) {
        span->actor = read_position(reader, &fields[SPAN_TECHNICIAN]);
        return span->machine != NO_ID;
    }
    JobIndex job = find_name(reading, &fields[SPAN_JOB], &spec->job_ids.index, 0);
    span->actor = job == NO_ID
                      ? NO_ID
                      : find_name(reading, &fields[SPAN_OPERATION], &reading->operations, job);
    bool has_people = kind != SUBJECT_ASSIGNMENT || read_people(reading, fields, span);
    return span->machine != NO_ID && span->actor != NO_ID && has_people;
}

/* Only the segments must be there. */
static Spans read_spans(Reading *reading, const Node *list, SubjectKind kind) {
    Arena *arena = reading->scratch;
    size_t count = 0;
    Spans spans = {0};
    if ((list->json || kind == SUBJECT_SEGMENT) &&
        read_list(&reading->call->reader, list, &count) &&
        (spans.items = ARENA_NEW(arena, Span, count)))
        FOR_EACH_ITEM (item, list)
            if (!arena_should_stop(arena))
                spans.count += read_span(reading, &item, kind, &spans.items[spans.count]);
    return spans;
}

static size_t *list_places(Spans spans, Arena *arena) {
    size_t *places = ARENA_NEW(arena, size_t, spans.count);
    for (size_t i = 0; places && i < spans.count; i++)
        places[i] = spans.items[i].place;
    return places;
}

static bool keep_spans(Call *call, Spans segments, Spans setups, Spans services,
                       Spans assignments) {
    Schedule *schedule = &call->solution.schedule;
    Posted *posted = call->posted;
    ExactTime tick = call->spec.clock.tick;
    *schedule = (Schedule){
        .segments = ARENA_NEW(call->scratch, Segment, segments.count),
        .segment_count = segments.count,
        .setups = ARENA_NEW(call->scratch, Setup, setups.count),
        .setup_count = setups.count,
        .services = ARENA_NEW(call->scratch, Service, services.count),
        .service_count = services.count,
        .assignments = ARENA_NEW(call->scratch, Assignment, assignments.count),
        .assignment_count = assignments.count,
    };
    posted->segment_places = list_places(segments, call->scratch);
    posted->setup_places = list_places(setups, call->scratch);
    posted->service_places = list_places(services, call->scratch);
    posted->assignment_places = list_places(assignments, call->scratch);
    if (arena_failed(call->scratch))
        return false;
    for (size_t i = 0; i < segments.count; i++) {
        const Span *span = &segments.items[i];
        schedule->segments[i] = (Segment){(Ticks)(span->start / tick), (Ticks)(span->end / tick),
                                          span->actor, span->machine, span->unit};
    }
    for (size_t i = 0; i < setups.count; i++) {
        const Span *span = &setups.items[i];
        schedule->setups[i] = (Setup){(Ticks)(span->start / tick), (Ticks)(span->end / tick),
                                      span->actor, span->machine, span->unit};
    }
    for (size_t i = 0; i < services.count; i++) {
        const Span *span = &services.items[i];
        schedule->services[i] = (Service){(Ticks)(span->start / tick), (Ticks)(span->end / tick),
                                          span->machine, span->unit, span->actor};
    }
    for (size_t i = 0; i < assignments.count; i++) {
        const Span *span = &assignments.items[i];
        schedule->assignments[i] = (Assignment){(Ticks)(span->start / tick),
                                                (Ticks)(span->end / tick),
                                                span->actor,
                                                span->machine,
                                                span->unit,
                                                span->crew,
                                                span->skill,
                                                span->hundredths};
    }
    return true;
}

static bool read_schedule(Call *call, const Node *node, Arena *scratch) {
    enum {
        SEGMENTS,
        SETUPS,
        MAINTENANCE,
        ASSIGNMENTS,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {[SEGMENTS] = "segments",
                                                  [SETUPS] = "setups",
                                                  [MAINTENANCE] = "maintenance",
                                                  [ASSIGNMENTS] = "assignments"};
    const ShopSpec *spec = &call->spec;
    Reading reading = {call, call->reader, scratch};
    Node lists[FIELDS];
    if (call->request->endpoint == ENDPOINT_VALIDATE)
        reading.unknown.report = &call->posted->unknown;
    for (size_t o = 0; o < spec->operation_count; o++)
        ids_add(&reading.operations, spec->operations[o].job, spec->operation_ids[o], (int32_t)o,
                scratch);
    if (!read_object_leniently(&call->reader, node, NAMES, lists))
        return false;
    Spans segments = read_spans(&reading, &lists[SEGMENTS], SUBJECT_SEGMENT);
    Spans setups = read_spans(&reading, &lists[SETUPS], SUBJECT_SETUP);
    Spans services = read_spans(&reading, &lists[MAINTENANCE], SUBJECT_SERVICE);
    if (spec->crew_ids.count == 0)
        lists[ASSIGNMENTS].json = NULL; /* they mean nothing where crews have no ids */
    Spans assignments = read_spans(&reading, &lists[ASSIGNMENTS], SUBJECT_ASSIGNMENT);
    if (reading.last / spec->clock.tick > TICKS_MAX ||
        spec->clock.step / spec->clock.tick > TICKS_MAX)
        node_fault(&call->reader, node, PROBLEM_TOO_LARGE,
                   "the schedule's times pass the limit of 2^53 of its finest step");
    if (!reader_is_sound(&call->reader) ||
        !keep_spans(call, segments, setups, services, assignments))
        return false;
    int32_t days = MIN(days_covering(reading.last), MOST_CALENDAR_DAYS);
    if (!shop_build(&call->spec, days, call->scratch, &call->report, &call->named))
        return false;
    read_claims(call, node->json);
    return reading.last / spec->clock.tick <= call->named.shop.known_until ||
           node_fault(&call->reader, node, PROBLEM_TOO_LARGE,
                      "the schedule passes the limit of %d days of calendar", MOST_CALENDAR_DAYS);
}

bool read_posted(Call *call, const Node *document) {
    enum {
        SHOP,
        SCHEDULE,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {[SHOP] = "shop", [SCHEDULE] = "schedule"};
    Node fields[FIELDS];
    call->posted = ARENA_NEW(call->scratch, Posted, 1);
    if (!call->posted || !read_object(&call->reader, document, NAMES, fields) ||
        !call_read_shop(call, &fields[SHOP]))
        return false;
    call->posted->unknown.arena = call->scratch;
    call->posted->is_matrix = cJSON_IsArray(cJSON_GetObjectItem(fields[SHOP].json, "matrix"));
    Arena scratch = arena_open(call->scratch->memory);
    bool read = read_schedule(call, &fields[SCHEDULE], &scratch);
    arena_close(&scratch);
    return read;
}
