// The service's dispatch lists, for each machine or person by day, to read and to print.

/** @import { DispatchLists, DispatchRow, Plan } from "../types.js" */

import { Latest, post, postedPlan, problemOf } from "../api.js";
import { byId, find, html, onClick } from "../dom.js";
import { sentence } from "../format.js";
import { momentInWords } from "./clock.js";

const dialog = find("dispatch", HTMLDialogElement);
const by = find("dispatch-by", HTMLSelectElement);
const owner = find("dispatch-owner", HTMLSelectElement);
const day = find("dispatch-day", HTMLSelectElement);
const loading = new Latest();

/** @type {{plan: Plan, lists: DispatchLists} | null} */
let shown = null;

/** @type {[string, keyof DispatchRow][]} a column is left out where it is empty */
const COLUMNS = [
  ["Task", "task"],
  ["Order", "job"],
  ["Step", "operation"],
  ["Machine", "machine"],
  ["Setup", "setup"],
  ["Tools", "tools"],
  ["People", "people"],
  ["As", "skill"],
];

/** @param {DispatchRow} row */
function unitOf({ machine, unit }) {
  return unit ? `${machine} #${unit}` : machine;
}

/** @param {DispatchRow} row */
function ownerOf(row) {
  return row.person ?? unitOf(row);
}

/**
 * @param {Plan} plan
 * @param {DispatchRow} row
 * @param {"start" | "end"} edge
 * @param {string | undefined} date of the list, which goes without saying
 */
function timeOf(plan, row, edge, date) {
  const instant = row[`${edge}_at`];
  if (!instant) return String(row[edge]);
  return date && instant.startsWith(date) ? instant.slice(11, 16) : momentInWords(plan, instant);
}

/**
 * @param {Plan} plan
 * @param {DispatchRow[]} rows of one machine or person
 * @param {string | undefined} date
 */
function dayTable(plan, rows, date) {
  const columns = COLUMNS.filter(([, key]) => rows.some((row) => row[key])).filter(
    ([, key]) => key !== "machine" || rows[0].person,
  );
  const headings = ["From", "To", ...columns.map(([heading]) => heading), "Done"];
  const lines = rows.map((row) => {
    const texts = [
      timeOf(plan, row, "start", date),
      timeOf(plan, row, "end", date),
      ...columns.map(([, key]) => (key === "machine" ? unitOf(row) : String(row[key] ?? ""))),
    ];
    const cells = texts.map((text) => html("td", {}, sentence(text)));
    return html("tr", { class: row.task }, ...cells, html("td", {}, "☐"));
  });
  const title = [ownerOf(rows[0]), ...(date ? [momentInWords(plan, date)] : [])].join(" · ");
  return html(
    "table",
    {},
    html("caption", {}, sentence(title)),
    html("thead", {}, html("tr", {}, ...headings.map((text) => html("th", {}, text)))),
    html("tbody", {}, ...lines),
  );
}

/**
 * @param {DispatchRow[]} rows
 * @param {(row: DispatchRow) => string} keyOf
 */
function groupBy(rows, keyOf) {
  /** @type {Map<string, DispatchRow[]>} */
  const groups = new Map();
  for (const row of rows) {
    if (!groups.has(keyOf(row))) groups.set(keyOf(row), []);
    groups.get(keyOf(row))?.push(row);
  }
  return groups;
}

function allRows() {
  return (by.value === "people" ? shown?.lists.people : shown?.lists.machines) ?? [];
}

/** A single day's list also has the work that is still running from the day before. */
function draw() {
  if (!shown) return;
  const { plan } = shown;
  const isThatDay = (/** @type {DispatchRow} */ { day: first = "", end_at: end = "" }) =>
    first <= day.value && end.slice(0, 16) > `${day.value}T00:00`;
  const rows = allRows().filter(
    (row) => (!owner.value || ownerOf(row) === owner.value) && (!day.value || isThatDay(row)),
  );
  const sections = [...groupBy(rows, ownerOf).values()].map((own) => {
    const days = [...groupBy(own, (row) => day.value || (row.day ?? ""))];
    return html("section", {}, ...days.map(([date, list]) => dayTable(plan, list, date)));
  });
  byId("dispatch-lists").replaceChildren(...(rows.length > 0 ? sections : ["Nothing to do."]));
}

/**
 * @param {HTMLSelectElement} select
 * @param {string[]} values
 * @param {(value: string) => string} wording
 */
function offer(select, values, wording) {
  const options = [...new Set(values)].map((value) => html("option", { value }, wording(value)));
  select.replaceChildren(html("option", { value: "" }, "All"), ...options);
}

function chooseList() {
  offer(owner, allRows().map(ownerOf), sentence);
  draw();
}

/** @param {Plan} plan */
export async function openDispatch(plan) {
  const signal = loading.start();
  shown = null;
  byId("dispatch-lists").replaceChildren("Fetching the lists…");
  dialog.showModal();
  try {
    /** @type {DispatchLists} */
    const lists = await (await post("v1/dispatch", postedPlan(plan), {}, signal)).json();
    shown = { plan, lists };
    by.options[1].disabled = lists.people.length === 0;
    if (by.options[1].disabled) by.value = "machines";
    const days = [...lists.machines, ...lists.people].flatMap((row) => row.day ?? []).sort();
    offer(day, days, (date) => momentInWords(plan, date));
    day.value = days[0] ?? "";
    day.disabled = days.length === 0;
    chooseList();
  } catch (error) {
    if (!signal.aborted) byId("dispatch-lists").replaceChildren(sentence(problemOf(error).detail));
  }
}

by.addEventListener("change", chooseList);
owner.addEventListener("change", draw);
day.addEventListener("change", draw);
onClick("dispatch-print", () => print());
onClick("dispatch-close", () => dialog.close());
