"""The mallocs that a request makes are made to fail in turn, in the libraries too."""

import ctypes
import json
import mmap
import os
import random
import unittest
from pathlib import Path

import traffic
from harness import BINARY, SANITIZED, Test


def sweep():
    """The positions to fail, chosen as in tests/sweep.c."""
    seed = os.environ.get("SWEEP", "")
    rng, position = random.Random(seed), 1
    while True:
        yield position
        position += 1 if seed == "all" else 1 + rng.randint(0, position // 32)


@unittest.skipIf(SANITIZED, "a sanitizer has its own malloc")
class FailingMalloc(Test):
    def setUp(self):
        path = self.folder() / "counter"
        path.write_bytes(bytes(ctypes.sizeof(ctypes.c_int)))
        with path.open("r+b") as file:
            self.countdown = ctypes.c_int.from_buffer(mmap.mmap(file.fileno(), 0))
        self.service = self.start("--workers", 1, env={
            "LD_PRELOAD": str(Path(BINARY).with_name("failing_malloc.so")),
            "FAILING_MALLOC_COUNTER": str(path)})

    def answers_with_each_failure(self, ask):
        for position in sweep():
            self.countdown.value = position
            answer = ask()
            was_reached, self.countdown.value = self.countdown.value <= 0, 0
            if not was_reached:
                return
            yield position, answer

    def test_the_answer_is_the_right_one_or_503(self):
        expected = traffic.first_answers(self, self.service)
        connection = self.closing(self.service.http())

        def ask(call):
            answer = traffic.send(connection, call)
            if not connection.sock:  # the service closed it; a new one is not what is tested here
                self.countdown.value = 0
                traffic.send(connection, traffic.PROBE)
            return answer

        traffic.send(connection, traffic.PROBE)
        for call in traffic.MIX:
            with self.subTest(call.name):
                refusals = 0
                for position, (status, body) in self.answers_with_each_failure(lambda: ask(call)):
                    if status == 503:
                        self.assertEqual(json.loads(body)["code"], "overloaded")
                        refusals += 1
                    elif (status, body) != expected[call.name]:
                        self.assert_as_good(call, status, body, position)
                self.assertGreater(refusals, 0)
                self.assertEqual(traffic.send(connection, call), expected[call.name])
        self.service.await_metric("memory_used_bytes", 0)

    def assert_as_good(self, call, status, body, position):
        """A problem may lose its detail, and a solve its proof; neither may change its kind."""
        self.assertEqual(status, call.status, (position, body))
        if status == 200:
            self.assertEqual(json.loads(body)["status"], "feasible", (position, body))

    def test_a_connection_that_cannot_be_set_up_fails_alone(self):
        def ask():
            try:
                return self.service.get("/metrics").status
            except ConnectionError:
                return None

        statuses = {status for _, status in self.answers_with_each_failure(ask)}
        self.assertEqual(statuses - {200}, {None, 503})
        self.assert_ok(self.service.get("/healthz"))
