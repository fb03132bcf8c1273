"""What is measured on preemptive shops, and the target of each figure."""

from collections.abc import Iterator

from baselines import HIGHS_PATIENCE, highs_at_makespan, matching_per_round
from generate import Json, generate
from instances import TAILLARD_SEEDS, taillard
from judge import SHORT, Quality
from rows import MIB, Row, Setup, duration, times
from service import Run, Service, alone, serving

SEEDS = range(1, 21)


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
    ("flexible 1000 50", "flexible 10000 200", "flexible 100000 200"),
    ("tight 100 100", "tight 316 316", "tight 1000 1000"),
)


def scaling(setup: Setup) -> Iterator[Row]:
    """Time and memory, up to a million operations."""
    for ladder in LADDERS:
        bound = not ladder[0].startswith("tight")
        # Twice over, so that a slow spell of the machine does not fall on one size alone; and
        # with repeats, since a worker's first request pays for its pages.
        passes = [[alone(setup.binary, generate(name), repeats=10) for name in ladder]
                  for _ in range(2)]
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


def disorder(quality: Quality) -> str:
    return (f"{quality.short_segments:,} segments under {SHORT} minutes, "
            f"{quality.moved:,} operations on more than one machine")


def plants(setup: Setup) -> Iterator[Row]:
    """Work in progress, and a plant that cannot keep its due dates."""
    with serving(setup.binary) as service:
        quality = service.solve(generate("plant 300 30")).quality
        yield Row("plant 300 30", "Share of the plan that an order is open", quality.open_share,
                  "first start to last end; the mean", at_most=0.25, style="{:.1%}")
        yield segment_row("plant 300 30", [quality], 1.05)
        name, usual = "overbooked 1000 100", "plant 1000 100"
        before, run = (service.solve(generate(shop), repeats=3) for shop in (usual, name))
    yield Row(name, f"Solver over {usual}", run.solver / before.solver,
              f"{duration(run.solver)} against {duration(before.solver)}", at_most=30,
              style="{:.1f}×")
    yield segment_row(name, [run.quality], 1.25)
    yield Row(name, "Late jobs", run.quality.late_jobs, disorder(run.quality))


# With the repeats of each.
COMPARED = {"dense 100 100": 20, "dense 300 300": 20, "tight 316 316": 5, "flexible 10000 200": 5,
            "sparse 1000 10": 3, "windows 100 20": 10, "plant 300 30": 10, "plant 1000 100": 10,
            "overbooked 1000 100": 3}


def plan_in_brief(quality: Quality) -> str:
    brief = (f"{quality.segments / quality.operations:.3f} segments per operation, "
             f"orders open {quality.open_share:.0%}")
    return brief + f", {quality.late_jobs} late, {disorder(quality)}" * (quality.late_jobs > 0)


def other(setup: Setup) -> Iterator[Row]:
    """Speed and plans against another build, if one is given."""
    if not setup.other:
        return
    with serving(setup.binary) as ours, serving(setup.other) as theirs:
        for name, repeats in COMPARED.items():
            shop = generate(name)
            rounds = [[side.solve(shop, repeats) for side in (ours, theirs)] for _ in range(2)]
            run, rival = (min(runs, key=lambda one: one.solver) for runs in zip(*rounds))
            yield Row(name, "Solver against the other build", rival.solver / run.solver,
                      f"{duration(run.solver)}, {plan_in_brief(run.quality)}; against "
                      f"{duration(rival.solver)}, {plan_in_brief(rival.quality)}", style="{:.2f}×")


SECTIONS = (plain, interruptions, scaling, load, windows, proofs, plants, other)
