#include "api/shop/read/read.h"

enum {
    MOST_DEPENDENCIES = 2000000, /* entries of `after` in a shop, of jobs and operations together */
    MOST_WEIGHT = 1000000,
};

static const Misplaced MISPLACED[] = {
    {"machine|machines|duration|durations|wait|pinned|tools|transfer_lots", "on an operation"},
    {"operators|attended", "on an operation, or on the machine"},
    {"preemption", "on an operation, or in \"options\""},
    {"setups", "on the machine"},
    {0},
};

typedef struct {
    Work work;
    const Node *list;
    Arena scratch;
    /* A job's `after` may name a later job, so until the end it holds indices into these. */
    NameList mentioned;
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

/* Checks the ids of the job's operations, and looks up those in each `after`. Whether all are
 * known. */
static bool link_operations(Jobs *jobs, const Node *list, size_t count) {
    const Reader *reader = jobs->work.reader;
    const ShopSpec *spec = jobs->work.spec;
    Arena scratch = arena_open(jobs->scratch.memory);
    size_t first = spec->operation_count - count;
    const char *const *ids = spec->operation_ids + first;
    TextMap positions = {0};
    FOR_EACH_ITEM (item, list) {
        Node id = node_member(&item, "id");
        if (ids_find(&positions, 0, ids[item.index]) != NO_ID)
            node_invalid(reader, &id, "the id \"%s\" is used twice in this job", ids[item.index]);
        else
            ids_add(&positions, 0, ids[item.index], (int32_t)item.index, &scratch);
    }
    bool known = true;
    FOR_EACH_ITEM (item, list) {
        Node after = {json_member(item.json, "after"), &item, "after"};
        OperationSpec *detail =
            after.json ? spec_detail(spec, (OperationIndex)(first + item.index)) : NULL;
        int32_t *items = detail ? open_after(jobs, &after, &detail->rules.after) : NULL;
        for (Node entry = node_first(&after); items && entry.json; node_advance(&entry)) {
            char digits[ID_DIGITS];
            const char *id = read_id(reader, &entry, digits);
            items[entry.index] = id ? ids_find(&positions, 0, id) : NO_ID;
            known &= items[entry.index] != NO_ID;
            if (id && items[entry.index] == NO_ID)
                node_invalid(reader, &entry, "this job has no operation \"%s\"%s", id,
                             name_list_find(&spec->job_ids, id) != NO_ID
                                 ? "; a job that must end first belongs in the job's own \"after\""
                                 : suggest_id(reader, id, ids, count));
        }
    }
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
    if (names_ids && !link_operations(jobs, list, count))
        return true;
    bool has_order_to_check = false;
    for (size_t d = first_detail; d < spec->detail_count; d++)
        has_order_to_check |=
            spec->details[d].rules.after.count > 0 || spec->details[d].pin_machine != NO_ID;
    if (has_order_to_check)
        check_order(work->reader, list, spec, job);
    return true;
}

static void read_job_after(Jobs *jobs, const Node *list, JobIndex job) {
    int32_t *items = open_after(jobs, list, &jobs->work.spec->jobs[job].rules.after);
    if (!items)
        return;
    FOR_EACH_ITEM (entry, list) {
        char digits[ID_DIGITS];
        const char *id = read_id(jobs->work.reader, &entry, digits);
        items[entry.index] = name_list_add(&jobs->mentioned, id, &jobs->scratch);
    }
}

static void look_up_after(const Jobs *jobs, size_t job) {
    const Reader *reader = jobs->work.reader;
    const NameList *ids = &jobs->work.spec->job_ids;
    Predecessors after = jobs->work.spec->jobs[job].rules.after;
    Node owner = node_item(jobs->list, job);
    Node list = node_member(&owner, "after");
    for (int32_t i = 0, *items = (int32_t *)after.items; i < after.count; i++) {
        const char *id = items[i] == NO_ID ? NULL : jobs->mentioned.items[items[i]];
        Node entry = node_item(&list, (size_t)i);
        items[i] = name_list_find(ids, id);
        if (id && items[i] == NO_ID)
            node_invalid(reader, &entry, "there is no job \"%s\"%s", id,
                         suggest_id(reader, id, ids->items, ids->count));
    }
}

/* False where reading cannot go on. */
static bool read_job(Jobs *jobs, const Node *node) {
    Node id, operations, release, deadline, due, ordered, after, weight, family, parallel, size;
    const Member fields[] = {{"id", &id},
                             {"operations", &operations},
                             {"release", &release},
                             {"deadline", &deadline},
                             {"due", &due},
                             {"ordered", &ordered},
                             {"after", &after},
                             {"weight", &weight},
                             {"family", &family},
                             {"parallel", &parallel},
                             {"size", &size},
                             {"metadata"},
                             {0}};
    const Reader *reader = jobs->work.reader;
    ShopSpec *spec = jobs->work.spec;
    if (!read_object_with_hints(reader, node, fields, MISPLACED))
        return true;
    spec_declare_name(reader, &id, &spec->job_ids);
    JobSpec *job = &spec->jobs[node->index];
    spec_read_time(reader, &release, TIME_FROM, spec, &job->release);
    spec_read_time(reader, &deadline, TIME_UNTIL, spec, &job->deadline);
    spec_read_time(reader, &due, TIME_DUE, spec, &job->due);
    read_flag(reader, &ordered, &job->rules.ordered);
    spec->has_resource_rules |= read_flag(reader, &parallel, &job->rules.parallel);
    job->size = spec_read_size(reader, &size, spec);
    if (read_count(reader, &weight, 1, &job->rules.weight) && job->rules.weight > MOST_WEIGHT)
        node_invalid(reader, &weight, "a weight is at most %d", MOST_WEIGHT);
    jobs->has_weights |= weight.json != NULL;
    spec->sequenced |= job->rules.ordered || jobs->has_weights;
    job->family = spec_read_family(reader, &family, spec);
    read_job_after(jobs, &after, (JobIndex)node->index);
    return read_operations(jobs, &operations, (JobIndex)node->index) &&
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
        for (size_t job = 0; jobs.mentioned.items && job < count; job++)
            look_up_after(&jobs, job);
        if (jobs.mentioned.count > 0 && reader_is_sound(reader))
            check_order(reader, list, spec, NO_ID);
    }
    if (jobs.has_weights && !spec->has_objective)
        spec->objective =
            spec_has_due(spec) ? OBJECTIVE_TOTAL_TARDINESS : OBJECTIVE_TOTAL_FLOW_TIME;
    arena_close(&jobs.scratch);
}
