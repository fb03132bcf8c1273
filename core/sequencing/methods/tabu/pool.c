#include "core/sequencing/methods/tabu/pool.h"

#include <stdlib.h>

enum {
    SHARES = 1000, /* the weights of the two parents of a blend add up to this */
    LEAST_SHARE = 400,
};

#define NEAR 0.5     /* of first_spread: how much two members must differ at first */
#define SCATTER 0.15 /* of the list: how far a job moves for a new member */

bool pool_open(Pool *pool, const Problem *problem, int32_t capacity, Arena *arena) {
    *pool = (Pool){problem, ARENA_NEW(arena, Member, (size_t)capacity + 1), .capacity = capacity,
                   .keys = ARENA_NEW(arena, Ticks, (size_t)problem->task_count),
                   .memory = arena->memory};
    for (int32_t i = 0; pool->members && i <= capacity; i++)
        pool->members[i] = (Member){plan_make(problem, arena),
                                    ARENA_NEW(arena, int32_t, (size_t)problem->task_count)};
    return !arena_failed(arena);
}

/* The sum over the tasks of how far apart their places in the two plans are. A task on different
 * units adds the number of units. */
static double distance(const Pool *pool, const Member *a, const Member *b) {
    int64_t sum = 0;
    for (int32_t place = 0; place < pool->problem->production_count; place++) {
        Decision decision = a->plan.decisions[place];
        int32_t other = b->places[decision.task];
        sum += abs(place - other);
        sum += b->plan.decisions[other].unit != decision.unit ? pool->problem->unit_count : 0;
    }
    return (double)sum;
}

static void measure_spread(Pool *pool) {
    for (int32_t i = 0; i < pool->count; i++)
        pool->first_spread +=
            distance(pool, &pool->members[i], &pool->members[(i + 1) % pool->count]) / pool->count;
}

/* A newcomer that is near a better member is dropped, so that the pool does not fill with copies of
 * one plan. What counts as near shrinks to nothing by the end of the search. */
void pool_add(Pool *pool, const Plan *plan, Ticks lateness, double progress) {
    Member *newcomer = &pool->members[pool->count];
    plan_copy(&newcomer->plan, plan, pool->problem);
    newcomer->lateness = lateness;
    for (int32_t place = 0; place < pool->problem->task_count; place++)
        newcomer->places[plan->decisions[place].task] = place;
    if (pool->count < pool->capacity) {
        if (++pool->count == pool->capacity)
            measure_spread(pool);
        return;
    }
    double near = pool->first_spread * NEAR * (1 - progress);
    Member *worst = pool->members;
    Member *worst_near = NULL;
    for (Member *member = pool->members; member < newcomer; member++) {
        bool is_near = distance(pool, member, newcomer) <= near;
        if (is_near && member->lateness < lateness)
            return;
        if (is_near && (!worst_near || member->lateness > worst_near->lateness))
            worst_near = member;
        if (member->lateness > worst->lateness)
            worst = member;
    }
    Member *replaced = worst_near ? worst_near : worst;
    if (replaced->lateness < lateness)
        return;
    Member swapped = *replaced;
    *replaced = *newcomer;
    *newcomer = swapped;
}

/* Each job moves as a whole by a random number of places, but never ahead of the jobs before it. */
static void scatter_jobs(Pool *pool, const Member *member, Random *random) {
    const Problem *problem = pool->problem;
    for (int32_t i = 0; i < problem->shop->job_count; i++) {
        JobIndex index = problem->job_order[i];
        const ProblemJob *job = &problem->jobs[index];
        Ticks shift = random_index(random, 1 + (int32_t)(problem->task_count * SCATTER));
        for (int32_t a = 0; a < arcs_count(&problem->jobs_before, index); a++) {
            int32_t task = problem->jobs[arcs_item(&problem->jobs_before, index, a)].first_task;
            shift = ticks_max(shift, pool->keys[task] - member->places[task]);
        }
        for (int32_t task = job->first_task; task < job_end_task(job); task++)
            pool->keys[task] = member->places[task] + shift;
    }
}

/* The units come from `b` for one stretch of the plan, and from `a` for the rest, since a mix at
 * random would upset their loads. */
static void blend(Pool *pool, const Member *a, const Member *b, Plan *child, Random *random) {
    int32_t count = pool->problem->production_count;
    int32_t share = LEAST_SHARE + random_index(random, SHARES / 2 - LEAST_SHARE + 1);
    int32_t offset = random_index(random, count);
    for (int32_t place = 0; place < count; place++) {
        int32_t task = a->plan.decisions[place].task;
        pool->keys[task] = (Ticks)(SHARES - share) * place + (Ticks)share * b->places[task];
        if ((place + offset) % count < (int64_t)count * share / SHARES)
            child->decisions[place] = b->plan.decisions[b->places[task]];
    }
}

void pool_breed(Pool *pool, Plan *child, Random *random) {
    const Problem *problem = pool->problem;
    bool is_filling = pool->count < pool->capacity;
    int32_t first = is_filling ? 0 : random_index(random, pool->count);
    plan_copy(child, &pool->members[first].plan, problem);
    if (pool->capacity == 1)
        return;
    if (is_filling)
        scatter_jobs(pool, &pool->members[first], random);
    else
        blend(pool, &pool->members[first],
              &pool->members[(first + 1 + random_index(random, pool->count - 1)) % pool->count],
              child, random);
    for (int32_t task = problem->production_count; task < problem->task_count; task++)
        pool->keys[task] = TICKS_NEVER;
    plan_sort(child, pool->keys, problem, pool->memory);
}
