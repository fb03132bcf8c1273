// The makespan, or the sum that the shop minimises, against operators. Each point is a button that
// plans with that many.

/** @import { Frontier, Plan, Point, Shop } from "./types.js" */

import { json, Latest, post, problemOf } from "./api.js";
import { byId, onClick, onResize, svg } from "./dom.js";
import { count, sentence } from "./format.js";
import { goalLabel, leadingGoal } from "./goals.js";
import { Labels } from "./labels.js";

const HEIGHT = 200;
const TOP = 24;
const BOTTOM = 162;
const LABEL_ROOM = 58; // pixels

const plot = byId("frontier");
const note = byId("frontier-note");
const loading = new Latest();

/** @typedef {"makespan" | "total_tardiness" | "total_flow_time"} Measure */

/** @type {{request: string, frontier: Frontier, measure: Measure, words: string[]} | null} */
let known = null;

/** @type {Plan | null} */
let plan = null;

let wanted = ""; // the request for the plan on view

/** @type {(operators: number) => void} */
let choose = () => {};

/**
 * @param {Point} point
 * @param {{x: number, y: number, slot: number, labelled: boolean, chosen: boolean}} place
 * @param {string} value in words
 */
function pointButton(point, { x, y, slot, labelled, chosen }, value) {
  const centred = { x, "text-anchor": "middle" };
  const element = svg(
    "g",
    { class: "point", role: "button", tabindex: -1, "aria-pressed": String(chosen) },
    svg("title", {}, `${count(point.operators, "operator")}: ${value}`),
    svg("rect", { x: x - slot / 2, y: 1, width: slot, height: BOTTOM + 20, rx: 4 }),
  );
  if (slot >= 8 || labelled) element.append(svg("circle", { cx: x, cy: y, r: slot < 16 ? 2 : 4 }));
  if (slot >= 22 || labelled) {
    element.append(svg("text", { ...centred, y: BOTTOM + 15 }, String(point.operators)));
  }
  if (labelled) {
    const short = value.split(" ", plan?.shop.start ? 4 : 1).join(" "); // "1 d 4 h", or "12"
    element.append(svg("text", { ...centred, y: y - 11 }, short));
  }
  element.addEventListener("click", () => choose(point.operators));
  return element;
}

function draw() {
  if (!known || !plan || known.frontier.points.length === 0) return;
  const { frontier, measure, words } = known;
  const { points } = frontier;
  const { schedule } = plan;
  const value = (/** @type {Point} */ point) => point[measure] ?? 0;
  const width = Math.max(plot.clientWidth, 240);
  const slot = Math.min((width - 40) / points.length, 120);
  const longest = points.reduce((most, point) => Math.max(most, value(point)), 0) || 1;
  const x = (/** @type {number} */ i) => width / 2 + slot * (i + 0.5 - points.length / 2);
  const y = (/** @type {Point} */ point) => BOTTOM - ((BOTTOM - TOP) * value(point)) / longest;

  const last = points.length - 1;
  const chosen = points.findIndex((point) => point.operators === schedule.operators);
  const named = chosen < 0 ? last : chosen;
  const every = Math.ceil(LABEL_ROOM / slot);
  const buttons = points.map((point, i) => {
    const labelled = i === named || (i % every === 0 && Math.abs(i - named) >= every);
    const place = { x: x(i), y: y(point), slot, labelled, chosen: i === chosen };
    return pointButton(point, place, words[i]);
  });
  const tabStop = buttons[named];
  tabStop.setAttribute("tabindex", "0");

  const corners = points.map((point, i) => `${x(i)} ${y(point)}`);
  const hadFocus = plot.contains(document.activeElement);
  plot.replaceChildren(
    svg(
      "svg",
      { width, height: HEIGHT, viewBox: `0 0 ${width} ${HEIGHT}`, role: "group" },
      svg("path", { class: "grid", d: `M0 ${BOTTOM + 0.5}H${width}` }),
      svg("path", { class: "line", d: `M${corners.join("L")}` }),
      svg("text", { x: width / 2, y: HEIGHT - 4, "text-anchor": "middle" }, "operators"),
      ...buttons,
    ),
  );
  if (hadFocus) tabStop.focus();
}

function explain() {
  if (!known || !plan) return;
  const { frontier, measure } = known;
  const { points, warnings = [] } = frontier;
  const { schedule, shop } = plan;
  const name = goalLabel(measure, shop).toLowerCase();
  const found = points.every((point) => point.proven) ? "" : " found";
  const lead = `The least ${name}${found} with each number. Click one to plan with it.`;
  const enough = points.find((point) => point.makespan === schedule.makespan);
  const fewer = measure === "makespan" && enough && enough.operators < schedule.operators;
  note.textContent = [
    points.length > 0 ? lead : "",
    fewer ? `This plan uses ${schedule.operators}; ${enough.operators} can finish as early.` : "",
    ...warnings.map(sentence),
  ].join(" ");
}

/**
 * @param {Plan} shown
 * @returns {Measure}
 */
function measureOf({ schedule }) {
  const name = leadingGoal(schedule.goals)?.name;
  return name === "total_tardiness" || name === "total_flow_time" ? name : "makespan";
}

async function load() {
  if (!plan) return;
  const [request, measure, { shop }] = [wanted, measureOf(plan), plan];
  const signal = loading.start();
  byId("frontier-start").hidden = true;
  note.textContent = "Trying each number of operators…";
  try {
    /** @type {Frontier} */
    const frontier = await (await post("v1/frontier", json(request), {}, signal)).json();
    const labels = new Labels();
    const nodes = frontier.points.map((point) => labels.duration(point[measure] ?? 0));
    await labels.fill(shop, signal);
    known = { request, frontier, measure, words: nodes.map((node) => node.data) };
    explain();
    draw();
  } catch (error) {
    if (!signal.aborted) note.textContent = sentence(problemOf(error).detail);
  }
}

/**
 * Where one plan took a whole search, one for each number is made only when it is asked for.
 * @param {Plan} next
 * @param {Shop["operators"]} given before the controls were applied
 */
export function showFrontier(next, given) {
  plan = next;
  wanted = JSON.stringify({
    ...next.shop,
    operators: Array.isArray(given) ? given : undefined,
    options: { ...next.shop.options, balance: undefined },
  });
  byId("frontier-start").hidden = known?.request === wanted;
  if (known?.request === wanted) {
    explain();
    draw();
    return;
  }
  known = null;
  plot.replaceChildren();
  note.textContent = "This takes a search for each number of operators.";
  if (next.schedule.status === "optimal") load();
}

/** Frees the server's worker for a plan that matters more. */
export function abandonFrontier() {
  loading.abort();
  if (!known) note.textContent = "";
}

/** @param {(operators: number) => void} onChoose */
export function watchFrontier(onChoose) {
  choose = onChoose;
  onResize(plot, draw);
  onClick("frontier-start", load);
  plot.addEventListener("keydown", (event) => {
    const point = event.target;
    if (!(point instanceof SVGElement)) return;
    if (event.key === "Enter" || event.key === " ") {
      point.dispatchEvent(new MouseEvent("click"));
    } else if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
      const next = event.key === "ArrowLeft" ? point.previousSibling : point.nextSibling;
      if (next instanceof SVGGElement) next.focus();
    } else {
      return;
    }
    event.preventDefault();
  });
}
