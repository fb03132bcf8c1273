#include "api/shop/read/read.h"

const char *work_position_id(Work *work, size_t index) {
    Arena *arena = work->reader->arena;
    while (work->position_count <= index) {
        const char *id = string_format(arena, "%zu", work->position_count + 1);
        APPEND(arena, work->positions, work->position_count, work->position_capacity, id);
        if (arena_failed(arena))
            return NULL;
    }
    return work->positions[index];
}

static bool is_within_limit(const Reader *reader, const Node *node, size_t count) {
    size_t limit = MIN(reader->limits->operations, INT32_MAX / 2);
    return count <= limit || node_fault(reader, node, PROBLEM_TOO_LARGE,
                                        "the shop passes the limit of %zu operations", limit);
}

bool work_reserve_jobs(const Work *work, const Node *node, size_t count) {
    ShopSpec *spec = work->spec;
    if (is_within_limit(work->reader, node, count))
        spec->jobs = ARENA_NEW(work->reader->arena, JobSpec, count);
    for (size_t j = 0; spec->jobs && j < count; j++)
        spec->jobs[j] = (JobSpec){0, EXACT_NEVER, EXACT_NEVER,
                                  .rules = {.ordered = spec->ordered, .parallel = spec->parallel}};
    return spec->jobs != NULL;
}

bool work_reserve_operations(Work *work, const Node *node, size_t more) {
    ShopSpec *spec = work->spec;
    Arena *arena = work->reader->arena;
    size_t count = spec->operation_count + more;
    if (!is_within_limit(work->reader, node, count))
        return false;
    spec->operations =
        arena_grow(arena, spec->operations, &work->operation_capacity, count, sizeof(Operation));
    spec->durations =
        arena_grow(arena, spec->durations, &work->duration_capacity, count, sizeof(ExactTime));
    spec->operation_ids =
        arena_grow(arena, spec->operation_ids, &work->id_capacity, count, sizeof(const char *));
    return !arena_failed(arena);
}

void work_add_choice(const Work *work, MachineIndex machine) {
    ShopSpec *spec = work->spec;
    if (machine != NO_ID)
        APPEND(work->reader->arena, spec->choices, spec->choice_count, spec->choice_capacity,
               machine);
}

void spec_set_choice_duration(ShopSpec *spec, size_t choice, ExactTime duration, Arena *arena) {
    ExactTime none = 0;
    while (spec->choice_duration_count <= choice && !arena_failed(arena))
        APPEND(arena, spec->choice_durations, spec->choice_duration_count,
               spec->choice_duration_capacity, none);
    if (!arena_failed(arena))
        spec->choice_durations[choice] = duration;
}
