/* Whether a table is a matrix. Nearly any table with numbers could be read as one, so its columns
 * must look like machines. */
#include "api/table/columns/columns.h"

#include "api/table/words.h"

/* As papers head the processing time, release, due date and weight of a job. */
static const char SYMBOLS[] = "p r w pj rj dj wj p_j r_j d_j w_j p_i r_i d_i w_i pi ri di wi";

enum {
    FIELD_TOPICS = TOPIC_MOMENT | TOPIC_OTHER_TIME | TOPIC_MEASURE | TOPIC_DUE | TOPIC_RELEASE |
                   TOPIC_SETUP | TOPIC_CODE | TOPIC_KIND,
};

bool plant_has_machine(const Sheet *sheet, const char *name) {
    const cJSON *list = sheet->settings->machines;
    for (const cJSON *machine = list ? list->child : NULL; machine; machine = machine->next) {
        const char *id = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(machine, "id"));
        if (id && strcmp(id, name) == 0)
            return true;
    }
    return false;
}

static bool looks_like_field(const Column *column) {
    Words words = words_of(column->header);
    /* The letter in "Machine D" is no unit. */
    bool ends_in_letter = words.count > 1 && word_is_among(&words, words.count - 1, "s m h d w") &&
                          header_evident_unit(column->header) == 0;
    return (meaning_is_known(&column->meaning) && !ends_in_letter) ||
           (column->meaning.topics & FIELD_TOPICS) || profile_counts_rows(&column->profile) ||
           is_among(text_bytes(column->header), SYMBOLS);
}

static bool holds_text(const Column *column) {
    return column_may_be_machine(column) && column->profile.filled && !column->profile.amounts;
}

/* Counts of the columns that would be machines. */
typedef struct {
    size_t numbers, texts;
    size_t fields; /* among the numbers */
} Headings;

/* The machines of a matrix are headed alike, so a word for time marks a field unless all have one.
 */
static Headings count_headings(const Sheet *sheet, size_t first) {
    Headings headings = {0};
    size_t times = 0;
    size_t machines = 0; /* as in "Machine 1, Time 1, Machine 2, Time 2" */
    for (size_t index = first; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        headings.texts += holds_text(column);
        if (!column_may_be_machine(column) || !column->profile.amounts)
            continue;
        bool is_plain = !looks_like_field(column);
        headings.numbers++;
        headings.fields += !is_plain;
        times += is_plain && (column->meaning.topics & TOPIC_TIME);
        machines += is_plain && (column->meaning.topics & (TOPIC_TIME | TOPIC_MACHINE));
    }
    if (times == 1 || (times > 0 && headings.fields + times < headings.numbers))
        headings.fields += machines;
    return headings;
}

static size_t first_named(const Sheet *sheet, Role role, size_t from) {
    for (size_t index = from; index < sheet->column_count; index++)
        if (column_is_free(&sheet->columns[index]) &&
            meaning_names(&sheet->columns[index].meaning, role))
            return index;
    return NO_COLUMN;
}

/* A loose name such as "Line" heads a machine of a matrix if, like two or more columns that mean
 * nothing else, it has only numbers below it. */
static bool may_be_matrix(const Sheet *sheet) {
    for (size_t index = sheet->margin + 1; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        if (meaning_fits(&column->meaning, ROLE_MACHINE) &&
            (column->profile.amounts < column->profile.filled ||
             (column->meaning.topics & TOPIC_CODE)))
            return false;
    }
    Headings headings = count_headings(sheet, sheet->margin + 1);
    return headings.numbers > headings.fields + 1;
}

void layout_settle(Sheet *sheet) {
    const char *const *chosen = sheet->settings->columns;
    sheet->is_matrix |= first_named(sheet, ROLE_DURATION, 0) == NO_COLUMN && may_be_matrix(sheet);
    /* A matrix may have "Hours" in its corner, but no column of machines or durations. */
    if (chosen[ROLE_MACHINE] || chosen[ROLE_DURATION] || chosen[ROLE_PIECE_TIME] ||
        first_named(sheet, ROLE_MACHINE, 0) != NO_COLUMN ||
        first_named(sheet, ROLE_DURATION, sheet->margin + 1) != NO_COLUMN)
        sheet->is_matrix = false;
    if (sheet->settings->layout != LAYOUT_UNKNOWN)
        sheet->is_matrix = sheet->settings->layout == LAYOUT_MATRIX;
    for (Role role = 0; role < ROLE_COUNT && !sheet->is_matrix; role++)
        sheet->takes_loose_names |=
            ROLES[role].required && !chosen[role] && first_named(sheet, role, 0) == NO_COLUMN;
}

