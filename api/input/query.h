/* The query parameters that set a shop's fields, or say how its table is to be read. */
#ifndef API_INPUT_QUERY_H
#define API_INPUT_QUERY_H

#include "api/table/table.h"

enum {
    LISTED_PARAMETERS = 36, /* one for each role's column follows */
    QUERY_PARAMETERS = LISTED_PARAMETERS + ROLE_COUNT,
};

/* The value of each parameter that was given, in the order of query_parameter_name(). */
typedef struct {
    const char *values[QUERY_PARAMETERS];
} Query;

/* The names of these parameters, from 0; NULL after the last. */
const char *query_parameter_name(size_t index);
bool query_takes_parameter(const char *name);

/* Whether it is a parameter that means true when it has no value. */
bool query_is_flag(const char *name);

/* Passes over a name that belongs to someone else. Like the others, false after a fault. */
bool query_add(Query *query, Parameter parameter, Report *report);

const char *query_value(const Query *query, const char *name); /* or NULL */

/* Makes the report strict, if the query asks for that. */
bool query_set_strict(const Query *query, Tree *tree, Report *report);

/* Overrides the fields of `shop`, an object. In a comparison, `technicians` is the envelope's. */
bool query_set_fields(const Query *query, cJSON *shop, cJSON *comparison, Tree *tree,
                      Report *report);

/* The parameter that set the field at `pointer`, a pointer into the shop; or NULL. */
const char *query_parameter_at(const Query *query, const char *pointer);

/* `shop` is what is known besides the table. */
bool query_table_settings(const Query *query, const cJSON *shop, TableSettings *settings,
                          Report *report);

/* For a request without a table. */
void query_warn_of_table_parameters(const Query *query, Report *report);

#endif
