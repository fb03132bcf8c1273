#include "api/output/xlsx/parts.h"

#include "api/vocabulary.h"

/* Which columns the sheet of jobs has. */
typedef struct {
    bool dates, dues, weights, delays;
} JobColumns;

/* `job` is -1 for the header, and `delay` may be NULL. */
static void add_job(const Plan *plan, JobColumns has, JobIndex job, const Delay *delay,
                    Rows *rows) {
    const NamedShop *named = plan->named;
    Window span = job < 0 ? (Window){0} : plan->job_spans[job];
    Ticks due = job < 0 ? TICKS_NEVER : named->shop.jobs[job].due;
    int32_t weight = has.weights && job >= 0 ? named->shop.sequencing->jobs[job].weight : 1;
    const char *awaited = delay ? delay_awaited(named, delay).id : NULL;
    ValueKind times = has.dates ? VALUE_INSTANT : VALUE_TICKS;
    bool works = span.end > 0;
    bool is_due = due < TICKS_NEVER;
    const PlanColumn columns[] = {
        {"job", true, id_value(named->job_ids, job)},
        {has.dates ? "start_at" : "start", true, value_if(works, times, span.start)},
        {has.dates ? "end_at" : "end", true, value_if(works, times, span.end)},
        {has.dates ? "due_at" : "due", has.dues, value_if(is_due, times, due)},
        {"lateness", has.dues, value_if(is_due && works, VALUE_TICKS, span.end - due)},
        {"tardiness", has.dues, value_if(is_due, VALUE_TICKS, works ? MAX(span.end - due, 0) : 0)},
        {"weight", has.weights, value_if(true, VALUE_COUNT, weight)},
        {"waited_for", has.delays, text_value(awaited)},
        {"waited", has.delays, value_if(awaited, VALUE_TICKS, delay ? delay->waited : 0)},
    };
    rows_add(rows, columns, G_N_ELEMENTS(columns));
}

static void write_jobs(const Plan *plan, Rows *rows) {
    const Shop *shop = &plan->named->shop;
    const Solution *solution = plan->solution;
    JobColumns has = {plan->named->clock->dated, shop_has_due(shop), shop_has_weights(shop),
                      solution->delay_count > 0};
    int32_t delays = 0;
    for (JobIndex job = -1; job < shop->job_count && !arena_should_stop(plan->arena); job++) {
        bool waited = delays < solution->delay_count && solution->delays[delays].job == job;
        add_job(plan, has, job, waited ? &solution->delays[delays++] : NULL, rows);
    }
}

static void add_figure(const Rows *rows, const char *name, PlanValue value) {
    if (value.kind != VALUE_EMPTY)
        rows->take(rows->context, (PlanValue[]){text_value(name), value}, 2);
}

/* What a posted schedule claims of itself is left out. */
static void write_summary(const Plan *plan, const Report *report, const Rows *rows) {
    const Shop *shop = &plan->named->shop;
    const Clock *clock = plan->named->clock;
    const Figures *figures = &plan->solution->figures;
    const Goals *goals = &plan->solution->goals;
    bool has_due = shop_has_due(shop);
    bool by_flow_time =
        shop->sequencing && shop->sequencing->objective == OBJECTIVE_TOTAL_FLOW_TIME;
    add_figure(rows, "figure", text_value("value"));
    add_figure(rows, "status", text_value(plan->claimed ? NULL : status_of(plan->solution)));
    add_figure(rows, "reading", text_value(report->reading));
    add_figure(rows, "time_unit", text_value(clock->unit_name));
    add_figure(rows, "start_at", value_if(clock->dated, VALUE_INSTANT, 0));
    add_figure(rows, "end_at", value_if(clock->dated, VALUE_INSTANT, figures->makespan));
    add_figure(rows, "makespan", value_if(true, VALUE_TICKS, figures->makespan));
    add_figure(rows, "jobs", value_if(true, VALUE_COUNT, shop->job_count));
    add_figure(rows, "late jobs", value_if(has_due, VALUE_COUNT, plan_late_jobs(plan)));
    add_figure(rows, "max_tardiness", value_if(has_due, VALUE_TICKS, figures->max_tardiness));
    add_figure(rows, "total_tardiness", value_if(has_due, VALUE_TICKS, figures->total_tardiness));
    add_figure(rows, "total_flow_time",
               value_if(by_flow_time, VALUE_TICKS, figures->total_flow_time));
    add_figure(rows, "operators", value_if(true, VALUE_COUNT, figures->operators));
    add_figure(rows, "interruptions", value_if(true, VALUE_COUNT, figures->interruptions));
    if (plan->changes)
        add_figure(rows, "moved", value_if(true, VALUE_COUNT, (int64_t)plan->changes->move_count));
    add_figure(rows, "warnings", value_if(true, VALUE_COUNT, (int64_t)report->warning_count));
    for (const Goal *goal = goals->items; goal < goals->items + goals->count; goal++) {
        ValueKind kind = goal->kind == GOAL_OPERATORS ? VALUE_COUNT : VALUE_TICKS;
        add_figure(rows, phrase_format("lower bound of %s", GOAL_NAMES[goal->kind]).text,
                   value_if(!plan->claimed, kind, goal->lower_bound));
    }
    add_figure(rows, "bottleneck", text_value(plan->claimed ? NULL : plan->bottleneck_detail));
}

static void write_warnings(const Report *report, const Rows *rows) {
    rows->take(rows->context, (PlanValue[]){text_value("warning")}, 1);
    for (size_t index = 0; index < report->warning_count; index++)
        rows->take(rows->context, (PlanValue[]){text_value(report->warnings[index])}, 1);
}

enum {
    PLAN,
    JOBS,
    SUMMARY,
    WARNINGS,
    BY_MACHINE,
    BY_PERSON,
    SHEET_COUNT,
};

static const char *const SHEET_NAMES[SHEET_COUNT] = {
    "Plan", "Jobs", "Summary", "Warnings", "Dispatch by machine", "Dispatch by person"};

const char *xlsx_plan_sheet_name(size_t index) {
    return index < BY_MACHINE ? SHEET_NAMES[index] : NULL;
}

typedef struct {
    const Plan *plan;
    const TableOptions *options;
    const Report *report;
} Contents;

static void walk_sheet(void *context, size_t index, PlanRowWriter take_row, XlsxSheet *sheet) {
    const Contents *contents = context;
    Rows rows = {take_row, sheet, index == PLAN ? contents->options : NULL};
    if (index == PLAN)
        plan_table_write(contents->plan, &rows);
    else if (index == JOBS)
        write_jobs(contents->plan, &rows);
    else if (index == SUMMARY)
        write_summary(contents->plan, contents->report, &rows);
    else if (index == WARNINGS)
        write_warnings(contents->report, &rows);
    else
        dispatch_write_list(contents->plan, index == BY_MACHINE ? OWNER_MACHINE : OWNER_CREW,
                            &rows);
}

bool xlsx_write_plan(const Plan *plan, const TableOptions *options, Report *report, Buffer *out) {
    XlsxSheet sheets[SHEET_COUNT];
    for (size_t index = 0; index < SHEET_COUNT; index++)
        sheets[index] = (XlsxSheet){plan->named->clock, SHEET_NAMES[index],
                                    .is_prose = index == SUMMARY || index == WARNINGS,
                                    .is_optional = index >= BY_MACHINE};
    Contents contents = {plan, options, report};
    return xlsx_write_book((XlsxBook){sheets, SHEET_COUNT, walk_sheet, &contents, "csv"}, report,
                           out);
}
