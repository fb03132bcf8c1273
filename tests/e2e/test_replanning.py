"""A previous plan: how it is read and matched, what `changes` says, and quotes."""

import copy
import json
import random
import re
import subprocess
from itertools import combinations

import openpyxl

import shops
from harness import BINARY, EXAMPLES, PATIENCE, ROOT, ServiceTest, multipart, run

WEEK = [{"id": "day", "shifts": [{"days": ["mon", "tue", "wed", "thu", "fri"],
                                  "from": "06:00", "to": "14:00"}]}]


def plant(jobs=8, seed=1):
    """Dated and ordered, with shifts, setups, a choice of machines and due dates."""
    rng = random.Random(seed)
    return {
        "start": "2027-03-22T06:00", "timezone": "Europe/Berlin", "ordered": True,
        "calendars": WEEK, "operators": [{"count": 3, "calendar": "day"}],
        "machines": [{"id": "saw", "count": 2}, {"id": "mill", "setups": [{"duration": 15}]},
                     {"id": "lathe"}],
        "jobs": [{"id": f"J{j}", "due": "2027-03-22", "family": rng.choice("ab"), "operations": [
            {"id": "cut", "machine": "saw", "duration": rng.randint(20, 120)},
            {"id": "turn", "machines": ["mill", "lathe"], "duration": rng.randint(60, 240)}]}
            for j in range(jobs)]}


def queue(*pinned, **more):
    """One machine, and a job of one operation pinned to each hour."""
    return {"jobs": [{"id": job, "operations": [
        {"id": "op", "machine": "M", "duration": 1, "pinned": {"start": hour}}]}
        for hour, job in enumerate(pinned)], **more}


def plan_of(*jobs, machine="M", length=1):
    return {"segments": [{"job": job, "operation": "op", "machine": machine,
                          "start": n * length, "end": (n + 1) * length}
                         for n, job in enumerate(jobs)]}


def ends(plan):
    return {job["id"]: job["end"] for job in plan["jobs"]}


class Replanning(ServiceTest):
    def plan(self, shop, previous=None, path="/v1/schedule", **options):
        request = {**shop, "previous": previous, "options": {**shop.get("options", {}), **options}}
        return self.assert_ok(self.service.post(path, request)).json

    def with_file(self, shop, previous, query=""):
        return self.service.post("/v1/schedule" + query, *multipart(
            shop=("shop.json", shop), previous=("plan", previous)))

    def assert_warns(self, plan, words):
        self.assertTrue(any(words in warning for warning in plan["warnings"]), plan["warnings"])


