/* The files and sheets of a shop that comes as several tables. */
#ifndef API_INPUT_TABLES_H
#define API_INPUT_TABLES_H

#include "api/input/query.h"
#include "api/input/source.h"
#include "api/plant/plant.h"

/* Adds the decoded files to the plant, tells their kinds and, if its settings ask for that,
 * describes them. True if they are to be read together; false also after a fault. A workbook of
 * work alone is left to the reader of single tables, unless `are_parts` says that they add to jobs.
 */
bool tables_gather(Plant *plant, const Source *files, size_t count, const Query *query,
                   bool are_parts);

/* Adds what the tables of settings say to the query, where that is silent, or to the plant's shop.
 * Returns their cells, by the names of the parameters. */
const cJSON *tables_read_settings(Plant *plant, Query *query);

#endif
