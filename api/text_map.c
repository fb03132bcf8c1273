#include "api/text_map.h"

#include <sys/random.h>

enum {
    FIRST_CAPACITY = 32 /* a power of two */
};

typedef struct TextSlot {
    const char *key;
    uint32_t size, hash;
    union {
        void *value;
        int32_t index;
    };
} TextSlot;

static uint64_t seed;

void text_map_init(void) {
    if (getrandom(&seed, sizeof seed, GRND_NONBLOCK) != sizeof seed)
        seed = (uint64_t)(uintptr_t)&seed;
}

/* An odd multiplier gives one key a different hash in each scope, so a slot need not keep its
 * scope. */
static uint32_t hash_of(Bytes key, int32_t scope) {
    uint64_t hash = seed;
    for (size_t at = 0; at < key.size; at++) {
        hash = (hash ^ (unsigned char)key.data[at]) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    return (uint32_t)hash ^ (uint32_t)scope * UINT32_C(0x9E3779B9);
}

static TextSlot *probe(const TextMap *map, Bytes key, uint32_t hash) {
    for (size_t at = hash;; at++) {
        TextSlot *slot = &map->slots[at & (map->capacity - 1)];
        if (!slot->key || (slot->hash == hash && slot->size == key.size &&
                           memcmp(slot->key, key.data, key.size) == 0))
            return slot;
    }
}

static bool make_room(TextMap *map, Arena *arena) {
    if (map->count * 4 < map->capacity * 3)
        return true;
    TextMap old = *map;
    size_t capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    TextSlot *slots = ARENA_NEW(arena, TextSlot, capacity);
    if (!slots)
        return false;
    *map = (TextMap){slots, old.count, capacity};
    for (size_t at = 0; at < old.capacity; at++) {
        TextSlot slot = old.slots[at];
        if (slot.key)
            *probe(map, (Bytes){slot.key, slot.size}, slot.hash) = slot;
    }
    return true;
}

void **text_map_slot(TextMap *map, Bytes key, Arena *arena) {
    if (!make_room(map, arena))
        return NULL;
    uint32_t hash = hash_of(key, 0);
    TextSlot *slot = probe(map, key, hash);
    if (!slot->key) {
        *slot = (TextSlot){arena_copy(arena, key.data, key.size, 1), (uint32_t)key.size, hash};
        map->count++;
    }
    return slot->key ? &slot->value : NULL;
}

void *text_map_get(const TextMap *map, Bytes key) {
    return map->count ? probe(map, key, hash_of(key, 0))->value : NULL;
}

int32_t ids_find(const TextMap *ids, int32_t scope, const char *id) {
    Bytes key = text_bytes(id);
    const TextSlot *slot = ids->count ? probe(ids, key, hash_of(key, scope)) : NULL;
    return slot && slot->key ? slot->index : NO_ID;
}

bool ids_add(TextMap *ids, int32_t scope, const char *id, int32_t index, Arena *arena) {
    if (!make_room(ids, arena))
        return false;
    Bytes key = text_bytes(id);
    uint32_t hash = hash_of(key, scope);
    *probe(ids, key, hash) = (TextSlot){id, (uint32_t)key.size, hash, .index = index};
    ids->count++;
    return true;
}
