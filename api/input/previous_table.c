/* The table is the one that api/output/plan_table.c writes. A spreadsheet may have saved it again,
 * with another separator and its own spelling of numbers and dates. */
#include "api/input/source.h"

#include "api/vocabulary.h"

enum {
    MOST_CELLS = 16384, /* in a row */
    TOP_ROWS = 20,      /* in which the header is looked for */
};

typedef struct {
    Grid grid;
    size_t columns[SPAN_FIELDS]; /* MOST_CELLS for one that is absent */
    Notation notation;
    const char *title;
    Tree *tree;
    Report *report;
} PlanTable;

static bool is_header(PlanTable *table) {
    bool has[SPAN_FIELDS] = {0};
    for (SpanField column = 0; column < SPAN_FIELDS; column++) {
        table->columns[column] = MOST_CELLS;
        for (size_t cell = 0; cell < table->grid.width && !has[column]; cell++)
            if ((has[column] =
                     !g_ascii_strcasecmp(grid_cell(&table->grid, cell), SPAN_NAMES[column])))
                table->columns[column] = cell;
    }
    return ((has[SPAN_JOB] && has[SPAN_OPERATION]) || has[SPAN_REFERENCE]) && has[SPAN_MACHINE] &&
           ((has[SPAN_START] && has[SPAN_END]) || (has[SPAN_START_AT] && has[SPAN_END_AT]));
}

static bool find_header(PlanTable *table) {
    for (const char *separator = ",;\t|"; *separator; separator++) {
        grid_set_separator(&table->grid, *separator);
        table->grid.at = (GridMark){0};
        for (int row = 0; row < TOP_ROWS && grid_next(&table->grid) != GRID_END; row++)
            if (is_header(table))
                return true;
    }
    return report_fault(table->report, PROBLEM_INVALID, (Place){0},
                        "%s is no plan: no row near its top names the columns job, operation, "
                        "machine, start and end; send the plan as it was downloaded",
                        table->title);
}

/* Sets `iso` for a date, and else `number`. */
static Reading read_cell(PlanTable *table, SpanField column, char iso[ISO_SIZE], double *number) {
    char plain[PLAIN_SIZE];
    const char *rest = plain;
    if (!notation_plain(grid_cell(&table->grid, table->columns[column]), plain))
        return READ_BAD;
    Reading reading =
        column >= SPAN_START_AT ? notation_date(plain, &table->notation, iso) : READ_BAD;
    if (reading != READ_BAD)
        return reading;
    reading = notation_number(&rest, &table->notation, number);
    return *rest || (column >= SPAN_START_AT && !notation_serial_date(*number, iso)) ? READ_BAD
                                                                                     : reading;
}

/* A spelling with one meaning, anywhere in the table, settles those with two. */
static void settle_notation(PlanTable *table, const char *date_order) {
    Notation *notation = &table->notation;
    GridMark first = table->grid.at;
    while (grid_next(&table->grid) != GRID_END)
        for (SpanField column = SPAN_START; column <= SPAN_END_AT; column++)
            read_cell(table, column, (char[ISO_SIZE]){0}, &(double){0});
    table->grid.at = first;
    bool by_comma = notation->seen_decimal ? notation->seen_decimal == DECIMAL_COMMA
                                           : grid_separator(&table->grid) == ';';
    notation->decimal = by_comma ? DECIMAL_COMMA : DECIMAL_POINT;
    if (notation->seen_order == ORDER_DAY_FIRST || notation->seen_order == ORDER_MONTH_FIRST)
        notation->order = (DateOrder)notation->seen_order;
    else if (date_order)
        notation->order =
            g_ascii_strcasecmp(date_order, "mdy") ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
}

