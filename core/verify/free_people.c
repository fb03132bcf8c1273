/* One sweep keeps count of who is free, and between two changes tries the pauses that are open.
 * Work could go on if enough people are free in total and, where crews have names, free whole
 * people can be matched to its skills. A share counts as a whole person there, so that a pause in
 * doubt is allowed. Each change costs a look at every unit that is paused, while anybody is free.
 */
#include "core/verify/rules.h"

#include "core/base/maxflow.h"

enum {
    ALL_CREWS = -1 /* as the owner of a change */
};

typedef struct {
    Verifier *verifier;
    int64_t free_in_total;  /* hundredths */
    int64_t *free_by_crew;  /* hundredths; below 0 where it is overbooked */
    int64_t *free_by_skill; /* whole people */
    int32_t *need_of_skill; /* from 1, while a matching is built; else 0 */
} FreePeople;

static void add_crews(const Verifier *verifier, Levels *changes) {
    const Shop *shop = verifier->shop;
    for (CrewIndex c = 0; c < shop->crew_count; c++) {
        Windows off = shop->crews[c].off;
        LevelKey key = {.owner = c};
        int64_t people = (int64_t)shop->crews[c].count * WHOLE_PERSON;
        Ticks from = 0;
        for (int32_t w = 0; w <= off.count && from < verifier->verdict->figures.makespan; w++) {
            Window next = w < off.count ? off.items[w] : (Window){TICKS_NEVER, TICKS_NEVER};
            levels_add(changes, key, (Window){from, next.start}, people, (Subject){0});
            from = next.end;
        }
    }
    for (size_t a = 0; a < verifier->schedule->assignment_count; a++) {
        const Assignment *it = &verifier->schedule->assignments[a];
        Span span = span_of_assignment(verifier, a);
        levels_add(changes, (LevelKey){.owner = it->crew}, possible_part(verifier, &span),
                   -it->hundredths, span.subject);
    }
}

static void add_total(const Verifier *verifier, const Attendance *attendance, int64_t most,
                      Levels *changes) {
    LevelKey key = {.owner = ALL_CREWS};
    Timed from = {0, attendance->at_first};
    for (size_t i = 0; i <= attendance->count; i++) {
        Timed next = i < attendance->count ? attendance->changes[i] : (Timed){TICKS_NEVER, 0};
        levels_add(changes, key, (Window){from.time, next.time}, earlier(from.value, most),
                   (Subject){0});
        from = next;
    }
    for (size_t position = 0; position < verifier->staffed.count; position++) {
        Span span = staffed_span_at(verifier, position);
        if (span.start < span.end)
            levels_add(changes, key, possible_part(verifier, &span),
                       -staffed_people_at(verifier, position), span.subject);
    }
}

static int64_t free_whole_people(const FreePeople *people, CrewIndex crew) {
    return later(people->free_by_crew[crew], 0) / WHOLE_PERSON;
}

static void apply_change(FreePeople *people, const Level *change) {
    CrewIndex c = change->key.owner;
    if (c == ALL_CREWS) {
        people->free_in_total = change->amount;
        return;
    }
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

static bool are_free(const FreePeople *people, const Demand *demand) {
    Needs needs = demand->needs;
    if (demand->hundredths > people->free_in_total)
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
    Ticks from = later(pause->gap.start, stretch.start);
    Window down = window_ending_after(verifier->shop->machines[pause->next->machine].down, from);
    from = down.start <= from ? down.end : from;
    if (from >= earlier(pause->gap.end, stretch.end) ||
        !are_free(people, &verifier->demands[next.index]))
        return false;
    verifier_report(verifier, (Violation){VIOLATION_NEEDLESS_PAUSE, next,
                                          subject_of(verifier, pause->previous), .at = from});
    return true;
}

static int compare_pauses(const void *left, const void *right) {
    const Pause *a = left;
    const Pause *b = right;
    if (a->gap.start != b->gap.start)
        return a->gap.start < b->gap.start ? -1 : 1;
    return (a->next > b->next) - (a->next < b->next);
}

static int compare_times(const void *left, const void *right) {
    Ticks a = ((const Level *)left)->time;
    Ticks b = ((const Level *)right)->time;
    return (a > b) - (a < b);
}

/* The pauses that are open gather at the front of the list. */
static void sweep(FreePeople *people, const Levels *changes, Pause *pauses, size_t count) {
    size_t open = 0;
    size_t begun = 0;
    for (size_t i = 0; i + 1 < changes->count && !arena_should_stop(&changes->arena); i++) {
        apply_change(people, &changes->items[i]);
        Window stretch = {changes->items[i].time, changes->items[i + 1].time};
        if (stretch.start == stretch.end || people->free_in_total <= 0)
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

void free_people_check(Verifier *verifier, const Attendance *attendance, int64_t most,
                       Pause *pauses, size_t count) {
    const Shop *shop = verifier->shop;
    Levels changes = {arena_open(verifier->scratch->memory)};
    FreePeople people = {
        verifier, .free_by_crew = ARENA_NEW(&changes.arena, int64_t, (size_t)shop->crew_count),
        .free_by_skill = ARENA_NEW(&changes.arena, int64_t, (size_t)shop->skill_count + 1),
        .need_of_skill = ARENA_NEW(&changes.arena, int32_t, (size_t)shop->skill_count + 1)};
    add_total(verifier, attendance, most, &changes);
    if (shop->names_crews)
        add_crews(verifier, &changes);
    levels_settle(&changes);
    if (changes.count > 0) {
        qsort(changes.items, changes.count, sizeof *changes.items, compare_times);
        qsort(pauses, count, sizeof *pauses, compare_pauses);
        sweep(&people, &changes, pauses, count);
    }
    arena_close(&changes.arena);
}
