// The planner: whatever the editor holds is converted to a JSON shop, the controls are applied to
// that, and it is solved. The chart, the downloads and the frontier all start from the result.

/** @import { Plan, Schedule, Shop } from "./types.js" */
/** @import { Source } from "./editor.js" */

import { json, Latest, post, problemOf } from "./api.js";
import {
  applyControls,
  followShop,
  resetControls,
  setOperators,
  watchControls,
} from "./controls.js";
import { byId, onClick } from "./dom.js";
import { holdsTable, requestBody, setSource, watchEditor } from "./editor.js";
import { loadExamples, showChoice, watchExamples } from "./examples.js";
import { watchExports } from "./exports.js";
import { abandonFrontier, showFrontier, watchFrontier } from "./frontier.js";
import { showChart } from "./gantt.js";
import { clearProblem, showProblem } from "./problem.js";
import { resetSettings, settingParameters, watchSettings } from "./settings.js";
import { showSummary } from "./summary.js";

const PATIENCE = 300; // milliseconds; a quicker answer needs no sign of work

const solving = new Latest();

/** @type {Plan | null} */
let plan = null;

let ticker = 0;

/** @param {string} message why the plan on view is not that of the form; "" when it is */
function setNotice(message) {
  byId("notice").textContent = message;
  byId("notice").hidden = message === "";
  byId("result").classList.toggle("stale", message !== "");
}

/** @param {boolean} working */
function setWorking(working) {
  clearInterval(ticker);
  byId("plan").setAttribute("aria-busy", String(working));
  if (!working) {
    if (document.activeElement === byId("cancel")) byId("solve").focus();
    byId("working").hidden = true;
    return;
  }
  const began = performance.now();
  byId("status").textContent = "Planning";
  byId("result").classList.add("stale");
  ticker = setInterval(() => {
    byId("elapsed").textContent = `${Math.floor((performance.now() - began) / 1000)} s`;
    byId("working").hidden = false;
  }, PATIENCE);
}

/** @param {unknown} error */
function fail(error) {
  plan = null;
  byId("result").hidden = true;
  byId("status").textContent = "";
  setNotice("");
  setWorking(false);
  showProblem(problemOf(error));
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<{plan: Plan, base: Shop}>}
 */
async function requestPlan(signal) {
  const settings = holdsTable() ? settingParameters() : {};
  /** @type {{shop: Shop, warnings: string[]}} */
  const converted = await (await post("v1/convert", requestBody(), settings, signal)).json();
  followShop(converted.shop);
  const shop = applyControls(converted.shop);
  const request = JSON.stringify(shop);
  const answer = await (await post("v1/schedule", json(request), {}, signal)).blob();
  /** @type {Schedule} */
  const schedule = JSON.parse(await answer.text());
  signal.throwIfAborted();
  const warnings = [...new Set([...converted.warnings, ...schedule.warnings])];
  return { plan: { shop, request, schedule, answer, warnings }, base: converted.shop };
}

async function solve() {
  const signal = solving.start();
  abandonFrontier();
  setNotice("");
  setWorking(true);
  try {
    const solved = await requestPlan(signal);
    plan = solved.plan;
    clearProblem();
    byId("result").hidden = false;
    byId("status").textContent = showSummary(plan);
    await showChart(plan);
    if (signal.aborted) return;
    setNotice("");
    setWorking(false);
    showFrontier(plan, solved.base);
  } catch (error) {
    if (!signal.aborted) fail(error);
  }
}

/** @param {string} message */
function stop(message) {
  solving.abort();
  setWorking(false);
  setNotice(message);
  byId("status").textContent = message;
}

/** @param {Source | Promise<Source>} coming */
async function open(coming) {
  const signal = solving.start();
  try {
    const source = await coming;
    if (signal.aborted) return;
    setSource(source);
    showChoice(source);
    resetControls();
    resetSettings();
    await solve();
  } catch (error) {
    if (!signal.aborted) fail(error);
  }
}

watchEditor({
  onOpen: open,
  onEdit() {
    showChoice(null);
    stop("The shop has changed. Press Plan to solve it.");
  },
});
watchExamples(open);
watchControls(solve);
watchSettings(solve);
watchExports(() => plan);
watchFrontier((operators) => {
  setOperators(operators);
  solve();
});
onClick("cancel", () => stop("Planning was cancelled."));
byId("shop").addEventListener("submit", (event) => {
  event.preventDefault();
  solve();
});
byId("shop").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  solve();
});
open(loadExamples());
