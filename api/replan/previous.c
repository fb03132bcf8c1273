#include "api/replan/replan.h"

#include <math.h>

#include "api/shop/read/read.h"
#include "api/vocabulary.h"

/* A table's dates have no offset, so in the hour that comes twice an end may seem that early. */
#define CLOCK_CHANGE ((ExactTime)SECONDS_PER_HOUR * MILLION)

/* What is read of a span's `operators`. The rest is passed over, and the search chooses anew. */
enum {
    MOST_ENTRIES = 100,
    MOST_BRACKETS = 8, /* in one entry */
};

/* An operation of the previous plan. It has a job and an id, a reference, or all three. */
typedef struct {
    const char *id, *reference;
    JobIndex job;         /* the shop's of that name, or NO_ID */
    OperationIndex match; /* or NO_ID */
    Placement place;
    ExactTime end;
} OldOperation;

/* A segment, a setup or an assignment. */
typedef struct {
    OldOperation *operation;
    Activity work; /* without its operation */
    char *people;  /* its `operators`, or NULL */
} OldSpan;

typedef struct {
    const Reader *reader;
    const NamedShop *named;
    const ShopSpec *spec;
    Arena *scratch;
    ExactTime origin; /* of its numbers, on the shop's clock */
    TextMap by_name;
    Buffer name;
    OldOperation **operations;
    size_t count, capacity;
    OldSpan *spans; /* list after list */
    size_t span_count;
    TextMap staffed; /* the units and starts of the spans that have `operators` */
} PlanReader;

static ExactTime read_time(const PlanReader *reading, const Node *number, const Node *date) {
    const Reader *reader = reading->reader;
    const Clock *clock = &reading->spec->clock;
    const Node *node = date->json && (clock->dated || !number->json) ? date : number;
    ExactTime time = 0;
    double value = 0;
    if (node == date || (clock->dated && cJSON_IsString(node->json)))
        spec_read_moment(reader, node, TIME_FROM, clock, &time);
    else if (read_number(reader, node, &value))
        time = fabs(value) > (double)TICKS_MAX ? EXACT_NEVER
                                               : reading->origin + clock_exact_time(clock, value);
    ExactTime ticks = ABS(time) / clock->tick;
    if (ticks < TICKS_MAX && clock_can_write(clock, (Ticks)ticks))
        return time;
    return node_fault(reader, node, PROBLEM_TOO_LARGE,
                      "this time passes the limit of 2^53 steps, or the year 9999");
}

/* The one of that name, which is added if it is new. NULL without memory. */
static OldOperation *find_operation(PlanReader *reading, const char *job, const char *id,
                                    const char *reference) {
    reading->name.size = 0;
    buffer_format(&reading->name, "%s%c%s", job ? job : "", '\0', job ? id : reference);
    Arena *scratch = reading->scratch;
    void **slot = arena_failed(scratch)
                      ? NULL
                      : text_map_slot(&reading->by_name,
                                      (Bytes){reading->name.data, reading->name.size}, scratch);
    if (!slot || *slot)
        return slot ? *slot : NULL;
    OldOperation fresh = {string_copy(scratch, id), string_copy(scratch, reference),
                          name_list_find(&reading->spec->job_ids, job), NO_ID, .end = EXACT_NONE};
    *slot = arena_copy(scratch, &fresh, 1, sizeof fresh);
    return *slot;
}

/* Leaves the crew NO_ID if the shop no longer has it. */
static void set_staffing(const ShopSpec *spec, const char *crew, const char *skill, double people,
                         Activity *work) {
    work->crew = name_list_find(&spec->crew_ids, crew);
    work->skill = name_list_find(&spec->skill_ids, skill) + 1;
    work->amount =
        people > 0 ? (int32_t)fmin(ceil(people * WHOLE_PERSON - 0.5), INT32_MAX) : WHOLE_PERSON;
}

/* Each member of a load names its people, but only the first brings them. */
static char *read_people(PlanReader *reading, const Node *node, const Activity *work) {
    const int64_t key[] = {work->machine, work->unit, work->time.start};
    void **slot = cJSON_IsString(node->json)
                      ? text_map_slot(&reading->staffed, (Bytes){(const char *)key, sizeof key},
                                      reading->scratch)
                      : NULL;
    if (!slot || *slot)
        return NULL;
    return *slot = string_copy(reading->scratch, node->json->valuestring);
}

