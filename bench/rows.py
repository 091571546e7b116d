"""Makers of rows: each takes a source of randomness, and gives a problem."""

import json
from collections.abc import Callable
from dataclasses import replace
from random import Random

import lattices
import systems
from hard_bases import Basis
from model import Job, Problem
from number_fields import Numbers
from polynomials import Matrix, matrix_text
from systems import Ideal

Row = Callable[[Random], Problem]
Shape = tuple[int, int, int]

GHNF = "lattice ghnf"
PRIME = 1_000_000_007
COUNT = "decompose --count"
LAURENT_COUNT = "decompose --laurent --count"


def fixed(arguments: str, text: str, count: int | None = None) -> Row:
    return lambda _: Problem(Job(arguments, text, count=count))


def drawn(arguments: str, build: Callable[[Random], str]) -> Row:
    return lambda random: Problem(Job(arguments, build(random)))


def relations(build: Callable[[Random], Numbers]) -> Row:
    def row(random: Random) -> Problem:
        numbers = build(random)
        return Problem(Job("relations", numbers.text()), numbers=numbers)

    return row


def groebner_basis(build: Callable[[], Basis]) -> Row:
    def row(_: Random) -> Problem:
        basis = build()
        return Problem(Job(basis.arguments(), basis.text()), basis=basis)

    return row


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


def semiprime_constants(random: Random) -> Problem:
    a, b, c = (lattices.unfactorable(random, 200) for _ in range(3))
    text = f"y1 = {a * b}\ny2 = {b * c}\ny3 = {a * c}\ny1*y2 = {b * b}*y3\n"
    return Problem(Job(LAURENT_COUNT, text, count=1))


def system_text(matrix: Matrix) -> str:
    return systems.with_constants(matrix, [2, -3, 5, 7, 11, 13][: len(matrix[0])])


def even_system(shape: Shape, random: Random) -> Problem:
    return Problem(Job(LAURENT_COUNT, system_text(scaled_dense(random, shape, [2]))))


def against_ghnf(shape: Shape, arguments: str, random: Random) -> Problem:
    matrix = lattices.dense(random, *shape)
    text = matrix_text(matrix) if arguments.startswith("lattice") else system_text(matrix)
    return Problem(Job(arguments, text), baseline=Job(GHNF, matrix_text(matrix)))


def listing(arguments: str, text: str, output_format: str, listed: int = 1_000_000) -> Row:
    job = Job(f"{arguments} --limit {listed}", text, listed=listed, output_format=output_format)
    return lambda _: Problem(job)


def batch(count: int) -> Row:
    """Problems so small that reading and answering them is most of the work."""
    texts = (f"u[1]*v^2 = v[1]*u^2; u*w^2 = {k + 1}*w[1]" for k in range(count))
    lines = [json.dumps({"args": ["decompose"], "input": text}) for text in texts]
    return lambda _: Problem(Job("batch", systems.lines(lines), listed=count))


def residues(count: int, text: Callable[[Random], str]) -> Row:
    arguments = f"terms --count {count} --modulus {PRIME}"
    return lambda random: Problem(Job(arguments, text(random), listed=count))


def on_two_threads(row: Row, random: Random) -> Problem:
    job = row(random).job
    return Problem(replace(job, threads=2), baseline=job)


def with_simd(row: Row, simd: str, random: Random) -> Problem:
    job = row(random).job
    return Problem(replace(job, simd=simd), baseline=replace(job, simd="portable"))
