#include "core/sequencing/timetable/activity.h"

/* An activity with all that it needs looked up. */
typedef struct {
    Timetable *timetable;
    Activity activity;
    const WorkingTime *hours;
    Ticks attended; /* the first so many ticks need people */
    int32_t resource, amount;
    Profile *total; /* of that resource, which is all the operators or technicians; or NULL */
    Team *team;     /* or NULL, where it does not matter who they are */
} Fitting;

static void add_piece(const Fitting *fitting, Window span, bool continues) {
    Timetable *timetable = fitting->timetable;
    if (continues && timetable->piece_count > timetable->pieces_kept) {
        timetable->pieces[timetable->piece_count - 1].span.end = span.end;
        return;
    }
    if (timetable->piece_count == timetable->piece_capacity) {
        Piece *pieces = arena_grow(timetable->arena, timetable->pieces, &timetable->piece_capacity,
                                   timetable->piece_count + 1, sizeof *pieces);
        if (!pieces)
            return;
        timetable->pieces = pieces;
    }
    Decision decision = fitting->activity.decision;
    timetable->pieces[timetable->piece_count++] =
        (Piece){span, fitting->activity.kind, decision.task, decision.unit};
}

void fit_add_booking(Timetable *timetable, Booking booking) {
    if (timetable->booking_count == timetable->booking_capacity) {
        Booking *bookings =
            arena_grow(timetable->arena, timetable->bookings, &timetable->booking_capacity,
                       timetable->booking_count + 1, sizeof *bookings);
        if (!bookings)
            return;
        timetable->bookings = bookings;
    }
    timetable->bookings[timetable->booking_count++] = booking;
}

static void add_people(const Fitting *fitting, Window span) {
    if (fitting->total)
        fit_add_booking(fitting->timetable, (Booking){span, fitting->resource, fitting->amount,
                                                      .task = fitting->activity.decision.task});
    if (fitting->team)
        team_book(fitting->team, span);
}

/* Adds people for the whole span; one who goes off shift hands over. Returns the span's start, or
 * else a later start to try. */
static Ticks staff_throughout(const Fitting *fitting, Window span) {
    Ticks free = fitting->total
                     ? profile_first_fit(fitting->total, span, window_length(span), fitting->amount)
                     : span.start;
    for (Ticks now = span.start; free == span.start && now < span.end;) {
        Window rest = {now, span.end};
        if (fitting->team) {
            Ticks possible = team_choose(fitting->team, rest, now > span.start);
            if (possible > now)
                return now > span.start ? now : possible;
            rest.end = team_free_until(fitting->team, rest);
        }
        add_people(fitting, rest);
        now = rest.end;
    }
    return free;
}

static Window fit_unbroken(const Fitting *fitting) {
    Ticks length = fitting->activity.length;
    FitMark mark = fit_mark(fitting->timetable);
    Ticks start = NONE;
    for (Ticks next = fitting->activity.from; next > start;) {
        fit_rewind(fitting->timetable, mark);
        start = next = working_time_unbroken(fitting->hours, next, length);
        if (fitting->attended > 0)
            next = staff_throughout(fitting, (Window){start, start + fitting->attended});
    }
    add_piece(fitting, (Window){start, start + length}, false);
    return (Window){start, start + length};
}

/* Chooses people at the start of the stretch: if possible, some who need not be called away. The
 * stretch is cut to what they can do. False, with its start put later, if there are none. */
static bool staff_afresh(Team *team, Window *stretch) {
    Window moment = {stretch->start, stretch->start + 1};
    stretch->start = team_choose(team, moment, false);
    if (stretch->start > moment.start)
        return false;
    Ticks until = team_free_until(team, *stretch);
    if (until < stretch->end && !team_is_reserved(team, moment.start) &&
        team_choose(team, *stretch, false) > moment.start)
        team_choose(team, moment, false);
    stretch->end = until < stretch->end ? team_free_until(team, *stretch) : until;
    return true;
}

/* True, with the stretch cut to what they can do, if those who leave at its start are replaced. */
static bool hand_over(Team *team, Window *stretch) {
    Window moment = {stretch->start, stretch->start + 1};
    if (!team_leaves_at(team, moment.start))
        return false;
    bool lasts =
        !team_is_reserved(team, moment.start) && team_choose(team, *stretch, true) == moment.start;
    if (!lasts && team_choose(team, moment, true) > moment.start)
        return false;
    stretch->end = team_free_until(team, *stretch);
    return true;
}

/* The next stretch of working time with enough people in all, and the unit free if `gaps` counts.
 */
static Window next_stretch(const Fitting *fitting, Profile *people, Profile *gaps, Ticks from,
                           Ticks wanted) {
    for (;;) {
        Window stretch =
            profile_next_stretch(people, fitting->hours, from, wanted, fitting->amount);
        if (!gaps)
            return stretch;
        from = profile_next_free(gaps, stretch.start, 1);
        if (from == stretch.start)
            return (Window){from, profile_free_until(gaps, stretch, 1)};
    }
}

