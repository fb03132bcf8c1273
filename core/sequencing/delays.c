/* A job waits from when an operation is ready until it starts. The waits at each machine are added
 * up, and the longest total is named. Where the work there needs a skill or a tool, a few moments
 * of each wait are looked at, and whatever was lacking more often than the machine takes the blame.
 */
#include "core/sequencing/delays.h"

#include "core/sequencing/bounds/heads.h"

enum {
    MOMENTS = 16
};

typedef struct {
    Ticks ready; /* the latest end of the job's segments so far, with its operation's wait */
    Ticks end;
    OperationIndex latest; /* the operation of the last segment */
    OperationIndex last;   /* the one that sets `end` */
    Delay for_job;
} JobState;

typedef struct {
    Ticks waited;
    Window wait; /* before its first segment */
    int32_t task;
    MachineIndex machine;
    bool has_setup;
} Visit;

typedef struct {
    const Problem *problem;
    Timetable *timetable;
    JobState *jobs;
    Visit *visits;     /* per operation */
    Ticks *totals;     /* per machine; all 0 between jobs */
    Profile *machines; /* their busy units; NULL without skills and tools */
} Delays;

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

static void follow_segments(const Delays *delays, const Schedule *schedule) {
    const Shop *shop = delays->problem->shop;
    for (size_t s = 0; s < schedule->segment_count; s++) {
        const Segment *segment = &schedule->segments[s];
        JobIndex index = shop->operations[segment->operation].job;
        JobState *job = &delays->jobs[index];
        Visit *visit = &delays->visits[segment->operation];
        if (job->end == 0)
            begin_job(delays->problem, delays->jobs, index);
        visit->machine = segment->machine;
        bool parallel = delays->problem->jobs[index].parallel;
        if (segment->operation != job->latest && !(parallel && delays->timetable)) {
            visit->wait = (Window){job->ready, segment->start};
            visit->waited += ticks_max(0, window_length(visit->wait));
        }
        job->latest = segment->operation;
        job->last = segment->end > job->end ? segment->operation : job->last;
        job->end = ticks_max(job->end, segment->end);
        Ticks ready = segment->end + shop->sequencing->operations[segment->operation].wait;
        job->ready = parallel ? ticks_max(job->ready, ready) : ready;
    }
}

/* In a parallel job only the waits on the path to its end count. Keeping behind a predecessor's
 * lots is no wait. */
static void follow_critical_path(const Delays *delays, JobIndex job) {
    const Problem *problem = delays->problem;
    const TaskTimes *times = delays->timetable->times;
    for (int32_t t = delays->visits[delays->jobs[job].last].task; t != NONE;) {
        int32_t before = times[t].job_before;
        before = before != NONE && problem->tasks[before].job == job ? before : NONE;
        Visit *visit = &delays->visits[problem->tasks[t].operation];
        visit->wait = (Window){times[t].ready, times[t].span.start};
        if (before != NONE)
            visit->wait.start = ticks_max(
                visit->wait.start, times[before].span.end + problem->tasks[before].wait +
                                       last_lot(problem, before, t) - window_length(times[t].span));
        visit->waited = ticks_max(0, window_length(visit->wait));
        t = before;
    }
}

static Profile *book_machines(const Problem *problem, const Schedule *schedule, Arena *arena) {
    Profile *machines = ARENA_NEW(arena, Profile, (size_t)problem->shop->machine_count);
    for (MachineIndex m = 0; m < problem->shop->machine_count && !arena_failed(arena); m++) {
        machines[m].arena = arena;
        Steps units = steps_constant(problem->machines[m].unit_count, arena);
        if (units.items)
            profile_reset(&machines[m], units, UNLIMITED);
    }
    for (size_t s = 0; s < schedule->segment_count && !arena_failed(arena); s++) {
        const Segment *segment = &schedule->segments[s];
        if (s == 0 || segment->load == 0 || segment->load != segment[-1].load)
            profile_book(&machines[segment->machine], (Window){segment->start, segment->end}, 1);
    }
    for (size_t s = 0; s < schedule->setup_count && !arena_failed(arena); s++) {
        const Setup *setup = &schedule->setups[s];
        profile_book(&machines[setup->machine], (Window){setup->start, setup->end}, 1);
    }
    return machines;
}

/* Something that work needs: the sum of what several resources have free must reach `amount`. */
typedef struct {
    Profile *profiles;
    const int32_t *places; /* in `profiles` */
    int32_t count, amount;
} Want;

