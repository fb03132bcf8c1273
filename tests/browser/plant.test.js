import assert from "node:assert/strict";

import { accessibilityFaults, plannerSuite, shopOf } from "./harness.js";

const file = (name, content) => ({ name, mimeType: "text/csv", buffer: Buffer.from(content) });

const ORDERS = "Order,Product,Quantity\nA,Door,1\nB,Door,1\n";
const TABLES = [
  file("orders.csv", ORDERS),
  file("routings.csv", "Product,Step,Machine,Minutes\nDoor,10,Saw,30\n"),
  file("machines.csv", "Machine,Count\nSaw,2\n"),
];

plannerSuite("a whole plant on the page", {}, (test) => {
  test("several tables are joined, corrected and replaced", async (planner, page) => {
    await planner.open();
    assert.equal(await page.isVisible("#source"), false);
    await planner.planning(() => page.setInputFiles("#file", TABLES));
    assert.match(await planner.figure("finish"), /^30/);
    assert.match(await planner.text("#reading"), /2 jobs with 2 operations/);
    assert.deepEqual(await accessibilityFaults(page), []);

    const kind = page.getByLabel(/^Read machines/);
    assert.equal(await kind.inputValue(), "machines");
    await planner.planning(() => kind.selectOption("ignore"));
    assert.match(await planner.figure("finish"), /^60/);

    const newer = file("orders.csv", `${ORDERS}C,Dor,1\n`);
    await planner.planning(() => page.setInputFiles("#file", newer));
    assert.match(await planner.text("#problem"), /orders.*, row 4, column B[^]*Door/);
    await planner.planning(() => page.click("#back"));
    assert.match(await planner.figure("finish"), /^60/);
  });

  test("an example's workbook opens again, beside its plan", async (planner, page) => {
    await planner.open();
    await planner.planning(() => page.selectOption("#example", "moulding.json"));
    const shop = await planner.download("Download the shop as a workbook");
    const plan = await planner.download("Download Excel");
    assert.equal(shop.name, "moulding-shop.xlsx");
    const files = [shop, plan].map(({ name, bytes }) => file(name, bytes));
    await planner.planning(() => page.setInputFiles("#file", files));
    assert.match(await planner.text("#previous"), /moulding-schedule\.xlsx/);
    assert.match(await planner.text("#changes"), /^No operation moved\. No order became late/);
  });

  test("machines, shifts and people are edited as tables", async (planner, page) => {
    await planner.open();
    await planner.plan(shopOf([["A", "lathe", 360], ["B", "lathe", 360]]));
    await page.click("#edit-plant");
    for (const noun of ["shift", "person"]) await page.getByText(`Add a ${noun}`).click();
    assert.deepEqual(await accessibilityFaults(page), []);
    await page.getByLabel("Start, which shifts need").fill("2027-03-01T06:00");
    await planner.answer({
      "Units of machine 1": "2",
      "Calendar of shift 1": "early",
      "Name of person 1": "Turner",
      "Calendar of person 1": "erly",
    });
    assert.match(await planner.text("#ask-refusal"), /erly/);
    await planner.answer({ "Calendar of person 1": "early" });
    assert.equal(await planner.figure("finish"), "Tue 2 Mar 2027, 10:00");

    await page.click("#edit-plant");
    await planner.answer({ "Number of person 1": "2" });
    assert.equal(await planner.figure("finish"), "Mon 1 Mar 2027, 12:00");
  });
});
