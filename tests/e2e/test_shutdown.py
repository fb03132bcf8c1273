"""SIGTERM: readiness fails, what was accepted is answered, and the exit status is 0."""

import signal
from concurrent.futures import ThreadPoolExecutor

import shops
from harness import Test, encode, read_answer, request_head, wait_until

SCHEDULE = "/v1/schedule"


class Shutdown(Test):
    def terminate(self, service):
        service.process.terminate()
        wait_until(lambda: service.get("/readyz").status == 503, "readiness fails")

    def test_an_idle_connection_does_not_delay_it(self):
        for stop_signal in signal.SIGTERM, signal.SIGINT:
            service = self.start("--grace", 3600, "--client-timeout", 3600)
            connection = self.closing(service.connect())
            service.await_metric("connections", 2)
            service.stop(send=stop_signal)
            self.assertEqual(connection.recv(1), b"")

    def test_work_is_still_taken_during_the_drain_delay(self):
        service = self.start("--drain-delay", 3600)
        self.terminate(service)
        answer = self.assert_ok(service.post(SCHEDULE, shops.SMALL))
        self.assertEqual(answer.headers["Connection"], "close")

    def test_running_waiting_and_uploading_requests_are_all_answered(self):
        service = self.start("--workers", 1, "--grace", 3600, "--queue-timeout", 3600,
                             "--client-timeout", 3600, "--max-time-limit", 3600)
        body = encode(shops.SMALL)
        uploading = self.closing(service.connect())
        uploading.sendall(request_head({"Content-Length": len(body)}) + body[:5])
        running = self.closing(service.begin(shops.slow()))
        service.await_metric("workers_busy", 1)
        waiting = self.closing(service.begin(body))
        service.await_metric("queue_depth", 1)

        self.terminate(service)
        self.assert_ok(service.get("/healthz"))
        wait_until(lambda: service.post(SCHEDULE + "?%00", body).status == 503, "work is refused")
        uploading.sendall(body[5:])
        service.await_metric("queue_depth", 2)
        service.process.terminate()  # a second signal hurries the solve

        self.assertEqual(self.assert_ok(read_answer(running)).json["status"], "feasible")
        for connection in waiting, uploading:
            shops.assert_shortest(self, shops.SMALL, read_answer(connection).json)
        service.stop(send=None)

    def test_a_long_solve_gives_its_best_schedule_within_the_grace_time(self):
        service = self.start("--grace", 6, "--max-time-limit", 3600)
        connection = self.closing(service.begin(shops.slow()))
        service.await_metric("workers_busy", 1)
        service.process.terminate()
        schedule = self.assert_ok(read_answer(connection)).json
        self.assertEqual(schedule["status"], "feasible")
        self.assertGreaterEqual(len(schedule["segments"]), 2000)
        service.stop(send=None)

    def test_a_stalled_client_cannot_outlast_the_grace_time(self):
        service = self.start("--grace", 0.5, "--client-timeout", 3600)
        self.closing(service.connect()).sendall(request_head({"Content-Length": 99}) + b"{")
        wait_until(lambda: service.metric("memory_used_bytes") > 0, "the upload has begun")
        service.stop()

    def test_under_load_no_answer_is_cut_short(self):
        service = self.start()
        statuses = []

        def post_until_refused(_):
            try:
                while True:
                    statuses.append(service.post(SCHEDULE, shops.dense(10, 10)).status)
            except ConnectionError:  # a cut answer would raise IncompleteRead instead
                pass

        with ThreadPoolExecutor(8) as clients:
            outcomes = clients.map(post_until_refused, range(8))
            wait_until(lambda: len(statuses) > 100, "the load is up")
            service.stop()
            list(outcomes)
        self.assertLessEqual(set(statuses), {200, 503})
        logged = [line["status"] for line in service.log() if "status" in line]
        self.assertCountEqual(logged, statuses)
