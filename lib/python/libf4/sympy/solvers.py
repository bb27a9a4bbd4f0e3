"""The arguments and results of SymPy's solvers."""

import itertools
import math
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.utilities.iterables import is_sequence, iterable

from ..constants import is_free, is_radical, leaves
from ..errors import InvalidInput
from ..given import Condition, Given, bare
from .exact import LeftToSympy, solutions
from .families import Point

# The last ones concern only how SymPy checks and simplifies its own results.
FLAGS = {"dict", "set", "exclude", "rational", "check", "simplify", "warn", "minimal", "numerical"}
SHORT = 64  # nodes of expressions
LONG_FORMULAS = {"cubics", "quartics", "quintics"}


def require(condition: object) -> None:
    if not condition:
        raise LeftToSympy


def degree(expression: Any, unknowns: Sequence[Any]) -> int:
    """A bound on that of its numerator and its denominator. Other functions count as constants."""
    if expression in unknowns:
        return 1
    if expression.is_Pow and expression.exp.is_Integer:
        power = int(expression.exp)
        return (power if power > 0 else -2 * power) * degree(expression.base, unknowns)
    if not (expression.is_Add or expression.is_Mul):
        return 0
    parts = [degree(each, unknowns) for each in expression.args]
    return max(parts) if expression.is_Add else sum(parts)


def is_elementary(polynomials: list[Any], unknowns: Sequence[Any]) -> bool:
    """Whether SymPy is as quick: it is linear, or short and exact with one quadratic equation.
    Two circles have just one."""
    if any(isinstance(each, Condition) for each in polynomials):
        return False
    degrees = [max(degree(each, unknowns), 1) for each in polynomials]
    if math.prod(degrees) not in (2, 4):
        return math.prod(degrees) == 1
    nodes = list(itertools.islice(sympy.preorder_traversal(sympy.Tuple(*polynomials)), SHORT))
    if len(nodes) == SHORT or any(each.is_Float or each.is_Function and not isinstance(
            each, AppliedUndef) for each in nodes):
        return False
    return math.prod(degrees) == 2 or degrees == [2, 2] and (
        {each for each in nodes if each.is_Symbol} == set(unknowns) and
        degree((polynomials[0] - polynomials[1]).expand(), unknowns) == 1)


def with_simple_radicands(value: Any) -> Any:
    """Stand-ins hide that 1/(1 + tan(t)^2) is cos(t)^2."""
    return value.xreplace({each: sympy.trigsimp(each.base)**each.exp
                           for each in value.atoms(sympy.Pow) if is_radical(each) and
                           each.has(sympy.tan) and sympy.count_ops(each) < 10})


def read(system: Any) -> list[Any]:
    parts = [sympy.sympify(each) for each in (system if iterable(system) else [system])]
    sides = [side for each in parts for side in getattr(each, "args", ())
             if isinstance(each, sympy.Rel)]
    require(all(isinstance(each, (sympy.Basic, sympy.MatrixBase)) for each in parts) and
            all(isinstance(each, sympy.Expr) for each in sides) and
            all(isinstance(each, sympy.MatrixBase) for each in parts + sides if each.is_Matrix))
    given = Given(parts)
    require(given.modulus(None) == 0)
    return [each if isinstance(each, Condition) else sympy.sympify(each)
            for each in given.polynomials]


def occurring(unknowns: Sequence[Any], polynomials: list[Any]) -> list[Any]:
    require(len(set(unknowns)) == len(unknowns) and all(map(is_free, unknowns)))
    whole = sympy.Tuple(*map(bare, polynomials))
    return [each for each in unknowns if whole.has(each)]


def in_order(found: Iterable[Any]) -> list[Any]:
    """SymPy's, but indexed roots stay in the library's: the real solutions first, ascending."""
    found = list(found)
    values = (value for each in found for value in (each.values() if type(each) is dict else each))
    if any(each.has(sympy.CRootOf) for each in values):
        return found
    return sorted(found, key=sympy.default_sort_key)


def as_tuples(found: list[Point], unknowns: Sequence[Any]) -> list[tuple[Any, ...]]:
    return [tuple(each.get(unknown, unknown) for unknown in unknowns) for each in found]


def real_parts(equation: Any) -> list[Any]:
    """Among real symbols a complex equation is two."""
    if equation.has(sympy.I) and all(each.is_real for each in equation.free_symbols):
        parts = equation.as_real_imag()
        if not sympy.Tuple(*parts).has(sympy.re, sympy.im, sympy.arg, sympy.atan2):
            return list(parts)
    return [equation]


