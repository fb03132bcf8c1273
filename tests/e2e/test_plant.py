"""A shop as several tables: sheets, form parts or files; and any shop as such a workbook."""

import io
import json
import random
import tempfile
from datetime import datetime
from pathlib import Path

import openpyxl

from harness import EXAMPLES, ServiceTest, run
from random_shops import RandomShop, same_spelling
from traffic import XLSX

START = "start=2027-03-01T06:00"
ORDERS = "Order,Product,Quantity\nA,hinge,10\nB,latch,4\n"
ROUTINGS = """Product,Step,Operation,Machine,Setup (min),Time per piece (min)
hinge,1,Punch,Presses,15,2
hinge,2,Deburr,Drum,0,1
latch,1,Punch,Presses,20,5
"""
MACHINES = "Machine,Group\nP1,Presses\nP2,Presses\nDrum,\n"
PLANT = {"orders": ORDERS, "routings": ROUTINGS, "machines": MACHINES}

FREPPLE = {
    "sales order": "Name,Item,Location,Due,Status,Quantity\nS1,stool,works,2027-03-05,open,10\n",
    "operation": """Name,Type,Item,Location,Owner,Priority,Duration,Duration Per Unit
make stool,routing,stool,works,,1,,
varnish,fixed_time,,works,make stool,3,3600,
glue,time_per,,works,make stool,1,600,00:02:00
sand,fixed_time,,works,make stool,2,300,
turn leg,time_per,leg,works,,1,,60
""",
    "operation material": "Operation,Item,Quantity\nglue,leg,-3\nturn leg,dowel,-1\n",
    "operation resource": """Operation,Resource,Skill,Quantity
turn leg,lathes,,1
turn leg,Operators,turning,1
glue,bench,,1
glue,clamp,,1
""",
    "resource": """Name,Owner,Subcategory,Maximum,Location
lathes,,,,
L1,lathes,,1,works
L2,lathes,,1,works
bench,,,2,works
clamp,,tool per piece,12,
Operators,,,,
O1,Operators,,1,
O2,Operators,,1,
""",
    "resource skill": "Resource,Skill\nO2,turning\n",
    "location": "Name,Available\nworks,week\n",
    "calendar bucket": """\
Calendar,Start Date,End Date,Value,Priority,Saturday,Sunday,Start Time,End Time
week,2020-01-01,2040-01-01,1,2,False,False,08:00:00,15:59:59
week,2020-01-01,2040-01-01,0,1,True,True,12:00:00,12:29:59
week,2027-03-03,2027-03-04,0,0,True,True,00:00:00,23:59:59
""",
    "buffer": "Item,Onhand\nleg,5\n",
    "parameter": "Name,Value\ncurrentdate,2027-03-01  00:00:00 AM\nplan.loglevel,1\n",
}


def form(tables):
    parts = [f'--b\r\nContent-Disposition: form-data; name="table"; filename="{name}.csv"\r\n\r\n'
             f"{text}\r\n" for name, text in tables.items()]
    return ("".join(parts) + "--b--\r\n").encode(), "multipart/form-data; boundary=b"


def saved(book):
    data = io.BytesIO()
    book.save(data)
    return data.getvalue(), XLSX


def workbook(tables):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in tables.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append([int(cell) if cell.isdigit() else cell or None
                          for cell in line.split(",")])
    return saved(book)


def by_id(items):
    return {item["id"]: item for item in items}


class PlantTest(ServiceTest):
    def convert(self, query="", pack=form, **tables):
        return self.service.post(f"/v1/convert?{query}", *pack(PLANT | tables))

    def shop(self, query="strict", **tables):
        answer = self.convert(query, **tables)
        self.assertEqual(answer.status, 200, answer)
        return answer.json["shop"]


