// Busy machines over time, lined up under the chart.

/** @import { Plan, Scale, Span } from "./types.js" */

import { byId, svg } from "./dom.js";
import { count } from "./format.js";
import { pixelAt, plotEdges } from "./scale.js";

const TOP = 10;
const BOTTOM = 70;

/**
 * The most machines that are busy at once within each pixel of the plot.
 * @param {Span[]} segments
 * @param {Scale} scale
 */
function peaksByPixel(segments, scale) {
  const { left, right } = plotEdges(scale);
  const starts = Float64Array.from(segments, (segment) => segment.start).sort();
  const ends = Float64Array.from(segments, (segment) => segment.end).sort();
  const peaks = new Int32Array(right - left);
  const pixel = (/** @type {number} */ time) => pixelAt(time, scale) - left;
  let started = 0;
  let ended = 0;
  for (let time = starts[0]; ended < ends.length; ) {
    while (starts[started] === time) started++;
    while (ends[ended] === time) ended++;
    const next = Math.min(starts[started] ?? Infinity, ends[ended] ?? Infinity);
    const end = Math.min(Math.ceil(pixel(next) - 1e-6), peaks.length);
    for (let x = Math.max(Math.floor(pixel(time) + 1e-6), 0); x < end; x++) {
      peaks[x] = Math.max(peaks[x], started - ended);
    }
    time = next;
  }
  return peaks;
}

/**
 * @param {Plan} plan
 * @param {Scale} scale
 */
export function showLoad({ schedule }, scale) {
  const { left, right } = plotEdges(scale);
  const { width } = scale;
  const starts = [...schedule.segments, ...(schedule.setups ?? [])].map((piece) => {
    const key = `${piece.start} ${piece.unit} ${piece.machine}`; // the same within a load
    return /** @type {const} */ ([key, piece]);
  });
  const peaks = peaksByPixel([...new Map(starts).values()], scale);
  const most = Math.max(...peaks, 1);
  const y = (/** @type {number} */ busy) => Math.round(BOTTOM - ((BOTTOM - TOP) * busy) / most);

  let steps = `${left} ${y(peaks[0])}`;
  peaks.forEach((busy, x) => {
    if (x > 0 && busy !== peaks[x - 1]) steps += `H${left + x}V${y(busy)}`;
  });
  steps += `H${right}`;

  const levels = most <= 4 ? [...Array(most + 1).keys()] : [0, Math.round(most / 2), most];
  const height = BOTTOM + 6;
  const label = `Busy machines over time: at most ${count(most, "machine")}`;
  byId("load").replaceChildren(
    svg(
      "svg",
      { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
      svg("path", { class: "area", d: `M${left} ${BOTTOM}L${steps}V${BOTTOM}z` }),
      ...levels.flatMap((busy) => [
        svg("path", { class: "grid", d: `M${left} ${y(busy) + 0.5}H${right}` }),
        svg("text", { x: left - 8, y: y(busy) + 4, "text-anchor": "end" }, String(busy)),
      ]),
      svg("path", { class: "line", d: `M${steps}` }),
    ),
  );
}
