#include "tests/core/sketch.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static Memory memory;
static Arena arena;

Arena *test_arena(void) {
    if (!arena.memory)
        arena = arena_open(&memory);
    return &arena;
}

void test_arena_clear(void) {
    arena_close(test_arena());
}

static void *grow(void *items, size_t *capacity, int32_t count, size_t size) {
    void *grown = arena_grow(test_arena(), items, capacity, (size_t)count + 1, size);
    if (!grown)
        abort();
    return grown;
}

Sketch *sketch_new(int32_t machines) {
    Sketch *sketch = ARENA_NEW(test_arena(), Sketch, 1);
    Machine *list = ARENA_NEW(test_arena(), Machine, (size_t)machines);
    if (!sketch || !list)
        abort();
    for (MachineIndex m = 0; m < machines; m++)
        list[m].units = 1;
    sketch->machines = list;
    sketch->shop = (Shop){.machines = list,
                          .crews = sketch->crews,
                          .machine_count = machines,
                          .technicians = UNLIMITED,
                          .horizon = TICKS_NEVER,
                          .known_until = TICKS_NEVER};
    return sketch;
}

Sketch *sketch_matrix(int32_t machines, const Ticks *cells, size_t cell_count) {
    Sketch *sketch = sketch_new(machines);
    for (size_t i = 0; i < cell_count; i++) {
        MachineIndex machine = (MachineIndex)(i % (size_t)machines);
        if (machine == 0)
            sketch_job(sketch);
        sketch_operation(sketch, cells[i], machine);
    }
    return sketch;
}

Job *sketch_job(Sketch *sketch) {
    Shop *shop = &sketch->shop;
    sketch->jobs = grow(sketch->jobs, &sketch->job_capacity, shop->job_count, sizeof(Job));
    shop->jobs = sketch->jobs;
    Job *job = &sketch->jobs[shop->job_count++];
    *job = (Job){0, TICKS_NEVER, TICKS_NEVER, shop->operation_count, 0};
    return job;
}

static void begin_operation(Sketch *sketch, Ticks duration) {
    Shop *shop = &sketch->shop;
    sketch->operations = grow(sketch->operations, &sketch->operation_capacity,
                              shop->operation_count, sizeof(Operation));
    shop->operations = sketch->operations;
    sketch->operations[shop->operation_count++] =
        (Operation){duration, shop->job_count - 1, sketch->choice_count, 0};
    sketch->jobs[shop->job_count - 1].operation_count++;
}

static void add_choice(Sketch *sketch, MachineIndex machine) {
    sketch->choices =
        grow(sketch->choices, &sketch->choice_capacity, sketch->choice_count, sizeof(MachineIndex));
    sketch->shop.choices = sketch->choices;
    sketch->choices[sketch->choice_count++] = machine;
    sketch->operations[sketch->shop.operation_count - 1].choice_count++;
}

void sketch_operation(Sketch *sketch, Ticks duration, MachineIndex machine) {
    begin_operation(sketch, duration);
    add_choice(sketch, machine);
}

void sketch_flexible(Sketch *sketch, Ticks duration, uint64_t machines) {
    begin_operation(sketch, duration);
    for (MachineIndex m = 0; machines; m++, machines >>= 1)
        if (machines & 1)
            add_choice(sketch, m);
}

static void add_window(Windows *windows, Ticks start, Ticks end) {
    size_t capacity = 0;
    Window *items = grow(NULL, &capacity, windows->count, sizeof(Window));
    int32_t count = windows->count;
    for (int32_t w = 0; w < count; w++)
        items[w] = windows->items[w];
    if (count == 0 || items[count - 1].end < start)
        items[count++] = (Window){start, end};
    else if (items[count - 1].end < end)
        items[count - 1].end = end;
    *windows = (Windows){items, count};
}

void sketch_down(Sketch *sketch, MachineIndex machine, Ticks start, Ticks end) {
    add_window(&sketch->machines[machine].down, start, end);
}

void sketch_crew(Sketch *sketch, int32_t count) {
    sketch->crews[sketch->shop.crew_count++] = (Crew){.count = count};
}

void sketch_crew_off(Sketch *sketch, Ticks start, Ticks end) {
    add_window(&sketch->crews[sketch->shop.crew_count - 1].off, start, end);
}

void sketch_horizon(Sketch *sketch, Ticks horizon) {
    sketch->shop.horizon = horizon;
    sketch->shop.balance = true;
}

