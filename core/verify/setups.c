#include "core/verify/rules.h"

/* The setup of one operation: what it needs, and what the schedule gives it. */
typedef struct {
    Ticks needed;
    Ticks not_before; /* the end of the unit's previous operation */
    Total given;
    Subject first_piece;
} Preparation;

/* The operation that started last on a unit. */
typedef struct {
    bool exists;
    bool is_first;            /* on the unit */
    OperationIndex operation; /* for a load, its leader's */
} LastOnUnit;

static bool has_setup_rules(const Shop *shop) {
    for (MachineIndex m = 0; shop->sequencing && m < shop->machine_count; m++)
        if (shop->sequencing->machines[m].setup_count > 0)
            return true;
    return false;
}

/* Follows each unit's operations in order. False when memory ran out. */
static bool find_needs(Verifier *verifier, Preparation *preparations, Arena *scratch) {
    const Sequencing *sequencing = verifier->shop->sequencing;
    SetupRules rules = setup_rules_index(verifier->shop, scratch);
    LastOnUnit *previous = ARENA_NEW(scratch, LastOnUnit, verifier->unit_count);
    if (!rules.slots || !previous)
        return false;
    for (size_t position = 0; position < verifier->segments.count; position++) {
        const Segment *segment = segment_at(verifier, position);
        OperationIndex o = segment->operation;
        size_t unit = find_unit(verifier, segment->machine, segment->unit);
        if (segment != verifier->extents[o].first || unit == NO_UNIT)
            continue;
        if (leader_of(verifier, segment) != segment) {
            if (previous[unit].is_first && sequencing->operations[o].pin)
                preparations[previous[unit].operation].needed = 0;
            continue;
        }
        FamilyIndex from = sequencing->machines[segment->machine].initial_family;
        if (previous[unit].exists) {
            from = sequencing->operations[previous[unit].operation].family;
            preparations[o].not_before = verifier->extents[previous[unit].operation].last->end;
        }
        if (previous[unit].exists || !sequencing->operations[o].pin)
            preparations[o].needed = setup_rules_duration(&rules, segment->machine, from,
                                                          sequencing->operations[o].family);
        previous[unit] = (LastOnUnit){true, !previous[unit].exists, o};
    }
    return true;
}

static void check_piece(Verifier *verifier, const Span *span, const Segment *prepared,
                        Preparation *preparation) {
    if (span->machine != prepared->machine || span->unit != prepared->unit ||
        starts_before(verifier, span->start, preparation->not_before) ||
        starts_before(verifier, prepared->start, span->end))
        verifier_report(verifier,
                        (Violation){VIOLATION_MISPLACED_SETUP, span->subject,
                                    .other = subject_of(verifier, prepared), .at = span->start});
    if (preparation->given.pieces == 0)
        preparation->first_piece = span->subject;
    total_add(&preparation->given, span);
}

/* `preparations` is NULL where no machine has setups. */
static void check_pieces(Verifier *verifier, Preparation *preparations) {
    for (size_t position = 0; position < verifier->spans.count; position++) {
        Span span = span_of(verifier, index_at(verifier->spans, position));
        if (span.subject.kind != SUBJECT_SETUP || span.end <= span.start)
            continue;
        OperationIndex o = verifier->schedule->setups[span.subject.index].operation;
        if (preparations && verifier->extents[o].first) /* a load's setup may name any member */
            o = leader_of(verifier, verifier->extents[o].first)->operation;
        if (preparations && verifier->extents[o].first && preparations[o].needed > 0)
            check_piece(verifier, &span, verifier->extents[o].first, &preparations[o]);
        else
            verifier_report_at(verifier, VIOLATION_NEEDLESS_SETUP, span.subject, span.start);
    }
}

static void check_lengths(Verifier *verifier, const Preparation *preparations) {
    for (OperationIndex o = 0; o < verifier->shop->operation_count; o++) {
        const Preparation *it = &preparations[o];
        if (it->needed == 0 || !total_is_wrong(verifier, it->given, it->needed))
            continue;
        const Segment *first = verifier->extents[o].first;
        bool missing = it->given.pieces == 0;
        verifier_report(verifier,
                        (Violation){missing ? VIOLATION_MISSING_SETUP : VIOLATION_WRONG_SETUP,
                                    missing ? subject_of(verifier, first) : it->first_piece,
                                    .at = first->start, .found = it->given.length,
                                    .allowed = it->needed});
    }
}

void setups_check(Verifier *verifier) {
    if (!has_setup_rules(verifier->shop)) {
        if (verifier->schedule->setup_count > 0)
            check_pieces(verifier, NULL);
        return;
    }
    Arena scratch = arena_open(verifier->scratch->memory);
    Preparation *preparations =
        ARENA_NEW(&scratch, Preparation, (size_t)verifier->shop->operation_count);
    if (preparations && find_needs(verifier, preparations, &scratch)) {
        check_pieces(verifier, preparations);
        check_lengths(verifier, preparations);
    }
    arena_close(&scratch);
}
