import assert from "node:assert/strict";

import { accessibilityFaults, plannerSuite, shopOf } from "./harness.js";

// Both jobs visit x and then y: 4 in any order, 6 in that one.
const FLOW = shopOf([["A", "x", 2], ["A", "y", 2], ["B", "x", 2], ["B", "y", 2]]);

const PAINT = {
  ordered: true,
  machines: [{ id: "saw" }, { id: "booth", initial_family: "white", setups: [{ duration: 2 }] }],
  jobs: [
    {
      id: "door",
      family: "red",
      operations: [
        { machine: "saw", duration: 3, wait: 2, pinned: { machine: "saw", start: 0 } },
        { machine: "booth", duration: 2 },
      ],
    },
    { id: "cabinet", after: ["door"], operations: [{ machine: "saw", duration: 2 }] },
  ],
};

const LATE = {
  jobs: [
    { id: "rush", weight: 5, due: 4, operations: [{ machine: "press", duration: 4 }] },
    { id: "stock", weight: 2, due: 4, operations: [{ machine: "press", duration: 3 }] },
  ],
};

/** A job shop that no search proves within a minute. */
function hardShop() {
  let state = 1;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const jobs = Array.from({ length: 20 }, (_, job) => {
    const machines = Array.from(Array(20).keys(), (machine) => `M${machine}`);
    const next = () => ({ machine: machines.splice(random(machines.length), 1)[0] });
    const operations = Array.from({ length: 20 }, () => ({ ...next(), duration: 1 + random(99) }));
    return { id: `J${job}`, operations };
  });
  return { ordered: true, jobs };
}

function controls(test) {
  test("the order is kept or dropped with one click", async (planner, page) => {
    await planner.open();
    await planner.plan(FLOW);
    assert.equal(await page.isChecked("#ordered"), false);
    assert.equal(await planner.figure("finish"), "4");
    await planner.planning(() => page.getByLabel("Keep the order").check());
    assert.equal(await planner.figure("finish"), "6");

    await planner.plan({ ...FLOW, ordered: true });
    await planner.planning(() => page.uncheck("#ordered"));
    assert.equal(await planner.figure("finish"), "4");
  });

  test("a job's own order stays, and the page says so", async (planner, page) => {
    await planner.open();
    await planner.plan({ jobs: FLOW.jobs.map((job) => ({ ...job, ordered: true })) });
    assert.equal(await page.isVisible("#order-hint"), false);
    await planner.planning(() => page.uncheck("#ordered"));
    assert.equal(await planner.figure("finish"), "6");
    assert.equal(await page.isVisible("#order-hint"), true);
  });

  test("work can be kept in one piece", async (planner, page) => {
    await planner.open();
    const machines = [{ id: "kiln", downtime: [{ start: 2, end: 5 }] }];
    await planner.plan(shopOf([["A", "kiln", 4]], { machines }));
    assert.equal(await planner.figure("finish"), "7");
    await planner.planning(() => page.getByLabel("Interrupt work").selectOption("none"));
    assert.equal(await planner.figure("finish"), "9");
  });

  test("the objective decides which goal leads", async (planner, page) => {
    await planner.open();
    await planner.plan(LATE);
    assert.match(await planner.text("#figure-goal"), /^Weighted tardiness\s+6\s+Proven optimal/);
    await planner.planning(() => page.getByLabel("Objective").selectOption("makespan"));
    assert.match(await planner.text("#figure-goal"), /^Worst tardiness\s+3\s/);
  });
}

function results(test) {
  test("says what a late order waited for", async (planner) => {
    await planner.open();
    await planner.plan(LATE);
    assert.match(await planner.text("#delays"), /Why late\? stock waited longest for press/);
    assert.match(await planner.text("#jobs tbody tr:first-child"), /stock[^]*press, 4/);
  });

  test("a setup and a wait have their own tooltips", async (planner, page) => {
    await planner.open();
    await planner.plan(PAINT);
    await page.hover("#chart .setup");
    assert.match(await planner.text("#tooltip"), /^Setup of booth for door\nfrom white to red/);
    await page.hover("#chart .wait");
    assert.match(await planner.text("#tooltip"), /waits after operation 1\n3 to 5/);
    assert.equal(await planner.figure("setups"), "1");
    assert.deepEqual(await accessibilityFaults(page), []);
  });

  test("following a job shows its order, and the jobs before it", async (planner, page) => {
    await planner.open();
    await planner.plan(PAINT);
    await page.hover('#chart .segment[data-job="0"][data-step="2"]');
    assert.deepEqual(await page.locator("#chart .badge").allTextContents(), ["1", "2"]);
    assert.equal(await planner.count("#chart .route .next"), 1);
    await page.hover('#chart .segment[data-job="1"]');
    assert.equal(await planner.count("#chart .route .after"), 1);
    assert.equal(await planner.count("#chart .predecessor"), 2);
    await page.hover("h1");
    assert.equal(await planner.count("#chart .route, #chart .predecessor"), 0);
  });

  test("a search shows its best plan so far, and ends with its gap", async (planner, page) => {
    await planner.open();
    await planner.type(JSON.stringify({ ...hardShop(), options: { time_limit: 60 } }));
    await page.click("#solve");
    await page.waitForSelector("#best:not(:empty)");
    assert.match(await planner.text("#best"), /^Best so far: makespan [\d,]+, gap \d+%$/);
    assert.equal(await page.isVisible("#time-used"), true);

    await page.getByLabel("Search for").fill("0.5");
    await planner.planning(() => page.keyboard.press("Tab"));
    assert.match(await planner.text("#figure-finish"), /At most \d+ \(\d+%\) from the shortest/);
    assert.equal(await page.isVisible("#frontier-start"), true);
  });

  test("a search that is refused or cut off late says so", async (planner, page) => {
    await planner.open();
    const progress = 'event: progress\ndata: {"elapsed":1,"goals":[]}\n\n';
    const problem = 'event: problem\ndata: {"code":"undecided","detail":"none yet"}\n\n';
    for (const [body, words] of [[progress + problem, /none yet/], [progress, /broke/]]) {
      const answer = { contentType: "text/event-stream", body };
      await page.route("**/v1/schedule", (route) => route.fulfill(answer));
      await planner.plan(FLOW);
      assert.match(await planner.text("#problem"), words);
    }
  });
}

plannerSuite("sequenced shops on the page", {}, (test) => {
  for (const define of [controls, results]) define(test);
});
