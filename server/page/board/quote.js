// When a new order could be delivered without making another one later. The plan with that order
// comes on view as an offer, to keep or discard.

/** @import { Job, Operation, Plan, State } from "../types.js" */

import { ApiError } from "../api.js";
import { byId, html, onClick } from "../dom.js";
import { sentence } from "../format.js";
import { currentState, dropState } from "../history.js";
import { amend, restore, revise } from "../session.js";
import { momentAt, momentInWords, unitName, wallTime } from "./clock.js";
import { ask, choice, field, input, timeField } from "./dialog.js";
import { append, setField } from "./edits.js";
import { editableGrid } from "./grid.js";
import { findJob, idOf, jobsOf, machinesOf } from "./shop.js";

/**
 * A copied step keeps its tools, people and choice of machines, unless another machine is picked.
 * @param {string[]} machines
 * @param {Operation} [model]
 */
function stepRow(machines, model) {
  const own = model ? machinesOf(model) : [];
  const options = own.length > 1 ? [own.join(" or "), ...machines] : machines;
  const chosen = own.length > 1 ? 0 : machines.indexOf(own[0]);
  const usual = model?.durations ? Math.min(...Object.values(model.durations)) : model?.duration;
  const name = input(model?.id ?? "", { placeholder: "Optional" });
  const where = choice(options, chosen);
  const length = input(usual ?? "", { type: "number", step: "any", min: 0, required: "" });

  /** @returns {Operation} */
  function read() {
    const step = { ...model, id: name.value.trim() || undefined };
    for (const key of /** @type {const} */ (["pinned", "running", "reference"])) delete step[key];
    const duration = length.valueAsNumber;
    if (!model || where.selectedIndex !== chosen) {
      const machine = options[where.selectedIndex];
      return { ...step, machines: undefined, durations: undefined, machine, duration };
    }
    if (!model.durations || !usual) return { ...step, duration };
    const scaled = Object.entries(model.durations).map(([id, was]) => {
      const time = (was * duration) / usual;
      return [id, Number.isInteger(was) && Number.isInteger(duration) ? Math.ceil(time) : time];
    });
    return { ...step, durations: Object.fromEntries(scaled) };
  }
  return { cells: [name, where, length], read };
}

/** @param {Plan} plan */
export function askForDelivery(plan) {
  const { shop, schedule } = plan;
  const jobs = jobsOf(shop);
  const machines = schedule.machines.map(({ id }) => id);
  const unit = unitName(shop);

  /** @param {Job} [model] */
  const stepsOf = (model) =>
    editableGrid({
      caption: "Steps",
      noun: "step",
      headings: ["Name", "Machine", unit ? `Duration, ${unit}` : "Duration"],
      items: model?.operations ?? [undefined],
      makeRow: (operation) => stepRow(machines, operation),
    });

  let number = 1;
  while (findJob(shop, `New order ${number}`)) number++;
  const name = input(`New order ${number}`, { required: "", pattern: ".*\\S.*" });
  const like = choice(["None", ...jobs.map(idOf)]);
  const release = timeField(plan, "Can start", 0);
  let steps = stepsOf();
  like.addEventListener("change", () => {
    const { node } = steps;
    steps = stepsOf(jobs[like.selectedIndex - 1]);
    node.replaceWith(steps.node);
  });

  const action = async () => {
    const id = name.value.trim();
    const operations = steps.read();
    const fault = findJob(shop, id) ? `there is an order ${id} already` : "it needs a step";
    if (findJob(shop, id) || operations.length === 0) {
      throw new ApiError({ code: "invalid", detail: fault });
    }
    const isRouted = jobs.some((job) => job.ordered) || undefined;
    const { family, size, parallel, ordered } = jobs[like.selectedIndex - 1] ?? {
      ordered: isRouted,
    };
    const start = release.read() > 0 ? momentAt(plan, release.read()) : undefined;
    const job = { id, family, size, parallel, ordered, release: start, operations };
    const edit = { label: `Add ${id}`, changes: [append(["jobs"], job)] };
    await revise(() => [edit], { route: "v1/quote" });
  };
  ask({
    title: "When could a new order be delivered?",
    hint: "It is fitted in without making any other order later. You can then keep or discard it.",
    fields: [
      html("div", { class: "pairs" }, field("Order", name), release.node),
      field("Copy the steps of", like),
      steps.node,
    ],
    verb: "Find the date",
    action,
  });
}

/** @param {State | undefined} state */
export function showOffer(state) {
  const quote = state?.isOffer ? state.plan.schedule.quotes?.at(-1) : undefined;
  byId("offer").hidden = !quote;
  if (!state || !quote) return;
  const when = html("strong", {}, momentInWords(state.plan, quote.end));
  const lead = sentence(`${quote.job} can be ready by `);
  byId("offer-text").replaceChildren(lead, when, ", and no other order ends later.");
}

/** Where orders have due dates, the one that was promised gets its own, or it would slip later. */
function keep() {
  const state = currentState();
  const quote = state?.plan.schedule.quotes?.at(-1);
  if (!state || !quote) return;
  const { plan, form } = state;
  const due = plan.shop.start ? wallTime(plan, quote.end).slice(0, 10) : quote.end;
  const hasDue = typeof plan.schedule.max_tardiness === "number";
  const promise = {
    label: `Add ${quote.job}${hasDue ? `, due ${momentInWords(plan, due)}` : ""}`,
    changes: hasDue ? [setField(["jobs", { id: quote.job }, "due"], due)] : [],
  };
  const added = form.edits[form.edits.length - 1];
  const whole = { ...promise, changes: [...added.changes, ...promise.changes] };
  amend(state, [...form.edits.slice(0, -1), whole], promise);
  byId("ask-delivery").focus();
}

onClick("offer-keep", keep);
onClick("offer-discard", () => {
  restore(dropState());
  byId("ask-delivery").focus();
});
