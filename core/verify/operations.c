#include "core/verify/rules.h"

#include <string.h>

/* Zeroed by writing: a fresh page that is first read and then written would fault twice. */
static Ticks *new_totals(Arena *scratch, size_t count) {
    size_t capacity = 0;
    Ticks *totals = arena_grow(scratch, NULL, &capacity, count, sizeof *totals);
    return totals ? memset(totals, 0, count * sizeof *totals) : NULL;
}

OperationCheck operations_open(Verifier *verifier) {
    size_t count = (size_t)verifier->shop->operation_count;
    OperationCheck check = {.worked = new_totals(verifier->scratch, count)};
    if (verifier->rules.slack > 0)
        check.pieces = ARENA_NEW(verifier->scratch, int64_t, count);
    if (verifier->shop->sequencing)
        check.extents = ARENA_NEW(verifier->scratch, Extent, count);
    return check;
}

/* The duration that the shop gives for this machine alone, or 0. */
static Ticks duration_on_machine(const Shop *shop, OperationIndex index, MachineIndex machine) {
    const Ticks *durations = shop->sequencing->durations;
    int32_t choice = durations ? find_choice(shop, index, machine) : -1;
    return choice >= 0 ? durations[choice] : 0;
}

Ticks operations_duration_on(const Shop *shop, OperationIndex index, MachineIndex machine) {
    Ticks on_machine = duration_on_machine(shop, index, machine);
    return on_machine > 0 ? on_machine : shop->operations[index].duration;
}

void operations_check_durations(Verifier *verifier, const OperationCheck *check) {
    const Shop *shop = verifier->shop;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Segment *first = check->extents ? check->extents[o].first : NULL;
        Ticks on_machine = first ? duration_on_machine(shop, o, first->machine) : 0;
        Ticks needed = on_machine > 0 ? on_machine : shop->operations[o].duration;
        if (first && needed > 0 && is_oven(verifier, first->machine))
            needed = later(
                needed,
                verifier->members[subject_of(verifier, leader_of(verifier, first)).index].length);
        Ticks worked = check->worked[o];
        if (worked == needed || !verifier_is_wrong_amount(
                                    verifier, worked, check->pieces ? check->pieces[o] : 0, needed))
            continue;
        Violation violation = {VIOLATION_WRONG_DURATION,
                               {SUBJECT_OPERATION, (size_t)o},
                               .found = worked,
                               .allowed = needed};
        if (on_machine > 0) {
            violation.code = VIOLATION_WRONG_MACHINE_DURATION;
            violation.other = (Subject){SUBJECT_MACHINE, (size_t)first->machine};
        }
        verifier_report(verifier, violation);
    }
}
