#include "api/chart/draw/draw.h"

#include <glib.h>

#include "api/chart/time_label.h"

/* The goal that the headline gives. In a shop that is not sequenced, that is always the makespan;
 * elsewhere too once no job is late, and tardiness has nothing more to tell. */
static Goal leading_goal(const Layout *layout) {
    const Solution *solution = layout->plan->solution;
    for (int32_t i = 0; layout->shop->sequencing && i < solution->goals.count; i++)
        if (solution->goals.items[i].value > 0)
            return solution->goals.items[i];
    return (Goal){GOAL_MAKESPAN, layout->makespan, solution->lower_bound};
}

static void write_makespan(const Layout *layout, Buffer *out) {
    if (layout->clock->dated) {
        buffer_text(out, "Finishes ");
        label_write_moment(out, layout->clock, layout->makespan);
    } else {
        buffer_text(out, "Makespan ");
        label_write_duration(out, layout->clock, layout->makespan);
    }
}

static void write_value(const Layout *layout, Goal goal, Buffer *out) {
    if (goal.kind == GOAL_MAKESPAN) {
        write_makespan(layout, out);
        return;
    }
    if (goal.kind == GOAL_MAX_TARDINESS)
        buffer_text(out, "Worst tardiness ");
    else
        buffer_format(out, "%s %s ", shop_has_weights(layout->shop) ? "Weighted" : "Total",
                      goal.kind == GOAL_TOTAL_TARDINESS ? "tardiness" : "flow time");
    label_write_duration(out, layout->clock, goal.value);
}

/* The makespan's bound holds only among plans that are no later with their jobs. */
static void write_gap(const Layout *layout, Goal goal, Buffer *out) {
    bool is_makespan = goal.kind == GOAL_MAKESPAN;
    if (goal.lower_bound <= 0 || goal.lower_bound >= goal.value)
        return;
    buffer_text(out, ", at most ");
    label_write_duration(out, layout->clock, goal.value - goal.lower_bound);
    buffer_text(out, is_makespan ? " from the shortest" : " above the least");
    if (goal.kind != layout->plan->solution->goals.items[0].kind)
        buffer_text(out, " without more tardiness");
}

void result_write_headline(const Layout *layout, Buffer *out) {
    if (layout->makespan == 0) {
        buffer_text(out, "Nothing to schedule");
        return;
    }
    Goal goal = leading_goal(layout);
    write_value(layout, goal, out);
    if (layout->plan->claimed)
        return;
    if (layout->plan->solution->outcome == OUTCOME_OPTIMAL)
        buffer_text(out, ", proven optimal");
    else
        write_gap(layout, goal, out);
}

void result_write_finish(const Layout *layout, Buffer *out) {
    if (leading_goal(layout).kind == GOAL_MAKESPAN)
        return;
    write_makespan(layout, out);
    buffer_text(out, ". ");
}

void result_write_bottleneck(const Layout *layout, Buffer *out) {
    const Plan *plan = layout->plan;
    const char *detail = plan->bottleneck_detail;
    bool searched = layout->shop->sequencing && layout->bottleneck.proof == PROOF_SEARCH;
    const char *lead = searched ? "Why not sooner" : "Bottleneck";
    if (layout->makespan > 0 && detail && *detail)
        buffer_format(out, "%s: %s", plan->claimed ? "Reported bottleneck, not checked here" : lead,
                      detail);
}

void result_write_late_jobs(const Layout *layout, Buffer *out) {
    int32_t late = 0;
    Ticks worst = 0;
    for (JobIndex job = 0; job < layout->shop->job_count; job++) {
        Ticks tardiness = layout->job_spans[job].end - layout->shop->jobs[job].due;
        if (layout->job_spans[job].end > 0 && tardiness > 0) {
            late++;
            worst = MAX(worst, tardiness);
        }
    }
    if (late == 0)
        return;
    buffer_format(out, "%d %s late, by %s", late, late == 1 ? "job is" : "jobs are",
                  late == 1 ? "" : "up to ");
    label_write_duration(out, layout->clock, worst);
    buffer_text(out, ".");
}
