/* Each kind of change has subjects, such as machines, with a score for how much the plan is held up
 * by each. The highest few of every kind become candidates. A patch uses only the operation "add",
 * which replaces a member that exists. */
#include "api/replan/replan.h"

#include <stdlib.h>

enum {
    OVERTIME_MINUTES = 120,
    SATURDAY = 5,
};

typedef struct {
    const ShopSpec *spec;
    const NamedShop *named;
    const Solution *solution;
    /* Scores, by the index of their subject; 0 rules it out. */
    double *machines, *setups, *tools, *crews, *skills, *calendars;
    double *work;         /* by crew, for each of its people */
    bool *opens_machines; /* by calendar */
    Arena *arena;
    Buffer patch;
} Survey;

static void score_loads(const Survey *survey) {
    const Shop *shop = &survey->named->shop;
    const Solution *solution = survey->solution;
    const Schedule *schedule = &solution->schedule;
    double makespan = (double)solution->figures.makespan;
    for (const Segment *s = schedule->segments; s < schedule->segments + schedule->segment_count;
         s++) {
        double share = (double)(s->end - s->start) / makespan;
        const OperationRules *rules =
            shop->sequencing ? &shop->sequencing->operations[s->operation] : NULL;
        survey->machines[s->machine] += share / shop->machines[s->machine].units;
        for (int32_t t = 0; rules && t < rules->tool_count; t++)
            survey->tools[rules->tools[t].tool] +=
                share * rules->tools[t].count /
                MAX(survey->spec->tools[rules->tools[t].tool].count, 1);
    }
    for (size_t i = 0; i < schedule->setup_count; i++) {
        const Setup *setup = &schedule->setups[i];
        survey->setups[setup->machine] +=
            (double)(setup->end - setup->start) * survey->machines[setup->machine];
    }
}

/* What the late jobs waited for, and what sets the bound, counts for more than its load. */
static void score_waits(const Survey *survey) {
    const Solution *solution = survey->solution;
    const Bottleneck *bottleneck = &solution->bottleneck;
    double waited = 1;
    for (int32_t d = 0; d < solution->delay_count; d++)
        waited += (double)solution->delays[d].waited;
    for (int32_t d = 0; d < solution->delay_count; d++) {
        const Delay *delay = &solution->delays[d];
        double share = (double)delay->waited / waited;
        if (delay->lacks_tool)
            survey->tools[delay->tool] += share;
        else if (delay->skill != ANY_SKILL)
            survey->skills[delay->skill] *= 1 + share;
        else if (delay->machine >= 0)
            survey->machines[delay->machine] += share;
    }
    for (int32_t i = 0; i < bottleneck->machine_count; i++)
        survey->machines[bottleneck->machines[i]] *= 2;
    if (bottleneck->kind == BOTTLENECK_TOOL)
        survey->tools[bottleneck->tool] *= 2;
    if (bottleneck->kind == BOTTLENECK_SKILL)
        survey->skills[bottleneck->skill] *= 2;
}

/* The calendars that count are the crews'; or the machines', where no crew has one. */
static void score_people(const Survey *survey) {
    const ShopSpec *spec = survey->spec;
    const Schedule *schedule = &survey->solution->schedule;
    for (size_t i = 0; i < schedule->assignment_count; i++) {
        const Assignment *assignment = &schedule->assignments[i];
        double work = (double)(assignment->end - assignment->start) * assignment->hundredths /
                      MAX(spec->crews[assignment->crew].count, 1);
        survey->work[assignment->crew] += work;
        if (assignment->skill != ANY_SKILL)
            survey->skills[assignment->skill] += work;
    }
    bool has_shifts = false;
    for (size_t c = 0; c < spec->crew_count; c++) {
        survey->crews[c] = 1 + survey->work[c];
        has_shifts |= spec->crews[c].calendar != NO_ID;
        if (spec->crews[c].calendar != NO_ID)
            survey->calendars[spec->crews[c].calendar] += spec->crews[c].count;
    }
    for (size_t m = 0; m < spec->machine_ids.count; m++)
        if (spec->machines[m].calendar != NO_ID) {
            survey->opens_machines[spec->machines[m].calendar] = true;
            survey->calendars[spec->machines[m].calendar] += has_shifts ? 0 : survey->machines[m];
        }
}

static const char *quoted(const Survey *survey, const char *text) {
    Buffer out = {.arena = survey->arena};
    json_write_string(&out, text);
    return buffer_string(&out);
}

/* A step of the patch. `value` is JSON. */
static void add(Survey *survey, Phrase path, const char *value) {
    buffer_format(&survey->patch, "%s{\"op\":\"add\",\"path\":\"%s\",\"value\":%s}",
                  survey->patch.size ? "," : "", path.text, value);
}

