// What a planner has changed on the board. Edits are kept apart from the shop's text, and name
// things by their ids, so they still apply after a table is read in another way.

/** @import { Change, Edit, Patch, Path, Plan, Shop } from "../types.js" */

import { idOf, isPreemptive, spellOut } from "./shop.js";

/**
 * @param {any} parent
 * @param {Path[number]} step
 * @returns {string | number | undefined}
 */
function keyIn(parent, step) {
  if (typeof step === "string") return step;
  const index = Array.isArray(parent) ? parent.findIndex((v, i) => idOf(v, i) === step.id) : -1;
  return index < 0 ? undefined : index;
}

/**
 * @param {Shop} shop it is changed
 * @param {Change} change
 * @returns {boolean} false if the shop no longer has what the change names
 */
function applyChange(shop, { op, path, value }) {
  /** @type {any} */
  let parent = shop;
  for (const [depth, step] of path.entries()) {
    const key = keyIn(parent, step);
    if (key === undefined || key === "__proto__" || typeof parent !== "object") return false;
    if (depth < path.length - 1) {
      parent = parent[key] ??= path[depth + 1] === "-" ? [] : {};
    } else if (Array.isArray(parent)) {
      const items = op === "remove" ? [] : [structuredClone(value)];
      parent.splice(key === "-" ? parent.length : Number(key), op === "add" ? 0 : 1, ...items);
    } else if (op === "remove") {
      delete parent[key];
    } else {
      parent[key] = structuredClone(value);
    }
  }
  return true;
}

/**
 * @param {Shop} given
 * @param {Edit[]} edits
 * @returns {{shop: Shop, warnings: string[]}}
 */
export function applyEdits(given, edits) {
  if (edits.length === 0) return { shop: given, warnings: [] };
  const shop = structuredClone(spellOut(given));
  const lost = edits.filter(({ changes }) => changes.filter((c) => !applyChange(shop, c)).length);
  const warnings = lost.map(({ label }) => `"${label}" names something that the shop now lacks`);
  return { shop, warnings };
}

/**
 * @param {Path} path
 * @param {unknown} value undefined takes the field away
 * @returns {Change}
 */
export function setField(path, value) {
  return { op: value === undefined ? "remove" : "replace", path, value };
}

/**
 * @param {Path} path of a list, which need not be there yet
 * @param {unknown} value
 * @returns {Change}
 */
export function append(path, value) {
  return { op: "add", path: [...path, "-"], value };
}

/**
 * A pin or a priority makes a shop sequenced, where work by default only pauses. This lets the
 * work of a preemptive shop still be interrupted.
 * @param {Plan} plan
 * @returns {Change[]}
 */
export function keepPreemption(plan) {
  return isPreemptive(plan.shop) ? [setField(["options", "preemption"], "any")] : [];
}

/**
 * @param {Shop} shop
 * @param {Patch} patch to that shop, by RFC 6902
 * @returns {Change[]} with ids in place of the positions that have one
 */
export function changesOfPatch(shop, patch) {
  const patched = structuredClone(spellOut(shop));
  return patch.map(({ op, path: pointer, value }) => {
    const keys = pointer.split("/").map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
    /** @type {any} */
    let [given, node] = [shop, patched];
    const path = keys.slice(1).map((key, depth, all) => {
      const item = Array.isArray(node) && (op !== "add" || depth < all.length - 1);
      given = given?.[key] ?? node?.[key]; // a matrix may list its machines in another order
      node = node?.[key];
      return item && given?.id !== undefined ? { id: String(given.id) } : key;
    });
    applyChange(patched, { op, path, value });
    return { op, path, value };
  });
}
