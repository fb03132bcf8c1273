#include "api/output/output.h"

/* write_blank() fills in what stands between braces. */
static const struct {
    const char *code, *words;
} VIOLATIONS[VIOLATION_COUNT] = {
    [VIOLATION_EMPTY_SPAN] = {"empty_span", "it starts before 0, or does not end after it starts"},
    [VIOLATION_OFF_STEP] = {"off_step", "it starts or ends off the step"},
    [VIOLATION_NO_SUCH_UNIT] = {"no_such_unit", "the machine has no unit of that number"},
    [VIOLATION_NOT_ELIGIBLE] = {"not_eligible", "the operation may not run on that machine"},
    [VIOLATION_MACHINE_DOWN] = {"machine_down", "the machine is down, off shift or not ready {at}"},
    [VIOLATION_BEFORE_RELEASE] = {"before_release", "it starts before the job's release"},
    [VIOLATION_AFTER_DEADLINE] = {"after_deadline", "it ends after the job's deadline"},
    [VIOLATION_AFTER_HORIZON] = {"after_horizon", "it ends after the horizon"},
    [VIOLATION_JOB_OVERLAP] = {"job_overlap", "the job is in two places {at}"},
    [VIOLATION_UNIT_OVERLAP] = {"unit_overlap", "the unit has two things to do {at}"},
    [VIOLATION_TECHNICIAN_OVERLAP] = {"technician_overlap", "the technician is in two places {at}"},
    [VIOLATION_WRONG_DURATION] = {"wrong_duration", "the {operation} {gets}"},
    [VIOLATION_WRONG_MAINTENANCE] = {"wrong_maintenance", "the maintenance of {unit} {gets}"},
    [VIOLATION_TOO_FEW_OPERATORS] =
        {"too_few_operators",
         "too many people are needed {at}: {found}, with operators for {allowed}"},
    [VIOLATION_TOO_FEW_TECHNICIANS] = {"too_few_technicians", "the shop has no such technician"},

    [VIOLATION_OUT_OF_ORDER] =
        {"out_of_order", "another operation must end first, so it may not start before {limit}"},
    [VIOLATION_JOB_OUT_OF_ORDER] =
        {"job_out_of_order", "another job must end first, so it may not start before {limit}"},
    [VIOLATION_DURING_WAIT] = {"during_wait",
                               "the job is worked on during a wait that lasts until {limit}"},
    [VIOLATION_WRONG_MACHINE_DURATION] = {"wrong_machine_duration",
                                          "the {operation} {gets} on {machine}"},
    [VIOLATION_OFF_PIN] = {"off_pin",
                           "it does not start on the unit that it is pinned to at {limit}"},
    [VIOLATION_INTERRUPTED] = {"interrupted",
                               "the operation must run in one piece, but stops {at}"},
    [VIOLATION_CHANGED_UNIT] = {"changed_unit",
                                "the operation must keep its unit, but goes on elsewhere {at}"},
    [VIOLATION_WORK_DURING_PAUSE] =
        {"work_during_pause",
         "while the operation pauses, its unit or its job does other work {at}"},
    [VIOLATION_NEEDLESS_PAUSE] =
        {"needless_pause",
         "the operation pauses although its machine is up and its people are free {at}"},
    [VIOLATION_MISSING_SETUP] = {"missing_setup", "the setup before it {gets}"},
    [VIOLATION_WRONG_SETUP] = {"wrong_setup", "the setup {gets}"},
    [VIOLATION_MISPLACED_SETUP] =
        {"misplaced_setup",
         "the setup is not on its operation's unit, between that operation and the one before"},
    [VIOLATION_NEEDLESS_SETUP] = {"needless_setup", "no rule asks for this setup"},

    [VIOLATION_UNDERSTAFFED] =
        {"understaffed", "the unit is assigned fewer people than it needs {at}, by {people}"},
    [VIOLATION_OVERSTAFFED] = {"overstaffed",
                               "the unit is assigned more people than it needs {at}, by {people}"},
    [VIOLATION_UNSKILLED] = {"unskilled", "the operator lacks the skill {skill}"},
    [VIOLATION_OPERATOR_ABSENT] = {"operator_absent", "{crew} is off shift or absent {at}"},
    [VIOLATION_OPERATOR_OVERLAP] = {"operator_overlap",
                                    "{crew} has too much to do {at}: {found} of {allowed}"},
    [VIOLATION_SPLIT_SHARE] = {"split_share",
                               "one person's work is split between two assignments {at}"},
    [VIOLATION_NEEDLESS_HANDOVER] =
        {"needless_handover", "{crew} is still in, but leaves in the middle of a segment {at}"},
    [VIOLATION_TOO_FEW_TOOLS] = {"too_few_tools",
                                 "{tool} is held too many times {at}: {found} of {allowed}"},
    [VIOLATION_TOOL_DOWN] = {"tool_down", "{tool} is held during its downtime {at}"},
    [VIOLATION_OVERFULL_LOAD] = {"overfull_load", "the load is too large: {found} of {allowed}"},
    [VIOLATION_MIXED_LOAD] = {"mixed_load", "the load holds two families"},
    [VIOLATION_BEFORE_FIRST_LOT] = {"before_first_lot",
                                    "it starts before the first lot reaches it at {limit}"},
    [VIOLATION_BEFORE_LAST_LOT] =
        {"before_last_lot",
         "it has less than a lot left to do when the last lot reaches it at {limit}"},
};

