/* Planning again: from a previous plan, and with one thing changed. */
#ifndef API_REPLAN_REPLAN_H
#define API_REPLAN_REPLAN_H

#include "api/json/read.h"
#include "api/output/output.h"
#include "api/shop/build.h"

/* previous.c: reads the shop's field `previous`, and matches its operations with the shop's. */

#define EXACT_NONE (-EXACT_NEVER)

/* Where and when an operation first starts. */
typedef struct {
    ExactTime start;
    const char *machine;
    MachineIndex machine_index; /* or -1, for a machine that is gone */
    int32_t unit;
} Placement;

typedef struct PreviousPlan {
    Schedule schedule;      /* as the core takes it: what still exists, rounded down to the tick */
    Placement *places;      /* by operation; the machine is NULL for one that is new */
    ExactTime *ends;        /* by job; EXACT_NONE for one that is new */
    size_t operation_count; /* its own, matched or not */
    bool assigns_whole_spans; /* as in Previous */
} PreviousPlan;

/* Walks the lists of a schedule in JSON, of which only the segments must be there. `fields` are
 * those of one item, by SpanField. */
typedef void (*SpanReader)(void *context, ActivityKind kind, const Node *fields);
void read_spans(const Reader *reader, const Node *lists, SpanReader read, void *context);

/* `named` is the spec's, built. NULL after a fault. */
const PreviousPlan *previous_read(const Reader *reader, const Node *node, const NamedShop *named,
                                  const ShopSpec *spec);

/* Keeps the spec's running work on its previous units. */
void previous_place_running(const PreviousPlan *previous, ShopSpec *spec);

/* With the shop's `change_cost` and `frozen`. */
Previous previous_for_core(Schedule schedule, const ShopSpec *spec, const Shop *shop);

/* changes.c: how a plan differs from the previous one. */

/* NULL without memory. */
const Changes *changes_find(const PreviousPlan *previous, const Plan *plan);

/* Members of an object. */
void changes_write(const Plan *plan, Buffer *out);

/* candidates.c: single changes to a shop that might help its plan. */

typedef struct {
    const char *kind, *detail;
    const char *patch; /* RFC 6902, as JSON */
} Candidate;

enum {
    MOST_CANDIDATES = 24
};

/* Returns how many. `plan` is of the spec's shop. */
size_t candidates_find(const ShopSpec *spec, const Plan *plan,
                       Candidate candidates[MOST_CANDIDATES], Arena *arena);

#endif