static void add_cell(PlanTable *table, SpanField column, cJSON *span) {
    const char *text = grid_cell(&table->grid, table->columns[column]);
    char iso[ISO_SIZE] = "";
    double number = 0;
    if (!*text && (column == SPAN_REFERENCE || table->columns[column] == MOST_CELLS))
        return;
    Reading reading = column >= SPAN_UNIT ? read_cell(table, column, iso, &number) : READ_OK;
    if (!*text || reading != READ_OK)
        report_fault(table->report, PROBLEM_INVALID, (Place){0}, "in %s, row %u: %s \"%.60s\" %s",
                     table->title, table->grid.at.row, SPAN_NAMES[column], text,
                     !*text                        ? "is empty"
                     : reading == READ_WHICH_ORDER ? "is ambiguous; set date_order to dmy or mdy"
                     : column >= SPAN_START_AT     ? "is not a date"
                                                   : "is not a number");
    else if (column < SPAN_UNIT || *iso)
        tree_put_string(table->tree, span, SPAN_NAMES[column],
                        string_copy(table->tree->arena, *iso ? iso : text));
    else
        tree_put_number(table->tree, span, SPAN_NAMES[column], number);
}

static cJSON *read_rows(PlanTable *table) {
    cJSON *plan = tree_put(table->tree, NULL, NULL, cJSON_Object);
    cJSON *segments = tree_put(table->tree, plan, "segments", cJSON_Array);
    cJSON *setups = tree_put(table->tree, plan, "setups", cJSON_Array);
    for (GridStep step; (step = grid_next(&table->grid)) != GRID_END;) {
        Bytes kind = text_bytes(grid_cell(&table->grid, table->columns[SPAN_KIND]));
        if (step != GRID_ROW) {
            report_fault(table->report, PROBLEM_MALFORMED, (Place){0}, "in %s, row %u: %s",
                         table->title, table->grid.at.row,
                         step == GRID_TOO_LONG ? "the row is too long" : table->grid.complaint);
        } else if (!text_is_one_of(kind, "maintenance")) {
            cJSON *list = text_is_one_of(kind, "setup") ? setups : segments;
            cJSON *span = tree_put(table->tree, list, NULL, cJSON_Object);
            for (SpanField column = 0; column < SPAN_KIND; column++)
                add_cell(table, column, span);
            const char *people = grid_cell(&table->grid, table->columns[SPAN_OPERATORS]);
            tree_put_string(table->tree, span, SPAN_NAMES[SPAN_OPERATORS],
                            *people ? string_copy(table->tree->arena, people) : NULL);
        }
    }
    return table->report->code == PROBLEM_NONE ? plan : NULL;
}

/* The sheet Plan, or else the first, as text; its data is NULL after a fault. */
static Bytes unpack_plan(const Source *source, const ApiLimits *limits, Arena *arena,
                         Report *report) {
    TableSettings settings = {.limits = *limits};
    Workbook workbook;
    SheetExtract sheet;
    bool sound = workbook_open(&workbook, source->text, source->title, &settings, report);
    size_t index = sound ? workbook.sheet_count - 1 : 0;
    while (index > 0 && g_ascii_strcasecmp(workbook.sheets[index].name, "Plan") != 0)
        index--;
    sound = sound && workbook_extract(&workbook, &workbook.sheets[index], SIZE_MAX, arena, &sheet);
    workbook_close(&workbook);
    return sound ? sheet.text : (Bytes){0};
}

cJSON *previous_read_table(const Source *source, const char *date_order, const ApiLimits *limits,
                           Tree *tree, Report *report) {
    Arena scratch = arena_open(tree->arena->memory);
    Bytes text = source->format == FORMAT_WORKBOOK ? unpack_plan(source, limits, &scratch, report)
                                                   : source->text;
    PlanTable table = {.title = source->title, .tree = tree, .report = report};
    grid_open(&table.grid, text, MOST_CELLS, &scratch);
    cJSON *plan = NULL;
    if (text.data && find_header(&table)) {
        settle_notation(&table, date_order);
        plan = read_rows(&table);
    }
    grid_close(&table.grid);
    arena_close(&scratch);
    return plan;
}
