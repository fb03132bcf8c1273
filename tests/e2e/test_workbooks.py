"""Workbooks in and out. Those in workbooks/ were saved by LibreOffice; openpyxl saves the rest."""

import csv
import io
import json
import os
import pty
import subprocess
import zipfile
from datetime import date, datetime, time, timedelta
from unittest import mock

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.utils.escape import unescape

from harness import BINARY, EXAMPLES, PATIENCE, ROOT, ServiceTest, multipart, run
from traffic import XLSX

SAVED = ROOT / "tests" / "e2e" / "workbooks"
ERP = EXAMPLES / "erp"
START = "start=2027-01-04T06:00"

# What workbooks/week.xlsx holds, behind a cover sheet, a merged title, merged jobs and formulas.
WEEK = """job,machine,duration,due
00041,Saw,90,2027-01-04 08:00
00041,Paint,1560,2027-01-04 08:00
00042,Saw,30,2027-01-05
Gehäuse,Mill,45,
"""


def typed(text):
    """A cell as a spreadsheet would take it."""
    for kind in (int, float, date.fromisoformat):
        try:
            return kind(text)
        except ValueError:
            pass
    return text or None


def rows_of(path, convert=typed):
    return [[convert(cell) for cell in row] for row in csv.reader(io.StringIO(path.read_text()))]


def saved(rows, change=None, **options):
    book = openpyxl.Workbook(**options)
    sheet = book.create_sheet() if book.write_only else book.active
    for row in rows:
        sheet.append(row)
    if change:
        change(book)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def add_title(book):
    book.active.insert_rows(1, 2)
    book.active["A1"] = "Open orders, week 1"
    book.active.merge_cells("A1:D1")


def add_cover(book):
    cover = book.create_sheet("Read me", 0)
    cover.append(["Plant", "Leeds"])
    cover.append(["Week", 1])


def move_table(book):
    book.active.move_range(book.active.dimensions, rows=4, cols=2)


def count_from_1904(book):
    book.epoch = CALENDAR_MAC_1904


def format_empty_cells(book):
    for row in book.active["A1:Z200"]:
        for cell in row:
            cell.font = openpyxl.styles.Font(bold=True)


def tables_of(body):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(body))}


def records(rows):
    return [dict(zip(rows[0], row)) for row in rows[1:]]