/* The first column names the jobs, unless it has a machine's name above and numbers below. */
static void find_job_column(Sheet *sheet) {
    size_t index = MIN(sheet->margin, sheet->column_count - 1);
    const Column *corner = &sheet->columns[index];
    const Column *last = &sheet->columns[sheet->column_count - 1];
    bool has_names = !*corner->header || corner->profile.amounts < corner->profile.filled ||
                     !corner->profile.filled ||
                     (corner->meaning.subject & (TOPIC_JOB | TOPIC_ITEM));
    if (sheet->column_of[ROLE_DURATION] == index || (has_names && column_is_free(corner))) {
        sheet_give_role(sheet, index, ROLE_JOB);
        if (*corner->header && !meaning_is_known(&corner->meaning) && !corner->meaning.topics &&
            corner->meaning.unit == 0 && sheet->settings->layout != LAYOUT_MATRIX)
            report_warning(sheet->report,
                           "read as a matrix with the jobs under \"%.60s\" and a machine in each "
                           "other column; if the rows are the machines, transpose the table",
                           corner->header);
    } else if (holds_text(last)) {
        sheet_give_role(sheet, sheet->column_count - 1, ROLE_JOB);
        report_warning(sheet->report, "read as a matrix with the jobs under \"%.60s\"",
                       last->header);
    } else {
        report_warning(sheet->report,
                       "no column names the jobs, so they are J1, J2 and so on; if one does, name "
                       "it in the parameter job_column");
    }
}

static bool is_field(const Column *column) {
    return column_may_be_machine(column) && looks_like_field(column);
}

static bool is_time(const Column *column) {
    return column_may_be_machine(column) && (column->meaning.topics & TOPIC_TIME);
}

static bool is_step(const Column *column) {
    return column_may_be_machine(column) && column->meaning.topics == TOPIC_STEP &&
           strpbrk(column->header, "0123456789");
}

static size_t find_column(const Sheet *sheet, bool (*wanted)(const Column *)) {
    size_t index = 0;
    while (index < sheet->column_count && !wanted(&sheet->columns[index]))
        index++;
    return index < sheet->column_count ? index : NO_COLUMN;
}

/* Whether its rows are people, machines or days. */
static bool lists_no_jobs(const Sheet *sheet) {
    const Column *jobs = sheet_has(sheet, ROLE_JOB) ? sheet_column(sheet, ROLE_JOB) : NULL;
    return jobs && !meaning_fits(&jobs->meaning, ROLE_JOB) && !sheet->settings->columns[ROLE_JOB] &&
           (profile_mostly(&jobs->profile, jobs->profile.dates) ||
            (jobs->meaning.subject & (TOPIC_PERSON | TOPIC_MOMENT | TOPIC_MACHINE)));
}

bool layout_check_matrix(Sheet *sheet) {
    if (!sheet->header_row && sheet->settings->layout != LAYOUT_MATRIX)
        report_warning(sheet->report, "the table has no header, so each row is planned as a job, "
                                      "each column as a machine and each number as a time");
    if (!sheet_has(sheet, ROLE_JOB) && sheet->header_row)
        find_job_column(sheet);
    Headings headings = count_headings(sheet, 0);
    Cell header = sheet_header_cell(sheet, NO_COLUMN);
    bool (*is_doubtful)(const Column *) = headings.texts                              ? holds_text
                                          : find_column(sheet, is_field) != NO_COLUMN ? is_field
                                                                                      : is_time;
    size_t doubt = find_column(sheet, is_doubtful);
    const char *name = doubt == NO_COLUMN ? "" : sheet_column_name(sheet, doubt);
    bool is_told = sheet->settings->layout == LAYOUT_MATRIX;
    bool is_remark = is_told || (!headings.fields && headings.texts == 1 && headings.numbers > 2);
    if (headings.texts)
        return columns_refuse_matrix(
            sheet, sheet_header_cell(sheet, doubt),
            string_format(sheet->scratch, "there are no durations under %.200s%s%s",
                          columns_list(sheet, holds_text),
                          is_remark ? "; if it is one, add ignore_columns=" : "",
                          is_remark ? name : ""));
    if (is_told || (doubt != NO_COLUMN && plant_has_machine(sheet, sheet->columns[doubt].header)))
        return true;
    size_t plain = headings.numbers - headings.fields;
    if (lists_no_jobs(sheet) || (headings.fields > 2 && headings.fields >= plain) ||
        (headings.fields && !plain))
        return columns_refuse_matrix(sheet, header,
                                     "its headers name fields rather than jobs and machines");
    if (headings.fields)
        sheet_guess(sheet, sheet_header_cell(sheet, doubt),
                    "the table is read as a matrix, with %.200s among its machines; if so, add "
                    "layout=matrix, and else leave out what is none, as in ignore_columns=%s",
                    columns_list(sheet, is_doubtful), name);
    else if (find_column(sheet, is_step) != NO_COLUMN &&
             sheet->settings->ordered == ORDERED_UNKNOWN)
        sheet_guess(sheet, header,
                    "the columns are headed as steps, but each is planned as one machine, in any "
                    "order; add ordered=true to keep their order, or ordered=false. If a step's "
                    "machine differs from job to job, the table needs a row per operation");
    return true;
}
