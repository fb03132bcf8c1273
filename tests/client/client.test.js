import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { after, before, describe, it } from "node:test";

import { startDaemon } from "../browser/daemon.js";

const ROOT = new URL("../../", import.meta.url);
const OUTPUT = new URL("build/client/", ROOT);

function run(tool, ...parameters) {
  const options = { cwd: ROOT, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(`node_modules/.bin/${tool}`, parameters, options);
  assert.equal(status, 0, `${tool}: ${stdout}${stderr}`);
}

describe("a TypeScript client generated from openapi.yaml", () => {
  let daemon, client;
  before(async () => {
    mkdirSync(OUTPUT, { recursive: true });
    copyFileSync(new URL("client.ts", import.meta.url), new URL("client.ts", OUTPUT));
    run("openapi-typescript", "openapi.yaml", "--output", "build/client/schema.ts");
    const flags = ["--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext"];
    run("tsc", ...flags, "build/client/client.ts");
    client = await import(new URL("client.js", OUTPUT));
    daemon = await startDaemon();
  });
  after(() => daemon?.stop());

  it("solves a shop, validates the answer and gets the frontier", async () => {
    const expected = { status: "optimal", work: 9, makespan: 5, valid: true, makespans: [9, 5] };
    assert.deepEqual(await client.solve(daemon.url), expected);
  });

  it("reads a refusal", async () => {
    assert.deepEqual(await client.refusal(daemon.url), { code: "invalid", pointer: "/matrix/0/0" });
  });
});
