import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

import { accessibilityFaults, plannerSuite, shopOf } from "./harness.js";

// 24 of work, and no job or machine with more than 8: 1, 2 and 3 operators need 24, 12 and 8.
const SQUARE = { matrix: [[4, 2, 2], [2, 4, 2], [2, 2, 4]] };
const CELLS = "Job\tMachine\tDuration\nA\tlathe\t3\nA\tmill\t2\nB\tlathe\t4\n";

const DATED = {
  start: "2027-03-27T22:00",
  timezone: "Europe/Berlin",
  time_unit: "hours",
  jobs: [
    { id: "rush", due: "2027-03-28T01:00", operations: [{ machine: "press", duration: 5 }] },
    { id: "stock", due: "2027-04-01", operations: [{ machine: "press", duration: 2 }] },
  ],
};

function examples(test) {
  test("opens on a solved example", async (planner) => {
    await planner.open();
    assert.match(await planner.text("#figures"), /Proven optimal/);
    assert.match(await planner.text("#bottleneck"), /\d/);
    assert.ok((await planner.count("#chart .segment")) > 0);
  });

  test("solves each example", async (planner, page) => {
    await planner.open();
    const options = page.locator("#example optgroup option");
    const names = await options.evaluateAll((all) => all.map((option) => option.value));
    assert.ok(names.some((name) => name.endsWith(".csv")) && names.length >= 4);
    for (const name of names.reverse()) {
      await planner.planning(() => page.selectOption("#example", name));
      assert.equal(await page.isVisible("#problem") && (await planner.text("#problem")), false);
      assert.match(await planner.text("#figures .tag"), /Proven|At most|Best found/, name);
      const schedule = JSON.parse((await planner.download("Download JSON")).text);
      assert.equal(await planner.count("#chart .segment"), schedule.segments.length, name);
      assert.equal(await planner.count("#chart .setup"), schedule.setups?.length ?? 0, name);
      assert.equal(await planner.count("#chart .maintenance"), schedule.maintenance.length, name);
    }
  });
}

function input(test) {
  test("plans cells that are pasted over the JSON", async (planner) => {
    await planner.open();
    await planner.paste(CELLS);
    assert.equal(await planner.figure("finish"), "7");
    assert.match(await planner.text("#bottleneck"), /lathe/);
  });

  test("opens a table saved as UTF-16, with its plant", async (planner, page) => {
    await planner.open();
    const plant = { machines: [{ id: "lathe", count: 2 }, { id: "Fräse" }] };
    const table = Buffer.from(`\ufeff${CELLS.replace("mill", "Fräse")}`, "utf16le");
    await planner.planning(() =>
      page.setInputFiles("#file", [
        { name: "plant.json", mimeType: "text/json", buffer: Buffer.from(JSON.stringify(plant)) },
        { name: "week 12.csv", mimeType: "text/csv", buffer: table },
      ]),
    );
    assert.equal(await planner.figure("finish"), "5");
    assert.match(await planner.text("#machines"), /Fräse/);
    assert.equal((await planner.download("Download CSV")).name, "week 12-schedule.csv");
  });

  test("plans a dropped benchmark file", async (planner, page) => {
    await planner.open();
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["2 2\n3 4\n5 1\n"], "small.txt"));
      return transfer;
    });
    await planner.planning(() => page.dispatchEvent("body", "drop", { dataTransfer }));
    assert.equal(await planner.figure("finish"), "8");
  });

  test("the controls override the shop, and follow it when it is edited", async (planner, page) => {
    await planner.open();
    await planner.plan({ ...SQUARE, operators: 2 });
    assert.equal(await page.inputValue("#operators"), "2");
    assert.equal(await planner.figure("finish"), "12");
    await page.fill("#operators", "");
    await planner.planning(() => page.keyboard.press("Enter"));
    assert.equal(await planner.figure("finish"), "8");
    await planner.plan({ ...SQUARE, operators: 1 });
    assert.equal(await planner.figure("finish"), "24");
  });

  test("a head count caps each crew, and their shifts stay", async (planner, page) => {
    await planner.open();
    const calendars = [{ id: "day", shifts: [{ days: ["mon"], from: "06:00", to: "14:00" }] }];
    const operators = [{ count: 3, calendar: "day" }];
    await planner.plan({ ...SQUARE, start: "2027-01-04T06:00", calendars, operators });
    assert.equal(await planner.figure("finish"), "Mon 4 Jan 2027, 06:08");
    await page.getByLabel("Most per crew").fill("1");
    await planner.planning(() => page.keyboard.press("Enter"));
    assert.equal(await planner.figure("finish"), "Mon 4 Jan 2027, 06:24");
    assert.match(await planner.text("#warnings"), /caps each crew at 1/);
  });

  test("balancing and technicians change the plan", async (planner, page) => {
    await planner.open();
    await planner.plan(shopOf([["A", "x", 9], ["B", "y", 3], ["C", "z", 3]]));
    await planner.planning(() => page.check("#balance"));
    assert.equal(await planner.figure("operators"), "2");

    const machines = ["M1", "M2", "M3"].map((id) => ({ id, maintenance: 5 }));
    await planner.plan({ ...SQUARE, machines });
    assert.equal(await planner.figure("finish"), "13");
    await page.fill("#technicians", "1");
    await planner.planning(() => page.keyboard.press("Tab"));
    assert.equal(await planner.figure("finish"), "15");
  });
}

