/* What the solver promises for shops with people, tools, ovens and lots, and for shops whose hard
 * limits come from a known plan. */
#include "core/model/solution.h"
#include "tests/core/expect.h"
#include "tests/core/sequenced/honest.h"
#include "tests/core/sequenced/resources.h"
#include "tests/core/suites.h"

static unsigned any_fields(Random *random) {
    return sequenced_fields(random, (unsigned)random_between(random, 0, SEQUENCED_COMBINATIONS));
}

/* Round after round, every combination of people, tools, ovens and lots, each time with other
 * fields, but with none of `without`. */
static Rules *shop_with_resources(Random *random, Size size, unsigned round, unsigned without) {
    Rules *rules = random_sequenced_shop(random, size, any_fields(random) & ~without);
    add_resources(random, rules, round % RESOURCE_COMBINATIONS);
    return rules;
}

static void expect_honest_by_samples(Random *random, const Shop *shop, const Solution *solution,
                                     int32_t tries) {
    Sample *samples = NULL;
    int32_t count = sample_schedules(random, shop, tries, &samples);
    expect_consistent(shop, solution);
    EXPECT(shop, solution->outcome != OUTCOME_INFEASIBLE || count == 0);
    for (int32_t s = 0; has_schedule(solution->outcome) && s < count; s++) {
        Plan plan = {samples[s].schedule};
        for (GoalKind goal = 0; goal < GOAL_COUNT; goal++)
            plan.values[goal] = openshop_goal_value(goal, &samples[s].figures);
        expect_bounds_hold(shop, solution, &plan);
    }
}

START_TEST(no_valid_plan_refutes_an_answer_about_people_tools_ovens_or_lots) {
    Random random = seeded(47);
    for (unsigned round = 0; round < 8 * RESOURCE_COMBINATIONS; round++) {
        const Shop *shop = &shop_with_resources(&random, TINY, round, 0)->sketch->shop;
        Settings settings = briefly();
        Solution solution = openshop_solve(shop, &settings, test_arena());
        expect_honest_by_samples(&random, shop, &solution, 30);
        test_arena_clear();
    }
}

START_TEST(larger_shops_with_resources_get_the_same_honest_answer_twice) {
    Random random = seeded(48);
    for (unsigned round = 0; round < RESOURCE_COMBINATIONS; round++) {
        Size size = random_between(&random, 0, 3) == 0 ? MEDIUM : SMALL;
        const Shop *shop = &shop_with_resources(&random, size, round, HARD_LIMITS)->sketch->shop;
        Settings settings = briefly();
        Solution first = openshop_solve(shop, &settings, test_arena());
        Solution second = openshop_solve(shop, &settings, test_arena());
        expect_honest_by_samples(&random, shop, &first, 3);
        expect_same(shop, &first, &second);
        test_arena_clear();
    }
}

/* Pins what the plan begins before some moment, and gives jobs deadlines that it just keeps. */
static void derive_hard_limits(Random *random, Rules *rules, const Sample *known) {
    Sketch *sketch = rules->sketch;
    Ticks until = random_between(random, 0, (int32_t)known->figures.makespan);
    Ticks *ends = ARENA_NEW(test_arena(), Ticks, (size_t)sketch->shop.job_count);
    for (size_t s = 0; s < known->schedule.segment_count; s++) {
        Segment segment = known->schedule.segments[s];
        Ticks *end = &ends[sketch->operations[segment.operation].job];
        *end = segment.end > *end ? segment.end : *end;
        if (segment.start < until && !rules->operations[segment.operation].pin)
            rules_pin(rules, segment.operation,
                      (Pin){segment.start, segment.machine, segment.unit});
    }
    for (JobIndex j = 0; j < sketch->shop.job_count; j++)
        if (random_between(random, 0, 1))
            sketch->jobs[j].deadline = ends[j] + random_between(random, 0, 2);
}

/* A pinned operation that comes first on its unit needs no setup, so the known plan may have one
 * too many. Without it, that plan is as good. */
START_TEST(pins_and_deadlines_from_a_known_plan_give_a_plan_that_is_no_worse) {
    Random random = seeded(49);
    int planted = 0;
    for (unsigned round = 0; round < 2 * RESOURCE_COMBINATIONS; round++) {
        Rules *rules = shop_with_resources(&random, round % 3 ? TINY : SMALL, round % 2 * round / 2,
                                           HARD_LIMITS);
        const Shop *shop = &rules->sketch->shop;
        Sample *known = NULL;
        if (sample_schedules(&random, shop, 1, &known) == 1) {
            derive_hard_limits(&random, rules, known);
            Settings settings = briefly();
            settings.work_share = 0.1;
            Solution solution = openshop_solve(shop, &settings, test_arena());
            expect_consistent(shop, &solution);
            EXPECT_EQUAL(shop, has_schedule(solution.outcome) ? 0 : solution.outcome, 0);
            Goal first = solution.goals.items[0];
            EXPECT(shop, first.value <= openshop_goal_value(first.kind, &known->figures));
            planted++;
        }
        test_arena_clear();
    }
    ck_assert_int_gt(planted, 100);
}

