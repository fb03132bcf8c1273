/* What follows from the work of several tasks on one resource, beyond what each pair shows.
 *
 * Three rules for a resource that serves one task at a time (Carlier and Pinson 1989; explained as
 * by Vilím 2005), each applied forwards and backwards in time:
 *   - a task starts after the work of all the tasks that are ordered before it;
 *   - tasks that do not fit between their first release and last deadline are a conflict;
 *   - a task that does not fit in with such a set comes after all of it.
 *
 * Run the tasks in order of release, each as early as it can. The rules can only fire within one
 * busy period of that schedule, and cost the square of the number of its tasks. */
#include "core/sequencing/methods/clause_prover/learning.h"

enum {
    FEWEST_SPANS = 3, /* a period of two tasks is left to orders.c */
    WORK_PER_SPAN = 12,
    WORK_PER_STEP = 4,
};

/* A usage as seen in one direction of time. Backwards, all times are negated. */
typedef struct {
    Ticks release, deadline, length; /* its earliest start and latest end */
    int32_t variable;                /* whose bound gives the release; odd backwards */
    int32_t usage;
} Span;

/* A resource in one direction of time. */
typedef struct Timeline {
    Span *spans; /* by release, as last seen */
    bool new_release, new_deadline;
} Timeline;

/* A busy period. */
typedef struct {
    const Span *spans;
    int32_t count;
    Ticks end;
} Period;

EdgeFinder edge_finder_make(const DisjunctiveGraph *graph, Arena *arena) {
    int32_t count = 2 * graph->resource_count;
    EdgeFinder finder = {.graph = graph, .timelines = ARENA_NEW(arena, Timeline, (size_t)count)};
    for (int32_t i = 0; i < count && !arena_failed(arena); i++) {
        const Resource *resource = &graph->resources[i / 2];
        Span *spans = ARENA_NEW(arena, Span, (size_t)resource->count);
        for (int32_t u = 0; spans && u < resource->count; u++)
            spans[u] = (Span){.length = resource->usages[u].length,
                              .variable = 2 * resource->usages[u].task + i % 2,
                              .usage = u};
        finder.timelines[i].spans = spans;
    }
    return finder;
}

/* Backwards, a usage begins where it really ends. */
static inline Ticks shift_of(const Span *span) {
    return span->variable & 1 ? span->length : 0;
}

static inline Literal starts_from(const Span *span, Ticks time) {
    return (Literal){time + shift_of(span), span->variable};
}

static inline Literal ends_by(const Span *span, Ticks time) {
    return literal_not(starts_from(span, time - span->length + 1));
}

/* An insertion sort, since few releases have changed places. */
static void refresh(Span *spans, int32_t count, const Ticks *bounds) {
    for (int32_t i = 0; i < count; i++) {
        Span *span = &spans[i];
        span->release = bounds[span->variable] - shift_of(span);
        span->deadline = span->length - bounds[negated(span->variable)] - shift_of(span);
        if (i == 0 || spans[i - 1].release <= span->release)
            continue;
        Span moved = *span;
        for (; span > spans && span[-1].release > moved.release; span--)
            span[0] = span[-1];
        *span = moved;
    }
}

/* The literal that `a` precedes `b`. Backwards, where variables are odd, that is the opposite
 * order. */
static inline Literal comes_before(const Resource *resource, const Span *a, const Span *b) {
    return order_holds(resource_order(resource, a->usage, b->usage) ^ (a->variable & 1));
}

/* Raises the start of `last` to `start`, because of the spans from `first` on that are ordered
 * before it. */
static bool push_behind(Trail *trail, const Resource *resource, const Span *first, const Span *last,
                        Ticks start) {
    int32_t note = NONE;
    if (!trail_begin_note(trail, 2 * (size_t)(last - first), &note))
        return false;
    for (const Span *span = first; span < last; span++) {
        Literal order = comes_before(resource, span, last);
        if (is_true(trail->bounds, order)) {
            literals_add(&trail->notes, order);
            literals_add(&trail->notes, starts_from(span, first->release));
        }
    }
    trail_end_note(trail, note);
    return trail_raise(trail, starts_from(last, start), (Cause){CAUSE_WORK, note});
}

static bool follow_predecessors(Trail *trail, const Resource *resource, Period period) {
    for (int32_t k = 2; k < period.count; k++) {
        const Span *last = &period.spans[k];
        int32_t first = NONE;
        Ticks start = last->release;
        Ticks work = 0;
        for (int32_t i = k - 1; i >= 0; i--) {
            const Span *span = &period.spans[i];
            Ticks before = is_true(trail->bounds, comes_before(resource, span, last));
            work += span->length * before;
            Ticks end = span->release + work;
            first = end > start ? i : first;
            start = ticks_max(start, end);
        }
        trail->work += WORK_PER_STEP * k;
        if (first != NONE && !push_behind(trail, resource, &period.spans[first], last, start))
            return false;
    }
    return true;
}

