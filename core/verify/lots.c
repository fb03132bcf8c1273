#include "core/verify/rules.h"

typedef struct {
    Ticks end;  /* of a segment */
    Ticks work; /* of its operation, up to then */
} Done;

/* Each operation's segments in order, as the work done by the end of each. */
typedef struct {
    size_t *first; /* by operation, and one more: where its entries begin */
    Done *done;
} Progress;

static Progress list_progress(const Verifier *verifier, Arena *arena) {
    size_t operations = (size_t)verifier->shop->operation_count;
    Progress progress = {ARENA_NEW(arena, size_t, operations + 1),
                         ARENA_NEW(arena, Done, verifier->segments.count)};
    size_t *listed = ARENA_NEW(arena, size_t, operations);
    if (arena_failed(arena))
        return (Progress){0};
    for (size_t s = 0; s < verifier->segments.count; s++)
        progress.first[verifier->schedule->segments[s].operation + 1]++;
    for (size_t o = 0; o < operations; o++)
        progress.first[o + 1] += progress.first[o];
    for (size_t position = 0; position < verifier->segments.count; position++) {
        const Segment *segment = segment_at(verifier, position);
        Done *entry =
            &progress.done[progress.first[segment->operation] + listed[segment->operation]];
        Ticks before = listed[segment->operation]++ > 0 ? entry[-1].work : 0;
        *entry =
            (Done){segment->end, ticks_plus(before, ticks_max(segment->end - segment->start, 0))};
    }
    return progress;
}

/* When that much of the operation is done; at the latest, when it ends. */
static Ticks moment_after(Progress progress, OperationIndex operation, Ticks amount) {
    size_t low = progress.first[operation];
    for (size_t high = progress.first[operation + 1] - 1; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (progress.done[middle].work < amount)
            low = middle + 1;
        else
            high = middle;
    }
    return progress.done[low].end - ticks_max(progress.done[low].work - amount, 0);
}

/* The work of one lot, on the step, less what the rounding of the operation's segments explains. */
static Ticks lot_of(const Verifier *verifier, Progress progress, const Segment *first,
                    int32_t lots) {
    Ticks step = verifier->rules.step;
    Ticks steps = ticks_shared(duration_of(verifier->shop, first), step);
    size_t pieces = progress.first[first->operation + 1] - progress.first[first->operation];
    return ticks_shared(steps, lots) * step - 2 * verifier->rules.slack * (Ticks)pieces;
}

bool lots_are_passed(const Verifier *verifier, const Segment *sender, const Segment *receiver) {
    return sender && receiver &&
           verifier->shop->sequencing->operations[sender->operation].transfer_lots > 1 &&
           !is_oven(verifier, sender->machine) && !is_oven(verifier, receiver->machine);
}

static void check_transfer(Verifier *verifier, Progress progress, Extent sender, Extent receiver) {
    if (!lots_are_passed(verifier, sender.first, receiver.first))
        return;
    OperationIndex from = sender.first->operation;
    OperationIndex to = receiver.first->operation;
    const OperationRules *rules = &verifier->shop->sequencing->operations[from];
    Ticks first_lot =
        rules->wait + moment_after(progress, from,
                                   lot_of(verifier, progress, sender.first, rules->transfer_lots));
    if (starts_before(verifier, receiver.first->start, first_lot))
        verifier_report(verifier, (Violation){VIOLATION_BEFORE_FIRST_LOT,
                                              subject_of(verifier, receiver.first),
                                              subject_of(verifier, sender.first),
                                              .at = receiver.first->start, .allowed = first_lot});
    Ticks other_lots = progress.done[progress.first[to + 1] - 1].work -
                       lot_of(verifier, progress, receiver.first, rules->transfer_lots);
    Ticks last_lot_begins = moment_after(progress, to, other_lots + 1) - 1;
    Ticks last_lot = sender.last->end + rules->wait;
    if (starts_before(verifier, last_lot_begins, last_lot))
        verifier_report(verifier,
                        (Violation){VIOLATION_BEFORE_LAST_LOT, subject_of(verifier, receiver.last),
                                    subject_of(verifier, sender.last), .at = last_lot_begins,
                                    .allowed = last_lot});
}

void lots_check(Verifier *verifier) {
    const Extent *extents = verifier->extents;
    const Shop *shop = verifier->shop;
    Arena scratch = arena_open(verifier->scratch->memory);
    Progress progress = list_progress(verifier, &scratch);
    for (OperationIndex o = 0; progress.done && o < shop->operation_count; o++) {
        JobIndex job = shop->operations[o].job;
        Predecessors after = shop->sequencing->operations[o].after;
        bool chained = shop->sequencing->jobs[job].ordered && o > shop->jobs[job].first_operation;
        if (chained)
            check_transfer(verifier, progress, extents[o - 1], extents[o]);
        for (int32_t p = 0; p < after.count; p++)
            if (!chained || after.items[p] != o - 1)
                check_transfer(verifier, progress, extents[after.items[p]], extents[o]);
    }
    arena_close(&scratch);
}
