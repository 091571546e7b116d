"""Reading systems, their components, and the questions about their solutions."""

import pickle
import random
from collections.abc import Sequence
from pathlib import Path

import pytest
from samples import PAPER

import binomia
from binomia import InputError, LaurentIdeal, LimitError, System, is_binomial_variety


def test_the_last_example_of_the_paper():
    found = System(Path(__file__).parents[2] / "examples" / "paper.txt").decompose()
    assert found == System(PAPER).decompose()
    assert [(part.zero, part.dimension) for part in found] == [((), 0), ((), 0), (("y1", "y2"), 1)]
    assert (found[0].order, found[0].dimension_polynomial, found[0].limit_degree) == (4, (4,), 1)
    assert (found[2].dimension_polynomial, found[2].limit_degree) == ((1, 1), None)
    assert found[0].lattice == found[1].lattice and found[0].lattice.rank == 3


def test_keywords_are_headers():
    text = "y[1] = a*t*u*z"
    headers = {"nonzero": "y", "constants": "a", "sequences": "u", "shift": "t", "unity": "3 mod 8"}
    system = System(text, variables=["z", "y"], **headers)
    lines = [f"{header}: {value}" for header, value in headers.items()]
    assert system == System("\n".join(["variables: z, y", *lines, text]))
    assert (system.variables, system.nonzero) == (("z", "y"), ("y",))
    assert (system.constants, system.sequences, system.shift) == (("a",), ("u",), "t")
    assert system.unity == "3 mod 8"


def test_every_source_gives_the_same_system():
    system = System("y[1] = a*y; y*z = 0", constants="a", variables="z y")
    sources = [
        system,
        str(system),
        str(system).encode("utf-16"),
        system.to_json(),
        system.equations,
    ]
    assert [System(source) for source in sources] == [system] * len(sources)
    assert System(system, nonzero="y").nonzero == ("y",)
    assert System(system.equations[0]).equations == system.equations[:1]
    assert System([system.equations[0], "z*y = 0"]) == system


def test_keywords_change_a_system_and_keep_its_notation():
    system = System(System("y(n+1) = n*y(n)*z(n)"), variables="z y", unity="conjugation")
    assert (system.variables, system.unity) == (("z", "y"), "conjugation")
    assert str(system.equations[0]) == "y(n+1) = n*z(n)*y(n)"


def test_a_component_is_the_only_one_of_its_system():
    for part in System(PAPER).decompose(scope="cells"):
        assert list(System(part).decompose()) == [part]
        assert all(equation in part for equation in part.equations) and "y3 - 7" not in part


def test_an_error_has_its_position_and_keeps_it_in_a_pickle():
    with pytest.raises(InputError) as caught:
        System(["y = a", "σ(z) = ?"], constants="a")
    error = caught.value
    assert (error.line, error.column) == (2, 8) and "^" in str(error)
    assert isinstance(error, ValueError) and error.message in str(error)
    opened = pickle.loads(pickle.dumps(error))
    assert (type(opened), str(opened), vars(opened)) == (InputError, str(error), vars(error))


def test_a_limit_is_not_bad_input():
    with pytest.raises(LimitError, match="order") as caught:
        System("y[10^9] = y")
    assert not isinstance(caught.value, InputError)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_doubtful_input_warns_at_the_caller():
    with pytest.warns(binomia.InputWarning) as warned:
        System("y[1] = a*y")
    assert (warned[0].filename, warned[0].message.line) == (__file__, 1)


@pytest.mark.parametrize(
    ("call", "kind"),
    [
        (lambda: System(None), TypeError),
        (lambda: System(1.5), TypeError),
        (lambda: System([False]), TypeError),
        (lambda: System({"y = 1", "z = 1"}), TypeError),
        (lambda: System(System(PAPER).decompose()), TypeError),
        (lambda: System("y = 1", constants="a\ny = 2"), InputError),
        (lambda: System("y = 1", unity="identity\ny = 2"), InputError),
        (lambda: System(Path("no such file")), FileNotFoundError),
        (lambda: System(PAPER).decompose(scope="all"), InputError),
        (lambda: System(PAPER).render("html"), InputError),
        (lambda: System(PAPER).render(notation="dots"), InputError),
        (lambda: System(PAPER).member("w"), InputError),
        (lambda: System(PAPER).basis(-1), InputError),
        (lambda: System(PAPER).basis(10**30), LimitError),
        (lambda: System(PAPER).decompose()["0"], TypeError),
        (lambda: System(PAPER).decompose()[3], IndexError),
        (lambda: System(PAPER).decompose()[-4], IndexError),
        (lambda: System(PAPER).decompose()[::2].render(), InputError),
        (lambda: System("y^2 = 1; y^3 = 1").remainder("y"), InputError),
    ],
)
def test_bad_arguments_are_refused(call, kind):
    with pytest.raises(kind):
        call()


