/* VOMFT, from Vairaktarakis and Sahni, "Dual Criteria Preemptive Open-Shop Problems with Minimum
 * Makespan" (1995), is OMFT with a limit on how many units are busy at once.
 *
 * The paper pads the shop with dummy jobs that keep units from real work. Which dummy job sits on
 * which unit does not matter, so here they are only counted, and never force an interruption by
 * their order. These are the rules that the count adds to the loop in omft.c. They add O(1) events
 * for each head count, and cost O(1) each but for one scan of the running units. */
#include "core/preemptive/decompose/matching.h"

int32_t vomft_need(const Matching *matching, Pool pool) {
    const PoolState *people = &matching->pools[pool];
    if (!people->limited)
        return 0;
    Ticks time_left = matching->workload->window.end - matching->now;
    Ticks spare = ticks_times(time_left, people->limit.most) - people->work;
    return (int32_t)ticks_max(people->limit.least, people->limit.most - spare);
}

Ticks vomft_leeway(const Matching *matching, Pool pool) {
    const PoolState *people = &matching->pools[pool];
    Ticks time_left = matching->workload->window.end - matching->now;
    HeadCount limit = people->limit;
    if (people->limited && people->busy < limit.most)
        return (ticks_times(time_left, limit.most) - people->work) / (limit.most - people->busy);
    if (limit.least > 0 && people->busy > limit.least)
        return people->work - time_left * limit.least;
    return time_left;
}

void vomft_save_work(Matching *matching, Pool pool) {
    PoolState *people = &matching->pools[pool];
    Ticks time_left = matching->workload->window.end - matching->now;
    if (people->limit.least == 0 || people->work > ticks_times(time_left, people->limit.least))
        return;
    people->limit.most = people->limit.least;
    if (people->busy <= people->limit.most)
        return;
    Keyed easiest = {-1, NONE};
    for (int32_t i = 1; i <= matching->running.count; i++) {
        int32_t unit = matching->running.entries[i].item;
        int32_t job = matching->vertices[unit].mate;
        Ticks slack = ticks_min(matching_slack(matching, unit), matching_slack(matching, job));
        if (matching->vertices[job].group == (int32_t)pool && slack > easiest.key)
            easiest = (Keyed){slack, unit};
    }
    matching_stop(matching, easiest.item);
}

bool vomft_operators_are_scarcer(const Matching *matching) {
    const PoolState *operators = &matching->pools[POOL_OPERATORS];
    const PoolState *technicians = &matching->pools[POOL_TECHNICIANS];
    return operators->limited && ticks_shared(operators->work, operators->limit.most) >
                                     ticks_shared(technicians->work, technicians->limit.most);
}
