// Asks the service for the plan of a shop, afresh or from an earlier plan.

/** @import { Manner, Plan, Schedule, Shop } from "./types.js" */

import { json, search } from "./api.js";
import { showProgress } from "./progress.js";

/**
 * @param {Shop} shop
 * @param {Plan} previous
 * @param {number} [changeCost]
 * @returns {Shop}
 */
export function startingFrom(shop, { schedule }, changeCost) {
  const { segments, setups, assignments } = schedule;
  const options = changeCost === undefined ? {} : { ...shop.options, change_cost: changeCost };
  return {
    ...shop,
    previous: { segments, setups, assignments },
    ...(changeCost !== undefined && { options }),
  };
}

/**
 * @param {Shop} shop
 * @param {Plan | null} previous
 * @param {Manner} manner
 * @param {AbortSignal} signal
 * @returns {Promise<Plan>}
 */
export async function planFrom(shop, previous, { route = "v1/schedule", changeCost }, signal) {
  const request = json(JSON.stringify(previous ? startingFrom(shop, previous, changeCost) : shop));
  const answer = await search(route, request, (progress) => showProgress(progress, shop), signal);
  signal.throwIfAborted();
  /** @type {Schedule} */
  const schedule = JSON.parse(answer);
  return { shop, route, request, schedule, answer: json(answer), warnings: schedule.warnings };
}
