#include "api/output/output.h"

#include <glib.h>

#include "api/json/write.h"

enum {
    MOST_COLUMNS = 16
};

typedef struct {
    const NamedShop *named;
    OwnerKind kind;
    const PlannedOperation *operations;
    Staff staff;
    bool has_units;
    Buffer day, setup; /* the words of a row */
} List;

static const char *task_of(const List *list, const Activity *activity) {
    const Segment *span = &activity->span;
    if (span->operation < 0 || activity->setup)
        return activity->setup ? "setup" : "maintenance";
    if (span->start > list->operations[span->operation].span.start)
        return "continue";
    return shop_capacity(&list->named->shop, span->machine) ? "load" : "work";
}

static const char *setup_of(List *list, const Setup *setup) {
    const char *const *families = list->named->family_ids;
    list->setup.size = 0;
    if (setup->from != NO_FAMILY)
        buffer_format(&list->setup, "from %s%s", families[setup->from], setup->to ? " " : "");
    if (setup->to != NO_FAMILY)
        buffer_format(&list->setup, "to %s", families[setup->to]);
    return buffer_string(&list->setup);
}

static const char *day_of(List *list, Ticks time) {
    const Clock *clock = list->named->clock;
    struct tm day = wall_time_fields(clock_to_wall(clock, clock_unix_time(clock, time)));
    list->day.size = 0;
    buffer_format(&list->day, "%04d-%02d-%02d", day.tm_year + 1900, day.tm_mon + 1, day.tm_mday);
    return buffer_string(&list->day);
}

/* Without an activity, it is the header. */
static void take_row(List *list, const Activity *activity, PlanRowWriter take, void *context) {
    const NamedShop *named = list->named;
    const Shop *shop = &named->shop;
    const Segment span = activity ? activity->span : (Segment){.operation = -1};
    const Assignment *given = activity ? activity->assignment : NULL;
    bool of_crews = list->kind == OWNER_CREW;
    bool dated = named->clock->dated;
    bool is_work = span.operation >= 0;
    bool has_units = activity && shop->machines[span.machine].units > 1;
    const struct {
        const char *header;
        bool present;
        PlanValue value;
    } columns[] = {
        {"person", of_crews, text_value(given ? named->crew_ids[given->crew] : NULL)},
        {"machine", true, text_value(activity ? named->machine_ids[span.machine] : NULL)},
        {"unit", list->has_units, {has_units ? VALUE_COUNT : VALUE_EMPTY, NULL, span.unit + 1}},
        {"day", dated, text_value(dated ? day_of(list, span.start) : NULL)},
        {dated ? "start_at" : "start", true, {dated ? VALUE_INSTANT : VALUE_TICKS, 0, span.start}},
        {dated ? "end_at" : "end", true, {dated ? VALUE_INSTANT : VALUE_TICKS, 0, span.end}},
        {"task", true, text_value(activity ? task_of(list, activity) : NULL)},
        {"job", true,
         text_value(is_work ? named->job_ids[shop->operations[span.operation].job] : NULL)},
        {"operation", true, text_value(is_work ? named->operation_ids[span.operation] : NULL)},
        {"setup", shop->sequencing,
         text_value(activity && activity->setup ? setup_of(list, activity->setup) : NULL)},
        {"tools", shop_tool_count(shop) > 0,
         text_value(is_work ? staff_tools(&list->staff, span.operation) : NULL)},
        {"people", !of_crews && shop->names_crews,
         text_value(is_work && !of_crews ? staff_operators(&list->staff, &span) : NULL)},
        {"skill", of_crews,
         text_value(given && given->skill ? named->skill_ids[given->skill] : NULL)},
    };
    PlanValue row[G_N_ELEMENTS(columns)];
    size_t count = 0;
    for (size_t index = 0; index < G_N_ELEMENTS(columns); index++)
        if (columns[index].present)
            row[count++] = activity ? columns[index].value : text_value(columns[index].header);
    take(context, row, count);
}

void dispatch_write_list(const Plan *plan, OwnerKind kind, Memory *memory, PlanRowWriter take,
                         void *context) {
    const Shop *shop = &plan->named->shop;
    Arena scratch = arena_open(memory);
    const PlannedOperation *operations = plan_operations(plan, &scratch);
    List list = {plan->named,
                 kind,
                 operations,
                 staff_open(plan, &scratch),
                 .day.arena = &scratch,
                 .setup.arena = &scratch};
    for (MachineIndex machine = 0; machine < shop->machine_count; machine++)
        list.has_units |= shop->machines[machine].units > 1;
    take_row(&list, NULL, take, context);
    Activities all =
        operations ? plan_activities(plan, operations, kind, &scratch) : (Activities){0};
    for (size_t i = 0; i < all.count && !arena_should_stop(&scratch); i++) {
        /* A person who loads a machine needs to know every member. */
        Activity activity = all.items[i];
        do {
            take_row(&list, &activity, take, context);
            if (kind == OWNER_CREW && !activity.setup)
                activity.span.operation = operations[activity.span.operation].next_in_load;
        } while (activity.span.operation != all.items[i].span.operation);
    }
    arena_close(&scratch);
}

typedef struct {
    const Clock *clock;
    Buffer *out;
    const char *keys[MOST_COLUMNS];
    size_t row_count;
} JsonList;

/* An object with a member for each cell that is not empty. The first cell never is. */
static void write_object(void *context, const PlanValue *values, size_t count) {
    JsonList *list = context;
    Buffer *out = list->out;
    if (list->row_count++ == 0) {
        for (size_t i = 0; i < count; i++)
            list->keys[i] = values[i].text;
        return;
    }
    buffer_text(out, list->row_count > 2 ? ",{" : "{");
    for (size_t i = 0; i < count; i++) {
        if (values[i].kind == VALUE_TEXT) {
            buffer_format(out, "%s\"%s\":", i ? "," : "", list->keys[i]);
            json_write_string(out, values[i].text);
        } else if (values[i].kind == VALUE_COUNT) {
            buffer_format(out, ",\"%s\":%d", list->keys[i], (int)values[i].number);
        } else if (values[i].kind == VALUE_TICKS) {
            schedule_write_time(list->clock, list->keys[i], values[i].number, out);
        } else if (values[i].kind == VALUE_INSTANT) {
            schedule_write_instant(list->clock, list->keys[i], values[i].number, out);
        }
    }
    buffer_text(out, "}");
}

void dispatch_write(const Plan *plan, const Report *report, Buffer *out) {
    buffer_text(out, "{\"machines\":[");
    dispatch_write_list(plan, OWNER_MACHINE, out->arena->memory, write_object,
                        &(JsonList){plan->named->clock, out});
    buffer_text(out, "],\"people\":[");
    dispatch_write_list(plan, OWNER_CREW, out->arena->memory, write_object,
                        &(JsonList){plan->named->clock, out});
    buffer_text(out, "]");
    schedule_write_warnings(report, out);
    buffer_text(out, "}");
}
