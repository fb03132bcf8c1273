#include "api/output/output.h"

#include <glib.h>

#include "api/json/write.h"

enum {
    MOST_COLUMNS = 16
};

/* The names in a row that are put together from several. */
typedef struct {
    Buffer day, setup, tools, people;
} Words;

typedef struct {
    const NamedShop *named;
    OwnerKind kind;
    const PlannedOperation *operations;
    Activities of_crews;
    size_t *first_of_crews; /* by operation: 1 + an index into `of_crews`; or 0 */
    size_t *next_of_crews;  /* likewise, from one activity to the next of its operation */
    bool has_units;
    Words words;
} Lists;

static PlanValue text(const char *words) {
    return (PlanValue){words && *words ? VALUE_TEXT : VALUE_EMPTY, words, 0};
}

static const char *task_of(const Lists *lists, const Activity *activity) {
    const Segment *span = &activity->span;
    if (span->operation < 0 || activity->setup)
        return activity->setup ? "setup" : "maintenance";
    if (span->start > lists->operations[span->operation].span.start)
        return "continue";
    return shop_capacity(&lists->named->shop, span->machine) ? "load" : "work";
}

static void write_setup(const NamedShop *named, const Setup *setup, Buffer *out) {
    if (setup->from != NO_FAMILY)
        buffer_format(out, "from %s%s", named->family_ids[setup->from], setup->to ? " " : "");
    if (setup->to != NO_FAMILY)
        buffer_format(out, "to %s", named->family_ids[setup->to]);
}

static void write_tools(const NamedShop *named, OperationIndex operation, Buffer *out) {
    const OperationRules *rules = &named->shop.sequencing->operations[operation];
    for (int32_t i = 0; i < rules->tool_count; i++) {
        buffer_format(out, "%s%s", i ? ", " : "", named->tool_ids[rules->tools[i].tool]);
        if (rules->tools[i].count > 1)
            buffer_format(out, " × %d", rules->tools[i].count);
    }
}

/* Those who are at the machine at some time during the span. They may be named with any member of
 * a load. */
static void write_people(const Lists *lists, const Segment *span, Buffer *out) {
    OperationIndex member = span->operation;
    CrewIndex last = -1;
    do {
        for (size_t at = lists->first_of_crews[member]; at; at = lists->next_of_crews[at - 1]) {
            const Activity *other = &lists->of_crews.items[at - 1];
            if (other->owner == last || other->span.start >= span->end ||
                other->span.end <= span->start)
                continue;
            buffer_format(out, "%s%s", out->size ? ", " : "", lists->named->crew_ids[other->owner]);
            last = other->owner;
        }
        member = lists->operations[member].next_in_load;
    } while (member != span->operation);
}

static void put_in_words(Lists *lists, const Activity *activity) {
    const NamedShop *named = lists->named;
    const Clock *clock = named->clock;
    const Segment *span = &activity->span;
    Words *words = &lists->words;
    words->day.size = words->setup.size = words->tools.size = words->people.size = 0;
    if (clock->dated) {
        struct tm day = wall_time_fields(clock_to_wall(clock, clock_unix_time(clock, span->start)));
        buffer_format(&words->day, "%04d-%02d-%02d", day.tm_year + 1900, day.tm_mon + 1,
                      day.tm_mday);
    }
    if (activity->setup)
        write_setup(named, activity->setup, &words->setup);
    if (span->operation >= 0 && named->shop.sequencing)
        write_tools(named, span->operation, &words->tools);
    if (span->operation >= 0 && lists->kind == OWNER_MACHINE && lists->of_crews.count > 0)
        write_people(lists, span, &words->people);
}