static Window fit_with_pauses(const Fitting *fitting, Profile *gaps) {
    Window span = {TICKS_NEVER, fitting->activity.from};
    Ticks now = span.end;
    for (Ticks done = 0; done < fitting->activity.length;) {
        bool is_attended = done < fitting->attended;
        Ticks wanted = (is_attended ? fitting->attended : fitting->activity.length) - done;
        Window stretch =
            next_stretch(fitting, is_attended ? fitting->total : NULL, gaps, now, wanted);
        bool continues = done > 0 && stretch.start == span.end;
        if (is_attended && fitting->team && !(continues && hand_over(fitting->team, &stretch))) {
            continues = false;
            if (!staff_afresh(fitting->team, &stretch)) {
                now = stretch.start;
                continue;
            }
        }
        if (is_attended)
            add_people(fitting, stretch);
        add_piece(fitting, stretch, continues);
        span.start = ticks_min(span.start, stretch.start);
        now = span.end = stretch.end;
        done += window_length(stretch);
    }
    return span;
}

static const WorkingTime *hours_of(const Problem *problem, const Activity *activity) {
    const ProblemMachine *machine =
        &problem->machines[problem->machine_of[activity->decision.unit]];
    return activity->kind == PIECE_MAINTENANCE ? machine->up_time : machine->hours;
}

Window activity_fit(Timetable *timetable, Activity activity) {
    const Problem *problem = timetable->problem;
    Decision decision = activity.decision;
    const ProblemMachine *machine = &problem->machines[problem->machine_of[decision.unit]];
    Profile *profiles = timetable->partial.profiles;
    Fitting fitting = {timetable,
                       activity,
                       hours_of(problem, &activity),
                       activity.length,
                       RESOURCE_TECHNICIANS,
                       WHOLE_PERSON,
                       &profiles[RESOURCE_TECHNICIANS]};
    if (activity.kind != PIECE_MAINTENANCE) {
        const Staffing *staffing = activity.kind == PIECE_SETUP
                                       ? &machine->setup_staffing
                                       : mode_staffing(problem, decision.mode);
        fitting.attended = ticks_min(staffing->attended, activity.length);
        fitting.resource = RESOURCE_OPERATORS;
        fitting.amount = staffing->hundredths;
        fitting.total = timetable->counts_operators ? &profiles[RESOURCE_OPERATORS] : NULL;
        fitting.team = timetable->team;
        if (fitting.team)
            team_begin(fitting.team, &activity, staffing->needs);
    }
    if (activity.unbroken)
        return fit_unbroken(&fitting);
    return fit_with_pauses(&fitting, decision_fills_gaps(problem, decision)
                                         ? &profiles[unit_resource(machine, decision.unit)]
                                         : NULL);
}

bool activity_fit_late(Timetable *timetable, Activity activity, Ticks until, Window *span) {
    const WorkingTime *hours = hours_of(timetable->problem, &activity);
    FitMark mark = fit_mark(timetable);
    Ticks end = working_time_before(hours, until);
    Ticks room = end - working_time_before(hours, activity.from);
    for (Ticks lead = activity.length; lead < room; lead += (lead + 1) / 2) {
        activity.from = working_time_reaches(hours, end - lead + 1) - 1;
        *span = activity_fit(timetable, activity);
        if (span->end <= until)
            return true;
        fit_rewind(timetable, mark);
    }
    return false;
}

Ticks fit_moment_after(const Timetable *timetable, size_t first, Ticks work) {
    for (size_t p = first; p < timetable->piece_count; p++) {
        const Piece *piece = &timetable->pieces[p];
        if (piece->kind == PIECE_WORK && work <= window_length(piece->span))
            return piece->span.start + work;
        work -= piece->kind == PIECE_WORK ? window_length(piece->span) : 0;
    }
    return TICKS_BEYOND; /* a piece was lost for want of memory */
}

void bookings_apply(Timetable *timetable, Bookings bookings, int32_t sign) {
    for (int32_t b = 0; b < bookings.count; b++) {
        const Booking *booking = &bookings.items[b];
        profile_book(&timetable->partial.profiles[booking->resource], booking->span,
                     sign * booking->amount);
    }
}

void fit_book(Timetable *timetable) {
    size_t kept = timetable->bookings_kept;
    if (timetable->booking_count > kept)
        bookings_apply(
            timetable,
            (Bookings){timetable->bookings + kept, (int32_t)(timetable->booking_count - kept)}, 1);
    if (timetable->records) {
        timetable->pieces_kept = timetable->piece_count;
        timetable->bookings_kept = timetable->booking_count;
    }
    fit_forget(timetable);
}
