// The tables of machines, people, tools and orders, under the chart.

/** @import { Labels } from "./labels.js" */
/** @import { Cause, JobResult, Plan, Usage } from "./types.js" */

import { momentInWords } from "./board/clock.js";
import { button, byId, html } from "./dom.js";
import { percent } from "./format.js";
import { holdJob } from "./inspect.js";

const MOST_ROWS = 500;

/**
 * @template Item
 * @param {string[]} headings
 * @param {Item[]} items
 * @param {(item: Item) => HTMLElement[]} cells
 */
function table(headings, items, cells) {
  const head = html("tr", {}, ...headings.map((text) => html("th", { scope: "col" }, text)));
  const rows = items.slice(0, MOST_ROWS).map((item) => html("tr", {}, ...cells(item)));
  const note = `The first ${MOST_ROWS} of ${items.length}; the JSON download has them all.`;
  return [
    html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows)),
    ...(items.length > MOST_ROWS ? [html("p", { class: "hint" }, note)] : []),
  ];
}

/**
 * How busy each machine, person or tool is.
 * @param {"Machine" | "Person" | "Tool"} noun
 * @param {Usage[]} usages
 * @param {string[]} bottleneck the ids among them that hold the plan up
 * @param {Labels} labels
 */
export function usageTable(noun, usages, bottleneck, labels) {
  const limiting = new Set(bottleneck);
  const sorted = [...usages].sort((a, b) => b.utilization - a.utilization);
  const hasSetups = usages.some((usage) => usage.setup_time);
  const headings = [noun, noun === "Tool" ? "In use" : "Work", ...(hasSetups ? ["Setups"] : [])];
  return table([...headings, "Busy"], sorted, ({ id, busy, setup_time: setups, utilization }) => {
    const bar = html("span", { class: limiting.has(id) ? "limiting" : "" });
    bar.style.width = `${Math.min(utilization, 1) * 100}%`;
    return [
      html("th", { scope: "row" }, html("bdi", {}, id)),
      html("td", {}, labels.duration(busy)),
      ...(hasSetups ? [html("td", {}, setups ? labels.duration(setups) : "–")] : []),
      html("td", { class: "share" }, html("div", {}, bar), percent(utilization)),
    ];
  });
}

/** @param {number} index */
function followJob(index) {
  holdJob(String(index));
  byId("chart-frame").scrollIntoView({ block: "nearest" });
}

/**
 * @param {Cause | undefined} cause
 * @returns {string | undefined} what an order waited for
 */
export function causeInWords({ skill, tool, machine, job } = {}) {
  if (skill !== undefined) return `someone for ${skill}`;
  return tool ?? machine ?? (job === undefined ? undefined : `order ${job}`);
}

/**
 * @param {JobResult} job
 * @param {Labels} labels
 */
function delayCell({ waited_for: delay }, labels) {
  const cause = causeInWords(delay);
  if (!delay || cause === undefined) return html("td", {}, "–");
  return html("td", {}, html("bdi", {}, cause), ", ", labels.duration(delay.duration));
}

/**
 * The board opens its dialog for a button with data-order.
 * @param {Plan} plan
 * @param {JobResult & {index: number}} result
 */
function dueCell(plan, { id, index }) {
  const { due, weight } = plan.shop.jobs?.[index] ?? {};
  const when = due === undefined || due === null ? "Set…" : momentInWords(plan, due);
  const words = (weight ?? 1) > 1 ? `${when}, priority ${weight}` : when;
  const title = "Change the due date or the priority";
  return html("td", {}, html("button", { class: "link", "data-order": id, title }, words));
}

/**
 * @param {Plan} plan
 * @param {Labels} labels
 */
export function jobsTable(plan, labels) {
  const { schedule } = plan;
  const hasDue = typeof schedule.max_tardiness === "number";
  const hasDelays = schedule.jobs.some((job) => job.waited_for);
  const jobs = schedule.jobs.map((job, index) => ({ ...job, index }));
  jobs.sort((a, b) => (b.tardiness ?? 0) - (a.tardiness ?? 0) || (a.end ?? 0) - (b.end ?? 0));

  /** @param {number | undefined} time */
  const timeCell = (time) => html("td", {}, typeof time === "number" ? labels.time(time) : "–");
  /** @param {JobResult} job */
  const lateCell = ({ tardiness }) =>
    tardiness ? html("td", { class: "late" }, labels.duration(tardiness)) : html("td", {}, "–");
  const headings = ["Order", "Starts", "Ends", "Due"];
  if (hasDue) headings.push("Late by");
  if (hasDelays) headings.push("Waited longest for");
  return table(headings, jobs, (job) => [
    html(
      "th",
      { scope: "row" },
      button(html("bdi", {}, job.id), () => followJob(job.index), { class: "link" }),
    ),
    timeCell(job.start),
    timeCell(job.end),
    dueCell(plan, job),
    ...(hasDue ? [lateCell(job)] : []),
    ...(hasDelays ? [delayCell(job, labels)] : []),
  ]);
}
