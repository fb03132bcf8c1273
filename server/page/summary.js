// The figures of a plan, its bottleneck and its warnings.

/** @import { Goal, Plan, Shop } from "./types.js" */

import { byId, html } from "./dom.js";
import { count, number, percent, sentence } from "./format.js";
import { gapShare, goalLabel, leadingGoal } from "./goals.js";
import { Labels } from "./labels.js";
import { remedyButtons } from "./remedies.js";
import { causeInWords, jobsTable, usageTable } from "./tables.js";

/**
 * @param {string} name
 * @param {string} label
 * @param {Node | string} value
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

/**
 * @param {Goal} goal the leading one
 * @param {Plan} plan
 * @param {Labels} labels
 */
function verdict(goal, { schedule }, labels) {
  if (schedule.status === "optimal") return html("span", { class: "tag good" }, "Proven optimal");
  if (gapShare(goal) === 0) return html("span", { class: "tag good" }, "Proven least");
  const caution = { class: "tag caution" };
  if (goal.lower_bound <= 0) return html("span", caution, "Best found, not proven");
  const gap = labels.duration(goal.value - goal.lower_bound);
  const best = goal.name === "makespan" ? "from the shortest" : "above the least";
  return html("span", caution, "At most ", gap, ` (${percent(gapShare(goal))}) ${best}`);
}

/**
 * @param {Plan} plan
 * @param {Labels} labels
 * @param {Node[]} note
 */
function finishFigure({ schedule, shop }, labels, note) {
  const length = labels.duration(schedule.makespan);
  if (!shop.start || schedule.makespan === 0) return figure("finish", "Makespan", length, ...note);
  return figure("finish", "Finishes", labels.time(schedule.makespan), ...note, " after ", length);
}

/**
 * The leading goal with its gap, and the finish if that is another.
 * @param {Plan} plan
 * @param {Labels} labels
 */
function goalFigures(plan, labels) {
  const goal = leadingGoal(plan.schedule.goals);
  const note = goal ? [verdict(goal, plan, labels)] : [];
  if (!goal || goal.name === "makespan" || goal.name === "operators") {
    return [finishFigure(plan, labels, note)];
  }
  const label = goalLabel(goal.name, plan.shop);
  const leading = figure("goal", label, labels.duration(goal.value), ...note);
  return [leading, finishFigure(plan, labels, [])];
}

/**
 * @param {Plan} plan
 * @param {Labels} labels
 */
function lateFigure({ schedule }, labels) {
  const worst = schedule.max_tardiness;
  if (typeof worst !== "number") return figure("late", "Late orders", "–", "no due dates");
  const late = schedule.jobs.filter((job) => job.tardiness).length;
  const note = late ? ["worst by ", labels.duration(worst)] : ["all on time"];
  const element = figure("late", "Late orders", `${late} of ${schedule.jobs.length}`, ...note);
  element.classList.toggle("alert", late > 0);
  return element;
}

/**
 * Pauses are the interruptions that a calendar forces, so they are not held against the plan.
 * @param {Plan} plan
 */
function interruptionFigure({ schedule: { interruptions, pauses, segments } }) {
  const note = pauses
    ? `and ${count(pauses, "pause")} for shifts or downtime`
    : `in ${count(segments.length - interruptions, "operation")}`;
  return figure("interruptions", "Interruptions", number(interruptions - pauses), note);
}

/**
 * @param {Plan} plan
 * @param {Labels} labels
 */
function plantFigures({ schedule: { machines, operators, technicians, setups = [] } }, labels) {
  const mean = machines.reduce((sum, { utilization }) => sum + utilization, 0) / machines.length;
  const over = `mean of ${count(machines.length, "machine")}`;
  const crew = technicians ? `at most, and ${count(technicians, "technician")}` : "at most";
  const figures = [
    figure("utilisation", "Utilisation", percent(mean || 0), over),
    figure("operators", "Operators at work", String(operators), crew),
  ];
  if (setups.length === 0) return figures;
  const time = labels.duration(setups.reduce((sum, { start, end }) => sum + end - start, 0));
  const changes = new Set(setups.map(({ job, operation }) => JSON.stringify([job, operation])));
  return [figure("setups", "Setups", number(changes.size), time, " in all"), ...figures];
}

