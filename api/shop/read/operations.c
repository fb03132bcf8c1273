#include "api/shop/read/read.h"

#include <stdlib.h>

static MachineIndex read_machine_name(const Work *work, const Node *node) {
    ShopSpec *spec = work->spec;
    if (spec->lists_machines)
        return spec_find_name(work->reader, node, &spec->machine_ids, "machine");
    char digits[ID_DIGITS];
    const char *id = read_id(work->reader, node, digits);
    MachineIndex machine = id ? name_list_find(&spec->machine_ids, id) : NO_ID;
    return id && machine == NO_ID ? spec_add_machine(work->reader, node, id, 1, spec) : machine;
}

/* In order and once each, so that equal sets look equal to the solver. */
static void read_eligible(const Work *work, const Node *list) {
    ShopSpec *spec = work->spec;
    size_t first = spec->choice_count;
    size_t count = 0;
    if (!read_list(work->reader, list, &count))
        return;
    if (count == 0)
        node_invalid(work->reader, list, "an operation needs at least one machine");
    FOR_EACH_ITEM (item, list)
        work_add_choice(work, read_machine_name(work, &item));
    if (spec->choice_count > first)
        spec->choice_count =
            first + sort_distinct(spec->choices + first, spec->choice_count - first);
}

typedef struct {
    MachineIndex machine; /* first, for compare_indices() */
    ExactTime duration;
} Alternative;

static bool read_alternative(const Work *work, const Node *member, Alternative *alternative) {
    cJSON key = {.type = cJSON_String, .valuestring = member->json->string};
    alternative->machine = read_machine_name(work, &(Node){&key, member->parent, member->key, 0});
    alternative->duration = EXACT_NEVER;
    spec_read_time(work->reader, member, TIME_AMOUNT, work->spec, &alternative->duration);
    if (alternative->duration == 0)
        node_invalid(
            work->reader, member,
            "a duration here must be above 0; leave out a machine that cannot do the work");
    return alternative->machine != NO_ID;
}

static void add_alternative(const Work *work, Alternative alternative) {
    ShopSpec *spec = work->spec;
    Arena *arena = work->reader->arena;
    while (spec->choice_duration_count <= spec->choice_count && !arena_failed(arena)) {
        ExactTime duration =
            spec->choice_duration_count == spec->choice_count ? alternative.duration : 0;
        APPEND(arena, spec->choice_durations, spec->choice_duration_count,
               spec->choice_duration_capacity, duration);
    }
    work_add_choice(work, alternative.machine);
}

/* Adds the machines in order, each with its duration, and returns the least. */
static ExactTime read_durations(const Work *work, const Node *object) {
    const Reader *reader = work->reader;
    ExactTime least = EXACT_NEVER;
    work->spec->sequenced = true;
    if (!json_is(object->json, cJSON_Object)) {
        node_invalid(reader, object,
                     "\"durations\" must give each machine its duration, as in {\"mill\": 30, "
                     "\"lathe\": 45}");
        return least;
    }
    Arena scratch = arena_open(reader->arena->memory);
    Alternative *alternatives =
        ARENA_NEW(&scratch, Alternative, (size_t)cJSON_GetArraySize(object->json));
    size_t given = 0;
    size_t count = 0;
    for (const cJSON *member = object->json->child; alternatives && member; member = member->next) {
        if (json_is(member, cJSON_NULL))
            continue;
        given++;
        count += read_alternative(work, &(Node){member, object, member->string, 0},
                                  &alternatives[count]);
    }
    if (alternatives && given == 0)
        node_invalid(reader, object, "an operation needs at least one machine");
    if (count > 1)
        qsort(alternatives, count, sizeof *alternatives, compare_indices);
    for (size_t i = 0; i < count; i++) {
        const char *id = work->spec->machine_ids.items[alternatives[i].machine];
        if (i > 0 && alternatives[i].machine == alternatives[i - 1].machine)
            node_invalid(reader, (&(Node){NULL, object, id, 0}), "\"%s\" is given twice", id);
        add_alternative(work, alternatives[i]);
        least = MIN(least, alternatives[i].duration);
    }
    arena_close(&scratch);
    return least;
}

static bool is_eligible(const ShopSpec *spec, const Operation *operation, MachineIndex machine) {
    for (int32_t c = 0; c < operation->choice_count; c++)
        if (spec->choices[operation->first_choice + c] == machine)
            return true;
    return false;
}

