// A client as a TypeScript user would write it, against the types generated from openapi.yaml.

import createClient from "openapi-fetch";

import type { components, paths } from "./schema.js";

type Shop = components["schemas"]["Shop"];

const shop: Shop = {
  machines: [{ id: "lathe", count: 2 }, { id: "mill" }],
  jobs: [
    { id: "A", operations: [{ machine: "lathe", duration: 3 }, { machine: "mill", duration: 2 }] },
    { id: "B", operations: [{ machines: ["lathe", "mill"], duration: 4 }] },
  ],
};

// @ts-expect-error The types must be exact enough to catch a misspelt field.
export const misspelt: Shop = { matrix: [[1]], operaters: 2 };

export async function solve(baseUrl: string) {
  const client = createClient<paths>({ baseUrl });
  const { data: schedule, error } = await client.POST("/v1/schedule", { body: shop });
  // It is text only where CSV or SVG was asked for.
  if (typeof schedule !== "object") throw new Error(error?.detail);
  const status: "optimal" | "feasible" = schedule.status;
  const work = schedule.segments.reduce((sum, { start, end }) => sum + end - start, 0);
  const verdict = await client.POST("/v1/validate", { body: { shop, schedule } });
  const frontier = await client.POST("/v1/frontier", { body: shop });
  return {
    status,
    work,
    makespan: schedule.makespan,
    valid: verdict.data?.valid,
    makespans: frontier.data?.points.map((point) => point.makespan),
  };
}

export async function refusal(baseUrl: string) {
  const client = createClient<paths>({ baseUrl });
  const { error } = await client.POST("/v1/schedule", { body: { matrix: [[-1]] } });
  return { code: error?.code, pointer: error?.errors?.[0]?.pointer };
}
