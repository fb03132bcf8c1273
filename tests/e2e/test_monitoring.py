"""Metrics, the log and request ids."""

from datetime import datetime, timezone

import shops
from harness import Test

SCHEDULE = "/v1/schedule"


class Metrics(Test):
    def test_requests_and_solves_are_counted(self):
        service = self.start("--workers", 3, "--queue", 5)
        for body in shops.SMALL, shops.SMALL, shops.INFEASIBLE, "{":
            service.post(SCHEDULE, body)
        for path in "/a", "/b", "/page/c":
            service.get(path)
        for series, value in {
            'requests_total{route="/v1/schedule",status="200"}': 2,
            'requests_total{route="/v1/schedule",status="422"}': 1,
            'requests_total{route="/v1/schedule",status="400"}': 1,
            'requests_total{route="*",status="404"}': 2,
            'requests_total{route="/page/*",status="404"}': 1,
            'request_duration_seconds_count{route="/v1/schedule"}': 4,
            'request_duration_seconds_bucket{route="/v1/schedule",le="60"}': 4,
            'solves_total{method="omft",outcome="optimal"}': 2,
            'solves_total{method="none",outcome="infeasible"}': 1,
            "workers": 3,
            "queue_capacity": 5,
        }.items():
            self.assertEqual(service.metric(series), value, series)


class Log(Test):
    def requests_in(self, service):
        service.stop()
        return [line for line in service.log() if "request_id" in line]

    def test_a_request_is_one_line_with_the_id_of_its_answer(self):
        service = self.start()
        answer = service.post(SCHEDULE, shops.SMALL)
        line, = self.requests_in(service)
        when = datetime.strptime(line.pop("time"), "%Y-%m-%dT%H:%M:%S.%f%z")
        self.assertLessEqual(when, datetime.now(timezone.utc))
        self.assertGreater(line.pop("duration_ms"), 0)
        self.assertEqual(line, {
            "level": "info", "request_id": answer.headers["X-Request-Id"], "client": "127.0.0.1",
            "method": "POST", "route": SCHEDULE, "status": 200, "outcome": "optimal",
            "bytes_in": 28, "bytes_out": len(answer.body)})

    def test_nothing_of_a_shop_is_logged(self):
        service = self.start()
        service.post(SCHEDULE + "?timezone=SECRET", {"jobs": [{"id": "SECRET", "SECRET": 1}]})
        service.get('/SECRET"%0a')
        service.request("SECRET", "/")
        self.assertEqual(len(self.requests_in(service)), 3)
        self.assertNotIn("SECRET", service.stderr)

    def test_a_callers_id_is_kept_only_if_it_is_harmless(self):
        service = self.start()
        given = ["order-17.a_B", 'a","level":"error', "x" * 65, ""]
        ids = [service.get("/healthz", {"X-Request-Id": one}).headers["X-Request-Id"]
               for one in given]
        self.assertEqual(set(ids) & set(given), {"order-17.a_B"})
        self.assertEqual(len(set(ids)), 4)
        self.assertEqual([line["request_id"] for line in self.requests_in(service)], ids)

    def test_the_level_picks_the_requests(self):
        for level, statuses in ("all", [200, 404]), ("errors", [404]), ("none", []):
            service = self.start("--log", level)
            service.get("/healthz")
            service.get("/nowhere")
            self.assertEqual([line["status"] for line in self.requests_in(service)], statuses)
