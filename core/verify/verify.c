/* Runs the rules, which rules.h lists. One sweep takes all spans in order of start;
 * the rules that need whole operations or head counts follow. */
#include "core/verify.h"

#include "core/verify/rules.h"

static void check_all(Verifier *verifier) {
    loads_check(verifier);
    demands_find(verifier);
    spans_check(verifier);
    if (arena_failed(verifier->scratch))
        return;
    if (verifier->shop->sequencing) {
        order_check(verifier);
        waits_check(verifier);
        pins_check(verifier);
    }
    if (verifier->demands) {
        lots_check(verifier);
        tools_check(verifier);
    }
    if (verifier->shop->names_crews)
        assignments_check(verifier);
    setups_check(verifier);
    Levels attendance = operators_attendance(verifier);
    operators_check(verifier, &attendance);
    pauses_check(verifier, &attendance);
    arena_close(&attendance.arena);
}

bool verify_schedule(const Shop *shop, const Schedule *schedule, VerifyRules rules, Arena *arena,
                     Verdict *verdict) {
    *verdict = (Verdict){0};
    Arena scratch = arena_open(arena->memory);
    Verifier verifier = {shop,           schedule,          rules, .scratch = &scratch,
                         .arena = arena, .verdict = verdict};
    if (verifier_open(&verifier))
        check_all(&verifier);
    arena_close(&scratch);
    return !arena_failed(arena);
}

bool violation_has_other(ViolationCode code) {
    switch (code) {
    case VIOLATION_JOB_OVERLAP:
    case VIOLATION_UNIT_OVERLAP:
    case VIOLATION_TECHNICIAN_OVERLAP:
    case VIOLATION_OUT_OF_ORDER:
    case VIOLATION_JOB_OUT_OF_ORDER:
    case VIOLATION_DURING_WAIT:
    case VIOLATION_WRONG_MACHINE_DURATION:
    case VIOLATION_INTERRUPTED:
    case VIOLATION_CHANGED_UNIT:
    case VIOLATION_WORK_DURING_PAUSE:
    case VIOLATION_NEEDLESS_PAUSE:
    case VIOLATION_MISPLACED_SETUP:
    case VIOLATION_MIXED_LOAD:
    case VIOLATION_BEFORE_FIRST_LOT:
    case VIOLATION_BEFORE_LAST_LOT:
        return true;
    default:
        return false;
    }
}