class WorkbooksIn(ServiceTest):
    def shop(self, body, query=START, content_type=XLSX):
        answer = self.service.post(f"/v1/convert?{query}", body, content_type)
        return self.assert_ok(answer).json["shop"]

    def test_the_examples_give_the_same_shop_however_they_are_saved(self):
        for path in (EXAMPLES / "workshop.csv", EXAMPLES / "inspection-matrix.csv",
                     ERP / "orders.csv"):
            rows = rows_of(path)
            ways = {change.__name__: saved(rows, change) for change in (
                add_title, add_cover, move_table, count_from_1904, format_empty_cells)}
            ways.update(plain=saved(rows), as_text=saved(rows_of(path, str)),
                        streamed=saved(rows, write_only=True),
                        iso_dates=saved(rows, iso_dates=True))
            expected = self.shop(path.read_bytes(), content_type="text/csv")
            for way, body in ways.items():
                with self.subTest(path.name, way=way):
                    self.assertEqual(self.shop(body), expected)

    def test_what_libreoffice_saved(self):
        expected = self.shop(WEEK, content_type="text/csv")
        for name in ("week.xlsx", "week-1904.xlsx"):
            with self.subTest(name):
                self.assertEqual(self.shop((SAVED / name).read_bytes()), expected)

    def test_times_and_elapsed_hours_are_durations_whatever_the_header_says(self):
        body = saved([["job", "machine", "Duration (hours)", "due"],
                      ["A", "Saw", time(1, 30), datetime(2027, 1, 4, 14, 30)],
                      ["B", "Saw", timedelta(hours=26, seconds=30), date(2027, 1, 6)],
                      ["C", "Saw", 1.125]])
        jobs = self.shop(body)["jobs"]
        self.assertEqual([job["operations"][0]["duration"] for job in jobs], [90, 1560.5, 67.5])
        self.assertEqual([job.get("due") for job in jobs],
                         ["2027-01-04T14:30:00", "2027-01-06", None])

    def test_a_workbook_goes_wherever_a_table_goes(self):
        body, plant = saved(rows_of(ERP / "orders.csv")), ERP / "plant.json"
        expected = run("solve", ERP / "orders.csv", "--shop", plant).stdout
        form, content_type = multipart(jobs=("orders.xlsx", body),
                                       shop=("plant.json", plant.read_bytes()))
        self.assertEqual(self.service.post("/v1/schedule", form, content_type).body, expected)
        self.assertEqual(run("solve", "-", "--shop", plant, stdin=body).stdout, expected)
        misnamed = self.folder() / "orders.csv"
        misnamed.write_bytes(body)
        self.assertEqual(run("solve", misnamed, "--shop", plant, "--sheet", 1).stdout, expected)
        for content_type in ("application/json", "application/zip", "text/csv; charset=utf-16"):
            self.assertEqual(self.shop(body, content_type=content_type), self.shop(body))

    def test_a_zip64_archive_is_read_like_any_other(self):
        body = saved([["job", "machine", "duration"], ["A", "Saw", 5]])
        out = io.BytesIO()
        with mock.patch("zipfile.ZIP64_LIMIT", 0), zipfile.ZipFile(out, "w") as wide:
            plain = zipfile.ZipFile(io.BytesIO(body))
            for name in plain.namelist():
                wide.writestr(name, plain.read(name), zipfile.ZIP_DEFLATED)
        self.assertIn(b"\xff" * 8, out.getvalue())
        self.assertEqual(self.shop(out.getvalue()), self.shop(body))

    def test_a_formula_that_was_never_calculated_is_not_an_empty_cell(self):
        body = saved([["job", "machine", "duration", "deadline"], ["A", "Saw", 5, "=C2*2"]])
        answer = self.service.post("/v1/schedule", body, XLSX)
        fault = self.assert_problem(answer, 422, "invalid")["errors"][0]
        self.assertEqual((fault["sheet"], fault["row"], fault["column"]), ("Sheet", 2, 4))
        self.assertIn("cell D2: the formula was saved without its result", fault["detail"])


