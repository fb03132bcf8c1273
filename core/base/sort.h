#ifndef CORE_BASE_SORT_H
#define CORE_BASE_SORT_H

#include "core/openshop.h"

typedef struct {
    Ticks key;
    int32_t item;
} Keyed;

/* Least key first. Stable, so that answers do not depend on the C library. False without memory. */
bool sort_keyed(Keyed *entries, size_t count, Memory *memory);

/* The same for items of `size` bytes whose first member is their start, such as Segments. */
bool sort_spans(void *items, size_t count, size_t size, Memory *memory);

#endif