void read_spans(const Reader *reader, const Node *lists, SpanReader read, void *context) {
    Node fields[SPAN_FIELDS];
    for (ActivityKind kind = 0; kind < ACTIVITY_KINDS; kind++)
        if ((lists[kind].json || kind == ACTIVITY_WORK) &&
            read_list(reader, &lists[kind], &(size_t){0}))
            FOR_EACH_ITEM (item, &lists[kind])
                if (!arena_should_stop(reader->arena) &&
                    read_members(reader, &item, SPAN_NAMES, fields))
                    read(context, kind, fields);
}

static void read_span(void *context, ActivityKind kind, const Node *fields) {
    PlanReader *reading = context;
    const Reader *reader = reading->reader;
    bool is_segment = kind == ACTIVITY_WORK;
    char digits[SPAN_UNIT][ID_DIGITS];
    const char *ids[SPAN_UNIT] = {0};
    bool has_name =
        !fields[SPAN_REFERENCE].json || (fields[SPAN_JOB].json && fields[SPAN_OPERATION].json);
    for (int field = has_name ? SPAN_JOB : SPAN_REFERENCE; field <= SPAN_MACHINE; field++)
        if (field != SPAN_REFERENCE || fields[field].json)
            ids[field] = read_id(reader, &fields[field], digits[field]);
    int32_t unit = 1;
    read_count(reader, &fields[SPAN_UNIT], 1, &unit);
    ExactTime start = read_time(reading, &fields[SPAN_START], &fields[SPAN_START_AT]);
    ExactTime end = read_time(reading, &fields[SPAN_END], &fields[SPAN_END_AT]);
    if (end < start - CLOCK_CHANGE * reading->spec->clock.dated && reader_is_sound(reader))
        node_invalid(reader, fields->parent, "this work ends before it starts");
    end = MAX(end, start);
    OldOperation *operation =
        reader_is_sound(reader)
            ? find_operation(reading, ids[SPAN_JOB], ids[SPAN_OPERATION], ids[SPAN_REFERENCE])
            : NULL;
    if (!operation)
        return;
    MachineIndex machine = name_list_find(&reading->spec->machine_ids, ids[SPAN_MACHINE]);
    if (is_segment && !operation->place.machine)
        reading->operations = arena_append(reading->scratch, reading->operations, &reading->count,
                                           &reading->capacity, &operation, sizeof(void *));
    if (is_segment && (!operation->place.machine || start < operation->place.start))
        operation->place =
            (Placement){start,
                        machine == NO_ID ? string_copy(reader->arena, ids[SPAN_MACHINE])
                                         : reading->named->machine_ids[machine],
                        machine, unit - 1};
    operation->end = MAX(operation->end, end);
    ExactTime tick = reading->spec->clock.tick;
    Window time = {(Ticks)exact_floor(start, tick), (Ticks)exact_floor(end, tick)};
    OldSpan span = {operation, {kind, NO_ID, time, machine, unit - 1}};
    set_staffing(reading->spec, cJSON_GetStringValue(fields[SPAN_OPERATOR].json),
                 cJSON_GetStringValue(fields[SPAN_SKILL].json),
                 cJSON_GetNumberValue(fields[SPAN_COUNT].json), &span.work);
    span.people = read_people(reading, &fields[SPAN_OPERATORS], &span.work);
    reading->spans[reading->span_count++] = span;
}

/* From the surest way to match to the least sure. */
typedef enum {
    BY_NAME_AND_REFERENCE,
    BY_REFERENCE,
    BY_NAME,
    MATCHINGS,
} Matching;

/* The shop's operations: by their ids within each job, and by their references. */
enum {
    REFERENCES = -1 /* the scope of those */
};

static OperationIndex find_match(const NamedShop *named, const TextMap *ids,
                                 const OldOperation *old, Matching matching) {
    if (matching == BY_REFERENCE)
        return old->reference ? ids_find(ids, REFERENCES, old->reference) : NO_ID;
    OperationIndex found = old->job == NO_ID ? NO_ID : ids_find(ids, old->job, old->id);
    const char *reference = found != NO_ID && named->references ? named->references[found] : NULL;
    if (reference && old->reference)
        return strcmp(reference, old->reference) == 0 ? found : NO_ID;
    return matching == BY_NAME ? found : NO_ID;
}

