/* Holds the solver and the verifier against brute force, on tiny shops that have people, tools,
 * ovens and lots beside all the other rules. */
#include "core/model/solution.h"
#include "core/verify.h"
#include "tests/core/expect.h"
#include "tests/core/sequenced/honest.h"
#include "tests/core/sequenced/resources.h"
#include "tests/core/suites.h"

enum {
    SHOPS = 8 * RESOURCE_COMBINATIONS,
    LEAST_OPERATIONS = 4,
    LEAST_PERCENT_AT_OPTIMUM = 96, /* of the shops that have a plan */
    LEAST_SHOPS_PER_PAIR = 3,
};

/* What a shop and its best plan show. */
typedef enum {
    SKILL,
    TWO_SKILLS_AT_ONCE,
    SHARE_OF_A_PERSON,
    UNATTENDED_WORK,
    TOOL,
    SETUP,
    OVEN,
    PARALLEL_WORK,
    TRANSFER_LOTS,
    WAIT,
    SHIFT,
    DOWNTIME,
    PIN,
    DEADLINE,
    /* These are too rare to be asked for in pairs. */
    SHARED_LOAD,
    LOT_PASSED_ON_EARLY,
    FEATURE_COUNT,
} Feature;

typedef struct {
    bool has[FEATURE_COUNT];
} Features;

static void note_segment(Features *features, const Shop *shop, const Segment *segment) {
    const OperationRules *own = &shop->sequencing->operations[segment->operation];
    const MachineRules *machine = &shop->sequencing->machines[segment->machine];
    const Needs *needs = own->operators ? own->operators : machine->operators;
    const Ticks *attended = own->attended ? own->attended : machine->attended;
    const Operation *operation = &shop->operations[segment->operation];
    bool *has = features->has;
    if (needs && needs->count > 0 && (!attended || *attended > 0)) {
        has[SKILL] |= needs->items[0].skill != ANY_SKILL;
        has[TWO_SKILLS_AT_ONCE] |= needs->count > 1;
        has[SHARE_OF_A_PERSON] |= needs->items[0].hundredths % WHOLE_PERSON != 0;
    }
    has[UNATTENDED_WORK] |= attended && *attended < operation->duration;
    has[TOOL] |= own->tool_count > 0;
    has[OVEN] |= machine->capacity > 0;
    has[WAIT] |= own->wait > 0;
    has[DOWNTIME] |= shop->machines[segment->machine].down.count > 0;
    has[PIN] |= own->pin != NULL;
    has[DEADLINE] |= shop->jobs[operation->job].deadline < TICKS_NEVER;
}

static void note_pair(Features *features, const Shop *shop, const Segment *a, const Segment *b) {
    JobIndex job = shop->operations[a->operation].job;
    bool overlap = a->start < b->end && b->start < a->end;
    bool same_job = job == shop->operations[b->operation].job;
    bool follows =
        same_job && shop->sequencing->jobs[job].ordered && b->operation == a->operation + 1;
    features->has[SHARED_LOAD] |= overlap && a->machine == b->machine && a->unit == b->unit;
    features->has[PARALLEL_WORK] |= overlap && same_job;
    features->has[TRANSFER_LOTS] |=
        follows && shop->sequencing->operations[a->operation].transfer_lots > 1;
    features->has[LOT_PASSED_ON_EARLY] |= follows && overlap;
}

static Features features_of(const Shop *shop, const Schedule *plan) {
    Features features = {.has[SETUP] = plan->setup_count > 0};
    for (CrewIndex c = 0; c < shop->crew_count; c++)
        features.has[SHIFT] |= shop->crews[c].off.count > 0;
    for (size_t s = 0; s < plan->segment_count; s++) {
        note_segment(&features, shop, &plan->segments[s]);
        for (size_t other = 0; other < plan->segment_count; other++)
            if (other != s)
                note_pair(&features, shop, &plan->segments[s], &plan->segments[other]);
    }
    return features;
}

