// Takes a plan out of the page: as a file, or as the command that makes it.

/** @import { Plan } from "./types.js" */

import { isRepeatable, json, post, problemOf, render } from "./api.js";
import { find, html, onClick, toast } from "./dom.js";
import { sourceName } from "./editor.js";
import { viewParameters } from "./gantt.js";
import { currentToken } from "./token.js";

/**
 * @param {Blob} content
 * @param {string} ending of the file's name
 */
function save(content, ending) {
  const href = URL.createObjectURL(content);
  html("a", { href, download: `${sourceName()}${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {Promise<Response>} coming
 * @param {string} ending
 */
async function saveResponse(coming, ending) {
  try {
    save(await (await coming).blob(), ending);
  } catch (error) {
    toast(`The download failed. ${problemOf(error).detail}`);
  }
}

/**
 * With the controls and the edits, and without the plan that it started from.
 * @param {Plan} plan
 */
function saveShop({ shop }) {
  const options = { ...shop.options, change_cost: undefined, frozen: undefined };
  const body = json(JSON.stringify(shop.previous ? { ...shop, previous: null, options } : shop));
  return saveResponse(post("v1/convert", body, { format: "xlsx" }), "-shop.xlsx");
}

/**
 * The service states a proof only for a plan that it has solved itself, so where that gives the
 * same plan, a file that has a summary is made by solving again.
 * @param {Plan} plan
 * @param {Record<string, string>} parameters
 */
function saveRendered(plan, parameters) {
  const coming =
    parameters.format !== "csv" && isRepeatable(plan)
      ? post(plan.route, plan.request, parameters)
      : render(plan, parameters);
  return saveResponse(coming, `-schedule.${parameters.format}`);
}

/**
 * For a POSIX shell. The body is one line of JSON, so nothing in it can end the quoted document.
 * The token is named, not copied.
 * @param {Plan} plan
 */
async function curlCommand(plan) {
  const url = new URL(plan.route, document.baseURI).href.replaceAll("'", "%27");
  const token = currentToken() ? ' -H "Authorization: Bearer $OPENSHOP_TOKEN"' : "";
  const options = `-H 'Content-Type: application/json'${token} --data-binary @-`;
  return `curl -sS '${url}' ${options} <<'SHOP'\n${await plan.request.text()}\nSHOP\n`;
}

/** @param {Plan} plan */
async function copyCurl(plan) {
  const command = await curlCommand(plan);
  try {
    await navigator.clipboard.writeText(command);
    toast("Copied the request as a curl command.");
  } catch {
    // Browsers offer no clipboard over plain HTTP from another machine.
    const area = find("curl", HTMLTextAreaElement);
    area.value = command;
    find("curl-dialog", HTMLDialogElement).showModal();
    area.select();
  }
}

/** @param {() => Plan | undefined} currentPlan */
export function watchExports(currentPlan) {
  /** @type {Record<string, (plan: Plan) => unknown>} */
  const actions = {
    "save-xlsx": (plan) => saveRendered(plan, { format: "xlsx" }),
    "save-csv": (plan) => saveRendered(plan, { format: "csv" }),
    "save-json": (plan) => save(plan.answer, "-schedule.json"),
    "save-svg": (plan) => saveRendered(plan, viewParameters()),
    "save-dispatch": (plan) => saveRendered(plan, { format: "xlsx" }),
    "save-shop": saveShop,
    "copy-curl": copyCurl,
  };
  for (const [id, action] of Object.entries(actions)) {
    onClick(id, () => {
      const plan = currentPlan();
      if (plan) action(plan);
    });
  }
  onClick("curl-close", () => find("curl-dialog", HTMLDialogElement).close());
}
