"""Learning a computation, and replaying it."""

from dataclasses import replace
from typing import Any

from . import _core
from .errors import InvalidInput
from .given import Given, field_of
from .ideal import Basis, Ideal, wrap
from .options import FALLBACK, Options, settings


def monomials_of(ideal: Ideal) -> list[tuple[int, tuple[int, ...]]]:
    return [(i, monomial) for i, each in enumerate(ideal.to_dicts()) for monomial in each]


class Trace:
    """What computing the `basis` of a `system` did, to be repeated on other coefficients."""

    def __init__(self, system: Ideal, options: Options | None = None) -> None:
        basis, self._handle = _core.learn(settings(options), system._handle)
        self.system = system
        self.basis = wrap(Basis, system._ring, basis)

    def replay(self, polynomials: object, *, modulus: int | str | None = None,
               fallback: bool = False, options: Options | None = None) -> Basis:
        """Raises TraceMismatch if they take another course, unless it may fall back."""
        given = Given(polynomials)
        default = polynomials.field if isinstance(polynomials, Ideal) else self.system.field
        ring = self.system._ring.over(given.modulus(modulus, default))
        return wrap(Basis, ring, _core.replay({**settings(options), FALLBACK: int(fallback)},
                                              self._handle, ring.read(given)))

    @property
    def input_terms(self) -> list[tuple[int, tuple[int, ...]]]:
        """For each column that replay_batch takes, the polynomial and the monomial."""
        return monomials_of(self.system)

    @property
    def output_terms(self) -> list[tuple[int, tuple[int, ...]]]:
        """The same for the columns that it returns."""
        return monomials_of(self.basis)

    def replay_batch(self, coefficients: Any, *, modulus: int | str | None = None,
                     options: Options | None = None) -> tuple[Any, Any]:
        """From a NumPy array with a system in each row, to one with its basis in each row.

        Also returns which rows followed the trace; the others are zero. Above 2^64 the entries are
        Python's integers.
        """
        import numpy
        prime, _, generator = field_of(self.system.field if modulus is None else modulus)
        if not prime or generator or self.system._ring.generator:
            raise InvalidInput("replay_batch needs a prime modulus")
        if self.system.conditions:
            raise InvalidInput("replay_batch is not possible with conditions")
        shape = replace(self.system._ring, modulus=prime).read(
            [dict.fromkeys(each, 1) for each in self.system.to_dicts()])
        given = numpy.asarray(coefficients, None if hasattr(coefficients, "dtype") else object)
        if given.ndim != 2 or given.shape[1] != len(self.input_terms):
            raise InvalidInput(f"the array must have {len(self.input_terms)} columns, and has the "
                               f"shape {given.shape}")
        if given.dtype.kind not in "iuO":
            raise TypeError(f"the coefficients must be whole numbers, not {given.dtype}")
        words = (prime.bit_length() + 63) // 64
        if words == 1 and (given.dtype.kind == "u" or given.dtype.kind == "i" and
                           not (given < 0).any()):
            inputs = numpy.ascontiguousarray(given, numpy.uint64)
        else:
            inputs = numpy.array([each.__index__() % prime >> 64 * k & 2**64 - 1
                                  for each in given.flat for k in range(words)], numpy.uint64)
        outputs = numpy.empty((len(given), len(self.output_terms), words), numpy.uint64)
        statuses = numpy.empty(len(given), numpy.intc)
        _core.replay_flat(settings(options), self._handle, shape, self.basis._handle, 8 * words,
                          inputs, outputs, statuses)
        if words == 1:
            return outputs[:, :, 0], statuses == 0
        return sum(outputs[:, :, k].astype(object) << 64 * k for k in range(words)), statuses == 0

    def __getstate__(self) -> tuple[Ideal, Basis, bytes]:
        return self.system, self.basis, _core.encode(self._handle)

    def __setstate__(self, state: tuple[Ideal, Basis, bytes]) -> None:
        self.system, self.basis, data = state
        self._handle = _core.decode(data)

    def __repr__(self) -> str:
        return f"Trace to a {self.basis._heading()}"
