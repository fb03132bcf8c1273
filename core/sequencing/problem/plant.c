/* The problem's machines, units, people and tools. */
#include "core/sequencing/problem/build.h"

#include <math.h>

#include "core/model/staffing.h"

static const Need ANYONE = {ANY_SKILL, WHOLE_PERSON};

const Staffing ANY_ONE_PERSON = {{&ANYONE, 1}, WHOLE_PERSON, TICKS_NEVER};

bool shop_has_resource_rules(const Shop *shop) {
    const Sequencing *sequencing = shop->sequencing;
    bool has = false;
    for (OperationIndex o = 0; !has && o < shop->operation_count; o++) {
        const OperationRules *rules = &sequencing->operations[o];
        has = rules->operators || rules->attended || rules->tool_count > 0 ||
              rules->transfer_lots > 1 || sequencing->jobs[shop->operations[o].job].parallel;
    }
    for (MachineIndex m = 0; !has && m < shop->machine_count; m++) {
        const MachineRules *rules = &sequencing->machines[m];
        has = rules->operators || rules->setup_operators || rules->attended || rules->capacity > 0;
    }
    return has;
}

static Staffing staffing_of(Needs needs, Ticks attended) {
    Ticks hundredths = 0;
    for (int32_t n = 0; n < needs.count; n++)
        hundredths += needs.items[n].hundredths;
    Staffing staffing = {needs, (int32_t)ticks_min(hundredths, UNLIMITED), attended};
    return attended > 0 && hundredths > 0 ? staffing : (Staffing){0};
}

static bool is_any_one_person(const Staffing *staffing) {
    return staffing->hundredths == WHOLE_PERSON && staffing->attended == TICKS_NEVER &&
           staffing->needs.count == 1 && staffing->needs.items[0].skill == ANY_SKILL;
}

/* Those who are in, up to the shop's cap on their total. */
static Steps people_allowed(const Shop *shop, Arena *arena) {
    Steps people = steps_of_crews(shop->crews, shop->crew_count, arena);
    int32_t most = shop->sequencing->most_operators;
    Step *steps =
        most > 0 ? arena_copy(arena, people.items, (size_t)people.count, sizeof *steps) : NULL;
    for (int32_t s = 0; steps && s < people.count && steps[s].start < TICKS_BEYOND; s++)
        steps[s].present = count_min(steps[s].present, most);
    return steps ? (Steps){steps, people.count} : people;
}

bool plant_make(Problem *problem, Arena *arena) {
    const Shop *shop = problem->shop;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        problem->unit_count += shop->machines[m].units;
    problem->crew = people_allowed(shop, arena);
    problem->machines = ARENA_NEW(arena, ProblemMachine, (size_t)shop->machine_count);
    problem->machine_of = ARENA_NEW(arena, MachineIndex, (size_t)problem->unit_count);
    const SetupTable *setups = setup_tables_make(shop, arena);
    int32_t unit = 0;
    for (MachineIndex m = 0; m < shop->machine_count && !arena_failed(arena); m++) {
        const MachineRules *rules = &shop->sequencing->machines[m];
        problem->machines[m] = (ProblemMachine){
            .setups = &setups[m],
            .initial_family = rules->initial_family,
            .first_unit = unit,
            .unit_count = shop->machines[m].units,
            .first_resource = NONE,
            .capacity = rules->capacity,
            .setup_staffing = setups[m].rule_count == 0
                                  ? ANY_ONE_PERSON
                                  : staffing_of(needs_of_setup(shop, m), TICKS_NEVER),
        };
        for (int32_t u = 0; u < shop->machines[m].units; u++)
            problem->machine_of[unit++] = m;
    }
    return !arena_failed(arena);
}

/* What all the work on one machine needs. */
typedef struct {
    int32_t most_people;
    bool runs_alone; /* at times, with nobody there */
    bool is_shared;  /* by interruptible tasks */
} MachineUse;

/* Returns how many people, whole or shared, the needs come to. */
static int32_t note_staffing(Problem *problem, const Staffing *staffing, Ticks length,
                             MachineUse *use) {
    const Shop *shop = problem->shop;
    Ticks members = 0;
    for (int32_t n = 0; n < staffing->needs.count; n++) {
        Need need = staffing->needs.items[n];
        members += ticks_shared(need.hundredths, WHOLE_PERSON);
        problem->books_by_crew |=
            need.skill != ANY_SKILL || (shop->names_crews && need.hundredths % WHOLE_PERSON != 0);
    }
    members = ticks_min(members, UNLIMITED);
    problem->largest_team = (int32_t)ticks_max(problem->largest_team, members);
    use->most_people = (int32_t)ticks_max(use->most_people, members);
    use->runs_alone |= staffing->attended < length;
    return (int32_t)members;
}