def test_slices_behave_as_those_of_a_list():
    found = System("y^4 = 1; y*z*w = 0; z^2*w = w").decompose(scope="cells")
    listed, draw = list(found), random.Random(1)
    assert isinstance(found, Sequence) and list(reversed(found)) == listed[::-1]
    for _ in range(60):
        lazy, eager = found, listed
        for _ in range(2):
            bounds = (draw.choice([None, draw.randint(-20, 20)]) for _ in range(2))
            cut = slice(*bounds, draw.choice([None, 2, -1, -3]))
            lazy, eager = lazy[cut], eager[cut]
        assert (list(lazy), len(lazy), bool(lazy)) == (eager, len(eager), bool(eager))
        assert [part in lazy for part in listed] == [part in eager for part in listed]
        assert [lazy.index(part) for part in eager] == list(range(len(eager)))


def test_two_to_the_hundred_components():
    found = System([f"y{i}^2 = 1" for i in range(100)]).decompose()
    assert found and found.count == 2**100 and found == found[:]
    assert found[-1] == found[2**100 - 1] == next(reversed(found)) != next(iter(found))
    assert found.index(found[3**60]) == 3**60 and found[0] not in found[1:]
    assert len(found[2**99 : 2**99 + 5]) == 5 and repr(found).endswith("...>")
    assert "Component 3" in found.render(limit=3) and "Component 4" not in found.render(limit=3)
    assert f"Component {2**100}:" in found[-1:].render()
    with pytest.raises(OverflowError, match="count"):
        len(found)
    with pytest.raises(OverflowError):
        list(found)


def test_decompositions_are_equal_by_their_components():
    found = System("y^2 = 1").decompose()
    same = System("y^4 = 1; y^6 = 1").decompose()[::-1]
    assert found == same and hash(found) == hash(same)
    assert found != System("y^2 = 4").decompose() and found != System("z^2 = 1").decompose()
    with pytest.raises(LimitError):
        _ = System("y^(2^30) = 1").decompose() == System("y^(2^30) = 1; y^(2^31) = 1").decompose()


def test_a_container_is_not_taken_for_the_component():
    system = System(PAPER)
    found = system.decompose()
    pairs = list(system.explain())
    assert pairs and all(dropped < kept and kept in found for dropped, kept in pairs)
    assert all(dropped not in found for dropped, _ in pairs)
    with pytest.raises(ValueError, match="not in"):
        found.index(pairs[0][0])


def test_containment_matches_names():
    point, line = (
        System("y = 1; z = 1").decompose()[0],
        System("z = y", variables="z y").decompose()[0],
    )
    assert point < line and line >= point and not line <= point
    assert System("y = z = 1").lies_in(System("z^2 = 1"))
    assert System("y^2 = 1").lies_in(System("y = 1")).witness["component"].chain[0].constant == -1


def test_membership_and_its_witness():
    system = System("y*z = y")
    assert system.member("z - 1", laurent=True) and "z - 1" not in system
    assert system.member("z - 1").witness["component"].zero == ("y",)
    assert "y + y^7 - sqrt(2)" in System("y = zeta(8)")


def test_chains_and_remainders():
    assert System("y^4 = 1; y[1] = y^3").is_coherent_chain()
    assert "defect" in System("y[1] = y; y^2 = 1").is_coherent_chain().witness
    witness = System("y^2 = 1; y[1] = 2*y").is_coherent_chain().witness
    assert witness["equations"] == (0, 1) and witness["remainder"].constant != 1
    assert System("y[1]*y = y^3").is_coherent_chain().witness == {"cancelled": 0}
    with pytest.raises(InputError, match="common factor"):
        System("y[1]*y = y^3").remainder("y[1]")
    chain = System("y[1] = y^2")
    assert str(chain.remainder("y[3] + y")) == "y^8 + y"
    assert str(chain.remainder("y[2] - 2*y", laurent=True)) == "y^3 = 2"


def test_the_two_bases_differ_by_what_vanishing_allows():
    system = System("y*z = y")
    assert list(map(str, system.basis(0))) == ["y*z - y"]
    assert list(map(str, LaurentIdeal(system).basis(0, monomial_order="degrevlex"))) == ["z - 1"]


def test_unions_that_are_binomial_varieties():
    found = System("y^4 = 1").decompose()
    assert is_binomial_variety(found) and is_binomial_variety([])
    witness = is_binomial_variety(found[:3]).witness
    assert witness["missing"] == found[3] and len(witness["components"]) == 3
    with pytest.raises(LimitError):
        is_binomial_variety(["y^(2^100) = 1"])
