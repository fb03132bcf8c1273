#include "api/shop/read/read.h"

/* An entry of a job's `after`. It may name a later job, so it is looked up at the end. */
typedef struct {
    const char *id;
    JobIndex *found;
    JobIndex job;
    int32_t position;
} Mention;

typedef struct {
    Work work;
    const Node *list;
    Arena scratch;
    Mention *mentions;
    size_t mention_count, mention_capacity;
    size_t dependency_count;
    bool has_weights;
} Jobs;

/* Room for the entries of an `after`, which become `after`'s items; NULL if there are none. */
static int32_t *open_after(Jobs *jobs, const Node *list, Predecessors *after) {
    const Reader *reader = jobs->work.reader;
    size_t count = 0;
    if (!list->json || jobs->dependency_count > MOST_DEPENDENCIES ||
        !read_list(reader, list, &count) || count == 0)
        return NULL;
    jobs->work.spec->sequenced = true;
    jobs->dependency_count += count;
    if (jobs->dependency_count > MOST_DEPENDENCIES) {
        node_fault(reader, list, PROBLEM_TOO_LARGE,
                   "the shop passes the limit of %d entries of \"after\"", MOST_DEPENDENCIES);
        return NULL;
    }
    int32_t *items = ARENA_NEW(reader->arena, int32_t, count);
    *after = (Predecessors){items, items ? (int32_t)count : 0};
    return items;
}

/* The operations of the job that is being read. */
typedef struct {
    const char *const *ids;
    size_t count;
    TextMap positions;
} Siblings;

static void index_siblings(const Reader *reader, const Node *list, Siblings *siblings,
                           Arena *scratch) {
    for (size_t i = 0; i < siblings->count; i++) {
        const char *id = siblings->ids[i];
        Node operation = node_item(list, i);
        Node field = node_member(&operation, "id");
        if (ids_find(&siblings->positions, 0, id) != NO_ID)
            node_invalid(reader, &field, "the id \"%s\" is used twice in this job", id);
        else
            ids_add(&siblings->positions, 0, id, (int32_t)i, scratch);
    }
}

/* False if an entry names no sibling. */
static bool read_operation_after(Jobs *jobs, const Node *operation, const Siblings *siblings,
                                 Predecessors *after) {
    const Reader *reader = jobs->work.reader;
    Node list = {json_member(operation->json, "after"), operation, "after", 0};
    int32_t *items = open_after(jobs, &list, after);
    bool known = true;
    if (!items)
        return true;
    FOR_EACH_ITEM (entry, &list) {
        char digits[ID_DIGITS];
        const char *id = read_id(reader, &entry, digits);
        items[entry.index] = id ? ids_find(&siblings->positions, 0, id) : NO_ID;
        known &= items[entry.index] != NO_ID;
        if (!id || items[entry.index] != NO_ID)
            continue;
        bool is_job = name_list_find(&jobs->work.spec->job_ids, id) != NO_ID;
        node_invalid(reader, &entry, "this job has no operation \"%s\"%s", id,
                     is_job ? "; a job that must end first belongs in the job's own \"after\""
                            : suggest_id(reader, id, siblings->ids, siblings->count));
    }
    return known;
}

/* Checks the ids of the job's operations, and looks up those in each `after`. Whether all are
 * known. */
static bool link_operations(Jobs *jobs, const Node *list, size_t count, size_t first_detail) {
    ShopSpec *spec = jobs->work.spec;
    Arena scratch = arena_open(jobs->scratch.memory);
    size_t first = spec->operation_count - count;
    Siblings siblings = {spec->operation_ids + first, count};
    index_siblings(jobs->work.reader, list, &siblings, &scratch);
    bool known = true;
    size_t d = first_detail;
    FOR_EACH_ITEM (item, list)
        if (d < spec->detail_count && (size_t)spec->details[d].operation == first + item.index)
            known &= read_operation_after(jobs, &item, &siblings, &spec->details[d++].after);
    arena_close(&scratch);
    return known;
}

/* False where reading cannot go on. */
static bool read_operations(Jobs *jobs, const Node *list, JobIndex job) {
    Work *work = &jobs->work;
    ShopSpec *spec = work->spec;
    size_t count = 0;
    if (!read_list(work->reader, list, &count))
        return true;
    if (!work_reserve_operations(work, jobs->list, count))
        return false;
    spec->jobs[job].operation_count = (int32_t)count;
    size_t first_detail = spec->detail_count;
    bool names_ids = false;
    FOR_EACH_ITEM (item, list) {
        names_ids |= spec_read_operation(work, &item, job);
        if (arena_should_stop(work->reader->arena))
            return false;
    }
    if (names_ids && !link_operations(jobs, list, count, first_detail))
        return true;
    bool has_order_to_check = false;
    for (size_t d = first_detail; d < spec->detail_count; d++)
        has_order_to_check |=
            spec->details[d].after.count > 0 || spec->details[d].pin_machine != NO_ID;
    if (has_order_to_check)
        check_operation_order(work->reader, list, spec, first_detail);
    return true;
}

static void read_job_after(Jobs *jobs, const Node *list, JobIndex job) {
    int32_t *items = open_after(jobs, list, &jobs->work.spec->jobs[job].rules.after);
    if (!items)
        return;
    FOR_EACH_ITEM (entry, list) {
        char digits[ID_DIGITS];
        const char *id = read_id(jobs->work.reader, &entry, digits);
        Mention mention = {string_copy(&jobs->scratch, id), &items[entry.index], job,
                           (int32_t)entry.index};
        if (mention.id)
            APPEND(&jobs->scratch, jobs->mentions, jobs->mention_count, jobs->mention_capacity,
                   mention);
    }
}

