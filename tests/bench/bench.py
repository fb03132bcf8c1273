"""Measures openshop against its targets and prints a Markdown table.

A missed target is marked in the table. Only a wrong answer or bad usage fails the command.
"""

import argparse
import json
import os
import platform
import re
import sys
from pathlib import Path

import scipy

from generate import GENERATORS, generate
from instances import read_folder
from judge import WrongAnswer
from sections import SECTIONS, Row, Setup


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
            f"{memory:.0f} GiB; Python {platform.python_version()}, SciPy {scipy.__version__}")


def markdown(row: Row) -> str:
    target, met = "", True
    if row.at_least is not None:
        target, met = "≥ " + row.style.format(row.at_least), row.value >= row.at_least
    if row.at_most is not None:
        target, met = "≤ " + row.style.format(row.at_most), row.value <= row.at_most
    measured = row.style.format(row.value) + ("" if met else " **missed**")
    return "| " + " | ".join((row.shop, row.figure, target, measured, row.detail)) + " |"


def new_parser() -> argparse.ArgumentParser:
    listed = "".join(f"\n  {name:15}{section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog="sections:" + listed,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="default: all")
    parser.add_argument("--binary", type=Path, default=Path("build/openshop"))
    parser.add_argument("--instances", type=Path, action="append", default=[], metavar="DIR",
                        help="a folder of further instances as *.txt")
    parser.add_argument("--shop", metavar="'KIND JOBS MACHINES'",
                        help="only print this shop as JSON; kinds: " + ", ".join(GENERATORS))
    parser.add_argument("--seed", type=int, default=1, help="of --shop")
    return parser


def main() -> None:
    parser = new_parser()
    options = parser.parse_args()
    if options.shop:
        try:
            print(json.dumps(generate(options.shop, options.seed)))
        except (KeyError, ValueError) as error:
            parser.error(f"cannot generate {options.shop!r}: {error}")
        return
    for name in options.sections:
        if name not in SECTIONS:
            parser.error(f"no section {name!r}; there are " + ", ".join(SECTIONS))
    if not options.binary.is_file():
        parser.error(f"{options.binary} is not there; `make` builds it")
    try:
        folders = {folder.resolve().name: read_folder(folder) for folder in options.instances}
    except (OSError, ValueError) as error:
        parser.error(str(error))
    print(f"{hardware()}\n\n| Shop | Figure | Target | Measured | Detail |\n|---|---|---|---|---|")
    for name in options.sections or SECTIONS:
        try:
            for row in SECTIONS[name](Setup(options.binary, folders)):
                print(markdown(row), flush=True)
        except WrongAnswer as error:
            sys.exit(f"section {name}: {error}")


if __name__ == "__main__":
    main()
