"""Runs the real binary for end-to-end tests.

    class Example(ServiceTest):            # one daemon for the class, on a free port
        flags = ("--workers", "1")

        def test_behaviour(self):
            answer = self.service.post("/v1/schedule", {"matrix": [[1]]})
            self.assertEqual(answer.json["makespan"], 1)

OPENSHOP_BINARY names the binary (default build/openshop).
"""

import http.client
import json
import os
import re
import signal
import socket
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
BINARY = os.environ.get("OPENSHOP_BINARY") or str(ROOT / "build" / "openshop")
SANITIZED = bool(os.environ.get("OPENSHOP_SANITIZE"))
PATIENCE = 120  # seconds; only a hang should ever reach it
EVENTS = {"Accept": "text/event-stream"}


def environment(extra=None):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("OPENSHOP_")}
    return {**inherited, **(extra or {})}


def encode(body):
    if body is None or isinstance(body, bytes):
        return body
    return (body if isinstance(body, str) else json.dumps(body)).encode()


def run(*arguments, stdin=b"", env=None, **options):
    """Runs `openshop ARGUMENTS`. The result has returncode, and stdout and stderr as bytes."""
    return subprocess.run([BINARY, *map(str, arguments)], input=encode(stdin), env=environment(env),
                          capture_output=True, timeout=PATIENCE, **options)


def wait_until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting until {what}")
        time.sleep(0.01)
    return result


def multipart(**parts):
    """A body and its Content-Type as `curl -F` sends them, from name=(file name, contents)."""
    boundary = "------------------------5f1c0a7d9e3b2468"
    body = b""
    for name, (file_name, contents) in parts.items():
        body += (f'--{boundary}\r\nContent-Disposition: form-data; name="{name}"; '
                 f'filename="{file_name}"\r\nContent-Type: application/octet-stream\r\n\r\n'
                 ).encode() + encode(contents) + b"\r\n"
    return body + f"--{boundary}--\r\n".encode(), f"multipart/form-data; boundary={boundary}"


class Answer:
    def __init__(self, response):
        self.status, self.headers, self.body = response.status, response.headers, response.read()

    @property
    def text(self):
        return self.body.decode()

    @property
    def json(self):
        return json.loads(self.body)

    def __repr__(self):
        return f"<{self.status} {self.body[:400]!r}>"


def read_answer(connection, method="POST"):
    """The next answer on a raw socket."""
    with http.client.HTTPResponse(connection, method=method) as response:
        response.begin()
        return Answer(response)


def next_event(response):
    """The name and the data of the next server-sent event, or None after the last."""
    lines = b"".join(response.readline() for _ in range(3))
    if not lines:
        return None
    name, data = re.fullmatch(rb"event: (\w+)\ndata: (.*\n)\n", lines).groups()
    return name.decode(), data


def read_events(response):
    return list(iter(lambda: next_event(response), None))


def request_head(headers, path="/v1/schedule", method="POST"):
    lines = [f"{method} {path} HTTP/1.1", "Host: test", *(f"{k}: {v}" for k, v in headers.items())]
    return "\r\n".join([*lines, "", ""]).encode()


class Endpoint:
    """Whatever speaks HTTP on a loopback port. Each request has a connection of its own."""

    def __init__(self, port, tls=None):
        self.port, self.tls = port, tls
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{port}"

    def http(self):
        if self.tls:
            return http.client.HTTPSConnection("127.0.0.1", self.port, timeout=PATIENCE,
                                               context=self.tls)
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)

    def request(self, method, path, body=None, headers=None):
        connection = self.http()
        try:
            connection.request(method, path, encode(body), headers or {})
            return Answer(connection.getresponse())
        finally:
            connection.close()

    def get(self, path, headers=None):
        return self.request("GET", path, headers=headers)

    def post(self, path, body, content_type="application/json", headers=None):
        """`body` is bytes, text, or anything else as JSON. A content_type of None sends none."""
        typed = {"Content-Type": content_type} if content_type else {}
        return self.request("POST", path, body, {**typed, **(headers or {})})

    def connect(self):
        return socket.create_connection(("127.0.0.1", self.port), timeout=PATIENCE)

    def begin(self, body, path="/v1/schedule", headers=None):
        """Posts on a raw socket and returns it, for read_answer."""
        body, connection = encode(body), self.connect()
        connection.sendall(request_head({"Content-Length": len(body), **(headers or {})}, path)
                           + body)
        return connection

    def follow(self, body, path="/v1/schedule"):
        """Asks for events, and returns the response as soon as it begins. Closing it leaves."""
        with self.begin(body, path, EVENTS) as connection:
            response = http.client.HTTPResponse(connection)
        response.begin()
        return response


