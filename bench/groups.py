"""The rows of the benchmark."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random

import lattices
import systems
from model import Group, Job, Problem
from polynomials import Matrix, matrix_text
from systems import Ideal

Row = Callable[[Random], Problem]
Shape = tuple[int, int, int]

GHNF = "lattice ghnf"
COUNT = "decompose --count"
LAURENT_COUNT = "decompose --laurent --count"
GROEBNER = ("Singular", "Macaulay2")


def fixed(arguments: str, text: str, count: int | None = None) -> Row:
    return lambda _: Problem(Job(arguments, text, count=count))


def lattice(build: Callable[[Random], Matrix], arguments: str = GHNF, shifts: int = 0) -> Row:
    def row(random: Random) -> Problem:
        matrix = build(random)
        return Problem(Job(arguments, matrix_text(matrix)), matrix=matrix, shifts=shifts)

    return row


def dense(shape: Shape, bound: int = 100) -> Row:
    shifts = lattices.sufficient_shifts(*shape)
    return lattice(lambda random: lattices.dense(random, *shape, bound), shifts=shifts)


def shape_name(shape: Shape) -> str:
    return "{}x{}-degree-{}".format(*shape)


def dense_rows(*shapes: Shape) -> dict[str, Row]:
    return {shape_name(shape): dense(shape) for shape in shapes}


def scaled_dense(random: Random, shape: Shape, factor: list[int]) -> Matrix:
    return lattices.with_factor(lattices.dense(random, *shape), factor)


def minimal_primes(ideal: Ideal) -> Row:
    return lambda _: Problem(Job("decompose", ideal.text()), ideal=ideal)


def shifted(variables: int, ring: bool) -> Row:
    count = systems.shifted_path_count(variables, ring=ring)
    return fixed("decompose", systems.shifted_path(variables, ring=ring), count)


def semiprime_lattice(random: Random) -> Matrix:
    return scaled_dense(random, (2, 3, 3), [lattices.unfactorable(random, 400)])


def semiprime_constants(random: Random) -> Problem:
    a, b, c = (lattices.unfactorable(random, 200) for _ in range(3))
    text = f"y1 = {a * b}\ny2 = {b * c}\ny3 = {a * c}\ny1*y2 = {b * b}*y3\n"
    return Problem(Job(LAURENT_COUNT, text, count=1))


def semiprime_roots(random: Random) -> Problem:
    order = lattices.unfactorable(random, 400)
    return Problem(Job(LAURENT_COUNT, f"y^{order} = 1\n", count=order))


def system_text(matrix: Matrix) -> str:
    return systems.with_constants(matrix, [2, -3, 5, 7, 11, 13][: len(matrix[0])])


def even_system(shape: Shape, random: Random) -> Problem:
    return Problem(Job(LAURENT_COUNT, system_text(scaled_dense(random, shape, [2]))))


def against_ghnf(shape: Shape, arguments: str, random: Random) -> Problem:
    matrix = lattices.dense(random, *shape)
    text = matrix_text(matrix) if arguments.startswith("lattice") else system_text(matrix)
    return Problem(Job(arguments, text), baseline=Job(GHNF, matrix_text(matrix)))


def listing(arguments: str, text: str, output_format: str, listed: int = 1_000_000) -> Row:
    def job(limit: int) -> Job:
        return Job(f"{arguments} --limit {limit}", text, listed=limit, output_format=output_format)

    return lambda _: Problem(job(listed), baseline=job(listed // 10))


def tenfold(row_of_size: Callable[[int], Row], size: int) -> Row:
    def row(random: Random) -> Problem:
        return Problem(row_of_size(10 * size)(random).job, baseline=row_of_size(size)(random).job)

    return row


def on_two_threads(row: Row, random: Random) -> Problem:
    job = row(random).job
    return Problem(replace(job, threads=2), baseline=job)


def with_simd(row: Row, simd: str, random: Random) -> Problem:
    job = row(random).job
    return Problem(replace(job, simd=simd), baseline=replace(job, simd="portable"))


DENSE = dense_rows(
    *[(1, 2, 20), (1, 2, 100), (1, 2, 200), (1, 3, 200), (3, 3, 5), (3, 3, 20), (3, 4, 10)],
    *[(3, 4, 30), (3, 6, 40), (4, 2, 20), (6, 6, 4), (10, 12, 2), (150, 150, 0)],
)

STAIRCASE = {
    "stairs-1-row": lattice(partial(lattices.staircase, rows=1, height=30)),
    "stairs-5-rows": lattice(partial(lattices.staircase, rows=5, height=8)),
    "order-2000": lattice(lambda _: lattices.high_order(2000, 1200)),
    "order-20000": lattice(lambda _: lattices.high_order(20_000, 12_000)),
}

SPARSE = {
    f"{rows}x{generators}-{letter}": lattice(
        partial(lattices.sparse, rows=rows, generators=generators, degree=degree)
    )
    for rows, generators, degree in [(20, 20, 2), (40, 30, 3)]
    for letter in "ab"
}

CELLS = {
    "adjacent-2x11": minimal_primes(systems.adjacent_minors(2, 11)),
    "adjacent-3x7": minimal_primes(systems.adjacent_minors(3, 7)),
    "adjacent-4x5": minimal_primes(systems.adjacent_minors(4, 5)),
    "adjacent-5x5": minimal_primes(systems.adjacent_minors(5, 5)),
    "permanents-4x4": minimal_primes(systems.permanents(4)),
    "cycle-10": minimal_primes(systems.cycle(10)),
}

SHIFTED = {
    **{f"path-{n}": shifted(n, ring=False) for n in (8, 12, 16, 20)},
    **{f"ring-{n}": shifted(n, ring=True) for n in (8, 12, 16, 20)},
    "skew-path-16": fixed("decompose", systems.shifted_path(16, power=2)),
}

IDEALS: dict[str, Row] = {
    "semiprime-saturation": lattice(semiprime_lattice, "lattice saturate --by z"),
    "semiprime-constants": semiprime_constants,
    "semiprime-roots": semiprime_roots,
    "count-2^100": fixed(LAURENT_COUNT, systems.square_roots(100), 2**100),
    "first-of-10^30": fixed("decompose --laurent --limit 3", f"y^{10**30} = 1\n", 10**30),
    "shift-50000": fixed("lattice saturate --by x", "[x^50000, 2*x^50001]\n"),
    "order-5000": fixed(LAURENT_COUNT, systems.PAPER.replace("[2]", "[5000]"), 2),
    "fibonacci-shift-10^6": fixed("reduce --poly y[1000000]", "y[2] = y[1]*y\n"),
    "even-1x2-degree-100": partial(even_system, (1, 2, 100)),
    "even-3x4-degree-15": partial(even_system, (3, 4, 15)),
    "even-3x4-degree-15-saturation": lattice(
        partial(scaled_dense, shape=(3, 4, 15), factor=[2]), "lattice saturate --by z"
    ),
}

CLIFFS = {
    "plain-3x4-degree-20": dense((3, 4, 20)),
    "common-factor": lattice(lambda r: scaled_dense(r, (3, 4, 20), lattices.random_poly(r, 8, 50))),
    "common-factor-1x2": lattice(
        lambda r: scaled_dense(r, (1, 2, 150), lattices.random_poly(r, 50, 100))
    ),
    "large-content": lattice(lambda r: scaled_dense(r, (3, 4, 20), [r.getrandbits(500)])),
    "noncyclic-torsion": lattice(partial(lattices.noncyclic, copies=4, degree=20)),
    "rank-3-of-6x5": lattice(lambda r: lattices.rank_deficient(r, 6, 5, 3, 6)),
    "hidden-small-lattice": lattice(partial(lattices.hidden, rows=4, operations=150)),
    "1000-bit-1x2-degree-30": dense((1, 2, 30), 2**1000),
    "1000-bit-3x4-degree-5": dense((3, 4, 5), 2**1000),
    "1000-variables-band": lattice(partial(lattices.short_equations, rows=1000, width=5)),
    "1000-variables-tree": lattice(partial(lattices.short_equations, rows=1000, width=1000)),
}

CLOSURES: dict[str, Row] = {
    f"{shape_name(shape)}-{name}": partial(against_ghnf, shape, arguments)
    for shape in [(3, 3, 20), (3, 4, 30), (6, 6, 4)]
    for name, arguments in [
        ("saturate-x", "lattice saturate --by x"),
        ("saturate-z", "lattice saturate --by z"),
        ("reflexive", "closure reflexive"),
        ("perfect", "closure perfect"),
        ("decompose", "decompose --laurent"),
    ]
}

PAPER = {
    "process": fixed("decompose", systems.PAPER, 3),
    "library": fixed("", systems.PAPER),
    "process-start": fixed(GHNF, "[1]\n"),
}

LISTING = {
    "roots-text": listing("decompose", f"y^{10**30} = 1\n", "text"),
    "roots-json": listing("decompose", f"y^{10**30} = 1\n", "json"),
    "20-signs-text": listing("decompose", systems.square_roots(20), "text"),
    "20-signs-json": listing("decompose", systems.square_roots(20), "json"),
}

GROWTH = {
    "1x2-degree-1000": tenfold(lambda degree: dense((1, 2, degree)), 100),
    "3x4-degree-50": tenfold(lambda degree: dense((3, 4, degree)), 5),
    "1x2-degree-30-1000-bit": tenfold(lambda bits: dense((1, 2, 30), 2**bits), 100),
    "chain-10000": tenfold(lambda n: fixed(COUNT, systems.chain(n), 1), 1000),
    "blocks-10000": tenfold(lambda n: fixed(COUNT, systems.square_roots(n), 2**n), 1000),
}

THREADS: dict[str, Row] = {
    name: partial(on_two_threads, row)
    for name, row in {
        **dense_rows((1, 2, 1000), (3, 4, 50), (3, 3, 30), (20, 22, 5)),
        "adjacent-5x6": fixed(COUNT, systems.adjacent_minors(5, 6).text()),
        "ring-24": fixed(COUNT, systems.shifted_path(24, ring=True)),
    }.items()
}

SIMD: dict[str, Row] = {
    f"{name}-{simd}": partial(with_simd, row, simd)
    for name, row in dense_rows((1, 2, 1000), (20, 22, 5)).items()
    for simd in ("avx2", "avx512")
}

GROUPS = [
    Group("dense", "Dense GHNF", DENSE, peers=("FLINT",)),
    Group("staircase", "Staircases and high order", STAIRCASE, peers=GROEBNER),
    Group("sparse", "Sparse GHNF", SPARSE, peers=GROEBNER),
    Group("cells", "Minimal components without shifts", CELLS, peers=GROEBNER),
    Group("shifted", "Minimal components of shifted paths and rings", SHIFTED),
    Group("ideals", "Unfactorable numbers, huge counts and high order", IDEALS),
    Group("reach", "Reach", dense_rows((1, 2, 2000), (3, 4, 100), (3, 3, 60), (20, 22, 5))),
    Group("cliffs", "Input that is not generic", CLIFFS),
    Group("closures", "Saturations and closures", CLOSURES, baseline="GHNF"),
    Group("paper", "The paper's last example", PAPER),
    Group("listing", "Listing a million components", LISTING, baseline="a tenth"),
    Group("growth", "Ten times the size", GROWTH, baseline="a tenth"),
    Group("threads", "Two threads", THREADS, baseline="one thread"),
    Group("simd", "Vector instructions", SIMD, baseline="portable"),
]
