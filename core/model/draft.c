#include "core/model/draft.h"

#include "core/model/solution.h"

bool draft_tidy(Draft *draft, const Model *model) {
    Arena scratch = arena_open(model->memory);
    Segment **latest = ARENA_NEW(&scratch, Segment *, (size_t)model->unit_count);
    if (!latest)
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < draft->count; i++) {
        Segment run = draft->runs[i];
        if (run.start == run.end)
            continue;
        Segment *before = latest[run.unit];
        if (before && before->operation == run.operation && before->end == run.start) {
            before->end = run.end;
        } else {
            latest[run.unit] = &draft->runs[kept];
            draft->runs[kept++] = run;
        }
    }
    draft->count = kept;
    arena_close(&scratch);
    return true;
}

void draft_job_spans(const Draft *draft, const Model *model, Window *spans) {
    for (int32_t job = 0; job < model->job_count; job++)
        spans[job] = (Window){0};
    for (size_t i = 0; i < draft->count; i++) {
        const Segment *run = &draft->runs[i];
        Window *span = &spans[model->tasks[run->operation].job];
        span->start = span->end > 0 ? span->start : run->start;
        span->end = ticks_max(span->end, run->end);
    }
}

bool draft_publish(Draft *draft, const Model *model, Arena *arena, Schedule *schedule) {
    OperationIndex first_service = model->shop->operation_count;
    size_t services = 0;
    for (size_t i = 0; model->task_count > first_service && i < draft->count; i++)
        services += draft->runs[i].operation >= first_service;
    *schedule = (Schedule){draft->runs, ARENA_NEW(arena, Service, services), 0, 0};
    if (!schedule->services)
        return false;
    for (size_t i = 0; i < draft->count; i++) {
        Segment run = draft->runs[i];
        run.unit -= model->first_unit[run.machine];
        if (run.operation < first_service)
            schedule->segments[schedule->segment_count++] = run;
        else
            schedule->services[schedule->service_count++] =
                (Service){run.start, run.end, run.machine, run.unit, 0};
    }
    return services == 0 || technicians_name(schedule, model->unit_count, model->memory);
}
