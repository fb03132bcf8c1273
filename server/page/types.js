// The parts of the API's documents that the page reads. Only the type checker loads this file.

/**
 * @typedef {object} Shop
 * @property {number | {count: number}[] | null} [operators]
 * @property {number | null} [technicians]
 * @property {string | null} [start]
 * @property {string | null} [time_unit]
 * @property {{balance?: boolean | null, time_limit?: number | null} | null} [options]
 */

/** @typedef {{start: number, end: number, start_at?: string, end_at?: string}} Span */
/** @typedef {Partial<Span> & {id: string, tardiness?: number}} JobResult */
/** @typedef {{kind: string, ids?: string[], detail: string}} Bottleneck */

/**
 * @typedef {object} Schedule
 * @property {"optimal" | "feasible"} status
 * @property {number} makespan
 * @property {number} lower_bound
 * @property {number} [max_tardiness]
 * @property {number} step
 * @property {Bottleneck} [bottleneck]
 * @property {number} operators
 * @property {number} technicians
 * @property {number} interruptions
 * @property {Span[]} segments
 * @property {Span[]} maintenance
 * @property {JobResult[]} jobs
 * @property {{id: string, busy: number, utilization: number}[]} machines
 * @property {string[]} warnings
 */

/**
 * A solved shop.
 * @typedef {object} Plan
 * @property {Shop} shop
 * @property {string} request the shop as it was posted
 * @property {Schedule} schedule
 * @property {Blob} answer the schedule as it was received
 * @property {string[]} warnings
 */

/** @typedef {{operators: number, makespan: number}} Point */
/** @typedef {{points: Point[], warnings?: string[]}} Frontier */

/**
 * @typedef {object} Fault
 * @property {string} detail
 * @property {string} [pointer]
 * @property {string} [parameter]
 * @property {number} [row]
 * @property {number} [line]
 * @property {number} [column]
 */

/** @typedef {{code: string, detail: string, errors?: Fault[], bottleneck?: Bottleneck}} Problem */

/**
 * The times that a chart shows, and the pixels between which it shows them.
 * @typedef {{from: number, to: number, left: number, right: number, width: number}} Scale
 */

/** @typedef {{start: number, end: number}} TextRange */

export {};
