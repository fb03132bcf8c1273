"""Verifies an answer from outside, and measures it."""

from dataclasses import dataclass, replace

import numpy as np

from facts import Clock, Facts, Numbers, is_sequenced, read_facts
from generate import Json
from routings import check_routings
from segments import Segments, busy_machines, check_windows, check_work, read_segments, require

SHORT = 5  # periods


@dataclass
class Quality:
    makespan: int
    lower_bound: int
    proven: bool
    goal: int  # the value of the first goal
    goal_bound: int
    # Only judge() measures the rest.
    operations: int = 0  # that have a duration
    segments: int = 0
    forced_pauses: int = 0  # where an unfinished operation ran until its machine closed
    short_segments: int = 0
    moved: int = 0  # operations that run on more than one machine
    late_jobs: int = 0
    open_share: float = 0  # of the makespan, from a job's first start to its last end; the mean


def count_forced_pauses(facts: Facts, segments: Segments) -> int:
    if facts.usable is None:
        return 0
    _, finish = segments.extents(segments.operation, len(facts.duration))
    unfinished = segments.end < finish[segments.operation]
    return int(np.sum(unfinished & ~facts.usable[segments.machine, segments.end]))


def count_moved(facts: Facts, segments: Segments) -> int:
    one_machine = np.zeros(len(facts.duration), np.int64)
    one_machine[segments.operation] = segments.machine
    return len(np.unique(segments.operation[segments.machine != one_machine[segments.operation]]))


def goal_values(shop: Json, facts: Facts, segments: Segments) -> dict[str, int]:
    _, ends = segments.extents(facts.job_of[segments.operation], len(facts.job_ids))
    return goals_of_ends(shop, ends, facts.due)


def goals_of_ends(shop: Json, ends: Numbers, due: Numbers) -> dict[str, int]:
    tardiness = np.maximum(ends - due, 0)
    weights = [job.get("weight", 1) for job in shop["jobs"]] if "jobs" in shop else 1
    return {"makespan": int(ends.max()), "max_tardiness": int(tardiness.max()),
            "total_tardiness": int(np.sum(tardiness * weights))}


def verified(shop: Json, answer: Json) -> tuple[Facts, Segments]:
    """Checks the `segments` and `setups` of a schedule, whoever made it."""
    facts = read_facts(shop, max(segment["end"] for segment in answer["segments"]) + 1)
    segments = read_segments(facts, answer["segments"])
    setups = read_segments(facts, answer.get("setups", []))
    check_work(facts, segments)
    check_windows(facts, segments.joined(setups))
    if is_sequenced(shop):
        check_routings(shop, facts, segments, setups)
    return facts, segments


def checked_goals(answer: Json, values: dict[str, int]) -> Quality:
    makespan, proven = values["makespan"], answer["status"] == "optimal"
    # An older binary lists no goals.
    goals = answer.get("goals", []) + [
        {"name": "makespan", "value": answer["makespan"], "lower_bound": answer["lower_bound"]}]
    for goal in goals:
        require(goal["value"] == values.get(goal["name"], goal["value"]) >= goal["lower_bound"],
                f"{goal['name']} is as stated")
        require(goal["lower_bound"] == goal["value"] or not proven, "`optimal` meets its bounds")
    return Quality(makespan, answer["lower_bound"], proven, goals[0]["value"],
                   goals[0]["lower_bound"])


def judge_goals(shop: Json, answer: Json) -> Quality:
    """Checks the goals against the segments, but not the segments against the rules."""
    clock, ends = Clock(shop, 0), {job["id"]: 0 for job in shop["jobs"]}
    for segment in answer["segments"]:
        ends[segment["job"]] = max(ends[segment["job"]], segment["end"])
    due = np.array([clock.due(job) for job in shop["jobs"]])
    return checked_goals(answer, goals_of_ends(shop, np.array(list(ends.values())), due))


def judge(shop: Json, answer: Json) -> Quality:
    facts, segments = verified(shop, answer)
    quality = checked_goals(answer, goal_values(shop, facts, segments))
    makespan = quality.makespan
    if "matrix" in shop:
        totals = [np.sum(shop["matrix"], axis=side).max() for side in (0, 1)]
        require(makespan == max(totals), "a plain shop ends with its largest job or machine")
    if shop.get("options", {}).get("balance"):
        require(np.ptp(busy_machines(segments, makespan + 1)[:-1]) <= 1, "the load is balanced")
    starts, ends = segments.extents(facts.job_of[segments.operation], len(facts.job_ids))
    return replace(
        quality, operations=int(np.count_nonzero(facts.duration)), segments=len(segments.start),
        forced_pauses=count_forced_pauses(facts, segments),
        short_segments=int(np.sum(segments.end - segments.start < SHORT)),
        moved=count_moved(facts, segments), late_jobs=int(np.sum(ends > facts.due)),
        open_share=float(np.mean((ends - starts)[ends > 0]) / makespan))
