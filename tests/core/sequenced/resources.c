#include "tests/core/sequenced/resources.h"

#include "core/sequencing/problem/build.h"
#include "core/sequencing/timetable/timetable.h"
#include "core/solve.h"
#include "core/verify.h"
#include "tests/core/expect.h"

enum {
    SKILLS = 2,
    TOOLS = 2,
    LATEST_ABSENCE = 12,
};

#define KEPT(value) arena_copy(test_arena(), &(value), 1, sizeof(value))

static bool one_in(Random *random, int32_t count) {
    return random_between(random, 1, count) == 1;
}

static Windows random_absence(Random *random) {
    Ticks start = random_between(random, 0, LATEST_ABSENCE);
    Window absence = {start, start + random_between(random, 1, 4)};
    return (Windows){KEPT(absence), 1};
}

static void name_crews(Random *random, Sketch *sketch) {
    static const SkillIndex ALL[SKILLS] = {1, 2};
    Shop *shop = &sketch->shop;
    shop->names_crews = true;
    shop->skill_count = SKILLS;
    while (shop->crew_count < 2 || (shop->crew_count < MOST_CREWS && one_in(random, 2))) {
        sketch_crew(sketch, random_between(random, 1, 2));
        if (one_in(random, 3))
            sketch->crews[shop->crew_count - 1].off = random_absence(random);
    }
    for (CrewIndex c = 0; c < shop->crew_count; c++) {
        int32_t first = c < SKILLS ? random_between(random, 0, c) : random_between(random, 0, 1);
        int32_t least = c < SKILLS ? c + 1 - first : 0; /* so that somebody has each skill */
        sketch->crews[c].skills = ALL + first;
        sketch->crews[c].skill_count = random_between(random, least, SKILLS - first);
    }
}

static const Needs *random_needs(Random *random, unsigned fields) {
    static const int32_t AMOUNTS[] = {100, 100, 100, 100, 50, 50, 30, 150, 200};
    if (!(fields & (WITH_TEAMS | WITH_SKILLS)) || one_in(random, 2))
        return NULL;
    Need *items = ARENA_NEW(test_arena(), Need, SKILLS);
    Needs needs = {items, fields & WITH_TEAMS && one_in(random, 5) ? 0 : 1};
    items[0].skill = fields & WITH_SKILLS ? random_between(random, ANY_SKILL, SKILLS) : ANY_SKILL;
    if (needs.count > 0 && items[0].skill == 1 && one_in(random, 2))
        items[needs.count++].skill = 2;
    for (int32_t n = 0; n < needs.count; n++)
        items[n].hundredths = AMOUNTS[random_between(random, 0, fields & WITH_TEAMS ? 8 : 0)];
    return KEPT(needs);
}

static const Ticks *random_attended(Random *random, unsigned fields) {
    Ticks attended = random_between(random, 0, 3);
    return fields & WITH_ATTENDED && one_in(random, 2) ? KEPT(attended) : NULL;
}

static void add_to_operation(Random *random, Rules *rules, OperationIndex o, unsigned fields) {
    const Shop *shop = &rules->sketch->shop;
    const Operation *operation = &shop->operations[o];
    OperationRules *own = &rules->operations[o];
    bool on_oven = false;
    for (int32_t c = 0; c < operation->choice_count; c++)
        on_oven |= rules->machines[shop->choices[operation->first_choice + c]].capacity > 0;
    own->operators = on_oven ? NULL : random_needs(random, fields);
    own->attended = on_oven ? NULL : random_attended(random, fields);
    own->size = on_oven ? random_between(random, 1, one_in(random, 8) ? 3 : 2) : 0;
    own->transfer_lots = fields & WITH_LOTS ? random_between(random, 0, 3) : 0;
    ToolUse *uses = ARENA_NEW(test_arena(), ToolUse, TOOLS);
    own->tools = uses;
    for (ToolIndex t = 0; t < rules->sequencing.tool_count; t++) {
        int32_t most = rules->sequencing.tools[t].count + one_in(random, 30);
        if (one_in(random, 3))
            uses[own->tool_count++] = (ToolUse){t, random_between(random, 1, most)};
    }
}

