/* Moves between two schedules, and quotes, against brute force. */
#include "core/model/solution.h"
#include "tests/core/expect.h"
#include "tests/core/sequenced/honest.h"
#include "tests/core/sequenced/resources.h"
#include "tests/core/suites.h"

enum {
    OPERATIONS = 7
};

/* Whether the operations outside `left_out`, a bit each, keep their units and their order. */
static bool keeps_the_rest(const Segment *was, const Segment *is, unsigned left_out) {
    for (int a = 0; a < OPERATIONS; a++)
        for (int b = 0; b < OPERATIONS; b++) {
            bool swapped = is[a].unit == is[b].unit && was[a].start < was[b].start &&
                           is[a].start > is[b].start;
            if (!(left_out & (1U << a | 1U << b)) && (swapped || was[a].unit != is[a].unit))
                return false;
        }
    return true;
}

/* Equal starts stand for the members of a load. */
START_TEST(the_moved_are_the_fewest_without_which_units_and_orders_are_kept) {
    Random random = seeded(61);
    const Shop *shop = &MATRIX(1, 1, 1, 1, 1, 1, 1, 1)->shop;
    for (int round = 0; round < 300; round++) {
        Segment was[OPERATIONS];
        Segment is[OPERATIONS];
        for (OperationIndex o = 0; o < OPERATIONS; o++) {
            was[o] = (Segment){random_between(&random, -3, 5), 9, o, 0, o % 3 == 0};
            is[o] = (Segment){random_between(&random, 0, 8), 9, o, 0,
                              random_between(&random, 0, 9) ? was[o].unit : !was[o].unit};
        }
        const bool *moved =
            openshop_moved(shop, &(Schedule){was, .segment_count = OPERATIONS},
                           &(Schedule){is, .segment_count = OPERATIONS}, test_arena());
        unsigned found = 0;
        for (int o = 0; o < OPERATIONS; o++)
            found |= (unsigned)moved[o] << o;
        EXPECT(shop, keeps_the_rest(was, is, found));
        for (unsigned some = 0; some < 1U << OPERATIONS; some++)
            EXPECT(shop, __builtin_popcount(some) >= __builtin_popcount(found) ||
                             !keeps_the_rest(was, is, some));
    }
}

static Ticks end_of(const Shop *shop, const Schedule *schedule, JobIndex job) {
    Ticks end = 0;
    for (size_t s = 0; s < schedule->segment_count; s++)
        if (shop->operations[schedule->segments[s].operation].job == job &&
            schedule->segments[s].end > end)
            end = schedule->segments[s].end;
    return end;
}

START_TEST(a_quote_keeps_the_other_ends_and_has_the_bounds_of_the_shop_as_it_is) {
    Random random = seeded(62);
    int quoted = 0;
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round += 3) {
        const Shop *shop = random_tiny_shop(&random, sequenced_fields(&random, round));
        Plans plans = brute_force_plans(shop);
        if (plans.count == 0)
            continue;
        Previous previous = {plans.items[round % plans.count].schedule, .has_change_cost = true};
        Ticks ends[TINY_JOBS] = {TICKS_NEVER};
        for (JobIndex j = 1; j < shop->job_count; j++)
            ends[j] = end_of(shop, &previous.schedule, j);
        Settings settings = briefly();
        settings.previous = &previous;
        Solution quote = openshop_quote(shop, ends, &settings, test_arena());
        EXPECT(shop, has_schedule(quote.outcome) || quote.outcome == OUTCOME_UNDECIDED);
        if (has_schedule(quote.outcome)) {
            quoted++;
            expect_honest(shop, &quote, plans);
            for (JobIndex j = 0; j < shop->job_count; j++)
                EXPECT(shop, end_of(shop, &quote.schedule, j) <= ends[j]);
        }
        test_arena_clear();
    }
    ck_assert_int_gt(quoted, 50);
}

/* The plans come from random lists, with people chosen at random. */
START_TEST(a_valid_previous_plan_is_not_made_worse) {
    Random random = seeded(63);
    int tried = 0;
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round++) {
        Rules *rules = random_sequenced_shop(&random, SMALL, sequenced_fields(&random, round));
        add_resources(&random, rules, (unsigned)random_index(&random, RESOURCE_COMBINATIONS));
        const Shop *shop = &rules->sketch->shop;
        Sample *sample = NULL;
        if (sample_schedules(&random, shop, 1, &sample) > 0) {
            Previous previous = {sample->schedule, .has_change_cost = true, .change_cost = 1000000};
            Settings settings = briefly();
            settings.previous = &previous;
            Solution solution = openshop_solve(shop, &settings, test_arena());
            EXPECT(shop, has_schedule(solution.outcome));
            Goal goal = solution.goals.items[0];
            EXPECT(shop, goal.value <= openshop_goal_value(goal.kind, &sample->figures));
            tried++;
        }
        test_arena_clear();
    }
    ck_assert_int_gt(tried, 100);
}

Suite *replanning_suite(void) {
    return SUITE_OF("replanning", a_valid_previous_plan_is_not_made_worse,
                    the_moved_are_the_fewest_without_which_units_and_orders_are_kept,
                    a_quote_keeps_the_other_ends_and_has_the_bounds_of_the_shop_as_it_is);
}