static const char *one_more_unit(Survey *survey, int32_t machine) {
    const ShopSpec *spec = survey->spec;
    Buffer list = {.arena = survey->arena};
    for (size_t m = 0; !spec->lists_machines && m < spec->machine_ids.count; m++)
        buffer_format(&list, "%s{\"id\":%s}", m ? "," : "[",
                      quoted(survey, spec->machine_ids.items[m]));
    buffer_text(&list, "]");
    if (!spec->lists_machines)
        add(survey, (Phrase){"/machines"}, buffer_string(&list));
    add(survey, phrase_format("/machines/%d/count", machine),
        phrase_count(spec->machines[machine].units + 1).text);
    return string_format(survey->arena, "one more unit of %s", spec->machine_ids.items[machine]);
}

static const char *one_more_tool(Survey *survey, int32_t tool) {
    add(survey, phrase_format("/tools/%d/count", tool),
        phrase_count(survey->spec->tools[tool].count + 1LL).text);
    return string_format(survey->arena, "one more of the tool %s", survey->named->tool_ids[tool]);
}

/* As JSON: the crew's, and `more` unless that is ANY_SKILL. */
static const char *list_skills(const Survey *survey, const CrewSpec *crew, SkillIndex more) {
    Buffer out = {.arena = survey->arena};
    buffer_text(&out, "[");
    for (int32_t s = 0; s < crew->skill_count + (more != ANY_SKILL); s++)
        json_add_string(&out, NULL,
                        survey->named->skill_ids[s < crew->skill_count ? crew->skills[s] : more]);
    buffer_text(&out, "]");
    return buffer_string(&out);
}

/* Like the busiest of a shift, whose other crews are then ruled out. */
static const char *one_more_person(Survey *survey, int32_t index) {
    const ShopSpec *spec = survey->spec;
    const CrewSpec *crew = &spec->crews[index];
    const char *shift = crew->calendar == NO_ID ? "" : spec->calendar_ids.items[crew->calendar];
    for (size_t c = 0; c < spec->crew_count; c++)
        survey->crews[c] *= spec->crews[c].calendar != crew->calendar;
    Phrase id = {"New person"};
    for (int number = 2; name_list_find(&spec->crew_ids, id.text) != NO_ID; number++)
        id = phrase_format("New person %d", number);
    if (spec->crew_ids.count > 0)
        add(survey, (Phrase){"/operators/-"},
            string_format(survey->arena, "{\"id\":\"%s\"%s%s,\"skills\":%s}", id.text,
                          *shift ? ",\"calendar\":" : "", *shift ? quoted(survey, shift) : "",
                          list_skills(survey, crew, ANY_SKILL)));
    else if (spec->crew_count == 1 && !*shift && crew->downtime.count == 0)
        add(survey, (Phrase){"/operators"}, phrase_count(crew->count + 1LL).text);
    else
        add(survey, phrase_format("/operators/%d/count", index),
            phrase_count(crew->count + 1LL).text);
    return string_format(
        survey->arena, "one more person%s%s%s%s", *shift ? " on the shift " : "", shift,
        crew->skill_count ? ", who can do " : "",
        words_for_ids(survey->named->skill_ids, crew->skills, crew->skill_count, survey->arena));
}

/* To the person with the least work of those who lack it. */
static const char *teach(Survey *survey, int32_t skill) {
    const ShopSpec *spec = survey->spec;
    int32_t pupil = NO_ID;
    for (int32_t c = 0; c < (int32_t)spec->crew_count; c++) {
        bool can_learn = spec->crews[c].count == 1;
        for (int32_t s = 0; s < spec->crews[c].skill_count; s++)
            can_learn &= spec->crews[c].skills[s] != skill;
        if (can_learn && (pupil == NO_ID || survey->work[c] < survey->work[pupil]))
            pupil = c;
    }
    if (pupil == NO_ID)
        return NULL;
    add(survey, phrase_format("/operators/%d/skills", pupil),
        list_skills(survey, &spec->crews[pupil], skill));
    return string_format(survey->arena, "teach %s the skill %s", spec->crew_ids.items[pupil],
                         survey->named->skill_ids[skill]);
}

static const char *halve_setups(Survey *survey, int32_t machine) {
    const NamedShop *named = survey->named;
    const MachineRules *rules = &named->shop.sequencing->machines[machine];
    Buffer list = {.arena = survey->arena};
    for (const SetupRule *rule = rules->setups; rule < rules->setups + rules->setup_count; rule++) {
        buffer_text(&list, rule == rules->setups ? "[{" : "},{");
        json_add_time(&list, "duration", named->clock, (rule->duration + 1) / 2);
        if (rule->from != ANY_FAMILY)
            json_add_string(&list, "from", named->family_ids[rule->from]);
        if (rule->to != ANY_FAMILY)
            json_add_string(&list, "to", named->family_ids[rule->to]);
    }
    buffer_text(&list, "}]");
    add(survey, phrase_format("/machines/%d/setups", machine), buffer_string(&list));
    return string_format(survey->arena, "halve the setups of %s", named->machine_ids[machine]);
}

