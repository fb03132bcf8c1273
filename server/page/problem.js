// Shows a refusal: what is wrong, where, and what would settle it.

/** @import { Fault, Problem } from "./types.js" */
/** @import { Spot } from "./editor.js" */

import { button, byId, html } from "./dom.js";
import { locate, reveal } from "./editor.js";
import { columnName, count, sentence } from "./format.js";
import { remedyButtons } from "./remedies.js";

const MOST_FAULTS = 20;
const CONTEXT = 60; // characters on each side of a fault

/** @type {Record<string, string>} */
const HEADINGS = {
  empty: "There is no shop yet",
  malformed: "This cannot be read",
  invalid: "The shop needs a correction",
  infeasible: "No schedule can meet these limits",
  undecided: "Time ran out before a schedule was found",
  too_large: "This is more than the server takes",
  unauthorized: "The server needs a token",
  overloaded: "The server is busy; plan again in a moment",
  unreachable: "The server does not answer",
};

/** @param {Fault} fault */
function placeName({ sheet, row, line, column, parameter, pointer }) {
  const cell = column ? `${row}, column ${columnName(column)}` : row;
  if (sheet) return sentence(row ? `${sheet}, row ${cell}` : sheet);
  if (row) return `Row ${cell}`;
  if (line) return column ? `Line ${line}, column ${column}` : `Line ${line}`;
  return parameter ? `Setting ${parameter}` : sentence(pointer ?? "");
}

/** @param {Spot} spot */
function excerpt({ area, start, end }) {
  const text = area.value;
  const before = text.slice(Math.max(0, start - CONTEXT), start).split("\n").at(-1) ?? "";
  const after = text.slice(end, end + CONTEXT).split("\n")[0];
  const marked = text.slice(start, Math.min(end, start + 2 * CONTEXT)) || " ";
  const mark = html("mark", {}, sentence(marked));
  return html("pre", {}, sentence(before.trimStart()), mark, sentence(after));
}

/** @param {Fault} fault */
function faultItem(fault) {
  const item = html("li");
  const place = placeName(fault);
  const spot = locate(fault);
  spot?.area.setAttribute("aria-invalid", "true");
  if (spot) item.append(button(place, () => reveal(spot), { class: "link" }));
  else if (place) item.append(html("strong", {}, place));
  item.append(html("p", {}, sentence(fault.detail)));
  if (spot) item.append(excerpt(spot));
  item.append(...remedyButtons(fault.detail));
  return item;
}

export function clearProblem() {
  byId("problem").hidden = true;
  for (const id of ["source", "plant"]) byId(id).removeAttribute("aria-invalid");
}

/** @param {Problem} problem */
export function showProblem({ code, detail, errors = [] }) {
  clearProblem();
  const card = byId("problem");
  card.replaceChildren(html("h2", {}, HEADINGS[code] ?? "Something went wrong"));
  if (!errors.some((fault) => detail.includes(fault.detail))) {
    card.append(html("p", {}, sentence(detail)), ...remedyButtons(detail));
  }
  const items = errors.slice(0, MOST_FAULTS).map(faultItem);
  const others = errors.length - items.length;
  if (items.length > 0) card.append(html("ul", {}, ...items));
  if (others > 0) card.append(html("p", { class: "hint" }, `And ${count(others, "other")}.`));
  card.hidden = false;
  card.scrollIntoView({ block: "nearest" });
}
