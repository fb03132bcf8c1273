#include "api/output/output.h"

#include "api/json/write.h"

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
    [VIOLATION_TOO_FEW_OPERATORS] = {"too_few_operators", "too many people are needed",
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
         "the operation pauses although its machine is up and its people are free", SHOW_MOMENT},
    [VIOLATION_MISSING_SETUP] = {"missing_setup", "the setup before it", SHOW_AMOUNTS},
    [VIOLATION_WRONG_SETUP] = {"wrong_setup", "the setup", SHOW_AMOUNTS},
    [VIOLATION_MISPLACED_SETUP] =
        {"misplaced_setup",
         "the setup is not on its operation's unit, between that operation and the one before"},
    [VIOLATION_NEEDLESS_SETUP] = {"needless_setup", "no rule asks for this setup"},

    [VIOLATION_UNDERSTAFFED] = {"understaffed", "the unit is assigned fewer people than it needs",
                                SHOW_MOMENT},
    [VIOLATION_OVERSTAFFED] = {"overstaffed", "the unit is assigned more people than it needs",
                               SHOW_MOMENT},
    [VIOLATION_UNSKILLED] = {"unskilled", "the operator lacks the skill"},
    [VIOLATION_OPERATOR_ABSENT] = {"operator_absent", " is off shift or absent", SHOW_MOMENT},
    [VIOLATION_OPERATOR_OVERLAP] = {"operator_overlap", " has too much to do", SHOW_MOMENT},
    [VIOLATION_SPLIT_SHARE] = {"split_share", "one person's work is split between two assignments",
                               SHOW_MOMENT},
    [VIOLATION_NEEDLESS_HANDOVER] = {"needless_handover",
                                     " is still in, but leaves in the middle of a segment",
                                     SHOW_MOMENT},
    [VIOLATION_TOO_FEW_TOOLS] = {"too_few_tools", " is held too many times", SHOW_MOMENT},
    [VIOLATION_TOOL_DOWN] = {"tool_down", " is held during its downtime", SHOW_MOMENT},
    [VIOLATION_OVERFULL_LOAD] = {"overfull_load", "the load is too large"},
    [VIOLATION_MIXED_LOAD] = {"mixed_load", "the load holds two families"},
    [VIOLATION_BEFORE_FIRST_LOT] = {"before_first_lot",
                                    "it starts before the first lot reaches it at ", SHOW_LIMIT},
    [VIOLATION_BEFORE_LAST_LOT] =
        {"before_last_lot", "it has less than a lot left to do when the last lot reaches it at ",
         SHOW_LIMIT},
};

const char *violation_code(ViolationCode code) {
    return VIOLATIONS[code].code;
}

/* The crew or the tool with which the words begin, or "". */
static const char *resource_id(const NamedShop *named, const Violation *violation) {
    switch (violation->code) {
    case VIOLATION_OPERATOR_ABSENT:
    case VIOLATION_OPERATOR_OVERLAP:
    case VIOLATION_NEEDLESS_HANDOVER:
        return named->crew_ids[violation->resource];
    case VIOLATION_TOO_FEW_TOOLS:
    case VIOLATION_TOOL_DOWN:
        return named->tool_ids[violation->resource];
    default:
        return "";
    }
}

/* `scale` turns the violation's numbers into the shop's. */
static void write_excess(Buffer *out, const Violation *violation, double scale) {
    buffer_text(out, ": ");
    json_write_ratio(out, (double)violation->found * scale);
    buffer_text(out, " of ");
    json_write_ratio(out, (double)violation->allowed * scale);
}

/* What follows the words and their times. */
static void write_particulars(Buffer *out, const NamedShop *named, const Violation *violation) {
    switch (violation->code) {
    case VIOLATION_WRONG_MACHINE_DURATION:
        buffer_format(out, " on %s", named->machine_ids[violation->other.index]);
        break;
    case VIOLATION_TOO_FEW_OPERATORS:
        buffer_format(out, ": %lld, with operators for %lld", (long long)violation->found,
                      (long long)violation->allowed);
        break;
    case VIOLATION_UNDERSTAFFED:
    case VIOLATION_OVERSTAFFED:
        buffer_text(out, ", by ");
        json_write_ratio(out, (double)violation->found / WHOLE_PERSON);
        if (violation->resource != ANY_SKILL)
            buffer_format(out, " with the skill %s", named->skill_ids[violation->resource]);
        break;
    case VIOLATION_UNSKILLED:
        buffer_format(out, " %s", named->skill_ids[violation->resource]);
        break;
    case VIOLATION_OPERATOR_OVERLAP:
        write_excess(out, violation, 1.0 / WHOLE_PERSON);
        break;
    case VIOLATION_TOO_FEW_TOOLS:
        write_excess(out, violation, 1);
        break;
    case VIOLATION_OVERFULL_LOAD:
        write_excess(out, violation, (double)named->size_unit / MILLION);
        break;
    default:
        break;
    }
}

void violation_write_words(Buffer *out, const NamedShop *named, const Violation *violation) {
    ViolationCode code = violation->code;
    size_t subject = violation->subject.index;
    buffer_text(out, resource_id(named, violation));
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
    write_particulars(out, named, violation);
}
