"""Runs the daemon on loopback, with its default settings, and measures it."""

import json
import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from time import perf_counter

from facts import has_resources
from generate import Json
from judge import Quality, judge, judge_goals
from segments import WrongAnswer

HOST = "127.0.0.1"
LOAD_SECONDS = 3


@dataclass
class Run:
    solver: float  # seconds, the best of the repeats
    round_trip: float
    peak: int  # bytes resident at the daemon's peak, after the first answer
    quality: Quality
    steps: int  # that the search of a sequenced shop took, in the last repeat


def encode(shop: Json) -> bytes:
    return json.dumps(shop, separators=(",", ":")).encode()


def capture(pattern: str, text: str) -> str:
    found = re.search(pattern, text)
    if not found:
        raise RuntimeError(f"expected {pattern!r} in {text!r}")
    return found[1]


@dataclass
class Service:
    pid: int
    port: int

    def peak_memory(self) -> int:
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(capture(r"VmHWM:\s*(\d+) kB", status)) * 1024

    def post(self, path: str, document: Json) -> Json:
        with closing(HTTPConnection(HOST, self.port, timeout=300)) as connection:
            connection.request("POST", path, encode(document), {"Content-Type": "application/json"})
            response = connection.getresponse()
            body = response.read()
        if response.status != 200:
            raise WrongAnswer(f"status {response.status}: {body[:300]!r}")
        return json.loads(body)

    def validate(self, shop: Json, answer: Json) -> Quality:
        """For shops whose rules judge() does not know: the service's own verifier checks those."""
        verdict = self.post("/v1/validate", {"shop": shop, "schedule": answer})
        if not verdict["valid"]:
            raise WrongAnswer(f"the schedule breaks a rule: {verdict['violations'][0]}")
        return judge_goals(shop, answer)

    def plan(self, shop: Json, previous: Json | None = None) -> Json:
        """The validated answer, untimed."""
        answer = self.post("/v1/schedule", shop | ({"previous": previous} if previous else {}))
        self.validate(shop, answer)
        return answer

    def solve(self, shop: Json, repeats: int = 1) -> Run:
        """Every answer that differs from the others is verified, after the clock has stopped."""
        request, answers = encode(shop), set()
        solver, round_trip, peaks = [], [], []
        received = bytearray()  # reused, or the client's page faults would be timed too
        with closing(HTTPConnection(HOST, self.port, timeout=300)) as connection:
            connection.connect()
            for _ in range(repeats):
                began = perf_counter()
                connection.request("POST", "/v1/schedule", request,
                                   {"Content-Type": "application/json"})
                response = connection.getresponse()
                if len(received) != response.length:
                    received = bytearray(response.length or 0)
                size = response.readinto(received)
                round_trip.append(perf_counter() - began)
                body = bytes(received[:size])
                if response.status != 200:
                    raise WrongAnswer(f"status {response.status}: {body[:300]!r}")
                timing = response.headers["Server-Timing"]
                solver.append(float(capture(r"solve;dur=([\d.]+)", timing)) / 1000)
                peaks.append(self.peak_memory())
                answers.add(body)
        check = self.validate if has_resources(shop) else judge
        qualities = [check(shop, json.loads(body)) for body in answers]
        worst = max(qualities, key=lambda quality: (not quality.proven, quality.makespan))
        steps = re.search(r'steps;desc="(\d+)"', timing)
        return Run(min(solver), min(round_trip), peaks[0], worst, int(steps[1]) if steps else 0)

    def request_rate(self, connections: int, shop: Json | None = None) -> float:
        """Answers per second under wrk, to the shop or else to /healthz."""
        with tempfile.NamedTemporaryFile(suffix=".lua", buffering=0) as script:
            if shop:
                script.write(b'wrk.method = "POST"\nwrk.body = [=[' + encode(shop) + b"]=]\n"
                             b'wrk.headers["Content-Type"] = "application/json"\n')
            url = f"http://{HOST}:{self.port}" + ("/v1/schedule" if shop else "/healthz")
            report = subprocess.check_output(
                ["wrk", "-t1", f"-c{connections}", f"-d{LOAD_SECONDS}s", "-s", script.name, url],
                text=True)
        if "Non-2xx" in report or "Socket errors" in report:
            raise WrongAnswer(f"requests failed under load:\n{report}")
        return float(capture(r"Requests/sec:\s*([\d.]+)", report))


@contextmanager
def serving(binary: Path) -> Iterator[Service]:
    command = [str(binary.resolve()), "serve", "--host", HOST, "--port", "0"]
    unconfigured = {key: value for key, value in os.environ.items() if "OPENSHOP_" not in key}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                          env=unconfigured) as process:
        try:
            assert process.stdout
            yield Service(process.pid, int(capture(r":(\d+)$", process.stdout.readline())))
        finally:
            process.terminate()


def alone(binary: Path, shop: Json, repeats: int) -> tuple[Run, int]:
    """A run in a daemon of its own, and the bytes by which it raised that daemon's peak."""
    with serving(binary) as service:
        idle = service.solve({"matrix": [[1]]}).peak
        run = service.solve(shop, repeats)
    return run, run.peak - idle
