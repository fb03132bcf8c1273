#include "core/verify/rules.h"

/* Technicians may have any numbers, so they are renumbered from 0, which also counts them. */
MaintenanceCheck maintenance_open(Verifier *verifier, size_t unit_count) {
    size_t count = verifier->schedule->service_count;
    Timed *numbers = ARENA_NEW(verifier->scratch, Timed, count);
    MaintenanceCheck check = {.units = ARENA_NEW(verifier->scratch, Maintained, unit_count),
                              .technician_of = ARENA_NEW(verifier->scratch, size_t, count)};
    if (!numbers || !check.technician_of)
        return check;
    for (size_t i = 0; i < count; i++)
        numbers[i] = (Timed){verifier->schedule->services[i].technician, (int64_t)i};
    timed_sort(numbers, count);
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        used += i == 0 || numbers[i].time != numbers[i - 1].time;
        check.technician_of[numbers[i].value] = used - 1;
    }
    check.technicians = ARENA_NEW(verifier->scratch, Resource, used);
    verifier->verdict->figures.technicians = used < INT32_MAX ? (int32_t)used : INT32_MAX;
    return check;
}

void maintenance_check(Verifier *verifier, MaintenanceCheck *check, const Span *span, size_t unit) {
    if (unit != NO_UNIT) {
        check->units[unit].total = add_length(check->units[unit].total, span);
        check->units[unit].pieces++;
    }
    size_t index = span->subject.index;
    int32_t technician = verifier->schedule->services[index].technician;
    if (technician < 0 || technician >= verifier->shop->technicians)
        verifier_report(verifier, (Violation){VIOLATION_TOO_FEW_TECHNICIANS, span->subject,
                                              .at = span->start, .found = (int64_t)technician + 1,
                                              .allowed = verifier->shop->technicians});
    overlap_check(verifier, &check->technicians[check->technician_of[index]],
                  VIOLATION_TECHNICIAN_OVERLAP, span);
}

void maintenance_check_amounts(Verifier *verifier, const MaintenanceCheck *check) {
    const Maintained *got = check->units;
    for (MachineIndex m = 0; m < verifier->shop->machine_count; m++) {
        const Machine *machine = &verifier->shop->machines[m];
        for (int32_t unit = 0; unit < machine->units; unit++, got++)
            if (verifier_is_wrong_amount(verifier, got->total, got->pieces, machine->maintenance))
                verifier_report(verifier, (Violation){.code = VIOLATION_WRONG_MAINTENANCE,
                                                      .subject = {SUBJECT_MACHINE, (size_t)m},
                                                      .unit = unit,
                                                      .found = got->total,
                                                      .allowed = machine->maintenance});
    }
}
