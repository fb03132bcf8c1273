/* One sweep keeps count of who is free, and between two changes tries the pauses that are open.
 * Work could go on if enough people are free in total and, where crews have names, free whole
 * people can be matched to its skills. A share counts as a whole person there, so that a pause in
 * doubt is allowed. Each change costs a look at every unit that is paused, while anybody is free.
 */
#include "core/verify/rules.h"

#include "core/base/maxflow.h"

typedef struct {
    Verifier *verifier;
    int64_t free_in_total;  /* hundredths */
    int64_t *free_by_crew;  /* hundredths; below 0 where it is overbooked */
    int64_t *free_by_skill; /* whole people */
    int32_t *need_of_skill; /* from 1, while a matching is built; else 0 */
} FreePeople;

static int compare_times(const void *left, const void *right) {
    Ticks a = ((const Level *)left)->time;
    Ticks b = ((const Level *)right)->time;
    return (a > b) - (a < b);
}

/* Fills `changes` with how many of each crew are free, in order of time. */
static void list_free_crews(const Verifier *verifier, Levels *changes) {
    const Shop *shop = verifier->shop;
    Ticks slack = verifier->rules.slack;
    for (CrewIndex c = 0; c < shop->crew_count; c++)
        levels_add_crew(changes, (LevelKey){.owner = c}, &shop->crews[c],
                        verifier->verdict->figures.makespan);
    for (size_t a = 0; a < verifier->schedule->assignment_count; a++) {
        const Assignment *it = &verifier->schedule->assignments[a];
        levels_add(changes, (LevelKey){.owner = it->crew},
                   (Window){it->start - slack, it->end + slack}, -it->hundredths, (Subject){0});
    }
    levels_settle(changes);
    if (changes->count > 0)
        qsort(changes->items, changes->count, sizeof *changes->items, compare_times);
}

static int64_t free_whole_people(const FreePeople *people, CrewIndex crew) {
    return ticks_max(people->free_by_crew[crew], 0) / WHOLE_PERSON;
}

static void apply_change(FreePeople *people, const Level *change) {
    CrewIndex c = change->key.owner;
    const Crew *crew = &people->verifier->shop->crews[c];
    int64_t before = free_whole_people(people, c);
    people->free_by_crew[c] = change->amount;
    int64_t gained = free_whole_people(people, c) - before;
    people->free_by_skill[ANY_SKILL] += gained;
    for (int32_t s = 0; s < crew->skill_count; s++)
        people->free_by_skill[crew->skills[s]] += gained;
}

/* The nodes are the source, the needs, the crews and the sink. Returns how many people are wanted.
 */
static int64_t join_needs_to_crews(const FreePeople *people, Needs needs, Network *network) {
    const Shop *shop = people->verifier->shop;
    int64_t wanted = 0;
    for (int32_t n = 0; n < needs.count; n++) {
        people->need_of_skill[needs.items[n].skill] = n + 1;
        network_join(network, 0, n + 1, whole_people(needs.items[n].hundredths));
        wanted += whole_people(needs.items[n].hundredths);
    }
    for (CrewIndex c = 0; c < shop->crew_count; c++) {
        const Crew *crew = &shop->crews[c];
        int32_t node = 1 + needs.count + c;
        network_join(network, node, network->node_count - 1, free_whole_people(people, c));
        for (int32_t s = 0; s <= crew->skill_count; s++) {
            int32_t need =
                people->need_of_skill[s < crew->skill_count ? crew->skills[s] : ANY_SKILL];
            if (need > 0)
                network_join(network, need, node, wanted);
        }
    }
    for (int32_t n = 0; n < needs.count; n++)
        people->need_of_skill[needs.items[n].skill] = 0;
    return wanted;
}

static bool can_match(const FreePeople *people, Needs needs) {
    const Shop *shop = people->verifier->shop;
    size_t arcs = (size_t)needs.count;
    for (CrewIndex c = 0; c < shop->crew_count; c++)
        arcs += 2 + (size_t)shop->crews[c].skill_count;
    Arena scratch = arena_open(people->verifier->scratch->memory);
    Network network;
    bool matched = network_make(&network, needs.count + shop->crew_count + 2, arcs, &scratch);
    if (matched) {
        int64_t wanted = join_needs_to_crews(people, needs, &network);
        matched = network_push(&network, 0, network.node_count - 1) == wanted;
    }
    arena_close(&scratch);
    return matched;
}