static Ticks scaled(Ticks time, Ticks factor) {
    return time == TICKS_NEVER ? time : time * factor;
}

static void scale_windows(Windows *windows, Ticks factor) {
    Windows old = *windows;
    *windows = (Windows){0};
    for (int32_t w = 0; w < old.count; w++)
        add_window(windows, old.items[w].start * factor, scaled(old.items[w].end, factor));
}

void sketch_scale(Sketch *sketch, Ticks factor) {
    Shop *shop = &sketch->shop;
    for (JobIndex j = 0; j < shop->job_count; j++) {
        sketch->jobs[j].release *= factor;
        sketch->jobs[j].deadline = scaled(sketch->jobs[j].deadline, factor);
        sketch->jobs[j].due = scaled(sketch->jobs[j].due, factor);
    }
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        sketch->operations[o].duration *= factor;
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        sketch->machines[m].maintenance *= factor;
        scale_windows(&sketch->machines[m].down, factor);
    }
    for (int32_t c = 0; c < shop->crew_count; c++)
        scale_windows(&sketch->crews[c].off, factor);
    shop->horizon = scaled(shop->horizon, factor);
}

static const char *comma(int32_t position) {
    return position > 0 ? "," : "";
}

static void print_field(const char *name, int64_t value, int64_t absent) {
    if (value != absent)
        printf(",\"%s\":%" PRId64, name, value);
}

static void print_windows(const char *name, Windows windows) {
    for (int32_t w = 0; w < windows.count; w++) {
        if (w == 0)
            printf(",\"%s\":[", name);
        printf("%s{\"start\":%" PRId64 ",\"end\":%" PRId64 "}%s", comma(w), windows.items[w].start,
               windows.items[w].end, w + 1 == windows.count ? "]" : "");
    }
}

static void print_family(const char *name, FamilyIndex family) {
    if (family > NO_FAMILY)
        printf(",\"%s\":\"F%d\"", name, family);
}

/* An id is the prefix and the index plus `offset`. */
static void print_after(Predecessors after, const char *prefix, int32_t offset) {
    for (int32_t i = 0; i < after.count; i++)
        printf("%s\"%s%d\"%s", i == 0 ? ",\"after\":[" : ",", prefix, after.items[i] + offset,
               i + 1 == after.count ? "]" : "");
}

static void print_needs(const char *name, const Needs *needs) {
    if (!needs)
        return;
    if (needs->count == 0 || needs->items[0].skill == ANY_SKILL) {
        printf(",\"%s\":%g", name, needs->count ? needs->items[0].hundredths / 100.0 : 0);
        return;
    }
    printf(",\"%s\":{", name);
    for (int32_t n = 0; n < needs->count; n++)
        printf("%s\"S%d\":%g", comma(n), needs->items[n].skill, needs->items[n].hundredths / 100.0);
    printf("}");
}

static void print_resources(const OperationRules *rules) {
    print_needs("operators", rules->operators);
    print_field("attended", rules->attended ? *rules->attended : -1, -1);
    print_field("size", rules->size, 0);
    print_field("transfer_lots", rules->transfer_lots, 0);
    for (int32_t u = 0; u < rules->tool_count; u++)
        printf("%s\"T%d\":%d%s", u == 0 ? ",\"tools\":{" : ",", rules->tools[u].tool,
               rules->tools[u].count, u + 1 == rules->tool_count ? "}" : "");
}

static void print_operation(const Shop *shop, OperationIndex index) {
    static const char *const PREEMPTIONS[] = {"any", "pause", "none"};
    const Operation *operation = &shop->operations[index];
    const MachineIndex *choices = &shop->choices[operation->first_choice];
    const Ticks *durations = shop->sequencing ? shop->sequencing->durations : NULL;
    if (durations && durations[operation->first_choice] > 0) {
        printf("\"durations\":{");
        for (int32_t c = 0; c < operation->choice_count; c++)
            printf("%s\"M%d\":%" PRId64, comma(c), choices[c],
                   durations[operation->first_choice + c]);
        printf("}");
    } else {
        printf("\"duration\":%" PRId64 ",\"machines\":[", operation->duration);
        for (int32_t c = 0; c < operation->choice_count; c++)
            printf("%s\"M%d\"", comma(c), choices[c]);
        printf("]");
    }
    if (!shop->sequencing)
        return;
    const OperationRules *rules = &shop->sequencing->operations[index];
    print_after(rules->after, "", 1 - shop->jobs[operation->job].first_operation);
    print_field("wait", rules->wait, 0);
    print_resources(rules);
    print_family("family", rules->family);
    printf(",\"preemption\":\"%s\"", PREEMPTIONS[rules->preemption]);
    if (rules->pin)
        printf(",\"pinned\":{\"machine\":\"M%d\",\"unit\":%d,\"start\":%" PRId64 "}",
               rules->pin->machine, rules->pin->unit + 1, rules->pin->start);
}

