// Drags a bar to another time or row. A copy of its outline follows the pointer, and snaps to the
// ends of other bars and of closed time.

/** @import { OperationName, Place, Plan, Scale } from "../types.js" */

import { byId } from "../dom.js";
import { sentence } from "../format.js";
import { chartScale, LEAST_DRAG } from "../gantt.js";
import { WORK } from "../inspect.js";
import { pixelAt, timeAt } from "../scale.js";
import { momentInWords, roundTime } from "./clock.js";
import { eligibleMachines } from "./move.js";
import { keyOf, segmentsOf } from "./shop.js";

const SNAP = 5; // pixels

const frame = byId("chart-frame");
const ghost = byId("ghost");

/**
 * @typedef {object} Drag
 * @property {Plan} plan
 * @property {OperationName[]} names
 * @property {Element} bar
 * @property {Scale} scale
 * @property {Place} from where the work begins now
 * @property {{x: number, y: number}} origin of the pointer
 * @property {string[]} eligible
 * @property {Place} [to] once the pointer has gone far enough
 */

/** @type {Drag | null} */
let drag = null;

function rows() {
  return [...frame.querySelectorAll(".row")];
}

/**
 * @param {Plan} plan
 * @param {Element} row
 * @returns {string | undefined} nothing in a chart whose rows are not machines
 */
function machineOf({ schedule }, row) {
  return schedule.machines[Number(row.getAttribute("data-machine") ?? -1)]?.id;
}

/** @param {Element} row */
function middleOf(row) {
  const { top, bottom } = (row.querySelector(".label text") ?? row).getBoundingClientRect();
  return (top + bottom) / 2;
}

/**
 * @param {Drag} dragged
 * @param {Omit<Place, "time">} place
 * @param {number} x in the picture
 */
function snap({ plan, names, scale, from }, { machine, unit }, x) {
  const own = new Set(names.map(keyOf));
  const { job } = names[0];
  const ends = plan.schedule.segments
    .filter((piece) => (piece.machine === machine && piece.unit === unit) || piece.job === job)
    .filter((piece) => !own.has(keyOf(piece)))
    .map((piece) => piece.end);
  const openings = scale.times.slice(0, -1).filter((_, index) => index % 2 === 0);
  const distance = (/** @type {number} */ time) => Math.abs(pixelAt(time, scale) - x);
  const [first, last] = [scale.times[0], scale.times[scale.times.length - 1]];
  const [near] = [from.time, ...openings, ...ends]
    .filter((time) => time >= first && time <= last && distance(time) <= SNAP)
    .sort((a, b) => distance(a) - distance(b));
  const precision = Math.max(timeAt(x + SNAP, scale) - timeAt(x, scale), 1e-6);
  return near ?? roundTime(plan, timeAt(x, scale), precision);
}

/**
 * @param {Drag} dragged
 * @param {PointerEvent} event
 */
function follow(dragged, { clientX, clientY }) {
  const { plan, bar, scale, from, origin, eligible } = dragged;
  const own = bar.closest(".row") ?? bar;
  const away = (/** @type {Element} */ each) => Math.abs(middleOf(each) - clientY);
  const row = machineOf(plan, own) ? rows().reduce((a, b) => (away(b) < away(a) ? b : a)) : own;
  const machine = machineOf(plan, row) ?? from.machine;
  const unit = Number(row.getAttribute("data-unit") ?? from.unit);

  const picture = (bar.closest("svg") ?? bar).getBoundingClientRect();
  const box = (bar.querySelector("rect") ?? bar).getBoundingClientRect();
  const zoom = picture.width / scale.width;
  const x = (box.left - picture.left + clientX - origin.x) / zoom;
  const time = snap(dragged, { machine, unit }, x);
  dragged.to = { machine, unit, time };

  const top = box.top + middleOf(row) - middleOf(own) - frame.getBoundingClientRect().top;
  const left = pixelAt(time, scale) * zoom;
  Object.assign(ghost.style, {
    translate: `${left}px ${top}px`,
    width: `${Math.max(box.width, 4)}px`,
    height: `${box.height}px`,
  });
  const fits = eligible.includes(machine);
  ghost.dataset.label = sentence(fits ? momentInWords(plan, time) : `Not on ${machine}`);
  ghost.classList.toggle("refused", !fits);
  ghost.classList.toggle("right", left > picture.width / 2);
  ghost.hidden = false;
}

/** @param {Drag} dragged */
function lift({ plan, bar, eligible }) {
  frame.classList.add("dragging");
  bar.classList.add("lifted");
  for (const row of rows()) {
    const machine = machineOf(plan, row);
    row.classList.toggle("ineligible", machine !== undefined && !eligible.includes(machine));
  }
}

function stop() {
  drag = null;
  frame.classList.remove("dragging");
  for (const element of frame.querySelectorAll(".lifted, .ineligible")) {
    element.classList.remove("lifted", "ineligible");
  }
}

/**
 * @param {(bar: Element) => {plan: Plan, names: OperationName[]} | undefined} workOf
 * @param {(names: OperationName[], place: Place) => Promise<unknown>} onDrop
 */
export function watchBarDrag(workOf, onDrop) {
  const abandon = () => {
    if (drag) ghost.hidden = true;
    stop();
  };
  frame.addEventListener("pointerdown", (event) => {
    const bar = event.target instanceof Element ? event.target.closest(WORK) : null;
    const [work, scale] = [bar && workOf(bar), chartScale()];
    if (event.button !== 0 || !event.isPrimary || !bar || !work || !scale) return;
    const [{ machine, unit, start }] = segmentsOf(work.plan, work.names[0]);
    const origin = { x: event.clientX, y: event.clientY };
    const eligible = eligibleMachines(work.plan, work.names);
    drag = { ...work, bar, scale, from: { machine, unit, time: start }, origin, eligible };
  });
  frame.addEventListener("pointermove", (event) => {
    if (event.buttons === 0 || !drag?.bar.isConnected) abandon();
    if (!drag) return;
    if (!drag.to) {
      const { x, y } = drag.origin;
      if (Math.hypot(event.clientX - x, event.clientY - y) < LEAST_DRAG) return;
      frame.setPointerCapture(event.pointerId);
      lift(drag);
    }
    follow(drag, event);
  });
  frame.addEventListener("pointerup", async () => {
    const dropped = drag;
    stop();
    if (!dropped?.to) return;
    await onDrop(dropped.names, dropped.to); // the outline waits there for the new plan
    if (!drag?.to) ghost.hidden = true;
  });
  frame.addEventListener("pointercancel", abandon);
  frame.addEventListener("keydown", ({ key }) => key === "Escape" && abandon());
}
