"""Warnings and the status reach a caller whose format has no place for them."""

import json

import shops
from harness import ServiceTest, run

FORMATS = "csv", "svg", "xlsx"


def with_unused_column(name):
    return f'job,machine,duration,"{name}"\nA,saw,3,x\nB,saw,1,y\n'


class Warnings(ServiceTest):
    flags = ("--cors-origin", "*")

    def post(self, body, form="json", content_type="text/csv"):
        return self.assert_ok(self.service.post(f"/v1/schedule?format={form}", body, content_type,
                                                {"Origin": "https://erp.example"}))

    def test_headers_say_what_the_json_says(self):
        table = with_unused_column('Größe ""x"" \\ \U0001f527\x7f')
        expected = self.post(table).json["warnings"]
        self.assertIn("Größe", expected[0])
        for form in "json", *FORMATS:
            headers = self.post(table, form).headers
            self.assertEqual(headers["Openshop-Status"], "optimal")
            self.assertEqual(int(headers["Openshop-Warning-Count"]), len(expected))
            self.assertRegex(headers["Openshop-Warnings"], r"\A[ -~]+\Z")
            self.assertEqual(json.loads(headers["Openshop-Warnings"]), expected)
            for name in "Openshop-Status", "Openshop-Warning-Count", "Openshop-Warnings":
                self.assertIn(name, headers["Access-Control-Expose-Headers"])

    def test_an_unproven_plan_says_so(self):
        headers = self.post(shops.slow(0.1), "csv", "application/json").headers
        self.assertEqual(headers["Openshop-Status"], "feasible")
        result = run("solve", "-", "--format", "csv", stdin=shops.slow(0.1))
        self.assertRegex(result.stderr.decode(), r"openshop: feasible.*\n\Z")

    def test_without_warnings_the_count_is_0(self):
        headers = self.post("job,machine,duration\nA,Saw,5\n", "csv").headers
        self.assertEqual((headers["Openshop-Warning-Count"], headers["Openshop-Warnings"]),
                         ("0", None))

    def test_many_warnings_are_cut_to_a_size_that_proxies_pass(self):
        shop = {"start": "2027-03-01", "timezone": "Europe/Berlin", "jobs": [
            {"id": f"J{minute}", "release": f"2027-03-28T02:{minute:02}",
             "operations": [{"machine": "saw", "duration": 1}]} for minute in range(60)]}
        answer = self.post(shop, content_type="application/json")
        self.assertEqual(answer.headers["Openshop-Warning-Count"], "60")
        self.assertIn(len(answer.headers["Openshop-Warnings"]), range(2000, 2048))
        *whole, cut = json.loads(answer.headers["Openshop-Warnings"])
        self.assertEqual(whole, answer.json["warnings"][:len(whole)])
        self.assertEqual(cut, answer.json["warnings"][len(whole)][:len(cut) - 3] + "...")

    def test_the_command_line_prints_them_on_standard_error(self):
        table = with_unused_column("Größe")
        warnings = self.post(table).json["warnings"]
        for form in FORMATS:
            result = run("solve", "-", "--format", form, stdin=table)
            reading, *lines, status = result.stderr.decode().splitlines()
            self.assertEqual(reading, f"openshop: {self.post(table).json['reading']}")
            self.assertIn(self.post(table, form).headers["Openshop-Reading"], reading)
            self.assertEqual(lines, [f"openshop: warning: {warning}" for warning in warnings])
            self.assertRegex(status, "^openshop: optimal")
            self.assertEqual(result.stdout, self.post(table, form).body)

    def test_control_characters_in_a_name_stay_text(self):
        table = with_unused_column("a\r\nX-Note: b\x1b[2J\x9b")
        self.assertIsNone(self.post(table, "csv").headers["X-Note"])
        printed = run("solve", "-", "--format", "csv", stdin=table).stderr.decode()
        self.assertIn("X-Note", printed)
        self.assertRegex(printed, r"\A(openshop: [^\x00-\x1f\x7f-\x9f]+\n)+\Z")
