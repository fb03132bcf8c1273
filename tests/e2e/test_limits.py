"""Input past a limit, and memory that runs out."""

import resource
import unittest

import shops
from harness import SANITIZED, Test, encode, read_answer, request_head, wait_until

SCHEDULE = "/v1/schedule"
MIB = 1 << 20


def capped(megabytes):
    """Options for a daemon whose malloc really fails beyond this much data, stacks included."""
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_DATA, (megabytes * MIB,) * 2)}


class Limits(Test):
    def test_each_limit_is_a_flag_and_is_named_when_passed(self):
        def one_job(job="A", count=1):
            return {"machines": [{"id": "M", "count": count}],
                    "jobs": [{"id": job, "operations": [{"machine": "M", "duration": 1}]}]}

        for flag, limit, within, beyond in (
                ("--max-body", 100, '{"jobs":[]}'.ljust(100), '{"jobs":[]}'.ljust(101)),
                ("--max-nesting", 3, shops.SMALL, {**shops.SMALL, "metadata": [[[]]]}),
                ("--max-operations", 12, shops.dense(3, 4), shops.dense(13, 1)),
                ("--max-units", 17, one_job(count=17), one_job(count=18)),
                ("--max-id-bytes", 19, one_job("x" * 19), one_job("x" * 20))):
            with self.subTest(flag):
                service = self.start(flag, limit)
                self.assert_ok(service.post(SCHEDULE, within))
                answer = service.post(SCHEDULE, beyond)
                self.assert_problem(answer, 413, "too_large")
                self.assertIn(str(limit), answer.text)

    def test_the_server_caps_the_time_limit(self):
        answer = self.start("--max-time-limit", 0.5).post(SCHEDULE, shops.slow())
        self.assertEqual(self.assert_ok(answer).json["status"], "feasible")

    def test_a_declared_length_is_refused_without_waiting_for_the_body(self):
        service = self.start("--client-timeout", 3600)
        for expect in {}, {"Expect": "100-continue"}:
            with service.connect() as connection:
                connection.sendall(request_head({"Content-Length": 1 << 40, **expect}))
                self.assert_problem(read_answer(connection), 413, "too_large")

    def test_chunks_are_counted(self):
        connection = self.closing(self.start("--max-body", "1M").http())
        connection.request("POST", SCHEDULE, (b" " * MIB for _ in range(20)))
        self.assertEqual(connection.getresponse().status, 413)

    def test_a_refused_body_without_end_is_cut_off(self):
        service = self.start("--max-body", "1K", "--client-timeout", 0.5)
        for framing in {"Transfer-Encoding": "chunked"}, {"Content-Length": 1 << 50}:
            connection = self.closing(service.connect())
            connection.sendall(request_head(framing))
            with self.assertRaises(ConnectionError):
                wait_until(lambda: connection.sendall(b"8000\r\n" + b" " * 0x8000 + b"\r\n"),
                           "the connection is cut")


class SharedMemory(Test):
    def test_uploads_share_a_bound_and_do_not_starve_small_requests(self):
        service = self.start("--memory", "32M", "--client-timeout", 600)
        body = encode(shops.SMALL).ljust(5 * MIB)
        holder = self.closing(service.connect())
        holder.sendall(request_head({"Content-Length": len(body)}) + body[:-1])
        wait_until(lambda: service.metric("memory_used_bytes") >= len(body), "the upload is held")
        self.assert_problem(service.post(SCHEDULE, body), 503, "overloaded")
        self.assert_ok(service.post(SCHEDULE, shops.SMALL))
        holder.sendall(body[-1:])
        self.assert_ok(read_answer(holder))
        self.assert_ok(service.post(SCHEDULE, body))

    def test_unread_answers_share_a_bound(self):
        service = self.start("--memory", "96M", "--client-timeout", 600)
        shop, unread = encode(shops.dense(350, 350)), []
        for _ in range(12):
            unread.append(self.closing(service.begin(shop)))
            if b" 503 " in unread[-1].recv(20):
                break
        else:
            self.fail("more answers are held than fit the memory")
        self.assertGreater(len(unread), 1)
        for connection in unread:
            connection.close()
        service.await_metric("memory_used_bytes", 0)
        self.assert_ok(service.post(SCHEDULE, shop))

    def test_what_can_never_fit_is_not_told_to_retry(self):
        for flags, body in ((("--memory", "4M"), b" " * (2 * MIB)),
                            (("--memory", "4M"), shops.dense(300, 300)),
                            (("--max-request-memory", "1M"), shops.dense(300, 300))):
            self.assert_problem(self.start(*flags).post(SCHEDULE, body), 413, "too_large")


@unittest.skipIf(SANITIZED, "a sanitizer has its own allocator, and needs far more memory")
class RealMemory(Test):
    def test_absurd_input_is_refused_under_a_memory_cap(self):
        service = self.start("--workers", 2, **capped(200))
        endless = {**shops.dated(), "jobs": [
            {"id": "A", "operations": [{"machine": "kiln", "duration": 10 ** 9}]}]}
        row = b"[" + b"0," * 4999 + b"0]"
        for name, body in {
            "70 MiB": b" " * (70 * MIB),
            "25 million zeros": b'{"matrix":[' + b",".join([row] * 5000) + b"]}",
            "25 million zeros in a row": b'{"matrix":[[' + b"0," * 25_000_000 + b"0]]}",
            "deep nesting": b'{"metadata":' + b"[" * 10 ** 7,
            "two billion units": {**shops.SMALL, "machines": [
                {"id": "M1", "count": 2 * 10 ** 9}, {"id": "M2"}]},
            "a calendar without end": endless,
        }.items():
            with self.subTest(name):
                self.assert_problem(service.post(SCHEDULE, body), 413, "too_large")
        self.assert_ok(service.post(SCHEDULE, shops.SMALL))

    def test_a_request_that_malloc_refuses_fails_alone(self):
        service = self.start("--workers", 2, **capped(70))
        for body in shops.dense(1000, 1000), b" " * (60 * MIB):
            self.assert_problem(service.post(SCHEDULE, body), 503, "overloaded")
            self.assert_ok(service.post(SCHEDULE, shops.dense(30, 30)))

    def test_a_million_operations_fit_the_default_limits_and_are_given_back(self):
        matrix = shops.dense(1000, 1000)["matrix"]
        jobs = ", ".join(
            '{"id": "J%d", "operations": [%s]}' % (j, ", ".join(
                '{"machine": "M%d", "duration": %d}' % cell for cell in enumerate(row)))
            for j, row in enumerate(matrix))
        bound = max(map(sum, [*matrix, *zip(*matrix)]))
        service = self.start("--workers", "1")
        for body in {"matrix": matrix}, '{"jobs": [%s]}' % jobs:
            answer = self.assert_ok(service.post(SCHEDULE, body))
            self.assertRegex(answer.body[:500], rb'"makespan": ?%d\b' % bound)
        self.assertLess(service.memory("VmHWM"), 400 * MIB)
        # The allocator keeps up to 64 MiB for the worker, and as much for the HTTP thread.
        wait_until(lambda: service.memory() < 144 * MIB, "the memory is given back")
