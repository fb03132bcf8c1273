// Takes a machine, a person or a tool out for a stretch.

/** @import { Change, Crew, Path, Plan, Shop, Span } from "../types.js" */

import { ApiError } from "../api.js";
import { html } from "../dom.js";
import { revise } from "../session.js";
import { momentAt, momentInWords } from "./clock.js";
import { ask, choice, field, timeField } from "./dialog.js";
import { append, setField } from "./edits.js";
import { spellOut } from "./shop.js";

/** @typedef {{start: number | string, end: number | string}} Stretch */

/**
 * @typedef {object} Subject
 * @property {string} name
 * @property {"down" | "absent"} state
 * @property {(stretch: Stretch) => Change[]} takeOut
 * @property {string} [id]
 */

/**
 * @param {Shop} shop
 * @param {"machines" | "tools"} list
 * @returns {Subject[]}
 */
function equipment(shop, list) {
  return (shop[list] ?? []).map(({ id, count }) => ({
    id: String(id),
    name: (count ?? 1) > 1 ? `${id} (all ${count})` : String(id),
    state: "down",
    takeOut: (stretch) => [append([list, { id: String(id) }, "downtime"], stretch)],
  }));
}

/**
 * Absences belong to a whole crew, so one who is absent alone becomes a crew of one.
 * @param {Crew} crew
 * @param {number} index
 * @returns {Subject[]}
 */
function membersOf(crew, index) {
  const size = crew.count ?? 1;
  const id = crew.id === undefined || crew.id === null ? undefined : String(crew.id);
  const name = id ?? (crew.calendar ? `the ${crew.calendar} crew` : "the operators");
  /** @type {Path} */
  const path = ["operators", id === undefined ? String(index) : { id }];
  /** @type {Subject} */
  const whole = {
    id,
    name: size > 1 ? `All of ${name}` : (id ?? `Operator ${index + 1}`),
    state: "absent",
    takeOut: (stretch) => [append([...path, "downtime"], stretch)],
  };
  /** @type {Subject} */
  const one = {
    id,
    name: `One of ${name}`,
    state: "absent",
    takeOut(stretch) {
      const downtime = [...(crew.downtime ?? []), stretch];
      const person = { ...crew, id: id && `${id} #${size}`, count: 1, downtime };
      return [setField([...path, "count"], size - 1), append(["operators"], person)];
    },
  };
  return size > 1 ? [one, whole] : [whole];
}

/**
 * @param {Shop} shop
 * @returns {Subject[]}
 */
function people({ operators }) {
  if (Array.isArray(operators)) return operators.flatMap(membersOf);
  if (!operators) return [];
  const asCrew = setField(["operators"], [{ count: operators }]);
  return membersOf({ count: operators }, 0).map((subject) => ({
    ...subject,
    takeOut: (stretch) => [asCrew, ...subject.takeOut(stretch)],
  }));
}

/**
 * @param {Plan} plan
 * @param {{id?: string, isPerson: boolean} & Span} suggested
 */
export function askAboutAbsence(plan, suggested) {
  const shop = spellOut(plan.shop);
  const subjects = [...equipment(shop, "machines"), ...people(shop), ...equipment(shop, "tools")];
  const who = choice(
    subjects.map(({ name, state }) => `${name} is ${state}`),
    subjects.findIndex(
      ({ id, state }) => id === suggested.id && (state === "absent") === suggested.isPerson,
    ),
  );
  const from = timeField(plan, "From", suggested.start);
  const until = timeField(plan, "Until", suggested.end);

  const action = async () => {
    const { name, state, takeOut } = subjects[who.selectedIndex];
    const [start, end] = [from.read(), until.read()];
    if (end <= start) throw new ApiError({ code: "invalid", detail: "Until must be after From" });
    const when = `from ${momentInWords(plan, start)} until ${momentInWords(plan, end)}`;
    const changes = takeOut({ start: momentAt(plan, start), end: momentAt(plan, end) });
    await revise(() => [{ label: `${name} is ${state} ${when}`, changes }]);
  };
  ask({
    title: "Downtime or absence",
    hint: "The plan is mended around it, and moves as little as it can.",
    fields: [field("What or who", who), html("div", { class: "pairs" }, from.node, until.node)],
    verb: "Plan again",
    action,
  });
}
