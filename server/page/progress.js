// The banner that shows while a shop is planned: for how long, and the best plan so far.

/** @import { Progress, Shop } from "./types.js" */

import { byId, find } from "./dom.js";
import { number, percent } from "./format.js";
import { gapShare, goalLabel } from "./goals.js";

const PATIENCE = 300; // milliseconds; a quicker answer needs no sign of work

const meter = find("time-used", HTMLProgressElement);

let ticker = 0;

export function isWorking() {
  return byId("plan").ariaBusy === "true";
}

/** @param {boolean} working */
export function setWorking(working) {
  clearInterval(ticker);
  byId("plan").setAttribute("aria-busy", String(working));
  byId("best").textContent = "";
  meter.hidden = true;
  if (!working) {
    if (document.activeElement === byId("cancel")) byId("solve").focus();
    byId("working").hidden = true;
    return;
  }
  const began = performance.now();
  byId("status").textContent = "Planning";
  byId("result").classList.add("stale");
  ticker = setInterval(() => {
    byId("elapsed").textContent = `${Math.floor((performance.now() - began) / 1000)} s`;
    byId("working").hidden = false;
  }, PATIENCE);
}

/**
 * Gives the first goal that is not proven yet. Its value stays a number in the shop's unit, since
 * asking for a label could mean waiting for the very worker that is searching.
 * @param {Progress} progress
 * @param {Shop} shop
 */
export function showProgress({ elapsed, goals }, shop) {
  const limit = shop.options?.time_limit;
  meter.hidden = !limit;
  if (limit) meter.value = elapsed / limit;
  const goal = goals.find((candidate) => gapShare(candidate) > 0) ?? goals[0];
  if (!goal) return;
  const unit = goal.name === "operators" ? "" : (shop.time_unit ?? (shop.start ? "minutes" : ""));
  const value = `${goalLabel(goal.name, shop).toLowerCase()} ${number(goal.value)} ${unit}`;
  byId("best").textContent = `Best so far: ${value.trim()}, gap ${percent(gapShare(goal))}`;
}
