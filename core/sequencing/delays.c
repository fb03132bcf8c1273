#include "core/sequencing/delays.h"

typedef struct {
    Ticks ready; /* the end of the job's last segment so far, plus its operation's wait */
    Ticks end;
    OperationIndex latest; /* the operation of that segment */
    Delay for_job;
} JobState;

typedef struct {
    Ticks waited;
    MachineIndex machine;
} Visit;

static void begin_job(const Problem *problem, JobState *jobs, JobIndex job) {
    Ticks release = problem->jobs[job].release;
    jobs[job].for_job = (Delay){job, NONE, NONE, 0};
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, job); a++) {
        JobIndex before = arcs_item(&problem->jobs_before, job, a);
        if (jobs[before].ready - release > jobs[job].for_job.waited)
            jobs[job].for_job = (Delay){job, NONE, before, jobs[before].ready - release};
    }
    jobs[job].ready = release + jobs[job].for_job.waited;
    jobs[job].latest = NONE;
}

static void follow_segments(const Problem *problem, const Schedule *schedule, JobState *jobs,
                            Visit *visits) {
    const Shop *shop = problem->shop;
    for (size_t s = 0; s < schedule->segment_count; s++) {
        const Segment *segment = &schedule->segments[s];
        JobIndex index = shop->operations[segment->operation].job;
        JobState *job = &jobs[index];
        if (job->end == 0)
            begin_job(problem, jobs, index);
        if (segment->operation != job->latest) {
            visits[segment->operation].waited += ticks_max(0, segment->start - job->ready);
            visits[segment->operation].machine = segment->machine;
        }
        job->latest = segment->operation;
        job->end = segment->end;
        job->ready = segment->end + shop->sequencing->operations[segment->operation].wait;
    }
}

/* The job's longest delay: `longest`, or its total time in one machine's queue. `totals` is scratch
 * space with a 0 for each machine, and is left that way. */
static Delay longest_delay(const Job *job, Delay longest, const Visit *visits, Ticks *totals) {
    const Visit *first = visits + job->first_operation;
    for (const Visit *visit = first; visit < first + job->operation_count; visit++) {
        totals[visit->machine] += visit->waited;
        if (totals[visit->machine] > longest.waited)
            longest = (Delay){longest.job, visit->machine, NONE, totals[visit->machine]};
    }
    for (const Visit *visit = first; visit < first + job->operation_count; visit++)
        totals[visit->machine] = 0;
    return longest;
}

void delays_explain(const Problem *problem, Solution *solution, Arena *result) {
    const Shop *shop = problem->shop;
    Arena scratch = arena_open(result->memory);
    JobState *jobs = ARENA_NEW(&scratch, JobState, (size_t)shop->job_count);
    Visit *visits = ARENA_NEW(&scratch, Visit, (size_t)shop->operation_count);
    Ticks *totals = ARENA_NEW(&scratch, Ticks, (size_t)shop->machine_count);
    Delay *delays = ARENA_NEW(result, Delay, (size_t)shop->job_count);
    if (delays)
        follow_segments(problem, &solution->schedule, jobs, visits);
    for (JobIndex j = 0; delays && j < shop->job_count; j++)
        if (jobs[j].end > 0 && jobs[j].end > shop->jobs[j].due)
            delays[solution->delay_count++] =
                longest_delay(&shop->jobs[j], jobs[j].for_job, visits, totals);
    solution->delays = delays;
    arena_close(&scratch);
}