/* One job for each duration, on the machine of that number, or the last. */
static Rules *single_operations(int32_t machines, const Ticks *durations, int32_t count) {
    Sketch *sketch = sketch_new(machines);
    for (int32_t j = 0; j < count; j++) {
        sketch_job(sketch);
        sketch_operation(sketch, durations[j], j < machines ? j : machines - 1);
    }
    return rules_new(sketch, PREEMPTION_PAUSE);
}

static Solution expect_answer(const Rules *rules, Outcome outcome, BottleneckKind kind) {
    const Shop *shop = &rules->sketch->shop;
    Settings settings = briefly();
    Solution solution = openshop_solve(shop, &settings, test_arena());
    expect_consistent(shop, &solution);
    EXPECT_EQUAL(shop, solution.outcome, outcome);
    EXPECT_EQUAL(shop, solution.bottleneck.kind, kind);
    return solution;
}

static const SkillIndex WELDING = 1;
static const Needs A_WELDER = {&(const Need){1, WHOLE_PERSON}, 1};
static const Tool MOULDS[] = {{2}, {1}};
static const ToolUse THE_SINGLE_MOULD = {1, 1};

/* Two operations of 5 and 7 on machines of their own, both due at 7. */
static Rules *two_that_share(bool a_tool) {
    Rules *rules = single_operations(2, (const Ticks[]){5, 7}, 2);
    Sketch *sketch = rules->sketch;
    sketch_crew(sketch, 2);
    sketch_crew(sketch, 1);
    sketch->crews[1].skills = &WELDING;
    sketch->crews[1].skill_count = sketch->shop.skill_count = 1;
    sketch->shop.names_crews = true;
    rules->sequencing.tools = MOULDS;
    rules->sequencing.tool_count = 2;
    for (OperationIndex o = 0; o < 2; o++) {
        sketch->jobs[o].due = 7;
        rules->operations[o].operators = a_tool ? NULL : &A_WELDER;
        rules->operations[o].tools = &THE_SINGLE_MOULD;
        rules->operations[o].tool_count = a_tool;
    }
    return rules;
}

START_TEST(a_skill_or_a_tool_is_named_as_the_bottleneck_and_as_what_was_waited_for) {
    Solution by_skill = expect_answer(two_that_share(false), OUTCOME_OPTIMAL, BOTTLENECK_SKILL);
    ck_assert(by_skill.lower_bound == 12 && by_skill.bottleneck.skill == WELDING);
    ck_assert(by_skill.delay_count == 1 && by_skill.delays[0].skill == WELDING);
    Solution by_tool = expect_answer(two_that_share(true), OUTCOME_OPTIMAL, BOTTLENECK_TOOL);
    ck_assert(by_tool.lower_bound == 12 && by_tool.bottleneck.tool == 1);
    ck_assert(by_tool.delay_count == 1 && by_tool.delays[0].lacks_tool &&
              by_tool.delays[0].tool == 1);
}

START_TEST(one_person_who_loads_two_machines_is_proven_to_need_70) {
    Rules *rules = single_operations(2, (const Ticks[]){60, 60}, 2);
    sketch_crew(rules->sketch, 1);
    rules->machines[0].attended = rules->machines[1].attended = &(const Ticks){10};
    ck_assert_int_eq(expect_answer(rules, OUTCOME_OPTIMAL, BOTTLENECK_OPERATORS).lower_bound, 70);
}

/* Putting the short step off one lot at a time would take 10^12 tries. */
START_TEST(a_short_step_waits_for_a_last_lot_that_is_far_off) {
    const Ticks long_step = INT64_C(2000000000000);
    Sketch *sketch = sketch_new(2);
    sketch_job(sketch);
    sketch_operation(sketch, long_step, 0);
    sketch_operation(sketch, 2, 1);
    Rules *rules = rules_new(sketch, PREEMPTION_NONE);
    rules->jobs[0].ordered = rules->jobs[0].parallel = true;
    rules->operations[0].transfer_lots = 2;
    Settings settings = briefly();
    Solution solution = openshop_solve(&sketch->shop, &settings, test_arena());
    expect_consistent(&sketch->shop, &solution);
    ck_assert_int_eq(solution.figures.makespan, long_step + 1);
}

START_TEST(a_step_passes_no_lots_because_another_job_does) {
    Sketch *sketch = sketch_new(2);
    for (JobIndex j = 0; j < 2; j++) {
        sketch_job(sketch);
        sketch_operation(sketch, 4, 0);
        sketch_operation(sketch, 4, 1);
    }
    Rules *rules = rules_new(sketch, PREEMPTION_NONE);
    rules_add_predecessor(&rules->operations[1].after, 0);
    rules->operations[1].attended = &(const Ticks){1};
    rules->jobs[1].ordered = rules->jobs[1].parallel = true;
    rules->operations[2].transfer_lots = 2;
    Random random = seeded(50);
    Sample *samples = NULL;
    ck_assert_int_eq(sample_schedules(&random, &sketch->shop, 10, &samples), 10);
}

