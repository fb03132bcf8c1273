"""Shapes of shop on which a search easily goes wrong, and plans that a planner would question."""

import random

from harness import ServiceTest

SHIFT = {"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "14:00"}
DAY_SHIFT = {"start": "2027-03-01T06:00",
             "calendars": [{"id": "day", "shifts": [SHIFT]}]}


def job(name, *operations, **fields):
    return {"id": str(name), "operations": list(operations)} | fields


def step(machine, duration, **fields):
    return {"machine": machine, "duration": duration} | fields


def short_handed_plant(seed, named):
    """Twelve orders on five machines with changeovers, for three people."""
    rng = random.Random(seed)
    people = [{"id": f"P{n}", "skills": ["set"] * (n > 0), "calendar": "day"} for n in range(3)]
    setter = {"setup_operators": {"set": 1}} if named else {}
    return DAY_SHIFT | {
        "ordered": True, "operators": people if named else [{"count": 3, "calendar": "day"}],
        "machines": [{"id": f"M{m}", "setups": [{"duration": 25}]} | setter for m in range(5)],
        "jobs": [job(j, *(step(f"M{m}", rng.randint(10, 120)) for m in rng.sample(range(5), 3)),
                     family=rng.choice("abc"), weight=rng.randint(1, 4), due=rng.randint(200, 1800))
                 for j in range(12)]}


class Shapes(ServiceTest):
    def plan(self, shop):
        return self.assert_ok(self.service.post("/v1/schedule", shop)).json

    def test_a_long_queue_is_run_family_by_family(self):
        jobs = [job(j, step("line", 10 + j % 7), family=f"f{j % 6}") for j in range(600)]
        line = {"id": "line", "initial_family": "f0", "setups": [{"duration": 60}]}
        self.assertEqual(len(self.plan({"machines": [line], "jobs": jobs})["setups"]), 5)

    def test_an_idle_slow_machine_takes_no_work_that_a_fast_one_ends_sooner(self):
        jobs = [job(j, {"durations": {"fast": 10, "slow": 200}}, release=15 * j, due=15 * j + 60,
                    weight=1) for j in range(40)]
        segments = self.plan({"jobs": jobs})["segments"]
        self.assertEqual({segment["machine"] for segment in segments}, {"fast"})

    def test_interruptible_work_goes_around_a_pin(self):
        jobs = [job("long", step("M", 10), deadline=11),
                job("pin", step("M", 1, pinned={"start": 5}))]
        shop = {"options": {"preemption": "any"}, "jobs": jobs}
        self.assertEqual(self.plan(shop)["makespan"], 11)

    def test_interruptible_work_is_set_aside_for_a_deadline(self):
        jobs = [job("long", step("M", 10), step("N", 1), deadline=12),
                job("rush", step("M", 1), release=4, deadline=5)]
        shop = {"ordered": True, "options": {"preemption": "any"}, "jobs": jobs}
        self.assertEqual(self.plan(shop)["makespan"], 12)

    def test_a_pin_lends_its_operator_to_one_that_must_end_first(self):
        jobs = [job("A", step("M", 2, pinned={"start": 0})),
                job("B", step("N", 2, pinned={"start": 1}), step("N", 1, pinned={"start": 3}))]
        self.assertEqual(self.plan({"ordered": True, "operators": 1, "jobs": jobs})["makespan"], 5)

    def test_a_setup_ends_where_its_work_begins(self):
        press = {"id": "press", "initial_family": "a", "setups": [{"duration": 30}]}
        jobs = [job("late", step("press", 60), family="b", release=5000),
                job("other", step("saw", 60))]
        plan = self.plan({"operators": 1, "machines": [press, {"id": "saw"}], "jobs": jobs})
        self.assertEqual([(s["start"], s["end"]) for s in plan["setups"]], [(4970, 5000)])

    def test_work_is_not_begun_for_five_minutes_before_a_night(self):
        jobs = [job("brief", step("M", 120), release=475), job("long", step("N", 900))]
        machines = [{"id": name, "calendar": "day"} for name in "MN"]
        plan = self.plan(DAY_SHIFT | {"ordered": True, "machines": machines, "jobs": jobs})
        spans = [(s["start"], s["end"]) for s in plan["segments"] if s["job"] == "brief"]
        self.assertEqual(spans, [(1440, 1560)])

    def test_a_plan_comes_back_no_worse_and_unmoved_where_people_are_scarce(self):
        for seed in range(6):
            shop = short_handed_plant(seed, named=seed % 2)
            first = self.plan(shop)
            again = self.plan(shop | {"previous": first, "options": {"change_cost": 10**6}})
            self.assertEqual(again["changes"]["moved"], 0, seed)
            self.assertLessEqual(again["goals"][0]["value"], first["goals"][0]["value"], seed)

    def test_a_raised_priority_is_worth_a_move_in_a_small_shop(self):
        jobs = [job("A", step("lathe", 3), due=3), job("B", step("lathe", 4), due=7, weight=1)]
        first = self.plan({"jobs": jobs})
        jobs[1] |= {"due": 4, "weight": 5}
        again = self.plan({"jobs": jobs, "previous": first})
        self.assertEqual([segment["job"] for segment in again["segments"]], ["B", "A"])

    def test_a_plan_that_is_pinned_throughout_is_planned_again(self):
        for seed in range(6):
            shop = short_handed_plant(seed, named=False)
            for segment in reversed(self.plan(shop)["segments"]):
                operations = shop["jobs"][int(segment["job"])]["operations"]
                operations[int(segment["operation"]) - 1]["pinned"] = {"start": segment["start"]}
            self.assertIn(self.plan(shop)["status"], ("feasible", "optimal"), seed)