/* Edge finding: `last` and the spans from `first` on that are due by `deadline` cannot all end by
 * then, so `last` starts after all of them. If `last` is due by then too, this is a conflict. */
static bool put_last(Trail *trail, Period period, const Span *first, Ticks deadline,
                     const Span *last) {
    const Span *end = period.spans + period.count;
    Ticks work = 0;
    for (const Span *span = first; span < end; span++)
        work += span != last && span->deadline <= deadline ? span->length : 0;
    /* The widest interval that is still too short makes the most general explanation. */
    Ticks release = first->release;
    if (last->deadline <= deadline)
        release -= (release + work + last->length - 1 - deadline) / 2;
    int32_t note = NONE;
    if (!trail_begin_note(trail, 2 * (size_t)period.count, &note))
        return false;
    for (const Span *span = first; span < end; span++)
        if (span != last && span->deadline <= deadline) {
            literals_add(&trail->notes, starts_from(span, release));
            literals_add(&trail->notes, ends_by(span, release + work + last->length - 1));
        }
    literals_add(&trail->notes, starts_from(last, release));
    trail_end_note(trail, note);
    return trail_raise(trail, starts_from(last, release + work), (Cause){CAUSE_NOTE, note});
}

/* Tries each task's deadline for an overload or an edge, and stops at the first event. A task that
 * cannot end by a deadline even alone is left to orders.c. Conditions are multiplied in as 0 or 1,
 * to keep branches out of the inner loop. */
static bool find_edges(Trail *trail, Period period) {
    for (int32_t k = 0; k < period.count; k++) {
        Ticks deadline = period.spans[k].deadline;
        if (deadline >= period.end)
            continue;
        trail->work += WORK_PER_STEP * period.count;
        Ticks work = 0;    /* of the spans so far that are due by the deadline */
        Ticks longest = 0; /* of the others */
        for (int32_t i = period.count - 1; i >= 0; i--) {
            const Span *span = &period.spans[i];
            Ticks due = span->deadline <= deadline;
            Ticks fits = span->release + span->length <= deadline;
            work += span->length * due;
            longest = ticks_max(longest, span->length * (fits - due));
            if (!(fits & (span->release + work + longest > deadline)))
                continue;
            const Span *last = span;
            if (span->release + work <= deadline)
                while (last->deadline <= deadline || last->length != longest ||
                       last->release + longest > deadline)
                    last++;
            return put_last(trail, period, span, deadline, last);
        }
    }
    return true;
}

static bool propagate_timeline(Trail *trail, const Resource *resource, Timeline *timeline) {
    const Span *spans = timeline->spans;
    bool new_release = timeline->new_release;
    timeline->new_release = timeline->new_deadline = false;
    refresh(timeline->spans, resource->count, trail->bounds);
    trail->work += WORK_PER_SPAN * resource->count;
    for (int32_t next = 0; next < resource->count;) {
        Period period = {&spans[next], 0, spans[next].release};
        do {
            period.end += spans[next++].length;
            period.count++;
        } while (next < resource->count && spans[next].release < period.end);
        if (period.count < FEWEST_SPANS)
            continue;
        int32_t known = trail->event_count;
        if (new_release && !follow_predecessors(trail, resource, period))
            return false;
        if (trail->event_count == known && !find_edges(trail, period))
            return false;
    }
    return true;
}

static void note_events(EdgeFinder *finder, const Trail *trail) {
    const DisjunctiveGraph *graph = finder->graph;
    for (; finder->next_event < trail->event_count; finder->next_event++) {
        int32_t variable = trail->events[finder->next_event].variable;
        if (variable >= trail->first_order)
            continue;
        const int32_t *first = &graph->first_usage[variable / 2];
        for (int32_t u = first[0]; u < first[1]; u++) {
            int32_t own = 2 * graph->usages[u].resource + variable % 2;
            finder->timelines[own].new_release = true;
            finder->timelines[own ^ 1].new_deadline = true; /* the other direction */
        }
    }
}

bool edge_finder_propagate(EdgeFinder *finder, Trail *trail) {
    note_events(finder, trail);
    int32_t count = 2 * finder->graph->resource_count;
    for (int32_t i = 0; i < count && finder->next_event == trail->event_count; i++) {
        int32_t index = finder->next_timeline;
        finder->next_timeline = index + 1 < count ? index + 1 : 0;
        Timeline *timeline = &finder->timelines[index];
        if ((timeline->new_release || timeline->new_deadline) &&
            !propagate_timeline(trail, &finder->graph->resources[index / 2], timeline))
            return false;
    }
    return true;
}