class Question:
    """The arguments of solve, as SymPy understands them."""

    def __init__(self, f: Any, symbols: Sequence[Any], flags: dict[str, Any]) -> None:
        for name, value in flags.items():
            if name not in FLAGS and (value or name not in LONG_FORMULAS):
                raise InvalidInput(f"it does not take {name}={value}")
        given, self.flags = read(f), flags
        self.is_bare = not iterable(f) and len(given) == 1 and not getattr(f, "is_Matrix", False)
        self.whole = sympy.Tuple(*map(bare, given))
        listed = symbols[0] if len(symbols) == 1 and iterable(symbols[0]) else symbols
        unknowns = [sympy.sympify(each) for each in listed]
        self.is_ordered = bool(unknowns) and is_sequence(listed)
        if not self.is_ordered:
            unknowns = list(sympy.ordered(unknowns if symbols else self.whole.free_symbols))
        excluded = sympy.Tuple(*sympy.flatten([flags.get("exclude") or ()])).free_symbols
        self.unknowns = [each for each in unknowns if each not in excluded]
        self.conditions = [each for each in given if isinstance(each, Condition)]
        self.equations = [each for each in given if not isinstance(each, Condition)]

    def is_ours(self, is_installed: bool) -> bool:
        unknowns, equations = self.unknowns, self.equations
        most = max((degree(each, unknowns) for each in equations), default=0)
        if self.conditions:  # SymPy answers those in one unknown with a relation
            return most > 0 and not (is_installed and len(unknowns) == 1)
        if self.is_bare and len(unknowns) > 1:  # it matches coefficients of other symbols
            return most > 1 and not is_installed and self.whole.free_symbols <= set(unknowns)
        if self.is_bare and is_installed:  # it finds all roots of the others
            return most > 4 and any(each.is_number and not each.is_Float
                                    for each in leaves(equations[0]))
        # In a family, it leaves out the points at which its formulas divide by zero.
        may_be_family = not is_installed and len(unknowns) > min(len(equations), 2)
        return most > 1 and (may_be_family or not is_elementary(equations, unknowns))

    def polynomials(self) -> list[Any]:
        """As in SymPy, an equation in other symbols alone is dropped."""
        parts = [part for each in self.equations
                 for part in (real_parts(each) if self.flags.get("check", True) else [each])]
        return [each for each in parts
                if each.has(*self.unknowns) or each.is_constant()] + self.conditions

    def answer(self, found: list[Point]) -> Any:
        unknowns = self.unknowns
        tidy = with_simple_radicands if self.whole.has(sympy.tan) else lambda value: value
        found = in_order({key: tidy(each[key]) for key in sympy.ordered(each)} for each in found)
        if self.flags.get("dict"):
            return found
        if self.flags.get("set"):
            keys = unknowns if self.is_ordered or not found else list(
                sympy.ordered(set().union(*found)))
            return keys, set(as_tuples(found, keys))
        if self.is_bare and len(unknowns) == 1:
            return [each[unknowns[0]] for each in found]
        numerators = (each.as_numer_denom()[0].expand() for each in self.equations)
        if len(found) == 1 and not self.is_bare and all(degree(each, unknowns) <= 1
                                                        for each in numerators):
            return found[0]
        return as_tuples(found, unknowns) if self.is_ordered else found


def solve(replaced: Any, f: Any, *symbols: Any, **flags: Any) -> Any:
    """`replaced` is SymPy's own function if this stands in its place, and otherwise None."""
    question = Question(f, symbols, flags)
    require(question.is_ours(is_installed=bool(replaced)))
    polynomials = question.polynomials()
    return question.answer(solutions(
        polynomials, list(sympy.ordered(occurring(question.unknowns, polynomials))),
        flags.get("check", True), None if flags.get("rational") else sympy.nfloat,
        theirs=partial(replaced, f, *symbols, **flags | {"dict": True, "set": False})
        if replaced and not question.conditions else None))


def with_float_factors(value: Any, digits: int) -> Any:
    terms = sympy.Add.make_args(sympy.nfloat(value, digits) if value.is_number else value)
    return sympy.Add(*(sympy.Float(1, digits) * each for each in terms))


def nonlinsolve(replaced: Any, system: Any, *symbols: Any) -> Any:
    listed = symbols[0] if symbols and iterable(symbols[0]) else symbols
    require(is_sequence(listed) and iterable(system))
    unknowns, polynomials = [sympy.sympify(each) for each in listed], read(system)
    require(len(unknowns) > 1 and not is_elementary(polynomials, unknowns))

    def theirs() -> list[Point]:
        answer = replaced(system, *symbols)
        return [dict(zip(unknowns, each)) for each in answer] if answer.is_FiniteSet else []

    has_conditions = any(isinstance(each, Condition) for each in polynomials)
    found = solutions(polynomials, occurring(unknowns, polynomials), to_floats=with_float_factors,
                      theirs=None if has_conditions else theirs)
    return sympy.FiniteSet(*as_tuples(found, unknowns))


def solve_poly_system(_: Any, seq: Any, *gens: Any, strict: bool = False, **args: Any) -> Any:
    require(not args and iterable(seq))
    listed = sympy.flatten(gens)
    require(not listed or not is_elementary(read(seq), listed))
    try:
        polynomials, options = sympy.parallel_poly_from_expr(seq, *gens)
    except sympy.PolificationFailed:
        raise LeftToSympy from None
    unknowns, equations = options.gens, read(polynomials)
    require(len(occurring(unknowns, equations)) == len(unknowns))
    require(not is_elementary(equations, unknowns))
    return in_order(as_tuples(solutions(equations, unknowns, is_finite=True), unknowns)) or None