static bool are_free(const FreePeople *people, Demand demand) {
    Needs needs = demand.needs;
    if (demand.hundredths > people->free_in_total)
        return false;
    if (!people->verifier->shop->names_crews)
        return true;
    for (int32_t n = 0; n < needs.count; n++)
        if (whole_people(needs.items[n].hundredths) > people->free_by_skill[needs.items[n].skill])
            return false;
    return needs.count == 1 || can_match(people, needs);
}

/* Whether it is needless within a stretch in which nothing changes; then it has been reported. */
static bool check_pause(const FreePeople *people, const Pause *pause, Window stretch) {
    Verifier *verifier = people->verifier;
    Subject next = subject_of(verifier, pause->next);
    Ticks from = ticks_max(pause->gap.start, stretch.start);
    Window down = window_ending_after(verifier->shop->machines[pause->next->machine].down, from);
    from = down.start <= from ? down.end : from;
    if (from >= ticks_min(pause->gap.end, stretch.end) ||
        !are_free(people, demand_of(verifier, next.index)))
        return false;
    verifier_report(verifier, (Violation){VIOLATION_NEEDLESS_PAUSE, next,
                                          subject_of(verifier, pause->previous), .at = from});
    return true;
}

/* Each span is widened by the slack, so that rounding frees nobody between two of them. The pauses
 * that are open gather at the front of the list. */
static void sweep(FreePeople *people, HeadCount *heads, const Levels *crews, Pause *pauses,
                  size_t count) {
    const Shop *shop = people->verifier->shop;
    const Figures *figures = &people->verifier->verdict->figures;
    /* Where the peak of operators is a goal, the plan may keep to its own peak. */
    bool balanced = shop->balance || shop->horizon < TICKS_NEVER;
    int64_t most = balanced ? (int64_t)figures->operators * WHOLE_PERSON : ANY_NUMBER;
    size_t open = 0;
    size_t begun = 0;
    size_t changed = 0;
    for (Window stretch = {0};
         stretch.end < figures->makespan && !arena_should_stop(&crews->arena);) {
        head_count_advance(heads, stretch.end);
        people->free_in_total = ticks_min(heads->present, most) - heads->busy;
        while (changed < crews->count && crews->items[changed].time <= stretch.end)
            apply_change(people, &crews->items[changed++]);
        stretch =
            (Window){stretch.end, ticks_min(heads->next_rise, heads->ends[heads->next_end].key)};
        if (changed < crews->count)
            stretch.end = ticks_min(stretch.end, crews->items[changed].time);
        if (people->free_in_total <= 0)
            continue;
        while (begun < count && pauses[begun].gap.start < stretch.end)
            pauses[open++] = pauses[begun++];
        size_t kept = 0;
        for (size_t p = 0; p < open; p++)
            if (!check_pause(people, &pauses[p], stretch) && pauses[p].gap.end > stretch.end)
                pauses[kept++] = pauses[p];
        open = kept;
    }
}

void free_people_check(Verifier *verifier, const Levels *attendance, Pause *pauses, size_t count) {
    const Shop *shop = verifier->shop;
    Levels crews = {arena_open(verifier->scratch->memory)};
    FreePeople people = {
        verifier, .free_by_crew = ARENA_NEW(&crews.arena, int64_t, (size_t)shop->crew_count),
        .free_by_skill = ARENA_NEW(&crews.arena, int64_t, (size_t)shop->skill_count + 1),
        .need_of_skill = ARENA_NEW(&crews.arena, int32_t, (size_t)shop->skill_count + 1)};
    HeadCount heads = head_count_open(verifier, attendance, verifier->rules.slack, &crews.arena);
    if (shop->names_crews)
        list_free_crews(verifier, &crews);
    if (sort_spans(pauses, count, sizeof *pauses, crews.arena.memory))
        sweep(&people, &heads, &crews, pauses, count);
    arena_close(&crews.arena);
}
