// The board's buttons and keys, and the bar that they act on.

/** @import { Edit, OperationName, Plan, State } from "../types.js" */

import { byId, enable, onClick } from "../dom.js";
import { count, sentence } from "../format.js";
import { onPicture } from "../gantt.js";
import { currentState, lastState, travel } from "../history.js";
import { currentBar, goToBar, WORK } from "../inspect.js";
import { onState, restore, revise, solve } from "../session.js";
import { askAboutAbsence } from "./absence.js";
import { copyAxis } from "./axis.js";
import { markMoved, showChanges, showEdits } from "./changes.js";
import { refusalOf } from "./dialog.js";
import { openDispatch } from "./dispatch.js";
import { watchBarDrag } from "./drag.js";
import { clearImprovements, findImprovements } from "./improvements.js";
import { askToMove, move } from "./move.js";
import { askAboutOrder } from "./order.js";
import { unpin } from "./pins.js";
import { askAboutPlant } from "./plant.js";
import { askForDelivery, showOffer } from "./quote.js";
import { findOperation, idOf, inWords, jobsOf, keyOf, segmentsOf } from "./shop.js";

/** @type {Record<string, string>} the button that each key presses, in the chart */
const KEYS = { m: "move", u: "unpin", o: "change-order", d: "absence", n: "ask-delivery" };

const frame = byId("chart-frame");

/** @type {{plan: Plan, nameOf: (segment: Element) => OperationName} | undefined} of the picture */
let drawn;

/** @type {OperationName[]} one operation, or the members of a load */
let selected = [];

/** @param {string} message "" for none */
function showRefusal(message) {
  byId("refusal-text").textContent = message;
  byId("refusal").hidden = message === "";
}

/** @param {Promise<unknown>} revision */
function attempt(revision) {
  showRefusal("");
  return revision.catch((error) => showRefusal(refusalOf(error)));
}

/** @param {Element} bar */
function namesOf(bar) {
  const segments = bar.matches(".load") ? [...bar.querySelectorAll(".segment")] : [bar];
  return drawn ? segments.map(drawn.nameOf) : [];
}

function showSelection() {
  const plan = currentState()?.plan;
  selected = selected.filter((name) => plan && segmentsOf(plan, name).length > 0);
  const keys = new Set(selected.map(keyOf));
  for (const bar of frame.querySelectorAll(WORK)) {
    const isSelected = keys.size > 0 && namesOf(bar).some((name) => keys.has(keyOf(name)));
    bar.classList.toggle("selected", isSelected);
  }
  const [first, second] = selected;
  const words = second ? `Load of ${count(keys.size, "order")}` : first && inWords(first);
  byId("selection").textContent = sentence(words ?? "Click or drag a bar");
  enable("move", selected.length > 0);
  enable("change-order", selected.length > 0);
  enable("unpin", selected.some((name) => plan && findOperation(plan.shop, name)?.pinned));
}

/** @param {Element | null | undefined} element a bar, or a part of one */
function select(element) {
  const bar = element?.closest(WORK);
  selected = bar ? namesOf(bar) : [];
  showSelection();
}

/**
 * @param {Element} picture
 * @param {Plan} plan
 */
function takePicture(picture, plan) {
  const jobs = jobsOf(plan.shop);
  const nameOf = (/** @type {Element} */ segment) => {
    const job = Number(segment.getAttribute("data-job"));
    const at = Number(segment.getAttribute("data-operation"));
    return { job: idOf(jobs[job], job), operation: idOf(jobs[job].operations?.[at] ?? {}, at) };
  };
  drawn = { plan, nameOf };
  markMoved(picture, plan, (segment) => keyOf(nameOf(segment)));
  showSelection();
}

/** @param {Plan} plan */
function askAboutSelectedAbsence(plan) {
  const pieces = selected.length > 0 ? segmentsOf(plan, selected[0]) : [];
  const { machine, start, end } = pieces[0] ?? { ...plan.schedule.segments[0], start: 0 };
  const crew = frame.querySelector(".selected")?.closest(".row")?.getAttribute("data-crew");
  const { operators } = plan.shop;
  const person = crew && Array.isArray(operators) ? String(operators[Number(crew)].id) : undefined;
  askAboutAbsence(plan, { id: person ?? machine, isPerson: Boolean(person), start, end: end ?? 1 });
}

