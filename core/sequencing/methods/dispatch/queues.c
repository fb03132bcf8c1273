#include "core/sequencing/methods/dispatch/queues.h"

/* These keep a dispatch near linear. */
enum {
    MOST_OFFERED = 32,   /* tasks of one job */
    MOST_EXAMINED = 512, /* of one job, for a machine that is idle */
    MOST_WEIGHED = 63,   /* modes at the top of a queue */
    RANKINGS = 16,       /* of a long queue, in the time that it takes to work through */
};

static void open_campaigns(Queues *queues, Arena *arena) {
    const Problem *problem = queues->problem;
    Arena scratch = arena_open(arena->memory);
    Keyed *modes = ARENA_NEW(&scratch, Keyed, (size_t)problem->mode_count);
    int32_t count = 0;
    for (int32_t m = 0; modes && m < problem->mode_count; m++) {
        const Mode *mode = &problem->modes[m];
        const ProblemMachine *machine = &problem->machines[mode->machine];
        queues->campaign_of[m] = NONE;
        if (machine->setups->rule_count > 0 || machine->capacity > 0)
            modes[count++] =
                (Keyed){((Ticks)mode->machine << 32) + problem->tasks[mode->task].family, m};
    }
    queues->campaigns = ARENA_NEW(arena, Campaign, (size_t)count);
    Heap all = heap_make(arena, count > 0 ? problem->mode_count : 0);
    bool sorted = !arena_failed(arena) && sort_keyed(modes, (size_t)count, arena->memory);
    for (int32_t i = 0; sorted && i < count; i++) {
        const Mode *mode = &problem->modes[modes[i].item];
        if (i == 0 || modes[i].key != modes[i - 1].key)
            queues->campaigns[queues->campaign_count++].heap =
                (Heap){all.entries + i, all.places, 0};
        queues->campaign_of[modes[i].item] = queues->campaign_count - 1;
        if (problem->tasks[mode->task].family == problem->machines[mode->machine].initial_family)
            queues->machines[mode->machine].initial_campaign = queues->campaign_count - 1;
    }
    arena_close(&scratch);
}

void queues_open(Queues *queues, const Priorities *priorities, Arena *arena) {
    const Problem *problem = priorities->problem;
    size_t machines = (size_t)problem->shop->machine_count;
    size_t modes = (size_t)problem->mode_count;
    *queues = (Queues){
        .problem = problem,
        .priorities = priorities,
        .machines = ARENA_NEW(arena, Queue, machines),
        .offers = ARENA_NEW(arena, Offer, modes),
        .campaign_of = ARENA_NEW(arena, int32_t, modes),
        .jobs = ARENA_NEW(arena, QueuedJob, (size_t)problem->job_count),
        .ready = ARENA_NEW(arena, int32_t, (size_t)problem->task_count),
        .tasks_awaited = ARENA_NEW(arena, int32_t, (size_t)problem->task_count),
        .changed = ARENA_NEW(arena, MachineIndex, machines),
        .is_changed = ARENA_NEW(arena, bool, machines),
    };
    /* A mode is only ever in its own machine's heap, so the heaps share their arrays. */
    Heap all = heap_make(arena, problem->mode_count);
    if (arena_failed(arena))
        return;
    for (size_t m = 0; m < modes; m++)
        queues->machines[problem->modes[m].machine].heap.count++;
    for (size_t m = 0; m < machines; m++) {
        Heap *heap = &queues->machines[m].heap;
        int32_t capacity = heap->count;
        *heap = (Heap){all.entries, all.places, 0};
        all.entries += capacity;
        queues->machines[m].initial_campaign = NONE;
    }
    open_campaigns(queues, arena);
}

/* A pinned task is placed when its time comes, and never offered. */
static void make_ready(Queues *queues, int32_t index) {
    const Task *task = &queues->problem->tasks[index];
    if (task->pin == NONE)
        queues->ready[queues->problem->jobs[task->job].first_task +
                      queues->jobs[task->job].ready_count++] = index;
}

void queues_reset(Queues *queues) {
    const Problem *problem = queues->problem;
    for (int32_t c = 0; c < queues->campaign_count; c++)
        queues->campaigns[c].units = 0;
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++) {
        Queue *queue = &queues->machines[m];
        *queue = (Queue){queue->heap, .initial_campaign = queue->initial_campaign};
        if (queue->initial_campaign != NONE)
            queues->campaigns[queue->initial_campaign].units = problem->machines[m].unit_count;
    }
    for (JobIndex j = 0; j < problem->shop->job_count; j++) {
        const ProblemJob *job = &problem->jobs[j];
        queues->jobs[j] = (QueuedJob){.jobs_awaited = arcs_count(&problem->jobs_before, j)};
        if (job->ordered && job->task_count > 0)
            make_ready(queues, job->first_task);
        /* Each job's list begins elsewhere, so that they do not all offer the same machines. */
        for (int32_t i = 0; !job->ordered && i < job->task_count; i++) {
            int32_t t = job->first_task + (i + j) % job->task_count;
            queues->tasks_awaited[t] = arcs_count(&problem->tasks_before, t);
            if (queues->tasks_awaited[t] == 0)
                make_ready(queues, t);
        }
    }
}

static Ticks key_of(const Queues *queues, const Queue *queue, int32_t mode) {
    return rank_as_key(
        priorities_rank(queues->priorities, queues->offers[mode].urgency, queue->ranked_at));
}

