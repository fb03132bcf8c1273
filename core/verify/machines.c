#include "core/verify/rules.h"

MachineCheck machines_open(Verifier *verifier) {
    const Shop *shop = verifier->shop;
    MachineCheck check = {
        .first_unit = ARENA_NEW(verifier->scratch, size_t, (size_t)shop->machine_count),
        .next_down = ARENA_NEW(verifier->scratch, int32_t, (size_t)shop->machine_count),
    };
    for (MachineIndex m = 0; check.first_unit && m < shop->machine_count; m++) {
        check.first_unit[m] = check.unit_count;
        check.unit_count += (size_t)shop->machines[m].units;
    }
    check.units = ARENA_NEW(verifier->scratch, Resource, check.unit_count);
    return check;
}

static void check_downtime(Verifier *verifier, Windows down, int32_t *next, const Span *span) {
    Window certain = certain_part(verifier, span);
    while (*next < down.count && down.items[*next].end <= certain.start)
        ++*next;
    if (*next < down.count && down.items[*next].start < certain.end)
        verifier_report_at(verifier, VIOLATION_MACHINE_DOWN, span->subject,
                           later(span->start, down.items[*next].start));
}

size_t machines_check(Verifier *verifier, MachineCheck *check, const Span *span) {
    const Machine *machine = &verifier->shop->machines[span->machine];
    if (machine->down.count > 0)
        check_downtime(verifier, machine->down, &check->next_down[span->machine], span);
    size_t unit = machines_find_unit(verifier, check, span->machine, span->unit);
    if (unit == NO_UNIT) {
        verifier_report(verifier,
                        (Violation){VIOLATION_NO_SUCH_UNIT, span->subject, .unit = span->unit,
                                    .at = span->start, .found = (int64_t)span->unit + 1,
                                    .allowed = machine->units});
        return NO_UNIT;
    }
    overlap_check(verifier, &check->units[unit], VIOLATION_UNIT_OVERLAP, span);
    return unit;
}
