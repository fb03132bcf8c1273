#include "api/table/cells/cells.h"

#include <math.h>

#include "api/table/columns/columns.h"
#include "api/table/words.h"

#define PERCENT 100.0
#define ROUNDING 0.95 /* a total that was rounded down is still a total */

static bool has_quantity(const Sheet *sheet) {
    return sheet_has(sheet, ROLE_QUANTITY) || sheet_has(sheet, ROLE_REMAINING) ||
           sheet->settings->is_routing;
}

void work_survey(Sheet *sheet, WorkReader *reader) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (sheet_has(sheet, role) && ROLES[role].holds == HOLDS_DURATIONS)
            cells_survey_amount(sheet, sheet->column_of[role]);
    if (!has_quantity(sheet))
        return;
    double pieces = sheet_has(sheet, ROLE_REMAINING)
                        ? cells_peek(sheet, ROLE_REMAINING)
                        : cells_peek(sheet, ROLE_QUANTITY) - cells_peek(sheet, ROLE_COMPLETED);
    const char *quantity =
        sheet_text(sheet, sheet_has(sheet, ROLE_QUANTITY) ? ROLE_QUANTITY : ROLE_REMAINING);
    reader->has_several_pieces |= sheet->settings->is_routing || pieces > 1 ||
                                  (pieces == 0 && *quantity && !cell_is_digits(quantity));
    if (sheet_has(sheet, ROLE_PIECE_TIME))
        reader->pieces_outlast_duration |= pieces * cells_peek(sheet, ROLE_PIECE_TIME) * ROUNDING >
                                           cells_peek(sheet, ROLE_DURATION);
}

static bool is_headed(const Sheet *sheet, Role role, const char *header) {
    return sheet_has(sheet, role) &&
           same_words(sheet_column(sheet, role)->header, text_bytes(header));
}

/* Business Central's Run Time is for one piece. Its routing lines have an Input Quantity, and a
 * "Run Time Unit of Meas. Code". */
static bool is_from_business_central(const Sheet *sheet) {
    if (!is_headed(sheet, ROLE_DURATION, "run time") || !has_quantity(sheet))
        return false;
    size_t units = sheet_column(sheet, ROLE_DURATION)->unit_column;
    return is_headed(sheet, ROLE_QUANTITY, "input quantity") ||
           (units != NO_COLUMN &&
            same_words(sheet->columns[units].header, text_bytes("run time unit of meas code")));
}

static void settle_duration(Sheet *sheet, WorkReader *reader) {
    DurationPer given = sheet->settings->duration_per;
    size_t column = sheet->column_of[ROLE_DURATION];
    const char *header = sheet->columns[column].header;
    bool unknown = !meaning_fits(&sheet->columns[column].meaning, ROLE_DURATION);
    bool says_per_piece = meaning_fits(&sheet->columns[column].meaning, ROLE_PIECE_TIME);
    reader->duration_is_per_piece = given == DURATION_PER_UNIT;
    if (given != DURATION_PER_UNKNOWN || sheet_has(sheet, ROLE_PIECE_TIME) ||
        !reader->has_several_pieces)
        return;
    if (is_from_business_central(sheet)) {
        reader->duration_is_per_piece = true;
        report_warning(sheet->report,
                       "\"%.60s\" is read as the time for one piece, as in Business Central; "
                       "duration_per=order reads it as the time for all",
                       header);
    } else if ((unknown || says_per_piece || sheet->settings->is_of_products ||
                sheet_has_trait(sheet, ROLE_DURATION, TRAIT_MAY_BE_PER_PIECE)) &&
               !sheet_has_trait(sheet, ROLE_DURATION, TRAIT_SAP) &&
               !sheet_has_trait(sheet, ROLE_STATUS, TRAIT_SAP)) {
        if (sheet_has(sheet, ROLE_QUANTITY))
            sheet_column(sheet, ROLE_QUANTITY)->mentioned = true;
        sheet_guess(sheet, sheet_header_cell(sheet, column),
                    "\"%.60s\" is read as the time for the whole quantity; add duration_per=unit "
                    "if it is for one piece, and else duration_per=order",
                    header);
    }
}

