#include "api/output/output.h"

typedef struct {
    const NamedShop *named;
    Rows *rows;
    bool of_crews;
    const PlannedOperation *operations;
    Staff staff;
    Buffer setup; /* the words of a row */
    bool has_units;
} List;

static const char *task_of(const List *list, const Activity *it) {
    if (it->kind != ACTIVITY_WORK)
        return it->kind == ACTIVITY_SETUP ? "setup" : "maintenance";
    if (it->time.start > list->operations[it->operation].time.start)
        return "continue";
    return shop_capacity(&list->named->shop, it->machine) ? "load" : "work";
}

static const char *setup_of(List *list, const Activity *it) {
    const char *const *families = list->named->family_ids;
    list->setup.size = 0;
    if (it->from != NO_FAMILY)
        buffer_format(&list->setup, "from %s%s", families[it->from], it->to ? " " : "");
    if (it->to != NO_FAMILY)
        buffer_format(&list->setup, "to %s", families[it->to]);
    return buffer_string(&list->setup);
}

static void add_row(List *list, const Activity *it) {
    const NamedShop *named = list->named;
    const Shop *shop = &named->shop;
    bool of_crews = list->of_crews;
    bool dated = named->clock->dated;
    ValueKind times = dated ? VALUE_INSTANT : VALUE_TICKS;
    bool has_units = it->machine >= 0 && shop->machines[it->machine].units > 1;
    Phrase day = phrase_wall_time("%Y-%m-%d", clock_wall_time(named->clock, it->time.start));
    const PlanColumn columns[] = {
        {"person", of_crews, id_value(named->crew_ids, of_crews ? it->crew : -1)},
        {"machine", true, id_value(named->machine_ids, it->machine)},
        {"unit", list->has_units, value_if(has_units, VALUE_COUNT, it->unit + 1)},
        {"day", dated, text_value(day.text)},
        {dated ? "start_at" : "start", true, value_if(true, times, it->time.start)},
        {dated ? "end_at" : "end", true, value_if(true, times, it->time.end)},
        {"task", true, text_value(task_of(list, it))},
        {"job", true, text_value(job_id_of(named, it->operation))},
        {"operation", true, id_value(named->operation_ids, it->operation)},
        {"setup", shop->sequencing, text_value(setup_of(list, it))},
        {"tools", shop_tool_count(shop) > 0, staff_tools(&list->staff, it->operation)},
        {"people", !of_crews && shop->names_crews,
         staff_operators(&list->staff, of_crews ? &NO_ACTIVITY : it)},
        {"skill", of_crews, id_value(named->skill_ids, it->skill)},
    };
    rows_add(list->rows, columns, G_N_ELEMENTS(columns));
}

void dispatch_write_list(const Plan *plan, OwnerKind kind, Rows *rows) {
    const Shop *shop = &plan->named->shop;
    Arena scratch = arena_open(plan->arena->memory);
    List list = {plan->named,
                 rows,
                 kind == OWNER_CREW,
                 plan_operations(plan, &scratch),
                 staff_open(plan, &scratch),
                 .setup.arena = &scratch};
    for (MachineIndex machine = 0; machine < shop->machine_count; machine++)
        list.has_units |= shop->machines[machine].units > 1;
    add_row(&list, &NO_ACTIVITY);
    Activities all = plan_activities(plan, list.operations, kind, &scratch);
    for (size_t i = 0; i < all.count && !arena_should_stop(&scratch); i++) {
        /* A person who loads a machine needs to know every member. */
        Activity activity = all.items[i];
        do {
            add_row(&list, &activity);
            if (list.of_crews && activity.kind == ACTIVITY_WORK)
                activity.operation = list.operations[activity.operation].next_in_load;
        } while (activity.operation != all.items[i].operation);
    }
    arena_close(&scratch);
}

typedef struct {
    const Clock *clock;
    Buffer *out;
    PlanValue header[MOST_PLAN_COLUMNS];
} JsonList;

/* An object with a member for each cell that is not empty. */
static void write_object(void *context, const PlanValue *values, size_t count) {
    JsonList *list = context;
    if (!list->header[0].text) {
        memcpy(list->header, values, count * sizeof *values);
        return;
    }
    json_add(list->out, NULL, "{");
    for (size_t i = 0; i < count; i++) {
        Phrase room;
        bool is_number = values[i].kind == VALUE_COUNT || values[i].kind == VALUE_TICKS;
        if (values[i].kind != VALUE_EMPTY)
            (is_number ? json_add : json_add_string)(list->out, list->header[i].text,
                                                     value_spell(list->clock, values[i], &room));
    }
    buffer_text(list->out, "}");
}

void dispatch_write(const Plan *plan, const Report *report, Buffer *out) {
    const Clock *clock = plan->named->clock;
    buffer_text(out, "{\"machines\":[");
    dispatch_write_list(plan, OWNER_MACHINE, &(Rows){write_object, &(JsonList){clock, out}});
    buffer_text(out, "],\"people\":[");
    dispatch_write_list(plan, OWNER_CREW, &(Rows){write_object, &(JsonList){clock, out}});
    buffer_text(out, "]");
    json_end_with_warnings(out, report);
}
