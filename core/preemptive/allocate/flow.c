/* The flexible shop: shares tasks among their eligible machines by a maximum flow, after
 * Vairaktarakis and Sahni (1995). Tasks with the same eligible machines share a node, so the
 * network is small. The flow starts from a greedy choice that splits nothing, and moves only the
 * overflow. Apart from the flow itself (base/maxflow.h), the cost is O(n log n) for n tasks. */
#include "core/preemptive/allocate/allocate.h"

#include "core/base/sort.h"

/* The eligible machines of some tasks. The machines are the network's first nodes; then come
 * source, sink and these sets. */
typedef struct MachineSet {
    const MachineIndex *machines;
    int32_t size;
    int32_t first_arc; /* to each machine in turn; an arc's flow is the set's work there */
    int32_t task_count;
} MachineSet;

static bool has_choice(const Operation *task) {
    return task->choice_count > 1 && task->duration > 0;
}

static int32_t source_node(const MachineFlow *flow) {
    return flow->model->shop->machine_count;
}

static uint64_t hash_machines(const MachineIndex *machines, int32_t count) {
    uint64_t hash = 0;
    for (int32_t i = 0; i < count; i++)
        hash = (hash + (uint64_t)machines[i] + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return hash >> 32;
}

static bool is_set(const MachineSet *set, const MachineIndex *machines, int32_t count) {
    bool same = set->size == count;
    for (int32_t i = 0; same && i < count; i++)
        same = set->machines[i] == machines[i];
    return same;
}

/* Sharing a node only saves time, so sets that collide in the table simply get a node each. */
static bool find_sets(MachineFlow *flow, Arena *arena, size_t *arcs) {
    enum {
        SLOTS_PER_MACHINE = 64
    };
    const Model *model = flow->model;
    size_t slot_count = SLOTS_PER_MACHINE * (size_t)model->shop->machine_count;
    int32_t *slots = ARENA_NEW(arena, int32_t, slot_count); /* a set plus one */
    size_t capacity = 0;
    for (int32_t t = 0; slots && t < model->task_count; t++) {
        if (!has_choice(&model->tasks[t]))
            continue;
        const MachineIndex *machines = model_choices(model, t);
        int32_t size = model->tasks[t].choice_count;
        int32_t *slot = &slots[hash_machines(machines, size) % (slot_count - 1)];
        if (*slot && !is_set(&flow->sets[*slot - 1], machines, size))
            slot++;
        if (!*slot || !is_set(&flow->sets[*slot - 1], machines, size)) {
            flow->sets = arena_grow(arena, flow->sets, &capacity, (size_t)flow->set_count + 1,
                                    sizeof(MachineSet));
            if (!flow->sets)
                return false;
            flow->sets[flow->set_count++] = (MachineSet){machines, size, NONE, 0};
            *slot = flow->set_count;
            *arcs += (size_t)size;
        }
        flow->set_of[t] = *slot - 1;
        flow->sets[*slot - 1].task_count++;
    }
    return slots != NULL;
}

/* The place, among the task's machines, of the one that it would fill least. */
static int32_t emptiest(const MachineFlow *flow, int32_t task, const Ticks *weights) {
    const Operation *operation = &flow->model->tasks[task];
    const MachineIndex *machines = model_choices(flow->model, task);
    int32_t best = 0;
    for (int32_t i = 1; i < operation->choice_count; i++) {
        double here = (double)(flow->load[machines[i]] + operation->duration);
        double there = (double)(flow->load[machines[best]] + operation->duration);
        if (here * (double)weights[machines[best]] < there * (double)weights[machines[i]])
            best = i;
    }
    return best;
}

/* Two rounds, so that the early tasks choose again with the later ones in view. */
static void choose_greedily(MachineFlow *flow, const Ticks *weights) {
    const Model *model = flow->model;
    for (int round = 0; round < 2; round++) {
        for (int32_t t = 0; t < model->task_count; t++) {
            const Operation *task = &model->tasks[t];
            if (!has_choice(task))
                continue;
            if (round > 0)
                flow->load[flow->home[t]] -= task->duration;
            int32_t place = emptiest(flow, t, weights);
            flow->home[t] = model_choices(model, t)[place];
            flow->load[flow->home[t]] += task->duration;
            int32_t arc = flow->sets[flow->set_of[t]].first_arc + 2 * place;
            flow->network.arcs[arc ^ 1].room += round > 0 ? task->duration : 0;
        }
    }
}

bool flow_make(MachineFlow *flow, const Model *model, const Ticks *weights, Arena *arena) {
    int32_t machine_count = model->shop->machine_count;
    size_t machines = (size_t)machine_count;
    size_t tasks = model->flexible ? (size_t)model->task_count : 0;
    *flow = (MachineFlow){.model = model,
                          .set_of = ARENA_NEW(arena, int32_t, tasks),
                          .home = ARENA_NEW(arena, MachineIndex, tasks),
                          .load = ARENA_NEW(arena, Ticks, machines),
                          .room = ARENA_NEW(arena, Ticks, machines),
                          .drain = ARENA_NEW(arena, int32_t, machines),
                          .overflow = model->work[POOL_OPERATORS] + model->work[POOL_TECHNICIANS]};
    size_t arcs = 2 * machines;
    Network *network = &flow->network;
    if (arena_failed(arena) || (model->flexible && !find_sets(flow, arena, &arcs)) ||
        !network_make(network, machine_count + 2 + flow->set_count, arcs, arena))
        return false;
    for (int32_t f = 0; f < flow->set_count; f++) {
        MachineSet *set = &flow->sets[f];
        set->first_arc = network->arc_count;
        for (int32_t i = 0; i < set->size; i++)
            network_join(network, machine_count + 2 + f, set->machines[i], TICKS_NEVER);
    }
    for (int32_t t = 0; t < model->task_count; t++)
        if (model->tasks[t].choice_count == 1)
            flow->load[model_choices(model, t)[0]] += model->tasks[t].duration;
    if (flow->set_count > 0)
        choose_greedily(flow, weights);
    for (MachineIndex m = 0; m < machine_count; m++) {
        network_join(network, source_node(flow), m, flow->load[m]);
        flow->drain[m] = network_join(network, m, source_node(flow) + 1, 0);
    }
    return true;
}

bool flow_fits(MachineFlow *flow, const Ticks *room) {
    for (MachineIndex m = 0; m < flow->model->shop->machine_count; m++) {
        flow->network.arcs[flow->drain[m]].room += room[m] - flow->room[m];
        flow->room[m] = room[m];
    }
    int32_t source = source_node(flow);
    flow->overflow -= network_push(&flow->network, source, source + 1);
    return flow->overflow == 0;
}

bool flow_overloaded(const MachineFlow *flow, MachineIndex machine) {
    return network_reaches(&flow->network, machine);
}

bool flow_confined(const MachineFlow *flow, int32_t task) {
    const Operation *operation = &flow->model->tasks[task];
    bool confined = operation->duration > 0;
    for (int32_t i = 0; confined && i < operation->choice_count; i++)
        confined = flow_overloaded(flow, model_choices(flow->model, task)[i]);
    return confined;
}

typedef struct {
    const MachineFlow *flow;
    Lots *lots;
    Arena *arena;
    Ticks *quota; /* per machine: what the flow gives it of the set in hand */
    Ticks *spare; /* per machine: room that the flow leaves */
} Sharing;

static void assign(Sharing *sharing, int32_t task, MachineIndex machine, Ticks amount) {
    sharing->quota[machine] -= amount;
    if (sharing->quota[machine] < 0) {
        sharing->spare[machine] += sharing->quota[machine];
        sharing->quota[machine] = 0;
    }
    lots_add(sharing->lots, model_lot(sharing->flow->model, task, machine, amount), sharing->arena);
}

/* Where the whole task fits the quota, at home if it can; or NONE. */
static MachineIndex whole_fit(const Sharing *sharing, const MachineSet *set, int32_t task) {
    Ticks duration = sharing->flow->model->tasks[task].duration;
    if (sharing->quota[sharing->flow->home[task]] >= duration)
        return sharing->flow->home[task];
    for (int32_t i = 0; i < set->size; i++)
        if (sharing->quota[set->machines[i]] >= duration)
            return set->machines[i];
    return NONE;
}

static void assign_in_parts(Sharing *sharing, const MachineSet *set, int32_t task) {
    for (Ticks left = sharing->flow->model->tasks[task].duration; left > 0;) {
        Keyed roomiest = {0, NONE};
        for (int32_t i = 0; i < set->size; i++) {
            MachineIndex m = set->machines[i];
            if (sharing->quota[m] + sharing->spare[m] > roomiest.key)
                roomiest = (Keyed){sharing->quota[m] + sharing->spare[m], m};
        }
        Ticks amount = ticks_min(left, roomiest.key);
        assign(sharing, task, roomiest.item, amount);
        left -= amount;
    }
}

/* Longest first, so that the short tasks are left to fill each quota exactly. */
static void assign_set(Sharing *sharing, const MachineSet *set, Keyed *tasks) {
    const MachineFlow *flow = sharing->flow;
    sort_keyed(tasks, (size_t)set->task_count, flow->model->memory);
    for (int32_t i = 0; i < set->size; i++)
        sharing->quota[set->machines[i]] = network_flow(&flow->network, set->first_arc + 2 * i);
    int32_t misfits = 0;
    for (int32_t i = 0; i < set->task_count; i++) {
        MachineIndex machine = whole_fit(sharing, set, tasks[i].item);
        if (machine != NONE)
            assign(sharing, tasks[i].item, machine, -tasks[i].key);
        else
            tasks[misfits++] = tasks[i];
    }
    for (int32_t i = 0; i < misfits; i++)
        assign_in_parts(sharing, set, tasks[i].item);
    for (int32_t i = 0; i < set->size; i++)
        sharing->spare[set->machines[i]] += sharing->quota[set->machines[i]];
}

static void assign_sets(const MachineFlow *flow, Lots *lots, Arena *arena, Arena *scratch) {
    const Model *model = flow->model;
    size_t machines = (size_t)model->shop->machine_count;
    Sharing sharing = {flow, lots, arena, ARENA_NEW(scratch, Ticks, machines),
                       ARENA_NEW(scratch, Ticks, machines)};
    Keyed *tasks = ARENA_NEW(scratch, Keyed, (size_t)model->task_count);
    int32_t *ends = ARENA_NEW(scratch, int32_t, (size_t)flow->set_count);
    if (arena_failed(scratch))
        return;
    for (size_t m = 0; m < machines; m++)
        sharing.spare[m] = flow->network.arcs[flow->drain[m]].room;
    for (int32_t f = 1; f < flow->set_count; f++)
        ends[f] = ends[f - 1] + flow->sets[f - 1].task_count;
    for (int32_t t = 0; t < model->task_count; t++)
        if (has_choice(&model->tasks[t]))
            tasks[ends[flow->set_of[t]]++] = (Keyed){-model->tasks[t].duration, t};
    for (int32_t f = 0; f < flow->set_count; f++) {
        const MachineSet *set = &flow->sets[f];
        assign_set(&sharing, set, tasks + ends[f] - set->task_count);
    }
}

bool flow_lots(const MachineFlow *flow, Lots *lots, Arena *arena) {
    const Model *model = flow->model;
    *lots = (Lots){0};
    size_t expected = (size_t)model->task_count + (size_t)model->unit_count;
    lots->items = arena_grow(arena, NULL, &lots->capacity, expected, sizeof(Lot));
    for (int32_t t = 0; lots->items && t < model->task_count; t++) {
        const Operation *task = &model->tasks[t];
        if (task->choice_count == 1 && task->duration > 0)
            lots->items[lots->count++] =
                model_lot(model, t, model_choices(model, t)[0], task->duration);
    }
    Arena scratch = arena_open(model->memory);
    if (flow->set_count > 0)
        assign_sets(flow, lots, arena, &scratch);
    arena_close(&scratch);
    return !arena_failed(arena);
}
