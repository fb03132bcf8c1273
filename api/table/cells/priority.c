#include "api/table/cells/cells.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "api/table/columns/columns.h"
#include "api/table/words.h"

enum {
    LOW = 1,
    NORMAL = 2,
    HIGH = 4,
    URGENT = 8,
    HUNDREDTHS = 100, /* the unit of weights that are not all whole */
    MOST_WEIGHT = 1000000,
};

static const struct {
    int weight;
    const char *words;
} LEVELS[] = {
    {NORMAL, "noturgent nonurgent normal medium med standard regular routine average moderate "
             "mittel media média moyenne normale"},
    {URGENT, "urgent critical rush emergency hot expedite expedited asap highest veryhigh dringend "
             "eilig urgente crítica"},
    {HIGH, "high important major hoch alta haute"},
    {LOW, "low lowest verylow minor niedrig baja baixa basse"},
};

/* "High", "very high" or "2 - High"; 0 for any other text. */
static int level_of(const char *text) {
    Words words = words_of(text);
    bool is_denied = any_word_is_among(&words, "not non");
    for (size_t index = 0; index < G_N_ELEMENTS(LEVELS); index++)
        if (words_are_among(&words, LEVELS[index].words) ||
            (!is_denied && any_word_is_among(&words, LEVELS[index].words)))
            return LEVELS[index].weight;
    return 0;
}

static bool holds_numbers(const Sheet *sheet) {
    const Profile *profile = &sheet_column(sheet, ROLE_PRIORITY)->profile;
    return profile_mostly(profile, MAX(profile->steps, profile->amounts));
}

void priority_prepare(Sheet *sheet) {
    if (!sheet_has(sheet, ROLE_PRIORITY) || !holds_numbers(sheet) ||
        sheet->settings->priority_first != PRIORITY_FIRST_UNKNOWN)
        return;
    size_t index = sheet->column_of[ROLE_PRIORITY];
    Column *column = &sheet->columns[index];
    const char *name = sheet_column_name(sheet, index);
    column->mentioned = column->profile.distinct > 1;
    if (column->mentioned)
        sheet_guess(sheet, sheet_header_cell(sheet, index),
                    "the numbers under \"%.60s\" are not read, since priorities run either way; "
                    "say which comes first with priority_first=lowest or priority_first=highest, "
                    "or add weight_column=%s or ignore_columns=%s",
                    column->header, name, name);
    sheet_drop_role(sheet, ROLE_PRIORITY);
}

/* The greater, the more urgent. */
static bool read_urgency(Sheet *sheet, Role role, double *urgency) {
    size_t column = sheet->column_of[role];
    const char *text = sheet_text(sheet, role);
    if (role == ROLE_WEIGHT)
        return cells_number(sheet, column, urgency) &&
               ((*urgency > 0 && *urgency <= MOST_WEIGHT) ||
                sheet_refuse_cell(sheet, column, "is not a weight above 0 and up to 1,000,000"));
    if (!holds_numbers(sheet)) {
        *urgency = level_of(text);
        return *urgency > 0 ||
               sheet_refuse_cell(sheet, column,
                                 "is not a priority such as low, normal, high or urgent");
    }
    if (!cell_step(text, urgency) && !cells_number(sheet, column, urgency))
        return false;
    if (sheet->settings->priority_first == PRIORITY_FIRST_LOWEST)
        *urgency = -*urgency;
    return true;
}

static cJSON *weight_of(const cJSON *job) {
    return json_member(job, "weight");
}

static Role weight_role(const Sheet *sheet) {
    return sheet_has(sheet, ROLE_WEIGHT) ? ROLE_WEIGHT : ROLE_PRIORITY;
}

void priority_add(Sheet *sheet, cJSON *job) {
    Role role = weight_role(sheet);
    double urgency = 0;
    if (cell_means_none(sheet_text(sheet, role)) || !read_urgency(sheet, role, &urgency))
        return;
    cJSON *weight = weight_of(job);
    if (!weight)
        tree_add_number(sheet->tree, job, "weight", urgency, sheet_role_cell(sheet, role));
    else if (urgency > weight->valuedouble)
        cJSON_SetNumberHelper(weight, urgency);
}

static int compare_weights(const void *first, const void *second) {
    double left = (*(cJSON *const *)first)->valuedouble;
    double right = (*(cJSON *const *)second)->valuedouble;
    return (left > right) - (left < right);
}

/* The least urgent number weighs 1, the next 2, and so on. */
static void rank_numbers(Sheet *sheet, cJSON *jobs) {
    cJSON **weights = ARENA_NEW(sheet->scratch, cJSON *, (size_t)cJSON_GetArraySize(jobs));
    size_t count = 0;
    for (cJSON *job = jobs->child; weights && job; job = job->next)
        if (weight_of(job))
            weights[count++] = weight_of(job);
    if (count == 0)
        return;
    qsort(weights, count, sizeof(cJSON *), compare_weights);
    double previous = weights[0]->valuedouble;
    int rank = 1;
    for (size_t index = 0; index < count; index++) {
        rank += weights[index]->valuedouble > previous && rank < MOST_WEIGHT;
        previous = weights[index]->valuedouble;
        cJSON_SetNumberHelper(weights[index], rank);
    }
}

/* Returns what a weight of 1 has become. */
static int make_whole(cJSON *jobs) {
    bool whole = true;
    for (cJSON *job = jobs->child; job; job = job->next)
        whole &=
            !weight_of(job) || weight_of(job)->valuedouble == floor(weight_of(job)->valuedouble);
    for (cJSON *job = jobs->child; job && !whole; job = job->next)
        if (weight_of(job))
            cJSON_SetNumberHelper(weight_of(job),
                                  fmax(round(weight_of(job)->valuedouble * HUNDREDTHS), 1));
    return whole ? 1 : HUNDREDTHS;
}

void priority_finish(Sheet *sheet, cJSON *jobs) {
    Role role = weight_role(sheet);
    if (!sheet_has(sheet, role) || sheet_failed(sheet))
        return;
    int absent = 1;
    const char *scale = "";
    if (role == ROLE_WEIGHT) {
        absent = make_whole(jobs);
        scale = absent == 1 ? "" : ", in hundredths";
    } else if (holds_numbers(sheet)) {
        rank_numbers(sheet, jobs);
        scale = ", from 1 for the least urgent";
    } else {
        absent = NORMAL;
        scale = ": low 1, normal 2, high 4, urgent 8";
    }
    bool differ = false;
    for (cJSON *job = jobs->child; job; job = job->next) {
        if (!weight_of(job) && !tree_add_number(sheet->tree, job, "weight", absent, tree_cell(job)))
            return;
        differ |= weight_of(job)->valuedouble != weight_of(jobs->child)->valuedouble;
    }
    for (cJSON *job = jobs->child; job && !differ; job = job->next)
        cJSON_DetachItemViaPointer(job, weight_of(job));
    if (differ && (*scale || !sheet->settings->columns[role]))
        report_warning(
            sheet->report,
            "\"%.60s\" gives the jobs their weights%s. With weights the default objective is "
            "weighted tardiness or flow time; objective=makespan sets them aside",
            sheet_column(sheet, role)->header, scale);
}
