// All that a plan is made from: the shop's text or files, how they are read, the controls, and the
// edits on the board.

/** @import { Conversion, Edit, Form, Reading, Shop } from "./types.js" */

import { post, problemOf } from "./api.js";
import { applyEdits } from "./board/edits.js";
import { columnChoices, columnParameters, setColumnChoices, showColumns } from "./columns.js";
import {
  applyControls,
  controlParameters,
  controlValues,
  followShop,
  setControlValues,
} from "./controls.js";
import { byId } from "./dom.js";
import { currentSource, holdsTable, requestBody, setSource } from "./editor.js";
import { showChoice } from "./examples.js";
import { sentence } from "./format.js";
import { kindChoices, kindParameters, setKindChoices, showKinds } from "./kinds.js";
import { setSettingValues, settingParameters, settingValues } from "./settings.js";

/**
 * @param {Edit[]} edits
 * @returns {Form}
 */
export function readForm(edits) {
  return {
    source: currentSource(),
    columns: columnChoices(),
    kinds: kindChoices(),
    settings: settingValues(),
    controls: controlValues(),
    edits,
  };
}

/**
 * What is left out is reset, since what settled one file must not settle the next in silence.
 * @param {Pick<Form, "source"> & Partial<Form>} form
 */
export function fillForm({ source, columns = [], kinds = {}, settings = {}, controls }) {
  setSource(source);
  showChoice(source);
  setColumnChoices(columns);
  setKindChoices(kinds);
  setSettingValues(settings);
  setControlValues(controls);
}

/** @param {Reading & {code?: string}} reading of a conversion, or of its refusal */
export function showReading({ table, tables, reading = "", code }) {
  showColumns(table);
  showKinds(tables, code !== undefined);
  byId("reading").textContent = sentence(reading);
  byId("reading").hidden = reading === "";
}

/**
 * Also shows how a table was read, which matters most when it is refused.
 * @param {Record<string, string>} extra parameters
 * @param {AbortSignal} signal
 */
async function convert(extra, signal) {
  const reading = holdsTable() && {
    ...columnParameters(),
    ...kindParameters(),
    ...settingParameters(),
  };
  try {
    const response = await post("v1/convert", requestBody(), { ...reading, ...extra }, signal);
    /** @type {Conversion} */
    const converted = await response.json();
    signal.throwIfAborted();
    showReading(converted);
    return converted;
  } catch (error) {
    if (!signal.aborted) showReading(problemOf(error));
    throw error;
  }
}

/**
 * @param {Edit[]} edits
 * @param {AbortSignal} signal
 * @returns {Promise<Conversion & {base: Shop}>} `base` is the shop before the controls
 */
export async function readShop(edits, signal) {
  const given = await convert({}, signal);
  const base = applyEdits(given.shop, edits).shop;
  followShop(base);
  const changes = controlParameters();
  const converted = Object.keys(changes).length > 0 ? await convert(changes, signal) : given;
  const { shop, warnings } = applyEdits(converted.shop, edits);
  return {
    ...converted,
    shop: applyControls(shop),
    warnings: [...warnings, ...converted.warnings],
    base,
  };
}
