"""What is measured on sequenced shops, and the target of each figure."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from catalogue import Instance
from dispatching import best_dispatch
from facts import has_resources
from generate import Json, generate, on_two_shifts, with_due_dates, with_options, with_weights
from instances import taillard_job_shops
from rows import MIB, Row, Setup, duration, times
from segments import WrongAnswer
from service import Run, Service, alone, serving

GAP_FIGURE = "Gap to the best known"
TOTAL_FIGURE = "Total above the best known"
PERCENT = "{:.2%}"


@dataclass
class Target:
    gap: float | None = None
    reached: int | None = None
    proven: int | None = None
    peak: int | None = None  # MiB


# By set and time limit.
TARGETS = {
    ("lawrence", 1): Target(0.001, proven=30),
    ("ten-by-ten", 10): Target(proven=11),
    ("taillard", 1): Target(0.01), ("taillard", 10): Target(0.006),
    ("brandimarte", 1): Target(0.005), ("brandimarte", 10): Target(0.003),
    ("dauzere", 1): Target(0.008), ("dauzere", 10): Target(0.005),
    ("behnke", 1): Target(0.02), ("behnke", 10): Target(0.01),
    ("open shops", 1): Target(reached=135, proven=128), ("open shops", 10): Target(reached=140),
    ("large", 10): Target(0.06, peak=400),
    ("operators", 1): Target(0.015), ("setups", 1): Target(0.03),
    ("tardiness", 1): Target(0.04), ("tardiness", 10): Target(0.01),
    ("tardiness-setups", 1): Target(0.01), ("tardiness-setups", 10): Target(0.003),
    ("projects-j30", 1): Target(0.001), ("projects-j60", 1): Target(0.008),
    ("projects-j120", 1): Target(0.035), ("skills", 1): Target(0.015), ("ovens", 1): Target(0.015),
}
# A tardiness can be 0 or nearly so, so these are measured by the sum over their shops.
TOTALLED_SETS = ("tardiness", "tardiness-setups", "ovens")
OPEN_SETS = ("open-taillard", "open-gueret-prins")  # which share their targets
FACTORY_CUTS = {1.0: 0.40, 10.0: 0.45}  # by time limit
# Below the default plans of commit 9361c34, by shop and time limit.
RELEASE_CUTS = {("factory 300 30", 1.0): 0.15, ("factory 300 30", 10.0): 0.25,
                ("factory 1000 100", 1.0): 0.05, ("factory 1000 100", 10.0): 0.15}
FACTORY_SEEDS = range(1, 7)


def generated_sets() -> dict[str, list[Instance]]:
    return {"taillard": [Instance(shop) for shop in taillard_job_shops()]}


def solve_all(service: Service, shops: list[Json], seconds: float, threads: int = 1) -> list[Run]:
    return [service.solve(with_options(shop, time_limit=seconds, threads=threads))
            for shop in shops]


def total(runs: list[Run]) -> int:
    return sum(run.quality.goal for run in runs)


def rate(runs: list[Run]) -> float:
    return sum(run.steps for run in runs) / sum(run.solver for run in runs)


def excesses(values: list[int], references: list[int]) -> list[float]:
    return [value / reference - 1 for value, reference in zip(values, references) if reference]


def search_detail(runs: list[Run]) -> str:
    return (f"{sum(run.quality.proven for run in runs)} of {len(runs)} proven; "
            f"{rate(runs):,.0f} steps/s")


def count_rows(label: str, runs: list[Run], best: list[int], target: Target) -> Iterator[Row]:
    if target.reached:
        reached = sum(run.quality.goal <= value for run, value in zip(runs, best))
        yield Row(label, "Best known reached", reached, f"of {len(runs)}", target.reached)
    if target.proven:
        yield Row(label, "Proven optimal", sum(run.quality.proven for run in runs),
                  f"of {len(runs)}", target.proven)


def set_rows(label: str, runs: list[Run], best: list[int], dispatched: list[int], target: Target,
             is_totalled: bool) -> Iterator[Row]:
    """Without best known values, the gaps are to the service's own bounds."""
    values, bounds = [run.quality.goal for run in runs], [run.quality.goal_bound for run in runs]
    if not best:
        yield Row(label, "Gap to its own bound", mean(excesses(values, bounds)),
                  f"{search_detail(runs)}; dispatch {mean(excesses(dispatched, bounds)):.1%}",
                  style=PERCENT)
        return
    if any(bound > known for bound, known in zip(bounds, best)):
        raise WrongAnswer(f"{label}: a bound is above a known value")

    def gap(figures: list[int]) -> float:
        if is_totalled:
            return (sum(figures) - sum(best)) / max(sum(best), 1)
        return mean(excesses(figures, best))

    reached = sum(value <= known for value, known in zip(values, best))
    yield Row(label, TOTAL_FIGURE if is_totalled else GAP_FIGURE, gap(values),
              f"bound {gap(bounds):.2%}; {reached} reached, {search_detail(runs)}"
              + (f"; dispatch {gap(dispatched):.1%}" if dispatched else ""),
              at_most=target.gap, style=PERCENT)
    yield from count_rows(label, runs, best, target)
    if target.peak:
        yield Row(label, "Worst gap", max(excesses(values, best)), "", at_most=target.gap,
                  style=PERCENT)
        yield Row(label, "Peak memory", max(run.peak for run in runs) / MIB, "",
                  at_most=target.peak, style="{:.0f} MiB")


