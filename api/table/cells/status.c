#include "api/table/cells/cells.h"

#include "api/table/words.h"

enum {
    LONGEST_LIST = 120 /* bytes */
};

static const char *const WORDS[STATUS_COUNT] = {
    [STATUS_OPEN] =
        "open new draft todo ready pending planned firmplanned firm released rel created crtd "
        "scheduled unscheduled queued queue inqueue waiting notstarted proposed approved confirmed "
        "submitted assigned backlog blocked late delayed overdue ontime ontrack atrisk unplanned "
        "materialtransferred partiallytransferred stockreserved stockpartiallyreserved "
        "partiallycompleted pcnf waitingforanotherwo waitingforcomponents offen geplant "
        "freigegeben pendiente pendente",
    [STATUS_RUNNING] =
        "running started inprogress progress workinprogress wip inprocess inproduction processing "
        "ongoing underway inarbeit begonnen encours enproceso emandamento",
    [STATUS_FINISHED] = "done finished complete completed closed toclose shipped delivered cnf "
                        "teco clsd cancel cancelled canceled void voided deleted fertig erledigt "
                        "beendet abgeschlossen storniert abgebrochen terminé terminée annulé "
                        "annulée terminado completado finalizado cancelado concluído",
    [STATUS_ON_HOLD] = "hold onhold stopped paused suspended gesperrt",
};

/* SAP lists all the states of an operation, as in "CNF PRT REL"; its "confirmed" is finished. */
static const char SAP_FINISHED[] = "cnf teco dlv clsd dlfl dlt confirmed rück tabg abgs";
static const char YES[] = "yes y x true 1 ja oui si sí";
static const char NO[] = "no n false 0 nein non";

static Status status_of(const Sheet *sheet, Role role, const char *text) {
    const TableSettings *settings = sheet->settings;
    if (!*text)
        return STATUS_OPEN;
    if (same_words_as_any(text, settings->finished_statuses))
        return STATUS_FINISHED;
    if (same_words_as_any(text, settings->running_statuses))
        return STATUS_RUNNING;
    if (same_words_as_any(text, settings->open_statuses) || cell_means_none(text))
        return STATUS_OPEN;
    Words words = words_of(text);
    if (sheet_has_trait(sheet, role, TRAIT_YES_OR_NO) &&
        (words_are_among(&words, YES) || words_are_among(&words, NO)))
        return words_are_among(&words, YES) ? STATUS_FINISHED : STATUS_OPEN;
    if (sheet_has_trait(sheet, role, TRAIT_SAP))
        return any_word_is_among(&words, SAP_FINISHED) ? STATUS_FINISHED : STATUS_OPEN;
    for (Status status = 0; status < STATUS_UNKNOWN; status++)
        if (words_are_among(&words, WORDS[status]))
            return status;
    return STATUS_UNKNOWN;
}

static Status count_row(Sheet *sheet, Statuses *statuses, Status status, const char *text) {
    Buffer *words = &statuses->words[status];
    char quoted[LONGEST_LIST];
    g_snprintf(quoted, sizeof quoted, "\"%.40s\"", text);
    words->arena = sheet->scratch;
    if (words->size < LONGEST_LIST && !strstr(buffer_string(words), quoted))
        buffer_format(words, "%s%s", words->size ? ", " : "", quoted);
    if (statuses->rows[status].count++ == 0)
        statuses->rows[status] = (Tally){NULL, string_copy(sheet->scratch, text),
                                         sheet_role_cell(sheet, ROLE_STATUS), 1};
    return status;
}

/* That a job is under way does not say which of its operations is. */
Status status_read(Sheet *sheet, Statuses *statuses, const char *own, const char *of_job) {
    Status job = status_of(sheet, ROLE_JOB_STATUS, of_job);
    Status row = status_of(sheet, ROLE_STATUS, own);
    if (row != STATUS_FINISHED && job != STATUS_OPEN && job != STATUS_RUNNING &&
        (job == STATUS_FINISHED || row == STATUS_OPEN))
        return count_row(sheet, statuses, job, of_job);
    return row == STATUS_OPEN ? row : count_row(sheet, statuses, row, own);
}

static void ask_about(Sheet *sheet, Statuses *statuses, Status status, const char *why) {
    const Tally *rows = &statuses->rows[status];
    if (!rows->text)
        return;
    const char *word = parameter_spelling(rows->text, sheet->scratch);
    sheet_guess(sheet, rows->first,
                "%s: planned as open work, although the status %s (%s). status_finished=%s leaves "
                "such rows out, and status_open=%s keeps them",
                tally_rows(rows, sheet), why, buffer_string(&statuses->words[status]), word, word);
}

void status_warn(Sheet *sheet, Statuses *statuses) {
    const Tally *finished = &statuses->rows[STATUS_FINISHED];
    if (finished->count > 0)
        report_warning(sheet->report,
                       "%zu %s left out as finished or cancelled (%s), from row %u on",
                       finished->count, finished->count == 1 ? "row is" : "rows are",
                       buffer_string(&statuses->words[STATUS_FINISHED]), finished->first.row);
    ask_about(sheet, statuses, STATUS_ON_HOLD, "says that it is held");
    ask_about(sheet, statuses, STATUS_UNKNOWN, "is not a known one");
}
