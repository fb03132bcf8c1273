/* A lower bound on the weighted tardiness or flow time.
 *
 * Each job costs at least what it would with the shop to itself. Its *excess* over that cost is its
 * weight for every further tick until it ends. By any moment a resource can have done only so much
 * of the overdue jobs' work, and a fractional knapsack gives the least weight of the jobs that are
 * still unfinished. That weight is added up over a grid of moments, and over resources that share
 * no job. O(n log n), and a pass per moment. */
#include "core/sequencing/bounds/bounds.h"

#include <stdlib.h>

enum {
    MOST_MOMENTS = 256,
    FEWEST_MOMENTS = 4,
    WEIGHINGS = 2000000, /* of tasks at moments, which sets how many moments a large shop gets */
};

__extension__ typedef __int128 Product;

/* A job's work on one resource. */
typedef struct {
    Ticks work;
    Ticks due; /* if this work ends later, the job has an excess */
    int32_t weight;
    JobIndex job;
} Share;

typedef struct {
    const Problem *problem;
    const Heads *heads;
    Ticks *dues; /* per task, like Share.due; TICKS_NEVER if its job is never due or is counted */
    int32_t *share_of; /* per job: one more than its place in `shares`, or 0 */
    Share *shares;
    int32_t moments;
    Arena *scratch;
} Sums;

static int by_weight_per_work(const void *left, const void *right) {
    const Share *a = left;
    const Share *b = right;
    Product first = (Product)a->weight * b->work;
    Product second = (Product)b->weight * a->work;
    return (first < second) - (first > second);
}

static int32_t list_shares(Sums *sums, const Resource *resource) {
    int32_t count = 0;
    for (int32_t i = 0; i < resource->task_count; i++) {
        const Task *task = &sums->problem->tasks[resource->tasks[i]];
        Ticks due = sums->dues[resource->tasks[i]];
        if (due == TICKS_NEVER)
            continue;
        if (sums->share_of[task->job] == 0) {
            sums->shares[count++] =
                (Share){0, due, sums->problem->jobs[task->job].weight, task->job};
            sums->share_of[task->job] = count;
        }
        Share *share = &sums->shares[sums->share_of[task->job] - 1];
        share->work = ticks_plus(share->work,
                                 resource_demand(sums->problem, resource, resource->tasks[i]).work);
        share->due = ticks_max(share->due, due);
    }
    for (int32_t i = 0; i < count; i++)
        sums->share_of[sums->shares[i].job] = 0;
    qsort(sums->shares, (size_t)count, sizeof *sums->shares, by_weight_per_work);
    return count;
}

/* The least weight that is unfinished among the shares due by `time`, if `capacity` of work can be
 * done. The shares are sorted by falling weight per work. */
static int64_t least_weight_left(const Share *shares, int32_t count, Ticks time, Ticks capacity) {
    int64_t left = 0;
    for (const Share *share = shares; share < shares + count; share++) {
        if (share->due > time)
            continue;
        if (capacity < share->work)
            left += share->weight -
                    (capacity > 0 ? (int64_t)((Product)share->weight * capacity / share->work) : 0);
        capacity -= ticks_min(capacity, share->work);
    }
    return left;
}

/* The excess that one resource forces. Each cell of the grid counts only the jobs due at its first
 * tick, and allows them the capacity up to its last, so the sum never overestimates. */
static int64_t excess_on(Sums *sums, const Resource *resource) {
    int32_t count = arena_should_stop(sums->scratch) ? 0 : list_shares(sums, resource);
    if (count == 0)
        return 0;
    Ticks from = sums->heads->tasks[resource->tasks[0]].span.start;
    Ticks work = 0;
    Window grid = {TICKS_NEVER, 0};
    for (int32_t i = 0; i < count; i++) {
        work = ticks_plus(work, sums->shares[i].work);
        grid.start = ticks_min(grid.start, sums->shares[i].due);
    }
    if (work == TICKS_NEVER) /* too much to count */
        return 0;
    grid.end = ticks_min(resource_finish(sums->problem, resource, from, work), TICKS_MAX);
    Ticks cell = ticks_shared(window_length(grid), sums->moments);
    int64_t excess = 0;
    for (Ticks time = grid.start; time < grid.end; time += cell) {
        Ticks capacity =
            resource_capacity(sums->problem, resource, (Window){from, time + cell - 1});
        excess = ticks_plus(
            excess, ticks_times(cell, least_weight_left(sums->shares, count, time, capacity)));
    }
    return excess;
}