static Staffing staffing_of_mode(const Problem *problem, const Mode *mode) {
    if (mode->task >= problem->production_count)
        return ANY_ONE_PERSON;
    OperationIndex operation = problem->tasks[mode->task].operation;
    return staffing_of(needs_of_work(problem->shop, operation, mode->machine),
                       attended_work(problem->shop, operation, mode->machine));
}

/* Problem.staffing and most_busy are left as they are if all work needs any one person. */
static void add_staffing(Problem *problem, MachineUse *uses, Arena *arena) {
    const Shop *shop = problem->shop;
    bool is_usual = true;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        is_usual &= is_any_one_person(&problem->machines[m].setup_staffing);
    for (int32_t m = 0; is_usual && m < problem->mode_count; m++) {
        Staffing staffing = staffing_of_mode(problem, &problem->modes[m]);
        is_usual = is_any_one_person(&staffing);
    }
    Staffing *staffing = is_usual ? NULL : ARENA_NEW(arena, Staffing, (size_t)problem->mode_count);
    for (int32_t m = 0; staffing && m < problem->mode_count; m++) {
        const Mode *mode = &problem->modes[m];
        staffing[m] = staffing_of_mode(problem, mode);
        if (mode->task >= problem->production_count)
            continue;
        /* A load may last longer than this member needs. */
        bool on_oven = problem->machines[mode->machine].capacity > 0;
        int32_t members = note_staffing(problem, &staffing[m], on_oven ? TICKS_MAX : mode->duration,
                                        &uses[mode->machine]);
        problem->team_members += m == problem->tasks[mode->task].first_mode ? members : 0;
    }
    for (MachineIndex m = 0; staffing && m < shop->machine_count; m++) {
        const ProblemMachine *machine = &problem->machines[m];
        if (machine->setups->rule_count > 0)
            note_staffing(problem, &machine->setup_staffing, TICKS_MAX, &uses[m]);
        problem->most_busy = (int32_t)ticks_min(
            problem->most_busy + (Ticks)machine->unit_count * uses[m].most_people, UNLIMITED - 1);
    }
    problem->staffing = staffing;
}

/* Lists each skill's crews. A crew is the less flexible, the less its skills are in demand: the
 * sum, over them, of the work that needs the skill for each person who has it. */
static void rank_crews(Problem *problem, Arena *arena, Arena *scratch) {
    const Shop *shop = problem->shop;
    size_t skills = (size_t)shop->skill_count + 1;
    size_t arc_count = 0;
    double *work = ARENA_NEW(scratch, double, skills);
    double *people = ARENA_NEW(scratch, double, skills);
    Keyed *crews = ARENA_NEW(scratch, Keyed, (size_t)shop->crew_count);
    for (int32_t m = 0; crews && m < problem->mode_count; m++) {
        const Mode *mode = &problem->modes[m];
        const ProblemMachine *machine = &problem->machines[mode->machine];
        const Staffing *parts[] = {&problem->staffing[m], &machine->setup_staffing};
        Ticks lengths[] = {ticks_min(mode->duration, parts[0]->attended), machine->setups->longest};
        for (int part = 0; part < 2; part++)
            for (int32_t n = 0; n < parts[part]->needs.count; n++)
                work[parts[part]->needs.items[n].skill] += (double)lengths[part] *
                                                           parts[part]->needs.items[n].hundredths /
                                                           problem->tasks[mode->task].mode_count;
    }
    for (CrewIndex c = 0; crews && c < shop->crew_count; c++) {
        arc_count += (size_t)shop->crews[c].skill_count + 1;
        for (int32_t s = 0; s < shop->crews[c].skill_count; s++)
            people[shop->crews[c].skills[s]] += shop->crews[c].count;
    }
    for (CrewIndex c = 0; crews && c < shop->crew_count; c++) {
        double demand = 0;
        for (int32_t s = 0; s < shop->crews[c].skill_count; s++)
            demand += work[shop->crews[c].skills[s]] / fmax(1, people[shop->crews[c].skills[s]]);
        crews[c] = (Keyed){(Ticks)fmin(demand, (double)TICKS_NEVER), c};
    }
    Arc *arcs = ARENA_NEW(scratch, Arc, arc_count);
    if (!arcs || !sort_keyed(crews, (size_t)shop->crew_count, scratch->memory))
        return;
    arc_count = 0;
    for (int32_t place = 0; place < shop->crew_count; place++) {
        const Crew *crew = &shop->crews[crews[place].item];
        for (int32_t s = 0; s <= crew->skill_count; s++)
            arcs[arc_count++] =
                (Arc){s < crew->skill_count ? crew->skills[s] : ANY_SKILL, crews[place].item};
    }
    problem->skilled = arcs_make(arcs, arc_count, (int32_t)skills, false, arena);
}

