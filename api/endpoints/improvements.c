/* A candidate is judged by applying its patch to the request's shop and solving that, so the
 * figures are those of the very shop that the caller gets by the patch. All are first planned
 * briefly and afresh, since a brief search from the shop's plan hardly uses new capacity. The best
 * then go on from their own plans. The unchanged shop gets the same search, each time. */
#include "api/endpoints/endpoints.h"

#include "api/table/tree.h"

enum {
    PLANS = 5,           /* the time of the whole answer, in that of one plan */
    PLANS_PER_ROUND = 2, /* of two rounds, after the first plan */
    MOST_LISTED = 10,
};

#define LUCK 0.05 /* the share of a goal by which two equal searches may differ */

typedef struct {
    Candidate candidate;
    Schedule schedule;
    Goals goals;
    bool *late;   /* by job; NULL until it has a plan */
    double plans; /* of search, in its present round */
    int32_t late_count;
    bool afresh;  /* in that round */
    bool settled; /* more search would not change its first goal */
} Trial;

bool read_improvements(Call *call, const Node *document) {
    if (!read_shop_and_previous(call, document))
        return false;
    cJSON *shop = (cJSON *)document->json;
    cJSON_DetachItemViaPointer(shop, json_member(shop, "previous"));
    json_write_tree(&call->shop_text, shop);
    return reader_is_sound(&call->reader);
}

/* Knows only what candidates write: "add", at paths without escapes. */
static void apply_patch(cJSON *shop, cJSON *patch) {
    for (cJSON *step = patch->child; step; step = step->next) {
        char *path = json_member(step, "path")->valuestring + 1;
        cJSON *value = cJSON_DetachItemViaPointer(step, json_member(step, "value"));
        cJSON *parent = shop;
        while (strchr(path, '/')) {
            const char *key = strsep(&path, "/");
            parent = cJSON_IsArray(parent) ? cJSON_GetArrayItem(parent, (int)strtol(key, NULL, 10))
                                           : json_member(parent, key);
        }
        if (cJSON_IsArray(parent))
            tree_attach(parent, NULL, value);
        else
            tree_replace(parent, path, value);
    }
}

static bool read_patched(Call *call, Bytes text, const char *patch) {
    Arena tree = arena_open(call->scratch->memory);
    ApiLimits limits = call->request->limits;
    limits.nesting = MAX(limits.nesting, API_DEFAULT_LIMITS.nesting);
    cJSON *shop = json_parse_lazily(text, &limits, &tree, &call->report);
    cJSON *steps = shop ? json_parse(text_bytes(patch), &limits, &tree, &call->report) : NULL;
    if (steps)
        apply_patch(shop, steps);
    bool read = steps && spec_read(&call->reader, &(Node){.json = shop}, &call->spec);
    arena_close(&tree);
    return read;
}

/* Copies what the trial needs of the call's solution. */
static void keep(Trial *trial, const Call *call, Arena *arena) {
    const Shop *shop = &call->named.shop;
    Schedule found = call->solution.schedule;
    trial->goals = call->solution.goals;
    trial->settled =
        !shop->sequencing || trial->goals.items->value == trial->goals.items->lower_bound;
    trial->late = ARENA_NEW(arena, bool, (size_t)shop->job_count);
    for (JobIndex j = 0; trial->late && j < shop->job_count; j++)
        trial->late[j] = plan_tardiness(&call->plan, j) > 0;
    trial->late_count = plan_late_jobs(&call->plan);
    if (!shop->sequencing)
        return;
    found.segments = arena_copy(arena, found.segments, found.segment_count, sizeof(Segment));
    found.setups = arena_copy(arena, found.setups, found.setup_count, sizeof(Setup));
    found.assignments =
        arena_copy(arena, found.assignments, found.assignment_count, sizeof(Assignment));
    found.service_count = 0;
    trial->schedule = found;
}

static void solve_trial(Call *call, const Settings *settings, void *result) {
    const Trial *trial = result;
    Previous previous = previous_for_core(trial->schedule, &call->spec, &call->named.shop);
    Settings own = *settings;
    own.on_progress = NULL;
    own.work_share = trial->plans;
    own.previous = trial->afresh && !previous.has_frozen ? NULL : &previous;
    call->solution = openshop_solve(&call->named.shop, &own, call->scratch);
}

static int64_t first_goal(const Trial *trial) {
    return trial->late ? trial->goals.items->value : INT64_MAX;
}

