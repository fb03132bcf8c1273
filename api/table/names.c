#include "api/table/names.h"

#include <glib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 32
};

typedef struct TextSlot {
    const char *key;
    uint32_t size, hash;
    void *value;
} TextSlot;

/* The map's address is the seed, so that no file collides in every process. */
static uint32_t hash_of(const TextMap *map, Bytes key) {
    uint64_t hash = (uintptr_t)map;
    for (size_t at = 0; at < key.size; at++) {
        hash = (hash ^ (unsigned char)key.data[at]) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    return (uint32_t)hash;
}

static TextSlot *probe(const TextMap *map, Bytes key, uint32_t hash) {
    for (size_t at = hash;; at++) {
        TextSlot *slot = &map->slots[at & (map->capacity - 1)];
        if (!slot->key || (slot->hash == hash && slot->size == key.size &&
                           memcmp(slot->key, key.data, key.size) == 0))
            return slot;
    }
}

static bool grow(TextMap *map, Arena *arena) {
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
    if (map->count * 4 >= map->capacity * 3 && !grow(map, arena))
        return NULL;
    uint32_t hash = hash_of(map, key);
    TextSlot *slot = probe(map, key, hash);
    if (!slot->key) {
        *slot =
            (TextSlot){arena_copy(arena, key.data, key.size, 1), (uint32_t)key.size, hash, NULL};
        map->count++;
    }
    return slot->key ? &slot->value : NULL;
}

void *text_map_get(const TextMap *map, Bytes key) {
    return map->count ? probe(map, key, hash_of(map, key))->value : NULL;
}

static bool is_ascii(Bytes text) {
    for (size_t at = 0; at < text.size; at++)
        if ((unsigned char)text.data[at] >= 0x80)
            return false;
    return true;
}

static Name *add_name(Names *names, Bytes text, Cell cell, Arena *lasting, Arena *scratch) {
    Name *name = ARENA_NEW(scratch, Name, 1);
    const char *copy = text_copy(lasting, text);
    void **first = text_map_slot(&names->folded, spelling_outline(text, scratch), scratch);
    if (!name || !copy || !first)
        return NULL;
    *name = (Name){.text = copy, .cell = cell, .lookalike = *first};
    if (!*first)
        *first = name;
    names->count++;
    return name;
}

Name *names_find(Names *names, Bytes text, Cell cell, Arena *lasting, Arena *scratch) {
    void **slot = text_map_slot(&names->spellings, text, scratch);
    if (!slot || *slot)
        return slot ? *slot : NULL;
    if (is_ascii(text))
        return *slot = add_name(names, text, cell, lasting, scratch);
    char *normal = g_utf8_normalize(text.data, (gssize)text.size, G_NORMALIZE_NFC);
    const char *composed = string_copy(scratch, normal);
    g_free(normal);
    slot = composed ? text_map_slot(&names->spellings, text_bytes(composed), scratch) : NULL;
    if (!slot)
        return NULL;
    Name *name = *slot ? *slot : add_name(names, text, cell, lasting, scratch);
    *slot = name;
    slot = text_map_slot(&names->spellings, text, scratch); /* the map may have moved */
    return slot ? (*slot = name) : NULL;
}
