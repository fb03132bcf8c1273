/* The generalized shop: shares each machine's lots among its identical units. */
#include "core/preemptive/allocate/allocate.h"

#include "core/base/heap.h"

typedef struct {
    const Model *model;
    Lots *lots;
    Arena *arena; /* of the lots */
    Ticks length;
    Ticks *load; /* per unit */
    Heap emptiest;
} Sharing;

static void keep_units(Sharing *sharing, Pool pool) {
    for (size_t i = 0; i < sharing->lots->count; i++) {
        Lot *lot = &sharing->lots->items[i];
        if (lot->unit == NONE || model_pool(sharing->model, lot->job) != pool)
            continue;
        if (sharing->load[lot->unit] + lot->amount <= sharing->length)
            sharing->load[lot->unit] += lot->amount;
        else
            lot->unit = NONE;
    }
}

static bool place(Sharing *sharing, int32_t index) {
    Lot lot = sharing->lots->items[index];
    for (Ticks left = lot.amount; left > 0; left -= lot.amount) {
        Ticks load = heap_least(&sharing->emptiest);
        lot.unit = heap_top(&sharing->emptiest);
        lot.amount = ticks_min(left, sharing->length - load);
        heap_set(&sharing->emptiest, lot.unit, load + lot.amount);
        if (lot.amount == left)
            sharing->lots->items[index] = lot;
        else if (lot.amount == 0 || !lots_add(sharing->lots, lot, sharing->arena))
            return false;
    }
    return true;
}

static bool share(Sharing *sharing, Keyed *order) {
    const Model *model = sharing->model;
    keep_units(sharing, POOL_TECHNICIANS);
    keep_units(sharing, POOL_OPERATORS);
    size_t count = 0;
    for (size_t i = 0; i < sharing->lots->count; i++)
        if (sharing->lots->items[i].unit == NONE)
            order[count++] = (Keyed){-sharing->lots->items[i].amount, (int32_t)i};
    if (!sort_keyed(order, count, model->memory))
        return false;
    for (size_t i = 0; i < count; i++)
        order[i].key = sharing->lots->items[order[i].item].machine;
    if (!sort_keyed(order, count, model->memory))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || order[i].key != order[i - 1].key) {
            const int32_t *first = &model->first_unit[order[i].key];
            heap_clear(&sharing->emptiest);
            for (int32_t unit = first[0]; unit < first[1]; unit++)
                heap_set(&sharing->emptiest, unit, sharing->load[unit]);
        }
        if (!place(sharing, order[i].item))
            return false;
    }
    return true;
}

bool share_among_units(const Model *model, Lots *lots, Ticks length, Arena *arena) {
    bool several = false;
    for (size_t i = 0; i < lots->count; i++) {
        Lot *lot = &lots->items[i];
        if (model->shop->machines[lot->machine].units == 1)
            lot->unit = model->first_unit[lot->machine];
        else
            several = true;
    }
    if (!several)
        return true;
    Arena scratch = arena_open(model->memory);
    Sharing sharing = {model,
                       lots,
                       arena,
                       length,
                       .load = ARENA_NEW(&scratch, Ticks, (size_t)model->unit_count),
                       .emptiest = heap_make(&scratch, model->unit_count)};
    Keyed *order = ARENA_NEW(&scratch, Keyed, lots->count);
    bool shared = !arena_failed(&scratch) && share(&sharing, order);
    arena_close(&scratch);
    return shared;
}