static void match_operations(const PlanReader *reading, PreviousPlan *plan) {
    const NamedShop *named = reading->named;
    const Shop *shop = &named->shop;
    TextMap ids = {0};
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const char *reference = named->references ? named->references[o] : NULL;
        ids_add(&ids, shop->operations[o].job, named->operation_ids[o], o, reading->scratch);
        if (reference && ids_find(&ids, REFERENCES, reference) == NO_ID)
            ids_add(&ids, REFERENCES, reference, o, reading->scratch);
    }
    for (Matching matching = 0; matching < MATCHINGS; matching++)
        for (size_t i = 0; i < reading->count; i++) {
            OldOperation *old = reading->operations[i];
            OperationIndex found =
                old->match == NO_ID ? find_match(named, &ids, old, matching) : NO_ID;
            if (found != NO_ID && !plan->places[found].machine) {
                old->match = found;
                old->job = shop->operations[found].job;
                plan->places[found] = old->place;
            }
        }
    for (JobIndex j = 0; j < shop->job_count; j++)
        plan->ends[j] = EXACT_NONE;
    for (size_t i = 0; i < reading->count; i++) {
        const OldOperation *old = reading->operations[i];
        if (old->job != NO_ID)
            plan->ends[old->job] = MAX(plan->ends[old->job], old->end);
    }
}

/* "Ann", "Ann (weld)", "Packers (2)" or "Ann (0.5 press)", as api/output/staff.c writes them. The
 * names may have brackets of their own, so those of the shop decide. It cuts up the entry. */
static void read_entry(const ShopSpec *spec, char *entry, Activity *work) {
    set_staffing(spec, entry, NULL, 1, work);
    if (work->crew != NO_ID || !g_str_has_suffix(entry, ")"))
        return;
    entry[strlen(entry) - 1] = '\0';
    char *bracket = entry;
    for (int tried = 0;
         tried < MOST_BRACKETS && work->crew == NO_ID && (bracket = strstr(bracket, " ("));
         tried++) {
        char *skill = bracket + strlen(" (");
        bool is_skill = name_list_find(&spec->skill_ids, skill) != NO_ID;
        double people = is_skill ? 1 : g_ascii_strtod(skill, &skill);
        *bracket = '\0';
        set_staffing(spec, entry, skill + (!is_skill && *skill == ' '), people, work);
        *bracket++ = ' ';
    }
}

/* An assignment for each entry of the span's `operators`, as long as the span. */
static void assign_by_entries(const PlanReader *reading, OldSpan span, Schedule *schedule,
                              size_t *capacity) {
    span.work.kind = ACTIVITY_ASSIGNMENT;
    for (int entries = 0; span.people && entries < MOST_ENTRIES && !arena_failed(reading->scratch);
         entries++) {
        char *entry = strsep(&span.people, ";");
        read_entry(reading->spec, g_strstrip(entry), &span.work);
        schedule->assignments =
            arena_grow(reading->reader->arena, *capacity ? schedule->assignments : NULL, capacity,
                       schedule->assignment_count + 1, sizeof(Assignment));
        if (span.work.crew != NO_ID && schedule->assignments)
            schedule_put(schedule, schedule->assignment_count, &span.work);
    }
}

static void keep_matched(const PlanReader *reading, PreviousPlan *plan) {
    size_t capacity = 0;
    for (size_t i = 0; i < reading->span_count && !arena_failed(reading->scratch); i++) {
        OldSpan span = reading->spans[i];
        ActivityKind kind = span.work.kind;
        span.work.operation = span.operation->match;
        if (span.work.operation == NO_ID ||
            (kind == ACTIVITY_ASSIGNMENT && span.work.crew == NO_ID))
            continue;
        schedule_put(&plan->schedule, schedule_count(&plan->schedule, kind), &span.work);
        if (plan->assigns_whole_spans)
            assign_by_entries(reading, span, &plan->schedule, &capacity);
    }
}

