// The plans that were on view, for undo and redo. They outlast a reload.

/** @import { Form, State } from "./types.js" */
/** @import { Work } from "./storage.js" */

import { byId, enable } from "./dom.js";
import { loadWork, saveWork } from "./storage.js";

const MOST_STATES = 50;
const MOST_BYTES = 50_000_000; // of their answers; the last two states always stay

/** @returns {Work} */
const noWork = () => ({ states: [], position: -1, draft: null });

let work = noWork();
let lastId = 0;

function showButtons() {
  const { states, position } = work;
  enable("undo", position > (work.draft ? -1 : 0));
  enable("redo", position < states.length - 1);
  byId("undo").title = position > 0 ? `Undo: ${states[position].label}` : "";
  byId("redo").title = states[position + 1] ? `Redo: ${states[position + 1].label}` : "";
}

/** An example as it came is no work of the planner's, so nothing is kept of it. */
async function save() {
  showButtons();
  const { states, draft } = work;
  const isUntouched = !draft && states.length <= 1 && states[0]?.form.source.example !== undefined;
  const note = byId("saved");
  const saving = work;
  note.ariaBusy = "true";
  try {
    await saveWork(isUntouched ? null : saving);
    note.textContent = "Your work stays in this browser.";
  } catch {
    note.textContent = "This browser cannot keep your work; download it before you leave.";
  }
  if (work === saving) note.ariaBusy = "false";
}

/** @param {Partial<Work>} change */
function update(change) {
  work = { ...work, ...change };
  return save();
}

/** @returns {State | undefined} */
export function lastState() {
  return work.states[work.position];
}

/** @returns {State | undefined} that of the plan on view, if the form still says the same */
export function currentState() {
  return work.draft ? undefined : lastState();
}

/**
 * @param {Omit<State, "id">} fresh
 * @param {boolean} [replaces] the last state, rather than following it
 */
export function addState(fresh, replaces = false) {
  lastId = Math.max(lastId + 1, Date.now());
  const states = [...work.states.slice(0, work.position + (replaces ? 0 : 1))];
  states.push({ ...fresh, id: lastId });
  const bytes = () => states.reduce((sum, { plan }) => sum + plan.answer.size, 0);
  while (states.length > MOST_STATES || (states.length > 2 && bytes() > MOST_BYTES)) states.shift();
  update({ states, position: states.length - 1, draft: null });
  return states[states.length - 1];
}

/** @param {Form} draft */
export function setDraft(draft) {
  update({ draft });
}

/**
 * The first step back from a form without a plan leads to the last plan.
 * @param {-1 | 0 | 1} direction
 * @returns {State | undefined}
 */
export function travel(direction) {
  const position = work.draft && direction < 0 ? work.position : work.position + direction;
  if (!work.states[position]) return undefined;
  update({ position, draft: null });
  return work.states[position];
}

/** Goes back one state, which cannot be redone. */
export function dropState() {
  if (work.position > 0) {
    update({ states: work.states.slice(0, work.position), position: work.position - 1 });
  }
  return lastState();
}

/** @returns {Promise<Form | null>} the draft, if there was one */
export async function loadHistory() {
  work = (await loadWork().catch(() => undefined)) ?? noWork();
  showButtons();
  return work.draft;
}

export function clearHistory() {
  work = noWork();
  showButtons();
  return saveWork(null).catch(() => {}); // then nothing was stored either
}
