#!/usr/bin/env python3
"""Measures binomia beside FLINT, PARI, 4ti2, Singular and Macaulay2, and prints Markdown tables.

All run on one thread, and the answers are compared. Peers that are not installed are left out;
peak memory needs GNU time.
"""

import argparse
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path
from random import Random

import plot
import product
from groups import GROUPS
from model import Group, Problem, Result, Timing
from peers import PEERS
from product import Product
from tables import table
from timing import Stopwatch

# The JSON members in which two builds must agree; a later one may add others.
RESULTS = {"basis", "count", "components", "equations"}


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("select", nargs="*", help="groups or rows, such as dense or 'cells/adjacent-*'")
    add("--list", action="store_true", help="print the names of the rows")
    add("--dump", type=Path, metavar="FOLDER", help="write the inputs there, and measure nothing")
    add("--no-peers", action="store_true", help="measure binomia alone")
    add("--plot", type=Path, metavar="FILE", help="draw the times as SVG (needs matplotlib)")
    add("--binary", type=Path, help="measure this program (default: build a release)")
    add("--against", type=Path, metavar="BINARY", help="run each row with this build too")
    add("--seed", default="1", help="choose other random inputs")
    add("--cap", type=float, default=40, help="seconds for one run of binomia (default: 40)")
    add("--peer-cap", type=float, default=30, help="seconds for one run of a peer (default: 30)")
    add("--cpu", action="store_true", help="take binomia's processor time, on a busy machine")
    return parser.parse_args()


def selection(patterns: list[str]) -> list[Group]:
    def matches(pattern: str, group: Group, row: str) -> bool:
        return pattern == group.name or fnmatchcase(f"{group.name}/{row}", pattern)

    for pattern in patterns:
        if not any(matches(pattern, group, row) for group in GROUPS for row in group.rows):
            sys.exit(f"no row matches {pattern!r}; --list prints their names")
    chosen = []
    for group in GROUPS:
        names = [row for row in group.rows if any(matches(p, group, row) for p in patterns)]
        if names and group.needs and not shutil.which(group.needs):
            print(f"{group.name} needs {group.needs}, and is left out", file=sys.stderr)
        elif names:
            chosen.append(replace(group, rows={name: group.rows[name] for name in names}))
    return chosen


def problems(group: Group, seed: str) -> Iterator[tuple[str, Problem]]:
    for name, build in group.rows.items():
        # Rows that differ only after a comma get the same input.
        yield name, build(Random(f"{seed}/{name.partition(',')[0]}"))


def dump(groups: list[Group], seed: str, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for group in groups:
        for name, problem in problems(group, seed):
            path = folder / f"{group.name}-{name}.txt"
            path.write_text(problem.job.text)
            print("binomia", problem.job.arguments, path)


@dataclass(frozen=True)
class Bench:
    ours: Product
    other_build: Product | None
    peers: set[str]
    peer_cap: float

    def measure(self, group: Group, name: str, problem: Problem) -> Result:
        job = problem.job
        timing, answer = self.ours.measure(job)
        result = Result(name, timing, str(answer.get("count", "")), job.listed)
        if group.library:
            result.library = self.ours.measure_library(group.library, job)
        if problem.baseline:
            result.baseline, other = self.ours.measure(problem.baseline)
            same_question = replace(problem.baseline, threads=job.threads, simd=job.simd) == job
            if same_question and answer and other and answer != other:
                result.baseline = Timing(0, fault="the answer depends on the settings")
        if self.other_build:
            result.other_build, other = self.other_build.measure(job)
            if answer and any(other.get(key) != answer.get(key) for key in other.keys() & RESULTS):
                result.other_build = Timing(0, fault="the answers differ")
        for peer in (peer for peer in group.peers if peer in self.peers):
            result.peers[peer] = PEERS[peer].measure(problem, answer, self.peer_cap)
        return result


def main() -> int:
    sys.set_int_max_str_digits(0)
    chosen = options()
    groups = selection(chosen.select or ["*"])
    if chosen.list:
        print("\n".join(f"{group.name}/{row}" for group in groups for row in group.rows))
        return 0
    if chosen.dump:
        dump(groups, chosen.seed, chosen.dump)
        return 0

    stopwatch = Stopwatch(chosen.cap, chosen.cpu)
    with ExitStack() as copies:

        def copied(binary: Path) -> Product:
            return Product(copies.enter_context(product.fresh_copy(binary)), stopwatch)

        ours = copied(chosen.binary or product.build())
        return report(groups, chosen, ours, copied(chosen.against) if chosen.against else None)


def report(
    groups: list[Group], chosen: argparse.Namespace, ours: Product, other_build: Product | None
) -> int:
    wanted = set() if chosen.no_peers else {peer for group in groups for peer in group.peers}
    missing = {peer for peer in wanted if not PEERS[peer].installed}
    for peer in sorted(missing):
        print(f"{peer} is not installed, and is left out", file=sys.stderr)
    bench = Bench(ours, other_build, wanted - missing, chosen.peer_cap)
    measured = []
    for group in groups:
        results = []
        for name, problem in problems(group, chosen.seed):
            if sys.stderr.isatty():
                print(f"measuring {group.name}/{name}", file=sys.stderr)
            results.append(bench.measure(group, name, problem))
        print(table(group, results), flush=True)
        measured.append((group, results))
    if chosen.plot:
        plot.draw(measured, chosen.plot)
    faults = [fault for _, results in measured for result in results for fault in result.faults()]
    for fault in faults:
        print(f"FAILED {fault}", file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
