"""Verifies an answer from outside, and counts its segments."""

from dataclasses import dataclass

import numpy as np

from facts import Facts, Numbers, read_facts
from generate import Json


class WrongAnswer(Exception):
    pass


@dataclass
class Quality:
    makespan: int
    lower_bound: int
    proven: bool
    operations: int  # that have a duration
    segments: int
    forced_pauses: int  # where an unfinished operation ran until its machine closed


@dataclass
class Segments:
    operation: Numbers
    machine: Numbers
    start: Numbers
    end: Numbers


def require(holds: object, rule: str) -> None:
    if not holds:
        raise WrongAnswer(f"the schedule breaks a rule: {rule}")


def read_segments(facts: Facts, listed: list[Json]) -> Segments:
    jobs = {name: j for j, name in enumerate(facts.job_ids)}
    machines = {name: m for m, name in enumerate(facts.machine_ids)}
    table = np.array([(jobs[s["job"]], int(s["operation"]), machines[s["machine"]], s["unit"],
                       s["start"], s["end"]) for s in listed])
    require(table.dtype == np.int64, "times are whole")
    job, position, machine, unit, start, end = table.T
    first = np.searchsorted(facts.job_of, np.arange(len(jobs) + 1))
    operation = first[job] + position - 1
    require(np.all((position >= 1) & (operation < first[job + 1])), "the operation exists")
    require(np.all(unit == 1), "the unit exists")
    return Segments(operation, machine, start, end)


def never_overlap(owner: Numbers, segments: Segments) -> bool:
    order = np.lexsort((segments.start, owner))
    owner, start, end = owner[order], segments.start[order], segments.end[order]
    return bool(np.all((owner[1:] != owner[:-1]) | (start[1:] >= end[:-1])))


def check_work(facts: Facts, segments: Segments) -> None:
    job, width = facts.job_of[segments.operation], len(facts.machine_ids)
    require(np.all(segments.start < segments.end), "a segment has length")
    require(np.all(segments.start >= facts.release[job]), "a job waits for its release")
    eligible = facts.choice_operation * width + facts.choice_machine
    require(np.all(np.isin(segments.operation * width + segments.machine, eligible)),
            "the machine is eligible")
    done = np.bincount(segments.operation, segments.end - segments.start, len(facts.duration))
    require(np.array_equal(done, facts.duration), "an operation gets its duration")
    require(never_overlap(job, segments), "a job is on one machine at a time")
    require(never_overlap(segments.machine, segments), "a machine has one job at a time")


def busy_machines(segments: Segments, periods: int) -> Numbers:
    starts, ends = (np.bincount(t, minlength=periods) for t in (segments.start, segments.end))
    return np.cumsum(starts - ends)


def check_windows(facts: Facts, segments: Segments) -> None:
    if facts.usable is not None:
        closed = np.pad(np.cumsum(~facts.usable, axis=1), ((0, 0), (1, 0)))
        before, after = (closed[segments.machine, t] for t in (segments.start, segments.end))
        require(np.array_equal(before, after), "the machine is up")
    if facts.operators is not None:
        busy = busy_machines(segments, len(facts.operators))
        require(np.all(busy <= facts.operators), "a busy machine has an operator")


def count_forced_pauses(facts: Facts, segments: Segments) -> int:
    if facts.usable is None:
        return 0
    finish = np.zeros(len(facts.duration), np.int64)
    np.maximum.at(finish, segments.operation, segments.end)
    unfinished = segments.end < finish[segments.operation]
    return int(np.sum(unfinished & ~facts.usable[segments.machine, segments.end]))


def judge(shop: Json, answer: Json) -> Quality:
    makespan = max(segment["end"] for segment in answer["segments"])
    facts = read_facts(shop, makespan + 1)
    segments = read_segments(facts, answer["segments"])
    check_work(facts, segments)
    check_windows(facts, segments)
    quality = Quality(makespan, answer["lower_bound"], answer["status"] == "optimal",
                      int(np.count_nonzero(facts.duration)), len(segments.start),
                      count_forced_pauses(facts, segments))
    require(answer["makespan"] == makespan >= quality.lower_bound, "the makespan is as stated")
    require(quality.lower_bound == makespan or not quality.proven, "`optimal` meets its bound")
    if "matrix" in shop:
        totals = [np.sum(shop["matrix"], axis=side).max() for side in (0, 1)]
        require(makespan == max(totals), "a plain shop ends with its largest job or machine")
    if shop.get("options", {}).get("balance"):
        require(np.ptp(busy_machines(segments, makespan + 1)[:-1]) <= 1, "the load is balanced")
    return quality
