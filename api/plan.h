/* A solved shop with its names and its clock: all that a writer needs. */
#ifndef API_PLAN_H
#define API_PLAN_H

#include "api/buffer.h"
#include "core/openshop.h"

/* Turns ticks into the caller's numbers and dates. */
typedef struct Clock Clock;

bool clock_is_dated(const Clock *clock);
const char *clock_unit_name(const Clock *clock); /* "minutes"; "" when the shop names no unit */
double clock_ticks_per_unit(const Clock *clock);
void clock_write_number(const Clock *clock, Ticks ticks, Buffer *out); /* up to six decimals */

/* For a dated shop only. */
void clock_write_instant(const Clock *clock, Ticks ticks, Buffer *out); /* RFC 3339, with offset */
int64_t clock_unix_time(const Clock *clock, Ticks ticks);
Ticks clock_ticks_at(const Clock *clock, int64_t unix_time);
int32_t clock_utc_offset(const Clock *clock, int64_t unix_time); /* seconds */

typedef struct {
    Shop shop;
    const Clock *clock;
    const char *const *job_ids; /* valid UTF-8, like all ids */
    const char *const *machine_ids;
    const char *const *operation_ids;
    const Windows *off_shift; /* per machine: the part of `down` that its calendar closes */
    const Windows *downtime;  /* per machine: the part that is downtime or before `ready` */
} NamedShop;

typedef struct {
    const NamedShop *named;
    const Solution *solution;
    const char *bottleneck_detail; /* in words; may be "" */
} Plan;

#endif
