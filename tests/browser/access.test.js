import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, describe, it } from "node:test";

import { startDaemon } from "./daemon.js";
import { launchBrowser, plannerSuite } from "./harness.js";

const TOKEN = "a-token-for-this-test";

plannerSuite("a daemon with a token", { env: { OPENSHOP_TOKEN: TOKEN } }, (test) => {
  test("the page asks until the token is right; curl leaves it out", async (planner, page) => {
    await page.goto(planner.url);
    await page.fill("#token", "wrong");
    await page.keyboard.press("Enter");
    await page.getByText("did not accept that token").waitFor();
    await page.fill("#token", TOKEN);
    await planner.planning(() => page.keyboard.press("Enter"));
    assert.match(await planner.text("#figure-finish"), /Proven optimal/);

    await page.click("#copy-curl");
    await page.waitForSelector("#toast:not(:empty)");
    const command = await page.evaluate(() => navigator.clipboard.readText());
    assert.ok(command.includes("Bearer $OPENSHOP_TOKEN") && !command.includes(TOKEN));
  });

  test("declining to give a token is explained", async (planner, page) => {
    await page.goto(planner.url);
    await planner.planning(() => page.click("#token-cancel"));
    assert.match(await planner.text("#problem"), /needs a token/);
  });
});

async function startFrontend() {
  const server = createServer((_, response) => {
    response.setHeader("Content-Type", "text/html").end("<!doctype html><title>Frontend</title>");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => server.close() };
}

describe("a frontend on another origin", () => {
  let browser, listed, unlisted, sharing, plain;
  before(async () => {
    listed = await startFrontend();
    unlisted = await startFrontend();
    const flags = ["--cors-origin", listed.url];
    sharing = await startDaemon({ flags, env: { OPENSHOP_TOKEN: TOKEN } });
    plain = await startDaemon();
    browser = await launchBrowser();
  });
  after(async () => {
    await browser?.close();
    await Promise.all([listed, unlisted, sharing, plain].map((server) => server?.stop()));
  });

  // The JSON type and the token each make the browser send a preflight first.
  async function post(frontend, daemon, shop, token = TOKEN) {
    const page = await browser.newPage();
    await page.goto(frontend.url);
    const headers = { "Content-Type": "application/json", Authorization: `Bearer ${token}` };
    return page.evaluate(
      ([url, init]) =>
        fetch(url, init).then(
          async (response) => ({
            status: response.status,
            headers: Object.fromEntries(response.headers),
            body: await response.json(),
          }),
          () => "blocked",
        ),
      [`${daemon.url}/v1/schedule`, { method: "POST", headers, body: JSON.stringify(shop) }],
    );
  }

  it("solves a shop and reads the exposed headers", async () => {
    const { body, headers } = await post(listed, sharing, { matrix: [[3, 4]] });
    assert.equal(body.makespan, 7);
    assert.match(headers["server-timing"], /solve/);
    assert.ok(headers["x-request-id"]);
  });

  it("reads errors too", async () => {
    const invalid = await post(listed, sharing, { matrix: [[-1]] });
    assert.deepEqual([invalid.status, invalid.body.errors[0].pointer], [422, "/matrix/0/0"]);
    const refused = await post(listed, sharing, { matrix: [[1]] }, "wrong");
    assert.deepEqual([refused.status, refused.body.code], [401, "unauthorized"]);
  });

  it("is blocked when its origin is not listed", async () => {
    assert.equal(await post(unlisted, sharing, { matrix: [[1]] }), "blocked");
  });

  it("is blocked by default", async () => {
    assert.equal(await post(listed, plain, { matrix: [[1]] }), "blocked");
  });
});