static void print_machine_rules(const MachineRules *rules) {
    print_needs("operators", rules->operators);
    print_needs("setup_operators", rules->setup_operators);
    print_field("attended", rules->attended ? *rules->attended : -1, -1);
    print_field("capacity", rules->capacity, 0);
    print_family("initial_family", rules->initial_family);
    for (int32_t r = 0; r < rules->setup_count; r++) {
        printf("%s{\"duration\":%" PRId64, r == 0 ? ",\"setups\":[" : ",",
               rules->setups[r].duration);
        print_family("from", rules->setups[r].from);
        print_family("to", rules->setups[r].to);
        printf("}%s", r + 1 == rules->setup_count ? "]" : "");
    }
}

static void print_job(const Shop *shop, JobIndex index) {
    const Job *job = &shop->jobs[index];
    printf("%s{\"id\":\"J%d\"", comma(index), index);
    print_field("release", job->release, 0);
    print_field("deadline", job->deadline, TICKS_NEVER);
    print_field("due", job->due, TICKS_NEVER);
    if (shop->sequencing) {
        const JobRules *rules = &shop->sequencing->jobs[index];
        printf("%s", rules->ordered ? ",\"ordered\":true" : "");
        printf("%s", rules->parallel ? ",\"parallel\":true" : "");
        print_after(rules->after, "J", 0);
        print_field("weight", rules->weight > 0 ? rules->weight : 1, 0);
    }
    printf(",\"operations\":[");
    for (int32_t o = 0; o < job->operation_count; o++) {
        printf("%s{", comma(o));
        print_operation(shop, job->first_operation + o);
        printf("}");
    }
    printf("]}");
}

static void print_crews(const Shop *shop) {
    if (shop->crew_count == 0)
        return;
    printf(",\"operators\":[");
    for (int32_t c = 0; c < shop->crew_count; c++) {
        const Crew *crew = &shop->crews[c];
        printf("%s{\"count\":%d", comma(c), crew->count);
        if (shop->names_crews)
            printf(",\"id\":\"C%d\"", c);
        for (int32_t s = 0; s < crew->skill_count; s++)
            printf("%s\"S%d\"%s", s == 0 ? ",\"skills\":[" : ",", crew->skills[s],
                   s + 1 == crew->skill_count ? "]" : "");
        print_windows("downtime", crew->off);
        printf("}");
    }
    printf("]");
}

static void print_tools(const Sequencing *sequencing) {
    for (ToolIndex t = 0; t < sequencing->tool_count; t++) {
        printf("%s{\"id\":\"T%d\",\"count\":%d", t == 0 ? ",\"tools\":[" : ",", t,
               sequencing->tools[t].count);
        print_windows("downtime", sequencing->tools[t].down);
        printf("}%s", t + 1 == sequencing->tool_count ? "]" : "");
    }
}

void sketch_print(const Shop *shop) {
    printf("{\"machines\":[");
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        printf("%s{\"id\":\"M%d\"", comma(m), m);
        print_field("count", shop->machines[m].units, 1);
        print_field("maintenance", shop->machines[m].maintenance, 0);
        print_windows("downtime", shop->machines[m].down);
        if (shop->sequencing)
            print_machine_rules(&shop->sequencing->machines[m]);
        printf("}");
    }
    printf("],\"jobs\":[");
    for (JobIndex j = 0; j < shop->job_count; j++)
        print_job(shop, j);
    printf("]");
    print_crews(shop);
    if (shop->sequencing)
        print_tools(shop->sequencing);
    print_field("technicians", shop->technicians, UNLIMITED);
    printf(",\"options\":{\"step\":%d,\"balance\":%s", !shop->continuous,
           shop->balance ? "true" : "false");
    print_field("horizon", shop->horizon, TICKS_NEVER);
    static const char *const OBJECTIVES[] = {"makespan", "total_tardiness", "total_flow_time"};
    if (shop->sequencing)
        printf(",\"objective\":\"%s\"", OBJECTIVES[shop->sequencing->objective]);
    printf("}}\n");
    (void)fflush(stdout);
}