class Service(Endpoint):
    """`openshop serve` on a free port. Stopping it checks that it exits with 0, which is also
    how a sanitizer's report fails a test."""

    def __init__(self, *flags, env=None, tls=None, command=(BINARY,), **options):
        self._log = tempfile.NamedTemporaryFile(mode="ab")
        self.process = subprocess.Popen(
            [*command, "serve", "--port", "0", "--drain-delay", "0", *map(str, flags)],
            **{"stdout": subprocess.PIPE, "stderr": self._log, "env": environment(env), **options})
        self.banner = self.process.stdout.readline().decode()
        port = re.search(r":(\d+)$", self.banner)
        if not port:
            self.stop(expect=None)
            raise AssertionError(f"the service did not start: {self.stderr}")
        super().__init__(int(port[1]), tls)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    @property
    def stderr(self):
        return self._final_log if self._log.closed else self._read_log()

    def _read_log(self):
        return Path(self._log.name).read_text(errors="replace")

    def log(self):
        return [json.loads(line) for line in self.stderr.split("\n")[:-1]]

    def metric(self, series):
        """The value of a series such as 'queue_depth', or 0 where there is none yet."""
        found = re.search(rf"^openshop_{re.escape(series)} (\S+)$", self.get("/metrics").text, re.M)
        return float(found[1]) if found else 0

    def await_metric(self, series, value):
        wait_until(lambda: self.metric(series) == value, f"{series} is {value}")

    def memory(self, field="VmRSS"):
        """Bytes resident now, or at their peak with VmHWM."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.search(rf"{field}:\s*(\d+) kB", status)[1]) * 1024

    def processor_time(self):
        """Seconds that all its threads have used."""
        after_name = Path(f"/proc/{self.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
        user, system = after_name[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def hurry(self):
        """Begins a shutdown, and with a second signal ends its solves without further grace."""
        self.process.terminate()
        wait_until(lambda: self.get("/readyz").status == 503, "readiness fails")
        self.process.terminate()

    def stop(self, expect=0, send=signal.SIGTERM):
        if self._log.closed:
            return
        if send:
            self.process.send_signal(send)
        try:
            status = self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            self.process.stdout.close()
            self._final_log = self._read_log()
            self._log.close()
        if expect is not None and status != expect:
            raise AssertionError(f"the service exited with {status}:\n{self.stderr[-6000:]}")


class Test(unittest.TestCase):
    def start(self, *flags, **options):
        """A daemon for this test alone."""
        service = Service(*flags, **options)
        self.addCleanup(service.stop)
        return service

    def closing(self, resource):
        self.addCleanup(resource.close)
        return resource

    def folder(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return Path(folder.name)

    def assert_ok(self, answer):
        self.assertEqual(answer.status, 200, answer)
        return answer

    def assert_problem(self, answer, status, code):
        """Returns the problem document."""
        self.assertEqual(answer.status, status, answer)
        self.assertEqual(answer.headers.get_content_type(), "application/problem+json")
        self.assertEqual(answer.json["code"], code, answer)
        return answer.json


class ServiceTest(Test):
    """Tests that share one daemon, `self.service`."""

    flags = ()

    @classmethod
    def setUpClass(cls):
        cls.service = Service(*cls.flags)
        cls.addClassCleanup(cls.service.stop)