static Phrase json_time(const Clock *clock, ExactTime time) {
    Clock exact = clock_for_time(clock, time);
    Ticks ticks = (Ticks)(time / exact.tick);
    return clock->dated ? phrase_format("\"%s\"", phrase_instant(&exact, ticks).text)
                        : phrase_number(&exact, ticks);
}

/* Its longest that has not begun, to after the plan; in a dated shop, by whole weeks. */
static const char *move_downtime(Survey *survey, int32_t machine) {
    const Clock *clock = survey->named->clock;
    ExactWindows all = survey->spec->machines[machine].downtime;
    ExactTime end = survey->solution->figures.makespan * clock->tick;
    const ExactWindow *longest = NULL;
    for (size_t w = 0; w < all.count; w++)
        if (all.items[w].start > 0 && all.items[w].start < end &&
            (!longest || all.items[w].end - all.items[w].start > longest->end - longest->start))
            longest = &all.items[w];
    if (!longest)
        return NULL;
    ExactTime period =
        clock->dated ? (ExactTime)DAYS_PER_WEEK * SECONDS_PER_DAY * MILLION : clock->tick;
    ExactTime shift = -exact_floor(longest->start - end, period) * period;
    Phrase path = phrase_format("/machines/%d/downtime/%td", machine, longest - all.items);
    add(survey, phrase_format("%s/start", path.text),
        json_time(clock, longest->start + shift).text);
    add(survey, phrase_format("%s/end", path.text), json_time(clock, longest->end + shift).text);
    return string_format(
        survey->arena, "move the downtime of %s from %s to %s", survey->named->machine_ids[machine],
        phrase_moment(clock, (Ticks)(longest->start / clock->tick)).text,
        phrase_moment(clock, (Ticks)((longest->start + shift) / clock->tick)).text);
}

/* By its weekly shifts. The minute counts from that day's midnight, and may lie in the next. */
static bool is_open(const CalendarSpec *calendar, int64_t day, int32_t minute) {
    for (const ShiftSpec *shift = calendar->shifts;
         shift < calendar->shifts + calendar->shift_count; shift++)
        for (int32_t later = -1; later <= 1; later++)
            if (shift->days >> weekday_of(day + later) & 1 &&
                shift->from <= minute - later * MINUTES_PER_DAY &&
                minute - later * MINUTES_PER_DAY < shift->to)
                return true;
    return false;
}

/* Adds to `calendar` what it lacks of the extra hours of `shifts`, in the week from the day
 * `first`: two after each working day, or else Friday's on Saturday. Only where it is open beside
 * them. */
static bool add_hours(Survey *survey, int32_t calendar, const CalendarSpec *shifts, int64_t first,
                      bool on_saturday) {
    const Clock *clock = survey->named->clock;
    const CalendarSpec *own = &survey->spec->calendars[calendar];
    size_t size = survey->patch.size;
    for (int64_t day = first; day < first + DAYS_PER_WEEK; day++)
        for (const ShiftSpec *shift = shifts->shifts; shift < shifts->shifts + shifts->shift_count;
             shift++) {
            int64_t model = day - on_saturday;
            int32_t from = on_saturday ? shift->from : shift->to;
            int32_t to = shift->to + (on_saturday ? 0 : OVERTIME_MINUTES);
            if (!(shift->days >> weekday_of(model) & 1) ||
                (on_saturday && weekday_of(day) != SATURDAY) || calendar_is_closed(shifts, day) ||
                !is_open(own, model, shift->to - 1) || is_open(shifts, day, to - 1) ||
                is_open(own, day, to - 1))
                continue;
            if (survey->patch.size == size && own->overtime.count == 0)
                add(survey, phrase_format("/calendars/%d/overtime", calendar), "[]");
            add(survey, phrase_format("/calendars/%d/overtime/-", calendar),
                phrase_format("{\"start\":%s,\"end\":%s}",
                              json_time(clock, calendar_time(clock, day, from)).text,
                              json_time(clock, calendar_time(clock, day, to)).text)
                    .text);
        }
    return survey->patch.size > size;
}

