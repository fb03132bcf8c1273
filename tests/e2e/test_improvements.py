"""`/v1/improvements`: each kind of change is found where it helps, and its patch holds."""

import copy
import json

from harness import ServiceTest, read_events, run

WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]


def jobs(count, operation, **more):
    return [{"id": f"J{j}", "operations": [operation(j)], **more} for j in range(count)]


def on_own_machine(**more):
    return lambda j: {"machine": f"M{j}", "duration": 4, **more}


def shift(name, start, end):
    return {"id": name, "shifts": [{"days": WEEKDAYS, "from": start, "to": end}]}


SHIFTS = {"start": "2027-03-25T06:00", "timezone": "Europe/Berlin", "time_unit": "hours",
          "calendars": [shift("crew", "06:00", "14:00"), shift("hall", "06:00", "14:00")],
          "operators": [{"count": 1, "calendar": "crew"}],
          "machines": [{"id": "M", "calendar": "hall"}],
          "jobs": jobs(1, lambda j: {"machine": "M", "duration": 20}, due="2027-03-27")}
# The kind, the shop, and its first goal without and with the change.
CASES = [
    ("unit", {"matrix": [[4], [4]]}, 8, 4),
    ("unit", {"ordered": True,
              "jobs": jobs(2, lambda j: {"machine": 'a "b"', "duration": 4})}, 8, 4),
    ("person", {"operators": 1, "jobs": jobs(2, on_own_machine())}, 8, 4),
    ("person", {"operators": [{"id": "New person", "skills": ["weld"]}],
                "jobs": jobs(2, on_own_machine(operators={"weld": 1}))}, 8, 4),
    ("skill", {"operators": [{"id": "welder", "skills": ["weld"]}, {"id": "helper"}],
               "jobs": jobs(2, on_own_machine(operators={"weld": 1}))}, 8, 4),
    ("tool", {"tools": [{"id": "jig"}], "jobs": jobs(2, on_own_machine(tools=["jig"]))}, 8, 4),
    ("setups", {"machines": [{"id": "M", "initial_family": "a",
                              "setups": [{"from": "a", "to": "b", "duration": 5}]}],
                "jobs": jobs(1, lambda j: {"machine": "M", "duration": 1}, family="b")}, 6, 4),
    ("downtime", {"machines": [{"id": "M0", "downtime": [{"start": 1, "end": 3.5}]}],
                  "jobs": jobs(1, on_own_machine())}, 6.5, 4),
    ("overtime", SHIFTS, 33, 0),
    ("saturday", SHIFTS, 33, 0),
]


def patched(shop, patch):
    shop = copy.deepcopy(shop)
    for step in patch:
        *way, last = step["path"].split("/")[1:]
        parent = shop
        for key in way:
            parent = parent[int(key) if isinstance(parent, list) else key]
        if last == "-":
            parent.append(copy.deepcopy(step["value"]))
        else:
            parent[last] = copy.deepcopy(step["value"])
    return shop


class Improvements(ServiceTest):
    def ask(self, shop, path="/v1/improvements"):
        return self.assert_ok(self.service.post(path, shop)).json

    def test_each_kind_is_found_and_every_patch_gives_its_figures(self):
        for kind, shop, before, after in CASES:
            with self.subTest(kind):
                answer = self.ask(shop)
                found = answer["improvements"]
                values = [one["goals"][0]["value"] for one in found]
                self.assertEqual((answer["goals"][0]["value"], values), (before, sorted(values)))
                self.assertIn((kind, after), zip([one["kind"] for one in found], values))
                for one, value in zip(found, values):
                    plan = self.ask(patched(shop, one["patch"]), "/v1/schedule")
                    self.assertEqual((plan["goals"][0]["value"], plan["warnings"]), (value, []))
                    self.assertLess(value, before)

    def test_it_names_the_jobs_that_are_saved(self):
        answer = self.ask(SHIFTS)
        best = answer["improvements"][0]
        self.assertEqual((answer["late_jobs"], best["late_jobs"], best["saved_jobs"]),
                         (1, 0, ["J0"]))

    def test_a_change_that_does_not_help_is_left_out(self):
        for shop in ({"matrix": [[3, 4]], "operators": 2}, {"jobs": []},
                     {"jobs": jobs(2, lambda j: {"machine": "M", "duration": 1}, due=9)}):
            self.assertEqual(self.ask(shop)["improvements"], [])

    def test_a_patch_fits_the_shop_that_a_table_becomes(self):
        table = "job,machine,duration\nA,saw,4\nB,saw,4\nB,drill,1\n"
        shop = self.service.post("/v1/convert", table, "text/csv").json["shop"]
        best = self.service.post("/v1/improvements", table, "text/csv").json["improvements"][0]
        self.assertEqual(self.ask(patched(shop, best["patch"]), "/v1/schedule")["makespan"], 5)

    def test_the_command_and_the_events_give_the_same_bytes(self):
        body = self.service.post("/v1/improvements", SHIFTS).body
        self.assertEqual(run("improvements", "-", stdin=SHIFTS).stdout, body)
        with self.service.follow(json.dumps(SHIFTS), "/v1/improvements") as response:
            self.assertEqual(read_events(response)[-1], ("answer", body))