/** @param {Plan} plan */
function showBottleneck({ schedule }) {
  const reason = schedule.makespan > 0 ? (schedule.bottleneck?.detail ?? "") : "";
  const lead = schedule.makespan === schedule.lower_bound ? "Why not sooner?" : "Bottleneck:";
  byId("bottleneck").hidden = reason === "";
  byId("bottleneck").replaceChildren(html("strong", {}, lead), " ", sentence(reason));
}

/**
 * What most of the late orders waited for longest, and how many did.
 * @param {Plan} plan
 */
function showDelays({ schedule }) {
  const late = schedule.jobs.filter((job) => job.tardiness);
  /** @type {Map<string, number>} */
  const causes = new Map();
  for (const { waited_for: delay } of late) {
    const cause = causeInWords(delay);
    if (cause !== undefined) causes.set(cause, (causes.get(cause) ?? 0) + 1);
  }
  const ranked = [...causes].sort((a, b) => b[1] - a[1]).slice(0, 3);
  const named = ranked.map(([cause, orders]) => `${cause} (${count(orders, "order")})`);
  const text =
    late.length > 1
      ? `The late orders waited longest for ${named.join(", ")}.`
      : `${late[0]?.id} waited longest for ${ranked[0]?.[0]}.`;
  byId("delays").hidden = causes.size === 0;
  byId("delays").replaceChildren(html("strong", {}, "Why late?"), " ", sentence(text));
}

/**
 * @param {Shop} shop
 * @param {string[]} wanted
 * @returns {string[]} the crews that have one of those skills
 */
function skilled({ operators }, wanted) {
  return (Array.isArray(operators) ? operators : [])
    .filter(({ skills }) => skills?.some((skill) => wanted.includes(String(skill))))
    .map(({ id }) => String(id));
}

/** @param {string[]} warnings */
function showWarnings(warnings) {
  const items = warnings.map((text) => html("li", {}, sentence(text), ...remedyButtons(text)));
  const offersChoice = items.some((item) => item.querySelector("button"));
  byId("warnings").hidden = warnings.length === 0;
  byId("warnings").toggleAttribute("open", warnings.length <= 3 || offersChoice);
  byId("warning-count").textContent = count(warnings.length, "warning");
  byId("warning-list").replaceChildren(...items);
}

/**
 * @param {Plan} plan
 * @param {AbortSignal} signal
 * @returns {Promise<string>} the result in a few words, for a screen reader
 */
export async function showSummary(plan, signal) {
  const labels = new Labels();
  const figures = [
    ...goalFigures(plan, labels),
    lateFigure(plan, labels),
    interruptionFigure(plan),
    ...plantFigures(plan, labels),
  ];
  const { machines, crews = [], tools = [], bottleneck } = plan.schedule;
  /** @param {...string} kinds */
  const limiting = (...kinds) => (kinds.includes(bottleneck?.kind ?? "") && bottleneck?.ids) || [];
  const usages = {
    machines: usageTable("Machine", machines, limiting("machines", "ovens"), labels),
    people: usageTable("Person", crews, skilled(plan.shop, limiting("skill")), labels),
    tools: usageTable("Tool", tools, limiting("tool"), labels),
  };
  const jobs = jobsTable(plan, labels);
  await labels.fill(plan.shop, signal);

  byId("figures").replaceChildren(...figures);
  for (const [id, parts] of Object.entries(usages)) byId(id).replaceChildren(...parts);
  byId("people-card").hidden = crews.length === 0;
  byId("tools-card").hidden = tools.length === 0;
  byId("jobs").replaceChildren(...jobs);
  showBottleneck(plan);
  showDelays(plan);
  showWarnings(plan.warnings);
  return [...figures[0].children].map((part) => part.textContent).join(" ");
}
