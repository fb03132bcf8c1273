/* Builds shops for tests. Everything lives in the test arena, until that is cleared. */
#ifndef TESTS_CORE_SKETCH_H
#define TESTS_CORE_SKETCH_H

#include "core/openshop.h"

Arena *test_arena(void);
void test_arena_clear(void);

enum {
    MOST_CREWS = 3
};

/* `shop` always points at the arrays beside it, through which a test may change it. */
typedef struct {
    Shop shop;
    Job *jobs;
    Operation *operations;
    MachineIndex *choices;
    Machine *machines;
    Crew crews[MOST_CREWS];
    int32_t choice_count;
    size_t job_capacity, operation_capacity, choice_capacity;
} Sketch;

/* Machines of one unit each, and no jobs yet. */
Sketch *sketch_new(int32_t machines);

/* A row per job, a column per machine; the zeros become operations too. */
Sketch *sketch_matrix(int32_t machines, const Ticks *cells, size_t cell_count);
#define MATRIX(machines, ...)                                                                      \
    sketch_matrix(machines, (const Ticks[]){__VA_ARGS__},                                          \
                  sizeof((const Ticks[]){__VA_ARGS__}) / sizeof(Ticks))

/* The pointer lasts until the next job is added. */
Job *sketch_job(Sketch *sketch);

/* These add an operation to the newest job. */
#define ON(machine) (UINT64_C(1) << (machine))
void sketch_operation(Sketch *sketch, Ticks duration, MachineIndex machine);
void sketch_flexible(Sketch *sketch, Ticks duration, uint64_t machines);

/* Windows must be added in order; one that touches the last is merged with it. */
void sketch_down(Sketch *sketch, MachineIndex machine, Ticks start, Ticks end);
void sketch_crew(Sketch *sketch, int32_t count);
void sketch_crew_off(Sketch *sketch, Ticks start, Ticks end); /* of the newest crew */
void sketch_horizon(Sketch *sketch, Ticks horizon);

/* Multiplies every time in the shop. */
void sketch_scale(Sketch *sketch, Ticks factor);

/* Prints the shop as a request, so that a failure can be replayed with `openshop solve`. */
void sketch_print(const Shop *shop);

#endif
