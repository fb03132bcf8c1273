/* Runs one stage: the methods that suit the shop take turns, each for its share of a round. Rounds
 * begin short, so that an easy proof comes at once, and grow. */
#include "core/sequencing/strategy/strategy.h"

#include <math.h>

#include "core/sequencing/methods/annealing/flow_shop.h"
#include "core/sequencing/methods/annealing/list_annealing.h"
#include "core/sequencing/methods/methods.h"
#include "core/sequencing/problem/treatment.h"

enum {
    /* Sizes of shops, in tasks. */
    TINY = 14,
    SMALL = 40,
    MEDIUM = 160,
    LARGE = 600,
    /* The work of a round, for a share of 1. */
    FIRST_ROUND_PER_TASK = 4000,
    LONGEST_ROUND = 20000000,
};

/* Shares of a round. */
#define MOST 8.0
#define MORE 2.0
#define FULL 1.0
#define SOME 0.2
#define LITTLE 0.02

/* Where the tabu search is not exact, no method is known to be best. A method that has just
 * improved the plan then gets REWARD times its share, and that bonus shrinks by FADING with each
 * turn that brings nothing. */
#define REWARD 5.0
#define FADING 0.85

/* The higher it is, the sooner the annealing of the rule gives way to that of the list. */
#define LIST_ADVANTAGE 2.0
/* The annealing of the rule gives way after this part of its time if it has gained nothing by then,
 * which is usual when there is a previous plan. */
#define RULES_ON_TRIAL 0.2

/* In the order of their turns. */
typedef enum {
    BY_RULES,
    BY_FLOW_SHOP,
    BY_TABU,
    BY_LISTS,
    BY_TREE,
    BY_LEARNING,
    MEMBER_COUNT,
} MemberKind;

typedef struct {
    Search *search;
    const Heads *heads;
    Arena *arena;
    double shares[MEMBER_COUNT];
    double bonuses[MEMBER_COUNT]; /* added to each share, as a multiple of it */
    bool rewards_success;
    double rules_until; /* the share of the budget at which the rules give way to the list; or 0 */
    double rules_until_if_gaining; /* what that becomes once they have improved the plan */
    int64_t debts[MEMBER_COUNT];   /* work done beyond what the turns allowed */
    RuleAnnealing *rules;
    FlowShop *flow_shop;
    TabuSearch *tabu;
    ListAnnealing *lists;
    BranchAndBound *tree;
    ClauseLearning *learning;
} Portfolio;

/* A dispatch changes the whole plan at once, and a move of the list only a little. So the rules go
 * first, for a part of the stage that is the larger, the fewer timetables it affords for each task.
 * Returns the share of the budget at which they stop. */
static double end_of_rules(const Search *search) {
    double tasks = search->problem->task_count;
    double left = search->stage_until - search->budget.used;
    double per_task = left * budget_size(&search->budget) /
                      (tasks * tasks * (double)timetable_cost(&search->timetable));
    return search->budget.used + left / (1 + LIST_ADVANTAGE * pow(per_task, 0.75));
}

/* Sets each method's share of a round from the shop's size and from how exactly the method treats
 * the shop's rules. The tabu search and the clause prover minimise a longest path, so they cannot
 * work on a sum. */
static void share_out(Portfolio *portfolio) {
    const Problem *problem = portfolio->search->problem;
    const Stage *stage = &portfolio->search->stage;
    double *shares = portfolio->shares;
    int32_t tasks = problem->task_count;
    bool has_paths = stage_is_minimax(stage) && problem->production_count > 0;
    Treatment tabu = has_paths ? treatment_by(MODEL_TABU, problem, stage->operators) : UNUSABLE;
    Treatment clauses = has_paths && tasks <= LARGE
                            ? treatment_by(MODEL_CLAUSES, problem, stage->operators)
                            : UNUSABLE;
    if (treatment_by(MODEL_BRANCHING, problem, stage->operators) != UNUSABLE)
        shares[BY_TREE] = tasks <= TINY ? MORE : tasks <= SMALL && clauses < CLOSE ? FULL : 0;
    if (clauses >= CLOSE)
        shares[BY_LEARNING] = problem->has_unordered ? MOST : tasks <= MEDIUM ? MORE : SOME;
    else if (clauses == RELAXED)
        shares[BY_LEARNING] = LITTLE;
    shares[BY_TABU] = tabu >= CLOSE ? FULL : tabu == RELAXED ? SOME : 0;
    /* The tabu search cannot tell what its moves change against a previous plan. */
    if (keeps_to_previous(problem)) {
        shares[BY_TABU] = 0;
        tabu = UNUSABLE;
    }
    portfolio->rewards_success = tabu != EXACT;
    if (tabu == EXACT) {
        shares[BY_FLOW_SHOP] = flow_shop_applies(problem, stage) ? MORE : 0;
        /* The tabu search moves no campaign, and splits no task to keep a pin or a deadline. */
        bool has_campaigns = problem->has_setups && shares[BY_FLOW_SHOP] == 0;
        bool may_split = problem->preemption_counts[PREEMPTION_ANY] > 0 &&
                         (problem->pin_count > 0 || !stage->minimises);
        shares[BY_LISTS] = tasks <= SMALL || has_campaigns || may_split ? SOME : 0;
        shares[BY_RULES] = LITTLE;
    } else {
        shares[BY_LISTS] = shares[BY_RULES] = FULL;
        double now = portfolio->search->budget.used;
        portfolio->rules_until_if_gaining = end_of_rules(portfolio->search);
        portfolio->rules_until = now + RULES_ON_TRIAL * (portfolio->rules_until_if_gaining - now);
    }
}