function errors(test) {
  test("an error leads to the field at fault", async (planner, page) => {
    await planner.open();
    const shop = shopOf([["A", "x", 1], ["B", "x", 2], ["B", "y", -7]]);
    await planner.plan(JSON.stringify(shop, null, 2));
    assert.equal(await page.isVisible("#result"), false);
    await page.getByRole("button", { name: "/jobs/1/operations/1/duration" }).click();
    assert.equal(await planner.selectedText(), '"duration": -7');
  });

  test("an error leads to the line of broken JSON", async (planner, page) => {
    await planner.open();
    await planner.plan('{\n"matrix": [[1, 2],\n[3, ?]]\n}');
    await page.getByRole("button", { name: "Line 3" }).click();
    assert.equal(await planner.selectedText(), "?");
  });

  test("an error leads to the cell at fault", async (planner, page) => {
    await planner.open();
    await planner.plan('job;machine;duration\n"A;1";lathe;3\n\n"B;\n2";mill;soon\n');
    await page.getByRole("button", { name: "Row 4, column C" }).click();
    assert.equal(await planner.selectedText(), "soon");
  });

  test("the cell is found whatever the separator and the characters", async (planner, page) => {
    await planner.open();
    await planner.plan("job|machine|duration\n🔩 A|M1|x\n");
    await page.getByRole("button", { name: "Row 2, column C" }).click();
    assert.equal(await planner.selectedText(), "x");
  });

  test("an ambiguous cell is settled with one click", async (planner, page) => {
    await planner.open();
    await planner.paste("job\tmachine\tduration\nA\tlathe\t01:30\n");
    const remedy = page.locator("#problem").getByRole("button", { name: "hours and minutes" });
    await planner.planning(() => remedy.click());
    assert.match(await planner.figure("finish"), /^90/);
  });

  test("an impossible deadline is explained", async (planner) => {
    await planner.open();
    const operations = [{ machine: "kiln", duration: 9 }];
    await planner.plan({ jobs: [{ id: "vase", deadline: 4, operations }] });
    assert.match(await planner.text("#problem"), /No schedule can meet[^]*(vase|kiln)/);
  });

  test("a long solve shows that it works, and can be cancelled", async (planner, page) => {
    await planner.open();
    await page.route("**/v1/schedule", () => {}); // never answered
    await page.click("#solve");
    await page.waitForSelector("#working");
    const aborted = page.waitForEvent("requestfailed", (r) => r.url().endsWith("/v1/schedule"));
    await page.click("#cancel");
    await aborted;
    assert.match(await planner.text("#notice"), /cancelled/);
    await page.unroute("**/v1/schedule");
    await planner.plan(SQUARE);
    assert.equal(await planner.figure("finish"), "8");
    assert.equal(await page.isVisible("#notice"), false);
  });
}

