/* Chooses who meets an activity's needs: a bipartite matching of the people needed to the crews,
 * by augmenting paths (Kuhn 1955). It finds a team whenever whole people allow one, so work pauses
 * only when it must. The least flexible crews are asked first, unless the decision varies that. */
#include "core/sequencing/timetable/activity.h"

#include <string.h>

/* One whole person, or a share of one. */
typedef struct {
    CrewIndex crew;
    SkillIndex skill;
    int32_t hundredths;
} Member;

typedef struct {
    Spare spare; /* over `asked`, as found during the activity numbered `activity` */
    Window asked;
    int64_t activity;
    int64_t visit; /* the latest search for an augmenting path that came here */
    int32_t taken; /* by the members */
} CrewState;

struct Team {
    Timetable *timetable;
    const Problem *problem;
    CrewState *crews;
    Member *members, *before; /* `before` is the team that a handover starts from */
    int32_t count;
    int32_t staying; /* the first so many members keep their crews */
    Decision decision;
    Needs needs;
    Bookings preferred; /* who did this task when it was pinned, or in the previous plan */
    bool is_reserved;   /* it is the former */
    Window span;
    Ticks more_at; /* the first moment at which a crew that was asked has more to spare */
    int64_t activity, visit;
};

Team *team_make(Timetable *timetable, Arena *arena) {
    const Problem *problem = timetable->problem;
    Team team = {timetable, problem, ARENA_NEW(arena, CrewState, (size_t)problem->shop->crew_count),
                 ARENA_NEW(arena, Member, (size_t)problem->largest_team),
                 ARENA_NEW(arena, Member, (size_t)problem->largest_team)};
    return arena_copy(arena, &team, 1, sizeof team);
}

static Profile *profile_of(const Team *team, CrewIndex crew) {
    return &team->timetable->partial.profiles[team->problem->first_crew + crew];
}

static void add_member(Team *team, Member member) {
    team->members[team->count++] = member;
    team->crews[member.crew].taken += member.hundredths;
}

static void dismiss_all(Team *team) {
    for (; team->count > 0; team->count--)
        team->crews[team->members[team->count - 1].crew].taken = 0;
}

void team_begin(Team *team, const Activity *activity, Needs needs) {
    const Problem *problem = team->problem;
    Decision decision = activity->decision;
    dismiss_all(team);
    team->activity++;
    team->decision = decision;
    team->needs = needs;
    team->preferred = activity->reserved;
    team->is_reserved = activity->reserved.count > 0;
    if (!team->is_reserved && problem->earlier && decision.people == 0)
        team->preferred = problem->earlier->tasks[decision.task].people;
}

/* What the crew has free over the team's span, less what the members take. */
static inline int32_t spare_of(Team *team, CrewIndex crew) {
    CrewState *state = &team->crews[crew];
    Window span = team->span;
    bool is_known = state->activity == team->activity &&
                    ((span.start == state->asked.start && span.end == state->asked.end) ||
                     (state->spare.amount == 0 && span.start >= state->asked.start &&
                      span.start < state->spare.more_at && span.end >= state->asked.end));
    if (!is_known) {
        state->spare = profile_spare(profile_of(team, crew), span);
        state->asked = span;
        state->activity = team->activity;
    }
    team->more_at = ticks_min(team->more_at, state->spare.more_at);
    return state->spare.amount - state->taken;
}

/* Each value of Decision.people but 0 puts about a third of the crews last, by a hash. */
static bool is_put_last(const Team *team, CrewIndex crew) {
    uint32_t hash = ((uint32_t)crew * 256 + team->decision.people) * UINT32_C(2654435761);
    hash = (hash ^ hash >> 15) * UINT32_C(2246822519);
    return team->decision.people != 0 && hash < UINT32_MAX / 3;
}

static CrewIndex find_preferred(Team *team, Member wanted) {
    CrewIndex found = NONE;
    for (int32_t b = 0; b < team->preferred.count; b++) {
        const Booking *booking = &team->preferred.items[b];
        CrewIndex crew = booking->resource - team->problem->first_crew;
        if (crew < 0 || crew >= team->problem->shop->crew_count || booking->skill != wanted.skill ||
            spare_of(team, crew) < wanted.hundredths)
            continue;
        if (window_holds(booking->span, team->span.start))
            return crew;
        found = found == NONE ? crew : found;
    }
    return found;
}

/* A crew that has the skill and the time, or NONE. A share goes where a person is already shared.
 */
static CrewIndex find_free(Team *team, Member wanted) {
    const Arcs *skilled = &team->problem->skilled;
    CrewIndex found = find_preferred(team, wanted);
    if (found != NONE)
        return found;
    bool is_share = wanted.hundredths < WHOLE_PERSON;
    for (int32_t i = 0, count = arcs_count(skilled, wanted.skill); i < count; i++) {
        CrewIndex crew = arcs_item(skilled, wanted.skill, i);
        int32_t spare = spare_of(team, crew);
        if (spare < wanted.hundredths)
            continue;
        bool is_last = is_put_last(team, crew);
        if (!is_last && (!is_share || spare % WHOLE_PERSON >= wanted.hundredths))
            return crew;
        if (found == NONE || (!is_last && is_put_last(team, found)))
            found = crew;
    }
    return found;
}

