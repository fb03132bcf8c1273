/* A schedule in the making. Its runs are Segments in the model's terms: `operation` is a task and
 * `unit` counts through the whole shop. They are listed by start, and may touch or be empty. */
#ifndef CORE_MODEL_DRAFT_H
#define CORE_MODEL_DRAFT_H

#include "core/model/model.h"

typedef struct {
    Segment *runs;
    size_t count, capacity;
} Draft;

static inline bool draft_reserve(Draft *draft, size_t more, Arena *arena) {
    if (more <= draft->capacity - draft->count)
        return true;
    Segment *grown =
        arena_grow(arena, draft->runs, &draft->capacity, draft->count + more, sizeof *grown);
    if (grown)
        draft->runs = grown;
    return grown != NULL;
}

static inline bool draft_add(Draft *draft, Segment run, Arena *arena) {
    if (!draft_reserve(draft, 1, arena))
        return false;
    draft->runs[draft->count++] = run;
    return true;
}

/* How much of the run lies after `time`. */
static inline Ticks run_after(const Segment *run, Ticks time) {
    return ticks_max(run->end - ticks_max(run->start, time), 0);
}

/* Drops empty runs, and joins those of one task that touch on one unit. */
bool draft_tidy(Draft *draft, const Model *model);

/* Fills in each of the model's jobs from its first start to its last end; {0, 0} if it has no run.
 */
void draft_job_spans(const Draft *draft, const Model *model, Window *spans);

/* Turns a tidy draft into the caller's terms, in place, and names the technicians. */
bool draft_publish(Draft *draft, const Model *model, Arena *arena, Schedule *schedule);

#endif
