import assert from "node:assert/strict";

import { accessibilityFaults, plannerSuite, shopOf } from "./harness.js";

// The saw cuts A from 0 to 2 and B from 2 to 5. A is painted from 2 to 5, and B from 5 to 8. The
// kiln keeps the chart 20 long.
const SHOP = {
  ordered: true,
  machines: [{ id: "saw" }, { id: "booth" }, { id: "spare" }, { id: "kiln" }],
  jobs: [
    {
      id: "A",
      due: 5,
      operations: [
        { id: "cut", machine: "saw", duration: 2 },
        { id: "paint", machine: "booth", duration: 3 },
      ],
    },
    {
      id: "B",
      due: 8,
      operations: [
        { id: "cut", machine: "saw", duration: 3 },
        { id: "paint", durations: { booth: 3, spare: 4 } },
      ],
    },
    { id: "C", release: 10, operations: [{ id: "fire", machine: "kiln", duration: 10 }] },
  ],
};

const weekdays = ["mon", "tue", "wed", "thu", "fri"];

// One welder works from 06:00 to 14:00, and the clocks change on the Sunday after the start.
const WELDING = {
  start: "2027-03-26T06:00",
  timezone: "Europe/Berlin",
  time_unit: "hours",
  calendars: [{ id: "day", shifts: [{ days: weekdays, from: "06:00", to: "14:00" }] }],
  operators: [{ id: "Welder", skills: ["weld"], calendar: "day" }],
  tools: [{ id: "Jig" }],
  machines: [{ id: "Bay", count: 2, operators: { weld: 1 } }],
  jobs: ["Gate", "Frame"].map((id, index) => ({
    id,
    due: "2027-03-26",
    weight: 2 - index,
    operations: [{ id: "Weld", machine: "Bay", duration: 6, tools: index ? [] : ["Jig"] }],
  })),
};

/** 300 orders of five steps, on 30 machines that work two shifts. */
function largePlant() {
  let state = 7;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const machines = Array.from({ length: 30 }, (_, i) => ({ id: `M${i}`, calendar: "day" }));
  const jobs = Array.from({ length: 300 }, (_, job) => ({
    id: `WO-${job}`,
    due: 1440 * (2 + random(10)),
    weight: 1 + random(3),
    operations: Array.from({ length: 5 }, () => {
      const pair = 2 * random(15);
      return { machines: [`M${pair}`, `M${pair + 1}`], duration: 30 + 5 * random(30) };
    }),
  }));
  const calendars = [{ id: "day", shifts: [{ days: weekdays, from: "06:00", to: "22:00" }] }];
  return JSON.stringify({ start: "2027-03-01T06:00", ordered: true, calendars, machines, jobs });
}

const barOf = (page, job, operation) =>
  page.locator(`#chart .segment[data-job="${job}"][data-operation="${operation}"]`).first();

const button = (page, name) => page.getByRole("button", { name });

