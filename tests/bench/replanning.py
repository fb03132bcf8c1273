"""How much a plan changes when it is made again from the previous one."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

from generate import Json, generate, with_options
from rows import Row, Setup
from segments import require
from sequenced import FACTORY_SEEDS
from service import Service, serving

DAY = 24 * 60
WRONG_TIMES = 0.1  # of the operations
RUSH_ORDERS = 0.02  # of the jobs
BREAKDOWN = {"start": 2 * 60, "end": 10 * 60}
COST_FACTORS = (0, 0.25, 0.5, 1, 2)  # of the default change cost
PERCENT = "{:.1%}"

Work = dict[tuple[str, str], list[Json]]  # the segments of each job and operation, by start


def work_of(plan: Json) -> Work:
    work: Work = defaultdict(list)
    for segment in sorted(plan["segments"], key=lambda segment: segment["start"]):
        work[segment["job"], segment["operation"]].append(segment)
    return work


def count_moved(previous: Json, plan: Json) -> int:
    """On each unit, a longest subsequence that keeps the previous order stays; the rest moved."""
    before, now = work_of(previous), work_of(plan)
    pairs = [(before[key][0], now[key][0]) for key in now if key in before]
    least_ends: dict[tuple[str, int], list[int]] = defaultdict(list)  # of each length
    for old, new in sorted(pairs, key=lambda pair: (pair[1]["start"], pair[0]["start"])):
        if (old["machine"], old["unit"]) == (new["machine"], new["unit"]):
            ends = least_ends[new["machine"], new["unit"]]
            length = bisect_right(ends, old["start"])
            ends[length:length + 1] = [old["start"]]
    return len(pairs) - sum(len(ends) for ends in least_ends.values())


def after_one_day(draw: Random, job: Json, work: Work) -> Json:
    """Finished operations are gone, and begun ones have their rest left, on the same machine."""
    left, release = [], {}
    for position, listed in enumerate(job["operations"], 1):
        operation = {"id": str(position)} | listed
        operation.pop("pinned", None)
        segments = work[job["id"], operation["id"]]
        rest = sum(max(0, segment["end"] - max(DAY, segment["start"])) for segment in segments)
        if rest == 0:
            release["release"] = max(0, segments[-1]["end"] + operation.get("wait", 0) - DAY)
            continue
        if segments[0]["start"] < DAY:
            operation.pop("durations", None)
            operation |= {"machines": [segments[0]["machine"]], "duration": rest}
        elif "duration" in operation and draw.random() < WRONG_TIMES:
            operation["duration"] = round(operation["duration"] * draw.uniform(0.7, 1.5))
        left.append(operation)
    return job | release | {"operations": left}


def rush_order(number: int, model: Json) -> Json:
    operations = [{name: value for name, value in operation.items() if name != "pinned"}
                  for operation in model["operations"]]
    return {"id": f"Rush-{number}", "family": model["family"], "due": 3 * DAY, "weight": 4,
            "operations": operations}


def next_morning(shop: Json, plan: Json, seed: int) -> Json:
    """The first day went to plan. Then some times are corrected, rush orders arrive, and the
    machine with the most operations that day breaks down."""
    draw, work = Random(seed), work_of(plan)
    jobs = [after_one_day(draw, job, work) for job in shop["jobs"]]
    unfinished = {job["id"] for job in jobs if job["operations"]}
    jobs = [job | {"after": [part for part in job.get("after", []) if part in unfinished]}
            for job in jobs if job["operations"]]
    models = draw.sample(shop["jobs"], round(RUSH_ORDERS * len(shop["jobs"])))
    jobs += [rush_order(number, model) for number, model in enumerate(models)]

    machines = {machine["id"]: machine for machine in deepcopy(shop["machines"])}
    families = {job["id"]: job["family"] for job in shop["jobs"]}
    starts = [segments[0] for segments in work.values() if segments]
    for first in starts:
        if first["start"] < DAY and "setups" in machines[first["machine"]]:
            machines[first["machine"]]["initial_family"] = families[first["job"]]
    loads = Counter(first["machine"] for first in starts if first["start"] // DAY == 1)
    machines[max(loads, key=loads.__getitem__)].setdefault("downtime", []).append(BREAKDOWN)
    start = datetime.fromisoformat(shop["start"]) + timedelta(minutes=DAY)
    return shop | {"start": start.isoformat(), "jobs": jobs, "machines": list(machines.values())}


@dataclass
class Tally:
    """Over the seeds."""
    operations: int = 0
    moved: int = 0
    goal: int = 0

    def add(self, previous: Json, plan: Json) -> None:
        moved = count_moved(previous, plan)
        require("changes" not in plan or plan["changes"]["moved"] == moved, "moves are as stated")
        self.operations += len(work_of(plan))
        self.moved += moved
        self.goal += plan["goals"][0]["value"]

    def above(self, other: "Tally") -> float:
        return (self.goal - other.goal) / max(other.goal, 1)

    @property
    def share(self) -> float:
        return self.moved / self.operations


def replanning_rows(service: Service, name: str, every: int) -> Iterator[Row]:
    unchanged, afresh = Tally(), Tally()
    by_factor = {factor: Tally() for factor in COST_FACTORS}
    for seed in FACTORY_SEEDS[::every]:
        shop = generate(name, seed)
        plan = service.plan(shop)
        unchanged.add(plan, service.plan(shop, plan))
        morning = next_morning(shop, plan, seed)
        afresh.add(plan, service.plan(morning))
        usual = service.plan(morning, plan)
        for factor, tally in by_factor.items():
            priced = with_options(morning, change_cost=factor * usual["changes"]["change_cost"])
            tally.add(plan, usual if factor == 1 else service.plan(priced, plan))
    applies = every == 1
    yield Row(name, "Unchanged shop: moved", unchanged.share, "",
              at_most=0.02 if applies else None, style=PERCENT)
    yield Row(name, "Next morning: goal above a fresh plan's", by_factor[1].above(afresh),
              f"a fresh plan moves {afresh.share:.1%}", at_most=0.2 if applies else None,
              style=PERCENT)
    for factor, tally in by_factor.items():
        yield Row(f"{name}, {factor:g}× the default cost", "Next morning: moved", tally.share,
                  f"goal {tally.above(afresh):+.1%}",
                  at_most=0.15 if applies and factor == 1 else None, style=PERCENT)


def replanning(setup: Setup) -> Iterator[Row]:
    """Moves against the goal, for an unchanged shop and the next morning's."""
    with serving(setup.binary) as service:
        for name in ("factory 300 30", "works 300 30"):
            yield from replanning_rows(service, name, setup.every)


SECTIONS = (replanning,)
