"""A shop that comes as several tables."""

import json
import random
from collections.abc import Iterator
from contextlib import closing
from http.client import HTTPConnection
from time import perf_counter

from rows import Row, Setup
from segments import WrongAnswer
from service import HOST, serving

ORDERS, ROUTINGS, STEPS, GROUPS = 5000, 500, 10, 25


def form() -> bytes:
    draw = random.Random(1).randint
    tables = {
        "orders": ["Order,Product,Quantity,Due"] + [
            f"SO-{n},P{draw(1, ROUTINGS)},{draw(1, 50)},2027-04-{draw(10, 30)}"
            for n in range(ORDERS)],
        "routings": ["Product,Step,Machine,Setup (min),Time per piece (min)"] + [
            f"P{n + 1},{step + 1},G{draw(1, GROUPS)},{draw(0, 30)},{draw(1, 9)}"
            for n in range(ROUTINGS) for step in range(STEPS)],
        "machines": ["Machine,Group"] + [f"M{n},G{n % GROUPS + 1}" for n in range(3 * GROUPS)],
        "settings": ["Setting,Value", "start,2027-03-01 06:00"],
    }
    parts = [f'--b\r\nContent-Disposition: form-data; name="table"; filename="{name}.csv"\r\n\r\n'
             + "\n".join(rows) + "\r\n" for name, rows in tables.items()]
    return ("".join(parts) + "--b--\r\n").encode()


def joining(setup: Setup) -> Iterator[Row]:
    """Orders joined to their routings, and sent back as a JSON shop."""
    request, times = form(), []
    with serving(setup.binary) as service, \
            closing(HTTPConnection(HOST, service.port, timeout=300)) as connection:
        for _ in range(5):
            began = perf_counter()
            connection.request("POST", "/v1/convert?strict=true", request,
                               {"Content-Type": "multipart/form-data; boundary=b"})
            body = connection.getresponse().read()
            times.append(perf_counter() - began)
    jobs = json.loads(body).get("shop", {}).get("jobs", [])
    if [len(job["operations"]) for job in jobs] != [STEPS] * ORDERS:
        raise WrongAnswer(repr(body[:300]))
    yield Row(f"{ORDERS:,} orders, {ROUTINGS} routings", "Round trip of /v1/convert",
              min(times) * 1000, f"{ORDERS * STEPS:,} operations", at_most=500, style="{:.0f} ms")


SECTIONS = (joining,)