class Changes(Replanning):
    def test_the_moved_are_the_fewest_without_which_the_order_is_kept(self):
        rng = random.Random(1)
        for _ in range(20):
            order = rng.sample("ABCDEFG", 7)
            kept = max(len(some) for size in range(8) for some in combinations(order, size)
                       if list(some) == sorted(some))
            changes = self.plan(queue(*order), plan_of(*"ABCDEFG"))["changes"]
            moved = [move["job"] for move in changes["operations"]]
            rest = [job for job in order if job not in moved]
            self.assertEqual((changes["moved"], len(moved), rest),
                             (7 - kept, 7 - kept, sorted(rest)))

    def test_previous_starts_within_one_step_keep_their_order(self):
        changes = self.plan(queue("C", "A", "B"), plan_of(*"ABC", length=0.25))["changes"]
        self.assertEqual(changes["operations"], [{
            "job": "C", "operation": "op", "previous": {"machine": "M", "unit": 1, "start": 0.5},
            "present": {"machine": "M", "unit": 1, "start": 0}}])

    def test_added_removed_and_a_machine_that_is_gone(self):
        previous = plan_of("A", "B", "gone")
        previous["segments"][0]["machine"] = "sold"
        plan = self.plan(queue("A", "B", "new", "newer"), previous)
        changes = plan["changes"]
        self.assertEqual((changes["moved"], changes["added"], changes["removed"]), (1, 2, 1))
        self.assertEqual(changes["operations"][0]["previous"]["machine"], "sold")
        self.assert_warns(plan, '"sold"')

    def test_references_win_over_names(self):
        shop, previous = queue("A", "B", "C"), plan_of("B", "A", "C")
        for job, segment, reference in zip(shop["jobs"], previous["segments"], "xyz"):
            job["operations"][0]["reference"] = segment["reference"] = reference
        previous["segments"][2]["reference"] = "another"
        changes = self.plan(shop, previous)["changes"]
        self.assertEqual((changes["moved"], changes["added"], changes["removed"]), (0, 1, 1))

    def test_dated_plans_are_aligned_and_jobs_that_end_on_another_day_are_listed(self):
        shop = {"start": "2027-03-22T06:00", "time_unit": "hours", "ordered": True, "jobs": [
            {"id": "A", "due": "2027-03-22", "operations": [{"machine": "M", "duration": 2}]}]}
        changes = self.plan({**shop, "start": "2027-03-23T06:00"}, self.plan(shop))["changes"]
        self.assertEqual(changes["jobs"], [{
            "id": "A", "previous_end": -22, "previous_end_at": "2027-03-22T08:00:00+00:00",
            "end": 2, "end_at": "2027-03-23T08:00:00+00:00", "was_late": False, "late": True}])
        later = self.plan({**shop, "start": "2027-03-22T09:00"}, self.plan(shop))["changes"]
        self.assertEqual(later["jobs"], [])

    def test_a_preemptive_shop_is_only_compared(self):
        shop = shops.dense(4, 3)
        plan = self.plan(shop, self.plan(shop))
        self.assertEqual(plan["changes"]["moved"], 0)
        self.assert_warns(plan, "afresh")
        answer = self.service.post("/v1/schedule?frozen=5", {**shop, "previous": plan})
        self.assertEqual((answer.status, answer.json["errors"][0]["parameter"]), (422, "frozen"))


