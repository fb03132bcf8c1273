"""Following a solve: as server-sent events, and on a terminal."""

import fcntl
import json
import os
import pty
import re
import socket
import struct
import subprocess
import termios
from concurrent.futures import ThreadPoolExecutor

import shops
from harness import (BINARY, EVENTS, PATIENCE, ServiceTest, Test, encode, environment, next_event,
                     read_events, run)

SCHEDULE = "/v1/schedule"


def searched(seconds):
    """Too large to be proven in that time. Its hours are decimals, so they differ from ticks."""
    shop = {**shops.job_shop(20, 20), "start": "2027-01-04T06:00", "time_unit": "hours"}
    for job in shop["jobs"]:
        for operation in job["operations"]:
            operation["duration"] /= 4
    return {**shop, "options": {**shop.get("options", {}), "time_limit": seconds}}


class Events(ServiceTest):
    def test_the_last_event_is_the_ordinary_answer(self):
        for path, body in ((SCHEDULE, shops.SMALL), (SCHEDULE, shops.dense(150, 150)),
                           ("/v1/frontier", shops.SMALL),
                           ("/v1/maintenance/compare", {"shop": shops.SMALL, "percent": 10})):
            with self.subTest(path):
                response = self.closing(self.service.follow(body, path))
                self.assertEqual(response.headers.get_content_type(), "text/event-stream")
                *progress, last = read_events(response)
                self.assertEqual(last, ("answer", self.service.post(path, body).body))
                self.assertLessEqual({name for name, _ in progress}, {"progress"})

    def test_a_search_reports_its_goals_in_the_callers_units(self):
        *progress, (_, data) = read_events(self.closing(self.service.follow(searched(1))))
        final = json.loads(data)["goals"][0]
        reported = [goals[0] for _, data in progress if (goals := json.loads(data)["goals"])]
        self.assertEqual({goal["name"] for goal in reported}, {"makespan"})
        values = [goal["value"] for goal in [*reported, final]]
        self.assertEqual(values, sorted(values, reverse=True))
        self.assertLess(values[0], 3 * final["value"])
        self.assertLessEqual(max(goal["lower_bound"] for goal in reported), final["lower_bound"])

    def test_a_solve_without_news_still_shows_that_it_runs(self):
        *progress, (name, data) = read_events(self.closing(self.service.follow(shops.slow(2))))
        self.assertEqual((name, json.loads(data)["status"]), ("answer", "feasible"))
        elapsed = [json.loads(data)["elapsed"] for _, data in progress]
        self.assertTrue(elapsed)
        self.assertEqual(elapsed, sorted(elapsed))

    def test_a_problem_before_the_first_event_keeps_its_status(self):
        for shop, status, code in ("{", 400, "malformed"), (shops.INFEASIBLE, 422, "infeasible"):
            self.assert_problem(self.service.post(SCHEDULE, shop, headers=EVENTS), status, code)

    def test_only_a_caller_that_prefers_events_gets_them(self):
        for query, accept, expected in (
                ("", "text/event-stream, application/json;q=0.9", "text/event-stream"),
                ("", "text/event-stream, application/problem+json", "text/event-stream"),
                ("", "text/html, text/event-stream;q=0.5, */*;q=0.1", "text/event-stream"),
                ("", "text/event-stream, text/csv", "text/csv"),
                ("", "text/event-stream;q=0, text/html", "application/problem+json"),
                ("", "application/json, text/event-stream", "application/json"),
                ("", "text/event-stream, */*", "application/json"),
                ("", "text/*", "text/csv"),
                ("?format=json", "text/event-stream", "application/json")):
            answer = self.service.post(SCHEDULE + query, shops.SMALL, headers={"Accept": accept})
            self.assertEqual(answer.headers.get_content_type(), expected, accept)
        answer = self.service.post("/v1/convert", shops.SMALL, headers=EVENTS)
        self.assert_problem(answer, 406, "not_acceptable")

    def test_the_connection_serves_on_afterwards(self):
        connection = self.closing(self.service.http())
        for shop in searched(0.5), shops.SMALL:
            connection.request("POST", SCHEDULE, encode(shop), EVENTS)
            self.assertEqual(read_events(connection.getresponse())[-1][0], "answer")

    def test_they_need_the_token(self):
        service = self.start(env={"OPENSHOP_TOKEN": "secret"})
        self.assert_problem(service.post(SCHEDULE, shops.SMALL, headers=EVENTS), 401,
                            "unauthorized")

    def test_clients_that_leave_in_mid_stream_leave_nothing_behind(self):
        service = self.start("--workers", 4, "--max-time-limit", 3600)

        def leave(number):
            shop = shops.slow() if number < 2 else searched(3600)  # whose first event comes sooner
            connection = service.http()
            connection.request("POST", SCHEDULE + "?balance=false", encode(shop), EVENTS)
            connection.sock.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER,
                                       struct.pack("ii", number % 2, 0))  # every other one resets
            with connection.getresponse() as response:
                self.assertEqual(next_event(response)[0], "progress")
            connection.close()

        with ThreadPoolExecutor(4) as clients:
            list(clients.map(leave, range(8)))
        service.await_metric('requests_total{route="/v1/schedule",status="499"}', 8)
        service.await_metric("workers_busy", 0)
        service.await_metric("memory_used_bytes", 0)

    def test_a_client_that_never_reads_its_answer_is_cut_off(self):
        service = self.start("--client-timeout", 1)
        self.closing(service.begin(shops.dense(400, 400), headers=EVENTS))
        service.await_metric('requests_total{route="/v1/schedule",status="408"}', 1)
        self.assertEqual(service.metric("memory_used_bytes"), 0)

    def test_a_shutdown_ends_the_stream_with_the_best_schedule(self):
        service = self.start("--grace", 3600, "--max-time-limit", 3600)
        response = self.closing(service.follow(searched(3600)))
        service.hurry()
        name, data = read_events(response)[-1]
        self.assertEqual((name, json.loads(data)["status"]), ("answer", "feasible"))
        service.stop(send=None)


