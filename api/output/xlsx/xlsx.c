#include "api/output/output.h"

#include <glib.h>

#include "api/output/xlsx/parts.h"
#include "api/vocabulary.h"

enum {
    HEADER_ROW = -1
};

/* One walk over the rows of a sheet. */
typedef struct {
    const Plan *plan;
    const ApiRequest *request;
    const Report *report;
    const Window *spans; /* of each job; the end is 0 for one without work */
    Arena *scratch;
    PlanRowWriter take_row;
    XlsxSheet *sheet;
} Walk;

static PlanValue number(bool known, ValueKind kind, int64_t value) {
    return (PlanValue){known ? kind : VALUE_EMPTY, NULL, value};
}

static void walk_plan(const Walk *walk) {
    plan_table_write(walk->plan, walk->request, walk->scratch->memory, walk->take_row, walk->sheet);
}

/* Which columns the sheet of jobs has. */
typedef struct {
    bool dates, dues, weights, delays;
} JobColumns;

/* `job` may be HEADER_ROW, and `delay` NULL. */
static void take_job(const Walk *walk, JobColumns has, JobIndex job, const Delay *delay) {
    const NamedShop *named = walk->plan->named;
    bool is_header = job == HEADER_ROW;
    Window span = is_header ? (Window){0} : walk->spans[job];
    Ticks due = is_header ? TICKS_NEVER : named->shop.jobs[job].due;
    int32_t weight = has.weights && !is_header ? named->shop.sequencing->jobs[job].weight : 0;
    const char *awaited = delay ? delay_awaited(named, delay).id : NULL;
    bool works = span.end > 0;
    bool is_due = due < TICKS_NEVER;
    const struct {
        const char *header;
        bool present;
        PlanValue value;
    } columns[] = {
        {"job", true, text_value(is_header ? NULL : named->job_ids[job])},
        {"start", !has.dates, number(works, VALUE_TICKS, span.start)},
        {"end", !has.dates, number(works, VALUE_TICKS, span.end)},
        {"due", !has.dates && has.dues, number(is_due, VALUE_TICKS, due)},
        {"start_at", has.dates, number(works, VALUE_INSTANT, span.start)},
        {"end_at", has.dates, number(works, VALUE_INSTANT, span.end)},
        {"due_at", has.dates && has.dues, number(is_due, VALUE_INSTANT, due)},
        {"lateness", has.dues, number(is_due && works, VALUE_TICKS, span.end - due)},
        {"tardiness", has.dues, number(is_due, VALUE_TICKS, works ? MAX(span.end - due, 0) : 0)},
        {"weight", has.weights, number(true, VALUE_COUNT, MAX(weight, 1))},
        {"waited_for", has.delays, text_value(awaited)},
        {"waited", has.delays, number(awaited, VALUE_TICKS, delay ? delay->waited : 0)},
    };
    PlanValue row[G_N_ELEMENTS(columns)];
    size_t count = 0;
    for (size_t index = 0; index < G_N_ELEMENTS(columns); index++)
        if (columns[index].present)
            row[count++] = is_header ? text_value(columns[index].header) : columns[index].value;
    walk->take_row(walk->sheet, row, count);
}

static void walk_jobs(const Walk *walk) {
    const Shop *shop = &walk->plan->named->shop;
    const Solution *solution = walk->plan->solution;
    JobColumns has = {walk->plan->named->clock->dated, shop_has_due(shop), shop_has_weights(shop),
                      solution->delay_count > 0};
    take_job(walk, has, HEADER_ROW, NULL);
    int32_t delays = 0;
    for (JobIndex job = 0; job < shop->job_count && !arena_should_stop(walk->scratch); job++) {
        bool waited = delays < solution->delay_count && solution->delays[delays].job == job;
        take_job(walk, has, job, waited ? &solution->delays[delays++] : NULL);
    }
}

static void take_figure(const Walk *walk, const char *name, PlanValue value) {
    if (value.kind != VALUE_EMPTY)
        walk->take_row(walk->sheet, (PlanValue[]){text_value(name), value}, 2);
}

static void take_bounds(const Walk *walk) {
    const Goals *goals = &walk->plan->solution->goals;
    for (int32_t index = 0; index < goals->count; index++) {
        const Goal *goal = &goals->items[index];
        char name[64];
        g_snprintf(name, sizeof name, "lower bound of %s", GOAL_NAMES[goal->kind]);
        take_figure(walk, name,
                    number(true, goal->kind == GOAL_OPERATORS ? VALUE_COUNT : VALUE_TICKS,
                           goal->lower_bound));
    }
    take_figure(walk, "bottleneck", text_value(walk->plan->bottleneck_detail));
}

static int64_t count_late_jobs(const Walk *walk) {
    const Shop *shop = &walk->plan->named->shop;
    int64_t count = 0;
    for (JobIndex job = 0; job < shop->job_count; job++)
        count += walk->spans[job].end > MAX(shop->jobs[job].due, 0);
    return count;
}

