// Makespan against operators. Each point is a button that plans with that many.

/** @import { Frontier, Plan, Point, Shop } from "./types.js" */

import { json, Latest, post, problemOf } from "./api.js";
import { byId, onResize, svg } from "./dom.js";
import { count, duration, sentence } from "./format.js";

const HEIGHT = 200;
const TOP = 24;
const BOTTOM = 162;
const LABEL_ROOM = 58; // pixels

const plot = byId("frontier");
const note = byId("frontier-note");
const loading = new Latest();

/** @type {{request: string, frontier: Frontier} | null} */
let known = null;

/** @type {Plan | null} */
let plan = null;

/** @type {(operators: number) => void} */
let choose = () => {};

/**
 * @param {Point} point
 * @param {Shop} shop
 */
function describe({ operators, makespan }, shop) {
  return `${count(operators, "operator")}: ${duration(makespan, shop)}`;
}

/**
 * @param {Point} point
 * @param {{x: number, y: number, slot: number, labelled: boolean, chosen: boolean}} place
 * @param {Shop} shop
 */
function pointButton(point, { x, y, slot, labelled, chosen }, shop) {
  const centred = { x, "text-anchor": "middle" };
  const element = svg(
    "g",
    { class: "point", role: "button", tabindex: -1, "aria-pressed": String(chosen) },
    svg("title", {}, describe(point, shop)),
    svg("rect", { x: x - slot / 2, y: 1, width: slot, height: BOTTOM + 20, rx: 4 }),
  );
  if (slot >= 8 || labelled) element.append(svg("circle", { cx: x, cy: y, r: slot < 16 ? 2 : 4 }));
  if (slot >= 22 || labelled) {
    element.append(svg("text", { ...centred, y: BOTTOM + 15 }, String(point.operators)));
  }
  if (labelled) {
    const length = duration(point.makespan, shop.start ? shop : {}, 2);
    element.append(svg("text", { ...centred, y: y - 11 }, length));
  }
  element.addEventListener("click", () => choose(point.operators));
  return element;
}

function draw() {
  if (!known || !plan || known.frontier.points.length === 0) return;
  const { points } = known.frontier;
  const { shop, schedule } = plan;
  const width = Math.max(plot.clientWidth, 240);
  const slot = Math.min((width - 40) / points.length, 120);
  const longest = points.reduce((most, point) => Math.max(most, point.makespan), 0) || 1;
  const x = (/** @type {number} */ i) => width / 2 + slot * (i + 0.5 - points.length / 2);
  const y = (/** @type {Point} */ point) => BOTTOM - ((BOTTOM - TOP) * point.makespan) / longest;

  const last = points.length - 1;
  const chosen = points.findIndex((point) => point.operators === schedule.operators);
  const named = chosen < 0 ? last : chosen;
  const every = Math.ceil(LABEL_ROOM / slot);
  const buttons = points.map((point, i) => {
    const labelled = i === named || (i % every === 0 && Math.abs(i - named) >= every);
    return pointButton(point, { x: x(i), y: y(point), slot, labelled, chosen: i === chosen }, shop);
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

/**
 * @param {Frontier} frontier
 * @param {Plan} shown
 */
function explain({ points, warnings = [] }, { schedule }) {
  const lead = "The shortest makespan with each number. Click one to plan with it.";
  const enough = points.find((point) => point.makespan === schedule.makespan);
  const fewer = enough && enough.operators < schedule.operators;
  note.textContent = [
    points.length > 0 ? lead : "",
    fewer ? `This plan uses ${schedule.operators}; ${enough.operators} can finish as early.` : "",
    ...warnings.map(sentence),
  ].join(" ");
}

/**
 * @param {Plan} next
 * @param {Shop} base the shop before the controls were applied
 */
export async function showFrontier(next, base) {
  plan = next;
  const signal = loading.start();
  const request = JSON.stringify({
    ...next.shop,
    operators: Array.isArray(base.operators) ? base.operators : undefined,
    options: { ...next.shop.options, balance: undefined },
  });
  if (known?.request !== request) {
    known = null;
    plot.replaceChildren();
    note.textContent = "Trying each number of operators…";
    try {
      const response = await post("v1/frontier", json(request), {}, signal);
      known = { request, frontier: await response.json() };
    } catch (error) {
      if (!signal.aborted) note.textContent = sentence(problemOf(error).detail);
      return;
    }
  }
  explain(known.frontier, next);
  draw();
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
