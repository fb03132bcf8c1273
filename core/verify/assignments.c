/* Four sums over time, each by one sort: what is taken of a crew; what a unit has of a skill, less
 * what it needs; the shares among that; and what it has of the skill from each crew. An assignment
 * counts for its unit, whichever operation it names. */
#include "core/verify/rules.h"

static bool has_skill(const Crew *crew, SkillIndex skill) {
    for (int32_t s = 0; s < crew->skill_count; s++)
        if (crew->skills[s] == skill)
            return true;
    return skill == ANY_SKILL;
}

/* Whether an entry that is not its key's last holds for longer than rounding explains. */
static bool lasts(const Verifier *verifier, const Level *level) {
    return starts_before(verifier, level->time, level[1].time);
}

static void report_level(Verifier *verifier, ViolationCode code, const Level *level,
                         int32_t resource) {
    verifier_report(verifier, (Violation){code, level->subject, .at = level->time,
                                          .found = llabs(level->amount), .resource = resource});
}

static void check_crews(Verifier *verifier, Levels *taken) {
    for (size_t a = 0; a < verifier->schedule->assignment_count; a++) {
        const Assignment *it = &verifier->schedule->assignments[a];
        const Crew *crew = &verifier->shop->crews[it->crew];
        Span span = span_of_assignment(verifier, a);
        if (it->start < 0 || it->end <= it->start || it->hundredths <= 0)
            verifier_report_at(verifier, VIOLATION_EMPTY_SPAN, span.subject, it->start);
        if (!has_skill(crew, it->skill))
            verifier_report(verifier, (Violation){VIOLATION_UNSKILLED, span.subject,
                                                  .at = it->start, .resource = it->skill});
        verifier_check_windows(verifier, &span, crew->off, VIOLATION_OPERATOR_ABSENT, it->crew);
        if (find_unit(verifier, it->machine, it->unit) == NO_UNIT)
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

static void settle_with_assignments(const Verifier *verifier, Levels *levels, Sum sum) {
    const Schedule *schedule = verifier->schedule;
    for (size_t a = 0; a < schedule->assignment_count; a++) {
        const Assignment *it = &schedule->assignments[a];
        LevelKey key = {find_unit(verifier, it->machine, it->unit), it->skill,
                        sum == SUM_PEOPLE_BY_CREW ? it->crew : 0};
        int64_t amount = sum == SUM_SHARES ? it->hundredths % WHOLE_PERSON != 0 : it->hundredths;
        if (key.unit != NO_UNIT && amount > 0)
            levels_add(levels, key, (Window){it->start, it->end}, amount,
                       (Subject){SUBJECT_ASSIGNMENT, a});
    }
    levels_settle(levels);
}

static void check_needs(Verifier *verifier, Levels *levels) {
    for (size_t index = 0; index < verifier->spans.count; index++) {
        Span span = span_of(verifier, index);
        Demand demand = demand_of(verifier, index);
        size_t unit = find_unit(verifier, span.machine, span.unit);
        for (int32_t n = 0; unit != NO_UNIT && n < demand.needs.count; n++)
            levels_add(levels, (LevelKey){unit, demand.needs.items[n].skill}, demand.time,
                       -demand.needs.items[n].hundredths, span.subject);
    }
    settle_with_assignments(verifier, levels, SUM_PEOPLE);
    for (size_t i = 0; i < levels->count; i++) {
        const Level *level = &levels->items[i];
        if (level->amount != 0 && lasts(verifier, level))
            report_level(verifier,
                         level->amount < 0 ? VIOLATION_UNDERSTAFFED : VIOLATION_OVERSTAFFED, level,
                         level->key.skill);
    }
}

static void check_shares(Verifier *verifier, Levels *levels) {
    settle_with_assignments(verifier, levels, SUM_SHARES);
    for (size_t i = 0; i < levels->count; i++) {
        const Level *level = &levels->items[i];
        if (level->amount > 1 && lasts(verifier, level))
            report_level(verifier, VIOLATION_SPLIT_SHARE, level, level->key.skill);
    }
}

/* `ends` has an entry wherever a span ceases to need people on a unit. */
static bool may_leave(const Verifier *verifier, const Levels *ends, const Level *level) {
    Windows off = verifier->shop->crews[level->key.owner].off;
    Ticks slack = 2 * verifier->rules.slack;
    for (Ticks time = level->time - slack; time <= level->time + slack; time++)
        if (window_ending_after(off, time).start == time ||
            levels_contain(ends, (LevelKey){level->key.unit}, time))
            return true;
    return false;
}

static void check_handovers(Verifier *verifier, Levels *levels) {
    Levels ends = {arena_open(levels->arena.memory)};
    for (size_t index = 0; index < verifier->spans.count; index++) {
        Span span = span_of(verifier, index);
        Demand demand = demand_of(verifier, index);
        if (demand.hundredths > 0)
            levels_add(&ends, (LevelKey){find_unit(verifier, span.machine, span.unit)},
                       (Window){demand.time.end, TICKS_NEVER}, 1, span.subject);
    }
    levels_settle(&ends);
    settle_with_assignments(verifier, levels, SUM_PEOPLE_BY_CREW);
    for (size_t i = 0; i < levels->count; i++) {
        const Level *level = &levels->items[i];
        if (level->amount < level_before(levels, level) && !may_leave(verifier, &ends, level))
            report_level(verifier, VIOLATION_NEEDLESS_HANDOVER, level, level->key.owner);
    }
    arena_close(&ends.arena);
}

void assignments_check(Verifier *verifier) {
    static void (*const CHECKS[])(Verifier *, Levels *) = {check_crews, check_needs, check_shares,
                                                           check_handovers};
    for (size_t c = 0; c < sizeof CHECKS / sizeof *CHECKS && !arena_should_stop(verifier->scratch);
         c++) {
        Levels levels = {arena_open(verifier->scratch->memory)};
        CHECKS[c](verifier, &levels);
        arena_close(&levels.arena);
    }
}
