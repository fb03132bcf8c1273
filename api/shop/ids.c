#include "api/shop/ids.h"

#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

enum {
    FIRST_CAPACITY = 32 /* a power of two */
};

static uint64_t seed;

void ids_init(void) {
    if (getrandom(&seed, sizeof seed, GRND_NONBLOCK) != sizeof seed)
        seed = (uint64_t)(uintptr_t)&seed;
}

static IdEntry *slot_for(const Ids *ids, int32_t scope, const char *id) {
    const uint64_t golden = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = (seed + (uint64_t)scope) * golden;
    for (const char *c = id; *c; c++)
        hash = (hash ^ hash >> 29 ^ (unsigned char)*c) * golden;
    for (size_t at = (size_t)(hash >> 32);; at++) {
        IdEntry *entry = &ids->entries[at & (ids->capacity - 1)];
        if (!entry->id || (entry->scope == scope && strcmp(entry->id, id) == 0))
            return entry;
    }
}

int32_t ids_find(const Ids *ids, int32_t scope, const char *id) {
    const IdEntry *entry = ids->count ? slot_for(ids, scope, id) : NULL;
    return entry && entry->id ? entry->index : NO_ID;
}

bool ids_add(Ids *ids, IdEntry entry) {
    if (!ids->entries || 2 * ids->count >= ids->capacity) {
        Ids larger = {ids->arena, NULL, ids->count,
                      ids->capacity ? 2 * ids->capacity : FIRST_CAPACITY};
        larger.entries = ARENA_NEW(ids->arena, IdEntry, larger.capacity);
        if (!larger.entries)
            return false;
        for (const IdEntry *old = ids->entries; old && old < ids->entries + ids->capacity; old++)
            if (old->id)
                *slot_for(&larger, old->scope, old->id) = *old;
        ids->entries = larger.entries;
        ids->capacity = larger.capacity;
    }
    *slot_for(ids, entry.scope, entry.id) = entry;
    ids->count++;
    return true;
}

int32_t name_list_add(NameList *names, const char *name, Arena *arena) {
    const char *copy = string_copy(arena, name);
    const char **items =
        arena_grow(arena, names->items, &names->capacity, names->count + 1, sizeof *items);
    names->index.arena = arena;
    if (items)
        names->items = items;
    if (!copy || !items || !ids_add(&names->index, (IdEntry){copy, 0, (int32_t)names->count}))
        return NO_ID;
    items[names->count] = copy;
    return (int32_t)names->count++;
}

int compare_indices(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

size_t sort_distinct(int32_t *indices, size_t count) {
    qsort(indices, count, sizeof *indices, compare_indices);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || indices[i] != indices[kept - 1])
            indices[kept++] = indices[i];
    return kept;
}
