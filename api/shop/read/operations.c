#include "api/shop/read/read.h"

#include <stdlib.h>

#include "api/plan.h"

static MachineIndex read_machine_name(const Work *work, const Node *node) {
    ShopSpec *spec = work->spec;
    if (spec->lists_machines)
        return spec_find_name(work->reader, node, &spec->machine_ids, "machine");
    char digits[ID_DIGITS];
    const char *id = read_id(work->reader, node, digits);
    return id ? spec_use_machine(work->reader, node, id, spec) : NO_ID;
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

static Alternative read_alternative(const Work *work, const Node *member) {
    cJSON key = {.type = cJSON_String, .valuestring = member->json->string};
    Alternative it = {read_machine_name(work, &(Node){&key, member->parent, member->key}),
                      EXACT_NEVER};
    spec_read_time(work->reader, member, TIME_AMOUNT, work->spec, &it.duration);
    if (it.duration == 0)
        node_invalid(
            work->reader, member,
            "a duration here must be above 0; leave out a machine that cannot do the work");
    return it;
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
    Alternative *alternatives = ARENA_NEW(&scratch, Alternative, node_length(object));
    size_t given = 0;
    size_t count = 0;
    for (const cJSON *member = object->json->child; alternatives && member; member = member->next) {
        if (json_is(member, cJSON_NULL))
            continue;
        given++;
        alternatives[count] = read_alternative(work, &(Node){member, object, member->string});
        count += alternatives[count].machine != NO_ID;
    }
    if (alternatives && given == 0)
        node_invalid(reader, object, "an operation needs at least one machine");
    if (count > 1)
        qsort(alternatives, count, sizeof *alternatives, compare_indices);
    for (size_t i = 0; i < count; i++) {
        const char *id = work->spec->machine_ids.items[alternatives[i].machine];
        if (i > 0 && alternatives[i].machine == alternatives[i - 1].machine)
            node_invalid(reader, (&(Node){NULL, object, id, 0}), "\"%s\" is given twice", id);
        spec_set_choice_duration(work->spec, work->spec->choice_count, alternatives[i].duration,
                                 reader->arena);
        work_add_choice(work, alternatives[i].machine);
        least = MIN(least, alternatives[i].duration);
    }
    arena_close(&scratch);
    return least;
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
    MachineIndex machine = name_list_find(&spec->machine_ids, id);
    if (!id || find_choice(operation, spec->choices, machine) >= 0)
        return machine;
    node_invalid(work->reader, node, "the operation is pinned to \"%s\", but runs only on \"%s\"%s",
                 id, spec->machine_ids.items[first],
                 operation->choice_count > 1 ? " and the other machines that it lists" : "");
    return NO_ID;
}

static void read_pin(const Work *work, const Node *node, OperationSpec *detail) {
    const Reader *reader = work->reader;
    ShopSpec *spec = work->spec;
    Node on, unit, start;
    const Member fields[] = {{"machine", &on}, {"unit", &unit}, {"start", &start}, {0}};
    if (!read_object(reader, node, fields))
        return;
    spec->sequenced = true;
    MachineIndex machine = read_pinned_machine(work, &on, &spec->operations[detail->operation]);
    int32_t number = 1;
    if (read_count(reader, &unit, 1, &number) && machine != NO_ID &&
        number > spec->machines[machine].units)
        node_invalid(reader, &unit, "there is no unit %d of \"%s\", whose \"count\" is %d", number,
                     spec->machine_ids.items[machine], spec->machines[machine].units);
    detail->pin_machine = machine;
    detail->pin_unit = number - 1;
    if (!start.json)
        node_invalid(reader, &start, "a pin needs its \"start\"; for running work that is 0");
    spec_read_time(reader, &start, TIME_PIN, spec, &detail->pin_start);
    detail->pin_start = MAX(detail->pin_start, 0);
    if (spec->clock.step > 0 && detail->pin_start % spec->clock.step != 0)
        node_invalid(reader, &start,
                     "the pin lies between two steps, and a pin is never rounded; move it, or set "
                     "a smaller options.step");
}

typedef struct {
    Node machine, duration, machines, id, durations, after, wait, preemption, family, pinned;
    Node reference, running, operators, attended, tools, size, transfer_lots;
} OperationFields;

static const Misplaced MISPLACED[] = {
    {"release|deadline|due|weight", "on the job"},
    {"ordered|parallel", "on the job, or on the shop"},
    {"setups|setup_operators|capacity|speed|initial_family", "on the machine"},
    {0},
};

static bool refuse_both(const Reader *reader, const Node *one, const Node *other) {
    if (one->json && other->json)
        node_invalid(reader, other, "give either \"%s\" or \"%s\", not both", one->key, other->key);
    return one->json && other->json;
}

/* Adds the operation's choices, and returns its least duration; EXACT_NEVER after a fault. */
static ExactTime read_machines_and_duration(const Work *work, const OperationFields *given) {
    const Reader *reader = work->reader;
    if (given->durations.json) {
        refuse_both(reader, &given->durations, &given->machine);
        refuse_both(reader, &given->durations, &given->machines);
        refuse_both(reader, &given->durations, &given->duration);
        return read_durations(work, &given->durations);
    }
    if (!given->machines.json)
        work_add_choice(work, read_machine_name(work, &given->machine));
    else if (!refuse_both(reader, &given->machine, &given->machines))
        read_eligible(work, &given->machines);
    if (!given->duration.json)
        node_invalid(reader, &given->duration, "an operation needs a \"duration\"");
    ExactTime duration = EXACT_NEVER;
    spec_read_time(reader, &given->duration, TIME_AMOUNT, work->spec, &duration);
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
        if (spec->machines[machine].rules.capacity == 0)
            continue;
        node_invalid(work->reader, field,
                     "\"%s\" has a capacity, and a load takes its people once; put \"%s\" on that "
                     "machine",
                     spec->machine_ids.items[machine], field->key);
        return;
    }
}

