// The single changes that would help the plan most, each with a button that makes it.

/** @import { Edit, Improvement, Improvements, Manner, Plan } from "../types.js" */

import { json, Latest, problemOf, search } from "../api.js";
import { button, byId, enable, html } from "../dom.js";
import { count, percent, sentence } from "../format.js";
import { goalLabel } from "../goals.js";
import { Labels } from "../labels.js";
import { startingFrom } from "../solve.js";
import { changesOfPatch } from "./edits.js";

const MOST_NAMED_JOBS = 4;

const note = byId("improvements-note");
const loading = new Latest();

/** @typedef {(edit: Edit, manner: Manner) => unknown} Apply */

/**
 * @param {Improvement} improvement
 * @param {Improvements} all
 * @param {Plan} plan
 * @param {Labels} labels
 */
function gainOf({ goals, late_jobs: late, saved_jobs: saved }, all, plan, labels) {
  const index = Math.max(0, goals.findIndex(({ value }, i) => value < all.goals[i]?.value));
  const [before, after] = [all.goals[index], goals[index]];
  const share = percent((before.value - after.value) / before.value);
  const more = saved.length - MOST_NAMED_JOBS;
  const named = saved.slice(0, MOST_NAMED_JOBS).join(", ") + (more > 0 ? ` and ${more} more` : "");
  return [
    html("span", { class: "tag good" }, `−${share}`),
    ` ${goalLabel(after.name, plan.shop)} `,
    labels.duration(after.value),
    all.late_jobs > 0 ? `; ${count(late, "late order")} in place of ${all.late_jobs}.` : ".",
    saved.length > 0 ? sentence(` Saves ${named}.`) : "",
  ];
}

/**
 * @param {Plan} plan
 * @param {Apply} apply
 */
export async function findImprovements(plan, apply) {
  const signal = loading.start();
  enable("improvements-start", false);
  note.textContent = "Trying one change after another…";
  try {
    const request = json(JSON.stringify(startingFrom(plan.shop, plan)));
    /** @type {Improvements} */
    const all = JSON.parse(await search("v1/improvements", request, () => {}, signal));
    const labels = new Labels();
    const items = all.improvements.map((improvement) => {
      const label = sentence(improvement.detail.replace(/^./, (first) => first.toUpperCase()));
      const edit = () => ({ label, changes: changesOfPatch(plan.shop, improvement.patch) });
      // The figures are those of a search that moved work freely.
      const action = () => apply(edit(), { changeCost: 0 });
      const gain = html("p", { class: "hint" }, ...gainOf(improvement, all, plan, labels));
      const words = html("div", {}, html("strong", {}, label), gain);
      return html("li", {}, words, button("Apply", action, { "aria-label": `Apply: ${label}` }));
    });
    await labels.fill(plan.shop, signal);
    byId("improvements").replaceChildren(...items);
    note.textContent =
      items.length > 0 ? "Each was planned on its own." : "No single change clearly helps.";
  } catch (error) {
    if (signal.aborted) return;
    note.textContent = sentence(problemOf(error).detail);
  }
  enable("improvements-start", true);
}

/** They hold for one plan only. */
export function clearImprovements() {
  loading.abort();
  enable("improvements-start", true);
  note.textContent = "Tries another machine, tool or person, a skill, overtime and shorter setups.";
  byId("improvements").replaceChildren();
}
