// The rules, staffing and search time that a planner may try without editing the shop. A control
// shows the shop's own value until the user sets another, and follows the shop again when that
// value is edited.

/** @import { ControlValue, Shop } from "./types.js" */

import { ApiError } from "./api.js";
import { byId, find } from "./dom.js";

const ordered = find("ordered", HTMLInputElement);
const objective = find("objective", HTMLSelectElement);
const preemption = find("preemption", HTMLSelectElement);
const operators = find("operators", HTMLInputElement);
const technicians = find("technicians", HTMLInputElement);
const timeLimit = find("time-limit", HTMLInputElement);
const balance = find("balance", HTMLInputElement);

const CONTROLS = [ordered, objective, preemption, operators, technicians, timeLimit, balance];

/** @type {Map<HTMLInputElement | HTMLSelectElement, string | number | boolean>} */
const shopValues = new Map();

/**
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {string | number | boolean} value
 */
function setValue(control, value) {
  if (control instanceof HTMLInputElement && typeof value === "boolean") control.checked = value;
  else control.value = value === "crews" ? "" : String(value);
}

/** @returns {ControlValue[]} */
export function controlValues() {
  return [...shopValues].map(([control, ofShop]) => {
    const isBox = control instanceof HTMLInputElement && control.type === "checkbox";
    return { id: control.id, ofShop, value: isBox ? control.checked : control.value };
  });
}

/** @param {ControlValue[]} values without any, each control follows the next shop */
export function setControlValues(values = []) {
  shopValues.clear();
  for (const control of CONTROLS) {
    const saved = values.find(({ id }) => id === control.id);
    if (!saved) continue;
    shopValues.set(control, saved.ofShop);
    setValue(control, saved.value);
  }
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {string | number | boolean} value
 */
function follow(control, value) {
  if (shopValues.get(control) === value) return;
  shopValues.set(control, value);
  setValue(control, value);
}

/**
 * @param {Shop} shop
 * @returns {boolean[]} for each job, whether it has an order to keep
 */
function ordersOf({ ordered: all, jobs }) {
  if (!jobs?.length) return [all === true];
  return jobs.map(
    (job) => (job.ordered ?? all) === true || job.operations?.some((o) => o.after?.length) === true,
  );
}

/** @param {Shop} shop as it was given */
export function followShop(shop) {
  labelOperators(shop.operators);
  follow(ordered, shop.ordered ?? ordersOf(shop).includes(true));
  follow(objective, shop.options?.objective ?? "");
  follow(preemption, shop.options?.preemption ?? "");
  follow(operators, Array.isArray(shop.operators) ? "crews" : (shop.operators ?? ""));
  follow(technicians, shop.technicians ?? "");
  follow(timeLimit, shop.options?.time_limit ?? "");
  follow(balance, shop.options?.balance === true);
}

/** @param {Shop["operators"]} given before the controls */
export function labelOperators(given) {
  const crews = Array.isArray(given) ? given : null;
  const rostered = crews?.some((crew) => crew.calendar);
  byId("operators-label").textContent = rostered ? "Most per crew" : "Operators";
  operators.placeholder = crews ? "All" : "No limit";
}

/** @param {HTMLInputElement} control */
function read(control) {
  control.setAttribute("aria-invalid", String(!control.validity.valid));
  if (control.validity.valid) return control.value === "" ? undefined : control.valueAsNumber;
  const detail = `${control.labels?.[0].textContent}: ${control.validationMessage}`;
  throw new ApiError({ code: "invalid", detail });
}

/**
 * The controls that are more than a field's value, as parameters for the service to apply: the
 * order bears on how a table is read, and a head count on each crew.
 * @returns {Record<string, string>}
 */
export function controlParameters() {
  const most = shopValues.get(operators) === "crews" ? read(operators) : undefined;
  return {
    ...(ordered.checked !== shopValues.get(ordered) && { ordered: String(ordered.checked) }),
    ...(most !== undefined && { operators: String(most) }),
  };
}

/**
 * @param {Shop} shop converted with controlParameters()
 * @returns {Shop} a copy, as the other controls would have it
 */
export function applyControls(shop) {
  byId("order-hint").hidden = !ordersOf(shop).includes(!ordered.checked);
  const options = {
    ...shop.options,
    objective: objective.value || undefined,
    preemption: preemption.value || undefined,
    balance: balance.checked || undefined,
    time_limit: read(timeLimit),
  };
  return {
    ...shop,
    operators: shopValues.get(operators) === "crews" ? shop.operators : read(operators),
    technicians: read(technicians),
    options: Object.values(options).some((value) => value !== undefined) ? options : undefined,
  };
}

/** @param {number} count */
export function setOperators(count) {
  operators.value = String(count);
}

/** @param {boolean} keep */
export function chooseOrder(keep) {
  ordered.checked = keep;
  ordered.dispatchEvent(new Event("change", { bubbles: true }));
}

/** @param {() => void} onChange */
export function watchControls(onChange) {
  byId("controls").addEventListener("change", onChange);
}
