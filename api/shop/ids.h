/* The names of a shop's jobs, machines and the like, and their indices. */
#ifndef API_SHOP_IDS_H
#define API_SHOP_IDS_H

#include "api/text_map.h"

/* Names in the order of their indices. */
typedef struct {
    TextMap index;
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