class Joining(PlantTest):
    def test_each_order_gets_its_routing_for_its_quantity(self):
        for pack in form, workbook:
            hinge, latch = self.shop(pack=pack)["jobs"]
            self.assertEqual(hinge, {"id": "A", "ordered": True, "operations": [
                {"id": "Punch", "machines": ["P1", "P2"], "duration": 35},
                {"id": "Deburr", "machine": "Drum", "duration": 10}]})
            self.assertEqual(latch["operations"][0]["duration"], 40)

    def test_a_step_under_a_mistyped_product_is_not_dropped_in_silence(self):
        answer = self.convert("strict", routings=ROUTINGS + "hindge,3,Pack,Drum,0,1\n")
        self.assertIn('no open order names, such as "hindge"', " ".join(answer.json["warnings"]))

    def test_a_row_of_totals_is_left_out(self):
        shop = self.shop(orders=ORDERS + "Total,,14\n", machines=MACHINES + "Total,\n")
        self.assertEqual((len(shop["jobs"]), len(shop["machines"])), (2, 3))

    def test_to_leave_out_a_limit_of_the_orders_is_a_guess(self):
        orders = "Order,Product,Quantity,Days until due\nA,hinge,10,3\n"
        hint = "ignore_columns=Days_until_due"
        self.assertIn(hint, self.convert("strict", orders=orders).json["detail"])
        self.assertEqual(len(self.shop(f"strict&{hint}", orders=orders)["jobs"]), 1)

    def test_to_leave_out_the_hours_or_the_state_of_a_machine_is_a_guess(self):
        for header, cell in ("Hours_a_day", "8"), ("Status", "Down"), ("Shift_end_minute", "960"):
            answer = self.convert("strict", machines=f"Machine,{header}\nPresses,{cell}\nDrum,\n")
            self.assertIn(f"ignore_columns={header}", answer.json["detail"])

    def test_whether_a_products_durations_are_for_one_piece_is_a_guess(self):
        routings = "Product,Step,Machine,Duration\nhinge,1,P1,2\nlatch,1,P1,3\n"
        self.assertIn("duration_per=unit", self.convert("strict", routings=routings).json["detail"])
        for per, duration in ("order", 2), ("unit", 20):
            shop = self.shop(f"strict&duration_per={per}", routings=routings)
            self.assertEqual(shop["jobs"][0]["operations"][0]["duration"], duration)

    def test_a_list_of_work_centers_may_count_their_machines(self):
        for header in "Count", "Machines":
            shop = self.shop(machines=f"Work center,{header}\nPresses,2\nDrum,1\n")
            self.assertEqual(shop["machines"], [{"id": "Presses", "count": 2},
                                                {"id": "Drum", "count": 1}])

    def test_rows_with_rates_are_alternatives(self):
        rates = "Product,Machine,Pieces per hour\nhinge,P1,60\nhinge,P2,30\nlatch,Presses,20\n"
        self.assertEqual([job["operations"] for job in self.shop(routings=rates)["jobs"]],
                         [[{"durations": {"P1": 10, "P2": 20}}],
                          [{"machines": ["P1", "P2"], "duration": 12}]])

    def test_a_finished_order_takes_its_steps_with_it(self):
        shop = self.shop(orders="Order,Qty,Status,After\nA,3,Done,\nB,4,Open,A\n",
                         routings="Job,Machine,Minutes per piece\nA,P1,5\nB,Drum,2\n")
        self.assertEqual(shop["jobs"], [
            {"id": "B", "after": [], "operations": [{"machine": "Drum", "duration": 8}]}])

    def test_a_routing_gives_people_tools_and_lots(self):
        shop = self.shop(orders="Order,Product,Quantity\nA,hinge,10\n",
                         routings="Product,Step,Machine,Time per piece (min),Skill,Operators,"
                         "Attended (h),Tool,Transfer quantity\nhinge,1,P1,6,set,2,0.5,die 4,4\n",
                         people="Name,set,weld\nW1,x,\nW2,x,x\n", tools="Tool,Count\ndie 4,2\n")
        self.assertEqual(shop["jobs"][0]["operations"], [
            {"id": "1", "machine": "P1", "duration": 60, "operators": {"set": 2}, "attended": 30,
             "tools": ["die 4"], "transfer_lots": 3}])
        self.assertEqual([crew["skills"] for crew in shop["operators"]], [["set"], ["set", "weld"]])

    def test_a_single_table_declares_its_tools(self):
        table = "Job,Machine,Duration,Mould\nA,P1,30,M7\nB,P2,20,M7\n"
        answer = self.service.post("/v1/convert?strict", table, "text/csv")
        self.assertEqual(answer.json["shop"]["tools"], [{"id": "M7"}])

    def test_a_matrix_of_changeovers_yields_to_a_rule_for_one_machine(self):
        shop = self.shop(changeovers="Hours,hinge,latch\nhinge,0,1\nlatch,0.5,0\n",
                         more="Machine,From,To,Changeover (min)\nDrum,hinge,latch,5\n")
        times = {name: [rule["duration"] for rule in machine["setups"]]
                 for name, machine in by_id(shop["machines"]).items()}
        self.assertEqual(times, {"P1": [60, 30], "P2": [60, 30], "Drum": [5, 30]})
        self.assertEqual([job["family"] for job in shop["jobs"]], ["hinge", "latch"])

    def test_changeovers_may_be_between_orders(self):
        shop = self.shop(changeovers="From,To,Time\nA,B,5\n")
        self.assertEqual([job["family"] for job in shop["jobs"]], ["A", "B"])

    def test_an_order_has_the_family_of_its_product(self):
        shop = self.shop(products="SKU,Description,Setup group\nhinge,left,steel\nlatch,,brass\n",
                         changeovers="From,To,Time\nsteel,brass,5\n")
        self.assertEqual([job["family"] for job in shop["jobs"]], ["steel", "brass"])

    def test_a_machines_changeover_time_lies_between_products(self):
        machines = "Machine,Changeover time (h)\nPresses,0.5\nDrum,\n"
        shop = self.shop(machines=machines)
        self.assertEqual(shop["machines"], [{"id": "Presses", "setups": [{"duration": 30}]},
                                            {"id": "Drum"}])
        self.assertEqual([job["family"] for job in shop["jobs"]], ["hinge", "latch"])
        refusal = self.convert("strict", machines=machines, orders="Order,Due\nA,9\n",
                               routings="Order,Machine,Duration\nA,Drum,5\n")
        self.assertIn("costs no time until", refusal.json["detail"])

    def test_a_machine_may_work_in_several_calendars(self):
        tables = {"machines": 'Machine,Shift\nPresses,"Early, Late"\nDrum,Early\n',
                  "shifts": "Shift,Days,From,To\nEarly,Mon,6:00,14:00\nLate,Tue,14:00,22:00\n"}
        shop = self.shop(f"strict&{START}", holidays="Date,Name\n2027-03-08,Fair\n", **tables)
        self.assertEqual(by_id(shop["calendars"])[shop["machines"][0]["calendar"]], {
            "id": "Early, Late", "closed": ["2027-03-08"],
            "shifts": [{"days": ["mon"], "from": "06:00", "to": "14:00"},
                       {"days": ["tue"], "from": "14:00", "to": "22:00"}]})
        refusal = self.convert(START, holidays="Date,Shift\n2027-03-09,Late\n", **tables)
        self.assertIn("close on different days", refusal.json["detail"])

    def test_a_matrix_of_due_dates_is_no_work(self):
        matrix = "Job,M1,M2\nA,{},2\n"
        answer = self.service.post("/v1/convert", *form({"due_dates": matrix.format(9),
                                                         "times": matrix.format(1)}))
        self.assertEqual([table["kind"] for table in answer.json["tables"]], [None, "operations"])

    def test_columns_of_any_table_can_be_ignored(self):
        shop = self.shop("strict&ignore_columns=Count,Due",
                         orders="Order,Product,Quantity,Due\nA,hinge,10,5\n",
                         machines="Machine,Count\nPresses,2\nDrum,3\n")
        self.assertEqual(shop["machines"], [{"id": "Presses"}, {"id": "Drum"}])
        self.assertNotIn("due", shop["jobs"][0])

    def test_a_workbook_of_one_unnamed_sheet_goes_by_its_files_name(self):
        with tempfile.TemporaryDirectory() as folder:
            for name, text in (PLANT | {"tools": "Name,Units\ncrane,1\n"}).items():
                Path(folder, f"{name}.xlsx").write_bytes(workbook({"Sheet1": text})[0])
            result = run("convert", *Path(folder).iterdir(), "--strict")
        self.assertEqual(json.loads(result.stdout)["shop"]["tools"], [{"id": "crane", "count": 1}])

    def test_shifts_overtime_stops_and_holidays(self):
        shop = self.shop(f"strict&{START}",
                         machines="Machine,Group,Shift\nP1,Presses,Day\nDrum,,\n",
                         shifts="Shift,Days,Date,From,To\nDay,Sat-Mon,,6:00,2 pm\n"
                         "Day,,2027-03-04,22:00,02:00\n",
                         downtime="Resource,Start,End\nPresses,2027-03-08 06:00,2027-03-08 09:00\n"
                         ",2027-03-26,2027-03-27\n")
        self.assertEqual(shop["calendars"], [
            {"id": "Day",
             "shifts": [{"days": ["mon", "sat", "sun"], "from": "06:00", "to": "14:00"}],
             "overtime": [{"start": "2027-03-04T22:00:00", "end": "2027-03-05T02:00:00"}],
             "closed": ["2027-03-26", "2027-03-27"]}])
        self.assertEqual([machine["downtime"][0]["start"] for machine in shop["machines"]],
                         ["2027-03-08T06:00:00", "2027-03-26"])

    def test_a_break_in_a_shift_is_not_dropped_in_silence(self):
        answer = self.convert(START, shifts="Days,From,To,Working\nMon-Fri,6:00,14:00,yes\n"
                              "Mon-Fri,9:00,9:30,no\n")
        self.assertIn("after a break as two shifts", " ".join(answer.json["warnings"]))

    def test_the_request_overrides_the_settings(self):
        shop = self.shop("time_limit=2",
                         settings="Setting,Value\nTime limit,5\nTime zone,Asia/Tokyo\n")
        self.assertEqual((shop["options"], shop["timezone"]), ({"time_limit": 2}, "Asia/Tokyo"))

    def test_the_command_line_takes_several_files(self):
        with tempfile.TemporaryDirectory() as folder:
            for name, text in PLANT.items():
                Path(folder, f"{name}.csv").write_text(text)
            result = run("solve", *Path(folder).iterdir(), "--strict")
        self.assertEqual(json.loads(result.stdout)["makespan"], 45)

    def test_a_frepple_model(self):
        answer = self.service.post("/v1/convert", *workbook(FREPPLE))
        self.assertEqual(answer.status, 200, answer)
        shop = answer.json["shop"]
        self.assertEqual(shop["jobs"][0]["operations"], [
            {"id": "turn leg", "duration": 30, "machines": ["L1", "L2"],
             "operators": {"turning": 1}},
            {"id": "glue", "duration": 30, "after": ["turn leg"], "machines": ["bench"],
             "tools": {"clamp": 10}, "operators": 0},
            {"id": "sand", "duration": 5, "after": ["glue"], "machine": "sand", "operators": 0},
            {"id": "varnish", "duration": 60, "after": ["sand"], "machine": "varnish",
             "operators": 0}])
        self.assertEqual(shop["operators"], [{"id": "O2", "count": 1, "skills": ["turning"]}])
        week, = shop["calendars"]
        self.assertEqual([(shift["from"], shift["to"]) for shift in week["shifts"]],
                         [("08:00", "12:00"), ("12:30", "16:00")] * 5)
        self.assertEqual(week["closed"], ["2027-03-03"])
        self.assertRegex(" ".join(answer.json["warnings"]), 'Materials are not planned.*"buffer"')

    def test_a_frepple_skill_may_have_any_name(self):
        tables = {name: text.replace("turning", "resource") for name, text in FREPPLE.items()}
        answer = self.service.post("/v1/convert", *form(tables))
        self.assertEqual(answer.json["shop"]["operators"][0]["skills"], ["resource"])

    def test_a_frepple_wait_is_not_dropped_in_silence(self):
        steps = FREPPLE["operation"].replace("Per Unit", "Per Unit,Post-op Time")
        steps += "dry,fixed_time,,works,make stool,4,0,,7200\n"
        answer = self.service.post("/v1/convert", *form(FREPPLE | {"operation": steps}))
        self.assertIn('"dry" takes no time', " ".join(answer.json["warnings"]))

    def test_frepple_steps_follow_what_blocks_them(self):
        blockers = "Operation,Blocked By Operation\nsand,glue\nvarnish,glue\n"
        tables = FREPPLE | {"operation dependency": blockers}
        answer = self.service.post("/v1/convert", *form(tables))
        self.assertEqual([(step["id"], step.get("after"))
                          for step in answer.json["shop"]["jobs"][0]["operations"]],
                         [("turn leg", None), ("glue", ["turn leg"]), ("sand", ["glue"]),
                          ("varnish", ["glue"])])