class Files(Replanning):
    def test_every_format_that_the_service_writes_gives_the_same_answer(self):
        shop = plant()
        shop["jobs"][0]["id"], shop["jobs"][1]["id"] = "=007", 'Größe "8";'
        later = {**shop, "start": "2027-03-23T06:00"}
        expected = self.plan(later, self.plan(shop))
        self.assertEqual((expected["changes"]["added"], expected["warnings"]), (0, []))
        for query in ("json", "csv", "xlsx", "csv&csv_separator=semicolon",
                      "csv&csv_separator=tab"):
            with self.subTest(query):
                file = self.assert_ok(self.service.post("/v1/schedule?format=" + query, shop)).body
                self.assertEqual(self.assert_ok(self.with_file(later, file)).json, expected)

    def test_people_stay_with_their_work_through_a_table(self):
        shop = plant()
        shop["calendars"] = [*WEEK, {"id": "late", "shifts": [
            {**WEEK[0]["shifts"][0], "from": "14:00", "to": "22:00"}]}]
        shop["operators"] = [
            {"id": f"{name} ({shift})", "calendar": shift, "skills": ["set", "2 axes (CNC)"]}
            for shift in ("day", "late") for name in ("Ann", "Bo", "Cy")]
        shop["machines"][0]["operators"] = 0.5
        shop["machines"][1] |= {"setup_operators": {"set": 1}, "attended": 30}
        shop["machines"][2]["operators"] = {"2 axes (CNC)": 1}
        expected = self.plan(shop, self.plan(shop), change_cost=10000)
        for query in ("csv", "xlsx"):
            with self.subTest(query):
                file = self.assert_ok(self.service.post("/v1/schedule?format=" + query, shop)).body
                found = self.assert_ok(self.with_file(shop, file, "?change_cost=10000")).json
                for key in ("segments", "setups", "assignments"):
                    self.assertEqual(found[key], expected[key])

    def test_segments_alone_get_a_warning_where_skills_matter(self):
        shop = queue("A", operators=[{"id": "Ann", "skills": ["weld"]}])
        plan = self.plan(shop)
        self.assertEqual(self.plan(shop, plan)["warnings"], [])
        (warning,) = self.plan(shop, {"segments": plan["segments"]})["warnings"]
        self.assertIn("who worked where", str(warning))

    def test_the_table_decides_who_works(self):
        shop = queue("A", operators=[{"id": "Ann"}, {"id": "Bo"}])
        for cell, name in (("Ann", "Ann"), ("Bo", "Bo"), ("gone (; (); Bo", "Bo")):
            table = f"job,operation,machine,start,end,operators\nA,op,M,0,1,{cell}\n"
            plan = self.assert_ok(self.with_file(shop, table)).json
            self.assertEqual([work["operator"] for work in plan["assignments"]], [name])

    def test_the_command_line_takes_the_file_and_the_options(self):
        folder, shop = self.folder(), plant(3)
        (folder / "plan.xlsx").write_bytes(run("solve", "-", "--format", "xlsx", stdin=shop).stdout)
        result = run("solve", "-", "--previous", folder / "plan.xlsx", "--change-cost", 30,
                     "--frozen", "2027-03-22T08:00", stdin=shop)
        self.assertEqual(json.loads(result.stdout),
                         self.plan(shop, self.plan(shop), change_cost=30, frozen=120))

    def test_dates_that_a_spreadsheet_has_spelt_again(self):
        shop = queue("B", "A", start="2027-03-04T06:00", time_unit="hours")
        table = ("Job;Operation;Machine;start_at;end_at\n"
                 "A;op;M;03/04/2027 6:00;03/04/2027 7:00\nB;op;M;03/04/2027 7:00;03/04/2027 8:00\n")
        self.assertIn("row 2", self.with_file(shop, table).json["detail"])
        changes = self.assert_ok(self.with_file(shop, table, "?date_order=mdy")).json["changes"]
        self.assertEqual({job["id"]: job["previous_end"] for job in changes["jobs"]}, {})
        self.assertEqual(changes["moved"], 1)

    def test_charset_names_the_encoding_of_a_plan_that_is_not_unicode(self):
        export = "Job,Operation,Machine,Duration\nКорпус,op,M,1\n".encode("cp1251")
        table = "job,operation,machine,start,end\nКорпус,op,M,0,1\n"
        for encoding in ("cp1251", "utf-8", "utf-16"):
            answer = self.service.post("/v1/schedule?charset=windows-1251", *multipart(
                jobs=("jobs.csv", export), previous=("plan", table.encode(encoding))))
            self.assertEqual(self.assert_ok(answer).json["changes"]["added"], 0, encoding)

    def test_a_plan_of_another_shop_gets_a_warning(self):
        for previous in (plan_of("X", "Y"), plan_of("A", "B", machine="other"), {"segments": []}):
            self.assert_warns(self.plan(queue("A", "B"), previous), "little or nothing")

    def test_damaged_plans_are_refused_with_their_place(self):
        shop = queue("A")
        workbook = self.service.post("/v1/schedule?format=xlsx", shop).body
        segment = plan_of("A")["segments"][0]
        for previous, status, words in (
                (workbook[:len(workbook) // 2], 400, "cut short"),
                ('{"segments": [', 400, '"previous"'),
                ("job,machine,duration\nA,M,1\n", 422, "is no plan"),
                ("job,operation,machine,start,end\nA,op,M,soon,1\n", 422, 'row 2: start "soon"'),
                ({"code": "infeasible"}, 422, "segments"),
                ({"segments": [7]}, 422, "object"),
                ({"segments": [{**segment, "unit": 0}]}, 422, "unit"),
                ({"segments": [{**segment, "end": -1}]}, 422, "before it starts"),
                ({"segments": [{**segment, "end": 1e300}]}, 413, "limit")):
            with self.subTest(words):
                answer = self.with_file(shop, previous)
                self.assertEqual(answer.status, status, answer)
                self.assertIn(words, answer.json["detail"])

    def test_a_long_plan_is_read_whole(self):
        changes = self.plan(queue("5", "3"), plan_of(*map(str, range(20000))))["changes"]
        self.assertEqual((changes["moved"], changes["removed"]), (1, 19998))

    def test_options_without_a_plan_have_no_effect(self):
        self.assert_warns(self.plan(queue("A"), frozen=3), "no effect")


class Search(Replanning):
    def test_a_valid_plan_comes_back_as_it_was_at_a_high_cost(self):
        shop = plant()
        before = self.plan({**shop, "jobs": [{**job, "due": None} for job in shop["jobs"]]})
        plan = self.plan(shop, before, change_cost=10 ** 6)
        self.assertEqual((plan["changes"]["moved"], plan["changes"]["change_cost"]), (0, 10 ** 6))

    def test_frozen_work_stays_first_unless_a_deadline_forbids_it(self):
        for limit, order, warnings in (("due", ["A", "B"], 0), ("deadline", ["B", "A"], 1)):
            shop = {"ordered": True, "jobs": [
                {"id": job, **more, "operations": [{"id": "op", "machine": "M", "duration": 1}]}
                for job, more in (("A", {}), ("B", {limit: 1}))]}
            plan = self.plan(shop, plan_of("A", "B"), frozen=0.5, change_cost=0)
            self.assertEqual([segment["job"] for segment in plan["segments"]], order)
            self.assertEqual(["job A" in text for text in plan["warnings"]], [True] * warnings)


class DailyRound(Replanning):
    def test_the_round_in_the_manual_runs_as_written(self):
        section = (ROOT / "docs" / "erp.md").read_text().split("Re-plan\n")[1].split("\n## ")[0]
        script = "".join(re.findall(r"```sh\n(.*?)```", section, re.S))
        script = script.replace("http://127.0.0.1:8080", self.service.url)
        folder = self.folder()
        (folder / "examples").symlink_to(EXAMPLES)
        result = subprocess.run(["sh", "-ec", script.replace("build/openshop", BINARY)], cwd=folder,
                                capture_output=True, timeout=PATIENCE, check=True)
        changes = json.loads(result.stdout)["changes"]
        self.assertEqual((changes["moved"], changes["added"], changes["removed"]), (0, 1, 3))
        summary = openpyxl.load_workbook(folder / "tuesday.xlsx")["Summary"]
        self.assertIn(("moved", 0), summary.values)

    def test_running_work_stays_on_its_unit(self):
        shop = {"machines": [{"id": "M", "count": 3}], "jobs": [{"id": "A", "operations": [
            {"id": "op", "machine": "M", "duration": 1, "running": True}]}]}
        for unit, expected in ((3, 3), (4, 1)):
            previous = {"segments": [{**plan_of("A")["segments"][0], "unit": unit}]}
            self.assertEqual(self.plan(shop, previous)["segments"][0]["unit"], expected)


class Quotes(Replanning):
    def test_no_other_job_ends_later_and_the_answer_is_of_the_shop_as_posted(self):
        for more in ({}, {"ordered": False, "machines": None}):
            shop = {**plant(6), **more}
            before = self.plan(shop)
            shop["jobs"].append({**copy.deepcopy(shop["jobs"][0]), "id": "new"})
            quote, afresh = self.plan(shop, before, "/v1/quote"), self.plan(shop)
            self.assertEqual([(one["job"], one["end"]) for one in quote["quotes"]],
                             [("new", ends(quote)["new"])])
            for job, end in ends(before).items():
                self.assertLessEqual(ends(quote)[job], end)
            self.assertEqual([goal["name"] for goal in quote["goals"]],
                             ["max_tardiness", "makespan"])
            self.assertLessEqual(quote["goals"][0]["lower_bound"], afresh["goals"][0]["value"])
            verdict = self.service.post("/v1/validate", {"shop": shop, "schedule": quote}).json
            self.assertEqual(verdict["violations"], [])

    def test_a_quote_that_is_worse_than_a_free_plan_is_not_optimal(self):
        def job(name, due):
            return {"id": name, "due": due,
                    "operations": [{"id": "op", "machine": "M", "duration": 1}]}
        for ordered in (True, False):
            shop = {"ordered": ordered, "jobs": [job("A", 9), job("B", 9), job("new", 1)]}
            previous = plan_of("A", "idle", "B")
            quote = self.plan(shop, previous, "/v1/quote")
            self.assertEqual(quote["quotes"], [{"job": "new", "end": 2, "tardiness": 1}])
            self.assertEqual((quote["status"], quote["goals"][0]["lower_bound"]), ("feasible", 0))

    def test_it_says_why_there_is_none(self):
        self.assertIn("previous", self.service.post("/v1/quote", queue("A")).json["detail"])
        answer = self.service.post("/v1/quote", {**queue("B", "A"), "previous": plan_of("A")})
        self.assertEqual(answer.json["code"], "infeasible")
        self.assertIn("plan it again first", answer.json["detail"])
