openapi: 3.1.0
info:
  title: openshop
  version: 1.1.0
  description: >-
    Schedules for jobs on machines. Where operations may run in any order and be interrupted, the
    answer is the proven optimum. A sequenced shop, one with an order, waits, durations by machine,
    setups, pins, weights, limits on preemption or another objective, gets the best schedule found,
    with a bound for each goal.
    Intervals are half-open, time starts at 0, and numbers are in the caller's own unit.
    In a request, null means absent and an unknown field is refused.
  license: {name: GPL-3.0-or-later, identifier: GPL-3.0-or-later}
servers:
  - url: /
security:
  - {}
  - bearer: []
tags:
  - {name: scheduling, description: Pure functions of the request; any may be retried.}
  - {name: service, description: 'Probes, metrics and the planner page.'}
paths:
  /v1/schedule:
    post:
      operationId: schedule
      tags: [scheduling]
      summary: Solve a shop
      description: The best schedule found, with a bound for each goal and what sets the makespan.
      parameters:
        - $ref: '#/components/parameters/operators'
        - $ref: '#/components/parameters/technicians'
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/timezone'
        - $ref: '#/components/parameters/time_unit'
        - $ref: '#/components/parameters/step'
        - $ref: '#/components/parameters/balance'
        - $ref: '#/components/parameters/horizon'
        - $ref: '#/components/parameters/time_limit'
        - $ref: '#/components/parameters/threads'
        - $ref: '#/components/parameters/method'
        - $ref: '#/components/parameters/ordered'
        - $ref: '#/components/parameters/parallel'
        - $ref: '#/components/parameters/preemption'
        - $ref: '#/components/parameters/objective'
        - $ref: '#/components/parameters/change_cost'
        - $ref: '#/components/parameters/frozen'
        - $ref: '#/components/parameters/strict'
        - $ref: '#/components/parameters/job_column'
        - $ref: '#/components/parameters/machine_column'
        - $ref: '#/components/parameters/duration_column'
        - $ref: '#/components/parameters/operation_column'
        - $ref: '#/components/parameters/release_column'
        - $ref: '#/components/parameters/due_column'
        - $ref: '#/components/parameters/deadline_column'
        - $ref: '#/components/parameters/sequence_column'
        - $ref: '#/components/parameters/setup_column'
        - $ref: '#/components/parameters/cleanup_column'
        - $ref: '#/components/parameters/piece_time_column'
        - $ref: '#/components/parameters/base_quantity_column'
        - $ref: '#/components/parameters/quantity_column'
        - $ref: '#/components/parameters/remaining_column'
        - $ref: '#/components/parameters/completed_column'
        - $ref: '#/components/parameters/unit_column'
        - $ref: '#/components/parameters/status_column'
        - $ref: '#/components/parameters/job_status_column'
        - $ref: '#/components/parameters/wait_column'
        - $ref: '#/components/parameters/move_column'
        - $ref: '#/components/parameters/priority_column'
        - $ref: '#/components/parameters/weight_column'
        - $ref: '#/components/parameters/blocked_by_column'
        - $ref: '#/components/parameters/family_column'
        - $ref: '#/components/parameters/machine_type_column'
        - $ref: '#/components/parameters/reference_column'
        - $ref: '#/components/parameters/skill_column'
        - $ref: '#/components/parameters/operators_column'
        - $ref: '#/components/parameters/attended_column'
        - $ref: '#/components/parameters/tools_column'
        - $ref: '#/components/parameters/size_column'
        - $ref: '#/components/parameters/transfer_lots_column'
        - $ref: '#/components/parameters/transfer_quantity_column'
        - $ref: '#/components/parameters/ignore_columns'
        - $ref: '#/components/parameters/layout'
        - $ref: '#/components/parameters/duration_per'
        - $ref: '#/components/parameters/same_step'
        - $ref: '#/components/parameters/machine_cells'
        - $ref: '#/components/parameters/priority_first'
        - $ref: '#/components/parameters/status_finished'
        - $ref: '#/components/parameters/status_running'
        - $ref: '#/components/parameters/status_open'
        - $ref: '#/components/parameters/duration_unit'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/clock'
        - $ref: '#/components/parameters/date_order'
        - $ref: '#/components/parameters/date_numbers'
        - $ref: '#/components/parameters/charset'
        - $ref: '#/components/parameters/sheet'
        - $ref: '#/components/parameters/table_kinds'
        - $ref: '#/components/parameters/instance'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/csv_separator'
        - $ref: '#/components/parameters/csv_rows'
        - $ref: '#/components/parameters/csv_columns'
        - $ref: '#/components/parameters/ChartRows'
        - $ref: '#/components/parameters/ChartFrom'
        - $ref: '#/components/parameters/ChartTo'
        - $ref: '#/components/parameters/ChartWidth'
        - $ref: '#/components/parameters/ChartFirstRow'
        - $ref: '#/components/parameters/ChartMaxRows'
        - $ref: '#/components/parameters/ChartHeading'
        - $ref: '#/components/parameters/ChartLegend'
        - $ref: '#/components/parameters/ChartFold'
      requestBody:
        $ref: '#/components/requestBodies/Shop'
      responses:
        '200':
          description: The answer.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Status: {$ref: '#/components/headers/Status'}
            Openshop-Reading: {$ref: '#/components/headers/Reading'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Schedule'}
            text/event-stream:
              schema: {$ref: '#/components/schemas/Events'}
            text/csv:
              schema: {type: string}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: {$ref: '#/components/schemas/Workbook'}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/validate:
    post:
      operationId: validate
      tags: [scheduling]
      summary: Check a schedule
      description: An invalid schedule is a 200 that lists its violations.
      parameters:
        - $ref: '#/components/parameters/operators'
        - $ref: '#/components/parameters/technicians'
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/timezone'
        - $ref: '#/components/parameters/time_unit'
        - $ref: '#/components/parameters/step'
        - $ref: '#/components/parameters/balance'
        - $ref: '#/components/parameters/horizon'
        - $ref: '#/components/parameters/time_limit'
        - $ref: '#/components/parameters/threads'
        - $ref: '#/components/parameters/method'
        - $ref: '#/components/parameters/ordered'
        - $ref: '#/components/parameters/parallel'
        - $ref: '#/components/parameters/preemption'
        - $ref: '#/components/parameters/objective'
        - $ref: '#/components/parameters/strict'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PostedPlan'}
      responses:
        '200':
          description: The answer.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Verdict'}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/frontier:
    post:
      operationId: frontier
      tags: [scheduling]
      summary: Makespan against operators
      description: From one operator to the first count that reaches the least makespan.
      parameters:
        - $ref: '#/components/parameters/operators'
        - $ref: '#/components/parameters/technicians'
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/timezone'
        - $ref: '#/components/parameters/time_unit'
        - $ref: '#/components/parameters/step'
        - $ref: '#/components/parameters/balance'
        - $ref: '#/components/parameters/horizon'
        - $ref: '#/components/parameters/time_limit'
        - $ref: '#/components/parameters/threads'
        - $ref: '#/components/parameters/method'
        - $ref: '#/components/parameters/ordered'
        - $ref: '#/components/parameters/parallel'
        - $ref: '#/components/parameters/preemption'
        - $ref: '#/components/parameters/objective'
        - $ref: '#/components/parameters/strict'
        - $ref: '#/components/parameters/job_column'
        - $ref: '#/components/parameters/machine_column'
        - $ref: '#/components/parameters/duration_column'
        - $ref: '#/components/parameters/operation_column'
        - $ref: '#/components/parameters/release_column'
        - $ref: '#/components/parameters/due_column'
        - $ref: '#/components/parameters/deadline_column'
        - $ref: '#/components/parameters/sequence_column'
        - $ref: '#/components/parameters/setup_column'
        - $ref: '#/components/parameters/cleanup_column'
        - $ref: '#/components/parameters/piece_time_column'
        - $ref: '#/components/parameters/base_quantity_column'
        - $ref: '#/components/parameters/quantity_column'
        - $ref: '#/components/parameters/remaining_column'
        - $ref: '#/components/parameters/completed_column'
        - $ref: '#/components/parameters/unit_column'
        - $ref: '#/components/parameters/status_column'
        - $ref: '#/components/parameters/job_status_column'
        - $ref: '#/components/parameters/wait_column'
        - $ref: '#/components/parameters/move_column'
        - $ref: '#/components/parameters/priority_column'
        - $ref: '#/components/parameters/weight_column'
        - $ref: '#/components/parameters/blocked_by_column'
        - $ref: '#/components/parameters/family_column'
        - $ref: '#/components/parameters/machine_type_column'
        - $ref: '#/components/parameters/reference_column'
        - $ref: '#/components/parameters/skill_column'
        - $ref: '#/components/parameters/operators_column'
        - $ref: '#/components/parameters/attended_column'
        - $ref: '#/components/parameters/tools_column'
        - $ref: '#/components/parameters/size_column'
        - $ref: '#/components/parameters/transfer_lots_column'
        - $ref: '#/components/parameters/transfer_quantity_column'
        - $ref: '#/components/parameters/ignore_columns'
        - $ref: '#/components/parameters/layout'
        - $ref: '#/components/parameters/duration_per'
        - $ref: '#/components/parameters/same_step'
        - $ref: '#/components/parameters/machine_cells'
        - $ref: '#/components/parameters/priority_first'
        - $ref: '#/components/parameters/status_finished'
        - $ref: '#/components/parameters/status_running'
        - $ref: '#/components/parameters/status_open'
        - $ref: '#/components/parameters/duration_unit'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/clock'
        - $ref: '#/components/parameters/date_order'
        - $ref: '#/components/parameters/date_numbers'
        - $ref: '#/components/parameters/charset'
        - $ref: '#/components/parameters/sheet'
        - $ref: '#/components/parameters/table_kinds'
        - $ref: '#/components/parameters/instance'
      requestBody:
        $ref: '#/components/requestBodies/Shop'
      responses:
        '200':
          description: The answer. It can also be asked for as `Events`, as a schedule can.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Status: {$ref: '#/components/headers/Status'}
            Openshop-Reading: {$ref: '#/components/headers/Reading'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Frontier'}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/quote:
    post:
      operationId: quote
      tags: [scheduling]
      summary: When new jobs could be delivered
      description: The jobs that `previous` lacks end early, and no other ends later than it did.
      parameters:
        - $ref: '#/components/parameters/operators'
        - $ref: '#/components/parameters/technicians'
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/timezone'
        - $ref: '#/components/parameters/time_unit'
        - $ref: '#/components/parameters/step'
        - $ref: '#/components/parameters/balance'
        - $ref: '#/components/parameters/horizon'
        - $ref: '#/components/parameters/time_limit'
        - $ref: '#/components/parameters/threads'
        - $ref: '#/components/parameters/method'
        - $ref: '#/components/parameters/ordered'
        - $ref: '#/components/parameters/preemption'
        - $ref: '#/components/parameters/objective'
        - $ref: '#/components/parameters/change_cost'
        - $ref: '#/components/parameters/frozen'
        - $ref: '#/components/parameters/strict'
        - $ref: '#/components/parameters/job_column'
        - $ref: '#/components/parameters/machine_column'
        - $ref: '#/components/parameters/duration_column'
        - $ref: '#/components/parameters/operation_column'
        - $ref: '#/components/parameters/release_column'
        - $ref: '#/components/parameters/due_column'
        - $ref: '#/components/parameters/deadline_column'
        - $ref: '#/components/parameters/sequence_column'
        - $ref: '#/components/parameters/setup_column'
        - $ref: '#/components/parameters/piece_time_column'
        - $ref: '#/components/parameters/quantity_column'
        - $ref: '#/components/parameters/remaining_column'
        - $ref: '#/components/parameters/completed_column'
        - $ref: '#/components/parameters/unit_column'
        - $ref: '#/components/parameters/status_column'
        - $ref: '#/components/parameters/job_status_column'
        - $ref: '#/components/parameters/wait_column'
        - $ref: '#/components/parameters/move_column'
        - $ref: '#/components/parameters/priority_column'
        - $ref: '#/components/parameters/weight_column'
        - $ref: '#/components/parameters/blocked_by_column'
        - $ref: '#/components/parameters/family_column'
        - $ref: '#/components/parameters/machine_type_column'
        - $ref: '#/components/parameters/reference_column'
        - $ref: '#/components/parameters/ignore_columns'
        - $ref: '#/components/parameters/layout'
        - $ref: '#/components/parameters/duration_per'
        - $ref: '#/components/parameters/same_step'
        - $ref: '#/components/parameters/machine_cells'
        - $ref: '#/components/parameters/priority_first'
        - $ref: '#/components/parameters/status_finished'
        - $ref: '#/components/parameters/status_running'
        - $ref: '#/components/parameters/status_open'
        - $ref: '#/components/parameters/duration_unit'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/clock'
        - $ref: '#/components/parameters/date_order'
        - $ref: '#/components/parameters/date_numbers'
        - $ref: '#/components/parameters/charset'
        - $ref: '#/components/parameters/sheet'
        - $ref: '#/components/parameters/instance'
      requestBody:
        $ref: '#/components/requestBodies/Shop'
      responses:
        '200':
          description: The answer. It can also be asked for as `Events`, as a schedule can.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Status: {$ref: '#/components/headers/Status'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Quote'}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/improvements:
    post:
      operationId: improvements
      tags: [scheduling]
      summary: What to change
      description: The single changes that would help the first goal most, each with a patch.
      parameters:
        - $ref: '#/components/parameters/operators'
        - $ref: '#/components/parameters/technicians'
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/timezone'
        - $ref: '#/components/parameters/time_unit'
        - $ref: '#/components/parameters/step'
        - $ref: '#/components/parameters/balance'
        - $ref: '#/components/parameters/horizon'
        - $ref: '#/components/parameters/time_limit'
        - $ref: '#/components/parameters/threads'
        - $ref: '#/components/parameters/method'
        - $ref: '#/components/parameters/ordered'
        - $ref: '#/components/parameters/preemption'
        - $ref: '#/components/parameters/objective'
        - $ref: '#/components/parameters/change_cost'
        - $ref: '#/components/parameters/frozen'
        - $ref: '#/components/parameters/strict'
        - $ref: '#/components/parameters/job_column'
        - $ref: '#/components/parameters/machine_column'
        - $ref: '#/components/parameters/duration_column'
        - $ref: '#/components/parameters/operation_column'
        - $ref: '#/components/parameters/release_column'
        - $ref: '#/components/parameters/due_column'
        - $ref: '#/components/parameters/deadline_column'
        - $ref: '#/components/parameters/sequence_column'
        - $ref: '#/components/parameters/setup_column'
        - $ref: '#/components/parameters/piece_time_column'
        - $ref: '#/components/parameters/quantity_column'
        - $ref: '#/components/parameters/remaining_column'
        - $ref: '#/components/parameters/completed_column'
        - $ref: '#/components/parameters/unit_column'
        - $ref: '#/components/parameters/status_column'
        - $ref: '#/components/parameters/job_status_column'
        - $ref: '#/components/parameters/wait_column'
        - $ref: '#/components/parameters/move_column'
        - $ref: '#/components/parameters/priority_column'
        - $ref: '#/components/parameters/weight_column'
        - $ref: '#/components/parameters/blocked_by_column'
        - $ref: '#/components/parameters/family_column'
        - $ref: '#/components/parameters/machine_type_column'
        - $ref: '#/components/parameters/reference_column'
        - $ref: '#/components/parameters/ignore_columns'
        - $ref: '#/components/parameters/layout'
        - $ref: '#/components/parameters/duration_per'
        - $ref: '#/components/parameters/same_step'
        - $ref: '#/components/parameters/machine_cells'
        - $ref: '#/components/parameters/priority_first'
        - $ref: '#/components/parameters/status_finished'
        - $ref: '#/components/parameters/status_running'
        - $ref: '#/components/parameters/status_open'
        - $ref: '#/components/parameters/duration_unit'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/clock'
        - $ref: '#/components/parameters/date_order'
        - $ref: '#/components/parameters/date_numbers'
        - $ref: '#/components/parameters/charset'
        - $ref: '#/components/parameters/sheet'
        - $ref: '#/components/parameters/instance'
      requestBody:
        $ref: '#/components/requestBodies/Shop'
      responses:
        '200':
          description: The answer. It can also be asked for as `Events`, as a schedule can.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Improvements'}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/maintenance/compare:
    post:
      operationId: compareMaintenance
      tags: [scheduling]
      summary: Maintain afterwards, or interleave
      description: Both plans, their ratio and its bound.
      parameters:
        - $ref: '#/components/parameters/operators'
        - $ref: '#/components/parameters/technicians'
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/timezone'
        - $ref: '#/components/parameters/time_unit'
        - $ref: '#/components/parameters/step'
        - $ref: '#/components/parameters/balance'
        - $ref: '#/components/parameters/horizon'
        - $ref: '#/components/parameters/time_limit'
        - $ref: '#/components/parameters/threads'
        - $ref: '#/components/parameters/method'
        - $ref: '#/components/parameters/ordered'
        - $ref: '#/components/parameters/parallel'
        - $ref: '#/components/parameters/preemption'
        - $ref: '#/components/parameters/objective'
        - $ref: '#/components/parameters/strict'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ComparisonRequest'}
      responses:
        '200':
          description: The answer. It can also be asked for as `Events`, as a schedule can.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Status: {$ref: '#/components/headers/Status'}
            Openshop-Reading: {$ref: '#/components/headers/Reading'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Comparison'}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/convert:
    post:
      operationId: convert
      tags: [scheduling]
      summary: Turn any input into a JSON shop or a workbook
      description: Checks the shop, and does not solve it. A workbook reads back as the same shop.
      parameters:
        - $ref: '#/components/parameters/operators'
        - $ref: '#/components/parameters/technicians'
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/timezone'
        - $ref: '#/components/parameters/time_unit'
        - $ref: '#/components/parameters/step'
        - $ref: '#/components/parameters/balance'
        - $ref: '#/components/parameters/horizon'
        - $ref: '#/components/parameters/time_limit'
        - $ref: '#/components/parameters/threads'
        - $ref: '#/components/parameters/method'
        - $ref: '#/components/parameters/ordered'
        - $ref: '#/components/parameters/parallel'
        - $ref: '#/components/parameters/preemption'
        - $ref: '#/components/parameters/objective'
        - $ref: '#/components/parameters/change_cost'
        - $ref: '#/components/parameters/frozen'
        - $ref: '#/components/parameters/strict'
        - $ref: '#/components/parameters/job_column'
        - $ref: '#/components/parameters/machine_column'
        - $ref: '#/components/parameters/duration_column'
        - $ref: '#/components/parameters/operation_column'
        - $ref: '#/components/parameters/release_column'
        - $ref: '#/components/parameters/due_column'
        - $ref: '#/components/parameters/deadline_column'
        - $ref: '#/components/parameters/sequence_column'
        - $ref: '#/components/parameters/setup_column'
        - $ref: '#/components/parameters/cleanup_column'
        - $ref: '#/components/parameters/piece_time_column'
        - $ref: '#/components/parameters/base_quantity_column'
        - $ref: '#/components/parameters/quantity_column'
        - $ref: '#/components/parameters/remaining_column'
        - $ref: '#/components/parameters/completed_column'
        - $ref: '#/components/parameters/unit_column'
        - $ref: '#/components/parameters/status_column'
        - $ref: '#/components/parameters/job_status_column'
        - $ref: '#/components/parameters/wait_column'
        - $ref: '#/components/parameters/move_column'
        - $ref: '#/components/parameters/priority_column'
        - $ref: '#/components/parameters/weight_column'
        - $ref: '#/components/parameters/blocked_by_column'
        - $ref: '#/components/parameters/family_column'
        - $ref: '#/components/parameters/machine_type_column'
        - $ref: '#/components/parameters/reference_column'
        - $ref: '#/components/parameters/skill_column'
        - $ref: '#/components/parameters/operators_column'
        - $ref: '#/components/parameters/attended_column'
        - $ref: '#/components/parameters/tools_column'
        - $ref: '#/components/parameters/size_column'
        - $ref: '#/components/parameters/transfer_lots_column'
        - $ref: '#/components/parameters/transfer_quantity_column'
        - $ref: '#/components/parameters/ignore_columns'
        - $ref: '#/components/parameters/layout'
        - $ref: '#/components/parameters/duration_per'
        - $ref: '#/components/parameters/same_step'
        - $ref: '#/components/parameters/machine_cells'
        - $ref: '#/components/parameters/priority_first'
        - $ref: '#/components/parameters/status_finished'
        - $ref: '#/components/parameters/status_running'
        - $ref: '#/components/parameters/status_open'
        - $ref: '#/components/parameters/duration_unit'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/clock'
        - $ref: '#/components/parameters/date_order'
        - $ref: '#/components/parameters/date_numbers'
        - $ref: '#/components/parameters/charset'
        - $ref: '#/components/parameters/sheet'
        - $ref: '#/components/parameters/table_kinds'
        - $ref: '#/components/parameters/instance'
        - $ref: '#/components/parameters/format'
      requestBody:
        $ref: '#/components/requestBodies/Shop'
      responses:
        '200':
          description: The answer.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Conversion'}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: {$ref: '#/components/schemas/Workbook'}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/render:
    post:
      operationId: render
      tags: [scheduling]
      summary: Draw or tabulate a schedule
      description: A valid schedule as SVG (the default), CSV or a workbook, without solving.
      parameters:
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/csv_separator'
        - $ref: '#/components/parameters/csv_rows'
        - $ref: '#/components/parameters/csv_columns'
        - $ref: '#/components/parameters/ChartRows'
        - $ref: '#/components/parameters/ChartFrom'
        - $ref: '#/components/parameters/ChartTo'
        - $ref: '#/components/parameters/ChartWidth'
        - $ref: '#/components/parameters/ChartFirstRow'
        - $ref: '#/components/parameters/ChartMaxRows'
        - $ref: '#/components/parameters/ChartHeading'
        - $ref: '#/components/parameters/ChartLegend'
        - $ref: '#/components/parameters/ChartFold'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PostedPlan'}
      responses:
        '200':
          description: The answer.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            text/csv:
              schema: {type: string}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: {$ref: '#/components/schemas/Workbook'}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/dispatch:
    post:
      operationId: dispatch
      tags: [scheduling]
      summary: List what each machine and person does next
      description: The dispatch lists of a valid schedule, as the plan's workbook has them.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PostedPlan'}
      responses:
        '200':
          description: The answer.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
            Openshop-Warning-Count: {$ref: '#/components/headers/WarningCount'}
            Openshop-Warnings: {$ref: '#/components/headers/Warnings'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DispatchLists'}
        4XX: {$ref: '#/components/responses/Problem'}
        '500': {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /v1/labels:
    post:
      operationId: labels
      tags: [scheduling]
      summary: Put times and durations into words
      description: In English and on the shop's clock, as a chart has them.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/LabelRequest'}
      responses:
        '200':
          description: A label for each number, in the same order.
          headers:
            Server-Timing: {$ref: '#/components/headers/ServerTiming'}
            X-Request-Id: {$ref: '#/components/headers/RequestId'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Labels'}
        4XX: {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /healthz:
    get:
      operationId: health
      tags: [service]
      summary: Whether the process is alive
      security: []
      responses:
        '200':
          description: The answer.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Health'}
        4XX: {$ref: '#/components/responses/Problem'}
  /readyz:
    get:
      operationId: readiness
      tags: [service]
      summary: Whether it takes work
      security: []
      responses:
        '200':
          description: The answer.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Health'}
        4XX: {$ref: '#/components/responses/Problem'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /metrics:
    get:
      operationId: metrics
      tags: [service]
      summary: Prometheus metrics
      security: []
      responses:
        '200':
          description: The answer.
          content:
            text/plain:
              schema: {type: string}
        4XX: {$ref: '#/components/responses/Problem'}
  /openapi.yaml:
    get:
      operationId: contract
      tags: [service]
      summary: This document
      security: []
      responses:
        '200':
          description: The answer.
          content:
            application/yaml:
              schema: {type: string}
        4XX: {$ref: '#/components/responses/Problem'}
  /:
    get:
      operationId: page
      tags: [service]
      summary: The planner page
      security: []
      responses:
        '200':
          description: The answer.
          content:
            text/html:
              schema: {type: string}
        4XX: {$ref: '#/components/responses/Problem'}
  /page/{name}:
    get:
      operationId: pageFile
      tags: [service]
      summary: A file of the planner page
      security: []
      parameters:
        - $ref: '#/components/parameters/name'
      responses:
        '200':
          description: The answer.
          content:
            text/html:
              schema: {type: string}
            text/css:
              schema: {type: string}
            text/javascript:
              schema: {type: string}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: '#/components/responses/Problem'}
  /examples:
    get:
      operationId: examples
      tags: [service]
      summary: The names of the example shops
      security: []
      responses:
        '200':
          description: The answer.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Examples'}
        4XX: {$ref: '#/components/responses/Problem'}
  /examples/{name}:
    get:
      operationId: example
      tags: [service]
      summary: An example shop
      security: []
      parameters:
        - $ref: '#/components/parameters/name'
      responses:
        '200':
          description: The answer.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Shop'}
            text/csv:
              schema: {type: string}
        4XX: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: Needed only where the server has a token.}
  headers:
    ServerTiming:
      description: Milliseconds in the queue, reading, solving and writing; and the `steps` of a search.
      schema: {type: string}
    RequestId:
      description: The id of the request in the log.
      schema: {type: string}
    Status:
      description: Whether the schedule is proven to be the best.
      schema: {type: string, enum: [optimal, feasible]}
    Reading:
      description: How a table was read, as in the answer's `reading`.
      schema: {type: string}
    WarningCount:
      description: How many warnings the answer has.
      schema: {type: integer, minimum: 0}
    Warnings:
      description: >-
        The warnings, if there are any, as a JSON list of strings in ASCII. It is under 2 KiB: the
        first warning that does not fit ends in `...`, and the rest are left out.
      schema: {type: string}
  requestBodies:
    Shop:
      required: true
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Shop'}
        text/csv:
          schema: {type: string, description: 'A row per operation, or a matrix.'}
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
          schema: {$ref: '#/components/schemas/Workbook'}
        text/plain:
          schema: {type: string, description: 'A benchmark instance, or pasted cells.'}
        multipart/form-data:
          schema:
            type: object
            properties:
              jobs: {type: string, description: 'A table, as text or as a workbook.'}
              table:
                type: array
                description: >-
                  A part for each file of a shop that comes as several tables: text, or a workbook
                  with any number of sheets. The file's name tells its kind, or else its headers do.
                items: {type: string}
              shop: {type: string, description: 'The rest of the shop, as JSON.'}
              previous:
                type: string
                description: An earlier answer, as JSON, CSV or a workbook. It replaces the shop's own.
  responses:
    Problem:
      description: A problem document (RFC 9457).
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Overloaded:
      description: There is no room for the request now.
      headers:
        Retry-After:
          description: Seconds.
          schema: {type: integer}
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
  parameters:
    name:
      name: name
      in: path
      required: true
      description: The file's name.
      schema: {type: string}
    format:
      name: format
      in: query
      description: Overrides `Accept`.
      schema: {type: string, enum: [json, csv, svg, xlsx]}
    operators:
      name: operators
      in: query
      description: Overrides the shop's `operators`. Crews with calendars, downtime or ids stay, each capped at this.
      schema: {type: integer, minimum: 1}
    technicians:
      name: technicians
      in: query
      description: Overrides the shop's `technicians`.
      schema: {type: integer, minimum: 1}
    start:
      name: start
      in: query
      description: Overrides the shop's `start`.
      schema: {type: string}
    timezone:
      name: timezone
      in: query
      description: Overrides the shop's `timezone`.
      schema: {type: string}
    time_unit:
      name: time_unit
      in: query
      description: Overrides the shop's `time_unit`.
      schema: {type: string, enum: [seconds, minutes, hours, days]}
    step:
      name: step
      in: query
      description: Overrides `options.step`.
      schema: {type: number, minimum: 0}
    balance:
      name: balance
      in: query
      description: Overrides `options.balance`.
      schema: {type: boolean}
    horizon:
      name: horizon
      in: query
      description: Overrides `options.horizon`, as a number or a date-time.
      schema: {type: string}
    time_limit:
      name: time_limit
      in: query
      description: Overrides `options.time_limit`.
      schema: {type: number}
    threads:
      name: threads
      in: query
      description: Overrides `options.threads`.
      schema: {type: integer, minimum: 1}
    method:
      name: method
      in: query
      description: Overrides `options.method`.
      schema: {type: string, enum: [auto, omft, vomft, b-omft, flow, small-shop, lp]}
    ordered:
      name: ordered
      in: query
      description: Overrides the shop's `ordered`; a job's own still wins.
      schema: {type: boolean}
    parallel:
      name: parallel
      in: query
      description: Overrides the shop's `parallel`; a job's own still wins.
      schema: {type: boolean}
    preemption:
      name: preemption
      in: query
      description: Overrides `options.preemption`.
      schema: {type: string, enum: [any, pause, none]}
    objective:
      name: objective
      in: query
      description: Overrides `options.objective`.
      schema: {type: string, enum: [makespan, total_tardiness, total_flow_time]}
    change_cost:
      name: change_cost
      in: query
      description: Overrides `options.change_cost`.
      schema: {type: number, minimum: 0}
    frozen:
      name: frozen
      in: query
      description: Overrides `options.frozen`, as a number or a date-time.
      schema: {type: string}
    strict:
      name: strict
      in: query
      description: Refuses with 422 where a warning would say that the input was read by a guess.
      schema: {type: boolean}
    job_column:
      name: job_column
      in: query
      description: The header of the table's `job` column.
      schema: {type: string}
    machine_column:
      name: machine_column
      in: query
      description: The header of the table's `machine` column.
      schema: {type: string}
    duration_column:
      name: duration_column
      in: query
      description: The header of the table's `duration` column.
      schema: {type: string}
    operation_column:
      name: operation_column
      in: query
      description: The header of the table's `operation` column.
      schema: {type: string}
    release_column:
      name: release_column
      in: query
      description: The header of the table's `release` column.
      schema: {type: string}
    due_column:
      name: due_column
      in: query
      description: The header of the table's `due` column.
      schema: {type: string}
    deadline_column:
      name: deadline_column
      in: query
      description: The header of the table's `deadline` column.
      schema: {type: string}
    sequence_column:
      name: sequence_column
      in: query
      description: The header of the column with the number of each step; equal numbers run in any order.
      schema: {type: string}
    setup_column:
      name: setup_column
      in: query
      description: The header of the column with a setup time, which is added to the work.
      schema: {type: string}
    cleanup_column:
      name: cleanup_column
      in: query
      description: The header of the column with a cleanup or teardown time, which is added to the work.
      schema: {type: string}
    base_quantity_column:
      name: base_quantity_column
      in: query
      description: The header of the column with the number of pieces that a piece time is for.
      schema: {type: string}
    piece_time_column:
      name: piece_time_column
      in: query
      description: The header of the column with the time for one piece.
      schema: {type: string}
    quantity_column:
      name: quantity_column
      in: query
      description: The header of the column with the quantity.
      schema: {type: string}
    remaining_column:
      name: remaining_column
      in: query
      description: The header of the column with the quantity that remains.
      schema: {type: string}
    completed_column:
      name: completed_column
      in: query
      description: The header of the column with the completed quantity, or a percentage.
      schema: {type: string}
    unit_column:
      name: unit_column
      in: query
      description: The header of the column with the unit of time of each row.
      schema: {type: string}
    status_column:
      name: status_column
      in: query
      description: The header of the column with each row's status.
      schema: {type: string}
    job_status_column:
      name: job_status_column
      in: query
      description: The header of the column with the status of each row's job.
      schema: {type: string}
    wait_column:
      name: wait_column
      in: query
      description: The header of the column with the wait after an operation.
      schema: {type: string}
    move_column:
      name: move_column
      in: query
      description: The header of the column with a move time, which is added to the wait.
      schema: {type: string}
    priority_column:
      name: priority_column
      in: query
      description: The header of the column with the job's priority.
      schema: {type: string}
    weight_column:
      name: weight_column
      in: query
      description: The header of the column with the job's `weight`.
      schema: {type: string}
    blocked_by_column:
      name: blocked_by_column
      in: query
      description: The header of the column with the operations or jobs that must end first.
      schema: {type: string}
    family_column:
      name: family_column
      in: query
      description: The header of the column with the setup `family`.
      schema: {type: string}
    machine_type_column:
      name: machine_type_column
      in: query
      description: The header of the column with the machine of a row that names none.
      schema: {type: string}
    reference_column:
      name: reference_column
      in: query
      description: The header of the column with each row's own id, which comes back as `reference`.
      schema: {type: string}
    skill_column:
      name: skill_column
      in: query
      description: The column of the skill that an operation needs.
      schema: {type: string}
    operators_column:
      name: operators_column
      in: query
      description: The column of how many people an operation needs.
      schema: {type: string}
    attended_column:
      name: attended_column
      in: query
      description: The column of the time for which an operation needs its people.
      schema: {type: string}
    tools_column:
      name: tools_column
      in: query
      description: The column of an operation's tools.
      schema: {type: string}
    size_column:
      name: size_column
      in: query
      description: The column of what an operation takes of a load.
      schema: {type: string}
    transfer_lots_column:
      name: transfer_lots_column
      in: query
      description: The column of the number of lots in which an operation is passed on.
      schema: {type: string}
    transfer_quantity_column:
      name: transfer_quantity_column
      in: query
      description: The column of the pieces in such a lot.
      schema: {type: string}
    ignore_columns:
      name: ignore_columns
      in: query
      description: Headers to pass over, between commas.
      schema: {type: string}
    layout:
      name: layout
      in: query
      description: Whether the table has a row per operation, or is a matrix.
      schema: {type: string, enum: [rows, matrix]}
    duration_per:
      name: duration_per
      in: query
      description: Whether a duration beside a quantity is for one piece or for all.
      schema: {type: string, enum: [unit, order]}
    same_step:
      name: same_step
      in: query
      description: What several rows of one step are.
      schema: {type: string, enum: [alternatives, separate]}
    machine_cells:
      name: machine_cells
      in: query
      description: What a machine's cell with a comma, semicolon, slash or brackets holds.
      schema: {type: string, enum: [lists, names]}
    priority_first:
      name: priority_first
      in: query
      description: Which number is the most urgent priority.
      schema: {type: string, enum: [lowest, highest]}
    status_finished:
      name: status_finished
      in: query
      description: Statuses whose rows are left out, between commas.
      schema: {type: string}
    status_running:
      name: status_running
      in: query
      description: Statuses of work that is under way, between commas.
      schema: {type: string}
    status_open:
      name: status_open
      in: query
      description: Statuses of work that is still to be planned, between commas.
      schema: {type: string}
    duration_unit:
      name: duration_unit
      in: query
      description: The unit of a table's bare durations.
      schema: {type: string, enum: [seconds, minutes, hours, days]}
    decimal:
      name: decimal
      in: query
      description: The decimal mark, which settles `1,500`.
      schema: {type: string, enum: [point, comma]}
    clock:
      name: clock
      in: query
      description: Settles a duration such as `01:30`.
      schema: {type: string, enum: ["h:mm", "m:ss"]}
    date_order:
      name: date_order
      in: query
      description: Settles a date such as `03/04/2027`.
      schema: {type: string, enum: [dmy, mdy]}
    date_numbers:
      name: date_numbers
      in: query
      description: Whether a number among dates is a spreadsheet's date or time since the start.
      schema: {type: string, enum: [serial, elapsed]}
    charset:
      name: charset
      in: query
      description: The encoding of the table, such as `windows-1251`.
      schema: {type: string}
    sheet:
      name: sheet
      in: query
      description: >-
        A workbook's sheet, by its name or its position from 1. By default the first that holds a
        table.
      schema: {type: string}
    table_kinds:
      name: table_kinds
      in: query
      description: >-
        Corrects the kinds of a shop's tables, as in `Sheet1:orders,3:ignore`. Each entry has a
        table's name or its position from 1, and a `TableKind`.
      schema: {type: string}
    instance:
      name: instance
      in: query
      description: One of several instances in a benchmark file, by its name or its position from 1.
      schema: {type: string}
    csv_separator:
      name: csv_separator
      in: query
      description: For a CSV answer; `semicolon` also writes decimal commas.
      schema: {type: string, enum: [comma, semicolon, tab], default: comma}
    csv_rows:
      name: csv_rows
      in: query
      description: For a CSV or workbook answer. A row per stretch of work, or one per operation.
      schema: {type: string, enum: [segments, operations], default: segments}
    csv_columns:
      name: csv_columns
      in: query
      description: For a CSV or workbook answer. Its columns, as `column` or `column:header`, between commas.
      schema: {type: string}
    ChartRows:
      name: rows
      in: query
      description: For SVG. A row per machine unit or job, or rows for each named crew or tool.
      schema: {type: string, enum: [machines, jobs, people, tools], default: machines}
    ChartFrom:
      name: from
      in: query
      description: For SVG. The start of the period, as a number in the shop's unit, a date or a date-time.
      schema: {type: string}
    ChartTo:
      name: to
      in: query
      description: For SVG. The end of the period. A bare date includes that day.
      schema: {type: string}
    ChartWidth:
      name: width
      in: query
      description: For SVG. Pixels.
      schema: {type: integer, minimum: 320, maximum: 4000, default: 1100}
    ChartFirstRow:
      name: first_row
      in: query
      description: For SVG. The first row to show.
      schema: {type: integer, minimum: 1, default: 1}
    ChartMaxRows:
      name: max_rows
      in: query
      description: For SVG. How many rows to show.
      schema: {type: integer, minimum: 1, maximum: 500, default: 100}
    ChartHeading:
      name: heading
      in: query
      description: For SVG. Whether the result and the bottleneck stand above the chart.
      schema: {type: boolean, default: true}
    ChartFold:
      name: fold
      in: query
      description: Whether to narrow the time in which the whole shop is closed.
      schema: {type: boolean, default: false}
    ChartLegend:
      name: legend
      in: query
      description: For SVG. Whether the legend stands below the chart.
      schema: {type: boolean, default: true}
  schemas:
    Workbook:
      type: string
      contentMediaType: application/vnd.openxmlformats-officedocument.spreadsheetml.sheet
      description: >-
        An .xlsx file. One that is sent is known by its bytes. One that comes back has the sheets
        Plan, Jobs, Summary and Warnings.
    Id:
      description: Text, or a whole number that is read as its digits.
      oneOf: [{type: string, minLength: 1}, {type: integer}]
    Moment:
      description: >-
        A number from time 0; with `start`, also an ISO 8601 date-time or date. A bare date is the
        beginning of its day, but its end as `due`, `deadline`, `horizon` or a window's `end`.
      type: [number, string, 'null']
    Metadata:
      description: Any JSON. It does not affect the result.
    Instant: {type: string, format: date-time, description: Only in a dated shop.}
    Warnings: {type: array, items: {type: string}}
    Reading:
      description: >-
        Where the work came as one table or several: a sentence for people that says how many jobs,
        operations and machines were read, how many hours of work, and whether in order.
      type: string
      examples: ["Read as 2 jobs with 5 operations on 3 machines: 6.5 hours of work, each job's operations in order."]
    Shop:
      description: It has either `jobs` or `matrix`.
      type: object
      additionalProperties: false
      properties:
        jobs: {type: [array, 'null'], items: {$ref: '#/components/schemas/Job'}}
        matrix:
          description: Durations, with a row per job (J1…) and a column per machine (M1…).
          type: [array, 'null']
          items: {type: array, items: {type: [number, 'null'], minimum: 0}}
        machines:
          description: If given, operations may name no others.
          type: [array, 'null']
          items: {$ref: '#/components/schemas/Machine'}
        operators:
          description: The most people at work at once, or crews that add up.
          oneOf:
            - {type: integer, minimum: 1}
            - {type: array, minItems: 1, items: {$ref: '#/components/schemas/Crew'}}
            - {type: 'null'}
        technicians:
          description: The most units in `maintenance` at once.
          type: [integer, 'null']
          minimum: 0
        ordered:
          description: Each job's operations run in the order listed, unless the job says otherwise.
          type: [boolean, 'null']
        parallel:
          description: A job's operations may run at once, unless the job says otherwise.
          type: [boolean, 'null']
        tools: {type: [array, 'null'], maxItems: 100000, items: {$ref: '#/components/schemas/Tool'}}
        options: {$ref: '#/components/schemas/Options'}
        start: {type: [string, 'null'], description: 'The instant of time 0, in ISO 8601.'}
        timezone: {type: [string, 'null'], description: An IANA name; UTC if absent.}
        time_unit:
          description: Minutes if absent.
          type: [string, 'null']
          enum: [seconds, minutes, hours, days, null]
        calendars: {type: [array, 'null'], items: {$ref: '#/components/schemas/Calendar'}}
        previous: {$ref: '#/components/schemas/Previous'}
        metadata: {$ref: '#/components/schemas/Metadata'}
    Job:
      type: object
      additionalProperties: false
      required: [id, operations]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        operations: {type: array, items: {$ref: '#/components/schemas/Operation'}}
        release: {$ref: '#/components/schemas/Moment'}
        deadline: {$ref: '#/components/schemas/Moment'}
        due: {$ref: '#/components/schemas/Moment'}
        ordered: {type: [boolean, 'null'], description: Its operations run in the order listed.}
        parallel:
          description: Its operations may run at once, and a `wait` holds up only what follows it.
          type: [boolean, 'null']
        size: {$ref: '#/components/schemas/Size'}
        after:
          description: Jobs that must end first, their waits included.
          type: [array, 'null']
          items: {$ref: '#/components/schemas/Id'}
        weight:
          description: What its tardiness and flow time count in a total; 1 if absent.
          type: [integer, 'null']
          minimum: 1
          maximum: 1000000
        family: {$ref: '#/components/schemas/Family'}
        metadata: {$ref: '#/components/schemas/Metadata'}
    Operation:
      description: >-
        It has `duration` and either `machine` or `machines`, or else `durations`. Its default id is
        its position from 1.
      type: object
      additionalProperties: false
      properties:
        id: {$ref: '#/components/schemas/Id'}
        machine: {$ref: '#/components/schemas/Id'}
        machines:
          description: The eligible machines, among which the work may be shared out.
          type: [array, 'null']
          minItems: 1
          items: {$ref: '#/components/schemas/Id'}
        duration: {type: [number, 'null'], minimum: 0}
        durations:
          description: Its duration on each eligible machine. It runs on one of them.
          type: [object, 'null']
          minProperties: 1
          additionalProperties: {type: [number, 'null'], exclusiveMinimum: 0}
        after:
          description: Operations of the same job that must end first; it adds to `ordered`.
          type: [array, 'null']
          items: {$ref: '#/components/schemas/Id'}
        wait:
          description: Elapsed time after its end in which the job is not worked on.
          type: [number, 'null']
          minimum: 0
        preemption: {$ref: '#/components/schemas/Preemption'}
        family: {$ref: '#/components/schemas/Family'}
        operators: {$ref: '#/components/schemas/People'}
        attended: {$ref: '#/components/schemas/Attended'}
        tools:
          description: Held from the start of its setup, or else its own, to its end.
          oneOf:
            - {type: array, items: {$ref: '#/components/schemas/Id'}}
            - {type: object, additionalProperties: {type: [integer, 'null'], minimum: 0}}
            - {type: 'null'}
        size: {$ref: '#/components/schemas/Size'}
        transfer_lots:
          description: It is passed on in this many equal lots. Above 1, its job is `parallel`.
          type: [integer, 'null']
          minimum: 1
        pinned: {$ref: '#/components/schemas/Pin'}
        running:
          description: >-
            It is under way, with `duration` left. It is pinned at the first moment that its machine
            and an operator are in; where the shop's other rules forbid that, a warning says why.
          type: [boolean, 'null']
        reference:
          description: An id of the caller's own, which comes back in its segments and setups.
          oneOf: [{$ref: '#/components/schemas/Id'}, {type: 'null'}]
        metadata: {$ref: '#/components/schemas/Metadata'}
    People:
      description: >-
        Whom work or a setup occupies: a number of any people, or a number for each skill, in
        hundredths. An operation's own wins over its machine's; 1 if neither is given.
      oneOf:
        - {type: number, minimum: 0, maximum: 10000}
        - {type: object, additionalProperties: {type: [number, 'null'], minimum: 0, maximum: 10000}}
        - {type: array, maxItems: 0, items: {}}
        - {type: 'null'}
    Attended:
      description: >-
        Only this much of the work, at its beginning, needs its people. An operation's own wins
        over its machine's; all of the work if neither is given.
      type: [number, 'null']
      minimum: 0
    Size:
      description: What it takes of a `capacity`; 1 if absent. An operation's own wins over its job's.
      type: [number, 'null']
      minimum: 0.000001
      maximum: 1000000000
    Preemption:
      description: >-
        `any`: it may be interrupted and moved, except that it only pauses if it has `durations`, a
        pin or a machine with setups. `pause`: it keeps its unit and its job, and stops only while
        the machine is down or its people are not free. `none`: one segment. The default is `pause` in
        a sequenced shop, and `any` otherwise.
      type: [string, 'null']
      enum: [any, pause, none, null]
    Family:
      description: What a unit is set up for. An operation's own wins over its job's.
      oneOf: [{$ref: '#/components/schemas/Id'}, {type: 'null'}]
    Pin:
      description: >-
        Where and when an operation starts. A start before time 0 means 0. Whatever must end before
        it is pinned too. `machine` may be left out where the operation has only one.
      type: [object, 'null']
      additionalProperties: false
      required: [start]
      properties:
        machine: {$ref: '#/components/schemas/Id'}
        unit: {type: [integer, 'null'], minimum: 1, description: 1 if absent.}
        start: {$ref: '#/components/schemas/Moment'}
    SetupRule:
      description: >-
        A missing side matches any family. Both sides win over `to` alone, then `from` alone, then
        neither. Within one family, only a rule that names it on both sides applies.
      type: object
      additionalProperties: false
      required: [duration]
      properties:
        from: {$ref: '#/components/schemas/Family'}
        to: {$ref: '#/components/schemas/Family'}
        duration: {type: number, minimum: 0}
    Machine:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        count: {type: [integer, 'null'], minimum: 1, description: Identical units; 1 if absent.}
        maintenance:
          description: An amount per unit, which the solver places and may split.
          type: [number, 'null']
          minimum: 0
        ready: {$ref: '#/components/schemas/Moment'}
        downtime: {type: [array, 'null'], items: {$ref: '#/components/schemas/Window'}}
        calendar: {$ref: '#/components/schemas/Id'}
        setups: {type: [array, 'null'], items: {$ref: '#/components/schemas/SetupRule'}}
        initial_family: {$ref: '#/components/schemas/Family'}
        operators: {$ref: '#/components/schemas/People'}
        setup_operators: {$ref: '#/components/schemas/People'}
        attended: {$ref: '#/components/schemas/Attended'}
        capacity:
          description: Each unit runs loads of one family, whose sizes add up to this at most.
          type: [number, 'null']
          minimum: 0.000001
          maximum: 1000000000
        speed:
          description: Divides every duration on it, but no setup.
          type: [number, 'null']
          minimum: 0.001
          maximum: 1000
        metadata: {$ref: '#/components/schemas/Metadata'}
    Window:
      type: object
      additionalProperties: false
      required: [start, end]
      properties:
        start: {$ref: '#/components/schemas/Moment'}
        end: {$ref: '#/components/schemas/Moment'}
    Crew:
      description: One person, or several alike. If one crew has an id or skills, all need an id.
      type: object
      additionalProperties: false
      properties:
        id: {$ref: '#/components/schemas/Id'}
        count: {type: [integer, 'null'], minimum: 0, description: 1 if absent.}
        skills: {type: [array, 'null'], items: {$ref: '#/components/schemas/Id'}}
        calendar: {$ref: '#/components/schemas/Id'}
        downtime: {type: [array, 'null'], items: {$ref: '#/components/schemas/Window'}}
        metadata: {$ref: '#/components/schemas/Metadata'}
    Tool:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        count: {type: [integer, 'null'], minimum: 0, description: 1 if absent.}
        downtime: {type: [array, 'null'], items: {$ref: '#/components/schemas/Window'}}
        metadata: {$ref: '#/components/schemas/Metadata'}
    Calendar:
      description: It has `shifts`, `overtime` or both.
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        shifts: {type: array, items: {$ref: '#/components/schemas/Shift'}}
        overtime:
          description: Dated working time beside the shifts, also on a `closed` day.
          type: [array, 'null']
          items: {$ref: '#/components/schemas/Window'}
        closed:
          description: The shifts that begin on these days are dropped.
          type: [array, 'null']
          items: {type: string, format: date}
    Shift:
      description: Wall-clock times. If `to` is not after `from`, the shift ends the next day.
      type: object
      additionalProperties: false
      required: [days, from, to]
      properties:
        days: {type: array, items: {type: string, enum: [mon, tue, wed, thu, fri, sat, sun]}}
        from: {type: string, pattern: '^\d\d?:\d\d(:00)?$'}
        to: {type: string, pattern: '^\d\d?:\d\d(:00)?$'}
    Options:
      type: [object, 'null']
      additionalProperties: false
      properties:
        step:
          description: Every start and end is a multiple of it; 0 allows a cut anywhere.
          type: [number, 'null']
          minimum: 0
        balance: {type: [boolean, 'null'], description: 'After the makespan, the fewest operators.'}
        horizon: {$ref: '#/components/schemas/Moment'}
        time_limit:
          description: >-
            Seconds; capped by the server. A sequenced shop is searched until then or a proof. If absent,
            the limit is 10, and that search stops on a count of its work, at the same bytes each time.
          type: [number, 'null']
          exclusiveMinimum: 0
        threads:
          description: >-
            The most threads that the search of a sequenced shop uses. With a `time_limit` it borrows the
            workers that are idle, until other requests need them; without one it has one thread.
          type: [integer, 'null']
          minimum: 1
        method:
          type: [string, 'null']
          enum: [auto, omft, vomft, b-omft, flow, small-shop, lp, null]
        preemption: {$ref: '#/components/schemas/Preemption'}
        objective:
          description: >-
            `makespan`: the worst tardiness, then the makespan; the default without weights.
            `total_tardiness`: that, weighted, then the makespan; the default with weights and due
            dates. `total_flow_time`: total tardiness, then weighted flow time; the default with
            weights alone.
          type: [string, 'null']
          enum: [makespan, total_tardiness, total_flow_time, null]
        change_cost:
          description: >-
            With `previous`: what moving one operation must gain in the first goal, in that goal's
            unit. 0 only starts from the previous plan. If absent, it follows from the shop.
          type: [number, 'null']
          minimum: 0
        frozen:
          description: >-
            With `previous`, in a sequenced shop: what that plan began before this moment keeps its
            unit and its order, and nothing else is put ahead of it there. Times may slip.
          $ref: '#/components/schemas/Moment'
    Previous:
      description: >-
        An earlier answer to start from, of which `segments` is enough; its other fields may be there
        too. Operations are matched by `reference` where both have one, and else by job and
        operation. In a dated shop `start_at` and `end_at` win over `start` and `end`. Without
        `assignments`, a segment or setup may name its people in `operators`, as the plan's table does.
      type: [object, 'null']
      required: [segments]
      properties:
        segments: {type: array, items: {$ref: '#/components/schemas/PostedWork'}}
        setups: {type: array, items: {$ref: '#/components/schemas/PostedWork'}}
    Changes:
      description: >-
        Only with `previous`. An operation is moved if it is on another unit, or is among the fewest
        without which its unit keeps the previous order. A shift in time alone is no move.
      type: object
      required: [moved, added, removed, change_cost, operations, jobs]
      properties:
        moved: {type: integer}
        added: {type: integer, description: Operations that the previous plan lacks.}
        removed: {type: integer, description: Operations that only the previous plan has.}
        change_cost: {type: number, description: As used; 0 in a preemptive shop.}
        operations:
          description: The moved ones.
          type: array
          items:
            type: object
            required: [job, operation, previous, present]
            properties:
              job: {type: string}
              operation: {type: string}
              reference: {type: string}
              previous: {$ref: '#/components/schemas/Placement'}
              present: {$ref: '#/components/schemas/Placement'}
        jobs:
          description: >-
            Those that became late or on time, or end on another day; in a shop without dates, at
            another time.
          type: array
          items:
            type: object
            required: [id, previous_end, end, was_late, late]
            properties:
              id: {type: string}
              previous_end: {type: number}
              previous_end_at: {$ref: '#/components/schemas/Instant'}
              end: {type: number}
              end_at: {$ref: '#/components/schemas/Instant'}
              was_late: {type: boolean, description: Whether the previous end is after the present `due`.}
              late: {type: boolean}
    Placement:
      type: object
      required: [machine, unit, start]
      properties:
        machine: {type: string}
        unit: {type: integer, description: From 1.}
        start: {type: number, description: From the present time 0; it may be negative.}
        start_at: {$ref: '#/components/schemas/Instant'}
    Quote:
      description: >-
        The answer of `/v1/quote`, which takes a shop with `previous`: a schedule in which the jobs
        that the previous plan lacks end early, and no other job ends later than it did.
      allOf: [{$ref: '#/components/schemas/Schedule'}]
      type: object
      required: [quotes, changes]
      properties:
        quotes:
          description: The new jobs.
          type: array
          items:
            type: object
            required: [job, end]
            properties:
              job: {type: string}
              end: {type: number}
              end_at: {$ref: '#/components/schemas/Instant'}
              tardiness: {type: number, minimum: 0, description: Where the job has a `due`.}
    Improvements:
      description: The answer of `/v1/improvements`, which takes a shop.
      type: object
      required: [goals, late_jobs, improvements, warnings]
      properties:
        goals:
          description: Of the shop as it is.
          type: array
          items: {$ref: '#/components/schemas/Goal'}
        late_jobs: {type: integer}
        improvements:
          description: Single changes that clearly help the first goal, best first.
          type: array
          maxItems: 10
          items:
            type: object
            required: [kind, detail, goals, late_jobs, saved_jobs, patch]
            properties:
              kind:
                type: string
                enum: [unit, tool, person, skill, overtime, saturday, setups, downtime]
              detail: {type: string, description: The change in words.}
              goals: {type: array, items: {$ref: '#/components/schemas/Goal'}}
              late_jobs: {type: integer}
              saved_jobs:
                description: Late without the change, and on time with it.
                type: array
                items: {type: string}
              patch:
                description: An RFC 6902 patch to the shop as `/v1/convert` gives it.
                type: array
                items:
                  type: object
                  required: [op, path]
                  additionalProperties: {}
                  properties:
                    op: {type: string, enum: [add, remove, replace]}
                    path: {type: string}
                    value: {}
        reading: {$ref: '#/components/schemas/Reading'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    Goal:
      type: object
      required: [name, value, lower_bound]
      properties:
        name:
          type: string
          enum: [max_tardiness, total_tardiness, total_flow_time, makespan, operators]
        value: {type: number}
        lower_bound:
          description: Of all schedules that are at least as good in the goals before it.
          type: number
    Schedule:
      type: object
      required: [status, makespan, lower_bound, bottleneck, method, step, operators, technicians,
        interruptions, pauses, goals, segments, setups, maintenance, jobs, machines, warnings]
      properties:
        status:
          description: Optimal only where every goal is proven.
          type: string
          enum: [optimal, feasible]
        makespan: {type: number}
        lower_bound:
          description: No schedule ends sooner that is as good in the goals before the makespan.
          type: number
        goals:
          description: Each is met without giving up anything of those before it.
          type: array
          items: {$ref: '#/components/schemas/Goal'}
        start_at: {$ref: '#/components/schemas/Instant'}
        end_at: {$ref: '#/components/schemas/Instant'}
        max_tardiness: {type: number, minimum: 0, description: Only where a job has a `due`.}
        bottleneck: {$ref: '#/components/schemas/Bottleneck'}
        method:
          type: array
          items:
            type: string
            enum: [omft, vomft, b-omft, flow, small-shop, lp, dispatch, tabu-search, annealing,
              branch-and-bound, clause-learning]
        step: {type: number}
        operators: {type: integer, description: 'The peak of people at work, rounded up.'}
        technicians: {type: integer, description: How many are used.}
        interruptions: {type: integer, description: Segments less the operations with any work.}
        pauses: {type: integer, description: Those interruptions that the calendars force.}
        segments: {type: array, items: {$ref: '#/components/schemas/Segment'}}
        setups: {type: array, items: {$ref: '#/components/schemas/Setup'}}
        maintenance: {type: array, items: {$ref: '#/components/schemas/Service'}}
        assignments:
          description: Who works where, in order of start. Only where crews have ids.
          type: array
          items: {$ref: '#/components/schemas/Assignment'}
        crews: {type: array, items: {$ref: '#/components/schemas/Usage'}, description: Only where they have ids.}
        tools: {type: array, items: {$ref: '#/components/schemas/Usage'}, description: Only in a sequenced shop that has any.}
        jobs:
          type: array
          items:
            type: object
            required: [id, start, end]
            properties:
              id: {type: string}
              start: {type: [number, 'null'], description: Null for a job without work.}
              end: {type: [number, 'null']}
              start_at: {$ref: '#/components/schemas/Instant'}
              end_at: {$ref: '#/components/schemas/Instant'}
              tardiness: {type: number, minimum: 0}
              waited_for:
                description: What a late job of a sequenced shop waited for longest, if anything.
                type: object
                required: [detail, duration]
                properties:
                  machine: {type: string}
                  job: {type: string, description: One that it comes `after`.}
                  skill: {type: string, description: People with it lacked longer than the machine.}
                  tool: {type: string, description: It lacked longer than the machine.}
                  duration: {type: number}
                  detail: {type: string}
        machines:
          type: array
          items:
            type: object
            required: [id, busy, utilization]
            properties:
              id: {type: string}
              busy: {type: number, description: Production over all its units.}
              setup_time: {type: number, description: Likewise; only where it has `setups`.}
              utilization:
                description: The busy share of the time that it is up before the makespan.
                type: number
                minimum: 0
                maximum: 1
        changes: {$ref: '#/components/schemas/Changes'}
        reading: {$ref: '#/components/schemas/Reading'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    Segment:
      type: object
      required: [job, operation, machine, unit, start, end]
      properties:
        job: {type: string}
        operation: {type: string}
        machine: {type: string}
        unit: {type: integer, description: From 1.}
        start: {type: number}
        end: {type: number}
        start_at: {$ref: '#/components/schemas/Instant'}
        end_at: {$ref: '#/components/schemas/Instant'}
        reference: {type: string, description: Where the operation has one.}
        load: {type: integer, description: 'On a machine with a `capacity`, the same for all of a load.'}
    Assignment:
      description: People of one crew at work on a unit, or setting it up. For a load it names one member.
      allOf: [{$ref: '#/components/schemas/Segment'}]
      type: object
      required: [operator, skill, count]
      properties:
        operator: {type: string, description: The id of the crew.}
        skill: {type: [string, 'null'], description: Null where anyone will do.}
        count: {type: number, exclusiveMinimum: 0}
    Usage:
      type: object
      required: [id, busy, utilization]
      properties:
        id: {type: string}
        busy: {type: number, description: 'The time that it is taken, times how many are.'}
        utilization:
          description: The busy share of the time that it is there before the makespan.
          type: number
          minimum: 0
          maximum: 1
    Setup:
      description: A setup, or a piece of one, with the operation that it prepares.
      allOf: [{$ref: '#/components/schemas/Segment'}]
      type: object
      required: [from, to]
      properties:
        from: {type: [string, 'null'], description: A family; null for none.}
        to: {type: [string, 'null']}
    Service:
      type: object
      required: [machine, unit, technician, start, end]
      properties:
        machine: {type: string}
        unit: {type: integer, description: From 1.}
        technician: {type: integer, description: From 1.}
        start: {type: number}
        end: {type: number}
        start_at: {$ref: '#/components/schemas/Instant'}
        end_at: {$ref: '#/components/schemas/Instant'}
    Bottleneck:
      type: object
      required: [kind, ids, detail, proof]
      properties:
        kind:
          type: string
          enum: [job, machines, operators, technicians, windows, chain, pin, unbroken, skill, tool,
            ovens, need]
        ids:
          description: >-
            Machines for `machines` and `ovens`, the `skill` or the `tool`, empty for `operators` and
            `technicians`, else jobs.
          type: array
          items: {type: string}
        operations:
          description: >-
            A `chain` in order; a `pin` and any that it clashes with; the `unbroken` one; the one
            whose `need` of people, tools or room in an oven can never be met.
          type: array
          items:
            type: object
            required: [job, operation]
            properties:
              job: {type: string}
              operation: {type: string}
        detail: {type: string, description: The arithmetic in words.}
        proof: {type: string, enum: [counting, lp, search, flow]}
    PostedPlan:
      type: object
      additionalProperties: false
      required: [shop, schedule]
      properties:
        shop: {$ref: '#/components/schemas/Shop'}
        schedule:
          description: Other fields of a schedule may be there too.
          type: object
          required: [segments]
          properties:
            segments: {type: array, items: {$ref: '#/components/schemas/PostedWork'}}
            setups: {type: array, items: {$ref: '#/components/schemas/PostedWork'}}
            maintenance: {type: array, items: {$ref: '#/components/schemas/PostedSpan'}}
            assignments: {type: array, items: {$ref: '#/components/schemas/PostedAssignment'}}
    PostedAssignment:
      allOf: [{$ref: '#/components/schemas/PostedWork'}]
      type: object
      required: [operator]
      properties:
        operator: {$ref: '#/components/schemas/Id'}
        skill: {oneOf: [{$ref: '#/components/schemas/Id'}, {type: 'null'}]}
        count: {type: number, description: 1 if absent.}
    PostedWork:
      allOf: [{$ref: '#/components/schemas/PostedSpan'}]
      type: object
      required: [job, operation]
      properties:
        job: {$ref: '#/components/schemas/Id'}
        operation: {$ref: '#/components/schemas/Id'}
    PostedSpan:
      description: >-
        A segment, a setup or a stretch of maintenance. It needs a start and an end; `start_at` and
        `end_at` are read where `start` and `end` are absent.
      type: object
      required: [machine]
      properties:
        machine: {$ref: '#/components/schemas/Id'}
        unit: {type: integer, description: 'From 1, and 1 if absent.'}
        technician: {type: integer, description: Of maintenance; likewise.}
        start: {$ref: '#/components/schemas/Moment'}
        end: {$ref: '#/components/schemas/Moment'}
        start_at: {$ref: '#/components/schemas/Instant'}
        end_at: {$ref: '#/components/schemas/Instant'}
    Verdict:
      type: object
      required: [valid, violations, makespan, warnings]
      properties:
        valid: {type: boolean}
        violations:
          type: array
          items:
            type: object
            required: [code, pointer, detail]
            properties:
              code:
                type: string
                enum: [unknown_id, empty_span, off_step, no_such_unit, not_eligible, machine_down,
                  before_release, after_deadline, after_horizon, job_overlap, unit_overlap,
                  technician_overlap, wrong_duration, wrong_maintenance, too_few_operators,
                  too_few_technicians, out_of_order, job_out_of_order, during_wait,
                  wrong_machine_duration, off_pin, interrupted, changed_unit, work_during_pause,
                  needless_pause, missing_setup, wrong_setup, misplaced_setup, needless_setup,
                  understaffed, overstaffed, unskilled, operator_absent, operator_overlap,
                  split_share, needless_handover, too_few_tools, tool_down, overfull_load,
                  mixed_load, before_first_lot, before_last_lot]
              pointer: {type: string}
              detail: {type: string}
        makespan: {type: number}
        reading: {$ref: '#/components/schemas/Reading'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    Frontier:
      type: object
      required: [points, complete, warnings]
      properties:
        points:
          description: Counts that miss a deadline or the horizon are left out.
          type: array
          items:
            type: object
            required: [operators, makespan, proven]
            properties:
              operators: {type: integer}
              makespan: {type: number}
              end_at: {$ref: '#/components/schemas/Instant'}
              max_tardiness: {type: number}
              total_tardiness: {type: number, description: Where it is one of the shop's goals.}
              total_flow_time: {type: number, description: Where it is one of the shop's goals.}
              proven: {type: boolean}
        complete:
          type: boolean
          description: >-
            False if time ran out before some count, or if a count was left out because its schedule
            would pass the limit on days of calendar; a warning names those.
        reading: {$ref: '#/components/schemas/Reading'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    ComparisonRequest:
      type: object
      additionalProperties: false
      required: [shop, percent]
      properties:
        shop: {$ref: '#/components/schemas/Shop'}
        percent:
          description: Each unit's maintenance, as a share of the production makespan.
          type: number
          minimum: 0
          maximum: 100000
        technicians:
          description: If absent, the shop's, or else 1.
          type: [integer, 'null']
          minimum: 1
    Comparison:
      type: object
      required: [production_makespan, maintenance_per_machine, afterwards, interleaved, ratio,
        ratio_bound]
      properties:
        production_makespan: {type: number}
        maintenance_per_machine: {type: number}
        afterwards: {$ref: '#/components/schemas/Schedule'}
        interleaved: {$ref: '#/components/schemas/Schedule'}
        ratio: {type: number, description: The first makespan over the second.}
        ratio_bound: {type: number}
    Conversion:
      type: object
      required: [shop, warnings]
      properties:
        shop: {$ref: '#/components/schemas/Shop'}
        table: {$ref: '#/components/schemas/TableReading'}
        tables: {$ref: '#/components/schemas/Tables'}
        reading: {$ref: '#/components/schemas/Reading'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    DispatchLists:
      type: object
      required: [machines, people, warnings]
      properties:
        machines:
          description: By machine, unit and start.
          type: array
          items: {$ref: '#/components/schemas/DispatchRow'}
        people:
          description: By crew and start; empty unless the crews have ids.
          type: array
          items: {$ref: '#/components/schemas/DispatchRow'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    DispatchRow:
      description: One stretch of work. What does not apply is absent.
      type: object
      required: [machine, task]
      properties:
        person: {type: string}
        machine: {type: string}
        unit: {type: integer, description: 'From 1, where the machine has several.'}
        day: {type: string, format: date, description: Of its start on the shop's clock.}
        start: {type: number, description: In a shop without dates.}
        end: {type: number, description: In a shop without dates.}
        start_at: {$ref: '#/components/schemas/Instant'}
        end_at: {$ref: '#/components/schemas/Instant'}
        task:
          description: A `load` has a row for each member.
          type: string
          enum: [setup, work, continue, load, maintenance]
        job: {type: string}
        operation: {type: string}
        setup: {type: string, description: 'The change of family in words, such as `from white to red`.'}
        tools: {type: string, description: Their names between semicolons.}
        people: {type: string, description: 'In a machine''s list: the crews at it, between semicolons.'}
        skill: {type: string, description: In a person's list.}
    TableKind:
      type: string
      enum: [orders, operations, products, machines, shifts, downtime, changeovers, people, tools,
        settings, ignore]
    Tables:
      type: array
      description: >-
        The tables of a request that has parts `table`, or a workbook of several sheets.
        `/v1/convert` gives them, in a refusal too.
      items:
        type: object
        required: [name, kind, chosen, header_row, headers, row_count, rows]
        properties:
          name: {type: string, description: 'Of its sheet or its file, as `sheet` in a fault.'}
          kind:
            description: Null for a table that fits no kind, and is not read.
            oneOf: [{$ref: '#/components/schemas/TableKind'}, {type: 'null'}]
          chosen: {type: boolean, description: The parameter `table_kinds` gave it its kind.}
          header_row: {type: integer}
          headers: {type: array, items: {type: string}}
          row_count: {type: integer, description: The rows below the header that hold anything.}
          rows:
            description: The first thousand of them, with a cell for each header.
            type: array
            items:
              type: object
              required: [row, cells]
              properties:
                row: {type: integer}
                cells: {type: array, items: {type: string}}
    TableReading:
      type: object
      description: >-
        How a table's columns were read. `/v1/convert` gives it for every table that has a header,
        in a refusal too.
      required: [layout, header_row, columns, rows, roles]
      properties:
        layout: {type: string, enum: [rows, matrix]}
        header_row: {type: integer, description: 0 for a matrix of bare numbers.}
        columns:
          type: array
          items:
            type: object
            required: [column, header, name, role, unit, fits, chosen, ignored]
            properties:
              column: {type: integer}
              header: {type: string}
              name: {type: string, description: How a parameter names the column.}
              role: {type: [string, 'null']}
              unit:
                type: [string, 'null']
                enum: [seconds, minutes, hours, days, weeks, null]
                description: Of its bare numbers; null where another column gives it.
              fits:
                description: The roles that both its header and its cells support.
                type: array
                items: {type: string}
              chosen: {type: boolean, description: A parameter gave it its role.}
              ignored: {type: boolean}
        rows:
          description: The first five, with at most 80 characters of each cell.
          type: array
          items:
            type: object
            required: [row, cells]
            properties:
              row: {type: integer}
              cells: {type: array, items: {type: string}}
        roles:
          description: Every role, with the parameter that gives it to a column.
          type: array
          items:
            type: object
            required: [role, parameter, label, required]
            properties:
              role: {type: string}
              parameter: {type: string}
              label: {type: string}
              required: {type: boolean}
    LabelRequest:
      type: object
      additionalProperties: false
      description: The first three fields are the shop's, and the numbers are in its unit.
      properties:
        start: {type: [string, 'null']}
        timezone: {type: [string, 'null']}
        time_unit: {type: [string, 'null'], enum: [seconds, minutes, hours, days, null]}
        times: {type: [array, 'null'], items: {type: number, minimum: 0}}
        durations: {type: [array, 'null'], items: {type: number, minimum: 0}}
    Labels:
      type: object
      required: [times, durations]
      properties:
        times: {type: array, items: {type: string}, examples: [['Mon 4 Jan 2027, 06:00']]}
        durations: {type: array, items: {type: string}, examples: [['1 h 30 min']]}
    Health:
      type: object
      required: [status]
      properties:
        status: {type: string, const: ok}
    Examples:
      type: object
      required: [examples]
      properties:
        examples: {type: array, items: {type: string}}
    Events:
      description: >-
        Server-sent events, for a request without `format` whose `Accept` puts `text/event-stream`
        above the route's other formats. Each has one line of JSON. Any number of `progress` events
        are followed by one `answer`, the JSON answer, or one `problem`. A problem that is known before
        the first event is an ordinary response with its own status. A `progress` event has
        `elapsed`, the seconds since a worker took the request, and the `goals` of the best schedule
        so far, which are empty until a search has one.
      type: string
      examples:
        - |+
          event: progress
          data: {"elapsed":0.412,"goals":[{"name":"makespan","value":955,"lower_bound":930}]}

    Problem:
      type: object
      required: [type, title, status, code, detail]
      properties:
        type: {type: string}
        title: {type: string, description: The phrase of the HTTP status.}
        status: {type: integer}
        code:
          type: string
          enum: [malformed, unauthorized, not_found, method_not_allowed, not_acceptable, too_large,
            unsupported_media_type, invalid, infeasible, undecided, internal, overloaded]
        detail: {type: string}
        errors:
          description: The first hundred faults. Rows, lines and columns count from 1.
          type: array
          items:
            type: object
            required: [detail]
            properties:
              pointer: {type: string}
              parameter: {type: string}
              sheet: {type: string, description: 'Of a workbook, or the name of one of several files.'}
              row: {type: integer}
              line: {type: integer}
              column: {type: integer}
              offset:
                type: integer
                description: >-
                  In a table sent as text, the characters (code points) before the cell, or before
                  the row if there is no such cell. A byte-order mark does not count.
              length: {type: integer, description: The characters of that cell or row.}
              detail: {type: string}
        table: {$ref: '#/components/schemas/TableReading'}
        tables: {$ref: '#/components/schemas/Tables'}
        bottleneck: {$ref: '#/components/schemas/Bottleneck'}
        reading: {$ref: '#/components/schemas/Reading'}
        warnings: {$ref: '#/components/schemas/Warnings'}
