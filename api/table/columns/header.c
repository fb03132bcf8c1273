#include "api/table/columns/columns.h"

#include <glib.h>

#include "api/table/cells/cells.h"
#include "api/table/words.h"

enum {
    SAMPLE_ROWS = 50,
    SAMPLE_COLUMNS = 512, /* enough to tell the separator and the header */
};

/* On a tie the earlier wins: commas also stand in numbers, and bars between machines. */
static const char SEPARATORS[] = "\t;,|";

typedef struct {
    char separator;
    GridMark before; /* the row with the most of the needed roles */
    int roles;
    size_t amounts; /* cells that hold one, in rows of several cells */
} Sample;

/* Loose names count only when all three roles are found, since a matrix may have a machine that is
 * called "Line" or "Tool". */
static int count_roles(const Sheet *sheet) {
    unsigned named = 0;
    unsigned fitted = 0;
    for (size_t column = 0; column < MIN(sheet->grid.width, SAMPLE_COLUMNS); column++) {
        const char *text = grid_cell(&sheet->grid, column);
        if (!*text)
            continue;
        Meaning meaning = header_meaning(text);
        if (meaning_fits(&meaning, ROLE_PIECE_TIME) && !sheet->settings->columns[ROLE_DURATION])
            fitted |= 1U << ROLE_DURATION;
        for (Role role = 0; role < ROLE_COUNT; role++) {
            const char *chosen = sheet->settings->columns[role];
            if (!ROLES[role].required)
                continue;
            if (chosen ? same_words(text, text_bytes(chosen)) : meaning_names(&meaning, role))
                named |= 1U << role;
            else if (!chosen && meaning_fits(&meaning, role) && !meaning.remark)
                fitted |= 1U << role;
        }
    }
    return __builtin_popcount(named | fitted) == REQUIRED_ROLES ? REQUIRED_ROLES
                                                                : __builtin_popcount(named);
}

static size_t count_amounts(const Grid *grid, size_t first) {
    size_t amounts = 0;
    for (size_t column = first; column < MIN(grid->width, SAMPLE_COLUMNS); column++)
        amounts += cell_is_amount(grid_cell(grid, column));
    return amounts;
}

static Sample take_sample(Sheet *sheet, GridMark top, char separator) {
    Grid *grid = &sheet->grid;
    Sample sample = {.separator = separator};
    grid_set_separator(grid, separator);
    grid->at = top;
    for (int row = 0; row < SAMPLE_ROWS && sample.roles < REQUIRED_ROLES; row++) {
        GridMark before = grid->at;
        GridStep step = grid_next(grid);
        if (step == GRID_END || step == GRID_TOO_LONG)
            break;
        if (step != GRID_ROW || grid->count < 2)
            continue;
        size_t amounts = count_amounts(grid, 0);
        int roles = amounts * 2 > MIN(grid->width, SAMPLE_COLUMNS) ? 0 : count_roles(sheet);
        if (roles > sample.roles) {
            sample.roles = roles;
            sample.before = before;
        }
        sample.amounts += amounts;
    }
    return sample;
}

static bool names_its_columns(const Sample *sample) {
    return sample->roles >= REQUIRED_ROLES - 1;
}

static bool is_better(const Sample *sample, const Sample *best) {
    if (names_its_columns(sample) || names_its_columns(best))
        return sample->roles > best->roles;
    return sample->amounts > best->amounts;
}

/* The separator that a first line of "sep=;" names, which `top` then moves past; or 0. */
static char declared_separator(Bytes text, GridMark *top) {
    size_t offset = 0;
    Bytes line = text_next_line(text, &offset);
    size_t quoted = line.size && line.data[0] == '"';
    size_t prefix = quoted + strlen("sep=");
    if (line.size <= prefix ||
        g_ascii_strncasecmp(line.data + quoted, "sep=", prefix - quoted) != 0)
        return 0;
    char separator = line.data[prefix];
    if (separator == '"' || (separator != '\t' && !g_ascii_isprint(separator)))
        return 0;
    *top = (GridMark){offset, 1};
    return separator;
}

static Sample choose_separator(Sheet *sheet, GridMark *top) {
    char declared[] = SHEET_SEPARATOR;
    if (!sheet->settings->from_cells)
        *declared = declared_separator(sheet->grid.text, top);
    const char *separators = *declared ? declared : SEPARATORS;
    Sample best = take_sample(sheet, *top, *separators);
    while (*++separators && best.roles < REQUIRED_ROLES) {
        Sample sample = take_sample(sheet, *top, *separators);
        if (is_better(&sample, &best))
            best = sample;
    }
    grid_set_separator(&sheet->grid, best.separator);
    return best;
}

static size_t count_filled(const Grid *grid, size_t first) {
    size_t filled = 0;
    for (size_t column = first; column < grid->width; column++)
        filled += *grid_cell(grid, column) != '\0';
    return filled;
}

/* Whether the first cell is the corner of a header, and so no job's name. */
static bool has_corner(const Sheet *sheet) {
    const char *corner = grid_cell(&sheet->grid, sheet->margin);
    const char *chosen = sheet->settings->columns[ROLE_JOB];
    Meaning meaning = header_meaning(corner);
    return !*corner || meaning_names(&meaning, ROLE_JOB) ||
           (chosen && same_words(corner, text_bytes(chosen)));
}