/* Without a plan that is at least as good, the trial stays as it was. */
static void run_trial(Call *call, Trial *trial, double seconds) {
    Arena arena = arena_open(call->scratch->memory);
    Call inner;
    call_open(&inner, call->request, &arena);
    inner.reader.from_table = true;
    Bytes text = text_bytes(buffer_string(&call->shop_text));
    if (read_patched(&inner, text, trial->candidate.patch)) {
        inner.spec.clock.step = inner.spec.clock.tick = call->spec.clock.tick;
        inner.spec.time_limit = seconds;
        inner.spec.has_frozen &= call->previous != NULL;
        inner.spec.has_change_cost = true;
        inner.spec.change_cost = 0;
        previous_place_running(call->previous, &inner.spec);
        if (solve_call(&inner, solve_trial, trial) &&
            inner.solution.goals.items->value <= first_goal(trial))
            keep(trial, &inner, call->scratch);
    }
    call->solve_seconds += inner.solve_seconds;
    zone_release(&inner.spec.clock.zone);
    arena_close(&arena);
}

/* The first trial is the unchanged shop. Keeps after it only those that beat it, best first, and
 * returns how many trials that leaves. `rounds` are still to run, this one included. */
static size_t run_round(Call *call, Trial *trials, size_t count, int rounds) {
    const atomic_bool *cancelled = call->request->cancelled;
    double end = call->begun_at + call->spec.time_limit;
    double seconds = (end - monotonic_now()) / (double)rounds / (double)count;
    for (Trial *trial = trials; trial < trials + count && !arena_failed(call->scratch); trial++) {
        double left = end - monotonic_now();
        if (left <= 0 || (cancelled && atomic_load(cancelled))) {
            report_warning(&call->report, "time ran out before every change was tried in full");
            break;
        }
        trial->plans = MIN((double)PLANS_PER_ROUND / (double)count, 1);
        trial->afresh = rounds > 1;
        if (!trial->settled)
            run_trial(call, trial, call->spec.has_time_limit ? MIN(seconds, left) : left);
    }
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        Trial trial = trials[i];
        if (first_goal(&trial) >= first_goal(trials))
            continue;
        size_t place = kept++;
        for (; place > 1 && first_goal(&trials[place - 1]) > first_goal(&trial); place--)
            trials[place] = trials[place - 1];
        trials[place] = trial;
    }
    return MIN(kept, 1 + MOST_LISTED);
}

/* Below the shop's lower bound a gain is certain. */
static bool clearly_beats(const Trial *trial, const Trial *unchanged) {
    return first_goal(trial) < unchanged->goals.items->lower_bound ||
           (double)first_goal(trial) < (1 - LUCK) * (double)first_goal(unchanged);
}

static void write_improvements(Call *call, const Trial *trials, size_t count) {
    Buffer *out = &call->out;
    buffer_format(out, "{\"late_jobs\":%d", trials->late_count);
    json_add_goals(out, call->named.clock, &trials->goals);
    json_add(out, "improvements", "[");
    for (const Trial *trial = trials + 1; trial < trials + count && clearly_beats(trial, trials);
         trial++) {
        json_add(out, NULL, phrase_format("{\"late_jobs\":%d", trial->late_count).text);
        json_add_goals(out, call->named.clock, &trial->goals);
        json_add_string(out, "kind", trial->candidate.kind);
        json_add_string(out, "detail", trial->candidate.detail);
        json_add(out, "saved_jobs", "[");
        for (JobIndex j = 0; j < call->named.shop.job_count; j++)
            if (trials->late[j] && !trial->late[j])
                json_add_string(out, NULL, call->named.job_ids[j]);
        buffer_format(out, "],\"patch\":%s}", trial->candidate.patch);
    }
    buffer_text(out, "]");
    json_end_with_warnings(out, &call->report);
}

bool answer_improvements(Call *call) {
    ShopSpec *spec = &call->spec;
    double whole = spec->has_time_limit
                       ? spec->time_limit
                       : MIN(PLANS * spec->time_limit, call->request->limits.time_limit);
    spec->time_limit = spec->has_time_limit ? whole / PLANS : spec->time_limit;
    if (!solve_call(call, solve_schedule, NULL))
        return false;
    spec->time_limit = whole;
    call->outcome = NULL; /* no list of changes is proven to be the best */
    Trial trials[1 + MOST_CANDIDATES] = {{.candidate.patch = "[]"}};
    Candidate candidates[MOST_CANDIDATES];
    keep(trials, call, call->scratch);
    size_t count =
        first_goal(trials) > 0 ? candidates_find(spec, &call->plan, candidates, call->scratch) : 0;
    for (size_t i = 0; i < count; i++)
        trials[1 + i] = (Trial){candidates[i], trials->schedule};
    count++;
    for (int rounds = 2; rounds > 0 && count > 1; rounds--)
        count = run_round(call, trials, count, rounds);
    if (arena_failed(call->scratch))
        return false;
    write_improvements(call, trials, count);
    return true;
}
