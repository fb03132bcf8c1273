// The order of the job that is followed: numbered steps, and arrows from each to the next.

import { svg } from "./dom.js";

const MOST_STEPS = 200;
const BADGE_RADIUS = 7; // pixels
const HEAD = 5; // pixels

/** @typedef {{left: number, right: number, top: number, middle: number, step: string}} Box */

/**
 * A job's bars in the picture's own pixels, by start.
 * @param {Element} picture
 * @param {string} job
 * @returns {Box[]}
 */
function boxesOf(picture, job) {
  const bars = [...picture.querySelectorAll(`.segment[data-job="${job}"]`)];
  const boxes = bars.map((bar) => {
    const rect = (bar.closest(".load") ?? bar).querySelector("rect");
    const read = (/** @type {string} */ name) => Number(rect?.getAttribute(name));
    const row = bar.closest(".row");
    const top = row instanceof SVGGElement ? row.transform.baseVal[0].matrix.f : 0;
    const step = bar.getAttribute("data-step") ?? "";
    const left = read("x");
    return { left, right: left + read("width"), top, middle: top + read("height") / 2, step };
  });
  return boxes.sort((a, b) => a.left - b.left);
}

/**
 * From the end of one bar to the start of another; nothing where they touch.
 * @param {Box} from
 * @param {Box} to
 * @param {string} kind
 */
function arrow(from, to, kind) {
  const gap = to.left - from.right;
  if (from.middle === to.middle && gap < 2 * HEAD) return [];
  const line = `M${from.right} ${from.middle}`;
  let d;
  if (from.middle === to.middle) {
    d = `${line}H${to.left}m${-HEAD} -3l${HEAD} 3l${-HEAD} 3`;
  } else {
    const down = to.middle > from.middle ? 1 : -1;
    const x = Math.max(from.right, Math.min(to.left + 2 * HEAD, (to.left + to.right) / 2));
    const y = to.middle - down * (to.middle - to.top);
    d = `${line}H${x}V${y}m-3 ${-down * HEAD}l3 ${down * HEAD}l3 ${-down * HEAD}`;
  }
  return [svg("path", { class: "halo", d }), svg("path", { class: kind, d })];
}

/** @param {Box} box */
function badge({ left, top, middle, step }) {
  const x = left - BADGE_RADIUS / 2;
  const y = 2 * middle - top - 2; // at the bottom, since a pin may be at the top
  return svg(
    "g",
    { class: "badge" },
    svg("circle", { cx: x, cy: y, r: BADGE_RADIUS }),
    svg("text", { x, y: y + 3.5 }, step),
  );
}

/**
 * @param {Element} picture
 * @param {string | null} job its index; null for none
 */
export function showRoute(picture, job) {
  picture.querySelector(".route")?.remove();
  if (job === null) return;
  const boxes = boxesOf(picture, job);
  const steps = boxes.filter((box) => box.step !== "").slice(0, MOST_STEPS);
  const parts = steps.slice(1).flatMap((box, i) => {
    return arrow(steps[i], box, box.step === steps[i].step ? "pause" : "next");
  });

  const first = picture.querySelector(`[data-job="${job}"][data-after]`);
  for (const earlier of first?.getAttribute("data-after")?.split(" ") ?? []) {
    const last = boxesOf(picture, earlier).at(-1);
    if (last) parts.push(...arrow(last, boxes[0], "after"));
    for (const bar of picture.querySelectorAll(`.segment[data-job="${earlier}"]`)) {
      bar.classList.add("predecessor");
    }
  }
  const badges = steps.filter((box, i) => box.step !== steps[i - 1]?.step).map(badge);
  picture.append(svg("g", { class: "route" }, ...parts, ...badges));
}