def search(setup: Setup) -> Iterator[Row]:
    """Plans, bounds and proofs on public sets, beside a dispatch rule."""
    def target_of(name: str, seconds: float) -> Target:
        applies = setup.every == 1 and seconds.is_integer()
        return TARGETS.get((name, int(seconds)), Target()) if applies else Target()

    open_runs: dict[float, list[Run]] = {seconds: [] for seconds in setup.seconds}
    open_best: list[int] = []
    for name, listed in setup.sets.items():
        instances = listed[::setup.every]
        shops = [instance.shop for instance in instances]
        best = [instance.best for instance in instances if instance.best is not None]
        goal = "total_tardiness" if name in TOTALLED_SETS else "makespan"
        dispatched = [best_dispatch(shop, goal) for shop in shops if not has_resources(shop)]
        open_best += best if name in OPEN_SETS else []
        for seconds in setup.seconds:
            with serving(setup.binary) as service:
                runs = solve_all(service, shops, seconds)
            open_runs[seconds] += runs if name in OPEN_SETS else []
            yield from set_rows(f"{name}, {seconds:g} s", runs, best, dispatched,
                                target_of(name, seconds), name in TOTALLED_SETS)
    if all(name in setup.sets for name in OPEN_SETS):
        for seconds, runs in open_runs.items():
            yield from count_rows(f"open shops, {seconds:g} s", runs, open_best,
                                  target_of("open shops", seconds))


def against_dispatch(runs: list[Run], dispatched: list[int]) -> tuple[float, str]:
    """How far the first goal is below the best rule's, and what else there is to say."""
    values, bounds = [run.quality.goal for run in runs], [run.quality.goal_bound for run in runs]
    return (-mean(excesses(values, dispatched)),
            f"bound {-mean(excesses(bounds, dispatched)):.1%} below it; {search_detail(runs)}")


VARIANTS = (("on two shifts", on_two_shifts, "makespan"),
            ("with due dates", with_due_dates, "max_tardiness"),
            ("with due dates and weights", with_weights, "total_tardiness"))


def variants(setup: Setup) -> Iterator[Row]:
    """What calendars and due dates cost on Taillard's job shops, at the first time limit."""
    seconds, shops = setup.seconds[0], taillard_job_shops()[::setup.every]
    with serving(setup.binary) as service:
        plain = rate(solve_all(service, shops, seconds))
        for name, change, goal in VARIANTS:
            changed, label = [change(shop) for shop in shops], f"taillard {name}, {seconds:g} s"
            runs = solve_all(service, changed, seconds)
            cut, detail = against_dispatch(runs, [best_dispatch(shop, goal) for shop in changed])
            yield Row(label, f"`{goal}` below the best dispatch rule", cut, detail, style="{:.1%}")
            yield Row(label, "Steps per second over the plain shops'", rate(runs) / plain,
                      f"{rate(runs):,.0f} against {plain:,.0f}", style="{:.2g}×")


def default_total(binary: Path, shops: list[Json]) -> int:
    with serving(binary) as service:
        return total([service.solve(shop) for shop in shops])


def factories(setup: Setup) -> Iterator[Row]:
    """Weighted tardiness with every rule at once, against dispatch rules and another build."""
    with serving(setup.binary) as service:
        for name in ("factory 300 30", "factory 1000 100"):
            shops = [generate(name, seed) for seed in FACTORY_SEEDS[::setup.every]]
            dispatched = [best_dispatch(shop, "total_tardiness") for shop in shops]
            other = default_total(setup.other, shops) if setup.other else 0
            for seconds in setup.seconds:
                runs = solve_all(service, shops, seconds)
                cut, detail = against_dispatch(runs, dispatched)
                yield Row(f"{name}, {seconds:g} s",
                          "`total_tardiness` below the best dispatch rule", cut, detail,
                          at_least=FACTORY_CUTS.get(seconds) if setup.every == 1 else None,
                          style="{:.1%}")
                if other:
                    yield Row(f"{name}, {seconds:g} s",
                              "Total below the other build's default plans",
                              1 - total(runs) / other, f"{total(runs):,} against {other:,}",
                              at_least=RELEASE_CUTS.get((name, seconds))
                              if setup.every == 1 else None, style="{:.1%}")


