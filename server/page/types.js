// The parts of the API's documents that the page reads. Only the type checker loads this file.

/**
 * @typedef {object} Shop
 * @property {number | {count: number, calendar?: string | null}[] | null} [operators]
 * @property {number | null} [technicians]
 * @property {string | null} [start]
 * @property {string | null} [timezone]
 * @property {string | null} [time_unit]
 * @property {unknown[] | null} [calendars]
 * @property {boolean | null} [ordered]
 * @property {Job[] | null} [jobs]
 * @property {Options | null} [options]
 */

/**
 * @typedef {object} Job
 * @property {boolean | null} [ordered]
 * @property {number | null} [weight]
 * @property {{after?: unknown[] | null}[] | null} [operations]
 */

/**
 * @typedef {object} Options
 * @property {boolean | null} [balance]
 * @property {number | null} [time_limit]
 * @property {string | null} [preemption]
 * @property {string | null} [objective]
 */

/** @typedef {{start: number, end: number, start_at?: string, end_at?: string}} Span */
/** @typedef {Partial<Record<"machine" | "skill" | "tool" | "job", string>>} Awaited */
/** @typedef {Awaited & {duration: number}} Delay */
/** @typedef {Partial<Span> & {id: string, tardiness?: number, waited_for?: Delay}} JobResult */
/** @typedef {{name: string, value: number, lower_bound: number}} Goal */
/** @typedef {{elapsed: number, goals: Goal[]}} Progress */
/** @typedef {{kind: string, ids?: string[], detail: string}} Bottleneck */

/**
 * @typedef {object} Schedule
 * @property {"optimal" | "feasible"} status
 * @property {number} makespan
 * @property {number} lower_bound
 * @property {number} [max_tardiness]
 * @property {Goal[]} goals
 * @property {number} step
 * @property {Bottleneck} [bottleneck]
 * @property {number} operators
 * @property {number} technicians
 * @property {number} interruptions
 * @property {number} pauses
 * @property {Span[]} segments
 * @property {(Span & {job: string, operation: string})[]} [setups]
 * @property {Span[]} maintenance
 * @property {JobResult[]} jobs
 * @property {{id: string, busy: number, setup_time?: number, utilization: number}[]} machines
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

/**
 * @typedef {object} Point
 * @property {number} operators
 * @property {number} makespan
 * @property {number} [total_tardiness]
 * @property {number} [total_flow_time]
 * @property {boolean} proven
 */

/** @typedef {{points: Point[], warnings?: string[]}} Frontier */

/**
 * @typedef {object} Column
 * @property {number} column
 * @property {string} header
 * @property {string} name what a parameter calls it
 * @property {string | null} role
 * @property {string | null} unit
 */

/**
 * How a table was read.
 * @typedef {object} Table
 * @property {"rows" | "matrix"} layout
 * @property {Column[]} columns
 * @property {{row: number, cells: string[]}[]} rows the first few
 * @property {{role: string, parameter: string, label: string, required: boolean}[]} roles
 */

/** @typedef {{shop: Shop, warnings: string[], table?: Table}} Conversion */

/**
 * @typedef {object} Fault
 * @property {string} detail
 * @property {string} [pointer]
 * @property {string} [parameter]
 * @property {number} [row]
 * @property {number} [line]
 * @property {number} [column]
 * @property {number} [offset]
 * @property {number} [length]
 */

/** @typedef {{code: string, detail: string, errors?: Fault[], table?: Table}} Problem */

/**
 * Times on a chart and their pixels, between which it is linear: its edges, and those of its folds.
 * @typedef {{times: number[], pixels: number[], width: number}} Scale
 */

/** @typedef {{start: number, end: number}} TextRange */

export {};