class Faults(PlantTest):
    def test_a_fault_names_its_sheet_its_cell_and_the_nearest_name(self):
        for tables, sheet, row, column, words in [
            ({"orders": ORDERS + "C,hindge,1\n"}, "orders", 4, 2, 'did you mean "hinge"'),
            ({"routings": ROUTINGS + "latch,2,Deburr,Drums,0,1\n"}, "routings", 5, 4,
             'mean "Drum"'),
            ({"downtime": "Machine,Start,End\nP3,1,2\n"}, "downtime", 2, 1, 'did you mean "P1"'),
            ({"machines": MACHINES.replace("Group", "Group,Count") + "P3,,0\n"}, "machines", 5, 3,
             "count"),
            ({"machines": "Machine,Shift\nPresses,Day\nDrum,\n"}, "machines", 2, 2,
             "add a table of shifts"),
            ({"settings": "Setting,Value\ntimezone,Mars\n"}, "settings", 2, 2, "IANA"),
            ({"orders": "Order,Product\nA,hinge\nB,hinge\n", "tools": "Tool,Count\ndie 4,1\n",
              "routings": "Product,Step,Machine,Duration,Tool\nhinge,1,P1,5,die 5\n"},
             "routings", 2, 5, 'did you mean "die 4"'),
        ]:
            with self.subTest(words):
                fault, = self.convert(pack=workbook, **tables).json["errors"]
                self.assertEqual((fault["sheet"], fault["row"], fault["column"]),
                                 (sheet, row, column))
                self.assertRegex(fault["detail"], f'^sheet "{sheet}", cell .{row}: .*{words}')

    def test_a_table_of_no_kind_is_listed_and_can_be_given_one(self):
        refusal = self.convert("strict", extra="Name,Units\ncrane,1\n").json
        self.assertEqual([table["kind"] for table in refusal["tables"]],
                         ["orders", "operations", "machines", None])
        self.assertEqual(refusal["tables"][3], {
            "name": "extra.csv", "kind": None, "chosen": False, "header_row": 1, "row_count": 1,
            "headers": ["Name", "Units"], "rows": [{"row": 2, "cells": ["crane", "1"]}]})
        shop = self.shop("strict&table_kinds=extra:tools", extra="Name,Units\ncrane,1\n")
        self.assertEqual(shop["tools"], [{"id": "crane", "count": 1}])

    def test_a_fault_of_encoding_names_its_file(self):
        body, media_type = form(PLANT | {"tools": "Tool\nÄÖÜ\n@\n"})
        answer = self.service.post("/v1/convert", body.replace(b"@", b"\xeb"), media_type)
        self.assertIn('in the file "tools.csv"', answer.json["detail"])

    def test_a_capacity_without_sizes_is_a_guess(self):
        answer = self.convert("strict", machines="Machine,Capacity\nPresses,8\nDrum,16\n")
        self.assertIn("ignore_columns=Capacity", answer.json["detail"])

    def test_a_join_beyond_the_limit_is_refused_before_it_is_built(self):
        orders = "Order,Product,Quantity\n" + "".join(f"{n},hinge,1\n" for n in range(3000))
        steps = "Product,Step,Machine,Duration\n" + "".join(f"hinge,{n},P1,1\n"
                                                            for n in range(1000))
        answer = self.convert(orders=orders, routings=steps)
        self.assertEqual((answer.status, answer.json["errors"][0]["row"]), (413, 2002))
        self.assertIn("2000000 operations", answer.json["detail"])