/* People can work longer only if the machines stay open too. */
static const char *work_longer(Survey *survey, int32_t calendar, bool on_saturday) {
    const ShopSpec *spec = survey->spec;
    int64_t wall = clock_wall_time(&spec->clock, survey->solution->schedule.segments->start);
    int64_t first = (int64_t)exact_floor(wall, SECONDS_PER_DAY);
    if (!add_hours(survey, calendar, &spec->calendars[calendar], first, on_saturday))
        return NULL;
    int64_t day =
        first + (on_saturday ? (SATURDAY + DAYS_PER_WEEK - weekday_of(first)) % DAYS_PER_WEEK : 0);
    Buffer detail = {.arena = survey->arena};
    buffer_format(&detail,
                  on_saturday ? "work the shift %s on Saturday %s"
                              : "two hours' overtime a day for the shift %s, in the week from %s",
                  spec->calendar_ids.items[calendar],
                  phrase_wall_time("%F", day * SECONDS_PER_DAY).text);
    for (int32_t c = 0; c < (int32_t)spec->calendar_ids.count; c++)
        if (c != calendar && survey->opens_machines[c] &&
            add_hours(survey, c, &spec->calendars[calendar], first, on_saturday))
            buffer_format(&detail, ", and open %s for it", spec->calendar_ids.items[c]);
    return buffer_string(&detail);
}

static const char *work_overtime(Survey *survey, int32_t calendar) {
    return work_longer(survey, calendar, false);
}

static const char *work_saturday(Survey *survey, int32_t calendar) {
    return work_longer(survey, calendar, true);
}

typedef struct {
    const char *name;
    /* Writes the patch and returns the change in words; or NULL, if it cannot be made. */
    const char *(*write)(Survey *survey, int32_t subject);
    int most;
    double *scores;
    size_t count;
} Kind;

/* The highest first, and among equals the first subject. */
static int compare_scores(const void *left, const void *right) {
    const double *a = *(const double *const *)left;
    const double *b = *(const double *const *)right;
    return *a != *b ? COMPARE(*b, *a) : COMPARE(a, b);
}

static size_t propose(Survey *survey, const Kind *kind, Candidate *candidates, Arena *arena) {
    const double **ranked = ARENA_NEW(arena, const double *, kind->count);
    int count = 0;
    if (!ranked)
        return 0;
    for (size_t i = 0; i < kind->count; i++)
        ranked[i] = &kind->scores[i];
    qsort((void *)ranked, kind->count, sizeof *ranked, compare_scores);
    for (size_t i = 0; i < kind->count && count < kind->most && !arena_should_stop(arena); i++) {
        survey->patch = (Buffer){.arena = arena};
        const char *detail =
            *ranked[i] > 0 ? kind->write(survey, (int32_t)(ranked[i] - kind->scores)) : NULL;
        if (detail)
            candidates[count++] = (Candidate){
                kind->name, detail, string_format(arena, "[%s]", buffer_string(&survey->patch))};
    }
    return (size_t)count;
}

size_t candidates_find(const ShopSpec *spec, const Plan *plan,
                       Candidate candidates[MOST_CANDIDATES], Arena *arena) {
    size_t machines = spec->machine_ids.count;
    size_t calendars = spec->calendar_ids.count;
    Survey survey = {spec,
                     plan->named,
                     plan->solution,
                     .arena = arena,
                     .machines = ARENA_NEW(arena, double, machines),
                     .setups = ARENA_NEW(arena, double, machines),
                     .tools = ARENA_NEW(arena, double, spec->tool_ids.count),
                     .crews = ARENA_NEW(arena, double, spec->crew_count),
                     .skills = ARENA_NEW(arena, double, spec->skill_ids.count + 1),
                     .calendars = ARENA_NEW(arena, double, calendars),
                     .work = ARENA_NEW(arena, double, spec->crew_count),
                     .opens_machines = ARENA_NEW(arena, bool, calendars)};
    if (arena_failed(arena) || plan->solution->schedule.segment_count == 0)
        return 0;
    score_loads(&survey);
    score_people(&survey);
    score_waits(&survey);
    const Kind kinds[] = {
        /* MOST_CANDIDATES in all */
        {"unit", one_more_unit, 6, survey.machines, machines},
        {"person", one_more_person, 3, survey.crews, spec->crew_count},
        {"saturday", work_saturday, 3, survey.calendars, calendars},
        {"overtime", work_overtime, 3, survey.calendars, calendars},
        {"tool", one_more_tool, 2, survey.tools, spec->tool_ids.count},
        {"skill", teach, 3, survey.skills, spec->skill_ids.count + 1},
        {"setups", halve_setups, 2, survey.setups, machines},
        {"downtime", move_downtime, 2, survey.machines, machines},
    };
    size_t count = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++)
        count += propose(&survey, &kinds[k], candidates + count, arena);
    return count;
}
