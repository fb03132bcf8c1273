// Files that are opened or dropped, and what each is for.

/** @import { NamedFile, Source } from "./types.js" */

import { ApiError } from "./api.js";
import { byId, find, onClick } from "./dom.js";

const WORKBOOK_STARTS = ["PK\x03\x04", "\xd0\xcf\x11\xe0"]; // .xlsx, and the older .xls

/** How the page names a plan that is downloaded, and a browser a second copy of it. */
const PLAN_NAME = /-schedule( ?\(\d+\))?\.\w+$/;

/** @param {string} text */
export function isJson(text) {
  return /^\s*[{[]/.test(text);
}

/**
 * Reads text in the encodings that spreadsheets and PowerShell save.
 * @param {Blob} file
 */
export async function decode(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || first === 0) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * Takes a copy, since a file can no longer be read once it has been saved again.
 * @param {File} file
 * @returns {Promise<NamedFile & {text: string, isWorkbook: boolean}>}
 */
async function readFile(file) {
  const bytes = await file.arrayBuffer();
  const start = String.fromCharCode(...new Uint8Array(bytes.slice(0, 4)));
  const isWorkbook = WORKBOOK_STARTS.includes(start);
  const text = isWorkbook ? "" : await decode(file);
  return { name: file.name, blob: new Blob([isWorkbook ? bytes : text]), text, isWorkbook };
}

/** @param {NamedFile} file */
function named({ name, blob }) {
  return { name, blob };
}

/**
 * A shop, or its tables, perhaps with a plant as JSON and a plan to start from. JSON without work
 * in it is the plant of the tables that are already there, and a file takes the place of one of
 * several that has its name.
 * @param {File[]} files
 * @param {Source | null} tables what the editor holds, unless that is JSON
 * @returns {Promise<Source>}
 */
export async function readFiles(files, tables) {
  const all = await Promise.all(files.map(readFile));
  const plan = all.find(({ name }) => PLAN_NAME.test(name));
  const previous = plan && all.length > 1 ? named(plan) : undefined;
  const read = all.filter((file) => !previous || file !== plan);
  const [shop, ...surplus] = read.filter(({ text }) => isJson(text));
  const given = read.filter(({ text }) => !isJson(text));
  if (surplus.length > 0) {
    const detail = "Give one JSON file at most: a whole shop, or the plant of some tables.";
    throw new ApiError({ code: "malformed", detail });
  }
  if (given.length === 0) {
    const isPlant = tables && !/"(jobs|matrix)"\s*:/.test(shop.text);
    if (isPlant) return { ...tables, example: undefined, plant: shop.text, previous };
    return { name: shop.name, text: shop.text, previous };
  }
  const open = tables?.files ?? [];
  if (tables && given.every(({ name }) => open.some((file) => file.name === name))) {
    const newer = open.map((file) => named(given.find(({ name }) => name === file.name) ?? file));
    return { ...tables, files: newer, plant: shop?.text ?? tables.plant, previous };
  }
  const [{ name, text, blob, isWorkbook }] = given;
  if (given.length > 1) {
    return { name: "shop", text: "", files: given.map(named), plant: shop?.text, previous };
  }
  return { name, text, workbook: isWorkbook ? blob : null, plant: shop?.text, previous };
}

/**
 * @param {string} buttonId
 * @param {string} inputId
 * @param {(files: File[]) => void} onFiles
 */
function watchPicker(buttonId, inputId, onFiles) {
  const picker = find(inputId, HTMLInputElement);
  onClick(buttonId, () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) onFiles([...picker.files]);
    picker.value = "";
  });
}

/**
 * @param {(files: File[]) => void} onFiles
 * @param {(plan: NamedFile) => void} onPrevious
 */
export function watchFiles(onFiles, onPrevious) {
  const overlay = byId("drop");
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    overlay.hidden = false;
  });
  document.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) overlay.hidden = true;
  });
  document.addEventListener("drop", (event) => {
    overlay.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onFiles([...event.dataTransfer.files]);
  });
  watchPicker("open-file", "file", onFiles);
  watchPicker("open-previous", "previous-file", async ([file]) => {
    onPrevious(named(await readFile(file)));
  });
}
