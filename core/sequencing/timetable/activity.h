/* What the timetable's own files share. An *activity* is a setup, the work of a task or a load, or
 * maintenance: something that needs a unit up for some time, and people for the first part of it.
 */
#ifndef CORE_SEQUENCING_TIMETABLE_ACTIVITY_H
#define CORE_SEQUENCING_TIMETABLE_ACTIVITY_H

#include "core/sequencing/timetable/timetable.h"

/* ---- activity.c ---- */

typedef struct {
    PieceKind kind;
    Decision decision;
    Ticks from, length;
    bool unbroken;
    Bookings reserved; /* for it, if it is pinned; they have been given back */
} Activity;

/* What is reserved for the task, if it is pinned. */
static inline Bookings task_reservation(const Timetable *timetable, int32_t task) {
    return timetable->reservations->pins ? timetable->reservations->pins[task] : (Bookings){0};
}

/* Finds the earliest times of the activity, and adds its pieces and its people's bookings to those
 * of the latest fit. */
Window activity_fit(Timetable *timetable, Activity activity);

/* The same, but as late as a few tries find room for it to end by `until`. False, with nothing
 * added, if that is no later than `from`. */
bool activity_fit_late(Timetable *timetable, Activity activity, Ticks until, Window *span);

/* A point to which the latest fit can be taken back. */
typedef struct {
    size_t pieces, bookings;
} FitMark;

static inline FitMark fit_mark(const Timetable *timetable) {
    return (FitMark){timetable->piece_count, timetable->booking_count};
}

static inline void fit_rewind(Timetable *timetable, FitMark mark) {
    timetable->piece_count = mark.pieces;
    timetable->booking_count = mark.bookings;
}

static inline void fit_forget(Timetable *timetable) {
    fit_rewind(timetable, (FitMark){timetable->pieces_kept, timetable->bookings_kept});
}

void fit_add_booking(Timetable *timetable, Booking booking);

/* The moment at which that much of the work in the pieces from `first` on is done. */
Ticks fit_moment_after(const Timetable *timetable, size_t first, Ticks work);

/* Books what the latest fit needs. */
void fit_book(Timetable *timetable);

/* With a `sign` of -1, gives them back. */
void bookings_apply(Timetable *timetable, Bookings bookings, int32_t sign);

/* ---- fit.c ---- */

/* As timetable_fit(), but a pinned task's reservation is given back, and stays so. */
Slot fit_released(Timetable *timetable, const Decision *decisions, int32_t count);

/* Books the reservations of those that are pinned; with a `sign` of -1, gives them back. */
void reservations_apply(Timetable *timetable, const Decision *decisions, int32_t count,
                        int32_t sign);

/* When the task may start by its job, and the task that sets this. `lots` says whether it may start
 * on the first lot of a predecessor. */
Keyed task_ready(const Timetable *timetable, int32_t index, bool lots);

/* Adds the tools that the load's members hold over the span; in a setup only the first does.
 * Returns the span's start, or a later moment before which they cannot be had for `least` ticks. */
Ticks tools_fit(Timetable *timetable, const Decision *members, int32_t count, Window span,
                Ticks least);

/* ---- team.c ---- */

/* NULL without memory. */
Team *team_make(Timetable *timetable, Arena *arena);

/* Begins a new activity, with nobody at work. */
void team_begin(Team *team, const Activity *activity, Needs needs);

/* Finds people for all the needs who are free throughout the span, or until they go off shift.
 * With `hands_over`, all who are still in stay, and only the others are replaced. Returns the
 * span's start, or else a later moment before which it is no use to try again. */
Ticks team_choose(Team *team, Window span, bool hands_over);

/* Whether a pinned task has people reserved for that moment. They are chosen first, and must stay,
 * since other tasks may have paused for want of them. */
bool team_is_reserved(const Team *team, Ticks time);

/* The moment of the span up to which the chosen people are all free. */
Ticks team_free_until(Team *team, Window span);

/* Whether one of the chosen people is off at that moment. */
bool team_leaves_at(Team *team, Ticks time);

/* Adds a booking of the chosen people to the latest fit. */
void team_book(Team *team, Window span);

#endif
