#include "api/plant/plant.h"

/* Matches the columns to the fields, and tells of the tables whose kind is in doubt. */
static void survey_table(Plant *plant, PlantTable *table) {
    const char *name = table->source.name;
    Place place = {.parameter = "table_kinds", .sheet = name};
    table_match(plant, table, table->kind);
    table->sheet.grid.at = table->sheet.body;
    bool has_rows = table->sheet.column_count > 1 && grid_next(&table->sheet.grid) != GRID_END;
    if (table->kind == TABLE_UNKNOWN && (has_rows || !table->settings.from_cells))
        report_guess(plant->report, place,
                     "the table \"%s\" is not read, since neither its name nor its headers tell "
                     "its kind; give that, as in "
                     "table_kinds=%d:machines, or leave it out with table_kinds=%d:ignore",
                     name, table->number, table->number);
    if (table->kind == TABLE_DOWNTIME && !table->named && !table->chosen)
        report_guess(plant->report, place,
                     "the table \"%s\" is read as downtime; add table_kinds=%d:downtime if it is, "
                     "or table_kinds=%d:shifts if it is working time",
                     name, table->number, table->number);
    if (table->source.is_hidden && !table->chosen && has_rows)
        report_warning(plant->report,
                       "the hidden sheet \"%s\" is not read, unless table_kinds gives it a kind",
                       name);
    plant->has_orders |= table->kind == TABLE_ORDERS;
}

static bool is_sound(const Plant *plant) {
    return plant->report->code == PROBLEM_NONE && !arena_should_stop(plant->scratch);
}

static void describe_machines(Plant *plant) {
    plant_add_times(plant);
    plant_add_changeovers(plant);
}

/* A list of machines helps to read the operations. Without one, they name the machines. */
bool plant_read(Plant *plant) {
    for (size_t index = 0; index < plant->table_count; index++)
        survey_table(plant, &plant->tables[index]);
    if (plant->is_frepple && plant->settings.priority_first == PRIORITY_FIRST_UNKNOWN)
        plant->settings.priority_first = PRIORITY_FIRST_LOWEST;
    for (TableKind kind = 0; kind < TABLE_SETTINGS; kind++)
        if (kind != TABLE_OPERATIONS)
            plant_read_kind(plant, kind);
    if (is_sound(plant) && plant->is_frepple)
        frepple_translate(plant);
    if (is_sound(plant))
        plant_enter_resources(plant);
    bool lists_machines = plant->machines.list != NULL;
    bool has_jobs =
        first_child(json_member(plant->shop, "jobs")) || json_member(plant->shop, "matrix");
    if (has_jobs && !lists_machines &&
        (plant->records[TABLE_SHIFTS].child || plant->records[TABLE_DOWNTIME].child ||
         plant->records[TABLE_CHANGEOVERS].child))
        report_fault(plant->report, PROBLEM_INVALID, (Place){0},
                     "beside jobs in JSON, tables of shifts, downtime or changeovers need a list "
                     "of the machines");
    if (is_sound(plant) && lists_machines)
        describe_machines(plant);
    if (is_sound(plant))
        plant_read_operations(plant);
    if (is_sound(plant) && !lists_machines)
        describe_machines(plant);
    if (is_sound(plant))
        plant_join(plant);
    return is_sound(plant);
}