static Steps people_in_hundredths(Steps people, Arena *arena) {
    Step *steps = arena_copy(arena, people.items, (size_t)people.count, sizeof *steps);
    for (int32_t s = 0; steps && s < people.count; s++)
        steps[s].present = in_hundredths(steps[s].present);
    return (Steps){steps, people.count};
}

static void add_capacities(Problem *problem, const MachineUse *uses, Arena *arena) {
    const Shop *shop = problem->shop;
    const Sequencing *sequencing = shop->sequencing;
    problem->first_crew = FIRST_TOOL + sequencing->tool_count;
    int32_t first_unit = problem->first_crew + (problem->books_by_crew ? shop->crew_count : 0);
    problem->resource_count = first_unit;
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        problem->machines[m].first_resource = uses[m].is_shared ? problem->resource_count : NONE;
        problem->resource_count += uses[m].is_shared ? shop->machines[m].units : 0;
    }
    Steps *capacities = ARENA_NEW(arena, Steps, (size_t)problem->resource_count);
    Steps one = steps_constant(1, arena);
    if (arena_failed(arena))
        return;
    capacities[RESOURCE_OPERATORS] = people_in_hundredths(problem->crew, arena);
    capacities[RESOURCE_TECHNICIANS] = steps_constant(in_hundredths(shop->technicians), arena);
    for (int32_t r = FIRST_TOOL; r < first_unit; r++) {
        const Tool *tool = r < problem->first_crew ? &sequencing->tools[r - FIRST_TOOL] : NULL;
        Crew crew = tool ? (Crew){tool->count, tool->down} : shop->crews[r - problem->first_crew];
        crew.count = tool ? crew.count : in_hundredths(crew.count);
        capacities[r] = steps_of_crews(&crew, 1, arena);
    }
    for (int32_t r = first_unit; r < problem->resource_count; r++)
        capacities[r] = one;
    for (PinPriority priority = 0; priority < PIN_PRIORITIES; priority++)
        problem->reservations[priority].capacities = capacities;
}

static void add_hours(Problem *problem, const MachineUse *uses, Arena *arena) {
    const Shop *shop = problem->shop;
    Steps always = steps_constant(UNLIMITED, arena);
    Steps technicians = steps_constant(shop->technicians, arena);
    SharedHours known = {0};
    for (MachineIndex m = 0; m < shop->machine_count && !arena_failed(arena); m++) {
        Windows down = shop->machines[m].down;
        problem->machines[m].hours =
            working_time_shared(&known, down, uses[m].runs_alone ? always : problem->crew, arena);
        problem->machines[m].staffed_hours =
            uses[m].runs_alone && uses[m].most_people > 0
                ? working_time_shared(&known, down, problem->crew, arena)
                : problem->machines[m].hours;
        if (shop->machines[m].maintenance > 0)
            problem->machines[m].up_time = working_time_shared(&known, down, technicians, arena);
    }
}

static bool is_simple(const Problem *problem, int32_t index) {
    const Task *task = &problem->tasks[index];
    bool simple = !problem->books_by_crew && task->pin == NONE &&
                  !problem->jobs[task->job].parallel && task_rules(problem, index)->tool_count == 0;
    for (int32_t m = task->first_mode; simple && m < task->first_mode + task->mode_count; m++) {
        const ProblemMachine *machine = &problem->machines[problem->modes[m].machine];
        simple = !machine->up_time && machine->first_resource == NONE && machine->capacity == 0 &&
                 is_any_one_person(mode_staffing(problem, m)) &&
                 is_any_one_person(&machine->setup_staffing);
    }
    return simple;
}

bool plant_add_resources(Problem *problem, Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    MachineUse *uses = ARENA_NEW(&scratch, MachineUse, (size_t)problem->shop->machine_count);
    for (int32_t m = 0; uses && m < problem->mode_count; m++) {
        const Mode *mode = &problem->modes[m];
        const Task *task = &problem->tasks[mode->task];
        uses[mode->machine].is_shared |=
            task->preemption == PREEMPTION_ANY && !task_is_maintenance(task);
        problem->has_ovens |= problem->machines[mode->machine].capacity > 0;
    }
    if (uses) {
        add_staffing(problem, uses, arena);
        add_hours(problem, uses, arena);
        add_capacities(problem, uses, arena);
    }
    if (problem->books_by_crew)
        rank_crews(problem, arena, &scratch);
    arena_close(&scratch);
    for (int32_t t = 0; !arena_failed(arena) && t < problem->production_count; t++) {
        problem->tool_uses += task_rules(problem, t)->tool_count;
        problem->tasks[t].is_simple = is_simple(problem, t);
        problem->simple_count += problem->tasks[t].is_simple;
    }
    return !arena_failed(arena);
}
