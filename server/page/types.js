// Only the type checker loads this file. First, the parts of the API's documents in use.

/** @typedef {string | number} Id */

/**
 * @typedef {object} Shop
 * @property {number | Crew[] | null} [operators]
 * @property {Machine[] | null} [machines]
 * @property {{id: Id, count?: number | null}[] | null} [tools]
 * @property {(number | null)[][] | null} [matrix]
 * @property {Partial<Schedule> | null} [previous]
 * @property {number | null} [technicians]
 * @property {string | null} [start]
 * @property {string | null} [timezone]
 * @property {string | null} [time_unit]
 * @property {Calendar[] | null} [calendars]
 * @property {boolean | null} [ordered]
 * @property {Job[] | null} [jobs]
 * @property {Options | null} [options]
 */

/**
 * @typedef {object} Job
 * @property {boolean | null} [ordered]
 * @property {number | null} [weight]
 * @property {Id | null} [id]
 * @property {number | string | null} [due]
 * @property {Id[] | null} [after]
 * @property {Id | null} [family]
 * @property {number | null} [size]
 * @property {boolean | null} [parallel]
 * @property {Operation[] | null} [operations]
 */

/**
 * @typedef {object} Operation
 * @property {Id | null} [id]
 * @property {Id | null} [reference]
 * @property {Id | null} [machine]
 * @property {Id[] | null} [machines]
 * @property {number | null} [duration]
 * @property {Record<string, number> | null} [durations]
 * @property {Id[] | null} [after]
 * @property {number | null} [wait]
 * @property {Pin | null} [pinned]
 * @property {boolean | null} [running]
 */

/** @typedef {{machine?: string, unit?: number, start: number | string}} Pin */

/**
 * @typedef {object} Machine
 * @property {Id} id
 * @property {number | null} [count]
 * @property {string | null} [calendar]
 * @property {number | null} [speed]
 * @property {number | null} [capacity]
 * @property {number | null} [attended]
 */

/**
 * @typedef {object} Crew
 * @property {Id | null} [id]
 * @property {number | null} [count]
 * @property {string | null} [calendar]
 * @property {Id[] | null} [skills]
 * @property {unknown[] | null} [downtime]
 */

/** @typedef {{days: string[], from: string, to: string}} Shift */
/** @typedef {{id: Id, shifts?: Shift[] | null, overtime?: unknown[] | null}} Calendar */

/**
 * @typedef {object} Options
 * @property {boolean | null} [balance]
 * @property {number | null} [time_limit]
 * @property {string | null} [preemption]
 * @property {string | null} [objective]
 * @property {number | null} [change_cost]
 */

/** @typedef {{start: number, end: number, start_at?: string, end_at?: string}} Span */
/** @typedef {{job: string, operation: string}} OperationName */
/** @typedef {Span & OperationName & {machine: string, unit: number, load?: number}} Segment */
/** @typedef {Partial<Record<"machine" | "job" | "skill" | "tool", string>>} Cause */
/** @typedef {Cause & {duration: number}} Delay */
/** @typedef {{id: string, busy: number, setup_time?: number, utilization: number}} Usage */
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
 * @property {string} [start_at]
 * @property {Segment[]} segments
 * @property {Segment[]} [setups]
 * @property {Segment[]} [assignments]
 * @property {Span[]} maintenance
 * @property {JobResult[]} jobs
 * @property {Usage[]} machines
 * @property {Usage[]} [crews]
 * @property {Usage[]} [tools]
 * @property {Changes} [changes]
 * @property {{job: string, end: number}[]} [quotes]
 * @property {string[]} warnings
 */

/**
 * @typedef {object} Changes
 * @property {number} moved
 * @property {number} added
 * @property {number} removed
 * @property {(OperationName & {previous: Omit<Place, "time"> & {start: number}})[]} operations
 * @property {{id: string, was_late: boolean}[]} jobs
 */

/** @typedef {{op: "add" | "remove" | "replace", path: string, value?: unknown}[]} Patch */

/**
 * @typedef {object} Improvement
 * @property {string} detail
 * @property {Goal[]} goals
 * @property {number} late_jobs
 * @property {string[]} saved_jobs
 * @property {Patch} patch
 */

