// From the form to the plan on view. Planning afresh shows a refusal in place of the plan; a
// revision starts from the plan on view, and changes nothing if it is refused.

/** @import { Edit, Form, Manner, Source, State } from "./types.js" */

import { ApiError, Latest, problemOf } from "./api.js";
import { applyEdits } from "./board/edits.js";
import { labelOperators, setControlValues } from "./controls.js";
import { byId } from "./dom.js";
import { fillForm, readForm, readShop, showReading } from "./form.js";
import { abandonFrontier, showFrontier } from "./frontier.js";
import { showChart } from "./gantt.js";
import { addState, currentState, setDraft } from "./history.js";
import { clearProblem, showProblem } from "./problem.js";
import { isWorking, setWorking } from "./progress.js";
import { planFrom } from "./solve.js";
import { showSummary } from "./summary.js";

/** @typedef {(state: State | undefined, edits: Edit[]) => void} Listener */

const solving = new Latest();

/** @type {Edit[]} */
let edits = [];

let isRevising = false;

/** @type {Listener[]} */
const listeners = [];

/** @param {Listener} listener called with each plan that comes on view, and when none does */
export function onState(listener) {
  listeners.push(listener);
}

/** @param {string} message why the plan on view is not that of the form; "" when it is */
function setNotice(message) {
  byId("notice").textContent = message;
  byId("notice").hidden = message === "";
  byId("result").classList.toggle("stale", message !== "");
}

function begin(revises = false) {
  isRevising = revises;
  abandonFrontier();
  setNotice("");
  setWorking(true);
  return solving.start();
}

/** @param {unknown} error */
function fail(error) {
  byId("result").hidden = true;
  byId("status").textContent = "";
  setNotice("");
  setWorking(false);
  showProblem(problemOf(error));
  for (const listener of listeners) listener(undefined, edits);
}

/**
 * @param {State} state
 * @param {boolean} keepsView the rows and the period of the chart
 * @param {AbortSignal} signal
 */
async function show(state, keepsView, signal) {
  edits = state.form.edits;
  const summary = await showSummary(state.plan, signal);
  clearProblem();
  byId("result").hidden = false;
  byId("status").textContent = summary;
  for (const listener of listeners) listener(state, edits);
  await showChart(state.plan, keepsView);
  if (signal.aborted) return;
  setNotice("");
  setWorking(false);
  showFrontier(state.plan, state.operators);
}

/**
 * @param {Edit[]} wanted
 * @param {State | null} from
 * @param {Manner & {label: string}} manner
 * @param {AbortSignal} signal
 * @returns {Promise<Omit<State, "id">>}
 */
async function makeState(wanted, from, manner, signal) {
  const { shop, base, warnings, ...reading } = await readShop(wanted, signal);
  const plan = await planFrom(shop, from?.plan ?? null, manner, signal);
  plan.warnings = [...new Set([...warnings, ...plan.warnings])];
  return {
    label: manner.label,
    form: readForm(wanted),
    reading,
    plan,
    operators: base.operators,
    wereLate: from?.plan.schedule.jobs.filter((job) => job.tardiness).map(({ id }) => id),
    isOffer: manner.route === "v1/quote",
  };
}

/** @param {Edit[]} [wanted] in place of the edits so far */
export async function solve(wanted = edits) {
  const signal = begin();
  edits = wanted;
  try {
    const state = await makeState(edits, null, { label: "Plan afresh" }, signal);
    await show(addState(state), false, signal);
  } catch (error) {
    if (signal.aborted) return;
    setDraft(readForm(edits));
    fail(error);
  }
}

/**
 * Plans again from the plan on view, with the first of the ways that the service accepts. If there
 * is none, it throws the last refusal.
 * @param {(state: State, signal: AbortSignal) => AsyncIterable<Edit> | Edit[]} ways each is one
 *   more edit
 * @param {Manner & {without?: Edit}} [manner]
 */
export async function revise(ways, manner = {}) {
  const from = currentState();
  if (!from || (isWorking() && !isRevising)) {
    throw new ApiError({ code: "stale", detail: "the shop has changed, and has no plan yet" });
  }
  const signal = begin(true);
  const kept = from.form.edits.filter((edit) => edit !== manner.without);
  try {
    let refusal;
    for await (const edit of ways(from, signal)) {
      const wanted = edit.changes.length > 0 ? [...kept, edit] : kept;
      try {
        const state = await makeState(wanted, from, { ...manner, label: edit.label }, signal);
        return await show(addState(state), true, signal);
      } catch (error) {
        if (!["infeasible", "invalid", "undecided"].includes(problemOf(error).code)) throw error;
        refusal = error;
      }
    }
    throw refusal;
  } catch (error) {
    if (signal.aborted) return undefined;
    setControlValues(from.form.controls);
    setNotice("");
    setWorking(false);
    byId("status").textContent = "";
    throw error;
  }
}

/**
 * Adds an edit with which the plan on view stays as it is.
 * @param {State} state the current one
 * @param {Edit[]} all the edits, in place of its own
 * @param {Edit} added what they change in its shop
 */
export function amend(state, all, added) {
  const plan = { ...state.plan, shop: applyEdits(state.plan.shop, [added]).shop };
  const form = { ...state.form, edits: all };
  return restore(addState({ ...state, plan, form, isOffer: false }, true));
}

/** @param {State | undefined} state from the history */
export async function restore(state) {
  if (!state) return;
  const signal = begin();
  try {
    fillForm(state.form);
    labelOperators(state.operators);
    showReading(state.reading);
    await show(state, true, signal);
  } catch (error) {
    if (!signal.aborted) fail(error);
  }
}

/** @param {Promise<Source> | Source} coming */
export async function open(coming) {
  const signal = solving.start();
  try {
    const source = await coming;
    if (signal.aborted) return;
    fillForm({ source });
    await solve([]);
  } catch (error) {
    if (!signal.aborted) fail(error);
  }
}

/** @param {Form} draft */
export function resume(draft) {
  fillForm(draft);
  return solve(draft.edits);
}

/** @param {string} message */
function stop(message) {
  solving.abort();
  setWorking(false);
  setNotice(message);
  byId("status").textContent = message;
}

/** The text of the shop is being edited. */
export function outdate() {
  setDraft(readForm(edits));
  stop("The shop has changed. Press Plan to solve it.");
}

/** A cancelled revision leaves the plan on view as good as it was. */
export function cancel() {
  const state = currentState();
  if (state && isRevising) {
    restore(state);
  } else {
    setDraft(readForm(edits));
    stop("Planning was cancelled.");
  }
}