/* NO_ID after a fault. */
static MachineIndex read_pinned_machine(const Work *work, const Node *node,
                                        const Operation *operation) {
    const ShopSpec *spec = work->spec;
    if (operation->choice_count == 0) /* which is a fault already */
        return NO_ID;
    MachineIndex first = spec->choices[operation->first_choice];
    if (!node->json && operation->choice_count == 1)
        return first;
    char digits[ID_DIGITS];
    const char *id = read_id(work->reader, node, digits);
    MachineIndex machine = id ? name_list_find(&spec->machine_ids, id) : NO_ID;
    if (!id || is_eligible(spec, operation, machine))
        return machine;
    node_invalid(work->reader, node, "the operation is pinned to \"%s\", but runs only on \"%s\"%s",
                 id, spec->machine_ids.items[first],
                 operation->choice_count > 1 ? " and the other machines that it lists" : "");
    return NO_ID;
}

static void read_pin_start(const Work *work, const Node *node, ExactTime *start) {
    ShopSpec *spec = work->spec;
    if (!node->json)
        node_invalid(work->reader, node, "a pin needs its \"start\"; for running work that is 0");
    spec_read_time(work->reader, node, TIME_PIN, spec, start);
    *start = MAX(*start, 0);
    if (spec->clock.step > 0 && *start % spec->clock.step != 0)
        node_invalid(work->reader, node,
                     "the pin lies between two steps, and a pin is never rounded; move it, or set "
                     "a smaller options.step");
}