/* Beside a duration, the time for one piece is added only where the duration is not their total. */
static void settle_piece_time(Sheet *sheet, const WorkReader *reader) {
    const TableSettings *settings = sheet->settings;
    bool adds = has_quantity(sheet) && (reader->pieces_outlast_duration || settings->is_routing ||
                                        is_headed(sheet, ROLE_PIECE_TIME, "duration per unit"));
    if (sheet_has(sheet, ROLE_DURATION) && !settings->columns[ROLE_PIECE_TIME] &&
        (!adds || settings->duration_per == DURATION_PER_UNIT))
        sheet_drop_role(sheet, ROLE_PIECE_TIME);
    else if (!has_quantity(sheet) && settings->duration_per != DURATION_PER_ORDER)
        sheet_guess(sheet, sheet_header_cell(sheet, sheet->column_of[ROLE_PIECE_TIME]),
                    "\"%.60s\" is the time for one piece, and each row is planned as one; name the "
                    "quantity in the parameter quantity_column, or add duration_per=order",
                    sheet_column(sheet, ROLE_PIECE_TIME)->header);
}

static bool counts_pieces(const Sheet *sheet, const WorkReader *reader) {
    bool overridden =
        !sheet_has(sheet, ROLE_DURATION) && sheet->settings->duration_per == DURATION_PER_ORDER;
    return reader->duration_is_per_piece || (sheet_has(sheet, ROLE_PIECE_TIME) && !overridden);
}

void work_refuse_missing_quantity(Sheet *sheet) {
    sheet_fault(
        sheet, sheet_header_cell(sheet, NO_COLUMN),
        "duration_per=unit needs a quantity; name its column in the parameter quantity_column");
}

void work_settle(Sheet *sheet, WorkReader *reader) {
    reader->quantity = reader->completed = NAN;
    if (sheet->settings->is_routing)
        sheet_drop_role(sheet, ROLE_QUANTITY);
    if (sheet_has(sheet, ROLE_PIECE_TIME))
        settle_piece_time(sheet, reader);
    if (sheet_has(sheet, ROLE_DURATION))
        settle_duration(sheet, reader);
    /* Elsewhere than in Business Central, a Lot Size is no divisor. */
    if (!sheet->settings->columns[ROLE_BASE_QUANTITY] &&
        (!counts_pieces(sheet, reader) ||
         (sheet_has_trait(sheet, ROLE_BASE_QUANTITY, TRAIT_LOOSE) &&
          !is_from_business_central(sheet))))
        sheet_drop_role(sheet, ROLE_BASE_QUANTITY);
    /* frePPLe writes 6:00:00, but a day or more as a bare number of days. */
    if (is_headed(sheet, ROLE_DURATION, "net duration") && sheet->unit == 0 &&
        (sheet_column(sheet, ROLE_DURATION)->profile.clocks || columns_are_frepples(sheet)))
        sheet->unit = SECONDS_PER_DAY;
    if (sheet->settings->duration_per == DURATION_PER_UNIT && !has_quantity(sheet))
        work_refuse_missing_quantity(sheet);
    if (!counts_pieces(sheet, reader) && !sheet_has(sheet, ROLE_COMPLETED) &&
        !sheet_has(sheet, ROLE_REMAINING) && !sheet_has(sheet, ROLE_TRANSFER_QUANTITY) &&
        !sheet->settings->columns[ROLE_QUANTITY])
        sheet_drop_role(sheet, ROLE_QUANTITY);
    /* Without its quantity, the time for one piece is no duration at all. */
    if (sheet_has(sheet, ROLE_QUANTITY) && counts_pieces(sheet, reader) &&
        (!sheet_has(sheet, ROLE_DURATION) || reader->duration_is_per_piece))
        sheet_column(sheet, ROLE_QUANTITY)->tentative = false;
}

