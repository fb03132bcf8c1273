/* Bounds on the makespan that take one division: some work, over the units or people who can do it
 * (Gonzalez and Sahni 1976). Each raises the solution's lower bound if it can, and then becomes its
 * bottleneck. Linear in the tasks. */
#include "core/bounds/bounds.h"

void closed_form_raise(Solution *solution, Bottleneck bottleneck) {
    Ticks bound = ticks_shared(bottleneck.work, bottleneck.width);
    if (bound > solution->lower_bound) {
        solution->lower_bound = bound;
        solution->bottleneck = bottleneck;
    }
}

void closed_form_by_job(const Model *model, JobIndex *longest, Solution *solution) {
    for (JobIndex j = 1; j < model->shop->job_count; j++)
        if (model->job_work[j] > model->job_work[*longest])
            *longest = j;
    if (model->shop->job_count > 0)
        closed_form_raise(solution, (Bottleneck){BOTTLENECK_JOB, .jobs = longest, .job_count = 1,
                                                 .work = model->job_work[*longest], .width = 1});
}

void closed_form_by_machine(const Model *model, Ticks *load, MachineIndex *fullest,
                            Solution *solution) {
    for (int32_t t = 0; t < model->task_count; t++)
        if (model->tasks[t].choice_count == 1)
            load[model_choices(model, t)[0]] += model->tasks[t].duration;
    for (MachineIndex m = 0; m < model->shop->machine_count; m++) {
        int32_t units = model->shop->machines[m].units;
        if (ticks_shared(load[m], units) <= solution->lower_bound)
            continue;
        *fullest = m;
        closed_form_raise(solution,
                          (Bottleneck){BOTTLENECK_MACHINES, .machines = fullest, .machine_count = 1,
                                       .work = load[m], .width = units});
    }
}

void closed_form_by_people(const Model *model, Solution *solution) {
    closed_form_raise(solution,
                      (Bottleneck){BOTTLENECK_OPERATORS, .work = model->work[POOL_OPERATORS],
                                   .width = model->people[POOL_OPERATORS]});
    closed_form_raise(solution,
                      (Bottleneck){BOTTLENECK_TECHNICIANS, .work = model->work[POOL_TECHNICIANS],
                                   .width = model->people[POOL_TECHNICIANS]});
}
