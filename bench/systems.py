"""Families of systems of binomial equations."""

from dataclasses import dataclass
from itertools import combinations, product

from polynomials import Matrix, poly_text

PAPER = "y1[2] = y1^2\ny2[2] = y2^2\ny1*y3^2 = y2[1]\n"


@dataclass(frozen=True)
class Ideal:
    """Binomials without shifts, in the syntax that binomia, Singular and Macaulay2 share."""

    variables: list[str]
    binomials: list[str]

    def text(self) -> str:
        return lines([f"variables: {', '.join(self.variables)}", *self.binomials])


def lines(equations: list[str]) -> str:
    return "".join(f"{equation}\n" for equation in equations)


def _entries(rows: int, columns: int) -> list[str]:
    return [f"p{i}c{j}" for i, j in product(range(rows), range(columns))]


def _minor(rows: tuple[int, int], columns: tuple[int, int], sign: str = "-") -> str:
    (i, k), (j, m) = rows, columns
    return f"p{i}c{j}*p{k}c{m}{sign}p{i}c{m}*p{k}c{j}"


def adjacent_minors(rows: int, columns: int) -> Ideal:
    corners = product(range(rows - 1), range(columns - 1))
    return Ideal(_entries(rows, columns), [_minor((i, i + 1), (j, j + 1)) for i, j in corners])


def permanents(size: int) -> Ideal:
    pairs = list(combinations(range(size), 2))
    return Ideal(_entries(size, size), [_minor(*pair, "+") for pair in product(pairs, pairs)])


def cycle(length: int) -> Ideal:
    """The binomial edge ideal of a cycle."""
    edges = [_minor((0, 1), (j, (j + 1) % length)) for j in range(length)]
    return Ideal(_entries(2, length), edges)


def shifted_path(variables: int, *, ring: bool = False, power: int = 1) -> str:
    edges = [(i, i % variables + 1) for i in range(1, variables + ring)]
    return lines([f"y{i}[1]*y{j} = y{i}*y{j}[1]^{power}" for i, j in edges])


def shifted_path_count(variables: int, *, ring: bool = False) -> int:
    """Vanishing variables are not neighbours, nor ends of a path, nor alone on a ring."""
    fibonacci = [0, 1]
    while len(fibonacci) < variables + 2:
        fibonacci.append(fibonacci[-1] + fibonacci[-2])
    if ring:
        return fibonacci[variables - 1] + fibonacci[variables + 1] - variables
    return fibonacci[variables]


def chain(variables: int) -> str:
    return lines([f"y{i} = y{i + 1}[1]" for i in range(1, variables)])


def square_roots(variables: int) -> str:
    return lines([f"y{i}^2 = 1" for i in range(variables)])


def with_constants(exponents: Matrix, solution: list[int]) -> str:
    """One Laurent equation for each generator, which the constant `solution` satisfies."""
    equations = [f"variables: {', '.join(f'y{i}' for i in range(len(solution)))}"]
    for vector in exponents:
        left = "*".join(f"y{i}^({poly_text(poly)})" for i, poly in enumerate(vector))
        right = "*".join(f"({c})^({sum(poly)})" for c, poly in zip(solution, vector, strict=True))
        equations.append(f"{left} = {right}")
    return lines(equations)