/* Runs the method for one slice, and makes it first if this is its first turn. False if the method
 * should get no more turns. */
static bool take_turn(Portfolio *portfolio, MemberKind kind) {
    Search *search = portfolio->search;
    Arena *arena = portfolio->arena;
    switch (kind) {
    case BY_RULES:
        rule_annealing_run(portfolio->rules);
        return true;
    case BY_FLOW_SHOP:
        portfolio->flow_shop =
            portfolio->flow_shop ? portfolio->flow_shop : flow_shop_make(search, arena);
        if (portfolio->flow_shop)
            flow_shop_run(portfolio->flow_shop);
        return portfolio->flow_shop != NULL;
    case BY_TABU:
        portfolio->tabu = portfolio->tabu ? portfolio->tabu : tabu_search_make(search, arena);
        return portfolio->tabu && tabu_search_run(portfolio->tabu);
    case BY_LISTS:
        portfolio->lists = portfolio->lists ? portfolio->lists : list_annealing_make(search, arena);
        if (portfolio->lists)
            list_annealing_run(portfolio->lists);
        return portfolio->lists != NULL;
    case BY_TREE:
        portfolio->tree = portfolio->tree ? portfolio->tree : branch_and_bound_make(search, arena);
        return portfolio->tree && branch_and_bound_run(portfolio->tree);
    default:
        portfolio->learning = portfolio->learning
                                  ? portfolio->learning
                                  : clause_learning_make(search, portfolio->heads, arena);
        return portfolio->learning && clause_learning_run(portfolio->learning);
    }
}

/* Credits the method with its share of the round, and runs it until the credit is spent. Work
 * beyond the credit is deducted in the next rounds. */
static void give_turn(Portfolio *portfolio, MemberKind kind, int64_t round) {
    Search *search = portfolio->search;
    double *bonus = &portfolio->bonuses[kind];
    if (portfolio->rules_until > 0 &&
        kind == (search->budget.used < portfolio->rules_until ? BY_LISTS : BY_RULES))
        return;
    round *= kind == BY_TREE || kind == BY_LEARNING ? helpers_prover_turns(search) : 1;
    portfolio->debts[kind] -= (int64_t)(portfolio->shares[kind] * (1 + *bonus) * (double)round);
    if (portfolio->shares[kind] == 0 || portfolio->debts[kind] >= 0)
        return;
    int64_t value = search->value;
    search->slice_until = search->budget.spent - portfolio->debts[kind];
    if (!take_turn(portfolio, kind))
        portfolio->shares[kind] = 0;
    portfolio->debts[kind] = search->budget.spent - search->slice_until;
    *bonus = portfolio->rewards_success && search->value < value ? REWARD - 1 : *bonus * FADING;
    if (kind == BY_RULES && search->value < value)
        portfolio->rules_until = portfolio->rules_until_if_gaining;
    budget_look(&search->budget);
    helpers_after_turn(search);
}

void portfolio_run(Search *search, RuleAnnealing *rules, const Heads *heads, Memory *memory) {
    Arena scratch = arena_open(memory);
    Portfolio portfolio = {search, heads, &scratch, .rules = rules};
    share_out(&portfolio);
    int64_t round = (int64_t)FIRST_ROUND_PER_TASK * (search->problem->task_count + 1);
    while (!search_stage_is_over(search)) {
        for (MemberKind kind = 0; kind < MEMBER_COUNT && !search_stage_is_over(search); kind++)
            give_turn(&portfolio, kind, round);
        round += round < LONGEST_ROUND ? round / 2 : 0;
    }
    arena_close(&scratch);
}
