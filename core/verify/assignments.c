/* Four sums over time, each by one sort: what is taken of a crew; what a unit has of a skill, less
 * what it needs; the shares among that; and what it has of the skill from each crew. An assignment
 * counts for its unit, whichever operation it names. */
#include "core/verify/rules.h"

typedef struct {
    Verifier *verifier;
    const MachineCheck *machines;
    Levels levels;
} AssignmentCheck;

static bool has_skill(const Crew *crew, SkillIndex skill) {
    for (int32_t s = 0; s < crew->skill_count; s++)
        if (crew->skills[s] == skill)
            return true;
    return skill == ANY_SKILL;
}

static size_t unit_of(const AssignmentCheck *check, const Span *span) {
    return machines_find_unit(check->verifier, check->machines, span->machine, span->unit);
}

/* Whether an entry that is not its key's last holds for longer than rounding explains. */
static bool lasts(const AssignmentCheck *check, const Level *level) {
    return starts_before(check->verifier, level->time, level[1].time);
}

static void report_level(const AssignmentCheck *check, ViolationCode code, const Level *level,
                         int32_t resource) {
    verifier_report(check->verifier,
                    (Violation){code, level->subject, .at = level->time,
                                .found = llabs(level->amount), .resource = resource});
}

static void check_person(Verifier *verifier, const Assignment *it, const Span *span) {
    const Crew *crew = &verifier->shop->crews[it->crew];
    Window certain = certain_part(verifier, span);
    Window off = window_ending_after(crew->off, certain.start);
    if (it->start < 0 || it->end <= it->start || it->hundredths <= 0)
        verifier_report_at(verifier, VIOLATION_EMPTY_SPAN, span->subject, it->start);
    if (!has_skill(crew, it->skill))
        verifier_report(verifier, (Violation){VIOLATION_UNSKILLED, span->subject, .at = it->start,
                                              .resource = it->skill});
    if (off.start < certain.end)
        verifier_report(verifier,
                        (Violation){VIOLATION_OPERATOR_ABSENT, span->subject,
                                    .at = later(it->start, off.start), .resource = it->crew});
}

static void check_crews(AssignmentCheck *check) {
    Verifier *verifier = check->verifier;
    Levels *taken = &check->levels;
    for (size_t a = 0; a < verifier->schedule->assignment_count; a++) {
        const Assignment *it = &verifier->schedule->assignments[a];
        Span span = span_of_assignment(verifier, a);
        check_person(verifier, it, &span);
        if (unit_of(check, &span) == NO_UNIT)
            verifier_report_at(verifier, VIOLATION_NO_SUCH_UNIT, span.subject, span.start);
        levels_add(taken, (LevelKey){.owner = it->crew}, certain_part(verifier, &span),
                   it->hundredths, span.subject);
    }
    levels_settle(taken);
    for (size_t i = 0; i < taken->count; i++) {
        const Level *level = &taken->items[i];
        int64_t people = (int64_t)verifier->shop->crews[level->key.owner].count * WHOLE_PERSON;
        if (level->amount > people && level_before(taken, level) <= people)
            verifier_report(verifier, (Violation){VIOLATION_OPERATOR_OVERLAP, level->subject,
                                                  .at = level->time, .found = level->amount,
                                                  .allowed = people, .resource = level->key.owner});
    }
}

/* What an assignment adds to a sum by unit and skill. */
typedef enum {
    SUM_PEOPLE,
    SUM_PEOPLE_BY_CREW,
    SUM_SHARES, /* 1 if it is not whole people */
} Sum;

static void settle_with_assignments(AssignmentCheck *check, Sum sum) {
    const Schedule *schedule = check->verifier->schedule;
    for (size_t a = 0; a < schedule->assignment_count; a++) {
        const Assignment *it = &schedule->assignments[a];
        Span span = span_of_assignment(check->verifier, a);
        LevelKey key = {unit_of(check, &span), it->skill, sum == SUM_PEOPLE_BY_CREW ? it->crew : 0};
        int64_t amount = sum == SUM_SHARES ? it->hundredths % WHOLE_PERSON != 0 : it->hundredths;
        if (key.unit != NO_UNIT && amount > 0)
            levels_add(&check->levels, key, (Window){it->start, it->end}, amount, span.subject);
    }
    levels_settle(&check->levels);
}

static void check_needs(AssignmentCheck *check) {
    const Verifier *verifier = check->verifier;
    for (size_t position = 0; position < verifier->staffed.count; position++) {
        Span span = staffed_span_at(verifier, position);
        Needs needs = demands_needs(verifier, index_at(verifier->staffed, position));
        size_t unit = unit_of(check, &span);
        for (int32_t n = 0; unit != NO_UNIT && n < needs.count; n++)
            levels_add(&check->levels, (LevelKey){unit, needs.items[n].skill},
                       (Window){span.start, span.end}, -needs.items[n].hundredths, span.subject);
    }
    settle_with_assignments(check, SUM_PEOPLE);
    for (size_t i = 0; i < check->levels.count; i++) {
        const Level *level = &check->levels.items[i];
        if (level->amount != 0 && lasts(check, level))
            report_level(check, level->amount < 0 ? VIOLATION_UNDERSTAFFED : VIOLATION_OVERSTAFFED,
                         level, level->key.skill);
    }
}

static void check_shares(AssignmentCheck *check) {
    settle_with_assignments(check, SUM_SHARES);
    for (size_t i = 0; i < check->levels.count; i++) {
        const Level *level = &check->levels.items[i];
        if (level->amount > 1 && lasts(check, level))
            report_level(check, VIOLATION_SPLIT_SHARE, level, level->key.skill);
    }
}

/* `ends` holds the end of each staffed span, beside its unit. */
static bool may_leave(const Verifier *verifier, const Timed *ends, const Level *level) {
    Windows off = verifier->shop->crews[level->key.owner].off;
    Ticks slack = 2 * verifier->rules.slack;
    for (Ticks time = level->time - slack; time <= level->time + slack; time++)
        if (window_ending_after(off, time).start == time ||
            timed_contains(ends, verifier->staffed.count, (Timed){time, (int64_t)level->key.unit}))
            return true;
    return false;
}

static void check_handovers(AssignmentCheck *check) {
    const Verifier *verifier = check->verifier;
    Timed *ends = ARENA_NEW(&check->levels.arena, Timed, verifier->staffed.count);
    if (!ends)
        return;
    for (size_t position = 0; position < verifier->staffed.count; position++) {
        Span span = staffed_span_at(verifier, position);
        ends[position] =
            (Timed){span.end, (int64_t)(span.start < span.end ? unit_of(check, &span) : NO_UNIT)};
    }
    timed_sort(ends, verifier->staffed.count);
    settle_with_assignments(check, SUM_PEOPLE_BY_CREW);
    for (size_t i = 0; i < check->levels.count; i++) {
        const Level *level = &check->levels.items[i];
        if (level->amount < level_before(&check->levels, level) &&
            !may_leave(verifier, ends, level))
            report_level(check, VIOLATION_NEEDLESS_HANDOVER, level, level->key.owner);
    }
}

void assignments_check(Verifier *verifier, const MachineCheck *machines) {
    static void (*const CHECKS[])(AssignmentCheck *) = {check_crews, check_needs, check_shares,
                                                        check_handovers};
    for (size_t c = 0; c < sizeof CHECKS / sizeof *CHECKS && !arena_should_stop(verifier->scratch);
         c++) {
        AssignmentCheck check = {verifier, machines, {arena_open(verifier->scratch->memory)}};
        CHECKS[c](&check);
        arena_close(&check.levels.arena);
    }
}
