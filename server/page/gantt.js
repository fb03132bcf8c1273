// Shows the chart that the server draws, and asks for another when the view changes.

/** @import { Plan, Scale } from "./types.js" */

import { Latest, problemOf, render } from "./api.js";
import { byId, enable, html, onClick, onResize } from "./dom.js";
import { holdJob, inspect, WORK } from "./inspect.js";
import { showLoad } from "./load.js";
import { plotEdges, readScale, timeAt } from "./scale.js";

const PAGE_ROWS = 50;
export const LEAST_DRAG = 8; // pixels

/** The button for each value of the chart's `rows`. */
const ROWS = { machines: "by-machine", jobs: "by-job", people: "by-person", tools: "by-tool" };

const frame = byId("chart-frame");
const chart = byId("chart");
const drawing = new Latest();

/** @type {Plan | null} */
let plan = null;

/** @type {Scale | null} that of the picture on the page */
let scale = null;

let askedWidth = 0;

const view = { rows: "machines", firstRow: 1, from: 0, to: 0, fold: true };

/** @type {((picture: Element, plan: Plan) => void)[]} */
const listeners = [];

/** @param {string} rows */
function hasRows(rows) {
  if (rows === "people") return Boolean(plan?.schedule.assignments?.length);
  return rows !== "tools" || Boolean(plan?.shop.tools?.length);
}

function isZoomed() {
  return plan !== null && (view.from > 0 || view.to < plan.schedule.makespan);
}

/**
 * The chart's parameters for the rows and the period on view.
 * @returns {Record<string, string>}
 */
export function viewParameters() {
  const period = isZoomed() && { from: view.from.toFixed(6), to: view.to.toFixed(6) };
  const rows = { rows: view.rows, first_row: String(view.firstRow) };
  return { format: "svg", ...rows, ...period, fold: String(view.fold) };
}

function frameWidth() {
  return Math.max(320, Math.min(frame.clientWidth, 4000));
}

/** @param {number} rowCount */
function showButtons(rowCount) {
  for (const [rows, id] of Object.entries(ROWS)) {
    byId(id).setAttribute("aria-pressed", String(view.rows === rows));
    byId(id).hidden = !hasRows(rows);
  }
  byId("closed-hours").setAttribute("aria-pressed", String(!view.fold));
  byId("calendar-view").hidden = !plan?.shop.calendars?.length;
  enable("zoom-out", isZoomed());
  enable("zoom-fit", isZoomed());
  enable("earlier", view.from > 0);
  enable("later", view.to < (plan?.schedule.makespan ?? 0));
  byId("pager").hidden = rowCount <= PAGE_ROWS;
  enable("rows-back", view.firstRow > 1);
  enable("rows-next", view.firstRow + PAGE_ROWS <= rowCount);
}

/**
 * @param {string} text
 * @param {Plan} shown
 */
function showPicture(text, shown) {
  const picture = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  chart.replaceChildren(picture);
  inspect(picture);
  scale = readScale(picture);
  showButtons(Number(picture.getAttribute("data-rows")));
  showLoad(shown, scale);
  for (const listener of listeners) listener(picture, shown);
}

async function draw() {
  if (!plan) return;
  const signal = drawing.start();
  askedWidth = frameWidth();
  const size = { width: String(askedWidth), max_rows: String(PAGE_ROWS), heading: "false" };
  frame.setAttribute("aria-busy", "true");
  try {
    const response = await render(plan, { ...viewParameters(), ...size }, signal);
    showPicture(await response.text(), plan);
  } catch (error) {
    if (signal.aborted) return;
    scale = null;
    chart.replaceChildren(html("p", {}, `The chart cannot be drawn. ${problemOf(error).detail}`));
    byId("load").replaceChildren();
  }
  frame.setAttribute("aria-busy", "false");
}

/**
 * @param {Plan} next
 * @param {boolean} keepsView the period and the page of rows, as far as the plan has them
 */
export function showChart(next, keepsView) {
  const { makespan, jobs, machines } = next.schedule;
  const isAlike =
    keepsView &&
    jobs.length >= (plan?.schedule.jobs.length ?? 0) &&
    machines.length === plan?.schedule.machines.length;
  if (isAlike && isZoomed() && view.from < makespan) view.to = Math.min(view.to, makespan);
  else Object.assign(view, { from: 0, to: makespan });
  plan = next;
  if (!isAlike || view.rows === "people" || view.rows === "tools") view.firstRow = 1;
  if (!hasRows(view.rows)) view.rows = "machines";
  holdJob(null);
  return draw();
}