class WorkbooksOut(ServiceTest):
    def both(self, shop):
        """The answer as JSON, and the sheets of its workbook."""
        workbook = self.assert_ok(self.service.post("/v1/schedule?format=xlsx", shop))
        self.assertEqual(workbook.headers["Content-Type"], XLSX)
        self.assertIsNone(zipfile.ZipFile(io.BytesIO(workbook.body)).testzip())
        return self.service.post("/v1/schedule", shop).json, tables_of(workbook.body)

    def test_the_sheets_hold_the_plan_the_jobs_and_the_warnings(self):
        answer, sheets = self.both({
            "start": "2027-03-27T22:00", "timezone": "Europe/Berlin", "ordered": True,
            "machines": [{"id": "booth", "setups": [{"duration": 15}, {"to": "x", "duration": 1}]}],
            "jobs": [{"id": job, "family": job, "due": due,
                      "operations": [{"machine": "booth", "duration": 300}]}
                     for job, due in (("red", "2027-03-28T01:00"), ("blue", "2027-03-29T12:00"))]})
        self.assertEqual(list(sheets), ["Plan", "Jobs", "Summary", "Warnings",
                                        "Dispatch by machine"])

        def wall(text):
            return datetime.fromisoformat(text).replace(tzinfo=None)

        expected = [(kind, part["job"], part["start"], wall(part["start_at"]), wall(part["end_at"]))
                    for kind, key in (("production", "segments"), ("setup", "setups"))
                    for part in answer[key]]
        self.assertTrue(answer["setups"])
        self.assertCountEqual(expected, [
            (row["kind"], row["job"], row["start"], row["start_at"], row["end_at"])
            for row in records(sheets["Plan"])])
        self.assertEqual(
            [(kind == "setup", job, start, start.date().isoformat())
             for kind, job, _, start, _ in sorted(expected, key=lambda part: part[2])],
            [(row["task"] == "setup", row["job"], row["start_at"], row["day"])
             for row in records(sheets["Dispatch by machine"])])
        red, blue = records(sheets["Jobs"])
        self.assertEqual(red["due_at"], datetime(2027, 3, 28, 1))
        self.assertEqual([red["lateness"], red["tardiness"], blue["tardiness"]],
                         [answer["max_tardiness"]] * 2 + [0])
        self.assertLess(blue["lateness"], 0)
        summary = dict(sheets["Summary"])
        self.assertEqual((summary["status"], summary["makespan"], summary["late jobs"]),
                         (answer["status"], answer["makespan"], 1))
        self.assertTrue(answer["warnings"])
        self.assertEqual([row[0] for row in sheets["Warnings"][1:]], answer["warnings"])

    def test_ids_stay_text(self):
        ids = ["007", "1E5", "=1+1", "2027-01-04", " a ", "<&>", "a\rb\x07", "_x000D_", "機械\uffff"]
        shop = {"jobs": [{"id": name, "operations": [{"machine": "M", "duration": 1.5}]}
                         for name in ids]}
        body = self.service.post("/v1/schedule?format=xlsx", shop).body
        cells = openpyxl.load_workbook(io.BytesIO(body))["Jobs"]["A"][1:]
        self.assertEqual([(unescape(cell.value), cell.data_type) for cell in cells],
                         [(name, "s") for name in ids])

    def test_every_way_to_ask_gives_the_same_bytes(self):
        path = EXAMPLES / "plant.json"
        body = self.service.post("/v1/schedule?format=xlsx", path.read_bytes()).body
        accepted = self.service.post("/v1/schedule", path.read_bytes(), headers={"Accept": XLSX})
        self.assertEqual(accepted.body, body)
        self.assertEqual(run("solve", path, "--format", "xlsx", env={"TZ": "Asia/Tokyo"}).stdout,
                         body)
        self.assertEqual({part.date_time for part in zipfile.ZipFile(io.BytesIO(body)).infolist()},
                         {(1980, 1, 1, 0, 0, 0)})

    def test_a_posted_schedule_gives_the_same_plan_but_claims_no_status(self):
        shop = json.loads((EXAMPLES / "garage.json").read_text())
        answer, sheets = self.both(shop)
        posted = self.service.post("/v1/render?format=xlsx", {"shop": shop, "schedule": answer})
        rendered = tables_of(self.assert_ok(posted).body)
        self.assertEqual(rendered["Plan"], sheets["Plan"])
        self.assertNotIn("status", dict(rendered["Summary"]))

    def test_the_plan_takes_the_rows_and_columns_of_a_csv(self):
        query = "format=xlsx&csv_rows=operations&csv_columns=job:Order,end"
        body = self.assert_ok(self.service.post(f"/v1/schedule?{query}", {"matrix": [[2.5]]})).body
        self.assertEqual(tables_of(body)["Plan"], [("Order", "end"), ("J1", 2.5)])

    def test_a_shop_without_work_has_headers_alone(self):
        _, sheets = self.both({"jobs": []})
        self.assertEqual([len(sheets[name]) for name in ("Plan", "Jobs")], [1, 1])

    def test_it_is_kept_from_a_terminal(self):
        controller, terminal = pty.openpty()
        self.addCleanup(os.close, controller)
        self.addCleanup(os.close, terminal)
        result = subprocess.run([BINARY, "solve", "-", "--format", "xlsx"], input=b"1 1\n5\n",
                                stdout=terminal, stderr=subprocess.PIPE, timeout=PATIENCE)
        self.assertEqual(result.returncode, 2)
        self.assertIn(b"> plan.xlsx", result.stderr)
