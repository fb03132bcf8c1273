"""What is measured, and the target of each figure."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from baselines import HIGHS_PATIENCE, highs_at_makespan, matching_per_round
from generate import Json, generate
from instances import TAILLARD_SEEDS, taillard
from judge import Quality
from service import Run, Service, serving

MIB = 2**20
SEEDS = range(1, 21)


@dataclass
class Setup:
    binary: Path
    folders: dict[str, list[Json]]  # further instances, by the name of their folder


@dataclass
class Row:
    shop: str
    figure: str
    value: float
    detail: str
    at_least: float | None = None
    at_most: float | None = None
    style: str = "{:,.0f}"


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def times(run: Run) -> str:
    return f"solver {duration(run.solver)}, round trip {duration(run.round_trip)}"


def speed_up(name: str, figure: str, ours: float, baseline: float, target: int | None) -> Row:
    detail = f"{duration(ours)} against {duration(baseline)}"
    return Row(name, figure, baseline / ours, detail, at_least=target, style="{:,.0f}×")


def segment_row(name: str, qualities: list[Quality], target: float | None,
                forgive_pauses: bool = False) -> Row:
    operations = sum(quality.operations for quality in qualities)
    segments = sum(quality.segments for quality in qualities)
    forced = sum(quality.forced_pauses for quality in qualities)
    figure, detail = "Segments per operation", f"{operations:,} operations"
    if forgive_pauses:
        figure += ", less forced pauses"
        detail = f"{segments / operations:.3f} with them"
        segments -= forced
    elif forced:
        detail += f"; {(segments - forced) / operations:.3f} less forced pauses"
    return Row(name, figure, segments / operations, detail, at_most=target, style="{:.3f}")


def proven_row(name: str, runs: list[Run], target: int) -> Row:
    trips = sorted(run.round_trip for run in runs)
    detail = (f"of {len(runs)}; round trip median {duration(trips[len(trips) // 2])}, "
              f"worst {duration(trips[-1])}")
    gap = max(run.quality.makespan / run.quality.lower_bound - 1 for run in runs)
    if gap:
        detail += f"; worst gap {gap:.2%}"
    return Row(name, "Proven optimal", sum(run.quality.proven for run in runs), detail, target)


def qualities_of(service: Service, shops: list[Json]) -> list[Quality]:
    return [service.solve(shop).quality for shop in shops]


def plain(setup: Setup) -> Iterator[Row]:
    """Speed against SciPy's matching."""
    with serving(setup.binary) as service:
        for name, baseline_repeats, solver_target, trip_target in (("dense 100 100", 3, None, 100),
                                                                   ("dense 300 300", 1, 500, None)):
            shop = generate(name)
            run = service.solve(shop, repeats=20)
            baseline = min(matching_per_round(shop) for _ in range(baseline_repeats))
            yield speed_up(name, "Solver against SciPy", run.solver, baseline, solver_target)
            yield speed_up(name, "Round trip against SciPy", run.round_trip, baseline, trip_target)


def interruptions(setup: Setup) -> Iterator[Row]:
    """Segments per operation, and the optimum of the public instances."""
    with serving(setup.binary) as service:
        runs = [service.solve(shop) for shop in taillard(*TAILLARD_SEEDS)]
        yield proven_row("Taillard 4×4 to 20×20", runs, len(runs))
        yield segment_row("Taillard 10×10 to 20×20", qualities_of(service, taillard(10, 15, 20)),
                          1.02)
        for name, shops in setup.folders.items():
            runs = [service.solve(shop) for shop in shops]
            yield proven_row(name, runs, len(runs))
            yield segment_row(name, [run.quality for run in runs],
                              1.65 if name == "gueret-prins" else None)
        for name, target in (("dense 100 100", 1.005), ("flexible 1000 50", None),
                             ("tight 100 100", None)):
            yield segment_row(name, qualities_of(service, [generate(name)]), target)
        shops = [generate("dense 20 20", seed) | {"options": {"balance": True}} for seed in SEEDS]
        yield segment_row("dense 20 20, balanced, 20 seeds", qualities_of(service, shops), 1.3)
        shops = [generate("windows 12 6", seed) for seed in SEEDS]
        yield segment_row("windows 12 6, 20 seeds", qualities_of(service, shops), 1.3)


