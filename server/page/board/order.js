// Changes an order's due date and priority.

/** @import { Change, Job, Plan } from "../types.js" */

import { html } from "../dom.js";
import { revise } from "../session.js";
import { momentInWords, wallTime } from "./clock.js";
import { ask, field, input } from "./dialog.js";
import { keepPreemption, setField } from "./edits.js";
import { findJob } from "./shop.js";

/**
 * A day with an optional hour, since a bare date is due at its end; or a number.
 * @param {Plan} plan
 * @param {Job["due"]} due
 */
export function dueFields(plan, due) {
  const isSet = due !== undefined && due !== null;
  const [date, time = ""] = isSet && plan.shop.start ? wallTime(plan, due).split("T") : [due ?? ""];
  const day = input(date, plan.shop.start ? { type: "date" } : { type: "number", step: "any" });
  const hour = input(time, { type: "time" });
  const read = () => {
    if (day.value === day.defaultValue && hour.value === hour.defaultValue) return due ?? undefined;
    if (day.value === "") return undefined;
    if (!plan.shop.start) return day.valueAsNumber;
    return hour.value ? `${day.value}T${hour.value}` : day.value;
  };
  const nodes = [field("Due", day), ...(plan.shop.start ? [field("At (or day's end)", hour)] : [])];
  return { nodes, read };
}

/**
 * @param {Plan} plan
 * @param {string} id
 */
export function askAboutOrder(plan, id) {
  const job = findJob(plan.shop, id) ?? {};
  const due = dueFields(plan, job.due);
  const weight = input(job.weight ?? 1, { type: "number", min: 1, max: 1e6, required: "" });

  const action = async () => {
    /** @type {Change[]} */
    const changes = [];
    /** @type {string[]} */
    const words = [];
    const wanted = due.read();
    if (wanted !== (job.due ?? undefined)) {
      changes.push(setField(["jobs", { id }, "due"], wanted));
      words.push(wanted === undefined ? "no due date" : `due ${momentInWords(plan, wanted)}`);
    }
    if (weight.valueAsNumber !== (job.weight ?? 1)) {
      changes.push(setField(["jobs", { id }, "weight"], weight.valueAsNumber));
      changes.push(...keepPreemption(plan));
      words.push(`priority ${weight.value}`);
    }
    if (changes.length > 0) await revise(() => [{ label: `${id}: ${words.join(", ")}`, changes }]);
  };
  const hint =
    plan.shop.options?.objective === "makespan"
      ? "Priorities count only once the objective is no longer Finish soonest."
      : "With a priority of 3, this order's lateness counts three times.";
  const fields = [html("div", { class: "pairs three" }, ...due.nodes, field("Priority", weight))];
  ask({ title: `Order ${id}`, hint, fields, verb: "Plan again", action });
}
