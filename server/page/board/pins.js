// Pinning and unpinning. Whatever must precede a pinned operation is pinned with it, and is let go
// again with the last pin that needs it.

/** @import { Edit, OperationName, Pin, Place, Plan, Shop } from "../types.js" */

import { ApiError, problemOf } from "../api.js";
import { count } from "../format.js";
import { planFrom } from "../solve.js";
import { momentAt, momentInWords } from "./clock.js";
import { applyEdits, keepPreemption, setField } from "./edits.js";
import {
  findOperation,
  idOf,
  inWords,
  jobsOf,
  keyOf,
  machinesOf,
  predecessorsOf,
  segmentsOf,
} from "./shop.js";

/**
 * @param {OperationName} name
 * @param {Pin} [pin]
 */
function setPin({ job, operation }, pin) {
  return setField(["jobs", { id: job }, "operations", { id: operation }, "pinned"], pin);
}

/**
 * @param {Edit[]} edits
 * @returns {Set<string>} the keys of the operations that are pinned only for a later one's sake
 */
function impliedPins(edits) {
  const keys = new Set();
  for (const { implied = [], chosen = [] } of edits) {
    for (const name of implied) keys.add(keyOf(name));
    for (const name of chosen) keys.delete(keyOf(name));
  }
  return keys;
}

/**
 * @param {Plan} plan
 * @param {OperationName[]} names
 * @returns {OperationName[]} those with work, each once
 */
function workBefore(plan, names) {
  const all = names.flatMap((name) => predecessorsOf(plan.shop, name));
  const distinct = [...new Map(all.map((name) => [keyOf(name), name])).values()];
  return distinct.filter((name) => segmentsOf(plan, name).length > 0);
}

/**
 * The shop in which the jobs of `earlier` have only those operations, and must end by `time`.
 * @param {Plan} plan
 * @param {OperationName[]} names which are to start then
 * @param {OperationName[]} earlier
 * @param {number} time
 * @returns {Shop}
 */
function shopEndingBy(plan, names, earlier, time) {
  const changes = [...keepPreemption(plan), ...earlier.map((name) => setPin(name))];
  const { shop } = applyEdits(plan.shop, [{ label: "", changes }]);
  const kept = new Set(names.flatMap((name) => predecessorsOf(shop, name)).map(keyOf));
  const concerned = new Set([...names, ...earlier].map(({ job }) => job));
  const jobs = jobsOf(shop).map((job, index) => {
    const id = idOf(job, index);
    if (!concerned.has(id)) return job;
    const operations = (job.operations ?? [])
      .map((operation, at) => ({ ...operation, id: idOf(operation, at) }))
      .filter((operation) => kept.has(keyOf({ job: id, operation: operation.id })));
    const waits = operations.map(({ wait }) => wait ?? 0);
    const wait = (job.ordered ?? shop.ordered) ? (waits.at(-1) ?? 0) : Math.max(0, ...waits);
    const deadline = momentAt(plan, Math.max(time - wait, 0));
    return operations.length > 0 ? { ...job, operations, deadline } : { ...job, operations };
  });
  return { ...shop, jobs };
}

/**
 * @param {Plan} plan
 * @param {OperationName} name
 * @param {string} machine
 */
function checkMachine({ shop }, name, machine) {
  const eligible = machinesOf(findOperation(shop, name) ?? {});
  if (eligible.includes(machine)) return;
  const detail = `${inWords(name)} cannot run on ${machine}, only on ${eligible.join(" or ")}`;
  throw new ApiError({ code: "invalid", detail });
}

/**
 * Two ways to pin, to be tried in turn: with the earlier steps where they are, and with those
 * brought forward by the service.
 * @param {Plan} plan
 * @param {Edit[]} edits so far
 * @param {OperationName[]} names one operation, or the members of a load
 * @param {Place} place
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<Edit>}
 */
export async function* waysToPin(plan, edits, names, { machine, unit, time }, signal) {
  for (const name of names) checkMachine(plan, name, machine);
  const implied = impliedPins(edits);
  const earlier = workBefore(plan, names).filter(
    (name) => !findOperation(plan.shop, name)?.pinned || implied.has(keyOf(name)),
  );
  const subject = names.length > 1 ? `the load of ${names[0].job}` : inWords(names[0]);
  const label = `Pin ${subject} to ${machine} at ${momentInWords(plan, time)}`;

  /**
   * @param {Plan} source of the places of the earlier steps
   * @param {string} what becomes of them
   * @returns {Edit}
   */
  const pinWith = (source, what) => ({
    label: earlier.length > 0 ? `${label}, and ${what}` : label,
    chosen: names,
    implied: earlier,
    changes: [
      ...keepPreemption(plan),
      ...names.map((name) => setPin(name, { machine, unit, start: momentAt(plan, time) })),
      ...earlier.map((name) => {
        const [first] = segmentsOf(source, name);
        const start = momentAt(plan, first.start);
        return setPin(name, { machine: first.machine, unit: first.unit, start });
      }),
    ],
  });
  const steps = count(earlier.length, "earlier step");
  yield pinWith(plan, `keep ${steps} in place`);

  const isInTheWay = (/** @type {OperationName} */ name) =>
    (segmentsOf(plan, name).at(-1)?.end ?? 0) + (findOperation(plan.shop, name)?.wait ?? 0) > time;
  if (!earlier.some(isInTheWay)) return;
  const trial = shopEndingBy(plan, names, earlier, time);
  const sooner = await planFrom(trial, plan, {}, signal).catch((error) => {
    const { code } = problemOf(error);
    if (code !== "infeasible" && code !== "undecided") throw error;
    const verb = code === "infeasible" ? "cannot be done" : "found no place to be done";
    const what = earlier.slice(0, 3).map(inWords).join("; ") + (earlier.length > 3 ? "; …" : "");
    const detail = `the work before it ${verb} by ${momentInWords(plan, time)}: ${what}`;
    throw new ApiError({ code, detail });
  });
  yield pinWith(sooner, `bring ${steps} forward`);
}

/**
 * Also lets go of the pins that come after these, since they need them.
 * @param {Plan} plan
 * @param {Edit[]} edits so far
 * @param {OperationName[]} names
 * @returns {Edit}
 */
export function unpin({ shop }, edits, names) {
  const implied = impliedPins(edits);
  const chosen = new Set(names.map(keyOf));
  const pins = jobsOf(shop).flatMap((job, index) =>
    (job.operations ?? []).flatMap((operation, at) => {
      if (!operation.pinned) return [];
      const name = { job: idOf(job, index), operation: idOf(operation, at) };
      return [{ name, key: keyOf(name), needs: predecessorsOf(shop, name).map(keyOf) }];
    }),
  );
  const staying = pins.filter(
    ({ key, needs }) => !implied.has(key) && ![key, ...needs].some((each) => chosen.has(each)),
  );
  const needed = new Set(staying.flatMap(({ key, needs }) => [key, ...needs]));
  const freed = pins.filter(({ key }) => !needed.has(key)).map(({ name }) => name);
  const others = freed.filter((name) => !chosen.has(keyOf(name))).length;
  return {
    label: `Unpin ${inWords(names[0])}${others ? `, and ${count(others, "step")} with it` : ""}`,
    chosen: freed,
    changes: freed.map((name) => setPin(name)),
  };
}