# Each shop has ten times the operations of the one before. `tight` is reported without a target.
LADDERS = (
    ("dense 100 100", "dense 316 316", "dense 1000 1000"),
    ("dense 200 50", "dense 2000 50", "dense 20000 50"),
    ("flexible 1000 50", "flexible 10000 200"),
    ("tight 100 100", "tight 316 316", "tight 1000 1000"),
)


def alone(setup: Setup, name: str) -> tuple[Run, int]:
    """A run in a daemon of its own, and the bytes by which it raised that daemon's peak."""
    shop = generate(name)
    with serving(setup.binary) as service:
        idle = service.solve({"matrix": [[1]]}).peak
        run = service.solve(shop, repeats=10)  # a worker's first request pays for its pages
    return run, run.peak - idle


def scaling(setup: Setup) -> Iterator[Row]:
    """Time and memory, up to a million operations."""
    for ladder in LADDERS:
        bound = not ladder[0].startswith("tight")
        # Twice over, so that a slow spell of the machine does not fall on one size alone.
        passes = [[alone(setup, name) for name in ladder] for _ in range(2)]
        steps = [min(runs, key=lambda step: step[0].round_trip) for runs in zip(*passes)]
        for smaller, name, (before, grew_before), (run, grew) in zip(ladder, ladder[1:], steps,
                                                                     steps[1:]):
            yield Row(name, f"Round trip over {smaller}", run.round_trip / before.round_trip,
                      f"{times(run)}; solver {run.solver / before.solver:.1f}×",
                      at_most=15 if bound else None, style="{:.1f}×")
            yield Row(name, f"Memory over {smaller}", grew / grew_before,
                      f"{grew / MIB:.1f} MiB against {grew_before / MIB:.1f} MiB",
                      at_most=12 if bound else None, style="{:.1f}×")
        quality = run.quality
        yield Row(name, "Peak memory", run.peak / MIB,
                  f"{quality.operations:,} operations in {quality.segments:,} segments",
                  at_most=400 if bound else None, style="{:.0f} MiB")


def load(setup: Setup) -> Iterator[Row]:
    """Request rates under wrk."""
    shop = taillard(10)[0]
    with serving(setup.binary) as service:
        service.solve(shop)
        for connections in (64, 128):
            probes = service.request_rate(connections)
            solves = service.request_rate(connections, shop)
            yield Row(f"Taillard 10×10, {connections} connections", "Rate over that of /healthz",
                      solves / probes, f"{solves:,.0f}/s against {probes:,.0f}/s", at_least=0.2,
                      style="{:.2f}")


def windows(setup: Setup) -> Iterator[Row]:
    """Speed against HiGHS."""
    for name in ("windows 50 10", "plant 300 30"):
        shop = generate(name)
        with serving(setup.binary) as service:
            run = service.solve(shop, repeats=5)
        if run.quality.proven:
            baseline = highs_at_makespan(shop, run.quality.makespan)
            row = speed_up(name, "Round trip against HiGHS", run.round_trip, baseline, 100)
            row.detail += " (stopped unfinished)" * (baseline >= HIGHS_PATIENCE)
            row.detail += f"; solver {duration(run.solver)}"
            yield row
        else:
            yield proven_row(name, [run], 1)
        yield segment_row(name, [run.quality], 1.15, forgive_pauses=True)


def proofs(setup: Setup) -> Iterator[Row]:
    """How often a shop with windows is proven optimal within the default time limit."""
    with serving(setup.binary) as service:
        for name in ("windows 100 20", "plant 1000 100"):
            runs = [service.solve(generate(name, seed)) for seed in SEEDS]
            yield proven_row(f"{name}, 20 seeds", runs, 19)
            yield segment_row(f"{name}, 20 seeds", [run.quality for run in runs], 1.15,
                              forgive_pauses=True)
        runs = [service.solve(generate("maintained 12 6", seed) | {"options": {"method": "lp"}})
                for seed in range(1, 51)]
        yield proven_row("maintained 12 6, `lp` forced, 50 seeds", runs, 50)


SECTIONS: dict[str, Callable[[Setup], Iterator[Row]]] = {
    section.__name__: section for section in (plain, interruptions, scaling, load, windows, proofs)}