/** @type {Record<string, (state: State) => unknown>} by the id of its button */
const ACTIONS = {
  move: ({ plan }) => askToMove(plan, selected),
  unpin: ({ plan, form }) => attempt(revise(() => [unpin(plan, form.edits, selected)])),
  "change-order": ({ plan }) => askAboutOrder(plan, selected[0].job),
  absence: ({ plan }) => askAboutSelectedAbsence(plan),
  "ask-delivery": ({ plan }) => askForDelivery(plan),
  "edit-plant": ({ plan }) => askAboutPlant(plan),
  "open-dispatch": ({ plan }) => openDispatch(plan),
  "improvements-start": ({ plan }) =>
    findImprovements(plan, (edit, manner) => attempt(revise(() => [edit], manner))),
};

/**
 * @param {Edit} edit
 * @param {Edit[]} edits
 */
function takeBack(edit, edits) {
  byId("solve").focus();
  if (!currentState()) return solve(edits.filter((other) => other !== edit));
  const label = `Take back: ${edit.label}`;
  return attempt(revise(() => [{ label, changes: [] }], { without: edit }));
}

/** @param {KeyboardEvent} event */
function onChartKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const id = KEYS[event.key.toLowerCase()];
  if (event.key === "Escape") select(null);
  else if (currentBar() && (id || /^Arrow/.test(event.key))) select(currentBar());
  if (!id) return;
  event.preventDefault();
  byId(id).click();
}

/** @param {KeyboardEvent} event */
function onUndoKey(event) {
  const key = event.key.toLowerCase();
  const { target } = event;
  const isTyping = target instanceof Element && target.closest("input, textarea, dialog");
  if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  restore(travel(key === "y" || event.shiftKey ? 1 : -1));
}

function watchSelection() {
  byId("chart").addEventListener("click", ({ target }) => {
    select(target instanceof Element ? target : null);
  });
  byId("chart").addEventListener("dblclick", () => byId("move").click());
  frame.addEventListener("keydown", onChartKey);

  // After a dialog or a new picture, the arrow keys go on from the selected bar.
  const resume = (/** @type {KeyboardEvent} */ { key }) => {
    if (/^Arrow/.test(key) && !currentBar()) goToBar(frame.querySelector(".selected"));
  };
  frame.addEventListener("keydown", resume, { capture: true });
}

export function watchBoard() {
  onPicture(takePicture);
  onPicture(copyAxis);
  onState((state, edits) => {
    showRefusal("");
    showEdits(edits, (edit) => takeBack(edit, edits));
    showChanges(state);
    showOffer(state);
    clearImprovements();
    byId("back").hidden = state !== undefined || !lastState();
    for (const id of ["edit-plant", "save-shop"]) enable(id, state !== undefined);
  });
  for (const [id, action] of Object.entries(ACTIONS)) {
    onClick(id, () => {
      const state = currentState();
      if (state) action(state);
      else showRefusal("The shop has changed. Press Plan first.");
    });
  }
  onClick("undo", () => restore(travel(-1)));
  onClick("back", () => restore(travel(0)));
  onClick("redo", () => restore(travel(1)));
  onClick("refusal-close", () => showRefusal(""));
  document.addEventListener("keydown", onUndoKey);
  byId("jobs").addEventListener("click", ({ target }) => {
    const id = target instanceof HTMLElement ? target.dataset.order : undefined;
    const plan = currentState()?.plan;
    if (plan && id !== undefined) askAboutOrder(plan, id);
  });
  watchSelection();
  watchBarDrag(
    (bar) => drawn && { plan: drawn.plan, names: namesOf(bar) },
    (names, place) => {
      selected = names;
      showSelection();
      return attempt(move(names, place));
    },
  );
}
