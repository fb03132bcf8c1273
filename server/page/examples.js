// The picker of the examples that the server holds.

/** @import { Source } from "./editor.js" */

import { request } from "./api.js";
import { byId, find, html } from "./dom.js";
import { decode } from "./editor.js";

/** @typedef {Source & {title: string, description: string}} Example */

const FIRST = "workshop.json";

const select = find("example", HTMLSelectElement);

/** @type {Example[]} */
let examples = [];

/**
 * @param {string} name
 * @returns {Promise<Example>}
 */
async function fetchExample(name) {
  const response = await request(`examples/${encodeURIComponent(name)}`);
  const text = await decode(await response.blob());
  if (!name.endsWith(".json")) {
    const description = "A table, as a spreadsheet or an ERP saves it.";
    return { name, text, title: name, description };
  }
  const { title = name, description = "" } = JSON.parse(text).metadata ?? {};
  return { name, text, title, description };
}

/**
 * Fills the picker.
 * @returns {Promise<Source>} the example that the address names, or else the first
 */
export async function loadExamples() {
  /** @type {{examples: string[]}} */
  const listing = await (await request("examples")).json();
  examples = await Promise.all(listing.examples.map(fetchExample));
  examples.sort((a, b) => Number(b.name === FIRST) - Number(a.name === FIRST));

  const shops = html("optgroup", { label: "Examples" });
  const tables = html("optgroup", { label: "Examples as tables" });
  for (const example of examples) {
    const group = example.name.endsWith(".json") ? shops : tables;
    group.append(html("option", { value: example.name }, example.title));
  }
  select.append(...[shops, tables].filter((group) => group.children.length > 0));

  const wanted = new URLSearchParams(location.hash.slice(1)).get("example");
  return examples.find((example) => example.name === wanted) ?? examples[0];
}

/** @param {Source | null} source what the editor holds; null once it has been edited */
export function showChoice(source) {
  const example = examples.find((candidate) => candidate === source);
  select.value = example?.name ?? "";
  byId("description").textContent = example?.description ?? "";
}

/** @param {(source: Source) => void} onPick */
export function watchExamples(onPick) {
  select.addEventListener("change", () => {
    const example = examples.find((candidate) => candidate.name === select.value);
    history.replaceState(null, "", example ? `#example=${example.name}` : location.pathname);
    onPick(example ?? { name: "shop", text: "" });
  });
}
