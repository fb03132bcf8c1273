// A copy of the chart's time axis, which stays under the buttons while many rows scroll past.

import { byId, svg } from "../dom.js";

const BAR_INSET = 5; // pixels, at most, between the top of a row and its bars

/** @param {Element} picture */
export function copyAxis(picture) {
  const row = picture.querySelector(".row");
  const top = row instanceof SVGGElement ? row.transform.baseVal[0].matrix.f : BAR_INSET;
  const [width, height] = [Number(picture.getAttribute("width")), top - BAR_INSET];
  const parts = [...picture.children]
    .filter((part) => !part.matches("title, defs, .stop, .key, .note") && !part.contains(row))
    .map((part) => part.cloneNode(true));
  const look = ["font-family", "font-size", "fill"].map((key) => [key, picture.getAttribute(key)]);
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  byId("axis").replaceChildren(svg("svg", { ...Object.fromEntries(look), ...size }, ...parts));
}
