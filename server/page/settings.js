// The query parameters that say how a table is read, and the remedies that errors ask for.

import { byId, find, html } from "./dom.js";

/**
 * @typedef {object} Setting
 * @property {string} label
 * @property {Record<string, string>} [choices] the wording of each value
 * @property {string} [type] of the input, where there are no choices
 */

/** @typedef {{label: string, apply: () => void}} Remedy */

const UNITS = { seconds: "seconds", minutes: "minutes", hours: "hours", days: "days" };

/** @type {Record<string, Setting>} */
const SETTINGS = {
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
  job_column: { label: "Job column" },
  machine_column: { label: "Machine column" },
  duration_column: { label: "Duration column" },
  ignore_columns: { label: "Columns to ignore" },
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

/** What settled one file must not settle the next in silence. */
export function resetSettings() {
  for (const field of [...Object.values(fields), others]) field.value = "";
}

/**
 * @param {string} name
 * @param {string} value
 */
function choose(name, value) {
  fields[name].value = value;
  byId("table-panel").setAttribute("open", "");
  fields[name].dispatchEvent(new Event("change", { bubbles: true }));
}

/** @param {HTMLElement} field */
function goTo(field) {
  byId("table-panel").setAttribute("open", "");
  field.focus();
}

/** @returns {Remedy} */
function startNow() {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const apply = () => {
    const now = new Date();
    const wallTime = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
    fields.timezone.value = timeZone;
    choose("start", wallTime.toISOString().slice(0, 16));
  };
  return { label: `Start now (${timeZone})`, apply };
}

/**
 * A button's worth for each parameter that an error's advice names.
 * @param {string} detail
 * @returns {Remedy[]}
 */
export function remediesIn(detail) {
  const advice = /\bparameters? (.*)/s.exec(detail)?.[1] ?? "";
  const words = new Set(advice.match(/[\w=:]+/g));
  const remedies = words.has("start") ? [startNow()] : [];
  for (const [name, { label, choices = {} }] of Object.entries(SETTINGS)) {
    if (words.has(name)) remedies.push({ label: `${label}…`, apply: () => goTo(fields[name]) });
    for (const [value, text] of Object.entries(choices)) {
      if (!words.has(`${name}=${value}`)) continue;
      remedies.push({ label: `${label}: ${text}`, apply: () => choose(name, value) });
    }
  }
  if ([...words].some((word) => word.endsWith("_column") && !(word in SETTINGS))) {
    remedies.push({ label: "Other parameters…", apply: () => goTo(others) });
  }
  return remedies;
}

/** @param {() => void} onChange */
export function watchSettings(onChange) {
  byId("table-settings").addEventListener("change", onChange);
  others.addEventListener("change", onChange);
}
