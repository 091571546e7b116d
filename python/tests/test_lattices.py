"""Lattices and vectors. SymPy multiplies the answers out."""

import random

import pytest
from sympy import Matrix, Poly, Rational, sqrt, symbols

from binomia import InputError, Lattice, LimitError, Vector, kernel, transform

x, t = symbols("x t")


def test_every_source_gives_the_same_lattice():
    lattice = Lattice("[x^2-1, 2]\n[0, 3*x]")
    sources = [
        [[[-1, 0, 1], 2], [[], [0, 3]]],
        [["x^2-1", 2], "[0, 3*x]"],
        [(t**2 - 1, 2), (0, Poly(3 * t))],
        Matrix([[(x - 1) * (x + 1), 0], [2, 3 * x]]),
        lattice,
        lattice.basis,
        iter(lattice.basis),
        lattice.to_json(),
        lattice.to_sympy(x=t),
        str(lattice),
    ]
    assert {Lattice(source) for source in sources} == {lattice}


def test_integer_lists_give_the_hermite_form():
    assert Lattice([[2, 0], [3, 6]]).basis == (Vector([2, 0]), Vector([1, 6]))
    assert Lattice([], rows=2) == Lattice([[0, 0]]) == Lattice(Lattice([[0, 0]]).to_sympy())


def test_a_vector_is_a_sequence():
    vector = Vector("[x-1, 0, 5]")
    assert (
        list(vector) == [(-1, 1), (), (5,)]
        and vector[-1] == (5,)
        and Vector(list(vector)) == vector
    )
    assert vector[::2] == Vector(Matrix([x - 1, 5])) and vector and not vector[1:2]


@pytest.mark.parametrize("seed", range(5))
def test_answers_multiply_out(seed):
    draw = random.Random(seed).randint
    given = Matrix(2, 3, lambda *_: draw(-4, 4) + draw(-4, 4) * x + draw(-4, 4) * x**2)
    lattice, combinations = transform(given)
    basis = lattice.to_sympy()
    assert (given * Matrix.hstack(*(u.to_sympy() for u in combinations))).expand() == basis
    relations = kernel(given)
    assert (
        relations.rank == 3 - lattice.rank
        and (given * relations.to_sympy()).expand().is_zero_matrix
    )
    assert (basis * lattice.coordinates(given[:, 0]).to_sympy()).expand() == given[:, 0]
    inside = (x * given[:, 0] - 3 * given[:, 2]).expand()
    assert (given * lattice.coordinates(inside, generators=given).to_sympy()).expand() == inside
    far = Matrix([x**7, 1])
    assert far - lattice.remainder(far).to_sympy() in lattice


@pytest.mark.parametrize("by", ["x", "z"])
def test_a_witness_multiplies_out(by):
    lattice = Lattice("[[2*x, 0], [x^2, 6*x]]")
    witness = lattice.is_saturated(by).witness
    multiple = witness["vector"].to_sympy() * Poly(reversed(witness["multiplier"]), x).as_expr()
    assert (
        (lattice.to_sympy() * witness["combination"].to_sympy() - multiple).expand().is_zero_matrix
    )
    assert lattice.coordinates(witness["vector"]) is None
    assert lattice < lattice.saturate(by) and lattice.saturate(by).is_saturated(by)


def test_operations():
    a, b = Lattice([[4]]), Lattice("[6*x]")
    assert (a + b, a & b) == (Lattice("[[4], [2*x]]"), Lattice("[12*x]"))
    assert a & b < a <= a + b and not a <= b and not a < a
    assert Lattice("[3*x]").saturate("p", unity="conjugation") == Lattice("[[3], [x+1]]")
    assert Lattice("[x^2-1, x-1]").saturate("toric") == Lattice("[x+1, 1]")
    assert Lattice("[x^2-x+1]").has_nonnegative_vector()
    assert not Lattice("[x-1]").has_nonnegative_vector()


@pytest.mark.parametrize(
    ("call", "kind"),
    [
        (lambda: Lattice([]), InputError),
        (lambda: Lattice([], rows=-1), InputError),
        (lambda: Lattice([], rows=10**30), LimitError),
        (lambda: Lattice([[1]], rows=2), InputError),
        (lambda: Lattice([[1, 2], [3]]), InputError),
        (lambda: Lattice([1, 2]), TypeError),
        (lambda: Lattice([[1.0]]), TypeError),
        (lambda: Lattice([[[1, 0.5]]]), TypeError),
        (lambda: Lattice([[{0: 1}]]), TypeError),
        (lambda: Lattice([{1, 2}]), TypeError),
        (lambda: Lattice([["1, 2"]]), InputError),
        (lambda: Lattice([[x], [t]]), InputError),
        (lambda: Lattice([[x / 2]]), InputError),
        (lambda: Lattice([[Rational(1, 2)]]), InputError),
        (lambda: Lattice([[1 / x]]), InputError),
        (lambda: Lattice([[sqrt(2) * x]]), InputError),
        (lambda: Lattice([[x**10**9]]), LimitError),
        (lambda: Lattice([[[0] * 300_000 + [1]]]), LimitError),
        (lambda: Lattice([[1]]) + Lattice([[1, 2]]), InputError),
        (lambda: Lattice([[1]]) <= Lattice([[1, 2]]), InputError),
        (lambda: [1, 0] in Lattice([[1]]), InputError),
        (lambda: Lattice([[1]]).coordinates([2], generators=[[2]]), InputError),
        (lambda: Lattice([[1]]).saturate("y"), InputError),
        (lambda: Vector(Matrix([[1, 2], [3, 4]])), InputError),
    ],
)
def test_bad_arguments_are_refused(call, kind):
    with pytest.raises(kind):
        call()
