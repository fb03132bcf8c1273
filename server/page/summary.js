// The figures of a plan, its bottleneck, and the tables of machines and orders.

/** @import { JobResult, Plan, Schedule } from "./types.js" */

import { button, byId, html } from "./dom.js";
import { count, duration, moment, percent, sentence } from "./format.js";
import { holdJob } from "./inspect.js";

const MOST_ROWS = 500;

/**
 * @param {string} name
 * @param {string} label
 * @param {string} value
 * @param {...(Node | string)} note
 */
function figure(name, label, value, ...note) {
  return html(
    "div",
    { id: `figure-${name}` },
    html("dt", {}, label),
    html("dd", { class: "value" }, value),
    html("dd", { class: "hint" }, ...note),
  );
}

/** @param {Plan} plan */
function verdict({ schedule, shop }) {
  if (schedule.status === "optimal") return html("span", { class: "tag good" }, "Proven optimal");
  const gap = schedule.makespan - schedule.lower_bound;
  const words =
    gap > 0
      ? `At most ${duration(gap, shop)} (${percent(gap / schedule.makespan)}) from the shortest`
      : "Valid, not proven optimal";
  return html("span", { class: "tag caution" }, words);
}

/** @param {Plan} plan */
function finishFigure(plan) {
  const { schedule, shop } = plan;
  const length = duration(schedule.makespan, shop);
  const last = [...schedule.jobs, ...schedule.maintenance].find(
    (span) => span.end === schedule.makespan,
  );
  if (!last?.end_at) return figure("finish", "Makespan", length, verdict(plan));
  const finish = moment(last.end, last.end_at);
  return figure("finish", "Finishes", finish, verdict(plan), ` after ${length}`);
}

/** @param {Plan} plan */
function lateFigure({ schedule, shop }) {
  const worst = schedule.max_tardiness;
  if (typeof worst !== "number") return figure("late", "Late orders", "–", "no due dates");
  const late = schedule.jobs.filter((job) => job.tardiness).length;
  const note = late ? `worst by ${duration(worst, shop)}` : "all on time";
  const element = figure("late", "Late orders", `${late} of ${schedule.jobs.length}`, note);
  element.classList.toggle("alert", late > 0);
  return element;
}

/** @param {Schedule} schedule */
function otherFigures({ interruptions, segments, machines, operators, technicians }) {
  const operations = count(segments.length - interruptions, "operation");
  const mean = machines.reduce((sum, { utilization }) => sum + utilization, 0) / machines.length;
  const over = `mean of ${count(machines.length, "machine")}`;
  const crew = technicians ? `at most, and ${count(technicians, "technician")}` : "at most";
  return [
    figure("interruptions", "Interruptions", String(interruptions), `in ${operations}`),
    figure("utilisation", "Utilisation", percent(mean || 0), over),
    figure("operators", "Operators at work", String(operators), crew),
  ];
}

/**
 * @template Item
 * @param {string} id
 * @param {string[]} headings
 * @param {Item[]} items
 * @param {(item: Item) => HTMLElement[]} cells
 */
function showTable(id, headings, items, cells) {
  const head = html("tr", {}, ...headings.map((text) => html("th", { scope: "col" }, text)));
  const rows = items.slice(0, MOST_ROWS).map((item) => html("tr", {}, ...cells(item)));
  byId(id).replaceChildren(html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows)));
  if (items.length > MOST_ROWS) {
    const note = `The first ${MOST_ROWS} of ${items.length}; the JSON download has them all.`;
    byId(id).append(html("p", { class: "hint" }, note));
  }
}

/** @param {Plan} plan */
function showMachines({ schedule, shop }) {
  const limiting = new Set(schedule.bottleneck?.kind === "machines" ? schedule.bottleneck.ids : []);
  const machines = [...schedule.machines].sort((a, b) => b.utilization - a.utilization);
  showTable("machines", ["Machine", "Work", "Busy"], machines, ({ id, busy, utilization }) => {
    const bar = html("span", { class: limiting.has(id) ? "limiting" : "" });
    bar.style.width = `${Math.min(utilization, 1) * 100}%`;
    return [
      html("th", { scope: "row" }, html("bdi", {}, id)),
      html("td", {}, duration(busy, shop)),
      html("td", { class: "share" }, html("div", {}, bar), percent(utilization)),
    ];
  });
}

/** @param {Plan} plan */
function showJobs({ schedule, shop }) {
  const hasDue = typeof schedule.max_tardiness === "number";
  const jobs = schedule.jobs.map((job, index) => ({ ...job, index }));
  jobs.sort((a, b) => (b.tardiness ?? 0) - (a.tardiness ?? 0) || (a.end ?? 0) - (b.end ?? 0));

  /** @param {JobResult} job */
  const lateness = ({ tardiness }) =>
    tardiness ? html("td", { class: "late" }, duration(tardiness, shop)) : html("td", {}, "–");
  /** @param {number} index */
  const show = (index) => {
    holdJob(String(index));
    byId("chart-frame").scrollIntoView({ block: "nearest" });
  };
  const headings = ["Order", "Starts", "Ends", ...(hasDue ? ["Late by"] : [])];
  showTable("jobs", headings, jobs, (job) => [
    html(
      "th",
      { scope: "row" },
      button(html("bdi", {}, job.id), () => show(job.index), { class: "link" }),
    ),
    html("td", {}, moment(job.start, job.start_at)),
    html("td", {}, moment(job.end, job.end_at)),
    ...(hasDue ? [lateness(job)] : []),
  ]);
}

/** @param {string[]} warnings */
function showWarnings(warnings) {
  byId("warnings").hidden = warnings.length === 0;
  byId("warnings").toggleAttribute("open", warnings.length <= 3);
  byId("warning-count").textContent = count(warnings.length, "warning");
  byId("warning-list").replaceChildren(...warnings.map((text) => html("li", {}, sentence(text))));
}

/**
 * @param {Plan} plan
 * @returns {string} the result in a few words, for a screen reader
 */
export function showSummary(plan) {
  const { schedule } = plan;
  const finish = finishFigure(plan);
  byId("figures").replaceChildren(finish, lateFigure(plan), ...otherFigures(schedule));

  const reason = schedule.makespan > 0 ? (schedule.bottleneck?.detail ?? "") : "";
  const lead = schedule.makespan === schedule.lower_bound ? "Why not sooner?" : "Bottleneck:";
  byId("bottleneck").hidden = reason === "";
  byId("bottleneck").replaceChildren(html("strong", {}, lead), " ", sentence(reason));

  showWarnings(plan.warnings);
  showMachines(plan);
  showJobs(plan);
  return [...finish.children].map((part) => part.textContent).join(" ");
}
