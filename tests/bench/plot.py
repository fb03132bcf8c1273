"""Draws rows of the benchmark's output as SVG.

usage: plot.py [gap|moves] < OUTPUT > PLOT.svg

gap, the default, is the gap to the best known makespan against the time limit, from the section
`search` with several limits. moves is the goal against the moves, from the section `replanning`.
"""

import math
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT = 560, 260
LEFT, RIGHT, TOP, BOTTOM = 48, 420, 36, 220  # of the plot's area
LINE_HEIGHT = 14
# Okabe and Ito's colours, which stay apart for the colour-blind.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333")

Curves = dict[str, list[tuple[float, float]]]  # by name: points from the left, with y in percent


@dataclass
class Plot:
    title: str
    x_title: str
    x_unit: str
    is_logarithmic: bool  # in x
    row: str  # a pattern for the rows that are its points


PLOTS = {
    "gap": Plot("Mean makespan above the best known", "Time limit, on one core", " s", True,
                r"\| (?P<name>.+), (?P<x>[\d.e-]+) s \| Gap to the best known \|[^|]*"
                r"\| (?P<y>-?[\d.]+)%"),
    "moves": Plot("Weighted tardiness above that of a fresh plan",
                  "Operations moved the next morning, for several change costs", "%", False,
                  r"\| (?P<name>.+), [^,|]+ \| Next morning: moved \|[^|]*\| (?P<x>[\d.]+)%[^|]*"
                  r"\| goal (?P<y>[-+][\d.]+)%"),
}


def read_curves(plot: Plot, lines: Iterable[str]) -> Curves:
    curves: Curves = {}
    for found in filter(None, map(re.compile(plot.row).match, lines)):
        curves.setdefault(found["name"], []).append((float(found["x"]), float(found["y"])))
    return {name: sorted(points) for name, points in curves.items() if len(set(points)) > 1}


def round_marks(low: float, high: float) -> list[float]:
    """At most seven, 1, 2 or 5 times a power of ten apart, from below `low` to above `high`."""
    least = (high - low) / 5
    power = 10.0 ** math.floor(math.log10(least))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)
    return [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]


def text(x: float, y: float, words: str, anchor: str, colour: str = "#333") -> str:
    return (f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">'
            f"{escape(words)}</text>")


def draw(plot: Plot, curves: Curves) -> Iterator[str]:
    xs, ys = zip(*(point for points in curves.values() for point in points))
    marks = round_marks(min(*ys, 0), max(*ys, 0.1))
    x_marks = sorted(set(xs)) if plot.is_logarithmic else round_marks(0, max(*xs, 0.1))

    def x_of(x: float) -> float:
        first, last = x_marks[0], x_marks[-1]
        share = math.log(x / first, last / first) if plot.is_logarithmic else x / last
        return LEFT + (RIGHT - LEFT) * share

    def y_of(y: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (y - marks[0]) / (marks[-1] - marks[0])

    yield (f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
           f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="12" role="img">')
    yield f"<title>{plot.title}. {plot.x_title}.</title>"
    yield '<rect width="100%" height="100%" fill="#fff"/>'
    yield text(LEFT, TOP - 16, plot.title, "start")
    yield text((LEFT + RIGHT) / 2, HEIGHT - 6, plot.x_title, "middle")
    for mark in marks:
        yield f'<path d="M{LEFT} {y_of(mark):.1f}H{RIGHT}" stroke="#ddd"/>'
        yield text(LEFT - 8, y_of(mark) + 4, f"{mark:g}%", "end")
    for mark in x_marks:
        yield text(x_of(mark), BOTTOM + 18, f"{mark:g}{plot.x_unit}", "middle")
    label_y = math.inf  # labels are stacked upwards, from the lowest curve
    for number, name in enumerate(sorted(curves, key=lambda key: curves[key][-1][1])):
        colour = COLOURS[number % len(COLOURS)]
        points = [(x_of(x), y_of(y)) for x, y in curves[name]]
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'
        yield "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{colour}"/>'
                      for x, y in points)
        label_y = min(points[-1][1] + 4, label_y - LINE_HEIGHT)
        yield text(RIGHT + 12, label_y, name, "start", colour)
    yield "</svg>"


def main() -> None:
    name = " ".join(sys.argv[1:]) or "gap"
    if name not in PLOTS:
        sys.exit(__doc__)
    curves = read_curves(PLOTS[name], sys.stdin)
    if not curves:
        sys.exit(f"the input has no curve of two points or more for the plot `{name}`")
    print("\n".join(draw(PLOTS[name], curves)))


if __name__ == "__main__":
    main()
