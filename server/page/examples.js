// The picker of the examples that the server holds.

/** @import { Source } from "./types.js" */

import { request } from "./api.js";
import { byId, find, html } from "./dom.js";
import { decode } from "./files.js";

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
    return { name, example: name, text, title: name, description };
  }
  const { title = name, description = "" } = JSON.parse(text).metadata ?? {};
  return { name, example: name, text, title, description };
}

/** Fills the picker. */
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
}

export function firstExample() {
  return examples[0];
}

/** @returns {Source | undefined} the one that the address names */
export function wantedExample() {
  const wanted = new URLSearchParams(location.hash.slice(1)).get("example");
  return examples.find(({ name }) => name === wanted);
}

/** @param {Source | null} source what the editor holds; null once it has been edited */
export function showChoice(source) {
  const example = examples.find(({ name }) => name === source?.example);
  if (wantedExample() !== example) {
    const hash = example && example !== firstExample() ? `#example=${example.name}` : "";
    history.replaceState(null, "", location.pathname + hash);
  }
  select.value = example?.name ?? "";
  byId("description").textContent = example?.description ?? "";
}

/** @param {(source: Source) => void} onPick */
export function watchExamples(onPick) {
  select.addEventListener("change", () => {
    const example = examples.find((candidate) => candidate.name === select.value);
    if (!example) byId("source-panel").setAttribute("open", "");
    onPick(example ?? { name: "shop", text: "" });
  });
}
