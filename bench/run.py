#!/usr/bin/env python3
"""Measures binomia beside FLINT, Singular and Macaulay2, and prints Markdown tables.

binomia's whole process is timed against the peer's kernel, on one thread, and the answers are
compared. Peers that are not installed are left out; peak memory needs GNU time.
"""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path
from random import Random

import plot
import product
from groups import GROUPS
from model import Group, Problem, Result
from peers import PEERS
from product import Product
from tables import table
from timing import Stopwatch


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("select", nargs="*", help="groups or rows, such as dense or 'cells/adjacent-*'")
    add("--list", action="store_true", help="print the names of the rows")
    add("--dump", type=Path, metavar="FOLDER", help="write the inputs there, and measure nothing")
    add("--no-peers", action="store_true", help="measure binomia alone")
    add("--plot", type=Path, metavar="FILE", help="draw the times as SVG (needs matplotlib)")
    add("--binary", type=Path, help="measure this program (default: build a release)")
    add("--seed", default="1", help="choose other random inputs")
    add("--cap", type=float, default=40, help="seconds for one run of binomia (default: 40)")
    add("--peer-cap", type=float, default=12, help="seconds for one run of a peer (default: 12)")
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
        if names:
            chosen.append(replace(group, rows={name: group.rows[name] for name in names}))
    return chosen


def problems(group: Group, seed: str) -> Iterator[tuple[str, Problem]]:
    for name, build in group.rows.items():
        yield name, build(Random(f"{seed}/{name}"))


def dump(groups: list[Group], seed: str, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for group in groups:
        for name, problem in problems(group, seed):
            path = folder / f"{group.name}-{name}.txt"
            path.write_text(problem.job.text)
            print("binomia", problem.job.arguments or "decompose", path)


def measure(name: str, problem: Problem, ours: Product, peers: list[str], cap: float) -> Result:
    timing, answer = ours.measure(problem.job)
    result = Result(name, timing, answer.get("count", ""), problem.job.listed)
    if problem.baseline:
        result.baseline, other = ours.measure(problem.baseline)
        same_question = replace(problem.baseline, threads=1, simd="") == replace(
            problem.job, threads=1, simd=""
        )
        if same_question and answer and other and answer != other:
            result.baseline = replace(result.baseline, fault="the answer depends on the settings")
    for peer in peers:
        result.peers[peer] = PEERS[peer].measure(problem, answer, cap)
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

    binary = chosen.binary.resolve() if chosen.binary else product.build()
    ours = Product(binary, Stopwatch(chosen.cap, chosen.cpu))
    wanted = set() if chosen.no_peers else {peer for group in groups for peer in group.peers}
    for peer in sorted(wanted):
        if not PEERS[peer].installed:
            print(f"{peer} is not installed, and is left out", file=sys.stderr)
    measured = []
    for group in groups:
        peers = [peer for peer in group.peers if peer in wanted and PEERS[peer].installed]
        results = []
        for name, problem in problems(group, chosen.seed):
            if sys.stderr.isatty():
                print(f"measuring {group.name}/{name}", file=sys.stderr)
            results.append(measure(name, problem, ours, peers, chosen.peer_cap))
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