function pins(test) {
  test("a dragged bar is pinned with its earlier step, and unpinned", async (planner, page) => {
    await planner.open();
    await planner.plan(SHOP);
    await planner.drag(barOf(page, 1, 1), "spare", 12);
    const { starts } = await planner.schedule();
    assert.deepEqual([starts["B/cut"], starts["B/paint"]], ["saw 2", "spare 12"]);
    assert.deepEqual(await planner.pinned(), ["1/0", "1/1"]);
    assert.match(await planner.text("#changes"), /^1 operation moved\. Now late: B\./);
    await page.hover("#chart .moved");
    assert.match(await planner.text("#tooltip"), /Moved from booth, 5$/);
    assert.deepEqual(await accessibilityFaults(page), []);

    await planner.planning(() => page.click("#unpin"));
    assert.deepEqual(await planner.pinned(), []);
    assert.match(await planner.text("#changes"), /Now on time: B\./);
  });

  test("earlier steps come forward, unless there is no time", async (planner, page) => {
    await planner.open();
    await planner.plan(SHOP);
    const before = await planner.schedule();
    await planner.drag(barOf(page, 1, 1), "booth", 1);
    assert.match(await planner.text("#refusal"), /before it cannot be done by 1: B, cut/);
    await planner.drag(barOf(page, 0, 1), "spare", 9);
    assert.match(await planner.text("#refusal"), /A, paint cannot run on spare, only on booth/);
    await planner.drag(barOf(page, 2, 0), "kiln", 4);
    assert.match(await planner.text("#refusal"), /not released until 10/);
    assert.deepEqual(await planner.schedule(), before);
    assert.equal(await page.isVisible("#edits-panel"), false);

    await planner.drag(barOf(page, 1, 1), "booth", 3);
    const { starts } = await planner.schedule();
    assert.deepEqual([starts["B/cut"], starts["B/paint"]], ["saw 0", "booth 3"]);
    assert.equal(await page.isVisible("#refusal"), false);
  });

  test("the keyboard moves, unpins, undoes and redoes", async (planner, page) => {
    await planner.open();
    await planner.plan(SHOP);
    await page.focus("#chart-frame");
    for (const key of ["ArrowRight", "m"]) await page.keyboard.press(key);
    assert.deepEqual(await accessibilityFaults(page), []);
    await planner.answer({ Start: "6" });
    assert.deepEqual(await planner.pinned(), ["0/0"]);
    await planner.planning(() => page.keyboard.press("u"));
    assert.deepEqual(await planner.pinned(), []);
    await planner.planning(() => page.keyboard.press("Control+z"));
    assert.equal((await planner.schedule()).starts["A/cut"], "saw 6");
    await planner.planning(() => page.keyboard.press("Control+Shift+z"));
    assert.deepEqual(await planner.pinned(), []);
  });

  test("a matrix of the preemptive engine can be worked on", async (planner, page) => {
    await planner.open();
    await planner.plan({ matrix: [[4, 2], [2, 4]], machines: [{ id: "M2" }] });
    await page.click("#absence");
    await planner.answer({ "What or who": "M1 is down", From: "0", Until: "3" });
    assert.equal(await planner.figure("finish"), "9");
    await barOf(page, 0, 1).dblclick();
    await planner.answer({ Start: "20" });
    assert.equal(await planner.figure("finish"), "22");
    assert.equal(await page.inputValue("#preemption"), "any");
  });
}

function edits(test) {
  test("work on a table outlasts a reload, until it is cleared", async (planner, page) => {
    await planner.open();
    await planner.paste("job\tmachine\tduration\tdue\nA\tlathe\t3\t3\nB\tlathe\t4\t7\n");
    await page.click('[data-order="B"]');
    await planner.answer({ Due: "4", Priority: "5" });
    assert.match(await planner.text("#changes"), /Now late: A\./);
    const plan = await planner.schedule();
    assert.equal(plan.starts["B/1"], "lathe 0");

    await planner.reload();
    assert.deepEqual(await planner.schedule(), plan);
    await planner.planning(() => page.click("#undo"));
    assert.equal(await planner.figure("late"), "0 of 2");
    await planner.planning(() => page.click("#redo"));
    await planner.planning(() => button(page, "Take back: B: due 4, priority 5").click());
    assert.equal(await planner.figure("late"), "0 of 2");

    await planner.planning(() => page.click("#clear"));
    await planner.reload();
    assert.equal(await page.inputValue("#example"), "workshop.json");
    assert.equal(await page.getAttribute("#undo", "aria-disabled"), "true");
  });

  test(
    "an absence is on the shop's clock, and a refusal keeps the dialog",
    async (planner, page) => {
      await planner.open();
      await planner.plan(WELDING);
      assert.equal(await planner.figure("finish"), "Mon 29 Mar 2027, 10:00");
      await page.click("#absence");
      const stretch = { From: "2027-03-29T06:00", Until: "2027-03-29T08:00" };
      await planner.answer({ "What or who": "Welder is absent", ...stretch });
      assert.equal(await planner.figure("finish"), "Mon 29 Mar 2027, 12:00");

      await barOf(page, 1, 0).dblclick();
      await planner.answer({ Start: "2027-03-29T07:00" });
      assert.match(await planner.text("#ask-refusal"), /^Nothing was changed: .*07:00/);
      await planner.answer({ Start: "2027-03-30T07:00" });
      assert.equal(await planner.figure("finish"), "Tue 30 Mar 2027, 13:00");
    },
    { timezoneId: "Asia/Tokyo" },
  );

  test("a new order gets its date, and is discarded or kept", async (planner, page) => {
    await planner.open();
    await planner.plan(SHOP);
    for (const [verb, late] of [["Discard", "0 of 3"], ["Keep", "0 of 4"]]) {
      await page.click("#ask-delivery");
      await planner.answer({ Order: "<D>", "Copy the steps of": "A", "Duration of step 2": "4" });
      assert.match(await planner.text("#offer"), /^<D> can be ready by 12,/);
      await planner.planning(() => button(page, verb).click());
      assert.equal(await planner.figure("late"), late);
      assert.equal(await page.isVisible("#offer"), false);
    }
    assert.match(await planner.text("#edits"), /^Add <D>, due 12/);
  });

  test("an improvement is applied with one click", async (planner, page) => {
    await planner.open();
    const { jobs } = shopOf([["A", "press", 4], ["B", "press", 4]]);
    await planner.plan({ ordered: true, jobs: jobs.map((job) => ({ ...job, due: 4 })) });
    await page.click("#improvements-start");
    const first = page.locator("#improvements li").first();
    assert.match(await first.innerText(), /press[^]*0 late orders in place of 1\. Saves [AB]/);
    await planner.planning(() => first.getByRole("button").click());
    assert.equal(await planner.figure("late"), "0 of 2");
  });

  test("a plant of 1,500 operations is mended with few moves", async (planner, page) => {
    await planner.open();
    await planner.plan(largePlant());
    await planner.drawing(() => page.click("#zoom-in"));
    const period = await planner.period();
    const bar = page.locator('#chart .row[data-machine="0"] .segment').nth(3);
    const { job, operation } = await bar.evaluate(({ dataset }) => ({ ...dataset }));
    const day = Math.floor((period[1] - 480) / 1440);
    await planner.drag(bar, "M1", 1440 * (day % 7 > 4 ? day - (day % 7) + 4 : day) + 240);
    assert.ok((await planner.pinned()).includes(`${job}/${operation}`));
    assert.deepEqual(await planner.period(), period);
    const { moved } = (await planner.schedule()).changes;
    assert.ok(moved > 0 && moved < 300, `${moved} moved`);
  });
}

