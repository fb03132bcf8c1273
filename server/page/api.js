// Calls to the public API. Paths are relative, so the page also works under a proxy's prefix.

/** @import { Plan, Problem, Progress } from "./types.js" */

import { askForToken, currentToken } from "./token.js";

export class ApiError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * @param {unknown} error
 * @returns {Problem}
 */
export function problemOf(error) {
  return error instanceof ApiError ? error.problem : { code: "page", detail: String(error) };
}

/**
 * @param {Response} response
 * @returns {Promise<Problem>}
 */
async function readProblem(response) {
  if (response.headers.get("Content-Type")?.includes("problem+json")) return response.json();
  return { code: "unreachable", detail: `The answer had the HTTP status ${response.status}.` };
}

/**
 * @param {string} path
 * @param {RequestInit} init
 * @returns {Promise<Response>} a success; anything else is thrown
 */
export async function request(path, init = {}) {
  for (;;) {
    const token = currentToken();
    const headers = new Headers(init.headers);
    if (token) headers.set("Authorization", `Bearer ${token}`);
    const response = await fetch(path, { ...init, headers }).catch((error) => {
      if (init.signal?.aborted) throw error;
      throw new ApiError({ code: "unreachable", detail: "Check that openshop is still running." });
    });
    if (response.ok) return response;
    const problem = await readProblem(response);
    if (response.status !== 401 || !(await askForToken(token))) throw new ApiError(problem);
  }
}

/**
 * @param {string} path
 * @param {Blob | FormData} body
 * @param {Record<string, string>} parameters
 * @param {AbortSignal} [signal]
 */
export function post(path, body, parameters, signal) {
  const query = Object.entries(parameters)
    .map((pair) => pair.map(encodeURIComponent).join("="))
    .join("&");
  return request(query ? `${path}?${query}` : path, { method: "POST", body, signal });
}

/** @param {...BlobPart} parts */
export function json(...parts) {
  return new Blob(parts, { type: "application/json" });
}

/**
 * The server-sent events of a response. Each has one line for its name and one for its data.
 * @param {ReadableStream<BufferSource>} body
 */
async function* readEvents(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let name = "";
  let line = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const [rest, ...next] = chunk.value.split("\n");
    line += rest;
    for (const start of next) {
      if (line.startsWith("event: ")) name = line.slice("event: ".length);
      if (line.startsWith("data: ")) yield { name, data: line.slice("data: ".length) };
      line = start;
    }
  }
}

/**
 * Calls a route that searches.
 * @param {string} path
 * @param {Blob} body
 * @param {(progress: Progress) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<string>} the answer as JSON
 */
export async function search(path, body, onProgress, signal) {
  const headers = { Accept: "text/event-stream" };
  const response = await request(path, { method: "POST", body, headers, signal });
  const streams = response.headers.get("Content-Type")?.startsWith(headers.Accept);
  if (!streams || !response.body) return response.text();
  try {
    for await (const { name, data } of readEvents(response.body)) {
      if (name === "progress") onProgress(JSON.parse(data));
      if (name === "answer") return `${data}\n`;
      if (name === "problem") throw new ApiError(JSON.parse(data));
    }
  } catch (error) {
    if (error instanceof ApiError || signal.aborted) throw error;
  }
  throw new ApiError({ code: "unreachable", detail: "The connection broke during the search." });
}

/**
 * Whether solving again is sure to give the same schedule.
 * @param {Plan} plan
 */
export function isRepeatable({ route, schedule, shop }) {
  return route === "v1/schedule" && schedule.status === "optimal" && !shop.options?.time_limit;
}

/**
 * @param {Plan} plan
 * @returns {Blob} for the routes that take a shop with its schedule
 */
export function postedPlan({ shop, answer }) {
  return json('{"shop":', JSON.stringify(shop), ',"schedule":', answer, "}");
}

/**
 * The plan in another format. One that is too large to send back is solved again instead.
 * @param {Plan} plan
 * @param {Record<string, string>} parameters
 * @param {AbortSignal} [signal]
 */
export async function render(plan, parameters, signal) {
  try {
    return await post("v1/render", postedPlan(plan), parameters, signal);
  } catch (error) {
    if (problemOf(error).code !== "too_large" || plan.schedule.status !== "optimal") throw error;
    return post(plan.route, plan.request, parameters, signal);
  }
}

/** Work of which only the newest matters: starting it again aborts the one before. */
export class Latest {
  #controller = new AbortController();

  start() {
    this.#controller.abort();
    this.#controller = new AbortController();
    return this.#controller.signal;
  }

  abort() {
    this.#controller.abort();
  }
}