START_TEST(an_oven_is_bounded_by_its_fullest_loads) {
    Rules *rules = single_operations(1, (const Ticks[]){9, 2, 8, 3, 4}, 5);
    rules->machines[0].capacity = 2;
    ck_assert_int_eq(expect_answer(rules, OUTCOME_OPTIMAL, BOTTLENECK_OVENS).lower_bound,
                     9 + 4 + 2);
    rules->operations[3].size = 3;
    ck_assert_int_eq(
        expect_answer(rules, OUTCOME_INFEASIBLE, BOTTLENECK_SIZE).bottleneck.operations[0], 3);
}

START_TEST(a_need_that_is_never_met_is_named) {
    Rules *rules = two_that_share(true);
    rules->operations[1].tools = &(const ToolUse){0, 3};
    ck_assert_int_eq(expect_answer(rules, OUTCOME_INFEASIBLE, BOTTLENECK_FEW_TOOLS).bottleneck.room,
                     2);
    rules = two_that_share(false);
    rules->operations[1].operators = &(const Needs){&(const Need){WELDING, 150}, 1};
    ck_assert_int_eq(
        expect_answer(rules, OUTCOME_INFEASIBLE, BOTTLENECK_FEW_PEOPLE).bottleneck.skill, WELDING);
    rules = two_that_share(false);
    rules->operations[1].preemption = PREEMPTION_NONE;
    sketch_crew_off(rules->sketch, 6, TICKS_NEVER);
    ck_assert_int_eq(expect_answer(rules, OUTCOME_INFEASIBLE, BOTTLENECK_TEAM).bottleneck.work, 7);
}

START_TEST(a_pin_is_refused_for_the_skill_or_tool_that_it_lacks) {
    for (int a_tool = 0; a_tool <= 1; a_tool++) {
        Rules *rules = two_that_share(a_tool);
        rules_pin(rules, 0, (Pin){0, 0, 0});
        rules_pin(rules, 1, (Pin){0, 1, 0});
        Bottleneck why = expect_answer(rules, OUTCOME_INFEASIBLE, BOTTLENECK_PIN).bottleneck;
        ck_assert(a_tool ? why.lacks_tool && why.tool == 1 : why.skill == WELDING);
    }
}

static void expect_running(const Rules *rules, const RunningOutcome *outcomes, RunningWork *work) {
    const Shop *shop = &rules->sketch->shop;
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        work[o] = (RunningWork){o};
    ck_assert(openshop_pin_running(shop, work, (size_t)shop->operation_count, &(Memory){0}));
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        EXPECT_EQUAL(shop, work[o].outcome, outcomes[o]);
}

START_TEST(running_work_takes_its_people_its_tools_and_its_place_in_a_load) {
    RunningWork work[3];
    expect_running(two_that_share(false),
                   (const RunningOutcome[]){RUNNING_PINNED, RUNNING_NO_OPERATOR}, work);
    expect_running(two_that_share(true), (const RunningOutcome[]){RUNNING_PINNED, RUNNING_NO_TOOL},
                   work);
    Rules *rules = single_operations(1, (const Ticks[]){4, 3, 5}, 3);
    sketch_crew(rules->sketch, 1);
    sketch_crew_off(rules->sketch, 0, 6);
    rules->machines[0].capacity = 2;
    rules->machines[0].attended = &(const Ticks){0};
    expect_running(rules,
                   (const RunningOutcome[]){RUNNING_PINNED, RUNNING_MACHINE_BUSY, RUNNING_PINNED},
                   work);
    ck_assert(work[0].pin.start == 0 && work[2].pin.start == 0);
}

START_TEST(unbroken_running_work_goes_on_across_a_handover) {
    Rules *rules = single_operations(1, (const Ticks[]){10}, 1);
    rules->operations[0].preemption = PREEMPTION_NONE;
    sketch_crew(rules->sketch, 1);
    sketch_crew_off(rules->sketch, 4, 20);
    sketch_crew(rules->sketch, 1);
    sketch_crew_off(rules->sketch, 0, 4);
    expect_running(rules, (const RunningOutcome[]){RUNNING_PINNED}, &(RunningWork){0});
}

Suite *sequenced_resources_suite(void) {
    return SUITE_OF(
        "sequenced_resources",
        a_skill_or_a_tool_is_named_as_the_bottleneck_and_as_what_was_waited_for,
        one_person_who_loads_two_machines_is_proven_to_need_70,
        an_oven_is_bounded_by_its_fullest_loads, a_step_passes_no_lots_because_another_job_does,
        a_short_step_waits_for_a_last_lot_that_is_far_off, a_need_that_is_never_met_is_named,
        a_pin_is_refused_for_the_skill_or_tool_that_it_lacks,
        running_work_takes_its_people_its_tools_and_its_place_in_a_load,
        unbroken_running_work_goes_on_across_a_handover,
        no_valid_plan_refutes_an_answer_about_people_tools_ovens_or_lots,
        larger_shops_with_resources_get_the_same_honest_answer_twice,
        pins_and_deadlines_from_a_known_plan_give_a_plan_that_is_no_worse);
}
