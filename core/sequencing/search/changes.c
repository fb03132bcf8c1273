#include "core/sequencing/search/changes.h"

/* For each length, the least value with which a subsequence of that length ends. */
typedef struct {
    Ticks *ends;
    int32_t length;
} Subsequence;

struct UnitOrder {
    Subsequence all, frozen;
    int32_t others; /* tasks since its last frozen one */
};

ChangeCounter change_counter_make(const Problem *problem, Arena *arena) {
    if (!problem->earlier)
        return (ChangeCounter){problem};
    size_t tasks = (size_t)problem->task_count;
    ChangeCounter counter = {problem,
                             ARENA_NEW(arena, struct UnitOrder, (size_t)problem->unit_count),
                             ARENA_NEW(arena, Keyed, tasks)};
    Ticks *ends = ARENA_NEW(arena, Ticks, 2 * tasks);
    for (int32_t t = 0; ends && t < problem->production_count; t++)
        if (problem->earlier->tasks[t].unit != NONE)
            counter.units[problem->earlier->tasks[t].unit].others++;
    for (int32_t u = 0; ends && u < problem->unit_count; u++) {
        counter.units[u].all.ends = ends;
        counter.units[u].frozen.ends = ends + tasks;
        ends += counter.units[u].others;
    }
    return counter;
}

/* Whether the value makes the longest subsequence longer. */
static inline bool extend(Subsequence *subsequence, Ticks value) {
    int32_t low = 0;
    int32_t high = subsequence->length;
    if (high == 0 || subsequence->ends[high - 1] <= value) {
        subsequence->ends[subsequence->length++] = value;
        return true;
    }
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        low = subsequence->ends[middle] <= value ? middle + 1 : low;
        high = subsequence->ends[middle] <= value ? high : middle;
    }
    subsequence->ends[low] = value;
    return false;
}

static inline void count_task(const ChangeCounter *counter, int32_t task, int32_t unit,
                              Changes *changes) {
    const EarlierTask *earlier = &counter->problem->earlier->tasks[task];
    struct UnitOrder *order = &counter->units[unit];
    bool stays = earlier->unit == unit;
    changes->moved += earlier->was_planned && !(stays && extend(&order->all, earlier->span.start));
    if (earlier->is_frozen && stays) {
        changes->unfrozen += order->others + !extend(&order->frozen, earlier->span.start);
        order->others = 0;
    } else {
        changes->unfrozen += earlier->is_frozen && earlier->unit != NONE;
        order->others += task < counter->problem->production_count;
    }
}

/* The members of a load have no order among them, so they count in their earlier one. Returns how
 * many of the `most` decisions are in the first's load. */
static int32_t count_load(const ChangeCounter *counter, const Decision *decisions, int32_t most,
                          Changes *changes) {
    const Problem *problem = counter->problem;
    int64_t room = problem->machines[problem->machine_of[decisions->unit]].capacity;
    int32_t count = 0;
    for (; count < most && decisions_share_load(decisions[0], decisions[count]); count++) {
        int32_t task = decisions[count].task;
        room -= task < problem->production_count ? task_size(problem, task) : TICKS_NEVER;
        if (count > 0 &&
            (room < 0 || problem->tasks[task].family != problem->tasks[decisions->task].family))
            break;
        const EarlierTask *earlier = &problem->earlier->tasks[task];
        Keyed member = {earlier->unit == decisions->unit ? earlier->span.start : TICKS_NEVER, task};
        int32_t place = count;
        for (; place > 0 && counter->load[place - 1].key > member.key; place--)
            counter->load[place] = counter->load[place - 1];
        counter->load[place] = member;
    }
    for (int32_t i = 0; i < count; i++)
        count_task(counter, counter->load[i].item, decisions->unit, changes);
    return count;
}

Changes changes_count(ChangeCounter *counter, const Plan *plan) {
    const Problem *problem = counter->problem;
    Changes changes = {0};
    if (!problem->earlier)
        return changes;
    for (struct UnitOrder *order = counter->units; order < counter->units + problem->unit_count;
         order++)
        order->all.length = order->frozen.length = order->others = 0;
    for (int32_t place = 0; place < problem->task_count;) {
        const Decision *decision = &plan->decisions[place];
        if (problem->has_ovens && problem->machines[problem->machine_of[decision->unit]].capacity) {
            place += count_load(counter, decision, problem->task_count - place, &changes);
        } else {
            count_task(counter, decision->task, decision->unit, &changes);
            place++;
        }
    }
    return changes;
}

void changes_list_unfrozen(const Problem *problem, const Plan *plan, Solution *solution,
                           Arena *result) {
    Arena scratch = arena_open(result->memory);
    OperationIndex *unfrozen = ARENA_NEW(result, OperationIndex, (size_t)problem->task_count);
    /* Per unit: the latest earlier start of its tasks so far; TICKS_NEVER after one not frozen. */
    Ticks *ahead = ARENA_NEW(&scratch, Ticks, (size_t)problem->unit_count);
    for (int32_t u = 0; ahead && u < problem->unit_count; u++)
        ahead[u] = -TICKS_NEVER;
    Ticks before_load = 0;
    for (int32_t place = 0; ahead && place < problem->task_count; place++) {
        Decision decision = plan->decisions[place];
        const EarlierTask *earlier = &problem->earlier->tasks[decision.task];
        bool stays = earlier->is_frozen && earlier->unit == decision.unit;
        if (place == 0 || problem->machines[problem->machine_of[decision.unit]].capacity == 0 ||
            !decisions_share_load(plan->decisions[place - 1], decision))
            before_load = ahead[decision.unit];
        if (earlier->is_frozen && (!stays || before_load > earlier->span.start))
            unfrozen[solution->unfrozen_count++] = problem->tasks[decision.task].operation;
        if (decision.task < problem->production_count)
            ahead[decision.unit] =
                stays ? ticks_max(ahead[decision.unit], earlier->span.start) : TICKS_NEVER;
    }
    solution->unfrozen = unfrozen;
    arena_close(&scratch);
}
