"""The solutions of a system."""

import html
import json
import math
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, overload

from .ring import Ring

Value = int | float | complex | str


def exact(text: str) -> Fraction:
    """Decimal reads numbers of any length."""
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))


class Interval(NamedTuple):
    low: Fraction
    high: Fraction

    @property
    def middle(self) -> Fraction:
        return (self.low + self.high) / 2


@dataclass(frozen=True)
class Solution(Mapping[Hashable, Value]):
    """Maps the variables to residues, to strings such as "a^2+1" in a finite extension, or in
    characteristic 0 to the nearest floats.

    There `box` has each coordinate's certified interval, and then that of its imaginary part if
    complex solutions were asked for. A complex value is accurate relative to its modulus.
    """

    point: dict[Hashable, Value]
    multiplicity: int | None
    box: dict[Hashable, tuple[Interval, ...]]

    def __getitem__(self, variable: Hashable) -> Value:
        return self.point[variable]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.point)

    def __len__(self) -> int:
        return len(self.point)

    def __repr__(self) -> str:
        return f"Solution({self.point}, multiplicity={self.multiplicity})"


class Parametrization(NamedTuple):
    """T = form . x is a root of w = `minimal`, and x_i = numerators[i](T) / w'(T); ascending."""

    form: list[Fraction]
    minimal: list[Fraction]
    numerators: list[list[Fraction]]


def nearest_float(number: Fraction) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def decides_float(real: Interval, imaginary: Sequence[Fraction] = ()) -> bool:
    """Whether one float is nearest to all of a real coordinate's interval; an end may be a tie."""
    below, above = map(nearest_float, real)
    return (below == above or any(imaginary) or
            math.isfinite(above - below) and (Fraction(below) + Fraction(above)) / 2 in real)


def read_solution(ring: Ring, entry: dict[str, Any]) -> Solution:
    solution = Solution({}, entry["multiplicity"], {})
    for variable, given in zip(ring.variables, entry["point"]):
        if isinstance(given, str):
            solution.point[variable] = given if ring.generator else int(given)
            continue
        parts = [given] if isinstance(given[0], str) else given
        box = solution.box[variable] = tuple(Interval(*map(exact, part)) for part in parts)
        values = [nearest_float(each.middle) for each in box]
        solution.point[variable] = complex(*values) if len(values) == 2 else values[0]
    return solution


class Solutions(Sequence[Solution]):
    """`degree` and `distinct` count over the algebraic closure, with and without multiplicity.

    `dimension` is -1 if there is no solution. If it is positive, then unless some points were
    selected the counts are None, and asking for the solutions raises ValueError. A sample, and the
    points of a field, have no counts; over a finite field they have no dimension either.
    """

    _is_listed = False

    def __init__(self, ring: Ring, table: str, text: str) -> None:
        result = json.loads(text)
        self._table = re.sub(r" --([a-z-]+)", lambda flag: f" {flag[1].replace('-', '_')}=True",
                             ring.rename(table).rstrip())
        self._found = [read_solution(ring, each) for each in result["solutions"] or []]
        self._is_listed = result["solutions"] is not None
        self.dimension: int | None = result["dimension"]
        self.degree: int | None = result["degree"]
        self.distinct: int | None = result["distinct"]
        self.certainty: str = result["certainty"]
        self.parametrization: Parametrization | None = None
        if given := result.get("parametrization"):
            self.parametrization = Parametrization(
                list(map(exact, given["form"])), list(map(exact, given["minimal"])),
                [list(map(exact, each)) for each in given["numerators"]])

    def _keep(self, found: list[Solution], keys: dict[Hashable, Hashable], parts: int,
              embeddings: int) -> None:
        """Narrows it to one embedding, to some coordinates, and to their real parts or to both."""
        self._found = [Solution(
            {key: each[v] if parts == 2 else complex(each[v]).real for v, key in keys.items()},
            each.multiplicity, {key: each.box[v][:parts] for v, key in keys.items()})
            for each in found]
        self.degree, self.distinct = (each and each // embeddings
                                      for each in (self.degree, self.distinct))
        if self._is_listed:
            kind = "real " * (parts == 1) + "solution" + "s" * (len(found) != 1)
            self._table = "\n".join([f"{len(found)} {kind}", *(f"  {each.point}" for each in self)])

    def _finite(self) -> list[Solution]:
        if not self._is_listed and (self.dimension or 0) > 0:
            raise ValueError(f"there are infinitely many solutions, of dimension {self.dimension}; "
                             f"for points, pass isolated, sample or in_field")
        return self._found

    @overload
    def __getitem__(self, index: int) -> Solution: ...

    @overload
    def __getitem__(self, index: slice) -> list[Solution]: ...

    def __getitem__(self, index: int | slice) -> Solution | list[Solution]:
        return self._finite()[index]

    def __len__(self) -> int:
        return len(self._finite())

    def __repr__(self) -> str:
        return self._table

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self._table)}</pre>"