/* Without an activity, it is the header. */
static void take_row(Lists *lists, const Activity *activity, PlanRowWriter take, void *context) {
    const NamedShop *named = lists->named;
    const Shop *shop = &named->shop;
    const Segment span = activity ? activity->span : (Segment){.operation = -1};
    const Assignment *given = activity ? activity->assignment : NULL;
    bool of_crews = lists->kind == OWNER_CREW;
    bool dated = named->clock->dated;
    bool is_work = span.operation >= 0;
    bool has_units = activity && shop->machines[span.machine].units > 1;
    Words *words = &lists->words;
    const struct {
        const char *header;
        bool present;
        PlanValue value;
    } columns[] = {
        {"person", of_crews, text(given ? named->crew_ids[given->crew] : NULL)},
        {"machine", true, text(activity ? named->machine_ids[span.machine] : NULL)},
        {"unit", lists->has_units, {has_units ? VALUE_COUNT : VALUE_EMPTY, NULL, span.unit + 1}},
        {"day", dated, text(buffer_string(&words->day))},
        {dated ? "start_at" : "start", true, {dated ? VALUE_INSTANT : VALUE_TICKS, 0, span.start}},
        {dated ? "end_at" : "end", true, {dated ? VALUE_INSTANT : VALUE_TICKS, 0, span.end}},
        {"task", true, text(activity ? task_of(lists, activity) : NULL)},
        {"job", true, text(is_work ? named->job_ids[shop->operations[span.operation].job] : NULL)},
        {"operation", true, text(is_work ? named->operation_ids[span.operation] : NULL)},
        {"setup", shop->sequencing, text(buffer_string(&words->setup))},
        {"tools", shop->sequencing && shop->sequencing->tool_count,
         text(buffer_string(&words->tools))},
        {"people", !of_crews && shop->names_crews, text(buffer_string(&words->people))},
        {"skill", of_crews, text(given && given->skill ? named->skill_ids[given->skill] : NULL)},
    };
    PlanValue row[G_N_ELEMENTS(columns)];
    size_t count = 0;
    for (size_t index = 0; index < G_N_ELEMENTS(columns); index++)
        if (columns[index].present)
            row[count++] = activity ? columns[index].value : text(columns[index].header);
    take(context, row, count);
}

static bool open_lists(Lists *lists, const Plan *plan, Arena *arena) {
    const Shop *shop = &plan->named->shop;
    lists->operations = plan_operations(plan, arena);
    if (!lists->operations)
        return false;
    lists->of_crews = plan_activities(plan, lists->operations, OWNER_CREW, arena);
    lists->first_of_crews = ARENA_NEW(arena, size_t, (size_t)shop->operation_count);
    lists->next_of_crews = ARENA_NEW(arena, size_t, lists->of_crews.count);
    if (arena_failed(arena))
        return false;
    for (size_t at = lists->of_crews.count; at > 0; at--) {
        size_t *first = &lists->first_of_crews[lists->of_crews.items[at - 1].span.operation];
        lists->next_of_crews[at - 1] = *first;
        *first = at;
    }
    for (MachineIndex machine = 0; machine < shop->machine_count; machine++)
        lists->has_units |= shop->machines[machine].units > 1;
    return true;
}

void dispatch_write_list(const Plan *plan, OwnerKind kind, Memory *memory, PlanRowWriter take,
                         void *context) {
    Arena scratch = arena_open(memory);
    Lists lists = {plan->named, kind, .words = {{&scratch}, {&scratch}, {&scratch}, {&scratch}}};
    if (open_lists(&lists, plan, &scratch)) {
        Activities all = kind == OWNER_CREW
                             ? lists.of_crews
                             : plan_activities(plan, lists.operations, kind, &scratch);
        take_row(&lists, NULL, take, context);
        for (size_t i = 0; i < all.count && !arena_should_stop(&scratch); i++) {
            /* A person who loads a machine needs to know every member. */
            Activity activity = all.items[i];
            bool lists_members = kind == OWNER_CREW && !activity.setup;
            do {
                put_in_words(&lists, &activity);
                take_row(&lists, &activity, take, context);
                if (lists_members)
                    activity.span.operation =
                        lists.operations[activity.span.operation].next_in_load;
            } while (activity.span.operation != all.items[i].span.operation);
        }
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
