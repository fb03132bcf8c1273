/* Which parts of a document came from a table or from the query. */
#ifndef API_INPUT_ORIGIN_H
#define API_INPUT_ORIGIN_H

#include "api/input/query.h"

typedef struct Origin {
    Query query;
    bool has_cells;           /* some of the document came from a table */
    const char **table_names; /* of several tables, by a node's tree_table() less 1 */
    const cJSON *settings;    /* the cells that gave parameters, by their names; or NULL */
    Bytes table_text;         /* of a table that came as text; else empty */
    TableSettings table_settings;
    const char *sheet; /* of a workbook, or NULL */
    bool rows_are_lines;
    bool has_envelope;
} Origin;

/* Adds the cell or the parameter to every fault whose pointer leads into `document`. */
void origin_locate_faults(const Origin *origin, const cJSON *document, Report *report);

#endif