const char *violation_code(ViolationCode code) {
    return VIOLATIONS[code].code;
}

/* What turns the violation's `found` and `allowed` into the shop's numbers. */
static double scale_of(const NamedShop *named, ViolationCode code) {
    if (code == VIOLATION_OVERFULL_LOAD)
        return (double)named->size_unit / MILLION;
    return code == VIOLATION_OPERATOR_OVERLAP ? 1.0 / WHOLE_PERSON : 1;
}

static void write_blank(Buffer *out, Bytes blank, const NamedShop *named, const Violation *it) {
    const Clock *clock = named->clock;
    if (text_is_one_of(blank, "at"))
        buffer_format(out, "at %s", phrase_moment(clock, it->at).text);
    else if (text_is_one_of(blank, "limit"))
        buffer_text(out, phrase_moment(clock, it->allowed).text);
    else if (text_is_one_of(blank, "gets"))
        buffer_format(out, "gets %s but needs %s", phrase_amount(clock, it->found).text,
                      phrase_amount(clock, it->allowed).text);
    else if (text_is_one_of(blank, "found"))
        buffer_text(out, phrase_ratio((double)it->found * scale_of(named, it->code)).text);
    else if (text_is_one_of(blank, "allowed"))
        buffer_text(out, phrase_ratio((double)it->allowed * scale_of(named, it->code)).text);
    else if (text_is_one_of(blank, "people"))
        buffer_format(out, "%s%s%s", phrase_ratio((double)it->found / WHOLE_PERSON).text,
                      it->resource != ANY_SKILL ? " with the skill " : "",
                      it->resource != ANY_SKILL ? named->skill_ids[it->resource] : "");
    else if (text_is_one_of(blank, "operation"))
        buffer_text(out, words_for_operation(named, (OperationIndex)it->subject.index, out->arena));
    else if (text_is_one_of(blank, "unit"))
        buffer_format(out, "unit %d of %s", it->unit + 1, named->machine_ids[it->subject.index]);
    else if (text_is_one_of(blank, "machine"))
        buffer_text(out, named->machine_ids[it->other.index]);
    else if (text_is_one_of(blank, "skill"))
        buffer_text(out, named->skill_ids[it->resource]);
    else if (text_is_one_of(blank, "crew"))
        buffer_text(out, named->crew_ids[it->resource]);
    else
        buffer_text(out, named->tool_ids[it->resource]);
}

void violation_write_words(Buffer *out, const NamedShop *named, const Violation *violation) {
    const char *words = VIOLATIONS[violation->code].words;
    for (const char *brace = NULL; (brace = strchr(words, '{')); words = strchr(brace, '}') + 1) {
        buffer_add(out, words, (size_t)(brace - words));
        write_blank(out, (Bytes){brace + 1, strcspn(brace + 1, "}")}, named, violation);
    }
    buffer_text(out, words);
}
