/* From a shop as written to a shop in ticks, where calendars are plain windows. */
#ifndef API_SHOP_BUILD_H
#define API_SHOP_BUILD_H

#include "api/plan.h"
#include "api/report.h"
#include "api/shop/spec.h"

/* Unrolls the calendars for `days` from the start. False after a fault. */
bool shop_build(ShopSpec *spec, int32_t days, Arena *arena, Report *report, NamedShop *named);

/* What can be rounded to the step, as a warning words it. */
typedef enum {
    ROUND_DURATIONS,
    ROUND_WAITS,
    ROUND_ATTENDED,
    ROUND_SETUPS,
    ROUND_RELEASES,
    ROUND_DEADLINES,
    ROUND_DOWNTIME,
    ROUND_SHIFTS,
    ROUNDINGS,
} Rounding;

/* What the files that build a shop share. */
typedef struct {
    const ShopSpec *spec;
    Arena *arena;
    int32_t days;
    ExactTime ticks_per_step;
    bool rounded[ROUNDINGS];
    bool overflow; /* a time passed TICKS_MAX; from then on all are 0 */
    Windows *off;  /* per calendar; its items are NULL until it is unrolled */
    size_t window_count, shift_count;
    bool has_weekly_calendar; /* in use, which is known only as far as it is unrolled */
} Builder;

/* Both put a time on the step, and note that it had to move. EXACT_NEVER gives TICKS_NEVER. */
Ticks round_down(Builder *builder, ExactTime time, Rounding rounding);
Ticks round_up(Builder *builder, ExactTime time, Rounding rounding);

/* calendar.c: weekly calendars, unrolled into windows. */

enum {
    MOST_CALENDAR_DAYS = 3660,
};

/* The days from the start that reach to `time` and beyond, or more than MOST_CALENDAR_DAYS. */
int32_t days_covering(ExactTime time);

/* Whether it has overtime and no shifts. It is then known for all time, and closes for good. */
bool calendar_is_dated_only(const CalendarSpec *calendar);

bool calendar_is_closed(const CalendarSpec *calendar, int64_t day); /* from 1970 */

/* A minute of that day on the wall clock; it may lie in the next. */
ExactTime calendar_time(const Clock *clock, int64_t day, int32_t minute);

/* The times in which the calendar is closed, in order, for at least `days` from the start. */
ExactWindows calendar_unroll(const CalendarSpec *calendar, const Clock *clock, int32_t days,
                             Arena *arena);

/* sequencing.c: the rules of a sequenced shop, in ticks and with every default filled in. */

/* For a shop that is otherwise built. */
const Sequencing *build_sequencing(Builder *builder, const Shop *shop, const Tool *tools);

/* never_open.c: work that no amount of unrolled calendar would make room for. */

/* Lists the machines that some work depends on but whose weekly shifts never meet an operator's, or
 * that have none. Overtime is left for the core to judge. Returns how many; `unattended` tells
 * whether the first has shifts. */
int32_t find_never_open(const ShopSpec *spec, Arena *arena, MachineIndex **machines,
                        bool *unattended);

/* running.c: work that is under way. Unlike a pin, `running` never clashes with the shop's other
 * rules: it becomes a pin where it can, and else a warning. */

/* Pins each running operation at the first moment at which its machine and an operator are in.
 * The shop is otherwise built, and sequenced. */
void pin_running_work(const ShopSpec *spec, Arena *arena, Report *report, NamedShop *named);

#endif
