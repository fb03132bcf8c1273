/* A radix sort from the lowest digit up. It passes over the entries twice for each byte in which
 * their keys differ, which for the times of a shop is two or three. */
#include "core/base/sort.h"

#include <string.h>

#include "core/base/ticks.h"

enum {
    FEW_ENTRIES = 48, /* are sorted by insertion */
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
};

static void insertion_sort(Keyed *entries, size_t count) {
    for (size_t i = 1; i < count; i++) {
        Keyed entry = entries[i];
        size_t place = i;
        for (; place > 0 && entries[place - 1].key > entry.key; place--)
            entries[place] = entries[place - 1];
        entries[place] = entry;
    }
}

/* The least key is taken off first, so that negative keys are in order too. */
static size_t digit_of(Ticks key, Ticks least, int shift) {
    return ((uint64_t)key - (uint64_t)least) >> shift & (DIGITS - 1);
}

/* A counting sort. */
static void sort_by_digit(const Keyed *from, Keyed *to, size_t count, Ticks least, int shift) {
    size_t ends[DIGITS] = {0};
    for (size_t i = 0; i < count; i++)
        ends[digit_of(from[i].key, least, shift)]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        ends[digit] += ends[digit - 1];
    for (size_t i = count; i-- > 0;)
        to[--ends[digit_of(from[i].key, least, shift)]] = from[i];
}

bool sort_keyed(Keyed *entries, size_t count, Memory *memory) {
    if (count <= FEW_ENTRIES) {
        insertion_sort(entries, count);
        return true;
    }
    Ticks least = INT64_MAX;
    for (size_t i = 0; i < count; i++)
        least = ticks_min(least, entries[i].key);
    uint64_t differing = 0; /* bits */
    for (size_t i = 0; i < count; i++)
        differing |= (uint64_t)entries[i].key - (uint64_t)least;
    Arena scratch = arena_open(memory);
    Keyed *sides[] = {entries, ARENA_NEW(&scratch, Keyed, count)};
    int sorted = 0; /* the side that holds them */
    for (int shift = 0; differing && !arena_should_stop(&scratch); shift += DIGIT_BITS) {
        if (differing % DIGITS != 0) {
            sort_by_digit(sides[sorted], sides[!sorted], count, least, shift);
            sorted = !sorted;
        }
        differing /= DIGITS;
    }
    if (sorted != 0)
        memcpy(entries, sides[sorted], count * sizeof *entries);
    arena_close(&scratch);
    return memory->fault == MEMORY_OK;
}

bool sort_spans(void *items, size_t count, size_t size, Memory *memory) {
    Arena scratch = arena_open(memory);
    Keyed *order = ARENA_NEW(&scratch, Keyed, count);
    const char *given = arena_copy(&scratch, items, count, size);
    for (size_t i = 0; given && i < count; i++) {
        memcpy(&order[i].key, given + i * size, sizeof(Ticks));
        order[i].item = (int32_t)i;
    }
    bool sorted = given && sort_keyed(order, count, memory);
    for (size_t i = 0; sorted && i < count; i++)
        memcpy((char *)items + i * size, given + (size_t)order[i].item * size, size);
    arena_close(&scratch);
    return sorted;
}