def cores(setup: Setup) -> Iterator[Row]:
    """Two cores for the first time limit, against one core for twice as long."""
    if len(os.sched_getaffinity(0)) < 2:
        return
    seconds, job_shops = setup.seconds[0], taillard_job_shops()[10:50:10]
    groups = {name: [generate(name, seed) for seed in FACTORY_SEEDS[:4]]
              for name in ("factory 300 30", "works 300 30")}
    groups["taillard"] = job_shops
    groups["taillard with due dates and weights"] = [with_weights(shop) for shop in job_shops]
    with serving(setup.binary) as service:
        for name, listed in groups.items():
            shops = listed[::setup.every]
            two, one = solve_all(service, shops, seconds, 2), solve_all(service, shops, seconds)
            longer = total(solve_all(service, shops, 2 * seconds))
            yield Row(f"{name}, {seconds:g} s", "Total on two cores above one for twice the time",
                      total(two) / longer - 1,
                      f"one core for the same time {total(one) / longer - 1:.2%}; "
                      f"{rate(two) / rate(one):.2f}× the steps per second",
                      at_most=0.01 if setup.every == 1 else None, style=PERCENT)


LADDER = ("routed 100 100", "routed 1000 100", "routed 10000 100")
AT_ONCE = 0.001  # seconds: a time limit that leaves only the first plan


def first_plan_alone(setup: Setup, name: str) -> tuple[Run, int]:
    return alone(setup.binary, with_options(generate(name), time_limit=AT_ONCE, threads=1),
                 repeats=3)


def first_plan(setup: Setup) -> Iterator[Row]:
    """The time and memory of a first plan, up to a million operations."""
    steps = [first_plan_alone(setup, name) for name in LADDER]
    for smaller, name, (before, grew_before), (run, grew) in zip(LADDER, LADDER[1:], steps,
                                                                 steps[1:]):
        yield Row(name, f"First plan over {smaller}", run.solver / before.solver,
                  f"{times(run)}; against {times(before)}", at_most=15, style="{:.1f}×")
        yield Row(name, f"Memory over {smaller}", grew / grew_before,
                  f"{grew / MIB:.1f} MiB against {grew_before / MIB:.1f} MiB", at_most=12,
                  style="{:.1f}×")


def resources(setup: Setup) -> Iterator[Row]:
    """The speed of a plant with skills, moulds and ovens."""
    name = "works 1000 100"
    with serving(setup.binary) as service:
        run = service.solve(generate(name))
    yield Row(name, "Default answer", run.round_trip, f"{times(run)}; {search_detail([run])}",
              at_most=2, style="{:.2f} s")
    before, _ = first_plan_alone(setup, name)
    for larger in ("works 10000 100", "works 10000 1000"):
        run, _ = first_plan_alone(setup, larger)
        yield Row(larger, f"First plan over {name}", run.solver / before.solver,
                  f"{times(run)}; against {times(before)}", at_most=20, style="{:.1f}×")


OVERRUN_SHOPS = ("routed 20 20", "routed 100 100", "routed 1000 100", "factory 1000 100")
OVERRUN_LIMITS = (0.25, 1.0)


def overrun(setup: Setup) -> Iterator[Row]:
    """How far a search passes its time limit: a tenth, or 50 ms, is allowed."""
    shops = {name: generate(name) for name in OVERRUN_SHOPS}
    with serving(setup.binary) as service:
        for seconds in OVERRUN_LIMITS:
            runs = dict(zip(shops, solve_all(service, list(shops.values()), seconds)))
            name = max(runs, key=lambda shop: runs[shop].solver)
            yield Row(f"{len(shops)} shops, {seconds:g} s", "Worst overrun of the time limit",
                      1000 * max(runs[name].solver - seconds, 0),
                      f"{name}; round trip {duration(runs[name].round_trip)}",
                      at_most=max(100 * seconds, 50), style="{:.0f} ms")


SECTIONS = (search, variants, factories, cores, first_plan, resources, overrun)
