#include "api/input/query.h"

#include <math.h>

typedef enum {
    KIND_NUMBER,
    KIND_FLAG,
    KIND_TEXT,
    KIND_ZONE,
    KIND_TIME, /* a number or a date-time */
    KIND_CHARSET,
    KIND_TABLE, /* this and the rest are for tables */
    KIND_LIST,  /* of names */
    KIND_CHOICE,
    KIND_UNIT,
} Kind;

#define OPTIONS "/options/"
#define SETTING(member) .setting = offsetof(TableSettings, member)

static const struct {
    const char *name;
    Kind kind;
    const char *pointer;    /* to the field of the shop that it sets; or NULL */
    size_t setting;         /* where in the TableSettings a list, a choice or a unit goes */
    const char *choices[2]; /* the spellings of its enum's values 1 and 2, with bars between them */
} PARAMETERS[] = {
    {"sheet", KIND_TABLE, NULL},
    {"table_kinds", KIND_TABLE, NULL},
    {"instance", KIND_TABLE, NULL},
    {"charset", KIND_CHARSET, NULL},
    {"operators", KIND_NUMBER, "/operators"},
    {"technicians", KIND_NUMBER, "/technicians"},
    {"start", KIND_TIME, "/start"},
    {"timezone", KIND_ZONE, "/timezone"},
    {"time_unit", KIND_TEXT, "/time_unit"},
    {"step", KIND_NUMBER, OPTIONS "step"},
    {"balance", KIND_FLAG, OPTIONS "balance"},
    {"horizon", KIND_TIME, OPTIONS "horizon"},
    {"time_limit", KIND_NUMBER, OPTIONS "time_limit"},
    {"threads", KIND_NUMBER, OPTIONS "threads"},
    {"method", KIND_TEXT, OPTIONS "method"},
    {"ordered", KIND_FLAG, "/ordered"},
    {"parallel", KIND_FLAG, "/parallel"},
    {"preemption", KIND_TEXT, OPTIONS "preemption"},
    {"objective", KIND_TEXT, OPTIONS "objective"},
    {"change_cost", KIND_NUMBER, OPTIONS "change_cost"},
    {"frozen", KIND_TIME, OPTIONS "frozen"},
    {"strict", KIND_FLAG, NULL},
    {"ignore_columns", KIND_LIST, SETTING(ignored)},
    {"decimal", KIND_CHOICE, SETTING(notation.decimal), {"point|.", "comma|,"}},
    {"date_order", KIND_CHOICE, SETTING(notation.order), {"dmy", "mdy"}},
    {"clock", KIND_CHOICE, SETTING(notation.clock), {"h:mm|hh:mm", "m:ss|mm:ss"}},
    {"date_numbers", KIND_CHOICE, SETTING(date_numbers), {"serial", "elapsed"}},
    {"duration_unit", KIND_UNIT, SETTING(duration_unit)},
    {"layout", KIND_CHOICE, SETTING(layout), {"rows", "matrix"}},
    {"duration_per", KIND_CHOICE, SETTING(duration_per), {"unit|piece", "order"}},
    {"same_step", KIND_CHOICE, SETTING(same_step), {"alternatives", "separate"}},
    {"machine_cells", KIND_CHOICE, SETTING(machine_cells), {"lists", "names"}},
    {"priority_first", KIND_CHOICE, SETTING(priority_first), {"lowest", "highest"}},
    {"status_finished", KIND_LIST, SETTING(finished_statuses)},
    {"status_running", KIND_LIST, SETTING(running_statuses)},
    {"status_open", KIND_LIST, SETTING(open_statuses)},
};

_Static_assert(G_N_ELEMENTS(PARAMETERS) == LISTED_PARAMETERS, "one value for each parameter");

const char *query_parameter_name(size_t index) {
    if (index < LISTED_PARAMETERS)
        return PARAMETERS[index].name;
    return index < QUERY_PARAMETERS ? ROLES[index - LISTED_PARAMETERS].parameter : NULL;
}

static Kind kind_of(size_t index) {
    return index < LISTED_PARAMETERS ? PARAMETERS[index].kind : KIND_TABLE;
}

static size_t index_of(const char *name) {
    size_t index = 0;
    while (index < QUERY_PARAMETERS && strcmp(query_parameter_name(index), name) != 0)
        index++;
    return index;
}

bool query_takes_parameter(const char *name) {
    return index_of(name) < QUERY_PARAMETERS;
}

