import assert from "node:assert/strict";

import { accessibilityFaults, plannerSuite, shopOf } from "./harness.js";

const readAs = (page, header) => page.getByRole("combobox", { name: `, ${header}, as` });

function columns(test) {
  test("shows each column's role and unit above the first rows", async (planner, page) => {
    await planner.open();
    assert.equal(await page.isVisible("#columns"), false);
    await planner.plan("Order,Work Center,Run Hours,Remark\n<b>A</b>,lathe,2,urgent\n");
    const lists = await page.locator("#columns select").all();
    assert.deepEqual(await Promise.all(lists.map((list) => list.inputValue())), [
      "job_column",
      "machine_column",
      "duration_column",
      "",
    ]);
    assert.match(await planner.text("#columns thead"), /Run Hours\s*hours/);
    assert.match(await planner.text("#columns tbody"), /2\s+<b>A<\/b>\s+lathe\s+2\s+urgent/);
    assert.deepEqual(await accessibilityFaults(page), []);
  });

  test("a column is given another role, left out, and given back", async (planner, page) => {
    await planner.open();
    await planner.plan("job,machine,duration,due,Worst case\nA,lathe,2,1,7\n");
    assert.equal(await planner.figure("finish"), "2");
    await readAs(page, "Worst case").focus();
    await planner.planning(() => readAs(page, "Worst case").selectOption("duration_column"));
    assert.equal(await planner.figure("finish"), "7");
    assert.equal(await readAs(page, "duration").inputValue(), "");
    assert.equal(await page.evaluate(() => document.activeElement.id), "column-5");

    assert.equal(await planner.figure("late"), "1 of 1");
    await planner.planning(() => readAs(page, "due").selectOption(""));
    assert.equal(await planner.figure("late"), "–");

    await planner.planning(() => page.click("#columns-reset"));
    assert.equal(await planner.figure("finish"), "2");
  });

  test("a table with unknown headers is mended from the lists", async (planner, page) => {
    await planner.open();
    await planner.plan("Alpha,Beta,Gamma\nA,lathe,2\nB,lathe,3\n");
    assert.equal(await page.isVisible("#problem"), true);
    const roles = { Alpha: "job_column", Beta: "machine_column", Gamma: "duration_column" };
    for (const [header, role] of Object.entries(roles)) {
      await planner.planning(() => readAs(page, header).selectOption(role));
    }
    assert.equal(await planner.figure("finish"), "5");
  });

  test("the columns that an error suggests are taken with one click", async (planner, page) => {
    await planner.open();
    await planner.plan("Our part,Bay,Booked time\nA,lathe,2\nB,lathe,3\nC,lathe,4\n");
    await planner.planning(() => page.getByRole("button", { name: /Job: Our part/ }).click());
    assert.equal(await planner.figure("finish"), "9");
  });

  test("an unknown status is settled with one click", async (planner, page) => {
    await planner.open();
    await planner.plan("job,machine,duration,status\nA,lathe,2,open\nB,lathe,3,Gone away\n");
    assert.equal(await planner.figure("finish"), "5");
    await planner.planning(() => page.getByRole("button", { name: "Counts as finished" }).click());
    assert.equal(await planner.figure("finish"), "2");
  });

  test("a warning's advice is a button, and steps can be set aside", async (planner, page) => {
    const rows = "A,1,x,2\nA,2,y,2\nB,1,x,2\nB,2,y,2\n";
    await planner.open();
    const named = rows.replaceAll(",1,", ",cut,").replaceAll(",2,", ",bend,");
    await planner.plan(`job,operation,machine,duration\n${named}`);
    assert.equal(await planner.figure("finish"), "4");
    await planner.planning(() => page.getByRole("button", { name: "Keep the order" }).click());
    assert.equal(await planner.figure("finish"), "6");

    await planner.paste(`job,Op Seq,machine,duration\n${rows}`);
    assert.equal(await planner.figure("finish"), "6");
    await planner.planning(() => page.uncheck("#ordered"));
    assert.equal(await planner.figure("finish"), "4");
  });
}

function workbooks(test) {
  test("a workbook that was downloaded opens again", async (planner, page) => {
    await planner.open();
    await planner.plan(shopOf([["007", "lathe", 3], ["B", "lathe", 4]]));
    const { name, bytes } = await planner.download("Download Excel");
    assert.match(name, /-schedule\.xlsx$/);
    await planner.plan(shopOf([["other", "mill", 1]]));

    const file = { name, mimeType: "application/octet-stream", buffer: bytes };
    await planner.planning(() => page.setInputFiles("#file", file));
    assert.equal(await planner.text("#source-kind"), "Workbook");
    assert.match(await planner.text("#columns tbody"), /007/);
    assert.equal(await planner.figure("finish"), "7");

    await planner.plan(shopOf([["typed", "mill", 2]]));
    assert.equal(await planner.figure("finish"), "2");
  });

  test("an old workbook gets the service's advice", async (planner, page) => {
    await planner.open();
    const buffer = Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(1024)]);
    const file = { name: "orders.xls", mimeType: "application/vnd.ms-excel", buffer };
    await planner.planning(() => page.setInputFiles("#file", file));
    assert.match(await planner.text("#problem"), /\.xlsx/);
  });
}

plannerSuite("tables on the page", {}, (test) => {
  for (const define of [columns, workbooks]) define(test);
});
