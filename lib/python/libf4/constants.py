"""The coefficients of SymPy's expressions, as elements of a field that the library computes in.

Symbols, and functions of them that are provably independent, are parameters. What is algebraic over
those becomes a variable, and a prime ideal of relations makes that a field. Floats are read as
fractions. Anything else raises InvalidInput.
"""

import functools
import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Any

import sympy
from sympy.core.evalf import prec_to_dps
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

from .errors import InvalidInput
from .given import Condition
from .ideal import Basis, Ideal
from .polynomial import Polynomial

TRANSCENDENTAL = (sympy.log, sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sinh, sympy.cosh,
                  sympy.tanh, sympy.asin, sympy.acos, sympy.atan, sympy.gamma, sympy.erf)


@functools.cache
def stand_in(role: str, index: int) -> Any:
    """The same ones serve every call, so that SymPy's caches do not fill up with them."""
    return sympy.Dummy(f"{role}{index}")


def is_free(leaf: Any) -> bool:
    """Whether it takes infinitely many values, whatever the others are."""
    inner = leaf.expr if isinstance(leaf, sympy.Derivative) else leaf
    return (isinstance(inner, (sympy.Symbol, sympy.Indexed, MatrixElement, AppliedUndef)) and
            leaf.is_commutative and not leaf.is_zero and not leaf.is_infinite)


def is_radical(leaf: Any) -> bool:
    return bool(leaf.is_Pow and leaf.exp.is_Rational and not leaf.exp.is_Integer)


def leaves(expression: Any, unknowns: Collection[Any] = ()) -> set[Any]:
    """What it is a rational function of, besides the unknowns; with those of each radicand."""
    if expression.is_Rational or expression in unknowns:
        return set()
    if expression.is_Add or expression.is_Mul or expression.is_Pow and expression.exp.is_Integer:
        return set().union(*(leaves(each, unknowns) for each in expression.args))
    return {expression} | (leaves(expression.base, unknowns) if is_radical(expression) else set())


def expressions_in(polynomials: Iterable[Any]) -> list[Any]:
    bare = (each.polynomial if isinstance(each, Condition) else each for each in polynomials)
    return [each for each in bare if isinstance(each, sympy.Basic)]


