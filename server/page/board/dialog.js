// The dialog in which each change to the plan is typed. It stays open while the service plans, and
// shows a refusal above its buttons.

/** @import { Attributes } from "../dom.js" */
/** @import { Plan } from "../types.js" */

import { problemOf } from "../api.js";
import { byId, find, html, onClick } from "../dom.js";
import { sentence } from "../format.js";
import { cancel } from "../session.js";
import { timeOfWall, wallTime } from "./clock.js";

const dialog = find("ask-dialog", HTMLDialogElement);
const submit = find("ask-submit", HTMLButtonElement);

/** @type {() => Promise<unknown>} */
let action = () => Promise.resolve();

let fieldCount = 0;

/**
 * @param {unknown} error
 * @returns {string} a sentence, without the places in a JSON that the planner did not write
 */
export function refusalOf(error) {
  const { detail, errors } = problemOf(error);
  const reason = sentence(errors?.[0]?.detail ?? detail).replace(/\.$/, "");
  return `Nothing was changed: ${reason}.`;
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  control.id = `ask-${++fieldCount}`;
  return html("div", { class: "field" }, html("label", { for: control.id }, label), control);
}

/**
 * @param {string | number} value
 * @param {Attributes} attributes
 */
export function input(value, attributes = {}) {
  return html("input", { value, autocomplete: "off", ...attributes });
}

/**
 * @param {string[]} labels
 * @param {number} chosen
 */
export function choice(labels, chosen = 0) {
  const select = html("select");
  for (const label of labels) select.append(html("option", {}, label));
  select.selectedIndex = Math.max(chosen, 0);
  return select;
}

/**
 * A date and time in a dated shop, and else a number.
 * @param {Plan} plan
 * @param {string} label
 * @param {number} time
 */
export function timeField(plan, label, time) {
  const dated = Boolean(plan.shop.start);
  const control = dated
    ? input(wallTime(plan, time), { type: "datetime-local", required: "" })
    : input(time, { type: "number", step: "any", min: 0, required: "" });
  const typed = () => (dated ? timeOfWall(plan, control.value) : control.valueAsNumber);
  const read = () => (control.value === control.defaultValue ? time : typed());
  return { node: field(label, control), read };
}

/**
 * @param {object} question
 * @param {string} question.title
 * @param {string} question.hint
 * @param {Node[]} question.fields
 * @param {string} question.verb on the button
 * @param {() => Promise<unknown>} question.action it may throw a refusal
 * @param {boolean} [question.wide]
 */
export function ask(question) {
  ({ action } = question);
  byId("ask-heading").textContent = sentence(question.title);
  byId("ask-hint").textContent = sentence(question.hint);
  byId("ask-fields").replaceChildren(...question.fields);
  byId("ask-refusal").textContent = "";
  submit.textContent = question.verb;
  dialog.classList.toggle("wide", question.wide === true);
  dialog.showModal();
}

byId("ask-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  if (dialog.ariaBusy === "true") return;
  const verb = submit.textContent;
  submit.textContent = "Planning…";
  byId("ask-refusal").textContent = "";
  dialog.ariaBusy = "true";
  try {
    await action();
    dialog.ariaBusy = "false";
    dialog.close();
  } catch (error) {
    dialog.ariaBusy = "false";
    byId("ask-refusal").textContent = refusalOf(error);
    submit.textContent = verb;
  }
});
dialog.addEventListener("close", () => {
  if (dialog.ariaBusy === "true") cancel();
});
onClick("ask-cancel", () => dialog.close());
