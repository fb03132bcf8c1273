#include "api/table/parameters.h"

#include <glib.h>

#include "api/json/parse.h"

/* These follow the roles' parameters. */
static const char *const NAMES[] = {
    "ignore_columns", "layout",         "duration_unit",   "duration_per",   "same_step",
    "machine_cells",  "priority_first", "status_finished", "status_running", "status_open",
    "decimal",        "clock",          "date_order",      "date_numbers"};

_Static_assert(ROLE_COUNT + G_N_ELEMENTS(NAMES) == TABLE_PARAMETERS, "each parameter has a name");

const char *table_parameter_name(size_t index) {
    return index < ROLE_COUNT ? ROLES[index].parameter : NAMES[index - ROLE_COUNT];
}

typedef struct {
    const char *const *values;
    Report *report;
} Given;

static const char *value_of(Given given, const char *name) {
    for (size_t index = ROLE_COUNT; index < TABLE_PARAMETERS; index++)
        if (strcmp(table_parameter_name(index), name) == 0)
            return given.values[index];
    return NULL;
}

/* 1 or 2 for a value among the first or the second spellings, which have bars between them; else 0.
 * The enums of the settings count in the same way. */
static int choose(Given given, const char *name, const char *first, const char *second) {
    const char *value = value_of(given, name);
    if (!value)
        return 0;
    if (text_is_one_of(text_bytes(value), first))
        return 1;
    if (text_is_one_of(text_bytes(value), second))
        return 2;
    return report_fault(given.report, PROBLEM_INVALID, (Place){.parameter = name},
                        "%s must be %.*s or %.*s, not \"%.60s\"", name, (int)strcspn(first, "|"),
                        first, (int)strcspn(second, "|"), second, value);
}

static double unit_named(const char *name) {
    return name ? notation_unit(name, strlen(name)) : 0;
}

static void read_notation(Given given, TableSettings *settings) {
    settings->notation.decimal = (DecimalMark)choose(given, "decimal", "point|.", "comma|,");
    settings->notation.order = (DateOrder)choose(given, "date_order", "dmy", "mdy");
    settings->notation.clock = (ClockStyle)choose(given, "clock", "h:mm|hh:mm", "m:ss|mm:ss");
    settings->date_numbers = (DateNumbers)choose(given, "date_numbers", "serial", "elapsed");
    const char *unit = value_of(given, "duration_unit");
    settings->duration_unit = unit_named(unit);
    if (unit && settings->duration_unit == 0)
        report_fault(given.report, PROBLEM_INVALID, (Place){.parameter = "duration_unit"},
                     "duration_unit must be seconds, minutes, hours or days, not \"%.60s\"", unit);
}

static void read_meanings(Given given, TableSettings *settings) {
    settings->layout = (TableLayout)choose(given, "layout", "rows", "matrix");
    settings->duration_per = (DurationPer)choose(given, "duration_per", "unit|piece", "order");
    settings->same_step = (SameStep)choose(given, "same_step", "alternatives", "separate");
    settings->machine_cells = (MachineCells)choose(given, "machine_cells", "lists", "names");
    settings->priority_first = (PriorityFirst)choose(given, "priority_first", "lowest", "highest");
    settings->finished_statuses = value_of(given, "status_finished");
    settings->running_statuses = value_of(given, "status_running");
    settings->open_statuses = value_of(given, "status_open");
}

/* Faults in these fields are for the shop's reader to tell. */
static void read_shop(const cJSON *shop, TableSettings *settings) {
    const cJSON *ordered = json_member(shop, "ordered");
    settings->machines = json_member(shop, "machines");
    settings->plant = shop;
    settings->dated = json_member(shop, "start") != NULL;
    if (cJSON_IsBool(ordered))
        settings->ordered = cJSON_IsTrue(ordered) ? ORDERED_TRUE : ORDERED_FALSE;
    settings->time_unit = unit_named(cJSON_GetStringValue(json_member(shop, "time_unit")));
    settings->unit_given = settings->time_unit > 0;
    if (settings->time_unit == 0)
        settings->time_unit = SECONDS_PER_MINUTE;
}

bool table_read_parameters(const char *const values[TABLE_PARAMETERS], const cJSON *shop,
                           TableSettings *settings, Report *report) {
    Given given = {values, report};
    for (Role role = 0; role < ROLE_COUNT; role++)
        settings->columns[role] = values[role];
    settings->ignored = value_of(given, "ignore_columns");
    read_notation(given, settings);
    read_meanings(given, settings);
    read_shop(shop, settings);
    return report->code == PROBLEM_NONE;
}
