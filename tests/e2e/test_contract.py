"""Real answers and every example agree with openapi.yaml."""

import json

import jsonschema
import yaml

import shops
import traffic
from harness import EXAMPLES, ROOT, ServiceTest

CONTRACT = yaml.load((ROOT / "openapi.yaml").read_text(), yaml.CSafeLoader)
# No prover models crews exactly (treatment.c), so these are proven only if they meet a bound.
EXAMPLES_WITHOUT_PROOF = {"lights-out.json", "moulding.json", "theatre-teams.json"}


def resolved(node):
    if "$ref" not in node:
        return node
    target = CONTRACT
    for key in node["$ref"].split("/")[1:]:
        target = target[key]
    return resolved(target)


def validate(value, schema):
    whole = {**schema, "components": CONTRACT["components"]}
    jsonschema.Draft202012Validator(whole).validate(value)


def undocumented(value, schema, pointer=""):
    """Members of an answer that no schema mentions; validation alone would let them pass."""
    def variants(node):
        node = resolved(node)
        return [node] + [variant for key in ("allOf", "anyOf", "oneOf")
                         for part in node.get(key, []) for variant in variants(part)]

    if isinstance(value, list):
        items = {"anyOf": [one["items"] for one in variants(schema) if "items" in one]}
        return [path for item in value for path in undocumented(item, items, pointer + "/*")]
    if not isinstance(value, dict) or pointer.endswith("/metadata"):
        return []
    if any(isinstance(one.get("additionalProperties"), dict) for one in variants(schema)):
        return []
    found = []
    for name, member in value.items():
        known = [one["properties"][name] for one in variants(schema)
                 if name in one.get("properties", {})]
        path = f"{pointer}/{name}"
        found += undocumented(member, {"anyOf": known}, path) if known else [path]
    return found


class Contract(ServiceTest):
    def check_answer(self, method, path, answer):
        responses = CONTRACT["paths"][path][method]["responses"]
        status = str(answer.status)
        response = responses.get(status) or responses.get(status[0] + "XX") or responses["default"]
        media_type = answer.headers.get_content_type()
        content = resolved(response)["content"][media_type]
        if media_type.endswith("json"):
            validate(answer.json, content["schema"])
            self.assertEqual(undocumented(answer.json, content["schema"]), [])

    def post(self, url, body, content_type="application/json"):
        path = url.split("?")[0]
        answer = self.service.post(url, body, content_type)
        self.check_answer("post", path, answer)
        if answer.status == 200:
            content = resolved(CONTRACT["paths"][path]["post"]["requestBody"])["content"]
            schema = content[content_type.split(";")[0]]["schema"]
            if content_type == "application/json":
                validate(json.loads(body) if isinstance(body, bytes) else body, schema)
        return answer

    def test_it_is_openapi_3_1_with_sound_schemas(self):
        self.assertRegex(CONTRACT["openapi"], r"^3\.1\.")
        for schema in CONTRACT["components"]["schemas"].values():
            jsonschema.Draft202012Validator.check_schema(schema)

    def test_answers_and_problems_of_every_kind(self):
        for call in traffic.MIX:
            if call.body:
                with self.subTest(call.name):
                    answer = self.post(call.path, call.body, call.content_type)
                    self.assertEqual(answer.status, call.status, answer)

    def test_every_example_is_solved_and_its_schedule_is_found_valid(self):
        paths = sorted(EXAMPLES.glob("*.json"))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                shop = json.loads(path.read_text())
                schedule = self.assert_ok(self.post("/v1/schedule", shop)).json
                gaps = [goal["value"] - goal["lower_bound"] for goal in schedule.get("goals", [])]
                self.assertTrue(all(gap >= 0 for gap in gaps), gaps)
                unproven = path.name in EXAMPLES_WITHOUT_PROOF and any(gaps)
                self.assertEqual(schedule["status"], "feasible" if unproven else "optimal")
                verdict = self.post("/v1/validate", {"shop": shop, "schedule": schedule}).json
                self.assertEqual((verdict["valid"], verdict["violations"]), (True, []))
                self.assert_ok(self.post("/v1/frontier", shop))

    def test_violations(self):
        answer = self.post("/v1/validate", {**traffic.PLAN, "shop": shops.SMALL})
        self.assertFalse(answer.json["valid"])

    def test_every_documented_route_exists(self):
        example = self.service.get("/examples").json["examples"][0]
        for path, methods in CONTRACT["paths"].items():
            with self.subTest(path):
                if "post" in methods:
                    self.assertIn(self.post(path, b"{").status, (400, 422))
                else:
                    url = path.replace("{name}", example if "examples" in path else "index.html")
                    self.check_answer("get", path, self.assert_ok(self.service.get(url)))