void add_resources(Random *random, Rules *rules, unsigned fields) {
    const Shop *shop = &rules->sketch->shop;
    if (fields & WITH_SKILLS)
        name_crews(random, rules->sketch);
    if (fields & WITH_SKILLS && !shop->balance && one_in(random, 4)) /* as in a frontier */
        rules->sequencing.most_operators = random_between(random, 1, 3);
    Tool *tools = ARENA_NEW(test_arena(), Tool, TOOLS);
    rules->sequencing.tools = tools;
    for (ToolIndex t = 0; fields & WITH_TOOLS && t < TOOLS; t++) {
        tools[t].count = one_in(random, 2) ? 1 : random_between(random, 2, 3);
        tools[t].down = one_in(random, 4) ? random_absence(random) : (Windows){0};
        rules->sequencing.tool_count++;
    }
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        MachineRules *own = &rules->machines[m];
        own->operators = random_needs(random, fields);
        own->setup_operators = own->setup_count > 0 ? random_needs(random, fields) : NULL;
        own->attended = random_attended(random, fields);
        own->capacity = fields & WITH_OVENS && one_in(random, 2) ? random_between(random, 2, 5) : 0;
    }
    for (JobIndex j = 0; j < shop->job_count; j++)
        rules->jobs[j].parallel = fields & WITH_PARALLEL && !one_in(random, 3);
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        add_to_operation(random, rules, o, fields);
}

static bool is_ready(const Problem *problem, const bool *listed, int32_t task) {
    JobIndex index = problem->tasks[task].job;
    const ProblemJob *job = &problem->jobs[index];
    bool ready = !listed[task] && (!job->ordered || task == job->first_task || listed[task - 1]);
    for (int32_t a = 0; a < arcs_count(&problem->tasks_before, task); a++)
        ready &= listed[arcs_item(&problem->tasks_before, task, a)];
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, index); a++) {
        const ProblemJob *before = &problem->jobs[arcs_item(&problem->jobs_before, index, a)];
        for (int32_t t = before->first_task; t < job_end_task(before); t++)
            ready &= listed[t];
    }
    return ready;
}

/* Maintenance comes last. */
static void shuffle_plan(Random *random, const Problem *problem, Plan *plan) {
    bool *listed = ARENA_NEW(test_arena(), bool, (size_t)problem->task_count);
    for (int32_t place = 0; place < problem->task_count; place++) {
        int32_t t = place;
        while (place < problem->production_count &&
               !is_ready(problem, listed,
                         t = random_between(random, 0, problem->production_count - 1)))
            continue;
        const Task *task = &problem->tasks[t];
        int32_t mode = task->first_mode + random_between(random, 0, task->mode_count - 1);
        UnitRange units = task_units(task, &problem->machines[problem->modes[mode].machine]);
        plan->decisions[place] =
            (Decision){t, mode, units.first + random_between(random, 0, units.count - 1)};
        plan->decisions[place].load = one_in(random, 5);
        plan->decisions[place].flags = one_in(random, 3) ? SETS_UP_EARLY : 0;
        plan->decisions[place].people = (uint8_t)random_between(random, 0, 5);
        listed[t] = true;
    }
    plan->pin_priority = one_in(random, 2) ? PINS_FIRST : PINS_IN_TURN;
    plan->operators = problem->counts_operators ? random_between(random, 1, 4) : UNLIMITED;
}

int32_t sample_schedules(Random *random, const Shop *shop, int32_t tries, Sample **samples) {
    Arena *arena = test_arena();
    Problem problem;
    Bottleneck unused;
    *samples = ARENA_NEW(arena, Sample, (size_t)tries);
    EXPECT(shop, !problem_make(&problem, shop, arena));
    if (problem.task_count == 0 || !pins_settle(&problem, arena, &unused, arena))
        return 0;
    Plan plan = plan_make(&problem, arena);
    int32_t count = 0;
    for (int32_t attempt = 0; attempt < tries; attempt++) {
        Timetable timetable;
        Sample *sample = &(*samples)[count];
        Verdict verdict;
        shuffle_plan(random, &problem, &plan);
        EXPECT(shop, timetable_open(&timetable, &problem, arena));
        if (timetable_run(&timetable, &plan).violation > 0)
            continue;
        EXPECT(shop, publish_plan(&timetable, &plan, arena, &sample->schedule));
        if (shop->names_crews && sample->schedule.assignment_count == 0)
            share_out(shop, NULL, &sample->schedule, arena);
        EXPECT(shop,
               verify_schedule(shop, &sample->schedule, (VerifyRules){1, 0, 1}, arena, &verdict));
        EXPECT_EQUAL(shop, verdict.found ? (int)verdict.violations[0].code : -1, -1);
        sample->figures = verdict.figures;
        count++;
    }
    return count;
}