/* What a posted schedule claims of itself is left out. */
static void walk_summary(const Walk *walk) {
    const Plan *plan = walk->plan;
    const Shop *shop = &plan->named->shop;
    const Clock *clock = plan->named->clock;
    const Figures *figures = &plan->solution->figures;
    bool has_due = shop_has_due(shop);
    take_figure(walk, "figure", text_value("value"));
    if (!plan->claimed)
        take_figure(
            walk, "status",
            text_value(plan->solution->outcome == OUTCOME_OPTIMAL ? "optimal" : "feasible"));
    if (walk->report->reading)
        take_figure(walk, "reading", text_value(walk->report->reading));
    take_figure(walk, "time_unit", text_value(clock->unit_name));
    take_figure(walk, "start_at", number(clock->dated, VALUE_INSTANT, 0));
    take_figure(walk, "end_at", number(clock->dated, VALUE_INSTANT, figures->makespan));
    take_figure(walk, "makespan", number(true, VALUE_TICKS, figures->makespan));
    take_figure(walk, "jobs", number(true, VALUE_COUNT, shop->job_count));
    take_figure(walk, "late jobs", number(has_due, VALUE_COUNT, count_late_jobs(walk)));
    take_figure(walk, "max_tardiness", number(has_due, VALUE_TICKS, figures->max_tardiness));
    take_figure(walk, "total_tardiness", number(has_due, VALUE_TICKS, figures->total_tardiness));
    take_figure(walk, "total_flow_time",
                number(shop->sequencing && shop->sequencing->objective == OBJECTIVE_TOTAL_FLOW_TIME,
                       VALUE_TICKS, figures->total_flow_time));
    take_figure(walk, "operators", number(true, VALUE_COUNT, figures->operators));
    take_figure(walk, "interruptions", number(true, VALUE_COUNT, figures->interruptions));
    if (plan->changes)
        take_figure(walk, "moved", number(true, VALUE_COUNT, (int64_t)plan->changes->move_count));
    take_figure(walk, "warnings", number(true, VALUE_COUNT, (int64_t)walk->report->warning_count));
    if (!plan->claimed)
        take_bounds(walk);
}

static void walk_warnings(const Walk *walk) {
    walk->take_row(walk->sheet, (PlanValue[]){text_value("warning")}, 1);
    for (size_t index = 0; index < walk->report->warning_count; index++)
        walk->take_row(walk->sheet, (PlanValue[]){text_value(walk->report->warnings[index])}, 1);
}

static void walk_machines(const Walk *walk) {
    dispatch_write_list(walk->plan, OWNER_MACHINE, walk->scratch->memory, walk->take_row,
                        walk->sheet);
}

static void walk_people(const Walk *walk) {
    dispatch_write_list(walk->plan, OWNER_CREW, walk->scratch->memory, walk->take_row, walk->sheet);
}

static const struct {
    const char *name;
    void (*walk)(const Walk *walk);
    bool is_prose;
    bool is_optional; /* it and those after it are left out if it is empty or does not fit */
} SHEETS[] = {
    {"Plan", walk_plan, false},
    {"Jobs", walk_jobs, false},
    {"Summary", walk_summary, true},
    {"Warnings", walk_warnings, true},
    {"Dispatch by machine", walk_machines, .is_optional = true},
    {"Dispatch by person", walk_people, .is_optional = true},
};

enum {
    SHEET_COUNT = G_N_ELEMENTS(SHEETS)
};

const char *xlsx_plan_sheet_name(size_t index) {
    return SHEETS[index].is_optional ? NULL : SHEETS[index].name;
}

static void walk_sheet(void *context, size_t index, PlanRowWriter take_row, XlsxSheet *sheet) {
    Walk *walk = context;
    walk->take_row = take_row;
    walk->sheet = sheet;
    SHEETS[index].walk(walk);
}

bool xlsx_write_plan(const Plan *plan, const ApiRequest *request, Report *report, Buffer *out) {
    Arena scratch = arena_open(out->arena->memory);
    Walk walk = {plan, request, report, plan_job_spans(plan, &scratch), &scratch};
    XlsxSheet sheets[SHEET_COUNT];
    for (size_t index = 0; index < SHEET_COUNT; index++)
        sheets[index] = (XlsxSheet){plan->named->clock,
                                    {SHEETS[index].name, .has_filter = !SHEETS[index].is_prose},
                                    .is_prose = SHEETS[index].is_prose,
                                    .is_optional = SHEETS[index].is_optional};
    XlsxBook book = {sheets, SHEET_COUNT, walk_sheet, &walk, "csv"};
    bool written = walk.spans && xlsx_write_book(book, report, out);
    arena_close(&scratch);
    return written;
}