/** @param {(picture: Element, plan: Plan) => void} listener */
export function onPicture(listener) {
  listeners.push(listener);
}

export function chartScale() {
  return scale;
}

/**
 * Shows `length` around `middle`, on whole steps and within the plan.
 * @param {number} middle
 * @param {number} length
 */
function showPeriod(middle, length) {
  if (!plan) return;
  const { makespan } = plan.schedule;
  const step = plan.schedule.step || makespan / 1e4;
  const span = Math.min(Math.max(Math.round(length / step), 2) * step, makespan);
  const from = Math.max(0, Math.round((middle - span / 2) / step) * step);
  view.to = Math.min(from + span, makespan);
  view.from = view.to - span;
  draw();
}

/**
 * @param {number} a
 * @param {number} b
 */
function showBetween(a, b) {
  if (a !== b) showPeriod((a + b) / 2, Math.abs(a - b));
}

/** @param {number} factor of the length on view */
function zoom(factor) {
  if (factor < 1 && scale && scale.times.length > 2) {
    // Half of the time could be a weekend, so go by what is on view.
    const { left, right } = plotEdges(scale);
    const margin = ((right - left) * (1 - factor)) / 2;
    showBetween(timeAt(left + margin, scale), timeAt(right - margin, scale));
  } else {
    showPeriod((view.from + view.to) / 2, (view.to - view.from) * factor);
  }
}

/** @param {number} direction */
function pan(direction) {
  const length = view.to - view.from;
  showPeriod(view.from + length / 2 + direction * length * 0.75, length);
}

/** @param {Partial<typeof view>} change */
function showRows(change) {
  Object.assign(view, change);
  draw();
}

/**
 * @param {number} clientX
 * @param {Scale} shown
 */
export function timeUnder(clientX, shown) {
  const box = (chart.firstElementChild ?? chart).getBoundingClientRect();
  return timeAt(((clientX - box.left) * shown.width) / box.width, shown);
}

function watchDrag() {
  const brush = byId("brush");
  /** @type {number | null} */
  let anchor = null;
  const stop = () => {
    anchor = null;
    brush.hidden = true;
  };
  frame.addEventListener("pointerdown", (event) => {
    const isOnWork = event.target instanceof Element && event.target.closest(WORK);
    if (event.button === 0 && event.isPrimary && !isOnWork) anchor = event.clientX;
  });
  frame.addEventListener("pointermove", (event) => {
    if (event.buttons === 0) stop();
    if (anchor === null) return;
    const width = Math.abs(event.clientX - anchor);
    brush.hidden = width < LEAST_DRAG;
    if (brush.hidden) return;
    frame.setPointerCapture(event.pointerId);
    brush.style.left = `${Math.min(anchor, event.clientX) - frame.getBoundingClientRect().left}px`;
    brush.style.width = `${width}px`;
  });
  frame.addEventListener("pointerup", (event) => {
    if (anchor !== null && !brush.hidden && scale) {
      showBetween(timeUnder(anchor, scale), timeUnder(event.clientX, scale));
    }
    stop();
  });
  frame.addEventListener("pointercancel", stop);
}

/** @type {Record<string, string>} the button that each key presses */
const KEYS = {
  "+": "zoom-in",
  "=": "zoom-in",
  "-": "zoom-out",
  0: "zoom-fit",
  "Shift+ArrowLeft": "earlier",
  "Shift+ArrowRight": "later",
};

for (const [rows, id] of Object.entries(ROWS)) onClick(id, () => showRows({ rows, firstRow: 1 }));
onClick("rows-back", () => showRows({ firstRow: Math.max(1, view.firstRow - PAGE_ROWS) }));
onClick("rows-next", () => {
  const rowCount = Number(chart.firstElementChild?.getAttribute("data-rows"));
  if (view.firstRow + PAGE_ROWS <= rowCount) showRows({ firstRow: view.firstRow + PAGE_ROWS });
});
onClick("closed-hours", () => showRows({ fold: !view.fold }));
onClick("zoom-in", () => zoom(0.5));
onClick("zoom-out", () => zoom(2));
onClick("zoom-fit", () => showRows({ from: 0, to: plan?.schedule.makespan ?? 0 }));
onClick("earlier", () => pan(-1));
onClick("later", () => pan(1));
frame.addEventListener("keydown", (event) => {
  const id = KEYS[event.key] ?? (event.shiftKey && KEYS[`Shift+${event.key}`]);
  if (!id || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  byId(id).click();
});
onResize(frame, () => {
  if (frameWidth() !== askedWidth) draw();
});
watchDrag();
