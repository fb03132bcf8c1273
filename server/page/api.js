// Calls to the public API. Paths are relative, so the page also works under a proxy's prefix.

/** @import { Plan, Problem } from "./types.js" */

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
    const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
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
 * The plan as SVG or CSV. One that is too large to send back is solved again instead, which gives
 * the same schedule provided that the time limit did not cut it short.
 * @param {Plan} plan
 * @param {Record<string, string>} parameters
 * @param {AbortSignal} [signal]
 */
export async function render(plan, parameters, signal) {
  const body = json('{"shop":', plan.request, ',"schedule":', plan.answer, "}");
  try {
    return await post("v1/render", body, parameters, signal);
  } catch (error) {
    if (problemOf(error).code !== "too_large" || plan.schedule.status !== "optimal") throw error;
    return post("v1/schedule", json(plan.request), parameters, signal);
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
