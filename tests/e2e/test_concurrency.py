"""Requests of every kind at once. Under ThreadSanitizer, this is what looks for races."""

import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import traffic
from harness import Test


class Concurrency(Test):
    def test_requests_at_once_get_the_bytes_that_they_get_alone(self):
        expected = traffic.first_answers(self, self.start())
        service = self.start("--workers", 6)  # a fresh one, so that first uses race too

        def client(seed):
            calls = random.Random(seed).sample(traffic.MIX * 3, 3 * len(traffic.MIX))
            with closing(service.http()) as connection:
                for call in calls:
                    self.assertEqual(traffic.send(connection, call), expected[call.name], call.name)
            self.assert_ok(service.get("/metrics"))

        with ThreadPoolExecutor(8) as clients:
            list(clients.map(client, range(8)))
        service.await_metric("memory_used_bytes", 0)
