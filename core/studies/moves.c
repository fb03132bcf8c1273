/* Which operations one schedule has moved against another. On each unit, those that stay are a
 * longest subsequence that is in the earlier order, found by patience sorting in O(n log n). */
#include "core/base/sort.h"
#include "core/base/ticks.h"

/* By operation: its earliest segment, or NULL. */
static const Segment **first_segments(const Shop *shop, const Schedule *schedule, Arena *arena) {
    const Segment **firsts = ARENA_NEW(arena, const Segment *, (size_t)shop->operation_count);
    for (size_t s = 0; firsts && s < schedule->segment_count; s++) {
        const Segment *segment = &schedule->segments[s];
        const Segment **first = &firsts[segment->operation];
        if (!*first || segment->start < (*first)->start)
            *first = segment;
    }
    return firsts;
}

static Ticks unit_key(const Segment *segment) {
    return (Ticks)segment->machine * INT32_MAX + segment->unit;
}

typedef struct {
    const Segment **was, **is; /* by operation */
    int32_t *last;             /* by length less 1: the end of the best subsequence so far */
    int32_t *before;           /* by operation: the one before it in its subsequence, or NONE */
    bool *moved;
} Orders;

/* `queue` has the operations that stayed on one unit, in their present order. */
static void keep_longest_subsequence(const Orders *orders, const Keyed *queue, size_t count) {
    size_t length = 0;
    for (const Keyed *entry = queue; entry < queue + count; entry++) {
        size_t low = 0;
        for (size_t high = length; low < high;) {
            size_t middle = low + (high - low) / 2;
            if (orders->was[orders->last[middle]]->start <= orders->was[entry->item]->start)
                low = middle + 1;
            else
                high = middle;
        }
        orders->before[entry->item] = low > 0 ? orders->last[low - 1] : NONE;
        orders->last[low] = entry->item;
        length += low == length;
    }
    for (OperationIndex o = orders->last[length - 1]; o != NONE; o = orders->before[o])
        orders->moved[o] = false;
}

/* By unit, then by present start, and the members of a load by earlier start. */
static bool sort_into_queues(const Orders *orders, Keyed *stayed, size_t count, Memory *memory) {
    sort_keyed(stayed, count, memory);
    for (size_t i = 0; i < count; i++)
        stayed[i].key = orders->is[stayed[i].item]->start;
    sort_keyed(stayed, count, memory);
    for (size_t i = 0; i < count; i++)
        stayed[i].key = unit_key(orders->is[stayed[i].item]);
    return sort_keyed(stayed, count, memory) && memory->fault == MEMORY_OK;
}

const bool *openshop_moved(const Shop *shop, const Schedule *previous, const Schedule *present,
                           Arena *arena) {
    size_t operations = (size_t)shop->operation_count;
    Arena scratch = arena_open(arena->memory);
    Orders orders = {first_segments(shop, previous, &scratch),
                     first_segments(shop, present, &scratch),
                     ARENA_NEW(&scratch, int32_t, operations),
                     ARENA_NEW(&scratch, int32_t, operations), ARENA_NEW(arena, bool, operations)};
    Keyed *stayed = ARENA_NEW(&scratch, Keyed, operations);
    bool ready = stayed && orders.was && orders.is;
    size_t count = 0;
    for (OperationIndex o = 0; ready && o < shop->operation_count; o++) {
        orders.moved[o] = orders.was[o] && orders.is[o];
        if (orders.moved[o] && unit_key(orders.was[o]) == unit_key(orders.is[o]))
            stayed[count++] = (Keyed){orders.was[o]->start, o};
    }
    bool sorted = ready && sort_into_queues(&orders, stayed, count, arena->memory);
    for (size_t first = 0, end = 0; sorted && first < count; first = end) {
        while (end < count && stayed[end].key == stayed[first].key)
            end++;
        keep_longest_subsequence(&orders, stayed + first, end - first);
    }
    arena_close(&scratch);
    return sorted ? orders.moved : NULL;
}
