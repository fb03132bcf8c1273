/* How long a machine's unit takes to change from one family to another. */
#ifndef CORE_SEQUENCING_PROBLEM_SETUPS_H
#define CORE_SEQUENCING_PROBLEM_SETUPS_H

#include "core/base/sort.h"

typedef struct {
    const SetupRule *rules;
    const Keyed *sorted;  /* the rules by their two sides */
    const Ticks *matrix;  /* every pair of families, by row `from`; or NULL where too large */
    int32_t rule_count;   /* 0 on a machine without setups */
    int32_t family_count; /* NO_FAMILY included */
    Ticks longest;
} SetupTable;

/* A table for each of the shop's machines; NULL without memory. */
const SetupTable *setup_tables_make(const Shop *shop, Arena *arena);

/* Searches the rules, the most specific first; setup_time() is quicker where there is a matrix. */
Ticks setup_by_rules(const SetupTable *table, FamilyIndex from, FamilyIndex to);

static inline Ticks setup_time(const SetupTable *table, FamilyIndex from, FamilyIndex to) {
    if (table->rule_count == 0)
        return 0;
    return table->matrix ? table->matrix[from * table->family_count + to]
                         : setup_by_rules(table, from, to);
}

#endif
