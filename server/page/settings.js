// The query parameters that say how the cells of a table are read.

import { byId, find, html } from "./dom.js";

/**
 * @typedef {object} Setting
 * @property {string} label
 * @property {Record<string, string>} [choices] the wording of each value
 * @property {"name" | "list"} [kind] it holds one name from the file, or several between commas
 * @property {string} [type] of the input, where there are no choices
 */

const UNITS = { seconds: "seconds", minutes: "minutes", hours: "hours", days: "days" };

/** @type {Record<string, Setting>} */
export const SETTINGS = {
  start: { label: "Start", type: "datetime-local" },
  timezone: { label: "Time zone" },
  time_unit: { label: "Plan in", choices: UNITS },
  duration_unit: { label: "Durations are in", choices: UNITS },
  date_order: { label: "Dates", choices: { dmy: "day first", mdy: "month first" } },
  clock: {
    label: "01:30 means",
    choices: { "h:mm": "hours and minutes", "m:ss": "minutes and seconds" },
  },
  decimal: { label: "Decimal mark", choices: { point: "a point, 1.5", comma: "a comma, 1,5" } },
  date_numbers: {
    label: "A number as a date",
    choices: { serial: "a spreadsheet's date", elapsed: "time since the start" },
  },
  duration_per: {
    label: "A duration is for",
    choices: { unit: "one piece", order: "the whole order" },
  },
  same_step: {
    label: "Rows of one step are",
    choices: { alternatives: "alternatives", separate: "all to be done" },
  },
  layout: { label: "Layout", choices: { rows: "a row per operation", matrix: "a row per job" } },
  machine_cells: {
    label: "“A, B” as a machine",
    choices: { lists: "a choice of two", names: "one name" },
  },
  priority_first: {
    label: "Most urgent priority",
    choices: { lowest: "the lowest number", highest: "the highest number" },
  },
  status_finished: { label: "Counts as finished", kind: "list" },
  status_running: { label: "Counts as running", kind: "list" },
  status_open: { label: "Counts as open", kind: "list" },
  sheet: { label: "Sheet", kind: "name" },
  instance: { label: "Instance", kind: "name" },
};

const others = find("parameters", HTMLInputElement);

/**
 * @param {string} name
 * @param {Setting} setting
 */
function addField(name, { label, choices, type = "text" }) {
  const id = `setting-${name}`;
  const options = Object.entries({ "": "Automatic", ...choices }).map(([value, text]) =>
    html("option", { value }, text),
  );
  const field = choices ? html("select", { id }, ...options) : html("input", { id, type });
  const caption = html("label", { for: id, title: name }, label);
  byId("table-settings").append(html("div", { class: "field" }, caption, field));
  return field;
}

const fields = Object.fromEntries(
  Object.entries(SETTINGS).map(([name, setting]) => [name, addField(name, setting)]),
);

/** @returns {Record<string, string>} */
export function settingParameters() {
  const chosen = Object.entries(fields).map(([name, field]) => [name, field.value.trim()]);
  const typed = new URLSearchParams(others.value.trim().replaceAll("+", "%2B"));
  return Object.fromEntries([...chosen.filter(([, value]) => value !== ""), ...typed]);
}

const allFields = [...Object.values(fields), others];

export function settingValues() {
  return Object.fromEntries(allFields.map(({ id, value }) => [id, value]));
}

/** @param {Record<string, string>} values as settingValues() gave them; the rest are emptied */
export function setSettingValues(values) {
  for (const field of allFields) field.value = values[field.id] ?? "";
}

/**
 * @param {string} name
 * @param {string} value
 */
export function chooseSetting(name, value) {
  const kept = SETTINGS[name].kind === "list" ? fields[name].value.trim() : "";
  fields[name].value = kept ? `${kept},${value}` : value;
  byId("table-panel").setAttribute("open", "");
  fields[name].dispatchEvent(new Event("change", { bubbles: true }));
}

/** @param {string} name */
export function goToSetting(name) {
  byId("table-panel").setAttribute("open", "");
  fields[name].focus();
}

/** @param {string} timeZone the browser's own */
export function startNow(timeZone) {
  const now = new Date();
  const wallTime = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  fields.timezone.value = timeZone;
  chooseSetting("start", wallTime.toISOString().slice(0, 16));
}

/** @param {() => void} onChange */
export function watchSettings(onChange) {
  byId("table-settings").addEventListener("change", onChange);
  others.addEventListener("change", onChange);
}
