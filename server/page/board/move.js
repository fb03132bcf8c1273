// Moves work to another time or machine, where it is pinned.

/** @import { OperationName, Place, Plan } from "../types.js" */

import { html } from "../dom.js";
import { revise } from "../session.js";
import { ask, choice, field, timeField } from "./dialog.js";
import { waysToPin } from "./pins.js";
import { findOperation, inWords, machinesOf, segmentsOf } from "./shop.js";

/**
 * @param {OperationName[]} names
 * @param {Place} place
 */
export function move(names, place) {
  return revise(({ plan, form }, signal) => waysToPin(plan, form.edits, names, place, signal));
}

/**
 * @param {Plan} plan
 * @param {OperationName[]} names
 * @returns {string[]} the machines that can do them all
 */
export function eligibleMachines({ shop }, names) {
  return names
    .map((name) => machinesOf(findOperation(shop, name) ?? {}))
    .reduce((common, machines) => common.filter((machine) => machines.includes(machine)));
}

/**
 * @param {Plan} plan
 * @param {OperationName[]} names
 */
export function askToMove(plan, names) {
  const [first] = segmentsOf(plan, names[0]);
  const units = eligibleMachines(plan, names).flatMap((machine) => {
    const length = plan.shop.machines?.find(({ id }) => String(id) === machine)?.count ?? 1;
    return Array.from({ length }, (_, index) => {
      const label = length > 1 ? `${machine} #${index + 1}` : machine;
      return { machine, unit: index + 1, label };
    });
  });
  const where = choice(
    units.map(({ label }) => label),
    units.findIndex(({ machine, unit }) => machine === first.machine && unit === first.unit),
  );
  const start = timeField(plan, "Start", first.start);
  ask({
    title: `Move ${names.length > 1 ? `the load of ${names[0].job}` : inWords(names[0])}`,
    hint: "It is pinned there, with the steps before it. Other work makes room.",
    fields: [html("div", { class: "pairs" }, field("Machine", where), start.node)],
    verb: "Pin",
    action: () => move(names, { ...units[where.selectedIndex], time: start.read() }),
  });
}