/* Names such as J1 and 1 match in any two shops, so a match counts only if its machine fits. */
static void warn_of_mismatch(const PreviousPlan *plan, const Shop *shop, Report *report) {
    size_t fitting = 0;
    size_t present = 0;
    const char *gone = NULL;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Placement *place = &plan->places[o];
        present += shop->operations[o].duration > 0;
        fitting += place->machine &&
                   find_choice(&shop->operations[o], shop->choices, place->machine_index) >= 0;
        if (place->machine && place->machine_index == NO_ID)
            gone = place->machine;
    }
    if (2 * fitting < MIN(present, plan->operation_count) || 10 * fitting < present)
        report_warning(report,
                       "little or nothing of the previous plan matches: %zu of its %zu operations "
                       "are among the shop's %zu; is it the plan of another shop?",
                       fitting, plan->operation_count, present);
    if (gone)
        report_warning(report, "the previous plan has work on \"%s\", which the shop no longer has",
                       gone);
}

static const PreviousPlan *read_plan(PlanReader *reading, const Node *node) {
    const Reader *reader = reading->reader;
    const Shop *shop = &reading->named->shop;
    Node lists[ACTIVITY_KINDS];
    if (!read_members(reader, node, LIST_NAMES, lists))
        return NULL;
    lists[ACTIVITY_MAINTENANCE].json = NULL; /* it is placed afresh */
    Node start = {json_member(node->json, "start_at"), node, "start_at"};
    if (start.json && reading->spec->clock.dated)
        spec_read_moment(reader, &start, TIME_FROM, &reading->spec->clock, &reading->origin);
    size_t counts[ACTIVITY_KINDS], total = 0;
    for (ActivityKind kind = 0; kind < ACTIVITY_KINDS; kind++)
        total += counts[kind] = node_length(&lists[kind]);
    reading->spans = ARENA_NEW(reading->scratch, OldSpan, total);
    read_spans(reader, lists, read_span, reading);
    PreviousPlan plan = {schedule_reserve(counts, reader->arena),
                         ARENA_NEW(reader->arena, Placement, (size_t)shop->operation_count),
                         ARENA_NEW(reader->arena, ExactTime, (size_t)shop->job_count),
                         reading->count};
    if (!reader_is_sound(reader))
        return NULL;
    match_operations(reading, &plan);
    plan.assigns_whole_spans = counts[ACTIVITY_ASSIGNMENT] == 0 && reading->staffed.count > 0;
    keep_matched(reading, &plan);
    warn_of_mismatch(&plan, shop, reader->report);
    if (shop->skill_count > 0 && reading->count > 0 && counts[ACTIVITY_ASSIGNMENT] == 0 &&
        !plan.assigns_whole_spans)
        report_warning(reader->report,
                       "the previous plan does not say who worked where, so even an unchanged shop "
                       "may get other times; send its `setups` and `assignments` too");
    return arena_copy(reader->arena, &plan, 1, sizeof plan);
}

const PreviousPlan *previous_read(const Reader *reader, const Node *node, const NamedShop *named,
                                  const ShopSpec *spec) {
    Arena scratch = arena_open(reader->arena->memory);
    const PreviousPlan *plan =
        read_plan(&(PlanReader){reader, named, spec, &scratch, .name.arena = &scratch}, node);
    arena_close(&scratch);
    return plan;
}

void previous_place_running(const PreviousPlan *previous, ShopSpec *spec) {
    for (size_t d = 0; previous && d < spec->detail_count; d++)
        if (spec->details[d].pin_machine == NO_ID)
            spec->details[d].pin_unit = previous->places[spec->details[d].operation].unit;
}

Previous previous_for_core(Schedule schedule, const ShopSpec *spec, const Shop *shop) {
    bool in_people = openshop_goals(shop).items[0].kind == GOAL_OPERATORS;
    double cost = spec->change_cost * (in_people ? 1 : clock_ticks_per_unit(&spec->clock));
    ExactTime frozen = -exact_floor(-spec->frozen, spec->clock.tick);
    return (Previous){schedule, MAX(llround(fmin(cost, (double)TICKS_MAX)), cost > 0),
                      spec->has_change_cost, (Ticks)CLAMP(frozen, -TICKS_MAX, TICKS_MAX),
                      spec->has_frozen};
}
