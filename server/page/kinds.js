// What each of a shop's several tables was taken for, with a list to correct it.

/** @import { SeveralTables } from "./types.js" */

import { byId, find, html } from "./dom.js";
import { count, number } from "./format.js";

const MOST_HEADERS = 12;

/** The wording of each kind. */
const KINDS = {
  orders: "Orders",
  operations: "Operations or routings",
  products: "Products",
  machines: "Machines",
  shifts: "Shifts",
  downtime: "Downtime",
  changeovers: "Changeovers",
  people: "People",
  tools: "Tools",
  settings: "Settings",
  ignore: "Not used",
};

const panel = find("kinds", HTMLDetailsElement);

/** @type {Record<string, string>} by a table's position from 1 */
let choices = {};

let onChange = () => {};

export function kindChoices() {
  return choices;
}

/** @param {Record<string, string>} given as kindChoices() gave them */
export function setKindChoices(given) {
  choices = given;
}

/** @returns {Record<string, string>} */
export function kindParameters() {
  const pairs = Object.entries(choices).map((pair) => pair.join(":"));
  return pairs.length > 0 ? { table_kinds: pairs.join(",") } : {};
}

/**
 * @param {SeveralTables[number]} table
 * @param {number} index
 */
function tableRow({ name, kind, headers, row_count: rows }, index) {
  const isUsed = kind !== null && kind !== "ignore";
  const list = html(
    "select",
    { id: `kind-${index + 1}`, "aria-label": `Read ${name} as`, class: isUsed ? "used" : "" },
    ...Object.entries(KINDS).map(([value, label]) => html("option", { value }, label)),
  );
  list.value = kind ?? "ignore";
  list.addEventListener("change", () => {
    choices = { ...choices, [index + 1]: list.value };
    onChange();
  });
  const columns = headers.filter(Boolean).slice(0, MOST_HEADERS).join(", ");
  return html(
    "tr",
    {},
    html("th", { scope: "row" }, html("bdi", {}, name)),
    html("td", {}, list),
    html("td", {}, number(rows)),
    html("td", { class: "headers" }, html("bdi", {}, columns)),
  );
}

/**
 * @param {SeveralTables | undefined} tables
 * @param {boolean} isRefused then the panel opens, as it does for a table that fits no kind
 */
export function showKinds(tables, isRefused) {
  if (!tables && Object.keys(choices).length > 0) return; // the way back must stay
  const focused = panel.contains(document.activeElement) ? document.activeElement?.id : "";
  const all = tables ?? [];
  const used = all.filter(({ kind }) => kind !== null && kind !== "ignore");
  panel.hidden = all.length < 2;
  panel.open ||= isRefused || all.some(({ kind }) => kind === null);
  byId("kinds-state").textContent = `${used.length} of ${count(all.length, "table")} in use`;
  byId("kinds-rows").replaceChildren(...all.map(tableRow));
  if (focused) document.getElementById(focused)?.focus();
}

/** @param {() => void} action */
export function watchKinds(action) {
  onChange = action;
}
