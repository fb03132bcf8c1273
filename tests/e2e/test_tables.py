"""Tables in and out, through the daemon and the command line."""

import csv
import io
import json
import re
from datetime import datetime

from harness import EXAMPLES, ServiceTest, multipart, run

ERP = EXAMPLES / "erp"
WORKSHOP = (EXAMPLES / "workshop.csv").read_text()


def rows_of(text, **dialect):
    return list(csv.reader(io.StringIO(text), **dialect))


def saved(rows, encoding="utf-8", above="", **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return (above + out.getvalue()).encode(encoding)


class Tables(ServiceTest):
    def solve(self, body, query="", content_type="text/csv"):
        return self.assert_ok(self.service.post(f"/v1/schedule?{query}", body, content_type))

    def fault(self, body, query="", content_type="text/csv"):
        answer = self.service.post(f"/v1/schedule?{query}", body, content_type)
        return self.assert_problem(answer, 422, "invalid")["errors"][0]

    def plan(self, table, query=""):
        body, content_type = multipart(jobs=("jobs.csv", table),
                                       shop=("plant.json", (ERP / "plant.json").read_bytes()))
        return self.service.post(f"/v1/schedule?{query}", body, content_type)

    def test_a_table_gives_the_schedule_of_the_same_shop_in_json(self):
        shop = {"operators": 1, "jobs": [
            {"id": "A", "operations": [{"machine": "Saw", "duration": 90},
                                       {"machines": ["Saw", "Mill"], "duration": 30}]},
            {"id": "B", "operations": [{"machine": "Mill", "duration": 45}]}]}
        table = self.solve("job,machine,duration\nA,Saw,1.5 h\nB,Mill,45\nA,Saw|Mill,30\n",
                           "operators=1&ordered=false")
        self.assertEqual(table.json["makespan"], 165)
        answer = table.json
        self.assertIn("2 jobs with 3 operations", answer.pop("reading"))
        self.assertEqual(answer, self.solve(shop, content_type="application/json").json)

    def test_the_example_gives_one_schedule_however_it_is_saved(self):
        text = WORKSHOP.replace("Saw", "Säge")
        expected = self.solve(text).body
        rows = rows_of(text)
        hours = [["Job", "Step", "Operation", "Machine", "Duration (hours)", "Due (min)"]] + [
            [*row[:4], f"{int(row[4]) / 60:.10f}".replace(".", ","), row[5]] for row in rows[1:]]
        forms = {
            "byte-order mark": saved(rows, "utf-8-sig"),
            "Unicode text": saved(rows, "utf-16", delimiter="\t"),
            "German Excel": saved(hours, "cp1252", "Aufträge;;\r\n;;\r\n", delimiter=";"),
            "sep line": saved(rows, above="sep=;\n", delimiter=";"),
            "old Mac": saved(rows, lineterminator="\r"),
            "empty rows": saved(rows, lineterminator="\n\n"),
            "quoted": saved(rows, quoting=csv.QUOTE_ALL),
            "reversed": saved([row[::-1] for row in rows]),
            "shouted": saved([[f" {name.upper()} " for name in rows[0]], *rows[1:]]),
        }
        for name, body in forms.items():
            with self.subTest(name):
                self.assertEqual(self.solve(body).body, expected)
                self.assertEqual(self.solve(body, content_type=None).body, expected)
                self.assertEqual(run("solve", "-", stdin=body).stdout.strip(), expected.strip())

    def test_json_examples_give_one_schedule_in_every_encoding(self):
        for path in EXAMPLES.glob("*.json"):
            text = path.read_text()
            expected = self.solve(text, content_type="application/json").body
            for encoding in ("utf-8-sig", "utf-16", "utf-16-be"):
                with self.subTest(f"{path.name} {encoding}"):
                    body = text.replace("\n", "\r\n").encode(encoding)
                    self.assertEqual(self.solve(body, "", "application/json").body, expected)

    def test_a_matrix_has_its_machines_across(self):
        answer = self.solve((EXAMPLES / "inspection-matrix.csv").read_text()).json
        self.assertEqual(answer["makespan"], 25 + 20 + 45 + 40 + 15)
        self.assertEqual(answer["bottleneck"]["ids"], ["Brakes"])

    def test_taillards_second_matrix_places_the_times(self):
        text = "jobs, machines\n3 2 1 1 0 0\nTimes\n9 1\n9 1\n1 9\nMachines\n1 2\n2 1\n2 1\n"
        answer = self.solve(text, content_type="text/plain").json
        self.assertEqual([machine["busy"] for machine in answer["machines"]], [19, 11])

    def test_an_ambiguous_cell_names_the_parameter_that_settles_it(self):
        table = "job,machine,duration\nA,Saw,01:30\n"
        fault = self.fault(table)
        self.assertEqual((fault["row"], fault["column"]), (2, 3))
        self.assertIn("clock=h:mm", fault["detail"])
        self.assertEqual(self.solve(table, "clock=h:mm").json["makespan"], 90)
        answer = json.loads(run("solve", "-", "--clock", "m:ss", stdin=table).stdout)
        self.assertEqual(answer["makespan"], 1.5)

    def test_a_fault_of_the_shop_names_its_cell_or_parameter(self):
        answer = self.plan("job,duration,machine\nA,5,Mill\n\nB,5,Mil\n")
        fault = self.assert_problem(answer, 422, "invalid")["errors"][0]
        self.assertEqual((fault["row"], fault["column"]), (4, 3))
        self.assertEqual(self.fault(WORKSHOP, "operators=-1")["parameter"], "operators")

    def test_unused_columns_are_listed(self):
        answer = self.solve("job,machine,duration,Customer\nA,Saw,5,Acme\n").json
        self.assertEqual(answer["warnings"], ['unused columns: "Customer"'])

    def test_an_export_becomes_a_dated_plan_within_the_shifts(self):
        answer = self.assert_ok(self.plan((ERP / "orders.csv").read_bytes(), "format=csv"))
        self.assertEqual(answer.headers.get_content_type(), "text/csv")
        rows = list(csv.DictReader(io.StringIO(answer.text)))
        minutes = {"production": 0, "maintenance": 0}
        for row in rows:
            start, end = (datetime.fromisoformat(row[key]) for key in ("start_at", "end_at"))
            span = f"{start:%H:%M}", f"{end:%H:%M}"
            self.assertTrue("06:00" <= span[0] < span[1] <= "10:00"
                            or "10:30" <= span[0] < span[1] <= "14:30", row)
            self.assertNotEqual(start.day, 6)
            minutes[row["kind"]] += (end - start).total_seconds() / 60
        self.assertEqual(minutes, {"production": 2910, "maintenance": 45})
        command = run("solve", ERP / "orders.csv", "--shop", ERP / "plant.json", "--format", "csv")
        self.assertEqual(command.stdout, answer.body)

    def test_a_new_start_replans_the_remaining_work(self):
        answer = self.plan((ERP / "remaining.csv").read_bytes(), "start=2027-01-05T06:00+01:00")
        first = min(segment["start_at"] for segment in self.assert_ok(answer).json["segments"])
        self.assertEqual(first, "2027-01-05T06:00:00+01:00")

    def test_an_export_keeps_its_sequence(self):
        answer = self.assert_ok(self.plan((ERP / "orders.csv").read_bytes())).json
        steps = [segment["operation"] for segment in answer["segments"]
                 if segment["job"] == "MFG-WO-2027-00041"]
        self.assertEqual(steps, sorted(steps, key=["Pocket", "Tap", "Deburr"].index))

    def test_open_job_cards_come_back_by_their_own_ids(self):
        answer = self.plan((ERP / "remaining.csv").read_bytes(),
                           "start=2027-01-05T05:00&format=csv&csv_rows=operations"
                           "&csv_columns=reference:ID,start_at:From,duration:Minutes")
        header, *rows = rows_of(self.assert_ok(answer).text)
        self.assertEqual(header, ["ID", "From", "Minutes"])
        self.assertEqual(len({row[0] for row in rows}), 8)
        self.assertCountEqual(rows[:3], [["PO-JOB00102", "2027-01-05 06:00:00", "90"],
                                         ["PO-JOB00105", "2027-01-05 06:00:00", "150"],
                                         ["PO-JOB00106", "2027-01-05 06:00:00", "270"]])

    def test_the_hint_of_a_refusal_can_be_pasted(self):
        table = "Ticket,Bay No.,Length (hrs)\nT1,1,2\nT2,1,0.5\n"
        hint = re.search(r"job_column=[^ .]+", self.fault(table)["detail"])[0]
        self.assertEqual(self.solve(table, hint).json["makespan"], 150)

    def test_a_plan_in_csv_reads_back_as_the_same_work(self):
        table = 'job,machine,duration\n=1+1,"Säge; ""big""",1.5\n'
        plan = self.solve(table, "format=csv&csv_separator=semicolon")
        row = rows_of(plan.body.decode("utf-8-sig"), delimiter=";")[1]
        self.assertEqual(row[:6], ["'=1+1", "1", 'Säge; "big"', "1", "0", "1,5"])
        self.assertEqual(self.solve(plan.body).json["segments"], self.solve(table).json["segments"])

    def test_another_media_type_is_refused(self):
        answer = self.service.post("/v1/schedule", WORKSHOP, "application/xml")
        self.assert_problem(answer, 415, "unsupported_media_type")
