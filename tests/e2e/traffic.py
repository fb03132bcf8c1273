"""A mix of good and bad requests, each with the status that it must get."""

import json
from collections import namedtuple

import shops
from harness import ROOT, encode, multipart

Call = namedtuple("Call", "name status path body content_type",
                  defaults=(None, "application/json"))

SCHEDULE = "/v1/schedule"
FLEXIBLE = {"operators": 2, "machines": [{"id": "a", "count": 2, "maintenance": 2}, {"id": "b"}],
            "jobs": [{"id": job, "operations": [{"machines": ["a", "b"], "duration": 5}]}
                     for job in "ABC"]}
PLAN = {"shop": {"matrix": [[2]]}, "schedule": {"segments": [
    {"job": "J1", "operation": "1", "machine": "M1", "unit": 1, "start": 0, "end": 2}]}}
MOVED = {"segments": [{"job": "J1", "operation": "1", "machine": "M2", "start": 0, "end": 2}]}
WORKBOOK = (ROOT / "tests" / "e2e" / "workbooks" / "week.xlsx").read_bytes()
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CIRCLE = {"jobs": [{"id": "A", "after": ["A"], "operations": []}]}

PROBE = Call("probe", 200, "/healthz")
MIX = [
    Call("matrix", 200, SCHEDULE, shops.dense(10, 10)),
    Call("balanced", 200, SCHEDULE, {**shops.dense(5, 4), "options": {"balance": True}}),
    Call("flexible", 200, SCHEDULE, FLEXIBLE),
    Call("windows", 200, SCHEDULE, shops.windows(5, 3)),
    Call("lp", 200, SCHEDULE, shops.windows(3, 2, method="lp")),
    Call("berlin", 200, SCHEDULE, shops.dated("Europe/Berlin")),
    Call("sydney", 200, SCHEDULE, shops.dated("Australia/Sydney")),
    Call("sequenced", 200, SCHEDULE, shops.sequenced()),
    Call("job shop", 200, SCHEDULE, shops.job_shop(4, 3)),
    Call("sequenced frontier", 200, "/v1/frontier?ordered=true", shops.dense(3, 2)),
    Call("circle", 422, SCHEDULE, CIRCLE),
    Call("chart", 200, SCHEDULE + "?format=svg", shops.dated("America/New_York")),
    Call("table", 200, SCHEDULE + "?format=csv", shops.SMALL_CSV, "text/csv"),
    Call("utf-16", 200, SCHEDULE, shops.SMALL_CSV.encode("utf-16"), "text/csv"),
    Call("workbook", 200, SCHEDULE + "?start=2027-01-04T06:00&format=xlsx", WORKBOOK, XLSX),
    Call("text", 200, SCHEDULE, "2 2\n3 2\n1 4\n", "text/plain"),
    Call("form", 200, SCHEDULE, *multipart(jobs=("orders.csv", shops.SMALL_CSV),
                                           shop=("plant.json", {"operators": 1}))),
    Call("validate", 200, "/v1/validate", PLAN),
    Call("render", 200, "/v1/render?format=svg", PLAN),
    Call("convert", 200, "/v1/convert", shops.SMALL_CSV, "text/csv"),
    Call("replan", 200, SCHEDULE, {"matrix": [[2, 1]], "previous": MOVED}),
    Call("quote", 200, "/v1/quote?ordered", {"matrix": [[2], [1]], "previous": PLAN["schedule"]}),
    Call("improvements", 200, "/v1/improvements", FLEXIBLE),
    Call("frontier", 200, "/v1/frontier", shops.dense(4, 3)),
    Call("compare", 200, "/v1/maintenance/compare",
         {"shop": shops.dense(4, 3), "percent": 10, "technicians": 1}),
    Call("infeasible", 422, SCHEDULE, shops.INFEASIBLE),
    Call("misspelt", 422, SCHEDULE, {**shops.SMALL, "operater": 1}),
    Call("no such zone", 422, SCHEDULE, shops.dated("Mars/Olympus_Mons")),
    Call("bad cell", 422, SCHEDULE, "job,machine,duration\nA,saw,soon\n", "text/csv"),
    Call("cut short", 400, SCHEDULE, json.dumps(shops.SMALL)[:-3]),
    Call("too deep", 413, SCHEDULE, '{"metadata":' + "[" * 99 + "]" * 99 + "}"),
    Call("picture", 415, SCHEDULE, b"\x89PNG", "image/png"),
    Call("wrong method", 405, SCHEDULE),
    Call("nowhere", 404, "/nowhere"),
    PROBE,
    Call("page", 200, "/"),
]
MIX = [call._replace(body=encode(call.body)) for call in MIX]


def send(connection, call):
    """The status and the body."""
    headers = {"Content-Type": call.content_type} if call.body else {}
    connection.request("POST" if call.body else "GET", call.path, call.body, headers)
    response = connection.getresponse()
    return response.status, response.read()


def first_answers(test, service):
    """What each call gets from a service at rest. It must get the same bytes ever after."""
    connection = test.closing(service.http())
    answers = {call.name: send(connection, call) for call in MIX}
    for call in MIX:
        test.assertEqual(answers[call.name][0], call.status, (call.name, answers[call.name]))
    return answers