const char *query_value(const Query *query, const char *name) {
    size_t index = index_of(name);
    return index < QUERY_PARAMETERS ? query->values[index] : NULL;
}

static bool refuse(Report *report, const char *name, const char *value, const char *wanted) {
    return report_fault(report, PROBLEM_INVALID, (Place){.parameter = name},
                        "%s must be %s, not \"%.60s\"", name, wanted, value);
}

bool query_is_flag(const char *name) {
    return kind_of(index_of(name)) == KIND_FLAG;
}

/* An empty value is a fault, or else a script's unset variable would drop a constraint. */
bool query_add(Query *query, Parameter parameter, Report *report) {
    size_t index = index_of(parameter.name);
    if (index == QUERY_PARAMETERS)
        return true;
    const char *name = query_parameter_name(index);
    const char *value = parameter.value ? parameter.value : "";
    Place place = {.parameter = name};
    if (!g_utf8_validate(value, -1, NULL))
        return report_fault(report, PROBLEM_INVALID, place, "%s is not UTF-8", name);
    if (!*value && kind_of(index) != KIND_FLAG)
        return report_fault(report, PROBLEM_INVALID, place, "%s has no value", name);
    if (query->values[index] && strcmp(query->values[index], value) != 0)
        return report_fault(report, PROBLEM_INVALID, place,
                            "%s is given twice, as \"%.60s\" and as \"%.60s\"", name,
                            query->values[index], value);
    query->values[index] = value;
    return true;
}

static bool is_number(const char *text, double *number) {
    char *end = NULL;
    *number = g_ascii_strtod(text, &end);
    return !*end && !text[strspn(text, "0123456789+-.eE")] && isfinite(*number);
}

/* A query reads "+" as a space, which spoils "…T06:00+01:00" and "Etc/GMT+1". */
static const char *with_plus_restored(const char *value, Kind kind, Arena *arena) {
    const char *space = strrchr(value, ' ');
    const char *colon = strchr(value, ':');
    if (!space || !g_ascii_isdigit(space[1]) || (kind == KIND_TIME && (!colon || colon > space)))
        return value;
    char *copy = string_copy(arena, value);
    if (copy)
        copy[space - value] = '+';
    return copy;
}

static cJSON *make_value(size_t index, const char *value, Tree *tree, Report *report) {
    Kind kind = PARAMETERS[index].kind;
    double number = 0;
    if ((kind == KIND_NUMBER || kind == KIND_TIME) && is_number(value, &number))
        return tree_add_number(tree, NULL, NULL, number, (Cell){0});
    if (kind == KIND_FLAG && (!*value || text_is_one_of(text_bytes(value), "true|1|yes|on")))
        return tree_add(tree, NULL, NULL, cJSON_True, (Cell){0});
    if (kind == KIND_FLAG && text_is_one_of(text_bytes(value), "false|0|no|off"))
        return tree_add(tree, NULL, NULL, cJSON_False, (Cell){0});
    if (kind == KIND_NUMBER || kind == KIND_FLAG) {
        refuse(report, PARAMETERS[index].name, value,
               kind == KIND_FLAG ? "true or false" : "a number");
        return NULL;
    }
    if (kind != KIND_TEXT)
        value = with_plus_restored(value, kind, tree->arena);
    return tree_add_string(tree, NULL, NULL, value, (Cell){0});
}

bool query_set_strict(const Query *query, Tree *tree, Report *report) {
    size_t index = index_of("strict");
    if (!query->values[index])
        return true;
    const cJSON *flag = make_value(index, query->values[index], tree, report);
    report->strict = cJSON_IsTrue(flag);
    return flag != NULL;
}

/* A head count in place of crews would drop their shifts, absences and names, so it caps each of
 * them. */
static bool cap_crews(cJSON *crews, const cJSON *most, Report *report) {
    if (!cJSON_IsArray(crews) || !most || most->valuedouble < 1 ||
        most->valuedouble != floor(most->valuedouble))
        return false;
    bool rostered = false;
    for (const cJSON *crew = crews->child; crew; crew = crew->next)
        rostered |= json_member(crew, "calendar") || json_member(crew, "id") ||
                    json_member(crew, "downtime");
    for (cJSON *crew = crews->child; rostered && crew; crew = crew->next) {
        cJSON *count = json_member(crew, "count");
        if (cJSON_IsNumber(count) && count->valuedouble > most->valuedouble)
            cJSON_SetNumberHelper(count, most->valuedouble);
    }
    if (rostered)
        report_warning(report, "the parameter operators caps each crew at %g; their shifts stay",
                       most->valuedouble);
    return rostered;
}

