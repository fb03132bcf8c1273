/* Where crews have names, each whole person and each share that a period needs is taken from each
 * crew in turn. Who it is matters later only on unbroken work, which people may not leave while
 * they are in. Other work may change hands between any two periods, so one valid choice will do. */
#include "tests/core/sequenced/brute_force/state.h"

enum {
    MOST_SEATS = TINY_UNITS * TINY_NEEDS * TINY_TEAM
};

/* A whole person or a share, of one need of one unit. */
typedef struct {
    int32_t unit, need, hundredths;
} Seat;

typedef struct {
    Period *period;
    Seat seats[MOST_SEATS];
    int32_t seat_count;
    int32_t unbroken_count;   /* the seats of unbroken work come first */
    int32_t free[MOST_CREWS]; /* hundredths */
} Seating;

static bool has_skill(const Crew *crew, SkillIndex skill) {
    for (int32_t s = 0; s < crew->skill_count; s++)
        if (crew->skills[s] == skill)
            return true;
    return skill == ANY_SKILL;
}

/* Whether free people could meet the needs, of which the first has `found` already. A share asks
 * for a whole person here: the verifier allows a pause that is in doubt. */
static bool could_meet(Seating *seating, Needs needs, int32_t found) {
    if (needs.count == 0)
        return true;
    if (found >= needs.items->hundredths)
        return could_meet(seating, (Needs){needs.items + 1, needs.count - 1}, 0);
    const Shop *shop = seating->period->tiny->shop;
    bool could = false;
    for (CrewIndex c = 0; !could && c < shop->crew_count; c++) {
        seating->free[c] -= WHOLE_PERSON;
        could = seating->free[c] >= 0 && has_skill(&shop->crews[c], needs.items->skill) &&
                could_meet(seating, needs, found + WHOLE_PERSON);
        seating->free[c] += WHOLE_PERSON;
    }
    return could;
}

static bool has_needless_pause(Seating *seating) {
    const Period *period = seating->period;
    for (int32_t u = 0; u < period->tiny->unit_count; u++)
        if (period->actions[u].activity == PAUSE &&
            period->busy + hundredths_of(period->needs[u]) <= period->present &&
            (!period->tiny->shop->names_crews || could_meet(seating, period->needs[u], 0)))
            return true;
    return false;
}

static bool has_needless_handover(const Period *period) {
    const Shop *shop = period->tiny->shop;
    for (int32_t u = 0; u < period->tiny->unit_count; u++)
        for (int32_t n = 0; n < period->needs[u].count; n++)
            for (CrewIndex c = 0; c < shop->crew_count; c++)
                if (period->actions[u].team.hundredths[n][c] <
                        period->from.units[u].team.hundredths[n][c] &&
                    is_open(shop->crews[c].off, period->time))
                    return true;
    return false;
}

/* Fills the seats from `next` on. Returns whether that completed the period. */
static bool fill_seats(Seating *seating, int32_t next) {
    Period *period = seating->period;
    if (next > 0 && next == seating->unbroken_count && has_needless_handover(period))
        return false;
    if (next == seating->seat_count) {
        if (has_needless_pause(seating))
            return false;
        period->on_complete(period, period->context);
        return true;
    }
    const Shop *shop = period->tiny->shop;
    Seat seat = seating->seats[next];
    uint8_t *taken = period->actions[seat.unit].team.hundredths[seat.need];
    bool completed = false;
    for (CrewIndex c = 0; c < shop->crew_count && (!completed || next < seating->unbroken_count);
         c++) {
        if (seating->free[c] < seat.hundredths ||
            !has_skill(&shop->crews[c], period->needs[seat.unit].items[seat.need].skill))
            continue;
        seating->free[c] -= seat.hundredths;
        taken[c] += (uint8_t)seat.hundredths;
        completed |= fill_seats(seating, next + 1);
        taken[c] -= (uint8_t)seat.hundredths;
        seating->free[c] += seat.hundredths;
    }
    return completed;
}

static void add_seats(Seating *seating, bool unbroken) {
    const Period *period = seating->period;
    for (int32_t u = 0; u < period->tiny->unit_count; u++) {
        if (period->actions[u].activity == PAUSE ||
            is_unbroken(period->tiny, u, period->actions[u]) != unbroken)
            continue;
        for (int32_t n = 0; n < period->needs[u].count; n++)
            for (int32_t left = period->needs[u].items[n].hundredths; left > 0;
                 left -= WHOLE_PERSON)
                seating->seats[seating->seat_count++] =
                    (Seat){u, n, left < WHOLE_PERSON ? left : WHOLE_PERSON};
    }
}

void try_people(Period *period) {
    const Shop *shop = period->tiny->shop;
    Seating seating = {period};
    if (shop->names_crews) {
        for (CrewIndex c = 0; c < shop->crew_count; c++)
            if (is_open(shop->crews[c].off, period->time))
                seating.free[c] = shop->crews[c].count * WHOLE_PERSON;
        add_seats(&seating, true);
        seating.unbroken_count = seating.seat_count;
        add_seats(&seating, false);
    }
    fill_seats(&seating, 0);
}
