"""The FLINT peer: flint_hermite.py FILE, where FILE holds `generators` and `shifts` in JSON.

Prints the time of one integer Hermite form of the shifted generators, and the GHNF inside it.
"""

import json
import sys
import time
from pathlib import Path

import flint

from polynomials import Matrix, trimmed


def shifted_rows(generators: Matrix, shifts: int, width: int) -> list[list[int]]:
    """The greatest monomial comes first."""
    return [
        [c for poly in vector for c in ([0] * shift + poly + [0] * width)[:width]][::-1]
        for vector in generators
        for shift in range(shifts + 1)
    ]


def minimal_basis(hermite: list[list[int]], width: int) -> Matrix:
    """Keeps the elements whose leading term is no multiple of an earlier one."""
    basis: Matrix = []
    last_row, last_pivot = -1, 1
    for entries in reversed(hermite):
        flat = entries[::-1]
        terms = trimmed(flat)
        if not terms:
            continue
        row, pivot = (len(terms) - 1) // width, terms[-1]
        if row != last_row or pivot % last_pivot:
            last_row, last_pivot = row, pivot
            starts = range(0, len(flat), width)
            basis.append([[int(c) for c in trimmed(flat[i : i + width])] for i in starts])
    return basis


def main() -> None:
    sys.set_int_max_str_digits(0)
    problem = json.loads(Path(sys.argv[1]).read_text())
    generators, shifts = problem["generators"], problem["shifts"]
    width = shifts + max(len(poly) for vector in generators for poly in vector)
    matrix = flint.fmpz_mat(shifted_rows(generators, shifts, width))
    start = time.process_time()
    hermite = matrix.hnf()
    print("seconds", time.process_time() - start)
    print("basis", json.dumps(minimal_basis(hermite.tolist(), width)))


if __name__ == "__main__":
    main()