typedef struct {
    int with_a_plan, at_optimum, proven, refuted;
    int with_both[FEATURE_COUNT][FEATURE_COUNT];
} Tally;

static void count_features(Tally *tally, Features features) {
    for (Feature a = 0; a < FEATURE_COUNT; a++)
        for (Feature b = 0; b < FEATURE_COUNT; b++)
            tally->with_both[a][b] += features.has[a] && features.has[b];
}

static bool is_at(const Solution *solution, const Plan *best) {
    bool equal = has_schedule(solution->outcome);
    for (int32_t g = 0; equal && g < solution->goals.count; g++)
        equal = solution->goals.items[g].value == best->values[solution->goals.items[g].kind];
    return equal;
}

static void hold_against_brute_force(const Shop *shop, Tally *tally) {
    Plans plans = brute_force_plans(shop);
    expect_plans_verify(shop, plans);
    Settings settings = briefly();
    Solution solution = openshop_solve(shop, &settings, test_arena());
    expect_honest(shop, &solution, plans);
    Goals goals = openshop_goals(shop);
    const Plan *best = best_plan(plans, &goals);
    tally->refuted += solution.outcome == OUTCOME_INFEASIBLE;
    if (!best)
        return;
    EXPECT(shop, solution.outcome != OUTCOME_OPTIMAL || is_at(&solution, best));
    tally->with_a_plan++;
    tally->at_optimum += is_at(&solution, best);
    tally->proven += solution.outcome == OUTCOME_OPTIMAL;
    count_features(tally, features_of(shop, &best->schedule));
}

static unsigned any_bits(Random *random) {
    return (unsigned)random_between(random, 0, ALL_COMBINATIONS * SEQUENCED_COMBINATIONS - 1);
}

/* Most shops have most of the rules, and enough operations for those to meet. */
static const Shop *combined_shop(Random *random) {
    unsigned fields = sequenced_fields(random, any_bits(random));
    fields |= any_bits(random) & (WITH_ORDER | WITH_SETUPS | WITH_DOWNTIME);
    if (fields & WITH_COUNTS && fields & WITH_SETUPS) /* all three take seconds for one shop */
        fields &= ~(unsigned)WITH_MAINTENANCE;
    Rules *rules = random_tiny_rules(random, fields);
    while (rules->sketch->shop.operation_count < LEAST_OPERATIONS)
        rules = random_tiny_rules(random, fields);
    unsigned resources = any_bits(random);
    add_resources(random, rules, (resources | any_bits(random)) % RESOURCE_COMBINATIONS);
    for (OperationIndex o = 0; o < rules->sketch->shop.operation_count; o++)
        if (rules->operations[o].size > 0 && random_between(random, 0, 1))
            rules->operations[o].family = 1; /* so that loads are shared */
    return &rules->sketch->shop;
}

START_TEST(tiny_shops_with_all_rules_in_combination_are_answered_truthfully) {
    Random random = seeded(50);
    Tally tally = {0};
    for (unsigned round = 0; round < SHOPS; round++) {
        hold_against_brute_force(combined_shop(&random), &tally);
        test_arena_clear();
    }
    ck_assert_int_ge(100 * tally.at_optimum, LEAST_PERCENT_AT_OPTIMUM * tally.with_a_plan);
    ck_assert_int_gt(tally.proven, tally.with_a_plan / 3);
    ck_assert_int_gt(tally.refuted, SHOPS / 50);
    for (Feature a = 0; a < FEATURE_COUNT; a++)
        for (Feature b = a < SHARED_LOAD ? 0 : a; b <= a; b++)
            ck_assert_msg(tally.with_both[a][b] >= LEAST_SHOPS_PER_PAIR,
                          "only %d shops show the features %d and %d", tally.with_both[a][b], a, b);
}

Suite *sequenced_combinations_suite(void) {
    return SUITE_OF("sequenced_combinations",
                    tiny_shops_with_all_rules_in_combination_are_answered_truthfully);
}
