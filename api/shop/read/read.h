/* Reads a JSON shop into a ShopSpec, with a file for each of its objects. */
#ifndef API_SHOP_READ_READ_H
#define API_SHOP_READ_READ_H

#include "api/json/read.h"
#include "api/shop/spec.h"

/* shop.c: reads a shop from its JSON tree, part by part. */

/* False after a fault. Either way the zone of the spec's clock must be released. */
bool spec_read(const Reader *reader, const Node *shop, ShopSpec *spec);

/* times.c: a shop's clock, and its times as numbers or dates. */

typedef enum {
    TIME_AMOUNT, /* a length */
    TIME_FROM,   /* a moment; a bare date is the beginning of its day */
    TIME_UNTIL,  /* a moment; a bare date is the end of its day */
    TIME_DUE,    /* the same, and it may be past in any shop */
    TIME_PIN,    /* as TIME_FROM, and it may be past in any shop */
} TimeKind;

void spec_read_clock(const Reader *reader, const Node *start, const Node *zone, const Node *unit,
                     ShopSpec *spec);

/* A date or a date-time: as it is spelt, and on the shop's clock. False after a fault. */
bool spec_read_stamp(const Reader *reader, const Node *node, Stamp *stamp);
bool spec_read_moment(const Reader *reader, const Node *node, TimeKind kind, const Clock *clock,
                      ExactTime *time);

/* Leaves `time` as it is if the node is absent. */
void spec_read_time(const Reader *reader, const Node *node, TimeKind kind, ShopSpec *spec,
                    ExactTime *time);

/* A list of {start, end}; empty if the node is absent. */
ExactWindows spec_read_windows(const Reader *reader, const Node *list, ShopSpec *spec);

/* names.c: the ids that a shop declares, and its references to them. */

/* Adds the id at the node. Returns its new index; or NO_ID after a fault, as when it is taken. */
int32_t spec_declare_name(const Reader *reader, const Node *node, NameList *names);

/* The index of the id at the node. An unknown one is NO_ID, and a fault that calls it a `kind`. */
int32_t spec_find_name(const Reader *reader, const Node *node, const NameList *names,
                       const char *kind);

/* Warns of names that differ only in case, spacing, a final full stop or Unicode form. `list` has
 * an object with an `id` for each name, or is NULL. */
void warn_of_lookalikes(const Reader *reader, const Node *list, const NameList *names,
                        const char *kinds);

/* options.c: a shop's `options`. */

void spec_read_options(const Reader *reader, const Node *node, ShopSpec *spec);

/* The shop's or an operation's. Leaves `preemption` as it is if the node is absent. */
void spec_read_preemption(const Reader *reader, const Node *node, ShopSpec *spec,
                          Preemption *preemption);

/* calendars.c: a shop's weekly calendars, and their overtime. */

void spec_read_calendars(const Reader *reader, const Node *list, ShopSpec *spec);

/* The calendar that a machine or a crew names; NO_ID if the node is absent, and after a fault. */
int32_t spec_read_calendar_name(const Reader *reader, const Node *node, ShopSpec *spec);

/* resources.c: a shop's people and tools. Both are false for a shop past their limits, of which
 * the rest need not be read. */

bool spec_read_operators(const Reader *reader, const Node *node, ShopSpec *spec);
bool spec_read_tools(const Reader *reader, const Node *list, ShopSpec *spec);

/* needs.c: what work takes of people, tools and ovens. An absent node gives NULL or 0. */

/* A number of people, in hundredths; 0 after a fault. The node is there. */
int32_t spec_read_people(const Reader *reader, const Node *node);

const Needs *spec_read_needs(const Reader *reader, const Node *node, ShopSpec *spec);
const ExactTime *spec_read_attended(const Reader *reader, const Node *node, ShopSpec *spec);
void spec_read_tool_uses(const Reader *reader, const Node *node, ShopSpec *spec,
                         OperationRules *rules);

/* A size or a capacity, in millionths. */
int64_t spec_read_size(const Reader *reader, const Node *node, ShopSpec *spec);

/* speeds.c: divides the durations by the speeds of their machines. An operation whose machines
 * differ in speed gets a duration for each, which makes the shop sequenced. */

/* Of a whole shop without faults, whose step is known: a quotient has no say in the step. */
void spec_apply_speeds(ShopSpec *spec, Arena *arena);

/* plant.c: a shop's machines. */

void spec_read_machines(const Reader *reader, const Node *list, ShopSpec *spec);

/* The machine of that id, which gets one unit if it is new. NO_ID after a fault at the node. */
MachineIndex spec_use_machine(const Reader *reader, const Node *node, const char *id,
                              ShopSpec *spec);

/* setups.c: families of work, and the setups between them. */

/* NO_FAMILY if the node is absent, and after a fault. */
FamilyIndex spec_read_family(const Reader *reader, const Node *node, ShopSpec *spec);

void spec_read_setups(const Reader *reader, const Node *list, ShopSpec *spec, MachineSpec *machine);

/* Of a whole shop without faults: warns of families that can have no effect. */
void warn_of_unused_families(const Reader *reader, const ShopSpec *spec);

/* work.c: what the two ways to give a shop's work have in common: a list of jobs, and a matrix. */

typedef struct {
    const Reader *reader;
    ShopSpec *spec;
    const char **positions; /* "1", "2", ...: the default ids, shared by all jobs */
    size_t position_count, position_capacity;
    size_t operation_capacity, duration_capacity, id_capacity;
} Work;

/* Room in the spec for all its jobs, and for more operations. False after a fault at the node. */
bool work_reserve_jobs(const Work *work, const Node *node, size_t count);
bool work_reserve_operations(Work *work, const Node *node, size_t more);

/* Appends to the spec's choices, unless the machine is NO_ID. */
void work_add_choice(const Work *work, MachineIndex machine);

/* Gives a choice a duration of its own. */
void spec_set_choice_duration(ShopSpec *spec, size_t choice, ExactTime duration, Arena *arena);

/* The default id of the operation at this index in its job; NULL without memory. */
const char *work_position_id(Work *work, size_t index);

/* jobs.c: a shop's work as a list of jobs. */

void spec_read_jobs(const Reader *reader, const Node *list, ShopSpec *spec);

/* operations.c: one operation of a job. */

/* Appends it to the spec, which has room. Its `after` is left for when all the job's operations
 * are known. Returns whether it has an id or an `after` of its own. */
bool spec_read_operation(Work *work, const Node *node, JobIndex job);

/* matrix.c: a shop's work as a matrix of durations: a row for each job, a column for each machine.
 */
void spec_read_matrix(const Reader *reader, const Node *matrix, ShopSpec *spec);

/* order.c: checks what must end before what, among a job's operations and among jobs: no circle,
 * and nothing without a pin before a pin. */

/* `list` is the operations of `job`, which was read last; or, with NO_ID, the jobs of a shop that
 * has no faults so far. */
void check_order(const Reader *reader, const Node *list, const ShopSpec *spec, JobIndex job);

#endif
