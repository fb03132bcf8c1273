// The tables of machines and of orders, under the chart.

/** @import { Labels } from "./labels.js" */
/** @import { JobResult, Plan } from "./types.js" */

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
 * @param {Plan} plan
 * @param {Labels} labels
 */
export function machinesTable({ schedule }, labels) {
  const limiting = new Set(
    ["machines", "ovens"].includes(schedule.bottleneck?.kind ?? "") ? schedule.bottleneck?.ids : [],
  );
  const machines = [...schedule.machines].sort((a, b) => b.utilization - a.utilization);
  const hasSetups = machines.some((machine) => machine.setup_time);
  const headings = ["Machine", "Work", ...(hasSetups ? ["Setups"] : []), "Busy"];
  return table(headings, machines, ({ id, busy, setup_time: setups, utilization }) => {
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
 * @param {JobResult} job
 * @param {Labels} labels
 */
function delayCell({ waited_for: delay }, labels) {
  const cause = delay?.machine ?? delay?.skill ?? delay?.tool ?? delay?.job;
  if (!delay || cause === undefined) return html("td", {}, "–");
  const kind = delay.job === undefined ? "" : "order ";
  return html("td", {}, kind, html("bdi", {}, cause), ", ", labels.duration(delay.duration));
}

/**
 * @param {Plan} plan
 * @param {Labels} labels
 */
export function jobsTable({ schedule }, labels) {
  const hasDue = typeof schedule.max_tardiness === "number";
  const hasDelays = schedule.jobs.some((job) => job.waited_for);
  const jobs = schedule.jobs.map((job, index) => ({ ...job, index }));
  jobs.sort((a, b) => (b.tardiness ?? 0) - (a.tardiness ?? 0) || (a.end ?? 0) - (b.end ?? 0));

  /** @param {number | undefined} time */
  const timeCell = (time) => html("td", {}, typeof time === "number" ? labels.time(time) : "–");
  /** @param {JobResult} job */
  const lateCell = ({ tardiness }) =>
    tardiness ? html("td", { class: "late" }, labels.duration(tardiness)) : html("td", {}, "–");
  const headings = ["Order", "Starts", "Ends"];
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
    ...(hasDue ? [lateCell(job)] : []),
    ...(hasDelays ? [delayCell(job, labels)] : []),
  ]);
}
