// Operators, technicians, balancing and the time limit. A control shows the shop's own value until
// the user sets another, and follows the shop again when that value is edited.

/** @import { Shop } from "./types.js" */

import { ApiError } from "./api.js";
import { byId, find } from "./dom.js";

const operators = find("operators", HTMLInputElement);
const technicians = find("technicians", HTMLInputElement);
const timeLimit = find("time-limit", HTMLInputElement);
const balance = find("balance", HTMLInputElement);

/** @type {Map<HTMLInputElement, unknown>} */
const shopValues = new Map();

export function resetControls() {
  shopValues.clear();
}

/**
 * @param {HTMLInputElement} control
 * @param {unknown} value
 */
function follow(control, value) {
  if (shopValues.has(control) && shopValues.get(control) === value) return;
  shopValues.set(control, value);
  if (control === balance) control.checked = value === true;
  else control.value = typeof value === "number" ? String(value) : "";
}

/** @param {Shop} shop */
export function followShop(shop) {
  const hasCrews = Array.isArray(shop.operators);
  follow(operators, hasCrews ? "crews" : shop.operators);
  follow(technicians, shop.technicians);
  follow(timeLimit, shop.options?.time_limit);
  follow(balance, shop.options?.balance);
  byId("operators-label").textContent = hasCrews ? "Most per crew" : "Operators";
  operators.placeholder = hasCrews ? "All" : "No limit";
}

/** @param {HTMLInputElement} control */
function read(control) {
  control.setAttribute("aria-invalid", String(!control.validity.valid));
  if (control.validity.valid) return control.value === "" ? undefined : control.valueAsNumber;
  const detail = `${control.labels?.[0].textContent}: ${control.validationMessage}`;
  throw new ApiError({ code: "invalid", detail });
}

/**
 * @param {Shop} shop
 * @returns {Shop} a copy, as the controls would have it
 */
export function applyControls(shop) {
  const most = read(operators);
  const options = {
    ...shop.options,
    balance: balance.checked || undefined,
    time_limit: read(timeLimit),
  };
  return {
    ...shop,
    operators: Array.isArray(shop.operators)
      ? shop.operators.map((crew) => ({ ...crew, count: Math.min(crew.count, most ?? Infinity) }))
      : most,
    technicians: read(technicians),
    options: Object.values(options).some((value) => value !== undefined) ? options : undefined,
  };
}

/** @param {number} count */
export function setOperators(count) {
  operators.value = String(count);
}

/** @param {() => void} onChange */
export function watchControls(onChange) {
  for (const control of [operators, technicians, timeLimit, balance]) {
    control.addEventListener("change", onChange);
  }
}