/** @typedef {{goals: Goal[], late_jobs: number, improvements: Improvement[]}} Improvements */

/**
 * @typedef {object} DispatchRow
 * @property {string} machine
 * @property {number} [unit] where the machine has several
 * @property {string} [person]
 * @property {string} [day]
 * @property {number} [start]
 * @property {number} [end]
 * @property {string} [start_at]
 * @property {string} [end_at]
 * @property {string} task
 * @property {string} [job]
 * @property {string} [operation]
 * @property {string} [setup]
 * @property {string} [tools]
 * @property {string} [people]
 * @property {string} [skill]
 */

/** @typedef {{machines: DispatchRow[], people: DispatchRow[]}} DispatchLists */

/**
 * A solved shop.
 * @typedef {object} Plan
 * @property {Shop} shop
 * @property {string} route that gave it
 * @property {Blob} request the shop as it was posted, with any plan to start from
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
 * @property {string[]} fits the roles that its header and its cells support
 */

/**
 * How a table was read.
 * @typedef {object} Table
 * @property {"rows" | "matrix"} layout
 * @property {Column[]} columns
 * @property {{row: number, cells: string[]}[]} rows the first few
 * @property {{role: string, parameter: string, label: string, required: boolean}[]} roles
 */

/**
 * @typedef {{name: string, kind: string | null, headers: string[], row_count: number}[]}
 *   SeveralTables
 */

/** @typedef {{table?: Table, tables?: SeveralTables, reading?: string}} Reading */
/** @typedef {Reading & {shop: Shop, warnings: string[]}} Conversion */

/**
 * @typedef {object} Fault
 * @property {string} detail
 * @property {string} [pointer]
 * @property {string} [parameter]
 * @property {string} [sheet]
 * @property {number} [row]
 * @property {number} [line]
 * @property {number} [column]
 * @property {number} [offset]
 * @property {number} [length]
 */

/** @typedef {Reading & {code: string, detail: string, errors?: Fault[]}} Problem */

/**
 * Times on a chart and their pixels, between which it is linear: its edges, and those of its folds.
 * @typedef {{times: number[], pixels: number[], width: number}} Scale
 */

/** @typedef {{start: number, end: number}} TextRange */

// The page's own documents.

/**
 * @typedef {object} Source
 * @property {string} name
 * @property {string} text
 * @property {string} [example] its file's name, if it is one
 * @property {string} [plant]
 * @property {Blob | null} [workbook]
 * @property {NamedFile[]} [files] of a shop that comes as several
 * @property {NamedFile} [previous] a plan to start from
 */

/** @typedef {{name: string, blob: Blob}} NamedFile */

/** @typedef {{machine: string, unit: number, time: number}} Place */

/** @typedef {(string | {id: string})[]} Path fields or positions, and items of a list by id */
/** @typedef {{op: "add" | "remove" | "replace", path: Path, value?: unknown}} Change */

/**
 * One action of a planner's on the board.
 * @typedef {object} Edit
 * @property {string} label
 * @property {Change[]} changes
 * @property {OperationName[]} [chosen] what it pins or unpins for its own sake
 * @property {OperationName[]} [implied] what it pins only because that comes first
 */

/** @typedef {{route?: string, changeCost?: number}} Manner of planning from an earlier plan */

/**
 * @typedef {object} ControlValue
 * @property {string} id
 * @property {string | boolean} value
 * @property {string | number | boolean} ofShop
 */

/**
 * @typedef {object} Form
 * @property {Source} source
 * @property {[string, string][]} columns
 * @property {Record<string, string>} kinds
 * @property {Record<string, string>} settings
 * @property {ControlValue[]} controls
 * @property {Edit[]} edits
 */

/**
 * A plan, with all that it takes to show it again.
 * @typedef {object} State
 * @property {number} id
 * @property {string} label what led to it
 * @property {Form} form
 * @property {Reading} reading
 * @property {Plan} plan
 * @property {Shop["operators"]} operators before the controls
 * @property {string[]} [wereLate] in the plan that it was made from
 * @property {boolean} isOffer its last edit is a new order, yet to be kept or discarded
 */

export {};