function results(test) {
  test(
    "shows dates on the shop's clock, and the late orders",
    async (planner) => {
      await planner.open();
      await planner.plan(DATED);
      assert.equal(await planner.figure("finish"), "Sun 28 Mar 2027, 06:00");
      assert.equal(await planner.figure("late"), "1 of 2");
      const first = await planner.text("#jobs tbody tr:first-child");
      assert.match(first, /rush[^]*04:00[^]*01:00\s+2 h/);
    },
    { timezoneId: "Asia/Tokyo" },
  );

  test("a plan without proof shows its gap", async (planner, page) => {
    await planner.open();
    await page.route("**/v1/schedule", async (route) => {
      const json = await (await route.fetch({ headers: { Accept: "application/json" } })).json();
      const goals = [{ name: "makespan", value: 8, lower_bound: 6 }];
      await route.fulfill({ json: { ...json, status: "feasible", lower_bound: 6, goals } });
    });
    await planner.plan(SQUARE);
    assert.match(await planner.text("#figure-finish"), /At most 2 \(25%\) from the shortest/);
  });

  test("pauses that a calendar forces are not counted as interruptions", async (planner) => {
    await planner.open();
    const machines = [{ id: "kiln", downtime: [{ start: 2, end: 5 }] }];
    await planner.plan(shopOf([["A", "kiln", 4]], { machines }));
    assert.equal(await planner.figure("interruptions"), "0");
    assert.match(await planner.text("#figure-interruptions"), /1 pause for shifts or downtime/);
  });

  test("a click on the frontier plans with that many operators", async (planner, page) => {
    await planner.open();
    await planner.plan(SQUARE);
    await planner.planning(() => page.getByRole("button", { name: "2 operators: 12" }).click());
    assert.equal(await planner.figure("finish"), "12");
    assert.equal(await page.inputValue("#operators"), "2");
    assert.match(await page.getAttribute("#load svg", "aria-label"), /at most 2 machines/);
    assert.equal(await planner.count("#frontier .point"), 3);

    await page.focus('#frontier [aria-pressed="true"]');
    await page.keyboard.press("ArrowLeft");
    await planner.planning(() => page.keyboard.press("Enter"));
    assert.equal(await planner.figure("finish"), "24");
  });

  test("the chart turns to jobs and zooms without solving again", async (planner, page) => {
    await planner.open();
    await planner.plan(SQUARE);
    await page.route("**/v1/schedule", (route) => route.abort());
    await planner.drawing(() => page.click("#by-job"));
    assert.deepEqual(await page.locator("#chart .label").allTextContents(), ["J1", "J2", "J3"]);
    await planner.drawing(() => page.click("#zoom-in"));
    assert.deepEqual(await planner.period(), [2, 6]);
    await planner.drawing(() => page.click("#later"));
    assert.deepEqual(await planner.period(), [4, 8]);
    await planner.drawing(() => page.click("#zoom-fit"));

    const box = await page.locator("#chart svg").boundingBox();
    await page.mouse.move(box.x + 2, box.y + 40);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width * 0.4, box.y + 40, { steps: 3 });
    await planner.drawing(() => page.mouse.up());
    assert.deepEqual(await planner.period(), [0, 3]);
  });

  test("pointing at a bar highlights its job, and a click holds it", async (planner, page) => {
    await planner.open();
    await planner.plan(SQUARE);
    const dimmed = () =>
      page.locator("#chart .segment").evaluateAll((bars) => {
        const faint = bars.filter((bar) => getComputedStyle(bar).opacity < 1);
        return [...new Set(faint.map((bar) => bar.dataset.job))].sort();
      });
    const bar = page.locator('#chart .segment[data-job="1"]').first();
    await bar.hover();
    assert.deepEqual(await dimmed(), ["0", "2"]);
    assert.match(await planner.text("#tooltip"), /^J2\n.* on M1\n\d+ to \d+/);
    await page.hover("h1");
    assert.deepEqual(await dimmed(), []);
    await bar.click();
    await page.hover("h1");
    assert.deepEqual(await dimmed(), ["0", "2"]);
  });

  test("closed hours are folded away, and a drag still picks its period", async (planner, page) => {
    await planner.open();
    const shifts = [{ days: ["mon", "tue"], from: "08:00", to: "16:00" }];
    const day = { start: "2027-01-04T08:00", time_unit: "hours", calendars: [{ id: "d", shifts }] };
    const machines = [{ id: "kiln", calendar: "d" }];
    await planner.plan(shopOf([["A", "kiln", 16]], { ...day, machines }));
    const tuesday = () => page.locator("#chart .segment rect").last().boundingBox();
    const folded = await tuesday();
    await planner.drawing(() => page.click("#closed-hours"));
    assert.ok((await tuesday()).width < folded.width * 0.6);
    await planner.drawing(() => page.click("#closed-hours"));

    await page.mouse.move(folded.x, folded.y - 12);
    await page.mouse.down();
    await page.mouse.move(folded.x + folded.width / 2, folded.y - 12, { steps: 3 });
    await planner.drawing(() => page.mouse.up());
    assert.deepEqual((await planner.period()).map(Math.round), [24, 28]);
  });

  test("many jobs come in pages of rows", async (planner, page) => {
    await planner.open();
    await planner.plan(JSON.stringify({ matrix: Array.from({ length: 70 }, () => [1, 2]) }));
    await planner.drawing(() => page.click("#by-job"));
    await planner.drawing(() => page.click("#rows-next"));
    assert.match(await page.textContent("#chart"), /rows 51 to 70 of 70/);
  });

  test("downloads the plan as CSV and SVG", async (planner) => {
    await planner.open();
    await planner.plan(shopOf([["=1+1", "lathe", 3]]));
    const [header, row] = (await planner.download("Download CSV")).text.trim().split(/\r?\n/);
    assert.match(header, /^job,operation,machine,unit,start,end/);
    assert.match(row, /^"?'=1\+1"?,1,lathe,1,0,3/);
    assert.match((await planner.download("Download SVG")).text, /Makespan 3, proven optimal/);
  });

  test("the copied curl command gives the plan on view", async (planner, page) => {
    await planner.open();
    await planner.plan(shopOf([["it's $HOME", "`lathe`", 3], ["a\nSHOP\nb", "mill", 4]]));
    await page.fill("#operators", "1");
    await planner.planning(() => page.keyboard.press("Tab"));
    await page.click("#copy-curl");
    await page.waitForSelector("#toast:not(:empty)");
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const answer = execFileSync("sh", { input: command, encoding: "utf8" });
    assert.equal(answer, (await planner.download("Download JSON")).text);
    assert.equal(JSON.parse(answer).makespan, 7);
  });
}

