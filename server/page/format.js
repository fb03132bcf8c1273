// Numbers, times and sentences, written as the chart writes them.

/** @import { Shop } from "./types.js" */

const NUMBER = new Intl.NumberFormat("en", { maximumFractionDigits: 6, useGrouping: false });
const COUNT = new Intl.NumberFormat("en");

/** @type {Record<string, number>} */
const SECONDS = { seconds: 1, minutes: 60, hours: 3600, days: 86400 };

/** @type {[string, number][]} */
const PARTS = [["d", 86400], ["h", 3600], ["min", 60], ["s", 1]];

/** @param {number} value */
export function number(value) {
  return NUMBER.format(value);
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${COUNT.format(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/**
 * Only a whole is 100%, and only nothing is 0%.
 * @param {number} share
 */
export function percent(share) {
  if (share > 0 && share < 0.01) return "<1%";
  return `${share < 1 ? Math.min(Math.round(share * 100), 99) : Math.round(share * 100)}%`;
}

/**
 * @param {number} length in the shop's unit
 * @param {Shop} shop
 * @param {number} most parts to keep: with 2, "1 d 4 h 5 min" is cut to "1 d 4 h"
 */
export function duration(length, shop, most = PARTS.length) {
  const unit = shop.time_unit ?? "";
  if (!shop.start) return `${number(length)} ${length === 1 ? unit.slice(0, -1) : unit}`.trim();
  let rest = Math.round(length * SECONDS[unit || "minutes"]);
  const parts = [];
  for (const [name, seconds] of PARTS) {
    if (rest >= seconds) parts.push(`${Math.floor(rest / seconds)} ${name}`);
    rest %= seconds;
  }
  return parts.slice(0, most).join(" ") || "0";
}

/**
 * A date-time on the shop's own clock, whatever the browser's zone; or else the number.
 * @param {number | undefined} time
 * @param {string | undefined} instant RFC 3339
 */
export function moment(time, instant) {
  if (!instant) return typeof time === "number" ? number(time) : "–";
  const [weekday, day, month, year, clock] = new Date(`${instant.slice(0, 19)}Z`)
    .toUTCString()
    .split(/,? /);
  return `${weekday} ${Number(day)} ${month} ${year}, ${clock.replace(/:00$/, "")}`;
}

const RIGHT_TO_LEFT = "[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc]";
const RIGHT_TO_LEFT_RUN = new RegExp(`${RIGHT_TO_LEFT}+(?: +${RIGHT_TO_LEFT}+)*`, "gu");

/**
 * Keeps the names in one of the server's sentences from reordering the words around them.
 * @param {string} text
 */
export function sentence(text) {
  return text
    .replace(/[\u202a-\u202e\u2066-\u2069]/gu, "\ufffd")
    .replace(RIGHT_TO_LEFT_RUN, "\u2068$&\u2069");
}
