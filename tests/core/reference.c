#include "tests/core/reference.h"

static Ticks larger(Ticks a, Ticks b) {
    return a > b ? a : b;
}

static Ticks shared_out(Ticks work, Ticks among) {
    return among > 0 ? (work + among - 1) / among : 0;
}

Ticks job_work(const Shop *shop, JobIndex job) {
    Ticks work = 0;
    for (int32_t o = 0; o < shop->jobs[job].operation_count; o++)
        work += shop->operations[shop->jobs[job].first_operation + o].duration;
    return work;
}

bool is_timeless(const Shop *shop) {
    bool timeless = true;
    for (JobIndex j = 0; j < shop->job_count; j++)
        timeless &= shop->jobs[j].release == 0 && shop->jobs[j].deadline == TICKS_NEVER &&
                    shop->jobs[j].due == TICKS_NEVER;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        timeless &= shop->machines[m].down.count == 0;
    for (int32_t c = 0; c < shop->crew_count; c++)
        timeless &= shop->crews[c].off.count == 0;
    return timeless;
}

bool is_open(Windows closed, Ticks period) {
    for (int32_t w = 0; w < closed.count; w++)
        if (closed.items[w].start <= period && period < closed.items[w].end)
            return false;
    return true;
}

static Ticks single_machine_bound(const Shop *shop, MachineIndex machine) {
    Ticks work = 0;
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        if (shop->choices[shop->operations[o].first_choice] == machine)
            work += shop->operations[o].duration;
    return shop->machines[machine].maintenance + shared_out(work, shop->machines[machine].units);
}

static Ticks machine_set_bound(const Shop *shop, uint32_t set) {
    Ticks work = 0;
    Ticks units = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        Ticks counted = set >> m & 1 ? shop->machines[m].units : 0;
        units += counted;
        work += counted * shop->machines[m].maintenance;
    }
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Operation *operation = &shop->operations[o];
        bool confined = true;
        for (int32_t c = 0; c < operation->choice_count; c++)
            confined &= set >> shop->choices[operation->first_choice + c] & 1;
        work += confined ? operation->duration : 0;
    }
    return shared_out(work, units);
}

static Ticks machine_bound(const Shop *shop) {
    bool has_choices = false;
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        has_choices |= shop->operations[o].choice_count > 1;
    Ticks bound = 0;
    for (MachineIndex m = 0; !has_choices && m < shop->machine_count; m++)
        bound = larger(bound, single_machine_bound(shop, m));
    for (uint32_t set = 1; has_choices && set < 1U << shop->machine_count; set++)
        bound = larger(bound, machine_set_bound(shop, set));
    return bound;
}

Optimum timeless_optimum(const Shop *shop) {
    Ticks end = machine_bound(shop);
    Ticks work = 0;
    for (JobIndex j = 0; j < shop->job_count; j++) {
        end = larger(end, job_work(shop, j));
        work += job_work(shop, j);
    }
    Ticks maintenance = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        maintenance += shop->machines[m].maintenance * shop->machines[m].units;
    Ticks operators = 0;
    for (int32_t c = 0; c < shop->crew_count; c++)
        operators += shop->crews[c].count;
    end = larger(end, shared_out(work, operators > 0 ? operators : UNLIMITED));
    end = larger(end, shared_out(maintenance, shop->technicians));
    if (end > shop->horizon)
        return (Optimum){.feasible = false};
    end = shop->horizon == TICKS_NEVER ? end : shop->horizon;
    return (Optimum){true, 0, end, (int32_t)shared_out(work, end),
                     (int32_t)shared_out(maintenance, end)};
}
