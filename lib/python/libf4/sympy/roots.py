"""The roots of an irreducible polynomial as SymPy's expressions: radicals, or CRootOf.

SymPy isolates and refines a CRootOf by bisection, which takes minutes from degree 30 on. So the
library's boxes go into SymPy's caches, in the order in which that bisection would find them.
"""

import functools
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys import polyroots, rootisolation, rootoftools
from sympy.polys.domains import QQ

from ..ideal import Ideal
from ..points import Coarse, Table, middle
from ..solutions import Interval

Box = tuple[Interval, ...]
Coefficients = tuple[int, ...]  # from the leading one down


@functools.lru_cache(maxsize=256)
def isolate(coefficients: Coefficients, bits: int) -> tuple[list[Box], Table[Box]]:
    terms = {(power,): value for power, value in enumerate(reversed(coefficients))}
    boxes = [each.box["x"] for each in Ideal([terms], "x")._solve(bits, complex=True)]
    return boxes, Table(((middle(each), each) for each in boxes), bits)


class Enclosure:
    """What SymPy's two kinds of interval share, once the library refines them."""

    def __init__(self, coefficients: Coefficients, box: Box, bits: int, conj: bool = False) -> None:
        self._coefficients, self._box, self._bits, self.conj = coefficients, box, bits, conj
        self._ends = [[QQ(end.numerator, end.denominator) for end in each] for each in box]
        self._steps = bits

    @property
    def args(self) -> tuple[Any, ...]:
        return self._coefficients, self._box, self.conj

    def _inner_refine(self) -> "Enclosure":
        """Callers count on a step to cost little, so only some of them double the precision."""
        box, bits, steps = self._box, self._bits, self._steps + 16
        if steps > bits:
            bits *= 2
            box, = (each for each in isolate(self._coefficients, bits)[0] if all(
                new.low <= old.high and old.low <= new.high for new, old in zip(each, box)))
        refined = type(self)(self._coefficients, box, bits, self.conj)
        refined._steps = steps
        return refined


class RealEnclosure(Enclosure, rootisolation.RealInterval):  # type: ignore[misc]
    a = property(lambda self: self._ends[0][0])
    b = property(lambda self: self._ends[0][1])


class ComplexEnclosure(Enclosure, rootisolation.ComplexInterval):  # type: ignore[misc]
    """Its box lies above the real axis, and `conj` mirrors it."""
    a = property(lambda self: (self._ends[0][0], self._ends[1][0]))
    b = property(lambda self: (self._ends[0][1], self._ends[1][1]))


def corners(boxes: list[Box], low: list[Fraction], high: list[Fraction]) -> dict[Box, Any]:
    """The lower left corners of the rectangles that hold one root each, when each is halved across
    its longer side. A root on the imaginary axis goes to the right."""
    found: dict[Box, Any] = {}
    waiting = [(boxes, low, high)]
    while waiting:
        boxes, low, high = waiting.pop()
        if len(boxes) <= 1:
            found |= dict.fromkeys(boxes, low)
            continue
        side = int(high[0] - low[0] <= high[1] - low[1])
        line = (low[side] + high[side]) / 2
        if line and any(each[side].low <= line <= each[side].high for each in boxes):
            raise Coarse
        start, end = ([line, each[1]] if side == 0 else [each[0], line] for each in (low, high))
        waiting += [([each for each in boxes if each[side].high < line], low, end),
                    ([each for each in boxes if each[side].high >= line], start, high)]
    return found


def enclosures(coefficients: Coefficients, bits: int) -> tuple[list[Any], list[Any]]:
    """The real and the other roots, by their indices."""
    boxes, table = isolate(coefficients, bits)
    for box in boxes:
        real, imaginary = middle(box)
        table[real, imaginary]  # raises unless it is far from the others
        # SymPy reads off a box whether a root is imaginary, which needs an even polynomial.
        if box[0].low <= 0 <= box[0].high and (any(coefficients[1::2]) or
                                               table[-real, imaginary] != box):
            raise Coarse
    bound = Fraction(2 * max(abs(each) for each in coefficients), abs(coefficients[0]))
    above = corners([each for each in boxes if each[1].low > 0], [-bound, 0 * bound], [bound] * 2)
    return ([RealEnclosure(coefficients, each, bits) for each in boxes if not any(each[1])],
            [ComplexEnclosure(coefficients, each, bits, conj)
             for each in sorted(above, key=above.__getitem__) for conj in (True, False)])


def indexed_roots(polynomial: Any) -> list[Any]:
    """It has rational coefficients. If a root lies on a line of the bisection, SymPy does it."""
    scale, polynomial = polyroots.preprocess_roots(polynomial.replace(sympy.Symbol("x")))
    polynomial = -polynomial if polynomial.LC() < 0 else polynomial
    roots = [sympy.CRootOf._new(polynomial, index) for index in range(polynomial.degree())]
    for bits in 128, 512, 4096:
        try:
            real, others = enclosures(tuple(map(int, polynomial.all_coeffs())), bits)
        except Coarse:
            continue
        rootoftools._reals_cache[roots[0].poly] = real
        rootoftools._complexes_cache[roots[0].poly] = others
        break
    return [scale * each for each in roots]


@functools.lru_cache(maxsize=256)
def radicals(polynomial: Any, may_be_long: bool = False) -> list[Any]:
    """All of its roots, or none. The formulas for cubics and quartics are the long ones."""
    degree = polynomial.degree()
    if degree <= 2:
        return list((polyroots.roots_linear, polyroots.roots_quadratic)[degree - 1](polynomial))
    if may_be_long and degree <= 4:  # sympy.roots may rescale them wrongly
        return list((polyroots.roots_cubic, polyroots.roots_quartic)[degree - 3](polynomial))
    if not (may_be_long or degree in (4, 8) or polynomial.length() == 2):
        return []
    found = sympy.roots(polynomial, multiple=True, cubics=may_be_long, quartics=may_be_long)
    return list(found) if len(found) == degree else []
