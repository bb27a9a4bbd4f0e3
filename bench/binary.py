"""Quadrics in characteristic 2 with a planted point. An element of GF(2^k) is the integer whose
bits are its coordinates."""

import functools
import itertools
import operator
import random
from collections.abc import Iterable

# A monomial is the sorted list of its variables' indices, with repetition.
Quadric = dict[tuple[int, ...], int]


def total(elements: Iterable[int]) -> int:
    return functools.reduce(operator.xor, elements, 0)


def remainder(dividend: int, divisor: int) -> int:
    while (excess := dividend.bit_length() - divisor.bit_length()) >= 0:
        dividend ^= divisor << excess
    return dividend


class Field:
    """Its minimal polynomial is the least of that degree, or for 256 elements Conway's."""

    def __init__(self, degree: int) -> None:
        self.degree = degree
        self.minimal = 0x11d if degree == 8 else 1 << degree | 1
        while not self._is_irreducible():
            self.minimal += 2

    def _is_irreducible(self) -> bool:
        """Ben-Or's test: a factor of degree d divides t^(2^d) - t."""
        power = 2
        for _ in range(self.degree // 2):
            power = self.product(power, power)
            larger, smaller = self.minimal, power ^ 2
            while smaller:
                larger, smaller = smaller, remainder(larger, smaller)
            if larger != 1:
                return False
        return True

    def product(self, left: int, right: int) -> int:
        return remainder(total(left << k for k in range(right.bit_length()) if right >> k & 1),
                         self.minimal)

    def value(self, quadric: Quadric, point: list[int]) -> int:
        return total(functools.reduce(self.product, (point[v] for v in monomial), coefficient)
                     for monomial, coefficient in quadric.items())


def support(n: int, has_squares: bool) -> list[tuple[int, ...]]:
    pairs = [(i, j) for j in range(n) for i in range(j + has_squares)]
    return [*pairs, *((i,) for i in range(n))]


def invertible(source: random.Random, n: int) -> list[int]:
    """The rows of a random matrix."""
    rows: list[int] = []
    echelon: list[int] = []
    while len(rows) < n:
        row = source.getrandbits(n)
        if rest := functools.reduce(lambda left, pivot: min(left, left ^ pivot), echelon, row):
            rows.append(row)
            echelon.append(rest)
    return rows


def hfe(source: random.Random, n: int, degree: int) -> list[Quadric]:
    """The coordinates of T(f(S x)), for f over GF(2^n) with exponents 2^s and 2^s + 2^t."""
    field, levels = Field(n), range(degree.bit_length())
    frobenius = [list(itertools.accumulate(levels[1:], lambda x, _: field.product(x, x),
                                           initial=image)) for image in invertible(source, n)]
    cross = [[source.getrandbits(n) * (s < t and 2**s + 2**t <= degree) for s in levels]
             for t in levels]
    linear = [source.getrandbits(n) for _ in levels]
    weights = [[total(map(field.product, row, own)) for row in cross] for own in frobenius]

    def coefficient(monomial: tuple[int, ...]) -> int:
        i, j = monomial[0], monomial[-1]
        return total(map(field.product, weights[i] + (linear if i == j else weights[j]),
                         frobenius[j] + frobenius[i]))

    hidden = {monomial: coefficient(monomial) for monomial in support(n, False)}
    return [{monomial: (value & row).bit_count() % 2 for monomial, value in hidden.items()}
            for row in invertible(source, n)]


def spell(element: int) -> str:
    powers = [f"a^{k}" if k else "1" for k in range(element.bit_length()) if element >> k & 1]
    return f"({'+'.join(reversed(powers))})"


def generate(kind: str, sizes: list[int], source: random.Random) -> tuple[str, list[int]]:
    """The text and the point. Over GF(2) the text ends with the field equations."""
    if kind == "hfe":
        field, n, system = Field(1), sizes[0], hfe(source, *sizes)
    else:
        count, n, size = sizes
        if size.bit_count() != 1 or size < 2:
            raise ValueError(size)
        field = Field(size.bit_length() - 1)
        system = [{monomial: source.randrange(size) for monomial in support(n, size > 2)}
                  for _ in range(count)]
    point = [source.getrandbits(field.degree) for _ in range(n)]
    system = [{**each, (): field.value(each, point)} for each in system]
    system += [{(v, v): 1, (v,): 1} for v in range(n) if field.degree == 1]
    lines = ["+".join("*".join([spell(value)] * (value > 1) + [f"x{v + 1}" for v in monomial])
                      or "1" for monomial, value in each.items() if value) or "0"
             for each in system]
    name = "2" if field.degree == 1 else f"GF(2)[a]/{spell(field.minimal)}"
    return "\n".join([",".join(f"x{v + 1}" for v in range(n)), name, ",\n".join(lines), ""]), point