class RoundTrip(ServiceTest):
    def written(self, shop):
        answer = self.service.post("/v1/convert?format=xlsx", shop)
        self.assertEqual(answer.status, 200, answer)
        return answer.body

    def read(self, data, media_type=XLSX):
        answer = self.service.post("/v1/convert?strict", data, media_type)
        self.assertEqual(answer.status, 200, answer)
        return answer.json["shop"]

    def test_any_shop_comes_back_from_its_workbook(self):
        self.maxDiff = None
        for seed in range(40):
            with self.subTest(seed=seed):
                shop = RandomShop(random.Random(seed)).shop()
                self.assertEqual(same_spelling(self.read(self.written(shop))), same_spelling(shop))

    def test_each_example_gets_the_same_plan_from_its_workbook(self):
        for path in EXAMPLES.glob("*.json"):
            with self.subTest(path.name):
                shop = json.loads(path.read_text())
                shop.setdefault("options", {})["time_limit"] = 0.05
                again = self.read(self.written(shop))
                plan = self.service.post("/v1/schedule", shop).json
                verdict = self.service.post("/v1/validate", {"shop": again, "schedule": plan})
                self.assertTrue(verdict.json["valid"], verdict)

    def test_a_matrix_becomes_jobs(self):
        shop = self.read(self.written({"matrix": [[3, None]],
                                       "machines": [{"id": "M2", "count": 2}]}))
        self.assertEqual(shop, {"machines": [{"id": "M2", "count": 2}, {"id": "M1"}], "jobs": [
            {"id": "J1",
             "operations": [{"machine": "M1", "duration": 3}, {"machine": "M2", "duration": 0}]}]})

    def test_dates_are_dates_and_text_is_text_and_a_column_may_be_added(self):
        cut = {"id": "cut", "machine": "007", "duration": 5, "preemption": "none"}
        shop = {"start": "2027-03-01T06:00",
                "jobs": [{"id": "+A1", "due": "2027-03-02", "operations": [cut]}]}
        book = openpyxl.load_workbook(io.BytesIO(self.written(shop)))
        self.assertEqual(list(book["Orders"].values)[1], ("+A1", None, datetime(2027, 3, 2)))
        self.assertEqual(list(book["Operations"].values)[1], ("+A1", "cut", "007", 5, "none"))
        book["Operations"]["F1"], book["Operations"]["F2"] = "Setup time (min)", 10
        self.assertEqual(self.read(*saved(book))["jobs"][0]["operations"],
                         [{"id": "cut", "machine": "007", "duration": 15, "preemption": "none"}])
