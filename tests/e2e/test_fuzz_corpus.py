"""Every seed and finding of the fuzzers, replayed through the real daemon."""

from urllib.parse import quote

from harness import ROOT, ServiceTest

MEDIA_TYPES = {"json": "application/json", "table": "text/csv", "text": "text/plain"}


def as_request(data, media_type):
    """The layout is described in tests/fuzz/fuzz.h."""
    url = "/v1/schedule"
    if data.startswith(b"/v1/") and b"\n" in data:
        line, data = data.split(b"\n", 1)
        url = quote(line, safe="/?&=")
    return url, data, "multipart/form-data; boundary=b" if data.startswith(b"--b") else media_type


class Corpus(ServiceTest):
    flags = ("--max-time-limit", 0.5, "--max-operations", 500, "--max-units", 100,
             "--max-request-memory", "64M")

    def test_no_input_is_the_services_fault(self):
        for target, media_type in MEDIA_TYPES.items():
            paths = sorted((ROOT / "tests" / "fuzz" / "corpus" / target).iterdir())
            self.assertTrue(paths)
            for path in paths:
                with self.subTest(f"{target}/{path.name}"):
                    answer = self.service.post(*as_request(path.read_bytes(), media_type))
                    self.assertIn(answer.status, (200, 400, 406, 413, 415, 422), answer)
                    if answer.headers.get_content_type().endswith("json"):
                        self.assertIsInstance(answer.json, dict)
