"""`openshop solve`, flags, and how mistakes are reported."""

import json
import re
import subprocess

import shops
from harness import BINARY, ROOT, ServiceTest, encode, environment, run


class CommandLine(ServiceTest):
    def write(self, name, contents):
        path = self.folder() / name
        path.write_bytes(encode(contents))
        return path

    def assert_one_line(self, result, status, *words):
        self.assertEqual((result.returncode, result.stdout), (status, b""), result)
        self.assertRegex(result.stderr, rb"\Aopenshop: [^\n]+\n\Z")
        for word in words:
            self.assertIn(word, result.stderr.decode())

    def test_it_prints_the_bytes_that_the_service_sends(self):
        shop = shops.dense(6, 5)
        path = self.write("shop.json", shop)
        for arguments, url in (
                (("solve", path), "/v1/schedule"),
                (("solve", "-"), "/v1/schedule"),
                (("solve", "--format", "csv", path), "/v1/schedule?format=csv"),
                (("solve", path, "--format=svg"), "/v1/schedule?format=svg"),
                (("solve", "--balance", path, "--time-limit", 30),
                 "/v1/schedule?balance=true&time_limit=30"),
                (("frontier", path), "/v1/frontier"),
                (("convert", path), "/v1/convert")):
            with self.subTest(url):
                result = run(*arguments, stdin=shop)
                self.assertEqual(result.returncode, 0)
                status = rb"openshop: optimal.*\n" if "format=" in url else b""
                self.assertRegex(result.stderr, rb"\A%s\Z" % status)
                self.assertEqual(result.stdout, self.assert_ok(self.service.post(url, shop)).body)

    def test_a_table_takes_its_plant_from_a_file_or_from_flags(self):
        table = self.write("orders.csv", shops.SMALL_CSV)
        for flags in ("--shop", self.write("plant.json", {"operators": 1})), ("--operators", 1):
            self.assertEqual(json.loads(run("solve", table, *flags).stdout)["makespan"], 10)

    def test_a_problem_goes_to_standard_error_with_its_exit_status(self):
        for shop, flags, status, code in ((shops.INFEASIBLE, (), 1, "infeasible"),
                                          ("{", (), 2, "malformed"),
                                          ({"matrix": [[-1]]}, (), 2, "invalid"),
                                          (shops.SMALL, ("--operater", 1), 2, "invalid"),
                                          (shops.SMALL, ("--max-operations", 3), 2, "too_large")):
            result = run("solve", "-", *flags, stdin=shop)
            self.assertEqual((result.returncode, result.stdout), (status, b""))
            self.assertEqual(json.loads(result.stderr)["code"], code)

    def test_an_answer_that_cannot_be_written_is_a_failure(self):
        with open("/dev/full", "wb") as full:
            result = subprocess.run([BINARY, "solve", "-"], input=encode(shops.SMALL), stdout=full,
                                    stderr=subprocess.PIPE)
        self.assertEqual(result.returncode, 3)
        self.assertIn(b"No space left", result.stderr)

    def test_bad_usage_is_one_line_that_names_the_cause(self):
        for arguments, word in (
                ((), "command"), (("sovle",), "sovle"), (("solve",), "file"),
                (("solve", *"a" * 41), "more than 40 files"),
                (("solve", "/no/such\nfile"), "No such file"),
                (("solve", ROOT), "directory"), (("solve", "-", "--format"), "--format"),
                (("solve", "/dev/zero", "--max-body", "1M"), "1048576"),
                (("serve", "--prot", 1), "--prot"), (("serve", "8080"), "8080"),
                (("serve", "--port"), "--port"), (("serve", "--port", 65536), "65535"),
                (("serve", "--workers", "-1"), "--workers"), (("serve", "--grace=nan"), "--grace"),
                (("serve", "--memory", "2T"), "--memory"), (("serve", "--log", "loud"), "errors"),
                (("serve", "--cors-origin", "erp.example"), "https://"),
                (("serve", "--cors-origin", "https://erp.example/app"), "origins")):
            with self.subTest(arguments):
                self.assert_one_line(run(*arguments), 2, word)

    def test_a_busy_port_is_one_line(self):
        port = self.service.port
        self.assert_one_line(run("serve", "--port", port), 3, str(port), "in use")

    def test_a_flag_beats_the_environment_which_beats_the_default(self):
        service = self.start("--queue", 7, env={"OPENSHOP_QUEUE": "9", "OPENSHOP_MEMORY": "1GiB"})
        self.assertEqual(service.metric("queue_capacity"), 7)
        self.assertEqual(service.metric("memory_limit_bytes"), 1 << 30)
        self.assert_one_line(run("serve", env={"OPENSHOP_MAX_BODY": "big"}), 2, "OPENSHOP_MAX_BODY")

    def test_the_printed_curl_line_works(self):
        service = self.start()
        service.process.stdout.readline()
        line = service.process.stdout.readline().decode()
        result = subprocess.run(line, shell=True, capture_output=True, check=True,
                                env=environment({"no_proxy": "127.0.0.1"}))
        self.assertEqual(json.loads(result.stdout)["status"], "optimal")

    def test_the_version_is_the_contracts(self):
        name, version = run("--version").stdout.decode().split()
        self.assertEqual(name, "openshop")
        self.assertRegex((ROOT / "openapi.yaml").read_text(), rf"\n  version: \W?{version}\W")

    def test_the_man_page_knows_every_flag_of_the_help(self):
        flags = re.findall(r"^  (--[a-z-]+) ", run("--help").stdout.decode(), re.M)
        self.assertIn("--workers", flags)
        page = (ROOT / "deploy" / "openshop.1").read_text().replace("\\-", "-")
        self.assertEqual([flag for flag in flags if flag not in page], [])
