// The shop's machines, shifts and people as tables to edit. What has no column here, such as a
// machine's setups, stays as it is.

/** @import { Calendar, Change, Crew, Machine, Path, Plan, Shift, Shop } from "../types.js" */

import { html } from "../dom.js";
import { revise } from "../session.js";
import { unitName } from "./clock.js";
import { ask, field, input } from "./dialog.js";
import { append, setField } from "./edits.js";
import { editableGrid } from "./grid.js";
import { spellOut } from "./shop.js";

const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/** @param {HTMLInputElement} control */
const textOf = (control) => control.value.trim() || undefined;

/** @param {HTMLInputElement} control */
const numberOf = (control) => (control.value === "" ? undefined : control.valueAsNumber);

/** @param {HTMLInputElement} control */
const listOf = (control) => textOf(control)?.split(/\s*[,;]\s*/).filter(Boolean);

/**
 * @param {number | null | undefined} value
 * @param {string} placeholder
 */
function numberInput(value, placeholder) {
  return input(value ?? "", { type: "number", min: 0, step: "any", placeholder });
}

/** @param {string | null | undefined} value */
function calendarInput(value) {
  return input(value ?? "", { list: "calendar-names", placeholder: "Always" });
}

/** @param {Machine} [given] its name cannot change, since operations go by it */
function machineRow(given) {
  const id = input(given?.id ?? "", given ? { readonly: "" } : { required: "" });
  const count = numberInput(given?.count, "1");
  const calendar = calendarInput(given?.calendar);
  const speed = numberInput(given?.speed, "1");
  const capacity = numberInput(given?.capacity, "–");
  const attended = numberInput(given?.attended, "All");
  const read = () => ({
    given,
    fields: {
      id: given?.id ?? textOf(id),
      count: numberOf(count),
      calendar: textOf(calendar),
      speed: numberOf(speed),
      capacity: numberOf(capacity),
      attended: numberOf(attended),
    },
  });
  return { cells: [id, count, calendar, speed, capacity, attended], read };
}

/** @param {Crew} [given] */
function crewRow(given) {
  const id = input(given?.id ?? "", { placeholder: "Unnamed" });
  const count = numberInput(given?.count, "1");
  const calendar = calendarInput(given?.calendar);
  const skills = input(given?.skills?.join(", ") ?? "", { placeholder: "None" });
  const read = () => ({
    given,
    fields: {
      count: numberOf(count),
      calendar: textOf(calendar),
      skills: skills.value === skills.defaultValue ? given?.skills : listOf(skills),
      id: id.value === id.defaultValue ? given?.id : textOf(id), // last: the others go by it
    },
  });
  return { cells: [id, count, calendar, skills], read };
}

/** @param {Shift & {calendar: string}} [given] */
function shiftRow(given) {
  const name = input(given?.calendar ?? "", { required: "", list: "calendar-names" });
  const boxes = DAYS.map((day) => {
    const box = input(day, { type: "checkbox" });
    box.checked = (given?.days ?? DAYS.slice(0, 5)).includes(day);
    return box;
  });
  const labels = boxes.map((box) => html("label", {}, box, box.value));
  const clock = { required: "", pattern: "\\d\\d:\\d\\d(:\\d\\d)?", title: "Such as 06:00" };
  const from = input(given?.from ?? "06:00", clock);
  const to = input(given?.to ?? "14:00", clock);
  const read = () => {
    const days = boxes.filter((box) => box.checked).map((box) => box.value);
    return { calendar: name.value.trim(), shift: { days, from: from.value, to: to.value } };
  };
  const week = html("div", { class: "days", role: "group" }, ...labels);
  return { cells: [name, week, from, to], read };
}

/**
 * @param {unknown} a
 * @param {unknown} b
 */
function isSame(a, b) {
  return JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
}

/**
 * @template {{id?: string | number | null}} Item
 * @param {string} list a field of the shop
 * @param {Item[]} before
 * @param {{given?: Item, fields: Record<string, unknown>}[]} rows
 * @returns {Change[]}
 */
