"""Floods, slow clients and clients that leave."""

import resource
import select
import signal
import socket
import struct
import subprocess
from concurrent.futures import ThreadPoolExecutor

import shops
from harness import Test, encode, read_answer, request_head, wait_until

SCHEDULE = "/v1/schedule"


def is_closed(connection):
    try:
        return bool(select.select([connection], [], [], 0)[0]) and connection.recv(1) == b""
    except ConnectionError:
        return True


class BusyWorkers(Test):
    def occupy(self, service):
        connection = self.closing(service.begin(shops.slow()))
        service.await_metric("workers_busy", 1)
        return connection

    def test_a_long_solve_holds_up_neither_probes_nor_other_workers(self):
        service = self.start("--workers", 2)
        self.occupy(service)
        self.assert_ok(service.get("/healthz"))
        self.assert_ok(service.post(SCHEDULE, shops.SMALL))
        self.assertEqual(service.metric("workers_busy"), 1)

    def test_a_full_queue_gives_503_and_those_in_it_are_served(self):
        service = self.start("--workers", 1, "--queue", 2, "--queue-timeout", 600)
        blocker = self.occupy(service)
        waiting = [self.closing(service.begin(shops.SMALL)) for _ in range(2)]
        service.await_metric("queue_depth", 2)
        refusal = service.post(SCHEDULE, shops.SMALL)
        self.assert_problem(refusal, 503, "overloaded")
        self.assertEqual(refusal.headers["Retry-After"], "1")
        self.assert_ok(service.get("/readyz"))
        blocker.close()
        for connection in waiting:
            self.assert_ok(read_answer(connection))

    def test_a_request_does_not_wait_for_ever(self):
        service = self.start("--workers", 1, "--queue-timeout", 1)
        self.occupy(service)
        self.assert_problem(service.post(SCHEDULE, shops.SMALL), 503, "overloaded")

    def test_a_client_that_leaves_frees_its_worker_or_its_place(self):
        service = self.start("--workers", 1, "--queue-timeout", 600, "--max-time-limit", 3600)
        running = self.occupy(service)
        waiting = self.closing(service.begin(shops.slow()))
        service.await_metric("queue_depth", 1)
        waiting.shutdown(socket.SHUT_WR)
        service.await_metric("queue_depth", 0)
        running.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        running.close()  # with a reset, this time
        service.await_metric("workers_busy", 0)
        service.await_metric('requests_total{route="/v1/schedule",status="499"}', 2)
        self.assertEqual(service.metric("memory_used_bytes"), 0)

    def test_waiting_for_a_solve_is_not_being_slow(self):
        service = self.start("--client-timeout", 1)
        self.assertEqual(service.post(SCHEDULE, shops.slow(1.5)).json["status"], "feasible")

    def test_a_client_that_waits_for_each_answer_needs_no_queue(self):
        service = self.start("--workers", 1, "--queue", 0)
        for _ in range(200):
            self.assert_ok(service.post(SCHEDULE, shops.SMALL))


class Floods(Test):
    def test_each_request_gets_its_own_answer_or_503(self):
        service = self.start("--workers", 2, "--queue", 2)

        def solve(seed):
            shop = shops.dense(20, 20, seed)
            answer = service.post(SCHEDULE, shop)
            if answer.status == 200:
                shops.assert_shortest(self, shop, answer.json)
            else:
                self.assert_problem(answer, 503, "overloaded")
            return answer.status

        with ThreadPoolExecutor(32) as clients:
            self.assertIn(200, list(clients.map(solve, range(300))))

    def test_exactly_128_sockets_that_are_ready_together_are_all_served(self):
        service = self.start("--client-timeout", 600)
        connections = [self.closing(service.connect()) for _ in range(128)]
        service.await_metric("connections", 129)
        service.process.send_signal(signal.SIGSTOP)
        for connection in connections:
            connection.sendall(request_head({}, "/healthz", "GET"))
        service.process.send_signal(signal.SIGCONT)
        for connection in connections:
            self.assert_ok(read_answer(connection))

    def test_more_than_1020_connections_are_served(self):
        most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        if most < 4096:
            self.skipTest("too few descriptors are allowed")
        resource.setrlimit(resource.RLIMIT_NOFILE, (4096, most))
        service = self.start("--client-timeout", 600, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_NOFILE, (1024, most)))
        for _ in range(1100):
            self.closing(service.connect())
        service.await_metric("connections", 1101)

    def test_idle_connections_make_way_for_a_probe(self):
        service = self.start("--connections", 16, "--client-timeout", 3600)
        for _ in range(20):
            self.closing(service.connect())
        self.assert_ok(service.get("/healthz"))


class SlowClients(Test):
    def test_silent_and_trickling_clients_are_cut_off(self):
        service = self.start("--client-timeout", 0.5)
        silent, in_headers, in_body = (self.closing(service.connect()) for _ in range(3))
        in_headers.sendall(b"POST /v1/schedule HTTP/1.1\r\nX-Padding: ")
        in_body.sendall(request_head({"Content-Length": 10 ** 6}))

        def trickles_until_closed(connection):
            try:
                connection.sendall(b" ")
            except ConnectionError:
                return True
            return is_closed(connection)

        wait_until(lambda: all([trickles_until_closed(in_headers), trickles_until_closed(in_body),
                                is_closed(silent)]), "all three are cut off")

    def test_a_steady_upload_may_outlast_the_timeout(self):
        service = self.start("--client-timeout", 2)
        padding, shop = b" " * 8192, encode(shops.SMALL)
        connection = self.closing(service.connect())
        connection.sendall(request_head({"Content-Length": 60 * len(padding) + len(shop)}))
        for _ in range(60):
            connection.sendall(padding)
            select.select([], [], [], 0.04)
        connection.sendall(shop)
        self.assert_ok(read_answer(connection))

    def test_an_unread_answer_counts_as_memory_until_its_client_is_cut_off(self):
        service = self.start("--client-timeout", 2)
        self.closing(service.begin(shops.dense(400, 400)))
        wait_until(lambda: service.metric("memory_used_bytes") > 10 << 20, "the answer is held")
        service.await_metric('requests_total{route="/v1/schedule",status="408"}', 1)
        self.assertEqual(service.metric("memory_used_bytes"), 0)

    def test_a_log_that_nobody_reads_loses_lines_but_no_requests(self):
        service = self.start(stderr=subprocess.PIPE)
        self.closing(service.process.stderr)
        connection = self.closing(service.connect())
        for _ in range(7000):
            connection.sendall(request_head({}, "/healthz", "GET"))
            self.assert_ok(read_answer(connection))
        self.assertGreater(service.metric("log_dropped_lines_total"), 0)
        service.stop()