def fraction(number: Any) -> Any:
    """0.1 is 1/10, and 0.333333333333333 is 1/3."""
    decimal = sympy.Rational(str(number))
    simple = decimal.limit_denominator(10**(prec_to_dps(number._prec) // 3))
    return simple if str(sympy.Float(simple, precision=number._prec)) == str(number) else decimal


def argument_symbols(function: Any) -> set[Any]:
    """Those that a transcendental function of a rational function depends on; none for another."""
    base, exponent = function.as_base_exp()
    if not isinstance(function, TRANSCENDENTAL) and not (
            is_free(base) or base.is_number and (base * (base - 1)).is_zero is False):
        return set()
    argument = function.args[0] if exponent == 1 else exponent
    found = {each for each in leaves(sympy.cancel(argument, extension=True)) if not each.is_number}
    # On the integers, cos(pi*n/3) takes four values.
    return found if all(is_free(each) and not each.is_rational for each in found) else set()


def are_independent(values: Collection[Any]) -> bool:
    """Transcendental functions of algebraically independent arguments are independent over the
    rational functions with complex coefficients. Of numbers, one at a time is known to be."""
    numbers = [each for each in values if each.is_number]
    arguments = [argument_symbols(each) for each in values if not each.is_number]
    while lone := [each for each in arguments
                   if any(sum(symbol in other for other in arguments) == 1 for symbol in each)]:
        arguments.remove(lone[0])
    return not arguments and len(numbers) <= 1 and all(each.is_transcendental for each in numbers)


class Constants:
    """`polynomials` are the given ones with stand-ins, whose `values` these are.

    The `generators` are algebraic over the `parameters`, by the `relations`. `digits` is the
    precision of the Floats, or 0 if there were none.
    """

    def __init__(self, polynomials: Iterable[Any], unknowns: Collection[Any]) -> None:
        self.polynomials = list(polynomials)
        self.values: dict[Any, Any] = {}
        self.generators: list[Any] = []
        self.parameters: list[Any] = []
        self.relations: Basis | tuple[()] = ()
        self._unknowns = set(unknowns)
        floats = sympy.Tuple(*expressions_in(self.polynomials)).atoms(sympy.Float)
        self.digits: int = max((prec_to_dps(each._prec) for each in floats), default=0)
        if floats:
            self._replace({each: fraction(each) for each in floats})
            self._replace({each: each.evalf(2 * self.digits).replace(lambda e: e.is_Float, fraction)
                           for each in self._leaves() if each.is_number and not each.is_algebraic})
        if not self._assign():
            self._replace({each: sympy.expand(each, trig=True).replace(
                sympy.tan, lambda angle: sympy.sin(angle) / sympy.cos(angle))
                for each in self._leaves()})
            if not self._assign():
                names = ", ".join(sorted(str(each) for each in self._leaves() if not is_free(each)))
                raise InvalidInput(f"{names}: not known to be algebraic or independent")

    def _replace(self, rule: dict[Any, Any]) -> None:
        def replaced(each: Any) -> Any:
            if isinstance(each, Condition):
                return Condition(replaced(each.polynomial), each.relation)
            return each.xreplace(rule) if rule and isinstance(each, sympy.Basic) else each
        self.polynomials = list(map(replaced, self.polynomials))

    def _leaves(self) -> list[Any]:
        found = set().union(*(leaves(each, self._unknowns)
                              for each in expressions_in(self.polynomials)))
        for each in found:
            if not isinstance(each, sympy.Expr) or each.is_infinite or each.has(sympy.nan) or (
                    not each.is_number and each.has(*self._unknowns)):
                raise InvalidInput(f"{each} is not a rational function of the variables")
        return sorted(found, key=sympy.default_sort_key)

    def _assign(self) -> bool:
        """Powers of one thing, such as exp(-t) and exp(t/2), become powers of one stand-in."""
        found = self._leaves()
        groups: dict[tuple[Any, Any, bool], dict[Any, Any]] = defaultdict(dict)
        for leaf in (each for each in found if not is_free(each)):
            is_number = not is_radical(leaf) and leaf.is_number and leaf.is_algebraic
            base, exponent = (leaf, sympy.S.One) if is_number else leaf.as_base_exp()
            multiple, rest = exponent.as_coeff_Mul(rational=True)
            groups[base, rest, is_radical(leaf)][leaf] = multiple
        rule: dict[Any, Any] = {}
        values, equations = {}, defaultdict(list)
        for index, ((base, rest, has_root), powers) in enumerate(groups.items()):
            name, degree = stand_in("c", index), math.lcm(*(each.q for each in powers.values()))
            value = values[name] = base**(rest / degree)
            rule |= {leaf: name**(multiple * degree) for leaf, multiple in powers.items()}
            if has_root:
                equations[name].append(name**degree - base)
            elif value.is_number and value.is_algebraic:
                equations[name].append(sympy.minimal_polynomial(value, name))
            if isinstance(value, sympy.sin) and (cosine := sympy.cos(*value.args)) in found:
                equations[name].append(name**2 + cosine**2 - 1)
        others = [each for each in values if each not in equations]
        if not are_independent([values[each] for each in others]):
            return False
        self._replace(rule)
        self.values, self.parameters = values, [*filter(is_free, found), *others]
        self.generators = sorted(equations, key=lambda each: bool(values[each].is_algebraic and
                                                                  values[each].is_number))
        if equations:
            self._relate([each.xreplace(rule) for group in equations.values() for each in group])
        return True

    def _relate(self, equations: list[Any]) -> None:
        """One prime holds the values. Among numbers it shows; otherwise it must be the only one."""
        primes = Ideal(equations, self.generators, order="lex",
                       parameters=self.parameters).decompose()
        if len(primes) > 1:
            primes = [each for each in primes if all(map(self._may_vanish, each))]
        if len(primes) != 1:
            names = ", ".join(str(self.values[each]) for each in self.generators)
            raise InvalidInput(f"the relations among {names} depend on their branches")
        self.relations = primes[0]

    def _may_vanish(self, polynomial: Polynomial) -> bool:
        terms = sympy.Add.make_args(polynomial.to_sympy())
        rule = {name: value.evalf(110, maxn=1000) for name, value in self.values.items()}
        values = [each.xreplace(rule).evalf(110) for each in terms]
        return (not all(each.is_number for each in values) or
                bool(abs(sum(values)) * 10**100 <= sum(map(abs, values))))

    def ideal(self, polynomials: Iterable[Any], variables: Iterable[Any],
              free: Iterable[Any] = (), order: str = "grevlex") -> Ideal:
        """With the relations, and the `free` unknowns as further parameters."""
        return Ideal([*polynomials, self.relations or 0], [*variables, *self.generators],
                     order=order, parameters=[*free, *self.parameters])
