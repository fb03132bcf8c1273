// What changed: the planner's own edits, and what the last one did to the plan.

/** @import { Edit, Plan, State } from "../types.js" */

import { button, byId, html } from "../dom.js";
import { count, sentence } from "../format.js";
import { addToTooltip } from "../inspect.js";
import { momentInWords } from "./clock.js";
import { keyOf } from "./shop.js";

const MOST_NAMED_JOBS = 8;

/**
 * @param {string} lead
 * @param {string} look
 * @param {{id: string}[]} jobs
 */
function namedJobs(lead, look, jobs) {
  if (jobs.length === 0) return "";
  const more = jobs.length - MOST_NAMED_JOBS;
  const ids = jobs.slice(0, MOST_NAMED_JOBS).map(({ id }) => id);
  const words = sentence(` ${ids.join(", ")}${more > 0 ? ` and ${more} more` : ""}. `);
  return html("span", {}, html("strong", { class: look }, lead), words);
}

/**
 * The service judges both plans by the present due dates. A planner who changes one expects to
 * hear of that order too, so this goes by what each plan said of itself.
 * @param {State} state
 */
function turnedJobs({ plan: { schedule }, wereLate }) {
  const given = schedule.changes?.jobs ?? [];
  const late = new Set(wereLate ?? given.filter((job) => job.was_late).map(({ id }) => id));
  const listed = new Set(given.map(({ id }) => id));
  const turned = schedule.jobs.filter(
    ({ id, tardiness }) => (wereLate || listed.has(id)) && late.has(id) !== Boolean(tardiness),
  );
  return { late: turned.filter((j) => j.tardiness), saved: turned.filter((j) => !j.tardiness) };
}

/** @param {State | undefined} state */
export function showChanges(state) {
  const changes = state?.plan.schedule.changes;
  byId("changes").hidden = !changes;
  if (!state || !changes) return;
  const { late, saved } = turnedJobs(state);
  const counts = [
    changes.moved ? `${count(changes.moved, "operation")} moved` : "No operation moved",
    ...(changes.added ? [`${changes.added} added`] : []),
    ...(changes.removed ? [`${changes.removed} gone`] : []),
  ];
  const isDue = typeof state.plan.schedule.max_tardiness === "number";
  byId("changes").replaceChildren(
    html("span", { class: changes.moved ? "moved-key" : "" }, `${counts.join(", ")}. `),
    namedJobs("Now late:", "late", late),
    namedJobs("Now on time:", "saved", saved),
    isDue && late.length + saved.length === 0 ? "No order became late or on time." : "",
  );
}

/**
 * @param {Element} picture
 * @param {Plan} plan
 * @param {(bar: Element) => string} keyOfBar
 */
export function markMoved(picture, plan, keyOfBar) {
  const moved = new Map(plan.schedule.changes?.operations.map((move) => [keyOf(move), move]));
  if (moved.size === 0) return;
  for (const bar of picture.querySelectorAll(".segment")) {
    const was = moved.get(keyOfBar(bar))?.previous;
    if (!was) continue;
    const unit = was.unit > 1 ? `${was.machine} #${was.unit}` : was.machine;
    (bar.closest(".load") ?? bar).classList.add("moved");
    addToTooltip(bar, sentence(`Moved from ${unit}, ${momentInWords(plan, was.start)}`));
  }
}

/**
 * @param {Edit[]} edits
 * @param {(edit: Edit) => unknown} takeBack
 */
export function showEdits(edits, takeBack) {
  const items = edits.map((edit) => {
    const label = sentence(edit.label);
    const name = { "aria-label": `Take back: ${label}`, title: "Take back" };
    return html("li", {}, html("span", {}, label), button("×", () => takeBack(edit), name));
  });
  byId("edits-panel").hidden = edits.length === 0;
  byId("edits").replaceChildren(...items);
}