static void warn_of_new_unit(const cJSON *shop, const char *unit, Report *report) {
    const char *old = cJSON_GetStringValue(json_member(shop, "time_unit"));
    if (old && strcmp(old, unit) != 0)
        report_warning(report,
                       "the shop's times were written in %.16s; the parameter time_unit reads the "
                       "same numbers as %.16s",
                       old, unit);
}

bool query_set_fields(const Query *query, cJSON *shop, cJSON *comparison, Tree *tree,
                      Report *report) {
    bool sound = true;
    for (size_t index = 0; index < LISTED_PARAMETERS; index++) {
        const char *name = PARAMETERS[index].name;
        const char *pointer = PARAMETERS[index].pointer;
        if (!pointer || !query->values[index])
            continue;
        cJSON *value = make_value(index, query->values[index], tree, report);
        cJSON *parent = g_str_has_prefix(pointer, OPTIONS)
                            ? tree_member(tree, shop, "options", cJSON_Object, (Cell){0})
                            : shop;
        if (comparison && strcmp(name, "technicians") == 0)
            parent = comparison;
        if (strcmp(name, "time_unit") == 0)
            warn_of_new_unit(shop, query->values[index], report);
        /* `options` of another type stays, for the shop's reader to refuse. */
        if (cJSON_IsObject(parent) &&
            (strcmp(name, "operators") != 0 || !cap_crews(json_member(shop, name), value, report)))
            tree_replace(parent, name, value);
        sound &= value != NULL;
    }
    return sound && !arena_failed(tree->arena);
}

const char *query_parameter_at(const Query *query, const char *pointer) {
    for (size_t index = 0; index < LISTED_PARAMETERS; index++)
        if (query->values[index] && PARAMETERS[index].pointer &&
            strcmp(PARAMETERS[index].pointer, pointer) == 0)
            return PARAMETERS[index].name;
    return NULL;
}

static double unit_named(const char *name) {
    return name ? notation_unit(name, strlen(name)) : 0;
}

static void set_setting(size_t index, const char *value, TableSettings *settings, Report *report) {
    void *setting = (char *)settings + PARAMETERS[index].setting;
    const char *first = PARAMETERS[index].choices[0];
    const char *second = PARAMETERS[index].choices[1];
    Kind kind = PARAMETERS[index].kind;
    if (kind == KIND_LIST)
        *(const char **)setting = value;
    else if (kind == KIND_UNIT && unit_named(value) > 0)
        *(double *)setting = unit_named(value);
    else if (kind == KIND_UNIT)
        refuse(report, PARAMETERS[index].name, value, "seconds, minutes, hours or days");
    else if (text_is_one_of(text_bytes(value), first) || text_is_one_of(text_bytes(value), second))
        *(unsigned *)setting = text_is_one_of(text_bytes(value), first) ? 1 : 2;
    else
        refuse(report, PARAMETERS[index].name, value,
               string_format(report->arena, "%.*s or %.*s", (int)strcspn(first, "|"), first,
                             (int)strcspn(second, "|"), second));
}

bool query_table_settings(const Query *query, const cJSON *shop, TableSettings *settings,
                          Report *report) {
    for (size_t index = 0; index < LISTED_PARAMETERS; index++)
        if (query->values[index] && PARAMETERS[index].kind > KIND_TABLE)
            set_setting(index, query->values[index], settings, report);
    memcpy(settings->columns, query->values + LISTED_PARAMETERS, sizeof settings->columns);
    /* Faults in these fields are for the shop's reader to tell. */
    const cJSON *ordered = json_member(shop, "ordered");
    double unit = unit_named(cJSON_GetStringValue(json_member(shop, "time_unit")));
    settings->machines = json_member(shop, "machines");
    settings->plant = shop;
    settings->dated = json_member(shop, "start") != NULL;
    if (cJSON_IsBool(ordered))
        settings->ordered = cJSON_IsTrue(ordered) ? ORDERED_TRUE : ORDERED_FALSE;
    settings->unit_given = unit > 0;
    settings->time_unit = unit > 0 ? unit : SECONDS_PER_MINUTE;
    return report->code == PROBLEM_NONE;
}

void query_warn_of_table_parameters(const Query *query, Report *report) {
    for (size_t index = 0; index < QUERY_PARAMETERS; index++)
        if (query->values[index] && kind_of(index) >= KIND_TABLE)
            report_warning(report, "the parameter %s is for tables, and has no effect on JSON",
                           query_parameter_name(index));
}
