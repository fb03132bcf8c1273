// Pointing at the chart, by mouse, finger or keyboard: tooltips, and following a job.

import { byId } from "./dom.js";
import { showRoute } from "./route.js";

/** The bars that a planner can move. */
export const WORK = ".row > :is(.segment, .load)";

const BARS = `${WORK}, .setup, .wait, .maintenance, .merged`;

const frame = byId("chart-frame");
const chart = byId("chart");
const tooltip = byId("tooltip");

/** @type {WeakMap<Element, string>} */
const tips = new WeakMap();

/** @type {string | null} the job that stays highlighted when nothing is pointed at */
let held = null;

/** @type {string | null} */
let followed = null;

/** @type {Element | null} */
let current = null;

/** @param {string | null} job */
function follow(job) {
  if (job === followed) return;
  followed = job;
  for (const element of chart.querySelectorAll(".followed, .predecessor")) {
    element.classList.remove("followed", "predecessor");
  }
  const parts = job === null ? [] : chart.querySelectorAll(`[data-job="${job}"]`);
  for (const element of parts) element.classList.add("followed");
  chart.firstElementChild?.classList.toggle("following", job !== null);
  if (chart.firstElementChild) showRoute(chart.firstElementChild, job);
}

/** @param {string | null} job its index; null for none */
export function holdJob(job) {
  held = job;
  follow(job);
}

/**
 * @param {Element} element
 * @param {{clientX: number, clientY: number}} [pointer]
 */
function placeTooltip(element, pointer) {
  const box = element.getBoundingClientRect();
  const origin = frame.getBoundingClientRect();
  const x = (pointer?.clientX ?? box.left + box.width / 2) - origin.left - tooltip.offsetWidth / 2;
  const below = (pointer && box.height > 40 ? pointer.clientY + 12 : box.bottom) + 6;
  const fits = below + tooltip.offsetHeight < innerHeight;
  const y = (fits ? below : below - tooltip.offsetHeight - 44) - origin.top;
  const left = Math.max(4, Math.min(x, origin.width - tooltip.offsetWidth - 4));
  tooltip.style.translate = `${Math.round(left)}px ${Math.round(y)}px`;
}

/**
 * @param {Element | null} element
 * @param {{clientX: number, clientY: number}} [pointer]
 */
function pointAt(element, pointer) {
  if (element !== current) {
    current?.classList.remove("current");
    current = element;
    tooltip.textContent = (element && tips.get(element)) ?? "";
  }
  follow(element?.getAttribute("data-job") ?? held);
  if (element) placeTooltip(element, pointer);
  else tooltip.style.translate = "";
}

/**
 * Takes over a new picture's tooltips, which the browser would show late and only to a mouse.
 * @param {Element} picture already in the page
 */
export function inspect(picture) {
  picture.setAttribute("aria-label", picture.querySelector("title")?.textContent ?? "");
  for (const title of picture.querySelectorAll("title")) {
    if (title.parentElement) tips.set(title.parentElement, title.textContent ?? "");
    title.remove();
  }
  followed = null;
  pointAt(null);
}

/** The bar that the pointer or the arrow keys are on. */
export function currentBar() {
  return current;
}

/** @param {Element | null} bar from which the arrow keys go on */
export function goToBar(bar) {
  bar?.scrollIntoView({ block: "nearest" });
  bar?.classList.add("current");
  pointAt(bar);
}

/**
 * @param {Element} element
 * @param {string} line to add to its tooltip
 */
export function addToTooltip(element, line) {
  tips.set(element, `${tips.get(element) ?? ""}\n${line}`);
}

/** @param {Event} event */
function subjectOf({ target }) {
  const subjects = ".segment, .row > *, .stop, .key[data-job]";
  return target instanceof Element ? target.closest(subjects) : null;
}

/** @param {Element | null} element */
function toggleHold(element) {
  const job = element?.getAttribute("data-job") ?? null;
  held = job === held ? null : job;
  follow(job);
}

/** @param {Element} element */
function leftOf(element) {
  return Number(element.querySelector("rect")?.getAttribute("x"));
}

/** @param {Element} element */
function middleOf(element) {
  const { left, right } = element.getBoundingClientRect();
  return (left + right) / 2;
}

/**
 * The bar that an arrow key leads to: the next in the row, or the nearest in the next row.
 * @param {string} key
 */
function neighbour(key) {
  const rows = [...chart.querySelectorAll(".row")]
    .map((row) => [...row.querySelectorAll(BARS)])
    .filter((bars) => bars.length > 0);
  const from = current;
  const row = from ? rows.findIndex((bars) => bars.includes(from)) : -1;
  if (!from || row < 0) return rows[0]?.[0] ?? null;
  if (key === "ArrowLeft" || key === "ArrowRight") {
    const byStart = rows[row].sort((a, b) => leftOf(a) - leftOf(b)); // waits are drawn first
    return byStart[byStart.indexOf(from) + (key === "ArrowLeft" ? -1 : 1)] ?? from;
  }
  const distance = (/** @type {Element} */ bar) => Math.abs(middleOf(bar) - middleOf(from));
  const bars = rows[row + (key === "ArrowUp" ? -1 : 1)] ?? [from];
  return bars.reduce((best, bar) => (distance(bar) < distance(best) ? bar : best));
}

frame.addEventListener("pointermove", (event) => pointAt(subjectOf(event), event));
frame.addEventListener("pointerleave", (event) => {
  if (event.pointerType === "mouse") pointAt(null);
});
frame.addEventListener("blur", () => pointAt(null));
chart.addEventListener("click", (event) => {
  pointAt(subjectOf(event), event);
  toggleHold(current);
});
frame.addEventListener("keydown", (event) => {
  if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key.startsWith("Arrow")) {
    goToBar(neighbour(event.key));
  } else if (event.key === "Enter" || event.key === " ") {
    toggleHold(current);
  } else if (event.key === "Escape") {
    held = null;
    pointAt(null);
  } else {
    return;
  }
  event.preventDefault();
});