static void read_pin(const Work *work, const Node *node, OperationSpec *detail) {
    enum {
        MACHINE,
        UNIT,
        START,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {
        [MACHINE] = "machine", [UNIT] = "unit", [START] = "start"};
    const Reader *reader = work->reader;
    ShopSpec *spec = work->spec;
    Node fields[FIELDS];
    if (!read_object(reader, node, NAMES, fields))
        return;
    spec->sequenced = true;
    MachineIndex machine =
        read_pinned_machine(work, &fields[MACHINE], &spec->operations[detail->operation]);
    int32_t unit = 1;
    if (fields[UNIT].json && read_count(reader, &fields[UNIT], 1, &unit) && machine != NO_ID &&
        unit > spec->machines[machine].units)
        node_invalid(reader, &fields[UNIT], "there is no unit %d of \"%s\", whose \"count\" is %d",
                     unit, spec->machine_ids.items[machine], spec->machines[machine].units);
    read_pin_start(work, &fields[START], &detail->pin_start);
    detail->pin_machine = machine;
    detail->pin_unit = unit - 1;
}

enum {
    MACHINE,
    DURATION,
    MACHINES,
    ID,
    DURATIONS,
    METADATA,
    AFTER, /* the fields from here on are an operation's details */
    WAIT,
    PREEMPTION,
    FAMILY,
    PINNED,
    REFERENCE,
    RUNNING,
    OPERATORS,
    ATTENDED,
    TOOLS,
    SIZE,
    TRANSFER_LOTS,
    FIELDS
};

static const char *const NAMES[FIELDS + 1] = {
    [MACHINE] = "machine",     [DURATION] = "duration",
    [MACHINES] = "machines",   [ID] = "id",
    [DURATIONS] = "durations", [AFTER] = "after",
    [WAIT] = "wait",           [PREEMPTION] = "preemption",
    [FAMILY] = "family",       [PINNED] = "pinned",
    [REFERENCE] = "reference", [METADATA] = "metadata",
    [RUNNING] = "running",     [OPERATORS] = "operators",
    [ATTENDED] = "attended",   [TOOLS] = "tools",
    [SIZE] = "size",           [TRANSFER_LOTS] = "transfer_lots",
};

static const Misplaced MISPLACED[] = {
    {"release", "on the job"},
    {"deadline", "on the job"},
    {"due", "on the job"},
    {"weight", "on the job"},
    {"ordered", "on the job, or on the shop"},
    {"parallel", "on the job, or on the shop"},
    {"setups", "on the machine"},
    {"setup_operators", "on the machine"},
    {"capacity", "on the machine"},
    {"speed", "on the machine"},
    {"initial_family", "on the machine"},
    {0},
};

/* Adds the operation's choices, and returns its least duration; EXACT_NEVER after a fault. */
static ExactTime read_machines_and_duration(const Work *work, const Node *fields) {
    const Reader *reader = work->reader;
    if (fields[DURATIONS].json) {
        static const int REPLACED[] = {MACHINE, MACHINES, DURATION};
        for (size_t i = 0; i < G_N_ELEMENTS(REPLACED); i++)
            if (fields[REPLACED[i]].json)
                node_invalid(reader, &fields[REPLACED[i]],
                             "give either \"durations\" or \"%s\", not both", NAMES[REPLACED[i]]);
        return read_durations(work, &fields[DURATIONS]);
    }
    if (fields[MACHINE].json && fields[MACHINES].json)
        node_invalid(reader, &fields[MACHINES],
                     "give either \"machine\" or \"machines\", not both");
    else if (fields[MACHINES].json)
        read_eligible(work, &fields[MACHINES]);
    else
        work_add_choice(work, read_machine_name(work, &fields[MACHINE]));
    if (!fields[DURATION].json)
        node_invalid(reader, &fields[DURATION], "an operation needs a \"duration\"");
    ExactTime duration = EXACT_NEVER;
    spec_read_time(reader, &fields[DURATION], TIME_AMOUNT, work->spec, &duration);
    return duration;
}

/* A copy; NULL if the node is absent, and after a fault. */
static const char *read_lasting_id(const Reader *reader, const Node *node) {
    char digits[ID_DIGITS];
    const char *id = node->json ? read_id(reader, node, digits) : NULL;
    return string_copy(reader->arena, id);
}

/* A load takes its people once, so its members have no say in them. */
static void refuse_on_oven(const Work *work, const Node *field, const Operation *operation) {
    const ShopSpec *spec = work->spec;
    for (int32_t c = 0; field->json && c < operation->choice_count; c++) {
        MachineIndex machine = spec->choices[operation->first_choice + c];
        if (spec->machines[machine].capacity == 0)
            continue;
        node_invalid(work->reader, field,
                     "\"%s\" has a capacity, and a load takes its people once; put \"%s\" on that "
                     "machine",
                     spec->machine_ids.items[machine], field->key);
        return;
    }
}

static void read_resource_rules(const Work *work, const Node *fields, OperationSpec *detail) {
    const Reader *reader = work->reader;
    ShopSpec *spec = work->spec;
    detail->staffing = spec_read_staffing(reader, &fields[OPERATORS], &fields[ATTENDED], spec);
    refuse_on_oven(work, &fields[OPERATORS], &spec->operations[detail->operation]);
    refuse_on_oven(work, &fields[ATTENDED], &spec->operations[detail->operation]);
    spec_read_tool_uses(reader, &fields[TOOLS], spec, detail);
    detail->size = spec_read_size(reader, &fields[SIZE], spec);
    if (fields[TRANSFER_LOTS].json)
        spec->has_resource_rules |=
            read_count(reader, &fields[TRANSFER_LOTS], 1, &detail->transfer_lots);
    spec->jobs[spec->operations[detail->operation].job].rules.parallel |= detail->transfer_lots > 1;
}

static void read_details(const Work *work, const Node *fields, OperationIndex operation) {
    const Reader *reader = work->reader;
    ShopSpec *spec = work->spec;
    bool has_work = spec->durations[operation] > 0;
    OperationSpec detail = {
        .operation = operation, .pin_machine = NO_ID, .preemption = spec->preemption};
    detail.family = spec_read_family(reader, &fields[FAMILY], spec);
    detail.reference = read_lasting_id(reader, &fields[REFERENCE]);
    spec_read_preemption(reader, &fields[PREEMPTION], spec, &detail.preemption);
    spec_read_time(reader, &fields[WAIT], TIME_AMOUNT, spec, &detail.wait);
    spec->sequenced |= detail.wait > 0;
    if (detail.wait > 0 && !has_work)
        node_invalid(reader, &fields[WAIT],
                     "an operation of zero duration has no end to wait after; put the wait on the "
                     "operation before it");
    if (fields[PINNED].json && !has_work)
        node_invalid(reader, &fields[PINNED],
                     "an operation of zero duration never runs, so it cannot be pinned");
    else if (fields[PINNED].json)
        read_pin(work, &fields[PINNED], &detail);
    if (fields[RUNNING].json && read_flag(reader, &fields[RUNNING], &detail.running))
        detail.running &= has_work;
    spec->sequenced |= detail.running;
    read_resource_rules(work, fields, &detail);
    APPEND(reader->arena, spec->details, spec->detail_count, spec->detail_capacity, detail);
}

bool spec_read_operation(Work *work, const Node *node, JobIndex job) {
    ShopSpec *spec = work->spec;
    size_t index = spec->operation_count++;
    size_t first = spec->choice_count;
    Node fields[FIELDS];
    bool is_object = read_object_with_hints(work->reader, node, NAMES, MISPLACED, fields);
    spec->durations[index] = is_object ? read_machines_and_duration(work, fields) : 0;
    spec->operations[index] =
        (Operation){0, job, (int32_t)first, (int32_t)(spec->choice_count - first)};
    const char *id = read_lasting_id(work->reader, &fields[ID]);
    spec->operation_ids[index] = id ? id : work_position_id(work, node->index);
    bool has_details = false;
    for (int field = AFTER; field < FIELDS; field++)
        has_details |= fields[field].json != NULL;
    if (has_details)
        read_details(work, fields, (OperationIndex)index);
    return id || fields[AFTER].json;
}