/* Fills Sums.dues, and returns the total cost if each job had the shop to itself. */
static int64_t set_dues(Sums *sums, GoalKind goal) {
    const Problem *problem = sums->problem;
    int64_t alone = 0;
    for (JobIndex j = 0; j < problem->shop->job_count; j++) {
        const ProblemJob *job = &problem->jobs[j];
        Ticks counts_from = goal == GOAL_TOTAL_TARDINESS ? job->due : job->release;
        Ticks due = ticks_max(counts_from, sums->heads->jobs[j].end);
        if (job->task_count > 0)
            alone = ticks_plus(alone, ticks_times(due - counts_from, job->weight));
        for (int32_t t = job_end_task(job) - 1; t >= job->first_task; t--) {
            sums->dues[t] = due;
            if (job->ordered && counts_from < TICKS_NEVER && t > job->first_task)
                due -= problem->tasks[t].duration + problem->tasks[t - 1].wait;
        }
    }
    return alone;
}

static void leave_out_jobs_of(Sums *sums, const Resource *resource) {
    for (int32_t i = 0; i < resource->task_count; i++) {
        const ProblemJob *job = &sums->problem->jobs[sums->problem->tasks[resource->tasks[i]].job];
        for (int32_t t = job->first_task; t < job_end_task(job) && sums->dues[t] < TICKS_NEVER; t++)
            sums->dues[t] = TICKS_NEVER;
    }
}

/* A job's excess may be counted once only. So the resources take turns, the greatest excess
 * first, and each leaves out the jobs of those before it. The greatest single excess, which may be
 * the operators', is returned if that is more. */
static int64_t add_up_excess(Sums *sums, const Resources *resources, Keyed *order, Memory *memory) {
    for (int32_t r = 0; r < resources->count; r++)
        order[r] = (Keyed){-excess_on(sums, &resources->items[r]), r};
    if (!sort_keyed(order, (size_t)resources->count, memory))
        return 0;
    int64_t in_turn = 0;
    for (int32_t i = 0; i < resources->count && order[i].key < 0; i++) {
        const Resource *resource = &resources->items[order[i].item];
        int64_t excess = resource->kind != BOTTLENECK_OPERATORS ? excess_on(sums, resource) : 0;
        in_turn = ticks_plus(in_turn, excess);
        if (excess > 0)
            leave_out_jobs_of(sums, resource);
    }
    return ticks_max(in_turn, -order[0].key);
}

int64_t sum_bound(const Heads *heads, const Resources *resources, GoalKind goal, Memory *memory) {
    const Problem *problem = heads->problem;
    Arena scratch = arena_open(memory);
    Sums sums = {
        .problem = problem,
        .heads = heads,
        .scratch = &scratch,
        .dues = ARENA_NEW(&scratch, Ticks, (size_t)problem->task_count),
        .share_of = ARENA_NEW(&scratch, int32_t, (size_t)problem->job_count),
        .shares = ARENA_NEW(&scratch, Share, (size_t)problem->job_count),
        .moments = (int32_t)ticks_max(
            FEWEST_MOMENTS, count_min(MOST_MOMENTS, WEIGHINGS / (problem->task_count + 1))),
    };
    Keyed *order = ARENA_NEW(&scratch, Keyed, (size_t)resources->count);
    int64_t bound = order ? set_dues(&sums, goal) : 0;
    if (order)
        bound = ticks_plus(bound, add_up_excess(&sums, resources, order, memory));
    arena_close(&scratch);
    return bound;
}
