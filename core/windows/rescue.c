/* The least worst tardiness would let every job be that late. This takes the late jobs in turn,
 * least late first, and holds each to its due date if the rest can be mended around it. */
#include "core/base/sort.h"
#include "core/windows/lp.h"
#include "core/windows/mend.h"
#include "core/windows/planner.h"

enum {
    STEPS = 40000000, /* of mending, for all jobs together */
    FORCINGS = 4,
    LP_SPOTS = 3000, /* tasks times intervals up to which the LP decides what mending cannot */
};

/* The late jobs, by lateness. The others are held to their due dates. */
static size_t find_late(const Planner *planner, Allocation *allocation, Keyed *late) {
    const Model *model = planner->model;
    for (size_t i = 0; i < planner->best.count; i++) {
        const Segment *run = &planner->best.runs[i];
        int32_t owner = model->tasks[run->operation].job;
        late[owner].key = ticks_max(late[owner].key, run->end - model->owners[owner].due);
    }
    size_t count = 0;
    for (JobIndex j = 0; j < model->shop->job_count; j++) {
        const Job *job = &model->owners[j];
        Span *span = &allocation->spans[j];
        if (late[j].key == 0)
            span->end = count_min(span->end, allocation_interval_at(allocation, job->due));
        else if (job->release + model->owner_work[j] <= job->due)
            late[count++] = (Keyed){late[j].key, j};
    }
    return sort_keyed(late, count, model->memory) ? count : 0;
}

static bool refill(Planner *planner, Mender *mender) {
    Allocation *allocation = mender->allocation;
    if (mend(mender) || mend_by_force(mender, FORCINGS))
        return true;
    return (int64_t)planner->model->task_count * allocation->interval_count <= LP_SPOTS &&
           planner->model->method != METHOD_FLOW &&
           lp_relax(allocation, &planner->timer, planner->culprits) == FIT_YES && mend(mender);
}

static bool rescue(Planner *planner, Mender *mender, JobIndex job) {
    Allocation *allocation = mender->allocation;
    Span *span = &allocation->spans[job];
    int32_t old_end = span->end;
    allocation_commit(allocation);
    span->end = allocation_interval_at(allocation, allocation->model->owners[job].due);
    for (int32_t k = span->end; k < old_end; k++)
        for (int32_t p = allocation->cells[span->base + k].first; p != NONE;
             p = allocation->pieces[p].next[CELL_OWNER])
            allocation_add(allocation, allocation->pieces[p].spot, -allocation->pieces[p].amount);
    if (refill(planner, mender))
        return true;
    allocation_undo(allocation, 0);
    span->end = old_end;
    return false;
}

static void rescue_all(Planner *planner, const Target *target) {
    const Model *model = planner->model;
    Arena scratch = arena_open(model->memory);
    Keyed *late = ARENA_NEW(&scratch, Keyed, (size_t)model->owner_count);
    Allocation allocation;
    Mender mender;
    if (allocation_make(&allocation, &planner->calendar, target, true, &scratch) &&
        allocation_adopt(&allocation, &planner->best) &&
        mender_make(&mender, &allocation, &planner->timer, STEPS)) {
        size_t count = find_late(planner, &allocation, late);
        bool any = false;
        for (size_t i = 0; i < count && mender.steps > 0 && !timer_expired(&planner->timer); i++)
            any |= rescue(planner, &mender, late[i].item);
        if (any)
            planner_offer_allocation(planner, &allocation);
    }
    arena_close(&scratch);
}

/* Rescues cut many operations. A fresh start that knows who is to be punctual cuts fewer. */
static void polish_punctually(Planner *planner, const Target *target) {
    const Model *model = planner->model;
    Arena scratch = arena_open(model->memory);
    Job *owners = arena_copy(&scratch, model->owners, (size_t)model->owner_count, sizeof *owners);
    if (!owners)
        return;
    for (JobIndex j = 0; j < model->shop->job_count; j++)
        owners[j].deadline = ticks_min(owners[j].deadline, owners[j].due);
    for (size_t i = 0; i < planner->best.count; i++) {
        int32_t owner = model->tasks[planner->best.runs[i].operation].job;
        if (planner->best.runs[i].end > owners[owner].due)
            owners[owner].deadline = model->owners[owner].deadline;
    }
    Model held = *model;
    held.owners = owners;
    planner->model = planner->calendar.model = &held;
    planner_polish(planner, target);
    planner->model = planner->calendar.model = model;
    arena_close(&scratch);
}

void planner_rescue(Planner *planner, const Target *target) {
    if (planner->score.late_jobs < 2 || timer_expired(&planner->timer))
        return;
    rescue_all(planner, target);
    if (!planner_is_forced(planner))
        polish_punctually(planner, target);
}
