// The text of the shop: typed, pasted, opened or dropped.

/** @import { Fault, NamedFile, Source, TextRange } from "./types.js" */

import { ApiError, json } from "./api.js";
import { byId, find, onClick } from "./dom.js";
import { isJson, readFiles, watchFiles } from "./files.js";
import { locateCharacters, locateLine, locatePointer } from "./locate.js";

/** @typedef {TextRange & {area: HTMLTextAreaElement}} Spot */

const LONGEST_EDITABLE = 1_000_000; // characters; a text area with more crawls
const PREVIEW = 20_000;

const source = find("source", HTMLTextAreaElement);
const plant = find("plant", HTMLTextAreaElement);
const panel = find("source-panel", HTMLDetailsElement);

const PLACEHOLDER = source.placeholder;

let name = "shop";

/** @type {string | undefined} the example that the editor holds, until it is edited */
let example;

/** The whole text, while the editor shows only its start. */
let longText = "";

/** @type {Blob | null} it takes the place of the text, and only the service can read it */
let workbook = null;

/** @type {NamedFile[]} likewise, the tables of a shop that comes as several files */
let files = [];

/** @type {NamedFile | undefined} a plan to start from */
let previous;

function holdsFiles() {
  return workbook !== null || files.length > 0;
}

function sourceText() {
  return longText || source.value;
}

export function holdsTable() {
  return holdsFiles() || (sourceText().trim() !== "" && !isJson(sourceText()));
}

/** The name of the shop's file, without its extension. */
export function sourceName() {
  return name.replace(/^.*\/|\.\w+$/g, "");
}

function hint() {
  if (files.length > 0) return "To change a table, save it and drop it on the page again.";
  if (workbook) return "To change the workbook, save it and open it again. Text here replaces it.";
  if (longText) return "Too long to edit here: this is its start. All of it is planned.";
  return "Edit it, paste cells over it, or drop a JSON, CSV or Excel file on the page.";
}

function placeholder() {
  if (files.length > 0) return `These are open:\n${files.map((file) => file.name).join("\n")}`;
  return workbook ? `The workbook “${sourceName()}” is open.` : PLACEHOLDER;
}

function describe() {
  const kind = files.length > 0 ? `${files.length} files` : workbook ? "Workbook" : "Table";
  const table = `${kind}${plant.value.trim() ? " with plant" : ""}`;
  byId("source-kind").textContent = holdsTable() ? table : "JSON";
  byId("source-kind").hidden = !holdsFiles() && sourceText() === "";
  byId("table-panel").hidden = !holdsTable();
  byId("source-hint").textContent = hint();
  source.placeholder = placeholder();
  byId("open-previous").hidden = previous !== undefined;
  byId("previous").hidden = previous === undefined;
  byId("previous-name").textContent = previous?.name ?? "";
}

/** @returns {Source} */
export function currentSource() {
  return { name, example, text: sourceText(), plant: plant.value, workbook, files, previous };
}

/** @param {Source} given */
export function setSource(given) {
  ({ name, example, files = [], previous } = given);
  longText = given.text.length > LONGEST_EDITABLE ? given.text : "";
  source.value = longText ? longText.slice(0, PREVIEW) : given.text;
  source.readOnly = longText !== "";
  workbook = given.workbook ?? null;
  source.setSelectionRange(0, 0);
  source.scrollTo(0, 0);
  plant.value = given.plant ?? "";
  describe();
}

export function requestBody() {
  const text = sourceText();
  if (!holdsFiles() && text.trim() === "") {
    throw new ApiError({ code: "empty", detail: "Pick an example, open a file or paste cells." });
  }
  // Without a type, the server tells a table from a workbook or a benchmark layout by itself.
  const whole = holdsTable() ? new Blob([workbook ?? text]) : json(text);
  const hasPlant = holdsTable() && plant.value.trim() !== "";
  if (!hasPlant && !previous && files.length === 0) return whole;

  const form = new FormData();
  for (const file of files) form.append("table", file.blob, file.name);
  if (files.length === 0) form.append(holdsTable() ? "jobs" : "shop", whole, "jobs");
  if (hasPlant) form.append("shop", json(plant.value), "plant.json");
  if (previous) form.append("previous", previous.blob, previous.name);
  return form;
}

/**
 * @param {Fault} fault
 * @returns {Spot | null}
 */
export function locate(fault) {
  if (longText) return null;
  const inPlant = holdsTable() && plant.value.trim() !== "" && !fault.row;
  if (holdsFiles() && !inPlant) return null;
  const area = inPlant ? plant : source;
  let range = null;
  if (fault.offset !== undefined) range = locateCharacters(area.value, fault.offset, fault.length);
  else if (fault.line) range = locateLine(area.value, fault.line, fault.column);
  else if (fault.pointer && isJson(area.value)) range = locatePointer(area.value, fault.pointer);
  return range && { ...range, area };
}

/** @param {Spot} spot */
export function reveal({ area, start, end }) {
  area.closest("details")?.setAttribute("open", "");
  area.focus();
  area.setSelectionRange(start, end);
  const style = getComputedStyle(area);
  const lines = area.value.slice(0, start).split("\n");
  const column = lines[lines.length - 1].length;
  area.scrollTo(
    column * parseFloat(style.fontSize) * 0.6 - area.clientWidth / 2,
    lines.length * parseFloat(style.lineHeight) - area.clientHeight / 2,
  );
}

/**
 * Whether pasted text is a new shop, rather than an edit to a field or to the one that is there.
 * @param {string} text
 * @param {EventTarget | null} target
 */
function replacesShop(text, target) {
  const isCells = !isJson(text) && /^[^\s"{}[\]].*\t.*\r?\n./m.test(text);
  if (target === source) {
    const selected = source.selectionEnd - source.selectionStart;
    return source.readOnly || selected === source.value.length || (isCells && !holdsTable());
  }
  const inField = target instanceof Element && target.closest("input, textarea, dialog");
  return !inField && (isJson(text) || /[\t,;].*\r?\n./.test(text));
}

/**
 * @param {object} handlers
 * @param {(source: Promise<Source>) => void} handlers.onOpen the user has brought another shop
 * @param {() => void} handlers.onEdit
 * @param {() => void} handlers.onPrevious the plan to start from is another
 */
export function watchEditor({ onOpen, onEdit, onPrevious }) {
  /** @param {NamedFile} [plan] */
  const startFrom = (plan) => {
    previous = plan;
    describe();
    byId(plan ? "forget-previous" : "open-previous").focus();
    onPrevious();
  };
  watchFiles((given) => onOpen(readFiles(given, holdsTable() ? currentSource() : null)), startFrom);
  onClick("forget-previous", startFrom);
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.trim() === "" || !replacesShop(text, event.target)) return;
    event.preventDefault();
    const kept = holdsTable() ? plant.value : ""; // new orders for the same plant
    onOpen(Promise.resolve({ name: "shop", text, plant: kept }));
  });
  onClick("paste-cells", () => {
    panel.open = true;
    source.focus();
    source.select();
    byId("source-hint").textContent =
      "Now paste. Copy the cells with their header: job, machine, duration, and perhaps " +
      "operation, release or due. Or machines across and jobs down.";
  });
  for (const area of [source, plant]) {
    area.addEventListener("input", () => {
      if (area === source) [workbook, files] = [null, []];
      example = undefined;
      describe();
      onEdit();
    });
  }
}
