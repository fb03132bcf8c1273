// Between a plan's numbers and the shop's wall clock, for what a planner types or drags to.

/** @import { Plan, Shop } from "../types.js" */

/** @type {Record<string, number>} */
const UNIT_SECONDS = { seconds: 1, minutes: 60, hours: 3600, days: 86400 };

const ROUND_SECONDS = [1, 5, 15, 60, 300, 900, 1800, 3600];

const DAY = new Intl.DateTimeFormat("en-GB", {
  timeZone: "UTC",
  weekday: "short",
  day: "numeric",
  month: "short",
});

/** @param {Shop} shop */
export function unitName(shop) {
  return shop.time_unit ?? (shop.start ? "minutes" : "");
}

/** @param {Plan} plan a dated one */
function unitSeconds({ shop }) {
  return UNIT_SECONDS[unitName(shop)];
}

/**
 * @param {Plan} plan a dated one
 * @param {number} time
 */
function dateAt(plan, time) {
  const origin = Date.parse(plan.schedule.start_at ?? "");
  return new Date(origin + Math.round(time * unitSeconds(plan)) * 1000);
}

/**
 * @param {Plan} plan a dated one
 * @param {number | string} moment as a shop gives it
 * @returns {string} such as 2027-01-04T06:00; a bare date stays as it is
 */
export function wallTime(plan, moment) {
  if (typeof moment === "string" && !/T.*[Z+-]/i.test(moment)) return moment.slice(0, 16);
  const date = typeof moment === "string" ? new Date(moment) : dateAt(plan, moment);
  const timeZone = plan.shop.timezone ?? "UTC";
  return date.toLocaleString("sv-SE", { timeZone }).replace(" ", "T").slice(0, 16);
}

/**
 * @param {Plan} plan a dated one
 * @param {string} wall
 */
export function timeOfWall(plan, wall) {
  const seconds = (/** @type {string} */ text) => Date.parse(`${text.slice(0, 16)}Z`) / 1000;
  const closer = (/** @type {number} */ time) =>
    time + (seconds(wall) - seconds(wallTime(plan, time))) / unitSeconds(plan);
  return closer(closer(0)); // the second step makes up for a change of the clocks in between
}

/**
 * @param {Plan} plan
 * @param {number} time
 * @returns {number | string} for a field of the shop
 */
export function momentAt(plan, time) {
  if (!plan.shop.start) return Number(time.toFixed(6));
  return dateAt(plan, time).toISOString().replace(".000", "");
}

/**
 * @param {Plan} plan
 * @param {number | string} moment
 * @returns {string} such as "Mon 4 Jan, 06:00"
 */
export function momentInWords(plan, moment) {
  if (!plan.shop.start) return String(Number(Number(moment).toFixed(6)));
  const [day, hour] = wallTime(plan, moment).split("T");
  return DAY.format(Date.parse(day)).replace(",", "") + (hour ? `, ${hour}` : "");
}

/**
 * The nearest round time on the shop's step.
 * @param {Plan} plan
 * @param {number} time
 * @param {number} precision a length of time that is too short to aim at
 */
export function roundTime(plan, time, precision) {
  const nearest = (/** @type {number} */ value, /** @type {number} */ grain) =>
    grain > 0 ? Math.round(value / grain) * grain : value;
  if (!plan.shop.start) {
    return nearest(nearest(time, 10 ** Math.floor(Math.log10(precision))), plan.schedule.step);
  }
  const unit = unitSeconds(plan);
  const grain = ROUND_SECONDS.find((seconds) => seconds >= precision * unit) ?? 3600;
  return nearest(nearest(time * unit, grain), Math.round(plan.schedule.step * unit)) / unit;
}
