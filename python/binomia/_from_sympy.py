"""From SymPy expressions to text, refusing whatever the text would not say exactly."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from ._errors import InputError, LimitError
from ._native import ORDER
from ._object import decimal
from ._reading import Headers, checked_name


class Writer:
    """Writes expressions as text, and notes the names in them."""

    def __init__(self) -> None:
        self._meanings: dict[str, Any] = {}
        self._symbols: set[str] = set()
        self._functions: set[str] = set()
        self._indices: set[str] = set()

    def equation(self, equation: Any) -> str:
        """An equation, or an expression that is to vanish."""
        if equation is sympy.true or equation is sympy.false:
            # `Eq` has decided it already.
            return "0 = 0" if equation else "1 = 0"
        if isinstance(equation, sympy.Equality):
            return f"{self.expression(equation.lhs)} = {self.expression(equation.rhs)}"
        return self.expression(equation)

    def expression(self, part: Any) -> str:
        """An expression. `zeta` stands for the imaginary unit, since `I` can be a name."""
        if isinstance(part, sympy.Poly):
            return self.expression(part.as_expr())
        if isinstance(part, sympy.UnevaluatedExpr):
            return f"({self.expression(part.args[0])})"
        if isinstance(part, sympy.Rational):
            return decimal(part.p) + ("" if part.q == 1 else f"/{decimal(part.q)}")
        if part is sympy.I:
            return "zeta(4)"
        if isinstance(part, sympy.Symbol):
            return self._name(part, self._symbols)
        if isinstance(part, AppliedUndef):
            return self._shifted(part, part.func, part.args)
        if isinstance(part, sympy.Indexed):
            return self._shifted(part, part.base, part.indices)
        if isinstance(part, sympy.Add):
            return " + ".join(self._operand(term, sympy.Add) for term in part.args)
        if isinstance(part, sympy.Mul):
            return "*".join(self._operand(factor, sympy.Mul) for factor in part.args)
        if isinstance(part, sympy.Pow) and part.exp.is_Rational:
            return f"{self._operand(part.base)}^{self._operand(part.exp)}"
        if isinstance(part, sympy.exp):
            turn = part.exp / (2 * sympy.pi * sympy.I)
            if turn.is_Rational:
                return f"zeta({decimal(turn.q)})^({decimal(turn.p)})"
        if isinstance(part, sympy.Float):
            raise InputError(f"the Float {part} is not exact; use a Rational")
        raise InputError(
            f"`{part}` has no place in a binomial equation; if it is a coefficient, put a symbol "
            "for it, and name that in `constants` or `sequences`"
        )

    def headers(self, given: Headers) -> Headers:
        """The roles of the names that were met, apart from the roles that are `given`.

        Beside functions of an index, a plain symbol is a constant. Otherwise it is a variable.
        """
        shift = given.shift or tuple(sorted(self._indices)[:1]) or None
        declared = (given.variables, given.constants, given.sequences, shift)
        known = {name for header in declared for name in header or ()}
        symbols, functions = _natural(self._symbols - known), _natural(self._functions - known)
        variables, constants = (functions, symbols) if self._functions else (symbols, ())
        return Headers(
            variables=variables if given.variables is None else given.variables,
            nonzero=given.nonzero,
            constants=(given.constants or ()) + constants,
            sequences=given.sequences,
            shift=given.shift,
            unity=given.unity,
        )

    def _operand(self, part: Any, within: type | None = None) -> str:
        text = self.expression(part)
        is_bare = isinstance(part, (sympy.Symbol, AppliedUndef, sympy.Indexed)) or text.isdigit()
        binds_tighter = {sympy.Add: (sympy.Mul, sympy.Pow), sympy.Mul: (sympy.Pow,)}.get(within, ())
        return text if is_bare or isinstance(part, binds_tighter) else f"({text})"

    def _shifted(self, whole: Any, head: Any, arguments: tuple[Any, ...]) -> str:
        shift, index = arguments[0].as_coeff_Add() if len(arguments) == 1 else (None, None)
        if not (isinstance(index, sympy.Symbol) and isinstance(shift, sympy.Integer)):
            raise InputError(f"the argument of `{whole}` is not a symbol plus an integer")
        name, index = self._name(head, self._functions), self._name(index, self._indices)
        return f"{name}({index}{int(shift):+})" if shift else f"{name}({index})"

    def _name(self, named: Any, kind: set[str]) -> str:
        name = checked_name(named.name)
        if self._meanings.setdefault(name, named) != named:
            raise InputError(f"two different SymPy objects are called `{name}`")
        kind.add(name)
        return name


def _natural(names: Iterable[str]) -> tuple[str, ...]:
    """Sorted as the parser sorts: `y2` before `y10`."""

    def key(name: str) -> tuple[list[str | int], str]:
        runs = enumerate(re.split("([0-9]+)", name))
        return [int(run) if place % 2 else run for place, run in runs], name

    return tuple(sorted(names, key=key))


def coefficients(entry: Any) -> list[int]:
    """Those of a polynomial over the integers in at most one symbol, from degree 0 up."""
    expression = entry.as_expr() if isinstance(entry, sympy.Poly) else entry
    symbols = list(expression.free_symbols)
    refusal = InputError(f"`{expression}` is not a polynomial in one symbol over the integers")
    if len(symbols) > 1 or not isinstance(expression, sympy.Expr):
        raise refusal
    if any(power.exp.is_Integer and power.exp > ORDER for power in expression.atoms(sympy.Pow)):
        raise LimitError(f"an entry is past the degree limit of {ORDER}")
    try:
        found = sympy.Poly(expression, *symbols or [sympy.Dummy()]).all_coeffs()
    except sympy.polys.polyerrors.BasePolynomialError:
        raise refusal from None
    if not all(coefficient.is_Integer for coefficient in found):
        raise refusal
    return [int(coefficient) for coefficient in reversed(found)]
