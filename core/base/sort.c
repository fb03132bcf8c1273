#include "core/base/sort.h"

#include <string.h>

enum {
    SHORT_RUN = 24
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

/* Merges entries[0, middle) with entries[middle, end). */
static void merge(Keyed *entries, size_t middle, size_t end, Keyed *spare) {
    if (entries[middle - 1].key <= entries[middle].key)
        return;
    memcpy(spare, entries, middle * sizeof *entries);
    size_t left = 0;
    size_t right = middle;
    while (left < middle && right < end) {
        bool from_right = entries[right].key < spare[left].key;
        entries[left + right - middle] = *(from_right ? &entries[right] : &spare[left]);
        right += from_right;
        left += !from_right;
    }
    memcpy(entries + left + right - middle, spare + left, (middle - left) * sizeof *entries);
}

bool sort_keyed(Keyed *entries, size_t count, Memory *memory) {
    for (size_t at = 0; at < count; at += SHORT_RUN)
        insertion_sort(entries + at, count - at < SHORT_RUN ? count - at : SHORT_RUN);
    if (count <= SHORT_RUN)
        return true;
    Arena scratch = arena_open(memory);
    Keyed *spare = ARENA_NEW(&scratch, Keyed, count);
    for (size_t run = SHORT_RUN; run < count && !arena_should_stop(&scratch); run *= 2)
        for (size_t at = 0; at + run < count; at += 2 * run)
            merge(entries + at, run, count - at < 2 * run ? count - at : 2 * run, spare);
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