function differences(list, before, rows) {
  /** @returns {Path} */
  const pathOf = (/** @type {Item} */ item) => [
    list,
    (item.id ?? null) === null ? String(before.indexOf(item)) : { id: String(item.id) },
  ];
  const changed = rows.flatMap(({ given, fields }) => {
    if (!given) return [append([list], fields)];
    const old = new Map(Object.entries(given));
    return Object.entries(fields)
      .filter(([key, value]) => !isSame(value, old.get(key)))
      .map(([key, value]) => setField([...pathOf(given), key], value));
  });
  const gone = before.filter((item) => !rows.some(({ given }) => given === item));
  return [...changed, ...gone.reverse().map((item) => setField(pathOf(item), undefined))];
}

/**
 * @param {Calendar[]} before
 * @param {{calendar: string, shift: Shift}[]} rows
 */
function calendarRows(before, rows) {
  const ids = new Set([
    ...rows.map(({ calendar }) => calendar),
    ...before.filter(({ overtime }) => overtime?.length).map(({ id }) => String(id)),
  ]);
  return [...ids].map((id) => {
    const given = before.find((calendar) => String(calendar.id) === id);
    const shifts = rows.filter(({ calendar }) => calendar === id).map(({ shift }) => shift);
    return { given, fields: { id: given?.id ?? id, shifts } };
  });
}

/**
 * Shifts need a date for time 0, so a shop that has none is asked for one.
 * @param {Shop} shop
 */
function startFields(shop) {
  const start = input("", { type: "datetime-local" });
  const zone = input(Intl.DateTimeFormat().resolvedOptions().timeZone);
  const label = `Start, which shifts need; times are in ${unitName(shop) || "minutes"}`;
  const node = html("div", { class: "pairs" }, field(label, start), field("Time zone", zone));
  const read = () =>
    start.value ? [setField(["start"], start.value), setField(["timezone"], textOf(zone))] : [];
  return { nodes: shop.start ? [] : [node], read };
}

/** @param {Plan} plan */
export function askAboutPlant(plan) {
  const shop = spellOut(plan.shop);
  const [machines, calendars] = [shop.machines ?? [], shop.calendars ?? []];
  const crews = typeof shop.operators === "number" ? [{ count: shop.operators }] : shop.operators;
  const start = startFields(shop);
  const machineGrid = editableGrid({
    caption: "Machines",
    noun: "machine",
    headings: ["Name", "Units", "Calendar", "Speed", "Load capacity", "Attended time"],
    items: machines,
    makeRow: machineRow,
  });
  const shiftGrid = editableGrid({
    caption: "Shifts",
    noun: "shift",
    headings: ["Calendar", "Days", "From", "To"],
    items: calendars.flatMap(({ id, shifts }) =>
      (shifts ?? []).map((shift) => ({ ...shift, calendar: String(id) })),
    ),
    makeRow: shiftRow,
  });
  const crewGrid = editableGrid({
    caption: "People",
    noun: "person",
    headings: ["Name", "Number", "Calendar", "Skills"],
    items: crews ?? [],
    makeRow: crewRow,
  });

  const action = async () => {
    const people = differences("operators", crews ?? [], crewGrid.read());
    if (people.length > 0 && typeof shop.operators === "number") {
      people.unshift(setField(["operators"], crews));
    }
    const parts = Object.entries({
      start: start.read(),
      machines: differences("machines", machines, machineGrid.read()),
      shifts: differences("calendars", calendars, calendarRows(calendars, shiftGrid.read())),
      people,
    }).filter(([, changes]) => changes.length > 0);
    const label = `Edit the ${parts.map(([name]) => name).join(", ")}`;
    const changes = parts.flatMap(([, some]) => some);
    if (changes.length > 0) await revise(() => [{ label, changes }]);
  };
  const names = calendars.map(({ id }) => html("option", { value: id }));
  ask({
    title: "Machines, shifts and people",
    hint: "A calendar is a set of shifts. Without any people, every machine has an operator.",
    fields: [
      ...start.nodes,
      machineGrid.node,
      shiftGrid.node,
      crewGrid.node,
      html("datalist", { id: "calendar-names" }, ...names),
    ],
    verb: "Plan again",
    action,
    wide: true,
  });
}
