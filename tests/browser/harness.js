// Chromium is found on PATH, or named by CHROMIUM.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { after, before, describe, it } from "node:test";
import { chromium } from "playwright-core";

import { startDaemon } from "./daemon.js";

export function launchBrowser() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  assert.ok(executablePath, "chromium is not on PATH; CHROMIUM may name it");
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
}

/** The planner page, as a user works it. */
export class Planner {
  constructor(page, url) {
    this.page = page;
    this.url = url;
  }

  async open() {
    await this.page.goto(this.url);
    await this.settled();
  }

  settled() {
    return this.page.waitForSelector('#plan[aria-busy="false"]', { state: "attached" });
  }

  /** Does something that plans, and waits for the plan or the refusal. */
  async planning(action) {
    await this.page.locator("#plan").evaluate((plan) => plan.removeAttribute("aria-busy"));
    await action();
    await this.settled();
  }

  /** Does something that redraws the chart, and waits for it. */
  async drawing(action) {
    await this.page.locator("#chart-frame").evaluate((frame) => frame.removeAttribute("aria-busy"));
    await action();
    await this.page.waitForSelector('#chart-frame[aria-busy="false"]');
  }

  async type(text) {
    if (!(await this.page.isVisible("#source"))) await this.page.click("#source-panel summary");
    await this.page.fill("#source", text);
  }

  /** An object is typed on one line, since Chromium lays the page out again after each. */
  async plan(shop) {
    const text = typeof shop === "string" ? shop : JSON.stringify(shop);
    await this.type(text);
    await this.planning(() => this.page.click("#solve"));
  }

  async paste(text) {
    await this.page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
    await this.page.click("#paste-cells");
    await this.planning(() => this.page.keyboard.press("ControlOrMeta+V"));
  }

  async download(label) {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.getByRole("button", { name: label }).click(),
    ]);
    const bytes = await readFile(await file.path());
    return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
  }

  /** The plan on view, with a line such as "lathe 0" for where and when each operation starts. */
  async schedule() {
    const schedule = JSON.parse((await this.download("Download JSON")).text);
    const starts = schedule.segments.toReversed().map((segment) => {
      const { job, operation, machine, start } = segment;
      return [`${job}/${operation}`, `${machine} ${start}`];
    });
    return { ...schedule, starts: Object.fromEntries(starts) };
  }

  /** Drags a bar so that it starts at that time, in the row of that machine. */
  async drag(bar, machine, time) {
    const { mouse } = this.page;
    await bar.scrollIntoViewIfNeeded();
    const from = await bar.locator("rect").first().boundingBox();
    const label = this.page.locator("#chart .label text", { hasText: new RegExp(`^${machine}$`) });
    const row = await label.boundingBox();
    const x = await this.page.evaluate(async (wanted) => {
      const { pixelAt, readScale } = await import("./page/scale.js");
      const picture = document.querySelector("#chart svg");
      return picture.getBoundingClientRect().left + pixelAt(wanted, readScale(picture));
    }, time);
    await mouse.move(from.x + from.width / 2, from.y + from.height / 2);
    await mouse.down();
    await mouse.move(x + from.width / 2, row.y + row.height / 2, { steps: 3 });
    await this.planning(() => mouse.up());
  }

  /** Fills the board's dialog by the labels of its fields, and sends it. */
  async answer(fields) {
    for (const [label, value] of Object.entries(fields)) {
      const field = this.page.locator("#ask-dialog").getByLabel(label, { exact: true });
      const isList = await field.evaluate((element) => element.tagName === "SELECT");
      await (isList ? field.selectOption({ label: value }) : field.fill(value));
    }
    await this.planning(() => this.page.locator("#ask-submit").press("Enter"));
    await this.page.waitForSelector('#ask-dialog[aria-busy="false"]', { state: "attached" });
  }

  /** The places of the pinned bars in the shop, as "job/operation" by their indices. */
  pinned() {
    return this.page.locator("#chart .segment:has(> path)").evaluateAll((bars) => {
      return bars.map(({ dataset }) => `${dataset.job}/${dataset.operation}`).sort();
    });
  }

  async reload() {
    await this.page.waitForSelector('#saved:not([aria-busy="true"])');
    await this.page.reload();
    await this.settled();
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  figure(name) {
    return this.text(`#figure-${name} .value`);
  }

  count(selector) {
    return this.page.locator(selector).count();
  }

  selectedText() {
    return this.page.evaluate(() => {
      const { value, selectionStart, selectionEnd } = document.activeElement;
      return value.slice(selectionStart, selectionEnd);
    });
  }

  async period() {
    const { from, to } = await this.page.locator("#chart svg").evaluate((s) => ({ ...s.dataset }));
    return [Number(from), Number(to)];
  }
}

/** A page of its own context, and the faults that it shows from then on. */
async function openWindow(browser, url, contextOptions) {
  const context = await browser.newContext({
    viewport: { width: 1400, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    reducedMotion: "reduce", // without a GPU, each frame of the spinner is costly
    ...contextOptions,
  });
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => {
    faults.push(`dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  page.on("request", (request) => {
    if (!request.url().includes(url)) faults.push(`request: ${request.url()}`);
  });
  return { page, faults };
}

/** Undoes all that a test may leave in a page. */
async function reset(page, url) {
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await page.emulateMedia({ media: null });
  await page.goto("about:blank");
  await page.mouse.move(0, 0);
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: url, storageTypes: "all" });
  await session.detach();
}

/**
 * A suite with one daemon and one browser. `define` receives a function like `it`, whose tests get
 * a new Planner. Each also fails on a script error, a breach of the content security policy, an
 * alert, or a request to another origin.
 *
 * A new window costs more than most tests do. One is therefore handed on from test to test, unless
 * a test fails or brings options of its own.
 */
export function plannerSuite(name, daemonOptions, define) {
  describe(name, () => {
    let daemon;
    let browser;
    const spareWindows = [];
    before(async () => {
      daemon = await startDaemon(daemonOptions);
      browser = await launchBrowser();
    });
    after(() => Promise.all([browser?.close(), daemon?.stop()]));

    define((title, body, contextOptions) =>
      it(title, async () => {
        const spare = contextOptions ? undefined : spareWindows.pop();
        const { page, faults } = spare ?? (await openWindow(browser, daemon.url, contextOptions));
        let isHandedOn = false;
        try {
          await body(new Planner(page, daemon.url), page);
          assert.deepEqual(faults, []);
          if (!contextOptions) {
            await reset(page, daemon.url);
            spareWindows.push({ page, faults });
            isHandedOn = true;
          }
        } finally {
          if (!isHandedOn) await page.context().close();
        }
      }),
    );
  });
}

export async function accessibilityFaults(page) {
  const source = await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"));
  await page.evaluate(source.toString());
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].target}`);
}

/** A shop from rows of [job, machine, duration]. */
export function shopOf(rows, rest = {}) {
  const ids = [...new Set(rows.map(([job]) => job))];
  const jobs = ids.map((id) => ({
    id,
    operations: rows
      .filter(([job]) => job === id)
      .map(([, machine, duration]) => ({ machine, duration })),
  }));
  return { jobs, ...rest };
}