function everyone(test) {
  test("ids stay text", async (planner, page) => {
    const ids = ["<script>alert(1)</script>", `"><img src onerror=alert('')>`, "מחרטה 7", "&lt;"];
    await planner.open();
    await planner.plan(shopOf(ids.map((id) => [id, id, 5])));
    for (const table of ["#jobs", "#machines"]) {
      assert.deepEqual(await page.locator(`${table} bdi`).allTextContents(), ids);
    }
    assert.deepEqual(
      await page.locator("#chart .segment text").allTextContents(),
      ids.map((id) => id.replace("מחרטה 7", "\u2068$&\u2069")),
    );
    await planner.plan({ [ids[0]]: 1, jobs: [] });
    assert.ok((await planner.text("#problem")).includes(ids[0]));
    assert.equal(await planner.count("main script, main img"), 0);
  });

  test("the content security policy admits only the daemon's own files", async (planner, page) => {
    const policy = (await page.goto(planner.url)).headers()["content-security-policy"];
    assert.match(policy, /default-src 'none'/);
    assert.match(policy, /script-src 'self'(;|$)/);
    assert.doesNotMatch(policy, /unsafe|\*/);
  });

  test("the chart is worked by keyboard", async (planner, page) => {
    await planner.open();
    await planner.plan(shopOf([["A", "lathe", 8], ["B", "mill", 8]]));
    await page.focus("#ask-delivery");
    for (const key of ["Tab", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
    assert.match(await planner.text("#tooltip"), /^B\n.* on mill\n0 to 8/);
    await planner.drawing(() => page.keyboard.press("+"));
    assert.deepEqual(await planner.period(), [2, 6]);
    await planner.drawing(() => page.keyboard.press("Shift+ArrowLeft"));
    assert.deepEqual(await planner.period(), [0, 4]);
  });

  test("a plan and an error pass an accessibility audit", async (planner, page) => {
    await planner.open();
    await page.waitForSelector("#frontier .point");
    assert.deepEqual(await accessibilityFaults(page), []);
    await planner.paste("job\tmachine\tduration\nA\tlathe\t01:30\n");
    assert.deepEqual(await accessibilityFaults(page), []);
  });

  test(
    "a narrow screen needs no sideways scrolling",
    async (planner, page) => {
      await planner.open();
      await page.waitForSelector("#frontier .point");
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
      assert.ok(Number(await page.getAttribute("#chart svg", "width")) <= 360);
    },
    { viewport: { width: 360, height: 740 } },
  );
}

plannerSuite("the planner page", {}, (test) => {
  for (const define of [examples, input, errors, results, everyone]) define(test);
});