/* The columns before the first that holds anything, a title apart. */
static size_t find_margin(Grid *grid, GridMark top) {
    size_t margin = SAMPLE_COLUMNS;
    grid->at = top;
    for (int row = 0; row < SAMPLE_ROWS && margin > 0 && grid_next(grid) == GRID_ROW; row++) {
        size_t first = 0;
        while (!*grid_cell(grid, first))
            first++;
        if (first + 1 < grid->width)
            margin = MIN(margin, first);
    }
    return margin < SAMPLE_COLUMNS ? margin : 0;
}

typedef enum {
    TOP_NOTHING,
    TOP_HEADER,
    TOP_NUMBERS, /* a matrix of bare numbers */
} MatrixTop;

/* A matrix's header is the fullest row above its first amounts. Machines may have numbers for
 * names, which only the corner tells from a row of work. A row such as "Week, 2" counts as a title
 * only if a fuller header follows, so that no work is passed over. */
static MatrixTop find_matrix_top(Sheet *sheet, GridMark *top) {
    Grid *grid = &sheet->grid;
    MatrixTop found = TOP_NOTHING;
    size_t fullest = 0;
    sheet->margin = find_margin(grid, *top);
    grid->at = *top;
    for (int row = 0; row < SAMPLE_ROWS; row++) {
        GridMark before = grid->at;
        GridStep step = grid_next(grid);
        if (step == GRID_END || step == GRID_TOO_LONG)
            break;
        size_t filled = step == GRID_ROW ? count_filled(grid, sheet->margin + 1) : 0;
        size_t amounts = filled ? count_amounts(grid, sheet->margin + 1) : 0;
        bool is_work = amounts && amounts * 2 >= MIN(filled, SAMPLE_COLUMNS) && !has_corner(sheet);
        if (found == TOP_HEADER && amounts && (filled <= fullest || !has_corner(sheet)))
            break;
        if (is_work && fullest == 0 && cell_is_amount(grid_cell(grid, sheet->margin))) {
            *top = before;
            return TOP_NUMBERS;
        }
        if (filled > fullest) {
            fullest = filled;
            found = is_work ? TOP_NOTHING : TOP_HEADER;
            *top = before;
        }
    }
    return found;
}

/* A row of units below the header: "min", "[h]" or dashes. */
static bool is_units_row(const Grid *grid) {
    for (size_t column = 0; column < grid->width; column++) {
        const char *text = grid_cell(grid, column);
        if (text[strspn(text, "-:")] && header_lone_unit(text) == 0)
            return false;
    }
    return true;
}

static void read_units_row(Sheet *sheet) {
    Grid *grid = &sheet->grid;
    if (grid_next(grid) != GRID_ROW || !is_units_row(grid))
        return;
    for (size_t column = 0; column < sheet->column_count; column++) {
        double unit = header_lone_unit(grid_cell(grid, column));
        sheet->columns[column].has_units_row = unit > 0;
        if (unit > 0)
            sheet->columns[column].meaning.unit = unit;
    }
    sheet->body = grid->at;
}

static void read_titles(Sheet *sheet, GridMark header) {
    Grid *grid = &sheet->grid;
    grid->at = (GridMark){0};
    while (sheet->unit == 0 && grid_next(grid) == GRID_ROW && grid->at.offset <= header.offset)
        for (size_t column = 0; column < grid->width && sheet->unit == 0; column++)
            sheet->unit = title_unit(grid_cell(grid, column));
    if (sheet->unit > 0 && sheet->unit != sheet->settings->time_unit &&
        sheet->settings->duration_unit == 0)
        report_warning(sheet->report,
                       "durations without a unit are read as %s, as row %u says; duration_unit "
                       "overrides that",
                       notation_unit_name(sheet->unit), grid->at.row);
}

static bool refuse_headless(Sheet *sheet, GridMark top, const Sample *sample) {
    sheet->grid.at = top;
    if (!sheet_next_row(sheet) && sheet_failed(sheet))
        return false;
    if (sample->amounts || sheet->settings->from_cells)
        return sheet_fault(
            sheet, sheet_cell(sheet, NO_COLUMN),
            "the table has no header; put a row above it that names the columns "
            "job, machine and duration, or the machines of a matrix. " TEMPLATE_ADVICE);
    return report_fault(sheet_mark_faulty(sheet), PROBLEM_MALFORMED, (Place){0},
                        "the text is not JSON, a benchmark instance or a table: no row near its "
                        "top names the columns job, machine and duration, or heads a matrix");
}

/* Each separator is tried in turn, so not on megabytes of empty rows. */
static Bytes head_of(Bytes text) {
    size_t size = MIN(text.size, 2 * GRID_ROW_BYTES);
    while (size < text.size && (text.data[size] & 0xC0) == 0x80) /* within a character */
        size++;
    return (Bytes){text.data, size};
}

bool header_find(Sheet *sheet) {
    GridMark top = {0};
    Bytes text = sheet->grid.text;
    sheet->grid.text = head_of(text);
    Sample sample = choose_separator(sheet, &top);
    sheet->notation.lone_point_is_decimal = sample.separator == ',';
    sheet->is_matrix = !names_its_columns(&sample);
    GridMark header = sheet->is_matrix ? top : sample.before;
    MatrixTop kind = TOP_HEADER;
    if (sheet->is_matrix)
        kind = sample.amounts ? find_matrix_top(sheet, &header) : TOP_NOTHING;
    sheet->grid.text = text;
    if (kind == TOP_NOTHING)
        return refuse_headless(sheet, top, &sample);
    read_titles(sheet, header);
    sheet->grid.at = header;
    if (!sheet_next_row(sheet) || !sheet_make_columns(sheet, kind == TOP_HEADER))
        return false;
    if (kind == TOP_HEADER)
        read_units_row(sheet);
    return !sheet_failed(sheet);
}
