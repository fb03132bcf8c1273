/* Runs a stage on borrowed threads too. Each *helper* runs the portfolio with a Search and a seed
 * of its own. It may be recalled at any moment, so the provers stay on the solving thread. The
 * helpers draw on half of the memory that the request has left: one that gets none just ends, and
 * all end if the solving thread needs that half. */
#include "core/sequencing/strategy/strategy.h"

#include "core/lender.h"
#include "core/sequencing/search/sharing.h"

#define WORK_BEFORE_BORROWING 2000000 /* a shorter stage would only wait for its helpers */

typedef struct Helpers {
    Search start; /* the solving thread's, when the stage began */
    const Heads *heads;
    Posts shared;
    pthread_cond_t one_ended; /* with the posts' lock */
    atomic_int count, most;   /* at work; they change under that lock */
    _Atomic int64_t begun, steps, bound;
    atomic_bool must_end;
    MemoryPool pool;
    Memory *request;
    size_t request_limit;
} Helpers;

static void exchange_best(Search *search) {
    sharing_write(search, TOPIC_BEST, (Post){search->best, search->score, search->methods});
    const Post *best = sharing_read(search, TOPIC_BEST);
    if (!best)
        return;
    unsigned methods = search->methods | best->methods;
    search_try(search, &best->plan, METHOD_AUTO);
    search->methods = methods;
    search->taken_value = search->value;
}

static void help(void *context, const atomic_bool *recalled);

static void borrow(Helpers *helpers) {
    const ThreadLender *lender = helpers->start.settings->lender;
    pthread_mutex_lock(&helpers->shared.lock);
    if (!helpers->must_end && helpers->count < helpers->most)
        helpers->count += lender->lend(lender->context, help, helpers);
    pthread_mutex_unlock(&helpers->shared.lock);
}

static void search_as_helper(Helpers *helpers, Arena *arena) {
    const Search *start = &helpers->start;
    Settings settings = *start->settings;
    settings.on_progress = NULL;
    Sharing sharing = {&helpers->shared, helpers, true, {plan_make(start->problem, arena)}};
    Search search;
    if (!search_open(&search, start->problem, &settings, arena))
        return;
    RuleAnnealing *rules = rule_annealing_make(&search, arena);
    if (!rules)
        return;
    borrow(helpers);
    Budget budget = start->budget;
    budget.arena = arena;
    budget.timer.cancelled = &helpers->must_end;
    search.budget = budget;
    search.sharing = &sharing;
    search.random.state = start->random.state + (uint64_t)++helpers->begun;
    search.stage_until = start->stage_until;
    search_begin_stage(&search, start->stage, start->bound);
    rule_annealing_begin(rules);
    exchange_best(&search);
    search.budget = budget; /* so that a late helper divides the stage as the others did */
    if (!arena_failed(arena))
        portfolio_run(&search, rules, helpers->heads, arena->memory);
    helpers->steps += search.steps;
}

static void help(void *context, const atomic_bool *recalled) {
    Helpers *helpers = context;
    Memory memory = {&helpers->pool, .abandoned = recalled};
    Arena arena = arena_open(&memory);
    search_as_helper(helpers, &arena);
    arena_close(&arena);
    pthread_mutex_lock(&helpers->shared.lock);
    helpers->count--;
    if (memory.fault != MEMORY_ABANDONED) /* another would lack memory or work too */
        helpers->most = helpers->count;
    pthread_cond_signal(&helpers->one_ended);
    pthread_mutex_unlock(&helpers->shared.lock);
}

/* Waits for the helpers' last plans, and gives their memory back to the request. */
static void end_helpers(void *context) {
    Helpers *helpers = context;
    pthread_mutex_lock(&helpers->shared.lock);
    helpers->must_end = true;
    while (helpers->count > 0)
        pthread_cond_wait(&helpers->one_ended, &helpers->shared.lock);
    pthread_mutex_unlock(&helpers->shared.lock);
    helpers->request->limit = helpers->request_limit;
    helpers->request->reclaim = NULL;
}

int32_t helpers_prover_turns(const Search *search) {
    const Sharing *sharing = search->sharing;
    return !sharing ? 1 : sharing->is_helper ? 0 : 1 + sharing->helpers->count;
}

void helpers_after_turn(Search *search) {
    if (!search->sharing)
        return;
    Helpers *helpers = search->sharing->helpers;
    exchange_best(search);
    if (search->sharing->is_helper) {
        search->bound = ticks_max(search->bound, helpers->bound);
        return;
    }
    helpers->bound = search->bound;
    if (search->budget.spent - helpers->start.budget.spent > WORK_BEFORE_BORROWING &&
        !search_stage_is_over(search))
        borrow(helpers);
}

void helpers_run_stage(Search *search, RuleAnnealing *rules, const Heads *heads, Memory *memory) {
    const Settings *settings = search->settings;
    if (!settings->use_all_time || !settings->lender || settings->threads == 1) {
        portfolio_run(search, rules, heads, memory);
        return;
    }
    Helpers helpers = {*search, heads, {PTHREAD_MUTEX_INITIALIZER}, PTHREAD_COND_INITIALIZER};
    helpers.most = settings->threads > 0 ? settings->threads - 1 : INT32_MAX;
    Arena arena = arena_open(memory);
    Sharing sharing = {&helpers.shared, &helpers, false, {plan_make(search->problem, &arena)}};
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        helpers.shared.posts[topic].plan = plan_make(search->problem, &arena);
    helpers.pool = (MemoryPool){.limit = memory_left(memory) / 2, .parent = memory->pool};
    helpers.request = memory;
    helpers.request_limit = memory->limit;
    memory->limit -= memory->limit > 0 ? helpers.pool.limit : 0;
    memory->reclaim = end_helpers;
    memory->reclaim_context = &helpers;
    search->sharing = &sharing;
    portfolio_run(search, rules, heads, memory);
    end_helpers(&helpers);
    exchange_best(search);
    search->sharing = NULL;
    search->steps += helpers.steps;
    arena_close(&arena);
}
