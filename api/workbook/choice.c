#include "api/workbook/workbook.h"

#include <glib.h>

#include "api/table/table.h"
#include "api/workbook/xml.h"

enum {
    MOST_LISTED = 12,
    FEWEST_MATRIX_CELLS = 9, /* fewer are more likely a cover sheet's */
};

typedef struct {
    Buffer text;
    size_t count;
} SheetList;

/* Each as the parameter that would choose it. */
static void list_sheet(SheetList *list, const SheetEntry *entry) {
    if (++list->count <= MOST_LISTED)
        buffer_format(&list->text, "%ssheet=\"%s\"", list->count > 1 ? ", " : "", entry->name);
    else if (list->count == MOST_LISTED + 1)
        buffer_text(&list->text, " and more");
}

static const char *list_all(const Workbook *workbook) {
    SheetList list = {{.arena = workbook->archive.arena}};
    for (size_t index = 0; index < workbook->sheet_count; index++)
        list_sheet(&list, &workbook->sheets[index]);
    return buffer_string(&list.text);
}

/* As in a spreadsheet, two names never differ in letter case alone. */
static const SheetEntry *find_sheet(const Workbook *workbook, const char *wanted) {
    for (size_t index = 0; index < workbook->sheet_count; index++)
        if (g_ascii_strcasecmp(workbook->sheets[index].name, wanted) == 0)
            return &workbook->sheets[index];
    size_t position = xml_count(wanted);
    if (position >= 1 && position <= workbook->sheet_count)
        return &workbook->sheets[position - 1];
    report_fault(workbook->archive.report, PROBLEM_INVALID, (Place){.parameter = "sheet"},
                 "the workbook has no sheet \"%.100s\"; choose from %s", wanted,
                 list_all(workbook));
    return NULL;
}

typedef struct {
    Likeness likeness;
    size_t cells; /* near the top */
} Survey;

static Survey survey_sheet(Workbook *workbook, const SheetEntry *entry) {
    Arena scratch = arena_open(workbook->arena.memory);
    SheetExtract head;
    Survey survey = {0};
    if (workbook_extract(workbook, entry, HEAD_ROWS, &scratch, &head))
        survey = (Survey){table_likeness(head.text, workbook->settings, scratch.memory),
                          head.cell_count};
    arena_close(&scratch);
    return survey;
}

/* Where no sheet looks like a table, the faults of the fullest are the most help. */
static bool is_better(Survey survey, Survey best) {
    if (survey.likeness != best.likeness)
        return survey.likeness > best.likeness;
    return best.likeness <= LIKENESS_NUMBERS && survey.cells > best.cells;
}

static bool may_hold_work(Survey survey) {
    return survey.likeness == LIKENESS_NUMBERS ? survey.cells >= FEWEST_MATRIX_CELLS
                                               : survey.likeness != LIKENESS_NONE;
}

/* False after a fault. */
static bool tell_of_others(const Workbook *workbook, const Survey *surveys, size_t chosen) {
    bool is_sure = surveys[chosen].likeness >= LIKENESS_MATRIX;
    SheetList others = {{.arena = workbook->archive.arena}};
    for (size_t index = 0; index < workbook->sheet_count; index++)
        if (index != chosen && surveys[index].cells && (!is_sure || may_hold_work(surveys[index])))
            list_sheet(&others, &workbook->sheets[index]);
    return others.count == 0 ||
           report_guess(
               workbook->archive.report, (Place){.parameter = "sheet"},
               "only the sheet \"%s\" is read; choose with the parameter sheet=\"%s\", or %s",
               workbook->sheets[chosen].name, workbook->sheets[chosen].name,
               buffer_string(&others.text));
}

const SheetEntry *choose_sheet(Workbook *workbook, const char *wanted) {
    Archive *archive = &workbook->archive;
    if (wanted)
        return find_sheet(workbook, wanted);
    Survey *surveys = ARENA_NEW(archive->arena, Survey, workbook->sheet_count);
    size_t best = 0;
    for (size_t index = 0; index < workbook->sheet_count && !archive_failed(archive); index++) {
        if (!workbook->sheets[index].hidden)
            surveys[index] = survey_sheet(workbook, &workbook->sheets[index]);
        if (is_better(surveys[index], surveys[best]))
            best = index;
    }
    if (archive_failed(archive))
        return NULL;
    if (surveys[best].cells == 0) {
        archive_refuse(archive, PROBLEM_INVALID,
                       "is a workbook whose sheets are all empty or hidden: %s",
                       list_all(workbook));
        return NULL;
    }
    return tell_of_others(workbook, surveys, best) ? &workbook->sheets[best] : NULL;
}