static void read_details(const Work *work, const OperationFields *given, OperationIndex index) {
    const Reader *reader = work->reader;
    ShopSpec *spec = work->spec;
    const Operation *operation = &spec->operations[index];
    bool has_work = spec->durations[index] > 0;
    OperationSpec detail = {index, .pin_machine = NO_ID, .rules.preemption = spec->preemption};
    OperationRules *rules = &detail.rules;
    rules->family = spec_read_family(reader, &given->family, spec);
    detail.reference = read_lasting_id(reader, &given->reference);
    spec_read_preemption(reader, &given->preemption, spec, &rules->preemption);
    spec_read_time(reader, &given->wait, TIME_AMOUNT, spec, &detail.wait);
    if (detail.wait > 0 && !has_work)
        node_invalid(reader, &given->wait,
                     "an operation of zero duration has no end to wait after; put the wait on the "
                     "operation before it");
    if (given->pinned.json && !has_work)
        node_invalid(reader, &given->pinned,
                     "an operation of zero duration never runs, so it cannot be pinned");
    else if (given->pinned.json)
        read_pin(work, &given->pinned, &detail);
    read_flag(reader, &given->running, &detail.running);
    detail.running &= has_work;
    spec->sequenced |= detail.wait > 0 || detail.running;

    detail.attended = spec_read_attended(reader, &given->attended, spec);
    rules->operators = spec_read_needs(reader, &given->operators, spec);
    refuse_on_oven(work, &given->operators, operation);
    refuse_on_oven(work, &given->attended, operation);
    spec_read_tool_uses(reader, &given->tools, spec, rules);
    rules->size = spec_read_size(reader, &given->size, spec);
    spec->has_resource_rules |= read_count(reader, &given->transfer_lots, 1, &rules->transfer_lots);
    spec->jobs[operation->job].rules.parallel |= rules->transfer_lots > 1;
    APPEND(reader->arena, spec->details, spec->detail_count, spec->detail_capacity, detail);
}

bool spec_read_operation(Work *work, const Node *node, JobIndex job) {
    enum {
        FIRST_DETAIL = 6 /* of the fields: "after" */
    };
    OperationFields given;
    const Member fields[] = {{"machine", &given.machine},
                             {"duration", &given.duration},
                             {"machines", &given.machines},
                             {"id", &given.id},
                             {"durations", &given.durations},
                             {"metadata"},
                             {"after", &given.after},
                             {"wait", &given.wait},
                             {"preemption", &given.preemption},
                             {"family", &given.family},
                             {"pinned", &given.pinned},
                             {"reference", &given.reference},
                             {"running", &given.running},
                             {"operators", &given.operators},
                             {"attended", &given.attended},
                             {"tools", &given.tools},
                             {"size", &given.size},
                             {"transfer_lots", &given.transfer_lots},
                             {0}};
    ShopSpec *spec = work->spec;
    size_t index = spec->operation_count++;
    size_t first = spec->choice_count;
    bool is_object = read_object_with_hints(work->reader, node, fields, MISPLACED);
    spec->durations[index] = is_object ? read_machines_and_duration(work, &given) : 0;
    spec->operations[index] =
        (Operation){0, job, (int32_t)first, (int32_t)(spec->choice_count - first)};
    const char *id = read_lasting_id(work->reader, &given.id);
    spec->operation_ids[index] = id ? id : work_position_id(work, node->index);
    bool has_details = false;
    for (const Member *field = fields + FIRST_DETAIL; field->name; field++)
        has_details |= field->node->json != NULL;
    if (has_details)
        read_details(work, &given, (OperationIndex)index);
    return id || given.after.json;
}
