#include "api/shop/ids.h"

#include <stdlib.h>

#include "api/buffer.h"

int32_t name_list_add(NameList *names, const char *name, Arena *arena) {
    const char *copy = string_copy(arena, name);
    int32_t index = (int32_t)names->count;
    APPEND(arena, names->items, names->count, names->capacity, copy);
    if (!arena_failed(arena) && ids_add(&names->index, 0, copy, index, arena))
        return index;
    names->count = (size_t)index;
    return NO_ID;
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
