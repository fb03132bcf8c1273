// How each column of a table was read, above its first rows, with a list to change it.

/** @import { Column, Table } from "./types.js" */

import { byId, find, html, onClick } from "./dom.js";
import { columnName } from "./format.js";

const MOST_COLUMNS = 100;

const panel = find("columns", HTMLDetailsElement);

/** @type {Map<string, string>} by a column's name: its role's parameter, or "" to leave it out */
const choices = new Map();

/** @type {Table | undefined} */
let shown;

let onChange = () => {};

/** @returns {Record<string, string>} */
export function columnParameters() {
  const ignored = [...choices.keys()].filter((name) => choices.get(name) === "");
  const chosen = [...choices].filter(([, parameter]) => parameter !== "");
  return {
    ...Object.fromEntries(chosen.map(([name, parameter]) => [parameter, name])),
    ...(ignored.length > 0 && { ignore_columns: ignored.join(",") }),
  };
}

export function columnChoices() {
  return [...choices];
}

/** @param {[string, string][]} pairs as columnChoices() gave them */
export function setColumnChoices(pairs) {
  choices.clear();
  for (const [name, parameter] of pairs) choices.set(name, parameter);
}

/**
 * @param {string} parameter
 * @returns {string | undefined} the name of the role that it gives a column
 */
export function roleLabel(parameter) {
  return shown?.roles.find((role) => role.parameter === parameter)?.label;
}

/**
 * @param {string} name what a parameter calls a column
 * @returns {string} its header
 */
export function headerOf(name) {
  return shown?.columns.find((column) => column.name === name)?.header || name;
}

/** @param {string[][]} pairs of a role's parameter, or "" for none, and a column's name */
export function chooseColumns(pairs) {
  for (const [parameter, name] of pairs) {
    for (const [other, taken] of choices) {
      if (parameter !== "" && taken === parameter) choices.delete(other);
    }
    choices.set(name, parameter);
  }
  onChange();
}

export function goToColumns() {
  panel.open = true;
  panel.querySelector("select")?.focus();
}

/**
 * @param {Column} column
 * @param {Table} table
 */
function roleList({ column, header, name, role, fits }, { roles }) {
  const label = `Read column ${columnName(column)}, ${header || "without a header"}, as`;
  const group = (/** @type {string} */ title, /** @type {boolean} */ fitting) => {
    const options = roles
      .filter((known) => fits.includes(known.role) === fitting)
      .map((known) => html("option", { value: known.parameter }, known.label));
    return options.length > 0 ? html("optgroup", { label: title }, ...options) : "";
  };
  const list = html(
    "select",
    { id: `column-${column}`, "aria-label": label, class: role ? "used" : "" },
    html("option", { value: "" }, "Not used"),
    group("Fits its header and cells", true),
    group("Other roles", false),
  );
  list.value = roles.find((known) => known.role === role)?.parameter ?? "";
  list.addEventListener("change", () => chooseColumns([[list.value, name]]));
  return list;
}

/** @param {Table} table */
function preview(table) {
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const look = (/** @type {Column} */ { role }) => ({ class: role ? "" : "unused" });
  const lists = columns.map((column) => html("td", {}, roleList(column, table)));
  const headers = columns.map((column) =>
    html(
      "th",
      { scope: "col", ...look(column) },
      html("bdi", {}, column.header || columnName(column.column)),
      " ",
      column.unit ? html("span", { class: "tag" }, column.unit) : "",
    ),
  );
  const rows = table.rows.map(({ row, cells }) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, String(row)),
      ...columns.map((c) => html("td", look(c), html("bdi", {}, cells[c.column - 1] ?? ""))),
    ),
  );
  return html(
    "table",
    {},
    html(
      "thead",
      {},
      html("tr", {}, html("th", { scope: "row" }, "Read as"), ...lists),
      html("tr", {}, html("th", { scope: "col" }, "Row"), ...headers),
    ),
    html("tbody", {}, ...rows),
  );
}

/** @param {Table} table */
function describe({ layout, columns, roles }) {
  if (layout === "matrix") return "A row for each job, and a column for each machine";
  const missing = roles.filter(
    ({ role, required }) => required && !columns.some((column) => column.role === role),
  );
  if (missing.length > 0) return `Still to choose: ${missing.map((r) => r.label).join(", ")}`;
  return `${columns.filter((column) => column.role).length} of ${columns.length} in use`;
}

/** @param {Table | undefined} table */
export function showColumns(table) {
  shown = table;
  const focused = panel.contains(document.activeElement) ? document.activeElement?.id : "";

  // A choice that names no column of this text hides the table, so the way back must stay.
  panel.hidden = !table && choices.size === 0;
  byId("columns-reset").hidden = choices.size === 0;
  byId("columns-state").textContent = table ? describe(table) : "Not read";
  byId("columns-table").replaceChildren(table ? preview(table) : "");
  if (focused) document.getElementById(focused)?.focus();
}

/** @param {() => void} action */
export function watchColumns(action) {
  onChange = action;
  onClick("columns-reset", () => {
    choices.clear();
    goToColumns();
    onChange();
  });
}