/* For how much of the wait, in the machine's working time, it was lacking. */
static Ticks time_lacking(const Delays *delays, const Visit *visit, Want want) {
    const WorkingTime *hours = delays->problem->machines[visit->machine].hours;
    Ticks first = working_time_before(hours, visit->wait.start);
    Ticks length = working_time_before(hours, visit->wait.end) - first;
    Ticks part = ticks_shared(length, MOMENTS);
    Ticks lacking = 0;
    for (Ticks worked = 0; worked < length; worked += part) {
        Ticks end = working_time_reaches(hours, first + ticks_min(worked + part / 2 + 1, length));
        Ticks spare = 0;
        for (int32_t i = 0; i < want.count && spare < want.amount; i++)
            spare += profile_spare(&want.profiles[want.places[i]], (Window){end - 1, end}).amount;
        lacking += spare < want.amount ? part : 0;
    }
    return lacking;
}

/* Names the skill or tool, if any, that was lacking for longer than the machine was busy. */
static void blame(const Delays *delays, const Visit *visit, Delay *delay) {
    const Problem *problem = delays->problem;
    Profile *profiles = delays->timetable->partial.profiles;
    Ticks longest = time_lacking(delays, visit, (Want){delays->machines, &visit->machine, 1, 1});
    const OperationRules *rules = task_rules(problem, visit->task);
    for (int32_t u = 0; u < rules->tool_count; u++) {
        const ToolUse *use = &rules->tools[u];
        Ticks time =
            time_lacking(delays, visit, (Want){profiles + FIRST_TOOL, &use->tool, 1, use->count});
        delay->tool = time > longest ? use->tool : delay->tool;
        delay->lacks_tool |= time > longest;
        longest = ticks_max(longest, time);
    }
    int32_t mode = problem->tasks[visit->task].first_mode;
    while (problem->modes[mode].machine != visit->machine)
        mode++;
    const Needs parts[] = {mode_staffing(problem, mode)->needs,
                           problem->machines[visit->machine].setup_staffing.needs};
    for (int part = 0; part <= visit->has_setup; part++) {
        for (int32_t n = 0; n < parts[part].count; n++) {
            Need need = parts[part].items[n];
            int32_t count = need.skill == ANY_SKILL ? 0 : arcs_count(&problem->skilled, need.skill);
            if (count == 0)
                continue;
            const CrewIndex *crews = problem->skilled.items + problem->skilled.first[need.skill];
            Ticks time =
                time_lacking(delays, visit,
                             (Want){profiles + problem->first_crew, crews, count, need.hundredths});
            delay->skill = time > longest ? need.skill : delay->skill;
            delay->lacks_tool &= time <= longest;
            longest = ticks_max(longest, time);
        }
    }
}

/* The job's longest delay: for another job, or its total time in one machine's queue. */
static Delay longest_delay(const Delays *delays, JobIndex index) {
    const Job *job = &delays->problem->shop->jobs[index];
    if (delays->problem->jobs[index].parallel && delays->timetable)
        follow_critical_path(delays, index);
    Delay longest = delays->jobs[index].for_job;
    const Visit *first = delays->visits + job->first_operation;
    for (const Visit *visit = first; visit < first + job->operation_count; visit++) {
        delays->totals[visit->machine] += visit->waited;
        if (delays->totals[visit->machine] > longest.waited)
            longest = (Delay){index, visit->machine, NONE, delays->totals[visit->machine]};
    }
    const Visit *worst = NULL;
    for (const Visit *visit = first; visit < first + job->operation_count; visit++) {
        delays->totals[visit->machine] = 0;
        if (visit->machine == longest.machine && visit->waited > (worst ? worst->waited : 0))
            worst = visit;
    }
    if (worst && delays->machines && delays->problem->tasks[worst->task].pin == NONE)
        blame(delays, worst, &longest);
    return longest;
}

void delays_explain(const Problem *problem, Timetable *timetable, Solution *solution,
                    Arena *result) {
    const Shop *shop = problem->shop;
    const Schedule *schedule = &solution->schedule;
    Arena scratch = arena_open(result->memory);
    Delays delays = {problem, timetable, ARENA_NEW(&scratch, JobState, (size_t)shop->job_count),
                     ARENA_NEW(&scratch, Visit, (size_t)shop->operation_count),
                     ARENA_NEW(&scratch, Ticks, (size_t)shop->machine_count)};
    if (timetable && (problem->books_by_crew || problem->tool_uses > 0))
        delays.machines = book_machines(problem, schedule, &scratch);
    Delay *found = ARENA_NEW(result, Delay, (size_t)shop->job_count);
    for (int32_t t = 0; found && t < problem->production_count; t++)
        delays.visits[problem->tasks[t].operation].task = t;
    for (size_t s = 0; found && s < schedule->setup_count; s++)
        delays.visits[schedule->setups[s].operation].has_setup = true;
    if (found)
        follow_segments(&delays, schedule);
    for (JobIndex j = 0; found && j < shop->job_count; j++)
        if (delays.jobs[j].end > 0 && delays.jobs[j].end > shop->jobs[j].due)
            found[solution->delay_count++] = longest_delay(&delays, j);
    solution->delays = found;
    arena_close(&scratch);
}
