#include "core/verify/rules.h"

void levels_add(Levels *levels, LevelKey key, Window window, int64_t amount, Subject subject) {
    const Level both[] = {{key, window.start, amount, subject, true},
                          {key, window.end, -amount, subject, false}};
    for (size_t i = 0; window.start < window.end && i < 2; i++)
        APPEND(&levels->arena, levels->items, levels->count, levels->capacity, both[i]);
}

void levels_add_crew(Levels *levels, LevelKey key, const Crew *crew, Ticks until) {
    for (Ticks from = -TICKS_NEVER; from < until;) {
        Window off = window_ending_after(crew->off, from);
        levels_add(levels, key, (Window){from, off.start}, (int64_t)crew->count * WHOLE_PERSON,
                   (Subject){0});
        from = off.end;
    }
}

static int compare_numbers(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

static int compare_key_and_time(const void *left, const void *right) {
    const Level *a = left;
    const Level *b = right;
    int order = compare_numbers((int64_t)a->key.unit, (int64_t)b->key.unit);
    order = order ? order : compare_numbers(a->key.skill, b->key.skill);
    order = order ? order : compare_numbers(a->key.owner, b->key.owner);
    return order ? order : compare_numbers(a->time, b->time);
}

/* The last of a key and time gives its subject: a start before an end, and work before people. */
static int compare_levels(const void *left, const void *right) {
    const Level *a = left;
    const Level *b = right;
    int order = compare_key_and_time(a, b);
    order = order ? order : compare_numbers(a->starts, b->starts);
    order = order ? order : compare_numbers(b->subject.kind, a->subject.kind);
    return order ? order : compare_numbers((int64_t)a->subject.index, (int64_t)b->subject.index);
}

void levels_settle(Levels *levels) {
    size_t count = arena_failed(&levels->arena) ? 0 : levels->count;
    Level *items = levels->items;
    if (count > 0)
        qsort(items, count, sizeof *items, compare_levels);
    int64_t total = 0;
    levels->count = 0;
    for (size_t i = 0; i < count; i++) {
        total += items[i].amount;
        items[i].amount = total;
        if (i + 1 == count || compare_key_and_time(&items[i], &items[i + 1]) != 0)
            items[levels->count++] = items[i];
    }
}

bool levels_contain(const Levels *levels, LevelKey key, Ticks time) {
    return levels->count > 0 && bsearch(&(Level){key, time}, levels->items, levels->count,
                                        sizeof(Level), compare_key_and_time);
}
