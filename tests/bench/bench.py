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

import joining
import preemptive
import replanning
import sequenced
from catalogue import SET_FILE, read_catalogue
from generate import GENERATORS, generate
from instances import read_folder
from rows import HEADER, Setup, markdown
from segments import WrongAnswer

SECTIONS = {section.__name__: section
            for section in (*preemptive.SECTIONS, *sequenced.SECTIONS, *replanning.SECTIONS,
                            *joining.SECTIONS)}


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
            f"{memory:.0f} GiB; Python {platform.python_version()}, SciPy {scipy.__version__}")


def time_limits(text: str) -> list[float]:
    limits = [float(word) for word in text.split()]
    if not limits or not all(limit > 0 for limit in limits):
        raise ValueError(text)
    return limits


def read_setup(options: argparse.Namespace) -> Setup:
    setup = Setup(options.binary, options.other, options.seconds, options.every)
    if setup.every < 1:
        raise ValueError("--every takes a number from 1")
    for binary in setup.binary, setup.other:
        if binary and not binary.is_file():
            raise ValueError(f"{binary} is not there; `make` builds it")
    setup.sets = sequenced.generated_sets()
    for folder in options.instances:
        if (folder / SET_FILE).is_file():
            setup.sets |= read_catalogue(folder)
            folder /= "gueret-prins"
            if not folder.is_dir():
                continue
        setup.folders[folder.resolve().name] = read_folder(folder)
    for name in options.sets:
        if name not in setup.sets:
            raise ValueError(f"no set {name!r}; there are " + ", ".join(setup.sets))
    setup.sets = {name: setup.sets[name] for name in options.sets or setup.sets}
    return setup


def new_parser() -> argparse.ArgumentParser:
    listed = "".join(f"\n  {name:15}{section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog="sections:" + listed,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="default: all")
    parser.add_argument("--binary", type=Path, default=Path("build/openshop"))
    parser.add_argument("--instances", type=Path, action="append", default=[], metavar="DIR",
                        help=f"a folder of open shops as *.txt, or of sets that {SET_FILE} lists")
    parser.add_argument("--other", type=Path, metavar="BINARY", help="a build to compare with")
    parser.add_argument("--seconds", type=time_limits, default=[1.0], metavar="'1 10'",
                        help="the time limits of the searches; default: 1")
    parser.add_argument("--sets", type=str.split, default=[], metavar="'NAME ...'",
                        help="of the section `search`; default: all")
    parser.add_argument("--every", type=int, default=1, metavar="N",
                        help="take only every Nth shop of a set, and apply no targets to it")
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
    try:
        setup = read_setup(options)
    except (OSError, ValueError) as error:
        parser.error(str(error))
    print(f"{hardware()}\n\n{HEADER}")
    for name in options.sections or SECTIONS:
        try:
            for row in SECTIONS[name](setup):
                print(markdown(row), flush=True)
        except WrongAnswer as error:
            sys.exit(f"section {name}: {error}")


if __name__ == "__main__":
    main()
