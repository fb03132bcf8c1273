"""`make soak`: 100,000 good and bad requests. Every answer is right, and memory stays flat."""

import os
import random
import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import traffic
from harness import Test, request_head, wait_until

ROUNDS, CLIENTS, REQUESTS = 10, 4, 100_000
ALLOWED_GROWTH = 2 << 20  # after the warm-up; 30 bytes lost a request would pass it


class QuickClient:
    """Does what traffic.send() does. With http.client, the clients would take more than half as
    much processor time as the service."""

    def __init__(self, service):
        self.service, self.connection = service, None

    def send(self, call):
        self.connection = self.connection or self.service.connect()
        headers = {"Content-Type": call.content_type, "Content-Length": len(call.body or b"")}
        self.connection.sendall(request_head(headers, call.path) + call.body if call.body
                                else request_head({}, call.path, "GET"))
        received = self.receive()
        while b"\r\n\r\n" not in received:
            received += self.receive()
        head, body = received.split(b"\r\n\r\n", 1)
        length = int(re.search(rb"\nContent-Length: (\d+)", head)[1])
        while len(body) < length:
            body += self.receive()
        if b"\nConnection: close" in head:
            self.close()
        return int(head.split()[1]), body

    def receive(self):
        if not (part := self.connection.recv(1 << 16)):
            raise ConnectionError("the answer was cut short")
        return part

    def close(self):
        if self.connection:
            self.connection.close()
        self.connection = None


class Soak(Test):
    def test_memory_and_descriptors_stay_flat(self):
        service = self.start()
        expected = traffic.first_answers(self, service)

        def client(seed):
            rng = random.Random(seed)
            with closing(QuickClient(service)) as connection:
                for call in rng.choices(traffic.MIX, k=REQUESTS // ROUNDS // CLIENTS):
                    self.assertEqual(connection.send(call), expected[call.name], call.name)
                    if rng.random() < 0.02:
                        connection.close()
                        leave_early(rng)

        def leave_early(rng):
            with service.connect() as connection:
                length = rng.choice([11, 5000, 1 << 30])  # whole, cut short, or refused
                connection.sendall(request_head({"Content-Length": length}) + b'{"jobs":[]}')

        def descriptors():
            return len(os.listdir(f"/proc/{service.process.pid}/fd"))

        resident, at_first = [], descriptors()
        with ThreadPoolExecutor(CLIENTS) as clients:
            for first_seed in range(0, ROUNDS * CLIENTS, CLIENTS):
                list(clients.map(client, range(first_seed, first_seed + CLIENTS)))
                resident.append(service.memory())
        print("\nMiB resident after each round:", *(f"{size / 2**20:.1f}" for size in resident))
        self.assertLess(resident[-1] - max(resident[:3]), ALLOWED_GROWTH)
        service.await_metric("memory_used_bytes", 0)
        wait_until(lambda: descriptors() <= at_first, "every descriptor is closed")
        self.assertNotIn('status="500"', service.get("/metrics").text)