void work_read_quantities(Sheet *sheet, WorkReader *reader, bool continues) {
    bool of_parent = sheet_has(sheet, ROLE_COMPLETED) && sheet_is_of_parent(sheet, ROLE_COMPLETED);
    if (!continues || *sheet_text(sheet, ROLE_QUANTITY))
        reader->quantity = cells_optional(sheet, sheet->column_of[ROLE_QUANTITY], NAN);
    if (!continues || !of_parent || *sheet_text(sheet, ROLE_COMPLETED))
        reader->completed = cells_optional(sheet, sheet->column_of[ROLE_COMPLETED], NAN);
}

typedef struct {
    double pieces; /* or NAN */
    double share;  /* of the whole order, from 0 to 1 */
} Remainder;

static Remainder find_remainder(Sheet *sheet, const WorkReader *reader) {
    double whole = reader->quantity;
    double completed = isnan(reader->completed) ? 0 : reader->completed;
    double pieces = cells_optional(sheet, sheet->column_of[ROLE_REMAINING], NAN);
    if (completed > 0 && (sheet_column(sheet, ROLE_COMPLETED)->meaning.percent ||
                          strchr(sheet_text(sheet, ROLE_COMPLETED), '%'))) {
        double share = fmax(1 - completed / PERCENT, 0);
        return (Remainder){isnan(pieces) ? whole * share : pieces, share};
    }
    if (isnan(whole))
        whole = pieces + completed;
    else if (isnan(pieces))
        pieces = fmax(whole - completed, 0);
    return (Remainder){pieces, whole > 0 ? fmin(pieces / whole, 1) : 1};
}

static bool read_stated(Sheet *sheet, double *for_order, double *for_piece) {
    Role role = sheet_has(sheet, ROLE_DURATION) ? ROLE_DURATION : ROLE_PIECE_TIME;
    bool has_other = role == ROLE_DURATION && !cell_means_none(sheet_text(sheet, ROLE_PIECE_TIME));
    if (has_other)
        *for_piece = cells_optional(sheet, sheet->column_of[ROLE_PIECE_TIME], 0);
    if (!*sheet_text(sheet, role))
        return has_other || sheet_refuse_empty(sheet, role);
    return cells_duration(sheet, sheet->column_of[role],
                          role == ROLE_DURATION ? for_order : for_piece);
}

bool work_read(Sheet *sheet, WorkReader *reader, Work *work) {
    Remainder remainder = find_remainder(sheet, reader);
    double for_order = 0;
    double for_piece = 0;
    *work = (Work){.finished = remainder.share == 0};
    if (work->finished)
        return true;
    if (!read_stated(sheet, &for_order, &for_piece))
        return false;
    work->stated = for_order;
    if (reader->duration_is_per_piece || !counts_pieces(sheet, reader)) {
        double both = for_order + for_piece;
        for_piece = reader->duration_is_per_piece ? both : 0;
        for_order = both - for_piece;
    }
    double base = cells_optional(sheet, sheet->column_of[ROLE_BASE_QUANTITY], NAN);
    for_piece /= base > 0 ? base : 1;
    if (for_piece > 0 && isnan(remainder.pieces) && has_quantity(sheet) &&
        !sheet->settings->is_routing)
        tally_guess(sheet, sheet_role_cell(sheet, ROLE_QUANTITY),
                    "no quantity, so planned as one piece");
    if (for_piece == 0 && !sheet_has_trait(sheet, ROLE_DURATION, TRAIT_WHAT_IS_LEFT))
        for_order *= remainder.share;
    work->duration = cells_optional(sheet, sheet->column_of[ROLE_SETUP], 0) +
                     cells_optional(sheet, sheet->column_of[ROLE_CLEANUP], 0) + for_order +
                     for_piece * (isnan(remainder.pieces) ? remainder.share : remainder.pieces);
    work->per_piece = isnan(remainder.pieces) ? for_piece * remainder.share : 0;
    work->pieces = remainder.pieces;
    work->wait = cells_optional(sheet, sheet->column_of[ROLE_WAIT], 0) +
                 cells_optional(sheet, sheet->column_of[ROLE_MOVE], 0);
    return isfinite(work->duration + work->wait) ||
           sheet_fault(sheet, sheet_cell(sheet, NO_COLUMN), "the row's work is too large");
}