function people(test) {
  test("people and tools have rows, figures and lists", async (planner, page) => {
    await planner.open();
    await planner.plan(WELDING);
    assert.match(await planner.text("#delays"), /Frame waited longest for someone for weld/);
    assert.match(await planner.text("#people tbody"), /Welder\s+12 h\s+100%/);
    assert.match(await planner.text("#tools tbody"), /Jig\s+6 h/);
    for (const [id, name] of [["#by-person", "Welder"], ["#by-tool", "Jig"]]) {
      await planner.drawing(() => page.click(id));
      assert.deepEqual(await page.locator("#chart .label").allTextContents(), [name]);
    }

    await page.click("#open-dispatch");
    await page.waitForSelector("#dispatch table");
    await page.getByLabel("A list for each").selectOption("people");
    const friday = /^Welder · Fri 26 Mar[^]*06:00\s+12:00\s+work\s+Gate\s+Weld\s+Bay #\d\s+Jig/;
    assert.match(await planner.text("#dispatch-lists"), friday);
    await page.getByLabel("Day", { exact: true }).selectOption("2027-03-29");
    assert.match(await planner.text("#dispatch tbody"), /^06:00\s+10:00\s+continue\s+Frame/);
    assert.deepEqual(await accessibilityFaults(page), []);
    await page.emulateMedia({ media: "print" });
    assert.match(await planner.text("body"), /^Welder · Mon 29 Mar[^]*☐\s*$/);
  });

  test("a load is dragged as a whole", async (planner, page) => {
    await planner.open();
    const machines = [{ id: "oven", capacity: 2 }, { id: "kiln" }];
    const { jobs } = shopOf([["A", "oven", 3], ["B", "oven", 2], ["C", "kiln", 9]]);
    const due = { A: 3, B: 3, C: 9 };
    await planner.plan({ machines, jobs: jobs.map((job) => ({ ...job, due: due[job.id] })) });
    await planner.drag(page.locator("#chart .load"), "oven", 5);
    const { starts } = await planner.schedule();
    assert.deepEqual([starts["A/1"], starts["B/1"]], ["oven 5", "oven 5"]);
  });
}

plannerSuite("the board", {}, (test) => {
  for (const define of [pins, edits, people]) define(test);
});