/* A crew for the wanted member, which may get room because another member moves on; or NONE. Each
 * crew is visited once, so the recursion is no deeper than the team is large. */
static CrewIndex augment(Team *team, Member wanted) {
    const Arcs *skilled = &team->problem->skilled;
    CrewIndex free = find_free(team, wanted);
    if (free != NONE || team->needs.count == 1)
        return free;
    for (int32_t i = 0; i < arcs_count(skilled, wanted.skill); i++) {
        CrewIndex crew = arcs_item(skilled, wanted.skill, i);
        if (team->crews[crew].taken == 0 || team->crews[crew].visit == team->visit)
            continue;
        team->crews[crew].visit = team->visit;
        for (Member *other = team->members + team->staying; other < team->members + team->count;
             other++) {
            if (other->crew != crew ||
                spare_of(team, crew) + other->hundredths < wanted.hundredths ||
                (other->skill == wanted.skill && other->hundredths == wanted.hundredths))
                continue;
            CrewIndex instead = augment(team, *other);
            if (instead == NONE || instead == crew)
                continue;
            team->crews[crew].taken -= other->hundredths;
            team->crews[instead].taken += other->hundredths;
            other->crew = instead;
            if (spare_of(team, crew) >= wanted.hundredths)
                return crew;
        }
    }
    return NONE;
}

static bool recruit(Team *team, Member wanted) {
    team->visit++;
    team->more_at = TICKS_BEYOND;
    wanted.crew = augment(team, wanted);
    if (wanted.crew != NONE)
        add_member(team, wanted);
    return wanted.crew != NONE;
}

/* The whole people first, for whom the matching is exact. */
static bool recruit_all(Team *team) {
    const Need *end = team->needs.items + team->needs.count;
    dismiss_all(team);
    team->staying = 0;
    for (const Need *need = team->needs.items; need < end; need++)
        for (int32_t person = 0; person < need->hundredths / WHOLE_PERSON; person++)
            if (!recruit(team, (Member){NONE, need->skill, WHOLE_PERSON}))
                return false;
    for (const Need *need = team->needs.items; need < end; need++)
        if (need->hundredths % WHOLE_PERSON > 0 &&
            !recruit(team, (Member){NONE, need->skill, need->hundredths % WHOLE_PERSON}))
            return false;
    return true;
}

/* On failure the team stays as it was. */
static bool replace_leavers(Team *team) {
    int32_t count = team->count;
    bool replaced = true;
    memcpy(team->before, team->members, (size_t)count * sizeof(Member));
    dismiss_all(team);
    for (int32_t m = 0; m < count; m++) {
        if (profile_is_away(profile_of(team, team->before[m].crew), team->span.start))
            continue;
        replaced &= spare_of(team, team->before[m].crew) >= team->before[m].hundredths;
        add_member(team, team->before[m]);
    }
    team->staying = team->count;
    for (int32_t m = 0; replaced && m < count; m++)
        if (profile_is_away(profile_of(team, team->before[m].crew), team->span.start))
            replaced = recruit(team, team->before[m]);
    if (!replaced) {
        dismiss_all(team);
        for (int32_t m = 0; m < count; m++)
            add_member(team, team->before[m]);
    }
    return replaced;
}

Ticks team_choose(Team *team, Window span, bool hands_over) {
    team->span = span;
    if (span.start >= TICKS_BEYOND) {
        dismiss_all(team);
        return span.start;
    }
    if (hands_over)
        return replace_leavers(team) ? span.start : span.start + 1;
    return recruit_all(team) ? span.start : team->more_at;
}

bool team_is_reserved(const Team *team, Ticks time) {
    bool is_reserved = false;
    for (int32_t b = 0; b < team->preferred.count; b++)
        is_reserved |= team->preferred.items[b].resource >= team->problem->first_crew &&
                       window_holds(team->preferred.items[b].span, time);
    return is_reserved && team->is_reserved;
}

Ticks team_free_until(Team *team, Window span) {
    for (int32_t m = 0; m < team->count; m++) {
        CrewIndex crew = team->members[m].crew;
        span.end = profile_free_until(profile_of(team, crew), span, team->crews[crew].taken);
    }
    return span.end;
}

bool team_leaves_at(Team *team, Ticks time) {
    for (int32_t m = 0; m < team->count; m++)
        if (profile_is_away(profile_of(team, team->members[m].crew), time))
            return true;
    return false;
}

void team_book(Team *team, Window span) {
    for (int32_t m = 0; m < team->count; m++) {
        Member member = team->members[m];
        for (; m + 1 < team->count && team->members[m + 1].crew == member.crew &&
               team->members[m + 1].skill == member.skill;
             m++)
            member.hundredths += team->members[m + 1].hundredths;
        fit_add_booking(team->timetable,
                        (Booking){span, team->problem->first_crew + member.crew, member.hundredths,
                                  member.skill, team->decision.task});
    }
}
