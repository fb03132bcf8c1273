#include "api/output/output.h"

/* Which of a violation's figures follow its words. */
typedef enum {
    SHOW_NOTHING,
    SHOW_MOMENT,  /* `at` */
    SHOW_AMOUNTS, /* `found` against `allowed` */
    SHOW_LIMIT,   /* `allowed`, as a moment */
} Shown;

static const struct {
    const char *code;
    const char *words;
    Shown shown;
} VIOLATIONS[VIOLATION_COUNT] = {
    [VIOLATION_EMPTY_SPAN] = {"empty_span", "it starts before 0, or does not end after it starts"},
    [VIOLATION_OFF_STEP] = {"off_step", "it starts or ends off the step"},
    [VIOLATION_NO_SUCH_UNIT] = {"no_such_unit", "the machine has no unit of that number"},
    [VIOLATION_NOT_ELIGIBLE] = {"not_eligible", "the operation may not run on that machine"},
    [VIOLATION_MACHINE_DOWN] = {"machine_down", "the machine is down, off shift or not ready",
                                SHOW_MOMENT},
    [VIOLATION_BEFORE_RELEASE] = {"before_release", "it starts before the job's release"},
    [VIOLATION_AFTER_DEADLINE] = {"after_deadline", "it ends after the job's deadline"},
    [VIOLATION_AFTER_HORIZON] = {"after_horizon", "it ends after the horizon"},
    [VIOLATION_JOB_OVERLAP] = {"job_overlap", "the job is in two places", SHOW_MOMENT},
    [VIOLATION_UNIT_OVERLAP] = {"unit_overlap", "the unit has two things to do", SHOW_MOMENT},
    [VIOLATION_TECHNICIAN_OVERLAP] = {"technician_overlap", "the technician is in two places",
                                      SHOW_MOMENT},
    [VIOLATION_WRONG_DURATION] = {"wrong_duration", "the operation", SHOW_AMOUNTS},
    [VIOLATION_WRONG_MAINTENANCE] = {"wrong_maintenance", "the maintenance of unit", SHOW_AMOUNTS},
    [VIOLATION_TOO_FEW_OPERATORS] = {"too_few_operators", "too many machines are busy",
                                     SHOW_MOMENT},
    [VIOLATION_TOO_FEW_TECHNICIANS] = {"too_few_technicians", "the shop has no such technician"},

    [VIOLATION_OUT_OF_ORDER] = {"out_of_order",
                                "another operation must end first, so it may not start before ",
                                SHOW_LIMIT},
    [VIOLATION_JOB_OUT_OF_ORDER] = {"job_out_of_order",
                                    "another job must end first, so it may not start before ",
                                    SHOW_LIMIT},
    [VIOLATION_DURING_WAIT] = {"during_wait",
                               "the job is worked on during a wait that lasts until ", SHOW_LIMIT},
    [VIOLATION_WRONG_MACHINE_DURATION] = {"wrong_machine_duration", "the operation", SHOW_AMOUNTS},
    [VIOLATION_OFF_PIN] = {"off_pin", "it does not start on the unit that it is pinned to at ",
                           SHOW_LIMIT},
    [VIOLATION_INTERRUPTED] = {"interrupted", "the operation must run in one piece, but stops",
                               SHOW_MOMENT},
    [VIOLATION_CHANGED_UNIT] = {"changed_unit",
                                "the operation must keep its unit, but goes on elsewhere",
                                SHOW_MOMENT},
    [VIOLATION_WORK_DURING_PAUSE] =
        {"work_during_pause", "while the operation pauses, its unit or its job does other work",
         SHOW_MOMENT},
    [VIOLATION_NEEDLESS_PAUSE] =
        {"needless_pause",
         "the operation pauses although its machine is up and an operator is free", SHOW_MOMENT},
    [VIOLATION_MISSING_SETUP] = {"missing_setup", "the setup before it", SHOW_AMOUNTS},
    [VIOLATION_WRONG_SETUP] = {"wrong_setup", "the setup", SHOW_AMOUNTS},
    [VIOLATION_MISPLACED_SETUP] =
        {"misplaced_setup",
         "the setup is not on its operation's unit, between that operation and the one before"},
    [VIOLATION_NEEDLESS_SETUP] = {"needless_setup", "no rule asks for this setup"},
};

const char *violation_code(ViolationCode code) {
    return VIOLATIONS[code].code;
}

void violation_write_words(Buffer *out, const NamedShop *named, const Violation *violation) {
    ViolationCode code = violation->code;
    size_t subject = violation->subject.index;
    buffer_text(out, VIOLATIONS[code].words);
    if (code == VIOLATION_WRONG_MAINTENANCE)
        buffer_format(out, " %d of %s", violation->unit + 1, named->machine_ids[subject]);
    if (code == VIOLATION_WRONG_DURATION || code == VIOLATION_WRONG_MACHINE_DURATION)
        buffer_format(out, " %s of job %s", named->operation_ids[subject],
                      named->job_ids[named->shop.operations[subject].job]);
    switch (VIOLATIONS[code].shown) {
    case SHOW_MOMENT:
        words_write_moment(out, named->clock, " at ", violation->at);
        break;
    case SHOW_AMOUNTS:
        words_write_amount(out, named->clock, " gets ", violation->found);
        words_write_amount(out, named->clock, " but needs ", violation->allowed);
        break;
    case SHOW_LIMIT:
        words_write_moment(out, named->clock, "", violation->allowed);
        break;
    case SHOW_NOTHING:
        break;
    }
    if (code == VIOLATION_WRONG_MACHINE_DURATION)
        buffer_format(out, " on %s", named->machine_ids[violation->other.index]);
    if (code == VIOLATION_TOO_FEW_OPERATORS)
        buffer_format(out, ": %lld, with operators for %lld", (long long)violation->found,
                      (long long)violation->allowed);
}
