// Finds things in a shop by the ids that a schedule gives them.

/** @import { Job, Operation, OperationName, Plan, Segment, Shop } from "../types.js" */

/**
 * An item without an id is called by its position from 1.
 * @param {{id?: string | number | null}} item
 * @param {number} index
 */
export function idOf(item, index) {
  return String(item.id ?? index + 1);
}

/** @param {OperationName} name */
export function keyOf({ job, operation }) {
  return JSON.stringify([job, operation]);
}

/** @param {OperationName} name */
export function inWords({ job, operation }) {
  return `${job}, ${/^\d/.test(operation) ? "operation " : ""}${operation}`;
}

/**
 * @param {Shop} shop
 * @returns {Job[]} also those that a matrix stands for
 */
export function jobsOf({ jobs, matrix }) {
  if (!matrix) return jobs ?? [];
  return matrix.map((row, job) => ({
    id: `J${job + 1}`,
    operations: row.map((duration, at) => ({ machine: `M${at + 1}`, duration: duration ?? 0 })),
  }));
}

/** @param {Operation} operation */
export function machinesOf({ machine, machines, durations }) {
  return durations ? Object.keys(durations) : (machines ?? [machine]).map(String);
}

/**
 * The same shop with every job and every machine listed, so that each can be changed.
 * @param {Shop} shop
 * @returns {Shop}
 */
export function spellOut(shop) {
  const { matrix, ...rest } = shop;
  const jobs = jobsOf(shop);
  const described = new Map(shop.machines?.map((machine) => [String(machine.id), machine]));
  const used = jobs.flatMap((job) => job.operations?.flatMap(machinesOf) ?? []);
  const ids = new Set(matrix ? used : [...described.keys(), ...used]);
  return { ...rest, jobs, machines: [...ids].map((id) => described.get(id) ?? { id }) };
}

/**
 * @param {Shop} shop
 * @param {string} id
 */
export function findJob(shop, id) {
  return jobsOf(shop).find((job, index) => idOf(job, index) === id);
}

/**
 * @param {Shop} shop
 * @param {OperationName} name
 */
export function findOperation(shop, { job, operation }) {
  return findJob(shop, job)?.operations?.find((step, index) => idOf(step, index) === operation);
}

/**
 * @param {Plan} plan
 * @param {OperationName} name
 * @returns {Segment[]} by start
 */
export function segmentsOf({ schedule }, { job, operation }) {
  return schedule.segments.filter((piece) => piece.job === job && piece.operation === operation);
}

/**
 * Everything that must end before an operation, directly or through others.
 * @param {Shop} shop
 * @param {OperationName} name
 * @returns {OperationName[]}
 */
export function predecessorsOf(shop, name) {
  const jobs = new Map(jobsOf(shop).map((job, index) => [idOf(job, index), job]));
  const stepsOf = (/** @type {string} */ id) => jobs.get(id)?.operations?.map(idOf) ?? [];
  const own = jobs.get(name.job);
  const steps = stepsOf(name.job);

  // A set's loop also visits what is added on the way.
  const earlierSteps = new Set([name.operation]);
  for (const step of earlierSteps) {
    const index = steps.indexOf(step);
    if (index > 0 && (own?.ordered ?? shop.ordered)) earlierSteps.add(steps[index - 1]);
    for (const id of own?.operations?.[index]?.after ?? []) earlierSteps.add(String(id));
  }
  const earlierJobs = new Set([name.job]);
  for (const job of earlierJobs) {
    for (const id of jobs.get(job)?.after ?? []) earlierJobs.add(String(id));
  }
  earlierSteps.delete(name.operation);
  earlierJobs.delete(name.job);
  return [
    ...[...earlierSteps].map((operation) => ({ job: name.job, operation })),
    ...[...earlierJobs].flatMap((job) => stepsOf(job).map((operation) => ({ job, operation }))),
  ];
}

/** The fields that make a shop sequenced, as docs/shops.md lists them. */
const SEQUENCING = {
  job: ["ordered", "parallel", "after", "weight"],
  operation: ["after", "wait", "durations", "pinned", "running", "tools", "transfer_lots"],
  machine: ["setups", "capacity"],
  people: ["operators", "setup_operators", "attended"], // of either of the last two; 0 counts too
};

/**
 * Whether the shop's work may be interrupted only because nothing says otherwise.
 * @param {Shop} shop
 */
export function isPreemptive(shop) {
  /** @type {(items: Record<string, any>[], fields: string[]) => boolean} */
  const use = (items, fields) =>
    items.some((item) => fields.some((field) => item[field] && item[field].length !== 0));
  const { preemption, objective } = shop.options ?? {};
  const [jobs, machines] = [jobsOf(shop), shop.machines ?? []];
  const operations = jobs.flatMap((job) => job.operations ?? []);
  const namesPeople = [...operations, ...machines].some((item) =>
    Object.entries(item).some(([key, value]) => SEQUENCING.people.includes(key) && value !== null),
  );
  return !(
    preemption ||
    (objective ?? "makespan") !== "makespan" ||
    namesPeople ||
    use([shop, ...jobs], SEQUENCING.job) ||
    use(operations, SEQUENCING.operation) ||
    use(machines, SEQUENCING.machine)
  );
}
