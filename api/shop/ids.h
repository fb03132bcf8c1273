/* A hash table from ids to indices. */
#ifndef API_SHOP_IDS_H
#define API_SHOP_IDS_H

#include <stdint.h>

#include "api/strings.h"
#include "core/arena.h"

enum {
    NO_ID = -1
};

/* Ids in different scopes (the operations of different jobs) do not meet. */
typedef struct {
    const char *id;
    int32_t scope;
    int32_t index;
} IdEntry;

typedef struct {
    Arena *arena;
    IdEntry *entries;
    size_t count, capacity;
} Ids;

/* Seeds the hash, so that nobody can send ids that collide. Once, before any thread starts. */
void ids_init(void);

int32_t ids_find(const Ids *ids, int32_t scope, const char *id);

/* The id is new, and is not copied. False without memory. */
bool ids_add(Ids *ids, IdEntry entry);

/* Names in the order of their indices. */
typedef struct {
    Ids index;
    const char **items;
    size_t count, capacity;
} NameList;

/* The name is new, and is copied. Returns its index, or NO_ID without memory. */
int32_t name_list_add(NameList *names, const char *name, Arena *arena);

static inline int32_t name_list_find(const NameList *names, const char *name) {
    return ids_find(&names->index, 0, name);
}

/* For qsort(), over indices or over structs that begin with one. */
int compare_indices(const void *a, const void *b);

/* Leaves each index once, in order, and returns how many those are. */
size_t sort_distinct(int32_t *indices, size_t count);

#endif