int32_t queues_most_urgent(Queues *queues, MachineIndex machine, Ticks now) {
    Queue *queue = &queues->machines[machine];
    Heap *heap = &queue->heap;
    if (heap->count <= MOST_WEIGHED)
        return heap->count;
    if (queues->priorities->for_sums &&
        ++queue->looks > ticks_max(MOST_WEIGHED / 2, heap->count / RANKINGS)) {
        queue->ranked_at = now;
        queue->looks = 0;
        for (int32_t place = 1; place <= heap->count; place++) {
            int32_t mode = heap->entries[place].item;
            Ticks key = key_of(queues, queue, mode);
            heap_rise(heap, place, (Keyed){key, mode});
            if (queues->campaign_of[mode] != NONE)
                heap_set(&queues->campaigns[queues->campaign_of[mode]].heap, mode, key);
        }
    }
    return MOST_WEIGHED;
}

/* Where the job cannot offer all its tasks, those for machines with nothing to do go first. */
static void prefer_idle_machines(const Queues *queues, int32_t *ready, int32_t count) {
    const Problem *problem = queues->problem;
    for (int32_t i = MOST_OFFERED, preferred = 0;
         i < count_min(count, MOST_EXAMINED) && preferred < MOST_OFFERED / 2; i++) {
        int32_t task = ready[i];
        const Queue *queue =
            &queues->machines[problem->modes[problem->tasks[task].first_mode].machine];
        if (queue->idle_units > queue->heap.count) {
            ready[i] = ready[preferred];
            ready[preferred++] = task;
        }
    }
}

/* Counts a mode that joins its queue; with a `sign` of -1, one that leaves it. */
static void count_waiting(Queues *queues, int32_t index, int32_t sign) {
    const Problem *problem = queues->problem;
    const Mode *mode = &problem->modes[index];
    queues->machines[mode->machine].work += sign * mode->duration;
    if (problem->machines[mode->machine].capacity > 0)
        queues->campaigns[queues->campaign_of[index]].size +=
            sign * (double)task_size(problem, mode->task);
}

static void offer_task(Queues *queues, const Task *task, Urgency urgency, Ticks ready) {
    const Priorities *priorities = queues->priorities;
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        const Mode *mode = &queues->problem->modes[m];
        Offer *offer = &queues->offers[m];
        *offer = (Offer){{urgency.rank + priorities->modes[m], urgency.urgent_at, urgency.due},
                         task_is_unbroken(task) ? mode->duration : 0,
                         ready,
                         task->family};
        Queue *queue = &queues->machines[mode->machine];
        Ticks key = key_of(queues, queue, m);
        if (!heap_has(&queue->heap, m))
            count_waiting(queues, m, 1);
        heap_set(&queue->heap, m, key);
        if (queues->campaign_of[m] != NONE)
            heap_set(&queues->campaigns[queues->campaign_of[m]].heap, m, key);
        queues_mark(queues, mode->machine);
    }
}

void queues_offer_task(Queues *queues, int32_t task, Ticks ready) {
    offer_task(queues, &queues->problem->tasks[task], queues->priorities->tasks[task], ready);
}

/* Any task of an unordered job is as urgent as the next one would be if the job were ordered. */
void queues_offer(Queues *queues, JobIndex job, Ticks ready) {
    const Problem *problem = queues->problem;
    QueuedJob *queued = &queues->jobs[job];
    int32_t first = problem->jobs[job].first_task;
    prefer_idle_machines(queues, queues->ready + first, queued->ready_count);
    queued->offered = count_min(queued->ready_count, MOST_OFFERED);
    for (int32_t i = 0; i < queued->offered; i++)
        offer_task(queues, &problem->tasks[queues->ready[first + i]],
                   queues->priorities->tasks[first + queued->placed], ready);
}

static void withdraw_task(Queues *queues, const Task *task) {
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        const Mode *mode = &queues->problem->modes[m];
        Queue *queue = &queues->machines[mode->machine];
        if (heap_has(&queue->heap, m))
            count_waiting(queues, m, -1);
        heap_remove(&queue->heap, m);
        if (queues->campaign_of[m] != NONE)
            heap_remove(&queues->campaigns[queues->campaign_of[m]].heap, m);
        queues_mark(queues, mode->machine);
    }
}

void queues_withdraw(Queues *queues, int32_t task) {
    const Problem *problem = queues->problem;
    JobIndex job = problem->tasks[task].job;
    const int32_t *ready = queues->ready + problem->jobs[job].first_task;
    if (problem->jobs[job].parallel)
        withdraw_task(queues, &problem->tasks[task]);
    for (int32_t i = 0; i < queues->jobs[job].offered; i++)
        withdraw_task(queues, &problem->tasks[ready[i]]);
    queues->jobs[job].offered = 0;
}

void queues_take(Queues *queues, int32_t index) {
    const Problem *problem = queues->problem;
    const Task *task = &problem->tasks[index];
    const ProblemJob *job = &problem->jobs[task->job];
    QueuedJob *queued = &queues->jobs[task->job];
    queues_withdraw(queues, index);
    queued->placed++;
    if (task->pin == NONE && !job->parallel) {
        int32_t *ready = queues->ready + job->first_task;
        int32_t *place = ready;
        while (*place != index)
            place++;
        *place = ready[--queued->ready_count];
    }
    if (job->ordered && index + 1 < job_end_task(job))
        make_ready(queues, index + 1);
    for (int32_t a = 0; a < arcs_count(&problem->tasks_after, index); a++) {
        int32_t after = arcs_item(&problem->tasks_after, index, a);
        if (--queues->tasks_awaited[after] == 0)
            make_ready(queues, after);
    }
}