class Terminal(Test):
    def solve_on_terminal(self, shop, columns=120, kind="xterm"):
        """The answer, and what standard error showed."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))

        def read_until_closed():
            shown = b""
            try:
                while part := os.read(ours, 4096):
                    shown += part
            except OSError:  # how Linux reports the other end's close
                pass
            return shown.decode()

        with ThreadPoolExecutor(1) as reader:
            shown = reader.submit(read_until_closed)
            try:
                result = subprocess.run([BINARY, "solve", "-"], input=encode(shop), stderr=theirs,
                                        stdout=subprocess.PIPE, env=environment({"TERM": kind}),
                                        timeout=PATIENCE, check=True)
            finally:
                os.close(theirs)
        return json.loads(result.stdout), shown.result()

    def test_one_line_is_redrawn_within_the_width_and_then_erased(self):
        answer, shown = self.solve_on_terminal(shops.slow(1), columns=12)
        self.assertEqual(answer["status"], "feasible")
        self.assertRegex(shown, r"\A(\r\d+\.\d s: [^\r\n\x1b]+\x1b\[K)+\r\x1b\[K\Z")
        self.assertEqual(max(map(len, re.findall(r"\r(.*?)\x1b", shown))), 11)

    def test_it_shows_the_best_schedule_and_its_gap(self):
        self.assertRegex(self.solve_on_terminal(searched(1))[1],
                         r" s: makespan [\d.]+ \(bound [\d.]+, gap \d+\.\d%\)")

    def test_a_pipe_and_a_dumb_terminal_get_none(self):
        self.assertEqual(run("solve", "-", stdin=shops.slow(0.6)).stderr, b"")
        self.assertEqual(self.solve_on_terminal(shops.slow(0.6), kind="dumb")[1], "")