static void look_up_mention(const Jobs *jobs, const Mention *mention) {
    const Reader *reader = jobs->work.reader;
    const NameList *ids = &jobs->work.spec->job_ids;
    *mention->found = name_list_find(ids, mention->id);
    if (*mention->found != NO_ID)
        return;
    Node job = node_item(jobs->list, (size_t)mention->job);
    Node after = node_member(&job, "after");
    Node entry = node_item(&after, (size_t)mention->position);
    node_invalid(reader, &entry, "there is no job \"%s\"%s", mention->id,
                 suggest_id(reader, mention->id, ids->items, ids->count));
}

static void read_weight(Jobs *jobs, const Node *node, int32_t *weight) {
    jobs->has_weights = jobs->work.spec->sequenced = true;
    if (read_count(jobs->work.reader, node, 1, weight) && *weight > MOST_WEIGHT)
        node_invalid(jobs->work.reader, node, "a weight is at most %d", MOST_WEIGHT);
}

/* False where reading cannot go on. */
static bool read_job(Jobs *jobs, const Node *node) {
    enum {
        ID,
        OPERATIONS,
        RELEASE,
        DEADLINE,
        DUE,
        ORDERED,
        AFTER,
        WEIGHT,
        FAMILY,
        PARALLEL,
        SIZE,
        METADATA,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {
        [ID] = "id",           [OPERATIONS] = "operations",
        [RELEASE] = "release", [DEADLINE] = "deadline",
        [DUE] = "due",         [ORDERED] = "ordered",
        [AFTER] = "after",     [WEIGHT] = "weight",
        [FAMILY] = "family",   [PARALLEL] = "parallel",
        [SIZE] = "size",       [METADATA] = "metadata",
    };
    static const Misplaced MISPLACED[] = {
        {"machine", "on an operation"},
        {"machines", "on an operation"},
        {"duration", "on an operation"},
        {"durations", "on an operation"},
        {"wait", "on an operation"},
        {"pinned", "on an operation"},
        {"tools", "on an operation"},
        {"transfer_lots", "on an operation"},
        {"operators", "on an operation, or on the machine"},
        {"attended", "on an operation, or on the machine"},
        {"preemption", "on an operation, or in \"options\""},
        {"setups", "on the machine"},
        {0},
    };
    const Reader *reader = jobs->work.reader;
    ShopSpec *spec = jobs->work.spec;
    Node fields[FIELDS];
    char digits[ID_DIGITS];
    if (!read_object_with_hints(reader, node, NAMES, MISPLACED, fields))
        return true;
    spec_add_name(reader, &fields[ID], read_id(reader, &fields[ID], digits), &spec->job_ids);
    JobSpec *job = &spec->jobs[node->index];
    *job = (JobSpec){.deadline = EXACT_NEVER,
                     .due = EXACT_NEVER,
                     .rules = {.ordered = spec->ordered, .parallel = spec->parallel}};
    spec_read_time(reader, &fields[RELEASE], TIME_FROM, spec, &job->release);
    spec_read_time(reader, &fields[DEADLINE], TIME_UNTIL, spec, &job->deadline);
    spec_read_time(reader, &fields[DUE], TIME_DUE, spec, &job->due);
    if (fields[ORDERED].json)
        read_flag(reader, &fields[ORDERED], &job->rules.ordered);
    spec->sequenced |= job->rules.ordered;
    if (fields[PARALLEL].json)
        spec->has_resource_rules |= read_flag(reader, &fields[PARALLEL], &job->rules.parallel);
    job->size = spec_read_size(reader, &fields[SIZE], spec);
    if (fields[WEIGHT].json)
        read_weight(jobs, &fields[WEIGHT], &job->rules.weight);
    job->family = spec_read_family(reader, &fields[FAMILY], spec);
    read_job_after(jobs, &fields[AFTER], (JobIndex)node->index);
    return read_operations(jobs, &fields[OPERATIONS], (JobIndex)node->index) &&
           !arena_failed(reader->arena);
}

static bool read_each_job(Jobs *jobs) {
    FOR_EACH_ITEM (job, jobs->list)
        if (!read_job(jobs, &job))
            return false;
    return jobs->work.reader->report->code != PROBLEM_MALFORMED && !arena_failed(&jobs->scratch);
}

void spec_read_jobs(const Reader *reader, const Node *list, ShopSpec *spec) {
    Jobs jobs = {{reader, spec}, list, arena_open(reader->arena->memory)};
    size_t count = 0;
    if (read_list(reader, list, &count) && work_reserve_jobs(&jobs.work, list, count) &&
        read_each_job(&jobs)) {
        for (size_t i = 0; i < jobs.mention_count; i++)
            look_up_mention(&jobs, &jobs.mentions[i]);
        if (jobs.mention_count > 0 && reader_is_sound(reader))
            check_job_order(reader, list, spec);
    }
    if (jobs.has_weights && !spec->has_objective)
        spec->objective =
            spec_has_due(spec) ? OBJECTIVE_TOTAL_TARDINESS : OBJECTIVE_TOTAL_FLOW_TIME;
    arena_close(&jobs.scratch);
}
