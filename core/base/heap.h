/* A binary heap of the items 0..capacity-1, least key first. An item is in it at most once. */
#ifndef CORE_BASE_HEAP_H
#define CORE_BASE_HEAP_H

#include "core/base/sort.h"
#include "core/base/ticks.h"

typedef struct {
    Keyed *entries;  /* from 1 */
    int32_t *places; /* per item; 0 while it is out */
    int32_t count;
} Heap;

/* The caller asks arena_failed(). */
static inline Heap heap_make(Arena *arena, int32_t capacity) {
    return (Heap){ARENA_NEW(arena, Keyed, (size_t)capacity + 1),
                  ARENA_NEW(arena, int32_t, (size_t)capacity), 0};
}

static inline bool heap_has(const Heap *heap, int32_t item) {
    return heap->places[item] != 0;
}

static inline Ticks heap_least(const Heap *heap) {
    return heap->count ? heap->entries[1].key : TICKS_NEVER;
}

static inline int32_t heap_top(const Heap *heap) {
    return heap->entries[1].item;
}

static inline void heap_put(Heap *heap, int32_t place, Keyed entry) {
    heap->entries[place] = entry;
    heap->places[entry.item] = place;
}

static inline void heap_rise(Heap *heap, int32_t place, Keyed entry) {
    for (; place > 1 && heap->entries[place / 2].key > entry.key; place /= 2)
        heap_put(heap, place, heap->entries[place / 2]);
    heap_put(heap, place, entry);
}

/* The hole goes all the way down before the entry rises: fewer branches to mispredict. */
static inline void heap_fill(Heap *heap, int32_t place, Keyed entry) {
    while (place <= heap->count / 2) {
        int32_t child = 2 * place;
        child += child < heap->count && heap->entries[child + 1].key < heap->entries[child].key;
        heap_put(heap, place, heap->entries[child]);
        place = child;
    }
    heap_rise(heap, place, entry);
}

/* Adds the item, or changes its key. */
static inline void heap_set(Heap *heap, int32_t item, Ticks key) {
    if (heap_has(heap, item))
        heap_fill(heap, heap->places[item], (Keyed){key, item});
    else
        heap_rise(heap, ++heap->count, (Keyed){key, item});
}

/* Adds the item, or lowers its key. */
static inline void heap_offer(Heap *heap, int32_t item, Ticks key) {
    if (!heap_has(heap, item) || key < heap->entries[heap->places[item]].key)
        heap_set(heap, item, key);
}

static inline void heap_remove(Heap *heap, int32_t item) {
    int32_t place = heap->places[item];
    if (!place)
        return;
    heap->places[item] = 0;
    Keyed last = heap->entries[heap->count--];
    if (place <= heap->count)
        heap_fill(heap, place, last);
}

static inline int32_t heap_pop(Heap *heap) {
    int32_t item = heap_top(heap);
    heap_remove(heap, item);
    return item;
}

static inline void heap_clear(Heap *heap) {
    for (; heap->count; heap->count--)
        heap->places[heap->entries[heap->count].item] = 0;
}

#endif
